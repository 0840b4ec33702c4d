#include "query/stack/perceptron.h"

#include <algorithm>

#include "glue.h"

namespace {

using epmnet::Perceptron;
namespace glue = epmnet::glue;

std::vector<float> by_row(const Rcpp::NumericMatrix& inputs) {
  const auto rows = static_cast<std::size_t>(inputs.nrow());
  const auto width = static_cast<std::size_t>(inputs.ncol());
  std::vector<float> values(rows * width);
  const double* given = inputs.begin();
  for (std::size_t r = 0; r < rows; ++r) {
    for (std::size_t i = 0; i < width; ++i) {
      values[r * width + i] = static_cast<float>(given[i * rows + r]);
    }
  }
  return values;
}

}  // namespace

// The weights of one perceptron for each of `folds`, learnt from the rows of the other folds.
// [[Rcpp::export(rng = false)]]
std::vector<std::vector<double>> cpp_learn_perceptrons(const Rcpp::NumericMatrix& inputs,
                                                       const std::vector<bool>& edge,
                                                       const std::vector<float>& offset,
                                                       const std::vector<int>& fold, int folds,
                                                       int steps, int seed, int threads,
                                                       double decay) {
  const auto count = static_cast<std::size_t>(inputs.nrow());
  glue::require(edge.size() == count && offset.size() == count && fold.size() == count, "inputs");
  const epmnet::Examples examples{static_cast<std::size_t>(inputs.ncol()), by_row(inputs), offset,
                                  edge};
  std::vector<std::vector<double>> weights(static_cast<std::size_t>(folds));
  glue::run_tasks(weights.size(), threads, [&](std::size_t task, epmnet::Progress& progress) {
    const int own = static_cast<int>(task) + 1;
    std::vector<std::size_t> rows;
    for (std::size_t r = 0; r < count; ++r) {
      if (fold[r] != own) rows.push_back(r);
    }
    const Perceptron learnt =
        Perceptron::learn(examples, rows, static_cast<std::size_t>(steps),
                          static_cast<float>(decay), epmnet::Rng({seed, own, 0}), progress);
    for (const Perceptron::Layer& layer : learnt.weights()) {
      weights[task].insert(weights[task].end(), layer.begin(), layer.end());
    }
  });
  return weights;
}

// A rows x perceptrons matrix of outputs.
// [[Rcpp::export(rng = false)]]
Rcpp::NumericMatrix cpp_apply_perceptrons(const Rcpp::NumericMatrix& inputs,
                                          const std::vector<std::vector<double>>& weights,
                                          int threads) {
  const auto count = static_cast<std::size_t>(inputs.nrow());
  const auto width = static_cast<std::size_t>(inputs.ncol());
  for (const std::vector<double>& own : weights) {
    glue::require(own.size() == (width + 2) * Perceptron::kUnits, "weights");
  }
  const epmnet::Examples examples{width, by_row(inputs), {}, {}};
  Rcpp::NumericMatrix outputs(inputs.nrow(), static_cast<int>(weights.size()));
  double* values = outputs.begin();
  glue::run_tasks(weights.size(), threads, [&](std::size_t task, epmnet::Progress& /*progress*/) {
    std::vector<Perceptron::Layer> layers(width + 2);
    for (std::size_t w = 0; w < weights[task].size(); ++w) {
      layers[w / Perceptron::kUnits][w % Perceptron::kUnits] = static_cast<float>(weights[task][w]);
    }
    const Perceptron perceptron(std::move(layers));
    for (std::size_t r = 0; r < count; ++r) values[task * count + r] = perceptron(examples.row(r));
  });
  return outputs;
}
