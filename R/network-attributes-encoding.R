# From variables to the columns of counts and presences that the model reads.

# A word's tenth use says little more than its third, and would outweigh the node's edges.
max_attribute_count <- 3L
quantile_bins <- 5L
max_own_bins <- 12L

#' Choose how to encode each variable
#'
#' The choice rests on a variable's values alone, so the same numbers mean the same in any form.
#'
#' @param table List, from `attribute_tables()`.
#' @return A list with, for each variable: its `name`, whether it was `named`, the `mode` that it is
#'   about, its `width` in columns, and its `type`:
#'   * `"presence"`, `"count"`: mostly zero, with one column for the rest;
#'   * `"sign"`: mostly zero, with a column for each sign;
#'   * `"level"`: a column for each of its `levels`;
#'   * `"flag"`, `"bin"`: a column for each interval between its `breaks`, named by its `levels`;
#'   * `"constant"`, `"distinct"`: dropped.
#' @noRd
plan_encoding <- function(table) {
  size <- length(table$name)
  cells_with <- function(condition) tabulate(table$variable[which(condition)], size)
  value <- table$value
  known <- table$rows - cells_with(is.na(value))
  used <- cells_with(!is.na(value))
  binary <- cells_with(value != 1) == 0
  type <- rep("presence", size)
  type[!binary & cells_with(value %% 1 != 0) == 0] <- "count"
  type[cells_with(value < 0) > 0] <- "sign"
  type[used > known / 2] <- "bin"
  type[binary & used > known / 3] <- "flag"
  levels <- table$levels
  type[lengths(levels) > 0] <- "level"
  type[lengths(levels) == known] <- "distinct"
  breaks <- vector("list", size)
  levels[type == "flag"] <- list(c("no", "yes"))
  breaks[type == "flag"] <- list(0)
  values_of <- variable_reader(table)
  for (variable in which(type == "bin")) {
    bins <- plan_bins(values_of(variable), table$date[variable])
    levels[[variable]] <- bins$labels
    breaks[[variable]] <- bins$breaks
  }
  type[used == 0 | lengths(levels) == 1 | (binary & used == known)] <- "constant"
  dropped <- type %in% c("constant", "distinct")
  levels[dropped] <- list(NULL)
  width <- pmax(lengths(levels), 1L + (type == "sign")) * !dropped
  list(
    name = table$name, named = table$named, mode = rep(table$mode, size), type = type,
    width = width, levels = levels, breaks = breaks
  )
}

#' @param values Double vector.
#' @param date Logical: are the values days?
#' @return A list of the `breaks`, each of which ends a bin, and the bins' `labels`.
#' @noRd
plan_bins <- function(values, date) {
  values <- sort(values)
  distinct <- unique(values)
  few <- length(distinct) <= max(quantile_bins, min(max_own_bins, length(values) / 3))
  ranks <- ceiling(length(values) * seq_len(quantile_bins) / quantile_bins)
  highest <- if (few) distinct else unique(values[ranks])
  # A value that most nodes share would otherwise swallow all below it.
  if (length(highest) == 1) highest <- utils::tail(distinct, 2)
  last <- match(highest, distinct)
  lowest <- distinct[c(1, last[-length(last)] + 1)]
  ends <- unique(sort(c(lowest, highest)))
  text <- if (date) distinct_times(ends) else distinct_numbers(ends)
  from <- text[match(lowest, ends)]
  to <- text[match(highest, ends)]
  list(
    breaks = highest[-length(highest)] / 2 + lowest[-1] / 2,
    labels = ifelse(from == to, from, paste(from, "to", to))
  )
}

# Days, with the time of day if any has one.
distinct_times <- function(days) {
  times <- .POSIXct(round(86400 * days), "UTC")
  if (all(days %% 1 == 0)) {
    return(format(times, "%Y-%m-%d"))
  }
  text <- format(times, "%Y-%m-%d %H:%M")
  if (anyDuplicated(text)) format(times, "%Y-%m-%d %H:%M:%S") else text
}

