#' The seed of one call
#'
#' @param seed Whole number, or `NULL` to take one from R's generator.
#' @return An integer.
#' @noRd
resolve_seed <- function(seed) {
  check_whole(seed, "seed", min = -.Machine$integer.max, null = TRUE) %||%
    sample.int(.Machine$integer.max, 1)
}

#' Like `sample(total, size)`, from the package's generator and at a cost that follows `size`
#'
#' @param total,size Whole numbers; `total` may pass the integers' range.
#' @param seed,stream Integers.
#' @noRd
sample_distinct <- function(total, size, seed, stream) {
  if (size > total / 2) {
    return(order(cpp_random("uniform", total, seed, stream))[seq_len(size)])
  }
  # A little over the number of draws that gives `size` distinct values on average.
  draws <- if (size == 0) 0 else ceiling(-1.01 * total * log1p(-size / total)) + 10
  repeat {
    picks <- unique(ceiling(total * cpp_random("uniform", draws, seed, stream)))
    if (length(picks) >= size) {
      return(picks[seq_len(size)])
    }
    draws <- 2 * draws
  }
}

#' Evaluate with a generator of our own, since igraph's layouts draw from R's
#'
#' withr::with_seed() would not restore the kind of a generator that has no seed yet.
#'
#' @param expr An expression.
#' @noRd
with_own_generator <- function(expr) {
  saved <- globalenv()$.Random.seed
  kinds <- RNGkind()
  on.exit({
    suppressWarnings(do.call(RNGkind, as.list(kinds)))
    if (is.null(saved)) {
      rm(".Random.seed", envir = globalenv())
    } else {
      assign(".Random.seed", saved, envir = globalenv())
    }
  })
  set.seed(1, kind = "Mersenne-Twister", normal.kind = "Inversion", sample.kind = "Rejection")
  expr
}
