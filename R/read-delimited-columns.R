# The columns of an edge list in a file: those that the user names, and those that hold a layer, a
# time, a sign or a direction.
#
# Throughout, `table` is a list from `cut_table()`, and `reading` one from `choose_reading()`.

#' @param reading An edge list's.
#' @param kind String.
#' @return A list, from `new_listing()`.
#' @noRd
edge_list_listing <- function(reading, kind) {
  reading <- set_aside_unnamed(with_optional_fields(reading))
  table <- reading$table
  listing <- reading_listing(reading, "weighted", kind)
  listing$line <- table$rows$line
  listing$apart <- table$apart
  with_gephi_directions(listing, table, kind)
}

given_columns <- function(table, columns) {
  if (is.null(columns)) {
    return(NULL)
  }
  choices <- if (is.character(columns)) table$header else seq_along(table$columns)
  found <- match(if (is.character(columns)) sub("^[#%] *", "", columns) else columns, choices)
  if (anyNA(found)) found <- match(columns, choices)
  if (anyNA(found)) {
    expected <- paste0("among the file's columns (", toString(choices, width = 200), ")")
    abort_argument("columns", expected, columns[is.na(found)][1])
  }
  found
}

#' Move a column to the table's `apart`, and blank it, so that it is no end and no weight
#'
#' @param role String.
#' @param column Integer.
#' @param kept Integer vector of the columns that the user gave a use already.
#' @noRd
set_aside <- function(table, role, column, kept) {
  table$apart[[role]] <- table$columns[[column]]
  if (!column %in% kept && !is_weight_name(column_names(table)[column])) {
    table$columns[[column]] <- as_factor(rep(1L, table$n), table$rows$values)
    if (!is.null(table$header)) table$header[column] <- ""
  }
  table
}

set_aside_named <- function(table, kept) {
  apart <- table$spec$apart
  found <- Map(find_role, names(apart), apart, list(column_names(table)), table$arg)
  for (role in names(Filter(length, found))) table <- set_aside(table, role, found[[role]], kept)
  table
}

# Without a name, it is the one further column that looks the part, or else the only one.
set_aside_unnamed <- function(reading) {
  for (role in intersect(c("time", "layer", "sign"), names(reading$table$spec$apart))) {
    table <- reading$table
    if (!is.null(table$apart[[role]])) next
    others <- setdiff(further_columns(table, reading$ends)$others, reading$columns)
    others <- others[!is_weight_name(column_names(table)[others])]
    if (role == "sign" && length(weight_column(table, reading$ends, "weighted")) > 0) next
    fits <- vapply(lapply(table$columns[others], profile_column), function(x) {
      switch(role, time = x$dated || x$unix || x$stamp, layer = !x$numeric && !x$dated, FALSE)
    }, NA)
    column <- others[fits] %0% others
    if (length(column) == 1) {
      inform(
        "In `", table$arg, "`, ", describe_columns(table, column), " was read as the ", role,
        ". Give `", role, "` a column's name or number to be clear."
      )
      reading$table <- set_aside(table, role, column, reading$columns)
    }
  }
  reading
}

# Gephi's column Type says of each edge whether it has a direction.
with_gephi_directions <- function(listing, table, kind) {
  column <- match("type", column_key(column_names(table)))
  if (is.na(column)) {
    return(listing)
  }
  words <- tolower(as.character(table$columns[[column]]))
  if (!all(words %in% c("directed", "undirected"))) {
    return(listing)
  }
  with_arcs(listing, words == "directed", kind)
}
