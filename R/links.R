#' The likeliest unseen links
#'
#' Ranks the pairs that are not observed edges: the observed non-edges and the missing pairs.
#'
#' A search through the components that nodes share, or that interact, gives a shortlist several
#' times as long as `n`; a stack adds the pairs that lead on local scores. [predict()] then scores
#' the shortlist. So the probabilities are exact, and the cost does not grow with the number of
#' pairs, but a pair can be missed. With up to 30,000 pairs to rank, all are scored.
#'
#' @param fit An [epm_fit()] or an [epm_stack()].
#' @param n Whole number of links. There are fewer rows if fewer pairs exist, or pass `within` and
#'   `cap`.
#' @param nodes Vector of nodes, as in [epm_inputs], to get the best `n` links of each. `NULL` gets
#'   the best `n` of the whole network.
#' @param threads Whole number. `NULL` reads `options(epmnet.threads)`, else 2.
#' @param direction String, for `nodes` of a directed fit: `"out"` gets the arcs that each would
#'   send, and `"in"` those that it would receive.
#' @param within `TRUE` for only the links that lie inside a community's `cover`, or a vector of the
#'   numbers or names of communities for only those inside these. `NULL` allows any.
#' @param cap Whole number: the most links from any one community, or between any two, so that one
#'   dense group cannot fill the list. With `nodes` it holds for each node. `NULL` sets no cap.
#' @param communities The [epm_communities()] of the fit, such as its modules. `NULL` finds the
#'   default ones if `within` or `cap` needs them.
#' @param layer,time For a network from [epm_network()]: one layer's name, and one time. The links
#'   are pairs with no edge there, between nodes that are not absent. `NULL` is any layer, and the
#'   slice after the last, in which every pair is open.
#' @return A data frame of `from`, `to` and `probability`, best first. With `nodes`, `from` is the
#'   node asked about, and the rows of each node follow in the order given. Nodes are shown by name
#'   if they have names, else by position. With `within`, `cap` or `communities`, `community` is the
#'   one that holds both ends, or `NA`.
#'
#'   In a directed fit `from` is always the sender, and an arc can be new though its reverse was
#'   seen. With two modes every link joins them, and without `nodes`, `from` is of the first. Where
#'   the modes share a name, `from` is always of the first, as [predict()] reads it, and with
#'   `nodes` the column `asked` says which end was asked about.
#' @seealso [epm_explain()] for the reasons, and [epm_stack()] for how to read the probability of a
#'   pair that was observed as a non-edge.
#' @examples
#' fit <- epm_fit(igraph::make_graph("Zachary"), seed = 1)
#' epm_links(fit, n = 5)
#' epm_links(fit, n = 2, nodes = c(1, 34))
#' epm_links(fit, n = 5, within = TRUE, cap = 2)
#' @export
epm_links <- function(fit, n = 100, nodes = NULL, threads = NULL, direction = c("out", "in"),
                      within = NULL, cap = NULL, communities = NULL, layer = NULL, time = NULL) {
  predictor <- as_predictor(fit, layer = layer, time = time)
  n <- check_whole(n, "n")
  threads <- resolve_threads(threads)
  network <- predictor$fit$network
  if (!is.null(nodes)) nodes <- unique(resolve_nodes(network, nodes, "nodes"))
  inward <- check_choice(direction, "direction", c("out", "in")) == "in" &&
    network_kind(network) == "directed" && !is.null(nodes)
  limits <- link_limits(whole_fit(predictor$fit), within, cap, communities)
  best_links(predictor, n, nodes, inward, threads, limits)
}

best_links <- function(predictor, n, nodes, inward, threads, limits = NULL) {
  found <- ranked_links(predictor, n, nodes, inward, threads, limits)
  link_table(found, predictor$fit$network, nodes, inward)
}

#' @param predictor List from `as_predictor()`.
#' @param nodes Integer vector of distinct positions, or `NULL`.
#' @param inward Logical: are the arcs wanted that `nodes` would receive?
#' @param limits List from `link_limits()`, or `NULL`.
#' @return A list of the positions `from` and `to`, the `probability` and any `community`. With
#'   `nodes`, `from` is the one asked about.
#' @noRd
ranked_links <- function(predictor, n, nodes, inward, threads, limits = NULL) {
  network <- predictor$fit$network
  searched <- if (inward) reversed_fit(predictor$fit) else predictor$fit
  search <- function(n, nodes) link_candidates(searched, n, nodes, threads, predictor$stacked)
  found <- search(n, nodes)[c("from", "to")]
  if (!is.null(limits)) {
    found <- add_inside_candidates(found, searched, limits, nodes, search)
    found$community <- holding_community(limits, found)
    if (limits$inside) found <- lapply(found, `[`, !is.na(found$community))
  }
  away <- absent_from(predictor$fit)
  if (length(away) > 0) found <- lapply(found, `[`, !found$from %in% away & !found$to %in% away)
  pairs <- model_pairs(found, network, inward)
  found$probability <- predictor$probabilities(pairs$from, pairs$to, threads)$probability
  list_of <- function(from) if (is.null(nodes)) rep(1L, length(from)) else match(from, nodes)
  found <- lapply(found, `[`, order(list_of(found$from), -found$probability, found$from, found$to))
  if (!is.null(limits$cap)) {
    found <- lapply(found, `[`, is_under_cap(limits, found, list_of(found$from)))
  }
  lapply(found, `[`, sequence(tabulate(list_of(found$from))) <= n)
}

# The pairs as the model reads them: the sender or the first mode first.
model_pairs <- function(found, network, inward) {
  if (network_kind(network) == "two-mode") {
    canonical_pairs(network, found$from, found$to)
  } else if (inward) {
    list(from = found$to, to = found$from)
  } else {
    found[c("from", "to")]
  }
}

#' @param found List from `ranked_links()`.
#' @noRd
link_table <- function(found, network, nodes, inward) {
  names_collide <- anyDuplicated(network$names) > 0
  as_asked <- !is.null(nodes) && !names_collide && !inward
  shown <- if (as_asked) found else model_pairs(found, network, inward)
  labels <- node_labels(network)
  links <- data.frame(
    from = labels[shown$from], to = labels[shown$to], probability = found$probability
  )
  if (!is.null(nodes) && names_collide) links$asked <- c("from", "to")[1 + network$type[found$from]]
  links$community <- found$community
  links
}
