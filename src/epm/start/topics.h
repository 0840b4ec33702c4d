// The components that attributes start in.
#pragma once

#include <vector>

#include "epm/start/edges.h"

namespace epmnet {

// Groups the nodes by their attributes and edges together, and adds each group to `edges` as a
// component. There are at most `most` of them. `relevance` weighs the attributes.
void add_topics(const Observations& data, const Adjacency& neighbours,
                const std::vector<double>& relevance, Index most, const Sweep& sweep,
                StartEdges& edges);

}  // namespace epmnet
