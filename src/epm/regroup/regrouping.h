// Reversible moves on whole components: they create, remove, split and merge them.
//
// The truncation stays as it is, so a new component takes the place of an idle one. Each move gives
// some units other components and proposes the members' weights. columns.h does the rest.
#pragma once

#include "epm/regroup/columns.h"
#include "epm/regroup/edge_units.h"

namespace epmnet {

// What the moves of one round share.
struct Regrouping {
  const State& state;
  const Settings& settings;
  Rng& rng;
  EdgeUnits units;
  Columns columns;
  Draft current{};
  Draft proposed{};
  // For each row, its place in a move's list of members. All are kNone between moves.
  std::vector<Index> places = std::vector<Index>(state.nodes.size(), EdgeUnits::kNone);

  // Decides between the drafts, and adopts the proposed one if it wins. `log_ratio` holds what
  // their scores leave out.
  bool accepts(Move move, double log_ratio);
};

// The state must hold no units, and its rows must not be binary.
void regroup(State& state, const PartnerLists& lists, const Sweep& sweep);

}  // namespace epmnet
