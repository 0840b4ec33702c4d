#' One edge a pair, from the edges as they were listed
#'
#' @param listing List, from `conform_listing()`.
#' @param network An `epm_network` that holds the nodes and the missing pairs.
#' @param family String: a family, or `"weighted"` to keep weights of any value.
#' @param arg String.
#' @return A list of `from`, `to` and `count`.
#' @noRd
simple_edges <- function(listing, network, family, arg) {
  rows <- which(listing$from != listing$to)
  loops <- length(listing$from) - length(rows)
  # Missing pairs go first, so that not even a message depends on their state.
  if (length(network$missing_from) > 0) {
    rows <- rows[!is_missing_pair(network, listing$from[rows], listing$to[rows])]
  }
  weight <- family_weights(listing$weight[rows], family, arg)
  name_edge <- function(i) describe_edge(network, listing$from[rows[i]], listing$to[rows[i]])
  check_weights(weight, family, name_edge, arg)
  zeros <- sum(weight == 0)
  if (zeros > 0) {
    rows <- rows[weight != 0]
    weight <- weight[weight != 0]
  }
  from <- listing$from[rows]
  to <- listing$to[rows]
  check_across_modes(network, from, to, arg)

  pairs <- group_pairs(network, from, to)
  if (length(rows) > 0) {
    if (!is.null(listing$note)) inform("`", arg, "` ", listing$note)
    report_simplified(loops, zeros, length(rows) - length(pairs$from), arg)
  }
  count <- NULL
  if (family != "binary") {
    count <- add_weights(pairs, from, weight, isTRUE(listing$directed), arg)
    if (is.null(weight)) report_no_weights(count, family, arg)
    name_pair <- function(i) describe_edge(network, pairs$from[i], pairs$to[i])
    check_weights(count, family, name_pair, arg)
  } else if (any(weight != 1)) {
    negative <- length(group_pairs(network, from[weight < 0], to[weight < 0])$from)
    complete <- network$n > 3 && length(pairs$from) == count_non_edges(network)
    report_unused_weights(weight, negative, complete, arg)
  }
  list(from = pairs$from, to = pairs$to, count = count)
}

#' Add up parallel edges and opposite arcs
#'
#' Where no direction is declared, a pair listed once each way with one weight counts once.
#'
#' @param pairs List, from `group_pairs()`.
#' @param from Integer vector, the end that each edge was listed from.
#' @param weight Numeric vector, or `NULL` for ones.
#' @param arcs Logical: does the source declare direction?
#' @param arg String.
#' @return A double vector, one weight a pair.
#' @noRd
add_weights <- function(pairs, from, weight, arcs, arg) {
  weight_at <- function(at) if (is.null(weight)) rep(1, length(at)) else as.double(weight[at])
  total <- weight_at(pairs$first)
  if (length(pairs$again) == 0) {
    return(total)
  }
  several <- unique(pairs$again_of)
  parts <- c(total[several], weight_at(pairs$again))
  sums <- rowsum(cbind(pmax(parts, 0), pmin(parts, 0)), c(several, pairs$again_of), FALSE)
  # Signs must not cancel: the pair stays an edge, and one that a model of weights refuses.
  total[several] <- ifelse(sums[, 2] < 0, sums[, 2], sums[, 1])
  mixed <- sum(sums[, 1] > 0 & sums[, 2] < 0)
  if (mixed > 0) {
    inform(
      "In `", arg, "`, weights of both signs were found on ", count_of(mixed, "pair"),
      ". They do not cancel: the negative weight was kept."
    )
  }
  if (arcs) {
    return(total)
  }

  only_repeat <- tabulate(pairs$again_of)[pairs$again_of] == 1L
  twice <- pairs$again_of[only_repeat]
  first <- pairs$first[twice]
  second <- pairs$again[only_repeat]
  mirrored <- from[first] != from[second] & are_close(weight_at(first), weight_at(second))
  total[twice[mirrored]] <- weight_at(first[mirrored])
  if (!is.null(weight) && any(mirrored) && any(from[first] != from[second] & !mirrored)) {
    inform(
      "In `", arg, "`, ", count_of(sum(mirrored), "pair"), " with one weight both ways counted ",
      "once, and unequal weights were added. To add them all, give a directed graph."
    )
  }
  total
}

describe_edge <- function(network, from, to) {
  words <- if (network_kind(network) == "directed") c("from", "to") else c("between", "and")
  paste("the edge", words[1], describe_node(network, from), words[2], describe_node(network, to))
}

report_simplified <- function(loops, zeros, repeats, arg) {
  changes <- c(
    if (loops > 0) paste("dropped", count_of(loops, "loop")),
    if (zeros > 0) paste("dropped", count_of(zeros, "edge"), "of weight 0"),
    if (repeats > 0) paste("merged", count_of(repeats, "repeated edge"))
  )
  if (length(changes) > 0) inform("In `", arg, "`, ", paste(changes, collapse = " and "), ".")
}
