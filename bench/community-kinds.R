# Communities of directed, two-mode and weighted networks, and of networks with attributes.
#
#   Rscript bench/community-kinds.R [--networks=next_two,cora] [--seed=1] [--cache=folder]
#
# Each is scored by default and at its true number of groups. A network with attributes is also
# fitted without them.
source("bench/common.R")
source("bench/community-scores.R")
source("bench/community-networks.R")

seed <- option("seed", 1L)

#' @param chance Matrix, the chance of an arc from each group to each.
#' @param size Number of nodes in a group.
#' @param spread Number, the standard deviation of the nodes' log activities, out and in.
planted_arcs <- function(chance, size = 40, spread = 0) {
  group <- rep(seq_len(nrow(chance)), each = size)
  n <- length(group)
  activity <- function() exp(stats::rnorm(n, -spread^2 / 2, spread))
  arcs <- stats::rpois(n^2, -log1p(-chance)[group, group] * outer(activity(), activity())) > 0
  list(x = matrix(arcs, n) & !diag(n), truth = group, directed = TRUE)
}

#' @param k Number of groups.
#' @param steps Integer vector: how many groups ahead each sends.
ahead <- function(k, steps) outer(1:k, 1:k, function(from, to) (to - from) %% k %in% steps)

#' @param ratio Number: weights within the 5 groups over those between them.
#' @param shape Number, that of their gamma distribution.
planted_weights <- function(ratio, shape) {
  group <- rep(1:5, each = 30)
  weights <- stats::rgamma(150^2, shape) * ifelse(outer(group, group, "=="), ratio, 1)
  weights[lower.tri(weights, diag = TRUE)] <- 0
  list(x = weights + t(weights), truth = group, family = "positive")
}

public_arcs <- function(name) {
  edges <- read_table(name, "edges")
  nodes <- read_table(name, "nodes")
  graph <- igraph::make_graph(rbind(edges$from, edges$to), n = nrow(nodes))
  list(x = graph, truth = replace(nodes$label, igraph::degree(graph) == 0, NA), directed = TRUE)
}

documents <- function(name, family) {
  graph <- read_network(name)
  nodes <- read_table(name, "nodes")
  igraph::V(graph)$type <- nodes$type != nodes$type[1]
  list(x = graph, truth = nodes$label, bipartite = TRUE, family = family)
}

with_table <- function(name) {
  graph <- read_network(name)
  cells <- read_table(name, "attributes")
  table <- Matrix::sparseMatrix(
    cells$node, cells$attribute,
    x = cells$value, dims = c(igraph::vcount(graph), max(cells$attribute))
  )
  if (!name %in% ego_networks) {
    return(list(x = graph, truth = read_table(name, "nodes")$label, attributes = table))
  }
  ego <- labelled_network(name)
  list(x = ego$graph, truth = ego$cover, attributes = table[igraph::degree(graph) > 0, ])
}

networks <- c(
  list(
    next_two = function() planted_arcs(0.2 * ahead(5, 1:2) + diag(0.1, 5)),
    next_two_noisy = function() planted_arcs(0.05 + 0.15 * ahead(5, 1:2) + diag(0.075, 5), 60),
    next_two_hubs = function() planted_arcs(0.2 * ahead(5, 1:2) + diag(0.1, 5), spread = 0.7),
    ring_of_ten = function() planted_arcs(0.003 + 0.3 * ahead(10, 1), 30),
    ranks = function() planted_arcs(0.2 * upper.tri(diag(4)) + diag(0.1, 4), 50),
    inward = function() planted_arcs(0.01 + diag(0.15, 5), spread = 0.7),
    no_flows = function() planted_arcs(matrix(0.06), 200, spread = 0.7),
    complete = function() planted_weights(3, 2),
    complete_faint = function() planted_weights(1.3, 25),
    complete_none = function() replace(planted_weights(1, 2), "truth", list(rep(1, 150))),
    classic3 = function() documents("classic3", "binary"),
    classic3_counts = function() documents("classic3", "count"),
    cstr = function() documents("cstr", "positive")
  ),
  sapply(c("polblogs_directed", "email_eu_directed"), function(name) function() public_arcs(name)),
  sapply(c("cora", "citeseer", ego_networks), function(name) function() with_table(name))
)

#' @param case List of the `truth`, and of arguments of `epm_fit()`.
score <- function(name, case) {
  truth <- case$truth
  fit <- cached(paste0(name, "-", seed), suppressMessages(suppressWarnings(
    do.call(epm_fit, c(case[names(case) != "truth"], seed = seed, threads = 1))
  )))
  agreement <- function(found) {
    if (is.list(truth)) {
      return(100 * overlapping_nmi(found$cover, truth, found$vcount))
    }
    100 * partition_nmi(found$membership[!is.na(truth)], truth[!is.na(truth)])
  }
  found <- epm_communities(fit, threads = 1)
  k <- length(unique(truth[!is.na(truth)]))
  row <- data.frame(
    network = name, true_groups = k, found = found$k, NMI = agreement(found),
    NMI_at_the_true_k = agreement(epm_communities(fit, k, threads = 1))
  )
  record("communities-kinds", row, by = "network")
}

for (name in option("networks", names(networks))) {
  case <- withr::with_seed(seed, networks[[name]]())
  if (!is.null(case$attributes)) {
    score(name, case[names(case) != "attributes"])
    name <- paste0(name, "_attributes")
  }
  score(name, case)
}
