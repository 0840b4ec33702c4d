# Okabe and Ito's colours, with their black softened so that it does not dominate.
community_palette <- c(
  "#0072B2", "#E69F00", "#009E73", "#CC79A7", "#56B4E9", "#D55E00", "#F0E442", "#4D4D4D"
)
no_community <- "#DDDDDD"

#' A colour for each community, unlike those of the larger ones that it links to most
#'
#' @param x A checked `epm_communities`.
#' @return A character vector.
#' @noRd
community_colours <- function(x) {
  size <- length(community_palette)
  colour <- rep_len(seq_len(size), x$k)
  chosen <- seq_len(min(x$k, 500))
  links <- as.matrix(community_links(x)[chosen, chosen, drop = FALSE])
  for (k in chosen[-seq_len(size)]) {
    before <- seq_len(k - 1)
    clash <- rowsum(cbind(links[before, k], x$sizes[before]), colour[before])
    colour[k] <- order(clash[, 1], clash[, 2])[1]
  }
  community_palette[colour]
}

#' @param fill Character vector of colours from the palette.
#' @return The colours of text that can be read on them.
#' @noRd
ink_on <- function(fill) ifelse(fill %in% community_palette[c(1, 3, 6, 8)], "white", "black")

# A thin yellow line is lost on white.
line_colours <- function(fill) replace(fill, fill == community_palette[7], "#C4B600")

#' @param network An `epm_network`.
#' @param nodes Integer vector of positions.
#' @return Their names, fit for a picture. A name that both modes have says which is meant.
#' @noRd
short_labels <- function(network, nodes) {
  labels <- shown_names(network)
  second <- node_modes(network) == 2
  shared <- labels[nodes] %in% intersect(labels[!second], labels[second])
  mode <- c(" (1st)", " (2nd)")[node_modes(network)[nodes]]
  paste0(short_text(labels[nodes]), ifelse(shared, mode, ""))
}

#' @param text Vector.
#' @param width Number of characters.
#' @return Strings on one line each, cut to that length.
#' @noRd
short_text <- function(text, width = 24) {
  text <- gsub("[[:cntrl:]]", " ", enc2utf8(as.character(text)))
  long <- nchar(text) > width
  replace(text, long, paste0(substr(text[long], 1, width - 3), "..."))
}

#' Each community's number, and its name or else the attributes that mark it most
#'
#' @param x A checked `epm_communities`.
#' @param most Number of attributes.
#' @param sep String between them.
#' @return A character vector, one a community.
#' @noRd
community_titles <- function(x, most = 2, sep = ", ") {
  marks <- first_marks(x, most, function(marks) {
    paste0(short_text(marks$attribute), " (", as_percent(marks$inside), ")")
  })
  names <- short_text(community_names(x))
  titles <- ifelse(nzchar(names), names, vapply(marks, paste, "", collapse = sep))
  paste0(seq_len(x$k), prefixed(": ", titles))
}

has_titles <- function(x) has_marks(x) || has_names(x)

#' A key at the side that gives the largest communities their titles
#'
#' @param shown Integer vector, the communities in the picture.
#' @param place Numeric vector, a point in the picture.
#' @return A list of ggplot2 parts, to add after `canvas()`.
#' @noRd
title_key <- function(x, shown, place) {
  shown <- sort(utils::head(shown, 16))
  few <- length(shown) <= 8
  entries <- data.frame(x = place[1], y = place[2], community = factor(shown))
  swatches <- list(colour = cover_colours(x)[shown], alpha = 1, size = 4)
  list(
    ggplot2::geom_point(ggplot2::aes(shape = .data$community), entries, alpha = 0),
    ggplot2::scale_shape_manual(
      if (are_modules(x)) "Module" else "Community",
      values = rep(15, length(shown)),
      labels = community_titles(x, if (few) 2 else 1, "\n    ")[shown],
      guide = ggplot2::guide_legend(override.aes = swatches, order = 1)
    ),
    ggplot2::theme(
      legend.position = "right", legend.text = ggplot2::element_text(size = 8),
      legend.key.height = ggplot2::unit(if (few) 1.7 else 0.9, "lines")
    )
  )
}

marks_note <- function(x) {
  if (has_marks(x) && !all(nzchar(community_names(x)))) {
    "A percentage is the share of the members that hold the attribute."
  }
}

#' @param group Integer vector, one a node.
#' @param wanted Integer vector of groups.
#' @return The position of the best connected node in each of those.
#' @noRd
group_hubs <- function(network, group, wanted) {
  ranked <- order(node_degrees(network), decreasing = TRUE)
  ranked[match(wanted, group[ranked])]
}

#' A canvas with equal axes and nothing on it but a caption
#'
#' @param notes Character vector of sentences.
#' @noRd
canvas <- function(notes) {
  nothing <- ggplot2::element_blank()
  list(
    ggplot2::coord_equal(clip = "off"),
    ggplot2::labs(caption = wrap_notes(notes)),
    # Not theme_void(): from ggplot2 4 its paper is a transparent black, which labels take as fill.
    figure_theme(),
    ggplot2::theme(
      axis.text = nothing, axis.title = nothing, axis.ticks = nothing,
      axis.ticks.length = ggplot2::unit(0, "pt"), panel.grid = nothing, panel.border = nothing,
      plot.margin = ggplot2::margin(8, 12, 8, 12), legend.position = "bottom",
      plot.caption = ggplot2::element_text(hjust = 0.5)
    )
  )
}

wrap_notes <- function(notes) {
  if (length(notes) > 0) paste(strwrap(paste(notes, collapse = " "), 80), collapse = "\n")
}

#' Put each label on the side of its node where it covers least
#'
#' Text has no size in the picture's units until it is drawn, so a picture 15 cm across is assumed.
#'
#' @param text Character vector.
#' @param size Number, the text's size in mm.
#' @param nodes Integer vector, the node of each label.
#' @param places,radius The discs of all nodes.
#' @return A data frame of `x` and `y`.
#' @noRd
place_labels <- function(text, size, nodes, places, radius) {
  extent <- max(apply(places, 2, function(axis) diff(range(axis + radius, axis - radius))))
  half_height <- 0.65 * size * extent / 150
  half_width <- half_height * (0.3 + 0.48 * nchar(text, "width"))
  # Boxes to keep clear of: x, y, half width, half height and the cost of covering them.
  taken <- cbind(places, 0.85 * radius, 0.85 * radius, 1)
  angle <- c(0, 6, 3, 9, 1, 11, 5, 7, 2, 10, 4, 8) * pi / 6
  at <- matrix(0, length(text), 2, dimnames = list(NULL, c("x", "y")))
  shared <- function(centre, half, centres, halves) {
    pmax(pmin(centre + half, centres + halves) - pmax(centre - half, centres - halves), 0)
  }
  for (label in seq_along(text)) {
    node <- nodes[label]
    x <- places[node, 1] + sin(angle) * (radius[node] + half_width[label])
    y <- places[node, 2] + cos(angle) * (radius[node] + half_height)
    near <- taken[abs(taken[, 2] - y[1]) < 2 * (max(radius) + 2 * half_height), , drop = FALSE]
    cost <- vapply(seq_along(angle), function(side) {
      across <- shared(x[side], half_width[label], near[, 1], near[, 3])
      sum(near[, 5] * across * shared(y[side], half_height, near[, 2], near[, 4]))
    }, 0)
    at[label, ] <- c(x[which.min(cost)], y[which.min(cost)])
    taken <- rbind(taken, c(at[label, ], half_width[label], half_height, 10))
  }
  as.data.frame(at)
}
