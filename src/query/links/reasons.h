// Which communities account for the probability of a link.
#pragma once

#include <cstddef>
#include <vector>

#include "core/draw.h"
#include "core/tasks.h"

namespace epmnet {

struct CommunityShare {
  Index community;
  double share;
};

struct Reason {
  std::size_t pair;
  Index from_community;
  Index to_community;
  double probability;
};

// Splits each pair's probability in each draw in proportion to the terms phi_ik lambda_kl phi_jl,
// and averages over draws. A component counts for the community that holds most of its units, by
// `shares`, each node's shares of communities 0 to `communities` - 1. What the residual, the
// background and components without units account for is left out.
std::vector<Reason> community_reasons(const std::vector<Draw>& draws,
                                      const std::vector<NodePair>& pairs,
                                      const SparseRows<CommunityShare>& shares, Index communities,
                                      const Progress& progress);

}  // namespace epmnet
