# The communities of a network with layers, time or signs: where each is, and how it changes. The
# groups that all layers and slices share are given. `place` is "layer" or "time" throughout.

#' Communities in layers, through time and across signs
#'
#' What [epm_communities()] adds for a network from [epm_network()].
#'
#' It first finds the groups that all layers and slices share. Groups count as one community
#' wherever they link to each other about as densely as within themselves, and a group as several
#' wherever its parts do not. Through time, single
#' nodes may also move. A change has to explain the edges better than chance could, so a network
#' that does not change has none. All of this reads positive edges only, and no weights.
#'
#' With `layer` or `time`, the result has the communities there, under the same numbers. Some may
#' then be empty. Groups that merge in time go on under the number of the largest. A part that
#' splits off, and in a layer any set of nodes that is not a shared group, gets a number of
#' its own after theirs.
#'
#' @section Fields:
#' * `activity`: a row for each `community` in each layer or slice, or with both in each of both.
#'   It has its `size` in nodes that are not absent; the `edges` within it, the number `expected`
#'   there from its members' degrees alone, and those `leaving` it; and whether it is `active`.
#' * `similarity`, with layers: for layers `a` and `b`, the Jaccard index of their `edges`, and the
#'   correlation of their `structure`, the edges between groups beyond what degrees explain.
#' * `tracks`, with time: an integer matrix of each node's community (rows) in each slice (columns).
#'   `track_probability` has how sure each entry is. A node stays with its own group unless it is
#'   elsewhere at odds of 20 to 1 in some slice of its time away.
#' * `movers`: each change of a node's community. It has the `node`, the `time` of the first slice
#'   after the change, `from`, `to`, and its `cause`: `"move"`, or the event that it is part of.
#' * `events`: the `time`, the `event` and its `community`. That is a `"birth"` or a `"death"`, a
#'   `"merge"` into the `other` community, or a `"split"` from it, of so many `nodes`. Slices from
#'   which all its members are `absent` make no event.
#' * `alliances`, with signs: the `positive` and `negative` edges `from` one community `to` another
#'   or itself. Their `stance` is `"allied"` or `"opposed"` where they are more positive or more
#'   negative than the network as a whole, at a false discovery rate of 0.05, and else `"neutral"`.
#'   That test counts a pair of nodes once for each sign, however many edges it has.
#' @seealso `plot(x, "alluvial")` in [plot.epm_communities()].
#' @examples
#' set.seed(1)
#' slice <- function(between) igraph::sample_sbm(40, diag(0.4 - between, 2) + between, c(20, 20))
#' slices <- lapply(c(0.01, 0.01, 0.01, 0.01, 0.4), slice)
#' fit <- epm_fit(epm_network(slices, time = TRUE), iter = 200, chains = 1)
#' epm_communities(fit)$events
#' epm_communities(fit, time = 5)$sizes
#' @name epm_changes
NULL

#' @param found An `epm_communities` of the whole fit.
#' @param fit A checked `epm_fit`.
#' @param layer,time The user's.
#' @return An `epm_communities`.
#' @noRd
with_views <- function(found, fit, layer = NULL, time = NULL, threads = resolve_threads()) {
  network <- fit$network
  asked <- resolve_view(network, layer, time, future = FALSE)
  is_asked <- length(unlist(asked)) > 0
  if (found$method != "merged" && is_asked) {
    abort("`layer` and `time` need `method = \"merged\"`, not ", describe_value(found$method), ".")
  }
  if (!has_ties(network) || found$method != "merged") {
    return(found)
  }
  followed <- follow_groups(fit, unname(found$membership), found$k, threads)
  tables <- view_tables(network, followed, asked)
  if (is_asked) found <- communities_in_view(found, fit, followed, asked)
  found[names(tables)] <- tables
  found
}

