// Votes on a pair from the nodes that share neighbours with one of its ends: for it, from those
// that are linked to the other end, and against it, from those that were observed not to be.
#pragma once

#include <array>
#include <cstdint>

#include "core/accumulator.h"
#include "query/stack/local_graph.h"
#include "query/stack/two_steps.h"

namespace epmnet {

// A vote is the cube of a smoothed share: `inner`, of the voter's neighbours that the end has too,
// and `outer`, of the end's neighbours that the voter has too. Missing pairs count on neither side.
struct Votes {
  double inner = 0;
  double outer = 0;

  void add(Votes more, double times = 1) {
    inner += times * more.inner;
    outer += times * more.outer;
  }
};

class Lookalikes {
 public:
  struct Tally {
    Votes in_favour;
    Votes against;
  };

  Lookalikes(const LocalGraph& graph, const TwoSteps& steps);

  // The pair's own state is ignored. `steps` must be at `end`. Fastest when `end` repeats.
  Tally operator()(Index end, Index other);

 private:
  // What the pair's own state adds to a voter's counts.
  struct OwnPart {
    double shared;
    double voter_only;
    double end_only;
  };

  void move_to(Index end);
  template <typename Visit>
  void for_each_voter(Span<const Index> nodes, const Visit& visit) const;
  [[nodiscard]] Votes vote(Index voter, OwnPart own) const;
  [[nodiscard]] Votes sum_over(Span<const Index> nodes, OwnPart own) const;

  const LocalGraph& graph_;
  const TwoSteps& steps_;
  Index end_;
  // A voter's neighbours, and the end's, that are neither shared nor observed not to be.
  Accumulator<Index> voter_unknown_;
  Accumulator<Index> end_unknown_;
  std::array<Votes, 2> totals_;  // As votes against a pair that is not an edge, and one that is.
};

}  // namespace epmnet
