# A chain's last state, made into a first state for a changed network. docs/format.md lists its
# fields. On the way, its affiliations are `phi`, a sparse matrix of components by rows.

#' @param old,fit Two `epm_fit`s: the old one, and the new one before its first sweep.
#' @param change List from `network_change()`.
#' @param threads Integer.
#' @return The new fit's chains, each with a `state`.
#' @noRd
carried_chains <- function(old, fit, change, threads) {
  network <- fit$network
  columns <- lapply(list(network, old$network), function(x) sampled_attributes(x)$labels)
  before <- c(change$before, old$network$n + match(columns[[1]], columns[[2]]))
  has_scales <- network_kind(network) == "directed" || !is.null(columns[[1]])
  blank <- if (has_scales) blank_state(fit, threads)
  lapply(old$chains, function(chain) {
    state <- moved_rows(chain$state, before, blank, max(node_modes(network)))
    list(id = chain$id, state = with_new_edges(state, fit, change))
  })
}

# Only the sampler knows which rows have a scale, so it is asked for a state of the right shape.
blank_state <- function(fit, threads) {
  fit$control[c("init", "k_start", "k_filled", "jump_every")] <- list("random", 2L, 1L, 0L)
  fit$chains <- fit$chains[1]
  fit$burnin <- 1L
  run_stretch(fit, 1L, NULL, threads, function(sweeps) NULL)$fit$chains[[1]]$state
}

#' @param state List, a stored state.
#' @param before Integer vector: for each new row, its old one or `NA`.
#' @param blank List from `blank_state()`, or `NULL`.
#' @param kinds Number of modes.
#' @return The state, with `phi` in place of its affiliations.
#' @noRd
moved_rows <- function(state, before, blank, kinds) {
  rows <- state$affiliations
  require_intact(
    length(rows$size) == length(state$a) && length(state$c) == length(state$a) &&
      all(lengths(rows[c("component", "weight")]) == sum(rows$size)) &&
      are_indices(c(rows$component, state$interactions$first), length(state$r)),
    "state", "object"
  )
  node <- rep(match(seq_along(rows$size), before), rows$size)
  kept <- !is.na(node)
  state$phi <- Matrix::sparseMatrix(
    rows$component[kept], node[kept],
    x = rows$weight[kept], dims = c(length(state$r), length(before))
  )
  for (field in c("a", "c")) {
    state[[field]] <- replace(state[[field]][before], is.na(before), stats::median(state[[field]]))
  }
  with_scales <- function(rates, shape) {
    for (side in intersect(c("send", "receive"), names(shape))) {
      known <- rates[[side]][before]
      rates[[side]] <- (shape[[side]] > 0) * ifelse(is.na(known) | known == 0, 1, known)
    }
    rates
  }
  state <- with_scales(state, blank)
  if (is.null(blank[["attributes"]])) {
    state$f0 <- state$f0[seq_len(kinds)]
    state$attributes <- NULL
  } else {
    state$attributes <- with_scales(state[["attributes"]] %||% blank$attributes, blank$attributes)
    state$f0 <- c(state$f0, blank$f0[-seq_along(state$f0)])
  }
  state
}

#' Give every new edge a rate, which a sweep needs
#'
#' @param state List from `moved_rows()`.
#' @inheritParams carried_chains
#' @return A stored state.
#' @noRd
with_new_edges <- function(state, fit, change) {
  network <- fit$network
  edges <- change[c("from", "to")]
  open <- function(least) lapply(edges, `[`, edge_rates(state, network, edges) <= least)
  unlikely <- open(min(length(network$from) / count_pairs(network), 0.5))
  state <- with_components(state, fit, dense_patches(unlikely, network$n))
  # Each round reaches one step further from the nodes that have a place.
  repeat {
    edges <- open(0)
    if (length(edges$from) == 0) break
    entries <- borrowed_entries(state, network, edges)
    if (length(entries$node) > 0) {
      state <- with_entries(state, fit, entries)
    } else {
      pieces <- igraph::components(new_graph(network$n, NULL, edges$from, edges$to))$membership
      state <- with_components(state, fit, edge_patches(edges, pieces))
    }
  }
  # An update's burn-in is too short for the sampler to grow the truncation itself.
  active <- sum(component_units(state, network) > 0)
  state <- with_room(state, fit, if (active > 0.9 * length(state$r)) ceiling(1.25 * active) else 0)
  phi <- state$phi
  state$affiliations <- list(
    size = diff(phi@p), component = phi@i + 1L, weight = phi@x, units = integer(length(phi@x))
  )
  state$phi <- NULL
  state
}

#' @return A sparse matrix of the rates from each component to each.
#' @noRd
rate_matrix <- function(state, network) {
  pairs <- state$interactions
  back <- network_kind(network) == "undirected" & pairs$first != pairs$second
  Matrix::sparseMatrix(
    c(pairs$first, pairs$second[back]), c(pairs$second, pairs$first[back]),
    x = c(pairs$rate, pairs$rate[back]), dims = rep(length(state$r), 2)
  )
}

# Scales are left out, and so is a rate that could vanish in the sampler's single precision.
edge_rates <- function(state, network, edges) {
  pull <- rate_matrix(state, network) %*% state$phi[, edges$to, drop = FALSE]
  rates <- Matrix::colSums(state$phi[, edges$from, drop = FALSE] * pull)
  rates * (rates > least_edge_rate)
}

