// Everything that a chain updates. Each name is tied to the paper's symbol here.
#pragma once

#include <algorithm>
#include <array>
#include <cstdint>
#include <vector>

#include "core/draw.h"
#include "epm/interactions.h"
#include "epm/relation.h"

namespace epmnet {

struct Node {
  Span<Affiliation> row;  // The positive entries of phi_i, in no order.
  double shape = 0;       // a_i
  double rate = 1;        // c_i
};

struct Hyperparameters {
  double mass = 1;              // gamma0
  double weight_rate = 1;       // c0
  double cohesion = 1;          // xi
  double interaction_rate = 1;  // beta
  double background = 0;        // epsilon
  double amount_shape = 0;      // kappa and rho, with positive weights:
  double amount_rate = 0;       // see amounts.h.
};

// s or t: one for each row, and zero where the row is not seen.
struct Scales {
  std::vector<double> values;
  std::vector<std::int64_t> units;  // Empty unless the scales are learned.
  double shape = 1;                 // alpha: a learned scale is Gam(alpha, alpha).
};

// The parameters of one relation.
struct Rates {
  // With every scale that can be 1 at 1, and no entry of Lambda.
  Rates(const Relation& of, Index components);

  const Relation* relation;
  std::vector<double> weights;  // r_k
  Interactions interactions;    // Lambda and M
  std::int64_t background_units = 0;
  Hyperparameters hyper;
  BySide<Scales> scales;

  [[nodiscard]] Index components() const { return static_cast<Index>(weights.size()); }
  // Call after changing which entries Lambda has, or their rates.
  void index() {
    const bool is_plain = !relation->ordered && !relation->learns_scales;
    interactions.index(components(), relation->ordered, is_plain);
  }
  // s_i t_j, for a row on `side` and its partner.
  [[nodiscard]] double pair_scale(Side side, Index row, Index partner) const {
    if (!relation->learns_scales) return 1;
    return scales[side].values[row] * scales[relation->opposite(side)].values[partner];
  }
};

// The parameters of one strand, beside the Rates of its regimes. The first of those holds any law
// of its weights.
struct StrandRates {
  std::vector<double> profiles;  // By regime, then slice.
  std::vector<double> echoes;

  // Makes each profile sum to 1.
  void normalise(std::size_t slices);
};

struct State {
  State() = default;
  ~State() = default;
  // A copy's rows would point into the original's storage.
  State(const State&) = delete;
  State& operator=(const State&) = delete;
  State(State&&) = default;
  State& operator=(State&&) = default;

  const Observations* data = nullptr;
  std::vector<Node> nodes;                       // One for each row.
  std::vector<SparseRows<Affiliation>> storage;  // What the rows point into.
  std::vector<Rates> relations;
  std::vector<StrandRates> strands;
  std::array<double, kRowKinds> shape_rates{1, 1, 1};  // f0

  [[nodiscard]] Index components() const { return relations[0].components(); }
  [[nodiscard]] double scale(Role role, Index row) const {
    return relations[role.relation].scales[role.side].values[row];
  }
  // The row's scale among the role's partners, which is zero unless it can be on both sides.
  [[nodiscard]] double partner_scale(Role role, Index row) const {
    return relations[role.relation].scales[role.opposite].values[row];
  }

  // On a large network, a node's partners are scattered over memory. Ask for the node well before
  // its row, and for that well before it is read. Inlined by force, or GCC drops them as idle.
  [[gnu::always_inline]] void prefetch_node(Index node) const { __builtin_prefetch(&nodes[node]); }
  [[gnu::always_inline]] void prefetch_row(Index node) const {
    constexpr std::size_t kEntriesInLine = 64 / sizeof(Affiliation);
    const Span<Affiliation> row = nodes[node].row;
    const std::size_t last = std::max<std::size_t>(row.size(), 1) - 1;
    for (std::size_t line = 0; line < 4; ++line) {
      __builtin_prefetch(row.begin() + std::min(line * kEntriesInLine, last));
    }
  }

  // Takes over one row for each node.
  void adopt_rows(SparseRows<Affiliation> rows) {
    storage.clear();
    storage.push_back(std::move(rows));
    for (std::size_t i = 0; i < nodes.size(); ++i) nodes[i].row = storage[0][i];
  }
  // In place where the new row fits.
  void replace_row(Index node, const std::vector<Affiliation>& row);
};

}  // namespace epmnet
