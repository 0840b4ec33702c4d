#' The edges of an adjacency or incidence matrix
#'
#' @param x A base matrix or a Matrix.
#' @param kind,arg Strings.
#' @return A list, from `new_listing()`.
#' @noRd
matrix_listing <- function(x, kind, arg) {
  if (!isS4(x) && !is.numeric(x) && !is.logical(x)) {
    abort_argument(arg, "a numeric or logical matrix, or an edge list of two or three columns", x)
  }
  square <- kind != "two-mode" && nrow(x) == ncol(x)
  if (square) adjacency_listing(x, kind, arg) else incidence_listing(x, kind, arg)
}

adjacency_listing <- function(x, kind, arg) {
  check_limit(nrow(x), max_nodes, "node", arg)
  nodes <- match_dimnames(rownames(x), colnames(x), arg)
  cells <- nonzero_cells(x)
  if (!is.null(nodes$row_of_column)) cells$j <- nodes$row_of_column[cells$j]

  upper <- which(cells$i < cells$j)
  lower <- which(cells$i > cells$j)
  half <- if (kind == "undirected") only_triangle(cells, upper, lower, nrow(x))
  if (!is.null(half)) {
    listing <- cell_listing(lapply(cells, `[`, half), nrow(x), nodes$names, arg, directed = FALSE)
    return(c(listing, note = "has one triangle of NA, so the other was read for both."))
  }
  upper <- upper[order(cells$i[upper], cells$j[upper], method = "radix")]
  lower <- lower[order(cells$j[lower], cells$i[lower], method = "radix")]
  symmetric <- identical(cells$i[upper], cells$j[lower]) &&
    identical(cells$j[upper], cells$i[lower]) && are_alike(cells$x[upper], cells$x[lower])
  listed <- c(upper, if (!symmetric) lower, which(cells$i == cells$j))
  listing <- cell_listing(lapply(cells, `[`, listed), nrow(x), nodes$names, arg)
  if (symmetric) {
    listing$directed <- FALSE
  } else if (kind == "undirected" && !inherits(x, "triangularMatrix")) {
    listing$note <- paste(
      "is not symmetric, and was made undirected: an entry on either side joins a pair.",
      "To keep the direction, give `directed = TRUE`."
    )
  }
  listing
}

#' @param cells List, from `nonzero_cells()`.
#' @param upper,lower Integer vectors, the cells of each triangle.
#' @param n Number of rows.
#' @return The cells of one triangle if the other is all `NA`, and else `NULL`.
#' @noRd
only_triangle <- function(cells, upper, lower, n) {
  is_unknown <- function(half) sum(is.na(cells$x[half])) == choose(n, 2)
  if (is_unknown(lower)) upper else if (is_unknown(upper)) lower
}

are_alike <- function(x, y) {
  identical(x, y) || (identical(is.na(x), is.na(y)) && all(are_close(x, y), na.rm = TRUE))
}

incidence_listing <- function(x, kind, arg) {
  check_limit(sum(as.double(dim(x))), max_nodes, "node", arg)
  type <- rep(c(FALSE, TRUE), dim(x))
  cells <- nonzero_cells(x)
  cells$j <- cells$j + nrow(x)
  names <- NULL
  if (!is.null(rownames(x)) || !is.null(colnames(x))) {
    names <- as_labels(c(rownames(x) %||% which(!type), colnames(x) %||% which(type)), arg)
  }
  listing <- cell_listing(cells, length(type), names, arg, type = type, incidence = TRUE)
  # With few zeros and no names, the numbers could as well be ids.
  if (kind != "two-mode" && is.null(rownames(x)) && length(cells$x) > 0.7 * prod(dim(x))) {
    listing$note <- paste0(
      "is a ", nrow(x), " x ", ncol(x), " matrix, and was read as two modes, its rows and its ",
      "columns. If it lists edges, ", if (nrow(x) <= 3) "transpose it." else "give a data frame."
    )
  } else if (kind != "two-mode" && sum(colnames(x) %in% rownames(x)) > max(min(dim(x)) / 2, 2)) {
    listing$note <- paste(
      "is not square, and was read as two modes, though many names are in both. If its rows and",
      "columns are the same nodes, give it a row and a column for each."
    )
  }
  listing
}

#' @param cells List, from `nonzero_cells()`, in which `NA` marks a missing pair.
#' @param ... Passed to `new_listing()`.
#' @noRd
cell_listing <- function(cells, n, names, arg, ...) {
  check_limit(length(cells$x), max_pairs, "edge", arg)
  known <- !is.na(cells$x)
  new_listing(
    n, names, cells$i[known], cells$j[known], cells$x[known],
    missing_from = cells$i[!known], missing_to = cells$j[!known], ...
  )
}

#' @param x A base matrix or a Matrix.
#' @return A list of the rows `i`, columns `j` and values `x` of the cells that are not 0.
#' @noRd
nonzero_cells <- function(x) {
  if (isS4(x)) {
    loadNamespace("Matrix")
    cells <- Matrix::mat2triplet(methods::as(methods::as(x, "CsparseMatrix"), "generalMatrix"))
    value <- as.double(cells[["x"]] %||% rep(1, length(cells$i)))
    kept <- is.na(value) | value != 0
    return(list(i = cells$i[kept], j = cells$j[kept], x = value[kept]))
  }
  index <- c(which(x != 0, useNames = FALSE), if (anyNA(x)) which(is.na(x), useNames = FALSE))
  list(
    i = as.integer((index - 1L) %% nrow(x) + 1L), j = as.integer((index - 1L) %/% nrow(x) + 1L),
    x = as.double(x[index])
  )
}

#' @param rows,columns Character vectors of one length, or `NULL`.
#' @param arg String.
#' @return A list of the node `names` and, where columns are in another order, `row_of_column`.
#' @noRd
match_dimnames <- function(rows, columns, arg) {
  rows <- as_labels(rows, arg)
  columns <- as_labels(columns, arg)
  if (is.null(rows) || is.null(columns) || identical(rows, columns)) {
    return(list(names = rows %||% columns))
  }
  check_node_names(rows, arg)
  check_node_names(columns, arg)
  position <- match(columns, rows)
  # read.csv() rewrites column names, such as "a b" to "a.b", but not row names.
  if (anyNA(position) && !anyDuplicated(make.names(rows))) {
    rewritten <- match(columns, make.names(rows))
    if (!anyNA(rewritten)) position <- rewritten
  }
  if (anyNA(position)) {
    abort(
      "`", arg, "` has a column named ", describe_value(columns[is.na(position)][1]),
      " but no such row. Rows and columns must name the same nodes, unless they are two modes: ",
      "then give `bipartite = TRUE`."
    )
  }
  list(names = rows, row_of_column = position)
}
