// Metropolis moves on one node at a time, with its units summed out.
//
// The Gibbs steps let a node enter a component only if a large weight is drawn there by chance,
// about once in K sweeps, and its units then hold that weight in place. A jump proposes the
// components of the node's neighbours instead, and is judged by the likelihood of the node's edges.
#pragma once

#include <vector>

#include "epm/edge_step.h"
#include "epm/surroundings.h"

namespace epmnet {

using PartnerLists = SparseRows<Partner>;

// Each row's partners, with the missing pairs that the steps last drew as edges.
PartnerLists list_partners(const Observations& data, const std::vector<EdgeStep>& steps);

// The state must hold no units. Returns the rates of the network's edges afterwards, as gains.
EdgeRates jump_nodes(State& state, const PartnerLists& lists, const Sweep& sweep);

// The same in batches of nodes that share no edge, on all threads. As in the batched node step, a
// batch sees the column sums as they stood when its turn began; everything else is exact.
void jump_batches(State& state, const PartnerLists& lists, const Sweep& sweep);

}  // namespace epmnet
