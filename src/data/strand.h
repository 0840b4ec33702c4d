// What is seen of one layer, with one sign, in all slices of time.
//
// The rate of a pair in slice t is  sum_b profile_bt rate_b  +  sum_f echo_f x_f.  Each b is a
// regime: an ordinary relation, whose profile shares it out over the slices and sums to 1. Each x_f
// is known: the pair's own past, or its state in an earlier strand.
#pragma once

#include <cstddef>
#include <tuple>
#include <vector>

#include "core/graph.h"

namespace epmnet {

struct Strand {
  // An edge in one slice.
  struct Tie {
    Index slice;
    Index count;  // Zero says only that the count is positive.
  };
  struct Echo {
    Index source;  // f
    double size;   // x_f
  };
  using Gap = std::tuple<Index, Index, Index>;  // from, to and slice
  using Absence = std::tuple<Index, Index>;     // node and slice

  std::size_t first_regime = 0;  // Among the relations.
  std::size_t regimes = 1;
  std::size_t slices = 1;
  std::vector<NodePair> pairs;  // Those with a tie, sorted.
  SparseRows<Tie> ties;         // One row for each of `pairs`.
  bool weighted = false;        // Are the weights positive reals?
  std::vector<double> amounts;  // If so, one a tie.
  SparseRows<Echo> echoes;      // One row a tie.
  // For each source, the sum of x over all that is observed.
  std::vector<double> echo_exposure;
  // Both sorted. What is unknown in every slice is left to the regimes' relations.
  std::vector<Gap> gaps;
  std::vector<Absence> absences;
};

}  // namespace epmnet
