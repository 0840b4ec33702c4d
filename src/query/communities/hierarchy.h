// The hierarchy of a fit's nodes, and the level of it that the data favour.
#pragma once

#include <vector>

#include "query/communities/linkage.h"

namespace epmnet {

struct Hierarchy {
  Tree tree;         // Joins all nodes.
  Index chosen = 0;  // The number of communities at the default cut.

  // Exactly `count` communities, largest first.
  [[nodiscard]] Partition cut(Index count) const;
};

Hierarchy build_hierarchy(const Network& network, const std::vector<Draw>& draws, Team& team);

// The tree as R's hclust holds it: leaves are -1, -2, ... and merges 1, 2, ...
struct Dendrogram {
  std::vector<int> left;
  std::vector<int> right;
  std::vector<double> height;
  std::vector<int> order;
};

Dendrogram as_dendrogram(const Tree& tree);

}  // namespace epmnet
