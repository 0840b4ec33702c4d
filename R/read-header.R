# Whether a table's first row names its columns.

is_named_header <- function(fields) !is.null(named_ends(fields))

#' Does one of the first two fields of the rows `index` turn up again, other than in a copy?
#'
#' @param cells Character matrix.
#' @param index Integer vector.
#' @noRd
recurs <- function(cells, index) {
  ends <- cells[index, 1:2]
  ends <- ends[nzchar(ends)]
  near <- cells[cells[, 1] %in% ends | cells[, 2] %in% ends, , drop = FALSE]
  anyDuplicated(ends) > 0 || nrow(unique(near)) > nrow(unique(cells[index, , drop = FALSE]))
}

rows_below <- function(cells, i, n = 1000) {
  cells[i + seq_len(min(nrow(cells) - i, n)), , drop = FALSE]
}

is_evident_header <- function(cells, i) {
  row <- cells[i, ]
  below <- rows_below(cells, i, 100)
  is_named_header(row) || (is_numbered_pair(row) && isTRUE(header_by_stems(row, below))) ||
    (sum(nzchar(row)) == ncol(cells) && isTRUE(header_by_types(row, below)))
}

#' @param rows List, from `split_table()`, without titles.
#' @param spec List, from `table_spec()`.
#' @return A logical. Where the rows cannot tell, a message says what was assumed.
#' @noRd
detect_header <- function(rows, spec) {
  first <- rows$cells[1, ]
  body <- rows_below(rows$cells, 1)
  if (is.character(spec$columns) || heads_labelled_rows(first, body)) {
    return(TRUE)
  }
  verdict <- weigh_header(rows$cells, body)
  if (!is.na(verdict)) {
    return(verdict)
  }
  report_header_guess(rows, is_named_header(first), spec$file)
  is_named_header(first)
}

#' @param cells,body Character matrices: all rows, and some below the first.
#' @return A logical, `NA` where the signs conflict or are lacking.
#' @noRd
weigh_header <- function(cells, body) {
  by_types <- header_by_types(cells[1, ], body)
  if (is_named_header(cells[1, ])) {
    if (isTRUE(by_types) || !recurs(cells, 1)) TRUE else NA
  } else if (isFALSE(by_types) || recurs(cells, 1)) {
    FALSE
  } else {
    isTRUE(by_types) || header_by_stems(cells[1, ], body)
  }
}

# An adjacency table, or an edge list with row names, has a corner and then a label a column.
heads_labelled_rows <- function(first, body) {
  labels <- first[-1][nzchar(first[-1])]
  if (length(labels) < 2 || nrow(body) == 0 || anyDuplicated(body[, 1])) {
    return(FALSE)
  }
  matched <- all(body[, 1] %in% labels) && (nrow(body) > 2 || all(is_cell_value(body[, -1])))
  !nzchar(first[1]) || (matched && (!is_numeral(first[1]) || length(labels) > 4))
}

#' @param first Character vector, the first row.
#' @param body Character matrix of some rows below it.
#' @return `TRUE` if words stand above numbers, `FALSE` if numbers stand where a header would have
#'   words, else `NA`.
#' @noRd
header_by_types <- function(first, body) {
  filled <- body != "" & body != "NA"
  numeric <- colSums(filled) > 0 & colSums(filled & !is_numeral(body)) == 0
  word <- !is_cell_value(first)
  above <- word & numeric
  if (all(above[1:2]) || (any(above[-(1:2)]) && all(word[1:2]))) {
    TRUE
  } else if (any(is_numeral(first)) || sum(word) < 2) {
    FALSE
  } else {
    NA
  }
}

#' "gene1 gene2" is a header above other kinds of names, and an edge above "gene3 gene4"
#'
#' @inheritParams header_by_types
#' @return A logical, perhaps `NA`.
#' @noRd
header_by_stems <- function(first, body) {
  stem <- function(x) sub("([0-9]+|[ab])$", "", column_key(x))
  if (any(column_key(first[-(1:2)]) %in% weight_names[1:4])) {
    TRUE
  } else if (all(nzchar(stem(first[1:2])) & stem(first[1:2]) %in% stem(body[, 1:2]))) {
    FALSE
  } else if (nrow(body) > 0 && is_numbered_pair(first)) {
    TRUE
  } else {
    NA
  }
}

# Are the first two names like "gene1" and "gene2", or "Node A" and "Node B"?
is_numbered_pair <- function(names) {
  keys <- column_key(names[1:2])
  grepl("^(..+[1a]|[vx]1)$", keys[1]) && keys[2] == sub("a$", "b", sub("1$", "2", keys[1]))
}

report_header_guess <- function(rows, is_header, file) {
  inform(
    "In `", file, "`, line ", rows$line[1], " (", describe_value(rows$cells[1, 1]), ", ",
    describe_value(rows$cells[1, 2]), ") could be a header or an edge, and was read as ",
    if (is_header) "a header" else "an edge", ". Give `header = TRUE` or `header = FALSE`."
  )
}

#' The column names in a comment just above the table, as in "# source target weight"
#'
#' @param rows List, from `split_table()`.
#' @return A character vector, or `NULL`.
#' @noRd
remarked_header <- function(rows) {
  fields <- unlist(strsplit(sub("^[\\s#%]+", "", rows$remark, perl = TRUE), "[\t;,| ]+"))
  if (length(fields) == ncol(rows$cells) && is_named_header(fields)) fields
}
