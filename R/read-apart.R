# The layers, times and signs of a file's edges, which epm_read() keeps apart when asked.

#' @param ... Any objects, the user's `layer`, `time` and `sign`.
#' @return A named list of those that were given: each `TRUE`, a name or a position.
#' @noRd
requested_apart <- function(...) {
  apart <- Filter(function(x) !is.null(x) && !isFALSE(x), list(...))
  is_column <- function(x) is_string(x) || (is_number(x, 1) && x %% 1 == 0)
  for (role in names(Filter(function(x) !isTRUE(x) && !is_column(x), apart))) {
    abort_argument(role, "TRUE, the name or number of a column, or NULL", apart[[role]])
  }
  apart
}

#' @param role String: `"layer"`, `"time"` or `"sign"`.
#' @param names Character vector of the names of columns or edge attributes.
#' @return The positions of those named for that role; only the role's own name, if it is there.
#' @noRd
named_for <- function(role, names) {
  pattern <- switch(role, layer = relation_pattern, time = time_pattern, sign = "^sign$")
  keys <- column_key(names)
  which(keys == role) %0% grep(pattern, keys)
}

#' @param asked `TRUE`, a name or a position.
#' @param file String.
#' @inheritParams named_for
#' @return The position meant, or an empty vector if `asked` is `TRUE` and no name fits.
#' @noRd
find_role <- function(role, asked, names, file) {
  if (isTRUE(asked)) {
    found <- named_for(role, names)
    if (length(found) > 1) {
      abort_file(file, "has ", list_names(names[found]), ". Give one of them as `", role, "`.")
    }
    return(found)
  }
  found <- match(asked, if (is.character(asked)) names else seq_along(names))
  if (is.na(found)) {
    choices <- ifelse(nzchar(names), names, seq_along(names)) %0% "nothing"
    choices <- toString(choices, width = 200)
    abort_argument(role, paste0("among what `", file, "` says of its edges (", choices, ")"), asked)
  }
  found
}

#' Move what was asked for from a listing's `edge_attributes` to its `apart`, as checked values
#'
#' @param listing List, from `new_listing()`. A table's has its columns in `apart` already.
#' @param apart List, from `requested_apart()`.
#' @param file String.
#' @noRd
choose_apart <- function(listing, apart, file) {
  attributes <- as.list(listing$edge_attributes)
  values <- as.list(listing$apart)
  for (role in setdiff(names(apart), names(values))) {
    found <- find_role(role, apart[[role]], names(attributes), file)
    if (length(found) == 1) values[[role]] <- attributes[[found]]
    attributes[found] <- NULL
  }
  if (!is.null(apart$sign)) values$sign <- values$sign %||% listing$weight
  for (role in setdiff(names(apart), names(values))) {
    abort_file(
      file, "has nothing that is plainly the ", role, " of each edge. Give `", role, "` the name ",
      "or number of the column or edge attribute that holds it, or leave `", role, "` out."
    )
  }
  for (role in setdiff(c("layer", "time", "sign"), names(apart))) {
    report_merged(role, attributes[named_for(role, names(attributes))], file)
  }
  listing$edge_attributes <- attributes
  listing$apart <- Map(parse_role, names(apart), values[names(apart)], list(listing), file)
  if (!is.null(apart$sign) && !is.null(listing$weight)) {
    listing$weight <- ifelse(listing$apart$sign %in% -1, abs(listing$weight), listing$weight)
  }
  listing
}

report_merged <- function(role, attributes, file) {
  count <- if (length(attributes) > 0) sum(!is.na(unique(attributes[[1]]))) else 0
  if (count > 1) {
    inform(
      "`", file, "` has ", count_of(count, if (role == "layer") "relation" else role), ", which ",
      "were merged. Give `", role, " = \"", names(attributes)[1], "\"` to keep them apart."
    )
  }
}

#' @param values Vector, one value an edge.
#' @inheritParams choose_apart
#' @inheritParams named_for
#' @return Text for layers; numbers, dates or date-times for times; 1 or -1 for signs.
#' @noRd
parse_role <- function(role, values, listing, file) {
  distinct <- unique(values)
  plain <- if (is.factor(distinct) || is.logical(distinct)) as.character(distinct) else distinct
  parsed <- switch(role,
    layer = replace(as_labels(plain, file), is_blank(plain), NA),
    time = if (is.character(plain)) times_from_text(plain, file) else plain,
    sign = parse_signs(plain)
  )[match(values, distinct)]
  is_edge <- !(listing$weight %||% 1) %in% c(0, NA)
  bad <- match(TRUE, is_edge & (is.na(parsed) | is.infinite(unclass(parsed))))
  if (!is.na(bad)) {
    value <- as.character(values[bad])
    expected <- c(
      layer = "a name", sign = "+, -, or a number other than 0",
      time = "a number in every row, or a date such as 2024-03-31 or 2024-03-31 14:05:00"
    )
    abort(
      "In `", file, "`, ", if (is.null(listing[["line"]])) "edge " else "line ",
      listing[["line"]][bad] %||% bad, " has ",
      if (is_blank(value)) paste("no", role) else paste("the", role, describe_value(value)),
      ". Give ", expected[[role]], ".",
      class = "epmnet_error_file"
    )
  }
  parsed
}

parse_signs <- function(x) {
  words <- c("+" = 1, "-" = -1, positive = 1, negative = -1, pos = 1, neg = -1)
  signs <- sign(if (is.character(x)) parse_numbers(chartr(",\u2212", ".-", x)) else x)
  signs[is.na(signs)] <- words[tolower(x[is.na(signs)])]
  replace(signs, signs %in% 0, NA)
}
