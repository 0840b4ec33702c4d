planted <- function(size, groups, within, between) {
  withr::local_seed(1)
  chances <- matrix(between, groups, groups)
  diag(chances) <- within
  igraph::sample_sbm(size * groups, chances, rep(size, groups))
}

test_that("every model tells hidden edges from hidden non-edges", {
  g <- planted(20, 3, 0.6, 0.02)
  inside <- cbind(c(1:5, 21:25, 41:45), c(6:10, 26:30, 46:50))
  across <- cbind(1:15, 31:45)
  for (model in names(epm_models)) {
    fit <- quick_fit(g, model, missing = rbind(inside, across), iter = 600)
    expect_gt(mean(predict(fit, inside)), 0.4)
    expect_lt(mean(predict(fit, across)), 0.08)
  }
})

test_that("the HGP finds groups that link only to each other", {
  fit <- quick_fit(planted(20, 2, 0, 0.6), missing = rbind(c(1, 2), c(1, 21)), iter = 600)
  expect_lt(predict(fit, cbind(1, 2)), 0.05)
  expect_gt(predict(fit, cbind(1, 21)), 0.35)
})

test_that("one seed gives one fit on any number of threads", {
  expect_identical(quick_fit(chains = 3, threads = 1), quick_fit(chains = 3, threads = 2))
  expect_false(identical(quick_fit(seed = 1)$chains, quick_fit(seed = 2)$chains))
  fit <- quick_fit()
  expect_false(identical(fit$chains[[1]]$state, fit$chains[[2]]$state))
})

test_that("one batched chain is the same on any number of threads", {
  # Large enough that edges, missing pairs, each batch and Lambda all make several tasks.
  g <- withr::with_seed(1, igraph::sample_smallworld(1, 5000, 2, 0.05))
  hidden <- cbind(1:4500, 3:4502)
  for (model in names(epm_models)) {
    fits <- lapply(1:2, function(threads) {
      quick_fit(
        g, model,
        missing = hidden, iter = 6, chains = 1, threads = threads,
        control = epm_control(node_step = "batched")
      )
    })
    expect_identical(fits[[1]], fits[[2]])
    expect_identical(
      predict(fits[[1]], rbind(hidden, hidden, hidden, hidden), threads = 1),
      predict(fits[[1]], rbind(hidden, hidden, hidden, hidden), threads = 2)
    )
  }
})

test_that("the AVX2 and portable kernels give identical fits", {
  skip_if_not(cpp_has_avx2(), "this processor has no AVX2, so all tests take the portable path")
  for (node_step in c("exact", "batched")) {
    control <- epm_control(node_step = node_step)
    fit <- function() quick_fit(iter = 200, k_max = 37, control = control)
    expect_identical(withr::with_options(list(epmnet.avx2 = FALSE), fit()), fit())
  }
})

test_that("set.seed() fixes a fit, and a given seed leaves R's generator alone", {
  g <- karate()
  unseeded <- function(seed) withr::with_seed(seed, quick_fit(g, seed = NULL))
  expect_identical(unseeded(1), unseeded(1))
  expect_false(identical(unseeded(1), unseeded(2)))
  withr::local_seed(1)
  before <- .Random.seed
  predict(quick_fit(g))
  expect_identical(.Random.seed, before)
})

test_that("the true state of a missing pair cannot change a fit", {
  hidden <- rbind(c(2, 1), c(5, 30))
  flipped <- igraph::add_edges(igraph::delete_edges(karate(), "1|2"), c(5, 30))
  for (model in names(epm_models)) {
    expect_identical(
      quick_fit(flipped, model, missing = hidden), quick_fit(karate(), model, missing = hidden)
    )
  }
})

test_that("the truncation follows the data, in burn-in only", {
  cliques <- igraph::disjoint_union(rep(list(igraph::make_full_graph(4)), 150))
  fit <- expect_no_warning(epm_fit(cliques, "gp", iter = 100, chains = 1, seed = 1))
  expect_gt(min(fit$chains[[1]]$trace$k), 150)

  # A checkpoint with too little room, and one with far too much.
  k_from <- function(k_max) {
    fit <- quick_fit(cliques, "gp", iter = 2, chains = 1, k_max = k_max)
    fit[c("burnin", "k_max")] <- list(100L, NULL)
    fit$control[c("k_start", "k_limit")] <- list(10L, 2000L)
    fit$chains[[1]]$draws <- list()
    epm_continue(fit, 198)$chains[[1]]$trace$k
  }
  for (k in list(k_from(40), k_from(2000))) {
    expect_true(k[100] > 40 && k[100] < 1000)
    expect_true(all(k[76:200] == k[76]))
  }
})

test_that("a chain starts near planted groups, with few entries of Lambda", {
  g <- planted(20, 30, 0.4, 0.0015)
  trace <- quick_fit(g, iter = 30, chains = 1)$chains[[1]]
  expect_lt(max(trace$trace$k), 100)
  expect_lt(length(trace$state$interactions$rate), 500)
})

test_that("a fixed truncation stays, and warns only when it is used up", {
  g <- planted(15, 6, 0.8, 0.01)
  expect_warning(
    fit <- epm_fit(g, iter = 100, chains = 1, k_max = 3, seed = 1), "`k_max` = 3 is used up",
    class = "epmnet_warning_truncation"
  )
  expect_true(all(fit$chains[[1]]$trace$k == 3))
  expect_no_warning(epm_fit(g, iter = 100, chains = 1, k_max = 60, seed = 1))
})

test_that("every unit of a count network is kept", {
  g <- karate()
  igraph::E(g)$weight <- c(2e9, rep(c(1, 3000), length.out = 77))
  for (model in names(epm_models)) {
    fit <- quick_fit(g, model, "count")
    expect_true(all(fit$chains[[1]]$trace$units == sum(igraph::E(g)$weight)))
  }
})

