#include "epm/spread_start.h"

#include <algorithm>
#include <cmath>
#include <utility>

#include "epm/model.h"

namespace epmnet {
namespace {

Rates start_regime(const Rates& flattened, const Relation& relation, double share) {
  Rates rates(relation, flattened.components());
  rates.weights = flattened.weights;
  rates.hyper = flattened.hyper;
  rates.interactions.pairs = flattened.interactions.pairs;
  for (Interaction& pair : rates.interactions.pairs) {
    pair.rate = stored_value(pair.rate * share, pair.rate > 0);
    if (!relation.model->interacting) rates.weights[pair.first] = pair.rate;
  }
  rates.index();
  for (const Side side : relation.sides()) {
    std::vector<double>& scales = rates.scales[side].values;
    for (std::size_t i = 0; i < scales.size(); ++i) scales[i] *= flattened.scales[side].values[i];
    rates.scales[side].shape = 2;
  }
  return rates;
}

StrandRates start_strand(const Strand& strand) {
  constexpr double kEcho = 0.1;
  constexpr double kElsewhere = 0.02;
  StrandRates own{{}, std::vector<double>(strand.echo_exposure.size(), kEcho)};
  for (std::size_t b = 0; b < strand.regimes; ++b) {
    for (std::size_t t = 0; t < strand.slices; ++t) {
      own.profiles.push_back(t * strand.regimes / strand.slices == b ? 1 : kElsewhere);
    }
  }
  own.normalise(strand.slices);
  return own;
}

}  // namespace

State spread_start(State flattened, const Observations& data) {
  if (data.strands.empty()) return flattened;
  const std::vector<Rates> pooled = std::exchange(flattened.relations, {});
  State state = std::move(flattened);
  state.data = &data;
  const auto edges = static_cast<double>(pooled.front().relation->edges.size());
  for (const Strand& strand : data.strands) {
    const auto ties = static_cast<double>(strand.ties.entries.size());
    const double share = (ties + 1) / edges / static_cast<double>(strand.regimes);
    for (std::size_t b = 0; b < strand.regimes; ++b) {
      state.relations.push_back(
          start_regime(pooled.front(), data.relations[strand.first_regime + b], share));
    }
    state.strands.push_back(start_strand(strand));
    if (strand.weighted) {
      // The amounts have mean 1, and a tie starts with about one unit.
      Hyperparameters& hyper = state.relations[strand.first_regime].hyper;
      hyper.amount_shape = std::max(hyper.amount_shape, 1.0);
      hyper.amount_rate = std::max(hyper.amount_rate, 1.0);
    }
  }
  for (std::size_t r = 1; r < pooled.size(); ++r) {
    state.relations.push_back(pooled[r]);
    state.relations.back().relation = &data.relations[state.relations.size() - 1];
  }
  return state;
}

}  // namespace epmnet
