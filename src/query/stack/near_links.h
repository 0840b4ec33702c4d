// Candidates for a stack's likeliest links: the non-edges that lead on a few cheap local scores.
// Each score gives up to `size` pairs, so a pair can come more than once.
#pragma once

#include <cstddef>
#include <vector>

#include "core/graph.h"
#include "core/tasks.h"

namespace epmnet {

// Among all pairs with a common neighbour that is no hub; from < to.
std::vector<NodePair> near_candidates(const Network& network, std::size_t size, Team& team);

// For each of `nodes`, which is the pair's `from`. PageRank adds pairs that are further apart.
std::vector<NodePair> near_candidates(const Network& network, const std::vector<Index>& nodes,
                                      std::size_t size, Team& team);

}  // namespace epmnet
