# The user's own attributes of nodes and edges. The model never reads them; results show them.

#' @param network An `epm_network`.
#' @param x The user's network, as given.
#' @return The network. If `x` has attributes of its own, `own_columns` holds them: `nodes` and
#'   `edges`, named lists of vectors, and the positions `from` and `to` of those edges.
#' @noRd
with_own_columns <- function(network, x) {
  own <- if (inherits(x, "igraph")) {
    graph_columns(x)
  } else if (inherits(x, "network")) {
    names <- setdiff(network::list.vertex.attributes(x), c("na", "vertex.names"))
    list(nodes = sapply(names, network::get.vertex.attribute, x = x, simplify = FALSE))
  } else if (is_multinet(x)) {
    list(nodes = as.list(multinet_actors(multinet_tables(x))[-1]))
  } else if (is.data.frame(x) && ncol(x) > 2) {
    edge_list_columns(x, network)
  }
  own$nodes <- plain_columns(own$nodes, network$n, c("name", if (!is.null(network$type)) "type"))
  own$edges <- plain_columns(own$edges, length(own$from), if (!is.null(network$count)) "weight")
  if (is.null(own$edges)) own[c("from", "to")] <- NULL
  if (length(own) > 0) network$own_columns <- own
  network
}

graph_columns <- function(graph) {
  edges <- igraph::edge_attr(graph)
  ends <- if (length(edges) > 0) igraph::as_edgelist(graph, names = FALSE)
  list(
    nodes = igraph::vertex_attr(graph), edges = edges,
    from = as.integer(ends[, 1]), to = as.integer(ends[, 2])
  )
}

# Only where the ends are plainly two of its columns: a table may also be a matrix or a list.
edge_list_columns <- function(table, network) {
  ends <- named_ends(names(table)) %||% 1:2
  table <- as.list(table)
  position <- function(ids, second) {
    if (!is.numeric(ids) && !is.character(ids) && !is.factor(ids)) {
      return(NA)
    }
    distinct <- unique(ids)
    found <- match_names(as_labels(distinct, "x"), network$names, network[["type"]], second)
    found[match(ids, distinct)]
  }
  from <- position(table[[ends[1]]], FALSE)
  to <- position(table[[ends[2]]], TRUE)
  if (!anyNA(c(from, to)) && length(from) >= length(network$from)) {
    list(edges = table[-ends], from = from, to = to)
  }
}

#' @param columns Named list, or `NULL`.
#' @param size Number of rows.
#' @param taken Character vector of the names that the network holds anyway.
#' @return Those that are vectors, or lists of vectors, of that length; `NULL` if none is.
#' @noRd
plain_columns <- function(columns, size, taken) {
  is_plain <- function(x) {
    length(x) == size && is.null(dim(x)) &&
      (is.atomic(x) || (is.list(x) && all(vapply(x, is.atomic, NA) | lengths(x) == 0)))
  }
  Filter(is_plain, columns[setdiff(names(columns), c(taken, ""))]) %0% NULL
}

#' @param network An `epm_network`.
#' @return A named list of vectors, with a value for each node.
#' @noRd
own_node_columns <- function(network) {
  as.list(plain_columns(own_part(network, "nodes"), network$n, NULL))
}

#' @return The same for each edge. A repeated edge has the values of its first listing.
#' @noRd
own_edge_columns <- function(network) {
  from <- own_part(network, "from")
  to <- own_part(network, "to")
  columns <- plain_columns(own_part(network, "edges"), length(from), NULL)
  if (is.null(columns) || length(to) != length(from) || !are_indices(c(from, to), network$n)) {
    return(list())
  }
  row <- match(pair_number(network, network$from, network$to), pair_number(network, from, to))
  lapply(columns, `[`, row)
}

own_part <- function(network, part) {
  if (is.list(network[["own_columns"]])) network$own_columns[[part]]
}

#' @param name String, the vertex attribute wanted.
#' @param arg String, the argument that named it.
#' @noRd
own_node_column <- function(network, name, arg) {
  columns <- own_node_columns(network)
  if (!name %in% names(columns)) {
    abort(
      "`", arg, "` names ", describe_value(name), ", which is no vertex attribute of the fitted ",
      "network. It has ", if (length(columns) > 0) list_names(names(columns), 10) else "none",
      ". Give the values themselves instead."
    )
  }
  columns[[name]]
}
