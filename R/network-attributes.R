# Node attributes, from what the user gave to the `attributes` of an `epm_network`.

max_attribute_variables <- 1e7
max_attribute_entries <- 1e8

#' Give a network its nodes' attributes
#'
#' @param network An `epm_network`.
#' @param attributes A data frame, a base or sparse matrix, names of vertex attributes of `x`, or
#'   `NULL`. For two modes, also a list of tables named `first` and `second`.
#' @param x The user's network, as given.
#' @param key String, the column of `attributes` that names the nodes, or `NULL` to find it.
#' @return The network. Unless every variable was dropped, its `attributes` are a list of:
#'   * `size`, the number of encoded columns, their `labels`, and the `variable` that each is from;
#'   * `node`, `column` and `count`, the entries in order of node and column, where a count of 0
#'     means only "present";
#'   * `missing_node` and `missing_column`, the unknown cells, in the same order;
#'   * `unknown_nodes`, the nodes of which nothing is known, whose cells are not listed;
#'   * `encoding`, from `plan_encoding()`.
#'
#'   `screen_attributes()` may add `idle`.
#' @noRd
attach_attributes <- function(network, attributes, x = NULL, key = NULL) {
  if (is.null(attributes)) {
    if (!is.null(key)) abort("`key` names a column of `attributes`, but there are none.")
    return(network)
  }
  parts <- lapply(attribute_tables(network, attributes, x, key), function(table) {
    check_finite_cells(table, function(row) describe_node(network, table$nodes[row]))
    encoding <- plan_encoding(table)
    c(encode_table(table, encoding), list(encoding = encoding, nodes = table$nodes))
  })
  joined <- join_attributes(parts, network$n)
  report_dropped(joined$encoding, joined$size)
  network$attributes <- if (joined$size > 0) joined
  network
}

#' Put the encoded tables of the modes side by side
#'
#' @param parts List of results of `encode_table()`, with their `encoding` and each row's `nodes`.
#' @param n Number of nodes.
#' @noRd
join_attributes <- function(parts, n) {
  encoding <- do.call(Map, c(list(c), lapply(parts, `[[`, "encoding")))
  offsets <- cumsum(c(0L, vapply(parts, function(part) sum(part$encoding$width), 0L)))
  gather <- function(get) unlist(Map(get, parts, offsets[seq_along(parts)]), use.names = FALSE)
  node <- gather(function(part, offset) part$nodes[part$row])
  column <- gather(function(part, offset) part$column + offset)
  missing_node <- gather(function(part, offset) part$nodes[part$missing_row])
  missing_column <- gather(function(part, offset) part$missing_column + offset)
  known <- gather(function(part, offset) part$nodes[part$known])
  entries <- order(node, column, method = "radix")
  gaps <- order(missing_node, missing_column, method = "radix")
  list(
    size = sum(encoding$width), labels = column_labels(encoding),
    variable = rep.int(seq_along(encoding$width), encoding$width),
    node = node[entries], column = column[entries],
    count = gather(function(part, offset) part$count)[entries],
    missing_node = missing_node[gaps], missing_column = missing_column[gaps],
    unknown_nodes = which(tabulate(known, n) == 0), encoding = encoding
  )
}

#' @param encoding List, from `plan_encoding()`.
#' @param size Number of columns kept.
#' @noRd
report_dropped <- function(encoding, size) {
  reasons <- c(constant = "the same value", distinct = "a different string")
  for (type in intersect(names(reasons), encoding$type)) {
    dropped <- encoding$name[encoding$type == type]
    inform(
      "Dropped ", count_of(length(dropped), "column"), " of `attributes` with ", reasons[[type]],
      " for every node", if (type == "constant") " (constant)", ": ", list_names(dropped), "."
    )
  }
  if (size == 0) inform("No column of `attributes` is left, so the fit uses the edges alone.")
}

#' @param names Character vector.
#' @return A string that quotes the first few.
#' @noRd
list_names <- function(names, shown = 5) {
  more <- length(names) - shown
  paste0(
    paste(encodeString(utils::head(names, shown), quote = "\""), collapse = ", "),
    if (more > 0) paste(" and", format_count(more), "more")
  )
}

#' @param size,limit Numbers.
#' @param noun,plural Strings: what is counted.
#' @param advice String, a sentence.
#' @noRd
check_attribute_limit <- function(size, limit, noun, plural, advice) {
  if (size > limit) {
    abort(
      "`attributes` has ", count_of(size, noun, plural), ", past the limit of ",
      format_count(limit), ". ", advice,
      class = "epmnet_error_limit"
    )
  }
}

#' @param network An `epm_network` that is otherwise valid.
#' @return A logical: are its attributes whole, or absent?
#' @noRd
is_valid_attributes <- function(network) {
  x <- network[["attributes"]]
  if (is.null(x)) {
    return(TRUE)
  }
  is.list(x) && is_count(x[["size"]], 1) && is_valid_encoding(x[["encoding"]]) && isTRUE(all(
    is.character(x$labels), length(x$labels) == x$size, !anyNA(x$labels),
    identical(x$variable, rep.int(seq_along(x$encoding$width), x$encoding$width)),
    length(x$variable) == x$size,
    are_sorted_cells(x[["node"]], x[["column"]], network$n, x$size),
    are_sorted_cells(x$missing_node, x$missing_column, network$n, x$size),
    is.null(x$idle) || (is.logical(x$idle) && length(x$idle) == x$size && !anyNA(x$idle)),
    is.integer(x$count), length(x$count) == length(x$node), x$count >= 0L,
    are_indices(x$unknown_nodes, network$n)
  ))
}

are_indices <- function(x, size) is.integer(x) && isTRUE(all(x >= 1L, x <= size))

are_sorted_cells <- function(node, column, n, size) {
  are_indices(node, n) && are_indices(column, size) && length(node) == length(column) &&
    !is.unsorted(node * as.double(size) + column, strictly = TRUE)
}
