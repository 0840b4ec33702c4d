# Two triangles joined by an edge, with one pair inside a triangle and one across missing.
twin_data <- function() {
  y <- matrix(0, 6, 6)
  y[rbind(c(1, 2), c(1, 3), c(3, 4), c(4, 5), c(4, 6), c(5, 6))] <- 1
  y[rbind(c(2, 3), c(1, 6))] <- NA
  y + t(y)
}
twin_pairs <- rbind(c(1, 2), c(2, 3), c(1, 6), c(2, 5), c(4, 5))

twin_z <- function(model, halve = TRUE, sweeps = 3000) {
  withr::local_seed(1)
  y <- twin_data()
  s <- list(
    phi = matrix(1, 6, 3), lambda = diag(3), a = rep(1, 6), c = rep(1, 6), r = rep(1, 3),
    gamma0 = 1, c0 = 1, xi = 1, beta = 1
  )
  prior <- structure(joint_prior(), class = "epm_prior")
  twin <- t(vapply(seq_len(sweeps + 100), function(sweep) {
    s <<- twin_sweep(s, y, model, prior, halve)
    rate <- s$phi %*% s$lambda %*% t(s$phi)
    likelihood <- dbinom(y, 1, 1 - exp(-rate), log = TRUE)[upper.tri(y)]
    c(1 - exp(-rate[twin_pairs]), s$gamma0, s$c0, sum(likelihood, na.rm = TRUE))
  }, numeric(8)))[-(1:100), ]

  # Thinned this far, the package's draws are as good as independent.
  fit <- quick_fit(
    y, model,
    iter = 64100, burnin = 100, chains = 1, k_max = 3, prior = prior,
    control = epm_control(tol = 0, draws = 2000)
  )
  kept <- fit$chains[[1]]$trace[kept_sweeps(100, 64100, 2000), c("gamma0", "c0", "log_likelihood")]
  ours <- cbind(1 - exp(-t(pair_rate_draws(fit, twin_pairs[, 1], twin_pairs[, 2]))), kept)
  colnames(twin) <- colnames(ours)
  joint_z_scores(as.matrix(ours), twin, batches = 30)
}

test_that("a whole fit has the posterior of the dense twin", {
  skip_on_cran()
  expect_joint_match(twin_z("hgp"))
  expect_joint_match(twin_z("gp"))
})

test_that("the comparison fails when the half in theta_kk is dropped", {
  expect_gt(max(abs(twin_z("gp", halve = FALSE, sweeps = 1500))), 5)
})
