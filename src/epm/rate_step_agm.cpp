// Steps 5 and 6, the rates of the AGM: those of the GP, then epsilon.
#include "epm/model.h"

namespace epmnet {

void draw_agm_rates(State& state, const ColumnTotals& totals, const Sweep& sweep) {
  draw_gp_rates(state, totals, sweep);
  // Missing pairs have been given counts, so all pairs are in epsilon's likelihood.
  const double pairs = pairs_among(static_cast<double>(state.nodes.size()));
  Rng rng = sweep.streams(Step::kBackground);
  state.hyper.background =
      sweep.settings.prior.background.draw(rng, static_cast<double>(state.background_units), pairs);
  state.background_units = 0;
}

}  // namespace epmnet
