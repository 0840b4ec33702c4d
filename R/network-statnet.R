# The networks and edge lists of the statnet packages.

statnet_listing <- function(x, family, arg) {
  parts <- if (inherits(x, "networkLite")) network_lite_parts(x) else network_parts(x, arg)
  unknown <- parts$attributes[["na"]] %in% TRUE | logical(length(parts$from))
  weight <- graph_weights(lapply(parts$attributes, `[`, !unknown), family, arg)
  described_listing(parts$about, parts$from, parts$to, weight, unknown, arg)
}

#' @param x A `network`.
#' @param arg String.
#' @return A list of `about`, as `described_listing()` takes it, and the edges' `from`, `to` and
#'   `attributes`.
#' @noRd
network_parts <- function(x, arg) {
  check_installed("network", "A network of class <network>")
  if (network::is.hyper(x)) abort("`", arg, "` is a hypergraph. Each edge must join two nodes.")
  edges <- Filter(Negate(is.null), x$mel)
  list(
    about = list(
      n = network::network.size(x), vnames = network::network.vertex.names(x),
      directed = network::is.directed(x), bipartite = network::get.network.attribute(x, "bipartite")
    ),
    from = vapply(edges, function(edge) as.integer(edge$outl), integer(1)),
    to = vapply(edges, function(edge) as.integer(edge$inl), integer(1)),
    attributes = lapply(stats::setNames(nm = network::list.edge.attributes(x)), function(name) {
      first_values(lapply(edges, function(edge) edge$atl[[name]]))
    })
  )
}

# A networkLite inherits from <network>, but keeps its edges and nodes as two tables.
network_lite_parts <- function(x) {
  x <- unclass(x)
  edges <- as.list(x$el)
  list(
    about = c(list(vnames = first_values(x$attr[["vertex.names"]])), x$gal),
    from = edges$.tail, to = edges$.head,
    attributes = lapply(edges[!names(edges) %in% c(".tail", ".head")], first_values)
  )
}

first_values <- function(x) {
  if (is.list(x)) unlist(lapply(x, function(value) value[1] %||% NA)) else x
}

# network::as.edgelist() and its kin list positions, and describe the nodes in attributes.
is_statnet_edge_list <- function(x) {
  (is.matrix(x) || is.data.frame(x)) && ncol(x) >= 2 && is_number(attr(x, "n", exact = TRUE), 0)
}

statnet_edge_list_listing <- function(x, arg) {
  columns <- if (is.matrix(x)) matrix_columns(unclass(x)) else as.list(x)
  about <- attributes(x)
  ends <- lapply(columns[1:2], parse_numbers)
  if (!all(unlist(ends) %in% seq_len(about[["n"]]))) {
    abort(
      "`", arg, "` is an edge list of ", count_of(about[["n"]], "node"), " by its attribute `n`, ",
      "but has an end that is not a position among them. Correct it, or remove the attribute."
    )
  }
  # The one further column is the attribute that was asked for, whatever its name.
  others <- columns[-(1:2)]
  found <- find_weight(names(others), are_numeric(others))
  if (length(others) == 1 && !anyNA(parse_numbers(stats::na.omit(others[[1]])))) found <- 1
  weight <- if (!is.na(found)) as_weights(others[[found]], "row", arg)
  unknown <- is.na(weight %||% ends[[1]])
  described_listing(about, ends[[1]], ends[[2]], weight[!unknown], unknown, arg)
}

#' @param about List of `n`, `vnames`, `directed`, and `bipartite`, the size of the first mode.
#' @param from,to Vectors of positions.
#' @param weight Numeric vector for the known edges, or `NULL`.
#' @param unknown Logical vector, one an edge.
#' @param arg String.
#' @noRd
described_listing <- function(about, from, to, weight, unknown, arg) {
  n <- about[["n"]]
  check_limit(n, max_nodes, "node", arg)
  names <- about[["vnames"]]
  directed <- about[["directed"]] %||% NA
  ends <- if (isFALSE(directed)) list(pmin(from, to), pmax(from, to)) else list(from, to)
  new_listing(
    n,
    names = if (!is.numeric(names) || !isTRUE(all(names == seq_len(n)))) as_labels(names, arg),
    from = ends[[1]][!unknown], to = ends[[2]][!unknown], weight = weight, directed = directed,
    type = if (is_number(about[["bipartite"]], 1, n - 1)) seq_len(n) > about[["bipartite"]],
    missing_from = from[unknown], missing_to = to[unknown]
  )
}
