#' Matrices and community sizes of a fit
#'
#' @description
#' `plot(fit, type, ...)` draws the figures of Zhou (2015) for an [epm_fit()], and those that apply
#' for an [epm_baseline()].
#'
#' | `type` | shows | further arguments |
#' |---|---|---|
#' | `"adjacency"` | the observed edges | `order_by` |
#' | `"incidence"` | the same, by its name for two modes; not for baselines | `order_by` |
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
#' In a directed network the rows send and the columns receive. With two modes, the rows are the
#' first mode and the columns the second. Both are sorted by the default communities, which are
#' outlined. Positive weights are shown as shades.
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
#' @param x A checked `epm_fit` or `epm_baseline`; for the first, an `epm_communities` too.
#' @param order_by,compare As in [epm_figures].
#' @return A ggplot.
#' @noRd
figure_adjacency <- function(x, ..., order_by = NULL) {
  check_no_dots(...)
  network <- x$network
  sides <- matrix_sides(network, order_by %||% default_order(x))
  total <- function(from, to, value = 1) pair_sums(network, from, to, value, sides)
  unknown <- total(network$missing_from, network$missing_to)
  pairs <- outer(cell_sizes(sides$rows), cell_sizes(sides$columns)) - unknown
  if (network_kind(network) != "two-mode") diag(pairs) <- diag(pairs) - cell_sizes(sides$rows)
  width <- sides$rows$width * sides$columns$width

  if (!is.null(network[["amount"]])) {
    cells <- total(network$from, network$to, network$count) / pairs
    # A few very light edges would use up the shades.
    ends <- stats::quantile(cells[which(cells > 0)], c(0.02, 1), names = FALSE)
    title <- if (width == 1) "Weight" else "Mean\nweight"
    fill <- log_fill(title, ends[1] / 1.5, ends[2], faintest = 0.08)
  } else if (width == 1) {
    colours <- c(Edge = "#081D58", `No edge` = "white", Missing = "grey91")
    cells <- names(colours)[2 - total(network$from, network$to) + unknown]
    listed <- intersect(c("Edge", "Missing"), cells)
    fill <- ggplot2::scale_fill_manual(NULL, values = colours, breaks = listed)
  } else {
    cells <- total(network$from, network$to) / pairs
    fill <- log_fill("Share\nlinked", 0.1 / width, max(cells, na.rm = TRUE))
  }
  cell_figure(list(cells), sides$rows, sides$columns, fill, community_blocks(sides))
}

figure_probability <- function(x, ..., order_by = NULL, compare = NULL) {
  check_no_dots(...)
  network <- x$network
  fits <- compared_fits(x, compare)
  sides <- matrix_sides(network, order_by %||% default_order(x), label_each = length(fits) == 1)

  sampled <- lapply(sides[c("rows", "columns")], function(side) {
    spread_over(side$nodes, 3 * side$cells)
  })
  from <- rep(sampled$rows, length(sampled$columns))
  to <- rep(sampled$columns, each = length(sampled$rows))
  kept <- from != to & canonical_pairs(network, from, to)$from == from
  labels <- node_labels(network)
  pairs <- data.frame(from = labels[from[kept]], to = labels[to[kept]])
  total <- function(value) pair_sums(network, from[kept], to[kept], value, sides)
  panels <- lapply(fits, function(fit) {
    if (!is_any_fit(fit) || !setequal(node_labels(fit$network), labels)) {
      abort_argument("compare", "a list of fits to the same nodes", fit)
    }
    total(stats::predict(fit, pairs)) / total(1)
  })
  # Pairs that are less likely than the average pair are left white.
  low <- min(0.01, length(network$from) / count_pairs(network))
  cell_figure(panels, sides$rows, sides$columns, log_fill("Link\nprobability", low, 1))
}

# Where pairs are ordered, a component may hold only the senders or the receivers of a community.
default_order <- function(x) {
  if (inherits(x, "epm_fit") && network_kind(x$network) != "undirected") epm_communities(x) else x
}
