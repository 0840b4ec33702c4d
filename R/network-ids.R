# From the ids at the ends of edges to numbered nodes.

#' @param from,to Vectors of ids.
#' @param kind,arg Strings.
#' @return A list, from `new_listing()`.
#' @noRd
ends_listing <- function(from, to, kind, arg) {
  if (kind == "two-mode") {
    # Levels that both columns share do not say which mode an unused one is of.
    if (is.factor(from) && identical(levels(from), levels(to))) {
      from <- used_levels(from)
      to <- used_levels(to)
    }
    first <- index_ends(from, from, arg)
    second <- index_ends(to, to, arg)
    names <- c(first$names, second$names)
    nodes <- list(names = names, from = first$from, to = second$to + length(first$names))
    type <- seq_along(names) > length(first$names)
  } else {
    nodes <- index_ends(from, to, arg)
    type <- modes_of_columns(nodes)
  }
  n <- length(nodes$names)
  check_limit(n, max_nodes, "node", arg)
  new_listing(n, nodes$names, nodes$from, nodes$to, type = type, by_id = TRUE)
}

# Columns that share no node are two modes, unless the list is short, a star or mere couples.
modes_of_columns <- function(nodes) {
  second <- tabulate(nodes$to, length(nodes$names)) > 0
  telling <- length(nodes$to) >= max(0.6 * length(second), 6) && min(sum(second), sum(!second)) > 1
  if (telling && !any(second[nodes$from])) second
}

#' Number the nodes of an edge list
#'
#' The order of the nodes does not depend on that of the rows, or it would reveal whether a
#' missing pair was listed.
#'
#' @param from,to Vectors of ids.
#' @param arg String.
#' @return A list of the node `names` and the positions `from` and `to`.
#' @noRd
index_ends <- function(from, to, arg) {
  if (is.factor(from) && identical(levels(from), levels(to))) {
    named <- !is_blank(levels(from))
    place <- replace(cumsum(named), !named, NA)
    nodes <- list(names = as_labels(levels(from)[named], arg), from = place[from], to = place[to])
    return(check_ends(nodes, arg))
  }
  if (is_plain_number(from) && is_plain_number(to)) {
    ids <- sort(unique(c(from, to)), method = "radix")
  } else {
    from <- unpad_numbers(as_labels(from, arg))
    to <- unpad_numbers(as_labels(to, arg))
    ids <- unique(c(from, to))
    ids <- sort_labels(ids[!is_blank(ids)])
  }
  check_ends(list(names = as_labels(ids, arg), from = match(from, ids), to = match(to, ids)), arg)
}

check_ends <- function(nodes, arg) {
  if (anyNA(nodes$from) || anyNA(nodes$to)) {
    abort(
      "In `", arg, "`, row ", which.max(is.na(nodes$from) | is.na(nodes$to)),
      " has an end that is NA or empty. Every edge needs two nodes: fill in or remove the row."
    )
  }
  nodes
}

unpad_numbers <- function(text) {
  padded <- which(startsWith(text, " "))
  replace(text, padded, sub("^ +(?=-?[0-9][0-9.e+]*$)", "", text[padded], perl = TRUE))
}

is_plain_number <- function(x) is.numeric(x) && !is.object(x) && is.null(dim(x))

as_factor <- function(codes, levels) {
  attributes(codes) <- list(levels = levels, class = "factor")
  codes
}

# As droplevels(), without its trip through text.
used_levels <- function(x) {
  used <- tabulate(x, nlevels(x)) > 0
  as_factor(cumsum(used)[x], levels(x)[used])
}
