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

#' @param value Numeric vector.
#' @param group Integer vector as long, from 1 to `groups`.
#' @param groups Number of groups.
#' @noRd
sum_by <- function(value, group, groups) native(cpp_sum_by(value, group, groups))

#' @inheritParams sum_by
#' @return For each group, the place of its first largest value, or `NA` if it has none.
#' @noRd
largest_of <- function(group, value, groups) native(cpp_largest_of(value, group, groups))

#' @inheritParams sum_by
#' @return A list with the values of each group. `factor()` would make a string of every number.
#' @noRd
split_by <- function(value, group, groups) {
  levels <- as.character(seq_len(groups))
  unname(split(value, structure(as.integer(group), levels = levels, class = "factor")))
}
