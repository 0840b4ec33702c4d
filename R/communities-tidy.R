#' Communities as tables and as igraph objects
#'
#' `as.data.frame()` and `tidy()` give one of several tables, `glance()` a one-row overview, and
#' `augment()` the graph with the results as attributes. `as_igraph_communities()` gives the hard
#' membership in the class that [igraph::modularity()] and [igraph::compare()] take.
#'
#' | `what` | one row for each | columns |
#' |---|---|---|
#' | `"nodes"` | node | `node`, `community`, `share`, `probability`, `memberships` |
#' | `"communities"` | community | `community`, `size`, `cover`, `within`, `between`, `partner` |
#' | `"cover"` | node in a community | `node`, `position`, `community`, `share`, `probability` |
#' | `"overlaps"` | two communities that share nodes | `from`, `to`, `nodes`, `jaccard` |
#' | `"brokers"` | node with edges into several communities, best first | see below |
#' | `"shares"`, `"edges"`, `"interactions"` | | as in [epm_communities()] |
#' | `"modules"`, `"attributes"` | | the same, where there are any |
#'
#' Where there are several levels, nodes have their group at each, as `level_1` and so on. After
#' [epm_label()], nodes have a `label` and communities a name.
#'
#' A node's `share` and `probability` are those of its own community, and `memberships` counts the
#' communities whose cover holds it. `within` and `between` count the observed edges among a
#' community's members and from them to other nodes. `partner` is the community that most of their
#' edges lead to: itself, unless it is one side of a two-sided pair or hangs on another.
#'
#' Where communities cross, and for modules, `within` and `between` count the edges of the whole
#' cover. The `"communities"` table then also says which are `crossing`, or gives each module's
#' `density`, `broad` community and `support`. A node in no module has `NA` for its `community`.
#'
#' In a directed network, the `"communities"` table counts the arcs `sent` to other nodes and
#' `received` from them, and names the other community that each most `sends_to` and
#' `receives_from`. With two modes it counts the nodes of the `first` and the `second`, and tables
#' of nodes have a `mode`. With attributes, the `"communities"` and `"modules"` tables give the
#' three most telling as `attributes`, each with its share inside and outside.
#'
#' @section Brokers:
#' Each edge of a node leads into the community at its far end. The table has the node's own
#' `community` and `degree`, the part of its edges that lead `outside`, the `partner` that most of
#' those lead into, and the number of communities `reached`. `participation` is the chance that two
#' of its edges lead into different communities. That is as high for 2 edges as for 200, so nodes
#' are ranked by `score`, which multiplies it by the number of edges. Counts and weights count.
#'
#' @param x An `epm_communities`.
#' @param data The igraph graph that was fitted, as in [epm_fit_tables]. It may come second, without
#'   its name. `NULL` builds a graph of the observed edges, with the attributes that they and the
#'   nodes had.
#' @param what String, the table wanted.
#' @param row.names,optional Ignored; the generic has them.
#' @param ... Unused.
#' @return A data frame, or for `as_igraph_communities()` an igraph `communities` object.
#'
#'   `augment()` gives an igraph graph. Its vertices also have the columns of the
#'   `"nodes"` table, all their `communities` as a string such as `"2;5"`, and for modules their
#'   `broad` community, so that [igraph::write_graph()] can pass them to other programs.
#'   Its edges have `from_community` (at the sender, the first mode, or else the end that comes
#'   first among the vertices), `to_community`, `probability`, and `community`,
#'   which is `NA` where the two differ.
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
  tables <- c("nodes", "communities", "shares", "edges", "interactions", "cover", "overlaps")
  tables <- c(tables, "brokers")
  if (identical(what, "attributes") && is.null(x[["attributes"]])) {
    abort("`x` is from a fit without attributes. Give them to epm_fit() as `attributes`.")
  }
  what <- check_choice(what, "what", c(tables, "attributes", if (are_modules(x)) "modules"))
  switch(what,
    nodes = node_table(x),
    communities = live_rows(community_table(x), x),
    cover = cover_table(x),
    overlaps = overlap_table(x),
    brokers = broker_table(x),
    modules = live_rows(with_marks(with_names(x$modules, x), x), x),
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
  memberships <- node_memberships(x)
  data.frame(
    communities = length(live_communities(x)), nodes = x$vcount, edges = nrow(x$edges),
    overlapping = sum(memberships > 1), uncovered = sum(memberships == 0),
    modularity = hard_modularity(x), method = x$method, model = x$model, draws = x$draws
  )
}

