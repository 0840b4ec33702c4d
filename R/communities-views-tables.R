# The tables of ?epm_changes. `ties` are a network's positive ties, and `labels` is a matrix of each
# node's community in each slice, or without time in each layer.

#' @param ties Data frame with a `place` for each tie.
#' @param labels Integer matrix of nodes by places.
#' @param present Logical matrix like it.
#' @param place String, `"layer"` or `"time"`.
#' @return A list of matrices of communities by places: `size`, `edges`, `expected`, `leaving` and
#'   `active`.
#' @noRd
community_activity <- function(ties, labels, present, place) {
  k <- max(labels)
  count <- function(label, at) matrix(tabulate(label + k * (at - 1L), k * ncol(labels)), k)
  at <- ties[[place]]
  from <- labels[cbind(ties$from, at)]
  to <- labels[cbind(ties$to, at)]
  size <- count(labels[present], col(labels)[present])
  edges <- count(from[from == to], at[from == to])
  ends <- count(from, at) + count(to, at)
  totals <- rep(pmax(colSums(ends), 1), each = k)
  expected <- ends^2 / (2 * totals)

  # An active community has roughly its usual share of all edges, an idle one those of chance.
  exposure <- size * (totals - 1)
  cost <- cost_of_change(length(size))
  active <- edges > 0
  for (round in 1:3) {
    usual <- exposure * rowSums(edges * active) / pmax(rowSums(exposure * active), 1)
    idle <- expected + usual / 50
    evidence <- stats::dpois(edges, idle, log = TRUE) - stats::dnbinom(
      edges, 2, mu = usual, log = TRUE
    )
    # Where chance gives about the usual edges, as in a lone community, few edges say nothing.
    evidence <- ifelse(usual == 0, 0, ifelse(idle > usual / 2, pmin(evidence, 0), evidence))
    active <- !likely_stretches(evidence, cost, place)
  }
  active <- active & size > 0 & (if (place == "layer") edges else rowSums(edges)) > 0
  list(
    size = size, edges = edges, expected = expected, leaving = ends - 2L * edges, active = active
  )
}

#' @param layer Integer, or `NA` for the nodes that are absent from every layer.
#' @return A logical matrix of nodes by slices.
#' @noRd
present_nodes <- function(network, layer = NA) {
  n <- network$n
  slices <- count_slices(network)
  in_layer <- function(layer) {
    absent <- rows_of(network$absent, network$absent$layer %in% c(layer, NA))
    present <- matrix(TRUE, n, slices)
    present[absent$node[is.na(absent$time)], ] <- FALSE
    replace(present, cbind(absent$node, absent$time)[!is.na(absent$time), , drop = FALSE], FALSE)
  }
  Reduce(`|`, lapply(if (is.na(layer)) seq_len(count_layers(network)) else layer, in_layer))
}

activity_table <- function(network, ties, labels) {
  layers <- seq_len(count_layers(network))
  timed <- !is.null(network[["times"]])
  parts <- if (timed) {
    lapply(layers, function(layer) {
      community_activity(
        rows_of(ties, ties$layer == layer), labels, present_nodes(network, layer), "time"
      )
    })
  } else {
    present <- vapply(layers, present_nodes, logical(network$n), network = network)
    list(community_activity(ties, labels, present, "layer"))
  }
  size <- parts[[1]]$size
  layer <- if (timed) rep(layers, each = length(size)) else c(col(size))
  columns <- list(
    community = rep(c(row(size)), length(parts)), layer = network[["layers"]][layer],
    time = network[["times"]][rep(c(col(size)), length(parts))]
  )
  list2DF(c(Filter(Negate(is.null), columns), do.call(Map, c(list(c), parts))))
}

