// Step 3, exposure: the sums over the nodes that the rates are drawn from.
#pragma once

#include <vector>

#include "epm/state.h"

namespace epmnet {

// Both vectors are padded for the vector kernels.
struct ColumnTotals {
  std::vector<double> sums;    // S_k
  std::vector<double> within;  // theta_kk

  void recompute(const State& state);
  // Updates the sums alone.
  void add_row(Span<const Affiliation> row, double sign) {
    for (const Affiliation& entry : row) sums[entry.component] += sign * entry.weight;
  }
  // theta_kl, with self-pairs where k and l differ.
  [[nodiscard]] double exposure(Index k, Index l) const {
    return k == l ? within[k] : sums[k] * sums[l];
  }
};

}  // namespace epmnet
