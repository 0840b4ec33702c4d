// Given the communities, what the draws say of each node, each edge and each pair of communities.
#pragma once

#include <vector>

#include "query/communities/edge_tally.h"

namespace epmnet {

struct NodeShare {
  Index node;
  Index community;
  double share;        // Of the ends of its edges.
  double probability;  // That it belongs.
};

struct CommunitySummary {
  std::vector<NodeShare> shares;
  std::vector<EdgeLabel> edges;
  std::vector<CommunityPair> pairs;
};

// `communities` must hold every node.
CommunitySummary summarise_communities(const Network& network, const std::vector<Draw>& draws,
                                       const Partition& communities, Team& team);

}  // namespace epmnet
