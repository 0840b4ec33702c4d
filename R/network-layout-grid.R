# A table as a grid of cells: an adjacency table or an incidence table.

#' @param table List, from `new_table()`.
#' @param forced String, a layout to offer whatever the evidence, or `NULL`.
#' @return A list of at most two readings.
#' @noRd
cell_readings <- function(table, forced = NULL) {
  table <- without_text_columns(table, forced)
  if (is.null(forced) && (table$n < 2 || !holds_cells(table))) {
    return(list())
  }
  corner <- table_corner(table)
  grid <- describe_grid(table, corner, could_be_cell(corner), forced)
  scores <- c(adjacency = adjacency_score(grid), incidence = incidence_score(grid))
  if (!is.null(table$label_column) && !is_sparse_grid(grid, table$label_column)) {
    scores["incidence"] <- -Inf
  }
  scores[scores < 1] <- -Inf
  if (!is.null(forced)) scores[forced] <- max(scores[forced], -10 - grid$misfit)
  lapply(names(scores)[scores > -Inf], function(layout) {
    new_reading(layout, table, scores[[layout]], labelled = grid$labelled)
  })
}

#' Put the column that names the rows first, and leave out any other text beside the cells
#'
#' @inheritParams cell_readings
#' @return The table. If it changed, `label_column` says where the rows' names were, and
#'   `text_columns` describes anything left out.
#' @noRd
without_text_columns <- function(table, forced) {
  corner <- table_corner(table, 50, 10000)
  is_cell <- could_be_cell(corner)
  text <- which(colSums(!is_cell) > 0 & colSums(array(is_numeral(corner), dim(corner))) == 0)
  label <- find_label_column(table, corner, text)
  left <- setdiff(text, label)
  text <- c(label, left)
  # Two columns that share their words, or are named as a pair, are the ends of edges. And a
  # grid's cells stand side by side.
  words <- unlist(lapply(text, function(j) unique(corner[!is_cell[, j], j])))
  listed <- any(
    anyDuplicated(words) > 0, ncol(corner) - length(text) < 3, names_an_edge_list(table$header),
    names_columns(column_names(table)[text]), diff(setdiff(seq_len(ncol(corner)), text)) > 1
  )
  unchanged <- length(c(label, table$row_names)) == 0 | (length(left) == 0 & all(label == 1))
  if (unchanged || ncol(corner) - length(text) < 2 || (listed && is.null(forced))) {
    return(table)
  }
  table$label_column <- label %||% 0
  if (length(left) > 0) table$text_columns <- describe_columns(table, left)
  kept <- c(label, seq_along(table$columns)[-text])
  table$columns <- table$columns[kept]
  table["header"] <- list(table$header[kept])
  table
}

#' The column that repeats the header, or else the first of text that tells the rows apart
#'
#' @param table List, from `new_table()`.
#' @param corner Character matrix, from `table_corner()`.
#' @param text Integer vector, the columns of text.
#' @return Its position, or `NULL`.
#' @noRd
find_label_column <- function(table, corner, text) {
  is_key <- function(j) all_distinct(table$columns[[j]])
  heads_columns <- function(j) all(corner[, j] %in% table$header[-j]) && is_key(j)
  label <- if (ncol(corner) > 3) Find(heads_columns, c(text, 1, ncol(corner)))
  indexed <- is_index_name(column_names(table), 1)
  label %||% if (is.null(table$row_names)) Find(is_key, c(text, if (indexed) 1))
}

#' Are these cells, and not the measurements beside an edge list, each on a scale of its own?
#'
#' @param grid List, from `describe_grid()`.
#' @param label_column Number: where the rows' names stood. Before them, ids would have few zeros.
#' @noRd
is_sparse_grid <- function(grid, label_column) {
  zeros <- colMeans(array(grid$values %in% 0 | grid$empty, dim(grid$values)))
  full <- grid$values[, zeros == 0]
  isTRUE(all(
    !is.null(grid$header), mean(zeros) >= 0.15, mean(zeros > 0) > 0.6,
    is.na(full) | (full %% 1 == 0 & full < 1e6), label_column < 3 | zeros[1:2] >= 0.15
  ))
}

