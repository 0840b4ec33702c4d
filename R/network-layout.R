# The one step that decides what a table is. Each layout proposes its readings, scored by the
# evidence for them. The scale is set by the plainest reading, the first two columns as the ends,
# which scores 3 when nothing else speaks for or against it.

#' @param layout String: `"edges"`, `"adjacency"`, `"incidence"`, `"adjlist"`, `"sif"` or
#'   `"transposed"`.
#' @param table List, from `new_table()`.
#' @param score Number.
#' @param ... What the layout needs to know, such as the `ends`.
#' @noRd
new_reading <- function(layout, table, score, ...) {
  list(layout = layout, table = table, score = score, ...)
}

# Readings whose scores are closer than this are about as good.
close_scores <- 0.75

layout_names <- c(
  edges = "an edge list", adjacency = "an adjacency table",
  incidence = "an incidence table, whose rows and columns are two modes",
  adjlist = "an adjacency list, with a node and then its neighbours in each row",
  sif = "SIF, with a node, a relation and its targets in each row",
  transposed = "a transposed edge list, with an edge in each column"
)

#' The edges of a data frame, or of a matrix that lists edges
#'
#' @param x A data frame or a base matrix.
#' @param family,kind,arg Strings.
#' @return A list, from `new_listing()`.
#' @noRd
frame_listing <- function(x, family, kind, arg) {
  columns <- if (is.matrix(x)) matrix_columns(x) else as.list(x)
  if (length(columns) < 2) {
    abort("`", arg, "` has ", count_of(length(columns), "column"), ". An edge list needs two.")
  }
  check_limit(length(columns[[1]]), max_pairs, "edge", arg)
  row_names <- if (is.data.frame(x) && .row_names_info(x) > 0) rownames(x)
  table <- new_table(columns, names(columns), arg, row_names)
  readings <- edge_readings(table)
  if (is.data.frame(x)) readings <- c(readings, cell_readings(table), list_readings(table))
  reading <- choose_reading(readings)
  listing <- reading_listing(reading, family, kind)
  if (reading$layout == "edges") report_lost_row(table$header[reading$ends], listing$names, arg)
  listing
}

#' read.csv() makes a header of the first edge of a file that has none, with an X before a number
#'
#' @param header Character vector, the names of the ends' columns, or `NULL`.
#' @param nodes Character vector of the nodes' names.
#' @param arg String.
#' @noRd
report_lost_row <- function(header, nodes, arg) {
  ids <- sub("^X([0-9]+)$", "\\1", header)
  # X1 and X2 are also what data.frame() calls the columns of a matrix.
  usual <- names_columns(header) || all(nchar(header) < 2) || identical(ids, c("1", "2"))
  if (!usual && any(ids %in% nodes)) {
    inform(
      "In `", arg, "`, the column name ", describe_value(header[ids %in% nodes][1]), " looks like ",
      "a node. If the first edge became the header, read the file with epm_read(), or with ",
      "`header = FALSE`."
    )
  }
}

#' @param readings List of readings.
#' @param layout String, to allow only that one, or `NULL`.
#' @return The best reading, with the `rival` that is next best, if any is plausible, and whether
#'   that makes it `doubtful` even where it is the obvious one.
#' @noRd
choose_reading <- function(readings, layout = NULL) {
  scores <- vapply(readings, `[[`, 0, "score")
  readings <- readings[order(-scores)]
  allowed <- Filter(function(reading) is.null(layout) || reading$layout == layout, readings)
  best <- allowed[[1]]
  is_rival <- function(other) {
    other$score > max(best$score - 3, 0) && !are_same_reading(best, other)
  }
  rival <- Find(is_rival, allowed)
  if (!is.null(rival) && best$score - rival$score < close_scores) {
    abort(
      "`", best$table$arg, "` could be read in two ways, and its contents do not tell which. As ",
      describe_layout(best), ": ", how_to_choose(best), ". As ", describe_layout(rival), ": ",
      how_to_choose(rival), ".",
      class = c("epmnet_error_ambiguous", if (is_file_table(best$table)) "epmnet_error_file")
    )
  }
  best$given <- !is.null(layout)
  # Any table passes for an edge list, so say if one that was declared so looks like another kind.
  overruled <- identical(layout, "edges") && readings[[1]]$score > best$score + close_scores
  is_even <- function(other) identical(other$shape, "even")
  even <- if (identical(best$shape, "lopsided")) Find(is_even, allowed)
  best$rival <- if (overruled) readings[[1]] else rival %||% even
  best$doubtful <- overruled || !is.null(even)
  best
}

# Ids in one pair of columns and names in another are the same network.
are_same_reading <- function(a, b) {
  if (a$layout != "edges" || b$layout != "edges") {
    triples <- "sif" %in% c(a$layout, b$layout) && identical(c(a$ends, b$ends), c(1L, 3L))
    return(a$layout == b$layout || triples)
  }
  (a$twins && b$twins) || identical(a$pattern, b$pattern)
}

describe_layout <- function(reading) {
  paste0(
    layout_names[[reading$layout]],
    if (reading$layout == "edges") {
      paste(" with its ends in", describe_columns(reading$table, reading$ends))
    }
  )
}

#' @param reading List, from `new_reading()`.
#' @return A string that tells the user how to get that reading.
#' @noRd
how_to_choose <- function(reading) {
  if (!is_file_table(reading$table)) {
    switch(reading$layout,
      edges = "name those columns `from` and `to`",
      adjacency = ,
      incidence = "give it as a matrix, with the nodes' names as its row names",
      "give it as two columns, with an edge in each row"
    )
  } else if (reading$layout == "edges") {
    columns <- c(reading$ends, weight_column(reading$table, reading$ends, "weighted"))
    paste0("give `columns = c(", toString(columns), ")`")
  } else {
    paste0("give `format = \"", reading$layout, "\"`")
  }
}

#' The edges that a reading gives, with one message unless it is the obvious one
#'
#' @param reading List, from `choose_reading()`.
#' @param family,kind Strings.
#' @return A list, from `new_listing()`.
#' @noRd
reading_listing <- function(reading, family, kind) {
  result <- switch(reading$layout,
    edges = read_as_edges(reading, family, kind),
    adjacency = ,
    incidence = read_as_cells(reading, kind),
    read_as_lists(reading, kind)
  )
  rival <- reading$rival
  if (reading$doubtful || length(result$notes) > 0 || !(result$obvious || reading$given)) {
    advice <- if (!is.null(rival)) {
      paste0("If it is ", describe_layout(rival), ", ", how_to_choose(rival), ".")
    } else if (length(result$notes) == 0) {
      general_advice(reading$table)
    }
    sentences <- c(paste0(describe_layout(reading), "."), result$notes, advice)
    inform("`", reading$table$arg, "` was read as ", paste(sentences, collapse = " "))
  }
  result$listing
}

general_advice <- function(table) {
  if (is_file_table(table)) {
    "The arguments `format` and `columns` change this."
  } else {
    "To choose the ends, name two columns `from` and `to`."
  }
}
