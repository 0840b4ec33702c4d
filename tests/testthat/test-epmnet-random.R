# Pearson's test on cells of about equal mass, with extra cells far out in both tails.
fit_p_value <- function(x, quantile, cdf) {
  cuts <- unique(quantile(c(2e-4, 2e-3, 1:49 / 50, 1 - 2e-3, 1 - 2e-4)))
  mass <- diff(c(0, cdf(cuts), 1))
  seen <- tabulate(findInterval(x, cuts, left.open = TRUE) + 1, length(mass))
  possible <- mass > 1e-12
  stopifnot(all(seen[!possible] == 0))
  stats::chisq.test(seen[possible], p = mass[possible], rescale.p = TRUE)$p.value
}

expect_distribution <- function(name, quantile, cdf, a = 1, b = 1) {
  x <- cpp_random(name, 2e5, seed = 1, a = a, b = b)
  expect_gt(suppressWarnings(fit_p_value(x, quantile, cdf)), 1e-4, label = paste(name, a, b))
}

test_that("the check tells a distribution from one that is 2% off", {
  x <- cpp_random("exponential", 2e5, seed = 1)
  expect_lt(fit_p_value(1.02 * x, qexp, pexp), 1e-4)
})

test_that("continuous draws follow their distributions", {
  expect_distribution("uniform", qunif, punif)
  expect_distribution("normal", qnorm, pnorm)
  expect_distribution("exponential", qexp, pexp)
  for (a in c(0.05, 0.7, 1, 3.5, 1e6)) {
    expect_distribution("gamma", \(p) qgamma(p, a), \(x) pgamma(x, a), a)
    expect_distribution("log_gamma", \(p) log(qgamma(p, a)), \(x) pgamma(exp(x), a), a)
  }
  expect_distribution(
    "beta_log_odds", \(p) qlogis(qbeta(p, 0.3, 4)), \(x) pbeta(plogis(x), 0.3, 4), 0.3, 4
  )
})

test_that("the logarithm of a gamma draw survives a shape at which the draw underflows", {
  expect_distribution("log_gamma", \(p) log(p) / 1e-8, \(x) exp(1e-8 * x), 1e-8)
})

test_that("counts follow their distributions on both sides of every change of method", {
  for (a in c(0.01, 0.9, 13.9, 14.1, 300, 1e9)) {
    expect_distribution("poisson", \(p) qpois(p, a), \(x) ppois(x, a), a)
    zero <- dpois(0, a)
    expect_distribution(
      "positive_poisson", \(p) qpois(zero + p * (1 - zero), a),
      \(x) (ppois(x, a) - zero) / (1 - zero), a
    )
  }
  for (case in list(c(7, 0.3), c(7, 0.95), c(1000, 0.0139), c(30, 0.5), c(2e9, 0.7))) {
    expect_distribution(
      "binomial", \(p) qbinom(p, case[1], case[2]), \(x) pbinom(x, case[1], case[2]),
      case[1], case[2]
    )
  }
})

test_that("table counts follow the sum of their Bernoulli draws", {
  for (case in list(c(2, 0.1), c(12, 0.02), c(12, 5), c(3000, 0.3), c(400, 20))) {
    mass <- 1
    for (chance in case[2] / (case[2] + seq_len(case[1]) - 1)) {
      mass <- c(mass * (1 - chance), 0) + c(0, mass * chance)
    }
    below <- cumsum(mass)
    expect_distribution(
      "tables", \(p) findInterval(p, below), \(x) below[x + 1], case[1], case[2]
    )
  }
})

test_that("a count that must be positive is so when its parameter has underflowed", {
  expect_true(all(cpp_random("tables", 100, seed = 1, a = 50, b = 0) == 1))
  expect_true(all(cpp_random("positive_poisson", 100, seed = 1, a = 1e-300) == 1))
})

test_that("neighbouring seeds and streams are unrelated", {
  first <- sapply(1:2000, \(i) c(cpp_random("uniform", 1, i, 0), cpp_random("uniform", 1, 0, i)))
  expect_equal(anyDuplicated(as.vector(first)), 0)
  expect_lt(abs(cor(first[1, -1], first[1, -2000])), 0.1)
  expect_lt(abs(cor(first[1, ], first[2, ])), 0.1)
})
