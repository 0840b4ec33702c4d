#' Attributes of nodes
#'
#' What `attributes` takes in [epm_fit()]. Attributes are used only when they are given there.
#'
#' @section Forms:
#' * A data frame, or a base or sparse matrix, with one row a node.
#' * A character vector of names of vertex attributes, if `x` is a graph.
#' * For two modes, also a table of one mode's nodes, or `list(first = , second = )`.
#'
#' Rows are joined to the nodes by a key: the row names, or the column that names most nodes exactly
#' once, whatever its heading. Case, spaces around a name and leading zeros may differ, with a
#' message. If two columns fit equally, say which with `epm_network(x, attributes = , key = )`. A
#' node without a row, or a row without a node, is an error that names it. Only a table with no key
#' is matched by position, with a message. Unnamed nodes can be keyed by their positions, under
#' a heading such as `id`.
#'
#' @section Types:
#' The values of a column decide how it is read, whatever the form.
#'
#' | type | values | read as |
#' |---|---|---|
#' | `level` | strings or a factor | one presence for each level |
#' | `presence` | logicals or 0 and 1, at most a third true | present if true |
#' | `presence` | fractions, at least half zero | present if not zero |
#' | `flag` | logicals or 0 and 1, over a third true | two levels |
#' | `count` | whole numbers, at least half zero | a count, capped at 3 |
#' | `sign` | numbers, at least half zero, some negative | one presence for each sign |
#' | `bin` | other numbers, and dates | five levels of equal size, or one for each of a few values |
#'
#' | column | read as |
#' |---|---|
#' | numbers, and words such as `"n/a"` or `"-"` | numbers, with those words unknown and a message |
#' | strings that differ only in case or spaces | one level, unless given as a factor |
#' | labelled codes from SPSS or Stata | levels, unless few values of a quantity have labels |
#' | codes that are declared missing | unknown |
#' | date-times | bins of time, within a day too |
#'
#' `NA` and an empty string are unknown. A constant column is dropped with a message, and so is one
#' with a different string for every node. An infinite value is an error.
#'
#' @section Limits:
#' Up to 10 million columns, 100 million entries that are not zero, and as many unknown cells. An
#' `NA` counts once for each level of its column, and a row of nothing but `NA` is free. Past a
#' limit, or past the memory at hand, the call is refused before sampling starts.
#' @seealso [epm_attributes()] for those that follow the network, and [epm_new_nodes()] and
#'   [epm_place()] for nodes with no edge yet.
#' @name epm_attribute_inputs
NULL
