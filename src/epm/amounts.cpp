#include "epm/amounts.h"

#include <algorithm>
#include <cmath>
#include <map>

namespace epmnet {

AmountLaw::AmountLaw(const Hyperparameters& hyper, double base)
    : base_(base), shape_(hyper.amount_shape), rate_(hyper.amount_rate) {
  constexpr Index kTabulated = 512;
  log_divisors_.push_back(0);
  for (Index m = 1; m < kTabulated; ++m) log_divisors_.push_back(log_divisor(m));
}

double AmountLaw::log_divisor(Index units) const {
  if (units < log_divisors_.size()) return log_divisors_[units];
  return log_gamma(units + 1.0) + log_gamma(base_ + units * shape_);
}

AmountLaw::Count AmountLaw::draw(double rate, double amount, Rng& rng) const {
  constexpr Index kMostUnits = 1U << 20U;
  constexpr double kNegligible = -20.8;
  const double log_scaled = std::log(rate_ * amount);
  const double slope = std::log(rate) + shape_ * log_scaled;
  const auto log_term = [&](Index units) { return units * slope - log_divisor(units); };
  // The terms are log-concave, so doubling and then halving finds their peak.
  const auto rises_to = [&](Index units) { return log_term(units) > log_term(units - 1); };
  Index mode = 1;
  while (mode < kMostUnits / 2 && rises_to(2 * mode)) mode *= 2;
  for (Index step = mode / 2; step > 0; step /= 2) mode += rises_to(mode + step) ? step : 0;

  // Each term takes over the draw with its share of the sum so far.
  const double peak = log_term(mode);
  double sum = 1;
  Index drawn = mode;
  const auto visit = [&](Index units) {
    const double relative = log_term(units) - peak;
    if (relative < kNegligible) return false;
    const double term = std::exp(relative);
    sum += term;
    drawn = rng.uniform() * sum < term ? units : drawn;
    return true;
  };
  for (Index units = mode + 1; units <= kMostUnits && visit(units);) ++units;
  for (Index units = mode - 1; units > 0 && visit(units);) --units;
  return {drawn, peak + base_ * log_scaled + std::log(sum / amount) - rate_ * amount};
}

void draw_amount_law(Hyperparameters& hyper, const std::vector<double>& amounts,
                     const std::vector<Index>& counts, const Sweep& sweep) {
  const Prior& prior = sweep.settings.prior;
  std::map<Index, double> edges_with;
  double units = 0;
  double total = 0;
  double slope = -prior.amount_shape.rate;
  for (std::size_t e = 0; e < counts.size(); ++e) {
    ++edges_with[counts[e]];
    units += counts[e];
    total += amounts[e];
    slope += counts[e] * std::log(amounts[e]);
  }
  slope -= units * std::log(prior.amount_rate.rate + total);

  const double bases = prior.amount_base * static_cast<double>(counts.size());
  Rng rng = sweep.streams(Step::kAmounts);
  hyper.amount_shape =
      std::exp(draw_slice(rng, std::log(hyper.amount_shape), 1, [&](double log_shape) {
        const double shape = std::exp(log_shape);
        double sum = prior.amount_shape.shape * log_shape + slope * shape +
                     log_gamma(prior.amount_rate.shape + bases + shape * units);
        for (const auto [count, edges] : edges_with) {
          sum -= edges * log_gamma(prior.amount_base + count * shape);
        }
        return sum;
      }));
  hyper.amount_rate = prior.amount_rate.draw(rng, bases + hyper.amount_shape * units, total);
}

}  // namespace epmnet
