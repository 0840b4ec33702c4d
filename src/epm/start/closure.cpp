#include "epm/start/closure.h"

#include <algorithm>
#include <cmath>
#include <utility>

namespace epmnet {

bool closes_triangle(const Adjacency& neighbours, NodePair edge) {
  // Enough of a hub's neighbours to judge by.
  constexpr std::size_t kMostNeighbours = 64;
  if (neighbours.degree(edge.from) > neighbours.degree(edge.to)) std::swap(edge.from, edge.to);
  const Span<const Index> near = neighbours[edge.from];
  return std::any_of(near.begin(), near.begin() + std::min(near.size(), kMostNeighbours),
                     [&](Index node) { return neighbours.contains(edge.to, node); });
}

ExcessClosure measure_closure(const Skeleton& graph, const Adjacency& neighbours,
                              const groups::Partition& parts, const EdgesBetween& between,
                              Rng& rng) {
  const auto blocks_of = [&](Index i, Index j) { return NodePair{parts.group[i], parts.group[j]}; };
  std::vector<double> volume(parts.count);
  for (Index i = 0; i < graph.nodes; ++i) {
    volume[parts.group[i]] += static_cast<double>(neighbours.degree(i));
  }
  // The end of a path has spent one of its edges on it.
  const auto chance = [&](Index i, Index j) {
    const NodePair blocks = blocks_of(i, j);
    const auto ends = static_cast<double>(between[blocks] * (blocks.from == blocks.to ? 2 : 1));
    if (ends == 0) return 0.0;
    const auto degrees =
        static_cast<double>((neighbours.degree(i) - 1) * (neighbours.degree(j) - 1));
    return std::min(ends * degrees / (volume[blocks.from] * volume[blocks.to]), 1.0);
  };

  const auto excess = [&](int steps) {
    constexpr std::size_t kMostPaths = 20000;
    double paths = 0;
    double closed = 0;
    double expected = 0;
    for (std::size_t tries = std::min(kMostPaths, 4 * graph.edges.size()); tries > 0; --tries) {
      auto [first, last] = graph.edges[rng.below(graph.edges.size())];
      if (rng.uniform() < 0.5) std::swap(first, last);
      bool turned_back = false;
      for (Index step = 1, before = first; step < static_cast<Index>(steps); ++step) {
        const Index next = neighbours[last][rng.below(neighbours.degree(last))];
        turned_back = turned_back || next == before || next == first;
        before = std::exchange(last, next);
      }
      if (turned_back) continue;
      ++paths;
      closed += neighbours.contains(first, last) ? 1 : 0;
      expected += chance(first, last);
    }
    // The margin allows for the chances being only approximate.
    const bool beyond_chance = closed > 1.07 * expected + 3 * std::sqrt(expected + 1);
    return beyond_chance ? (closed - expected) / paths : 0;
  };
  return {excess(2), excess(3)};
}

}  // namespace epmnet
