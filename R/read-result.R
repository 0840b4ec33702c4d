# From a file's listing to the graph that epm_read() returns.
#
# A reader may add to a listing its `node_attributes` and `edge_attributes`, both named lists, and
# the `line` of each edge. A weight of `NA` marks a pair as unknown.

#' @param listing List, from `new_listing()`.
#' @param apart List, from `requested_apart()`.
#' @param kind,file Strings.
#' @return An igraph graph.
#' @noRd
listing_graph <- function(listing, apart, kind, file) {
  listing <- choose_apart(listing, apart, file)
  if (kind == "directed" && isFALSE(listing$directed)) {
    # conform_listing() is about to add the arcs back, in this order.
    arcs <- take_edges(listing, c(seq_along(listing$from), which(listing$from != listing$to)))
    listing[c("edge_attributes", "apart")] <- arcs[c("edge_attributes", "apart")]
  }
  if (length(apart) == 0) listing <- unknown_weights_as_missing(listing)
  listing <- conform_listing(listing, kind, file)
  edges <- if (length(apart) == 0) merge_edges(listing, file) else separate_edges(listing, file)
  network <- edges$network
  graph <- attributed_graph(network, c(edges$apart, edge_amounts(listing, edges, file)))

  attributes <- listing$node_attributes
  # Columns that share no node can later be fitted as two modes.
  if (listing$by_id) attributes$type <- listing$type %||% attributes[["type"]]
  if (nrow(edges$missing) > 0) {
    # Names, unlike positions, still hold in a subgraph, and their copy outlasts a renaming.
    attributes$name <- attributes$missing_key <- as.character(node_labels(network))
    edges$missing[1:2] <- lapply(edges$missing[1:2], function(i) attributes$name[i])
    graph$missing_pairs <- edges$missing
  }
  if (length(attributes) > 0) {
    igraph::vertex_attr(graph) <- utils::modifyList(igraph::vertex_attr(graph), attributes)
  }
  graph
}

#' @param network An `epm_network`.
#' @param values Named list of edge attributes.
#' @noRd
attributed_graph <- function(network, values) {
  network["count"] <- list(values[["weight"]])
  if (all(names(values) == "weight")) {
    return(network_graph(network))
  }
  # Only this setter keeps a date's class. It is slow where the nodes have names, so those follow.
  names <- network$names
  network["names"] <- list(NULL)
  graph <- network_graph(network)
  igraph::edge_attr(graph) <- values
  if (is.null(names)) graph else igraph::set_vertex_attr(graph, "name", value = names)
}

#' @param listing List, from `new_listing()`.
#' @param index Integer or logical vector, some of its edges.
#' @noRd
take_edges <- function(listing, index) {
  for (name in c("from", "to", "weight", "line")) listing[name] <- list(listing[[name]][index])
  for (name in c("edge_attributes", "apart")) listing[[name]] <- lapply(listing[[name]], `[`, index)
  listing
}

# Where relations are merged, a tie in one outweighs a gap in another.
unknown_weights_as_missing <- function(listing) {
  if (!anyNA(listing$weight)) {
    return(listing)
  }
  unknown <- is.na(listing$weight)
  arc <- (listing$from - 1) * listing$n + listing$to
  open <- unknown & listing$from != listing$to & !arc %in% arc[!unknown & listing$weight != 0]
  listing$missing_from <- c(listing$missing_from, listing$from[open])
  listing$missing_to <- c(listing$missing_to, listing$to[open])
  take_edges(listing, !unknown)
}

#' One edge a pair
#'
#' @param listing List, from `conform_listing()`.
#' @param file String.
#' @return A list of the `network`; a data frame of its `missing` pairs; and, if the listed edges
#'   have attributes, the `place` of each among the network's, or `NA`.
#' @noRd
merge_edges <- function(listing, file) {
  network <- listing_network(listing, "weighted", NULL, file)
  place <- if (length(listing$edge_attributes) > 0) {
    replace(match_edges(network, listing$from, listing$to), which(listing$weight == 0), NA)
  }
  missing <- data.frame(from = network$missing_from, to = network$missing_to)
  list(network = network, missing = missing, place = place)
}

