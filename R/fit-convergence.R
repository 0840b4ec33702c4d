#' When a fit stops, and when its chains disagree
#'
#' Without `iter`, [epm_fit()] checks its draws a few times and stops when they have settled, or at
#' a cap that follows the network's size. On a network of a few hundred nodes it waits for the
#' log-likelihood and the number of active components: an R-hat of 1.05 and an effective size of
#' 100. Its cap there is a few seconds' work, within which many networks do not get so far. On a
#' larger one it waits only for the link probabilities: an agreement, as below, of 0.995.
#' The clock plays no part, so one seed gives one result.
#'
#' [epm_fit()] and [epm_continue()] warn, with class `epmnet_warning_convergence`, when a fit's
#' chains have settled on different link probabilities. `glance()` gives the `agreement` behind it.
#'
#' @section The rule:
#' Each chain predicts a sample of pairs, made up equally of edges, pairs with a common neighbour
#' and random pairs. The `agreement` is the correlation to be expected between the fit's link
#' probabilities for them and those of a fit with another seed: `1 - B / (chains * V)`, where `B`
#' is the variance between the chains' means, and `V` that of the pooled means across pairs. It
#' warns when the agreement is
#'
#' * below 0.9 (0.95 for a run shorter than the default), and the variance between the chains
#'   exceeds that within them; or
#' * below 0.8, and the variance between them exceeds a quarter of that within.
#'
#' Differences of under a twentieth of the mean probability never count. These side conditions keep
#' it quiet on a network with no structure, where the agreement is low by chance alone.
#' One chain has nothing to compare with, so it never warns, and its agreement is `NA`.
#'
#' The hyperparameters, the number of components and the log-likelihood play no part. They settle
#' long after the link probabilities do. [summary.epm_fit()] says which have not, and
#' `epm_continue(fit, settle = TRUE)` runs on until they have.
#'
#' @section What to do:
#' * Look at `plot(fit, "trace", burnin = TRUE)`. If the lines still drift, fit again with a larger
#'   `iter`, which also lengthens burn-in.
#' * If they are flat at different levels, the chains have found different explanations of the
#'   network. Averaging them is right, and more `chains` make the average steadier. The AGM does
#'   this most, since its memberships are all or nothing, and so does a small `k_max`.
#' @examples
#' g <- igraph::make_graph("Zachary")
#' glance(epm_fit(g, seed = 1))$agreement
#' @name epm_convergence
NULL

#' @param fit An `epm_fit` that has just been run.
#' @param threads Integer.
#' @noRd
warn_if_chains_disagree <- function(fit, threads) {
  found <- chain_agreement(fit, threads)
  if (found$disagree) {
    warn(
      "The chains disagree: with another seed, the link probabilities would correlate only about ",
      sprintf("%.2f", floor(100 * found$agreement) / 100), " with these. Fit again with ",
      "`iter` = ", format_count(max(4 * fit$iter, default_iter(fit$network))), " or more, or with ",
      "`chains` = ", min(4 * length(fit$chains), max_chains),
      if (fit$model == "agm") "; the AGM's chains often settle apart, and \"gp\" mixes better",
      ". See ?epm_convergence.",
      class = "epmnet_warning_convergence", data = found["agreement"]
    )
  }
}

#' A one-way analysis of variance of the link probabilities, by chain
#'
#' @param fit A checked `epm_fit`.
#' @param threads Integer.
#' @return A list: `agreement`; `ratio`, the variance between chains over that within them; and
#'   `disagree`, a logical.
#' @noRd
chain_agreement <- function(fit, threads = resolve_threads()) {
  chains <- length(fit$chains)
  if (chains < 2 || fit$iter <= fit$burnin) {
    return(list(agreement = NA_real_, ratio = NA_real_, disagree = FALSE))
  }
  # Preparing a draw costs about a sweep, so a short run spares few.
  used <- clamp(fit$iter / 50, 10, 40)
  for (chain in seq_len(chains)) {
    fit$chains[[chain]]$draws <- spread_over(fit$chains[[chain]]$draws, used)
  }
  pairs <- probe_pairs(fit$network, clamp(2e4 / chains, 100, 1000))
  chance <- -expm1(-pair_rate_draws(fit, pairs$from, pairs$to, threads))
  draws <- ncol(chance) / chains
  chain <- rep(seq_len(chains), each = draws)
  means <- t(rowsum(t(chance), chain)) / draws
  pooled <- rowMeans(means)

  between <- mean((means - pooled)^2) * chains / (chains - 1)
  within <- mean((chance - means[, chain])^2)
  agreement <- if (between > 0) max(1 - between / chains / stats::var(pooled), 0) else 1
  # A run that was cut short is cheap to improve, so more is asked of it.
  wanted <- if (fit$iter < 2 * default_burnin(fit$network)) 0.95 else 0.9
  # Where all pairs are alike the agreement is low by chance alone, so it cannot decide by itself.
  apart <- any(agreement < c(wanted, 0.8) & between > c(1, 0.25) * within)
  list(
    agreement = agreement, ratio = between / within,
    disagree = apart && sqrt(between) > mean(pooled) / 20
  )
}

#' Edges, pairs with a common neighbour and random pairs, the same for every fit to a network
#'
#' @param network An `epm_network`.
#' @param size Integer, the most of each kind.
#' @return A list of `from` and `to`.
#' @noRd
probe_pairs <- function(network, size) {
  pick <- function(count, stream) ceiling(cpp_random("uniform", size, 1L, stream) * count)
  ends <- c(network$from, network$to)
  others <- c(network$to, network$from)
  step <- pick(length(ends), 1L)
  degree <- node_degrees(network)
  middle <- others[step]
  onward <- nth_neighbour(network, middle, pick(degree[middle], 2L))
  from <- as.integer(c(ends[step], ends[step], pick(network$n, 3L)))
  to <- as.integer(c(middle, onward, pick(network$n, 4L)))
  possible <- is_possible_pair(network, from, to)
  canonical_pairs(network, from[possible], to[possible])
}
