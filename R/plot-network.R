max_drawn_nodes <- 5000
max_drawn_edges <- 30000
max_drawn_arrows <- 3000

#' The network, with each node a pie of its shares
#'
#' @param x A checked `epm_communities`, or a part from `part_of()`.
#' @param named,centre Integer vectors, the nodes to name and to ring.
#' @param layout Numeric matrix, or `NULL`.
#' @param links List of the positions `from` and `to` of likely links, `NA` where not drawn.
#' @param notes Character vector of sentences that start the caption.
#' @return A ggplot.
#' @noRd
plot_network <- function(x, named, layout, links, centre = NULL, notes = NULL) {
  network <- x$network
  n <- network$n
  links <- lapply(links[c("from", "to")], `[`, !is.na(links$from + links$to))
  degree <- node_degrees(network)
  radius <- pmin(pmax((degree / max(mean(degree), 1e-9))^0.3, 0.6), 2.2)
  if (is.null(layout)) {
    places <- if (all(x$crossing) && x$k %in% 2:16) {
      layout_crossing(x, radius)
    } else {
      # Likely links join near nodes, and need a gap to be seen in.
      layout_network(x, radius * if (length(links$from) > 0) 1.6 else 1, links)
    }
  } else {
    places <- layout
    extent <- max(apply(places, 2, function(axis) diff(range(axis))), 1e-9)
    radius <- radius * extent / (9 * sqrt(max(n, 20)))
  }
  colours <- cover_colours(x)
  listed <- sort(unique(c(which(x$sizes > 0), x$shares$community[x$shares$share >= 0.05])))
  has_legend <- !anyDuplicated(colours[listed])
  edges <- drawn_edges(network)
  arrows <- network_kind(network) == "directed" && length(edges) <= max_drawn_arrows

  ggplot2::ggplot(mapping = ggplot2::aes(.data$x, .data$y)) +
    edge_layer(x, edges, places, colours, faint = length(links$from) > 0) +
    (if (arrows) arrow_layer(x, edges, places, radius, colours)) +
    pie_layers(x, places, radius, colours) +
    likely_layers(network, links, places, radius) +
    ring_layer(centre, places, radius) +
    label_layers(x, named, !has_legend, places, radius) +
    ggplot2::scale_colour_identity() +
    colour_key(x, colours, if (has_legend && !has_titles(x)) listed) +
    canvas(c(
      notes,
      if (!has_legend) paste0("The ", plural(x), " are numbered; colours repeat."),
      if (are_modules(x)) "Grey nodes and edges are in no module.",
      if (length(links$from) > 0) "Dashed lines are likely links that were not seen.",
      marks_note(x), network_notes(network, length(edges), arrows)
    )) +
    if (has_titles(x)) title_key(x, listed[order(-x$sizes[listed])], places[1, ])
}

#' @param listed Integer vector, the communities in the key, or `NULL` for no key.
#' @noRd
colour_key <- function(x, colours, listed) {
  rows <- 1 + (length(listed) > 8)
  ggplot2::scale_fill_identity(
    if (are_modules(x)) "Module" else "Community",
    breaks = colours[listed], labels = listed,
    guide = if (length(listed) > 0) ggplot2::guide_legend(nrow = rows, byrow = TRUE) else "none"
  )
}

likely_layers <- function(network, links, places, radius) {
  if (length(links$from) == 0) {
    return(NULL)
  }
  directed <- network_kind(network) == "directed"
  shapes <- arrow_shapes(links$from, links$to, places, radius, directed * 1.1 * mean(radius))
  line <- function(...) {
    ggplot2::geom_segment(ggplot2::aes(xend = .data$xend, yend = .data$yend), shapes$shafts, ...)
  }
  list(
    line(colour = "white", linewidth = 1.3),
    line(colour = "black", linetype = "22", linewidth = 0.6),
    if (directed) head_layer(shapes$heads, rep("black", length(links$from)), alpha = 1)
  )
}

ring_layer <- function(nodes, places, radius) {
  if (length(nodes) > 0) {
    rings <- wedge_polygons(places[nodes, , drop = FALSE], 1.25 * radius[nodes])
    ggplot2::geom_path(ggplot2::aes(group = .data$wedge), rings, colour = "black", linewidth = 0.8)
  }
}

#' @return The edges to draw. Where weights are real, the light ones would only hide the heavy.
#' @noRd
drawn_edges <- function(network) {
  if (is.null(network[["amount"]])) {
    return(spread_over(seq_along(network$from), max_drawn_edges))
  }
  rev(utils::head(order(-network$amount), min(8 * network$n, max_drawn_edges)))
}

