# The fixtures were written by the release that introduced their format. Never regenerate them.
stored <- function(name, format = 1) test_path("fixtures", paste0(name, "-format-", format, ".rds"))

test_that("fits of format 1 open whole and predict what they did", {
  saved <- readRDS(stored("fits"))
  expect_named(saved$fits, c("hgp", "gp", "agm"))
  for (model in names(saved$fits)) {
    fit <- saved$fits[[model]]
    expect_equal(predict(fit), saved$predictions[[model]])
    expect_equal(summary(fit)$estimates$mean, saved$means[[model]])
    expect_named(epm_communities(fit)$membership, letters[1:8])
    expect_equal(epm_continue(fit, 5)$iter, 25)
  }
})

test_that("a checkpoint of format 1 finishes its planned run", {
  path <- withr::local_tempfile()
  file.copy(stored("checkpoint"), path, copy.mode = FALSE)
  before <- readRDS(path)
  fit <- epm_continue(path)
  expect_equal(c(before$iter, fit$iter), c(7, 20))
  expect_equal(fit$chains[[1]]$trace[1:7, ], before$chains[[1]]$trace)
  expect_gt(predict(fit, cbind("a", "b")), 0)
})

test_that("fits of format 2 open whole, predict what they did, and go on", {
  saved <- readRDS(stored("fits", 2))
  expect_named(saved$fits, c("directed", "two-mode", "attributes"))
  for (kind in names(saved$fits)) {
    fit <- saved$fits[[kind]]
    expect_equal(predict(fit), saved$predictions[[kind]])
    expect_length(epm_communities(fit)$membership, 12)
    expect_equal(epm_continue(fit, 5)$iter, 25)
  }
  finished <- epm_continue(saved$checkpoint)
  expect_true(finished$iter > saved$checkpoint$iter && is.null(finished$pending))
})

test_that("a checkpoint of format 2 finishes its planned run", {
  path <- withr::local_tempfile()
  file.copy(stored("checkpoint", 2), path, copy.mode = FALSE)
  before <- readRDS(path)
  expect_warning(fit <- epm_continue(path), class = "epmnet_warning_truncation")
  expect_equal(c(before$format, before$iter, fit$format, fit$iter), c(2, 2, fit_format, 20))
  expect_equal(fit$chains[[1]]$trace[1:2, ], before$chains[[1]]$trace)
  expect_gt(predict(fit, 1:2, type = "weight"), 0)
})

test_that("a fit of format 3 opens whole, predicts what it did, and goes on", {
  saved <- readRDS(stored("fits", 3))
  expect_equal(predict(saved$fit, layer = "a", time = 2), saved$predictions$layer)
  expect_equal(predict(saved$fit, type = "sign"), saved$predictions$sign)
  expect_equal(epm_continue(saved$fit, 5)$iter, 25)
  expect_equal(epm_continue(saved$checkpoint)$iter, 20)
})

test_that("a fit survives saveRDS()", {
  path <- withr::local_tempfile()
  fit <- quick_fit()
  saveRDS(fit, path)
  expect_identical(predict(readRDS(path)), predict(fit))
})
