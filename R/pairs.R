# Sorting, numbering and listing pairs of nodes.

#' Sort unordered pairs and find the distinct ones
#'
#' @param from,to Integer vectors of positions.
#' @return A list: the distinct pairs, sorted, as `from` < `to`; `order`, which sorts the input;
#'   and `start`, where each distinct pair begins in that order.
#' @noRd
group_pairs <- function(from, to) {
  low <- pmin(from, to)
  high <- pmax(from, to)
  order <- order(low, high, method = "radix")
  low <- low[order]
  high <- high[order]
  start <- which(diff(c(0L, low)) != 0L | diff(c(0L, high)) != 0L)
  list(from = low[start], to = high[start], order = order, start = start)
}

#' Number unordered pairs from 1, exactly for up to `max_nodes` nodes
#'
#' @param from,to Integer vectors of positions of distinct nodes.
#' @return A double vector.
#' @noRd
pair_index <- function(from, to) {
  high <- as.double(pmax(from, to))
  (high - 1) * (high - 2) / 2 + pmin(from, to)
}

#' Number the pairs from < to of `n` nodes from 1, in sorted order, and back
#'
#' Ranks are doubles, since they pass the integers' range at 65,537 nodes.
#'
#' @param from,to Integer vectors of positions.
#' @param rank Numeric vector.
#' @param n Number of nodes.
#' @noRd
pair_rank <- function(from, to, n) (from - 1) * (n - from / 2) + (to - from)

rank_pair <- function(rank, n) {
  first <- pair_rank(seq_len(n - 1), seq_len(n - 1) + 1, n)
  from <- findInterval(rank, first)
  list(from = from, to = as.integer(rank - first[from] + from + 1))
}

#' @param k Numeric vector of whole numbers from 1.
#' @param taken Sorted numeric vector of distinct whole numbers from 1.
#' @return For each `k`, the k-th whole number that is not in `taken`.
#' @noRd
nth_absent <- function(k, taken) k + findInterval(k - 1, taken - seq_along(taken))

#' @param network An `epm_network`.
#' @param nodes Integer vector of positions, or `NULL` for the whole network.
#' @return A list of `from` and `to`, the pairs that are not observed edges.
#' @noRd
all_non_edges <- function(network, nodes = NULL) {
  n <- network$n
  if (is.null(nodes)) {
    edges <- pair_rank(network$from, network$to, n)
    return(rank_pair(nth_absent(seq_len(choose(n, 2) - length(edges)), edges), n))
  }
  only_non_edges(network, rep(nodes, each = n), rep.int(seq_len(n), length(nodes)))
}

#' @param from,to Integer vectors of positions.
#' @noRd
only_non_edges <- function(network, from, to) {
  kept <- from != to & !is_observed_edge(network, from, to)
  list(from = from[kept], to = to[kept])
}

#' @param network An `epm_network`.
#' @param from,to Integer vectors of positions of distinct nodes.
#' @return A logical vector.
#' @noRd
is_observed_edge <- function(network, from, to) {
  pair_index(from, to) %in% pair_index(network$from, network$to)
}

is_missing_pair <- function(network, from, to) {
  if (length(network$missing_from) == 0 || length(from) == 0) {
    return(logical(length(from)))
  }
  pair_index(from, to) %in% pair_index(network$missing_from, network$missing_to)
}

count_non_edges <- function(network) {
  choose(network$n, 2) - length(network$from) - length(network$missing_from)
}
