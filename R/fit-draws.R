#' The sweeps whose states a chain keeps
#'
#' Sweeps are ranked by how often 2 divides their number after burn-in, with ties spread evenly.
#' A sweep's rank never changes, so a longer run needs no state that a shorter one dropped.
#'
#' @param burnin,last,draws Integers.
#' @return A sorted integer vector of at most `draws` sweeps.
#' @noRd
kept_sweeps <- function(burnin, last, draws) {
  span <- max(last - burnin, 0)
  stride <- 2^floor(log2(max(span / draws, 1)))
  candidates <- seq_len(span %/% stride)
  burnin + as.integer(stride * sort(utils::head(order(reverse_bits(candidates)), draws)))
}

#' @param x Integer vector.
#' @return A numeric vector: the binary digits of `x`, mirrored about the point.
#' @noRd
reverse_bits <- function(x) {
  mirrored <- numeric(length(x))
  place <- 0.5
  while (any(x > 0)) {
    mirrored <- mirrored + place * (x %% 2L)
    x <- x %/% 2L
    place <- place / 2
  }
  mirrored
}

#' @param fit A checked `epm_fit`.
#' @return A list of the stored draws of all chains, for C++'s `as_draws()`.
#' @noRd
fit_draws <- function(fit) unlist(lapply(fit$chains, `[[`, "draws"), recursive = FALSE)

#' @param name String, a column of the trace.
#' @return A numeric matrix of its values after burn-in, one column a chain.
#' @noRd
fit_trace <- function(fit, name) {
  do.call(cbind, lapply(fit$chains, function(chain) {
    chain$trace[[name]][chain$trace$sweep > fit$burnin]
  }))
}

#' The one draw that raw components and figures show, since labels differ between draws
#'
#' @param fit A checked `epm_fit` or `epm_baseline`.
#' @noRd
shown_draw <- function(fit) {
  # Predicting from a draw checks its contents.
  if (inherits(fit, "epm_fit")) {
    chain <- fit$chains[[which.max(colMeans(fit_trace(fit, "log_likelihood")))]]
    last <- utils::tail(chain$draws, 1)
    native(cpp_predict(last, fit$network$n, integer(), integer(), "rate", 1L))
  } else {
    last <- utils::tail(fit$draws, 1)
    baseline_probability(replace(fit, "draws", list(last)), 1L, 2L)
  }
  last[[1]]
}