#' @param groups Integer vector, each node's group in the whole network.
#' @param k Number of groups.
#' @return A list of the `groups`, the positive `ties`, and with layers or time the `labels`: each
#'   node's community (rows) in each slice, or without time in each layer. With time it has their
#'   `probability` too.
#' @noRd
follow_groups <- function(fit, groups, k, threads) {
  network <- fit$network
  followed <- list(groups = groups, ties = rows_of(network$ties, network$ties$sign > 0))
  place <- c("time", "layer")[c(!is.null(network[["times"]]), !is.null(network[["layers"]]))][1]
  if (is.na(place)) {
    return(followed)
  }
  parts <- divide_groups(fit, followed$ties, groups, k, place, threads)
  if (place == "time") {
    followed[c("labels", "probability")] <- follow_nodes(network, followed$ties, parts, fit$seed)
  } else {
    followed$labels <- number_unions(parts$joined, parts$parent, k)[parts$groups, , drop = FALSE]
  }
  followed
}

#' Divide the groups that are several in some layer or stretch of time, and one elsewhere
#'
#' @param ties Data frame of the network's positive ties.
#' @return A list: each node's part, as `groups`; the `parent` group of each part, where the largest
#'   part of a group has its number; and where they are `joined`, as from `join_groups()`.
#' @noRd
divide_groups <- function(fit, ties, groups, k, place, threads) {
  network <- fit$network
  places <- if (place == "time") count_slices(network) else count_layers(network)
  stretches <- if (place == "time") network$regimes else places
  stretch <- (ties[[place]] - 1) %/% (places / stretches)
  parent <- seq_len(k)
  for (rows in if (stretches > 1) split(seq_along(stretch), stretch)) {
    fit$network <- with_edges_of(
      network, data.frame(rows_of(ties[c("from", "to")], rows), count = 1)
    )
    fit$network[c(tie_fields, "attributes")] <- NULL
    own <- merged_communities(fit, NULL, threads)$membership
    parts <- parts_within(groups, replace(own, node_degrees(fit$network) == 0, NA))
    tried <- with_parts(groups, parts, length(parent))
    joined <- join_groups(ties, tried, length(parent) + length(parts), place, places)
    within <- groups[vapply(parts, `[`, 0L, 1)]
    kept <- rowSums(
      joined[length(parent) + seq_along(parts), , drop = FALSE] == joined[within, , drop = FALSE]
    ) > 0
    groups <- with_parts(groups, parts[kept], length(parent))
    parent <- c(parent, parent[within[kept]])
  }
  list(
    groups = groups, parent = parent,
    joined = join_groups(ties, groups, length(parent), place, places)
  )
}

#' @param groups,finer Integer vectors, two partitions. `finer` may have `NA`.
#' @return A list of vectors of nodes: the communities of `finer` that lie mostly in one group, cut
#'   to that group, but for each group's largest.
#' @noRd
parts_within <- function(groups, finer) {
  parts <- lapply(unname(split(seq_along(finer), finer)), function(nodes) {
    home <- sort(groups[nodes])[ceiling(length(nodes) / 2)]
    inside <- nodes[groups[nodes] == home]
    if (length(inside) > length(nodes) / 2) inside
  })
  parts <- Filter(length, parts[order(-lengths(parts))])
  parts[duplicated(groups[vapply(parts, `[`, 0L, 1)])]
}

with_parts <- function(groups, parts, k) {
  replace(groups, unlist(parts), k + rep(seq_along(parts), lengths(parts)))
}

#' @param followed List, from `follow_groups()`.
#' @param asked List, from `resolve_view()`.
#' @return A named list of the fields that apply.
#' @noRd
view_tables <- function(network, followed, asked) {
  ties <- followed$ties
  tracks <- if (!is.null(network[["times"]])) followed
  shown <- (is.null(asked$layer) | network$ties$layer %in% asked$layer) &
    (is.null(asked$time) | network$ties$time %in% asked$time)
  c(
    if (!is.null(followed$labels)) list(activity = activity_table(network, ties, followed$labels)),
    if (count_layers(network) > 1) {
      list(similarity = layer_similarity(network, ties, followed$groups))
    },
    if (!is.null(tracks)) change_tables(network, ties, tracks),
    if (isTRUE(network[["signed"]])) {
      list(
        alliances = alliance_table(network, rows_of(network$ties, shown), followed$groups, tracks)
      )
    }
  )
}

