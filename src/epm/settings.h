// What stays fixed during a run.
#pragma once

#include <algorithm>
#include <cstdint>

#include "core/distributions.h"

namespace epmnet {

struct Model;

struct GammaPrior {
  double shape = 1;
  double rate = 1;

  // A draw from the conjugate posterior, kept far enough from zero to divide by.
  double draw(Rng& rng, double added_shape, double added_rate) const {
    constexpr double kSmallest = 1e-30;
    return std::max(draw_gamma(rng, shape + added_shape) / (rate + added_rate), kSmallest);
  }
};

struct Prior {
  GammaPrior node_shape;        // a_i: e0 and f0
  bool learn_node_shape_rate;   // Whether f0 is inferred,
  GammaPrior node_shape_rate;   // and its prior if so.
  GammaPrior node_rate;         // c_i
  GammaPrior mass;              // gamma0
  GammaPrior weight_rate;       // c0
  GammaPrior cohesion;          // xi
  GammaPrior interaction_rate;  // beta
  GammaPrior background;        // epsilon
  double member_shape;          // pi_i ~ Beta(member_shape, nonmember_shape)
  double nonmember_shape;
  GammaPrior scale_shape;   // alpha, of the scales that are learned
  GammaPrior amount_shape;  // These three are for positive weights: see amounts.h.
  GammaPrior amount_rate;
  double amount_base;
};

// The two exact ways to draw the counts of missing pairs.
enum class Imputation : std::uint8_t { kCheaper, kVisit, kThin };

// The Metropolis and slice moves, which the joint-distribution test can break one at a time.
enum class Move : std::uint8_t {
  kNone,
  kFlip,
  kSwap,
  kBirth,
  kResize,
  kComponent,
  kLevel,
  kCreate,
  kRemove,
  kSplit,
  kMerge
};

struct Settings {
  const Model* model = nullptr;
  Prior prior{};
  double tolerance = 0;            // tol
  bool batched = false;            // See node_step.h.
  std::int64_t jump_every = 0;     // Sweeps between rounds of jump_step.h, or 0 for none.
  std::int64_t regroup_every = 8;  // Rounds of jumps between those of regroup/regrouping.h.
  bool allow_avx2 = true;
  Imputation imputation = Imputation::kCheaper;
  std::size_t long_row = 128;  // Jumps search a partner's row if it has more entries than this.
  Move broken = Move::kNone;

  // What a broken move adds to its log density for each unit that it goes up.
  [[nodiscard]] double fault(Move move) const { return move == broken ? 1 : 0; }
  bool accepts(Move move, double log_ratio, bool upward, Rng& rng) const {
    return log_ratio + (upward ? fault(move) : -fault(move)) > -rng.exponential();
  }
};

enum class Step : std::uint8_t {
  kStart,
  kEdges,
  kMissing,
  kRates,
  kInteractions,
  kNodes,
  kNodePrior,
  kBackground,
  kJumps,
  kScales,
  kAmounts,
  kTies,
  kTieRates,
  kGaps,
  kRegroup
};

// Every task of every sweep has a stream of its own, so a chain keeps no generator state.
struct Streams {
  std::int64_t seed;
  std::int64_t chain;
  std::int64_t sweep;
  std::int64_t relation = 0;

  [[nodiscard]] Rng operator()(Step step, std::size_t task = 0) const {
    constexpr std::int64_t kStepsApart = 256;
    return Rng({seed, chain, sweep, static_cast<std::int64_t>(step) + kStepsApart * relation,
                static_cast<std::int64_t>(task)});
  }
};

}  // namespace epmnet
