#include "epm/chain.h"

#include <algorithm>

#include "epm/take_draw.h"

namespace epmnet {
namespace {

Index count_active(const State& state) {
  const std::vector<bool> active = active_components(state);
  return static_cast<Index>(std::count(active.begin(), active.end(), true));
}

TraceRow trace_row(const State& state, std::int64_t sweep, double log_likelihood) {
  const Rates& rates = state.relations[0];
  auto units = static_cast<double>(rates.background_units);
  for (const Interaction& pair : rates.interactions.pairs) units += static_cast<double>(pair.units);
  return {sweep,
          log_likelihood,
          count_active(state),
          state.components(),
          units,
          rates.hyper,
          state.shape_rates[kNode],
          {rates.scales.sender.shape, rates.scales.receiver.shape}};
}

// The truncation is fixed well before burn-in ends, so that the chain can settle.
bool adapts_truncation(const Schedule& schedule, std::int64_t sweep) {
  constexpr std::int64_t kSweepsBetweenChecks = 10;
  constexpr double kAdaptingShare = 0.75;
  return sweep % kSweepsBetweenChecks == 0 &&
         static_cast<double>(sweep) <= kAdaptingShare * static_cast<double>(schedule.burnin);
}

}  // namespace

Record run_chain(const Schedule& schedule, Sampler sampler, Sweep sweep, State& state,
                 Progress& progress) {
  Record record;
  const auto visit_edges = [&](const auto& step) {
    if (schedule.timed) record.edge_seconds -= processor_seconds();
    step();
    if (schedule.timed) record.edge_seconds += processor_seconds();
  };
  for (std::int64_t t = schedule.first_sweep; t <= schedule.last_sweep; ++t) {
    sweep.streams.sweep = t;
    const bool traced = (t - schedule.burnin - 1) % schedule.trace_every == 0;
    double log_likelihood = 0;
    visit_edges([&] { log_likelihood = sampler.draw_units(state, sweep, traced); });
    if (traced) record.trace.push_back(trace_row(state, t, log_likelihood));
    if (std::binary_search(schedule.keep.begin(), schedule.keep.end(), t)) {
      record.draws.push_back(take_draw(state, sampler.totals(), sweep));
    }
    if (adapts_truncation(schedule, t)) {
      const std::vector<bool> active = active_components(state);
      // Without jumps, so that every edge still has a rate from an active component.
      sampler.draw_parameters(state, sweep);
      adapt_truncation(state, active, schedule.truncation);
    } else {
      sampler.draw_parameters(state, sweep);
      visit_edges([&] { sampler.jump(state, sweep); });
    }
    progress.advance();
  }
  return record;
}

}  // namespace epmnet
