#include "epm/thinning.h"

#include <algorithm>

namespace epmnet {
namespace {

struct Member {
  double cumulative;
  Affiliation* entry;
  Index node;
};

SparseRows<Member> members_by_component(State& state, const Scales& scales) {
  SparseRows<Member> columns;
  columns.assign(state.components(), [&](const auto& add) {
    for (Index i = 0; i < state.nodes.size(); ++i) {
      if (scales.values[i] == 0) continue;
      for (Affiliation& entry : state.nodes[i].row) {
        add(entry.component, Member{scales.values[i] * entry.weight, &entry, i});
      }
    }
  });
  for (std::size_t k = 0; k < columns.size(); ++k) {
    double sum = 0;
    for (Member& member : columns[k]) member.cumulative = sum += member.cumulative;
  }
  return columns;
}

double column_sum(Span<const Member> column) {
  return column.empty() ? 0 : column[column.size() - 1].cumulative;
}

// A binary search without branches, whose outcomes could not be predicted.
template <typename T, typename IsBelow>
const T* first_not_below(Span<const T> sorted, const IsBelow& is_below) {
  const T* first = sorted.begin();
  for (std::size_t size = sorted.size(); size > 1; size -= size / 2) {
    first += is_below(first[size / 2 - 1]) ? size / 2 : 0;
  }
  return first;
}

const Member& draw_member(Span<const Member> column, Rng& rng) {
  const double target = rng.uniform() * column_sum(column);
  return *first_not_below(column, [target](const Member& m) { return m.cumulative < target; });
}

bool contains(Span<const Index> sorted, Index node) {
  return !sorted.empty() && *first_not_below(sorted, [node](Index x) { return x < node; }) == node;
}

}  // namespace

Thinning::Thinning(const Relation& relation) {
  partners_.assign(relation.presence.sender.size(), [&](const auto& add) {
    for (const NodePair pair : relation.missing) {
      add(pair.from, pair.to);
      if (!relation.ordered) add(pair.to, pair.from);
    }
  });
}

std::vector<NodePair> Thinning::impute(State& state, Rates& rates, const Sweep& sweep) const {
  const Relation& relation = *rates.relation;
  std::vector<NodePair> imputed;
  Rng rng = sweep.streams(Step::kMissing);
  BySide<SparseRows<Member>> columns;
  for (const Side side : relation.sides()) {
    columns[side] = members_by_component(state, rates.scales[side]);
  }
  for (Interaction& pair : rates.interactions.pairs) {
    const Span<const Member> first = columns.sender[pair.first];
    const Span<const Member> second = columns[relation.opposite(Side::kSender)][pair.second];
    // On the diagonal, each unordered pair of nodes can be drawn in either order.
    const double mean = pair.rate * column_sum(first) * column_sum(second) /
                        (pair.first == pair.second && !relation.ordered ? 2 : 1);
    for (std::int64_t units = draw_poisson(rng, mean); units > 0; --units) {
      sweep.team.check();
      const Member& one = draw_member(first, rng);
      const Member& other = draw_member(second, rng);
      if (!contains(partners_[one.node], other.node)) continue;
      ++one.entry->units;
      ++other.entry->units;
      ++pair.units;
      if (relation.learns_scales) {
        ++rates.scales.sender.units[one.node];
        ++rates.scales[relation.opposite(Side::kSender)].units[other.node];
      }
      imputed.push_back({one.node, other.node});
    }
  }
  const std::size_t pairs = relation.missing.size();
  const std::int64_t background =
      draw_poisson(rng, rates.hyper.background * static_cast<double>(pairs));
  rates.background_units += background;
  for (std::int64_t unit = 0; unit < background; ++unit) {
    imputed.push_back(relation.missing[rng.below(pairs)]);
  }
  return imputed;
}

}  // namespace epmnet
