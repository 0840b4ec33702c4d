test_that("paired differences allow for the splits' overlap, and name a winner only if clear", {
  level <- c(0.6, 0.9, 0.7, 0.8, 0.5)
  gap <- c(0.02, 0.021, 0.019, 0.022, 0.018)
  noise <- c(0.03, -0.02, 0.01, -0.01, 0)
  result <- structure(
    data.frame(
      model = rep(c("a", "b"), each = 5), split = 1:5, auc_roc = c(level, level + gap),
      auc_pr = c(level + noise, level), seconds = 1, brier = c(level, rep(NA, 5)), log_loss = NA
    ),
    class = c("epm_evaluation", "data.frame"), protocol = list(holdout = 0.2, what = "pairs")
  )
  table <- tidy(result)
  expect_equal(table$metric, c("auc_roc", "auc_pr"))
  expect_equal(table$model, c("b", "a"))
  expect_equal(table$std.error[1], stats::t.test(gap)$stderr * sqrt(1 + 5 / 4))
  expect_output(print(result), "AUC-ROC: b wins\n  b - a  [+]0.020")
  expect_output(print(result), "AUC-PR: no model wins")
  result$auc_roc <- 0.5
  expect_output(print(result), "AUC-ROC: no model wins")
})
