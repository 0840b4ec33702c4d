// Gives the units of one node's pairs to components, and adds them to n_ik and M_kl.
#pragma once

#include <cstdint>
#include <vector>

#include "core/tasks.h"
#include "core/weighted_choice.h"
#include "epm/state.h"

namespace epmnet {

// With psi = Lambda phi_owner, a unit picks the partner's component l by psi_l phi_partner,l. Only
// when the owner is done are the units of each l shared out among the owner's components.
class Partitioner {
 public:
  // `shared` says that other threads add to the same counts.
  Partitioner(State& state, Rates& rates, bool shared);

  void begin(Index owner, Side side);
  void end(Rng& rng);
  // Call a little before begin().
  [[gnu::always_inline]] void prefetch(Index owner, Side side) const {
    rates_->interactions.prefetch(side, state_->nodes[owner].row);
  }

  // The ways in which the owner could link to the partner. Their total is the pair's rate, but for
  // scale().
  WeightedChoice options(Index partner) {
    const Span<Affiliation> row = state_->nodes[partner].row;
    const double* psi = psi_.data();
    WeightedChoice choice(buffer_);
    for (Index p = 0; p < row.size(); ++p) choice.offer(p, psi[row[p].component] * row[p].weight);
    choice.offer(kNoComponent, rates_->hyper.background);
    return choice;
  }

  [[nodiscard]] double scale(Index partner) const {
    return rates_->pair_scale(side_, owner_, partner);
  }

  // The pair's rate alone, for pairs that seldom hold a unit.
  [[nodiscard]] double rate(Index partner) const {
    double sum = rates_->hyper.background;
    for (const Affiliation& entry : state_->nodes[partner].row) {
      sum += psi_[entry.component] * entry.weight;
    }
    return sum * scale(partner);
  }

  void assign(Index partner, WeightedChoice& choice, std::int64_t units, Rng& rng) {
    const Span<Affiliation> row = state_->nodes[partner].row;
    if (rates_->relation->learns_scales) {
      add(rates_->scales[side_].units[owner_], units);
      add(rates_->scales[opposite_].units[partner], units);
    }
    choice.share_out(rng, units, [&](Index p, std::int64_t share) {
      if (p == kNoComponent) {
        add(rates_->background_units, share);
      } else {
        add(row[p].units, share);
        units_.add(row[p].component, share);
      }
    });
  }

  // Draws the owner's pair with itself, off Lambda's diagonal, and returns that rate.
  double draw_self_pair(Rng& rng);

 private:
  static constexpr Index kNoComponent = ~Index{0};

  void add(std::int64_t& count, std::int64_t units) const {
    if (shared_) {
      __atomic_fetch_add(&count, units, __ATOMIC_RELAXED);
    } else {
      count += units;
    }
  }
  // The owner's ways to reach component l, labelled by their place among l's links.
  WeightedChoice routes(Index l, bool with_diagonal);

  State* state_;
  Rates* rates_;
  bool shared_;
  Index owner_ = 0;
  Side side_ = Side::kSender;
  Side opposite_ = Side::kSender;
  Span<Affiliation> row_;
  Accumulator<double> psi_;
  Accumulator<std::int64_t> units_;
  std::vector<float> weight_;  // The owner's row, dense,
  std::vector<Index> place_;   // and where each entry is in it.
  std::vector<WeightedChoice::Option> buffer_;
  std::vector<WeightedChoice::Option> route_buffer_;
  [[maybe_unused]] CacheLinePadding padding_;
};

}  // namespace epmnet
