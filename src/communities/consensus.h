// One answer from several runs, whose groups have unrelated numbers.
#pragma once

#include "communities/posterior.h"

namespace epmnet::groups {

// The share of nodes that are in matching groups, when each group has one match at most.
double agreement(const Partition& first, const Labels& second);

// Matches each run to the answer so far, and moves each node to its likeliest group, in turns.
Level find_consensus(Partition first, const std::vector<const Labels*>& runs);

// The chances and the support of the groups of a partition.
Level describe(Partition partition, const std::vector<const Labels*>& runs);

// The partition that is most like `level` among those that `inner` nests in.
Partition nest_around(const Level& level, const Partition& inner);
// The same among those that nest in `outer`.
Partition nest_within(const Level& level, const Partition& outer, const LinkGraph& graph);

}  // namespace epmnet::groups
