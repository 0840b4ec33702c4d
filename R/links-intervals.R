#' Posterior means with credible intervals
#'
#' @param fit A checked `epm_fit`.
#' @param pairs List of `from` and `to`, integer vectors of positions.
#' @param type String, from `check_pair_type()`.
#' @param level Number.
#' @param threads Integer.
#' @param cells Number of values to hold at once, which bounds the memory.
#' @return A data frame.
#' @noRd
pair_intervals <- function(fit, pairs, type, level, threads, cells = 2^22) {
  network <- fit$network
  size <- length(pairs$from)
  # Sorted, so that a chunk has few distinct nodes to redraw.
  sorted <- order(canonical_pairs(network, pairs$from, pairs$to)$from)
  draws <- length(fit_draws(fit))
  width <- max(cells %/% draws, 1)
  drawn_type <- if (type == "probability" && draws < draws_needed(level)) "rate" else type
  bounds <- matrix(0, size, 2)
  for (start in seq(1, by = width, length.out = ceiling(size / width))) {
    rows <- sorted[start:min(start + width - 1, size)]
    part <- fit
    if (is_view(fit)) part$view$time <- rep_len(fit$view$time, size)[rows]
    values <- pair_value_draws(part, pairs$from[rows], pairs$to[rows], drawn_type, threads)
    # The cube root makes a gamma-like rate nearly normal (Wilson and Hilferty, 1931).
    bounds[rows, ] <- row_intervals(values, level, power = 1 / 3)
  }
  if (drawn_type != type) bounds <- -expm1(-bounds)
  if (type == "sign") bounds <- pmin(bounds, 1)
  labels <- node_labels(network)
  data.frame(
    from = labels[pairs$from], to = labels[pairs$to],
    estimate = pair_means(fit, pairs$from, pairs$to, type, threads),
    lower = bounds[, 1], upper = bounds[, 2]
  )
}

#' Posterior draws of the pairs' probabilities, rates or expected weights
#'
#' Where `pair_rate_draws()` takes the mean of what a stored draw leaves out, this draws it.
#'
#' @param from,to Integer vectors of positions.
#' @return A numeric matrix, one row a pair and one column a stored draw.
#' @noRd
pair_value_draws <- function(fit, from, to, type, threads) {
  if (is_view(fit)) {
    return(view_draws(fit, from, to, type, threads, redraw = TRUE))
  }
  draws <- fit_draws(fit)
  rates <- native(cpp_redrawn_rates(draws, fit$network$n, from, to, fit$seed, threads))
  dim(rates) <- c(length(from), length(draws))
  if (type == "weight" && fit$family == "positive") {
    curves <- weight_curves(draws, fit$network)
    rates[] <- native(cpp_apply_curves(rates, curves$values, curves$start, curves$step))
    rates[] <- with_node_effects(rates, fit$network, from, to)
  }
  if (type == "probability") -expm1(-rates) else rates
}

#' Intervals that hold one more draw with probability `level`
#'
#' The k-th smallest of n draws exceeds another with probability k / (n + 1), which is type 6 of
#' `quantile()`. The default, type 7, is too narrow: a 95% interval from 24 draws holds 88%. Where
#' even the range holds too little, it is widened to Student's prediction interval.
#'
#' @param x Numeric matrix of draws that are not negative, one column a draw.
#' @param level Number.
#' @param power Number, the power of the draws that is taken to be normal.
#' @return A matrix of two columns, with a row for each of `x`.
#' @noRd
row_intervals <- function(x, level, power = 1) {
  n <- ncol(x)
  sorted <- matrix(x[order(row(x), x, method = "radix")], nrow(x), byrow = TRUE)
  place <- pmin(pmax((n + 1) * c(1 - level, 1 + level) / 2, 1), n)
  low <- sorted[, floor(place), drop = FALSE]
  bounds <- low + rep(place %% 1, each = nrow(x)) * (sorted[, ceiling(place), drop = FALSE] - low)
  if (n >= draws_needed(level) || n == 1 || level == 1) {
    return(bounds)
  }
  centre <- rowMeans(x^power)
  spread <- sqrt(rowSums((x^power - centre)^2) / (n - 1) * (1 + 1 / n))
  reach <- stats::qt((1 + level) / 2, n - 1) * spread
  cbind(
    pmin(bounds[, 1], pmax(centre - reach, 0)^(1 / power)),
    pmax(bounds[, 2], (centre + reach)^(1 / power))
  )
}

#' @return The fewest draws whose range holds another with probability `level`.
#' @noRd
draws_needed <- function(level) ceiling((1 + level) / (1 - level) - 1e-8)

#' @param draws Whole number.
#' @param noun String, what a draw is called.
#' @return A sentence, or `NULL` if there are enough draws for the level.
#' @noRd
too_few_note <- function(draws, level, noun) {
  needed <- draws_needed(level)
  if (draws < needed) {
    paste0(
      count_of(draws, noun), if (draws == 1) " is" else " are", " too few for a ", 100 * level,
      "% interval", if (is.finite(needed)) paste(", which needs", format_count(needed)),
      ", so its ends are approximate."
    )
  }
}

#' @param advice String, the start of a sentence that names the argument to change.
#' @noRd
inform_if_too_few <- function(draws, level, noun, advice) {
  note <- too_few_note(draws, level, noun)
  if (!is.null(note)) {
    inform(note, " ", advice, ", or lower `level`.", class = "epmnet_message_draws")
  }
}
