skip_if_not_installed("ggplot2")

# Cliques of 5, 12 and 8 nodes, interleaved.
clique_of <- rep(c("small", "large", "medium"), c(5, 12, 8))[order((1:25 * 7) %% 25)]
cliques <- igraph::graph_from_adjacency_matrix(
  outer(clique_of, clique_of, "==") - diag(25), "undirected"
)
irm <- epm_baseline(cliques, iter = 200, seed = 1)
gp <- epm_fit(cliques, "gp", iter = 300, chains = 1, seed = 1)

test_that("the adjacency matrix is sorted into blocks, from the largest", {
  block <- rep(1:3, c(12, 8, 5))
  expected <- outer(block, block, "==") & !diag(25)
  expect_identical(cells_of(plot(irm, "adjacency")) == "Edge", expected)
  expect_identical(cells_of(figure_adjacency(gp, order_by = clique_of)) == "Edge", expected)
  hidden <- epm_baseline(cliques, missing = cbind(1, 2), iter = 2, seed = 1)
  expect_identical(sum(cells_of(plot(hidden, "adjacency")) == "Missing"), 2L)
})

test_that("the probability matrices are predict()'s, all in one order", {
  nodes <- node_order(irm, irm$network)
  figure <- plot(irm, compare = list(gp, again = irm))
  expect_identical(levels(figure$data$panel), c("IRM", "GP-EPM", "again"))
  expect_equal(cells_of(figure, 1), `diag<-`(predict(irm)[nodes, nodes], NaN))
  expect_equal(cells_of(figure, 2), `diag<-`(predict(gp)[nodes, nodes], NaN))
  expect_draws(figure)
})

test_that("affiliations and interactions multiply to the draw's rates", {
  fit <- epm_fit(karate(), iter = 200, chains = 1, seed = 1)
  phi <- cells_of(figure_affiliation(fit))
  rates <- phi %*% cells_of(figure_interaction(fit)) %*% t(phi)
  draw <- dense_draw(shown_draw(fit))
  nodes <- node_order(fit, fit$network)
  expect_equal(rates, (draw$phi %*% draw$lambda %*% t(draw$phi))[nodes, nodes])
})

test_that("sizes count the nodes of each group", {
  figure <- plot(irm, "sizes", compare = list(one = rep(1, 25), gp))
  expect_equal(figure$data$size[figure$data$model != "GP-EPM"], c(12, 8, 5, 25))
  expect_equal(sum(figure$data$size[figure$data$model == "GP-EPM"]), 25)
  expect_draws(figure)
})

test_that("the components shown are those of epm_communities(), whose result is taken too", {
  fit <- epm_fit(karate(), "gp", iter = 1000, chains = 2, seed = 1)
  raw <- epm_communities(fit, method = "units")
  expect_equal(igraph::compare(node_groups(fit, fit$network, "x"), raw$membership, "rand"), 1)
  merged <- epm_communities(fit)
  sizes <- plot(fit, "sizes", compare = merged)$data
  expect_equal(sizes$size[sizes$model == "Communities"], merged$sizes, ignore_attr = TRUE)
})

test_that("a large network is averaged into cells that keep every edge", {
  fit <- epm_baseline(igraph::make_ring(1000), iter = 2, seed = 1)
  cells <- cells_of(plot(fit, "adjacency", order_by = rep(1, 1000)))
  expect_equal(diag(cells), rep(3 / 6, 250))
  expect_equal(sum(cells * (16 - 4 * diag(250))), 2000)
  expect_identical(dim(cells_of(plot(fit))), c(250L, 250L))
})

test_that("a grouping is matched to the nodes by name", {
  network <- as_network(data.frame(from = c("a", "b"), to = c("b", "c")))
  expect_identical(node_groups(c(c = 3, a = 1, b = 2), network, "x"), c(1, 2, 3))
})

test_that("every figure draws for every model, on one edge too", {
  figures <- list(
    figure_adjacency, figure_probability, figure_affiliation, figure_interaction, figure_sizes
  )
  edge <- epm_fit(igraph::make_full_graph(2), "gp", iter = 50, chains = 1, seed = 1)
  for (fit in list(edge, epm_fit(cliques, "agm", iter = 50, chains = 1, seed = 1))) {
    for (figure in figures) expect_draws(figure(fit))
  }
  for (method in c("eigenmodel", "ila")) {
    expect_draws(plot(epm_baseline(cliques, method, iter = 20, seed = 1)))
  }
})

test_that("what cannot be drawn is refused", {
  refuses <- function(pattern, ...) expect_error(plot(...), pattern, class = "epmnet_error")
  refuses("`type`", irm, "affiliation")
  refuses("`order_by`.*25 nodes", irm, order_by = 1:3)
  refuses("`compare`", irm, compare = "gp")
  refuses("`compare`", irm, compare = list(clique_of))
  refuses("`compare`", irm, compare = epm_baseline(karate(), iter = 2, seed = 1))
  refuses("`colour`", irm, colour = "red")
  refuses("clusters", epm_baseline(cliques, "ila", iter = 2, seed = 1), "sizes")
})
