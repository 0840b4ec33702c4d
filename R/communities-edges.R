# From who belongs where to whose each edge is, and so to the shares and the interactions.

#' @param members List of each `position` and `community`, and whether it is `listed`.
#' @param k Number of communities.
#' @return A list of sorted integer vectors, one a community.
#' @noRd
listed_cover <- function(members, k) {
  rows <- which(members$listed)
  rows <- rows[order(members$position[rows])]
  split_by(members$position[rows], members$community[rows], k)
}

#' @param found List of the `members`, the `rates` of the groups, and the `membership`, which is
#'   empty for modules.
#' @param network An `epm_network`.
#' @return A list of `edges`, `interactions`, `shares`, and whether each share is `covered`.
#' @noRd
describe_members <- function(found, network) {
  members <- found$members
  parts <- divide_edges(found, network)
  key <- function(position, community) position + (community - 1) * as.double(network$n)
  keys <- key(members$position, members$community)
  own <- which(members$community == found$membership[members$position])
  row_of <- function(position, community) {
    row <- replace(rep(NA_integer_, network$n), members$position[own], own)[position]
    other <- which(is.na(row) | members$community[row] != community)
    replace(row, other, match(key(position[other], community[other]), keys))
  }
  from <- row_of(network$from[parts$edge], parts$from)
  to <- row_of(network$to[parts$edge], parts$to)
  chance <- parts$part * pmax(members$probability[from] * members$probability[to], 1e-9)
  size <- edge_sizes(network)[parts$edge] * parts$part
  share <- sum_by(size, from, length(keys)) + sum_by(size, to, length(keys))
  rm(from, to, size)
  strengths <- node_strengths(network)
  share <- share / pmax(strengths, 1e-300)[members$position]
  if (length(own) > 0) share <- allow_for_doubt(share, members, own, strengths)
  shares <- c(members[c("position", "community")], list(share = share), members["probability"])
  c(describe_edges(parts, chance, network), list(shares = shares, covered = members$listed))
}

#' Divide each edge among the groups that hold both its ends, by their rates
#'
#' Any other edge is between the main communities of its ends, if there are such.
#'
#' @return A list of each `edge`, the communities at its ends (`from`, `to`), and their `part`.
#' @noRd
divide_edges <- function(found, network) {
  cover <- listed_cover(found$members, length(found$rates))
  member <- cover_matrix(list(cover = cover, vcount = network$n))
  has_main <- length(found$membership) > 0
  is_open <- tabulate(as.integer(unlist(cover)), network$n) > has_main
  open <- which(is_open[network$from] | is_open[network$to])
  ends <- list(from = network$from[open], to = network$to[open])
  inside <- Matrix::mat2triplet(edges_inside(member, ends))
  inside <- lapply(inside, `[`, inside$x > 0)
  rate <- found$rates[inside$j]
  rest <- if (has_main) which(tabulate(open[inside$i], length(network$from)) == 0)
  list(
    edge = c(open[inside$i], rest), from = c(inside$j, found$membership[network$from[rest]]),
    to = c(inside$j, found$membership[network$to[rest]]),
    part = c(rate / sum_by(rate, inside$i, length(open))[inside$i], rep(1, length(rest)))
  )
}

#' Pass part of a node's main share to the communities that it may be in instead
#'
#' A node that only its attributes place has the same shares as probabilities.
#'
#' @param share Numeric vector, one for each of the `members`.
#' @param own Integer vector: which of them are the nodes' main communities.
#' @param strengths Numeric vector, one a node.
#' @noRd
allow_for_doubt <- function(share, members, own, strengths) {
  main <- replace(numeric(length(strengths)), members$position[own], share[own])
  main[strengths == 0] <- 1
  odds <- members$probability * !members$listed
  odds[own] <- members$probability[own]
  total <- pmax(sum_by(odds, members$position, length(strengths)), 1e-300)
  replace(share, own, 0) + (main / total)[members$position] * odds
}

#' @param parts List, as from `divide_edges()`.
#' @param chance Numeric vector: the probability of each part.
#' @return A list of the columns of `edges`, with `NA` for one with no part, and of `interactions`.
#' @noRd
describe_edges <- function(parts, chance, network) {
  best <- largest_of(parts$edge, parts$part, length(network$from))
  pairs <- native(do.call(cpp_group_pairs, community_pairs(network, parts$from, parts$to)))
  size <- edge_sizes(network)[parts$edge]
  place <- pair_places(pairs)
  total <- function(values) sum_by(values, place, length(pairs$from))
  interactions <- list(
    from = pairs$from, to = pairs$to, edges = total(size * parts$part),
    variance = total(size * chance * (1 - chance))
  )
  list(
    edges = list(from = parts$from[best], to = parts$to[best], probability = pmin(chance[best], 1)),
    interactions = lapply(interactions, `[`, interactions$edges >= 0.5)
  )
}
