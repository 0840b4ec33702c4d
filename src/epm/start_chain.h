// The first state of a chain, for any network.
#pragma once

#include "epm/start/start.h"

namespace epmnet {

// Strands start with components that they share, from their flattened network, and with components
// of their own. The sweeps keep whichever the data need.
State start_chain(const Observations& data, const Truncation& truncation, Index most_filled,
                  Init init, const Sweep& sweep);

}  // namespace epmnet
