#include "epm/column_totals.h"

#include <optional>

#include "core/vector_math.h"

namespace epmnet {

ColumnTotals::ColumnTotals(const State& state, const Rates& rates, Index first, Index last)
    : within(padded(rates.components())), second(rates.relation->opposite(Side::kSender)) {
  const Relation& relation = *rates.relation;
  for (const Side side : relation.sides()) sums[side].resize(within.size());
  // Pairing each row with those before it avoids subtracting two nearly equal numbers.
  for (Index i = first; i < last; ++i) {
    const Span<const Affiliation> row = state.nodes[i].row;
    for (const Side side : relation.sides()) {
      const double scale = rates.scales[side].values[i];
      if (scale == 0) continue;
      const double* earlier = sums[relation.opposite(side)].data();
      for (const Affiliation& entry : row) {
        within[entry.component] += scale * entry.weight * earlier[entry.component];
      }
      pairs += scale * scales[relation.opposite(side)];
    }
    for (const Side side : relation.sides()) add_row(side, row, rates.scales[side].values[i]);
  }
}

void ColumnTotals::add(const ColumnTotals& other, const Relation& relation) {
  for (const Side side : relation.sides()) {
    const std::vector<double>& earlier = sums[relation.opposite(side)];
    for (std::size_t k = 0; k < within.size(); ++k) within[k] += other.sums[side][k] * earlier[k];
    pairs += other.scales[side] * scales[relation.opposite(side)];
  }
  for (const Side side : relation.sides()) {
    for (std::size_t k = 0; k < within.size(); ++k) sums[side][k] += other.sums[side][k];
    scales[side] += other.scales[side];
  }
  for (std::size_t k = 0; k < within.size(); ++k) within[k] += other.within[k];
  pairs += other.pairs;
}

double ColumnTotals::total_rate(const Rates& rates) const {
  double sum = rates.hyper.background * pairs;
  for (const Interaction& pair : rates.interactions.pairs) {
    sum += pair.rate * exposure(pair.first, pair.second);
  }
  return sum;
}

std::vector<ColumnTotals> column_totals(const State& state, Team& team) {
  std::vector<ColumnTotals> totals;
  std::vector<std::optional<ColumnTotals>> parts(count_stripes(state));
  for (const Rates& rates : state.relations) {
    for_each_stripe(state, team, [&](std::size_t stripe, Index first, Index last) {
      parts[stripe] = ColumnTotals(state, rates, first, last);
    });
    ColumnTotals& sum = totals.emplace_back(state, rates, 0, 0);
    for (const std::optional<ColumnTotals>& part : parts) {
      if (part) sum.add(*part, *rates.relation);
    }
  }
  return totals;
}

}  // namespace epmnet
