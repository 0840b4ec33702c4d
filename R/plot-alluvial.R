#' Communities through time, as blocks and the flows between them
#'
#' @param x A checked `epm_communities`.
#' @param most Whole number of communities to show.
#' @noRd
plot_alluvial <- function(x, ..., most = 16) {
  check_no_dots(...)
  most <- check_whole(most, "most")
  if (is.null(x[["tracks"]]) || is.null(x$network[["times"]])) {
    abort(
      "`type` is \"alluvial\", which needs the communities of all slices. Describe the network ",
      "with epm_network(x, time = ), and give epm_communities() no `time` or `layer`."
    )
  }
  network <- x$network
  labels <- unname(x$tracks)
  present <- present_nodes(network)
  activity <- community_activity(
    rows_of(network$ties, network$ties$sign > 0), labels, present, "time"
  )
  shown <- utils::head(
    order(-rowSums(activity$size * activity$active), -rowSums(activity$size)), most
  )
  shown <- shown[rowSums(activity$size)[shown] > 0]
  flows <- alluvial_flows(labels, present, shown)
  shown <- shown[alluvial_order(flows, shown)]
  blocks <- alluvial_blocks(activity, shown)
  colours <- rep_len(community_palette, max(labels, x$k))
  colours[seq_len(x$k)] <- community_colours(x)
  blocks$colour <- colours[blocks$community]
  ribbons <- alluvial_ribbons(flows, blocks, shown)
  ribbons$colour <- colours[ribbons$from]

  slices <- spread_over(seq_len(ncol(labels)), if (is_dated(network$times)) 8 else 20)
  slices <- seq(1, ncol(labels), by = max(diff(slices), 1))
  named <- blocks[!duplicated(blocks$community), ]
  box <- function(top, data = blocks, ...) {
    ggplot2::geom_rect(ggplot2::aes(
      xmin = .data$time - block_reach, xmax = .data$time + block_reach, ymin = .data$bottom,
      ymax = .data[[top]], fill = .data$colour
    ), data, ...)
  }
  hidden <- sum(rowSums(activity$size) > 0) - length(shown)
  ggplot2::ggplot() +
    ggplot2::geom_polygon(
      ggplot2::aes(.data$x, .data$y, group = .data$flow, fill = .data$colour), ribbons,
      alpha = 0.25
    ) +
    box("top", alpha = 0.35) +
    box("inside", blocks[blocks$active, ]) +
    ggplot2::geom_text(
      ggplot2::aes(
        .data$time - 1.5 * block_reach, (.data$bottom + .data$top) / 2, label = .data$community
      ),
      named,
      hjust = 1, size = 3
    ) +
    ggplot2::scale_fill_identity() +
    ggplot2::scale_x_continuous(NULL, slices, labels = colnames(x$tracks)[slices]) +
    ggplot2::scale_y_continuous(NULL, breaks = NULL) +
    ggplot2::labs(caption = wrap_notes(c(
      "A block is a community in one slice, as tall as it has members. Its solid part is the share",
      "of their edges that stay inside it, and is left out where it is not active.",
      if (hidden > 0) paste0("Smaller communities not shown: ", format_count(hidden), ".")
    ))) +
    figure_theme() +
    ggplot2::theme(
      panel.grid = ggplot2::element_blank(), panel.border = ggplot2::element_blank(),
      plot.margin = ggplot2::margin(8, 12, 8, 24),
      axis.text.x = if (is_dated(network$times)) ggplot2::element_text(
        angle = 30, hjust = 1
      ) else ggplot2::element_text()
    )
}

block_reach <- 0.2

#' @param labels,present Matrices of nodes by slices.
#' @param shown Integer vector of communities.
#' @return A data frame of the `nodes` that go `from` a community at a `time` `to` one at the next.
#' @noRd
alluvial_flows <- function(labels, present, shown) {
  places <- matrix(replace(match(labels, shown), !present, NA), nrow(labels))
  size <- length(shown)
  before <- places[, -ncol(places), drop = FALSE]
  cell <- before + size * (places[, -1] - 1 + size * (col(before) - 1))
  runs <- rle(sort(cell))
  cell <- runs$values - 1
  data.frame(
    from = shown[cell %% size + 1], to = shown[cell %/% size %% size + 1],
    time = cell %/% size^2 + 1,
    nodes = runs$lengths
  )
}

# Communities that exchange nodes are put side by side, so that few flows cross.
alluvial_order <- function(flows, shown) {
  if (length(shown) < 3) {
    return(seq_along(shown))
  }
  exchanged <- tapply(flows$nodes, lapply(flows[c("from", "to")], factor, shown), sum, default = 0)
  stats::hclust(stats::as.dist(1 / (1 + exchanged + t(exchanged))), "average")$order
}

#' @param activity List, from `community_activity()`.
#' @return A data frame with a row for each community in each slice where it has members.
#' @noRd
alluvial_blocks <- function(activity, shown) {
  activity <- lapply(activity, function(values) values[shown, , drop = FALSE])
  size <- activity$size
  # Each keeps a gap even where it is empty, so that the others stay level.
  top <- -matrix(
    apply(size + 0.25 * max(colSums(size)) / length(shown), 2, cumsum), nrow(size)
  ) + size
  share <- 2 * activity$edges / pmax(2 * activity$edges + activity$leaving, 1)
  blocks <- data.frame(
    community = shown[row(size)], time = c(col(size)), top = c(top), bottom = c(top - size),
    inside = c(top - size * (1 - share)), active = c(activity$active)
  )
  blocks[c(size) > 0, ]
}

#' @return A data frame of the points `x` and `y` around each `flow`, and where that is `from`.
#' @noRd
alluvial_ribbons <- function(flows, blocks, shown) {
  edge <- function(community, time, other) {
    block <- match(paste(community, time), paste(blocks$community, blocks$time))
    order <- order(block, match(other, shown))
    above <- stats::ave(flows$nodes[order], block[order], FUN = cumsum) - flows$nodes[order]
    blocks$top[block] - above[order(order)]
  }
  left <- edge(flows$from, flows$time, flows$to)
  right <- edge(flows$to, flows$time + 1, flows$from)
  along <- c(0:12, 12:0) / 12
  flow <- rep(seq_len(nrow(flows)), each = length(along))
  along <- rep_len(along, length(flow))
  lower <- rep_len(rep(0:1, each = 13), length(flow))
  data.frame(
    flow,
    from = flows$from[flow], x = flows$time[flow] + block_reach + along * (1 - 2 * block_reach),
    y = left[flow] + (right - left)[flow] * (1 - cos(pi * along)) / 2 - lower * flows$nodes[flow]
  )
}
