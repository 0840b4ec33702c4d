#include "glue.h"
#include "query/tracks/tracks.h"

namespace glue = epmnet::glue;

// Each node's `community` and its `probability`, as nodes x slices matrices without their
// dimensions. `ties` has `from`, `to` and `time`, and `joined` is a groups x slices matrix.
// [[Rcpp::export(rng = false)]]
Rcpp::List cpp_follow_nodes(const Rcpp::List& ties, const Rcpp::IntegerVector& home,
                            const Rcpp::IntegerMatrix& joined, int sweeps, double sure, int seed) {
  using epmnet::Index;
  glue::require(sweeps > 0 && joined.size() > 0, "membership");
  epmnet::TrackProblem problem;
  problem.groups = static_cast<Index>(joined.nrow());
  problem.slices = static_cast<Index>(joined.ncol());
  problem.home = glue::as_indexes(home, problem.groups, "membership");
  problem.community = glue::as_indexes(joined, problem.groups, "membership");
  const std::vector<epmnet::NodePair> pairs =
      glue::as_pairs(glue::integer_field(ties, "from"), glue::integer_field(ties, "to"),
                     static_cast<Index>(home.size()));
  const std::vector<Index> slice =
      glue::as_indexes(glue::integer_field(ties, "time"), problem.slices, "time");
  glue::require(slice.size() == pairs.size(), "time");
  for (std::size_t e = 0; e < pairs.size(); ++e) problem.edges.push_back({pairs[e], slice[e]});

  epmnet::Tracks tracks;
  glue::run_with_team(
      1, [&](epmnet::Team& team) { tracks = follow_nodes(problem, sweeps, sure, seed, team); });
  return Rcpp::List::create(Rcpp::Named("community") = glue::column<Rcpp::IntegerVector>(
                                tracks.community, glue::as_position),
                            Rcpp::Named("probability") = tracks.probability);
}
