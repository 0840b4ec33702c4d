test_that("draws keep each chain's trace after burn-in", {
  for (model in names(epm_models)) {
    fit <- quick_fit(model = model, chains = 3)
    draws <- posterior::as_draws(fit)
    expect_s3_class(draws, "draws_array")
    expect_equal(dim(draws), c(30, 3, 2 + length(hyperparameter_names(fit))))
    expect_equal(as.vector(draws[, 2, "gamma0"]), fit$chains[[2]]$trace$gamma0[31:60])
  }
})

test_that("every format takes pairs, and keeps the chains apart", {
  fit <- quick_fit(control = epm_control(tol = 0, draws = 10), k_max = 6)
  pairs <- rbind(c(1, 2), c(5, 34))
  formats <- list(
    posterior::as_draws_array, posterior::as_draws_df, posterior::as_draws_matrix,
    posterior::as_draws_list, posterior::as_draws_rvars
  )
  second <- fit
  second$chains <- fit$chains[2]
  for (convert in formats) {
    draws <- posterior::as_draws_array(convert(fit, pairs = pairs, type = "rate"))
    expect_equal(posterior::variables(draws), c("rate[1]", "rate[2]"))
    expect_equal(mean(draws[, 2, 2]), predict(second, pairs, "rate")[2], tolerance = 1e-6)
  }
  expect_refused(posterior::as_draws(fit, pairs = pairs[0, ]), "no rows")
  expect_refused(posterior::as_draws(fit, piars = pairs), "`piars`")
})

test_that("posterior and bayesplot take a fit as it is", {
  fit <- quick_fit()
  expect_equal(
    as.double(posterior::summarise_draws(fit, "mean")$mean), summary(fit)$estimates$mean
  )
  skip_if_not_installed("bayesplot")
  expect_setequal(bayesplot::mcmc_trace(fit, "xi")$data$value, fit_trace(fit, "xi"))
  draws <- posterior::as_draws(fit, pairs = cbind(1, 2:4))
  expect_equal(nrow(bayesplot::mcmc_intervals_data(draws)), 3)
})
