# A fit as the model of groups reads it: relations over the nodes, and places to begin a search.

#' @param fit A checked `epm_fit`.
#' @param with_sets Logical: list the nodes of each component of the draws?
#' @return A list for `cpp_communities()`.
#' @noRd
community_evidence <- function(fit, with_sets = FALSE) {
  network <- fit$network
  # A tie that lasts is one link, and a heavy one.
  if (count_slices(network) > 1) network$ties$count <- network$ties[["count"]] %||% 1
  relations <- lapply(network_relations(network), function(relation) {
    list(
      from = relation$from, to = relation$to, weight = as.double(relation$weight),
      ordered = relation$ordered, friendly = !relation$sign %in% -1
    )
  })
  described <- attribute_relation(fit$network)
  columns <- max(described$to - network$n, 0L)
  modes <- node_modes(network)
  draws <- spread_over(fit_draws(fit), if (network_size(network) > 1e5) 1 else 8)
  list(
    nodes = network$n, sorts = c(modes, rep(max(modes) + 1L, columns)),
    relations = c(relations, if (columns > 0) list(described)),
    missing = list(from = network$missing_from, to = network$missing_to),
    draws = lapply(draws, draw_components, network$n, columns, with_sets), seed = fit$seed
  )
}

#' @param evidence List from `community_evidence()`.
#' @param ... Passed to `cpp_communities()`, whose list this returns.
#' @noRd
search_groups <- function(evidence, ...) {
  answer <- native(cpp_communities(evidence, ...))
  if (!answer$heeds_missing) {
    inform(
      "The ", count_of(length(evidence$missing$from), "missing pair"), " are so many that the ",
      "communities take them as unlinked. Scattered ones do no harm, but a missing block can ",
      "divide a community."
    )
  }
  answer
}

#' The attributes that follow the links, as links from nodes to a further node for each column
#'
#' @param network An `epm_network`.
#' @return A list, or `NULL` if it has no attributes.
#' @noRd
attribute_relation <- function(network) {
  cells <- network[["attributes"]]
  if (is.null(cells)) {
    return(NULL)
  }
  tests <- agreement_tests(network)
  # All columns pull equally hard, so one within a standard deviation of chance only adds noise.
  telling <- rep.int(tests$excess^2 > tests$variance, tests$width)
  kept <- (telling & !unrelated_columns(tests))[cells$column]
  list(
    from = cells$node[kept], to = network$n + cells$column[kept], weight = numeric(),
    ordered = TRUE, friendly = TRUE
  )
}

#' A draw's components, in an order that does not depend on the sampler's labels
#'
#' @param draw A stored draw.
#' @param n,columns Numbers of nodes, and of columns of attributes, which each begin alone.
#' @return A list: each node's `main` component, and the `sets` of nodes in each.
#' @noRd
draw_components <- function(draw, n, columns, with_sets) {
  native(cpp_predict(list(draw), n, integer(), integer(), "rate", 1L))
  rows <- draw$affiliations
  node <- rep.int(seq_len(n), rows$size)
  contents <- sum_by(sqrt(node) * rows$units, rows$component, length(draw$exposure))
  held <- order(node, -rows$units, contents[rows$component])
  held <- held[rows$units[held] > 0]
  component <- match(rows$component[held], unique(rows$component[held]))
  main <- c(component[match(seq_len(n), node[held])], rep(NA, columns))
  main[is.na(main)] <- max(component, 0L) + seq_len(sum(is.na(main)))
  list(main = main, sets = if (with_sets) unname(split(node[held], component)) else list())
}
