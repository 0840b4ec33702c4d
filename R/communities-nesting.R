#' A result's communities among the levels above and below them
#'
#' A cut at `k` need not be a level, so only the levels that nest with it are kept.
#'
#' @param x A checked `epm_communities`.
#' @return An integer matrix, a row for each node and a column for each level, coarsest first. Its
#'   attribute `own` is the column that holds the membership, and `depth` says which column of
#'   `x$levels` each is.
#' @noRd
nested_groups <- function(x) {
  own <- unname(x$membership)
  levels <- unname(x$levels)
  nests <- function(fine, coarse) all(coarse == coarse[match(fine, fine)])
  holds <- apply(levels, 2, nests, fine = own)
  divides <- apply(levels, 2, nests, coarse = own)
  above <- which(holds & !divides & apply(levels, 2, function(level) any(level != level[1])))
  below <- which(divides & !holds)
  structure(
    cbind(levels[, above, drop = FALSE], own, levels[, below, drop = FALSE], deparse.level = 0),
    own = length(above) + 1L, depth = c(above, NA, below)
  )
}

#' The observed edges within and between groups
#'
#' @param group Integer vector, one a node.
#' @param network An `epm_network`.
#' @param weight Numeric vector, how much each edge counts.
#' @param ordered Logical: keep the two directions apart?
#' @return A data frame of `from`, `to` and their `edges`.
#' @noRd
edges_between <- function(group, network, weight = rep(1, length(network$from)), ordered = FALSE) {
  ends <- list(group[network$from], group[network$to])
  if (!ordered) ends <- list(do.call(pmin, ends), do.call(pmax, ends))
  summed <- Matrix::mat2triplet(
    Matrix::sparseMatrix(ends[[2]], ends[[1]], x = weight, dims = rep(max(group), 2))
  )
  data.frame(from = summed$j, to = summed$i, edges = summed$x)
}

#' @param links Data frame from `edges_between()`.
#' @param k Number of groups.
#' @return A data frame: for each group, its edges `within` and `between` it and others.
#' @noRd
edge_balance <- function(links, k) {
  inner <- links$from == links$to
  data.frame(
    within = sum_by(links$edges[inner], links$from[inner], k),
    between = sum_by(rep(links$edges[!inner], 2), c(links$from[!inner], links$to[!inner]), k)
  )
}

#' @param links Data frame of `from`, `to` and `edges`.
#' @param most Number.
#' @return A logical vector: is the link among the `most` strongest of either end?
#' @noRd
is_strongest <- function(links, most) {
  end <- c(links$from, links$to)
  ranked <- order(end, -rep(links$edges, 2))
  is_kept <- replace(end, ranked, sequence(tabulate(end))) <= most
  rowSums(matrix(is_kept, ncol = 2)) > 0
}
