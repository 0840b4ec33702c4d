#include "query/stack/perceptron.h"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace epmnet {
namespace {

using Layer = Perceptron::Layer;

constexpr std::size_t kBatch = 128;
constexpr double kFirstRate = 0.01;
constexpr float kMeanMemory = 0.9F;
constexpr float kSquareMemory = 0.99F;
// Keeps the running means of a dead unit's gradient out of the slow subnormal range.
constexpr float kTiny = 1e-15F;

void add_scaled(Layer& to, const Layer& from, float scale) {
  for (std::size_t u = 0; u < to.size(); ++u) to[u] += scale * from[u];
}

std::vector<Layer> first_weights(std::size_t width, Rng& rng) {
  std::vector<Layer> weights(width + 2);
  const double spread = 1 / std::sqrt(static_cast<double>(width));
  for (Layer& layer : weights) {
    for (float& weight : layer) weight = static_cast<float>(spread * rng.normal());
    layer[0] = 0;
  }
  weights.back()[0] = 1;
  return weights;
}

}  // namespace

Layer Perceptron::units(Span<const float> input) const {
  Layer sums = weights_[input.size()];
  for (std::size_t i = 0; i < input.size(); ++i) add_scaled(sums, weights_[i], input[i]);
  Layer values;
  for (std::size_t u = 0; u < kUnits; ++u) values[u] = sums[u] > 0 ? sums[u] : 0;
  values[0] = sums[0];
  return values;
}

float Perceptron::output(const Layer& units) const {
  return std::inner_product(units.begin(), units.end(), weights_.back().begin(), 0.0F);
}

void Perceptron::add_gradient(const Examples& examples, std::size_t row,
                              std::vector<Layer>& gradient) const {
  const Span<const float> input = examples.row(row);
  const Layer values = units(input);
  const float log_odds = std::clamp(output(values) + examples.offsets[row], -30.0F, 30.0F);
  const float error = 1 / (1 + std::exp(-log_odds)) - (examples.edges[row] ? 1.0F : 0.0F);
  Layer back = weights_.back();
  for (std::size_t u = 0; u < kUnits; ++u) back[u] *= values[u] != 0 ? error : 0;
  back[0] = error * weights_.back()[0];
  for (std::size_t i = 0; i < input.size(); ++i) add_scaled(gradient[i], back, input[i]);
  add_scaled(gradient[input.size()], back, 1);
  add_scaled(gradient.back(), values, error);
}

Perceptron Perceptron::learn(const Examples& examples, const std::vector<std::size_t>& rows,
                             std::size_t steps, float decay, Rng rng, const Progress& progress) {
  Perceptron learner(first_weights(examples.width, rng));
  std::vector<Layer>& weights = learner.weights_;
  std::vector<Layer> gradient(weights.size());
  std::vector<Layer> means(weights.size());
  std::vector<Layer> squares(weights.size());
  for (std::size_t step = 0; step < steps && !rows.empty(); ++step) {
    progress.check();
    std::fill(gradient.begin(), gradient.end(), Layer{});
    for (std::size_t b = 0; b < kBatch; ++b) {
      learner.add_gradient(examples, rows[rng.below(rows.size())], gradient);
    }
    // The rate falls to zero in a straight line, so the last step is a settled one.
    const double left = 1 - static_cast<double>(step) / static_cast<double>(steps);
    const auto rate = static_cast<float>(kFirstRate * left);
    for (std::size_t i = 0; i < weights.size(); ++i) {
      const float kept = i == examples.width ? 1 : 1 - rate * decay;
      for (std::size_t u = 0; u < kUnits; ++u) {
        const float slope = gradient[i][u] + kTiny;
        means[i][u] += (1 - kMeanMemory) * (slope - means[i][u]);
        squares[i][u] += (1 - kSquareMemory) * (slope * slope - squares[i][u]);
        weights[i][u] =
            kept * weights[i][u] - rate * means[i][u] / (std::sqrt(squares[i][u]) + 1e-6F);
      }
    }
  }
  return learner;
}

}  // namespace epmnet
