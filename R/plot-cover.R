# Pictures of covers in which communities cross, and of modules.

# Lighter colours, after Paul Tol's, that follow the usual eight.
light_palette <- c(
  "#B3DDF2", "#F7CFA0", "#A8DDB5", "#FFC4D6", "#B9A6E0", "#C9A27E", "#BBCC33", "#A0A0A0"
)

#' Crossing communities meet in the same nodes, so they go longer without sharing a colour
#'
#' @param x A checked `epm_communities`.
#' @return A character vector.
#' @noRd
cover_colours <- function(x) {
  # A part keeps the colours of the whole.
  if (!inherits(x, "epm_communities") && !is.null(x[["colours"]])) {
    return(x$colours)
  }
  both <- c(community_palette, light_palette)
  if (x$k == 0 || (is_layered(x) && x$k <= length(both))) {
    return(both[seq_len(x$k)])
  }
  community_colours(x)
}

plural <- function(x) if (are_modules(x)) "modules" else "communities"

#' Who belongs where, as a grid of communities by nodes
#'
#' @param x A checked `epm_communities`.
#' @return A ggplot.
#' @noRd
plot_cover <- function(x, ...) {
  check_no_dots(...)
  shown <- sort(utils::head(largest_first(lengths(x$cover)), 40))
  member <- as.matrix(cover_matrix(x)[, shown, drop = FALSE]) > 0
  rows <- layer_order(member)
  nodes <- which(rowSums(member) > 0)
  nodes <- nodes[do.call(order, as.data.frame(!member[nodes, rows, drop = FALSE]))]
  # Neighbouring nodes of a row are one bar, which keeps the picture small and free of seams.
  bars <- do.call(rbind, lapply(seq_along(rows), function(row) {
    runs <- rle(member[nodes, rows[row]])
    end <- cumsum(runs$lengths)
    data.frame(start = end - runs$lengths, end, row, community = shown[rows[row]])[runs$values, ]
  }))
  bars$fill <- cover_colours(x)[bars$community]
  named <- length(nodes) <= 60
  ggplot2::ggplot(bars) +
    ggplot2::geom_rect(ggplot2::aes(
      xmin = .data$start, xmax = .data$end, ymin = .data$row - 0.42, ymax = .data$row + 0.42,
      fill = .data$fill
    )) +
    ggplot2::scale_fill_identity() +
    ggplot2::scale_x_continuous(
      "Nodes, sorted by where they belong",
      breaks = if (named) seq_along(nodes) - 0.5 else ggplot2::waiver(),
      labels = if (named) short_labels(x$network, nodes) else plain_numbers,
      guide = ggplot2::guide_axis(angle = if (named) 90 else 0), expand = c(0.005, 0)
    ) +
    ggplot2::scale_y_reverse(
      if (are_modules(x)) "Module" else "Community",
      breaks = seq_along(rows), labels = community_titles(x, 1 + (x$k <= 12), "\n")[shown[rows]],
      expand = c(0.01, 0)
    ) +
    ggplot2::labs(caption = wrap_notes(c(
      "A column is a node, marked in every row that it belongs to.", marks_note(x),
      shown_note(x, shown)
    ))) +
    figure_theme() +
    ggplot2::theme(
      panel.grid.major.x = ggplot2::element_blank(),
      axis.text.y = ggplot2::element_text(size = if (length(rows) > 25) 7 else 8.8)
    )
}

#' @param member Logical matrix, nodes by communities.
#' @return The communities, each with the least part of its nodes in those before it. So a layer of
#'   communities comes before those that cross it.
#' @noRd
layer_order <- function(member) {
  chosen <- integer()
  seen <- numeric(nrow(member))
  for (step in seq_len(ncol(member))) {
    repeated <- replace(as.vector(seen %*% member) / pmax(colSums(member), 1), chosen, Inf)
    chosen <- c(chosen, which.min(repeated))
    seen <- seen + member[, chosen[step]]
  }
  chosen
}

#' The largest communities, joined by average linkage on the nodes that they share
#'
#' @param x A checked `epm_communities`.
#' @return A ggplot.
#' @noRd
plot_overlap_tree <- function(x, ...) {
  check_no_dots(...)
  shown <- sort(utils::head(largest_first(lengths(x$cover)), max_tips / 4))
  sizes <- lengths(x$cover)[shown]
  shared <- as.matrix(Matrix::crossprod(cover_matrix(x)[, shown, drop = FALSE]))
  apart <- stats::as.dist(1 - shared / pmax(outer(sizes, sizes, pmin), 1))
  tree <- list(merge = diag(2)[0, ], order = 1)
  if (length(shown) > 1) tree <- stats::hclust(apart, "average")
  tree[c("size", "community")] <- list(sizes, shown)
  degree <- node_degrees(x$network)
  hubs <- vapply(x$cover[shown], function(nodes) as.integer(nodes[which.max(degree[nodes])]), 0L)
  draw_dendrogram(
    x, tree, seq_along(shown), hubs, sizes,
    floor = -0.05, cut = NULL, title = "Part of the smaller one's nodes that two do not share",
    notes = shown_note(x, shown)
  )
}
