// A stretch of one chain: sweeps, the growth of the truncation, and what is recorded on the way.
#pragma once

#include <cstdint>
#include <mutex>
#include <optional>
#include <vector>

#include "epm/sampler.h"
#include "epm/truncation.h"

namespace epmnet {

struct Schedule {
  std::int64_t first_sweep = 1;
  std::int64_t last_sweep = 0;
  std::int64_t burnin = 0;
  std::int64_t trace_every = 1;    // Counted from the first sweep after burn-in.
  std::vector<std::int64_t> keep;  // The sweeps to store, in order.
  Truncation truncation;
  bool timed = false;
};

struct TraceRow {
  std::int64_t sweep;
  double log_likelihood;
  Index active;  // Components that hold a unit.
  Index components;
  double units;
  Hyperparameters hyper;  // The rest are those of the network.
  double shape_rate;
  BySide<double> scale_shapes;
};

struct Record {
  std::vector<TraceRow> trace;
  std::vector<Draw> draws;
  double edge_seconds = 0;  // If timed: the processor's, in the edge step and the jumps.
};

// Hands each chain a copy of one sampler. That is made when the first chain has started, so that a
// lone chain never holds it beside the start's working memory.
class SamplerSource {
 public:
  Sampler copy(const Observations& data, const Settings& settings) {
    const std::lock_guard<std::mutex> lock(mutex_);
    if (!original_) original_.emplace(data, settings);
    return *original_;
  }

 private:
  std::mutex mutex_;
  std::optional<Sampler> original_;
};

// Advances `progress` once a sweep. `sweep.streams.sweep` is ignored.
Record run_chain(const Schedule& schedule, Sampler sampler, Sweep sweep, State& state,
                 Progress& progress);

}  // namespace epmnet