least_edge_rate <- 1e-20

#' The end with fewer edges, or with no row, joins the component that best reaches the other
#'
#' @param edges List of `from` and `to`, which have no rate.
#' @return A list of `node`, `component` and `weight`, for the edges that have an end to reach.
#' @noRd
borrowed_entries <- function(state, network, edges) {
  rates <- rate_matrix(state, network)
  total <- Matrix::rowSums(state$phi)
  units <- component_units(state, network)
  per_unit <- ifelse(units > 0, total / units, 0)
  # A component's total weight says how many of the partner's edges it explains.
  best <- function(pull) {
    pull <- Matrix::mat2triplet(pull)
    pull <- lapply(pull, `[`, which(pull$x * pmin(per_unit[pull$i], 1) > 10 * least_edge_rate))
    pull$i[largest_of(pull$j, pull$x * total[pull$i], length(edges$from))]
  }
  as_sender <- best(rates %*% state$phi[, edges$to, drop = FALSE])
  as_receiver <- best(Matrix::crossprod(rates, state$phi[, edges$from, drop = FALSE]))
  degree <- node_degrees(network)
  sends <- !is.na(as_sender) & (is.na(as_receiver) | degree[edges$from] <= degree[edges$to])
  node <- ifelse(sends, edges$from, edges$to)
  component <- ifelse(sends, as_sender, as_receiver)
  found <- !is.na(component)
  list(node = node[found], component = component[found], weight = per_unit[component[found]])
}

#' @param entries List of the `node`, `component` and `weight` of affiliations to add.
#' @noRd
with_entries <- function(state, fit, entries) {
  state$phi <- state$phi +
    Matrix::sparseMatrix(entries$component, entries$node, x = entries$weight, dims = dim(state$phi))
  if (epm_models[[fit$model]]$binary_rows) state$phi@x[] <- 1
  state
}

#' Groups among some edges that have half as many edges again as nodes, which no tree has
#'
#' @param edges List of `from` and `to`.
#' @param n Number of nodes.
#' @return A list of patches, each the integer vector of its edges' ends.
#' @noRd
dense_patches <- function(edges, n) {
  graph <- new_graph(n, NULL, edges$from, edges$to)
  # Nodes with one or two such edges are strays, and would dilute a patch.
  in_core <- igraph::coreness(graph) >= 3
  edges <- lapply(edges, `[`, in_core[edges$from] & in_core[edges$to])
  if (length(edges$from) == 0) {
    return(list())
  }
  core <- new_graph(n, NULL, edges$from, edges$to)
  patches <- edge_patches(edges, with_own_generator(igraph::cluster_louvain(core)$membership))
  Filter(function(ends) length(ends) >= 3 * length(unique(ends)), patches)
}

edge_patches <- function(edges, group) {
  inside <- group[edges$from] == group[edges$to]
  ends <- c(edges$from[inside], edges$to[inside])
  unname(split(ends, group[ends]))
}

#' Start a component on each patch
#'
#' @param patches List, as from `dense_patches()`.
#' @noRd
with_components <- function(state, fit, patches) {
  if (length(patches) == 0) {
    return(state)
  }
  state <- with_room(state, fit, length(state$r) + length(patches))
  k <- length(state$r)
  units <- component_units(state, fit$network)
  # Under a fixed `k_max` there may be too few without an edge, and patches then share.
  free <- order(units, -seq_len(k))[seq_len(max(sum(units == 0), 1))]
  slot <- rep_len(free, length(patches))
  ends <- Matrix::mat2triplet(Matrix::sparseMatrix(
    unlist(patches), rep(slot, lengths(patches)),
    x = rep(1, sum(lengths(patches))), dims = c(fit$network$n, k)
  ))
  held <- Matrix::colSums(state$phi)
  typical <- stats::median(held[held > 0] %0% 1)
  state <- with_entries(state, fit, list(
    node = ends$i, component = ends$j, weight = typical * ends$x / stats::ave(ends$x, ends$j)
  ))

  slot <- unique(slot)
  rate <- sum_by(ends$x, ends$j, k)[slot] / Matrix::rowSums(state$phi)[slot]^2
  pairs <- as.data.frame(state$interactions)
  pairs <- rbind(
    pairs[pairs$first != pairs$second | !pairs$first %in% slot, ],
    data.frame(first = slot, second = slot, rate, units = 0L)
  )
  state$interactions <- as.list(pairs[order(pairs$first, pairs$second), ])
  state$r[slot] <- if (epm_models[[fit$model]]$interacting) mean(state$r) else rate
  state
}

#' @return For each component, about how many ends of edges it holds, or 0 if under one.
#' @noRd
component_units <- function(state, network) {
  total <- Matrix::rowSums(state$phi)
  rates <- rate_matrix(state, network)
  units <- total * as.vector(rates %*% total + Matrix::crossprod(rates, total)) / 2
  units * (units >= 1)
}

#' @param k Number of components wanted. A fixed truncation stays as it is.
#' @noRd
with_room <- function(state, fit, k) {
  k <- max(length(state$r), min(k, fit$control$k_limit))
  padded <- function(r) c(r, numeric(k))[seq_len(k)]
  state$r <- padded(state$r)
  state$phi@Dim[1] <- as.integer(k)
  if (!is.null(state[["attributes"]])) state$attributes$r <- padded(state$attributes$r)
  state
}
