edge_list <- function(from, to, ...) data.frame(from = from, to = to, ...)

test_that("a network is sorted, simple and converts back", {
  graph <- igraph::make_graph(c(5, 2, 1, 4, 2, 1), n = 7, directed = FALSE)
  network <- expect_silent(as_network(graph))
  expect_identical(unclass(network), list(
    n = 7L, names = NULL, by_id = FALSE, from = c(1L, 1L, 2L), to = c(2L, 4L, 5L), count = NULL,
    missing_from = integer(), missing_to = integer()
  ))
  expect_identical(as_network(network_graph(network)), network)
  expect_identical(as_network(network), network)
})

test_that("a network keeps its counts unless another family is asked for", {
  network <- as_network(edge_list(1:2, 2:3, weight = c(4, 5)), "count")
  expect_identical(as_network(network), network)
  expect_identical(edge_text(as_network(network, missing = cbind(2, 1))), "2-3:5")
  binary <- as_network(network, "binary")
  expect_named(binary, names(network))
  expect_identical(edge_text(as_network(binary, "count")), c("1-2:1", "2-3:1"))
  expect_identical(igraph::E(network_graph(network))$weight, c(4, 5))
})

test_that("a network without edges or with one node is refused", {
  expect_refused(as_network(igraph::make_empty_graph(5)), "no edges")
  expect_refused(as_network(diag(4)), "no edges")
  expect_refused(as_network(edge_list(1:3, 1:3)), "no edges")
  expect_refused(as_network(edge_list(1, 2, weight = 0)), "no edges")
  expect_refused(as_network(edge_list(1, 2), missing = cbind(1, 2)), "no edges")
  expect_refused(as_network(as_network(edge_list(1, 2)), missing = cbind(1, 2)), "no edges")
  expect_refused(as_network(igraph::make_empty_graph(1)), "1 node")
  expect_refused(as_network(edge_list("a", "a")), "1 node")
  expect_refused(as_network(edge_list(character(), character())), "0 nodes")
  expect_refused(as_network(matrix(0, 0, 0)), "0 nodes")
})

test_that("loops and repeats get one message that counts them", {
  edges <- edge_list(c(1, 2, 1, 3, 2, 2), c(2, 1, 2, 3, 3, 2))
  messages <- capture_messages(network <- as_network(edges))
  expect_identical(messages, "In `x`, dropped 2 loops and merged 2 repeated edges.\n")
  expect_identical(edge_text(network), c("1-2", "2-3"))
})

test_that("binary weights are unused, and weight 0 is no edge", {
  edges <- edge_list(c("a", "b", "c"), c("b", "c", "d"), weight = c(0.5, -2, 0))
  messages <- capture_messages(network <- as_network(edges))
  expect_match(messages[1], "dropped 1 edge of weight 0")
  expect_match(messages[2], "unused.*1 pair with a negative weight.*family = \"positive\"")
  expect_identical(edge_text(network), c("a-b", "b-c"))
  expect_identical(network$names, c("a", "b", "c", "d"))
  expect_silent(as_network(edge_list(1:2, 2:3, weight = 1)))
})

test_that("counts add up, but a mirrored pair counts once", {
  count <- function(from, to, ...) quiet_network(edge_list(from, to, ...), "count")$count
  expect_identical(count(c(1, 1), c(2, 2), weight = c(3, 3)), 6)
  expect_identical(count(c(1, 2), c(2, 1), weight = c(3, 3)), 3)
  expect_identical(count(c(1, 2), c(2, 1), weight = c(3, 4)), 7)
  expect_identical(count(c(1, 2, 1), c(2, 1, 2), weight = 3), 9)
  expect_identical(count(c(1, 1, 3, 2, 3), c(2, 2, 2, 3, 4)), c(2, 1, 1))

  ends <- c(1, 2, 2, 1)
  expect_identical(quiet_network(igraph::make_graph(ends, directed = FALSE), "count")$count, 2)
  expect_identical(quiet_network(igraph::make_graph(ends, directed = TRUE), "count")$count, 2)
})

test_that("the first bad count is named", {
  for (bad in c(1.5, -1, Inf, 2^31, NA)) {
    edges <- edge_list(c("a", "c", "a"), c("b", "b", "c"), weight = c(1, bad, bad))
    expect_refused(as_network(edges, "count"), "between \"c\" and \"b\" has weight")
  }
  largest <- .Machine$integer.max
  expect_identical(as_network(edge_list(1, 2, weight = largest), "count")$count, largest + 0)
  expect_refused(as_network(edge_list(c(1, 1), 2, weight = largest), "count"), "4294967294")
})

test_that("nothing reveals the state of a missing pair", {
  others <- edge_list(c("b", "c", "a"), c("c", "d", "c"), weight = 2)
  with_edge <- rbind(edge_list(c("d", "a"), c("a", "d"), weight = c(9, 0.5)), others)
  for (family in c("binary", "count")) {
    absent <- evaluate_promise(as_network(others, family, rbind(c("a", "d"))))
    present <- evaluate_promise(as_network(with_edge, family, rbind(c("d", "a"), c("a", "d"))))
    expect_identical(present, absent)
    expect_identical(present$result[c("missing_from", "missing_to")], list(
      missing_from = 1L, missing_to = 4L
    ))
  }
})

test_that("pairs stay distinct past 46,341 nodes and up to the limit", {
  n <- 100000L
  graph <- igraph::make_graph(c(n, n - 1, n, n - 2, 1, n), directed = FALSE)
  network <- as_network(graph, missing = cbind(n, n - 2))
  expect_identical(network$from, c(1L, n - 1L))
  expect_identical(c(network$missing_from, network$missing_to), c(n - 2L, n))

  last <- as.integer(max_nodes)
  expect_identical(diff(pair_index(c(last - 2L, 1:2), c(last - 1L, last, last))), c(1, 1))
  expect_identical(diff(pair_index(last - 2:1, last)), 1)
})

test_that("a network past a limit is refused at once", {
  n <- as.integer(max_nodes + 1)
  huge <- Matrix::sparseMatrix(1, 2, dims = c(n, n), repr = "T")
  expect_error(as_network(huge), "100,000,001 nodes.*100,000,000", class = "epmnet_error_limit")
  rows <- max_pairs + 1
  long <- structure(list(seq_len(rows), seq_len(rows)), class = "data.frame")
  expect_error(as_network(long), "1,000,000,001 edges", class = "epmnet_error_limit")
  expect_error(as_network(karate(), missing = long), "`missing`", class = "epmnet_error_limit")
})

test_that("random multigraphs agree with dense arithmetic", {
  withr::local_seed(1)
  for (trial in 1:30) {
    n <- sample(3:9, 1)
    ends <- rbind(1:2, matrix(sample(n, 40, replace = TRUE), ncol = 2))
    weight <- c(1, sample(0:3, 20, replace = TRUE))
    graph <- igraph::make_graph(t(ends), n = n, directed = FALSE)
    igraph::E(graph)$weight <- weight
    expected <- unclass(stats::xtabs(weight ~ factor(ends[, 1], 1:n) + factor(ends[, 2], 1:n)))
    expected <- (expected + t(expected)) * upper.tri(expected)
    expected[2, n] <- 0
    network <- quiet_network(graph, "count", missing = cbind(n, 2))
    actual <- matrix(0, n, n)
    actual[cbind(network$from, network$to)] <- network$count
    expect_equal(actual, expected, ignore_attr = TRUE)
    expect_length(network$from, sum(expected > 0))
  }
})
