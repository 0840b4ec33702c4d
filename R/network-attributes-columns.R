# One column of a table about the nodes, as numbers or as levels.

missing_words <- c(
  "na", "n/a", "n.a.", "#n/a", "nan", "null", "none", "missing", "unknown", "-", "--", ".", "?"
)

#' @param x A column of a data frame.
#' @param name String.
#' @param known List of the `type` and `levels` that a fit gave this variable, or `NULL`.
#' @return A list of the `row` and `value` of each cell that is not zero, any `levels` that the
#'   values stand for, and whether they are a `date`, in days.
#' @noRd
column_cells <- function(x, name, known = NULL) {
  date <- inherits(x, c("Date", "POSIXt"))
  x <- plain_column(x, name, known)
  if (is.character(x) || is.factor(x)) x <- read_text_column(x, name, known)
  value <- as.double(x)
  row <- which(is.na(value) | value != 0)
  list(row = row, value = value[row], levels = levels(x), date = date)
}

plain_column <- function(x, name, known) {
  if (inherits(x, "POSIXt")) {
    x <- as.POSIXlt(x)
    # A fit that knows only days gives a whole day one bin.
    timed <- is.null(known) || any(grepl(":", known$levels, fixed = TRUE))
    return(as.double(as.Date(x)) + timed * (3600 * x$hour + 60 * x$min + x$sec) / 86400)
  }
  if (is.list(x) && !is.data.frame(x) && all(lengths(x) <= 1)) {
    x <- unlist(replace(x, lengths(x) == 0, NA), use.names = FALSE)
  }
  if (!typeof(x) %in% c("logical", "integer", "double", "character") || NCOL(x) != 1) {
    abort(
      "In `attributes`, the column ", describe_value(name), " is ", describe_value(x), ". Each ",
      "column must hold one string, factor level, logical, number or date for each node."
    )
  }
  if (inherits(x, "integer64")) as.double(integer64_text(x)) else decode_labels(x, known)
}

#' A column from SPSS, Stata or SAS, with its labels for codes and NA for its missing codes
#'
#' @inheritParams column_cells
#' @return A factor, unless its labels only mark a few values of a quantity.
#' @noRd
decode_labels <- function(x, known) {
  about <- attributes(x)
  labels <- about[["labels"]] %||% about[["value.labels"]]
  if (is.factor(x) || length(c(labels, about[["na_values"]], about[["na_range"]])) == 0) {
    return(x)
  }
  x <- as.vector(unclass(x))
  range <- about[["na_range"]] %||% c(NA, NA)
  x[x %in% about[["na_values"]] | (x >= range[1] & x <= range[2]) %in% TRUE] <- NA
  codes <- sort(unique(x), method = "radix")
  text <- as.character(names(labels))[match(codes, labels)]
  coded <- any(!is.na(text)) & (length(codes) <= max_own_bins | mean(is.na(text)) < 0.5)
  if (!is.null(known)) coded <- known$type == "level"
  if (coded) factor(x, codes, ifelse(is.na(text), codes, text)) else x
}

fold_text <- function(x) {
  valid <- which(validUTF8(x))
  x[valid] <- tolower(trimws(gsub("[\\h\\v]+", " ", x[valid], perl = TRUE)))
  x
}

#' @param x Character vector or factor.
#' @inheritParams column_cells
#' @return A factor, or a double vector if only words such as "n/a" kept it from being numbers.
#' @noRd
read_text_column <- function(x, name, known) {
  text <- enc2utf8(as.character(x))
  used <- unique(text)
  used <- used[!is_blank(used)]
  levels <- if (is.factor(x)) intersect(enc2utf8(levels(x)), used) else sort_labels(used)
  codes <- match(text, levels)
  if (identical(known$type, "level")) {
    return(factor(as_node_names(levels, known$levels))[codes])
  }
  # A leading zero marks a code, such as a postcode.
  numbers <- replace(parse_numbers(levels), grepl("^0[0-9]", levels, useBytes = TRUE), NA)
  words <- levels[is.na(numbers)]
  if (length(words) > 0 && !all(is.na(numbers)) && all(fold_text(words) %in% missing_words)) {
    inform(column_start(name), "was read as numbers, with ", list_names(words), " as unknown.")
    return(numbers[codes])
  }
  if (length(levels) - length(words) > max(max_own_bins, 4 * length(words)) && !is.factor(x)) {
    inform(
      column_start(name), "is text, so each of its numbers is a level of its own. If they are ",
      "amounts, use as.numeric()",
      if (length(words) > 0) paste(", which drops", list_names(words)), "."
    )
  }
  merge_spellings(as_factor(codes, levels), name, merge = !is.factor(x))
}

column_start <- function(name) paste0("In `attributes`, the column ", describe_value(name), " ")

#' Levels that differ only in case or spaces take their commonest spelling
#'
#' @param x A factor.
#' @param name String.
#' @param merge Logical. A user's own factor keeps its levels, such as the genotypes "Aa" and "aa".
#' @noRd
merge_spellings <- function(x, name, merge) {
  keys <- fold_text(levels(x))
  if (!anyDuplicated(keys)) {
    return(x)
  }
  by_use <- order(-tabulate(x, nlevels(x)), nchar(levels(x), "bytes"))
  usual <- levels(x)[by_use][match(keys, keys[by_use])]
  odd <- which.max(usual != levels(x))
  inform(
    column_start(name), "has levels that differ only in case or spaces, such as ",
    describe_value(usual[odd]), " and ", describe_value(levels(x)[odd]), ". ",
    if (merge) "They were merged. To keep them apart, give a factor.",
    if (!merge) "A factor keeps them apart. To merge them, give strings."
  )
  if (merge) factor(usual, intersect(levels(x), usual))[x] else x
}

#' The digits of bit64's integers, which data.table gives even where bit64 is not installed
#'
#' @param x An `integer64`.
#' @return A character vector.
#' @noRd
integer64_text <- function(x) {
  bytes <- writeBin(as.vector(unclass(x)), raw(), endian = "little")
  limbs <- matrix(readBin(bytes, 0L, 4 * length(x), 2, signed = FALSE, endian = "little"), 4)
  negative <- limbs[4, ] >= 2^15
  unknown <- colSums(limbs != c(0, 0, 0, 2^15)) == 0
  limbs[, negative] <- 65535 - limbs[, negative] + c(1, 0, 0, 0)
  high <- low <- 0
  for (limb in 4:1) {
    low <- 65536 * low + limbs[limb, ]
    high <- 65536 * high + low %/% 1e9
    low <- low %% 1e9
  }
  digits <- ifelse(high > 0, sprintf("%.0f%09.0f", high, low), sprintf("%.0f", low))
  replace(paste0(ifelse(negative, "-", ""), digits), unknown, NA)
}
