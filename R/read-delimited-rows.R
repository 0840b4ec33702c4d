# From rows of fields to tables: which rows are comments, titles, the header and the body.
#
# Throughout, `rows` is a list from `split_rows()`, and `spec` one from `table_spec()`.

# A sheet's table need not start in its first column.
drop_margin <- function(rows) {
  is_blank_column <- function(rows) all(field_codes(rows, 1) == 1L)
  while (is_blank_column(take_rows(rows, 1)) && max(rows$fields) > 2 && is_blank_column(rows)) {
    rows$start <- rows$start + 1L
    rows$fields <- rows$fields - 1L
    rows$used <- rows$used - 1L
  }
  rows
}

#' Decide whether lines such as "#a,b" are comments, or edges of a node whose name starts so
#'
#' @param file String.
#' @noRd
drop_marked_comments <- function(rows, file) {
  marked <- which(rows$marked)
  if (length(marked) == 0) {
    return(rows)
  }
  plain <- take_rows(rows, -marked)
  others <- rows$values[unique(c(field_codes(plain, 1), field_codes(plain, 2)))]
  cells <- row_text(rows, marked, 2)
  first <- cells[, 1]
  fits <- rows$fields[marked] == most_common(plain$fields %0% rows$fields) & rows$used[marked] > 1
  seconds <- rows$values[unique(rows$codes[-(rows$start + 1L)])]
  known <- first %in% c(seconds, others, spreadsheet_errors)
  sample <- row_text(plain, seq_len(min(length(plain$line), 1000))[-1], 2)
  words <- nrow(sample) == 0 || !all(is_numeral(sample))
  # The last of the comments at the top may name the columns.
  top <- sum(marked == seq_along(marked))
  heading <- seq_along(marked) == top & !known
  if (any(heading)) heading <- heading & names_columns(unmarked(row_text(rows, top)[1, ]))
  doubtful <- fits & !known & words & !heading
  # With spaces between fields, a remark of two words fits as well as an edge does.
  linked <- rows$sep != " " | grepl("^[#%]", cells[, 2]) | cells[, 2] %in% others
  kept <- known | (doubtful & linked & !substring(first, 2) %in% others)
  if (any(doubtful)) {
    example <- which.max(doubtful)
    inform(
      "In `", file, "`, line ", rows$line[marked[example]], " starts with ",
      describe_value(first[example]), " and was read as ",
      if (kept[example]) "an edge" else "a comment", ". To be clear, give `comment = \"",
      substr(first[example], 1, 1), "\"`, or `comment = \"\"` for none."
    )
  }
  if (any(heading)) rows$remark <- paste(row_text(rows, top), collapse = rows$sep)
  if (sum(!kept) == length(rows$line)) abort_file(file, "has no edges: it is all comments.")
  if (all(kept)) rows else take_rows(rows, -marked[!kept])
}

unmarked <- function(fields) replace(fields, 1, sub("^[\\s#%]+", "", fields[1], perl = TRUE))

#' The first rows as text, which is all that the search for titles and a header looks at
#'
#' @return A character matrix.
#' @noRd
top_rows <- function(rows) {
  index <- seq_len(min(length(rows$line), 300))
  row_text(rows, index, clamp(max(rows$fields[index]), 2, 60))
}

#' @return The index of a row near the top that is surely a header, or `NA`.
#' @noRd
find_evident_header <- function(rows) {
  cells <- top_rows(rows)
  worded <- which(rowSums(array(!is_cell_value(cells), dim(cells))) > 1)
  header <- Find(function(i) is_evident_header(cells, i), worded[worded <= 30])
  # A row such as "from to" is an edge, not a header below titles, if those words are nodes too.
  if (!is.null(header) && (header == 1 || !recurs(rows, seq_len(header)))) header else NA
}

#' @return The index of the first row that is as wide as the table.
#' @noRd
first_full_row <- function(rows) {
  rows <- take_rows(rows, seq_len(min(length(rows$line), 5000)))
  top <- seq_len(min(length(rows$line), 30))
  fields <- most_common(rev(rows$fields[rows$used > 1]) %0% 1L)
  width <- max(rows$used[rows$fields == fields], 1)
  fits <- rows$fields[top] >= width & rows$used[top] <= width
  # An edge may have fewer or more fields than most.
  is_edge <- function(i) all(is_numeral(row_text(rows, i, 2))) || recurs(rows, i)
  is_full <- function(i) rows$used[i] > 1 && (fits[i] || names_rows(rows, i) || is_edge(i))
  Position(is_full, top, nomatch = 1)
}

