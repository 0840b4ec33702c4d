// Moves along the ridges on which rows, rates and hyperparameters hold each other in place.
#pragma once

#include "epm/edge_rates.h"
#include "epm/model.h"

namespace epmnet {

// The state must hold no units. `edges` has the rate of every edge of the network as its gain.
// Without it the level of the rates stays as it is, which the edges of a large network pin anyway.
void rescale(State& state, const EdgeRates* edges, const Sweep& sweep);

}  // namespace epmnet
