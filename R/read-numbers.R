is_numeral <- function(x) {
  grepl("^[-+]?([0-9][0-9.,]*|[.,][0-9]+)([eE][-+]?[0-9]+)?$", x, perl = TRUE, useBytes = TRUE)
}

truth_values <- c(true = 1, false = 0)

is_cell_value <- function(x) is_numeral(x) | tolower(x) %in% c("", "na", "nan", names(truth_values))

#' Numbers as people write them
#'
#' @param text Character vector or matrix, with a row a line.
#' @param line Integer vector of line numbers.
#' @param spec List, from `table_spec()`.
#' @return A double vector, with `NA` for what is empty or `NA`.
#' @noRd
parse_cells <- function(text, line, spec) {
  values <- unique(c(text))
  refuse <- function(value, ...) {
    row <- (match(value, text) - 1) %% length(line) + 1
    abort_line(spec$file, line[row], "has the weight ", describe_value(value), ", ", ...)
  }
  dec <- spec$dec %||% detect_decimal_mark(values, spec$sep)
  if (is.na(dec)) {
    refuse(grep(",", values, value = TRUE)[1], "whose comma is ambiguous. Give `dec`.")
  }
  group <- paste0("[ \u00a0\u202f'", setdiff(c(".", ","), dec), "]")
  grouped <- grepl(sprintf("^[-+]?[1-9][0-9]{0,2}(%s[0-9]{3})+([%s][0-9]*)?$", group, dec), values)
  plain <- replace(values, grouped, gsub(group, "", values[grouped]))
  numbers <- parse_numbers(chartr(paste0(dec, "\u2212"), ".-", plain))
  words <- which(is.na(numbers))
  numbers[words] <- truth_values[tolower(values[words])]
  bad <- is.na(numbers) & !tolower(values) %in% c("", "na", "nan")
  if (any(bad)) refuse(values[bad][1], "which is not a number. Correct it, or check `columns`.")
  numbers[match(text, values)]
}

#' @param values Character vector of numbers.
#' @param sep String.
#' @return `"."`, `","`, or `NA` if every comma could as well group thousands.
#' @noRd
detect_decimal_mark <- function(values, sep) {
  commas <- grep(",", values, fixed = TRUE, value = TRUE)
  if (length(commas) == 0 || any(grepl(",.*[.,]", commas))) {
    "."
  } else if (sep == ";" || !all(grepl("^[-+]?[1-9][0-9]{0,2},[0-9]{3}$", commas))) {
    ","
  } else if (any(grepl(".", values, fixed = TRUE))) {
    "."
  } else {
    NA
  }
}
