max_nodes <- 1e8
max_pairs <- 1e9
max_count <- .Machine$integer.max

#' The one validated form of a network
#'
#' @param x A network in any form of [epm_inputs], or an `epm_network`, which keeps its family
#'   unless `family` is given.
#' @param family String, `"binary"` or `"count"`.
#' @param missing Two-column matrix or data frame of pairs to treat as unknown, or `NULL`.
#' @param arg String, the name of `x` in messages.
#' @return An `epm_network`: a list of `n`; `names`, or `NULL`; `by_id`, whether a number given
#'   for a node is its name; the sorted positions `from` < `to`; `count`, or `NULL`; and the
#'   sorted positions `missing_from` < `missing_to`.
#' @noRd
as_network <- function(x, family = "binary", missing = NULL, arg = "x") {
  if (inherits(x, "epm_network")) {
    if (!base::missing(family)) {
      x["count"] <- list(if (family == "count") x$count %||% rep(1, length(x$from)))
    }
    if (is.null(missing)) {
      return(x)
    }
    hidden <- resolve_pairs(x, missing, "missing")
    return(check_has_edges(hide_pairs(x, hidden$from, hidden$to), arg))
  }

  listing <- as_listing(x, family, arg)
  network <- new_network(listing$n, listing$names, listing$by_id, arg)
  hidden <- if (!is.null(missing)) resolve_pairs(network, missing, "missing")
  network <- hide_pairs(
    network, c(listing$missing_from, hidden$from), c(listing$missing_to, hidden$to)
  )
  network[c("from", "to", "count")] <- simple_edges(listing, network, family, arg)
  check_has_edges(network, arg)
}

#' @param n Number of nodes.
#' @param names Character vector, or `NULL`.
#' @param by_id Logical.
#' @param arg String.
#' @return An `epm_network` with no edges yet.
#' @noRd
new_network <- function(n, names, by_id, arg) {
  if (n < 2) {
    abort("`", arg, "` has ", count_of(n, "node"), ". A network needs two nodes and an edge.")
  }
  check_node_names(names, arg)
  structure(
    list(
      n = as.integer(n), names = names, by_id = by_id, from = integer(), to = integer(),
      count = NULL, missing_from = integer(), missing_to = integer()
    ),
    class = "epm_network"
  )
}

#' Make pairs unknown, and forget any edge on them
#'
#' @param network An `epm_network`.
#' @param from,to Integer vectors of positions of distinct nodes, in any order.
#' @return An `epm_network`.
#' @noRd
hide_pairs <- function(network, from, to) {
  if (length(from) == 0) {
    return(network)
  }
  pairs <- group_pairs(c(network$missing_from, from), c(network$missing_to, to))
  check_limit(length(pairs$from), max_pairs, "missing pair", "missing")
  network$missing_from <- pairs$from
  network$missing_to <- pairs$to
  kept <- !is_missing_pair(network, network$from, network$to)
  network[c("from", "to", "count")] <-
    list(network$from[kept], network$to[kept], network$count[kept])
  network
}

#' The observed edges as an undirected igraph graph
#'
#' @param network An `epm_network`.
#' @return An igraph graph, with the counts, if any, as its `weight`.
#' @noRd
network_graph <- function(network) {
  new_graph(network$n, network$names, network$from, network$to, network$count)
}

#' @param n Number of nodes.
#' @param names Character vector, or `NULL`.
#' @param from,to Integer vectors of positions.
#' @param weight Numeric vector, or `NULL`.
#' @param directed Logical.
#' @noRd
new_graph <- function(n, names, from, to, weight = NULL, directed = FALSE) {
  graph <- igraph::make_graph(as.vector(rbind(from, to)), n = n, directed = directed)
  # Weights go first: on a named graph, igraph would paste together a label for every edge.
  if (!is.null(weight)) igraph::edge_attr(graph) <- list(weight = weight)
  if (!is.null(names)) igraph::vertex_attr(graph) <- list(name = names)
  graph
}

check_has_edges <- function(network, arg) {
  if (length(network$from) == 0) {
    abort(
      "`", arg, "` has no edges, once loops, weights of 0 and missing pairs are left out. ",
      "A network needs at least one edge between two different nodes."
    )
  }
  network
}

#' @param size,limit Numbers.
#' @param noun,arg Strings: what is counted, and in which argument.
#' @noRd
check_limit <- function(size, limit, noun, arg) {
  if (size > limit) {
    abort(
      "`", arg, "` has ", count_of(size, noun), ", past the limit of ", format_count(limit),
      ". Give a part of the network.",
      class = "epmnet_error_limit"
    )
  }
}

node_degrees <- function(network) tabulate(c(network$from, network$to), network$n)

#' @param network An `epm_network`.
#' @param node,place Integer vectors: positions, and for each a number from 1 to its degree.
#' @return An integer vector of positions.
#' @noRd
nth_neighbour <- function(network, node, place) {
  neighbours <- c(network$from, network$to)[order(c(network$to, network$from))]
  neighbours[cumsum(c(0, node_degrees(network)))[node] + place]
}
