# Which group of one grouping is which of another. Comparing, numbering and updating all ask this.

#' Pair groups one to one, the most alike first
#'
#' @param a,b Lists of integer vectors: groups of nodes, in one numbering of the nodes.
#' @param least Number: the part of the smaller group that two must share.
#' @return A data frame of the places `a` and `b`, the `nodes` that they share and their `jaccard`
#'   index, in the order of `a`.
#' @noRd
match_groups <- function(a, b, least = 0) {
  n <- max(unlist(a), unlist(b), 1L)
  member <- function(groups) cover_matrix(list(cover = groups, vcount = n))
  shared <- Matrix::mat2triplet(Matrix::crossprod(member(a), member(b)))
  first <- lengths(a)[shared$i]
  second <- lengths(b)[shared$j]
  jaccard <- shared$x / (first + second - shared$x)
  open <- order(-jaccard, shared$i, shared$j)
  open <- open[(shared$x >= least * pmin(first, second))[open]]
  chosen <- integer()
  while (length(open) > 0) {
    # A pair that is the best left for both its groups would be taken whatever came before it.
    mutual <- open[!duplicated(shared$i[open]) & !duplicated(shared$j[open])]
    chosen <- c(chosen, mutual)
    open <- open[!shared$i[open] %in% shared$i[mutual] & !shared$j[open] %in% shared$j[mutual]]
  }
  chosen <- chosen[order(shared$i[chosen])]
  data.frame(
    a = shared$i[chosen], b = shared$j[chosen], nodes = as.integer(shared$x[chosen]),
    jaccard = jaccard[chosen]
  )
}

#' Find the nodes of one network in another: by name, or by position where either has no names
#'
#' @param nodes,among Lists of `n`, any `names` and any `type`, such as two networks.
#' @return An integer vector: for each of `nodes`, its position in `among`, or `NA`.
#' @noRd
match_nodes <- function(nodes, among) {
  names <- list(nodes[["names"]], among[["names"]])
  # Numbers that are only names for the positions, as after a trip through an edge list.
  unnamed <- vapply(names, is.null, NA)
  if (sum(unnamed) == 1 && are_position_names(names[[which(!unnamed)]])) {
    names[[which(unnamed)]] <- as.character(seq_len(list(nodes, among)[[which(unnamed)]]$n))
  } else if (any(unnamed)) {
    return(match(seq_len(nodes$n), seq_len(among$n)))
  }
  has_modes <- !is.null(nodes[["type"]]) && !is.null(among[["type"]])
  key <- function(names, type) if (has_modes) paste(type, names) else make.unique(names, "\r")
  match(key(names[[1]], nodes[["type"]]), key(names[[2]], among[["type"]]))
}

are_position_names <- function(names) setequal(names, as.character(seq_along(names)))
