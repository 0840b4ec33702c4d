#include "query/pair_rates.h"

#include <algorithm>

#include "core/log_grid.h"

namespace epmnet {

PairRates::PairRates(const Draw& draw) : background_(draw.background) {
  lambda_ = draw.interaction_rows([](Index l, double rate) { return Entry{l, rate}; });

  const auto [low, high] =
      std::minmax_element(draw.residual_rate.begin(), draw.residual_rate.end());
  const bool has_residual =
      *std::max_element(draw.residual_shape.begin(), draw.residual_shape.end()) > 0;
  const LogGrid grid(*low, has_residual ? *high : *low);
  points_ = grid.size();
  std::vector<double> basis(draw.components() * points_);
  for (std::size_t point = 0; point < points_; ++point) {
    const double rate = grid.point(point);
    for (Index k = 0; k < draw.components(); ++k) {
      basis[k * points_ + point] = 1 / (rate + draw.exposure[k]);
    }
  }
  tabulate(basis);

  differences_.entries.reserve(draw.affiliations.entries.size());
  for (Index i = 0; i < draw.nodes(); ++i) {
    const auto [point, share] = grid.linear(draw.residual_rate[i]);
    const Residual residual{point, draw.residual_shape[i] * share[0],
                            draw.residual_shape[i] * share[1]};
    for (const Affiliation& entry : draw.affiliations[i]) {
      const double* at = &basis[entry.component * points_ + point];
      differences_.entries.push_back(
          {entry.component, entry.weight - residual.low * at[0] - residual.high * at[1]});
    }
    differences_.end_row();
    residuals_.push_back(residual);
  }
}

void PairRates::tabulate(const std::vector<double>& basis) {
  const auto add_scaled = [](double* to, const double* from, double scale, std::size_t size) {
    for (std::size_t p = 0; p < size; ++p) to[p] += scale * from[p];
  };
  lambda_basis_.resize(basis.size());
  basis_basis_.resize(points_ * points_);
  for (std::size_t k = 0; k < lambda_.size(); ++k) {
    if (lambda_[k].empty()) continue;
    double* row = &lambda_basis_[k * points_];
    for (const Entry& link : lambda_[k]) {
      add_scaled(row, &basis[link.component * points_], link.value, points_);
    }
    for (std::size_t point = 0; point < points_; ++point) {
      add_scaled(&basis_basis_[point * points_], row, basis[k * points_ + point], point + 1);
    }
  }
  for (std::size_t point = 0; point < points_; ++point) {
    for (std::size_t other = 0; other < point; ++other) {
      basis_basis_[other * points_ + point] = basis_basis_[point * points_ + other];
    }
  }
}

double PairRates::against_residual(Span<const Entry> row, const Residual& residual) const {
  double sum = 0;
  for (const Entry& entry : row) {
    const double* at = &lambda_basis_[entry.component * points_ + residual.point];
    sum += entry.value * (residual.low * at[0] + residual.high * at[1]);
  }
  return sum;
}

void PairRates::compute(Span<const NodePair> pairs, std::vector<double>& scratch,
                        double* rates) const {
  scratch.resize(std::max(scratch.size(), lambda_.size()));
  for (std::size_t p = 0; p < pairs.size();) {
    const Index from = pairs[p].from;
    const Span<const Entry> row = differences_[from];
    const Residual& own = residuals_[from];
    for (const Entry& entry : row) {
      for (const Entry& link : lambda_[entry.component]) {
        scratch[link.component] += entry.value * link.value;
      }
    }
    for (; p < pairs.size() && pairs[p].from == from; ++p) {
      const Span<const Entry> other_row = differences_[pairs[p].to];
      const Residual& other = residuals_[pairs[p].to];
      const double* low = &basis_basis_[own.point * points_ + other.point];
      const double* high = low + points_;
      double rate = own.low * (other.low * low[0] + other.high * low[1]) +
                    own.high * (other.low * high[0] + other.high * high[1]) +
                    against_residual(row, other) + against_residual(other_row, own);
      for (const Entry& entry : other_row) rate += scratch[entry.component] * entry.value;
      rates[p] = background_ + (rate > 0 ? rate : 0);
    }
    for (const Entry& entry : row) {
      for (const Entry& link : lambda_[entry.component]) scratch[link.component] = 0;
    }
  }
}

}  // namespace epmnet
