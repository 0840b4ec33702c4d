#' Update a fit after the network has changed
#'
#' Fits the changed network with the same settings. Each chain starts from where it ended, so it
#' needs about a quarter of the sweeps. The communities of the result are numbered and named like
#' the old ones, as by `like` in [epm_communities()].
#'
#' Nodes are matched by name, or by position where either network has no names. Nodes and edges may
#' have come or gone. New edges that the old fit finds unlikely and that form a dense patch start as
#' a new component, and any other new node starts in the components of its neighbours.
#'
#' Numbering needs the old communities. They are found again, which can take as long as the
#' update, unless they are given as `communities` or were the last default ones found.
#'
#' A network with layers, time or signs is fitted from a new start, and only its numbers carry over.
#'
#' @param object An [epm_fit()].
#' @param x The whole changed network, in any form of [epm_inputs].
#' @param communities The [epm_communities()] of `object`, whose numbers and names to keep. `NULL`
#'   finds the default ones.
#' @param missing Pairs whose state is unknown, as in [epm_fit()]. If it is not given, the pairs
#'   that `object` did not know stay unknown; `NULL` makes them known.
#' @param attributes The nodes' attributes, as in [epm_fit()]. If `object` has any and this is not
#'   given, the vertex attributes of `x` with the same names are used.
#' @param iter Whole number of sweeps in each chain, of which a third are burn-in. `NULL` is a fifth
#'   of the first fit's, plus the share of the edges that changed.
#' @param seed,threads,progress As in [epm_fit()].
#' @param ... Must be empty.
#' @return An `epm_fit` of `x`.
#' @examples
#' graph <- igraph::make_graph("Zachary")
#' fit <- epm_fit(graph, iter = 400, seed = 1)
#' grown <- igraph::add_edges(igraph::add_vertices(graph, 1), c(35, 1, 35, 2))
#' epm_compare(fit, update(fit, grown, seed = 2))
#' @importFrom stats update
#' @export
update.epm_fit <- function(object, x, communities = NULL, missing, attributes, iter = NULL,
                           seed = NULL, threads = NULL, progress = interactive(), ...) {
  check_no_dots(...)
  old <- check_fit(object, "object")
  if (base::missing(x)) {
    abort("`x` is needed: the changed network. To run the same one for longer, use epm_continue().")
  }
  iter <- check_whole(iter, "iter", max = max_sweeps, null = TRUE)
  threads <- resolve_threads(threads)
  progress <- check_flag(progress, "progress")
  if (base::missing(attributes)) attributes <- fitted_attribute_names(old$network, x)
  network <- changed_network(old, x, if (base::missing(missing)) NA else missing, attributes)
  change <- network_change(old$network, network)
  numbering <- (if (is.null(communities)) recalled_numbering(old)) %||%
    as_numbering(own_communities(old, communities %||% epm_communities(old, threads = threads)))

  fit <- old
  fit$pending <- NULL
  fit[c("network", "seed", "iter")] <- list(network, resolve_seed(seed), 0L)
  fit$control <- resolve_control(network, old$control, old$k_max, old$model)
  fit$numbering <- numbering
  fit$first_iter <- if (is_count(old[["first_iter"]], 1)) old$first_iter else old$iter
  is_warm <- !has_ties(old$network) && !has_ties(network)
  part <- if (is_warm) min(0.2 + change$share, 1) else 1
  iter <- iter %||% as.integer(ceiling(part * fit$first_iter))
  fit$burnin <- iter %/% 3L
  fit$chains <- lapply(old$chains, function(chain) list(id = chain$id))
  if (is_warm) fit$chains <- carried_chains(old, fit, change, threads)
  run_fit(fit, list(iter = iter, every = epm_control()$checkpoint_every), threads, progress, NULL)
}

#' @param network The old `epm_network`.
#' @param x The user's changed network.
#' @return The `attributes` that an update takes by default.
#' @noRd
fitted_attribute_names <- function(network, x) {
  encoding <- network[["attributes"]]$encoding
  names <- unique(encoding$name[encoding$width > 0])
  if (is.null(names) || (inherits(x, "epm_network") && !is.null(x[["attributes"]]))) {
    return(NULL)
  }
  if (!inherits(x, "igraph") || !all(names %in% igraph::vertex_attr_names(x))) {
    abort(
      "`object` was fitted with the attributes ", list_names(names), ", which `x` does not hold. ",
      "Give them for the changed network as `attributes`, or `attributes = NULL` to drop them."
    )
  }
  names
}

#' @param old A checked `epm_fit`.
#' @param x,attributes As in [epm_fit()].
#' @param missing The same, or `NA` for the pairs that `old` did not know.
#' @return An `epm_network` of the old one's kind and family.
#' @noRd
changed_network <- function(old, x, missing, attributes) {
  kind <- network_kind(old$network)
  is_carried <- identical(missing, NA)
  network <- as_network(
    x, old$family, if (!is_carried) missing,
    directed = kind == "directed", bipartite = kind == "two-mode"
  )
  if (network_kind(network) != kind) {
    abort("`x` is ", network_kind(network), " and `object` is ", kind, ". Use epm_fit() instead.")
  }
  if (is_carried) network <- with_carried_missing(network, old$network)
  network <- with_own_columns(network, x)
  network <- with_amounts(attach_attributes(network, attributes, x), old$family)
  check_model_suits(old$model, old$family, network)
  screen_attributes(network)
}

with_carried_missing <- function(network, before) {
  position <- match_nodes(before, network)
  from <- position[before$missing_from]
  to <- position[before$missing_to]
  kept <- which(is_possible_pair(network, from, to))
  hidden <- check_has_edges(hide_pairs(network, from[kept], to[kept]), "x")
  lost <- length(network$from) - length(hidden$from)
  if (lost > 0) {
    inform(
      "Left out ", count_of(lost, "edge"), " of `x`, on pairs that were `missing` in `object`. ",
      "To use them, give `missing = NULL` or the pairs that are still unknown."
    )
  }
  hidden
}

#' @param before,after Two `epm_network`s.
#' @return A list of each node's position `before`, or `NA`; the ends `from` and `to` of the new
#'   edges; and the `share` of the edges that came or went.
#' @noRd
network_change <- function(before, after) {
  position <- match_nodes(after, before)
  if (all(is.na(position))) {
    abort(
      "`x` shares no node with `object`: it has names such as ", list_names(after$names, 2),
      ", and the fit has ", list_names(before$names, 2), ". Use the same names, or epm_fit()."
    )
  }
  from <- position[after$from]
  to <- position[after$to]
  is_old <- !is.na(from + to)
  is_old[is_old] <- is_observed_edge(before, from[is_old], to[is_old])
  list(
    before = position, from = after$from[!is_old], to = after$to[!is_old],
    share = (sum(!is_old) + length(before$from) - sum(is_old)) / length(after$from)
  )
}
