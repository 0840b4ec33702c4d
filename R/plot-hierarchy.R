max_tips <- 30

#' The top of the hierarchy as a dendrogram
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
  leaves <- length(tree$size)
  branch <- top_branches(tree$merge, min(leaves, max(x$k, min(3 * x$k + 6, 30))))
  size <- as.vector(rowsum(tree$size, branch))
  tips <- utils::head(order(size, decreasing = TRUE), 30)
  # A tip is drawn at its first leaf, so the tree's own order keeps the lines from crossing.
  leaf <- match(tips, branch)
  lowest <- if (max(branch) > 1) tree$height[leaves - max(branch) + 1] else 0
  floor <- lowest - 0.08 * max(max(tree$height, lowest) - lowest, 0.1 * abs(lowest), 1e-3)
  draw_dendrogram(
    x, tree, leaf, group_hubs(x$network, branch[tree$leaf], tips), size[tips], floor,
    cut = if (x$k > 1) mean(c(floor, pmax(tree$height, floor))[leaves - x$k + 1:2]),
    title = "Height of the merge", notes = c(
      if (x$k > 1) paste("The dashed line cuts it into", format_count(x$k), "communities."),
      if (length(tips) < length(size)) paste("The", length(tips), "largest are shown.")
    )
  )
}

#' @param tree An `hclust` with a `size` and a `community` for each leaf.
#' @param leaf,hubs,sizes Integer vectors: each tip's leaf, the node that names it, and its size.
#' @param floor,cut Numbers, the heights of the tips and of a dashed line, which may be `NULL`.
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
  # A community's attributes stand at the first of its tips.
  titled <- !duplicated(community[order(rank)])[rank] & community %in% x[["attributes"]]$community
  labels[titled] <- paste0(community_titles(x, 1)[community[titled]], "  |  ", labels[titled])

  ggplot2::ggplot(mapping = ggplot2::aes(.data$x, .data$y, colour = .data$colour)) +
    ggplot2::geom_vline(xintercept = as.double(cut), linetype = "22", colour = "grey40") +
    ggplot2::geom_segment(
      ggplot2::aes(xend = .data$xend, yend = .data$yend), lines,
      linewidth = 0.7, lineend = "round"
    ) +
    ggplot2::geom_point(
      data = data.frame(x = floor, y = rank, colour = colours[community]), size = 4.2
    ) +
    ggplot2::geom_text(
      ggplot2::aes(label = .data$label),
      data.frame(x = floor, y = rank, colour = ink_on(colours[community]), label = community),
      size = 2.2
    ) +
    ggplot2::scale_colour_identity() +
    ggplot2::scale_y_reverse(NULL, breaks = rank, labels = labels) +
    ggplot2::labs(x = title, caption = wrap_notes(c(
      "A tip shows its best connected node and its community's number.", marks_note(x), notes
    ))) +
    figure_theme() +
    ggplot2::theme(
      panel.grid.major = ggplot2::element_blank(), axis.ticks.y = ggplot2::element_blank()
    )
}

#' What `cutree()` gives, in time that is linear in the leaves
#'
#' @param merge Integer matrix, as in an `hclust`.
#' @param k Integer, the number of branches.
#' @return An integer vector, the branch of each leaf.
#' @noRd
top_branches <- function(merge, k) {
  leaves <- nrow(merge) + 1L
  children <- ifelse(merge < 0, -merge, leaves + merge)
  root <- seq_len(2L * leaves - 1L)
  for (step in rev(seq_len(leaves - k))) root[children[step, ]] <- root[leaves + step]
  root <- root[seq_len(leaves)]
  match(root, unique(root))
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
    top <- tree$height[step]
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
