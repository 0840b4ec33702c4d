# Two dense groups. A weight is the product of its ends' sizes, which span a factor of thousands.
sized_graph <- function(directed = FALSE) {
  withr::local_seed(1)
  graph <- igraph::sample_sbm(60, diag(0.9, 2) + 0.03, c(30, 30), directed = directed)
  ends <- igraph::as_edgelist(graph)
  size <- matrix(stats::rnorm(120, sd = 2), 60)[, c(1, 1 + directed)]
  logs <- size[ends[, 1], 1] + size[ends[, 2], 2] + stats::rnorm(nrow(ends), sd = 0.3)
  igraph::set_edge_attr(graph, "weight", value = exp(logs))
}

test_that("a node's size sets its weights, and light edges can still be sure", {
  for (directed in c(FALSE, TRUE)) {
    split <- epm_split(sized_graph(directed), family = "positive", directed = directed, seed = 1)
    fit <- quick_fit(
      split$train,
      family = "positive", missing = split$missing, directed = directed, iter = 200
    )
    hidden <- split$test[split$test$edge == 1, ]
    chance <- predict(fit, hidden)
    given_edge <- predict(fit, hidden, "weight") / chance
    expect_lt(stats::median(abs(log(given_edge / hidden$weight))), 0.4)
    expect_gt(stats::median(chance[hidden$weight < stats::quantile(hidden$weight, 0.25)]), 0.8)
  }
})

test_that("weights that owe nothing to their nodes give next to no effects", {
  graph <- sized_graph()
  logs <- withr::with_seed(2, stats::rnorm(igraph::ecount(graph)))
  expect_lt(max(abs(node_effects(as_network(graph, "positive"), logs - mean(logs)))), 0.2)
})

test_that("equal weights predict links as no weights do", {
  graph <- igraph::set_edge_attr(sized_graph(), "weight", value = 3)
  weighted <- quick_fit(graph, family = "positive", iter = 200)
  plain <- quick_fit(igraph::delete_edge_attr(graph, "weight"), iter = 200)
  linked <- igraph::as_edgelist(graph)
  chance <- predict(weighted, linked)
  expect_equal(mean(chance), mean(predict(plain, linked)), tolerance = 0.03)
  expect_equal(predict(weighted, linked, "weight"), 3 * chance, tolerance = 0.01)
})
