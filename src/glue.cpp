#include "glue.h"

#include "glue_interrupt.h"

#include <algorithm>
#include <cmath>
#include <limits>
#include <new>
#include <stdexcept>
#include <system_error>

namespace epmnet::glue {
namespace {

SEXP field(const Rcpp::List& list, const char* name) {
  require(list.containsElementNamed(name), name);
  return list[name];
}

bool precedes(NodePair a, NodePair b) { return a.from != b.from ? a.from < b.from : a.to < b.to; }

std::vector<NodePair> sorted_pairs(const Rcpp::List& network, const char* from, const char* to,
                                   const Network& kind) {
  std::vector<NodePair> pairs =
      as_pairs(integer_field(network, from), integer_field(network, to), kind.nodes);
  const auto is_canonical = [&kind](NodePair pair) {
    if (kind.second_mode.empty()) return kind.ordered || pair.from < pair.to;
    return !kind.second_mode[pair.from] && kind.second_mode[pair.to];
  };
  for (std::size_t p = 0; p < pairs.size(); ++p) {
    require(is_canonical(pairs[p]) && (p == 0 || precedes(pairs[p - 1], pairs[p])), from);
  }
  return pairs;
}

std::vector<NodePair> as_cells(const Rcpp::List& attributes, const char* node_field,
                               const char* column_field, Index nodes, Index columns) {
  const std::vector<Index> node =
      as_indexes(integer_field(attributes, node_field), nodes, node_field);
  const std::vector<Index> column =
      as_indexes(integer_field(attributes, column_field), columns, column_field);
  require(node.size() == column.size(), column_field);
  std::vector<NodePair> cells;
  for (std::size_t p = 0; p < node.size(); ++p) cells.push_back({node[p], column[p]});
  return cells;
}

}  // namespace

void require(bool valid, const char* field) {
  if (!valid) {
    throw std::invalid_argument(std::string("This object is damaged: its `") + field +
                                "` is absent or invalid. Fit it again, or restore a saved copy.");
  }
}

Rcpp::List list_field(const Rcpp::List& list, const char* name) {
  SEXP value = field(list, name);
  require(TYPEOF(value) == VECSXP, name);
  return value;
}

Rcpp::IntegerVector integer_field(const Rcpp::List& list, const char* name) {
  SEXP value = field(list, name);
  require(TYPEOF(value) == INTSXP, name);
  return value;
}

std::string string_field(const Rcpp::List& list, const char* name) {
  SEXP value = field(list, name);
  require(TYPEOF(value) == STRSXP && Rf_xlength(value) == 1, name);
  return Rcpp::as<std::string>(value);
}

std::vector<double> numbers_field(const Rcpp::List& list, const char* name, double min) {
  SEXP value = field(list, name);
  require(TYPEOF(value) == REALSXP || TYPEOF(value) == INTSXP || TYPEOF(value) == LGLSXP, name);
  auto numbers = Rcpp::as<std::vector<double>>(value);
  require(std::all_of(numbers.begin(), numbers.end(),
                      [min](double x) { return std::isfinite(x) && x >= min; }),
          name);
  return numbers;
}

double number_field(const Rcpp::List& list, const char* name, double min) {
  const std::vector<double> numbers = numbers_field(list, name, min);
  require(numbers.size() == 1, name);
  return numbers[0];
}

int whole_field(const Rcpp::List& list, const char* name, int min) {
  const double number = number_field(list, name, min);
  require(number <= std::numeric_limits<int>::max() && number == std::floor(number), name);
  return static_cast<int>(number);
}

std::vector<Index> as_indexes(const Rcpp::IntegerVector& positions, Index count,
                              const char* field) {
  std::vector<Index> indexes;
  indexes.reserve(static_cast<std::size_t>(positions.size()));
  for (const int position : positions) {
    require(position >= 1 && static_cast<Index>(position) <= count, field);
    indexes.push_back(static_cast<Index>(position - 1));
  }
  return indexes;
}

std::vector<NodePair> as_pairs(const Rcpp::IntegerVector& from, const Rcpp::IntegerVector& to,
                               Index nodes) {
  require(from.size() == to.size(), "to");
  std::vector<NodePair> pairs(static_cast<std::size_t>(from.size()));
  const int* first = from.begin();
  const int* second = to.begin();
  for (std::size_t p = 0; p < pairs.size(); ++p) {
    // Zero, negative and NA positions wrap around to beyond any node.
    pairs[p] = {static_cast<Index>(first[p]) - 1, static_cast<Index>(second[p]) - 1};
    require(pairs[p].from < nodes, "from");
    require(pairs[p].to < nodes && pairs[p].to != pairs[p].from, "to");
  }
  return pairs;
}

Rcpp::List wrap_pairs(const std::vector<NodePair>& pairs) {
  return Rcpp::List::create(Rcpp::Named("from") = column(pairs, &NodePair::from),
                            Rcpp::Named("to") = column(pairs, &NodePair::to));
}

bool has_field(const Rcpp::List& list, const char* name) {
  return list.containsElementNamed(name) && field(list, name) != R_NilValue;
}

Network as_network(const Rcpp::List& network) {
  Network result;
  result.nodes = static_cast<Index>(whole_field(network, "n", 2));
  if (has_field(network, "type")) {
    SEXP type = field(network, "type");
    require(TYPEOF(type) == LGLSXP && Rf_xlength(type) == result.nodes, "type");
    result.second_mode.assign(LOGICAL(type), LOGICAL(type) + result.nodes);
  }
  result.ordered = has_field(network, "directed") || has_field(network, "type");
  result.edges = sorted_pairs(network, "from", "to", result);
  result.missing = sorted_pairs(network, "missing_from", "missing_to", result);
  if (has_field(network, "amount")) {
    result.amounts = numbers_field(network, "amount", std::numeric_limits<double>::min());
    require(result.amounts.size() == result.edges.size(), "amount");
  } else if (has_field(network, "count")) {
    for (const double count : numbers_field(network, "count", 1)) {
      require(count <= std::numeric_limits<int>::max(), "count");
      result.counts.push_back(static_cast<std::int64_t>(count));
    }
    require(result.counts.size() == result.edges.size(), "count");
  }
  return result;
}

AttributeCells as_attribute_cells(const Rcpp::List& attributes, Index nodes) {
  AttributeCells cells;
  cells.columns = static_cast<Index>(whole_field(attributes, "size", 1));
  cells.entries = as_cells(attributes, "node", "column", nodes, cells.columns);
  cells.missing = as_cells(attributes, "missing_node", "missing_column", nodes, cells.columns);
  for (const int count : integer_field(attributes, "count")) {
    require(count >= 0, "count");
    cells.counts.push_back(static_cast<Index>(count));
  }
  require(cells.counts.size() == cells.entries.size(), "count");
  cells.unknown_nodes =
      as_indexes(integer_field(attributes, "unknown_nodes"), nodes, "unknown_nodes");
  return cells;
}

void run_tasks(std::size_t count, int threads, const WatchedTask& task, SEXP report) {
  const auto poll = [&](std::int64_t done) {
    check_interrupt();
    if (report != R_NilValue) {
      const Rcpp::Function show(report);
      show(static_cast<double>(done));
    }
  };
  try {
    run_watched(count, static_cast<std::size_t>(std::max(threads, 1)), task, poll);
  } catch (const std::system_error& error) {
    // This is how a thread fails to start when there is no room for its stack.
    if (error.code() == std::errc::resource_unavailable_try_again) throw std::bad_alloc();
    throw;
  }
}

void run_with_team(int threads, const std::function<void(Team& team)>& task, SEXP report) {
  const auto run = [&](std::size_t /*task*/, Progress& progress) {
    Team team(static_cast<std::size_t>(std::max(threads, 1)), progress);
    task(team);
  };
  run_tasks(1, 1, run, report);
}

}  // namespace epmnet::glue
