// Everything that a chain updates. Each name is tied to the paper's symbol here.
#pragma once

#include <cstdint>
#include <vector>

#include "core/draw.h"
#include "epm/interactions.h"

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
  double node_shape_rate = 1;   // f0
  double background = 0;        // epsilon
};

struct State {
  State() = default;
  ~State() = default;
  // A copy's rows would point into the original's storage.
  State(const State&) = delete;
  State& operator=(const State&) = delete;
  State(State&&) = default;
  State& operator=(State&&) = default;

  std::vector<Node> nodes;
  std::vector<SparseRows<Affiliation>> storage;  // What the rows point into.
  std::vector<double> weights;                   // r_k
  Interactions interactions;                     // Lambda and M
  std::int64_t background_units = 0;
  Hyperparameters hyper;

  [[nodiscard]] Index components() const { return static_cast<Index>(weights.size()); }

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
