#' Matrices and community sizes of a fit
#'
#' @description
#' `plot(fit, type, ...)` draws the figures of Zhou (2015) for an [epm_fit()], and those that apply
#' for an [epm_baseline()].
#'
#' | `type` | shows | further arguments |
#' |---|---|---|
#' | `"adjacency"` | the observed edges | `order_by` |
#' | `"probability"` | every pair's posterior link probability | `order_by`, `compare` |
#' | `"affiliation"` | each node's weight in each component; not for baselines | |
#' | `"interaction"` | the rates within and between components; not for baselines | |
#' | `"sizes"` | the number of nodes in each component or cluster, by rank | `compare` |
#'
#' @details
#' As in the paper, a node is assigned to the component that explains most of its edges, and
#' components are sorted from the largest. Their labels differ between draws, so the assignments,
#' affiliations and interactions are those of one draw, as in `epm_communities(fit, method =
#' "units")`. Components are finer than the default communities of [epm_communities()], which
#' `order_by` and `compare` also take.
#'
#' A matrix has at most 250 cells a side. Beyond that a cell shows the mean of the entries that it
#' covers, and probabilities are computed for up to three evenly spaced nodes of each cell.
#'
#' @param x An `epm_baseline`.
#' @param type String; see the table.
#' @param ... The further arguments of the type:
#'   * `order_by` sorts the nodes by the groups of another fit to the same nodes, of the result of
#'     [epm_communities()], or of a vector with a group for each node.
#'   * `compare` is a list of other fits to the same nodes, shown beside this one. Its names, if
#'     any, label them.
#' @return A ggplot.
#' @examplesIf requireNamespace("ggplot2", quietly = TRUE)
#' karate <- igraph::make_graph("Zachary")
#' fit <- epm_fit(karate, iter = 500, chains = 1, seed = 1)
#' irm <- epm_baseline(karate, "irm", iter = 500, seed = 1)
#' plot(irm, "adjacency", order_by = fit)
#' plot(irm, "probability", compare = list(fit))
#' @name epm_figures
#' @export
plot.epm_baseline <- function(x, type = c("probability", "adjacency", "sizes"), ...) {
  check_baseline(x, "x")
  check_installed("ggplot2", "Plotting")
  switch(check_choice(type, "type", c("probability", "adjacency", "sizes")),
    probability = figure_probability(x, ...),
    adjacency = figure_adjacency(x, ...),
    sizes = figure_sizes(x, ...)
  )
}

#' The adjacency and link-probability matrices, in community order
#'
#' @param x A checked `epm_fit` or `epm_baseline`.
#' @param order_by,compare As in [epm_figures].
#' @return A ggplot.
#' @noRd
figure_adjacency <- function(x, ..., order_by = NULL) {
  check_no_dots(...)
  network <- x$network
  nodes <- node_order(order_by %||% x, network)
  place <- order(nodes)
  side <- node_side(network, nodes)
  count <- function(from, to) cell_sums(place[c(from, to)], place[c(to, from)], 1, side)
  edges <- count(network$from, network$to)
  unknown <- count(network$missing_from, network$missing_to)

  if (side$width == 1) {
    colours <- c(Edge = "#081D58", `No edge` = "white", Missing = "grey91")
    cells <- names(colours)[2 - edges + unknown]
    listed <- intersect(c("Edge", "Missing"), cells)
    fill <- ggplot2::scale_fill_manual(NULL, values = colours, breaks = listed)
  } else {
    sizes <- cell_sizes(side)
    cells <- edges / (outer(sizes, sizes) - diag(sizes) - unknown)
    fill <- log_fill("Share\nlinked", 0.1 / side$width^2, max(cells, na.rm = TRUE))
  }
  cell_figure(list(cells), side, side, fill)
}

figure_probability <- function(x, ..., order_by = NULL, compare = NULL) {
  check_no_dots(...)
  network <- x$network
  fits <- compared_fits(x, compare)
  nodes <- node_order(order_by %||% x, network)
  side <- node_side(network, nodes, label_each = length(fits) == 1)

  places <- spread_over(seq_len(network$n), 3 * side$cells)
  pairs <- rank_pair(seq_len(choose(length(places), 2)), length(places))
  from <- places[pairs$from]
  to <- places[pairs$to]
  labels <- node_labels(network)[nodes]
  panels <- lapply(fits, function(fit) {
    if (!is_any_fit(fit) || !setequal(node_labels(fit$network), labels)) {
      abort_argument("compare", "a list of fits to the same nodes", fit)
    }
    probability <- stats::predict(fit, data.frame(from = labels[from], to = labels[to]))
    total <- function(value) cell_sums(c(from, to), c(to, from), value, side)
    total(probability) / total(1)
  })
  # Pairs that are less likely than the average pair are left white.
  low <- min(0.01, length(network$from) / choose(network$n, 2))
  cell_figure(panels, side, side, log_fill("Link\nprobability", low, 1))
}

#' The side of a matrix along which the nodes run
#'
#' @param network An `epm_network`.
#' @param nodes Integer vector, the positions of the nodes in the order shown.
#' @param label_each Logical: name each node, if there are few?
#' @noRd
node_side <- function(network, nodes, label_each = TRUE) {
  labels <- if (label_each && network$n <= 40) short_labels(network, nodes)
  figure_side(network$n, "Nodes, in community order", labels)
}
