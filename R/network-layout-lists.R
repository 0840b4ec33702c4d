# Tables with several edges in a row: adjacency lists, SIF and transposed edge lists.

# The codes that Cytoscape's manual gives for SIF, and the verbs of pathways and of triples.
are_relations <- function(words) {
  verbs <- paste0(
    "activat|inhibit|repress|regulat|interact|associat|phosphorylat|induc|target|control|bind|",
    "react|encod|express|treat|caus|know|lik|follow|cit"
  )
  pattern <- paste0(
    "(?i)^(pp|pd|pr|rc|cr|gl|pm|mp|(", verbs, ")(e?s|ion)([-_ ].*)?|.*[-_ ](with|of))$"
  )
  length(words) %in% 1:50 && all(grepl(pattern, words, perl = TRUE, useBytes = TRUE))
}

#' @param table List, from `new_table()`.
#' @param forced String, a layout to offer whatever the evidence, or `NULL`.
#' @return A list of readings.
#' @noRd
list_readings <- function(table, forced = NULL) {
  top <- table_entries(table, 2000)
  scores <- c(adjlist = -Inf, sif = -Inf, transposed = -Inf)
  if (any(top$place > 2) && table$n > 1) {
    scores[] <- c(adjacency_list_score(table, top), sif_score(top), transposed_score(table, top))
  }
  scores[forced] <- pmax(scores[forced], -10)
  lapply(names(scores)[scores > -Inf], function(x) new_reading(x, table, scores[[x]]))
}

#' The filled cells of a table, however long each row is
#'
#' @param table List, from `new_table()`.
#' @param rows Number of rows to take, at most.
#' @param blanks Character vector of the fields of a file that hold nothing.
#' @return A list of each cell's `row`, `place` in the row, and `value`, a factor.
#' @noRd
table_entries <- function(table, rows = Inf, blanks = c("", "NA")) {
  taken <- seq_len(min(table$n, rows))
  if (is_file_table(table)) {
    used <- table$rows$used[taken]
    codes <- table$rows$codes[sequence(used, table$rows$start[taken] + 1L)]
    value <- as_factor(codes, table$rows$values)
    filled <- !codes %in% which(table$rows$values %in% blanks)
  } else {
    used <- rep(length(table$columns), length(taken))
    text <- lapply(table$columns, function(x) {
      x <- x[taken]
      if (is_plain_number(x)) ifelse(is.na(x), NA, sprintf("%.15g", x)) else as.character(x)[taken]
    })
    text <- c(do.call(rbind, text))
    value <- as_factor(match(text, unique(text)), unique(text))
    filled <- !is_blank(text)
  }
  list(row = rep.int(taken, used)[filled], place = sequence(used)[filled], value = value[filled])
}

#' @param table List, from `new_table()`.
#' @param top List, from `table_entries()`.
#' @noRd
adjacency_list_score <- function(table, top) {
  rest <- top$place > 1
  neighbours <- as.character(top$value[rest])
  if (!all_distinct(table$columns[[1]]) || any(is_dictionary(neighbours))) {
    return(-Inf)
  }
  heads <- as.character(table$columns[[1]])
  if (isTRUE(endsWith(heads[1], ":"))) heads <- sub(":$", "", heads)
  # In every place, the values must be nodes that have a row of their own.
  listed <- neighbours %in% heads
  known <- min(mean(listed[top$place[rest] == 2]), mean(listed[top$place[rest] > 2]), na.rm = TRUE)
  repeats <- mean(duplicated(top$row * as.double(nlevels(top$value)) + as.integer(top$value)))
  lengths <- tabulate(top$row)
  odd <- sum(lengths != most_common(lengths))
  ragged <- odd >= 2 & odd >= 0.1 * length(lengths)
  # Two of a series, such as "node1" and "node2", are the ends unless the rows name their nodes.
  named <- all(known > 0.5, !is_counter(heads), nzchar(table$header[1]))
  series <- is_series(column_names(table)[-1]) & (length(table$columns) > 3 | named)
  if (!ragged && !series && !are_even_lists(table, heads, neighbours, max(lengths))) {
    return(-Inf)
  }
  # Rows of all lengths are lists even if no node has its own, as with the baskets of a shop.
  varied <- length(unique(lengths)) > 2 & odd >= 0.3 * length(lengths)
  paired <- isTRUE(mean(listed[top$place[rest] == 2]) > 0.5) & known <= 0.5
  baskets <- ragged & varied & is.null(table$header) & !paired
  9 * (known > 0.5) + 3 * ragged + 9 * series + 6 * baskets - 40 * repeats - 3 * (known <= 0.5)
}

