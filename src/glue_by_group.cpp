// Summaries by numbered group. R's own hash the numbers, which is slow for millions of edges.
#include <cmath>

#include "glue.h"

namespace {

void check_groups(const Rcpp::NumericVector& value, const Rcpp::IntegerVector& group, int groups) {
  const auto is_group = [groups](int own) { return own >= 1 && own <= groups; };
  epmnet::glue::require(groups >= 0 && value.size() == group.size() &&
                            std::all_of(group.begin(), group.end(), is_group),
                        "numbering");
}

}  // namespace

// [[Rcpp::export(rng = false)]]
Rcpp::NumericVector cpp_sum_by(const Rcpp::NumericVector& value, const Rcpp::IntegerVector& group,
                               int groups) {
  check_groups(value, group, groups);
  Rcpp::NumericVector sums(groups);
  const double* next = value.begin();
  for (const int own : group) sums.begin()[own - 1] += *next++;
  return sums;
}

// [[Rcpp::export(rng = false)]]
Rcpp::IntegerVector cpp_largest_of(const Rcpp::NumericVector& value,
                                   const Rcpp::IntegerVector& group, int groups) {
  check_groups(value, group, groups);
  Rcpp::IntegerVector places(groups, NA_INTEGER);
  const double* values = value.begin();
  int place = 0;
  for (const int own : group) {
    int& best = places.begin()[own - 1];
    const double next = values[place++];
    if (best == NA_INTEGER || next > values[best - 1] || std::isnan(values[best - 1])) best = place;
  }
  return places;
}
