// Positive weights: an edge with m units has the amount Gam(base + m kappa, rho). The base is
// fixed. It lets a light edge be a sure one, and with a small kappa the weights drop out.
#pragma once

#include <vector>

#include "epm/model.h"

namespace epmnet {

class AmountLaw {
 public:
  struct Count {
    Index units;
    double log_density;  // Of the amount, with the units summed out and exp(-rate) left out.
  };

  AmountLaw(const Hyperparameters& hyper, double base);

  // An edge's units, given its rate and its amount. Terms under 1e-9 of the largest are left out.
  Count draw(double rate, double amount, Rng& rng) const;

 private:
  // log(m! Gamma(base + m kappa))
  [[nodiscard]] double log_divisor(Index units) const;

  double base_;
  double shape_;
  double rate_;
  std::vector<double> log_divisors_;
};

// Draws kappa with rho summed out, then rho.
void draw_amount_law(Hyperparameters& hyper, const std::vector<double>& amounts,
                     const std::vector<Index>& counts, const Sweep& sweep);

}  // namespace epmnet
