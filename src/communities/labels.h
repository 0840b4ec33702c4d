// Who is in which group: surely, or with a probability.
#pragma once

#include <vector>

#include "core/graph.h"

namespace epmnet::groups {

constexpr Index kNoGroup = ~Index{0};

struct Partition {
  std::vector<Index> group;  // kNoGroup for a node that has none.
  Index count = 0;

  // Numbers the labels that occur from 0, in order of appearance.
  static Partition of(std::vector<Index> labels);
  static Partition singletons(Index nodes);
  [[nodiscard]] SparseRows<Index> members() const;
  // The partition of the nodes that `above` makes by grouping these groups.
  [[nodiscard]] Partition under(const Partition& above) const;
  // The groups that nodes share in both.
  [[nodiscard]] Partition cut_by(const Partition& other) const;
};

// The connected sets of `count` items. `for_each_neighbour(item, visit)` must be symmetric.
template <typename ForEachNeighbour>
Partition connected_sets(Index count, const ForEachNeighbour& for_each_neighbour) {
  Partition sets{std::vector<Index>(count, kNoGroup), 0};
  std::vector<Index> reached;
  const auto reach = [&](Index item) {
    if (sets.group[item] != kNoGroup) return;
    sets.group[item] = sets.count;
    reached.push_back(item);
  };
  for (Index first = 0; first < count; ++first) {
    if (sets.group[first] != kNoGroup) continue;
    for (reach(first); !reached.empty();) {
      const Index item = reached.back();
      reached.pop_back();
      for_each_neighbour(item, reach);
    }
    ++sets.count;
  }
  return sets;
}

struct Share {
  Index group;
  float weight;
};

// Each node's likeliest groups, the likeliest first. What its weights leave of 1 is spread over all
// other groups.
struct Labels {
  SparseRows<Share> rows;
  Index count = 0;

  static Labels of(const Partition& partition);
  // Keeps the groups' numbers.
  [[nodiscard]] Partition likeliest() const;
  [[nodiscard]] Labels under(const Partition& above) const;
};

// Sorts shares by weight, and ties by group.
void rank_shares(Span<Share> shares);

}  // namespace epmnet::groups
