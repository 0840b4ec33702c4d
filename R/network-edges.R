#' One edge a pair, from the edges as they were listed
#'
#' @param listing List, from `as_listing()`.
#' @param network An `epm_network` that holds the nodes and the missing pairs.
#' @param family String: `"binary"`, `"count"`, or `"weighted"` to add up weights of any value.
#' @param arg String.
#' @return A list of `from`, `to` and `count`.
#' @noRd
simple_edges <- function(listing, network, family, arg) {
  is_loop <- listing$from == listing$to
  # Missing pairs go first, so that not even a message depends on their state.
  rows <- which(!is_loop)
  rows <- rows[!is_missing_pair(network, listing$from[rows], listing$to[rows])]
  weight <- listing$weight[rows]
  name_edge <- function(i) describe_edge(network, listing$from[rows[i]], listing$to[rows[i]])
  check_weights(weight, family, name_edge, arg)
  has_weights <- any(weight != 1)
  zeros <- sum(weight == 0)
  if (zeros > 0) {
    rows <- rows[weight != 0]
    weight <- weight[weight != 0]
  }

  pairs <- group_pairs(listing$from[rows], listing$to[rows])
  count <- NULL
  if (family != "binary") {
    count <- add_counts(pairs, listing$from[rows] < listing$to[rows], weight)
    name_pair <- function(i) describe_edge(network, pairs$from[i], pairs$to[i])
    check_weights(count, family, name_pair, arg)
  }
  if (length(rows) > 0) {
    if (!is.null(listing$direction)) inform("`", arg, "` ", listing$direction)
    report_simplified(sum(is_loop), zeros, length(rows) - length(pairs$from), arg)
    if (has_weights && family == "binary") report_unused_weights(arg)
  }
  list(from = pairs$from, to = pairs$to, count = count)
}

#' Add up parallel edges; a pair listed once each way with one weight counts once
#'
#' @param pairs List, from `group_pairs()`.
#' @param forward Logical vector: was the edge listed from its lower position?
#' @param weight Numeric vector, or `NULL` for ones.
#' @return A double vector, one count a pair.
#' @noRd
add_counts <- function(pairs, forward, weight) {
  weight <- as.double(weight %||% rep(1, length(forward)))[pairs$order]
  size <- diff(c(pairs$start, length(weight) + 1L))
  count <- weight[pairs$start]
  repeated <- rep.int(size > 1L, size)
  count[size > 1L] <- rowsum(weight[repeated], rep.int(seq_along(size), size)[repeated])

  forward <- forward[pairs$order]
  twice <- which(size == 2L)
  first <- pairs$start[twice]
  mirrored <- forward[first] != forward[first + 1L] & weight[first] == weight[first + 1L]
  count[twice[mirrored]] <- weight[first[mirrored]]
  count
}

#' @param weight Numeric vector, or `NULL`.
#' @param family,arg Strings.
#' @param name_edge Function from an index of `weight` to that edge's description.
#' @noRd
check_weights <- function(weight, family, name_edge, arg) {
  if (is.null(weight)) {
    return(invisible())
  }
  bad <- is.na(weight)
  if (family == "count") bad <- bad | weight < 0 | weight > max_count | weight != round(weight)
  if (!any(bad)) {
    return(invisible())
  }
  first <- which.max(bad)
  abort(
    "In `", arg, "`, ", name_edge(first), " has weight ", describe_value(weight[first]), ". ",
    if (is.na(weight[first])) {
      "Give it a weight, or list the pair in `missing`."
    } else {
      paste0(
        "With `family = \"count\"`, weights must be whole numbers from 0 to ",
        format_count(max_count), ". Round or rescale them, or use `family = \"binary\"`."
      )
    }
  )
}

describe_edge <- function(network, from, to) {
  paste("the edge between", describe_node(network, from), "and", describe_node(network, to))
}

report_simplified <- function(loops, zeros, repeats, arg) {
  changes <- c(
    if (loops > 0) paste("dropped", count_of(loops, "loop")),
    if (zeros > 0) paste("dropped", count_of(zeros, "edge"), "of weight 0"),
    if (repeats > 0) paste("merged", count_of(repeats, "repeated edge"))
  )
  if (length(changes) > 0) inform("In `", arg, "`, ", paste(changes, collapse = " and "), ".")
}

report_unused_weights <- function(arg) {
  inform(
    "The weights of `", arg, "` are unused, except that weight 0 is no edge. ",
    "To model whole-number weights, use `family = \"count\"`."
  )
}
