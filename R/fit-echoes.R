# What a pair itself adds to its rate in one strand: src/data/strand.h calls each source an echo.
# The sources are, in order: the share of recent slices in which the pair had a tie, over several
# spans; the same of the reverse arc; and whether it has a tie in each earlier strand. Since none
# depends on the tie that it explains, the likelihood is exact.

#' @param network An `epm_network` with ties.
#' @return A data frame with a row for each source in the past: the `decay` of a tie's weight from
#'   one slice to the next, and whether it is the `reverse` arc's.
#' @noRd
past_sources <- function(network) {
  slices <- count_slices(network)
  spans <- if (slices > 1) 4^(0:ceiling(log(slices - 1, 4) - 1e-9)) else numeric()
  reverse <- if (network_kind(network) == "directed") spans[min(2, length(spans))]
  data.frame(
    decay = 1 - 1 / c(spans, reverse), reverse = seq_along(c(spans, reverse)) > length(spans)
  )
}

#' A network's ties, sorted for looking up
#'
#' @return A list: the `pair` (among the edges) and the `strand` of each tie; the ties `of` each
#'   strand, by pair and slice; and the ties in the `order` of their sorted `cells`.
#' @noRd
index_ties <- function(network) {
  ties <- network$ties
  pair <- match_edges(network, ties$from, ties$to)
  strand <- tie_strands(network)
  cells <- cell_number(network, pair, ties$time)
  order <- order(cells, method = "radix")
  of <- split(order, factor(strand[order], seq_len(nrow(network_strands(network)))))
  list(pair = pair, strand = strand, of = unname(of), order = order, cells = cells[order])
}

# The slice after the last has a number too.
cell_number <- function(network, pair, time) (pair - 1) * (count_slices(network) + 1) + time

#' @param index List, from `index_ties()`.
#' @param pair,time Integer vectors: places among the edges, or `NA`, and slices.
#' @return A list: each `cell`, once for every `strand` in which it has a tie.
#' @noRd
ties_in_cells <- function(network, index, pair, time) {
  cell <- which(!is.na(pair))
  asked <- cell_number(network, pair[cell], time[cell])
  before <- findInterval(asked, index$cells, left.open = TRUE)
  count <- findInterval(asked, index$cells) - before
  list(cell = rep(cell, count), strand = index$strand[index$order[sequence(count, before + 1L)]])
}

#' The echoes in some cells of a strand, where a cell is a pair in a slice
#'
#' @param strand Integer.
#' @param from,to,time Integer vectors of one length.
#' @return A list of `cell`, `source` and `size`, for the sizes above 0.
#' @noRd
echo_terms <- function(network, index, strand, from, to, time) {
  past <- past_sources(network)
  pair <- match_edges(network, from, to)
  terms <- lapply(seq_len(nrow(past)), function(source) {
    of <- if (past$reverse[source]) match_edges(network, to, from) else pair
    size <- recent_share(network, index, strand, of, time, past$decay[source])
    cell <- which(size > 0)
    list(cell = cell, source = rep(source, length(cell)), size = size[cell])
  })
  found <- ties_in_cells(network, index, pair, time)
  found <- lapply(found, `[`, found$strand < strand)
  earlier <- list(
    cell = found$cell, source = nrow(past) + found$strand, size = rep(1, length(found$cell))
  )
  do.call(Map, c(list(c), terms, list(earlier)))
}

# The sum of the weights of the slices before `time`.
total_weight <- function(decay, time) (1 - decay^(time - 1)) / (1 - decay)

recent_share <- function(network, index, strand, pair, time, decay) {
  ties <- index$of[[strand]]
  own <- index$pair[ties]
  when <- network$ties$time[ties]
  running <- rep(1, length(ties))
  for (at in split(seq_along(own), sequence(rle(own)$lengths))[-1]) {
    running[at] <- 1 + running[at - 1] * decay^(when[at] - when[at - 1])
  }
  last <- findInterval(cell_number(network, pair, time - 1), cell_number(network, own, when))
  found <- which(c(0L, own)[last + 1] == pair)
  last <- last[found]
  share <- running[last] * decay^(time[found] - 1 - when[last]) / total_weight(decay, time[found])
  replace(numeric(length(pair)), found, share)
}

