is_numeral <- function(x) {
  grepl("^[-+]?([0-9][0-9.,]*|[.,][0-9]+)([eE][-+]?[0-9]+)?$", x, perl = TRUE, useBytes = TRUE)
}

truth_values <- c(true = 1, false = 0)

is_cell_value <- function(x) {
  is_numeral(x) | grepl("(?i)^(|na|nan|true|false)$", x, perl = TRUE, useBytes = TRUE)
}

#' Numbers as people write them
#'
#' @param codes Integer vector of places among `rows$values`, column after column.
#' @param rows List, from `split_rows()`.
#' @param spec List, from `table_spec()`.
#' @return A double vector, with `NA` for what is empty or `NA`.
#' @noRd
parse_cells <- function(codes, rows, spec) {
  used <- which(tabulate(codes, length(rows$values)) > 0)
  values <- rows$values[used]
  refuse <- function(value, ...) {
    row <- (match(used[match(value, values)], codes) - 1) %% length(rows$line) + 1
    abort_line(spec$file, rows$line[row], "has the weight ", describe_value(value), ", ", ...)
  }
  dec <- spec$dec %||% detect_decimal_mark(values, spec$sep)
  if (is.na(dec)) {
    refuse(grep(",", values, value = TRUE)[1], "whose comma is ambiguous. Give `dec`.")
  }
  numbers <- if (dec == ".") parse_numbers(values) else rep(NA_real_, length(values))
  odd <- which(is.na(numbers))
  numbers[odd] <- parse_written_numbers(values[odd], dec)
  words <- which(is.na(numbers))
  numbers[words] <- truth_values[tolower(values[words])]
  bad <- words[is.na(numbers[words]) & !tolower(values[words]) %in% c("", "na", "nan")]
  if (length(bad) > 0) {
    refuse(values[bad[1]], "which is not a number. Correct it, or check `columns`.")
  }
  replace(double(length(rows$values)), used, numbers)[codes]
}

parse_written_numbers <- function(text, dec) {
  group <- paste0("[ \u00a0\u202f'", setdiff(c(".", ","), dec), "]")
  grouped <- grepl(sprintf("^[-+]?[1-9][0-9]{0,2}(%s[0-9]{3})+([%s][0-9]*)?$", group, dec), text)
  plain <- replace(text, grouped, gsub(group, "", text[grouped]))
  parse_numbers(chartr(paste0(dec, "\u2212"), ".-", plain))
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
