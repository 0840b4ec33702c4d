test_that("the pairs of every kind are numbered, listed and looked up alike", {
  type <- c(TRUE, FALSE, FALSE, TRUE, TRUE, FALSE, TRUE)
  graph <- igraph::make_graph(c(1, 2, 3, 5, 7, 6, 2, 4))
  igraph::V(graph)$type <- type
  grid <- expand.grid(to = 1:7, from = 1:7)[2:1]
  kinds <- list(
    list(stored = grid$from < grid$to), list(stored = grid$from != grid$to, directed = TRUE),
    list(stored = !type[grid$from] & type[grid$to], bipartite = TRUE)
  )
  for (kind in kinds) {
    network <- do.call(quiet_network, c(list(graph, missing = cbind(4, 3)), kind[-1]))
    pairs <- as.list(grid[kind$stored, ])[c("from", "to")]
    expect_identical(possible_pairs(network), pairs)
    expect_equal(pair_number(network, pairs$from, pairs$to), seq_len(count_pairs(network)))
    possible <- is_possible_pair(network, grid$from, grid$to)
    expect_identical(is.na(pair_number(network, grid$from, grid$to)), !possible)
    expect_identical(count_partners(network, 1:7), tabulate(grid$from[possible]))

    ways <- if (isTRUE(kind$directed)) 1L else 2L
    expect_identical(sum(is_observed_edge(network, grid$from, grid$to)), 4L * ways)
    expect_identical(sum(is_missing_pair(network, grid$from, grid$to)), ways)
    expect_identical(all_non_edges(network), only_non_edges(network, pairs$from, pairs$to))
    expect_length(all_non_edges(network)$from, count_non_edges(network) + 1)
    expect_length(all_non_edges(network, 1L)$to, count_partners(network, 1) - 1)
    expect_true(is_valid_network(network, counts = FALSE))

    split <- split_network(network, split_protocol(network, 0.4, "pairs", FALSE), 1L)
    expect_true(is_valid_network(split$train, counts = FALSE))
    expect_equal(split$test$edge, 1 * is_observed_edge(network, split$test$from, split$test$to))
  }
})

test_that("arcs are numbered exactly up to their limit", {
  n <- as.integer(max_directed_nodes)
  network <- list(n = n, directed = TRUE)
  pairs <- list(from = c(n - 1L, n, n, n), to = c(n, 1L, n - 2L, n - 1L))
  expect_identical(numbered_pairs(network, pair_number(network, pairs$from, pairs$to)), pairs)
})

test_that("repeated pairs are grouped in order, and every listing is accounted for", {
  withr::local_seed(1)
  for (size in c(0, 1, 5, 200)) {
    from <- sample.int(9, size, TRUE)
    to <- sample.int(9, size, TRUE)
    for (directed in c(FALSE, TRUE)) {
      key <- if (directed) 10L * from + to else 10L * pmin(from, to) + pmax(from, to)
      distinct <- sort(unique(key))
      again <- which(duplicated(key))
      again <- again[order(key[again])]
      expect_identical(group_pairs(list(directed = directed), from, to), list(
        from = distinct %/% 10L, to = distinct %% 10L, first = match(distinct, key),
        again = again, again_of = match(key[again], distinct)
      ))
    }
  }
})
