#include "epm/regroup/regrouping.h"

#include <algorithm>
#include <cmath>

#include "epm/regroup/patch_move.h"
#include "epm/regroup/split_move.h"

namespace epmnet {
namespace {

Move reverse_of(Move move) {
  if (move == Move::kCreate || move == Move::kRemove) {
    return move == Move::kCreate ? Move::kRemove : Move::kCreate;
  }
  return move == Move::kSplit ? Move::kMerge : Move::kSplit;
}

}  // namespace

bool Regrouping::accepts(Move move, double log_ratio) {
  // A move and its reverse share one ratio, and so any fault in it.
  log_ratio -= settings.fault(reverse_of(move));
  log_ratio += columns.score_proposed(proposed, rng);
  log_ratio -= columns.score_current(current);
  if (!std::isfinite(log_ratio) || !settings.accepts(move, log_ratio, true, rng)) return false;
  columns.adopt(proposed, rng);
  return true;
}

void regroup(State& state, const PartnerLists& lists, const Sweep& sweep) {
  if (lists.entries.empty()) return;
  Rng rng = sweep.streams(Step::kRegroup);
  Regrouping round{state, sweep.settings, rng, {state, lists, sweep.team, rng}, {state, sweep}};
  PatchMove patches(round);
  SplitMove splits(round);
  constexpr Index kFewestAttempts = 16;
  for (Index left = std::max(state.components() / 2, kFewestAttempts); left > 0; --left) {
    sweep.team.check();
    patches.attempt();
    splits.attempt();
  }
}

}  // namespace epmnet
