#' Hide part of a network, to test predictions on it
#'
#' @description
#' There are two protocols.
#'
#' * `what = "pairs"` hides a share of all pairs of nodes, linked or not, as Zhou (2015) does. Fit
#'   with `missing = split$missing`. The cost grows with the square of the number of nodes, so a
#'   network of over 50 million pairs (10,000 nodes if undirected) is refused.
#' * `what = "edges"` removes a share of the edges and samples as many non-edges to test them
#'   against, as Zhang and Chen (2018) do. The removed edges look like non-edges to the fit. The
#'   cost grows with the number of edges.
#'
#' In a directed network each arc is a pair of its own, so hiding one leaves its reverse as it was.
#' With two modes, no pair within a mode is hidden or tested. Give [epm_fit()] the same `family`,
#' `directed` and `bipartite` as here.
#'
#' @section Layers, time and signs:
#' A network from [epm_network()] has each layer split on its own, so a hidden pair keeps its state
#' in the other layers. With time, the last slices are hidden whole, and `holdout` is their share:
#' `"pairs"` tests all their pairs, and `"edges"` their edges and as many non-edges. `test` gains
#' the columns `layer`, `time` and `sign`. `train` is a described network that knows its own missing
#' pairs, so `predict(epm_fit(split$train), split$test)` needs nothing more.
#'
#' @param x A network in any form of [epm_inputs].
#' @param holdout Number between 0 and 1, the share of pairs or of edges to hide.
#' @param what String, `"pairs"` or `"edges"`.
#' @param seed Whole number, which leaves R's generator alone, or `NULL` to draw one from it.
#' @param keep_last Logical: must every node that has an edge keep one? `NULL` is `FALSE`. `TRUE`
#'   is Zhou's protocol, and is only for comparing with his tables: the training degrees then tell
#'   which nodes have no hidden edge, so even a random graph seems predictable.
#' @param family String: `"count"` and `"positive"` keep the edges' weights, and `"binary"` drops
#'   them.
#' @param directed,bipartite Logicals: keep the direction of the edges, or the two modes of the
#'   nodes? See [epm_inputs].
#' @param attributes Node attributes, as in [epm_fit()], or `NULL`. None is hidden. The vertex
#'   attributes that it names are copied to `train`, so the same value serves the fit.
#' @return A list of
#'   * `train`, an igraph graph with all the nodes and the edges that are not hidden, and with
#'     any two modes as its `type`; or, if `x` is from [epm_network()], such a network;
#'   * `test`, a data frame with `from`, `to`, `edge` (1 or 0) and any `count` or positive `weight`;
#'   * `missing`, a data frame of the pairs that a fit should treat as unknown: those that were
#'     unknown in `x` and, under `"pairs"`, the hidden ones.
#'
#'   Nodes are given by name if they have names, else by position.
#' @references
#' Zhou, M. (2015). Infinite edge partition models for overlapping community detection and link
#' prediction. *AISTATS*.
#'
#' Zhang, M. and Chen, Y. (2018). Link prediction based on graph neural networks. *NeurIPS*.
#' @seealso [epm_evaluate()], which splits, fits and scores in one call.
#' @examples
#' split <- epm_split(igraph::make_graph("Zachary"), seed = 1)
#' split$train
#' table(split$test$edge)
#' @export
epm_split <- function(x, holdout = 0.2, what = c("pairs", "edges"), seed = NULL, keep_last = NULL,
                      family = c("binary", "count", "positive"), directed = FALSE,
                      bipartite = FALSE, attributes = NULL) {
  what <- check_choice(what, "what", c("pairs", "edges"))
  family <- described_family(x, family)
  network <- as_network(x, family, directed = directed, bipartite = bipartite)
  # Faulty attributes are refused now, and the fit will say which columns it drops.
  described <- suppressMessages(attach_attributes(network, attributes, x))
  is_described <- inherits(x, "epm_network") || has_ties(network)
  protocol <- split_protocol(network, holdout, what, keep_last)
  split <- split_network(described, protocol, resolve_seed(seed))
  test <- labelled_cells(split$test, network)
  test$edge <- split$test$edge
  test[[weight_title(family)]] <- split$test$count
  test$sign <- split$test[["sign"]]
  split$train$family <- family
  list(
    train = if (is_described) split$train else graph_with_attributes(split$train, attributes, x),
    test = test,
    missing = labelled_cells(unknown_cells_of(split$train), network)
  )
}

graph_with_attributes <- function(network, attributes, x) {
  graph <- network_graph(network)
  if (is.character(attributes) && is.null(dim(attributes))) {
    columns <- vertex_attributes(x, attributes)
    for (name in setdiff(names(columns), igraph::vertex_attr_names(graph))) {
      igraph::vertex_attr(graph)[[name]] <- columns[[name]]
    }
  }
  graph
}

# What tables call the weights of a family.
weight_title <- function(family) if (family == "positive") "weight" else "count"

max_pairs_to_split <- 5e7

