#' Scores of pairs from what is observed near them
#'
#' `?epm_scores` defines the scores and gives their costs. None depends on the pair's own
#' state. Only those of a directed network depend on the order of its two nodes.
#'
#' @param network An `epm_network`.
#' @param pairs List of `from` and `to`, integer vectors of positions.
#' @param columns Character vector of scores; only the families that they are in are worked out.
#' @param threads Integer.
#' @return A numeric matrix, one row a pair and one named column a score.
#' @noRd
local_scores <- function(network, pairs, columns = local_score_names(network),
                         threads = resolve_threads()) {
  if (network_kind(network) == "two-mode") pairs <- canonical_pairs(network, pairs$from, pairs$to)
  parts <- lapply(score_families(network), function(family) {
    wanted <- intersect(columns, family$names)
    if (length(wanted) > 0) family$score(network, pairs, wanted, threads)
  })
  do.call(cbind, parts)[, columns, drop = FALSE]
}

local_score_names <- function(network) {
  unlist(lapply(score_families(network), `[[`, "names"), use.names = FALSE)
}

#' The families of scores that suit a network
#'
#' @return A list of lists of the scores' `names` and a function to `score` with. It takes the
#'   arguments of `local_scores()`, and gives at least the columns that it is asked for.
#' @noRd
score_families <- function(network) {
  kind <- network_kind(network)
  family <- function(names, score) list(list(names = names, score = score))
  c(
    if (kind == "two-mode") {
      c(family(two_mode_names(), two_mode_scores), family("path_allocation", path_allocation))
    } else {
      family(c(undirected_names(), if (kind == "directed") "from_is_high"), undirected_scores)
    },
    if (kind == "directed") {
      c(family(paste0("arc_", two_mode_names()), arc_scores), family(turn_names, turn_scores))
    },
    if (!is.null(network$count)) family(weight_score_names(kind), weight_scores),
    if (!is.null(network[["attributes"]])) family(attribute_score_names(), attribute_scores),
    if (!is.null(network[["context"]])) family(context_score_names(network), context_scores)
  )
}

undirected_names <- function() setdiff(cpp_local_score_names(), "from_is_high")

undirected_scores <- function(network, pairs, columns, threads) {
  places <- match(columns, cpp_local_score_names())
  scores <- native(cpp_local_scores(skeleton(network), pairs$from, pairs$to, places, threads))
  colnames(scores) <- columns
  scores
}

# Two modes have no triangles, and what tells a pair's ends apart is their mode, not their degree.
two_mode_names <- function() {
  names <- grep(
    "^common|allocation|^denied|^triangles|^gaps|^closure", undirected_names(),
    invert = TRUE, value = TRUE
  )
  sub("_high$", "_to", sub("_low$", "_from", names))
}

two_mode_scores <- function(network, pairs, columns, threads) {
  stem <- sub("_(from|to)$", "", columns)
  sided <- stem != columns
  low <- paste0(stem, ifelse(sided, "_low", ""))
  high <- paste0(stem, ifelse(sided, "_high", ""))
  by_degree <- undirected_scores(network, pairs, unique(c(low, high, "from_is_high")), threads)
  is_from <- endsWith(columns, "_from")
  turned <- by_degree[, "from_is_high"] == 1
  scores <- by_degree[, ifelse(is_from, low, high), drop = FALSE]
  scores[turned, ] <- by_degree[turned, ifelse(is_from, high, low)]
  `colnames<-`(scores, columns)
}

# An arc is an edge between two modes: the nodes as senders, and the nodes as receivers.
arc_scores <- function(network, pairs, columns, threads) {
  n <- network$n
  sides <- list(
    n = 2L * n, from = network$from, to = network$to + n, missing_from = network$missing_from,
    missing_to = network$missing_to + n
  )
  arcs <- list(from = pairs$from, to = pairs$to + n)
  `colnames<-`(two_mode_scores(sides, arcs, sub("^arc_", "", columns), threads), columns)
}

#' A network's edges and missing pairs alone, with any direction dropped
#'
#' @param network An `epm_network`.
#' @return A list. A pair is missing in it if it has no arc, and is unknown in either direction.
#' @noRd
skeleton <- function(network) {
  plain <- unclass(network)[c("n", "from", "to", "missing_from", "missing_to")]
  plain$type <- network[["type"]]
  if (network_kind(network) != "directed") {
    return(plain)
  }
  plain[c("from", "to")] <- group_pairs(plain, plain$from, plain$to)[c("from", "to")]
  unknown <- group_pairs(plain, plain$missing_from, plain$missing_to)
  plain[c("missing_from", "missing_to")] <- only_non_edges(plain, unknown$from, unknown$to)
  plain
}

#' Put first the end of each pair that has the higher degree, or else that is of the first mode
#'
#' @return A list of `from` and `to`.
#' @noRd
busier_first <- function(network, pairs, threads) {
  if (network_kind(network) == "two-mode") {
    return(pairs)
  }
  kept <- undirected_scores(network, pairs, "from_is_high", threads)[, 1] == 1
  turn_pairs(pairs, which(!kept))
}

#' @param turned Integer vector, the places of the pairs to turn round.
#' @noRd
turn_pairs <- function(pairs, turned = seq_along(pairs$from)) {
  list(
    from = replace(pairs$from, turned, pairs$to[turned]),
    to = replace(pairs$to, turned, pairs$from[turned])
  )
}