#' Can rows of one length be lists? Row numbers before small ids and weights only seem to be.
#'
#' @param heads,neighbours Character vectors: the first field of each row, and some of the others.
#' @param width Number of fields in a row.
#' @inheritParams adjacency_list_score
#' @noRd
are_even_lists <- function(table, heads, neighbours, width) {
  if (mean(is_numeral(neighbours)) < 0.5) {
    return(TRUE)
  }
  # Every node is someone's neighbour, as far as the rows taken can show.
  reached <- length(unique(neighbours)) >= 0.8 * min(length(heads), length(neighbours) / 2)
  width > 4 && reached && all(is_numeral(neighbours)) && all(is_placeholder(table$header))
}

sif_score <- function(top) {
  lengths <- tabulate(top$row)
  value <- as.character(top$value)
  relations <- unique(value[top$place == 2])
  barred <- c(
    lengths == 2, all(lengths == 3), is_numeral(relations), relations %in% value[top$place != 2],
    length(relations) == 0
  )
  if (any(barred)) {
    return(-Inf)
  }
  shared <- any(value[top$place > 2] %in% value[top$place == 1])
  few <- 2 * length(relations) <= length(lengths) + 1
  10 * are_relations(relations) + 11 * (shared & few & any(lengths != lengths[1])) - 1
}

transposed_score <- function(table, top) {
  rows <- split(as.character(top$value), top$row)
  shaped <- length(rows) %in% 2:3 && length(rows[[1]]) >= 5 && length(unique(lengths(rows))) == 1
  if (!shaped || !all(is_placeholder(table$header))) {
    return(-Inf)
  }
  ids <- unlist(rows[1:2])
  alike <- length(unique(is_numeral(ids))) == 1 & !all(ids %in% 0:1) & !any(grepl("^-|[.]", ids))
  weights <- all(is_numeral(unlist(rows[-(1:2)])))
  linked <- mean(rows[[1]] %in% rows[[2]]) >= 0.3 & mean(rows[[1]] == rows[[2]]) < 0.2
  if (alike && weights && linked) 9 else -Inf
}

#' @param reading List, from `choose_reading()`.
#' @param kind String.
#' @return A list of the `listing`, whether the reading is `obvious`, and `notes` for the user.
#' @noRd
read_as_lists <- function(reading, kind) {
  table <- reading$table
  if (reading$layout == "transposed") {
    return(list(listing = transposed_listing(table, kind), obvious = FALSE))
  }
  is_sif <- reading$layout == "sif"
  entries <- table_entries(table, blanks = c("", if (!is_sif) "NA"))
  lone <- match(2L, if (is_sif) table$rows$used)
  if (!is.na(lone)) abort_line(table$arg, table$rows$line[lone], "has a relation but no target.")
  heads <- as_labels(table$columns[[1]], table$arg)
  if (all(endsWith(heads, ":"), na.rm = TRUE)) heads <- sub(" *:$", "", heads)
  target <- entries$place > 1 + is_sif
  listing <- listed_neighbours(
    heads, entries$row[target], as.character(entries$value[target]), kind, table$arg
  )
  if (is_sif && is_file_table(table)) {
    listing$edge_attributes$relation <- field_text(table$rows, 2)[entries$row[target]]
  }
  list(listing = listing, obvious = FALSE)
}

#' @param heads Character vector, the node of each row.
#' @param row,neighbours Integer and character vectors, one element an edge.
#' @param kind,arg Strings.
#' @return A list, from `new_listing()`, that keeps the nodes without neighbours.
#' @noRd
listed_neighbours <- function(heads, row, neighbours, kind, arg) {
  check_ends(list(from = replace(heads, is_blank(heads), NA), to = 1), arg)
  own <- sort_labels(unique(c(heads, if (kind != "two-mode") neighbours)))
  other <- if (kind == "two-mode") sort_labels(unique(neighbours)) else own
  ends_listing(
    as_factor(match(heads, own)[row], own), as_factor(match(neighbours, other), other), kind, arg
  )
}

transposed_listing <- function(table, kind) {
  entries <- table_entries(table, 3)
  rows <- split(entries$value, entries$row)
  if (!table$n %in% 2:3 || length(rows) != table$n || length(unique(lengths(rows))) > 1) {
    abort("`", table$arg, "` is no transposed edge list: that has 2 or 3 rows of one length.")
  }
  listing <- table_ends_listing(table, rows[1:2], rep(table$rows$line[1], length(rows[[1]])), kind)
  if (table$n == 3) listing$weight <- as_weights(rows[[3]], "column", table$arg)
  listing
}
