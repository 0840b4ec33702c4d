// Step 0, ties: shares the ties of one strand among its regimes and its echoes. Each regime is then
// a network of counts, for which every other step is what it is for any relation.
#pragma once

#include <cstdint>
#include <vector>

#include "epm/edge_step.h"

namespace epmnet {

class TieStep {
 public:
  explicit TieStep(std::size_t strand) : strand_(strand) {}

  // Gives each regime's edge step its edges. Returns the strand's log-likelihood, but for the
  // regimes' EdgeStep::observed_rate().
  double share_ties(const State& state, std::vector<EdgeStep>& steps, const Sweep& sweep);
  // The profiles, the echoes, and any law of the weights.
  void draw_rates(State& state, const Sweep& sweep) const;

 private:
  struct Tally {
    std::vector<std::int64_t> slice_units;  // As the profiles are laid out.
    std::vector<std::int64_t> echo_units;
    double log_likelihood = 0;
  };

  Tally share_block(std::size_t block, const State& state, const Sweep& sweep);

  std::size_t strand_;
  Tally tally_;
  std::vector<std::int64_t> pair_units_;  // By pair, then regime.
  std::vector<Index> tie_units_;          // With positive weights.
};

}  // namespace epmnet