#' Is row `i` the header of a table with row names, which has no field above those?
#'
#' @param i Integer.
#' @noRd
names_rows <- function(rows, i) {
  below <- i + seq_len(min(length(rows$line) - i, 1000))
  if (length(below) == 0 || any(rows$fields[below] != rows$fields[i] + 1)) {
    return(FALSE)
  }
  labels <- field_text(take_rows(rows, below), 1)
  header <- row_text(rows, i, rows$fields[i])
  counted <- all(is_numeral(labels)) && isFALSE(is.unsorted(parse_numbers(labels), strictly = TRUE))
  top <- row_text(rows, utils::head(below, 50), min(rows$fields[i] + 1, 200))[, -1, drop = FALSE]
  named <- !any(is_cell_value(c(header, labels))) ||
    are_labels(parse_numbers(header), array(parse_numbers(top), dim(top)))
  apart <- all(named, !anyDuplicated(labels), !header %in% labels, dim(top) > 1)
  grid <- all(is_cell_value(top[1, ])) & (all(labels %in% header) | apart)
  grid || (counted && !any(is_numeral(header)))
}

align_header <- function(rows, spec) {
  if (!isFALSE(spec$header) && names_rows(rows, 1)) {
    header <- c(1L, rows$codes[rows$start[1] + seq_len(rows$fields[1])])
    rows$start[1] <- length(rows$codes)
    rows$codes <- c(rows$codes, header)
    rows$fields[1] <- rows$fields[1] + 1L
    rows$used[1] <- rows$used[1] + 1L
  }
  rows
}

#' Cut rows into columns
#'
#' @param has_header Logical.
#' @param most Number of columns to cut, at most.
#' @return A list, from `new_table()`, with `has_header` and the `width` that rows should have.
#' @noRd
cut_table <- function(rows, has_header, spec, most = Inf) {
  fields <- if (has_header) rows$fields[1] else most_common(utils::head(rows$fields, 5000))
  used <- if (min(rows$fields) == max(rows$fields)) rows$used else rows$used[rows$fields == fields]
  width <- max(used, 2)
  header <- remarked_header(rows, width)
  if (has_header) {
    header <- row_text(rows, 1, width)[1, ]
    # Joined files repeat their header.
    again <- which(field_codes(rows, 1) == rows$codes[rows$start[1] + 1])
    again <- again[colSums(t(row_text(rows, again, width)) != header) == 0]
    rows <- take_rows(rows, seq_along(rows$line)[-again])
    header <- unmarked(header)
  }
  # A few long rows must not widen all the others. Such a table is refused as ragged.
  if (as.double(width) * length(rows$line) > 4 * length(rows$codes) + 1000) most <- 2
  columns <- lapply(seq_len(min(width, most)), function(j) {
    as_factor(field_codes(rows, j), rows$values)
  })
  table <- new_table(columns, header[seq_along(columns)], spec$file, rows = rows, spec = spec)
  c(table, list(width = width, has_header = has_header))
}

#' With no sure header below it, a title may instead be a first edge, perhaps cut short
#'
#' @param titles List, from `split_rows()`.
#' @param table List, from `cut_table()`.
#' @noRd
check_titles <- function(titles, table) {
  sure <- table$has_header && (is_named_header(table$header) || !table$width %in% titles$used)
  if (length(titles$line) == 0 || sure) {
    return(invisible())
  }
  first <- field_codes(titles, 1 + (field_codes(titles, 1) == 1))
  nodes <- c(field_codes(table$rows, 1), field_codes(table$rows, 2))
  edge_like <- which(is_numeral(titles$values[first]) | first %in% nodes)
  if (length(edge_like) > 0) abort_ragged(titles, edge_like[1], table)
  inform(
    "In `", table$arg, "`, the text down to line ", max(titles$line), " was skipped as a title. ",
    "Give `skip = ", max(titles$line), "` to be clear."
  )
}

check_widths <- function(table) {
  rows <- table$rows
  if (table$n == 0) abort_file(table$arg, "has a header but no edges.")
  if (max(rows$used) < 2) {
    abort_line(table$arg, rows$line[1], "has one field, but an edge needs two. Check `sep`.")
  }
  if (min(rows$fields) < table$width || max(rows$used) > table$width) {
    ragged <- which.max(rows$fields < table$width | rows$used > table$width)
    abort_ragged(rows, ragged, table)
  }
}

abort_ragged <- function(rows, i, table) {
  width <- table$width
  fields <- if (rows$used[i] > width) rows$fields[i] else rows$used[i]
  abort_line(
    table$arg, rows$line[i], "has ", count_of(fields, "field"), " where the table has ", width,
    ". Complete or remove it, and quote any name that holds the separator.",
    if (rows$used[i] > 1) " If the last fields are optional, give `columns`.",
    adjacency_list_hint(table)
  )
}

adjacency_list_hint <- function(table) {
  if (table$n > 2 && all_distinct(table$columns[[1]])) {
    " If each line is a node and its neighbours, give `format = \"adjlist\"`."
  }
}
