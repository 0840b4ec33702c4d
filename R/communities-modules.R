#' The small dense groups of a fitted network
#'
#' @param fit A checked `epm_fit`.
#' @param threads Integer.
#' @param report Function from `progress_reporter()`.
#' @return An `epm_communities`.
#' @noRd
find_modules <- function(fit, threads, report) {
  network <- fit$network
  evidence <- community_evidence(fit, with_sets = TRUE)
  answer <- search_groups(evidence, 0L, 0L, TRUE, threads, report)
  broad <- number_by_size(answer$communities)
  broad$cover <- listed_cover(broad$members, length(broad$support))
  found <- number_by_size(answer$modules)
  k <- length(found$support)
  found <- c(found, describe_members(found, network))
  shares <- lapply(found$shares, `[`, found$covered)
  main <- shares$community[largest_of(shares$position, shares$share, network$n)]
  found$membership <- replace(main, is.na(main), k + 1L)
  found$broad <- broad$membership
  found$firmness <- answer$firmness
  levels <- if (broad$crossed) list(broad$membership) else answer$levels
  found$levels <- level_matrix(levels, broad$membership, network)
  found$modules <- module_table(
    listed_cover(found$members, k), found$support, list(cover = broad$cover, vcount = network$n),
    network
  )
  new_communities(found, found$covered, NULL, fit, "modules", length(evidence$draws))
}

#' @param cover List of integer vectors, one a module.
#' @param support Numeric vector.
#' @param broad List with the `cover` and `vcount` of the default communities.
#' @return A data frame.
#' @noRd
module_table <- function(cover, support, broad, network) {
  member <- cover_matrix(list(cover = cover, vcount = network$n))
  inside <- function(from, to) Matrix::colSums(edges_inside(member, list(from = from, to = to)))
  edges <- inside(network$from, network$to)
  pairs <- pairs_between(cover, seq_along(cover), seq_along(cover), network) -
    inside(network$missing_from, network$missing_to)
  shared <- Matrix::mat2triplet(Matrix::crossprod(member, cover_matrix(broad)))
  # Of two communities that hold as much of a module, the smaller says more.
  holder <- largest_of(shared$i, shared$x + 1 / (lengths(broad$cover)[shared$j] + 1), length(cover))
  data.frame(
    module = seq_along(cover), size = lengths(cover), edges = as.integer(edges),
    density = edges / pairs, community = shared$j[holder], support = support
  )
}
