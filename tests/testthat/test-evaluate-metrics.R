scored_pairs <- function(digits, n = 400) {
  edge <- as.integer(cpp_random("uniform", n, 1) < 0.2)
  list(score = round(edge + cpp_random("normal", n, 2), digits), edge = edge)
}

test_that("AUC-ROC is the chance that an edge outranks a non-edge, with ties as halves", {
  for (digits in c(0, 1, 10)) {
    x <- scored_pairs(digits)
    gap <- outer(x$score[x$edge == 1], x$score[x$edge == 0], "-")
    expect_equal(auc_roc(x$score, x$edge), mean((gap > 0) + (gap == 0) / 2))
  }
})

test_that("both areas agree with PRROC, with and without ties", {
  skip_if_not_installed("PRROC")
  for (digits in c(0, 1, 10)) {
    x <- scored_pairs(digits)
    classes <- list(x$score[x$edge == 1], x$score[x$edge == 0])
    expect_equal(auc_roc(x$score, x$edge), do.call(PRROC::roc.curve, classes)$auc)
    expect_equal(auc_pr(x$score, x$edge), do.call(PRROC::pr.curve, classes)$auc.integral)
  }
})

test_that("perfect, reversed and constant scores have the known areas", {
  edge <- c(1, 0, 0, 0)
  expect_equal(c(auc_roc(edge, edge), auc_pr(edge, edge)), c(1, 1))
  expect_equal(c(auc_roc(-edge, edge), auc_pr(-edge, edge)), c(0, 1 - 3 * log(4 / 3)))
  expect_equal(c(auc_roc(rep(2, 4), edge), auc_pr(rep(2, 4), edge)), c(0.5, 0.25))
  expect_equal(auc_roc(c(Inf, Inf, -Inf, -Inf), edge), 5 / 6)
})

test_that("one class alone gives NA", {
  expect_identical(auc_roc(1:3, c(0, 0, 0)), NA_real_)
  expect_identical(auc_pr(1:3, c(1, 1, 1)), NA_real_)
  expect_identical(nrow(ranking_curve(ranking_counts(1:3, c(0, 0, 0)))), 0L)
})

test_that("counts whose product passes the integers' range do not overflow", {
  edge <- rep(0:1, each = 1e5)
  expect_equal(auc_roc(edge, edge), 1)
})

test_that("the stored curves enclose the reported areas", {
  x <- scored_pairs(0)
  curve <- ranking_curve(ranking_counts(x$score, x$edge), points = 20000)
  expect_equal(mean(curve$precision), auc_pr(x$score, x$edge), tolerance = 1e-3)
  expect_equal(1 - mean(curve$false_positive_rate), auc_roc(x$score, x$edge), tolerance = 1e-3)
})

test_that("a weighted non-edge counts as that many non-edges", {
  expect_equal(brier_score(c(0.8, 0.1), c(1, 0)), (0.04 + 0.01) / 2)
  expect_equal(log_loss(c(0.8, 0.1), c(1, 0)), -(log(0.8) + log(0.9)) / 2)
  for (metric in list(brier_score, log_loss, reliability_bins)) {
    expect_equal(metric(c(0.8, 0.1), c(1, 0), 3), metric(c(0.8, 0.1, 0.1, 0.1), c(1, 0, 0, 0)))
  }
})
