# The rows and columns of a matrix of pairs, for any kind of network.

#' The side of a matrix along which the nodes run
#'
#' @param network An `epm_network`.
#' @param nodes Integer vector, the positions of the nodes in the order shown.
#' @param label_each Logical: name each node, if there are few?
#' @param noun String, what the nodes are.
#' @return A list from `figure_side()`, with the `nodes`.
#' @noRd
node_side <- function(network, nodes, label_each = TRUE, noun = "Nodes") {
  labels <- if (label_each && length(nodes) <= 40) short_labels(network, nodes)
  c(figure_side(length(nodes), paste0(noun, ", in community order"), labels), list(nodes = nodes))
}

#' @param source As for `node_groups()`.
#' @return A list of the `rows` and `columns`, and the `communities` that sort them, if any do.
#' @noRd
matrix_sides <- function(network, source, label_each = TRUE) {
  nodes <- node_order(source, network)
  mode <- node_modes(network)[nodes]
  nouns <- switch(network_kind(network),
    undirected = c("Nodes", "Nodes"),
    directed = c("Senders", "Receivers"),
    "two-mode" = c("First mode", "Second mode")
  )
  list(
    rows = node_side(network, nodes[mode == 1], label_each, nouns[1]),
    columns = node_side(network, nodes[mode == max(mode)], label_each, nouns[2]),
    communities = if (is_own_result(source, network)) check_communities(source, "order_by")
  )
}

#' Add up the pairs that fall in each cell. An undirected pair falls in two.
#'
#' @param from,to Integer vectors of positions, canonical pairs.
#' @param value Numeric vector, or one number.
#' @param sides List from `matrix_sides()`.
#' @noRd
pair_sums <- function(network, from, to, value, sides) {
  sums <- cell_sums(
    match(from, sides$rows$nodes), match(to, sides$columns$nodes), value, sides$rows, sides$columns
  )
  if (network_kind(network) == "undirected") sums + t(sums) else sums
}

#' Each community's block on the diagonal, and those of the levels above and just below
#'
#' @param sides List from `matrix_sides()`.
#' @return A data frame of their edges, `colour`, line `width` and any `title`, or `NULL`.
#' @noRd
community_blocks <- function(sides) {
  x <- sides$communities
  if (is.null(x) || x$k < 2) {
    return(NULL)
  }
  nested <- nested_groups(x)
  own <- attr(nested, "own")
  level_blocks <- function(level) {
    k <- if (level == own) x$k else max(nested[, level])
    span <- function(side) {
      group <- nested[side$nodes, level]
      first <- match(seq_len(k), group) - 0.5
      cbind(first, first + tabulate(group, k))
    }
    blocks <- data.frame(span(sides$rows), span(sides$columns))
    names(blocks) <- c("top", "bottom", "left", "right")
    blocks[c("colour", "width", "title")] <- if (level == own) {
      list(line_colours(cover_colours(x)), 0.6, community_titles(x, 1))
    } else {
      list("grey20", if (level < own) 0.4 else 0.15, NA_character_)
    }
    blocks[!is.na(blocks$top + blocks$left), ]
  }
  levels <- c(setdiff(seq_len(min(own + 1, ncol(nested))), own), own)
  blocks <- do.call(rbind, lapply(levels, level_blocks))
  if (nrow(blocks) > 0) blocks
}
