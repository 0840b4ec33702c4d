# What direction, modes and weights change in the tables and pictures of communities.

#' @param network An `epm_network`.
#' @return An integer vector, one a node: 1, or 2 for the second mode.
#' @noRd
node_modes <- function(network) 1L + (network[["type"]] %||% logical(network$n))

#' Add a `mode` after a table's `node`, since both modes may have a node of one name
#'
#' @param table Data frame.
#' @param position Integer vector, the node of each row.
#' @noRd
with_mode <- function(table, network, position) {
  if (network_kind(network) != "two-mode") {
    return(table)
  }
  data.frame(table[1], mode = c("first", "second")[node_modes(network)[position]], table[-1])
}

#' @return A numeric vector: how much each edge counts. Positive weights have no unit, so they count
#'   as the model sees them, with a mean of 1.
#' @noRd
edge_sizes <- function(network) {
  network[["amount"]] %||% network$count %||% rep(1, length(network$from))
}

node_strengths <- function(network) {
  size <- edge_sizes(network)
  sum_by(size, network$from, network$n) + sum_by(size, network$to, network$n)
}

#' @param cover List of integer vectors of positions.
#' @return An integer matrix: the nodes of each set (rows) in each mode (columns).
#' @noRd
mode_sizes <- function(cover, network) {
  second <- node_modes(network)[unlist(cover)] == 2
  second <- tabulate(rep(seq_along(cover), lengths(cover))[second], length(cover))
  cbind(first = lengths(cover) - second, second = second)
}

#' @param from,to Integer vectors, places in `cover`.
#' @return A numeric vector: the possible pairs within a set, or from one to another.
#' @noRd
pairs_between <- function(cover, from, to, network) {
  sizes <- mode_sizes(cover, network) * 1
  own <- sizes[from, 1]
  unname(switch(network_kind(network),
    undirected = ifelse(from == to, choose(own, 2), own * sizes[to, 1]),
    directed = own * (sizes[to, 1] - (from == to)),
    "two-mode" = own * sizes[to, 2]
  ))
}

#' The columns of the `"communities"` table that only one kind of network has
#'
#' @param x A checked `epm_communities`.
#' @return A list.
#' @noRd
kind_columns <- function(x) {
  network <- x$network
  if (network_kind(network) == "two-mode") {
    return(as.list(as.data.frame(mode_sizes(listed_members(x), network))))
  }
  if (network_kind(network) == "undirected") {
    return(list())
  }
  member <- cover_matrix(list(cover = listed_members(x), vcount = x$vcount))
  within <- Matrix::colSums(edges_inside(member, network))
  leaving <- function(end) as.integer(as.vector(tabulate(end, x$vcount) %*% member) - within)
  flows <- member_flows(x)
  flows <- flows[flows$from != flows$to, ]
  list(
    sent = leaving(network$from), received = leaving(network$to),
    sends_to = flows$to[largest_of(flows$from, flows$edges, x$k)],
    receives_from = flows$from[largest_of(flows$to, flows$edges, x$k)]
  )
}

#' Who sends to whom: the arcs from the members of each community to those of each
#'
#' `interactions` would say less, since an arc inside an overlap is not between communities there.
#'
#' @param x A checked `epm_communities`.
#' @return A data frame of `from`, `to` and `edges`.
#' @noRd
member_flows <- function(x) {
  network <- x$network
  # A node in no module has a membership of k + 1.
  arcs <- Matrix::mat2triplet(Matrix::sparseMatrix(
    x$membership[network$from], x$membership[network$to],
    x = edge_sizes(network), dims = c(x$k, x$k) + 1
  ))
  data.frame(from = arcs$i, to = arcs$j, edges = arcs$x)[pmax(arcs$i, arcs$j) <= x$k, ]
}

# The nodes that a community's size counts: its cover, where the main communities say too little.
listed_members <- function(x) {
  if (is_layered(x)) {
    return(x$cover)
  }
  # A node with no edge has a main community only because every node must.
  covered <- which(node_memberships(x) > 0)
  unname(split(covered, factor(x$membership[covered], seq_len(x$k))))
}
