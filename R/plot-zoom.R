# Pictures of a part of the network: one community, the groups inside it, or a node's surroundings.

max_zoomed_nodes <- 1000

#' The network or a part of it, with likely links dashed
#'
#' @param x A checked `epm_communities`.
#' @param labels,layout,community,node,steps,links,label_by As in [plot.epm_fit()].
#' @return A ggplot.
#' @noRd
plot_nodes <- function(x, ..., labels = NULL, layout = NULL, community = NULL, node = NULL,
                       steps = 1, links = NULL, label_by = NULL) {
  check_no_dots(...)
  if (!is.null(label_by)) x$network$shown_names <- new_shown_names(x$network, label_by, "label_by")
  links <- resolve_links(links, x$network)
  zoom <- zoomed_nodes(x, community, node, check_whole(steps, "steps"), links)
  if (is.null(zoom) && x$vcount > max_drawn_nodes) {
    note <- paste(count_of(x$vcount, "node"), "are too many to draw one by one.")
    return(plot_community_graph(x, notes = note))
  }
  named <- labelled_nodes(x, labels, zoom$nodes)
  if (!is.null(layout)) layout <- check_layout(layout, x$vcount)
  if (is.null(zoom)) {
    return(plot_network(x, named, layout, links))
  }
  place <- function(nodes) match(nodes, zoom$nodes)
  plot_network(
    part_of(x, zoom$nodes), stats::na.omit(place(named)), layout[zoom$nodes, , drop = FALSE],
    links = list(from = place(links$from), to = place(links$to)), centre = place(zoom$centre),
    notes = zoom$note
  )
}

#' @param links List from `resolve_links()`, or `NULL`.
#' @return `NULL` for the whole network. Else a list of the `nodes` to draw, the most important
#'   first, a `note` for the caption and any nodes at the `centre`.
#' @noRd
zoomed_nodes <- function(x, community, node, steps, links) {
  if (!is.null(community) && !is.null(node)) abort("Give `community` or `node`, not both.")
  network <- x$network
  by_degree <- function(nodes) nodes[order(-node_degrees(network)[nodes])]
  if (!is.null(community)) {
    chosen <- zoomed_communities(x, community)
    nodes <- by_degree(union(unlist(x$cover[chosen]), which(x$membership %in% chosen)))
    zoom <- list(note = paste0("All who belong to ", toString(community_headings(x)[chosen]), "."))
  } else if (!is.null(node)) {
    centre <- unique(resolve_nodes(network, node, "node"))
    if (length(centre) == 0) abort_argument("node", "one or more nodes, or NULL", node)
    beside <- function(pairs, nodes) {
      c(pairs$to[pairs$from %in% nodes], pairs$from[pairs$to %in% nodes])
    }
    near <- centre
    for (step in seq_len(min(steps, network$n))) {
      near <- union(near, by_degree(beside(network, near)))
    }
    nodes <- unique(c(centre, beside(links, centre), near))
    zoom <- list(centre = centre, note = paste0(
      "Within ", count_of(steps, "step"), " of ", toString(short_labels(network, centre)),
      " (ringed)."
    ))
  } else {
    return(NULL)
  }
  if (length(nodes) > max_zoomed_nodes) {
    zoom$note <- paste(
      zoom$note, "The", format_count(max_zoomed_nodes), "best connected of",
      count_of(length(nodes), "node"), "are drawn."
    )
  }
  c(zoom, list(nodes = utils::head(nodes, max_zoomed_nodes)))
}

zoomed_communities <- function(x, community) {
  chosen <- unique(resolve_communities(x, community, "community"))
  if (length(chosen) == 0 || !all(chosen %in% live_communities(x))) {
    abort_argument("community", "one or more that have members, or NULL", community)
  }
  chosen
}

#' As much of a result as the pictures read, for some of its nodes. Colours and numbers are kept.
#'
#' @param nodes Integer vector of positions.
#' @noRd
part_of <- function(x, nodes) {
  network <- x$network
  place <- match(seq_len(network$n), nodes)
  edges <- which(!is.na(place[network$from] + place[network$to]))
  shares <- x$shares[!is.na(place[x$shares$position]), ]
  shares$position <- place[shares$position]
  membership <- x$membership[nodes]
  list(
    network = list(
      n = length(nodes), shown_names = as.character(shown_names(network))[nodes],
      from = place[network$from[edges]], to = place[network$to[edges]],
      count = network$count[edges], amount = network[["amount"]][edges],
      directed = network[["directed"]], type = network[["type"]][nodes]
    ),
    vcount = length(nodes), k = x$k, method = x$method, membership = membership,
    sizes = tabulate(membership, x$k), crossing = FALSE, shares = shares, edges = x$edges[edges, ],
    cover = lapply(x$cover, function(members) place[members][!is.na(place[members])]),
    attributes = x[["attributes"]], community_names = community_names(x), colours = cover_colours(x)
  )
}

#' The communities as discs, or the groups of the next level inside some
#'
#' @inheritParams plot_nodes
#' @noRd
plot_groups <- function(x, ..., community = NULL) {
  check_no_dots(...)
  if (is.null(community)) {
    return(plot_community_graph(x))
  }
  chosen <- zoomed_communities(x, community)
  nodes <- which(x$membership %in% chosen & node_memberships(x) > 0)
  nested <- nested_groups(x)
  counts <- apply(nested[nodes, , drop = FALSE], 2, function(group) length(unique(group)))
  level <- match(TRUE, counts > length(chosen))
  heading <- toString(community_headings(x)[chosen])
  if (is.na(level)) {
    picture <- plot_nodes(x, community = community)
    note <- "No smaller groups were found inside, so its nodes are drawn."
    return(picture + ggplot2::labs(caption = wrap_notes(c(picture$labels$caption, note))))
  }
  group <- nested[nodes, level]
  k <- max(group)
  children <- list(
    network = part_of(x, nodes)$network, vcount = length(nodes), k = k, method = x$method,
    membership = group, sizes = tabulate(group, k),
    cover = unname(split(seq_along(nodes), factor(group, seq_len(k))))
  )
  plot_community_graph(children, notes = paste0(
    "The groups inside ", heading, ", with their numbers at level ", attr(nested, "depth")[level],
    ". Edges that leave it are not counted."
  ))
}

#' Plot a fit's communities, finding the likely links that a zoomed picture shows
#'
#' @param fit A checked `epm_fit`.
#' @param type String.
#' @param k,communities,links As in [plot.epm_fit()].
#' @noRd
plot_fit_communities <- function(fit, type, ..., k = NULL, communities = NULL, links = NULL) {
  x <- own_communities(fit, communities %||% epm_communities(fit, k = k))
  if (type != "network" && is.null(links)) {
    return(plot(x, type, ...))
  }
  zoom <- list(...)[c("node", "community")]
  if (!is.null(zoom[[2]])) zoomed_communities(x, zoom[[2]])
  if (!is.null(zoom[[1]])) resolve_nodes(fit$network, zoom[[1]], "node")
  links <- links %||% if (!is.null(unlist(zoom))) 5
  links <- given_links(links, fit, nodes = zoom[[1]], within = zoom[[2]], communities = x)
  plot(x, type, ..., links = links)
}
