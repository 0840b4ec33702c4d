// A network, as R's sampled_network() gives it, as the relations that a chain samples.
#pragma once

#include "epm/model.h"
#include "glue.h"

namespace epmnet::glue {

Observations as_observations(const Rcpp::List& network, const Rcpp::List& plan, const Model& model);

}  // namespace epmnet::glue
