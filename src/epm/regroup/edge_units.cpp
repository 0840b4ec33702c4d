#include "epm/regroup/edge_units.h"

#include <algorithm>
#include <utility>

namespace epmnet {

template <typename Work>
void EdgeUnits::with_row(Index row, const Work& work) {
  const Span<const Affiliation> entries = state_.nodes[row].row;
  for (const Affiliation& entry : entries) dense_row_[entry.component] = entry.weight;
  work();
  for (const Affiliation& entry : entries) dense_row_[entry.component] = 0;
}

EdgeUnits::EdgeUnits(const State& state, const PartnerLists& lists, const Team& team, Rng& rng)
    : state_(state),
      bundles_in_(state.components()),
      sizes_(state.components()),
      dense_row_(state.components()) {
  // The end of higher degree lists an edge, so that a hub's long row is laid out only once.
  const auto rank = [&](Index row) { return std::pair(lists[row].size(), row); };
  edges_.reserve(lists.entries.size() / 2);
  bundles_.reserve(lists.entries.size());
  for (Index i = 0; i < lists.size(); ++i) {
    team.check();
    with_row(i, [&] {
      for (const Partner partner : lists[i]) {
        if (rank(partner.node) > rank(i)) continue;
        const Role role = state.data->roles[partner.role];
        const NodePair rows =
            role.side == Side::kSender ? NodePair{i, partner.node} : NodePair{partner.node, i};
        edges_.push_back({rows, partner.count, role.relation, kNone});
        draw_rest(static_cast<Index>(edges_.size() - 1), partner.node, kNone, 0, rng);
      }
    });
  }
  edges_at_.assign(lists.size(), [&](const auto& add) {
    for (Index e = 0; e < edges_.size(); ++e) {
      add(edges_[e].rows.from, e);
      add(edges_[e].rows.to, e);
    }
  });
}

double EdgeUnits::scale(Index edge) const {
  const NodePair rows = edges_[edge].rows;
  return state_.relations[edges_[edge].relation].pair_scale(Side::kSender, rows.from, rows.to);
}

WeightedChoice EdgeUnits::find_routes(Index edge, Index other, Index without) {
  const Rates& rates = state_.relations[edges_[edge].relation];
  const bool sends = edges_[edge].rows.from == other;
  const Side side = sends ? Side::kSender : rates.relation->opposite(Side::kSender);
  const Span<const Affiliation> row = state_.nodes[other].row;
  std::size_t most = 2;
  for (const Affiliation& entry : row)
    most += rates.interactions.links(side, entry.component).size();
  if (routes_.size() < most) {
    routes_.resize(most);
    options_.resize(most);
  }
  if (without != kNone) dense_row_[without] = 0;
  WeightedChoice choice(options_);
  Index route = 0;
  for (const Affiliation& entry : row) {
    if (entry.component == without) continue;
    for (const Interactions::Link link : rates.interactions.links(side, entry.component)) {
      routes_[route] = {entry.component, link.component};
      choice.offer(route++, double{link.rate} * entry.weight * dense_row_[link.component]);
    }
  }
  routes_[route] = {kNone, kNone};
  choice.offer(route, rates.hyper.background);
  return choice;
}

void EdgeUnits::draw_rest(Index edge, Index other, Index without, std::int64_t own, Rng& rng) {
  WeightedChoice choice = find_routes(edge, other, without);
  const double rate = choice.total() * scale(edge);
  std::int64_t units = edges_[edge].count - own;
  if (edges_[edge].count == 0) {
    units =
        own > 0 ? draw_poisson(rng, rate) : draw_positive_poisson(rng, rate, chance_of_edge(rate));
  }
  const bool sends = edges_[edge].rows.from == other;
  choice.share_out(rng, units, [&](Index route, std::int64_t share) {
    const NodePair found = routes_[route];
    add(edge, sends ? found : NodePair{found.to, found.from}, share);
  });
}

double EdgeUnits::rate_without(Index edge, Index component) {
  const NodePair rows = edges_[edge].rows;
  double rate = 0;
  with_row(rows.from, [&] { rate = find_routes(edge, rows.to, component).total(); });
  return rate * scale(edge);
}

void EdgeUnits::redraw(Index edge, Index component, std::int64_t own, Rng& rng) {
  for (Index id = edges_[edge].first_bundle; id != kNone; id = bundles_[id].next) remove(id);
  edges_[edge].first_bundle = kNone;
  const NodePair rows = edges_[edge].rows;
  with_row(rows.from, [&] { draw_rest(edge, rows.to, component, own, rng); });
  add(edge, {component, component}, own);
}

void EdgeUnits::add(Index edge, NodePair components, std::int64_t units) {
  if (units == 0) return;
  Index& first = edges_[edge].first_bundle;
  for (Index id = first; id != kNone; id = bundles_[id].next) {
    Bundle& bundle = bundles_[id];
    if (bundle.units > 0 && bundle.components.from == components.from &&
        bundle.components.to == components.to) {
      bundle.units += units;
      return;
    }
  }
  bundles_.push_back({edge, components, first, units});
  first = static_cast<Index>(bundles_.size() - 1);
  if (components.from == kNone) return;
  bundles_in_[components.from].push_back(first);
  if (components.to != components.from) bundles_in_[components.to].push_back(first);
  ++sizes_[components.from];
  ++sizes_[components.to];
}

void EdgeUnits::remove(Index bundle) {
  const NodePair components = bundles_[bundle].components;
  if (std::exchange(bundles_[bundle].units, 0) == 0 || components.from == kNone) return;
  --sizes_[components.from];
  --sizes_[components.to];
}

const std::vector<Index>& EdgeUnits::bundles_in(Index component) {
  std::vector<Index>& ids = bundles_in_[component];
  const auto is_removed = [this](Index id) { return bundles_[id].units == 0; };
  ids.erase(std::remove_if(ids.begin(), ids.end(), is_removed), ids.end());
  return ids;
}

Index EdgeUnits::draw_component(Index edge, Index row, Rng& rng) const {
  std::int64_t seen = 0;
  NodePair chosen{kNone, kNone};
  for (Index id = edges_[edge].first_bundle; id != kNone; id = bundles_[id].next) {
    if (bundles_[id].units == 0) continue;
    seen += bundles_[id].units;
    if (rng.below(seen) < bundles_[id].units) chosen = bundles_[id].components;
  }
  return edges_[edge].rows.from == row ? chosen.from : chosen.to;
}

}  // namespace epmnet
