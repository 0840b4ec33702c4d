# Every kind of score at once: weights, attributes, some missing pairs and some arcs both ways.
full_network <- function(kind) {
  graph <- kind_graph(kind, "count", size = 6, density = 0.4)
  if (kind == "directed") {
    graph <- igraph::add_edges(graph, t(igraph::as_edgelist(graph)[1:8, 2:1]), weight = 2)
  }
  network <- suppressMessages(
    as_network(graph, "count", directed = kind == "directed", bipartite = kind == "two-mode")
  )
  hidden <- numbered_pairs(network, seq(2, count_pairs(network), by = 11))
  words <- withr::with_seed(1, matrix(stats::rpois(18 * 12, 0.3), 18))
  suppressMessages(attach_attributes(hide_pairs(network, hidden$from, hidden$to), words))
}

dense_edges <- function(network, weights = 1) t(as.matrix(edge_step(network, weights)))

test_that("no score depends on whether the pair itself is an edge", {
  for (kind in c("undirected", ordered_kinds)) {
    network <- full_network(kind)
    # With equal weights, losing one leaves the others' ranks as they were.
    network$count[] <- 2
    chosen <- c(1, 9, which.max(is_observed_edge(network, network$to, network$from)), 14)
    for (edge in chosen) {
      pair <- list(from = network$from[edge], to = network$to[edge])
      without <- network
      without[c("from", "to", "count")] <- lapply(network[c("from", "to", "count")], `[`, -edge)
      expect_equal(local_scores(without, pair), local_scores(network, pair), label = kind)
    }
  }
})

test_that("scores are finite, and depend on neither the other pairs nor the threads", {
  for (kind in c("undirected", ordered_kinds)) {
    network <- full_network(kind)
    pairs <- possible_pairs(network)
    scores <- local_scores(network, pairs, threads = 1)
    expect_true(all(is.finite(local_inputs(scores))))
    expect_equal(local_scores(network, lapply(pairs, rev), threads = 2), apply(scores, 2, rev))
    turned <- local_scores(network, turn_pairs(pairs))
    expect_identical(isTRUE(all.equal(turned, scores)), kind != "directed")
  }
})

test_that("directed scores match their dense twins", {
  network <- full_network("directed")
  pairs <- possible_pairs(network)
  scores <- local_scores(network, pairs)
  a <- dense_edges(network)
  w <- dense_edges(network, (2 * (rank(network$count) - 0.5) / length(network$count))^2)
  root <- sqrt(pmax(rowSums(a) + colSums(a), 1))
  expected <- t(mapply(pairs$from, pairs$to, FUN = function(i, j) {
    middle <- replace(1 / root, c(i, j), 0)
    three <- function(x, y, z) drop((x[i, ] * middle) %*% y %*% (z[, j] * middle))
    c(
      reverse = a[j, i], arc_degree_from = sum(a[i, -j]), arc_degree_to = sum(a[-i, j]),
      in_degree_from = sum(a[-j, i]), mutual_to = sum((a * t(a))[j, -i]),
      common_neighbours = sum(pmax(a, t(a))[i, ] * pmax(a, t(a))[j, ]),
      walks_oo = sum(a[i, ] * a[, j]), walks_oi = sum(a[i, ] * a[j, ]),
      allocation_ii = sum(a[, i] * a[j, ] / root^2), normalised_ooi = three(a, a, t(a)),
      normalised_ioo = three(t(a), a, a), arc_paths = drop(a[i, -j] %*% t(a[-i, -j]) %*% a[-i, j]),
      weight_sum_second = sum(w[-i, j]), weight_reverse = w[j, i],
      weight_walks = sum(w[i, ] * w[, j]), weight_normalised_paths = three(w, t(w), w)
    )
  }))
  expect_true(all(apply(expected, 2, stats::sd) > 0))
  expect_equal(scores[, colnames(expected)], expected)
})

test_that("two-mode scores keep the modes apart", {
  network <- full_network("two-mode")
  pairs <- all_non_edges(network)
  scores <- local_scores(network, pairs)
  a <- dense_edges(network)
  degree <- pmax(rowSums(a), 1)
  cells <- cbind(pairs$from, pairs$to)
  expect_equal(scores[, "degree_from"], rowSums(a)[pairs$from])
  expect_equal(scores[, "degree_to"], rowSums(a)[pairs$to])
  expect_equal(scores[, "paths"], (a %*% a %*% a)[cells])
  expect_equal(scores[, "path_allocation"], (a %*% (a / degree) %*% (a / degree))[cells])
})

test_that("attribute scores match their dense twins", {
  network <- full_network("undirected")
  pairs <- busier_first(network, all_non_edges(network), 1L)
  scores <- local_scores(network, pairs)
  cells <- cbind(pairs$from, pairs$to)
  a <- dense_edges(network)
  own <- t(as.matrix(tf_idf(network$attributes, 18)))
  root <- sqrt(rowSums(a) + 1)
  smoother <- (a + diag(18)) / outer(root, root)
  smooth <- smoother %*% smoother %*% own
  unit <- function(x) x / pmax(sqrt(rowSums(x^2)), 1e-12)
  cosines <- function(x, y) tcrossprod(unit(x), unit(y))[cells]
  expect_equal(scores[, "attribute_cosine_own_own"], cosines(own, own))
  expect_equal(scores[, "attribute_cosine_near_own"], cosines(a %*% (own / root), own))
  expect_equal(scores[, "attribute_cosine_smooth_smooth"], cosines(smooth, smooth))
  best <- mapply(function(i, j) max(a[j, ] * (own %*% own[i, ])), pairs$from, pairs$to)
  expect_equal(scores[, "attribute_cosine_match_first"], best)
  held <- own > 0
  expected <- choose(colSums(held), 2) * sum(a) / (18 * 17)
  ratio <- log((colSums(held * (a %*% held)) / 2 + 1) / (expected + 1))
  expect_equal(
    scores[, "attribute_attraction"] - scores[, "attribute_repulsion"],
    (held %*% (ratio * t(held)))[cells]
  )
})

test_that("each directed or two-mode non-edge is drawn as often as its offset assumes", {
  for (kind in ordered_kinds) {
    network <- full_network(kind)
    train <- inner_holdout(network, 1L)$train
    drawn <- sample_non_edges(network, train, 4e4, 1L)
    pairs <- all_non_edges(network)
    pairs <- lapply(pairs, `[`, !is_missing_pair(network, pairs$from, pairs$to))
    numbers <- pair_number(network, pairs$from, pairs$to)
    counts <- tabulate(match(pair_number(network, drawn$from, drawn$to), numbers), length(numbers))
    expect_identical(sum(counts), length(drawn$from))
    expected <- drawn$base + drop(local_scores(train, pairs, names(drawn$slope)) %*% drawn$slope)
    expect_lt(max(abs(counts - expected) / sqrt(expected)), 4.5)
  }
})