#' @param ties Data frame of a network's positive ties.
#' @param parts List, from `divide_groups()`.
#' @param seed Integer.
#' @return A list of two matrices of nodes by slices: `community`, and its `probability`.
#' @noRd
follow_nodes <- function(network, ties, parts, seed) {
  cells <- as.double(network$n) * count_slices(network)
  check_memory(60 * cells, "Following every node through every slice", "Give a larger `width`.")
  ties <- tie_onsets(network, ties)
  sweeps <- clamp(4e7 / (cells + 10 * nrow(ties)), 30, 400)
  # Odds of 20 to 1, as for every other change.
  tracks <- native(cpp_follow_nodes(ties, parts$groups, parts$joined, sweeps, 20 / 21, seed))
  tracks <- lapply(tracks, matrix, network$n)
  # A node that no edge ever puts at home has not moved. The two models only disagree about it.
  home <- parts$joined[parts$groups, , drop = FALSE]
  ends <- cbind(c(ties$from, ties$to), rep(ties$time, 2))
  met <- tracks$community[cbind(c(ties$to, ties$from), ends[, 2])]
  at_home <- ends[tracks$community[ends] == home[ends] & met == home[ends], 1]
  undone <- tracks$community != home & !seq_len(network$n) %in% at_home
  tracks$community[undone] <- home[undone]
  tracks$probability[undone] <- 1 - tracks$probability[undone]
  tracks
}

# A tie that lasts, or is in several layers or both directions, is one piece of evidence. Counted
# each time, one lasting tie to an outsider would look like a move.
tie_onsets <- function(network, ties) {
  cell <- cell_number(network, pair_places(group_pairs(list(), ties$from, ties$to)), ties$time)
  rows_of(ties, !duplicated(cell) & !(cell - 1) %in% cell)
}

#' The likeliest stretches in which something holds, by the Viterbi algorithm
#'
#' @param evidence Numeric matrix of log likelihood ratios, one row a case and one column a place.
#' @param cost Number, the log odds against each change; or between layers, which have no order,
#'   against each layer in which it holds.
#' @return A logical matrix.
#' @noRd
likely_stretches <- function(evidence, cost, place) {
  if (place == "layer") {
    return(evidence > cost)
  }
  # The lead of the best path that ends with it holding, over the best that does not.
  lead <- evidence
  for (t in seq_len(ncol(lead))[-1]) lead[, t] <- lead[, t] + pmin(pmax(lead[, t - 1], -cost), cost)
  holds <- lead > 0
  for (t in rev(seq_len(ncol(lead) - 1))) {
    holds[, t] <- lead[, t] > ifelse(holds[, t + 1], -cost, cost)
  }
  holds
}

# Odds of 20 to 1 against any chance finding among so many.
cost_of_change <- function(cases) log(20 * max(cases, 1))

#' Which groups are one community in which places
#'
#' @param places Number of layers or slices.
#' @return An integer matrix of groups by places: the largest group of those that it is joined to.
#' @noRd
join_groups <- function(ties, groups, k, place, places) {
  joined <- matrix(seq_len(k), k, places)
  sizes <- tabulate(groups, k)
  repeat {
    pairs <- joinable_pairs(ties, groups, joined, place)
    busy <- logical(k)
    for (p in seq_along(pairs$a)) {
      ends <- c(pairs$a[p], pairs$b[p])
      if (any(busy[ends])) next
      busy[ends] <- TRUE
      ends <- ends[order(-sizes[ends])]
      where <- which(pairs$where[p, ])
      joined[, where][joined[, where] == ends[2]] <- ends[1]
    }
    if (!any(busy)) {
      return(joined)
    }
  }
}

