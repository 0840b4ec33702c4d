is_edge <- function(graph, pairs) {
  as.integer(igraph::as_adjacency_matrix(graph)[cbind(pairs$from, pairs$to)])
}

test_that("pairs are ranked in sorted order, beyond the integers' range too", {
  pairs <- utils::combn(6L, 2)
  expect_equal(pair_rank(pairs[1, ], pairs[2, ], 6L), 1:15)
  expect_identical(rank_pair(1:15, 6L), list(from = pairs[1, ], to = pairs[2, ]))
  far <- list(from = c(1L, 499999L, 999999L), to = c(1000000L, 500000L, 1000000L))
  expect_identical(rank_pair(pair_rank(far$from, far$to, 1000000L), 1000000L), far)
  expect_equal(nth_absent(1:5, c(1, 2, 5, 7)), c(3, 4, 6, 8, 9))
})

test_that("both kinds of split tell the truth and leave it out of the training graph", {
  for (what in c("pairs", "edges")) {
    split <- epm_split(karate(), what = what, seed = 1)
    expect_named(split$test, c("from", "to", "edge"))
    expect_identical(split$test$edge, is_edge(karate(), split$test))
    expect_true(all(is_edge(split$train, split$test) == 0))
    expect_equal(igraph::vcount(split$train), 34)
    expect_equal(igraph::ecount(split$train) + sum(split$test$edge), 78)
    expect_identical(anyDuplicated(split$test), 0L)
    expect_true(all(split$test$from < split$test$to))
  }
})

test_that("hidden pairs are missing to the fit, and hidden edges are not", {
  split <- epm_split(karate(), seed = 1)
  expect_identical(split$missing, split$test[1:2])
  expect_identical(nrow(split$test), 112L)
  split <- epm_split(karate(), 0.1, "edges", seed = 1)
  expect_identical(nrow(split$missing), 0L)
  expect_equal(as.vector(table(split$test$edge)), c(8, 8))
})

test_that("every pair is as likely to be hidden", {
  network <- as_network(igraph::make_ring(6))
  for (what in c("pairs", "edges")) {
    protocol <- split_protocol(network, 1 / 3, what, keep_last = FALSE)
    ranks <- unlist(lapply(1:600, function(seed) {
      test <- split_network(network, protocol, seed)$test
      pair_rank(test$from, test$to, 6)
    }))
    edge <- 1:15 %in% pair_rank(network$from, network$to, 6)
    chance <- ifelse(edge | what == "pairs", 1 / 3, 2 / 9)
    expect_lt(max(abs(tabulate(ranks, 15) / 600 - chance)), 0.075)
  }
})

test_that("a node's last edge stays only on request", {
  fewest <- function(...) min(igraph::degree(epm_split(karate(), 0.6, ...)$train))
  for (seed in 1:5) {
    expect_gt(fewest("pairs", seed, keep_last = TRUE), 0)
    expect_equal(fewest("pairs", seed), 0)
    expect_gt(fewest("edges", seed, keep_last = TRUE), 0)
    expect_equal(fewest("edges", seed), 0)
  }
})

test_that("a seed fixes the split and leaves R's generator alone", {
  withr::local_seed(1)
  before <- .Random.seed
  expect_identical(epm_split(karate(), seed = 3)$test, epm_split(karate(), seed = 3)$test)
  expect_identical(.Random.seed, before)
  expect_false(identical(epm_split(karate())$test, epm_split(karate())$test))
  expect_identical(
    withr::with_seed(2, epm_split(karate())$test), withr::with_seed(2, epm_split(karate())$test)
  )
})

test_that("pairs that are already unknown are never tested", {
  adjacency <- as.matrix(igraph::as_adjacency_matrix(karate()))
  adjacency[1, -1] <- adjacency[-1, 1] <- NA
  for (what in c("pairs", "edges")) {
    split <- suppressMessages(epm_split(adjacency, 0.5, what, seed = 1))
    expect_false(any(split$test$from == 1))
    expect_identical(sum(split$missing$from == 1), 33L)
  }
})

test_that("names and counts carry over", {
  graph <- igraph::set_vertex_attr(karate(), "name", value = paste0("{", 34:1, "}"))
  graph <- igraph::set_edge_attr(graph, "weight", value = 1:78)
  split <- epm_split(graph, seed = 1, family = "count")
  weights <- as.matrix(igraph::as_adjacency_matrix(graph, attr = "weight"))
  expect_equal(split$test$count, weights[cbind(split$test$from, split$test$to)])
  expect_equal(sum(igraph::E(split$train)$weight, split$test$count), sum(1:78))
})

test_that("a large network is split by edges and refused by pairs", {
  ring <- igraph::make_ring(1e5)
  test <- epm_split(ring, 0.1, "edges", seed = 1)$test
  expect_identical(test$edge, as.integer((test$to - test$from) %in% c(1, 1e5 - 1)))
  expect_identical(sum(test$edge == 0), 10000L)
  expect_gt(max(test$from[test$edge == 0]), 9e4)
  expect_error(epm_split(ring), "100,000.*what = \"edges\"", class = "epmnet_error")
})

test_that("a dense network gives the non-edges that it has", {
  graph <- igraph::delete_edges(igraph::make_full_graph(8), 1:2)
  expect_identical(sum(epm_split(graph, 0.5, "edges", seed = 1)$test$edge == 0), 2L)
})

test_that("bad arguments and empty splits are refused", {
  refuses <- function(pattern, ...) expect_error(epm_split(...), pattern, class = "epmnet_error")
  for (holdout in list(0, 1, 20, NA, "a")) refuses("`holdout`", karate(), holdout)
  refuses("`what`", karate(), what = "nodes")
  refuses("`keep_last`", karate(), keep_last = NA)
  refuses("hides nothing", karate(), 0.001, "edges", seed = 1)
  refuses("hides every edge", karate(), 0.999, "edges", seed = 1)
  refuses("keep_last = FALSE", igraph::make_star(9, "undirected"), 0.5, "edges", 1, TRUE)
})

test_that("a sample has its full size even when the first draws repeat too often", {
  sizes <- vapply(1:60, function(seed) length(unique(sample_distinct(1e4, 5000, seed, 1))), 0L)
  expect_true(all(sizes == 5000))
  first <- vapply(1:60, function(seed) {
    length(unique(ceiling(1e4 * cpp_random("uniform", 7011, seed, 1))))
  }, 0L)
  expect_true(any(first < 5000))
})

test_that("the vertex attributes that are named go to the training graph", {
  graph <- igraph::set_vertex_attr(karate(), "age", value = 21:54)
  expect_identical(igraph::V(epm_split(graph, attributes = "age")$train)$age, 21:54)
  expect_refused(epm_split(graph, attributes = "height"), "height")
})
