test_that("intervals are the quantiles of the draws, around the plain prediction", {
  fit <- quick_fit(iter = 200)
  pairs <- rbind(c(34, 33), c(1, 2), c(17, 26), c(2, 1))
  for (type in c("probability", "rate")) {
    result <- predict(fit, pairs, type, interval = "credible", level = 0.8)
    expect_named(result, c("from", "to", "estimate", "lower", "upper"))
    expect_equal(cbind(result$from, result$to), pairs)
    expect_identical(result$estimate, predict(fit, pairs, type))
    expected <- apply(as.array(fit, pairs, type), 3, stats::quantile, c(0.1, 0.9), type = 6)
    expect_equal(rbind(result$lower, result$upper), unname(expected))
    expect_identical(unlist(result[2, 3:5]), unlist(result[4, 3:5]))
  }
  expect_equal(nrow(predict(fit, pairs[0, ], interval = "credible")), 0)
  expect_refused(predict(fit, pairs, interval = "wide"), "`interval`")
  expect_refused(predict(fit, pairs, interval = "credible", level = 95), "`level`")
})

test_that("chunks and threads do not change an interval", {
  fit <- quick_fit()
  whole <- predict(fit, interval = "credible", threads = 2)
  expect_equal(nrow(whole), 561)
  pairs <- every_pair(fit$network)
  expect_identical(pair_intervals(fit, pairs, "probability", 0.95, 1L, cells = 6000), whole)
  expect_true(all(whole$lower >= 0 & whole$lower <= whole$upper & whole$upper <= 1))
})

test_that("redrawn rates have the mean of the stored ones, and the spread of exact draws", {
  unlikely <- which(upper.tri(diag(34)) & igraph::distances(karate()) > 3, arr.ind = TRUE)
  fit_with <- function(tol) {
    quick_fit(model = "gp", k_max = 8, iter = 3000, control = epm_control(tol = tol, draws = 300))
  }
  sparse <- fit_with(1e-6)
  redrawn <- pair_value_draws(sparse, unlikely[, 1], unlikely[, 2], "rate", 1L)
  stored <- pair_rate_draws(sparse, unlikely[, 1], unlikely[, 2])
  expect_equal(mean(redrawn) / mean(stored), 1, tolerance = 0.1)

  exact <- pair_rate_draws(fit_with(0), unlikely[, 1], unlikely[, 2])
  expect_lt(abs(mean(redrawn < 1e-4) - mean(exact < 1e-4)), 0.1)
  expect_gt(mean(exact < 1e-4) - mean(stored < 1e-4), 0.2)
})

test_that("intervals cover planted rates about as often as they say", {
  truth <- epm_simulate(
    60,
    r = c(1, 1, 1), a = 0.5, c = 0.5, family = "count", tol = 0, seed = 1
  )
  phi <- as.matrix(truth$parameters$phi)
  fit <- quick_fit(truth, model = "gp", family = "count", iter = 1000)
  result <- predict(fit, type = "rate", interval = "credible", level = 0.9)
  rate <- tcrossprod(phi)[cbind(result$from, result$to)]
  covered <- mean(result$lower <= rate & rate <= result$upper)
  expect_gt(covered, 0.8)
  expect_lt(covered, 0.97)
})

test_that("an interval holds one more draw as often as it says, also from few draws", {
  withr::local_seed(1)
  for (draws in c(10, 24, 39, 60)) {
    for (shape in c(0.3, 5)) {
      x <- matrix(stats::rgamma(4000 * draws, shape), ncol = draws)
      bounds <- row_intervals(x, 0.95, power = 1 / 3)
      held <- mean(stats::pgamma(bounds[, 2], shape) - stats::pgamma(bounds[, 1], shape))
      expect_gt(held, 0.945)
      expect_lt(held, 0.98)
    }
  }
})

test_that("a message says when the draws are too few for the level", {
  fit <- quick_fit(control = epm_control(draws = 12))
  interval <- function(...) predict(fit, rbind(1:2, c(17, 26)), interval = "credible", ...)
  expect_message(
    few <- interval(), "24 stored draws are too few for a 95% interval, which needs 39",
    class = "epmnet_message_draws"
  )
  values <- as.array(fit, rbind(1:2, c(17, 26)))
  expect_true(all(few$lower >= 0 & few$lower <= apply(values, 3, min) & few$upper <= 1))
  expect_true(all(few$upper >= apply(values, 3, max)))
  expect_silent(interval(level = 0.92))
  expect_equal(draws_needed(c(0.5, 0.9, 0.95, 0.99)), c(3, 19, 39, 199))
  expect_message(whole <- interval(level = 1), "100% interval, so")
  expect_equal(whole$upper, unname(apply(values, 3, max)))
})
