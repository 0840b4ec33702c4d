# Edge lists whose lines leave out their last fields.
#
# Throughout, `table` is a list from `cut_table()`, and `reading` one from `choose_reading()`.

#' Let lines leave out their last fields, and give a weight that is left out as 1
#'
#' @return The reading, whose table is as wide as its longest line.
#' @noRd
with_optional_fields <- function(reading) {
  table <- reading$table
  rows <- table$rows
  ragged <- table$n > 0 && (min(rows$fields) < table$width || max(rows$used) > table$width)
  if (!ragged || !may_be_optional(table, reading)) {
    check_widths(table)
  } else {
    table <- widen_table(table, min(max(rows$used), table$width + 3))
    inform(
      "In `", table$arg, "`, lines have from ", min(rows$used), " to ", max(rows$used), " fields, ",
      "and the last ones were read as optional.", adjacency_list_hint(table)
    )
  }
  if (min(rows$used) < max(rows$used)) table <- fill_weights(table, reading)
  reading$table <- table
  reading
}

are_many <- function(flags) sum(flags) >= clamp(length(flags) / 20, 2, 10)

#' Do lines differ in length by design, and not by a cut, a slip or a separator inside a name?
#'
#' @noRd
may_be_optional <- function(table, reading) {
  rows <- table$rows
  short <- rows$fields < table$width
  least <- min(rows$fields, table$width)
  if (least < max(reading$ends)) {
    return(FALSE)
  }
  if (!is.null(reading$columns)) {
    return(!identical(which(short), table$n))
  }
  long <- rows$used > table$width
  extra <- distinct_fields(take_rows(rows, rows$used > least), least + 1)
  weights <- least == 2 && all(is_datum(extra))
  if (!are_many(short | long)) {
    return(all(weights, !short, !table$has_header, max(rows$used) == 3))
  }
  decimals <- rows$sep == "," && all(grepl("^[0-9]{0,6}$", extra))
  named <- table$has_header && !any(long)
  weights || named || (!decimals && has_whole_names(rows, reading$ends, least, extra))
}

distinct_fields <- function(rows, place) rows$values[unique(field_codes(rows, place))]

is_datum <- function(x) is_cell_value(x) | is_date(x) | is_dictionary(x)

#' A separator inside a name would push text among numbers, or leave half a name as an end
#'
#' @param rows List, from `split_rows()`.
#' @param ends Integer vector of two columns.
#' @param least Number of fields that every row has.
#' @param extra Character vector of the fields that follow those.
#' @noRd
has_whole_names <- function(rows, ends, least, extra) {
  numbers <- vapply(max(ends):least, function(j) all(is_datum(distinct_fields(rows, j))), NA)
  nodes <- function(index) unlist(lapply(ends, distinct_fields, rows = take_rows(rows, index)))
  sure <- nodes(rows$used <= least)
  last <- distinct_fields(take_rows(rows, rows$used > least), max(ends))
  rows$sep == "\t" || any(numbers) || (mean(last %in% sure) > 0.9 && !any(extra %in% sure))
}

widen_table <- function(table, width) {
  for (j in setdiff(seq_len(width), seq_along(table$columns))) {
    table$columns[[j]] <- as_factor(field_codes(table$rows, j), table$rows$values)
  }
  if (!is.null(table$header)) {
    table$header <- c(table$header, character(length(table$columns) - length(table$header)))
  }
  table$header <- table$header %||% remarked_header(table$rows, length(table$columns))
  table
}

fill_weights <- function(table, reading) {
  used <- table$rows$used
  fullest <- table
  fullest$columns <- lapply(table$columns, `[`, utils::head(order(-used), 1000))
  weight <- if (is.null(reading$columns)) {
    weight_column(fullest, reading$ends, "weighted")
  } else {
    reading$columns[-(1:2)]
  }
  absent <- if (length(weight) == 1) used < weight
  if (!are_many(absent) || any(is_dictionary(as.character(fullest$columns[[weight]])))) {
    return(table)
  }
  inform("In `", table$arg, "`, ", count_of(sum(absent), "line"), " without a weight got 1.")
  table$rows$values <- c(table$rows$values, "1")
  codes <- replace(as.integer(table$columns[[weight]]), absent, length(table$rows$values))
  table$columns[[weight]] <- as_factor(codes, table$rows$values)
  table
}
