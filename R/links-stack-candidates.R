# The pairs that a stack adds to the model's shortlist in epm_links().

#' @param found List of `from` and `to`, the model's candidates.
#' @param network An `epm_network`.
#' @param nodes Integer vector of positions, or `NULL` for the whole network.
#' @param size Number of pairs (a node) to take from each source.
#' @return A list of `from` and `to`, distinct non-edges. With `nodes`, `from` is one of them.
#' @noRd
add_local_candidates <- function(found, network, nodes, size, threads) {
  kind <- network_kind(network)
  # The searches that ignore direction give each pair of the whole network once.
  both_ways <- function(pairs) {
    if (kind == "directed" && is.null(nodes)) Map(c, pairs, turn_pairs(pairs)) else pairs
  }
  near <- function(nodes, size) {
    pairs <- native(cpp_near_candidates(skeleton(network), as.integer(nodes), size, threads))
    both_ways(pairs)
  }
  walked <- lapply(candidate_walks(network), walk_candidates, network, nodes, size, threads)
  sources <- c(walked, list(
    found, both_ways(stray_candidates(network, nodes, size)),
    if (kind != "two-mode" || !is.null(nodes)) near(nodes, size),
    if (kind == "directed") unanswered_arcs(network, nodes, 3 * size)
  ))
  found <- do.call(Map, c(list(c), Filter(Negate(is.null), sources)))
  found <- only_non_edges(network, found$from, found$to)
  if (!is.null(nodes)) {
    return(lapply(found, `[`, !duplicated((found$from - 1) * as.double(network$n) + found$to)))
  }
  # Only a search from a node finds pairs that are further apart, so the busiest get one.
  busiest <- utils::head(order(-tabulate(c(found$from, found$to), network$n)), 2000)
  further <- near(busiest, size %/% length(busiest))
  found <- Map(c, found, only_non_edges(network, further$from, further$to))
  group_pairs(network, found$from, found$to)[c("from", "to")]
}

#' @return A list of walks, each a list of steps as in R/links-scores-walks.R.
#' @noRd
candidate_walks <- function(network) {
  kind <- network_kind(network)
  walks <- list()
  along <- edge_step(network)
  degree <- node_degrees(network)
  if (kind != "undirected") {
    middle <- damped(Matrix::t(along), degree)
    # The first favours busy nodes, and the second does not.
    scale <- 1 / pmax(degree, 1)
    walks <- list(
      list(along, middle, along), list(leaving(along, scale), middle, arriving(along, sqrt(scale)))
    )
  }
  attributes <- sampled_attributes(network)
  if (!is.null(attributes)) {
    profiles <- tf_idf(attributes, network$n)
    alike <- list(profiles, Matrix::t(profiles))
    # Nodes like this one, and their partners.
    walks <- c(walks, if (kind != "two-mode") list(alike), list(c(alike, along)))
    if (kind == "two-mode") walks <- c(walks, list(c(along, alike)))
  }
  walks
}

#' @param steps List of sparse matrices.
#' @inheritParams add_local_candidates
#' @noRd
walk_candidates <- function(steps, network, nodes, size, threads) {
  sources <- nodes %||% seq_len(network$n)
  budget <- clamp(1e8 / length(sources), 500, 1e5)
  # A search of the whole network meets a pair from both its ends, unless it is an arc.
  if (is.null(nodes) && network_kind(network) != "directed") size <- 2 * size
  edges <- edge_step(network)
  native(cpp_walk_candidates(steps, edges, sources, size, !is.null(nodes), budget, threads))
}

#' The reversals of one-way arcs, first between the nodes that most often answer and are answered
#' @noRd
unanswered_arcs <- function(network, nodes, size) {
  answered <- is_observed_edge(network, network$to, network$from)
  pairs <- list(from = network$to[!answered], to = network$from[!answered])
  share <- function(ends) {
    (tabulate(ends[answered], network$n) + mean(answered) + 0.01) / (tabulate(ends, network$n) + 1)
  }
  ranked <- order(-share(network$to)[pairs$from] * share(network$from)[pairs$to])
  group <- if (is.null(nodes)) rep(1L, length(ranked)) else match(pairs$from[ranked], nodes)
  ranked <- ranked[order(group, na.last = NA)]
  lapply(pairs, `[`, ranked[sequence(tabulate(group)) <= size])
}

#' Pairs of a node with few edges and one with many, which a stack can favour however far apart
#'
#' @inheritParams add_local_candidates
#' @return A list of `from` and `to`, some of which may be edges or not possible.
#' @noRd
stray_candidates <- function(network, nodes, size) {
  by_degree <- order(node_degrees(network))
  if (is.null(nodes)) {
    # Ranks whose product is small, so that the very first of each kind meet many of the other.
    partners <- pmin(floor(size / log(size) / seq_len(min(size, network$n))), network$n)
    return(list(
      from = by_degree[rep(seq_along(partners), partners)], to = rev(by_degree)[sequence(partners)]
    ))
  }
  modes <- split(by_degree, network[["type"]][by_degree] %||% FALSE)
  extremes <- function(mode) c(utils::head(mode, size %/% 4), utils::tail(mode, size %/% 4))
  others <- unlist(lapply(modes, extremes), use.names = FALSE)
  list(from = rep(nodes, each = length(others)), to = rep.int(others, length(nodes)))
}
