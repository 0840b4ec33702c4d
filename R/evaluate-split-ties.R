# Splits of a network with layers, time or signs. Each layer is split as a plain network is, and
# time is split at a slice, so that the test is the future.

#' @param network An `epm_network` with ties.
#' @param protocol List from `split_protocol()`, perhaps with the `slices` to test.
#' @param seed Integer.
#' @return As `split_network()`. The `test` also has each pair's `layer` and `time`, and any `sign`.
#' @noRd
split_ties <- function(network, protocol, seed) {
  slices <- protocol$slices %||% future_slices(network, protocol$holdout)
  places <- expand.grid(layer = seq_len(count_layers(network)), time = slices)
  seeds <- more_seeds(nrow(places), seed, stream = 0)
  timed <- count_slices(network) > 1
  parts <- Map(places$layer, places$time, seeds, f = function(layer, time, seed) {
    view <- network_view(network, layer, time)
    part <- draw_split(view, if (timed) replace(protocol, "holdout", 1) else protocol, seed)
    size <- length(part$test$from)
    part$test <- list2DF(c(part$test, list(layer = rep(layer, size), time = rep(time, size))))
    part
  })
  test <- do.call(rbind, lapply(parts, `[[`, "test"))
  train <- if (timed) {
    first_slices(network, slices[1] - 1L)
  } else if (protocol$what == "pairs") {
    hide_ties(network, test$from, test$to, test$layer)
  } else {
    hidden <- cell_key(network, network$ties) %in% cell_key(network, test)
    with_ties(network, rows_of(network$ties, !hidden))
  }
  check_split_sizes(sum(test$edge), sum(!test$edge), sum(test$edge) + length(train$from), protocol)
  if (isTRUE(network[["signed"]])) test$sign <- cell_signs(network, test)
  weights <- vapply(parts, `[[`, 0, "non_edge_weight")
  tested <- vapply(parts, function(part) sum(!part$test$edge), 0)
  list(train = train, test = test, non_edge_weight = stats::weighted.mean(weights, tested))
}

#' @param holdout Number, a share of the slices.
#' @return An integer vector: the last slices, at least one and never all; or the only one.
#' @noRd
future_slices <- function(network, holdout) {
  slices <- count_slices(network)
  utils::tail(seq_len(slices), clamp(round(holdout * slices), 1, slices - 1))
}

#' @param cells Data frame of `from`, `to`, `layer` and `time`, whose pairs are canonical.
#' @return A number for each, which is `NA` if the pair has no tie anywhere.
#' @noRd
cell_key <- function(network, cells) {
  place <- (cells$time - 1) * count_layers(network) + cells$layer
  match_edges(network, cells$from, cells$to) + length(network$from) * (place - 1)
}

# NA where there is no edge, or one of each sign.
cell_signs <- function(network, cells) {
  ties <- cell_key(network, network$ties)
  has <- function(sign) cell_key(network, cells) %in% ties[network$ties$sign == sign]
  c(-1L, NA, 1L)[2L + has(1L) - has(-1L)]
}

#' @param cells List of `from` and `to`, and perhaps `layer` and `time`, as positions.
#' @param network An `epm_network`.
#' @return A data frame of them as the user names them, with only the places that the network has.
#' @noRd
labelled_cells <- function(cells, network) {
  labels <- node_labels(network)
  table <- data.frame(from = labels[cells$from], to = labels[cells$to])
  table$layer <- network[["layers"]][cells[["layer"]]]
  table$time <- network[["times"]][cells[["time"]]]
  table
}

# The pairs that are unknown everywhere, with NA for their places, and then the gaps.
unknown_cells_of <- function(network) {
  nowhere <- rep(NA_integer_, length(network$missing_from))
  pairs <- list(from = network$missing_from, to = network$missing_to)
  rbind(data.frame(pairs, layer = nowhere, time = nowhere), network[["gaps"]])
}
