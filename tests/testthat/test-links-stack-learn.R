test_that("the perceptrons recover log odds with an interaction, net of the offset", {
  withr::local_seed(1)
  inputs <- matrix(stats::runif(40000, -1.5, 1.5), ncol = 2)
  truth <- inputs[, 1] - 1.5 * inputs[, 1] * inputs[, 2]
  offset <- inputs[, 2]
  edge <- stats::runif(20000) < stats::plogis(truth + offset)
  fold <- rep(1:2, 10000)
  learn <- function(edge) cpp_learn_perceptrons(inputs, edge, offset, fold, 2L, 1500L, 1L, 2L, 0.3)
  weights <- learn(edge)
  # Weight decay costs about 0.2. Missing the interaction or the offset would cost over 0.7.
  expect_lt(mean(abs(cpp_apply_perceptrons(inputs, weights, 1L) - truth)), 0.3)

  # A fold's perceptron never sees that fold.
  changed <- learn(xor(edge, fold == 1))
  expect_identical(changed[[1]], weights[[1]])
  expect_false(identical(changed[[2]], weights[[2]]))
})

test_that("a pair's fold does not depend on its order, and the folds are even", {
  pairs <- all_pairs(100)
  folds <- pair_folds(pairs)
  expect_identical(pair_folds(list(from = pairs$to, to = pairs$from)), folds)
  expect_equal(tabulate(folds), rep(990, 5), tolerance = 0.01)
})

test_that("with plenty of examples, the blend is a logistic regression", {
  withr::local_seed(1)
  log_odds <- cbind(model = stats::rnorm(20000, sd = 2), local = stats::rnorm(20000, sd = 2))
  offset <- stats::rnorm(20000)
  edge <- stats::runif(20000) < stats::plogis(drop(log_odds %*% c(0.2, 0.9)) - 1 + offset)
  weights <- learn_blend(log_odds, list(edge = edge, offset = offset))
  plain <- stats::glm(edge ~ log_odds + offset(offset), stats::binomial())
  expect_equal(unname(weights), unname(stats::coef(plain)), tolerance = 0.01)
  expect_equal(blend(weights, log_odds), stats::plogis(drop(cbind(1, log_odds) %*% weights)))
})

test_that("a stack sends those who ask for intervals to its fit", {
  stack <- structure(list(), class = "epm_stack")
  expect_refused(predict(stack, cbind(1, 2), interval = "credible"), "Ask its fit")
})
