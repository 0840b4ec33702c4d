#' The edges of an edge list or an adjacency table
#'
#' @param lines Character vector.
#' @param format String: `"edges"`, `"adjacency"`, or `"table"` for either.
#' @param spec List, from `table_spec()`.
#' @return A list, from `new_listing()`.
#' @noRd
table_listing <- function(lines, format, spec) {
  rows <- split_table(lines, spec)
  spec$sep <- rows$sep
  table <- lay_out_table(rows, spec)
  if (length(table$line) == 0) abort_file(spec$file, "has a header but no edges.")
  detect <- format == "table" && is.null(spec$columns)
  if (format == "adjacency" || (detect && is_adjacency_table(table))) {
    adjacency_table_listing(table, spec)
  } else {
    edge_table_listing(table, spec)
  }
}

#' @param table List, from `lay_out_table()`.
#' @param spec List, from `table_spec()`.
#' @noRd
edge_table_listing <- function(table, spec) {
  columns <- if (is.null(spec$columns)) detect_columns(table, spec) else given_columns(table, spec)
  ends <- clean_ids(table$cells[, columns[1:2], drop = FALSE], table$line, spec$file)
  weight <- NULL
  if (length(columns) == 3) {
    weight <- parse_cells(table$cells[, columns[3]], table$line, spec)
    if (anyNA(weight)) {
      abort_line(
        spec$file, table$line[which.max(is.na(weight))],
        "has no weight. Fill it in, or leave the weights out with `columns`."
      )
    }
  }
  nodes <- index_ends(ends[, 1], ends[, 2], spec$file)
  new_listing(length(nodes$names), nodes$names, nodes$from, nodes$to, weight)
}

given_columns <- function(table, spec) {
  choices <- if (is.character(spec$columns)) table$header else seq_len(ncol(table$cells))
  found <- match(spec$columns, choices)
  if (anyNA(found)) {
    expected <- paste0("among the file's columns (", toString(choices, width = 200), ")")
    abort_argument("columns", expected, spec$columns[is.na(found)][1])
  }
  found
}

#' @return The positions of the two ends and, if there is one, of the weight.
#' @inheritParams edge_table_listing
#' @noRd
detect_columns <- function(table, spec) {
  header <- table$header %||% character(ncol(table$cells))
  # R and pandas write row names in a first column without a name.
  row_names <- length(header) > 2 && tolower(header[1]) %in% c("", "id") && nzchar(header[2]) &&
    !anyDuplicated(table$cells[, 1]) && !column_key(header[3]) %in% weight_names
  candidates <- setdiff(seq_along(header), which(row_names))
  ends <- named_ends(header) %||% candidates[1:2]
  others <- setdiff(candidates, ends)
  sample <- utils::head(table$cells, 1000)
  filled <- sample != "" & sample != "NA"
  numeric <- colSums(filled & is_cell_value(sample)) > colSums(filled) / 2
  others <- others[colSums(filled)[others] > 0]
  weight <- others[find_weight(header[others], numeric[others])]
  if (is.na(weight)) weight <- unnamed_weight(others[numeric[others]], header, ends, spec$file)
  c(ends, weight)
}

#' @param numeric Integer vector of the further columns that hold numbers.
#' @param header Character vector.
#' @param ends Integer vector of two columns.
#' @param file String.
#' @return The position of the weight, or `NULL`.
#' @noRd
unnamed_weight <- function(numeric, header, ends, file) {
  weight <- numeric[numeric > max(ends)][1]
  if (is.na(weight)) {
    return(NULL)
  }
  unnamed <- is_placeholder(header[weight])
  if (!unnamed || length(header) > max(ends) + 1) {
    inform(
      "In `", file, "`, column ", if (unnamed) weight else describe_value(header[weight]), " was ",
      if (!unnamed) "not ", "read as the weight. Give `columns = c(",
      toString(c(ends, if (!unnamed) weight)), ")` to ", if (unnamed) "leave it out." else "use it."
    )
  }
  if (unnamed) weight
}

#' Check the ids, and undo what writing whole numbers as doubles did to them
#'
#' @param ids Character matrix of two columns.
#' @param line Integer vector of line numbers.
#' @param file String.
#' @noRd
clean_ids <- function(ids, line, file) {
  refuse <- function(bad, ...) {
    if (length(bad) == 0) {
      return(invisible())
    }
    abort_line(file, line[which.max(ids[, 1] %in% bad | ids[, 2] %in% bad)], ...)
  }
  distinct <- unique(c(ids))
  odd <- distinct[!grepl("^-?[0-9]+$", distinct, perl = TRUE, useBytes = TRUE)]
  void <- odd %in% c("", spreadsheet_errors)
  absent <- void | odd %in% c("NA", "N/A", "n/a", "NaN", "nan", "NULL", "null")
  double <- grepl("^-?[0-9]+(\\.0|(\\.[0-9]+)?[eE]\\+[0-9]+)$", odd, perl = TRUE)
  numbers <- all(absent | double) && sum(absent) < length(distinct) / 2
  refuse(
    odd[if (numbers) absent else void], "has an end that is NA or empty. Complete or remove it."
  )
  if (numbers && length(odd) > 0) {
    refuse(
      odd[grepl("E+", odd, fixed = TRUE) & parse_numbers(odd) >= 1e11],
      "has an id that a spreadsheet rounded, as in 1.23457E+11. Save the ids again, as text."
    )
    found <- match(ids, odd, nomatch = 0)
    ids[found > 0] <- as_labels(parse_numbers(odd), file)[found]
  }
  ids
}

spreadsheet_errors <- c("#N/A", "#DIV/0!", "#REF!", "#VALUE!", "#NAME?", "#NUM!", "#NULL!")
