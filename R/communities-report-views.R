# The report's maps: of the whole network, and of each layer, slice and sign.

max_view_cells <- 5e5

#' The whole network: a tree of groups, who is in which, and the edges
#'
#' @param x A checked `epm_communities`.
#' @param index Integer vector: each node's number on the page, or `NA`.
#' @param max_edges Number.
#' @noRd
report_view <- function(x, index, max_edges) {
  view <- map_of(x, x$network, nested_groups(x), index, max_edges)
  own <- view$first + seq_len(x$k)
  table <- community_table(x)
  view$groups$size[own] <- lengths(listed_members(x))
  view$groups$within[own] <- table$within
  view$groups$between[own] <- table$between
  cover <- cover_table(x)
  cover <- cover[!is.na(index[cover$position]), ]
  c(view, list(name = "Everything", cover = list(
    node = index[cover$position], community = cover$community, share = round(cover$share, 2),
    probability = round(cover$probability, 2)
  )))
}

#' @inheritParams report_view
#' @return A list of the further `views`, and of what was `omitted`.
#' @noRd
report_parts <- function(x, index, max_edges) {
  network <- x$network
  part <- function(names, field, values = seq_along(names)) {
    Map(function(name, value) stats::setNames(list(name, value), c("name", field)), names, values)
  }
  signs <- c(1L, -1L)
  parts <- unname(c(
    if (count_layers(network) > 1) part(paste("Layer", network$layers), "layer"),
    if (isTRUE(network[["signed"]])) part(paste(c("Positive", "Negative"), "edges"), "sign", signs),
    if (count_slices(network) > 1) part(paste("Time", slice_labels(network)), "time")
  ))
  nested <- nested_groups(x)
  cells <- sum(!is.na(index)) + 10 * sum(apply(nested, 2, max))
  shown <- if (length(parts) > 0) spread_over(parts, max(max_view_cells %/% cells, 2))
  views <- lapply(shown, function(part) {
    seen <- network_view(network, part$layer, part$time, part$sign, with_absent = FALSE)
    if (!is.null(part$time) && !is.null(x[["tracks"]])) {
      nested <- structure(cbind(unname(x$tracks[, part$time])), own = 1L, depth = NA)
    }
    most <- ceiling(max_edges * length(seen$from) / max(count_ties(network), max_edges))
    c(map_of(x, seen, nested, index, most), list(name = part$name))
  })
  list(views = views, omitted = c(
    if (length(shown) < length(parts)) {
      paste("The map has", length(shown), "of the", length(parts), "layers and slices.")
    },
    if (length(parts) > 0 && count_ties(network) > max_edges) "Each has a sample of its edges."
  ))
}

#' @param network An `epm_network`: all of the result's, or one layer or slice.
#' @param nested Matrix, as from `nested_groups()`.
#' @inheritParams report_view
#' @noRd
map_of <- function(x, network, nested, index, max_edges) {
  own <- attr(nested, "own")
  counts <- apply(nested, 2, max)
  counts[own] <- max(counts[own] - are_modules(x), x$k)
  # Nodes in no cover are a last group of every level.
  loose <- node_memberships(x) == 0
  main <- replace(nested[, own], loose, NA)
  counts <- counts + 1L
  nested[loose, ] <- rep(counts, each = sum(loose))
  # Group 0 is the whole network.
  offsets <- c(0L, cumsum(counts))
  levels <- lapply(seq_len(ncol(nested)), report_level, x, network, nested, offsets)
  bind <- function(part) as.list(do.call(rbind, lapply(levels, `[[`, part)))
  edges <- which(!is.na(index[network$from] + index[network$to]))
  edges <- edges[order(-edge_sizes(network)[edges])]
  if (length(edges) > max_edges) edges <- spread_over(edges, max_edges)
  held <- !is.na(index)
  list(
    groups = bind("groups"), ties = bind("ties"), first = offsets[own],
    leaf = offsets[ncol(nested)] + nested[held, ncol(nested)],
    main = main[held],
    edges = list(
      from = index[network$from[edges]], to = index[network$to[edges]],
      weight = if (!is.null(network$count)) signif(network$count[edges], 4)
    )
  )
}

#' @param level Integer, a column of `nested`.
#' @param offsets Integer vector: the groups before each level, and after the last.
#' @return A list of the data frames `groups`, and `ties` between those of one parent.
#' @noRd
report_level <- function(level, x, network, nested, offsets) {
  group <- nested[, level]
  count <- diff(offsets)[level]
  number <- seq_len(count)
  parent <- if (level > 1) offsets[level - 1] + nested[match(number, group), level - 1] else 0L
  links <- edges_between(group, network)
  groups <- data.frame(
    title = paste0("Group ", number, " of level ", attr(nested, "depth")[level]), mark = number,
    community = NA_integer_, parent = replace(parent, is.na(parent), 0L),
    size = tabulate(group, count), edge_balance(links, count),
    colour = rep_len(community_palette, count), support = NA_real_, about = ""
  )
  if (level == attr(nested, "own")) groups <- own_groups(groups, x)
  none <- if (are_modules(x)) "In no module" else "In no community"
  groups[count, c("title", "mark", "colour")] <- list(none, NA, no_community)
  ties <- links[links$from != links$to & groups$parent[links$from] == groups$parent[links$to], ]
  ties <- ties[is_strongest(ties, 5), ]
  ties[c("from", "to")] <- ties[c("from", "to")] + offsets[level]
  list(groups = groups, ties = ties)
}

# The level of the result's own communities, of which more is known.
own_groups <- function(groups, x) {
  own <- seq_len(x$k)
  groups$title <- paste("Community", groups$mark)
  groups$title[own] <- community_headings(x)
  groups$community[own] <- own
  groups$colour[own] <- cover_colours(x)
  groups$about[own] <- vapply(first_marks(x, 5, describe_marks), toString, "")
  groups$support[own] <- round(x$support, 2)
  groups
}
