// From a chain's state to the draw that queries read.
#pragma once

#include <vector>

#include "epm/model.h"

namespace epmnet {

// The state must hold its units.
Draw take_draw(const State& state, const std::vector<ColumnTotals>& totals, const Sweep& sweep);

}  // namespace epmnet
