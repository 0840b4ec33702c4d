# The forms that attributes come in, and which node each row is about.

#' @inheritParams attach_attributes
#' @return A list of tables from `as_attribute_table()`, each with the `nodes` of its rows and its
#'   `mode`: `"first"`, `"second"` or `"all"`.
#' @noRd
attribute_tables <- function(network, attributes, x, key = NULL) {
  if (is.character(attributes) && is.null(dim(attributes))) {
    table <- as_attribute_table(vertex_attributes(x, attributes))
    return(list(c(table, list(nodes = seq_len(network$n), mode = "all"))))
  }
  if (!is.data.frame(attributes) && is_list_of_modes(attributes, network)) {
    modes <- intersect(c("first", "second"), names(attributes))
    return(lapply(modes, function(mode) matched_table(network, attributes[[mode]], mode, key)))
  }
  list(matched_table(network, attributes, NULL, key))
}

#' @param x The user's network.
#' @param names Character vector.
#' @return A data frame.
#' @noRd
vertex_attributes <- function(x, names) {
  if (is_multinet(x)) x <- suppressMessages(multinet_graph(multinet_tables(x)))
  if (inherits(x, "igraph")) {
    available <- igraph::vertex_attr_names(x)
    get <- function(name) igraph::vertex_attr(x, name)
  } else if (inherits(x, "network")) {
    available <- setdiff(network::list.vertex.attributes(x), "na")
    get <- function(name) network::get.vertex.attribute(x, name, unlist = FALSE)
  } else {
    abort(
      "`attributes` names vertex attributes, but `x` is not a graph and has none. ",
      "Give a data frame or a matrix with one row a node."
    )
  }
  unknown <- setdiff(names, available)
  if (length(unknown) > 0 || length(names) == 0) {
    abort(
      "`attributes` must name vertex attributes of `x`, not ", describe_value(unknown[1]), ". ",
      "It has ", if (length(available) > 0) list_names(available, 20) else "none", "."
    )
  }
  list2DF(lapply(stats::setNames(nm = unique(names)), get))
}

#' @param network An `epm_network`.
#' @param given Any object.
#' @param mode String, or `NULL` to tell from the rows whether they cover one mode or all nodes.
#' @param key String or `NULL`, as in `row_key()`.
#' @noRd
matched_table <- function(network, given, mode, key) {
  check_table(given)
  key <- row_key(given, network, key)
  if (length(key$columns) == ncol(given)) {
    abort(
      "`attributes` has only its key, ", list_names(colnames(given)), ", which names the nodes. ",
      "Add a column about them, or leave it out."
    )
  }
  if (length(key$columns) > 0) {
    if (is.data.frame(given)) given <- as.data.frame(given)
    given <- given[, -key$columns, drop = FALSE]
  }
  if (!is.null(key)) network$names <- as.character(node_labels(network))
  mode <- mode %||% covered_mode(network, key$names, nrow(given))
  nodes <- if (mode == "all") seq_len(network$n) else which(network$type == (mode == "second"))
  if (is.null(key)) {
    check_row_count(network, nodes, nrow(given), mode)
    inform(
      "Nothing in `attributes` names the nodes, so its rows were matched to them by position, ",
      "starting with node ", describe_node(network, nodes[1]), ".",
      class = "epmnet_message_by_position"
    )
  } else {
    nodes <- nodes[match_rows(key$names, network$names[nodes], mode)]
  }
  c(as_attribute_table(given), list(nodes = nodes, mode = mode))
}

check_table <- function(given) {
  if (!is.data.frame(given) && !is.matrix(given) && !inherits(given, "Matrix")) {
    abort_argument(
      "attributes", "a data frame or a matrix with one row a node, or names of vertex attributes",
      given
    )
  }
  if (ncol(given) == 0) abort("`attributes` has no columns. Give at least one, or leave it out.")
  check_attribute_limit(
    ncol(given), max_attribute_variables, "column", "columns", "Leave out the rarest."
  )
}

#' @param names Character vector of the rows' names, or `NULL`.
#' @param rows Number of rows.
#' @return `"first"` or `"second"` if the rows are about that mode alone, and else `"all"`.
#' @noRd
covered_mode <- function(network, names, rows) {
  if (network_kind(network) != "two-mode" || rows == network$n) {
    return("all")
  }
  fits <- c(first = sum(!network$type), second = sum(network$type)) == rows
  if (!is.null(names)) {
    within <- vapply(split(network$names, network$type), function(mode) all(names %in% mode), NA)
    fits[] <- within & (fits | !all(within))
  }
  if (all(fits)) {
    abort(
      "The ", count_of(rows, "row"), " of `attributes` could be about either mode. Say which, ",
      "as in `attributes = list(first = table)` or `list(second = table)`."
    )
  }
  names(which(fits)) %0% "all"
}

check_row_count <- function(network, nodes, rows, mode) {
  if (rows != length(nodes)) {
    abort(
      "`attributes` has ", count_of(rows, "row"), " for the ", count_of(length(nodes), "node"),
      of_mode(mode), ", so ",
      if (rows < length(nodes)) {
        paste("node", describe_node(network, nodes[rows + 1]), "has no row")
      } else {
        paste("it goes on past the last node,", describe_node(network, nodes[length(nodes)]))
      },
      ". Give one row a node, in the nodes' order or under their names, with NA where unknown."
    )
  }
}

of_mode <- function(mode) if (mode != "all") paste0(" of the ", mode, " mode")

#' @param rows,names Character vectors: the names of the rows, and of the nodes.
#' @return For each row, its place in `names`.
#' @noRd
match_rows <- function(rows, names, mode) {
  if (identical(rows, names)) {
    return(seq_along(names))
  }
  if (anyDuplicated(names)) {
    abort(
      "In `attributes`, ", describe_value(names[anyDuplicated(names)]), " could be a node of ",
      "either mode. Give each mode its own table, as in `attributes = list(first = , second = )`."
    )
  }
  again <- rows[duplicated(rows) & rows %in% names]
  if (length(again) > 0) {
    abort(
      "`attributes` has more than one row for node ", describe_value(again[1]),
      ". Give one row a node."
    )
  }
  absent <- setdiff(names, rows)
  unknown <- setdiff(rows, names)
  if (length(absent) + length(unknown) > 0) {
    abort(
      "The rows of `attributes` do not match the nodes", of_mode(mode), " by name.",
      if (length(absent) > 0) {
        paste0(" No row is named ", list_names(absent, 3), ": add a row of NA if nothing is known.")
      },
      if (length(unknown) > 0) {
        paste0(" No node is named ", list_names(unknown, 3), ": remove such rows, or add nodes.")
      }
    )
  }
  match(rows, names)
}
