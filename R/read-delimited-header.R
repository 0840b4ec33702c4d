# The evidence that a table's first row names its columns.
#
# Throughout, `rows` is a list from `split_rows()`, `first` is the first row as a character vector,
# and `body` is a character matrix of some rows below it.

#' Does one of the first two fields of the rows `index` turn up again, other than in a copy?
#'
#' @param index Integer vector.
#' @noRd
recurs <- function(rows, index) {
  first <- field_codes(rows, 1)
  second <- field_codes(rows, 2)
  ends <- c(first[index], second[index])
  ends <- ends[ends != 1L]
  is_end <- tabulate(ends, length(rows$values)) > 0
  near <- union(index, utils::head(which(is_end[first] | is_end[second]), 1000))
  distinct <- function(i) nrow(unique(row_text(rows, i, clamp(max(rows$fields[near]), 2, 60))))
  anyDuplicated(ends) > 0 || distinct(near) > distinct(index)
}

is_evident_header <- function(cells, i) {
  row <- cells[i, ]
  below <- cells[i + seq_len(min(nrow(cells) - i, 100)), , drop = FALSE]
  paired <- is_numbered_pair(row) || (i <= 6 && has_worded_twins(row))
  is_named_header(row) || (paired && isTRUE(header_by_names(row, below))) ||
    (sum(nzchar(row)) == ncol(cells) && isTRUE(header_by_types(row, below)))
}

#' Is the first row the header of an edge list?
#'
#' @param spec List, from `table_spec()`.
#' @return A logical, `NA` where the signs conflict or are lacking.
#' @noRd
weigh_header <- function(rows, spec) {
  cells <- top_rows(rows)
  first <- cells[1, ]
  body <- cells[-1, , drop = FALSE]
  remarked <- !is.null(remarked_header(rows, rows$used[1]))
  by_types <- header_by_types(first, body)
  by_name <- is.character(c(spec$columns, unlist(spec$apart))) && names_own_columns(spec)
  if (any(by_name & !remarked, has_blank_corner(first, body))) {
    TRUE
  } else if (is_named_header(first)) {
    if (isTRUE(by_types) || !recurs(rows, 1)) TRUE else NA
  } else if (counts_columns(first, body)) {
    !recurs(rows, 1)
  } else if (any(isFALSE(by_types), remarked) || recurs(rows, 1)) {
    FALSE
  } else {
    isTRUE(by_types) || header_by_names(first, body)
  }
}

# A table with row names has nothing above them.
has_blank_corner <- function(first, body) {
  !nzchar(first[1]) && sum(nzchar(first)) > 1 && nrow(body) > 0 && !anyDuplicated(body[, 1])
}

# pandas heads unnamed columns 0, 1, 2, which above words are no edge.
counts_columns <- function(first, body) {
  first <- first[nzchar(first)]
  identical(first, as.character(seq_along(first) - 1)) && length(first) > 1 && nrow(body) > 1 &&
    !any(is_numeral(body[, 1:2]))
}

#' @return `TRUE` if words stand above numbers or dates, `FALSE` if those stand where a header would
#'   have words, else `NA`.
#' @noRd
header_by_types <- function(first, body) {
  filled <- body != "" & body != "NA"
  numeric <- colSums(filled) > 0 & colSums(filled & !is_numeral(body) & !is_date(body)) == 0
  datum <- is_numeral(first) | is_date(first) | is_dictionary(first)
  word <- !is_cell_value(first) & !datum
  above <- word & numeric
  if (all(above[1:2]) || (all(word[1:2]) && any(above[-(1:2)], above & nrow(body) > 2))) {
    TRUE
  } else if (any(datum) || sum(word) < 2) {
    FALSE
  } else {
    NA
  }
}

#' "gene1 gene2" is a header above other kinds of names, and an edge above "gene3 gene4"
#'
#' @return A logical, perhaps `NA`.
#' @noRd
header_by_names <- function(first, body) {
  stem <- function(x) sub("([0-9]+|[ab])$", "", column_key(x))
  if (any(column_key(first[-(1:2)]) %in% weight_names[1:4])) {
    TRUE
  } else if (all(nzchar(stem(first[1:2])) & stem(first[1:2]) %in% stem(body[, 1:2]))) {
    FALSE
  } else if (nrow(body) > 0 && (is_numbered_pair(first) || has_worded_twins(first))) {
    TRUE
  } else {
    NA
  }
}

has_worded_twins <- function(first) {
  any(nchar(first[twin_columns(first)]) > 2) || is_series(first[nzchar(first)][-1])
}

# Are the first two names like "gene1" and "gene2", or "Node A" and "Node B"?
is_numbered_pair <- function(names) {
  keys <- column_key(names[1:2])
  grepl("^(..+[1a]|[vx]1)$", keys[1]) && keys[2] == sub("a$", "b", sub("1$", "2", keys[1]))
}

#' Is the first row the header of an adjacency list? Then none of its words is a node.
#'
#' @noRd
heads_lists <- function(rows) {
  first <- rows$codes[rows$start[1] + seq_len(rows$used[1])]
  text <- rows$values[first]
  is_named_header(text) || (length(first) > 1 && length(rows$line) > 1 && all(
    !is_numeral(text), rows$used <= length(first), sum(rows$codes %in% first) == length(first)
  ))
}

#' Where nothing settles it, is a header the better guess?
#'
#' It is if its words are ones that name columns or are written unlike the nodes, or if so few
#' values occur only once that an edge would hardly be made of nothing else.
#'
#' @noRd
is_likely_header <- function(rows) {
  cells <- top_rows(rows)
  first <- cells[1, ]
  columns <- lapply(seq_len(min(rows$used[1], 5)), function(j) field_codes(rows, j))
  counts <- tabulate(unlist(columns), length(rows$values))
  chance <- vapply(columns, function(x) if (counts[x[1]] == 1) mean(counts[x] == 1) else 1, 0)
  is_named_header(first) || all(are_nouns(first[1:2], node_words)) || prod(chance) < 0.002 ||
    (nrow(cells) > 4 && is_cased_apart(cells[, 1]) && is_cased_apart(cells[, 2]))
}

# Is the first word written unlike all those below, as "who" is above "Ann" and "Bo", or "n1"?
is_cased_apart <- function(words) {
  has <- function(pattern) grepl(pattern, words, perl = TRUE)
  case <- has("^[a-z]") + has("[a-z]") + 3 * has("[0-9]")
  all(case[-1] == case[2]) && case[1] != case[2]
}

report_header_guess <- function(rows, is_header, file) {
  first <- row_text(rows, 1)
  inform(
    "In `", file, "`, line ", rows$line[1], " (", describe_value(first[1]), ", ",
    describe_value(first[2]), ") could be a header or an edge, and was read as ",
    if (is_header) "a header" else "an edge", ". Give `header = TRUE` or `header = FALSE`."
  )
}

#' The column names in a comment just above the table, as in "# source target weight"
#'
#' @param width Number of columns.
#' @return A character vector, or `NULL`.
#' @noRd
remarked_header <- function(rows, width) {
  for (between in c(sprintf("\\x%02x", utf8ToInt(rows$sep)), "[\t;,| ]+")) {
    fields <- trimws(strsplit(unmarked(rows$remark), between, perl = TRUE)[[1]])
    if (length(fields) == width && names_columns(fields)) {
      return(fields)
    }
  }
  NULL
}
