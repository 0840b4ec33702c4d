# A network with layers, time or signs is its flattened network, and beside it:
#
# layers:    their names
# times:     the start of each slice, with `time_end`, where the last ends, and `regimes`
# signed:    TRUE
# ties:      `from`, `to`, `layer`, `time`, `sign` and any `count` of each edge, where it is seen
# gaps:      `from`, `to`, `layer` and `time` of pairs that are unknown there, with NA for all
# absent:    `node`, `layer` and `time`, likewise
#
# Throughout, `network` is an `epm_network`; `from` and `to` are integer vectors of positions; and
# `layer` and `time` are positions too, which are 1 where the network has none.

has_ties <- function(network) !is.null(network[["ties"]])

count_layers <- function(network) max(length(network[["layers"]]), 1L)

count_slices <- function(network) max(length(network[["times"]]), 1L)

count_ties <- function(network) length((network[["ties"]] %||% network)$from)

tie_fields <- c("layers", "times", "time_end", "regimes", "signed", "ties", "gaps", "absent")

#' @return A data frame of the `layer` and `sign` of each strand, which is one layer with one sign.
#' @noRd
network_strands <- function(network) {
  signs <- c(1L, if (isTRUE(network[["signed"]])) -1L)
  data.frame(layer = rep(seq_len(count_layers(network)), each = length(signs)), sign = signs)
}

count_relations <- function(network) nrow(network_strands(network)) * (network[["regimes"]] %||% 1L)

#' @return An integer vector, the strand of each tie.
#' @noRd
tie_strands <- function(network) {
  ties <- network$ties
  if (isTRUE(network[["signed"]])) 2L * ties$layer - (ties$sign > 0L) else ties$layer
}

#' @param table Data frame.
#' @param rows Logical or integer vector.
#' @noRd
rows_of <- function(table, rows) list2DF(lapply(table, `[`, rows))

#' @param grouped List, from `group_pairs()`.
#' @return An integer vector: for each pair as it was listed, its place among the distinct ones.
#' @noRd
pair_places <- function(grouped) {
  places <- integer(length(grouped$first) + length(grouped$again))
  places[c(grouped$first, grouped$again)] <- c(seq_along(grouped$first), grouped$again_of)
  places
}

#' Make some ties the network's edges: each pair once, with its weights added
#'
#' @param ties Data frame, as a network's.
#' @noRd
with_edges_of <- function(network, ties) {
  pairs <- group_pairs(network, ties$from, ties$to)
  count <- if (!is.null(ties[["count"]])) as.vector(rowsum(ties$count, pair_places(pairs)))
  network[c("from", "to", "count")] <- list(pairs$from, pairs$to, count)
  without_amounts(network)
}

with_ties <- function(network, ties) {
  network$ties <- ties
  with_edges_of(network, ties)
}

#' Is each pair unknown in its layer and slice?
#'
#' @param layer,time Integer vectors, recycled. `NA` asks whether it was declared so for all.
#' @return A logical vector.
#' @noRd
is_hidden <- function(network, from, to, layer = 1L, time = 1L) {
  hidden <- is_missing_pair(network, from, to) | is_absent(network, from, layer, time) |
    is_absent(network, to, layer, time)
  gaps <- network[["gaps"]]
  if (NROW(gaps) == 0) {
    return(hidden)
  }
  listed <- pair_number(network, gaps$from, gaps$to)
  hidden | is_listed(network, gaps, listed, pair_number(network, from, to), layer, time)
}

is_absent <- function(network, node, layer, time) {
  absent <- network[["absent"]]
  if (NROW(absent) == 0) {
    return(logical(length(node)))
  }
  is_listed(network, absent, absent$node, node, layer, time)
}

