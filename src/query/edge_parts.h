// How one draw divides each edge among pairs of components, as phi_ik lambda_kl phi_jl.
#pragma once

#include <vector>

#include "core/draw.h"

namespace epmnet {

struct EdgePart {
  Index edge;
  Index from;  // The labels at its two ends.
  Index to;
  double part;  // An edge's parts sum to 1.
};

// `labels` has one for each of the draw's affiliations. The background goes by `node_labels`.
std::vector<EdgePart> edge_parts(const std::vector<NodePair>& edges, const Draw& draw,
                                 const std::vector<Index>& labels,
                                 const std::vector<Index>& node_labels);

}  // namespace epmnet
