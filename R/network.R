max_nodes <- 1e8
# Ordered pairs of more nodes than this cannot be numbered exactly in a double.
max_directed_nodes <- 9e7
max_pairs <- 1e9
max_count <- .Machine$integer.max

#' The one validated form of a network
#'
#' @param x A network in any form of [epm_inputs], or an `epm_network`, which keeps its kind, and
#'   its family unless `family` is given.
#' @param family String, `"binary"`, `"count"` or `"positive"`.
#' @param missing Two-column matrix or data frame of pairs to treat as unknown, or `NULL`.
#' @param arg String, the name of `x` in messages.
#' @param directed,bipartite Logicals.
#' @return An `epm_network`: a list of `n`; `names`, or `NULL`; `by_id`, whether a number given
#'   for a node is its name; the edges `from` and `to`; their weights `count`, or `NULL`; and the
#'   pairs `missing_from` and `missing_to`. Pairs are positions, sorted, as `canonical_pairs()`
#'   writes them. Only a directed network has `directed`, which is `TRUE`. Only a two-mode one has
#'   `type`, a logical that is `TRUE` for each node of the second mode. R/network-relations.R
#'   lists what layers, time and signs add.
#' @noRd
as_network <- function(x, family = "binary", missing = NULL, arg = "x", directed = FALSE,
                       bipartite = FALSE) {
  kind <- requested_kind(directed, bipartite)
  if (holds_several(x)) {
    return(described_network(described_edges(x, list(), family, kind), family, missing))
  }
  if (inherits(x, "epm_network")) {
    if (!base::missing(family)) x <- with_family(x, family, arg)
    x$family <- NULL
    if (kind %in% c("undirected", network_kind(x))) {
      return(check_has_edges(with_missing(x, missing), arg))
    }
    if (has_ties(x)) {
      abort(
        "`", arg, "` was described as ", network_kind(x), ". Make it ", kind, " in epm_network()."
      )
    }
    if (base::missing(family) && !is.null(x$count)) family <- "positive"
  }
  report_undescribed(x, arg)
  listing <- conform_listing(as_listing(x, family, kind, arg), kind, arg)
  network <- listing_network(listing, family, missing, arg)
  report_unused_modes(listing$type, network, arg)
  network
}

with_family <- function(network, family, arg) {
  if (identical(network[["family"]], "binary") && family != "binary") {
    abort(
      "`family` is \"", family, "\", but `", arg, "` was described as binary, so it kept no ",
      "weights. Give the `family` to epm_network()."
    )
  }
  edges <- network[["ties"]] %||% network
  count <- if (family != "binary") edges[["count"]] %||% rep(1, length(edges$from))
  check_weights(count, family, function(i) describe_edge(network, edges$from[i], edges$to[i]), arg)
  if (!has_ties(network)) {
    return(replace(network, "count", list(count)))
  }
  edges$count <- count
  with_ties(network, edges)
}

#' @param listing List, from `conform_listing()`.
#' @param family String, as in `simple_edges()`.
#' @inheritParams as_network
#' @noRd
listing_network <- function(listing, family, missing, arg) {
  network <- new_network(listing, arg)
  hidden <- resolve_missing(network, missing)
  marked <- which(is_possible_pair(network, listing$missing_from, listing$missing_to))
  network <- hide_pairs(
    network, c(listing$missing_from[marked], hidden$from), c(listing$missing_to[marked], hidden$to)
  )
  network[c("from", "to", "count")] <- simple_edges(listing, network, family, arg)
  check_has_edges(network, arg)
}

#' @inheritParams listing_network
#' @return An `epm_network` with no edges yet.
#' @noRd
new_network <- function(listing, arg) {
  n <- listing$n
  if (n < 2) {
    abort("`", arg, "` has ", count_of(n, "node"), ". A network needs two nodes and an edge.")
  }
  network <- list(
    n = as.integer(n), names = listing$names, by_id = listing$by_id, from = integer(),
    to = integer(), count = NULL, missing_from = integer(), missing_to = integer()
  )
  if (listing$kind == "directed") {
    check_limit(n, max_directed_nodes, "node", arg)
    network$directed <- TRUE
  }
  if (listing$kind == "two-mode") network$type <- listing$type
  check_node_names(listing$names, arg, listing$type, apart = listing$kind == "two-mode")
  structure(network, class = "epm_network")
}

#' Make pairs unknown, and forget any edge on them
#'
#' @param network An `epm_network`.
#' @param from,to Integer vectors of positions, possible pairs in any order.
#' @return An `epm_network`.
#' @noRd
hide_pairs <- function(network, from, to) {
  if (length(from) == 0) {
    return(network)
  }
  pairs <- group_pairs(network, c(network$missing_from, from), c(network$missing_to, to))
  check_limit(length(pairs$from), max_pairs, "missing pair", "missing")
  network$missing_from <- pairs$from
  network$missing_to <- pairs$to
  kept <- !is_missing_pair(network, network$from, network$to)
  network[c("from", "to", "count")] <-
    list(network$from[kept], network$to[kept], network$count[kept])
  network$amount <- network[["amount"]][kept]
  if (has_ties(network)) {
    ties <- network$ties
    network$ties <- rows_of(ties, !is_missing_pair(network, ties$from, ties$to))
  }
  network
}

#' The observed edges as an igraph graph
#'
#' @param network An `epm_network`.
#' @return An igraph graph, directed if the network is, with any counts as its `weight` and any
#'   modes as its `type`.
#' @noRd
network_graph <- function(network) {
  new_graph(
    network$n, network$names, network$from, network$to, network$count,
    directed = network_kind(network) == "directed", type = network[["type"]]
  )
}

#' @param n Number of nodes.
#' @param names Character vector, or `NULL`.
#' @param from,to Integer vectors of positions.
#' @param weight Numeric vector, or `NULL`.
#' @param directed Logical.
#' @param type Logical vector of modes, or `NULL`.
#' @noRd
new_graph <- function(n, names, from, to, weight = NULL, directed = FALSE, type = NULL) {
  # The nodes go first, since igraph copies all edges whenever an attribute is set.
  graph <- igraph::make_empty_graph(n, directed)
  attributes <- Filter(Negate(is.null), list(name = names, type = type))
  if (length(attributes) > 0) igraph::vertex_attr(graph) <- attributes
  ends <- `dim<-`(rbind(as.double(from), to), NULL)
  igraph::add_edges(graph, ends, attr = if (is.null(weight)) list() else list(weight = weight))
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

#' @return A sparse matrix that has each edge both ways.
#' @noRd
undirected_adjacency <- function(network) {
  Matrix::sparseMatrix(
    c(network$from, network$to), c(network$to, network$from),
    x = rep(1, 2 * length(network$from)), dims = c(network$n, network$n)
  )
}
