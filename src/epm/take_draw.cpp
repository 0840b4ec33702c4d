#include "epm/take_draw.h"

#include <algorithm>
#include <numeric>
#include <utility>

#include "core/shared_loop.h"

namespace epmnet {
namespace {

// Of each node's row, the entries that hold units, or all of them, in order of component.
SparseRows<Affiliation> take_rows(Span<const Node> nodes, bool whole, Team& team) {
  constexpr std::size_t kTaskRows = 4096;
  const auto is_kept = [whole](const Affiliation& entry) { return whole || entry.units > 0; };
  SparseRows<Affiliation> rows;
  rows.start.resize(nodes.size() + 1);
  for_each_index(team, nodes.size(), kTaskRows, [&](std::size_t i) {
    const Span<Affiliation> row = nodes[i].row;
    rows.start[i + 1] = static_cast<std::size_t>(std::count_if(row.begin(), row.end(), is_kept));
  });
  std::partial_sum(rows.start.begin(), rows.start.end(), rows.start.begin());
  rows.entries.resize(rows.start.back());
  for_each_index(team, nodes.size(), kTaskRows, [&](std::size_t i) {
    const Span<Affiliation> row = nodes[i].row;
    std::sort(rows[i].begin(), std::copy_if(row.begin(), row.end(), rows[i].begin(), is_kept),
              [](const Affiliation& a, const Affiliation& b) { return a.component < b.component; });
  });
  return rows;
}

// For the nodes. An unseen one has its prior mean.
std::vector<double> node_scales(const State& state, const Rates& rates, Side side) {
  std::vector<double> scales(state.data->nodes);
  for (std::size_t i = 0; i < scales.size(); ++i) {
    const bool unseen = rates.relation->presence[side][i] == Presence::kUnseen;
    scales[i] = unseen ? 1 : rates.scales[side].values[i];
  }
  return scales;
}

// A draw holds one exposure for each mode. A node's own differs from it by its scales, and is
// taken as a multiple of it, which goes into the node's residual shape and rate.
std::vector<double> pool_exposure(const State& state, const std::vector<RoleTotal>& offered,
                                  RowKind kind, Draw& draw) {
  const Observations& data = *state.data;
  std::vector<double> pooled(state.components());
  std::vector<double> share(data.roles.size());
  for (std::size_t r = 0; r < share.size(); ++r) {
    const Role role = data.roles[r];
    const std::vector<Presence>& presence = data.relations[role.relation].presence[role.side];
    bool is_played = false;
    for (Index i = 0; i < data.nodes && !is_played; ++i) {
      is_played = data.kinds[i] == kind && presence[i] == Presence::kSeen;
    }
    for (std::size_t k = 0; is_played && k < pooled.size(); ++k) {
      pooled[k] += offered[r].rates[k];
      share[r] += offered[r].rates[k];
    }
  }
  const double total = std::accumulate(share.begin(), share.end(), 0.0);
  for (Index i = 0; total > 0 && i < data.nodes; ++i) {
    if (data.kinds[i] != kind) continue;
    constexpr double kLeastMultiple = 1e-6;
    double multiple = 0;
    for (std::size_t r = 0; r < share.size(); ++r)
      multiple += state.scale(data.roles[r], i) * share[r];
    multiple = std::max(multiple / total, kLeastMultiple);
    draw.residual_shape[i] /= multiple;
    draw.residual_rate[i] = std::max(draw.residual_rate[i] / multiple, 1e-30);
  }
  return pooled;
}

AttributeDraw take_attributes(const State& state, const Rates& rates, const ColumnTotals& totals,
                              bool whole_rows, Team& team) {
  const Index nodes = state.data->nodes;
  AttributeDraw draw;
  draw.loadings =
      take_rows({state.nodes.data() + nodes, state.nodes.size() - nodes}, whole_rows, team);
  for (Index v = nodes; v < state.nodes.size(); ++v) {
    const double scale = rates.scales.receiver.values[v];
    for (Affiliation& entry : draw.loadings[v - nodes]) {
      entry.weight =
          stored_value(scale * entry.weight * rates.interactions.diagonal(entry.component), true);
    }
    draw.background.push_back(scale * rates.hyper.background);
  }
  rates.interactions.multiply(Side::kSender, totals.sums.receiver, draw.exposure);
  draw.exposure.resize(state.components());
  draw.activity = node_scales(state, rates, Side::kSender);
  draw.activity_shape = rates.scales.sender.shape;
  return draw;
}

std::vector<Interaction> positive_interactions(const Rates& rates) {
  std::vector<Interaction> pairs;
  std::copy_if(rates.interactions.pairs.begin(), rates.interactions.pairs.end(),
               std::back_inserter(pairs), [](const Interaction& pair) { return pair.rate > 0; });
  pairs.shrink_to_fit();
  return pairs;
}

// The sum of the network's relations.
std::vector<Interaction> pool_interactions(const State& state) {
  std::vector<Interaction> pooled = positive_interactions(state.relations.front());
  const auto key = [](const Interaction& pair) { return std::pair(pair.first, pair.second); };
  const auto precedes = [&](const Interaction& a, const Interaction& b) { return key(a) < key(b); };
  for (std::size_t r = 1; r < state.data->network_relations; ++r) {
    const std::vector<Interaction> more = positive_interactions(state.relations[r]);
    std::vector<Interaction> both;
    std::merge(pooled.begin(), pooled.end(), more.begin(), more.end(), std::back_inserter(both),
               precedes);
    pooled.clear();
    for (const Interaction& pair : both) {
      if (pooled.empty() || precedes(pooled.back(), pair)) {
        pooled.push_back(pair);
      } else {
        pooled.back().rate = stored_value(pooled.back().rate + pair.rate, true);
        pooled.back().units += pair.units;
      }
    }
  }
  return pooled;
}

// The mean over the network's relations.
std::vector<double> pool_scales(const State& state, Side side) {
  std::vector<double> pooled(state.data->nodes);
  const std::size_t relations = state.data->network_relations;
  for (std::size_t r = 0; r < relations; ++r) {
    const std::vector<double> own = node_scales(state, state.relations[r], side);
    for (std::size_t i = 0; i < own.size(); ++i)
      pooled[i] += own[i] / static_cast<double>(relations);
  }
  return pooled;
}

StrandDraw take_strand(const State& state, const Strand& strand, const StrandRates& own) {
  const Hyperparameters& hyper = state.relations[strand.first_regime].hyper;
  StrandDraw draw{{}, own.echoes, hyper.amount_shape, hyper.amount_rate};
  for (std::size_t b = 0; b < strand.regimes; ++b) {
    const Rates& rates = state.relations[strand.first_regime + b];
    const double* profile = &own.profiles[b * strand.slices];
    draw.regimes.push_back({positive_interactions(rates),
                            node_scales(state, rates, Side::kSender),
                            rates.relation->ordered ? node_scales(state, rates, Side::kReceiver)
                                                    : std::vector<double>(),
                            {profile, profile + strand.slices}});
  }
  return draw;
}

}  // namespace

Draw take_draw(const State& state, const std::vector<ColumnTotals>& totals, const Sweep& sweep) {
  const Settings& settings = sweep.settings;
  const bool whole_rows = settings.tolerance == 0 || settings.model->binary_rows;
  const Observations& data = *state.data;
  const Rates& rates = state.relations.front();
  Draw draw;
  draw.affiliations = take_rows({state.nodes.data(), data.nodes}, whole_rows, sweep.team);
  draw.residual_shape.resize(data.nodes);
  draw.residual_rate.resize(data.nodes);
  for (Index i = 0; i < data.nodes; ++i) {
    draw.residual_shape[i] = whole_rows ? 0 : state.nodes[i].shape;
    draw.residual_rate[i] = state.nodes[i].rate;
  }
  draw.interactions = pool_interactions(state);
  const std::vector<RoleTotal> offered = role_totals(state, totals);
  draw.exposure = pool_exposure(state, offered, kNode, draw);
  draw.background = rates.hyper.background;
  draw.amount_shape = rates.hyper.amount_shape;
  draw.amount_rate = rates.hyper.amount_rate;
  if (rates.relation->ordered) {
    draw.send = pool_scales(state, Side::kSender);
    draw.receive = pool_scales(state, Side::kReceiver);
    const bool has_modes = std::count(data.kinds.begin(), data.kinds.end(), kSecondMode) > 0;
    draw.receiver_exposure =
        has_modes ? pool_exposure(state, offered, kSecondMode, draw) : draw.exposure;
  }
  if (data.has_attributes()) {
    draw.attributes =
        take_attributes(state, state.relations.back(), totals.back(), whole_rows, sweep.team);
  }
  for (std::size_t s = 0; s < data.strands.size(); ++s) {
    draw.strands.push_back(take_strand(state, data.strands[s], state.strands[s]));
  }
  return draw;
}

}  // namespace epmnet
