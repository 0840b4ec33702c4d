# A table of any form as its cells that are not zero.

#' @param given A data frame, or a base or sparse matrix.
#' @param encoding List, from `plan_encoding()`, if the table is to be read as a fit's was.
#' @return A list: the number of `rows`; the cells that are not zero, column by column, as `row`,
#'   `variable` and `value`, which is `NA` where unknown; and for each variable its `name`, whether
#'   it was `named`, its `levels` if its values stand for categories, and whether it is a `date`.
#' @noRd
as_attribute_table <- function(given, encoding = NULL) {
  names <- colnames(given) %||% character(ncol(given))
  named <- !is_blank(names)
  names[!named] <- paste("attribute", which(!named))
  names <- make.unique(enc2utf8(names), sep = " #")
  if (is.matrix(given) && !is.numeric(given) && !is.logical(given)) {
    given <- list2DF(matrix_columns(given))
  }
  cells <- if (is.data.frame(given)) frame_cells(given, names, encoding) else sparse_cells(given)
  c(cells, list(rows = nrow(given), name = names, named = named))
}

sparse_cells <- function(x) {
  if (inherits(x, "sparseMatrix")) {
    x <- methods::as(methods::as(x, "CsparseMatrix"), "generalMatrix")
    check_entries(length(x@i))
    value <- if (methods::.hasSlot(x, "x")) as.double(x@x) else rep(1, length(x@i))
    kept <- which(is.na(value) | value != 0)
    variable <- rep.int(seq_len(ncol(x)), diff(x@p))
    cells <- list(row = x@i[kept] + 1L, variable = variable[kept], value = value[kept])
  } else {
    x <- as.matrix(x)
    kept <- which(is.na(x) | x != 0)
    check_entries(length(kept))
    cells <- list(
      row = as.integer((kept - 1) %% nrow(x) + 1),
      variable = as.integer((kept - 1) %/% nrow(x) + 1), value = as.double(x[kept])
    )
  }
  c(cells, list(levels = vector("list", ncol(x)), date = logical(ncol(x))))
}

frame_cells <- function(frame, names, encoding) {
  known <- lapply(match(names, encoding$name), function(place) {
    if (!is.na(place)) list(type = encoding$type[place], levels = encoding$levels[[place]])
  })
  columns <- unname(Map(column_cells, as.list(frame), names, known))
  sizes <- vapply(columns, function(column) length(column$row), 0L)
  check_entries(sum(as.double(sizes)))
  list(
    row = unlist(lapply(columns, `[[`, "row")), variable = rep.int(seq_along(columns), sizes),
    value = unlist(lapply(columns, `[[`, "value")), levels = lapply(columns, `[[`, "levels"),
    date = vapply(columns, `[[`, NA, "date")
  )
}

check_entries <- function(size) {
  check_attribute_limit(
    size, max_attribute_entries, "entry that is not zero", "entries that are not zero",
    "Leave out some columns."
  )
  check_memory(100 * size, "Reading `attributes`", "Leave out some of its columns.")
}

#' @param table List, from `as_attribute_table()`.
#' @param describe_row Function of a row's number that gives a string.
#' @noRd
check_finite_cells <- function(table, describe_row) {
  cell <- match(TRUE, is.infinite(table$value))
  if (!is.na(cell)) {
    abort(
      "In `attributes`, the column ", describe_value(table$name[table$variable[cell]]), " is ",
      table$value[cell], " for node ", describe_row(table$row[cell]), ". Give a finite number, ",
      "or NA if it is unknown."
    )
  }
}

#' @param table List, from `as_attribute_table()`.
#' @return A function of a variable's number that gives all its values, zeros included.
#' @noRd
variable_reader <- function(table) {
  sizes <- tabulate(table$variable, length(table$name))
  before <- cumsum(sizes) - sizes
  function(variable) {
    cells <- before[variable] + seq_len(sizes[variable])
    replace(numeric(table$rows), table$row[cells], table$value[cells])
  }
}
