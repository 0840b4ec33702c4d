// The stack's learner: logistic regression plus one hidden layer of rectified units.
#pragma once

#include <array>
#include <cstddef>
#include <utility>
#include <vector>

#include "core/random.h"
#include "core/span.h"
#include "core/tasks.h"

namespace epmnet {

// Rows of standardised inputs. A row's log odds of being an edge are the output plus its offset.
struct Examples {
  std::size_t width = 0;
  std::vector<float> inputs;  // By row.
  std::vector<float> offsets;
  std::vector<bool> edges;

  [[nodiscard]] Span<const float> row(std::size_t r) const { return {&inputs[r * width], width}; }
};

class Perceptron {
 public:
  // Unit 0 is not rectified, so it is the logistic regression.
  static constexpr std::size_t kUnits = 32;
  using Layer = std::array<float, kUnits>;

  // One layer of weights for each input, then the units' biases, then their output weights.
  explicit Perceptron(std::vector<Layer> weights) : weights_(std::move(weights)) {}

  // Minimises the log loss of `rows` by `steps` steps of AdamW (Loshchilov and Hutter 2019), whose
  // weights shrink by `decay` times the rate at each.
  static Perceptron learn(const Examples& examples, const std::vector<std::size_t>& rows,
                          std::size_t steps, float decay, Rng rng, const Progress& progress);

  [[nodiscard]] float operator()(Span<const float> input) const { return output(units(input)); }
  [[nodiscard]] const std::vector<Layer>& weights() const { return weights_; }

 private:
  [[nodiscard]] Layer units(Span<const float> input) const;
  [[nodiscard]] float output(const Layer& units) const;
  void add_gradient(const Examples& examples, std::size_t row, std::vector<Layer>& gradient) const;

  std::vector<Layer> weights_;
};

}  // namespace epmnet