#' One edge for each layer, time and sign of a pair
#'
#' @inheritParams merge_edges
#' @return As `merge_edges()`, and `apart`, the layer, time and sign of each edge.
#' @noRd
separate_edges <- function(listing, file) {
  network <- hide_pairs(new_network(listing, file), listing$missing_from, listing$missing_to)
  weight <- listing$weight %||% rep(1, length(listing$from))
  is_loop <- listing$from == listing$to
  rows <- which(!is_loop & !is.na(weight) & weight != 0)
  check_across_modes(network, listing$from[rows], listing$to[rows], file)
  group <- number_groups(c(listing$apart, list(pair_number(network, listing$from, listing$to))))
  place <- match(group[rows], sort(unique(group[rows])))
  first <- match(seq_len(max(place, 0)), place)
  again <- which(duplicated(place))
  network[c("from", "to")] <- canonical_pairs(
    network, listing$from[rows[first]], listing$to[rows[first]]
  )
  check_has_edges(network, file)
  if (!is.null(listing$note)) inform("`", file, "` ", listing$note)
  report_simplified(sum(is_loop), sum(weight[!is_loop] %in% 0), length(again), file)
  network$count <- add_weights(
    list(first = first, again = again, again_of = place[again]), listing$from[rows], weight[rows],
    isTRUE(listing$directed), file
  )
  gaps <- which(!is_loop & is.na(weight) & !group %in% group[rows])
  list(
    network = network, missing = list_gaps(listing, network, gaps[!duplicated(group[gaps])]),
    place = replace(rep(NA, length(weight)), rows, place),
    apart = lapply(listing$apart, `[`, rows[first])
  )
}

# Rows that agree in all columns share a number. Text is ordered as it came, and the rest by size.
number_groups <- function(columns) {
  rank <- function(x) match(x, if (is.character(x)) unique(x) else sort(unique(x), na.last = TRUE))
  ranks <- lapply(columns, function(x) rank(unclass(x)))
  Reduce(function(group, x) rank((group - 1) * as.double(max(x, 0)) + x), ranks)
}

#' @param listing List, from `conform_listing()`.
#' @param network An `epm_network`, with the pairs that are unknown everywhere.
#' @param gaps Integer vector of the listed pairs that are unknown in their own layer or time.
#' @noRd
list_gaps <- function(listing, network, gaps) {
  if (length(gaps) == 0) {
    return(data.frame(from = network$missing_from, to = network$missing_to))
  }
  where <- listing$apart[names(listing$apart) != "sign"]
  pairs <- canonical_pairs(network, listing$from[gaps], listing$to[gaps])
  as.data.frame(c(pairs, lapply(where, `[`, gaps)))
}

#' The weights, and the other numbers that a weighted family could take for them
#'
#' @param listing List, from `conform_listing()`.
#' @param edges List, from `merge_edges()`.
#' @param file String.
#' @return A named list of edge attributes.
#' @noRd
edge_amounts <- function(listing, edges, file) {
  attributes <- as.list(listing$edge_attributes)
  # NetworkX numbers a pair's parallel edges in `key`.
  amounts <- are_numeric(attributes) & !describes_edges(names(attributes)) &
    names(attributes) != "key"
  listed <- which(!is.na(edges$place))
  amounts <- lapply(attributes[amounts], function(x) {
    as.vector(rowsum(replace(x, is.na(x), 1)[listed], edges$place[listed]))
  })
  # A count of repeats under the name `weight` would hide those numbers.
  unweighted <- is.null(listing$weight) && length(amounts) > 0
  merged <- length(listed) > length(edges$network$from)
  if (length(amounts) > 0) report_amounts(names(amounts), unweighted, merged, file)
  count <- edges$network$count
  c(if (!unweighted && any(count != 1)) list(weight = count), amounts)
}

report_amounts <- function(names, unweighted, merged, file) {
  advice <- if (length(names) == 1) {
    " A weighted `family` takes them as the weights."
  } else {
    " To model one of them, copy it to `weight`."
  }
  if (unweighted || merged) {
    inform(
      "In `", file, "`, the edges keep their numbers ", list_names(names, 10),
      if (merged) ", added up where edges were merged", ".", if (unweighted) advice
    )
  }
}
