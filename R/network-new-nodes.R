#' Say that nothing is known of some nodes' edges
#'
#' A node with no edge counts as evidence that it links to nobody. If its edges have not been
#' observed yet, give `missing = epm_new_nodes(nodes)`. All its pairs are then missing, and a fit
#' with `attributes` places it by those alone.
#'
#' Each such node adds a missing pair for every other node, to the fit's memory and to each sweep.
#' For many newcomers to a large network, leave them out and use [epm_place()] on the finished fit.
#'
#' @param nodes Vector of nodes, as in [epm_inputs].
#' @param pairs Two-column matrix or data frame of further missing pairs, or `NULL`.
#' @return A list of class `epm_new_nodes`, for the argument `missing`.
#' @examples
#' g <- igraph::make_graph("Zachary")
#' club <- data.frame(side = ifelse(1:34 %in% c(1:8, 11:14, 17, 18, 20, 22), "Hi", "John"))
#' fit <- epm_fit(g, missing = epm_new_nodes(c(4, 30)), iter = 400, seed = 1)
#' epm_links(fit, n = 3, nodes = c(4, 30))
#' @export
epm_new_nodes <- function(nodes, pairs = NULL) {
  if (!is.list(nodes) && length(nodes) > 0) check_ids(nodes, "nodes")
  if (!is.null(pairs)) pair_columns(pairs, "pairs")
  structure(list(nodes = nodes, pairs = pairs), class = "epm_new_nodes")
}

#' @param network An `epm_network`.
#' @param missing The user's argument.
#' @return A list of `from` and `to`, in which a pair can come twice, or `NULL`.
#' @noRd
resolve_missing <- function(network, missing) {
  if (!inherits(missing, "epm_new_nodes")) {
    return(if (!is.null(missing)) resolve_pairs(network, missing, "missing"))
  }
  nodes <- unique(resolve_nodes(network, missing$nodes, "missing"))
  size <- sum(as.double(count_pairs_of(network, nodes)))
  advice <- "Leave them out of the fit, and give them to epm_place()."
  if (size > max_pairs) {
    abort(
      "The new nodes in `missing` have ", count_of(size, "pair"), ", past the limit of ",
      format_count(max_pairs), ". ", advice,
      class = "epmnet_error_limit"
    )
  }
  check_memory(80 * size, "Marking the new nodes' pairs as missing", advice)
  pairs <- partner_pairs(network, nodes)
  if (network_kind(network) == "directed") pairs <- Map(c, pairs, turn_pairs(pairs))
  if (is.null(missing$pairs)) pairs else Map(c, pairs, resolve_missing(network, missing$pairs))
}

count_pairs_of <- function(network, nodes) {
  count_partners(network, nodes) * if (network_kind(network) == "directed") 2 else 1
}

# Each of `nodes` with every node that it could send an edge to.
partner_pairs <- function(network, nodes) {
  partners <- lapply(nodes, function(node) {
    which(is_possible_pair(network, node, seq_len(network$n)))
  })
  list(from = rep.int(nodes, lengths(partners)), to = as.integer(unlist(partners)))
}

#' @return A logical vector, true for each node whose pairs are all missing.
#' @noRd
is_new_node <- function(network) {
  unknown <- tabulate(c(network$missing_from, network$missing_to), network$n)
  unknown == count_pairs_of(network, seq_len(network$n))
}
