# Local scores from the rest of a network with layers or time: its other layers and other slices.
#
# A *context* is a list of the whole `network`, a `task` of the stack and a slice, its `time`.
# No score reads a tie in the task's own layer and slice, nor, in a forecast, in a later slice.

# How much a slice counts beside the next nearer one.
context_decays <- c(adjacent = 0, recent = 0.5, lasting = 0.85, ever = 1)

#' The ties that a context may read, and their weights from each point of view
#'
#' @param context List.
#' @return A named list of numeric vectors, each with a weight for every tie of the network.
#' @noRd
context_weights <- function(context) {
  network <- context$network
  task <- context$task
  ties <- network$ties
  lag <- context$time - seq_len(count_slices(network))
  other_slices <- if (task$kind == "forecast") lag > 0 else lag != 0
  decayed <- function(decay) {
    weights <- ifelse(other_slices, decay^(abs(lag) - 1), 0)
    (weights / max(sum(weights), 1))[ties$time]
  }
  own <- in_layer(ties, task$layer)
  in_time <- if (count_slices(network) > 1) {
    views <- lapply(context_decays, function(decay) own * decayed(decay))
    if (!is.null(ties[["count"]])) {
      views$heavy <- views$recent * log1p(ties$count / stats::median(ties$count[views$ever > 0]))
      views$heavy[views$ever == 0] <- 0
    }
    views
  }
  now <- if (task$kind == "forecast") decayed(context_decays[["recent"]]) else lag[ties$time] == 0
  in_layers <- lapply(task$others, function(layer) now * (ties$layer == layer))
  names(in_layers) <- sprintf("layer%d", task$others)
  pooled <- if (length(task$others) > 1) list(layers = now * (!own) / (count_layers(network) - 1))
  c(in_time, in_layers, pooled)
}

in_layer <- function(ties, layer) layer == 0 | ties$layer == layer

#' @param network An `epm_network` with ties.
#' @param weights Numeric vector, one a tie.
#' @return The plain network of the ties whose weight is above 0, with their sums as its `count`.
#' @noRd
weighted_view <- function(network, weights) {
  ties <- rows_of(network$ties[c("from", "to")], weights > 0)
  ties$count <- weights[weights > 0]
  view <- with_edges_of(network, ties)
  view[tie_fields] <- NULL
  view
}

context_score_names <- function(view) {
  of_each <- c(
    "pair_allocation", if (network_kind(view) == "directed") "pair_reverse_allocation",
    "near_weight_first", "near_weight_second", "near_weight_walks", "near_allocation"
  )
  sources <- names(context_weights(without_rows(view$context)))
  c(
    "pair_elsewhere", "pair_unknown", outer(of_each, sources, paste, sep = "_"),
    if (count_slices(view$context$network) > 1) history_names
  )
}

without_rows <- function(context) {
  context$network$ties <- rows_of(context$network$ties, integer())
  context
}

context_scores <- function(view, pairs, columns, threads) {
  context <- view$context
  if (network_kind(view) == "undirected") pairs <- busier_first(view, pairs, threads)
  elsewhere <- is_observed_edge(tied_elsewhere(context), pairs$from, pairs$to)
  weights <- context_weights(context)
  sources <- lapply(weights, function(weights) {
    source_scores(weighted_view(context$network, weights), pairs, threads)
  })
  history <- if (!is.null(weights[["ever"]])) pair_history(context, weights$ever > 0, pairs)
  scores <- do.call(cbind, c(list(elsewhere, unknown_share(context, pairs)), sources))
  `colnames<-`(cbind(scores, history), context_score_names(view))
}

history_names <- c("pair_slices", "pair_nearest", "pair_normalised_slices")

#' @param readable Logical vector, one a tie.
#' @return A matrix: each pair's number of those ties, how many slices away the nearest is, and
#'   their number over the distance of the farthest, which tells a new habit from a rare one.
#' @noRd
pair_history <- function(context, readable, pairs) {
  network <- context$network
  ties <- rows_of(network$ties, readable)
  away <- abs(context$time - ties$time)
  sorted <- order(away)
  pair <- match_edges(network, ties$from, ties$to)[sorted]
  asked <- match_edges(network, pairs$from, pairs$to)
  count <- tabulate(pair, length(network$from))[asked]
  nearest <- away[sorted][match(asked, pair)]
  farthest <- rev(away[sorted])[match(asked, rev(pair))]
  history <- cbind(count, nearest, count / farthest)
  replace(history, is.na(history), 0)
}

tied_elsewhere <- function(context) {
  weighted_view(context$network, Reduce(`+`, context_weights(context)))
}

# Of the pair's other layers; and 1 only if it is unknown in all layers and slices.
unknown_share <- function(context, pairs) {
  network <- context$network
  hidden <- lapply(context$task$others, function(layer) {
    is_hidden(network, pairs$from, pairs$to, layer, context$time)
  })
  share <- Reduce(`+`, hidden, 0) / max(length(hidden) + (count_slices(network) > 1), 1)
  pmax(share, is_missing_pair(network, pairs$from, pairs$to))
}

#' @param source An `epm_network`, from `weighted_view()`.
#' @return A matrix: the pair's weight and its reverse's, each end's other weights, and two sums
#'   over the shortest walks between them.
#' @noRd
source_scores <- function(source, pairs, threads) {
  kind <- network_kind(source)
  own <- edge_weights(source, pairs$from, pairs$to)
  along <- edge_step(source, source$count)
  back <- Matrix::t(along)
  sent <- Matrix::colSums(along)
  received <- Matrix::colSums(back)
  either <- if (kind == "directed") along + back else along
  spread <- 1 / pmax(Matrix::colSums(either), 1)
  walks <- function(step) {
    middle <- if (kind == "two-mode") damped(either, node_degrees(source))
    walk_sums(step, middle, either, pairs, threads)
  }
  cbind(
    own, if (kind == "directed") edge_weights(source, pairs$to, pairs$from),
    pmax(sent[pairs$from] - own, 0), pmax(received[pairs$to] - own, 0),
    walks(either), walks(arriving(either, spread))
  )
}

edge_weights <- function(network, from, to) {
  c(0, network$count)[match(match_edges(network, from, to), seq_along(network$from), 0L) + 1L]
}

# Pairs with a tie in another layer or slice, as a source for `sample_non_edges()`.
pairs_elsewhere <- function(context, draws) {
  known <- tied_elsewhere(context)
  if (length(known$from) == 0) {
    return(NULL)
  }
  pair <- one_of(length(known$from), draws)
  list(
    from = known$from[pair], to = known$to[pair],
    slope = c(pair_elsewhere = length(pair) / length(known$from))
  )
}
