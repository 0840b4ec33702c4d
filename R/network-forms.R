#' A network's edges as listed, whatever its form
#'
#' @param x Any object.
#' @param family,kind,arg Strings; `kind` is the one asked for.
#' @return A list, from `new_listing()`.
#' @noRd
as_listing <- function(x, family, kind, arg) {
  if (inherits(x, "epm_network")) {
    new_listing(
      x$n, x$names, x$from, x$to, x$count, network_kind(x) == "directed", x[["type"]], x$by_id,
      x$missing_from, x$missing_to
    )
  } else if (inherits(x, "igraph")) {
    hint <- " If it came from a file of arcs, give epm_read() `directed = TRUE` too."
    c(igraph_listing(x, arg, family), hint = hint)
  } else if (inherits(x, "network")) {
    statnet_listing(x, family, arg)
  } else if (is_statnet_edge_list(x)) {
    statnet_edge_list_listing(x, arg)
  } else if (is.data.frame(x)) {
    frame_listing(x, family, kind, arg)
  } else if (is.matrix(x)) {
    base_matrix_listing(x, family, kind, arg)
  } else if (inherits(x, "Matrix")) {
    matrix_listing(x, kind, arg)
  } else {
    forms <- "an igraph or network object, an adjacency matrix or an edge list"
    abort_argument(arg, paste0(forms, if (is_string(x)) " (epm_read() reads files)"), x)
  }
}

#' @param n Number of nodes.
#' @param names Character vector, or `NULL`.
#' @param from,to Vectors of positions, loops and repeats included.
#' @param weight Numeric vector, or `NULL`.
#' @param directed Logical: are the edges arcs? `NA` where the form does not say.
#' @param type Logical vector of the nodes' modes, or `NULL`.
#' @param by_id Logical: is a number given for a node its name?
#' @param missing_from,missing_to Vectors of positions of the pairs marked unknown.
#' @param incidence Logical: has the network two modes, whatever was asked for?
#' @noRd
new_listing <- function(n, names, from, to, weight = NULL, directed = NA, type = NULL,
                        by_id = FALSE, missing_from = NULL, missing_to = NULL, incidence = FALSE) {
  distinct <- which(missing_from != missing_to)
  list(
    n = n, names = names, from = as.integer(from), to = as.integer(to), weight = weight,
    directed = directed, type = type, by_id = by_id, incidence = incidence,
    missing_from = as.integer(missing_from[distinct]), missing_to = as.integer(missing_to[distinct])
  )
}

igraph_listing <- function(x, arg, family = "binary") {
  check_limit(igraph::vcount(x), max_nodes, "node", arg)
  check_limit(igraph::ecount(x), max_pairs, "edge", arg)
  ends <- igraph::as_edgelist(x, names = FALSE)
  names <- as_labels(igraph::vertex_attr(x)[["name"]], arg)
  type <- modes_in_attributes(igraph::vertex_attr(x))
  unknown <- marked_pairs(x, names, type, arg)
  new_listing(
    igraph::vcount(x), names, ends[, 1], ends[, 2],
    weight = graph_weights(igraph::edge_attr(x), family, arg), directed = igraph::is_directed(x),
    type = type, missing_from = unknown$from, missing_to = unknown$to
  )
}

#' The missing pairs that epm_read() recorded by name
#'
#' It copied the names to `missing_key`, which outlasts a renaming. A subgraph may have lost nodes.
#'
#' @param x An igraph graph.
#' @param names,type Its nodes' names and modes, or `NULL`.
#' @param arg String.
#' @return A list of the positions `from` and `to`, with `NA` for a node that is gone.
#' @noRd
marked_pairs <- function(x, names, type, arg) {
  pairs <- igraph::graph_attr(x)[["missing_pairs"]]
  if (!is.data.frame(pairs)) {
    return(NULL)
  }
  find <- function(names) {
    cbind(match_names(pairs$from, names, type, FALSE), match_names(pairs$to, names, type, TRUE))
  }
  key <- igraph::vertex_attr(x)[["missing_key"]]
  found <- find(key)
  by_name <- find(names)
  if (sum(is.na(by_name)) < sum(is.na(found))) found <- by_name
  if (is.null(key) && anyNA(found)) {
    inform(
      "Left out ", count_of(sum(is.na(rowSums(found))), "pair"), " of `", arg, "$missing_pairs` ",
      "with a node that `", arg, "` does not have. If nodes were renamed, rename them there too."
    )
  }
  list(from = found[, 1], to = found[, 2])
}

base_matrix_listing <- function(x, family, kind, arg) {
  if (is_edge_matrix(x, arg)) {
    frame_listing(x, family, kind, arg)
  } else if (has_index_column(x)) {
    frame_listing(as.data.frame(x), family, kind, arg)
  } else {
    matrix_listing(x, kind, arg)
  }
}

#' Tell an edge list from an adjacency matrix
#'
#' @param x A base matrix.
#' @param arg String.
#' @return A logical.
#' @noRd
is_edge_matrix <- function(x, arg) {
  labelled <- !is.null(rownames(x)) && setequal(rownames(x), colnames(x))
  if (is.logical(x) || is.table(x) || is_narrow_incidence(x)) {
    FALSE
  } else if (!labelled && !is.null(named_ends(colnames(x)))) {
    TRUE
  } else if (!is.numeric(x) || nrow(x) != ncol(x)) {
    ncol(x) %in% 2:3
  } else {
    ncol(x) == 2 && is_two_edges(x, labelled, arg)
  }
}

# as.matrix(read.csv()) keeps the row numbers that write.csv() added.
has_index_column <- function(x) {
  names <- colnames(x)
  length(names) > 2 && nrow(x) != ncol(x) && !is.table(x) && is_index_name(names, 1) &&
    is_counter(as.character(utils::head(x[, 1], 1000)))
}

# Two or three columns are an edge list, unless they hold only 0 and 1, or are named cells.
is_narrow_incidence <- function(x) {
  if (!is.numeric(x) || nrow(x) == ncol(x) || nrow(x) < 2 || !is.null(named_ends(colnames(x)))) {
    return(FALSE)
  }
  named <- !all(is_placeholder(rownames(x))) && !all(is_placeholder(colnames(x)))
  all(x %in% c(0, 1, NA)) || (named && mean(x == 0, na.rm = TRUE) > 0.2)
}

is_two_edges <- function(x, labelled, arg) {
  adjacency <- labelled || all(diag(x) %in% c(0, NA)) || all(x %in% c(0, 1, NA))
  inform(
    "`", arg, "` is a 2 x 2 matrix, which could be an adjacency matrix or an edge list. ",
    "It was read as ", if (adjacency) "an adjacency matrix" else "an edge list", ". ",
    "To be clear, give an edge list as a data frame, and anything else as an igraph graph."
  )
  !adjacency
}

matrix_columns <- function(x) {
  if (is.character(x)) x <- undo_format(x)
  stats::setNames(lapply(seq_len(ncol(x)), function(j) x[, j]), colnames(x))
}

#' as.matrix() pads a data frame's numbers to one width, and writes 100000 as "1e+05"
#'
#' @param text Character vector or matrix.
#' @noRd
undo_format <- function(text) {
  text <- unpad_numbers(text)
  short <- grep("^[0-9](\\.[0-9]+)?e\\+[01][0-9]$", text, perl = TRUE, useBytes = TRUE)
  number <- as.double(text[short])
  replace(text, short[number < 2^53], as_labels(number[number < 2^53], "x"))
}