#' @param groups Integer vector, each node's group in all layers.
#' @noRd
layer_similarity <- function(network, ties, groups) {
  layers <- count_layers(network)
  by_layer <- function(row, layer) {
    Matrix::sparseMatrix(
      match(row, row), layer, x = rep(1, length(row)), dims = c(length(row), layers)
    )
  }
  shared <- as.matrix(
    Matrix::crossprod(sign(by_layer(pair_number(network, ties$from, ties$to), ties$layer)))
  )
  # The products of the layers' modularity matrices, each its blocks less the square of its ends.
  k <- max(groups)
  first <- groups[c(ties$from, ties$to)]
  second <- groups[c(ties$to, ties$from)]
  layer <- rep(ties$layer, 2)
  totals <- pmax(tabulate(layer, layers), 1)
  ends <- t(t(matrix(tabulate(first + k * (layer - 1L), k * layers), k)) / totals)
  blocks <- by_layer(first + as.double(k) * second, layer) %*% Matrix::Diagonal(x = 1 / totals)
  mixed <- vapply(seq_len(layers), function(l) {
    sum_by(ends[first, l] * ends[second, l], layer, layers) / totals
  }, numeric(layers))
  products <- as.matrix(Matrix::crossprod(blocks)) - mixed - t(mixed) + crossprod(ends)^2
  norms <- sqrt(replace(diag(products), diag(products) < 1e-12, NA))

  pairs <- which(lower.tri(shared), arr.ind = TRUE)[, 2:1, drop = FALSE]
  either <- diag(shared)[pairs[, 1]] + diag(shared)[pairs[, 2]] - shared[pairs]
  data.frame(
    a = network$layers[pairs[, 1]], b = network$layers[pairs[, 2]],
    edges = shared[pairs] / pmax(either, 1),
    structure = products[pairs] / norms[pairs[, 1]] / norms[pairs[, 2]]
  )
}

#' @param tracks List, from `follow_groups()`.
#' @return A list of `tracks`, `track_probability`, `movers` and `events`.
#' @noRd
change_tables <- function(network, ties, tracks) {
  labels <- tracks$labels
  slices <- ncol(labels)
  activity <- community_activity(ties, labels, present_nodes(network), "time")
  moved <- which(labels[, -1, drop = FALSE] != labels[, -slices, drop = FALSE], arr.ind = TRUE)
  moves <- data.frame(
    node = moved[, 1], time = moved[, 2] + 1L, from = labels[moved],
    to = labels[cbind(moved[, 1], moved[, 2] + 1L)]
  )
  unseen <- activity$size == 0 & apply(labels, 2, tabulate, max(labels)) > 0
  activity$active <- carried_over(activity$active, unseen)
  events <- community_events(activity, moves)
  key <- function(time, from, to) paste(time, from, to)
  merges <- events$event == "merge"
  of_event <- key(
    events$time, ifelse(merges, events$community, events$other),
    ifelse(merges, events$other, events$community)
  )
  cause <- events$event[match(key(moves$time, moves$from, moves$to), of_event)]
  movers <- data.frame(
    node = node_labels(network)[moves$node], time = network$times[moves$time],
    moves[c("from", "to")],
    cause = replace(cause, is.na(cause), "move"), row.names = NULL
  )
  events$time <- network$times[events$time]
  names <- list(as.character(node_labels(network)), slice_labels(network))
  list(
    tracks = `dimnames<-`(labels, names),
    track_probability = `dimnames<-`(tracks$probability, names),
    movers = with_mode(movers, network, moves$node), events = events
  )
}

#' @param x,unseen Logical matrices of communities by slices.
#' @return `x`, with each unseen entry as the last one seen before it, or else the first after it.
#' @noRd
carried_over <- function(x, unseen) {
  for (row in which(rowSums(unseen) > 0 & rowSums(!unseen) > 0)) {
    seen <- which(!unseen[row, ])
    x[row, ] <- x[row, seen[pmax(findInterval(seq_len(ncol(x)), seen), 1)]]
  }
  x
}

