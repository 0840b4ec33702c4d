test_that("a hold-out removes edges, or makes pairs missing if many are missing already", {
  network <- as_network(block_graph())
  holdout <- inner_holdout(network, 1L)
  expect_length(holdout$hidden, ceiling(length(network$from) / 10))
  expect_identical(holdout$train$to, network$to[-holdout$hidden])
  expect_length(holdout$train$missing_from, 0)

  network <- split_network(network, split_protocol(network, 0.2, "pairs", TRUE), 1L)$train
  holdout <- inner_holdout(network, 1L)
  train <- holdout$train
  expect_true(all(is_missing_pair(train, network$missing_from, network$missing_to)))
  expect_setequal(which(is_missing_pair(train, network$from, network$to)), holdout$hidden)
  expect_equal(missing_share(train), 0.28, tolerance = 0.01)

  examples <- holdout_examples(network, holdout, 1L, 1L)
  expect_true(all(is_missing_pair(train, examples$from, examples$to)))
  expect_false(any(is_missing_pair(network, examples$from, examples$to)))
  linked <- pair_index(examples$from, examples$to) %in% pair_index(network$from, network$to)
  expect_identical(examples$edge, linked)
})

test_that("last edges are spared if the network's own were", {
  tree <- as_network(igraph::make_tree(400, 3, "undirected"))
  for (keep_last in c(TRUE, FALSE)) {
    network <- split_network(tree, split_protocol(tree, 0.2, "pairs", keep_last), 1L)$train
    isolated <- node_degrees(inner_holdout(network, 2L)$train) == 0
    expect_identical(any(isolated & node_degrees(network) > 0), !keep_last)
  }
})

test_that("each non-edge is drawn as often as its offset assumes", {
  network <- as_network(karate())
  drawn <- sample_non_edges(network, network, 2e5, 1L)
  pairs <- all_non_edges(network)
  counts <- tabulate(pair_index(drawn$from, drawn$to), choose(34, 2))
  expect_identical(sum(counts[pair_index(network$from, network$to)]), 0L)
  expected <- drawn$base + drop(local_scores(network, pairs, "resource_allocation") %*% drawn$slope)
  z <- (counts[pair_index(pairs$from, pairs$to)] - expected) / sqrt(expected)
  expect_lt(max(abs(z)), 4.5)
})
