// From one level to the next, by the same search on the links that the level leaves open.
#pragma once

#include "communities/search.h"

namespace epmnet::groups {

// The groups of groups, from the links between groups. Partners stay together. It is empty unless
// it has at most half as many.
Partition group_the_groups(const Grouping& state, Pattern pattern, Rng& rng, Team& team);

// The groups inside groups, from the links within each. It is empty unless a third of the nodes are
// in groups that divide. Adds to `work`.
Labels divide_the_groups(const LinkGraph& graph, const Labels& labels, Rng& rng, std::size_t& work,
                         Team& team);

// Modularity, in links, in which a kind of link also counts if it avoids the groups.
double excess_links(const Blocks& blocks);

}  // namespace epmnet::groups
