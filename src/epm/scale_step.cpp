#include "epm/scale_step.h"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace epmnet {
namespace {

// The moves stop here. Under a prior with no bound, cliques would carry the rates off to infinity.
constexpr double kLeastRate = 0.05;

// The sum of the rates of all pairs of distinct nodes.
double total_rate(const State& state, const Rates& rates) {
  const ColumnTotals totals(state, rates);
  double total = totals.total_rate(rates);
  Accumulator<double> scratch(state.components());
  for (std::size_t i = 0; i < state.nodes.size(); ++i) {
    const double scale = rates.scales.sender.values[i] * rates.scales[totals.second].values[i] /
                         (rates.relation->ordered ? 1 : 2);
    if (scale > 0)
      total -= scale * rates.interactions.off_diagonal_rate(state.nodes[i].row, scratch);
  }
  return total;
}

// The rate of Lambda's prior: beta in the HGP, and c0 in the GP.
double& prior_rate(Rates& rates) {
  return rates.relation->model->interacting ? rates.hyper.interaction_rate
                                            : rates.hyper.weight_rate;
}

// A factor for all of the network's Lambda, by which the rate of its prior is divided.
double draw_level(State& state, const EdgeRates& edges, const Sweep& sweep, Rng& rng) {
  const Settings& settings = sweep.settings;
  Rates& rates = state.relations[0];
  const bool interacting = rates.relation->model->interacting;
  const GammaPrior& prior =
      interacting ? settings.prior.interaction_rate : settings.prior.weight_rate;
  const double least = std::max(rates.relation->least_rate, kLeastRate);
  const double rate = prior_rate(rates);
  const double total = total_rate(state, rates);
  const double slope = settings.fault(Move::kLevel) - prior.shape;
  const double width = 4 / std::sqrt(static_cast<double>(edges.size) + 1);
  return std::exp(draw_slice(rng, 0, width, [&](double log_factor) {
    const double s = std::exp(log_factor);
    if (rate / s < least) return -HUGE_VAL;
    return slope * log_factor - prior.rate * rate / s - s * total + edges.log_odds(sweep.math, s);
  }));
}

// The log density of a column's factor s: slope log s - cost s - between / s - within / s^2.
struct FactorDensity {
  double slope = 0;
  double cost = 0;
  double between = 0;
  double within = 0;

  // `weights` is the sum of the relation's r, and `factor` holds those drawn so far.
  void add_rates(Rates& rates, Index k, double weights, const std::vector<double>& factor) {
    const double rate = prior_rate(rates);
    for (const Side side : rates.relation->sides()) {
      for (const Interactions::Link link : rates.interactions.links(side, k)) {
        if (link.component != k) between += rate * link.rate / factor[link.component];
      }
    }
    within += rate * rates.interactions.diagonal(k);
    const double r = rates.weights[k];
    const auto sides = static_cast<double>(rates.relation->sides().size());
    slope -= rates.relation->model->interacting
                 ? r * (sides * (weights - r) + 2 * rates.hyper.cohesion)
                 : 2 * rates.hyper.mass / rates.components();
  }
};

// A factor for each column of phi, by which its rates are divided. The likelihood stays as it is.
std::vector<double> draw_component_factors(State& state, const Sweep& sweep, Rng& rng) {
  const Index components = state.components();
  std::vector<std::vector<double>> costs(count_stripes(state));
  for_each_stripe(state, sweep.team, [&](std::size_t stripe, Index first, Index last) {
    // The last place is for the sum of the shapes.
    std::vector<double> sums(components + 1);
    for (Index i = first; i < last; ++i) {
      const Node& node = state.nodes[i];
      sums[components] += node.shape;
      for (const Affiliation& entry : node.row) sums[entry.component] += node.rate * entry.weight;
    }
    costs[stripe] = std::move(sums);
  });
  std::vector<double> cost(components + 1);
  for (const std::vector<double>& sums : costs) {
    for (Index k = 0; k <= components; ++k) cost[k] += sums[k];
  }
  const double shapes = cost[components] + sweep.settings.fault(Move::kComponent);
  std::vector<double> weights;
  for (const Rates& rates : state.relations) {
    weights.push_back(std::accumulate(rates.weights.begin(), rates.weights.end(), 0.0));
  }
  std::vector<double> factor(components, 1);
  for (Index k = 0; k < components; ++k) {
    FactorDensity terms{shapes, cost[k]};
    for (std::size_t r = 0; r < weights.size(); ++r) {
      terms.add_rates(state.relations[r], k, weights[r], factor);
    }
    if (terms.cost == 0 || terms.between + terms.within == 0) continue;
    factor[k] = std::exp(draw_slice(rng, 0, 1, [&](double log_factor) {
      const double s = std::exp(log_factor);
      return terms.slope * log_factor - terms.cost * s - (terms.between + terms.within / s) / s;
    }));
  }
  return factor;
}

void scale_rates(Rates& rates, double level, const std::vector<double>& factor) {
  prior_rate(rates) /= level;
  for (Interaction& pair : rates.interactions.pairs) {
    const double scale = level / (factor[pair.first] * factor[pair.second]);
    pair.rate = stored_value(pair.rate * scale, pair.rate > 0);
    if (!rates.relation->model->interacting) rates.weights[pair.first] *= scale;
  }
  rates.index();
}

}  // namespace

void rescale(State& state, const EdgeRates* edges, const Sweep& sweep) {
  if (prior_rate(state.relations[0]) < kLeastRate) return;
  Rng rng = sweep.streams(Step::kScales);
  const double level = edges != nullptr ? draw_level(state, *edges, sweep, rng) : 1;
  // The level leaves the product of Lambda and its prior's rate alone, which is all this reads.
  const std::vector<double> factor = draw_component_factors(state, sweep, rng);
  for_each_stripe(state, sweep.team, [&](std::size_t /*stripe*/, Index first, Index last) {
    for (Index i = first; i < last; ++i) {
      for (Affiliation& entry : state.nodes[i].row) {
        entry.weight = stored_value(entry.weight * factor[entry.component], true);
      }
    }
  });
  for (std::size_t r = 0; r < state.relations.size(); ++r) {
    scale_rates(state.relations[r], r == 0 ? level : 1, factor);
  }
}

}  // namespace epmnet
