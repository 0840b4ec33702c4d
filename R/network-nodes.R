#' What results call the nodes
#'
#' @param network An `epm_network`.
#' @return The names, or else the integer positions.
#' @noRd
node_labels <- function(network) network$names %||% seq_len(network$n)

describe_node <- function(network, position) {
  describe_value(network$names[position] %||% position)
}

#' The positions of the pairs that a user gave
#'
#' @param network An `epm_network`.
#' @param pairs Two-column matrix or data frame, or a vector of two nodes. A data frame may have
#'   further columns.
#' @param arg String.
#' @return A list of the integer vectors `from` and `to`, in the order given, except that a pair of
#'   a two-mode network starts with its node of the first mode.
#' @noRd
resolve_pairs <- function(network, pairs, arg = "pairs") {
  columns <- pair_columns(pairs, arg)
  check_limit(length(columns[[1]]), max_pairs, "pair", arg)
  from <- resolve_nodes(network, columns[[1]], arg, "row", second = FALSE)
  to <- resolve_nodes(network, columns[[2]], arg, "row", second = TRUE)
  row <- match(FALSE, is_possible_pair(network, from, to))
  if (!is.na(row)) abort_pair(network, from[row], to[row], row, arg)
  if (network_kind(network) == "two-mode") {
    return(canonical_pairs(network, from, to))
  }
  list(from = from, to = to)
}

abort_pair <- function(network, from, to, row, arg) {
  start <- paste0("In `", arg, "`, row ", row, " pairs node ", describe_node(network, from))
  if (from == to) abort(start, " with itself. A pair must be two different nodes.")
  abort(
    start, " with ", describe_node(network, to), ", and both are of the ",
    mode_name(network$type[from]), " mode. A pair must have one node of each mode",
    if (anyDuplicated(network$names)) ", with the first mode in the first column", "."
  )
}

pair_columns <- function(pairs, arg) {
  refuse_edge_sequence(pairs, arg)
  if (is.data.frame(pairs) && ncol(pairs) >= 2) {
    as.list(pairs)[named_ends(names(pairs)) %||% 1:2]
  } else if (is.matrix(pairs) && ncol(pairs) == 2) {
    matrix_columns(pairs)
  } else if (is.atomic(pairs) && is.null(dim(pairs)) && length(pairs) == 2) {
    list(pairs[1], pairs[2])
  } else {
    abort_argument(arg, "a matrix or data frame with two columns of nodes", pairs)
  }
}

#' The positions of the nodes that a user gave
#'
#' @param network An `epm_network`.
#' @param nodes Vector of names, ids or positions, or an igraph vertex sequence. For two modes, also
#'   a list of such vectors named `first` and `second`.
#' @param arg,unit Strings: the argument, and what one of its elements is called.
#' @param second Logical: is a name that both modes have of the second? `NULL` refuses such a name.
#' @return An integer vector.
#' @noRd
resolve_nodes <- function(network, nodes, arg = "nodes", unit = "element", second = NULL) {
  if (is_list_of_modes(nodes, network)) {
    found <- Map(resolve_nodes, list(network), nodes, arg, unit, names(nodes) == "second")
    return(unlist(found, use.names = FALSE))
  }
  if (inherits(nodes, "igraph.vs")) {
    if (network_kind(network) == "two-mode" && is.logical(nodes$type)) second <- nodes$type
    nodes <- igraph::as_ids(nodes)
  }
  if (length(nodes) == 0) {
    return(integer())
  }
  check_ids(nodes, arg)
  by_position <- is.numeric(nodes) && !isTRUE(network$by_id)
  if (by_position) {
    nodes <- as.double(nodes)
    check_unambiguous(network, nodes, arg)
    positions <- as.integer(replace(nodes, nodes < 1 | nodes > network$n | nodes %% 1 != 0, NA))
  } else {
    distinct <- unique(nodes)
    labels <- as_labels(distinct, arg)[match(nodes, distinct)]
    if (is.null(second)) check_one_mode(network, labels, arg)
    positions <- match_labels(network, labels, second %||% FALSE)
  }
  if (anyNA(positions)) {
    first <- which.max(is.na(positions))
    abort(
      "In `", arg, "`, ", unit, " ", first, " has the unknown node ",
      describe_value(if (by_position) nodes[first] else as_labels(nodes[first], arg)), ". ",
      describe_choices(network, by_position)
    )
  }
  positions
}

match_labels <- function(network, labels, second) {
  positions <- match_names(labels, network$names, network[["type"]], second)
  if (!anyNA(positions) || is.null(network$names)) {
    return(positions)
  }
  bare <- match_names(unpad_numbers(labels), unpad_numbers(network$names), network$type, second)
  ifelse(is.na(positions), bare, positions)
}

is_list_of_modes <- function(nodes, network) {
  network_kind(network) == "two-mode" && is.list(nodes) && length(names(nodes)) > 0 &&
    all(names(nodes) %in% c("first", "second"))
}

check_one_mode <- function(network, labels, arg) {
  shared <- if (network_kind(network) == "two-mode") network$names[duplicated(network$names)]
  if (any(labels %in% shared)) {
    name <- describe_value(labels[labels %in% shared][1])
    abort(
      "In `", arg, "`, ", name, " names a node in each mode. Say which, as in `", arg,
      " = list(first = ", name, ")` or `list(second = ", name, ")`."
    )
  }
}

