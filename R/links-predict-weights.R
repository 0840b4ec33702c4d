# From the sampler's amounts back to positive weights in the user's unit.

#' The most weight that an edge is taken to have, its nodes' effects aside
#'
#' Undoing a power that narrowed the weights would blow the upper tail of the amounts up, so that a
#' few pairs outweighed the whole network. It is therefore not taken past the data.
#'
#' @param network An `epm_network` with amounts.
#' @noRd
weight_cap <- function(network) {
  if (network$amount_scale[["power"]] == 1) {
    return(Inf)
  }
  edges <- network[["ties"]] %||% network
  within_doubles(exp(max(log(edges$count) - pair_effects(network, edges$from, edges$to))))
}

#' @param amount Numeric vector.
#' @noRd
amounts_as_weights <- function(amount, network) {
  scale <- network$amount_scale
  logs <- log(scale[["unit"]]) + log(amount) / scale[["power"]]
  within_doubles(pmin(exp(logs), weight_cap(network)))
}

#' @param weights Numeric vector or matrix, one row a pair, that leaves out the nodes' effects.
#' @param from,to Integer vectors of positions.
#' @noRd
with_node_effects <- function(weights, network, from, to) {
  within_doubles(exp(log(weights) + pair_effects(network, from, to)))
}

#' @param draw List, a stored draw.
#' @param units Numeric vector, the Poisson counts of edges.
#' @return The shape of the gamma distribution of each one's amount.
#' @noRd
amount_shapes <- function(draw, units, network) {
  require_intact(is_number(draw[["amount_shape"]], 1e-300), "amount_shape")
  require_intact(is_number(draw[["amount_rate"]], 1e-300), "amount_rate")
  amount_base(network) + units * draw$amount_shape
}

#' @return The mean of `amounts_as_weights()` for an edge with each number of `units`.
#' @noRd
mean_weight_given <- function(units, draw, network, cap = weight_cap(network)) {
  shape <- amount_shapes(draw, units, network)
  rate <- draw$amount_rate
  unit <- network$amount_scale[["unit"]]
  power <- network$amount_scale[["power"]]
  if (cap == Inf) {
    return(unit * shape / rate)
  }
  limit <- exp(power * (log(cap) - log(unit)))
  log_moment <- lgamma(1 / power) - lbeta(shape, 1 / power) - log(rate) / power
  exp(log(unit) + log_moment + stats::pgamma(limit, shape + 1 / power, rate, log.p = TRUE)) +
    cap * stats::pgamma(limit, shape, rate, lower.tail = FALSE)
}

#' Tabulate a pair's expected weight against its rate
#'
#' @param draws List of stored draws.
#' @return A list of `start` and `step`, which give a grid of log rates, and the matrix `values` of
#'   log weights, with a column for each draw.
#' @noRd
weight_curves <- function(draws, network, start = -18, step = 0.05) {
  rates <- exp(seq(start, 12, step))
  low <- rates[rates <= 100]
  units <- 1:220
  chances <- outer(low, units, function(rate, count) stats::dpois(count, rate))
  # For higher rates, the five-point Gauss-Hermite rule with a correction for the Poisson's skew.
  z <- c(-2.856970, -1.355626, 0, 1.355626, 2.856970)
  shares <- c(0.011257411, 0.222075922, 0.533333334, 0.222075922, 0.011257411)
  points <- outer(rates[rates > 100], z, function(rate, z) rate + z * sqrt(rate) + (z^2 - 1) / 6)
  cap <- weight_cap(network)
  values <- vapply(draws, function(draw) {
    around <- matrix(mean_weight_given(points, draw, network, cap), ncol = length(z))
    c(chances %*% mean_weight_given(units, draw, network, cap), around %*% shares)
  }, rates)
  list(start = start, step = step, values = log(within_doubles(values)))
}
