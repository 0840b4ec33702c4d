#include "epm/start_chain.h"

#include <algorithm>
#include <utility>

#include "epm/model.h"

namespace epmnet {
namespace {

// One strand's pairs as a plain binary network.
Observations strand_alone(const Observations& data, const Strand& strand) {
  Observations alone;
  alone.nodes = data.nodes;
  alone.kinds.assign(data.kinds.begin(), data.kinds.begin() + data.nodes);
  Relation relation = data.relations[strand.first_regime];
  relation.learns_scales = data.flattened->relations.front().learns_scales;
  relation.edges = strand.pairs;
  relation.counts.assign(strand.pairs.size(), 0);
  alone.add(std::move(relation));
  alone.network_relations = 1;
  return alone;
}

Index count_filled(const State& state) {
  Index filled = 0;
  for (const Node& node : state.nodes) {
    for (const Affiliation& entry : node.row) filled = std::max(filled, entry.component + 1);
  }
  return filled;
}

// Appends a start's rates between its first `size` components, which go after the first `offset`.
void add_interactions(const Rates& start, Index size, Index offset, double share, Rates& rates) {
  for (const Interaction& pair : start.interactions.pairs) {
    if (pair.first >= size || pair.second >= size) continue;
    rates.interactions.pairs.push_back({pair.first + offset, pair.second + offset,
                                        stored_value(pair.rate * share, pair.rate > 0), 0});
  }
}

Rates start_regime(const Rates& flattened, const Relation& relation) {
  Rates rates(relation, flattened.components());
  rates.weights = flattened.weights;
  rates.hyper = flattened.hyper;
  for (const Side side : relation.sides()) {
    std::vector<double>& scales = rates.scales[side].values;
    for (std::size_t i = 0; i < scales.size(); ++i) scales[i] *= flattened.scales[side].values[i];
    rates.scales[side].shape = 2;
  }
  return rates;
}

// Each regime has its own stretch of time.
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

State start_chain(const Observations& data, const Truncation& truncation, Index most_filled,
                  Init init, const Sweep& sweep) {
  if (data.strands.empty()) return start_state(data, truncation, most_filled, init, sweep);
  constexpr double kOwnShare = 0.5;
  const auto strands = static_cast<Index>(data.strands.size());
  const bool has_own = strands > 1 && truncation.most > strands;
  const Index each = std::min(most_filled, truncation.most / (has_own ? strands + 1 : 1));
  State state = start_state(data.as_one_network(), truncation, each, init, sweep);
  const std::vector<Rates> pooled = std::exchange(state.relations, {});
  const Index shared = count_filled(state);
  std::vector<std::vector<Affiliation>> rows;
  for (const Node& node : state.nodes) rows.emplace_back(node.row.begin(), node.row.end());

  Index filled = shared;
  for (const Strand& strand : data.strands) {
    const auto ties = static_cast<double>(strand.ties.entries.size());
    const double per_regime = (ties + 1) / static_cast<double>(strand.regimes);
    Rates regime = start_regime(pooled.front(), data.relations[strand.first_regime]);
    const auto edges = static_cast<double>(pooled.front().relation->edges.size());
    add_interactions(pooled.front(), shared, 0, (has_own ? 1 - kOwnShare : 1) * per_regime / edges,
                     regime);
    if (has_own && !strand.pairs.empty()) {
      const Observations alone = strand_alone(data, strand);
      const State own = start_state(alone, truncation, each, init, sweep);
      const Index added = count_filled(own);
      add_interactions(own.relations.front(), added, filled,
                       kOwnShare * per_regime / static_cast<double>(strand.pairs.size()), regime);
      for (Index i = 0; i < data.nodes; ++i) {
        for (const Affiliation& entry : own.nodes[i].row) {
          rows[i].push_back({entry.component + filled, entry.weight, 0});
        }
      }
      filled += added;
    }
    for (std::size_t b = 0; b < strand.regimes; ++b) {
      regime.relation = &data.relations[strand.first_regime + b];
      state.relations.push_back(regime);
    }
    state.strands.push_back(start_strand(strand));
  }
  if (data.has_attributes()) {
    state.relations.push_back(pooled.back());
    state.relations.back().relation = &data.relations.back();
  }

  state.data = &data;
  for (Rates& rates : state.relations) {
    rates.weights.resize(std::max(truncation.around(filled), rates.components()), rates.weights[0]);
    rates.index();
  }
  SparseRows<Affiliation> joined;
  for (const std::vector<Affiliation>& row : rows) {
    joined.entries.insert(joined.entries.end(), row.begin(), row.end());
    joined.end_row();
  }
  state.adopt_rows(std::move(joined));
  return state;
}

}  // namespace epmnet
