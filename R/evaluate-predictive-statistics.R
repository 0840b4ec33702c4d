# What the predictive check measures in each kind of network.

degree_bins <- unique(c(0, round(2^seq(0, 27, by = 0.5))))

# The lower ends of the bins, which widen so that any network needs few.
check_bins <- list(
  degree = degree_bins, out_degree = degree_bins, in_degree = degree_bins,
  first_degree = degree_bins, second_degree = degree_bins,
  triangles = c(0, 2^(0:53)),
  distance = c(unique(round(1.2^(0:102))), Inf)
)

share_statistics <- c(
  "transitivity", "connected_pairs", "reciprocity", "closure", "overlap", "persistence", "negative",
  "balance"
)

#' @param network An `epm_network`, of which only the nodes, the kind and the edges are read.
#' @param sources Integer vector, the nodes from which distances and four-cycles are measured.
#' @param family String.
#' @return A list of `totals`, and of the shares in some of `check_bins`.
#' @noRd
measure_network <- function(network, sources, family = "binary") {
  kind <- network_kind(network)
  graph <- new_graph(network$n, NULL, network$from, network$to, directed = kind == "directed")
  degree <- node_degrees(network)
  degrees <- switch(kind,
    undirected = list(degree = degree),
    directed = lapply(list(out_degree = network$from, in_degree = network$to), tabulate, network$n),
    "two-mode" = list(first_degree = degree[!network$type], second_degree = degree[network$type])
  )
  cycles <- if (kind == "two-mode") four_cycles(network, sources) else three_cycles(network)
  distance <- igraph::distances(graph, sources, mode = "out")
  distance <- distance[distance > 0]
  totals <- c(
    edges = length(network$from), isolated_nodes = sum(degree == 0),
    stats::setNames(vapply(degrees, max, 0), paste0("max_", names(degrees))),
    if (kind == "directed") {
      c(reciprocity = mean(is_observed_edge(network, network$to, network$from)))
    },
    cycles$totals,
    mean_distance = mean(distance[is.finite(distance)]),
    connected_pairs = mean(is.finite(distance)),
    weight_statistics(network$count, family),
    if (has_ties(network)) tie_statistics(network)
  )
  values <- c(degrees, cycles$by_node, list(distance = distance))
  shares <- function(x, bins) tabulate(findInterval(x, bins), length(bins)) / length(x)
  c(list(totals = totals), Map(shares, values, check_bins[names(values)]))
}

#' The shortest cycles that a network can have, ignoring direction
#'
#' @return A list of `totals`, and perhaps of `by_node`, a named list of one count a node.
#' @noRd
three_cycles <- function(network) {
  if (network_kind(network) == "directed") {
    network <- c(network["n"], group_pairs(list(), network$from, network$to))
  }
  triangles <- igraph::count_triangles(new_graph(network$n, NULL, network$from, network$to))
  wedges <- sum(choose(node_degrees(network), 2))
  list(
    totals = c(triangles = sum(triangles) / 3, transitivity = sum(triangles) / wedges),
    by_node = list(triangles = triangles)
  )
}

# Counting them all would cost the sum of the squared degrees, so only the sources' are counted.
four_cycles <- function(network, sources) {
  adjacency <- undirected_adjacency(network)
  shared <- Matrix::mat2triplet(adjacency %*% adjacency[, sources, drop = FALSE])
  other <- shared$i != sources[shared$j]
  cycles <- sum(choose(shared$x[other], 2))
  paths <- sum(shared$x[other] * (node_degrees(network)[shared$i[other]] - 1))
  list(totals = c(four_cycles_a_node = cycles / length(sources), closure = 2 * cycles / paths))
}

tie_statistics <- function(network) {
  ties <- network$ties
  cell <- cell_number(network, match_edges(network, ties$from, ties$to), ties$time)
  in_layer <- cell + max(cell, 0) * 2 * ties$layer
  cells <- cell[!duplicated(in_layer)]
  c(
    ties = nrow(ties),
    if (count_layers(network) > 1) c(overlap = mean(cells %in% cells[duplicated(cells)])),
    if (count_slices(network) > 1) {
      c(persistence = mean((in_layer[ties$time < count_slices(network)] + 1) %in% in_layer))
    },
    if (isTRUE(network[["signed"]])) c(negative = mean(ties$sign < 0)),
    if (isTRUE(network[["signed"]]) && network_kind(network) != "two-mode") {
      c(balance = balance(network))
    }
  )
}

# A pair has the sign of most of its ties, and none if they are as many of each.
balance <- function(network) {
  pairs <- group_pairs(list(), network$ties$from, network$ties$to)
  signs <- sign(as.vector(rowsum(network$ties$sign, pair_places(pairs))))
  graph <- new_graph(network$n, NULL, pairs$from[signs != 0], pairs$to[signs != 0])
  corners <- matrix(as.integer(igraph::triangles(graph)), 3)
  sides <- match(pair_index(corners, corners[c(2, 3, 1), ]), pair_index(pairs$from, pairs$to))
  mean(colSums(matrix(signs[sides] < 0, 3)) %% 2 == 0)
}

#' @param weight Numeric vector, or `NULL`.
#' @noRd
weight_statistics <- function(weight, family) {
  switch(family,
    count = c(total_count = sum(weight), max_count = max(weight, 0)),
    positive = c(
      total_weight = sum(weight), median_weight = stats::median(weight),
      max_weight = max(weight, 0), sd_of_log_weight = stats::sd(log(weight))
    )
  )
}
