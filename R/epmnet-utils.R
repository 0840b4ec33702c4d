`%||%` <- function(x, y) if (is.null(x)) y else x

# The first vector unless it is empty.
`%0%` <- function(x, y) if (length(x) > 0) x else y

#' @param x Number.
#' @param low,high Numbers, the bounds.
#' @return An integer.
#' @noRd
clamp <- function(x, low, high) as.integer(max(min(x, high), low))

#' @param x A vector or a list.
#' @param size Number.
#' @return At most `size` of its elements, evenly spaced from the first to the last.
#' @noRd
spread_over <- function(x, size) {
  x[round(seq(1, length(x), length.out = min(size, length(x))))]
}
