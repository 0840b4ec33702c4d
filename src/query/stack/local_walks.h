// The two local scores that look beyond three steps. Each has a fixed budget of work, and ignores
// an edge between the two nodes that it is asked about. One object serves one thread.
#pragma once

#include <array>
#include <cstdint>
#include <utility>
#include <vector>

#include "core/accumulator.h"
#include "core/graph.h"

namespace epmnet {

// A node with more neighbours is a hub: no PageRank and no path of three edges goes through it.
constexpr std::size_t kHubDegree = 2000;

// Personalised PageRank by pushes (Andersen, Chung and Lang 2006), in rounds, so that the order of
// the nodes does not matter. One source costs at most 1 / (kRestart * kLeastShare) edge visits.
class LocalPageRank {
 public:
  explicit LocalPageRank(const Adjacency& edges);

  // The rank of `to` from `from`, over the degree of `to`. Fastest when `from` repeats.
  double operator()(Index from, Index to, bool linked);
  // The mass that reached each node, which its rank is in proportion to.
  const Accumulator<double>& received_from(Index source);

 private:
  static constexpr double kRestart = 0.15;
  static constexpr double kLeastShare = 1.03e-4;

  void spread(Index source, Index cut);

  const Adjacency& edges_;
  Accumulator<double> received_;
  std::vector<double> waiting_;
  std::vector<Index> ready_;
  std::vector<std::pair<Index, double>> shares_;
  Index kept_source_;
};

// Breadth-first search from both ends, a whole level at a time, on the side where that is cheaper.
class DistanceSearch {
 public:
  struct Result {
    Index distance;  // A lower bound, if the next level would have passed the budget.
    Index searched;  // The nodes reached before the last level.
  };

  explicit DistanceSearch(const Adjacency& edges);

  // The two nodes must be connected by more than their own edge.
  Result operator()(Index from, Index to, bool linked);

 private:
  static constexpr std::size_t kBudget = 4000;  // Edge visits for one pair.

  const Adjacency& edges_;
  Accumulator<std::uint8_t> side_;
  std::array<std::vector<Index>, 2> frontiers_;
  std::vector<Index> next_;
};

}  // namespace epmnet
