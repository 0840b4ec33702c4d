// The chained half of the joint-distribution test (Geweke 2004), for tiny networks.
#pragma once

#include <cstdint>
#include <vector>

#include "epm/model.h"

namespace epmnet {

enum class Family : std::uint8_t { kBinary, kCount, kPositive };

// Alternates a fresh draw of the data with a sweep. `data` is what the state points to, and gives
// the missing pairs. `family` is the network's; attributes are counts in every other column.
//
// With R rows, each sweep adds to the result phi (R x K) by column, a, c and each f0. Then, for
// each relation: Lambda (K x K), r, gamma0, c0, xi, beta, epsilon, the shape and rate of amounts,
// s, t and their shapes, and the data that the sweep saw (R x R).
// With `regroups_alone` every second sweep is only the moves on whole components, so that the
// change they make can be seen. That needs no missing pairs and no positive weights.
std::vector<double> alternate_data_and_sweeps(Observations& data, Family family,
                                              std::int64_t sweeps, bool regroups_alone, Sweep sweep,
                                              State& state);

}  // namespace epmnet