could_be_cell <- function(text) array(is_cell_value(text) | text == "-", dim(text))

# A grid is mostly numbers, and does not name a row twice.
holds_cells <- function(table) {
  corner <- table_corner(table, 50, 50)
  is_cell <- could_be_cell(corner)
  numbers <- isTRUE(mean(is_cell[, -1][corner[, -1] != ""]) >= 0.5)
  second_is_words <- table$n > 3 && !any(is_cell[, 2])
  numbers && !second_is_words && (all(is_cell[-1, 1]) || !anyDuplicated(corner[, 1]))
}

#' @param corner Character matrix, from `table_corner()`.
#' @param is_cell Logical matrix: could each of those be a weight?
#' @inheritParams cell_readings
#' @return A list: whether the first column is `labelled`; the names of the `rows` and `columns`,
#'   or `NULL`; the grid's `size`; the `values` at its top left; whether those are `numeric`;
#'   and whether the first row is a `misfit` as a header or as cells.
#' @noRd
describe_grid <- function(table, corner, is_cell, forced) {
  header <- table$header
  width <- length(table$columns)
  labelled <- !all(is_cell[, 1]) || (is.null(table$row_names) && has_numeric_labels(table, forced))
  cells <- seq_len(ncol(corner)) > labelled
  rows <- if (labelled) as.character(table$columns[[1]]) else table$row_names
  columns <- header[seq_len(width) > labelled]
  text <- tolower(corner[, cells, drop = FALSE])
  values <- array(parse_numbers(chartr(",", ".", text)), dim(text))
  values[is.na(values)] <- truth_values[text[is.na(values)]]
  comparable <- length(rows) > 0 && length(rows) < 2 * length(columns)
  matched <- if (comparable) mean(rows %in% columns | make.names(rows) %in% columns) else 0
  blank_corner <- is.null(header) && corner[1, 1] == "" && all(corner[-1, 1] != "")
  # A few mistyped cells should be refused as such, and not turn a grid into an edge list.
  slips <- if (is.null(header) || nrow(text) < 4) 0 else min(length(text) %/% 12, 3)
  list(
    labelled = labelled, rows = rows, columns = columns, size = c(table$n, width - labelled),
    values = values, numeric = sum(!is_cell[, cells]) <= slips, matched = matched, header = header,
    empty = text == "",
    misfit = is_file_table(table) && (blank_corner || is_misfit(header, labelled, matched, values))
  )
}

# Does a first column of numbers name the rows?
has_numeric_labels <- function(table, forced) {
  extra <- length(table$columns) - table$n
  named <- !all(is_placeholder(table$header))
  signs <- c(
    is_index_name(column_names(table), 1), extra == 1, extra != 0 & named & table$n > 2,
    extra > 0 & identical(forced, "adjacency")
  )
  any(signs) && all_distinct(table$columns[[1]])
}

#' Would this grid take its first row for a header when it is cells, or the reverse?
#'
#' @param header Character vector, or `NULL`.
#' @param labelled Logical.
#' @param matched Number, the share of the rows that a column is named after.
#' @param values Double matrix, the top left of the cells.
#' @noRd
is_misfit <- function(header, labelled, matched, values) {
  if (is.null(header)) {
    return(are_labels(values[1, ], values[-1, , drop = FALSE]))
  }
  labels <- header[seq_along(header) > labelled]
  cornered <- labelled & !is_numeral(header[1]) & !anyDuplicated(labels)
  !any(
    !any(is_cell_value(labels)), is_counter(labels) & labels[1] %in% 0:1,
    matched == 1 & length(labels) > 4, cornered & (matched > 0.5 | header[1] == ""),
    are_labels(parse_numbers(labels), values)
  )
}

