is_any_fit <- function(x) inherits(x, c("epm_fit", "epm_baseline"))

#' @param fit A checked `epm_fit`.
#' @return A data frame of `node`, `component`, `weight` and `units`.
#' @noRd
shown_affiliations <- function(fit) {
  rows <- shown_draw(fit)$affiliations
  entries <- rows[c("component", "weight", "units")]
  require_intact(
    length(rows$size) == fit$network$n && all(lengths(entries) == sum(rows$size)), "affiliations"
  )
  data.frame(node = rep(seq_len(fit$network$n), rows$size), entries)
}

#' One group for each node
#'
#' @param source A fit, the result of `epm_communities()`, or a vector with a group for each node.
#' @param network The `epm_network` whose nodes are meant.
#' @param arg String, the argument that gave `source`.
#' @return A vector, `NA` for a node in no group.
#' @noRd
node_groups <- function(source, network, arg) {
  groups <- if (inherits(source, "epm_fit")) {
    entries <- shown_affiliations(check_fit(source, arg))
    strength <- entry_strengths(shown_draw(source), entries$node)
    entries <- entries[order(-entries$units, -strength), ]
    entries <- entries[entries$units > 0, ]
    entries$component[match(seq_len(source$network$n), entries$node)]
  } else if (inherits(source, "epm_baseline")) {
    check_baseline(source, arg)
    baseline_groups(source)
  } else if (is.list(source)) {
    source[["membership"]]
  } else {
    source
  }
  if (!is.atomic(groups) || length(groups) != network$n) {
    expected <- paste("a fit or a grouping of the same", count_of(network$n, "node"))
    abort_argument(arg, expected, source)
  }
  # Named nodes may come in another order.
  labels <- if (is_any_fit(source)) source$network$names else names(groups)
  if (!is.null(labels) && setequal(labels, network$names) && !identical(labels, network$names)) {
    type <- if (is.list(source)) source[["network"]][["type"]]
    groups <- groups[match_names(network$names, labels, type, node_modes(network) == 2)]
  }
  unname(groups)
}

#' The IRM's clusters, and for the other baselines groups that are only good for sorting
#'
#' @param fit A checked `epm_baseline`.
#' @noRd
baseline_groups <- function(fit) {
  draw <- shown_draw(fit)
  if (fit$method == "irm") {
    return(draw$membership)
  }
  if (fit$method == "eigenmodel") {
    # The direction in which the node lies furthest from the centre.
    offset <- (draw$vectors - rowMeans(draw$vectors)) * sqrt(abs(draw$eigenvalues))
    return(max.col(t(rbind(offset, -offset)), "first"))
  }
  # The subcluster that has the largest weight with another.
  groups <- rep(NA_character_, fit$network$n)
  best <- rep(-Inf, fit$network$n)
  for (m in seq_along(draw$features)) {
    feature <- draw$features[[m]]
    weight <- apply(feature$weights, 1, max)[feature$subcluster]
    better <- weight > best[feature$holders]
    best[feature$holders[better]] <- weight[better]
    groups[feature$holders[better]] <- paste(m, feature$subcluster[better])
  }
  groups
}

#' @param groups Vector from `node_groups()`.
#' @return Its distinct values, from the commonest.
#' @noRd
groups_by_size <- function(groups) {
  distinct <- unique(groups[!is.na(groups)])
  distinct[order(-tabulate(match(groups, distinct), length(distinct)))]
}

#' @param source,network As for `node_groups()`.
#' @return Node positions: the largest group first, level by level, and then the highest degree.
#' @noRd
node_order <- function(source, network) {
  groups <- node_groups(source, network, "order_by")
  levels <- list(groups)
  if (is_own_result(source, network)) {
    levels <- matrix_columns(nested_groups(check_communities(source, "order_by")))
  }
  ranks <- lapply(levels, function(groups) match(groups, groups_by_size(groups)))
  do.call(order, c(unname(ranks), list(-node_degrees(network))))
}

is_own_result <- function(source, network) {
  inherits(source, "epm_communities") &&
    identical(source$network[names(network)], network[names(network)])
}

#' @param fit A checked `epm_fit`.
#' @return The components in use, from the one with most nodes assigned.
#' @noRd
component_order <- function(fit) {
  entries <- shown_affiliations(fit)
  union(groups_by_size(node_groups(fit, fit$network, "x")), entries$component[entries$units > 0])
}

#' @param x A fit.
#' @param compare `NULL`, a fit or a list of them.
#' @return A list of `x` and those, with distinct names.
#' @noRd
compared_fits <- function(x, compare) {
  if (is.object(compare)) compare <- list(compare)
  if (!is.null(compare) && !is.list(compare)) abort_argument("compare", "a list of fits", compare)
  titles <- vapply(c(epm_models, baseline_methods()), `[[`, "", "label")
  fits <- c(list(x), compare)
  labels <- vapply(fits, function(fit) {
    if (is_any_fit(fit)) titles[[fit[["model"]] %||% fit$method]] else "Communities"
  }, "")
  named <- which(nzchar(names(fits)))
  labels[named] <- names(fits)[named]
  stats::setNames(fits, make.unique(labels, sep = " "))
}