#' @param table Data frame with a `layer` and a `time`, either of which may be `NA` for all.
#' @param listed,asked Numeric vectors: what each row of `table` is about, and what is looked up.
#' @noRd
is_listed <- function(network, table, listed, asked, layer, time) {
  things <- unique(listed)
  key <- function(thing, layer, time) {
    place <- replace(layer, is.na(layer), 0L) * (count_slices(network) + 2) +
      replace(time, is.na(time), 0L)
    place * length(things) + thing
  }
  keys <- key(match(listed, things), table$layer, table$time)
  asked <- match(asked, things)
  has <- function(layer, time) key(asked, layer, time) %in% keys
  has(layer, time) | has(NA, time) | has(layer, NA) | has(NA, NA)
}

#' Make pairs unknown in a layer or a slice, and forget their ties there
#'
#' @param layer,time Integer vectors, recycled, with `NA` for all.
#' @noRd
hide_ties <- function(network, from, to, layer = NA, time = NA) {
  if (length(from) == 0) {
    return(network)
  }
  gaps <- data.frame(canonical_pairs(network, from, to), places_of(network, layer, time))
  everywhere <- is.na(gaps$layer) & is.na(gaps$time)
  network <- hide_pairs(network, gaps$from[everywhere], gaps$to[everywhere])
  if (all(everywhere)) {
    return(network)
  }
  network$gaps <- distinct_rows(rbind(network$gaps, rows_of(gaps, !everywhere)))
  check_limit(nrow(network$gaps), max_pairs, "missing pair", "missing")
  without_hidden_ties(network)
}

# The only layer, or the only slice, is all of them.
places_of <- function(network, layer, time) {
  list(
    layer = if (count_layers(network) > 1) as.integer(layer) else NA_integer_,
    time = if (count_slices(network) > 1) as.integer(time) else NA_integer_
  )
}

distinct_rows <- function(table) {
  table <- rows_of(table, do.call(order, c(unname(table), method = "radix")))
  differs <- lapply(table, function(x) diff(replace(x, is.na(x), 0L)) != 0)
  rows_of(table, c(nrow(table) > 0, Reduce(`|`, differs))[seq_len(nrow(table))])
}

without_hidden_ties <- function(network) {
  ties <- network$ties
  hidden <- is_hidden(network, ties$from, ties$to, ties$layer, ties$time)
  with_ties(network, rows_of(ties, !hidden))
}

#' @param slices Whole number of first slices to keep.
#' @noRd
first_slices <- function(network, slices) {
  if (slices >= count_slices(network)) {
    return(network)
  }
  network$time_end <- network$times[slices + 1]
  network$times <- network$times[seq_len(slices)]
  network$regimes <- min(network$regimes, as.integer(slices))
  for (field in c("ties", "gaps", "absent")) {
    time <- network[[field]]$time
    network[[field]] <- rows_of(network[[field]], is.na(time) | time <= slices)
  }
  with_ties(network, network$ties)
}

#' Some layers, slices and signs as a plain network
#'
#' @param layer,time,sign Integer vectors, or `NULL` for all.
#' @param with_absent Logical: list every pair of an absent node as missing?
#' @return An `epm_network`, whose missing pairs are those unknown in all that it covers.
#' @noRd
network_view <- function(network, layer = NULL, time = NULL, sign = NULL, with_absent = TRUE) {
  if (!has_ties(network)) {
    return(network)
  }
  ties <- network$ties
  among <- function(values, wanted) if (is.null(wanted)) TRUE else values %in% wanted
  kept <- among(ties$layer, layer) & among(ties$time, time) & among(ties$sign, sign)
  view <- with_edges_of(network, rows_of(ties, rep_len(kept, nrow(ties))))
  view[tie_fields] <- NULL
  unknown <- unknown_in(network, layer, time)
  away <- if (with_absent) unknown$absent else integer()
  check_memory(
    60 * length(away) * as.double(network$n), "Listing the pairs of absent nodes",
    "Declare fewer nodes `absent`."
  )
  from <- c(unknown$from, rep(away, each = network$n))
  to <- c(unknown$to, rep.int(seq_len(network$n), length(away)))
  possible <- is_possible_pair(network, from, to)
  back <- possible & seq_along(from) > length(unknown$from)
  hide_pairs(view, c(from[possible], to[back]), c(to[possible], from[back]))
}