# Distinct whole numbers label a grid that is sparse and does not hold them, or is symmetric.
are_labels <- function(numbers, values) {
  if (length(numbers) < 3 || anyDuplicated(numbers) || !isTRUE(all(numbers %% 1 == 0))) {
    return(FALSE)
  }
  apart <- isTRUE(mean(values %in% 0) >= 0.15) && mean(numbers %in% values) < 0.3
  apart || (is_symmetric(values) && all(diag(values) %in% 0))
}

#' @param grid List, from `describe_grid()`.
#' @return A number, or `-Inf` if it cannot be an adjacency table.
#' @noRd
adjacency_score <- function(grid) {
  square <- grid$size[1] == grid$size[2]
  side <- seq_len(min(dim(grid$values)))
  block <- grid$values[side, side, drop = FALSE]
  asymmetric <- !is_symmetric(block)
  # Rows that share the columns' names show even a table that is cut off, unless both just count.
  by_chance <- all(!square, asymmetric, is_numeral(utils::head(grid$rows, 200)))
  named_alike <- grid$matched > 0.5 & (grid$numeric | grid$size[1] > 2) & !by_chance
  two_sets <- all(length(grid$rows) > 0, !all(is_invented(grid$columns)), asymmetric)
  shaped <- all(square, grid$numeric, !names_an_edge_list(grid$header), !two_sets) &&
    looks_like_adjacency(block, grid$labelled)
  if (grid$misfit || !any(named_alike, shaped) || anyDuplicated(grid$rows)) {
    return(-Inf)
  }
  20 + 15 * named_alike + !is.null(grid$header)
}

# R makes up column names such as V1 and X1, which name no node.
is_invented <- function(names) is_placeholder(names) & !is_numeral(names)

is_symmetric <- function(values) isSymmetric(unname(values))

names_an_edge_list <- function(header) {
  !is.null(named_ends(header)) || any(column_key(header) %in% weight_names[1:4])
}

#' Tell a square of numbers from an edge list that happens to have as many rows as columns
#'
#' @param values Square base matrix.
#' @param labelled Logical: did a further column stand before it?
#' @noRd
looks_like_adjacency <- function(values, labelled) {
  signs <- c(all(diag(values) %in% c(0, NA)), is_symmetric(values), all(values %in% c(0, 1, NA)))
  size <- ncol(values) - labelled
  size > 10 || (size > 2 && sum(signs) >= 1 + (ncol(values) == 3))
}

incidence_score <- function(grid) {
  barred <- c(
    !grid$numeric, grid$misfit, anyDuplicated(grid$rows) > 0, grid$size < 2,
    names_an_edge_list(grid$header)
  )
  if (any(barred)) {
    return(-Inf)
  }
  width <- grid$size[2]
  rows <- as.character(utils::head(grid$rows, 200))
  words <- !all(is_numeral(rows) | (is_date(rows) & width <= 3))
  cornered <- grid$labelled & identical(grid$header[1], "") & !all(is_invented(grid$columns))
  zero <- grid$values %in% 0 | grid$empty
  # The second column of an edge list holds ids, of which few are 0.
  sparse <- mean(zero) >= 0.15 & (words | width >= 5 | mean(zero[, 2 - grid$labelled]) >= 0.15)
  binary <- all(grid$values %in% c(0, 1, NA)) & length(zero) > 4
  twins <- width <= 3 && nrow(twin_columns(as.character(grid$columns))) > 0
  indexed <- grid$labelled & is_counter(rows) & width <= 3
  # Node 0 may be the hub of a star.
  star <- width <= 3 & !binary & all(zero[, 1])
  sum(
    1.5 * words, 3 * sparse * (words | cornered | width > 3),
    1.5 * (cornered & (words | sparse)), 7 * binary, 2 * words * (width >= 3),
    3 * (width >= 6) * (words | sparse), -3 * twins, -2 * indexed, -3 * star,
    0.1 * !is.null(grid$header)
  )
}
