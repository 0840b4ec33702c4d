# Recovery of known communities, beside Louvain, Leiden and Infomap.
#
#   Rscript bench/communities.R [--networks=football,two_sided] [--methods=epmnet,Louvain]
#                               [--seeds=1,2] [--cache=folder]
#
# No method is told the number of communities. `--cache` keeps fits and the rivals' results.
source("bench/common.R")
source("bench/community-scores.R")
source("bench/community-networks.R")

suites <- list(
  ego = ego_networks, disjoint = disjoint_networks,
  simulated = c(names(planted_networks), names(held_out_networks)),
  crossing = names(crossing_networks)
)
networks <- option("networks", unlist(suites, use.names = FALSE))
seeds <- option("seeds", 1L)

rivals <- list(
  Louvain = function(graph) igraph::cluster_louvain(graph)$membership,
  Leiden = function(graph) {
    igraph::cluster_leiden(graph, "modularity", n_iterations = 10)$membership
  },
  Infomap = function(graph) igraph::cluster_infomap(graph)$membership
)
methods <- option("methods", c("epmnet", names(rivals)))

#' @param method,name Strings: one of `methods`, and the network's name.
#' @param graph An igraph graph.
#' @param seed Whole number.
#' @return A list with a `membership` and a `cover`.
find_communities <- function(method, name, graph, seed) {
  if (method == "epmnet") {
    return(epm_communities(cached_fit(name, graph, seed), threads = 1))
  }
  membership <- cached(
    paste(name, seed, method, sep = "-"),
    withr::with_seed(seed, rivals[[method]](graph))
  )
  list(membership = membership, cover = as_cover(membership))
}

#' NMI where the truth is a partition, and overlapping NMI where it is not
#'
#' @param found,other Lists with a `membership` and a `cover`.
#' @param overlapping Logical.
agreement <- function(found, other, overlapping) {
  100 * if (overlapping) {
    overlapping_nmi(found$cover, other$cover, length(found$membership))
  } else {
    partition_nmi(found$membership, other$membership)
  }
}

score_method <- function(method, name, truth) {
  mean(vapply(seeds, function(seed) {
    agreement(find_communities(method, name, truth$graph, seed), truth, is.null(truth$membership))
  }, 0))
}

scores <- do.call(rbind, lapply(stats::setNames(nm = networks), function(name) {
  vapply(methods, score_method, 0, name, community_network(name))
}))
print(round(scores, 1))
rows <- c(
  as.list(stats::setNames(nm = disjoint_networks)),
  list(
    "mean of those five" = suites$disjoint, "six ego networks, mean" = suites$ego,
    "simulated, mean" = suites$simulated, "simulated with crossing groups, mean" = suites$crossing
  )
)
rows <- Filter(function(names) all(names %in% networks), rows)
means <- do.call(rbind, lapply(rows, function(names) colMeans(scores[names, , drop = FALSE])))
if (length(rows) > 0) {
  record("communities-labelled", data.frame(network = names(rows), means), by = "network")
}
