// What the three baseline samplers share: the run of one chain, and the dense view of a network.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <vector>

#include "core/graph.h"
#include "core/random.h"
#include "core/tasks.h"

namespace epmnet::baseline {

struct GammaPrior {
  double shape;
  double rate;
};

struct Schedule {
  std::int64_t sweeps;
  std::int64_t burnin;
  std::int64_t draws;  // At most sweeps - burnin.

  // The kept sweeps, counted from 1, are evenly spaced and end with the last.
  [[nodiscard]] bool keeps(std::int64_t sweep) const {
    const std::int64_t after = sweep - burnin;
    const std::int64_t span = sweeps - burnin;
    return after > 0 && after * draws / span > (after - 1) * draws / span;
  }
};

// `Sampler` has sweep(rng, progress) and draw(progress).
template <typename Sampler>
auto run_chain(Sampler& sampler, const Schedule& schedule, Rng& rng, Progress& progress) {
  std::vector<decltype(sampler.draw(progress))> draws;
  for (std::int64_t sweep = 1; sweep <= schedule.sweeps; ++sweep) {
    sampler.sweep(rng, progress);
    if (schedule.keeps(sweep)) draws.push_back(sampler.draw(progress));
    progress.advance();
  }
  return draws;
}

enum class PairState : std::uint8_t { kNonEdge, kEdge, kUnobserved };

// The N x N states of all pairs. The diagonal is unobserved.
class PairTable {
 public:
  explicit PairTable(const Network& network)
      : nodes_(network.nodes), states_(nodes_ * nodes_, PairState::kNonEdge) {
    for (const NodePair pair : network.edges) set(pair, PairState::kEdge);
    for (const NodePair pair : network.missing) set(pair, PairState::kUnobserved);
    for (Index node = 0; node < network.nodes; ++node) set({node, node}, PairState::kUnobserved);
  }

  const PairState* operator[](std::size_t node) const { return &states_[node * nodes_]; }

 private:
  void set(NodePair pair, PairState state) {
    states_[pair.from * nodes_ + pair.to] = states_[pair.to * nodes_ + pair.from] = state;
  }

  std::size_t nodes_;
  std::vector<PairState> states_;
};

// The share of observed pairs that are edges, kept away from 0 and 1.
inline double smoothed_density(const Network& network) {
  const double observed = pairs_among(network.nodes) - static_cast<double>(network.missing.size());
  return (static_cast<double>(network.edges.size()) + 1) / (observed + 2);
}

inline double log_one_plus_exp(double x) {
  return std::max(x, 0.0) + std::log1p(std::exp(-std::fabs(x)));
}

}  // namespace epmnet::baseline
