#include "query/stack/pair_scorer.h"

#include <algorithm>
#include <cmath>

namespace epmnet {
namespace {

// Calls visit(node) for the nodes in both sorted lists, at a cost that follows the shorter.
template <typename Visit>
void for_each_in_both(Span<const Index> first, Span<const Index> second, const Visit& visit) {
  if (first.size() > second.size()) std::swap(first, second);
  for (const Index node : first) {
    if (std::binary_search(second.begin(), second.end(), node)) visit(node);
  }
}

}  // namespace

PairScorer::PairScorer(const LocalGraph& graph)
    : graph_(graph),
      high_(graph.edges.nodes()),
      near_high_(graph.edges.nodes()),
      steps_(graph),
      lookalikes_(graph, steps_),
      pagerank_(graph.edges),
      search_(graph.edges) {}

PairScores PairScorer::from_high(NodePair pair) {
  const NodePair ends = graph_.high_first(pair);
  if (ends.from != high_) move_to(ends.from);
  low_ = ends.to;
  linked_ = near_high_[low_] > 0;
  PairScores scores{};
  scores.from_is_high = pair.from == high_ ? 1 : 0;
  score_shared(scores);
  if (graph_.groups.has(ScoreGroup::kClosure)) score_closure(scores);
  if (graph_.groups.has(ScoreGroup::kPaths)) {
    const Paths paths = paths_to(high_, low_, linked_);
    scores.paths = paths.count;
    scores.normalised_paths = paths.normalised;
    scores.twin_low = paths.twin;
  }
  if (graph_.groups.has(ScoreGroup::kPageRank)) scores.pagerank = pagerank_(high_, low_, linked_);
  if (graph_.groups.has(ScoreGroup::kDistance)) score_distance(scores);
  if (graph_.groups.has(ScoreGroup::kVotesHigh)) {
    const auto [in_favour, against] = lookalikes_(high_, low_);
    scores.inner_for_high = in_favour.inner;
    scores.outer_for_high = in_favour.outer;
    scores.inner_against_high = against.inner;
    scores.outer_against_high = against.outer;
  }
  return scores;
}

PairScores PairScorer::from_low(NodePair pair) {
  const NodePair ends = graph_.high_first(pair);
  steps_.move_to(ends.to, false);
  const auto [in_favour, against] = lookalikes_(ends.to, ends.from);
  PairScores scores{};
  scores.twin_high = paths_to(ends.to, ends.from, graph_.edges.contains(ends.to, ends.from)).twin;
  scores.inner_for_low = in_favour.inner;
  scores.outer_for_low = in_favour.outer;
  scores.inner_against_low = against.inner;
  scores.outer_against_low = against.outer;
  return scores;
}

void PairScorer::move_to(Index high) {
  high_ = high;
  near_high_.clear();
  for (const Index node : graph_.edges[high]) near_high_.add(node, 1);
  const bool paths = graph_.groups.has(ScoreGroup::kPaths);
  if (paths || graph_.groups.has(ScoreGroup::kVotesHigh)) steps_.move_to(high, paths);
}

void PairScorer::score_shared(PairScores& scores) const {
  const double own = linked_ ? 1 : 0;
  scores.degree_low = graph_.degree(low_) - own;
  scores.degree_high = graph_.degree(high_) - own;
  scores.neighbour_degree_low = (graph_.neighbour_degrees[low_] - own * graph_.degree(high_)) /
                                std::max(scores.degree_low, 1.0);
  scores.neighbour_degree_high = (graph_.neighbour_degrees[high_] - own * graph_.degree(low_)) /
                                 std::max(scores.degree_high, 1.0);
  for (const Index node : graph_.edges[low_]) {
    if (near_high_[node] == 0) continue;
    scores.common_neighbours += 1;
    scores.resource_allocation += 1 / graph_.degree(node);
  }
}

void PairScorer::score_closure(PairScores& scores) const {
  const Adjacency& missing = graph_.missing;
  const double own = linked_ ? 1 : 0;
  const auto score_end = [&](Index end, Index other, double& denied, double& triangles,
                             double& gaps) {
    double unknown = 0;
    for_each_in_both(graph_.edges[end], missing[other], [&](Index node) {
      unknown += 1;
      scores.unknown_allocation += 1 / (graph_.degree(node) + 1);
    });
    const double degree = graph_.degree(end) - own;
    denied = degree - scores.common_neighbours - unknown;
    triangles = graph_.triangles[end] - own * scores.common_neighbours;
    gaps = pairs_among(degree) - triangles - (graph_.unknown_triangles[end] - own * unknown);
  };
  score_end(low_, high_, scores.denied_low, scores.triangles_low, scores.gaps_low);
  score_end(high_, low_, scores.denied_high, scores.triangles_high, scores.gaps_high);

  if (scores.common_neighbours == 0) return;
  const double own_observed = missing.contains(high_, low_) ? 0 : 1;
  for (const Index node : graph_.edges[low_]) {
    if (near_high_[node] == 0) continue;
    const double observed =
        pairs_among(graph_.degree(node)) - graph_.unknown_triangles[node] - own_observed;
    const double closure = (graph_.triangles[node] - own + 0.5) / (observed + 1);
    scores.closure_sum -= std::log1p(-closure);
    scores.closure_max = std::max(scores.closure_max, closure);
  }
}

// The paths of three edges whose two middle nodes are no hubs. `steps_` must be at `end`.
PairScorer::Paths PairScorer::paths_to(Index end, Index other, bool linked) const {
  const Index own = linked && graph_.edges.degree(other) <= kHubDegree ? 1 : 0;
  const double own_weight = own * graph_.inverse_roots[other];
  const double end_degree = graph_.degree(end) - (linked ? 1 : 0);
  Paths paths{};
  for (const Index node : graph_.edges[other]) {
    if (steps_.shared(node) <= own || graph_.edges.degree(node) > kHubDegree) continue;
    const double shared = steps_.shared(node) - own;
    paths.count += shared;
    paths.normalised += (steps_.weight(node) - own_weight) * graph_.inverse_roots[node];
    // The Jaccard index of the end and a neighbour of the other, leaving that other out.
    paths.twin = std::max(paths.twin, shared / (end_degree + graph_.degree(node) - 1 - shared));
  }
  return paths;
}

void PairScorer::score_distance(PairScores& scores) {
  const Pieces::Sides sides = graph_.pieces->sides(high_, low_, linked_);
  scores.separate = sides.separate ? 1 : 0;
  scores.component_high = sides.from_size;
  scores.component_low = sides.to_size;
  if (sides.separate) return;
  const DistanceSearch::Result result = search_(high_, low_, linked_);
  // A search that stopped at a hub gives only a lower bound, which the common neighbours sharpen.
  scores.distance = scores.common_neighbours > 0 ? 2 : std::max<Index>(result.distance, 3);
  scores.searched = result.searched;
}

}  // namespace epmnet
