# The edges of a table that is read as an edge list.

are_numeric <- function(columns) vapply(columns, is.numeric, logical(1))

#' @param reading List, from `choose_reading()`. It has `columns` if the user chose them.
#' @param family,kind Strings.
#' @return A list of the `listing`, whether the reading is `obvious`, and `notes` for the user.
#' @noRd
read_as_edges <- function(reading, family, kind) {
  table <- reading$table
  ends <- reading$ends
  chosen <- !is.null(reading$columns)
  weight <- if (chosen) reading$columns[-(1:2)] else weight_column(table, ends, family)
  listing <- table_ends_listing(table, table$columns[ends], table$rows$line, kind)
  if (is_file_table(table)) listing$node_attributes <- twin_attributes(table, ends, listing)
  tie <- if (!chosen) tie_column(table, ends, listing, weight)
  if (length(tie) > 0) {
    ties <- tie_values(table$columns[[tie]])
    # The weights of the ties may be in a column of their own.
    if (!all(ties %in% c(0, 1, NA)) || !any(is_weight_name(table$header[weight]))) weight <- tie
    listing$weight <- if (weight == tie) ties else tie_weights(ties, table_numbers(table, weight))
    # A file's may be unknown in one layer or at one time, which listing_graph() sees to.
    if (!is_file_table(table)) listing <- unknown_ties_as_missing(listing)
  } else if (length(weight) > 0) {
    listing$weight <- table_weights(table, weight)
  }
  obvious <- chosen || identical(ends, 1:2) || identical(ends, named_ends(table$header))
  notes <- c(
    if (!chosen) column_notes(table, ends, weight, tie), shared_id_note(table, ends, listing)
  )
  list(listing = listing, obvious = obvious, notes = notes)
}

# User 7 and movie 7 are not one node.
shared_id_note <- function(table, ends, listing) {
  names <- column_names(table)[ends]
  modes <- all(are_nouns(names, mode_words)) && !anyDuplicated(column_noun(names))
  if (modes && is.null(listing$type) && any(listing$to %in% listing$from)) {
    "An id in both columns was taken as one node. If they are two modes, give `bipartite = TRUE`."
  }
}

#' @param table List, from `new_table()`.
#' @param ids List of two vectors of ids.
#' @param line Integer vector of their lines in a file.
#' @param kind String.
#' @noRd
table_ends_listing <- function(table, ids, line, kind) {
  if (is_file_table(table)) ids <- clean_ids(ids, line, table$arg)
  ends_listing(ids[[1]], ids[[2]], kind, table$arg)
}

#' @param table List, from `new_table()`.
#' @param ends Integer vector of two columns.
#' @return A list of the positions of the `others` that hold anything, of those that hold
#'   `numbers`, of those that hold `amounts` and not an index or a time, and of `dictionaries`.
#' @noRd
further_columns <- function(table, ends) {
  others <- setdiff(seq_along(table$columns), ends)
  top <- lapply(table$columns[others], function(x) as.character(utils::head(x, 1000)))
  top <- lapply(top, function(x) x[!is.na(x) & x != "" & x != "NA"])
  holds <- function(test) others[vapply(top, function(x) isTRUE(test(x)), NA)]
  numbers <- holds(function(x) mean(is_cell_value(x)) > 0.5)
  times <- holds(function(x) is_unix_time(parse_numbers(x)))
  counters <- setdiff(holds(is_counter), max(ends) + 1)
  list(
    others = holds(function(x) length(x) > 0), numbers = numbers,
    amounts = setdiff(numbers[numbers > min(ends)], c(times, counters)),
    dictionaries = holds(function(x) length(x) > 0 && all(is_dictionary(x)))
  )
}

#' The column named as a weight; else one without a name; else, if weights are needed, any numbers
#'
#' @inheritParams further_columns
#' @param family String.
#' @return Its position, or an empty vector.
#' @noRd
weight_column <- function(table, ends, family) {
  further <- further_columns(table, ends)
  names <- column_names(table)
  # An empty column of a file is no column, but a data frame's NA weights are an error.
  others <- if (is_file_table(table)) further$others else setdiff(seq_along(names), ends)
  named <- others[find_weight(names[others], others %in% further$numbers)]
  after <- further$amounts[further$amounts > max(ends)][1]
  found <- c(
    named, further$dictionaries, after[is_placeholder(names[after])],
    if (family %in% c("count", "positive")) c(after, setdiff(further$numbers, 1))
  )
  utils::head(found[!is.na(found)], 1)
}

table_weights <- function(table, column) {
  values <- distinct_values(table$columns[[column]])
  if (!is.numeric(values) && all(is_dictionary(values) | values %in% "") && any(nzchar(values))) {
    return(dictionary_weights(table$columns[[column]], table$arg))
  }
  weight <- table_numbers(table, column)
  if (is_file_table(table) && anyNA(weight)) {
    abort_line(
      table$arg, table$rows$line[which.max(is.na(weight))],
      "has no weight. Fill it in, or leave the weights out with `columns`."
    )
  }
  weight
}

#' @inheritParams further_columns
#' @param weight The position of the weight, or an empty vector.
#' @param tie The position of the column that says which rows are ties, or an empty vector.
#' @return Sentences on the columns that were left out or only guessed to be the weight.
#' @noRd
column_notes <- function(table, ends, weight, tie) {
  further <- further_columns(table, ends)
  left <- setdiff(further$others, c(weight, tie))
  name <- column_names(table)[weight]
  plain <- all(is_placeholder(name) | column_key(name) %in% weight_names)
  if (length(left) == 0 && plain) {
    return(NULL)
  }
  spare <- setdiff(intersect(further$amounts, left), twin_columns(column_names(table)))
  zeros <- Filter(function(j) setequal(tie_values(table$columns[[j]]), 0:1), left)
  c(
    if (length(tie) > 0) paste("A row with 0 in its", describe_columns(table, tie), "is no edge."),
    if (length(setdiff(weight, tie)) > 0) {
      paste("Its", describe_columns(table, weight), "was read as the weight.")
    },
    if (length(left) > 0) paste0("Left out: ", describe_columns(table, left), "."),
    if (length(zeros) > 0 && length(tie) == 0) {
      paste0("Rows with 0 and 1 in ", describe_columns(table, zeros), " are edges alike.")
    },
    column_advice(table, ends, weight, spare)
  )
}

#' @inheritParams column_notes
#' @param spare Integer vector of the columns that could be a weight.
#' @noRd
column_advice <- function(table, ends, weight, spare) {
  argument <- function(columns) paste0("`columns = c(", toString(columns), ")`")
  if (!is_file_table(table)) {
    "To choose, give only the columns wanted, named `from`, `to` and `weight`."
  } else if (length(weight) > 0) {
    paste("Give", argument(ends), "to leave the weight out, or other columns.")
  } else if (length(spare) > 0) {
    paste(
      "Its", describe_columns(table, spare[1]), "was not read as the weight: give",
      argument(c(ends, spare[1])), "to use it."
    )
  } else {
    paste0("That is ", argument(ends), ": give others to change it.")
  }
}
