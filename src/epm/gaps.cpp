#include "epm/gaps.h"

#include <algorithm>
#include <utility>

namespace epmnet {
namespace {

struct Weighted {
  double cumulative;
  Index label;
};

void cumulate(Span<Weighted> options) {
  double sum = 0;
  for (Weighted& option : options) option.cumulative = sum += option.cumulative;
}

double total(Span<const Weighted> options) {
  return options.empty() ? 0 : options[options.size() - 1].cumulative;
}

Index draw_label(Span<const Weighted> options, Rng& rng) {
  const double target = rng.uniform() * total(options);
  const auto is_below = [target](const Weighted& option) { return option.cumulative < target; };
  return std::partition_point(options.begin(), options.end() - 1, is_below)->label;
}

SparseRows<Weighted> nodes_by_component(const State& state, const Scales& scales) {
  SparseRows<Weighted> columns;
  columns.assign(state.components(), [&](const auto& add) {
    for (Index i = 0; i < state.data->nodes; ++i) {
      if (scales.values[i] == 0) continue;
      for (const Affiliation& entry : state.nodes[i].row) {
        add(entry.component, Weighted{scales.values[i] * entry.weight, i});
      }
    }
  });
  for (std::size_t k = 0; k < columns.size(); ++k) cumulate(columns[k]);
  return columns;
}

// A pair that is unknown in every slice is imputed by the edge step.
bool is_gap(const Strand& strand, const Relation& relation, Strand::Gap gap) {
  const auto [from, to, slice] = gap;
  const auto has = [](const auto& sorted, const auto& value) {
    return std::binary_search(sorted.begin(), sorted.end(), value);
  };
  const auto precedes = [](NodePair a, NodePair b) {
    return std::pair(a.from, a.to) < std::pair(b.from, b.to);
  };
  return from != to &&
         (has(strand.gaps, gap) || has(strand.absences, Strand::Absence{from, slice}) ||
          has(strand.absences, Strand::Absence{to, slice})) &&
         !std::binary_search(relation.missing.begin(), relation.missing.end(), NodePair{from, to},
                             precedes);
}

}  // namespace

std::vector<Strand::Gap> impute_gaps(const State& state, const Rates& regime, const Strand& strand,
                                     Span<const double> profile, const Sweep& sweep) {
  std::vector<Strand::Gap> imputed;
  if (strand.gaps.empty() && strand.absences.empty()) return imputed;
  const Relation& relation = *regime.relation;
  BySide<SparseRows<Weighted>> columns;
  for (const Side side : relation.sides()) {
    columns[side] = nodes_by_component(state, regime.scales[side]);
  }
  std::vector<Weighted> slices;
  for (Index t = 0; t < profile.size(); ++t) slices.push_back({profile[t], t});
  cumulate({slices.data(), slices.size()});

  Rng rng = sweep.streams(Step::kGaps);
  for (const Interaction& pair : regime.interactions.pairs) {
    const Span<const Weighted> first = columns.sender[pair.first];
    const Span<const Weighted> second = columns[relation.opposite(Side::kSender)][pair.second];
    // On the diagonal, each unordered pair of nodes can be drawn in either order.
    const double mean = pair.rate * total(first) * total(second) /
                        (pair.first == pair.second && !relation.ordered ? 2 : 1);
    for (std::int64_t units = draw_poisson(rng, mean); units > 0; --units) {
      sweep.team.check();
      Index from = draw_label(first, rng);
      Index to = draw_label(second, rng);
      if (!relation.ordered && from > to) std::swap(from, to);
      const Strand::Gap gap{from, to, draw_label({slices.data(), slices.size()}, rng)};
      if (is_gap(strand, relation, gap)) imputed.push_back(gap);
    }
  }
  return imputed;
}

}  // namespace epmnet
