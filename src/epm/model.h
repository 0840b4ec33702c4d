// A model is a choice of steps. To add one, write its steps and list it in model.cpp.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "core/gamma_batch.h"
#include "core/tasks.h"
#include "epm/column_totals.h"
#include "epm/node_exposure.h"
#include "epm/settings.h"
#include "epm/state.h"

namespace epmnet {

class Surroundings;

// What every step of one sweep is given.
struct Sweep {
  const Settings& settings;
  const VectorMath& math;
  Streams streams;
  Team& team;
};

// What a row's draw needs beside the node. Each thread has one.
struct RowContext {
  RowContext(const Sweep& sweep, const State& state);

  Prior prior;    // With the current f0.
  double cutoff;  // -log(tol)
  Index components;
  GammaBatch gammas;
  std::vector<Affiliation> drawn;
  std::vector<std::uint16_t> holds_units;  // Not bytes, whose stores could alias anything.
};

struct Model {
  const char* name;
  bool interacting;  // Lambda has entries off its diagonal.
  bool binary_rows;  // phi is 0 or 1.
  bool background;   // Every pair has a rate epsilon beside that of its components.
  // Steps 4 to 6.
  void (*draw_rates)(State& state, const ColumnTotals& totals, const Sweep& sweep);
  // Step 2 for one node: updates its parameters and appends its new row to `out`.
  void (*draw_row)(Node& node, NodeExposure& exposure, RowContext& context, Rng& rng,
                   std::vector<Affiliation>& out);
  // Edits `row`, and returns the log odds of the change but for the node's edges; or nothing, if it
  // has no change to propose.
  std::optional<double> (*propose_jump)(const Node& node, const Surroundings& around,
                                        const Prior& prior, Rng& rng,
                                        std::vector<Affiliation>& row);
};

const Model& find_model(const std::string& name);

void draw_hgp_rates(State& state, const ColumnTotals& totals, const Sweep& sweep);
void draw_gp_rates(State& state, const ColumnTotals& totals, const Sweep& sweep);
void draw_agm_rates(State& state, const ColumnTotals& totals, const Sweep& sweep);
void draw_gamma_row(Node& node, NodeExposure& exposure, RowContext& context, Rng& rng,
                    std::vector<Affiliation>& out);
void draw_binary_row(Node& node, NodeExposure& exposure, RowContext& context, Rng& rng,
                     std::vector<Affiliation>& out);
std::optional<double> propose_swap(const Node& node, const Surroundings& around, const Prior& prior,
                                   Rng& rng, std::vector<Affiliation>& row);
std::optional<double> propose_flip(const Node& node, const Surroundings& around, const Prior& prior,
                                   Rng& rng, std::vector<Affiliation>& row);

}  // namespace epmnet
