#include "epm/column_totals.h"

#include "core/vector_math.h"

namespace epmnet {

void ColumnTotals::recompute(const State& state) {
  sums.assign(padded(state.components()), 0);
  within.assign(sums.size(), 0);
  // Pairing each node with those before it avoids subtracting two nearly equal numbers.
  for (const Node& node : state.nodes) {
    for (const Affiliation& entry : node.row) {
      within[entry.component] += entry.weight * sums[entry.component];
      sums[entry.component] += entry.weight;
    }
  }
}

}  // namespace epmnet
