// Conversions shared by the Rcpp entry points. Each checks what R gave it, so that a damaged object
// is an R error. Entry points are exported with rng = false, which leaves R's generator alone.
#pragma once

#include <Rcpp.h>

#include <algorithm>
#include <cstddef>
#include <functional>
#include <string>
#include <vector>

#include "core/graph.h"
#include "core/tasks.h"

namespace epmnet::glue {

// Throws "This object is damaged: ..." about `field` unless `valid`.
void require(bool valid, const char* field);

bool has_field(const Rcpp::List& list, const char* name);
// The named element of a list, which must be there and have that type.
Rcpp::List list_field(const Rcpp::List& list, const char* name);
Rcpp::IntegerVector integer_field(const Rcpp::List& list, const char* name);
std::string string_field(const Rcpp::List& list, const char* name);
// Finite numbers, none below `min`.
std::vector<double> numbers_field(const Rcpp::List& list, const char* name, double min = 0);
double number_field(const Rcpp::List& list, const char* name, double min = 0);
// A number from R's integer range that is at least `min`.
int whole_field(const Rcpp::List& list, const char* name, int min = 0);

// R's positions, from 1 to `count`, as numbers from 0.
std::vector<Index> as_indexes(const Rcpp::IntegerVector& positions, Index count, const char* field);
inline int as_position(Index index) { return static_cast<int>(index + 1); }

// One R vector from what `get` gives for each element.
template <typename Vector, typename Element, typename Get>
Vector column(const std::vector<Element>& elements, const Get& get) {
  Vector out = Rcpp::no_init(static_cast<R_xlen_t>(elements.size()));
  std::transform(elements.begin(), elements.end(), out.begin(), get);
  return out;
}
// The same from one member of each; an Index becomes a position.
template <typename Element>
Rcpp::NumericVector column(const std::vector<Element>& elements, double Element::*member) {
  return column<Rcpp::NumericVector>(elements, std::mem_fn(member));
}
template <typename Element>
Rcpp::IntegerVector column(const std::vector<Element>& elements, Index Element::*member) {
  return column<Rcpp::IntegerVector>(elements,
                                     [member](const Element& e) { return as_position(e.*member); });
}

// Pairs of distinct nodes from R's positions, in the order given.
std::vector<NodePair> as_pairs(const Rcpp::IntegerVector& from, const Rcpp::IntegerVector& to,
                               Index nodes);
// list(from, to) in R's positions.
Rcpp::List wrap_pairs(const std::vector<NodePair>& pairs);
Network as_network(const Rcpp::List& network);
AttributeCells as_attribute_cells(const Rcpp::List& attributes, Index nodes);

// Runs tasks off R's thread, which watches for Ctrl-C and passes the steps done to `report`, an R
// function or NULL. A task must not touch the R API.
void run_tasks(std::size_t count, int threads, const WatchedTask& task, SEXP report = R_NilValue);

// The same for one task, whose team of `threads` checks for Ctrl-C as it goes.
void run_with_team(int threads, const std::function<void(Team& team)>& task,
                   SEXP report = R_NilValue);

}  // namespace epmnet::glue
