#' The affiliation and interaction matrices of one draw, and the components' sizes
#'
#' @param x A checked `epm_fit`; for sizes, an `epm_baseline` too.
#' @param compare As in [epm_figures].
#' @return A ggplot.
#' @noRd
figure_affiliation <- function(x, ...) {
  check_no_dots(...)
  entries <- shown_affiliations(x)
  components <- component_order(x)
  nodes <- node_order(x, x$network)
  nodes <- nodes[order(node_modes(x$network)[nodes])]
  noun <- if (network_kind(x$network) == "two-mode") "First mode, then second" else "Nodes"
  rows <- node_side(x$network, nodes, noun = noun)
  columns <- component_side(components)
  entries <- entries[entries$component %in% components, ]
  cells <- cell_sums(
    match(entries$node, nodes), match(entries$component, components), entries$weight, rows, columns
  )
  cells <- cells / outer(cell_sizes(rows), cell_sizes(columns))
  cell_figure(list(cells), rows, columns, fill_for(cells, "Affiliation"))
}

figure_interaction <- function(x, ...) {
  check_no_dots(...)
  components <- component_order(x)
  side <- component_side(components)
  rates <- shown_draw(x)$interactions
  first <- match(rates$first, components)
  second <- match(rates$second, components)
  shown <- which(!is.na(first + second))
  kind <- network_kind(x$network)
  mirrored <- if (kind == "undirected") shown[first[shown] != second[shown]]
  cells <- cell_sums(
    c(first[shown], second[mirrored]), c(second[shown], first[mirrored]),
    rates$rate[c(shown, mirrored)], side
  )
  cells <- cells / outer(cell_sizes(side), cell_sizes(side))
  titled <- function(noun) replace(side, "title", paste0(noun, "' components, from the largest"))
  sides <- switch(kind,
    undirected = list(side, side),
    directed = list(titled("Senders"), titled("Receivers")),
    "two-mode" = list(titled("Rows"), titled("Columns"))
  )
  cell_figure(list(cells), sides[[1]], sides[[2]], fill_for(cells, "Interaction\nrate"))
}

figure_sizes <- function(x, ..., compare = NULL) {
  check_no_dots(...)
  fits <- compared_fits(x, compare)
  sizes <- lapply(fits, function(fit) {
    if (inherits(fit, "epm_baseline") && fit$method != "irm") {
      abort("`type = \"sizes\"` needs a model with clusters. Among the baselines that is \"irm\".")
    }
    sort(as.vector(table(node_groups(fit, x$network, "compare"))), decreasing = TRUE)
  })
  points <- data.frame(
    model = factor(rep(names(fits), lengths(sizes)), names(fits)),
    rank = sequence(lengths(sizes)), size = unlist(sizes, use.names = FALSE)
  )
  ggplot2::ggplot(points, ggplot2::aes(.data$rank, .data$size, colour = .data$model)) +
    ggplot2::geom_line(
      ggplot2::aes(linetype = .data$model), points[rep(lengths(sizes) > 1, lengths(sizes)), ]
    ) +
    ggplot2::geom_point(size = 1) +
    ggplot2::scale_x_log10("Rank, from the largest", labels = plain_numbers) +
    ggplot2::scale_y_log10("Nodes assigned", labels = plain_numbers) +
    series_scales(names(fits)) +
    figure_theme()
}

component_side <- function(components) {
  if (length(components) == 0) {
    abort("`x` has no component to show: its background rate explains every edge.")
  }
  figure_side(length(components), "Components, from the largest")
}

#' A fill over up to four decades that leaves no ordinary entry white
#'
#' @param cells Numeric matrix with a positive entry.
#' @param title String.
#' @noRd
fill_for <- function(cells, title) {
  high <- max(cells)
  log_fill(title, max(min(cells[cells > 0]) / 10, high / 1e4), high)
}
