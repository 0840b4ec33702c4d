// A binary tree of the nodes that passes through every level, so that any number of groups is a
// cut.
#pragma once

#include <vector>

#include "communities/posterior.h"

namespace epmnet::groups {

// As in R's hclust: -i is leaf i, and a positive number is an earlier merge, both from 1.
struct Tree {
  std::vector<int> left;
  std::vector<int> right;
  std::vector<double> height;  // The finest level is at 1, the next at 2, and so on.

  [[nodiscard]] std::vector<int> leaf_order() const;
  [[nodiscard]] Partition cut(Index groups) const;
};

// The leaves are the first `leaves` nodes. Every node must have a group at every level.
Tree build_tree(const LinkGraph& graph, const std::vector<Level>& levels, Index leaves, Team& team);

}  // namespace epmnet::groups