test_that("the log-likelihood is that of the stored state", {
  g <- karate()
  igraph::E(g)$weight <- rep(1:6, 13)
  hidden <- rbind(c(1, 2), c(7, 30))
  y <- igraph::as_adjacency_matrix(g, attr = "weight", sparse = FALSE)
  y[hidden] <- NA
  for (model in names(epm_models)) {
    for (family in c("binary", "count")) {
      fit <- suppressMessages(quick_fit(
        g, model, family,
        missing = hidden, chains = 1, k_max = 7, control = epm_control(tol = 0, draws = 1)
      ))
      rate <- predict(fit, type = "rate")
      each <- if (family == "count") dpois(y, rate, log = TRUE) else -rate
      if (family == "binary") each[] <- ifelse(y > 0, log(-expm1(-rate)), -rate)
      chain <- fit$chains[[1]]
      expect_equal(
        chain$trace$log_likelihood[chain$draws[[1]]$sweep], sum(each[upper.tri(y)], na.rm = TRUE)
      )
    }
  }
})

test_that("the length of a run follows its arguments", {
  fit <- quick_fit(iter = 51, chains = 3, control = epm_control(draws = 7))
  expect_equal(c(fit$iter, fit$burnin, length(fit$chains)), c(51, 25, 3))
  expect_length(fit_draws(fit), 21)
  expect_length(fit_draws(quick_fit(iter = 1, chains = 1)), 1)
  fit <- quick_fit(igraph::make_ring(4), iter = NULL, burnin = 13000, chains = 1)
  expect_true(fit$burnin == 13000 && fit$iter > 13000)
})

test_that("a bad argument is refused by name, with its value", {
  g <- karate()
  expect_refused(
    epm_fit(g, model = "sbm"), "`model` must be one of \"hgp\", \"gp\", \"agm\", not \"sbm\""
  )
  expect_refused(epm_fit(g, family = 1), "`family`")
  expect_refused(epm_fit(g, iter = 2.5), "`iter` must be a whole number .* not 2.5")
  expect_refused(epm_fit(g, iter = 10, burnin = 10), "`burnin` must be a whole number from 0 to 9")
  expect_refused(epm_fit(g, chains = 0), "`chains`")
  expect_refused(epm_fit(g, k_max = NA), "`k_max`")
  expect_refused(epm_fit(g, seed = "a"), "`seed`")
  expect_refused(epm_fit(g, threads = 1:2), "`threads` .* vector of length 2")
  expect_refused(epm_fit(g, prior = "paper"), "`prior` must be the result of epm_prior")
  expect_refused(epm_fit(g, control = list(tol = 0)), "`control`")
  expect_refused(epm_fit(g, progress = NA), "`progress`")
  expect_refused(epm_control(tol = -1), "`tol`")
  expect_refused(epm_control(drawz = 3), "`drawz`")
  expect_refused(epm_prior(e0 = 0), "`e0`")
  expect_refused(epm_prior(alpha = 1), "`alpha`")
  expect_refused(epm_prior("paper", 1), "without a name")
})

test_that("the paper's preset holds the paper's values, and single values override it", {
  prior <- epm_prior("paper", c0_rate = 3)
  expect_equal(c(prior$e0, prior$f0, prior$xi_shape, prior$xi_rate), rep(0.01, 4))
  expect_equal(c(prior$c_shape, prior$c0_shape, prior$c0_rate), c(1, 1, 3))
  expect_false(prior$learn_f0)
  expect_false(epm_prior(f0 = 2)$learn_f0)
  expect_output(print(prior), "c0 ~ Gamma(1, 3)", fixed = TRUE)
  expect_output(print(epm_prior()), "f0 ~ Gamma", fixed = TRUE)
})

test_that("only a small, plain, binary network under the default prior is steadied", {
  spread_of_xi <- function(...) {
    prior <- sampler_prior(suppressWarnings(epm_fit(..., iter = 1, chains = 1, seed = 1)))
    1 / sqrt(prior$xi_shape)
  }
  ring <- igraph::make_ring(20)
  expect_equal(spread_of_xi(ring), 0.1)
  expect_equal(spread_of_xi(ring, prior = epm_prior(c0_rate = 2)), 0.1)
  expect_equal(spread_of_xi(igraph::make_ring(501)), 10)
  expect_equal(spread_of_xi(igraph::make_ring(20, directed = TRUE), directed = TRUE), 10)
  for (prior in list(epm_prior("paper"), epm_prior(steady = FALSE), epm_prior(f0 = 3))) {
    expect_equal(spread_of_xi(ring, prior = prior), 10)
  }
  expect_refused(epm_prior(steady = 2), "`steady`")
})

test_that("a fit stored before `steady` existed continues without it", {
  fit <- quick_fit(iter = 10, prior = epm_prior(steady = FALSE))
  stored <- fit
  stored$prior$steady <- NULL
  more <- function(fit) suppressWarnings(epm_continue(fit, 10))$chains
  expect_identical(more(stored), more(fit))
})

test_that("a long fit shows a bar with the time left", {
  withr::local_options(cli.progress_show_after = 0, cli.dynamic = FALSE)
  shown <- function(progress) capture_messages(quick_fit(iter = 20000, progress = progress))
  # cli draws only once its timer has ticked, which outside a terminal takes seconds.
  wait_until(function() cli::`__cli_update_due`)
  # Run once: expect_match() can evaluate its argument twice, and the second run may miss the tick.
  messages <- shown(TRUE)
  expect_match(messages, "Sampling.*ETA", all = FALSE)
  expect_length(shown(FALSE), 0)
})
