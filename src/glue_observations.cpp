#include "glue_observations.h"

#include <algorithm>
#include <limits>

namespace epmnet::glue {
namespace {

// Positions from 1 to `count`, as many as `size`.
std::vector<Index> positions(const Rcpp::List& list, const char* name, std::size_t count,
                             std::size_t size) {
  std::vector<Index> values =
      as_indexes(integer_field(list, name), static_cast<Index>(count), name);
  require(values.size() == size, name);
  return values;
}

std::size_t length_of(const Rcpp::List& list, const char* name) {
  return static_cast<std::size_t>(integer_field(list, name).size());
}

void read_ties(const Rcpp::List& ties, Strand& strand) {
  const std::size_t size = length_of(ties, "pair");
  const std::vector<Index> pair = positions(ties, "pair", strand.pairs.size(), size);
  const std::vector<Index> slice = positions(ties, "slice", strand.slices, size);
  require(std::is_sorted(pair.begin(), pair.end()), "pair");
  std::vector<double> count(size);
  strand.weighted = has_field(ties, "amount");
  if (strand.weighted) {
    strand.amounts = numbers_field(ties, "amount", std::numeric_limits<double>::min());
    require(strand.amounts.size() == size, "amount");
  } else if (has_field(ties, "count")) {
    count = numbers_field(ties, "count", 1);
    require(count.size() == size, "count");
  }
  for (const double value : count) require(value <= std::numeric_limits<int>::max(), "count");
  strand.ties.assign(strand.pairs.size(), [&](const auto& add) {
    for (std::size_t e = 0; e < size; ++e) {
      add(pair[e], Strand::Tie{slice[e], static_cast<Index>(count[e])});
    }
  });
}

void read_echoes(const Rcpp::List& echoes, Strand& strand) {
  strand.echo_exposure = numbers_field(echoes, "exposure");
  const std::vector<double> size = numbers_field(echoes, "size");
  const std::size_t ties = strand.ties.entries.size();
  const std::vector<Index> tie = positions(echoes, "cell", ties, size.size());
  const std::vector<Index> source =
      positions(echoes, "source", strand.echo_exposure.size(), size.size());
  strand.echoes.assign(ties, [&](const auto& add) {
    for (std::size_t p = 0; p < size.size(); ++p) add(tie[p], Strand::Echo{source[p], size[p]});
  });
  for (std::size_t e = 0; e < ties; ++e) {
    require(strand.echoes[e].size() <= strand.echo_exposure.size(), "source");
  }
}

void read_gaps(const Rcpp::List& gaps, const Rcpp::List& absent, Index nodes, Strand& strand) {
  const std::vector<NodePair> pairs =
      as_pairs(integer_field(gaps, "from"), integer_field(gaps, "to"), nodes);
  std::vector<Index> slice = positions(gaps, "time", strand.slices, pairs.size());
  for (std::size_t p = 0; p < pairs.size(); ++p) {
    strand.gaps.emplace_back(pairs[p].from, pairs[p].to, slice[p]);
  }
  const std::vector<Index> node = as_indexes(integer_field(absent, "node"), nodes, "node");
  slice = positions(absent, "time", strand.slices, node.size());
  for (std::size_t p = 0; p < node.size(); ++p) strand.absences.emplace_back(node[p], slice[p]);
  std::sort(strand.gaps.begin(), strand.gaps.end());
  std::sort(strand.absences.begin(), strand.absences.end());
}

void add_strand(const Rcpp::List& list, const RateModel& model, double least_rate,
                Observations& data) {
  const Network network = as_network(list);
  require(network.nodes == data.nodes, "n");
  Strand strand;
  strand.slices = static_cast<std::size_t>(whole_field(list, "slices", 1));
  strand.regimes = static_cast<std::size_t>(whole_field(list, "regimes", 1));
  strand.pairs = network.edges;
  read_ties(list_field(list, "ties"), strand);
  read_echoes(list_field(list, "echoes"), strand);
  read_gaps(list_field(list, "gaps"), list_field(list, "absent"), data.nodes, strand);
  const std::vector<Index> away = as_indexes(integer_field(list, "away"), data.nodes, "away");
  observe_strand(data, std::move(strand), network, away, model, least_rate);
}

}  // namespace

Observations as_observations(const Rcpp::List& network, const Rcpp::List& plan,
                             const Model& model) {
  const Rcpp::List prior = list_field(plan, "prior");
  const double least_rate = number_field(prior, "rate_min");
  const auto add_attributes = [&](Observations& data) {
    if (!has_field(network, "attributes")) return;
    observe_attributes(data, as_attribute_cells(list_field(network, "attributes"), data.nodes),
                       attribute_rates(), number_field(prior, "attribute_rate_min"));
  };
  Observations flattened = observe_network(as_network(network), model.rates, least_rate);
  require(!flattened.relations.front().edges.empty(), "from");
  Observations data;
  data.nodes = flattened.nodes;
  data.kinds = flattened.kinds;
  add_attributes(flattened);
  if (!has_field(network, "strands")) return flattened;

  for (SEXP strand : list_field(network, "strands")) {
    add_strand(strand, model.rates, least_rate, data);
  }
  require(!data.strands.empty(), "strands");
  add_attributes(data);
  data.flattened = std::make_shared<const Observations>(std::move(flattened));
  return data;
}

}  // namespace epmnet::glue
