# The objects of statnet, networkDynamic and multinet, for epm_network().

#' @param x A `network`.
#' @return An igraph graph with its nodes, edges, edge attributes and missing pairs.
#' @noRd
statnet_graph <- function(x) {
  parts <- if (inherits(x, "networkLite")) network_lite_parts(x) else network_parts(x, "x")
  unknown <- parts$attributes[["na"]] %in% TRUE | logical(length(parts$from))
  listing <- described_listing(parts$about, parts$from, parts$to, NULL, unknown, "x")
  graph <- new_graph(
    listing$n, listing$names, listing$from, listing$to,
    directed = isTRUE(listing$directed), type = listing$type
  )
  igraph::edge_attr(graph) <- lapply(
    parts$attributes[names(parts$attributes) != "na"], `[`, !unknown
  )
  if (any(unknown)) {
    names <- listing$names %||% as.character(seq_len(listing$n))
    graph <- igraph::set_vertex_attr(graph, "missing_key", value = names)
    graph$missing_pairs <- data.frame(
      from = names[listing$missing_from], to = names[listing$missing_to]
    )
  }
  graph
}

#' A networkDynamic's edges in each slice that their spells touch, and its absent nodes
#'
#' @inheritParams described_edges
#' @noRd
dynamic_edges <- function(x, roles, family, width) {
  check_installed("network", "A network of class <networkDynamic>")
  edges <- Filter(function(edge) !is.null(edge) && !isTRUE(edge$atl[["na"]]), x$mel)
  spells <- function(items) {
    active <- lapply(items, function(item) item[["active"]] %||% cbind(-Inf, Inf))
    all <- do.call(rbind, c(list(matrix(0, 0, 2)), active))
    list(
      of = rep(seq_along(active), vapply(active, nrow, 0L)), onset = all[, 1], terminus = all[, 2]
    )
  }
  ties <- spells(lapply(edges, `[[`, "atl"))
  observed <- x$gal$net.obs.period
  breaks <- spell_breaks(ties, unlist(observed$observations), width)
  roles$time <- NULL
  x$mel <- lapply(x$mel, function(edge) {
    if (!is.null(edge)) edge$atl <- edge$atl[!grepl("(^|\\.)active$", names(edge$atl))]
    edge
  })
  listing <- edges_with_roles(statnet_graph(x), roles, family, "undirected")

  touched <- touched_slices(ties, breaks)
  for (field in c("from", "to", "weight", "layer", "sign")) {
    if (!is.null(listing[[field]])) listing[[field]] <- listing[[field]][touched$of]
  }
  listing$time <- breaks[touched$slice]
  listing$breaks <- breaks
  listing$unit <- NULL
  present <- matrix(FALSE, listing$n, length(breaks) - 1)
  present[do.call(cbind, touched_slices(spells(x$val), breaks))] <- TRUE
  away <- which(!present, arr.ind = TRUE)
  listing$absent <- distinct_rows(
    data.frame(node = away[, 1], layer = rep(NA_integer_, nrow(away)), time = away[, 2])
  )
  listing
}

#' @param spells List of `onset` and `terminus`.
#' @param observed Numeric vector, the ends of the periods of observation, or `NULL`.
#' @noRd
spell_breaks <- function(spells, observed, width) {
  finite <- function(x) x[is.finite(x)]
  starts <- finite(c(spells$onset, min(observed, Inf)))
  ends <- finite(c(spells$terminus, observed))
  if (length(starts) == 0) {
    abort("`x` is a networkDynamic with no finite time. Give it to epm_fit() as a plain network.")
  }
  breaks <- slice_breaks(c(starts, ends), width)
  # A spell leaves out its terminus, so a slice that starts at the last one is empty.
  last <- length(breaks) - 1
  if (last > 1 && breaks[last] >= max(starts, ends) && breaks[last] > max(starts)) {
    breaks <- breaks[seq_len(last)]
  }
  breaks
}

#' @return A list: what each spell is `of`, once for each `slice` that it touches.
#' @noRd
touched_slices <- function(spells, breaks) {
  first <- findInterval(spells$onset, breaks)
  last <- pmax(findInterval(spells$terminus, breaks, left.open = TRUE), first)
  first <- pmax(first, 1L)
  count <- pmax(pmin(last, length(breaks) - 1L) - first + 1L, 0L)
  check_limit(sum(as.double(count)), max_pairs, "edge", "x")
  list(of = rep(spells$of, count), slice = sequence(count, first))
}

is_multinet <- function(x) inherits(x, "Rcpp_RMLNetwork")

#' All that is asked of multinet, whose objects are pointers
#'
#' It needs igraph 2.2, so it cannot be suggested, and whoever has such an object has it. The tests
#' start from what it returned, in fixtures/other-packages.R.
#'
#' @param x A multinet object.
#' @noRd
multinet_tables <- function(x) {
  check_installed("multinet", "A multilayer network of multinet")
  ask <- function(name, ...) getExportedValue("multinet", name)(x, ...)
  list(
    edges = ask("edges_ml", attributes = TRUE), actors = ask("actors_ml", attributes = TRUE),
    layers = ask("layers_ml")
  )
}

#' @param tables List, from `multinet_tables()`.
#' @return A data frame of the actors, in the order of the nodes, with their attributes.
#' @noRd
multinet_actors <- function(tables) {
  actors <- as.data.frame(tables$actors, check.names = FALSE)
  # multinet has no missing value for text.
  actors[-1] <- lapply(actors[-1], function(x) replace(x, x %in% c("NA", ""), NA))
  rows_of(actors, order_labels(actors[[1]]))
}

#' @param kind String.
#' @return An igraph graph of the actors, whose edges have a `layer`. Both keep their attributes.
#' @noRd
multinet_graph <- function(tables, kind = "undirected") {
  edges <- as.data.frame(tables$edges, check.names = FALSE)
  across <- edges$from_layer != edges$to_layer
  if (any(across)) {
    inform("In `x`, dropped ", count_of(sum(across), "edge"), " between layers.")
    edges <- rows_of(edges, !across)
  }
  arcs <- kind == "directed" || all(edges$dir == 1)
  if (arcs) {
    back <- rows_of(edges, edges$dir == 0)
    back[c("from_actor", "to_actor")] <- back[c("to_actor", "from_actor")]
    edges <- rbind(edges, back)
  }
  actors <- multinet_actors(tables)
  names <- actors[[1]]
  graph <- new_graph(
    length(names), names, match(edges$from_actor, names), match(edges$to_actor, names),
    directed = arcs
  )
  own <- setdiff(names(edges), c("from_actor", "from_layer", "to_actor", "to_layer", "dir"))
  layer <- factor(edges$from_layer, sort_labels(tables$layers))
  # A layer that has no weights is listed with NaN.
  for (name in own[is_weight_name(own)]) {
    edges[[name]][!layer %in% layer[!is.na(edges[[name]])]] <- 1
  }
  igraph::vertex_attr(graph) <- c(list(name = names), actors[-1])
  igraph::edge_attr(graph) <- c(as.list(edges[own]), list(layer = layer))
  graph
}
