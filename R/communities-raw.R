#' The components of one draw, assigned by the paper's rules
#'
#' @param fit A checked `epm_fit`.
#' @param method String, `"strength"` or `"units"`.
#' @return An `epm_communities`.
#' @noRd
raw_components <- function(fit, method) {
  n <- fit$network$n
  draw <- shown_draw(fit)
  entries <- raw_entries(draw, fit$network)
  rows <- entries$merged
  node <- rows$node
  strength <- rows$strength
  score <- if (method == "units") rows$units else strength
  ranked <- order(node, -score, -strength)
  held <- ranked[rows$units[ranked] > 0]
  main <- held[!duplicated(node[held])]
  # Ties in size go by order of appearance, which does not depend on the sampler's labels.
  components <- unique(rows$component[held])
  sizes <- tabulate(match(rows$component[main], components), length(components))
  labels <- match(rows$component, components[order(-sizes)])
  membership <- replace(rep(1L, n), node[main], labels[main])
  labels[is.na(labels)] <- membership[node[is.na(labels)]]

  parts <- native(cpp_edge_parts(fit$network, draw, labels[entries$place], membership))
  found <- describe_edges(parts, parts$part, fit$network)
  idle <- setdiff(seq_len(n), node[main])
  units <- rows$units[held]
  found$membership <- membership
  found$shares <- list(
    position = c(node[held], idle), community = c(labels[held], membership[idle]),
    share = c(units / stats::ave(units, node[held], FUN = sum), numeric(length(idle))),
    probability = rep(NA_real_, length(held) + length(idle))
  )
  # Under the AGM the background can hold every unit, which leaves one community of all nodes.
  new_communities(found, found$shares$share > 0 | length(held) == 0, NULL, fit, method, 1L)
}

#' A draw's affiliations, with one component for both modes of a community
#'
#' The HGP-EPM may give each mode a component of its own. So in the second mode, a component stands
#' for the one of the first mode that it shares most units with.
#'
#' @param draw A checked stored draw.
#' @param network An `epm_network`.
#' @return A list: `merged`, with the `node`, `component`, `units` and `strength` of the entries;
#'   and for each affiliation its `place` among them.
#' @noRd
raw_entries <- function(draw, network) {
  rows <- draw$affiliations
  pairs <- draw$interactions
  k <- length(draw$exposure)
  node <- rep(seq_len(network$n), rows$size)
  partner <- pairs$first[largest_of(pairs$second, pairs$units, k)][rows$component]
  component <- ifelse(node_modes(network)[node] == 2 & !is.na(partner), partner, rows$component)
  key <- node * as.double(k) + component
  first <- !duplicated(key)
  place <- match(key, key[first])
  total <- function(value) sum_by(as.double(value), place, sum(first))
  merged <- list(
    node = node[first], component = component[first], units = total(rows$units),
    strength = total(entry_strengths(draw, node))
  )
  list(merged = merged, place = place)
}

#' @param draw A checked stored draw.
#' @param node Integer vector, the node of each of its affiliations.
#' @return A numeric vector: the paper's `phi_ik * omega_ik` for each affiliation.
#' @noRd
entry_strengths <- function(draw, node) {
  rows <- draw$affiliations
  pairs <- draw$interactions
  k <- length(draw$exposure)
  lambda <- Matrix::sparseMatrix(
    pairs$first, pairs$second,
    x = pairs$rate, dims = c(k, k), symmetric = is.null(draw[["send"]])
  )
  phi <- Matrix::sparseMatrix(node, rows$component, x = rows$weight, dims = c(length(rows$size), k))
  # A node has no pair with itself.
  towards_others <- function(exposure, lambda, own) {
    pmax(exposure[rows$component] - own * (phi %*% lambda)[cbind(node, rows$component)], 0)
  }
  if (is.null(draw[["send"]])) {
    return(rows$weight * towards_others(draw$exposure, lambda, 1))
  }
  send <- draw$send[node]
  receive <- draw$receive[node]
  rows$weight * (send * towards_others(draw$exposure, Matrix::t(lambda), receive) +
    receive * towards_others(draw$receiver_exposure, lambda, send))
}