#' A community that starts or stops being active has split or merged if most of its members come
#' from or go to one other that is active
#'
#' @param activity List, from `community_activity()`.
#' @param moves Data frame of `time`, `from` and `to`.
#' @noRd
community_events <- function(activity, moves) {
  active <- activity$active
  changed <- which(
    active[, -1, drop = FALSE] != active[, -ncol(active), drop = FALSE], arr.ind = TRUE
  )
  community <- unname(changed[, 1])
  time <- unname(changed[, 2]) + 1L
  starts <- active[cbind(community, time)]
  nodes <- activity$size[cbind(community, time - !starts)]
  moves <- split(moves, factor(moves$time, seq_len(ncol(active))))
  other <- vapply(seq_along(time), function(e) {
    own <- moves[[time[e]]]
    flows <- if (starts[e]) own$from[own$to == community[e]] else own$to[own$from == community[e]]
    flows <- tabulate(flows, nrow(active)) * active[, time[e] - starts[e]]
    if (max(flows) > nodes[e] / 2) which.max(flows) else NA_integer_
  }, 0L)
  event <- c("death", "birth", "merge", "split")[1 + starts + 2 * !is.na(other)]
  data.frame(time, event, community, other, nodes)
}

#' @param ties Data frame of ties of both signs.
#' @param groups Integer vector.
#' @param tracks List, from `follow_groups()`, or `NULL`.
#' @noRd
alliance_table <- function(network, ties, groups, tracks) {
  ends <- lapply(ties[c("from", "to")], function(node) {
    if (is.null(tracks)) groups[node] else tracks$labels[cbind(node, ties$time)]
  })
  ends <- community_pairs(network, ends$from, ends$to)
  pairs <- native(cpp_group_pairs(ends$from, ends$to))
  row <- pair_places(pairs)
  count <- function(kept) tabulate(row[kept], length(pairs$from))
  # Two nodes' signs tend to agree in all slices, layers and directions, so they count once.
  nodes <- pair_places(group_pairs(list(), ties$from, ties$to))
  once <- !duplicated((2 * nodes + (ties$sign > 0)) * length(pairs$from) + row)
  friends <- count(once & ties$sign > 0)
  usual <- mean(ties$sign[once] > 0)
  more <- stats::pbinom(friends - 1, count(once), usual, lower.tail = FALSE)
  fewer <- stats::pbinom(friends, count(once), usual)
  clear <- stats::p.adjust(2 * pmin(more, fewer), "BH") <= 0.05
  data.frame(
    from = pairs$from, to = pairs$to, positive = count(ties$sign > 0),
    negative = count(ties$sign < 0),
    stance = c("neutral", "opposed", "allied")[1 + clear * (1 + (more < fewer))]
  )
}

#' @param x An `epm_communities`.
#' @return A character vector of lines on its layers, time and signs, if it has any.
#' @noRd
describe_views <- function(x) {
  counted <- function(values, nouns) {
    counts <- vapply(nouns, function(noun) sum(values == noun), 0)
    count_of(counts, nouns)[counts > 0]
  }
  similarity <- x[["similarity"]]
  best <- which.max(similarity$structure)
  lines <- c(
    if (!is.null(similarity)) {
      paste0(
        "`$activity` has the communities of each layer",
        if (length(best) > 0) {
          sprintf(
            ". By `$similarity`, the layers most alike are %s and %s (%.2f)", similarity$a[best],
            similarity$b[best], similarity$structure[best]
          )
        }, "."
      )
    },
    if (!is.null(x[["events"]])) {
      changes <- c(
        counted(x$events$event, c("birth", "death", "merge", "split")),
        counted(x$movers$cause, "move")
      )
      paste0(
        "Over ", count_of(ncol(x$tracks), "slice"), ": ", toString(changes %0% "no change"),
        if (length(changes) > 0) ". See `$events`, `$movers` and plot(x, \"alluvial\")", "."
      )
    },
    if (!is.null(x[["alliances"]])) {
      between <- x$alliances$stance[x$alliances$from != x$alliances$to]
      sprintf(
        "Pairs of communities in `$alliances`: %d allied, %d opposed.", sum(between == "allied"),
        sum(between == "opposed")
      )
    }
  )
  strwrap(lines, 79)
}
