# Local scores that sum over short walks: by the turns that their arcs take, or by their weights.
#
# A step is a sparse matrix whose column v holds the places that it leads to from v.

# As kHubDegree in src/query/stack/local_walks.h.
hub_degree <- 2000

#' @param network An `epm_network`.
#' @param weights Numeric vector, one an edge, or one for all.
#' @return The step along its edges: both ways, unless they are arcs.
#' @noRd
edge_step <- function(network, weights = 1) {
  step <- Matrix::sparseMatrix(
    network$to, network$from,
    x = rep_len(as.double(weights), length(network$from)), dims = c(network$n, network$n)
  )
  if (network_kind(network) == "directed") step else step + Matrix::t(step)
}

# Weigh a step by where it leaves from, or by where it arrives.
leaving <- function(step, weights) {
  step@x <- step@x * rep.int(weights, diff(step@p))
  step
}

arriving <- function(step, weights) {
  step@x <- step@x * weights[step@i + 1L]
  step
}

#' The weight of the walks between the ends of each pair that pass through neither
#'
#' @param first The first step.
#' @param last The last step, taken backwards.
#' @param middle A step between them, or `NULL`.
#' @param pairs List of `from` and `to`.
#' @noRd
walk_sums <- function(first, middle, last, pairs, threads) {
  steps <- Filter(Negate(is.null), list(first, middle, last))
  native(cpp_walk_sums(steps, pairs$from, pairs$to, threads))
}

# The middle of three steps, over a power of both its degrees. No such walk goes through a hub.
damped <- function(step, degree, power = 0.5) {
  weights <- (degree <= hub_degree) / pmax(degree, 1)^power
  leaving(arriving(step, weights), weights)
}

# What resource allocation is to one mode: `sample_non_edges()` draws in proportion to it.
path_allocation <- function(network, pairs, columns, threads) {
  step <- edge_step(network)
  middle <- damped(step, node_degrees(network), 1)
  cbind(path_allocation = walk_sums(step, middle, step, pairs, threads))
}

# From sender to receiver, each step goes along an arc (o) or against one (i).
two_turns <- c("oo", "oi", "io", "ii")
three_turns <- c("ooo", "ooi", "oii", "ioo", "ioi", "iio", "iii")

turn_names <- c(
  "reverse", "reverse_unknown", "in_degree_from", "out_degree_to", "mutual_from", "mutual_to",
  paste0("walks_", two_turns), paste0("allocation_", two_turns), paste0("normalised_", three_turns)
)

turn_scores <- function(network, pairs, columns, threads) {
  reverse <- is_observed_edge(network, pairs$to, pairs$from)
  if (identical(columns, "reverse")) {
    return(cbind(reverse = as.double(reverse)))
  }
  n <- network$n
  mutual <- tabulate(network$from[is_observed_edge(network, network$to, network$from)], n)
  own_mutual <- reverse & is_observed_edge(network, pairs$from, pairs$to)
  degree <- node_degrees(network)
  along <- edge_step(network)
  steps <- list(o = along, i = Matrix::t(along))
  by_turns <- function(patterns, prefix, first = steps, middle = list()) {
    sums <- lapply(strsplit(patterns, ""), function(turns) {
      last <- steps[[setdiff(names(steps), turns[length(turns)])]]
      walk_sums(first[[turns[1]]], middle[[turns[2]]], last, pairs, threads)
    })
    do.call(cbind, stats::setNames(sums, paste0(prefix, patterns)))
  }
  cbind(
    reverse = reverse, reverse_unknown = is_missing_pair(network, pairs$to, pairs$from),
    in_degree_from = tabulate(network$to, n)[pairs$from] - reverse,
    out_degree_to = tabulate(network$from, n)[pairs$to] - reverse,
    mutual_from = mutual[pairs$from] - own_mutual, mutual_to = mutual[pairs$to] - own_mutual,
    by_turns(two_turns, "walks_"),
    by_turns(two_turns, "allocation_", first = lapply(steps, arriving, 1 / pmax(degree, 1))),
    by_turns(three_turns, "normalised_", middle = lapply(steps, damped, degree))
  )
}

weight_score_names <- function(kind) {
  paste0("weight_", c(
    "mean_first", "mean_second", "sum_first", "sum_second", "normalised_paths",
    if (kind != "two-mode") c("walks", "allocation"), if (kind == "directed") "reverse"
  ))
}

# A weight counts by its rank, so neither its unit nor a long tail matters.
weight_scores <- function(network, pairs, columns, threads) {
  kind <- network_kind(network)
  if (kind == "undirected") pairs <- busier_first(network, pairs, threads)
  weights <- (2 * (rank(network$count) - 0.5) / length(network$count))^2
  weight_of <- function(from, to) {
    place <- match_edges(network, from, to)
    ifelse(is.na(place), 0, weights[place])
  }
  own <- weight_of(pairs$from, pairs$to)
  along <- edge_step(network, weights)
  back <- Matrix::t(along)
  strength <- function(step, nodes) {
    total <- pmax(Matrix::colSums(step)[nodes] - own, 0)
    list(sum = total, mean = total / pmax(diff(step@p)[nodes] - (own > 0), 1))
  }
  first <- strength(along, pairs$from)
  second <- strength(back, pairs$to)
  degree <- node_degrees(network)
  walks <- function(step, middle = NULL) walk_sums(step, middle, back, pairs, threads)
  scores <- cbind(
    first$mean, second$mean, first$sum, second$sum, walks(along, damped(back, degree)),
    if (kind != "two-mode") cbind(walks(along), walks(arriving(along, 1 / pmax(degree, 1)))),
    if (kind == "directed") weight_of(pairs$to, pairs$from)
  )
  `colnames<-`(scores, weight_score_names(kind))
}
