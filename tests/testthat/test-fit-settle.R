test_that("a default fit stops once it has settled, and equals the run of that length", {
  path <- withr::local_tempfile()
  g <- igraph::make_graph(~ a - b - c - a, c - d, d - e - f - d)
  fit <- epm_fit(g, "gp", seed = 1, control = epm_control(checkpoint = path))
  expect_lt(fit$iter, default_iter(fit$network))
  expect_true(has_settled(fit, "chains"))
  expect_identical(fit, epm_fit(g, "gp", seed = 1))
  expect_identical(fit, epm_fit(g, "gp", iter = fit$iter, burnin = fit$burnin, seed = 1))
  expect_identical(epm_continue(path), fit)
})

test_that("a checkpoint remembers the stopping rule", {
  g <- igraph::make_graph(~ a - b - c - a, c - d, d - e - f - d)
  whole <- epm_fit(g, "gp", seed = 1)
  part <- quick_fit(g, "gp", iter = whole$burnin + 7, burnin = whole$burnin, chains = 4)
  part$pending <- c(plan_run(whole$network, NULL, NULL)$run, every = 60)
  expect_identical(epm_continue(part), whole)
})

test_that("a larger network stops when its link probabilities agree, or at the cap", {
  cliques <- igraph::disjoint_union(rep(list(igraph::make_full_graph(10)), 100))
  fit <- epm_fit(cliques, "gp", seed = 1)
  expect_lt(fit$iter, default_iter(fit$network))
  expect_gte(glance(fit)$agreement, 0.995)
  expect_lt(predict(fit, cbind(1, 500)), 0.01)
  expect_equal(epm_fit(cliques, "gp", chains = 1, seed = 1)$iter, default_iter(fit$network))
})

test_that("separate cliques do not carry the rates off under a prior with no bound", {
  cliques <- igraph::disjoint_union(rep(list(igraph::make_full_graph(10)), 20))
  for (model in c("hgp", "gp")) {
    fit <- quick_fit(cliques, model, prior = epm_prior("paper"), iter = 600, chains = 1)
    expect_lt(predict(fit, cbind(1, 200)), 0.05)
  }
})

test_that("the summary names what has not settled, and its advice works", {
  fit <- quick_fit(model = "gp", iter = 100)
  found <- summary(fit)
  expect_false(all(found$estimates$settled))
  text <- paste(utils::capture.output(print(found)), collapse = " ")
  expect_match(text, "Not settled, so do not quote: .*Link probabilities.*at most\\s+2,000\\s+more")
  expect_match(text, "epm_continue(fit, settle = TRUE)", fixed = TRUE)

  expect_warning(epm_continue(fit, 10, settle = TRUE), class = "epmnet_warning_unsettled")
  settled <- epm_continue(fit, 1e5, settle = TRUE)
  expect_lt(settled$iter, 1e5)
  expect_true(all(summary(settled)$estimates$settled))
  expect_length(summary(settled)$advice, 0)
  expect_identical(epm_continue(settled, settle = TRUE), settled)
})

test_that("drift, disagreement and too few draws are not settled, and a constant is", {
  withr::local_seed(1)
  noise <- matrix(rnorm(2000), 500)
  expect_true(mixing(noise, fit_to_stop)$settled)
  expect_true(mixing(noise * 0, fit_to_stop)$settled)
  expect_true(mixing((noise > 0) + 0, fit_to_stop)$settled)
  expect_false(mixing(noise + row(noise) / 100, fit_to_quote)$settled)
  expect_false(mixing(noise + col(noise), fit_to_quote)$settled)
  expect_false(mixing(noise[1:3, ], fit_to_quote)$settled)
})

test_that("a default fit whose rows fill up stops when it has spent its work", {
  fit <- quick_fit(igraph::make_ring(100), iter = 20)
  usual <- sweep_work(fit$network)
  expect_gt(sweep_work(fit$network, affiliations = 100 * 100), 2 * usual)
  expect_lte(default_iter(fit$network) * usual, work_for_summary(fit$network))
  plan <- plan_run(fit$network, NULL, NULL)$run
  expect_false(may_stop(fit, plan, 1L))
  fit$iter <- plan$iter %/% 2L
  for (chain in 1:2) fit$chains[[chain]]$state$affiliations$weight <- numeric(100 * 100)
  expect_true(may_stop(fit, plan, 1L))
})
