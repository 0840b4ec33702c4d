#' Communities as tables and as igraph objects
#'
#' `as.data.frame()` and `tidy()` give one of five tables, `glance()` a one-row overview, and
#' `augment()` the graph with the results as attributes. `as_igraph_communities()` gives the hard
#' membership in the class that [igraph::modularity()] and [igraph::compare()] take.
#'
#' | `what` | one row for each | columns |
#' |---|---|---|
#' | `"nodes"` | node | `node`, `community`, `share`, `probability`, `memberships` |
#' | `"communities"` | community | `community`, `size`, `cover`, `within`, `between`, `partner` |
#' | `"shares"`, `"edges"`, `"interactions"` | | as in [epm_communities()] |
#'
#' A node's `share` and `probability` are those of its own community, and `memberships` counts the
#' communities whose cover holds it. `within` and `between` count the observed edges among a
#' community's members and from them to other nodes. `partner` is the community that most of their
#' edges lead to: itself, unless it is one side of a two-sided pair or hangs on another.
#'
#' @param x An `epm_communities`.
#' @param what String, the table wanted.
#' @param row.names,optional Ignored; the generic has them.
#' @param ... Unused.
#' @return A data frame, or for `as_igraph_communities()` an igraph `communities` object.
#'
#'   `augment()` gives an igraph graph of the observed edges. Its vertices have the columns of the
#'   `"nodes"` table. Its edges have `from_community` (at the end that comes first among the
#'   vertices), `to_community`, `probability`, and `community`, which is `NA` where the two differ.
#' @examples
#' graph <- igraph::make_graph("Zachary")
#' found <- epm_communities(epm_fit(graph, iter = 400, seed = 1))
#' head(as.data.frame(found))
#' tidy(found, "interactions")
#' glance(found)
#' augment(found)
#' igraph::compare(as_igraph_communities(found), igraph::cluster_walktrap(graph), "nmi")
#' @name epm_communities_tables
NULL

#' @rdname epm_communities_tables
#' @export
as.data.frame.epm_communities <- function(x,
                                          row.names = NULL, # nolint: object_name_linter.
                                          optional = FALSE,
                                          what = "nodes",
                                          ...) {
  x <- check_communities(x)
  what <- check_choice(what, "what", c("nodes", "communities", "shares", "edges", "interactions"))
  switch(what,
    nodes = node_table(x),
    communities = community_table(x),
    x[[what]]
  )
}

#' @rdname epm_communities_tables
#' @importFrom generics tidy
#' @export
tidy.epm_communities <- function(x, what = "nodes", ...) {
  check_no_dots(...)
  as.data.frame(x, what = what)
}

#' @rdname epm_communities_tables
#' @importFrom generics glance
#' @export
glance.epm_communities <- function(x, ...) {
  check_no_dots(...)
  x <- check_communities(x)
  memberships <- tabulate(unlist(x$cover), x$vcount)
  data.frame(
    communities = x$k, nodes = x$vcount, edges = nrow(x$edges),
    overlapping = sum(memberships > 1), uncovered = sum(memberships == 0),
    modularity = hard_modularity(x), method = x$method, model = x$model, draws = x$draws
  )
}

#' @rdname epm_communities_tables
#' @importFrom generics augment
#' @export
augment.epm_communities <- function(x, ...) {
  check_no_dots(...)
  x <- check_communities(x)
  graph <- network_graph(x$network)
  edges <- x$edges[c("from_community", "to_community", "probability")]
  community <- replace(edges$from_community, edges$from_community != edges$to_community, NA)
  igraph::vertex_attr(graph) <- c(igraph::vertex_attr(graph), node_table(x)[-1])
  igraph::edge_attr(graph) <- c(igraph::edge_attr(graph), list(community = community), edges)
  graph
}

#' @rdname epm_communities_tables
#' @export
as_igraph_communities <- function(x) {
  x <- check_communities(x)
  result <- igraph::make_clusters(
    network_graph(x$network), as.double(x$membership),
    algorithm = x$algorithm, modularity = FALSE
  )
  result$modularity <- hard_modularity(x)
  result$names <- x$network$names
  result
}

#' @param x A checked `epm_communities`.
#' @return A number: the modularity of the hard membership, with counts as weights.
#' @noRd
hard_modularity <- function(x) {
  igraph::modularity(network_graph(x$network), x$membership, weights = x$network$count)
}

#' @param x A checked `epm_communities`.
#' @return A data frame.
#' @noRd
node_table <- function(x) {
  own <- x$shares[x$shares$community == x$membership[x$shares$position], ]
  data.frame(
    own[c("node", "community", "share", "probability")],
    memberships = tabulate(unlist(x$cover), x$vcount), row.names = NULL
  )
}

community_table <- function(x) {
  first <- unname(x$membership[x$network$from])
  second <- unname(x$membership[x$network$to])
  inside <- first == second
  ends <- Matrix::mat2triplet(community_links(x))
  ranked <- order(-ends$x, ends$i != ends$j)
  data.frame(
    community = seq_len(x$k), size = x$sizes, cover = lengths(x$cover),
    within = tabulate(first[inside], x$k),
    between = tabulate(c(first[!inside], second[!inside]), x$k),
    partner = ends$j[ranked][match(seq_len(x$k), ends$i[ranked])]
  )
}

#' The observed edges between communities, by the hard membership of their ends
#'
#' @param x A checked `epm_communities`.
#' @return A sparse symmetric matrix, with the edges within each community twice on its diagonal.
#' @noRd
community_links <- function(x) {
  first <- x$membership[x$network$from]
  second <- x$membership[x$network$to]
  Matrix::sparseMatrix(c(first, second), c(second, first), x = 1, dims = c(x$k, x$k))
}
