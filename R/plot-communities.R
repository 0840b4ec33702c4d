max_discs <- 1500

#' The communities as discs, joined by the observed edges between them
#'
#' @param x A checked `epm_communities`, or a list with the fields of a partition.
#' @param notes Character vector of sentences that start the caption.
#' @return A ggplot.
#' @noRd
plot_community_graph <- function(x, notes = NULL) {
  graph <- disc_graph(x)
  discs <- graph$discs
  links <- graph$links
  radius <- pmax(sqrt(discs$size / max(discs$size)), if (nrow(discs) > 60) 0.06 else 0.15)
  # A margin around each disc keeps the line to its nearest partner in view.
  margin <- mean(radius) * if (has_arrows(x)) 0.9 else 1 / 3
  pulls <- group_links(links$from, links$to, nrow(discs), links$edges)
  places <- layout_communities(pulls, radius + margin, 3)
  extent <- max(diff(range(places + radius, places - radius)), 6)

  # Too many lines would hide the strong ones.
  most <- max(2 * nrow(discs), if (has_arrows(x)) 30 else if (is_layered(x)) 50 else 200)
  lines <- utils::head(links[order(-links$edges), ], most)
  corners <- if (nrow(discs) > 200) 20 else 48
  paint <- function(size, end, fill, ...) {
    polygons <- wedge_polygons(places, size * radius, end = end, corners = corners)
    polygons$fill <- rep_len(fill, nrow(discs))[polygons$wedge]
    ggplot2::geom_polygon(ggplot2::aes(group = .data$wedge, fill = .data$fill), polygons, ...)
  }
  label <- ifelse(is.na(discs$number), "others", discs$number)
  size <- pmin(100 * radius / extent, 5)
  numbers <- data.frame(x = places[, 1], y = places[, 2], label)
  readable <- size >= 0.9 | seq_along(size) <= 60
  titled <- intersect(discs$number, which(community_titles(x) != seq_len(x$k)))
  outline <- min(0.3, 3 / sqrt(nrow(discs)))

  ggplot2::ggplot(mapping = ggplot2::aes(.data$x, .data$y)) +
    link_layers(x, lines, places, radius, discs$colour, extent) +
    paint(1, 1, no_community, colour = "white", linewidth = outline) +
    paint(1, discs$inside, discs$colour) +
    paint(0.72, 1, discs$colour, colour = "white", linewidth = outline) +
    ggplot2::geom_text(
      ggplot2::aes(label = .data$label), numbers[readable, ],
      colour = ink_on(discs$colour)[readable], size = pmax(size, 1.5)[readable]
    ) +
    ggplot2::expand_limits(x = mean(range(places[, 1])) + c(-3, 3)) +
    ggplot2::scale_fill_identity() +
    canvas(c(notes, disc_notes(x, discs, links, lines))) +
    if (length(titled) > 0) title_key(x, titled, places[1, ])
}

has_arrows <- function(x) network_kind(x$network) == "directed" && !is_layered(x) && x$k > 1

#' @return A list of two data frames. The `discs`, largest first, have a `number`, `size`, `colour`
#'   and the part of their edges `inside`; a last one with no number may pool the smallest. The
#'   `links` have the discs `from` and `to`, and `edges`, or a layered cover's shared nodes.
#' @noRd
disc_graph <- function(x) {
  sizes <- lengths(listed_members(x))
  shown <- utils::head(largest_first(sizes), max_discs)
  if (is_layered(x)) {
    counts <- community_table(x)[shown, c("within", "between")]
    overlaps <- overlap_table(x)
    links <- stats::na.omit(data.frame(
      from = match(overlaps$from, shown), to = match(overlaps$to, shown), edges = overlaps$nodes
    ))
    sizes <- sizes[shown]
  } else {
    disc <- match(x$membership, shown, nomatch = length(shown) + 1L)
    sizes <- c(sizes[shown], if (sum(sizes[-shown]) > 0) sum(sizes[-shown]))
    links <- edges_between(disc, x$network, edge_sizes(x$network), ordered = has_arrows(x))
    counts <- edge_balance(links, length(shown) + 1L)[seq_along(sizes), ]
    links <- links[links$from != links$to & pmax(links$from, links$to) <= length(sizes), ]
  }
  discs <- data.frame(
    number = shown[seq_along(sizes)], size = sizes,
    colour = c(cover_colours(x)[shown], no_community)[seq_along(sizes)],
    inside = counts$within / pmax(counts$within + counts$between, 1e-9)
  )
  list(discs = discs, links = links)
}

