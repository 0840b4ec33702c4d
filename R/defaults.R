# What `NULL` stands for. Every rule reads the network's size and nothing else; docs/models.md has
# the reasons.

#' @param network An `epm_network`.
#' @return A number: nodes plus edges, which the cost of a sweep follows.
#' @noRd
network_size <- function(network) as.double(network$n) + length(network$from)

default_iter <- function(network) {
  size <- network_size(network)
  clamp(100 * round(min(30 * sqrt(5000 / size), 1.5e6 / size)), 100, 3000)
}

default_chains <- function(network) if (network_size(network) < 5e6) 4L else 2L

default_draws <- function(network) {
  size <- network_size(network)
  clamp(min(10 * round(1000 / sqrt(size)), 8e6 / size), 5, 200)
}

#' The settings of a fit's sampler, with every choice made
#'
#' @param network An `epm_network`.
#' @param control An `epm_control`.
#' @param k_max Integer, or `NULL`.
#' @param model String.
#' @return A list. Nothing in it depends on the length of the run, so a run can be extended.
#' @noRd
resolve_control <- function(network, control, k_max, model) {
  n <- network$n
  size <- network_size(network)
  node_step <- control$node_step
  if (node_step == "auto") {
    node_step <- if (control$tol > 0 && n >= 5000 && size >= 5e4) "batched" else "exact"
  }
  k_start <- k_max %||% clamp(n / 5, clamp(n, 20, 100), 60 * sqrt(n))
  # Without jumps a node waits about K sweeps to try a component, and with rows of 0 or 1 longer.
  jump_every <- if (epm_models[[model]]$binary_rows) 1L else clamp(600 / k_start, 2, 6)
  list(
    tol = control$tol,
    draws = control$draws %||% default_draws(network),
    init = control$init,
    node_step = node_step,
    jump_every = control$jump_every %||% if (node_step == "batched") 0L else jump_every,
    k_start = k_start,
    k_filled = clamp(n / 4, 1, k_start),
    k_limit = k_max %||% clamp(n / 2, 256, 100 * sqrt(n)),
    # The log-likelihood has to visit every missing pair, which a sweep need not.
    trace_every = clamp(length(network$missing_from) / (2 * size), 1, 20)
  )
}
