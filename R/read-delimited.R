#' The edges of a table in a file
#'
#' @param text List, from `decode_text()`.
#' @param layout String, as in `new_reading()`, or `NULL` for the best.
#' @param spec List, from `table_spec()`.
#' @param kind String.
#' @return A list, from `new_listing()`.
#' @noRd
table_listing <- function(text, layout, spec, kind) {
  rows <- drop_marked_comments(drop_margin(split_table(text, spec)), spec$file)
  spec$sep <- rows$sep
  if (!is.null(spec$columns)) layout <- layout %||% "edges"
  if (is.null(layout) && is_metis(rows)) abort_format(spec$file, "METIS")
  if (!identical(layout, "edges") && is_multiline_list(rows)) {
    return(multiline_listing(rows, spec, kind))
  }
  if (is.null(spec$header) && !isTRUE(spec$konect)) rows <- drop_size_line(rows, spec$file)
  reading_listing(weigh_rows(rows, layout, spec), "weighted", kind)
}

#' @param rows List, from `split_rows()`.
#' @inheritParams table_listing
#' @return The best reading, from `choose_reading()`, once its rows are known to be whole.
#' @noRd
weigh_rows <- function(rows, layout, spec) {
  evident <- find_evident_header(rows)
  first <- if (is.na(evident)) first_full_row(rows) else evident
  full <- align_header(rows_from(rows, first), spec)
  verdict <- spec$header %||% weigh_header(full, spec)
  has_header <- if (is.na(verdict)) is_likely_header(full) else verdict
  # A header with nothing above the rows' names would pass for a list, or for a row of SIF.
  headed <- isTRUE(verdict) && field_codes(take_rows(full, 1), 1) == 1L
  readings <- c(
    full_row_readings(full, has_header, layout, spec),
    any_row_readings(if (headed || !is.na(evident)) full else rows, headed, layout, spec)
  )
  reading <- choose_reading(readings, layout)
  if (reading$layout %in% c("edges", "adjacency", "incidence")) {
    check_titles(take_rows(rows, seq_len(first - 1)), reading$table)
    check_widths(reading$table)
  }
  if (reading$layout == "edges" && is.na(verdict)) report_header_guess(full, has_header, spec$file)
  reading
}

rows_from <- function(rows, first) if (first > 1) take_rows(rows, -seq_len(first - 1)) else rows

#' The readings in which all rows are as wide as each other
#'
#' @param rows List, from `split_rows()`.
#' @param has_header Logical: if it is an edge list, has it a header? A grid's own shape tells.
#' @inheritParams table_listing
#' @noRd
full_row_readings <- function(rows, has_header, layout, spec) {
  # A few very long rows are most likely a transposed edge list, and costly as columns.
  most <- if (length(rows$line) <= 3 && is.null(layout)) 10000 else Inf
  table <- cut_table(rows, has_header, spec, most)
  columns <- if (identical(layout, "edges")) given_columns(table, spec$columns)
  if (length(columns) > 0 || isTRUE(spec$konect)) {
    ends <- c(columns, 1:2)[1:2]
    return(list(new_reading("edges", table, 100, ends = ends, twins = TRUE, columns = columns)))
  }
  forced <- intersect(layout, c("adjacency", "incidence")) %0% NULL
  # Two columns are a grid only if they are tiny, or said to be one.
  gridded <- any(table$width > 2, table$n <= 3, !is.null(forced))
  may_differ <- all(gridded, is.null(spec$header), holds_cells(table) | !is.null(forced))
  c(
    edge_readings(table), if (gridded) cell_readings(table, forced),
    if (may_differ) cell_readings(cut_table(rows, !has_header, spec, most), forced)
  )
}

any_row_readings <- function(rows, headed, layout, spec) {
  forced <- intersect(layout, c("adjlist", "sif", "transposed"))
  if (length(forced) == 0 && (max(rows$used) < 3 || !is.null(spec$columns))) {
    return(list())
  }
  # Three fields in every row, with a first one repeated, can only be an edge list.
  if (length(forced) == 0 && all(range(rows$used) == 3) && !all_distinct(field_codes(rows, 1))) {
    return(list())
  }
  table <- cut_table(rows, spec$header %||% (headed || heads_lists(rows)), spec, most = 12)
  list_readings(table, forced)
}

given_columns <- function(table, columns) {
  if (is.null(columns)) {
    return(NULL)
  }
  choices <- if (is.character(columns)) table$header else seq_along(table$columns)
  found <- match(if (is.character(columns)) sub("^[#%] *", "", columns) else columns, choices)
  if (anyNA(found)) found <- match(columns, choices)
  if (anyNA(found)) {
    expected <- paste0("among the file's columns (", toString(choices, width = 200), ")")
    abort_argument("columns", expected, columns[is.na(found)][1])
  }
  found
}

#' Skip a first line that gives the numbers of nodes and edges, as "34 78" or "34 34 78" does
#'
#' @param rows List, from `split_rows()`.
#' @param file String.
#' @noRd
drop_size_line <- function(rows, file) {
  stated <- parse_numbers(row_text(rows, 1, min(rows$used[1], 4)))
  edges <- length(rows$line) - 1
  possible <- all(edges >= 3, !anyNA(stated), length(stated) == 1 | edges %in% stated[-1])
  if (!possible || length(stated) > 3 || !has_stated_size(take_rows(rows, -1), stated)) {
    return(rows)
  }
  inform(
    "In `", file, "`, line ", rows$line[1], " gives the size of the network, and was skipped.",
    if (length(stated) == rows$used[2]) " If it is an edge, give `header = FALSE`."
  )
  take_rows(rows, -1)
}

has_stated_size <- function(rows, stated) {
  edges <- length(rows$line)
  ids <- parse_numbers(rows$values[unique(c(field_codes(rows, 1), field_codes(rows, 2)))])
  fits <- stated[1] %in% c(length(ids), max(ids) + 0:1, if (length(stated) == 1) edges)
  # In a short list, an edge may match the sizes by chance.
  chance <- length(stated) == rows$used[1] &&
    (all(edges < 20, stated[1:2] %in% ids) || (length(stated) == 3 && stated[1] != stated[2]))
  all(fits, !chance, rows$used == rows$used[1])
}

#' A KONECT file, whose first line says what it is
#'
#' @inheritParams table_listing
#' @noRd
konect_listing <- function(text, layout, spec, kind) {
  declared <- konect_structure(text)
  spec$konect <- is.null(layout) || layout == "edges"
  own_kind <- if (declared == "bip") "two-mode" else kind
  listing <- table_listing(text, layout %||% "edges", spec, own_kind)
  listing$directed <- switch(declared, sym = FALSE, asym = TRUE, NA)
  listing$incidence <- declared == "bip"
  if (declared == "bip" && kind != "two-mode") listing$note <- two_mode_note
  listing
}
