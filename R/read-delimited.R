#' The edges of a table in a file
#'
#' @param text List, from `decode_text()`.
#' @param layout String, as in `new_reading()`, or `NULL` for the best.
#' @param spec List, from `table_spec()`.
#' @param kind String.
#' @return A list, from `new_listing()`.
#' @noRd
table_listing <- function(text, layout, spec, kind) {
  # The columns of a SIF file or an adjacency list can still be chosen one by one.
  by_columns <- names_own_columns(spec) && (layout %||% "sif") %in% c("sif", "adjlist")
  if (identical(layout, "sif")) {
    spec$sep <- spec$sep %||% if (has_text(text$bytes, "\t")) "\t" else " "
  }
  rows <- drop_marked_comments(drop_margin(split_table(text, spec)), spec$file)
  spec$sep <- rows$sep
  if (by_columns) layout <- "edges"
  if (identical(layout, "sif")) {
    return(sif_listing(rows, spec, kind))
  }
  rows_listing(rows, layout, spec, kind)
}

#' @param rows List, from `split_rows()`.
#' @inheritParams table_listing
#' @noRd
rows_listing <- function(rows, layout, spec, kind) {
  if (is.null(layout) && is_metis(rows)) abort_format(spec$file, "METIS")
  if (is.null(c(layout, spec$header)) && lacks_only_banner(rows, spec$file)) {
    return(bannerless_listing(rows, kind, spec$file))
  }
  if ((layout %||% "adjlist") == "adjlist" && is_multiline_list(rows)) {
    return(multiline_listing(rows, spec, kind))
  }
  if (is.null(spec$header)) rows <- drop_size_line(rows, spec$file)
  reading <- weigh_rows(rows, layout, spec)
  if (reading$layout == "edges") {
    edge_list_listing(reading, kind)
  } else {
    reading_listing(reading, "weighted", kind)
  }
}

# SIF has no header, though some programs add one that calls its second column the interaction.
sif_listing <- function(rows, spec, kind) {
  first <- row_text(rows, 1, 3)
  has_header <- spec$header %||% (names_columns(first) && 2 %in% named_for("layer", first))
  table <- cut_table(rows, has_header, spec, most = 2)
  read_as_lists(new_reading("sif", table, 0), kind)$listing
}

# Did the user point at any column? In SIF, "relation" is the format's own name for one.
names_own_columns <- function(spec) {
  pointing <- vapply(spec$apart, function(x) !isTRUE(x) && x != "relation", NA)
  !is.null(spec$columns) || any(pointing)
}

#' @param rows List, from `split_rows()`.
#' @inheritParams table_listing
#' @return The best reading, from `choose_reading()`.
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
  }
  if (reading$layout %in% c("adjacency", "incidence")) check_widths(reading$table)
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
  if (identical(layout, "edges")) {
    places <- unlist(Filter(is.numeric, c(list(spec$columns), spec$apart)))
    table <- widen_table(table, min(max(places, 0), max(rows$used)))
  }
  columns <- if (identical(layout, "edges")) given_columns(table, spec$columns)
  listed <- set_aside_named(table, columns)
  if (length(columns) > 0) {
    ends <- columns[1:2]
    return(list(new_reading("edges", listed, 100, ends = ends, twins = TRUE, columns = columns)))
  }
  forced <- intersect(layout, c("adjacency", "incidence")) %0% NULL
  # Two columns are a grid only if they are tiny, or said to be one.
  gridded <- any(table$width > 2, table$n <= 3, !is.null(forced))
  celled <- holds_cells(without_text_columns(table, forced)) || !is.null(forced)
  may_differ <- gridded && celled && is.null(spec$header)
  c(
    edge_readings(listed), if (gridded) cell_readings(table, forced),
    if (may_differ) cell_readings(cut_table(rows, !has_header, spec, most), forced)
  )
}

any_row_readings <- function(rows, headed, layout, spec) {
  forced <- intersect(layout, c("adjlist", "transposed"))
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
