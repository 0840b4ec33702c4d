# From text to rows of fields. The separator " " is any run of white space.

#' @param text List, from `decode_text()`.
#' @param spec List, from `table_spec()`.
#' @param tab String, the separator to use where a tab is detected.
#' @param literal Logical, as in `split_rows()`.
#' @return A list, from `split_rows()`.
#' @noRd
split_table <- function(text, spec, tab = "\t", literal = FALSE) {
  lines <- text$head
  if (spec$skip > 0) lines <- text_lines(text$bytes, spec$skip + 1000)[-seq_len(spec$skip)]
  # Excel names its separator in a first line of this form.
  declared <- isTRUE(grepl("^\"?sep=.\"?$", lines[1]))
  sep <- spec$sep %||% if (declared) sub("^\"?sep=(.).*", "\\1", lines[1])

  lines <- grep("[^\\s,;|\"]", lines[seq_along(lines) > declared], perl = TRUE, value = TRUE)
  plain <- !substr(sub("^\\s*\"?", "", lines), 1, 1) %in% (spec$comment %||% c("#", "%"))
  marked <- !grepl("^\\s*.[#%\\s]", lines, perl = TRUE)
  sample <- utils::head(lines[plain] %0% lines[marked], 500)
  sep <- sep %||% sub("\t", tab, detect_separator(substr(sample, 1, 5000), spec$file))
  terminated <- sep %in% c(" ", "\t") && isTRUE(mean(grepl("[;,]\\s*$", sample)) >= 0.5)
  rows <- split_rows(text, sep, spec$comment, spec$skip + declared, terminated, literal)
  if (length(rows$line) == 0) abort_file(spec$file, "has no edges: it is empty, or all comments.")
  rows
}

#' @param text List, from `decode_text()`.
#' @param sep String.
#' @param comment Character vector, or `NULL` for `#` and `%` where they may not start a name.
#' @param skip Integer, a number of lines.
#' @param terminated Logical: do lines end with a `;` or `,` that separates nothing?
#' @param literal Logical: does every separator end a field, even after an open quote?
#' @return A list with a row for each line that is not blank or surely a comment. `codes` holds all
#'   fields as places among the distinct `values`, of which "" is the first. Each row has its
#'   `start` in `codes`, from 0; its `line` number; its numbers of `fields` and of those `used`,
#'   up to the last that is filled; and whether it is `marked` like a comment. Then come `sep`, and
#'   the `remark` just above the first row.
#' @noRd
split_rows <- function(text, sep = " ", comment = NULL, skip = 0L, terminated = FALSE,
                       literal = FALSE) {
  marks <- if (is.null(comment)) character() else paste(comment, collapse = "")
  skip <- min(skip, max_file_size)
  rows <- native(cpp_split_rows(text$bytes, sep, marks, skip, terminated, literal))
  if (rows$unclosed_line > 0) {
    abort_line(text$file, rows$unclosed_line, "has a quote that is not closed. Complete it.")
  }
  c(rows, list(start = cumsum(rows$fields) - rows$fields, sep = sep))
}

take_rows <- function(rows, index) {
  for (name in c("start", "line", "fields", "used", "marked")) rows[[name]] <- rows[[name]][index]
  rows
}

#' One field of each row, with "" where a row is too short
#'
#' @param rows List, from `split_rows()`.
#' @param place Integer, or one a row.
#' @noRd
field_codes <- function(rows, place) {
  codes <- rows$codes[rows$start + as.integer(place)]
  if (min(rows$fields, Inf) < max(place, 0)) codes[rows$fields < place] <- 1L
  codes
}

field_text <- function(rows, place) rows$values[field_codes(rows, place)]

all_codes <- function(rows) rows$codes[sequence(rows$used, rows$start + 1L)]

field_numbers <- function(rows, place) {
  codes <- field_codes(rows, place)
  distinct <- unique(codes)
  parse_numbers(rows$values[distinct])[match(codes, distinct)]
}

#' @param rows List, from `split_rows()`.
#' @param index Integer vector of some of them.
#' @param width Number of fields to take.
#' @return A character matrix, padded with "".
#' @noRd
row_text <- function(rows, index, width = max(rows$fields[index], 2)) {
  places <- rep(seq_len(width), each = length(index))
  matrix(field_text(take_rows(rows, rep(index, width)), places), length(index), width)
}

# Of the most common values, the one that comes first.
most_common <- function(x) x[which.max(tabulate(x)[x])]
