// One node of the AGM: step 2 (pi_i, then z_i), and its jump.
#include <algorithm>
#include <cmath>

#include "epm/jump_step.h"

namespace epmnet {

void draw_binary_row(Node& node, NodeExposure& exposure, RowContext& context, Rng& rng,
                     std::vector<Affiliation>& out) {
  const auto members = static_cast<double>(node.row.size());
  const double end = context.components;
  const double log_odds = draw_beta_log_odds(rng, context.prior.member_shape + members,
                                             context.prior.nonmember_shape + end - members);
  const double member = 1 / (1 + std::exp(-log_odds));
  const double nonmember = 1 / (1 + std::exp(log_odds));

  for (const Affiliation& entry : node.row) {
    if (entry.units == 0) continue;
    out.push_back({entry.component, 1, 0});
    context.holds_units[entry.component] = 1;
  }
  // No component's chance exceeds pi_i, so skip ahead at that chance and thin.
  const double mean_jump = 1 / std::log1p(std::exp(log_odds));
  double position = rng.exponential() * mean_jump;
  while (position < end) {
    const auto k = static_cast<Index>(position);
    const double no_units = std::exp(-exposure[k]);
    if (context.holds_units[k] == 0 && rng.uniform() * (nonmember + member * no_units) < no_units) {
      out.push_back({k, 1, 0});
    }
    position = k + 1 + rng.exponential() * mean_jump;
  }
  for (const Affiliation& entry : node.row) context.holds_units[entry.component] = 0;
}

// Joins or leaves one component, with pi_i integrated out.
std::optional<double> propose_flip(const Node& /*node*/, const Surroundings& around,
                                   const Prior& prior, Rng& rng, std::vector<Affiliation>& row) {
  const Index k = around.suggest(rng);
  const auto held = std::find_if(row.begin(), row.end(),
                                 [k](const Affiliation& entry) { return entry.component == k; });
  const bool joins = held == row.end();
  const auto others = static_cast<double>(row.size() - (joins ? 0 : 1));
  const double log_odds = std::log((prior.member_shape + others) /
                                   (prior.nonmember_shape + (around.components() - 1 - others))) -
                          around.exposure(k);
  if (joins) {
    row.push_back({k, 1, 0});
  } else {
    row.erase(held);
  }
  return joins ? log_odds : -log_odds;
}

}  // namespace epmnet
