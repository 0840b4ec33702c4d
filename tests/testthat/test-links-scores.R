# The karate club with a tail, beside a triangle, a lone edge and an isolated node.
ragged_network <- function() {
  extra <- c(17, 35, 35, 36, 36, 37, 38, 39, 39, 40, 38, 40, 41, 42)
  as_network(igraph::add_edges(igraph::add_vertices(igraph::make_graph("Zachary"), 9), extra))
}

test_that("every score matches its dense twin, on edges, non-edges and missing pairs", {
  pairs <- all_pairs(43)
  hidden <- seq(3, length(pairs$from), by = 7)
  network <- hide_pairs(ragged_network(), pairs$from[hidden], pairs$to[hidden])
  dense <- function(from, to) {
    a <- matrix(0, 43, 43)
    a[cbind(c(from, to), c(to, from))] <- 1
    a
  }
  a <- dense(network$from, network$to)
  unknown <- dense(network$missing_from, network$missing_to)
  expected <- t(mapply(function(...) dense_local_scores(a, unknown, c(...)), pairs$from, pairs$to))
  scores <- local_scores(network, pairs)
  expect_identical(colnames(scores), colnames(expected))
  for (name in colnames(scores)) {
    expect_gt(stats::sd(expected[, name]), 0)
    expect_equal(scores[, name], expected[, name], label = name)
  }
})

test_that("a score depends on neither the order, the other pairs, the columns nor the threads", {
  network <- ragged_network()
  pairs <- all_pairs(43)
  scores <- local_scores(network, pairs, threads = 1)
  mirrored <- list(from = rev(pairs$to), to = rev(pairs$from))
  expect_identical(local_scores(network, mirrored, threads = 2), scores[rev(seq_len(903)), ])
  expect_identical(local_scores(network, lapply(pairs, `[`, 50)), scores[50, , drop = FALSE])
  for (name in colnames(scores)) {
    expect_identical(local_scores(network, pairs, name), scores[, name, drop = FALSE])
  }
  expect_identical(nrow(local_scores(network, list(from = integer(), to = integer()))), 0L)
})

test_that("the local PageRank is close to the exact one", {
  network <- as_network(karate())
  others <- setdiff(1:33, igraph::neighbors(karate(), 34))
  exact <- igraph::page_rank(karate(), personalized = as.double(1:34 == 34))$vector
  local <- local_scores(network, list(from = rep(34L, length(others)), to = others), "pagerank")
  expect_lt(max(abs(local[, 1] - (exact / igraph::degree(karate()))[others])), 1.03e-4)
})

test_that("a hub is a common neighbour, but no longer path goes through it", {
  leaves <- 100000L
  star <- igraph::add_edges(igraph::make_star(leaves + 1, "undirected"), c(2, 3, 3, 4))
  pairs <- list(from = c(2:leaves, rep(1L, leaves)), to = c(2:leaves, 1:leaves) + 1L)
  scores <- local_scores(as_network(star), pairs)
  two_leaves <- scores[10, c("common_neighbours", "resource_allocation", "distance", "paths")]
  expect_equal(unname(two_leaves), c(1, 1 / leaves, 2, 0))
  expect_equal(unname(scores[3, c("common_neighbours", "paths")]), c(1, 0))
  last_edge <- scores[nrow(scores), c("degree_high", "separate", "component_high")]
  expect_equal(unname(last_edge), c(leaves - 1, 1, leaves))
  expect_true(all(is.finite(scores)))
})

test_that("a distance past the budget is a lower bound", {
  path <- as_network(igraph::make_ring(5000, circular = FALSE))
  distance <- local_scores(path, list(from = c(1L, 1L), to = c(501L, 5000L)), "distance")[, 1]
  expect_identical(distance[1], 500)
  expect_true(distance[2] > 1900 && distance[2] < 4999)
})

test_that("a pair outside the network is an error", {
  expect_error(local_scores(ragged_network(), list(from = 1L, to = 44L)), class = "epmnet_error")
})
