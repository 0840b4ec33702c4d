#include "epm/start/start.h"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "core/shared_loop.h"

namespace epmnet {
namespace {

// An edge's part in a sum by component.
struct Share {
  Index component;
  Index uncounted;  // The edges in it that have no count.
  double size;
};

// Sorts each row, and makes one of the shares that agree in their component. These come first in
// the row, and their number is returned.
std::vector<std::size_t> merge(SparseRows<Share>& rows, Team& team) {
  constexpr std::size_t kTaskRows = 64;
  std::vector<std::size_t> sizes(rows.size());
  for_each_index(team, rows.size(), kTaskRows, [&](std::size_t row) {
    const Span<Share> shares = rows[row];
    std::sort(shares.begin(), shares.end(),
              [](const Share& a, const Share& b) { return a.component < b.component; });
    std::size_t size = 0;
    for (const Share& share : shares) {
      if (size > 0 && shares[size - 1].component == share.component) {
        shares[size - 1].size += share.size;
        shares[size - 1].uncounted += share.uncounted;
      } else {
        shares[size++] = share;
      }
    }
    sizes[row] = size;
  });
  return sizes;
}

double units_of(const Relation& relation, std::size_t edge) {
  return relation.amounts.empty() ? std::max(relation.counts[edge], 1U) : relation.amounts[edge];
}

// Sets the scales that are learned. Returns for each row the units that a weight of 1 stands for:
// those of an average linked row with its scales.
std::vector<double> start_scales(Rates& rates) {
  const Relation& relation = *rates.relation;
  const std::size_t rows = relation.presence.sender.size();
  BySide<std::vector<double>> units{std::vector<double>(rows), std::vector<double>(rows)};
  for (std::size_t e = 0; e < relation.edges.size(); ++e) {
    units.sender[relation.edges[e].from] += units_of(relation, e);
    units[relation.opposite(Side::kSender)][relation.edges[e].to] += units_of(relation, e);
  }
  std::vector<double> per_weight(rows);
  for (const Side side : relation.sides()) {
    const std::vector<double>& own = units[side];
    const auto linked = std::count_if(own.begin(), own.end(), [](double sum) { return sum > 0; });
    const double mean =
        std::accumulate(own.begin(), own.end(), 0.0) / std::max(static_cast<double>(linked), 1.0);
    for (std::size_t i = 0; i < rows; ++i) {
      double& scale = rates.scales[side].values[i];
      if (relation.learns_scales && scale > 0) {
        const bool on_both = relation.presence[relation.opposite(side)][i] == Presence::kSeen;
        scale = (own[i] + 1) / ((on_both ? (units.sender[i] + units.receiver[i]) / 2 : mean) + 1);
      }
      per_weight[i] += scale * mean;
    }
    rates.scales[side].shape = 2;
  }
  return per_weight;
}

// A row's weight in a component follows its units there. Also sets the scales.
SparseRows<Affiliation> start_rows(State& state, const StartEdges& edges, const Sweep& sweep) {
  const bool binary = sweep.settings.model->binary_rows;
  std::vector<std::vector<double>> per_weight;
  for (Rates& rates : state.relations) per_weight.push_back(start_scales(rates));
  SparseRows<Share> ends;
  ends.assign(state.nodes.size(), [&](const auto& add) {
    for (std::size_t r = 0; r < per_weight.size(); ++r) {
      const Relation& relation = state.data->relations[r];
      for (std::size_t e = 0; e < relation.edges.size(); ++e) {
        const NodePair components = edges.ends[r][e];
        if (components.from == kBackground) continue;
        const auto [from, to] = relation.edges[e];
        add(from, Share{components.from, 0, units_of(relation, e) / per_weight[r][from]});
        add(to, Share{components.to, 0, units_of(relation, e) / per_weight[r][to]});
      }
    }
  });
  SparseRows<Affiliation> rows;
  const std::vector<std::size_t> sizes = merge(ends, sweep.team);
  rows.entries.reserve(std::accumulate(sizes.begin(), sizes.end(), std::size_t{0}));
  for (std::size_t i = 0; i < ends.size(); ++i) {
    for (const Share& share : Span<const Share>(ends[i].begin(), sizes[i])) {
      rows.entries.push_back({share.component, stored_value(binary ? 1 : share.size, true), 0});
    }
    rows.end_row();
  }
  return rows;
}

// An edge that is not counted stands for several units where its two components are dense.
double units_per_edge(double edges, NodePair between, const BySide<std::vector<double>>& members,
                      const Relation& relation) {
  constexpr double kDensest = 0.98;
  const double senders = members.sender[between.from];
  const double pairs = !relation.ordered && between.from == between.to
                           ? pairs_among(senders)
                           : senders * members[relation.opposite(Side::kSender)][between.to];
  const double density = std::min(edges / pairs, kDensest);
  return -std::log1p(-density) / density;
}

// For each component, its edges with each other one, but for those of the background.
SparseRows<Share> edges_by_component(const Rates& rates, const std::vector<NodePair>& ends) {
  const Relation& relation = *rates.relation;
  SparseRows<Share> units;
  units.assign(rates.components(), [&](const auto& add) {
    for (std::size_t e = 0; e < ends.size(); ++e) {
      auto [first, second] = ends[e];
      if (!relation.ordered && first > second) std::swap(first, second);
      if (first == kBackground) continue;
      add(first, Share{second, relation.counts[e] == 0 ? 1U : 0U, units_of(relation, e)});
    }
  });
  return units;
}

// Sets Lambda and epsilon. Returns the units that they expect.
double start_interactions(const State& state, Rates& rates, const std::vector<NodePair>& ends,
                          Team& team) {
  const Relation& relation = *rates.relation;
  double background = 0;
  for (std::size_t e = 0; e < ends.size(); ++e) {
    if (ends[e].from == kBackground) background += units_of(relation, e);
  }
  SparseRows<Share> units = edges_by_component(rates, ends);
  const std::vector<std::size_t> sizes = merge(units, team);

  BySide<std::vector<double>> members;
  for (const Side side : relation.sides()) {
    members[side].resize(rates.components());
    for (std::size_t i = 0; i < state.nodes.size(); ++i) {
      if (rates.scales[side].values[i] == 0) continue;
      for (const Affiliation& entry : state.nodes[i].row) ++members[side][entry.component];
    }
  }
  const ColumnTotals totals(state, rates);
  double expected = 0;
  for (Index k = 0; k < rates.components(); ++k) {
    for (auto [l, uncounted, size] : Span<const Share>(units[k].begin(), sizes[k])) {
      if (uncounted > 0) size *= units_per_edge(uncounted, {k, l}, members, relation);
      const double rate = size / totals.exposure(k, l);
      rates.interactions.pairs.push_back({k, l, stored_value(rate, true), 0});
      expected += size;
    }
  }
  rates.index();
  if (relation.model->background) {
    rates.hyper.background =
        std::max(background, state.data->nodes / 2.0) / std::max(totals.pairs, 1.0);
  }
  return expected;
}

// r and xi start where the prior expects about as many entries of Lambda as there are.
void start_hyperparameters(Rates& rates, Index filled, double units, const Prior& prior) {
  const Relation& relation = *rates.relation;
  Hyperparameters& hyper = rates.hyper;
  double between = 0;
  double sum = 0;
  for (const Interaction& pair : rates.interactions.pairs) {
    between += pair.first != pair.second ? 1 : 0;
    sum += pair.rate;
  }
  if (relation.model->interacting) {
    hyper.mass = std::sqrt(1 + between / 2 / static_cast<double>(relation.sides().size()));
    hyper.cohesion = filled / hyper.mass;
    hyper.interaction_rate = std::max(filled / sum, 2 * relation.least_rate);
  } else {
    hyper.mass = std::sqrt(filled);
    hyper.weight_rate = std::max(1.0, 2 * relation.least_rate);
  }
  rates.weights.assign(rates.components(), hyper.mass / filled);
  if (!relation.amounts.empty()) {
    hyper.amount_shape = 1;
    hyper.amount_rate = (units + prior.amount_base * static_cast<double>(relation.amounts.size())) /
                        std::accumulate(relation.amounts.begin(), relation.amounts.end(), 0.0);
  }
}

// An inferred f0 starts where the prior expects about as many entries as there are.
void start_shape_rates(State& state, const Prior& prior) {
  std::array<double, kRowKinds> cells{};
  std::array<double, kRowKinds> entries{};
  for (std::size_t i = 0; i < state.nodes.size(); ++i) {
    cells[state.data->kinds[i]] += state.components();
    entries[state.data->kinds[i]] += static_cast<double>(state.nodes[i].row.size());
  }
  for (std::size_t kind = 0; kind < kRowKinds; ++kind) {
    state.shape_rates[kind] =
        prior.learn_node_shape_rate && cells[kind] > 0
            ? prior.node_shape.shape * cells[kind] / std::max(entries[kind], 1.0)
            : prior.node_shape.rate;
  }
}

}  // namespace

State start_state(const Observations& data, const Truncation& truncation, Index most_filled,
                  Init init, const Sweep& sweep) {
  const StartEdges edges = start_edges(data, most_filled, init, sweep);
  const Index components = truncation.around(edges.count);
  sweep.team.check();

  State state;
  state.data = &data;
  state.nodes.assign(data.rows(), {{}, 1.0 / components, 1});
  for (const Relation& relation : data.relations)
    state.relations.emplace_back(relation, components);
  state.adopt_rows(start_rows(state, edges, sweep));
  for (std::size_t r = 0; r < state.relations.size(); ++r) {
    sweep.team.check();
    const double units = start_interactions(state, state.relations[r], edges.ends[r], sweep.team);
    start_hyperparameters(state.relations[r], edges.count, units, sweep.settings.prior);
  }
  start_shape_rates(state, sweep.settings.prior);
  return state;
}

}  // namespace epmnet
