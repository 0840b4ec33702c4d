# Positive weights as the sampler sees them: with no unit, freed of what each node does to all its
# edges, and no wider than the units can explain.

# The most that the logarithms of the weights may spread, as communities and pictures count them,
# and as the sampler does. Wider ones would let a few edges decide everything.
shown_spread <- 1
sampled_spread <- 0.5

#' @param network An `epm_network`.
#' @param family String.
#' @return The network. Under `"positive"` it has `amount`, the narrowed weights with mean 1; and
#'   `amount_effects`, `amount_scale` and `amount_base`, which docs/format.md describes.
#' @noRd
with_amounts <- function(network, family) {
  network <- without_amounts(network)
  if (family != "positive") {
    return(network)
  }
  logs <- log(network$count)
  network$amount <- narrowed(logs, narrowing(logs, shown_spread))
  edges <- network[["ties"]] %||% network
  logs <- log(edges$count)
  network$amount_effects <- node_effects(network, logs - mean(logs), edges)
  logs <- logs - pair_effects(network, edges$from, edges$to)
  network$amount_scale <- narrowing(logs, sampled_spread)
  # A gamma draw of this shape spreads as the amounts do, so the units need not explain any of it.
  spread <- min(log_spread(logs), sampled_spread)
  network$amount_base <- signif(1 / max(spread, 0.001)^2, 7)
  network
}

without_amounts <- function(network) {
  network[c("amount", "amount_effects", "amount_scale", "amount_base")] <- NULL
  network
}

log_spread <- function(logs) sqrt(mean((logs - mean(logs))^2))

#' @param logs Numeric vector, the logarithms of weights.
#' @param spread Number, their greatest standard deviation after narrowing.
#' @return The `unit` and `power` with which `(weight / unit)^power` has mean 1.
#' @noRd
narrowing <- function(logs, spread) {
  power <- min(1, spread / log_spread(logs))
  tamed <- exp(pmin(pmax(power * (logs - mean(logs)), -200), 200))
  c(unit = exp(mean(logs) + log(mean(tamed)) / power), power = power)
}

# Rounded, so that weights in another unit give the same draws.
narrowed <- function(logs, scale) {
  signif(exp(pmin(pmax(scale[["power"]] * (logs - log(scale[["unit"]])), -200), 200)), 7)
}

#' @param network An `epm_network`.
#' @param edges List of `from`, `to` and `count`.
#' @return A numeric vector, one an edge, or `NULL` without positive weights.
#' @noRd
sampled_amounts <- function(network, edges = network) {
  if (!is.null(network[["amount"]])) {
    logs <- log(edges$count) - pair_effects(network, edges$from, edges$to)
    narrowed(logs, network$amount_scale)
  }
}

#' What each node adds to the log weight of its edges, by ridge regression
#'
#' @param network An `epm_network`.
#' @param logs Numeric vector with mean 0, one an edge.
#' @param edges List of `from` and `to`.
#' @return A numeric vector, one a node; if directed, the senders' and then the receivers'.
#' @noRd
node_effects <- function(network, logs, edges = network) {
  second <- receiver_offset(network)
  ends <- Matrix::sparseMatrix(
    c(edges$from, edges$to + second), rep(seq_along(logs), 2),
    x = 1, dims = c(network$n + second, length(logs))
  )
  by_node <- function(x) as.vector(ends %*% x)
  degree <- Matrix::rowSums(ends)
  # The effects' variance is the covariance of two edges that share a node.
  shared <- sum((by_node(logs)^2 - by_node(logs^2)) / pmax(degree, 1)) / sum(pmax(degree - 1, 0))
  effects <- numeric(nrow(ends))
  if (!isTRUE(shared > 1e-12)) {
    return(effects)
  }
  penalty <- max(mean(logs^2) / shared - 2, 0.5)
  # Half steps, since both ends of an edge move at once.
  for (round in 1:30) {
    rest <- logs - as.vector(Matrix::crossprod(ends, effects))
    effects <- effects + (by_node(rest) - penalty * effects) / (degree + penalty) / 2
  }
  round(effects, 6)
}

receiver_offset <- function(network) if (network_kind(network) == "directed") network$n else 0L

#' @param from,to Integer vectors of positions.
#' @return A numeric vector, what the two ends add to each pair's log weight.
#' @noRd
pair_effects <- function(network, from, to) {
  effects <- network[["amount_effects"]]
  if (is.null(effects)) 0 else effects[from] + effects[to + receiver_offset(network)]
}

amount_base <- function(network) network[["amount_base"]] %||% 0

#' @param network An `epm_network` that is otherwise valid.
#' @param family String.
#' @noRd
has_valid_amounts <- function(network, family) {
  if (family != "positive") {
    return(is.null(network[["amount"]]))
  }
  scale <- network$amount_scale[c("unit", "power")]
  effects <- network[["amount_effects"]]
  all(
    length(network[["amount"]]) == length(network$from), length(scale) == 2,
    length(effects) %in% c(0, network$n + receiver_offset(network)),
    is_number(amount_base(network), 0, 1e6), is.numeric(c(scale, effects))
  ) && isTRUE(all(is.finite(c(scale, effects)), scale > 0))
}
