// The groups at every level, averaged over independent runs of the search.
#pragma once

#include <cstdint>
#include <vector>

#include "communities/labels.h"
#include "communities/links.h"

namespace epmnet::groups {

struct Level {
  Partition partition;  // A node has no group only if it has no link.
  Labels chances;       // The mean over the runs, each matched to the partition.
  std::vector<double> support;
};

struct Posterior {
  std::vector<Level> levels;  // The coarsest first. Each nests in the one before.
  std::size_t chosen = 0;     // The level that holds most links beyond chance.
  std::size_t inner = 0;  // How many of the last levels were found inside the groups above them.
  double evidence = 0;    // The log odds against no groups.
  std::size_t runs = 0;
  double agreement = 1;  // The share of nodes that two runs place alike, at the chosen level.
};

// Every other run begins at one of `starts`, if there are any.
Posterior infer_groups(const LinkGraph& graph, const std::vector<Partition>& starts,
                       std::int64_t seed, Team& team);

}  // namespace epmnet::groups