#' Validate how a network is to be split
#'
#' @param network An `epm_network`.
#' @param holdout,what,keep_last As in [epm_split()]; `what` is already checked.
#' @return A list of `holdout`, `what` and `keep_last`.
#' @noRd
split_protocol <- function(network, holdout, what, keep_last = NULL) {
  if (!is_number(holdout) || holdout <= 0 || holdout >= 1) {
    abort_argument("holdout", "a number above 0 and below 1", holdout)
  }
  slices <- length(future_slices(network, holdout))
  pairs <- count_pairs(network) * count_layers(network) * slices
  if (what == "pairs" && pairs > max_pairs_to_split) {
    abort(
      "`what = \"pairs\"` takes up to ", count_of(max_pairs_to_split, "pair"), ", those of 10,000 ",
      "nodes if undirected. `x` has ", count_of(network$n, "node"), ", and would have ",
      format_count(round(if (count_slices(network) > 1) pairs else holdout * pairs)),
      " hidden pairs. Use `what = \"edges\"`."
    )
  }
  keep_last <- check_flag(keep_last %||% FALSE, "keep_last")
  if (keep_last && count_slices(network) > 1) {
    abort("`keep_last` is TRUE, but a split over time hides whole slices. Leave it out.")
  }
  list(holdout = holdout, what = what, keep_last = keep_last)
}

#' Split a validated network
#'
#' @param network An `epm_network`.
#' @param protocol List from `split_protocol()`.
#' @param seed Integer.
#' @return A list of `train`, an `epm_network`; `test`, a list of `from` and `to` (positions, in
#'   sorted order), `edge` and perhaps `count`; and `non_edge_weight`, the number of non-edges that
#'   each tested one stands for if edges and non-edges were hidden at the same rate.
#' @noRd
split_network <- function(network, protocol, seed) {
  if (has_ties(network)) {
    return(split_ties(network, protocol, seed))
  }
  split <- draw_split(network, protocol, seed)
  check_split_sizes(sum(split$test$edge), sum(!split$test$edge), length(network$from), protocol)
  split
}

draw_split <- function(network, protocol, seed) {
  edges <- pair_number(network, network$from, network$to)
  unknown <- pair_number(network, network$missing_from, network$missing_to)
  all_non_edges <- count_non_edges(network)
  by_pairs <- protocol$what == "pairs"

  if (by_pairs) {
    known <- length(edges) + all_non_edges
    picks <- sample_distinct(known, round(protocol$holdout * known), seed, stream = 1)
    wanted <- sum(picks <= length(edges))
    hidden <- hide_edges(network, picks[picks <= length(edges)], wanted, protocol$keep_last)
    non_edges <- picks[picks > length(edges)] - length(edges)
  } else {
    shuffled <- sample_distinct(length(edges), length(edges), seed, stream = 1)
    wanted <- round(protocol$holdout * length(edges))
    hidden <- hide_edges(network, shuffled, wanted, protocol$keep_last)
    non_edges <- sample_distinct(all_non_edges, min(length(hidden), all_non_edges), seed, 2)
  }

  ranks <- c(edges[hidden], nth_absent(sort(non_edges), sort(c(edges, unknown))))
  sorted <- order(ranks)
  test <- numbered_pairs(network, ranks[sorted])
  test$edge <- as.integer(sorted <= length(hidden))
  if (!is.null(network$count)) {
    test$count <- c(network$count[hidden], numeric(length(non_edges)))[sorted]
  }

  kept <- !seq_along(edges) %in% hidden
  train <- network
  train[c("from", "to", "count")] <- lapply(network[c("from", "to", "count")], `[`, kept)
  train$amount <- network[["amount"]][kept]
  if (by_pairs) {
    train[c("missing_from", "missing_to")] <- numbered_pairs(network, sort(c(unknown, ranks)))
  }
  weight <- if (by_pairs) 1 else mean(!kept) * all_non_edges / length(non_edges)
  list(train = train, test = test, non_edge_weight = weight)
}

#' @param network An `epm_network`.
#' @param candidates Numeric vector of edge numbers, in the order to try them.
#' @param wanted Number of edges to hide, at most.
#' @param keep_last Logical: pass over an edge that is the last of either of its nodes?
#' @return The numbers of the hidden edges.
#' @noRd
hide_edges <- function(network, candidates, wanted, keep_last) {
  if (!keep_last) {
    return(candidates[seq_len(wanted)])
  }
  degree <- node_degrees(network)
  from <- network$from[candidates]
  to <- network$to[candidates]
  hide <- logical(length(candidates))
  for (e in seq_along(candidates)) {
    if (wanted == 0) break
    if (degree[from[e]] > 1 && degree[to[e]] > 1) {
      ends <- c(from[e], to[e])
      degree[ends] <- degree[ends] - 1L
      hide[e] <- TRUE
      wanted <- wanted - 1
    }
  }
  candidates[hide]
}

#' Refuse a split with nothing to test or nothing to train on
#'
#' @param hidden,non_edges,edges Numbers of hidden edges, tested non-edges and all edges.
#' @param protocol List from `split_protocol()`.
#' @noRd
check_split_sizes <- function(hidden, non_edges, edges, protocol) {
  given <- paste0("`holdout` = ", protocol$holdout, " hides ")
  if (hidden == edges) abort(given, "every edge of `x`. Use a smaller share.")
  if (hidden + non_edges == 0) {
    abort(
      given, "nothing of `x`, which has ", count_of(edges, "edge"), ". Use a larger share",
      if (protocol$keep_last) ", or `keep_last = FALSE`", "."
    )
  }
}

#' @param size,seed,stream Whole numbers.
#' @return An integer vector of distinct seeds.
#' @noRd
more_seeds <- function(size, seed, stream) {
  as.integer(sample_distinct(.Machine$integer.max, size, seed, stream))
}
