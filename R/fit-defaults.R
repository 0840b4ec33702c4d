# What `NULL` stands for. Every rule reads sizes and nothing else; docs/sampler.md says why.

#' @param network An `epm_network`.
#' @param per_entry Number, what an attribute entry counts for.
#' @return A number: rows, edges and attribute entries, which the cost of a sweep follows.
#' @noRd
network_size <- function(network, per_entry = 0.5) {
  entries <- length(sampled_attributes(network)$node)
  rows <- count_rows(network) + (count_relations(network) - 1) * network$n
  rows + per_entry * entries + count_ties(network)
}

# Each node has a row of affiliations, and so has each column of the attributes.
count_rows <- function(network) network$n + (sampled_attributes(network)$size %||% 0L)

#' The sweeps after which link probabilities and communities have roughly settled
#'
#' Imputing missing pairs holds a chain back. Attributes take longer still, since the components of
#' the start have to regroup around them.
#'
#' @noRd
settling_sweeps <- function(network) {
  scale <- sqrt(5000 / network_size(network))
  if (!is.null(sampled_attributes(network))) {
    return(clamp(500 * scale, 20, 250))
  }
  seen <- 1 - length(network$missing_from) / count_pairs(network)
  clamp(70 * scale / max(seen^2, 0.5), if (is_huge(network)) 4 else 6, 100)
}

#' The work of one sweep of a small network, in about microseconds of the benchmarks' machine
#'
#' @param network An `epm_network`.
#' @param affiliations,interactions Numbers of entries in the state. With no structure, rows fill.
#' @noRd
sweep_work <- function(network, affiliations = 8 * count_rows(network),
                       interactions = 1.5 * small_truncation(network)) {
  size <- network_size(network)
  0.48 * size + 0.4 * count_rows(network) + 0.065 * affiliations +
    0.05 * min(length(network$missing_from), 15 * size) +
    0.6 * (small_truncation(network) + interactions) * count_relations(network)
}

# The work that one chain may spend on the rest of the posterior. That needs thousands of sweeps,
# which only a small network can have quickly.
work_for_summary <- function(network) {
  in_all <- clamp(3e6 * (network_size(network) / 230)^2, 5e5, 3e6)
  in_all * min((1000 - network$n) / 500, 1) / summary_chains(network)
}

sweeps_for_summary <- function(network) {
  clamp(50 * floor(work_for_summary(network) / sweep_work(network) / 50), 0, 12000)
}

# Two long chains settle sooner than four short ones, where there is little work to spend.
summary_chains <- function(network) if (network_size(network) > 150) 2L else 4L

is_small <- function(network) network$n <= 500

# An attribute entry takes as much of a chain's memory as an edge does.
is_huge <- function(network) network_size(network, per_entry = 1) >= 5e6

# On a small network there is room to spare, so that all chains share one truncation.
small_truncation <- function(network) clamp(network$n, 20, 100)

aims_at_summary <- function(network) sweeps_for_summary(network) >= 4 * settling_sweeps(network)

default_iter <- function(network) {
  if (aims_at_summary(network)) {
    return(sweeps_for_summary(network))
  }
  # A huge network keeps so few draws that more sweeps would add nothing to their average.
  settling_sweeps(network) * if (is_huge(network)) 2L else 3L
}

default_burnin <- function(network) clamp(default_iter(network) / 5, settling_sweeps(network), 1000)

#' @param iter,burnin Integers, or `NULL`.
#' @return A list of `burnin` and `run`, which is `run_fit()`'s plan but for checkpoints.
#' @noRd
plan_run <- function(network, iter, burnin) {
  if (!is.null(iter)) {
    return(list(burnin = burnin %||% (iter %/% 2L), run = list(iter = iter)))
  }
  usual <- default_burnin(network)
  run <- list(iter = max(default_iter(network), 2L * burnin))
  # A check costs as much as several sweeps, so in a very short run it could save nothing.
  if (usual >= 20) run[c("until", "step")] <- list("links", usual)
  if (aims_at_summary(network)) run[c("until", "step")] <- list("chains", usual %/% 2L)
  list(burnin = burnin %||% usual, run = run)
}

# Four chains give steadier link probabilities than two. A huge network has one, on all threads.
default_chains <- function(network) {
  if (is_huge(network)) {
    return(1L)
  }
  if (aims_at_summary(network) || network$n <= 300) summary_chains(network) else 4L
}

default_draws <- function(network) {
  # A draw stores about one affiliation for every ten attribute entries.
  size <- network_size(network, per_entry = 0.1)
  draws <- clamp(min(10 * round(1000 / sqrt(size)), 8e6 / size), 5, 200)
  if (aims_at_summary(network)) draws * (4L %/% default_chains(network)) else draws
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
    is_large <- count_rows(network) >= 5000 && size >= 5e4
    node_step <- if (control$tol > 0 && is_large) "batched" else "exact"
  }
  # Rows of 0 or 1 hardly move without jumps. A round costs two sweeps of a large network.
  jump_every <- if (epm_models[[model]]$binary_rows) 1L else 2L
  list(
    tol = control$tol,
    draws = control$draws %||% default_draws(network),
    init = control$init,
    node_step = node_step,
    jump_every = control$jump_every %||% (jump_every * if (node_step == "batched") 2L else 1L),
    k_start = k_max %||% if (is_small(network)) small_truncation(network) else 32L,
    # Random components hold nothing, and many of them take longer to empty than few to divide.
    k_filled = min(clamp(n / 3, 2, (if (control$init == "random") 2 else 60) * sqrt(n)), k_max),
    k_limit = k_max %||% (clamp(n / 2, 256, 100 * sqrt(n)) * nrow(network_strands(network))),
    # The log-likelihood has to visit every missing pair, which a sweep need not.
    trace_every = clamp(length(network$missing_from) / (2 * size), 1, 20)
  )
}
