// One stored state of a chain: all that a query knows of the model.
#pragma once

#include <cmath>
#include <cstdint>
#include <vector>

#include "core/graph.h"
#include "core/sparse_rows.h"

namespace epmnet {

// The Bernoulli-Poisson link, 1 - exp(-rate): faster than expm1, and as good to ten digits.
inline double chance_of_edge(double rate) {
  constexpr double kSmall = 1e-3;
  return rate < kSmall ? rate * (1 - rate * (1.0 / 2 - rate * (1.0 / 6))) : 1 - std::exp(-rate);
}

struct Affiliation {
  Index component;     // k
  float weight;        // phi_ik
  std::int64_t units;  // n_ik
};

struct Interaction {
  Index first;         // k
  Index second;        // l, at least k
  double rate;         // lambda_kl; for the GP and the AGM, r_k on the diagonal only
  std::int64_t units;  // M_kl
};

// rate_ij = background + phi_i' Lambda phi_j. A row stores the entries that hold units, in order of
// component (all its entries under the AGM or tol = 0). An entry that is not stored stands for its
// conditional mean, residual_shape[i] / (residual_rate[i] + exposure[k]).
struct Draw {
  SparseRows<Affiliation> affiliations;
  std::vector<Interaction> interactions;  // Sorted by (first, second).
  std::vector<double> residual_shape;     // a_i, or 0 where the row is stored whole
  std::vector<double> residual_rate;      // c_i
  std::vector<double> exposure;           // (Lambda S)_k
  double background = 0;                  // The AGM's epsilon.

  [[nodiscard]] Index nodes() const { return static_cast<Index>(affiliations.size()); }
  [[nodiscard]] Index components() const { return static_cast<Index>(exposure.size()); }

  // Lambda with both of its triangles. `entry(column, rate)` makes each of a row's entries.
  template <typename MakeEntry>
  [[nodiscard]] auto interaction_rows(const MakeEntry& entry) const {
    SparseRows<decltype(entry(Index{}, 0.0))> rows;
    rows.assign(components(), [&](const auto& add) {
      for (const Interaction& pair : interactions) {
        add(pair.first, entry(pair.second, pair.rate));
        if (pair.first != pair.second) add(pair.second, entry(pair.first, pair.rate));
      }
    });
    return rows;
  }
};

}  // namespace epmnet
