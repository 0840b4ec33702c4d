// The units of pairs that are unknown in some slices only.
#pragma once

#include <vector>

#include "epm/model.h"

namespace epmnet {

// Draws a regime's units for all pairs and slices, and returns the place of each that lands on a
// gap or on an absent node. The cost follows the units, however many pairs are unknown.
std::vector<Strand::Gap> impute_gaps(const State& state, const Rates& regime, const Strand& strand,
                                     Span<const double> profile, const Sweep& sweep);

}  // namespace epmnet
