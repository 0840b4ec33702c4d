#include "epm/partitioner.h"

#include <algorithm>

namespace epmnet {

Partitioner::Partitioner(State& state, Rates& rates, bool shared)
    : state_(&state),
      rates_(&rates),
      shared_(shared),
      psi_(state.components()),
      units_(state.components()),
      weight_(state.components()),
      place_(state.components()),
      buffer_(std::size_t{state.components()} + 2),
      route_buffer_(buffer_.size()) {}

void Partitioner::begin(Index owner, Side side) {
  owner_ = owner;
  side_ = side;
  opposite_ = rates_->relation->opposite(side);
  row_ = state_->nodes[owner].row;
  rates_->interactions.add_product(side, row_, 1, psi_);
  for (Index p = 0; p < row_.size(); ++p) {
    weight_[row_[p].component] = row_[p].weight;
    place_[row_[p].component] = p;
  }
}

void Partitioner::end(Rng& rng) {
  Interactions& interactions = rates_->interactions;
  for (const Index l : units_.touched()) {
    routes(l, true).share_out(rng, units_[l], [&](Index link, std::int64_t share) {
      add(row_[place_[interactions.links(opposite_, l)[link].component]].units, share);
      add(interactions.pairs[interactions.positions(opposite_, l)[link]].units, share);
    });
  }
  for (const Affiliation& entry : row_) weight_[entry.component] = 0;
  units_.clear();
  psi_.clear();
}

double Partitioner::draw_self_pair(Rng& rng) {
  Interactions& interactions = rates_->interactions;
  // An unordered pair of components would be counted twice.
  const double factor = scale(owner_) * (rates_->relation->ordered ? 1 : 0.5);
  WeightedChoice choice(buffer_);
  for (const Affiliation& entry : row_) {
    const Index l = entry.component;
    const double off_diagonal = psi_[l] - interactions.diagonal(l) * entry.weight;
    choice.offer(l, std::max(off_diagonal, 0.0) * entry.weight * factor);
  }
  const double rate = choice.total();
  choice.share_out(rng, draw_poisson(rng, rate), [&](Index l, std::int64_t units) {
    routes(l, false).share_out(rng, units, [&](Index link, std::int64_t share) {
      add(interactions.self_units[interactions.positions(opposite_, l)[link]], share);
    });
  });
  return rate;
}

WeightedChoice Partitioner::routes(Index l, bool with_diagonal) {
  const Span<const Interactions::Link> links = rates_->interactions.links(opposite_, l);
  const float own = weight_[l];
  if (!with_diagonal) weight_[l] = 0;
  WeightedChoice choice(route_buffer_);
  for (Index p = 0; p < links.size(); ++p) {
    choice.offer(p, double{links[p].rate} * weight_[links[p].component]);
  }
  weight_[l] = own;
  return choice;
}

}  // namespace epmnet
