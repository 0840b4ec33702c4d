// Moves of whole groups. They only propose: the objective decides.
#pragma once

#include "communities/objective.h"
#include "communities/waves.h"

namespace epmnet::groups {

struct Merge {
  Index group;
  Index into;
  double gain;
  bool slight;  // Whether it changes `into` so little that others may join it too.
};

// For each group that has a neighbour, the merge that gains most. The best come first.
std::vector<Merge> best_merges(const Blocks& blocks, const Rates& rates, Team& team);

// The groups of groups after up to `most` of these merges.
Partition take_merges(const std::vector<Merge>& merges, Index groups, Index most);

// Many small groups for a search to merge: nodes join their neighbours for modularity, at a
// resolution so high that a true group is divided sooner than joined to another.
Partition gather_nodes(const LinkGraph& graph, const Waves& waves, Rng& rng, Team& team);

// Halves each group by whom its members link to, which finds sides as well as cohesive parts.
// Where neither stands out, a positive `lean` favours the latter and a negative one the former.
Partition halve_groups(const LinkGraph& graph, const Partition& partition, double lean, int steps,
                       Rng& rng, const Team& team);

}  // namespace epmnet::groups
