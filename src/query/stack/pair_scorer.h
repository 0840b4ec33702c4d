// The local scores of one pair at a time, with one thread's working memory.
#pragma once

#include <cstdint>

#include "core/accumulator.h"
#include "query/stack/local_graph.h"
#include "query/stack/local_walks.h"
#include "query/stack/lookalikes.h"

namespace epmnet {

struct PairScores {
  double degree_low, degree_high, common_neighbours, resource_allocation;
  double neighbour_degree_low, neighbour_degree_high;
  double denied_low, denied_high, unknown_allocation;
  double triangles_low, triangles_high, gaps_low, gaps_high, closure_sum, closure_max;
  double paths, normalised_paths, twin_low, twin_high;
  double inner_for_low, outer_for_low, inner_against_low, outer_against_low;
  double inner_for_high, outer_for_high, inner_against_high, outer_against_high;
  double pagerank;
  double distance, searched, separate, component_low, component_high;
  double from_is_high;
};

class PairScorer {
 public:
  explicit PairScorer(const LocalGraph& graph);
  PairScorer(const PairScorer&) = delete;
  PairScorer& operator=(const PairScorer&) = delete;

  // Each gives the scores that start from that end, and is fastest when that end repeats. The rest,
  // and those outside the graph's groups, are 0.
  PairScores from_high(NodePair pair);
  PairScores from_low(NodePair pair);

 private:
  void move_to(Index high);
  void score_shared(PairScores& scores) const;
  void score_closure(PairScores& scores) const;
  struct Paths {
    double count;
    double normalised;
    double twin;
  };
  [[nodiscard]] Paths paths_to(Index end, Index other, bool linked) const;
  void score_distance(PairScores& scores);

  const LocalGraph& graph_;
  Index high_;
  Index low_ = 0;
  bool linked_ = false;
  Accumulator<std::uint8_t> near_high_;
  TwoSteps steps_;
  Lookalikes lookalikes_;
  LocalPageRank pagerank_;
  DistanceSearch search_;
};

}  // namespace epmnet
