max_scanned_pairs <- 30000

#' The pairs worth scoring
#'
#' @param fit A checked `epm_fit`.
#' @param n Integer, the number of links wanted.
#' @param nodes Integer vector of distinct positions, or `NULL`.
#' @param threads Integer.
#' @param stacked Logical: will local scores take part in the ranking?
#' @return A list of `from` and `to`: distinct non-edges, at least `n` (a node) if so many exist.
#' @noRd
link_candidates <- function(fit, n, nodes, threads, stacked = FALSE) {
  network <- fit$network
  lists <- if (is.null(nodes)) 1 else length(nodes)
  available <- if (is.null(nodes)) {
    count_pairs(network) - length(network$from)
  } else {
    max(count_partners(network, nodes), 0)
  }
  # Short requests can afford a wide margin.
  size <- min(3 * n + max(10000 %/% lists, 50), available)
  bytes <- (if (stacked) 600 else 300) * size * lists
  check_memory(bytes, "This search", "Lower `n`, or give fewer `nodes`.")
  if (lists * available <= max(max_scanned_pairs, 2 * lists * size) || lists == 0) {
    return(all_non_edges(network, nodes))
  }
  if (is_view(fit)) {
    return(view_candidates(fit, n, nodes, threads, stacked))
  }
  draws <- fit_draws(fit)
  # A node with no edge owes its links to the odd draw, so a small network has many searched.
  most <- clamp(30000 / network$n, 32, 200)
  draws <- spread_over(draws, clamp(2e7 / (size * lists), 4, most))
  found <- native(cpp_model_candidates(draws, network, as.integer(nodes), size, threads))
  if (!stacked) {
    return(found)
  }
  add_local_candidates(found, network, nodes, size, threads)
}

#' The candidates of each regime of a view, and the pairs that have a tie anywhere else
#'
#' @inheritParams link_candidates
#' @noRd
view_candidates <- function(fit, n, nodes, threads, stacked) {
  network <- fit$network
  reversed <- isTRUE(fit$view$reversed)
  unturned <- if (reversed) reversed_fit(fit) else fit
  parts <- view_parts(unturned)
  found <- lapply(seq_along(parts), function(part) {
    searched <- if (reversed) reversed_fit(parts[[part]]) else parts[[part]]
    link_candidates(searched, n, nodes, threads, stacked && part == 1)[c("from", "to")]
  })
  whole <- fit$view$network
  known <- list(from = c(whole$from, whole$to), to = c(whole$to, whole$from))
  if (!is.null(nodes)) known <- lapply(known, `[`, known$from %in% nodes)
  found <- do.call(Map, c(list(c), found, list(only_non_edges(network, known$from, known$to))))
  if (is.null(nodes)) {
    return(group_pairs(network, found$from, found$to)[c("from", "to")])
  }
  native(cpp_group_pairs(found$from, found$to))[c("from", "to")]
}

#' A directed fit with every arc turned round, as far as the search reads it
#'
#' @param fit A checked `epm_fit`.
#' @noRd
reversed_fit <- function(fit) {
  turned <- function(table, ends) {
    table[ends] <- table[rev(ends)]
    lapply(table, `[`, order(table[[ends[1]]], table[[ends[2]]]))
  }
  network <- fit$network
  for (columns in list(c("from", "to", "count", "amount"), c("missing_from", "missing_to"))) {
    columns <- intersect(columns, names(network))
    fit$network[columns] <- turned(network[columns], columns[1:2])
  }
  if (is_view(fit)) {
    fit$view$reversed <- !isTRUE(fit$view$reversed)
    return(fit)
  }
  sides <- c("send", "exposure", "receiver_exposure", "receive")
  draws <- lapply(fit_draws(fit), function(draw) {
    draw[sides] <- draw[rev(sides)]
    draw$interactions <- turned(draw$interactions, c("first", "second"))
    draw
  })
  fit$chains <- list(list(draws = draws))
  fit
}
