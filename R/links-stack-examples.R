# The pairs that a stack learns from. All are observed pairs of the fit's own network.
#
# Examples are a list of `from`, `to`, `scores` (a matrix of local scores), `edge` (logical) and
# `offset`: what the sampling adds to the log odds that such a pair is an edge.

inner_share <- 0.1

#' Hide more of a network, in the way that its own unknown pairs seem to have been hidden
#'
#' @param network An `epm_network` with at least two edges.
#' @param seed Integer.
#' @return A list of `train`, an `epm_network`, and `hidden`, the numbers of the edges it lacks.
#' @noRd
inner_holdout <- function(network, seed) {
  edges <- length(network$from)
  picks <- sample_distinct(edges, ceiling(inner_share * edges), seed, stream = 1)
  hidden <- hide_edges(network, picks, length(picks), keeps_last_edges(network))
  train <- network
  fields <- intersect(c("from", "to", "count", "amount"), names(network))
  train[fields] <- lapply(network[fields], `[`, !seq_len(edges) %in% hidden)
  if (hides_pairs(network)) {
    linked <- pair_number(network, network$from, network$to)
    unknown <- pair_number(network, network$missing_from, network$missing_to)
    total <- count_non_edges(network)
    picks <- sample_distinct(total, round(length(picks) / edges * total), seed, stream = 2)
    non_edges <- nth_absent(sort(picks), sort(c(linked, unknown)))
    train[c("missing_from", "missing_to")] <-
      numbered_pairs(network, sort(c(unknown, linked[hidden], non_edges)))
  }
  list(train = train, hidden = hidden)
}

# New nodes are left out, since they say nothing of how other pairs came to be unknown.
missing_share <- function(network) {
  new <- is_new_node(network)
  of_new <- sum(new[network$missing_from] | new[network$missing_to])
  (length(network$missing_from) - of_new) / (count_pairs(network) - of_new)
}

# With few missing pairs, the links to be found are taken to be among the observed non-edges.
hides_pairs <- function(network) missing_share(network) >= 0.01

# Hiding pairs at random isolates about that share of the nodes with one edge. Far fewer isolated
# nodes mean that last edges were spared, as `keep_last = TRUE` spares them.
keeps_last_edges <- function(network) {
  degree <- node_degrees(network)[!is_new_node(network)]
  hides_pairs(network) && sum(degree == 0) < 0.5 * missing_share(network) * sum(degree == 1)
}

#' Examples for the local scores, which ignore a pair's own state, so that any edge will do
#'
#' @param network An `epm_network`, the truth.
#' @param train An `epm_network` to score the pairs in: `network`, or a hold-out of it.
#' @param seed,threads Integers.
#' @noRd
local_examples <- function(network, train, seed, threads) {
  edges <- length(network$from)
  chosen <- sample_distinct(edges, min(edges, max_example_edges), seed, stream = 3)
  non_edges <- sample_non_edges(network, train, clamp(edges, 1000, 4000), seed)
  examples <- new_examples(network, train, chosen, length(chosen) / edges, non_edges, threads)
  if (keeps_last_edges(network) && !identical(train$context$task$kind, "forecast")) {
    others <- node_degrees(train)[c(examples$from, examples$to)] -
      is_observed_edge(train, examples$from, examples$to)
    is_last <- rowSums(matrix(others, ncol = 2) == 0) > 0
    examples <- subset_examples(examples, !(examples$edge & is_last))
  }
  examples
}

max_example_edges <- 6000

#' Examples for the model, which must not have seen them
#'
#' @param holdout List from `inner_holdout()`.
#' @noRd
holdout_examples <- function(network, holdout, seed, threads) {
  train <- holdout$train
  chosen <- utils::head(holdout$hidden, max_example_edges)
  size <- clamp(2 * length(chosen), 2000, Inf)
  rate <- length(chosen) / max(length(holdout$hidden), 1)
  if (hides_pairs(network)) {
    non_edges <- sample_non_edges(network, train, size / inner_share, seed)
    hidden <- is_missing_pair(train, non_edges$from, non_edges$to)
    non_edges[c("from", "to")] <- lapply(non_edges[c("from", "to")], `[`, hidden)
  } else {
    non_edges <- sample_non_edges(network, train, size, seed)
    rate <- length(chosen) / length(network$from)
  }
  new_examples(network, train, chosen, rate, non_edges, threads)
}

#' @param chosen Numeric vector, the numbers of some edges of `network`.
#' @param rate Number, the share of the edges in question that they are.
#' @param non_edges List from `sample_non_edges()`.
#' @noRd
new_examples <- function(network, train, chosen, rate, non_edges, threads) {
  pairs <- list(
    from = c(network$from[chosen], non_edges$from), to = c(network$to[chosen], non_edges$to)
  )
  scores <- local_scores(train, pairs, threads = threads)
  drawn <- non_edges$base + drop(scores[, names(non_edges$slope), drop = FALSE] %*% non_edges$slope)
  edge <- seq_along(pairs$from) <= length(chosen)
  c(pairs, list(scores = scores, edge = edge, offset = log(rate / drawn)))
}

#' @param examples List of examples.
#' @param kept Logical vector, one for each.
#' @noRd
subset_examples <- function(examples, kept) {
  lapply(examples, function(part) if (is.matrix(part)) part[kept, , drop = FALSE] else part[kept])
}

#' @param sets List of lists of examples.
#' @noRd
bind_examples <- function(sets) {
  lapply(stats::setNames(nm = names(sets[[1]])), function(name) {
    do.call(if (name == "scores") rbind else c, lapply(sets, `[[`, name))
  })
}