describe_choices <- function(network, by_position) {
  if (is.null(network$names) || by_position) {
    paste0(
      if (!by_position) "The nodes have no names. ",
      "Positions are whole numbers from 1 to ", format_count(network$n), "."
    )
  } else {
    paste0("Use the network's own names, such as ", describe_node(network, 1), ".")
  }
}

#' Refuse numbers that could be names as well as positions
#'
#' @param network An `epm_network`.
#' @param nodes Double vector.
#' @param arg String.
#' @noRd
check_unambiguous <- function(network, nodes, arg) {
  numbers <- parse_numbers(network$names)
  displaced <- which(numbers != seq_along(numbers))
  # Among names that are mostly words, only a number that is also a name is in doubt.
  if (anyNA(numbers)) displaced <- displaced[numbers[displaced] %in% nodes]
  if (length(displaced) > 0) {
    abort(
      "The numbers in `", arg, "` are ambiguous: they could be names or positions, since the ",
      "node named ", describe_node(network, displaced[1]), " is at position ", displaced[1],
      ". Give names as strings, with as.character(); for positions, give the names at those ",
      "positions, such as igraph::V(g)$name[i]."
    )
  }
}

# An edge sequence holds the numbers of edges, which would pass for those of nodes.
refuse_edge_sequence <- function(x, arg) {
  if (inherits(x, "igraph.es")) {
    abort(
      "`", arg, "` is an igraph edge sequence, which numbers edges and not nodes. ",
      "Give the ends of those edges, with igraph::ends(graph, edges)."
    )
  }
}

check_ids <- function(x, arg) {
  refuse_edge_sequence(x, arg)
  usable <- is.numeric(x) || is.character(x) || is.factor(x) || (is.logical(x) && all(is.na(x)))
  if (!usable) abort_argument(arg, "made of node names or numbers", x)
}

#' Ids as the text that was typed, so that 100000 is never "1e+05"
#'
#' @param x Vector of ids, or `NULL`.
#' @param arg String.
#' @return A character vector in UTF-8, or `NULL`.
#' @noRd
as_labels <- function(x, arg) {
  if (is.null(x)) {
    return(NULL)
  }
  check_ids(x, arg)
  if (inherits(x, "integer64")) x <- integer64_text(x)
  if (!is.double(x)) {
    return(enc2utf8(as.character(x)))
  }
  x <- as.double(x)
  if (any(abs(x) >= 2^53, na.rm = TRUE)) {
    abort(
      "`", arg, "` has the id ", describe_value(x[which.max(abs(x))]), ", which is too large ",
      "for a number to hold exactly. Give the ids as strings."
    )
  }
  # Adding 0 turns -0 into 0.
  labels <- sprintf("%.0f", x + 0)
  fractional <- which(x %% 1 != 0)
  labels[fractional] <- formatC(x[fractional], digits = 15, format = "fg", width = 1)
  replace(labels, is.na(x), NA)
}

#' Sort labels the same way in every locale, with "n2" before "n10"
#'
#' @param labels Character vector.
#' @noRd
sort_labels <- function(labels) labels[order_labels(labels)]

order_labels <- function(labels) {
  # Ids are mostly one stem and a plain number, which are far quicker to sort.
  number <- cpp_label_numbers(labels)
  if (!is.null(number)) {
    return(order(number, method = "radix"))
  }
  stem <- sub("[0-9]+$", "", labels, perl = TRUE, useBytes = TRUE)
  number <- parse_numbers(sub("^.*[^0-9]", "", labels, perl = TRUE, useBytes = TRUE))
  Encoding(stem) <- "bytes"
  order(stem, number, `Encoding<-`(labels, "bytes"), na.last = FALSE, method = "radix")
}

is_blank <- function(x) {
  # A regular expression is slow on a million names, and few start with a space.
  text <- as.character(x)
  spaced <- which(startsWith(text, " ") | startsWith(text, "\t"))
  text[spaced] <- sub("^[ \t]+", "", text[spaced], perl = TRUE, useBytes = TRUE)
  is.na(x) | !nzchar(text)
}

#' @param names Character vector, or `NULL`.
#' @param arg String.
#' @param type Logical vector of the nodes' modes, or `NULL`.
#' @param apart Logical: are the modes kept apart, so that each may use a name?
#' @noRd
check_node_names <- function(names, arg, type = NULL, apart = FALSE) {
  if (anyNA(names) || !all(nzchar(names))) {
    abort(
      "In `", arg, "`, node ", which.max(is.na(names) | !nzchar(names)),
      " has a name that is NA or empty. Name every node, or none."
    )
  }
  if (anyDuplicated(names) == 0) {
    return(invisible())
  }
  within <- unlist(lapply(split(names, type %||% TRUE), function(x) x[duplicated(x)]))
  if (length(within) > 0 || !apart) {
    abort(
      "`", arg, "` has the duplicate node name ",
      describe_value(unname(c(within, names[duplicated(names)])[1])), ". ",
      if (length(within) == 0) "It is in both modes: give `bipartite = TRUE` to keep them apart. ",
      if (length(within) == 0) "Or give" else "Give",
      " each node its own name, for example with make.unique(), or remove the names."
    )
  }
}