#' @rdname epm_communities_tables
#' @importFrom generics augment
#' @export
augment.epm_communities <- function(x, ..., data = NULL) {
  is_second <- ...length() == 1 && is.null(...names()) && is.null(data)
  if (is_second) data <- ..1 else check_no_dots(...)
  x <- check_communities(x)
  graph <- data %||% own_graph(x$network)
  position <- if (is.null(data)) seq_len(x$vcount) else graph_positions(graph, x$network)
  ends <- x$network[c("from", "to")]
  if (!is.null(data)) ends <- matrix_columns(igraph::as_edgelist(graph, names = FALSE))
  add_results(
    graph, lapply(c(node_table(x)[-1], cover_attributes(x)), `[`, position),
    edge_communities(x, position[ends[[1]]], position[ends[[2]]])
  )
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
#' @return A number: the weighted modularity of the hard membership. Where pairs are ordered, chance
#'   pairs the edges' first ends with their second ends.
#' @noRd
hard_modularity <- function(x) {
  network <- x$network
  weight <- edge_sizes(network) / sum(edge_sizes(network))
  ends <- lapply(network[c("from", "to")], function(end) unname(x$membership)[end])
  volume <- lapply(ends, sum_by, value = weight, groups = x$k + 1)
  if (network_kind(network) == "undirected") volume[] <- list((volume$from + volume$to) / 2)
  sum(weight[ends$from == ends$to]) - sum(volume$from * volume$to)
}

#' @param x A checked `epm_communities`.
#' @return A data frame.
#' @noRd
node_table <- function(x) {
  own <- x$shares[x$shares$community == x$membership[x$shares$position], ]
  table <- data.frame(
    node = node_labels(x$network),
    own[match(seq_len(x$vcount), own$position), c("community", "share", "probability")],
    memberships = node_memberships(x), row.names = NULL
  )
  if (has_names(x)) table$community_name <- community_names(x)[table$community]
  levels <- unname(x$levels)
  if (ncol(levels) > 1) table[paste0("level_", seq_len(ncol(levels)))] <- as.data.frame(levels)
  with_node_labels(table, x, seq_len(x$vcount))
}

#' Add any `mode` and `label` after a table's `node`
#'
#' @param position Integer vector, the node of each row.
#' @noRd
with_node_labels <- function(table, x, position) {
  if (!is.null(x$network[["shown_names"]])) {
    table <- data.frame(table[1], label = shown_names(x$network)[position], table[-1])
  }
  with_mode(table, x$network, position)
}

# Adds any `name` after a first column of communities.
with_names <- function(table, x) {
  if (!has_names(x)) {
    return(table)
  }
  data.frame(table[1], name = community_names(x)[table[[1]]], table[-1])
}

live_rows <- function(table, x) `rownames<-`(table[live_communities(x), ], NULL)

community_table <- function(x) {
  links <- community_links(x, weight = 1)
  ends <- Matrix::mat2triplet(community_links(x))
  ranked <- order(-ends$x, ends$i != ends$j)
  within <- Matrix::diag(links) / 2
  between <- Matrix::rowSums(links) - 2 * within
  if (is_layered(x)) {
    member <- cover_matrix(x)
    within <- Matrix::colSums(edges_inside(member, x$network))
    between <- as.vector(node_degrees(x$network) %*% member) - 2 * within
  }
  table <- data.frame(
    community = seq_len(x$k), size = x$sizes, cover = lengths(x$cover),
    within = as.integer(within), between = as.integer(between),
    partner = ends$j[ranked][match(seq_len(x$k), ends$i[ranked])]
  )
  own <- kind_columns(x)
  table[names(own)] <- own
  if (any(x$crossing)) table$crossing <- x$crossing
  if (are_modules(x)) {
    table[c("density", "broad", "support")] <- x$modules[c("density", "community", "support")]
  }
  if (!are_modules(x)) table$support <- x[["support"]]
  with_marks(with_names(table, x), x)
}

#' @param table Data frame with a row for each community of `x`.
#' @noRd
with_marks <- function(table, x) {
  if (!is.null(x[["attributes"]])) {
    table$attributes <- vapply(first_marks(x, 3, describe_marks), toString, "")
  }
  table
}

#' The observed edges between communities, by the hard membership of their ends
#'
#' Where communities cross, and for modules, each end counts for the edge's own community instead.
#'
#' @param x A checked `epm_communities`.
#' @param weight Numeric vector, how much each edge counts, or one number.
#' @return A sparse symmetric matrix, with the edges within each community twice on its diagonal.
#' @noRd
community_links <- function(x, weight = edge_sizes(x$network)) {
  first <- x$membership[x$network$from]
  second <- x$membership[x$network$to]
  if (is_layered(x)) {
    first <- x$edges$from_community
    second <- x$edges$to_community
  }
  held <- !is.na(first)
  group_links(first[held], second[held], x$k, rep_len(weight, length(held))[held])
}

#' @param first,second Integer vectors, the groups at the two ends of each edge.
#' @param k Number of groups.
#' @param weight Numeric vector, one an edge.
#' @noRd
group_links <- function(first, second, k, weight) {
  Matrix::sparseMatrix(c(first, second), c(second, first), x = rep(weight, 2), dims = c(k, k))
}