#' @return A numeric vector: for each source, the sum of its sizes over all observed cells.
#' @noRd
echo_exposure <- function(network, index, strand) {
  slices <- count_slices(network)
  ties <- tabulate(network$ties$time[index$of[[strand]]], slices)
  past <- vapply(past_sources(network)$decay, function(decay) {
    running <- stats::filter(ties, decay, "recursive")
    sum(running[-slices] / total_weight(decay, 2:slices))
  }, 0)
  total <- c(past, lengths(index$of)[seq_len(strand - 1)])
  cells <- hidden_cells(network, network_strands(network)$layer[strand])
  hidden <- echo_terms(network, index, strand, cells$from, cells$to, cells$time)
  lost <- vapply(split(hidden$size, factor(hidden$source, seq_along(total))), sum, 0)
  pmax(total - unname(lost), 0)
}

#' @param layer Integer.
#' @return A data frame of the `from`, `to` and `time` of the layer's unknown cells, among the pairs
#'   that have a tie anywhere, either way. No other has an echo.
#' @noRd
hidden_cells <- function(network, layer) {
  none <- data.frame(from = integer(), to = integer(), time = integer())
  if (length(network$missing_from) + nrow(network$gaps) + nrow(network$absent) == 0) {
    return(none)
  }
  pairs <- group_pairs(network, c(network$from, network$to), c(network$to, network$from))
  always <- which(is_hidden(network, pairs$from, pairs$to, layer, NA))
  slices <- count_slices(network)
  gaps <- slice_rows(network$gaps, layer)
  absent <- slice_rows(network$absent, layer)
  number <- function(table) pair_number(network, table$from, table$to)
  of_node <- split(
    rep(seq_along(pairs$from), 2), factor(c(pairs$from, pairs$to), seq_len(network$n))
  )
  away <- of_node[absent$node]
  cells <- data.frame(
    pair = c(
      rep(always, slices), match(number(gaps), number(pairs)), unlist(away, use.names = FALSE)
    ),
    time = c(
      rep(seq_len(slices), each = length(always)), gaps$time, rep(absent$time, lengths(away))
    )
  )
  cells <- distinct_rows(rows_of(cells, !is.na(cells$pair)))
  data.frame(from = pairs$from[cells$pair], to = pairs$to[cells$pair], time = cells$time)
}

# The rows of `gaps` or `absent` that are about one slice of this layer.
slice_rows <- function(table, layer) {
  rows_of(table, table$layer %in% c(layer, NA) & !is.na(table$time))
}

#' A network as the sampler gets it
#'
#' @param network An `epm_network`.
#' @return A list. With ties it has `strands`, as src/glue_observations.cpp reads them.
#' @noRd
sampled_network <- function(network) {
  sampled <- network
  sampled$attributes <- sampled_attributes(network)
  sampled$amount <- sampled_amounts(network)
  if (has_ties(network)) {
    index <- index_ties(network)
    sampled[tie_fields] <- NULL
    sampled$strands <- lapply(seq_along(index$of), sampled_strand, network, index)
  }
  sampled
}

sampled_strand <- function(strand, network, index) {
  layer <- network_strands(network)$layer[strand]
  ties <- rows_of(network$ties, index$of[[strand]])
  pair <- index$pair[index$of[[strand]]]
  distinct <- unique(pair)
  away <- which(is_absent(network, seq_len(network$n), layer, NA))
  gaps <- rows_of(network$gaps, network$gaps$layer %in% layer & is.na(network$gaps$time))
  missing <- group_pairs(
    network, c(network$missing_from, gaps$from), c(network$missing_to, gaps$to)
  )
  present <- !missing$from %in% away & !missing$to %in% away
  list(
    n = network$n, directed = network[["directed"]], type = network[["type"]],
    from = network$from[distinct], to = network$to[distinct],
    missing_from = missing$from[present], missing_to = missing$to[present], away = away,
    slices = count_slices(network), regimes = network[["regimes"]] %||% 1L,
    ties = list(
      pair = match(pair, distinct), slice = ties$time, count = ties[["count"]],
      amount = sampled_amounts(network, ties)
    ),
    echoes = c(
      echo_terms(network, index, strand, ties$from, ties$to, ties$time),
      list(exposure = echo_exposure(network, index, strand))
    ),
    gaps = slice_rows(network$gaps, layer), absent = slice_rows(network$absent, layer)
  )
}