#' @param drawn Number of edges drawn.
#' @param arrows Logical: have they heads?
#' @noRd
network_notes <- function(network, drawn, arrows) {
  weighted <- !is.null(network[["amount"]])
  c(
    if (network_kind(network) == "two-mode") "Discs are the first mode, and squares the second.",
    if (network_kind(network) == "directed" && !arrows) "There are too many arcs for arrowheads.",
    if (weighted) "Heavier edges are wider.",
    if (drawn < length(network$from)) {
      paste0(
        if (weighted) "The heaviest ", format_count(drawn), " of ",
        format_count(length(network$from)), " edges shown."
      )
    }
  )
}

#' @param zoomed Integer vector, the nodes of a zoomed picture from the most important, or `NULL`.
#' @return An integer vector, the positions of the nodes to name.
#' @noRd
labelled_nodes <- function(x, labels, zoomed) {
  network <- x$network
  if (isTRUE(labels) || isFALSE(labels)) {
    seq_len(network$n * labels)
  } else if (!is.null(labels)) {
    unique(resolve_nodes(network, labels, "labels"))
  } else if (!is.null(zoomed)) {
    utils::head(zoomed, if (length(zoomed) <= 60) 60 else 25)
  } else if (network$n <= 40) {
    seq_len(network$n)
  } else if (network$n <= 300 && is.character(shown_names(network))) {
    group_hubs(network, x$membership, utils::head(largest_first(x$sizes), 12))
  } else {
    integer()
  }
}

largest_first <- function(sizes) order(-sizes)[seq_len(sum(sizes > 0))]

check_layout <- function(layout, n) {
  if (is.data.frame(layout) && ncol(layout) >= 2) layout <- as.matrix(layout[1:2])
  if (!is.numeric(layout) || !identical(dim(layout), c(n, 2L)) || !all(is.finite(layout))) {
    abort_argument("layout", paste("a", n, "x 2 matrix of finite numbers, or NULL"), layout)
  }
  unname(layout)
}

#' A force layout that starts from one of the communities, and in which their own edges pull harder
#'
#' @param radius Numeric vector, one a node.
#' @param likely List of `from` and `to`, links that pull a little too.
#' @noRd
layout_network <- function(x, radius, likely) {
  network <- x$network
  group <- as.integer(factor(x$broad %||% x$membership))
  size <- sqrt(tabulate(group) / network$n)
  strength <- network[["amount"]] %||% rep(1, length(network$from))
  links <- group_links(group[network$from], group[network$to], length(size), strength)
  start <- layout_communities(links, size)[group, , drop = FALSE]
  angle <- 2.4 * seq_len(network$n)
  start <- start + size[group] * (0.618 * seq_len(network$n)) %% 1 * cbind(cos(angle), sin(angle))
  degree <- node_degrees(network)
  across <- if (network$n <= 100) 0.5 else 0.25
  weight <- ifelse(group[network$from] == group[network$to], 1, across) *
    pmax(strength, 1e-3) /
    sqrt(degree[network$from]) / sqrt(degree[network$to])
  if (are_modules(x)) weight <- weight * ifelse(is.na(x$edges$from_community), 1, 4)
  room <- if (network$n <= 40) 14 else if (network$n <= 500) 8 else 5
  weight <- c(weight, rep(min(weight, 1), length(likely$from)))
  layout_discs(c(network$from, likely$from), c(network$to, likely$to), weight, radius, room, start)
}

#' A grid, in which a node's column is its first community and its row is its last
#'
#' A force layout leaves crossing communities in one tangle.
#' @noRd
layout_crossing <- function(x, radius) {
  member <- as.matrix(cover_matrix(x)) > 0
  member <- member[, layer_order(member), drop = FALSE]
  line <- function(end) as.integer(factor(max.col(member, end)))
  cells <- data.frame(column = line("first"), row = -line("last"))
  turn <- stats::ave(radius, cells, FUN = seq_along)
  spiral <- 1.3 * mean(radius) * sqrt(turn - 0.5)
  places <- 3 * max(spiral) * as.matrix(cells) + spiral * cbind(cos(2.4 * turn), sin(2.4 * turn))
  separate_discs(places, 1.05 * radius)
}

