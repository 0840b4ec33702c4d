# The edges of a table that is read as a grid of cells.

#' @param reading List, from `choose_reading()`.
#' @param kind String.
#' @return A list of the `listing`, whether the reading is `obvious`, and `notes` for the user.
#' @noRd
read_as_cells <- function(reading, kind) {
  table <- reading$table
  cells <- grid_cells(table, reading$labelled, reading$layout == "adjacency")
  totals <- find_totals(cells$values)
  values <- cells$values[!totals$rows, !totals$columns, drop = FALSE]
  empty <- cells$empty[!totals$rows, !totals$columns, drop = FALSE]
  notes <- c(
    sprintf("Its %s holds sums, and was left out.", totals$found),
    sprintf("Left out, as text: %s.", table$text_columns)
  )
  listing <- if (reading$layout == "incidence" || kind == "two-mode") {
    incidence_listing(fill_empty_cells(values, empty, table$arg), "two-mode", table$arg)
  } else {
    adjacency_listing(square_cells(values, empty, table), kind, table$arg)
  }
  obvious <- reading$layout == "adjacency" || kind == "two-mode"
  list(listing = listing, obvious = obvious, notes = notes)
}

#' @param values,empty Matrices, as from `grid_cells()`.
#' @param table List, from `new_table()`.
#' @return The adjacency matrix, with its columns in the order of its rows.
#' @noRd
square_cells <- function(values, empty, table) {
  check_square(values, table)
  own <- colnames(values) %in% c(rownames(values), make.names(rownames(values)))
  if (all(is_invented(colnames(values)) & !own)) colnames(values) <- NULL
  numbered <- is_counter(rownames(values)) && !any(is_placeholder(colnames(values)))
  if (numbered && length(colnames(values)) > 0 && !any(rownames(values) %in% colnames(values))) {
    rownames(values) <- NULL
  }
  nodes <- match_dimnames(rownames(values), colnames(values), table$arg)
  sorted <- order(nodes$row_of_column %||% seq_len(ncol(values)))
  cells <- mirror_triangle(values[, sorted, drop = FALSE], empty[, sorted, drop = FALSE])
  dimnames(cells$values) <- list(nodes$names)
  fill_empty_cells(cells$values, cells$empty, table$arg, sum(diag(cells$values) %in% 0))
}

check_square <- function(values, table) {
  if (nrow(values) == ncol(values)) {
    return(invisible())
  }
  problem <- paste0(
    "an adjacency table of ", count_of(nrow(values), "row"), " and ",
    count_of(ncol(values), "column"), ", which must be square. Complete it, or give ",
    "`bipartite = TRUE` if its rows and columns are two modes."
  )
  if (is_file_table(table)) abort_line(table$arg, table$rows$line[table$n], "ends ", problem)
  abort("`", table$arg, "` is ", problem)
}

#' @param table List, from `new_table()`.
#' @param labelled Logical: does its first column name the rows?
#' @param square Logical: is it an adjacency table, where anything may mark the diagonal?
#' @return A list of the double matrix `values`, with names, and the logical matrix `empty`.
#' @noRd
grid_cells <- function(table, labelled, square) {
  columns <- which(seq_along(table$columns) > labelled)
  rows <- if (labelled) as_labels(table$columns[[1]], table$arg) else table$row_names
  names <- table$header[columns]
  empty <- matrix(FALSE, table$n, length(columns))
  if (is_file_table(table)) {
    codes <- do.call(cbind, lapply(table$columns[columns], as.integer))
    own <- if (any(names %in% rows)) match(rows, names) else seq_len(table$n)
    diagonal <- cbind(seq_len(table$n), own)[square & own %in% seq_along(columns), , drop = FALSE]
    codes[diagonal[!is_cell_value(table$rows$values[codes[diagonal]]), , drop = FALSE]] <- 1L
    empty <- codes == 1L
    values <- parse_cells(codes, table$rows, table$spec)
  } else {
    values <- table_numbers(table, columns)
  }
  list(values = matrix(values, table$n, dimnames = list(rows, names)), empty = empty)
}

#' Find a last row or column that sums the others, as a spreadsheet's pivot table has
#'
#' @param values Double matrix.
#' @return A list of the logical vectors `rows` and `columns`, and `found`, their descriptions.
#' @noRd
find_totals <- function(values) {
  is_total <- function(names, last, sums) {
    key <- column_key(utils::tail(names, 1))
    named <- grepl("^((grand|row|col|column)?(total|sum)s?|all)$", key)
    isTRUE(named) && isTRUE(all(abs(2 * last - sums) <= 0.01 * abs(last), na.rm = TRUE))
  }
  size <- dim(values)
  found <- c(
    row = is_total(rownames(values), values[size[1], ], colSums(values, na.rm = TRUE)),
    column = is_total(colnames(values), values[, size[2]], rowSums(values, na.rm = TRUE))
  )
  labels <- c(rownames(values)[size[1]] %||% "", colnames(values)[size[2]] %||% "")
  list(
    rows = found[1] & seq_len(size[1]) == size[1], columns = found[2] & seq_len(size[2]) == size[2],
    found = paste(names(found), encodeString(labels, quote = "\""))[found]
  )
}

#' Complete a square of which only one triangle is filled in
#'
#' @param values,empty Square matrices, as from `grid_cells()`.
#' @return A list of both.
#' @noRd
mirror_triangle <- function(values, empty) {
  diag(empty) <- FALSE
  for (half in if (any(empty)) list(upper.tri(empty), lower.tri(empty))) {
    if (all(empty[half])) {
      values[half] <- t(values)[half]
      empty[half] <- t(empty)[half]
    }
  }
  list(values = values, empty = empty)
}

#' @param values,empty Matrices, as from `grid_cells()`.
#' @param arg String.
#' @param ignored Number of zeros that say nothing of what an empty cell means.
#' @noRd
fill_empty_cells <- function(values, empty, arg, ignored = 0) {
  if (!any(empty)) {
    return(values)
  }
  has_zeros <- sum(values == 0, na.rm = TRUE) > ignored
  inform(
    "In `", arg, "`, empty cells were read as ", if (has_zeros) "missing pairs" else "0",
    ". To be clear, write 0 for no edge and NA for a missing pair."
  )
  if (has_zeros) values else replace(values, empty, 0)
}
