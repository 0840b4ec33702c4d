# Poisson counts have a mean deviance near 1, and counts that a fit handles well stay below 5.
max_deviance <- 10

#' Warn when a count fit's rates are far from its counts
#'
#' @param fit A checked `epm_fit`.
#' @param threads Integer.
#' @return The fit.
#' @noRd
warn_if_overdispersed <- function(fit, threads = resolve_threads()) {
  deviance <- if (fit$family == "count") count_deviance(fit, threads) else 0
  if (deviance > max_deviance) {
    warn(
      "The counts are far more spread than `family = \"count\"` can explain: an edge's mean ",
      "deviance is ", format_count(signif(deviance, 2)), ", where Poisson counts have about 1. ",
      "Links may be predicted worse than with no weights at all. Use `family = \"positive\"`",
      if (fit$iter < 200) ", or raise `iter` in case the chains have not settled", ".",
      class = "epmnet_warning_dispersion"
    )
  }
  fit
}

#' @return The mean Poisson deviance of up to 20,000 edges, under the chains' last draws.
#' @noRd
count_deviance <- function(fit, threads) {
  network <- fit$network
  edges <- network[["ties"]] %||% list2DF(network[c("from", "to", "count")])
  edges <- rows_of(edges, spread_over(seq_len(nrow(edges)), 20000))
  fit$chains <- lapply(fit$chains, function(chain) list(draws = utils::tail(chain$draws, 1)))
  score <- function(fit, rows) pair_means(fit, edges$from[rows], edges$to[rows], "rate", threads)
  rate <- if (has_ties(network)) {
    across_views(fit, edges$layer, edges$time, nrow(edges), score)
  } else {
    score(fit, TRUE)
  }
  count <- edges$count
  2 * mean(count * (log(count) - log(rate)) - count + rate)
}
