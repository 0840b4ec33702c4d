#include "epm/joint.h"

#include "epm/regroup/regrouping.h"
#include "epm/sampler.h"

namespace epmnet {
namespace {

std::vector<double> dense_rows(const State& state) {
  std::vector<double> phi(state.nodes.size() * state.components());
  for (std::size_t i = 0; i < state.nodes.size(); ++i) {
    for (const Affiliation& entry : state.nodes[i].row) {
      phi[i + state.nodes.size() * entry.component] = entry.weight;
    }
  }
  return phi;
}

std::vector<double> dense_interactions(const Rates& rates) {
  const std::size_t size = rates.components();
  std::vector<double> lambda(size * size);
  for (const Interaction& pair : rates.interactions.pairs) {
    lambda[pair.first + size * pair.second] = pair.rate;
    if (!rates.relation->ordered) lambda[pair.second + size * pair.first] = pair.rate;
  }
  return lambda;
}

const Scales& second_scales(const Rates& rates) {
  return rates.scales[rates.relation->opposite(Side::kSender)];
}

// Written out in full, so that it shares no arithmetic with the sweep.
double dense_rate(const std::vector<double>& phi, const std::vector<double>& lambda,
                  std::size_t rows, NodePair pair) {
  const std::size_t size = phi.size() / rows;
  double rate = 0;
  for (std::size_t p = 0; p < lambda.size(); ++p) {
    rate += phi[pair.from + rows * (p % size)] * lambda[p] * phi[pair.to + rows * (p / size)];
  }
  return rate;
}

template <typename FamilyOf>
std::vector<double> redraw_data(Relation& relation, const FamilyOf& family_of, const State& state,
                                const Rates& rates, double amount_base, Rng& rng) {
  const std::size_t rows = state.nodes.size();
  const std::vector<double> phi = dense_rows(state);
  const std::vector<double> lambda = dense_interactions(rates);
  std::vector<bool> missing(rows * rows);
  for (const NodePair pair : relation.missing) missing[pair.from + rows * pair.to] = true;
  std::vector<double> data(rows * rows);
  relation.edges.clear();
  relation.counts.clear();
  relation.amounts.clear();
  for (Index i = 0; i < rows; ++i) {
    for (Index j = relation.ordered ? 0 : i; j < rows; ++j) {
      const double scale = rates.scales.sender.values[i] * second_scales(rates).values[j];
      if (i == j || scale == 0 || missing[i + rows * j]) continue;
      const double rate = rates.hyper.background + dense_rate(phi, lambda, rows, {i, j});
      const auto count = static_cast<Index>(draw_poisson(rng, scale * rate));
      if (count == 0) continue;
      const Family family = family_of(j);
      relation.edges.push_back({i, j});
      relation.counts.push_back(family == Family::kCount ? count : 0);
      double& value = data[i + rows * j];
      value = family == Family::kCount ? count : 1;
      if (family != Family::kPositive) continue;
      value =
          draw_gamma(rng, amount_base + count * rates.hyper.amount_shape) / rates.hyper.amount_rate;
      relation.amounts.push_back(value);
    }
  }
  return data;
}

}  // namespace

std::vector<double> alternate_data_and_sweeps(Observations& data, Family family,
                                              std::int64_t sweeps, bool regroups_alone, Sweep sweep,
                                              State& state) {
  std::vector<double> out;
  const auto append = [&out](const std::vector<double>& values) {
    out.insert(out.end(), values.begin(), values.end());
  };
  const auto family_of = [&](Index row) {
    return row < data.nodes ? family : row % 2 == 0 ? Family::kBinary : Family::kCount;
  };
  std::vector<std::vector<double>> seen(data.relations.size());
  for (sweep.streams.sweep = 1; sweep.streams.sweep <= sweeps; ++sweep.streams.sweep) {
    Rng rng = sweep.streams(Step::kStart);
    for (std::size_t r = 0; r < seen.size(); ++r) {
      seen[r] = redraw_data(data.relations[r], family_of, state, state.relations[r],
                            sweep.settings.prior.amount_base, rng);
    }
    Sampler sampler(data, sweep.settings);
    if (regroups_alone && sweep.streams.sweep % 2 == 0) {
      regroup(state, sampler.partners(data), sweep);
    } else {
      sampler.draw_units(state, sweep, false);
      sampler.draw_parameters(state, sweep);
      sampler.jump(state, sweep);
    }

    append(dense_rows(state));
    for (const Node& node : state.nodes) out.push_back(node.shape);
    for (const Node& node : state.nodes) out.push_back(node.rate);
    append({state.shape_rates.begin(), state.shape_rates.end()});
    for (std::size_t r = 0; r < seen.size(); ++r) {
      const Rates& rates = state.relations[r];
      const Hyperparameters& hyper = rates.hyper;
      append(dense_interactions(rates));
      append(rates.weights);
      append({hyper.mass, hyper.weight_rate, hyper.cohesion, hyper.interaction_rate,
              hyper.background, hyper.amount_shape, hyper.amount_rate});
      append(rates.scales.sender.values);
      append(second_scales(rates).values);
      append({rates.scales.sender.shape, second_scales(rates).shape});
      append(seen[r]);
    }
  }
  return out;
}

}  // namespace epmnet
