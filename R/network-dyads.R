# Tables that list pairs with and without a tie, and say in a column which is which.

tie_names <- c("tie", "tied", "edge", "link", "linked", "arc", "hasedge", "isedge", "connected")
tie_words <- c(true = 1, yes = 1, y = 1, false = 0, no = 0, n = 0)

#' The column that says which rows are ties
#'
#' It has zeros, and either its name says so, or without it every pair would be linked.
#'
#' @param table List, from `new_table()`.
#' @param ends Integer vector of two columns.
#' @param listing List, from `new_listing()`, with an edge for each row.
#' @param weight The position of the column that would otherwise be the weight, or an empty vector.
#' @return Its position, or an empty vector.
#' @noRd
tie_column <- function(table, ends, listing, weight) {
  keys <- column_key(column_names(table))
  others <- setdiff(which(!describes_edges(keys)), ends)
  pairs <- listing$from != listing$to
  values <- lapply(table$columns[others], tie_values)
  zeros <- vapply(values, function(x) any(x[pairs] == 0, na.rm = TRUE) && !numbers_edges(x), NA)
  flags <- zeros & vapply(values, function(x) all(x %in% c(0, 1, NA)), NA)
  named <- others[flags & keys[others] %in% tie_names]
  others <- others[zeros]
  if (length(named) > 0) {
    return(named[1])
  }
  if (length(others) == 0 || !lists_every_pair(listing)) {
    return(integer())
  }
  if (length(weight) > 0) {
    return(intersect(weight, others))
  }
  if (length(others) > 1) {
    abort(
      "`", table$arg, "` lists every pair, and any of its ", describe_columns(table, others),
      " could say which are ties. ",
      if (is_file_table(table)) "Choose one with `columns`." else "Name that one `tie`.",
      class = c("epmnet_error_ambiguous", if (is_file_table(table)) "epmnet_error_file")
    )
  }
  others
}

numbers_edges <- function(x) length(x) > 2 && identical(x, seq_along(x) - 1)

#' @param column Vector.
#' @return A double vector, or `NULL` if the column holds anything but numbers, yes and no.
#' @noRd
tie_values <- function(column) {
  if (is.numeric(column) || is.logical(column)) {
    return(as.double(column))
  }
  if (!is.factor(column) && !is.character(column)) {
    return(NULL)
  }
  if (!is.factor(column)) column <- factor(column, unique(column))
  text <- levels(column)
  text[tabulate(column, length(text)) == 0] <- NA
  values <- parse_numbers(text)
  words <- which(is.na(values) & !is_void(text))
  values[words] <- tie_words[column_key(text[words])]
  if (!anyNA(values[words])) values[column]
}

# Each class of a survey has its own roster, and some of its members do not answer.
lists_every_pair <- function(listing) {
  kept <- listing$from != listing$to
  from <- listing$from[kept]
  to <- listing$to[kept]
  # A log of events may reach every pair too, but not each equally often.
  arcs <- pair_index(from, to) * sign(to - from)
  times <- tabulate(match(arcs, unique(arcs)))
  if (mean(times == stats::median(times)) < 0.95) {
    return(FALSE)
  }
  part <- igraph::components(new_graph(listing$n, NULL, from, to))$membership
  count <- function(nodes) as.double(tabulate(part[unique(nodes)], max(part)))
  both <- count(intersect(from, to))
  possible <- count(from) * count(to) - both * (both + 1) / 2
  listed <- sum(!duplicated(pair_index(from, to)))
  listed >= 0.9 * sum(possible) && listed > listing$n
}

#' @param listing List, from `new_listing()`, whose rows with an `NA` weight become missing pairs.
#' @noRd
unknown_ties_as_missing <- function(listing) {
  known <- !is.na(listing$weight)
  unknown <- !known & listing$from != listing$to
  listing[c("missing_from", "missing_to")] <- list(listing$from[unknown], listing$to[unknown])
  fields <- c("from", "to", "weight")
  listing[fields] <- lapply(listing[fields], `[`, known)
  listing
}

# A tie whose weight was not recorded counts 1, and the weight of a pair with no tie is unused.
tie_weights <- function(ties, weights) ifelse(ties %in% 1 & !is.na(weights), weights, ties)
