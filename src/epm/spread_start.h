// The first state of a chain on strands, from that of a chain on their flattened network.
#pragma once

#include "epm/state.h"

namespace epmnet {

// Every regime starts with the flattened network's rates, and with its own stretch of time.
State spread_start(State flattened, const Observations& data);

}  // namespace epmnet
