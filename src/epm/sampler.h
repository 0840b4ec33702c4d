// One sweep. docs/sampler.md numbers its steps. The rates go before the nodes here, so that the
// edges and the rates share one pass over the rows for the exposure.
#pragma once

#include <memory>

#include "epm/edge_step.h"
#include "epm/jump_step.h"
#include "epm/node_step.h"
#include "epm/tie_step.h"

namespace epmnet {

// A sweep has two halves, because the state is worth recording between them, while it holds units.
// Copies share all that follows from the data alone, so chains hold the edges once.
class Sampler {
 public:
  Sampler(const Observations& data, const Settings& settings);

  // Steps 3 and 1. Returns the network's log-likelihood if `measure` is set.
  double draw_units(State& state, const Sweep& sweep, bool measure);
  // Steps 4 to 6 and step 2, after which the state holds no units.
  void draw_parameters(State& state, const Sweep& sweep);
  // On the sweeps that have them, the moves with the units summed out.
  void jump(State& state, const Sweep& sweep);

  // Each row's partners, as of the last draw of the units.
  const PartnerLists& partners(const Observations& data);
  // Valid between the halves.
  [[nodiscard]] const std::vector<ColumnTotals>& totals() const { return totals_; }

 private:
  std::vector<TieStep> tie_steps_;
  std::vector<EdgeStep> edge_steps_;
  NodeStep node_step_;
  std::vector<ColumnTotals> totals_;
  std::shared_ptr<const PartnerLists> partners_;
};

}  // namespace epmnet
