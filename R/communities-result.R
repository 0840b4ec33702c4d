#' Assemble the result of epm_communities()
#'
#' @param found List of `membership`, `shares`, `edges` and `interactions`, in positions, and
#'   perhaps of `crossing`, `modules`, `broad`, `levels`, `support` and `firmness`.
#' @param covered Logical vector, one for each of the shares: is it in the cover?
#' @param hierarchy An `hclust`, or `NULL`.
#' @param fit A checked `epm_fit`.
#' @param method String.
#' @param draws Integer, the number of draws summarised.
#' @return An `epm_communities`.
#' @noRd
new_communities <- function(found, covered, hierarchy, fit, method, draws) {
  network <- fit$network
  labels <- node_labels(network)
  shares <- found$shares
  k <- max(shares$community, 0L)
  sorted <- order(shares$position, shares$community)
  shares <- lapply(shares, `[`, sorted)
  covered <- covered[sorted]
  cover <- split_by(shares$position[covered], shares$community[covered], k)
  interactions <- interaction_rates(found$interactions, cover, network)
  if (!is.null(network[["amount"]])) {
    interactions$weight <- interaction_weights(interactions, found$edges, network, k)
  }
  structure(
    list(
      membership = stats::setNames(found$membership, labels),
      k = k,
      sizes = tabulate(found$membership, k),
      cover = cover,
      shares = with_mode(
        data.frame(node = labels[shares$position], shares), network, shares$position
      ),
      edges = data.frame(
        from = labels[network$from], to = labels[network$to], from_community = found$edges$from,
        to_community = found$edges$to, probability = found$edges$probability
      ),
      interactions = interactions,
      hierarchy = hierarchy,
      network = network,
      method = method,
      model = fit$model,
      draws = draws,
      format = communities_format,
      names = network$names,
      vcount = network$n,
      algorithm = "edge partition model",
      crossing = found$crossing %||% logical(k),
      modules = found$modules,
      broad = found$broad,
      attributes = marking_attributes(cover, network),
      levels = found[["levels"]] %||% cbind(stats::setNames(found$membership, labels)),
      support = found[["support"]] %||% rep(NA_real_, k),
      firmness = found$firmness
    ),
    class = "epm_communities"
  )
}

#' Edges per pair of members, with 90% intervals
#'
#' Given its edges, a rate has a gamma posterior. The interval is that of the gamma distribution
#' that also has the variance from not knowing whose edges they are.
#'
#' @param links List of `from`, `to`, and the mean (`edges`) and `variance` of their edges.
#' @param cover List of integer vectors, one a community.
#' @param network An `epm_network`, whose missing pairs are taken to be spread evenly.
#' @return A data frame.
#' @noRd
interaction_rates <- function(links, cover, network) {
  pairs <- pairs_between(cover, links$from, links$to, network)
  pairs <- pmax(pairs * (1 - length(network$missing_from) / count_pairs(network)), 1)
  scale <- 1 + links$variance / links$edges
  # Most pairs of communities share a few shapes, and quantiles are slow.
  shapes <- unique(links$edges / scale)
  shape <- match(links$edges / scale, shapes)
  bound <- function(p) stats::qgamma(p, shapes)[shape] * scale / pairs
  rate <- links$edges / pairs
  rates <- data.frame(
    from = links$from, to = links$to, edges = links$edges, rate = rate,
    lower = pmin(bound(0.05), rate), upper = pmax(bound(0.95), rate)
  )
  rows_of(rates, order(rates$from, rates$to))
}

#' @param pairs,edges Lists of `from` and `to`: pairs of communities, and those of each edge.
#' @param k Number of communities.
#' @return For each pair, the total weight of its edges in the user's unit.
#' @noRd
interaction_weights <- function(pairs, edges, network, k) {
  key <- function(ends) {
    ends <- community_pairs(network, ends$from, ends$to)
    ends$from * as.double(k) + ends$to
  }
  pair <- match(key(edges), key(pairs))
  sum_by(network$count[!is.na(pair)], pair[!is.na(pair)], nrow(pairs))
}

# Pairs of communities as `interactions` lists them.
community_pairs <- function(network, from, to) {
  ordered <- network_kind(network) != "undirected"
  if (ordered) list(from = from, to = to) else canonical_pairs(network, from, to)
}
