#' Refuse a saved object that is of another class, or from a later release
#'
#' @param x Any object.
#' @param arg String, its name in messages.
#' @param class String, also the name of the function that makes it.
#' @param format Integer, the newest format that this release reads.
#' @noRd
check_format <- function(x, arg, class, format) {
  check_class(x, arg, class)
  if (is_number(x[["format"]], min = format + 1)) {
    abort(
      "`", arg, "` is stored in format ", x$format, ", and this version of epmnet reads up to ",
      "format ", format, ". Update epmnet.",
      class = "epmnet_error_format"
    )
  }
  require_intact(is_number(x[["format"]], 1), "format", arg)
}

#' Refuse an object with a field that fails its check
#'
#' @param fields Named list of functions of a field's value and the whole object. They run in order,
#'   and one that signals an error has failed.
#' @noRd
check_fields <- function(x, arg, fields) {
  for (field in names(fields)) {
    require_intact(tryCatch(fields[[field]](x[[field]], x), error = function(e) FALSE), field, arg)
  }
}

#' @param valid Logical.
#' @param field String.
#' @param arg String, or `NULL` where the object's name is not known.
#' @noRd
require_intact <- function(valid, field, arg = NULL) {
  if (!isTRUE(valid)) {
    abort(
      if (is.null(arg)) "This object" else paste0("`", arg, "`"), " is damaged: its `", field,
      "` is absent or invalid. Compute it again, or restore a saved copy.",
      class = "epmnet_error_format"
    )
  }
}

are_node_pairs <- function(network, from, to) {
  is.integer(from) && is.integer(to) && length(from) == length(to) &&
    isTRUE(all(from >= 1L, to >= 1L, from <= network$n, to <= network$n)) &&
    all(is_possible_pair(network, from, to), canonical_pairs(network, from, to)$from == from)
}

has_valid_kind <- function(network) {
  type <- network[["type"]]
  if (is.null(type)) {
    return(is.null(network[["directed"]]) || isTRUE(network[["directed"]]))
  }
  is.null(network[["directed"]]) && is.logical(type) && length(type) == network$n && !anyNA(type)
}

#' @param network Any object.
#' @param counts Logical: must its edges have counts?
#' @noRd
is_valid_network <- function(network, counts) {
  inherits(network, "epm_network") && is_count(network[["n"]], 2) && has_valid_kind(network) && all(
    is.logical(network$by_id), length(network$from) > 0 | isTRUE(network[["empty"]]),
    is.null(network$names) || (is.character(network$names) && length(network$names) == network$n),
    are_node_pairs(network, network$from, network$to),
    are_node_pairs(network, network$missing_from, network$missing_to),
    length(network$count) == if (counts) length(network$from) else 0
  ) && has_valid_ties(network)
}
