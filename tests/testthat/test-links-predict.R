# A draw's rates as docs/format.md defines them, with dense matrices.
dense_rates <- function(draw) {
  stored <- dense_draw(draw)
  residual <- draw$residual_shape / outer(draw$residual_rate, draw$exposure, "+")
  phi <- ifelse(stored$phi > 0, stored$phi, residual)
  draw$background + phi %*% stored$lambda %*% t(phi)
}

test_that("predictions are the means of the dense formula", {
  for (model in names(epm_models)) {
    for (tol in c(0, 0.01)) {
      fit <- quick_fit(model = model, control = epm_control(tol = tol, draws = 5))
      rates <- simplify2array(lapply(fit_draws(fit), dense_rates))
      error <- function(ours, draws) max(abs(ours / rowMeans(draws, dims = 2) - 1)[diag(34) == 0])
      # Each of a pair's two residuals is interpolated to within 0.8%.
      bound <- if (tol == 0) 1e-8 else 0.016
      expect_lt(error(predict(fit, type = "rate"), rates), bound)
      expect_lt(error(predict(fit), -expm1(-rates)), bound)
    }
  }
})

test_that("pairs come back in their order, whichever way round they are given", {
  g <- igraph::set_vertex_attr(karate(), "name", value = paste0("n", 1:34))
  fit <- quick_fit(g)
  all <- predict(fit)
  pairs <- rbind(c(30, 2), c(1, 34), c(2, 30), c(9, 4))
  expect_identical(predict(fit, pairs), all[pairs])
  expect_identical(predict(fit, data.frame("n9", "n4")), all["n4", "n9"])
  expect_identical(all, t(all))
  expect_identical(predict(fit, pairs[0, ]), numeric())
})

test_that("no probability is zero, even for isolated nodes under the paper's prior", {
  for (tol in c(0, 0.01)) {
    fit <- quick_fit(
      igraph::add_vertices(karate(), 5), "gp",
      prior = epm_prior("paper"), control = epm_control(tol = tol, draws = 2)
    )
    expect_gt(min(predict(fit)[diag(39) == 0]), 0)
  }
})

test_that("by default a node with no edge links about as a node with few does", {
  fit <- quick_fit(igraph::add_vertices(karate(), 1), iter = 2000)
  expected_degree <- rowSums(predict(fit))
  expect_gt(expected_degree[35], 0.1)
  expect_lt(expected_degree[35], expected_degree[12])
})

test_that("bad arguments, and a matrix that is too large, are refused", {
  fit <- quick_fit()
  expect_error(predict(fit, type = "link"), "`type`", class = "epmnet_error")
  expect_error(predict(fit, newdata = cbind(1, 2)), "`newdata`", class = "epmnet_error")
  expect_error(predict(fit, cbind(1, 35)), "35", class = "epmnet_error")
  large <- quick_fit(igraph::make_ring(10001), "gp", iter = 2, chains = 1, k_max = 5)
  expect_error(predict(large), "Give `pairs`", class = "epmnet_error_memory")
})

test_that("nodes whose pair numbers pass 2^31 are fitted and predicted", {
  n <- 70000
  last <- (n - 5):n
  g <- igraph::make_graph(utils::combn(last, 2), n = n, directed = FALSE)
  fit <- quick_fit(g, "gp", missing = cbind(n - 1, n), iter = 30, chains = 1, k_max = 4)
  p <- predict(fit, rbind(c(n, n - 1), c(n, 1)))
  expect_gt(p[1], 100 * p[2])
})