# The shortest text, from three digits, that tells the numbers apart.
distinct_numbers <- function(x) {
  for (digits in 3:17) {
    text <- vapply(x, format, "", digits = digits, scientific = 5)
    if (!anyDuplicated(text)) break
  }
  text
}

#' @param encoding List, from `plan_encoding()`.
#' @return A character vector with a label for each column.
#' @noRd
column_labels <- function(encoding) {
  name <- rep.int(encoding$name, encoding$width)
  type <- rep.int(encoding$type, encoding$width)
  first <- sequence(encoding$width) == 1
  valued <- type %in% c("level", "bin")
  levels <- unlist(encoding$levels[encoding$type %in% c("level", "bin")])
  name[valued] <- paste0(name[valued], ": ", levels)
  name[type == "flag" & first] <- paste("not", name[type == "flag" & first])
  name[type == "sign"] <- paste(name[type == "sign"], c("< 0", "> 0"))
  make.unique(name, sep = " #")
}

#' @param table List, from `as_attribute_table()`.
#' @param encoding List, from `plan_encoding()`, with the same variables in the same order.
#' @return A list of the entries' `row`, `column` and `count`; the unknown cells' `missing_row` and
#'   `missing_column`; and for each row, whether anything is `known` of it.
#' @noRd
encode_table <- function(table, encoding) {
  before <- cumsum(encoding$width) - encoding$width
  mostly_zero <- encoding$type %in% c("presence", "count", "sign")
  sparse <- which(mostly_zero[table$variable] & !is.na(table$value))
  entries <- encode_sparse(
    table$row[sparse], table$variable[sparse], table$value[sparse], encoding$type, before
  )
  values_of <- variable_reader(table)
  dense <- lapply(which(lengths(encoding$levels) > 0), function(variable) {
    values <- values_of(variable)
    place <- if (encoding$type[variable] == "level") {
      match(table$levels[[variable]], encoding$levels[[variable]])[values]
    } else {
      findInterval(values, encoding$breaks[[variable]], left.open = TRUE) + 1L
    }
    row <- which(!is.na(place))
    list(row = row, column = before[variable] + place[row], count = integer(length(row)))
  })
  c(do.call(Map, c(list(c), list(entries), dense)), unknown_cells(table, encoding$width, before))
}

encode_sparse <- function(row, variable, value, type, before) {
  signed <- (type == "sign")[variable]
  kept <- signed | value > 0
  count <- (type == "count")[variable] * pmin(ceiling(value), max_attribute_count)
  list(
    row = row[kept], column = (before[variable] + 1L + (signed & value > 0))[kept],
    count = as.integer(count[kept])
  )
}

# An unknown value leaves all its variable's columns unknown.
unknown_cells <- function(table, width, before) {
  cells <- which(is.na(table$value))
  cells <- cells[width[table$variable[cells]] > 0]
  known <- tabulate(table$row[cells], table$rows) < sum(width > 0)
  cells <- cells[known[table$row[cells]]]
  variable <- table$variable[cells]
  size <- sum(as.double(width[variable]))
  check_attribute_limit(
    size, max_attribute_entries, "unknown cell", "unknown cells",
    "An NA counts once for each level of its column: merge rare levels, or make NA a level."
  )
  check_memory(40 * size, "The NA in `attributes`", "Merge rare levels, or make NA a level.")
  list(
    missing_row = rep.int(table$row[cells], width[variable]),
    missing_column = sequence(width[variable], from = before[variable] + 1L), known = known
  )
}

is_valid_encoding <- function(x) {
  fields <- c("name", "named", "mode", "type", "width", "levels", "breaks")
  is.list(x) && identical(names(x), fields) && isTRUE(all(
    lengths(x) == length(x$name), is.character(x$name), is.logical(x$named), is.character(x$mode),
    is.character(x$type), is.integer(x$width), x$width >= 0, is.list(x$levels), is.list(x$breaks)
  ))
}
