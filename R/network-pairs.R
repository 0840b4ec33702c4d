# The possible pairs of a network: ordering, numbering and listing them. This file holds the whole
# difference between undirected, directed and two-mode networks, so other code need not ask.
#
# Throughout, `network` is an `epm_network`, and `from` and `to` are integer vectors of positions.

#' @return `"undirected"`, `"directed"` or `"two-mode"`.
#' @noRd
network_kind <- function(network) {
  if (!is.null(network[["type"]])) {
    "two-mode"
  } else if (isTRUE(network[["directed"]])) {
    "directed"
  } else {
    "undirected"
  }
}

#' Write pairs as the network stores them: the lower position, the sender or the first mode first
#'
#' @return A list of `from` and `to`.
#' @noRd
canonical_pairs <- function(network, from, to) {
  switch(network_kind(network),
    undirected = list(from = pmin(from, to), to = pmax(from, to)),
    directed = list(from = from, to = to),
    "two-mode" = {
      swap <- which(network$type[from])
      list(from = replace(from, swap, to[swap]), to = replace(to, swap, from[swap]))
    }
  )
}

#' @return A logical vector, false for a node with itself and for a pair within a mode.
#' @noRd
is_possible_pair <- function(network, from, to) {
  if (network_kind(network) == "two-mode") network$type[from] != network$type[to] else from != to
}

count_pairs <- function(network) {
  n <- as.double(network$n)
  switch(network_kind(network),
    undirected = choose(n, 2),
    directed = n * (n - 1),
    "two-mode" = sum(network$type) * (n - sum(network$type))
  )
}

#' @param nodes Integer vector of positions.
#' @return For each node, the number of nodes that it could send an edge to.
#' @noRd
count_partners <- function(network, nodes) {
  if (network_kind(network) != "two-mode") {
    return(rep(network$n - 1L, length(nodes)))
  }
  ifelse(network$type[nodes], sum(!network$type), sum(network$type))
}

#' Number the possible pairs from 1 to `count_pairs()`, in the order of the edges, and back
#'
#' @param number Numeric vector.
#' @return `pair_number()` gives a double vector, with `NA` for a pair that is not possible.
#'   `numbered_pairs()` gives a list of `from` and `to`.
#' @noRd
pair_number <- function(network, from, to) {
  pair <- canonical_pairs(network, from, to)
  number <- switch(network_kind(network),
    undirected = pair_rank(pair$from, pair$to, network$n),
    directed = (pair$from - 1) * (network$n - 1) + pair$to - (pair$to > pair$from),
    "two-mode" = {
      second <- cumsum(network$type)
      (pair$from - second[pair$from] - 1) * second[network$n] + second[pair$to]
    }
  )
  replace(number, !is_possible_pair(network, from, to), NA)
}

numbered_pairs <- function(network, number) {
  switch(network_kind(network),
    undirected = rank_pair(number, network$n),
    directed = {
      from <- as.integer((number - 1) %/% (network$n - 1) + 1)
      other <- as.integer((number - 1) %% (network$n - 1) + 1)
      list(from = from, to = other + (other >= from))
    },
    "two-mode" = {
      second <- which(network$type)
      list(
        from = which(!network$type)[(number - 1) %/% length(second) + 1],
        to = second[(number - 1) %% length(second) + 1]
      )
    }
  )
}

possible_pairs <- function(network) numbered_pairs(network, seq_len(count_pairs(network)))

#' Sort pairs and find the distinct ones
#'
#' @return A list: the distinct pairs, canonical and sorted, as `from` and `to`; `first`, the place
#'   of each in the input; `again`, the input's other places; and `again_of`, the pair at those.
#' @noRd
group_pairs <- function(network, from, to) {
  pairs <- canonical_pairs(network, from, to)
  native(cpp_group_pairs(pairs$from, pairs$to))
}

#' @return For each pair, its place among the edges, or `NA`.
#' @noRd
match_edges <- function(network, from, to) {
  match(pair_number(network, from, to), pair_number(network, network$from, network$to))
}

is_observed_edge <- function(network, from, to) !is.na(match_edges(network, from, to))

is_missing_pair <- function(network, from, to) {
  if (length(network$missing_from) == 0 || length(from) == 0) {
    return(logical(length(from)))
  }
  pair_number(network, from, to) %in% pair_number(network, network$missing_from, network$missing_to)
}

count_non_edges <- function(network) {
  count_pairs(network) - length(network$from) - length(network$missing_from)
}

#' @param nodes Integer vector of positions, or `NULL` for the whole network.
#' @return A list of `from` and `to`, the possible pairs that are not observed edges. With `nodes`,
#'   `from` is one of them, whichever its mode.
#' @noRd
all_non_edges <- function(network, nodes = NULL) {
  if (is.null(nodes)) {
    edges <- pair_number(network, network$from, network$to)
    absent <- nth_absent(seq_len(count_pairs(network) - length(edges)), edges)
    return(numbered_pairs(network, absent))
  }
  n <- network$n
  only_non_edges(network, rep(nodes, each = n), rep.int(seq_len(n), length(nodes)))
}

only_non_edges <- function(network, from, to) {
  kept <- is_possible_pair(network, from, to) & !is_observed_edge(network, from, to)
  list(from = from[kept], to = to[kept])
}

#' Number unordered pairs from 1, whatever the network, exactly for up to `max_nodes` nodes
#'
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