#' @param layer,time Integer vectors, or `NULL` for all.
#' @return A list of the gaps `from` and `to`, and the nodes that are `absent`, in all of those.
#' @noRd
unknown_in <- function(network, layer, time) {
  pairs <- group_pairs(network, network$gaps$from, network$gaps$to)[c("from", "to")]
  absent <- sort(unique(network$absent$node))
  for (l in layer %||% seq_len(count_layers(network))) {
    for (t in time %||% seq_len(count_slices(network))) {
      if (length(pairs$from) > 0) {
        pairs <- lapply(pairs, `[`, is_hidden(network, pairs$from, pairs$to, l, t))
      }
      absent <- absent[is_absent(network, absent, l, t)]
    }
  }
  c(pairs, list(absent = absent))
}

#' A network as a list of relations over its nodes
#'
#' @param slices Logical: is each slice a relation? Otherwise a layer's slices are pooled, and a
#'   binary edge weighs as many slices as it is in.
#' @return A list with an element for each layer and sign: a list of `from`, `to`, any `weight`,
#'   `ordered`, `missing` (a list of `from` and `to`), the `absent` nodes, and its `layer`, `time`
#'   and `sign` as users know them, or `NA`.
#' @noRd
network_relations <- function(network, slices = FALSE) {
  strands <- network_strands(network)
  # Pooling must not lose how often a pair was linked.
  if (!slices && count_slices(network) > 1 && is.null(network$count)) network$ties$count <- 1
  times <- if (slices && !is.null(network[["times"]])) seq_along(network$times) else list(NULL)
  relation <- function(strand, time) {
    layer <- strands$layer[strand]
    view <- network_view(network, layer, time, strands$sign[strand], with_absent = FALSE)
    list(
      from = view$from, to = view$to, weight = view$count,
      ordered = network_kind(network) != "undirected",
      missing = list(from = view$missing_from, to = view$missing_to),
      absent = if (has_ties(network)) unknown_in(network, layer, time)$absent else integer(),
      layer = network[["layers"]][layer] %||% NA, time = network[["times"]][time] %0% NA,
      sign = if (isTRUE(network[["signed"]])) strands$sign[strand] else NA
    )
  }
  Map(relation, rep(seq_len(nrow(strands)), each = length(times)), times)
}

#' @param network An `epm_network` that is otherwise valid.
#' @return A logical: are its ties whole, or absent?
#' @noRd
has_valid_ties <- function(network) {
  if (!has_ties(network)) {
    return(!any(tie_fields %in% names(network)))
  }
  are_places <- function(table) {
    is.data.frame(table) && are_indices(table$layer[!is.na(table$layer)], count_layers(network)) &&
      are_indices(table$time[!is.na(table$time)], count_slices(network))
  }
  ties <- network$ties
  all(vapply(network[c("ties", "gaps", "absent")], are_places, NA)) && isTRUE(all(
    !anyNA(ties), are_node_pairs(network, ties$from, ties$to),
    are_node_pairs(network, network$gaps$from, network$gaps$to),
    are_indices(network$absent$node, network$n),
    is.integer(ties$sign), ties$sign %in% network_strands(network)$sign,
    is.null(ties[["count"]]) == is.null(network$count),
    is.null(network[["layers"]]) || is.character(network$layers),
    is.null(network[["times"]]) || has_valid_times(network)
  ))
}

#' @param feature,arg Strings: what cannot take ties, and the argument that has them.
#' @return The network.
#' @noRd
refuse_ties <- function(network, feature, arg) {
  if (has_ties(network)) {
    abort(
      feature, " cannot take layers, time or signs, which `", arg, "` has. Give it one layer or ",
      "slice, or all edges as one plain network."
    )
  }
  network
}
