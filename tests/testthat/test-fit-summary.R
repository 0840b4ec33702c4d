test_that("the summary is that of the sweeps after burn-in", {
  fit <- quick_fit(iter = 200)
  estimates <- summary(fit, level = 0.5)$estimates
  expect_equal(
    estimates$variable, c("active", "log_likelihood", "gamma0", "c0", "xi", "beta", "f0")
  )
  values <- sapply(fit$chains, function(chain) chain$trace$gamma0[101:200])
  quartiles <- quantile(values, c(0.25, 0.75), names = FALSE, type = 6)
  expect_equal(
    unlist(estimates[3, c("mean", "lower", "upper", "rhat")], use.names = FALSE),
    c(mean(values), quartiles, posterior::rhat(values))
  )
  expect_equal(
    summary(quick_fit(model = "agm"))$estimates$variable[-(1:2)], c("gamma0", "c0", "epsilon")
  )
})

test_that("a fit and its summary print what was run", {
  fit <- quick_fit(missing = cbind(1, 2))
  expect_output(print(fit), "34 nodes, 77 edges, 1 missing pair")
  expect_output(print(fit), "2 chains of 60 sweeps (30 burn-in)", fixed = TRUE)
  expect_output(print(summary(fit)), "97.5% R-hat +ESS\nactive components")
})

test_that("a single sweep has no R-hat, and still prints", {
  result <- summary(quick_fit(iter = 1, chains = 1))
  expect_true(all(is.na(result$estimates$rhat)))
  expect_output(print(result), "log-likelihood")
})