#' Each half of an edge takes the colour of the community through which that end joins it
#'
#' @param edges Integer vector, the edges to draw.
#' @param places Numeric matrix, one row a node.
#' @param colours Character vector, one a community.
#' @param faint Logical: let dashed links stand out?
#' @noRd
edge_layer <- function(x, edges, places, colours, faint) {
  from <- x$network$from[edges]
  to <- x$network$to[edges]
  first <- x$edges$from_community[edges]
  second <- x$edges$to_community[edges]
  middle <- (places[from, , drop = FALSE] + places[to, , drop = FALSE]) / 2
  halves <- data.frame(
    x = places[c(from, to), 1], y = places[c(from, to), 2],
    xend = rep(middle[, 1], 2), yend = rep(middle[, 2], 2),
    colour = edge_colours(colours, c(first, second))
  )
  crowd <- edge_crowd(edges)
  amount <- x$network[["amount"]][edges]
  width <- if (is.null(amount)) 1 else rep(pmin(pmax(amount / mean(amount), 0.2), 4), each = 2)
  ggplot2::geom_segment(
    ggplot2::aes(xend = .data$xend, yend = .data$yend, colour = .data$colour),
    halves[order(rep(seq_along(edges), 2)), ],
    linewidth = 0.6 * width / crowd^0.25, alpha = (if (faint) 0.3 else 0.6) / crowd^0.22
  )
}

edge_crowd <- function(edges) max(length(edges) / 100, 1)

arrow_layer <- function(x, edges, places, radius, colours) {
  head <- 1.1 * mean(radius) / edge_crowd(edges)^0.1
  shapes <- arrow_shapes(x$network$from[edges], x$network$to[edges], places, radius, head)
  fill <- edge_colours(colours, x$edges$to_community[edges])
  head_layer(shapes$heads, fill, alpha = 0.8 / edge_crowd(edges)^0.1)
}

edge_colours <- function(colours, community) {
  replace(line_colours(colours)[community], is.na(community), no_community)
}

#' Shares under a twentieth are left grey, as is a node that nothing places
#' @noRd
pie_layers <- function(x, places, radius, colours) {
  n <- length(radius)
  corners <- clamp(600 / sqrt(n), 12, 60)
  square <- node_modes(x$network) == 2
  shares <- x$shares[x$shares$share >= 0.05, ]
  end <- stats::ave(shares$share, shares$position, FUN = cumsum)
  wedges <- wedge_polygons(
    places[shares$position, , drop = FALSE], radius[shares$position], end - shares$share, end,
    corners, square[shares$position]
  )
  wedges$fill <- colours[shares$community[wedges$wedge]]
  list(
    ggplot2::geom_polygon(
      ggplot2::aes(group = .data$wedge),
      wedge_polygons(places, radius, corners = corners, square = square),
      fill = no_community, colour = "white", linewidth = min(6 / sqrt(n), 0.8)
    ),
    ggplot2::geom_polygon(ggplot2::aes(group = .data$wedge, fill = .data$fill), wedges)
  )
}

#' The names of some nodes, and perhaps the numbers of the largest communities
#'
#' @param named Integer vector of positions.
#' @param numbered Logical.
#' @noRd
label_layers <- function(x, named, numbered, places, radius) {
  linked <- node_degrees(x$network) > 0
  sizes <- tabulate(x$membership[linked], x$k)
  visible <- largest_first(sizes * (sizes > x$network$n / 300))
  numbers <- if (numbered) utils::head(visible, 40)
  central <- vapply(numbers, function(k) {
    members <- which(x$membership == k & linked)
    at <- t(places[members, , drop = FALSE])
    members[which.min(colSums((at - apply(at, 1, stats::median))^2))]
  }, 0L)
  text <- c(numbers, short_labels(x$network, named))
  size <- if (length(named) <= 60) 3 else 2.2
  labels <- data.frame(place_labels(text, size, c(central, named), places, radius), label = text)
  of_community <- seq_along(text) <= length(numbers)
  boxes <- function(rows, ...) {
    ggplot2::geom_label(
      ggplot2::aes(label = .data$label), labels[rows, ],
      size = size, label.padding = ggplot2::unit(0.1, "lines"), ...
    )
  }
  list(
    boxes(!of_community, fill = "white", colour = "transparent", alpha = 0.7),
    ggplot2::geom_text(
      ggplot2::aes(label = .data$label), labels[!of_community, ],
      size = size, colour = "black"
    ),
    boxes(of_community, fill = "white", colour = "black", fontface = "bold", alpha = 0.9)
  )
}
