// Step 3, exposure: the sums over the rows that one relation's rates are drawn from.
#pragma once

#include <algorithm>
#include <vector>

#include "core/tasks.h"
#include "epm/state.h"

namespace epmnet {

// Threads sum by component over stripes of rows. Each stripe is long enough to outweigh its K sums.
inline std::size_t count_stripes(const State& state) {
  constexpr std::size_t kShortest = 4096;
  return 1 + state.nodes.size() / std::max<std::size_t>(kShortest, state.components());
}

// Calls work(stripe, first row, end).
template <typename Work>
void for_each_stripe(const State& state, Team& team, const Work& work) {
  const std::size_t stripes = count_stripes(state);
  const auto start = [&](std::size_t stripe) {
    return static_cast<Index>(stripe * state.nodes.size() / stripes);
  };
  team.for_each(stripes, [&](std::size_t stripe, std::size_t /*worker*/) {
    work(stripe, start(stripe), start(stripe + 1));
  });
}

// The vectors are padded for the vector kernels.
struct ColumnTotals {
  ColumnTotals(const State& state, const Rates& rates)
      : ColumnTotals(state, rates, 0, static_cast<Index>(state.nodes.size())) {}
  ColumnTotals(const State& state, const Rates& rates, Index first, Index last);

  BySide<std::vector<double>> sums;  // S_k = sum_i s_i phi_ik, and T_k
  BySide<double> scales;             // sum_i s_i, and the same of t
  std::vector<double> within;        // theta_kk
  double pairs = 0;                  // The exposure of epsilon.
  Side second;                       // The side of a pair's second row.

  // Takes in the totals of other rows.
  void add(const ColumnTotals& other, const Relation& relation);
  // Updates the sums and the scales alone. A negative scale takes the row out.
  void add_row(Side side, Span<const Affiliation> row, double scale) {
    if (scale == 0) return;
    double* column = sums[side].data();
    for (const Affiliation& entry : row) column[entry.component] += scale * entry.weight;
    scales[side] += scale;
  }
  // theta_kl, with self-pairs where k and l differ.
  [[nodiscard]] double exposure(Index k, Index l) const {
    return k == l ? within[k] : sums.sender[k] * sums[second][l];
  }
  // The sum of all pairs' rates, with self-pairs off Lambda's diagonal.
  [[nodiscard]] double total_rate(const Rates& rates) const;
};

// One for each relation.
std::vector<ColumnTotals> column_totals(const State& state, Team& team);

}  // namespace epmnet
