// One stored state of a chain: all that a query knows of the model.
#pragma once

#include <cmath>
#include <cstdint>
#include <optional>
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
  Index second;        // l; at least k unless pairs are ordered, where k is the sender's
  double rate;         // lambda_kl; for the GP and the AGM, r_k on the diagonal only
  std::int64_t units;  // M_kl
};

// Node i holds attribute v at the rate activity[i] (background[v] + sum_k phi_ik eta_kv).
struct AttributeDraw {
  SparseRows<Affiliation> loadings;  // Row v: the eta_kv that hold units, in order of component.
  std::vector<double> background;    // eta_0v
  std::vector<double> exposure;      // sum_v eta_kv, over all entries
  std::vector<double> activity;      // u_i
  double activity_shape = 1;         // u_i ~ Gam(activity_shape, activity_shape)
};

// One relation over a draw's rows, with each node's scales, and its share of each slice of time.
struct RegimeDraw {
  std::vector<Interaction> interactions;
  std::vector<double> send;
  std::vector<double> receive;  // Empty unless pairs are ordered.
  std::vector<double> profile;
};

// See data/strand.h.
struct StrandDraw {
  std::vector<RegimeDraw> regimes;
  std::vector<double> echoes;
  double amount_shape = 0;
  double amount_rate = 0;
};

// rate_ij = background + phi_i' Lambda phi_j. A row stores the entries that hold units, in order of
// component (all its entries under the AGM or tol = 0). An entry that is not stored stands for its
// conditional mean, residual_shape[i] / (residual_rate[i] + exposure[k]).
//
// The rate of an ordered pair is that times send[i] receive[j], and the receiver's entries use
// receiver_exposure. With two modes, the first only sends and the second only receives.
struct Draw {
  SparseRows<Affiliation> affiliations;
  std::vector<Interaction> interactions;  // Sorted by (first, second).
  std::vector<double> residual_shape;     // a_i, or 0 where the row is stored whole
  std::vector<double> residual_rate;      // c_i
  std::vector<double> exposure;           // (Lambda S)_k
  double background = 0;                  // The AGM's epsilon.
  // These three are empty unless pairs are ordered.
  std::vector<double> send;
  std::vector<double> receive;
  std::vector<double> receiver_exposure;
  // With positive weights, kappa and rho. Else zeros.
  double amount_shape = 0;
  double amount_rate = 0;
  std::optional<AttributeDraw> attributes;
  // With layers, time or signs, of which the rest is then the flattened view. A query is given one
  // regime at a time as a draw of its own, so these are only ever written.
  std::vector<StrandDraw> strands;

  [[nodiscard]] bool ordered() const { return !send.empty(); }
  [[nodiscard]] Index nodes() const { return static_cast<Index>(affiliations.size()); }
  [[nodiscard]] Index components() const { return static_cast<Index>(exposure.size()); }

  // For each component of one side, its rates with those of the other: Lambda's rows or columns.
  // `entry(other, rate)` makes each entry.
  template <typename MakeEntry>
  [[nodiscard]] auto interaction_rows(const MakeEntry& entry, Side side = Side::kSender) const {
    SparseRows<decltype(entry(Index{}, 0.0))> rows;
    rows.assign(components(), [&](const auto& add) {
      for (const Interaction& pair : interactions) {
        if (!ordered() || side == Side::kSender) add(pair.first, entry(pair.second, pair.rate));
        if (ordered() ? side == Side::kReceiver : pair.first != pair.second) {
          add(pair.second, entry(pair.first, pair.rate));
        }
      }
    });
    return rows;
  }
};

}  // namespace epmnet
