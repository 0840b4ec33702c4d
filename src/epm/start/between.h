// The number of edges between each pair of groups.
#pragma once

#include <algorithm>
#include <vector>

#include "core/graph.h"
#include "core/shared_loop.h"

namespace epmnet {

class EdgesBetween {
 public:
  // `ends` holds the two groups of each edge.
  EdgesBetween(const std::vector<NodePair>& ends, Index groups, Team& team) : within_(groups) {
    for (const NodePair pair : ends) within_[pair.from] += pair.from == pair.to ? 1U : 0U;
    later_.assign(groups, [&](const auto& add) {
      for (const auto [from, to] : ends) {
        if (from != to) add(std::min(from, to), std::max(from, to));
      }
    });
    constexpr std::size_t kTaskGroups = 64;
    for_each_index(team, groups, kTaskGroups, [this](std::size_t group) {
      std::sort(later_[group].begin(), later_[group].end());
    });
  }

  // In either order.
  std::size_t operator[](NodePair groups) const {
    if (groups.from == groups.to) return within_[groups.from];
    const Span<const Index> row = later_[std::min(groups.from, groups.to)];
    const auto [first, last] =
        std::equal_range(row.begin(), row.end(), std::max(groups.from, groups.to));
    return static_cast<std::size_t>(last - first);
  }

 private:
  std::vector<std::size_t> within_;
  SparseRows<Index> later_;  // For each edge of a group with a later one, that group.
};

}  // namespace epmnet
