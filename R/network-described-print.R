#' @export
print.epm_network <- function(x, ...) {
  counts <- !is.null(x[["count"]])
  require_intact(is_valid_network(x, counts), "network", "x")
  family <- x[["family"]] %||% if (counts) "weighted" else "binary"
  columns <- x[["attributes"]]$size
  writeLines(c(
    paste0(
      "A ", toString(setdiff(c(family, network_kind(x)), "undirected")), " network of ",
      toString(c(
        count_of(x$n, "node"), count_of(count_ties(x), "edge"),
        if (!is.null(columns)) count_of(columns, "attribute column"),
        if (length(x$missing_from) > 0) count_of(length(x$missing_from), "missing pair")
      ))
    ),
    describe_ties(x)
  ))
  invisible(x)
}

#' @param network An `epm_network`.
#' @return A character vector of lines on its layers, time and signs, if it has any.
#' @noRd
describe_ties <- function(network) {
  if (!has_ties(network)) {
    return(character())
  }
  ties <- network$ties
  line <- function(title, ...) {
    strwrap(
      paste0(...), 79, initial = format(paste0("  ", title, ":"), width = 14),
      prefix = strrep(" ", 14)
    )
  }
  layers <- network[["layers"]]
  unknown <- c(
    if (nrow(network$gaps) > 0) paste(count_of(nrow(network$gaps), "pair"), "in a layer or slice"),
    if (nrow(network$absent) > 0) count_of(nrow(network$absent), "absence")
  )
  c(
    if (!is.null(layers)) {
      sizes <- paste0(layers, " (", format_count(tabulate(ties$layer, length(layers))), ")")
      more <- if (length(sizes) > 10) paste(format_count(length(sizes) - 10), "more")
      line("Layers", toString(c(utils::head(sizes, 10), more)))
    },
    if (!is.null(network[["times"]])) {
      labels <- slice_labels(network)
      sizes <- unique(format_count(range(tabulate(ties$time, length(labels)))))
      line(
        "Time", count_of(length(labels), "slice"), " of ", paste(sizes, collapse = " to "),
        " edges, starting at ",
        toString(if (length(labels) > 3) c(labels[1:2], "...", labels[length(labels)]) else labels)
      )
    },
    if (isTRUE(network[["signed"]])) {
      line(
        "Signs", format_count(sum(ties$sign > 0)), " positive, ", format_count(sum(ties$sign < 0)),
        " negative"
      )
    },
    if (length(unknown) > 0) line("Unknown", toString(unknown))
  )
}

#' @export
as.data.frame.epm_network <- function(x, ...) {
  edges <- x[["ties"]] %||% x
  labels <- node_labels(x)
  list2DF(c(list(from = labels[edges$from], to = labels[edges$to]), edge_columns(x)))
}

#' @return A list of whichever of `layer`, `time`, `sign` and `weight` the edges have.
#' @noRd
edge_columns <- function(network) {
  edges <- network[["ties"]] %||% network
  Filter(Negate(is.null), list(
    layer = network[["layers"]][edges[["layer"]]], time = network[["times"]][edges[["time"]]],
    sign = if (isTRUE(network[["signed"]])) edges$sign, weight = edges[["count"]]
  ))
}

#' @return An igraph graph with an edge for each tie, and its `edge_columns()`.
#' @noRd
ties_graph <- function(network) {
  graph <- new_graph(
    network$n, network$names, network$ties$from, network$ties$to,
    directed = network_kind(network) == "directed", type = network[["type"]]
  )
  igraph::edge_attr(graph) <- edge_columns(network)
  graph
}
