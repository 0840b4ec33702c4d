is_probability <- function(x) is.numeric(x) && all(is.finite(x) & x > 0 & x <= 1)

one_of <- function(...) list(...)[[sample.int(...length(), 1)]]

random_graph <- function() {
  n <- one_of(2, 3, 5, 9, 16, 30)
  graph <- switch(sample.int(6, 1),
    igraph::make_full_graph(n),
    igraph::make_star(n, "undirected"),
    igraph::make_graph(sample.int(n, 2), n = n, directed = FALSE),
    igraph::make_full_bipartite_graph(n %/% 2, n - n %/% 2),
    igraph::sample_gnm(n, sample.int(choose(n, 2), 1)),
    igraph::disjoint_union(igraph::sample_gnm(n, n - 1), igraph::make_full_graph(3)) + 2
  )
  if (one_of(TRUE, FALSE)) {
    names <- c(awkward_names, paste0("n", 1:40)) # nolint: object_usage_linter.
    igraph::V(graph)$name <- sample(names, igraph::vcount(graph))
  }
  largest <- one_of(1, 5, 5000, .Machine$integer.max)
  igraph::E(graph)$weight <- ceiling(largest^stats::runif(igraph::ecount(graph), 0, 1))
  if (one_of(TRUE, FALSE)) igraph::E(graph)$weight[1] <- largest
  graph
}

# Anything from no pair to all but the first edge.
random_mask <- function(graph) {
  pairs <- t(utils::combn(igraph::vcount(graph), 2))
  kept <- sort(igraph::as_edgelist(graph, names = FALSE)[1, ])
  hidden <- stats::runif(nrow(pairs)) < one_of(0, 0, 0.2, 0.7, 1)
  pairs[hidden & (pairs[, 1] != kept[1] | pairs[, 2] != kept[2]), one_of(1:2, 2:1), drop = FALSE]
}

random_prior <- function(largest) {
  names <- sample(setdiff(names(epm_prior()), c("learn_f0", "steady")), one_of(0, 0, 1, 3, 12))
  values <- lapply(stats::setNames(nm = names), function(name) one_of(1e-6, 1e-3, 50, largest))
  do.call(epm_prior, c(list(one_of("default", "paper")), values))
}

# The arguments of epm_fit() for one seeded case.
random_case <- function(seed) {
  withr::local_seed(seed)
  graph <- random_graph()
  iter <- one_of(1, 2, 12, 50)
  list(
    x = graph, model = one_of("hgp", "gp", "agm"), family = one_of("binary", "count"),
    missing = random_mask(graph), iter = iter, burnin = one_of(NULL, 0, iter - 1),
    chains = one_of(1, 2, 3), k_max = one_of(NULL, NULL, 1, 2, igraph::vcount(graph) + 7),
    # A sweep costs a step for each table, and huge shapes with huge counts make millions.
    prior = random_prior(if (max(igraph::E(graph)$weight) > 5000) 100 else 1e6),
    seed = seed, threads = one_of(1, 2),
    control = epm_control(
      tol = one_of(0, 1e-8, 0.01, 0.5), draws = one_of(1, 3, 8),
      init = one_of("partition", "random"), node_step = one_of("auto", "exact", "batched")
    )
  )
}