#' @param discs,links Data frames from `disc_graph()`.
#' @param lines The links that are drawn.
#' @noRd
disc_notes <- function(x, discs, links, lines) {
  unit <- if (is.null(x$network$count) || is_layered(x)) "edges" else "weight"
  drawn <- as_percent(sum(lines$edges) / sum(links$edges))
  c(
    if (is_layered(x)) shown_note(x, discs$number),
    if (anyNA(discs$number)) {
      paste("One grey disc pools the", format_count(sum(x$sizes > 0) - max_discs), "smallest.")
    },
    paste0(
      "A disc's area follows its members (", format_count(discs$size[1]), " in the largest), and ",
      "its ring shows the share of its observed ", unit, " that stay", if (unit == "weight") "s",
      " inside."
    ),
    if (has_arrows(x)) "Arrows go from senders to receivers.", marks_note(x),
    if (nrow(lines) < nrow(links)) {
      paste0(
        "The ", format_count(nrow(lines)), " strongest of ", count_of(nrow(links), "link"),
        " are shown", if (!is_layered(x)) paste(", with", drawn, "of the", unit, "between"), "."
      )
    }
  )
}

#' @param lines Data frame of the discs `from` and `to`, and the `edges` between them.
#' @param extent Number, the picture's width in its own units.
#' @noRd
link_layers <- function(x, lines, places, radius, colours, extent) {
  widest <- if (length(radius) <= 20 && !is_layered(x)) 5 else 2.5
  if (nrow(lines) == 0) {
    return(NULL)
  }
  if (!has_arrows(x)) {
    return(list(line_layer(lines, places), link_scale(x, lines$edges, widest)))
  }
  widest <- 0.6 * widest
  list(
    flow_layers(lines, places, radius, colours, widest * extent / 150),
    link_scale(x, lines$edges, widest)
  )
}

line_layer <- function(lines, places) {
  lines[c("x", "y")] <- as.data.frame(places[lines$from, , drop = FALSE])
  lines[c("xend", "yend")] <- as.data.frame(places[lines$to, , drop = FALSE])
  ggplot2::geom_segment(
    ggplot2::aes(xend = .data$xend, yend = .data$yend, linewidth = .data$edges), lines,
    colour = "grey50", alpha = 0.5
  )
}

#' Arrows in their senders' colours, side by side where they go both ways
#'
#' @param widest Number, the widest arrow's width in the picture's units.
#' @noRd
flow_layers <- function(lines, places, radius, colours, widest) {
  head <- widest * (0.9 + 1.5 * sqrt(lines$edges / max(lines$edges)))
  answered <- paste(lines$to, lines$from) %in% paste(lines$from, lines$to)
  shapes <- arrow_shapes(lines$from, lines$to, places, 1.04 * radius, head, 0.42 * head * answered)
  ink <- line_colours(colours)[lines$from]
  list(
    ggplot2::geom_segment(
      ggplot2::aes(
        xend = .data$xend, yend = .data$yend, linewidth = .data$edges, colour = .data$colour
      ),
      data.frame(shapes$shafts, edges = lines$edges, colour = ink),
      alpha = 0.7
    ),
    head_layer(shapes$heads, ink, alpha = 0.7),
    ggplot2::scale_colour_identity()
  )
}

#' @param edges Numeric vector, what each line stands for.
#' @param widest Number, a width of line.
#' @noRd
link_scale <- function(x, edges, widest) {
  title <- if (is_layered(x)) {
    "Nodes in both"
  } else if (!is.null(x$network[["amount"]])) {
    "Weight, in average edges"
  } else if (!is.null(x$network$count)) {
    "Sum of counts"
  } else if (network_kind(x$network) == "directed") {
    "Arcs"
  } else {
    "Edges between"
  }
  # Weights are fractions, but a key should show whole edges.
  top <- ceiling(max(edges))
  ggplot2::scale_linewidth(
    title,
    range = c(0.15, widest), limits = c(0, top),
    breaks = unique(ceiling(signif(top * c(0.1, 0.4, 0.7), 1))), labels = plain_numbers
  )
}

shown_note <- function(x, shown) {
  count <- length(live_communities(x))
  if (length(shown) < count) {
    nodes <- if (is_layered(x)) length(unique(unlist(x$cover[shown]))) else sum(x$sizes[shown])
    paste0(
      "These are the ", length(shown), " largest of ", format_count(count), " ", plural(x),
      ", with ", signif(100 * nodes / x$network$n, 2), "% of the nodes."
    )
  }
}

#' @param links Sparse symmetric matrix of the edges between communities.
#' @param radius Numeric vector, one a community.
#' @param room Number, as in `layout_discs()`.
#' @return A numeric matrix of two columns.
#' @noRd
layout_communities <- function(links, radius, room = 2) {
  total <- Matrix::rowSums(links)
  pairs <- Matrix::mat2triplet(Matrix::triu(links, 1))
  pairs <- lapply(pairs, `[`, pairs$x >= 0.5)
  weight <- pairs$x / sqrt(total[pairs$i] * total[pairs$j])
  layout_discs(pairs$i, pairs$j, weight, radius, room)
}