#' @param joined Matrix, as `join_groups()` returns.
#' @return A list of the communities `a` and `b`, the surest first, and a logical matrix of `where`
#'   they are one. Somewhere else they must be clearly two, as they were found to be.
#' @noRd
joinable_pairs <- function(ties, groups, joined, place) {
  k <- nrow(joined)
  at <- ties[[place]]
  ends <- lapply(ties[c("from", "to")], function(node) joined[cbind(groups[node], at)])
  within <- ends$from == ends$to
  inside <- matrix(tabulate(ends$from[within] + k * (at[within] - 1L), length(joined)), k)
  pairs <- group_pairs(list(), ends$from[!within], ends$to[!within])
  between <- Matrix::sparseMatrix(
    pair_places(pairs), at[!within],
    x = rep(1, sum(!within)), dims = c(length(pairs$from), ncol(joined))
  )
  cost <- cost_of_change(prod(dim(between)))
  # No edge between two communities says more than log(3) for their being one.
  open <- which(Matrix::rowSums(between) * log(3) > cost)
  a <- pairs$from[open]
  b <- pairs$to[open]
  evidence <- joining_evidence(
    inside[a, , drop = FALSE], inside[b, , drop = FALSE], as.matrix(between[open, , drop = FALSE])
  )
  both <- joined[a, , drop = FALSE] == a & joined[b, , drop = FALSE] == b
  where <- likely_stretches(evidence, cost, place) & both
  gain <- rowSums(evidence * where)
  apart <- rowSums(!both) > 0 | -rowSums(evidence * !where) > cost
  found <- which(gain > cost & apart)
  found <- found[order(-gain[found])]
  list(a = a[found], b = b[found], where = where[found, , drop = FALSE])
}

#' @param first,second,between Matrices of the edges within two communities, and between them.
#' @return The log likelihood ratio of their linking to each other as densely as within themselves,
#'   against a third as densely.
#' @noRd
joining_evidence <- function(first, second, between) {
  edges <- first + second + between
  share <- (first + between / 2) / pmax(edges, 1)
  crossing <- 2 * share * (1 - share)
  between * log(3) + edges * log1p(-2 / 3 * crossing)
}

#' Number the sets of parts that are joined, so that one number is one set of nodes in every layer
#'
#' @param parent Integer vector, the group that each part is of. Whole groups keep their numbers.
#' @noRd
number_unions <- function(joined, parent, k) {
  sets_of <- function(into) stats::ave(as.character(seq_along(into)), into, FUN = toString)
  sets <- apply(joined, 2, sets_of)
  matrix(match(sets, unique(c(sets_of(parent)[seq_len(k)], sets))), nrow(joined))
}

#' The result for one layer or slice
#'
#' @param found An `epm_communities` of the whole fit.
#' @inheritParams view_tables
#' @noRd
communities_in_view <- function(found, fit, followed, asked) {
  view <- network_view(fit$network, asked$layer, asked$time, 1L, with_absent = FALSE)
  column <- asked[[if (is.null(fit$network[["times"]])) "layer" else "time"]]
  membership <- if (is.null(column)) followed$groups else followed$labels[, column]
  k <- max(followed$labels, found$k)
  own <- found$shares$community == found$membership[found$shares$position]
  probability <- found$shares$probability[own]
  if (!is.null(asked$time)) probability <- followed$probability[, column]
  if (length(view$from) == 0) view$empty <- TRUE else view <- with_amounts(view, fit$family)
  ends <- list(from = membership[view$from], to = membership[view$to])
  pairs <- do.call(cpp_group_pairs, community_pairs(view, ends$from, ends$to))
  parts <- list(
    membership = membership,
    shares = list(
      position = seq_len(view$n), community = membership, share = rep(1, view$n),
      probability = probability
    ),
    edges = c(ends, list(probability = probability[view$from] * probability[view$to])),
    interactions = list(
      from = pairs$from, to = pairs$to, variance = numeric(length(pairs$from)),
      edges = sum_by(edge_sizes(view), pair_places(pairs), length(pairs$from))
    )
  )
  fit$network <- view
  result <- new_communities(parts, probability > 0, NULL, fit, "merged", found$draws)
  result$cover <- c(result$cover, rep(list(integer()), k - result$k))
  result[c("k", "sizes", "crossing")] <- list(k, tabulate(membership, k), logical(k))
  result$support <- found[["support"]][seq_len(k)]
  result
}
