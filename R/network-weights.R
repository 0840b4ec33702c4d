# What each family asks of the weights, and what to tell the user about them.

rounding_error <- 1e-8

are_close <- function(x, y) x == y | (is.finite(x - y) & abs(x - y) <= 1e-12 * abs(x))

is_weight_name <- function(names) column_key(names) %in% weight_names

# Numbers under these names say which edge it is, or of what kind, and not how strong.
describes_edges <- function(names) {
  keys <- column_key(names)
  grepl("^(sign|layer|(edge)?id|na|onset|terminus)$", keys) | grepl(time_pattern, keys)
}

#' The weights among a graph's edge attributes
#'
#' @param attributes Named list.
#' @param family,arg Strings.
#' @return A double vector, or `NULL`.
#' @noRd
graph_weights <- function(attributes, family, arg) {
  numeric <- are_numeric(attributes)
  found <- find_weight(names(attributes), numeric)
  if (is.na(found) && family != "binary") {
    found <- which(numeric & !describes_edges(names(attributes)))
    if (length(found) > 1) {
      abort(
        "`", arg, "` has no edge attribute named `weight`, and any of ",
        list_names(names(found), 10), " could be the weights. Copy one to `weight`."
      )
    }
    if (length(found) == 1) {
      inform("In `", arg, "`, the edge attribute ", list_names(names(found)), " is the weight.")
    }
  }
  if (!is.na(found[1])) as_weights(attributes[[found]], "edge", arg)
}

#' @param weight Numeric vector, or `NULL`.
#' @param family,arg Strings.
#' @return The weights as the family takes them.
#' @noRd
family_weights <- function(weight, family, arg) {
  if (family == "binary" && anyNA(weight)) {
    inform(
      "In `", arg, "`, ", count_of(sum(is.na(weight)), "edge"), " of weight NA stayed. ",
      "If it is unknown whether they exist, list them in `missing`."
    )
    weight[is.na(weight)] <- 1
  }
  if (family == "count" && !is.null(weight)) round_counts(weight) else weight
}

#' Take weights such as 3.0000000000000004 for the counts that they stand for
#'
#' @param weight Numeric vector.
#' @noRd
round_counts <- function(weight) {
  whole <- round(weight)
  near <- which(abs(weight - whole) <= rounding_error | are_close(weight, whole))
  replace(weight, near, whole[near])
}

#' @param weight Numeric vector, or `NULL`.
#' @param family,arg Strings.
#' @param name_edge Function from an index of `weight` to that edge's description.
#' @noRd
check_weights <- function(weight, family, name_edge, arg) {
  bad <- is.na(weight)
  if (family %in% c("count", "positive")) bad <- bad | weight < 0 | weight == Inf
  if (family == "count" && length(weight) > 0) {
    bad <- bad | weight > max_count | weight != round(weight)
  }
  if (!any(bad)) {
    return(invisible())
  }
  first <- which.max(bad)
  abort(
    "In `", arg, "`, ", name_edge(first), " has weight ", describe_value(weight[first]), ". ",
    if (is.na(weight[first])) {
      "Give it a weight, or list the pair in `missing`."
    } else if (weight[first] < 0 || weight[first] == Inf) {
      paste0(
        "With `family = \"", family, "\"`, weights must be finite and not negative. ",
        "Remove such edges, or use `family = \"binary\"`."
      )
    } else {
      paste0(
        "With `family = \"count\"`, weights must be whole numbers from 0 to ",
        format_count(max_count), ". For other weights, use `family = \"positive\"`."
      )
    }
  )
}

#' The family to recommend
#'
#' One Poisson rate must explain both a count and the zeros beside it, which fails for large counts
#' even if they are alike. The mean count of a unit's edge grows with both their size and spread.
#'
#' @param weight Numeric vector of positive weights.
#' @return `"count"` for small whole numbers, else `"positive"`.
#' @noRd
suited_family <- function(weight) {
  weight <- round_counts(weight)
  modest <- sum(weight^2) <= 10 * sum(weight)
  if (isTRUE(modest) && all(weight == round(weight))) "count" else "positive"
}

#' @param weight Numeric vector of the weights as listed, none of them 0.
#' @param negative Number of edges that have a negative weight.
#' @param complete Logical: is every known pair an edge?
#' @param arg String.
#' @noRd
report_unused_weights <- function(weight, negative, complete, arg) {
  usable <- weight[weight > 0 & weight < Inf]
  inform(
    "The weights of `", arg, "` are unused, except that weight 0 is no edge.",
    if (negative > 0) {
      paste0(
        " That makes a link of ", count_of(negative, "pair"), " with a negative weight: ",
        "set negative weights to 0 if they are not links."
      )
    },
    if (complete) {
      paste(
        " Every pair is linked, which leaves a binary fit nothing to find:",
        "set the weak weights to 0, or model the weights."
      )
    },
    if (length(usable) > 0) {
      paste0(
        " To model ", if (negative > 0) "the positive ones" else "them", ", use `family = \"",
        suited_family(usable), "\"`."
      )
    }
  )
}

#' @param x Vector of weights, perhaps as text.
#' @param unit,arg Strings: what an element of `x` is called, and where it is from.
#' @return A double vector.
#' @noRd
as_weights <- function(x, unit, arg) {
  weight <- parse_numbers(x)
  bad <- is.na(weight) & !is.na(x)
  if (any(bad)) {
    first <- which.max(bad)
    abort(
      "In `", arg, "`, ", unit, " ", first, " has weight ", describe_value(as.character(x[first])),
      ". Weights must be numbers."
    )
  }
  weight
}

parse_numbers <- function(x) {
  suppressWarnings(as.double(if (is.numeric(x) || is.logical(x)) x else as.character(x)))
}

#' @param count Numeric vector, the number of times that each pair was listed.
#' @param family,arg Strings.
#' @noRd
report_no_weights <- function(count, family, arg) {
  if (family != "weighted" && length(count) > 0 && all(count == 1)) {
    inform(
      "`", arg, "` has no weights, so with `family = \"", family, "\"` each edge counts 1. ",
      "Give it a column or an edge attribute named `weight`, or use `family = \"binary\"`."
    )
  }
}
