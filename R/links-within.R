# Links inside communities, for `within` and `cap` of epm_links().

max_inside_pairs <- 3e5

#' @param fit A checked `epm_fit`.
#' @param within,cap,communities As in [epm_links()].
#' @return `NULL` for no limit. Else a list of the communities `found`, the numbers of those
#'   `chosen`, whether links must lie `inside` them, and the `cap`.
#' @noRd
link_limits <- function(fit, within, cap, communities) {
  cap <- check_whole(cap, "cap", null = TRUE)
  if (inherits(within, "epm_communities")) {
    communities <- within
    within <- TRUE
  }
  inside <- !is.null(within) && !isFALSE(within)
  if (!inside && is.null(cap) && is.null(communities)) {
    return(NULL)
  }
  found <- own_communities(fit, communities, same = c("n", "names", "from", "to"))
  is_some <- inside && !isTRUE(within)
  chosen <- if (is_some) unique(resolve_communities(found, within, "within")) else seq_len(found$k)
  list(found = found, chosen = chosen, inside = inside, cap = cap)
}

#' Add the pairs inside the chosen communities to a shortlist
#'
#' Small communities have all their pairs listed. A large one has those of its best connected
#' members, and what a search finds for each member.
#'
#' @param shortlist List of `from` and `to`.
#' @param fit A checked `epm_fit`.
#' @param limits List from `link_limits()`.
#' @param nodes Integer vector of positions, or `NULL`.
#' @param search Function of `n` and `nodes` that gives a shortlist.
#' @noRd
add_inside_candidates <- function(shortlist, fit, limits, nodes, search) {
  network <- fit$network
  degree <- node_degrees(network)
  members <- lapply(limits$found$cover[limits$chosen], function(x) x[order(-degree[x])])
  is_asked <- seq_len(network$n) %in% (nodes %||% seq_len(network$n))
  asked <- lapply(members, function(x) x[is_asked[x]])
  count <- function(most) {
    sum(as.double(pmin(lengths(asked), if (is.null(nodes)) most else Inf)) *
      pmin(lengths(members), most))
  }
  most <- max(lengths(members), 1)
  while (most > 10 && count(most) > 2 * max_inside_pairs) most <- floor(0.9 * most)
  unlisted <- unique(unlist(asked[lengths(members) > most]))
  members <- lapply(members, utils::head, most)
  if (is.null(nodes)) asked <- members
  listed <- only_non_edges(
    network, as.integer(unlist(Map(rep, asked, each = lengths(members)))),
    as.integer(unlist(Map(rep.int, members, lengths(asked))))
  )
  searched <- if (is.null(nodes) && length(unlisted) > 0) search(1L, unlisted)
  pairs <- lapply(c(from = "from", to = "to"), function(end) {
    c(shortlist[[end]], listed[[end]], searched[[end]])
  })
  if (is.null(nodes)) pairs <- canonical_pairs(network, pairs$from, pairs$to)
  lapply(pairs, `[`, !duplicated(complex(real = pairs$from, imaginary = pairs$to)))
}

#' The chosen community that holds both ends: their main one if it does, else the smallest
#'
#' @param pairs List of `from` and `to`.
#' @return An integer vector, with `NA` where there is none.
#' @noRd
holding_community <- function(limits, pairs) {
  x <- limits$found
  chosen <- limits$chosen
  # Columns are far quicker to pick from a sparse matrix than rows.
  member <- Matrix::t(cover_matrix(x)[, chosen, drop = FALSE])
  held <- Matrix::mat2triplet(Matrix::drop0(
    member[, pairs$from, drop = FALSE] * member[, pairs$to, drop = FALSE]
  ))
  community <- chosen[held$i]
  mains <- (x$membership[pairs$from[held$j]] == community) +
    (x$membership[pairs$to[held$j]] == community)
  community[largest_of(held$j, mains + 1 / lengths(x$cover)[community], length(pairs$from))]
}

#' @param pairs List of `from`, `to` and their `community`, best first.
#' @param list Integer vector, the list that each pair is on.
#' @return A logical vector: is the pair among the first `cap` of its community on that list? Pairs
#'   between communities count for the two main communities of their ends together.
#' @noRd
is_under_cap <- function(limits, pairs, list) {
  x <- limits$found
  ends <- lapply(pairs[c("from", "to")], function(end) {
    ifelse(is.na(pairs$community), x$membership[end], pairs$community)
  })
  ends <- community_pairs(x$network, ends$from, ends$to)
  key <- complex(real = list, imaginary = ends$from * (x$k + 2) + ends$to)
  group <- match(key, unique(key))
  replace(group, order(group), sequence(tabulate(group))) <= limits$cap
}
