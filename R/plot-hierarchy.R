max_tips <- 2000

#' The hierarchy above the cut, with a tip for each community
#'
#' @param x A checked `epm_communities`.
#' @return A ggplot.
#' @noRd
plot_hierarchy <- function(x, ...) {
  check_no_dots(...)
  tree <- x$hierarchy
  if (is.null(tree)) {
    abort("`x` holds raw components, which have no hierarchy. Use `method` = \"merged\".")
  }
  shown <- utils::head(largest_first(x$sizes), max_tips)
  hubs <- group_hubs(x$network, x$membership, shown)
  # A tip is drawn at its hub's leaf, so the tree's own order keeps the lines from crossing.
  leaf <- tree$leaf[hubs]
  tree$community[leaf] <- shown
  joins <- sort(c(utils::tail(tree$height, length(shown) - 1), if (length(shown) == 1) 0), TRUE)
  floor <- min(joins) - 0.08 * max(diff(range(joins)), 0.1 * abs(min(joins)), 1e-3)
  nested <- nested_groups(x)
  counts <- apply(nested, 2, function(group) length(unique(group)))
  above <- counts[counts < length(shown)]
  draw_dendrogram(
    x, tree, leaf, hubs, pmax(lengths(listed_members(x))[shown], 1), floor,
    cut = (joins[above - 1] + joins[above]) / 2,
    title = "Height of the merge (1 is the finest level)", notes = c(
      if (length(shown) > 1) "A smaller k joins them in this order, from the left.",
      if (length(above) > 0) paste("Dashed lines are levels of", toString(rev(above)), "groups."),
      shown_note(x, shown)
    )
  )
}

#' @param tree An `hclust` with a `size` and a `community` for each leaf.
#' @param leaf,hubs,sizes Integer vectors: each tip's leaf, the node that names it, and its size.
#' @param floor,cut Numbers, the height of the tips and those of any dashed lines.
#' @param title String, the name of the axis.
#' @param notes Character vector of sentences that end the caption.
#' @noRd
draw_dendrogram <- function(x, tree, leaf, hubs, sizes, floor, cut, title, notes) {
  rank <- rank(match(leaf, tree$order))
  community <- tree$community[leaf]
  colours <- cover_colours(x)
  lines <- dendrogram_lines(tree, leaf, rank, floor)
  lines$colour <- ifelse(is.na(lines$community), "grey55", line_colours(colours)[lines$community])
  others <- ifelse(sizes > 1, paste(" and", format_count(sizes - 1), "more"), "")
  labels <- paste0(if (is.null(x$network$names)) "node ", short_labels(x$network, hubs), others)
  labels <- paste0(community_titles(x, 1)[community], "  |  ", labels)
  room <- min(30 / length(leaf), 1)

  ggplot2::ggplot(mapping = ggplot2::aes(.data$x, .data$y, colour = .data$colour)) +
    ggplot2::geom_vline(xintercept = as.double(cut), linetype = "22", colour = "grey40") +
    ggplot2::geom_segment(
      ggplot2::aes(xend = .data$xend, yend = .data$yend), lines,
      linewidth = 0.7 * sqrt(room), lineend = "round"
    ) +
    ggplot2::geom_point(
      data = data.frame(x = floor, y = rank, colour = colours[community]),
      size = max(3.5 * room, 0.5)
    ) +
    ggplot2::scale_colour_identity() +
    ggplot2::scale_y_reverse(
      NULL,
      breaks = rank, labels = labels, guide = ggplot2::guide_axis(check.overlap = TRUE)
    ) +
    ggplot2::labs(x = title, caption = wrap_notes(c(
      "A tip shows a number and the best connected member.",
      if (length(leaf) > 50) "A taller picture labels more of them.", marks_note(x), notes
    ))) +
    figure_theme() +
    ggplot2::theme(
      panel.grid.major = ggplot2::element_blank(), axis.ticks.y = ggplot2::element_blank(),
      axis.text.y = ggplot2::element_text(size = max(8.8 * sqrt(room), 6))
    )
}

#' The lines that join some leaves of a tree
#'
#' @param tree An `hclust` with a `community` for each leaf.
#' @param leaf Integer vector of leaves.
#' @param rank Numeric vector, where each is drawn.
#' @param floor Number, the height at which they start.
#' @return A data frame of segments, with the `community` of each, or `NA` above the cut.
#' @noRd
dendrogram_lines <- function(tree, leaf, rank, floor) {
  leaves <- length(tree$size)
  children <- ifelse(tree$merge < 0, -tree$merge, leaves + tree$merge)
  # For each vertex of the tree, the drawn cluster under it, if any.
  cluster <- replace(integer(2 * leaves - 1), leaf, seq_along(leaf))
  height <- rep(floor, length(leaf))
  community <- tree$community[leaf]
  lines <- list(matrix(0, 0, 5))
  for (step in seq_len(leaves - 1)) {
    pair <- cluster[children[step, ]]
    cluster[leaves + step] <- max(pair)
    if (min(pair) == 0) next
    top <- max(tree$height[step], floor)
    shared <- if (identical(community[pair[1]], community[pair[2]])) community[pair[1]] else NA
    lines[[length(lines) + 1]] <- rbind(
      cbind(height[pair], rank[pair], top, rank[pair], community[pair]),
      c(top, rank[pair[1]], top, rank[pair[2]], shared)
    )
    rank[max(pair)] <- mean(rank[pair])
    height[max(pair)] <- top
    community[max(pair)] <- shared
  }
  stats::setNames(as.data.frame(do.call(rbind, lines)), c("x", "y", "xend", "yend", "community"))
}
