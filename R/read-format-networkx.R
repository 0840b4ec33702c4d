# What only NetworkX writes: an edge's attributes as a Python dictionary, and multi-line lists.

is_dictionary <- function(text) grepl("^\\{(['\"].*:.*)?\\}$", text, perl = TRUE, useBytes = TRUE)

#' @param column Vector or factor of dictionaries, such as "{'weight': np.float64(3.0)}".
#' @param arg String.
#' @return A double vector, with 1 where a dictionary has no weight.
#' @noRd
dictionary_weights <- function(column, arg) {
  column <- as.character(column)
  distinct <- unique(column)
  place <- match(column, distinct)
  # A dictionary within the edge's own may have a weight too.
  distinct <- gsub("(?!^)(\\{(?:[^{}]++|(?1))*\\})", "None", distinct, perl = TRUE)
  entry <- function(key) paste0("(?i)[{,] *['\"]", key, "['\"]: *(?:[\\w.]+\\()?['\"]?([^,})'\"]*)")
  is_used <- function(key) any(grepl(entry(key), distinct, perl = TRUE))
  key <- Find(is_used, weight_names) %||% "weight"
  found <- grepl(entry(key), distinct, perl = TRUE)
  text <- ifelse(found, sub(paste0("^.*?", entry(key), ".*$"), "\\1", distinct, perl = TRUE), "1")
  # A "value" may well be text, but a "weight" is meant as one.
  if (key != "weight" && anyNA(parse_numbers(text))) text[] <- "1"
  as_weights(text[place], "edge", arg)
}

#' The rows that give a node and its number of neighbours, each of which follows in a row of its own
#'
#' @param rows List, from `split_rows()`.
#' @return A logical vector.
#' @noRd
is_list_head <- function(rows) rows$used == 2 & !is.na(field_numbers(rows, 2))

is_multiline_list <- function(rows) {
  top <- take_rows(rows, seq_len(min(length(rows$line), 1000)))
  others <- take_rows(top, !is_list_head(top))
  if (length(others$line) == 0 || !all(others$used == 1 | is_dictionary(field_text(others, 2)))) {
    return(FALSE)
  }
  heads <- which(is_list_head(rows))
  sizes <- field_numbers(take_rows(rows, heads), 2)
  # All but the last, which is short in a file that is cut off.
  isTRUE(heads[1] == 1) && all(diff(heads) - 1 == sizes[-length(heads)]) && length(heads) > 1 &&
    any(diff(heads) > 1)
}

multiline_listing <- function(rows, spec, kind) {
  is_head <- is_list_head(rows)
  heads <- take_rows(rows, is_head)
  last <- length(heads$line)
  if (field_numbers(heads, 2)[last] != length(is_head) - max(which(is_head))) {
    abort_line(spec$file, heads$line[last], "promises other neighbours than follow. Complete it.")
  }
  edges <- take_rows(rows, !is_head)
  listing <- listed_neighbours(
    field_text(heads, 1), cumsum(is_head)[!is_head], field_text(edges, 1), kind, spec$file
  )
  listing$weight <- dictionary_weights(field_text(edges, 2), spec$file)
  listing$note <- "was read as a multi-line adjacency list. The argument `format` changes this."
  listing
}
