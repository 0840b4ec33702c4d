test_that("a count fit warns of counts that it cannot explain, and of no others", {
  fit_counts <- function(graph) quick_fit(graph, family = "count", iter = 300, chains = 1)
  graph <- kind_graph("undirected", "count")
  expect_no_warning(warn_if_overdispersed(fit_counts(graph)))
  phi <- withr::with_seed(1, matrix(stats::rgamma(60, 0.5), 30))
  large <- epm_simulate(phi = phi, r = 300, family = "count", seed = 1)
  expect_no_warning(warn_if_overdispersed(fit_counts(large)))

  withr::local_seed(1)
  igraph::E(graph)$weight <- ceiling(stats::rlnorm(igraph::ecount(graph), 5, 2))
  expect_warning(
    suppressWarnings(
      epm_fit(graph, family = "count", iter = 300, chains = 1, k_max = 10, seed = 1),
      classes = c("epmnet_warning_truncation", "epmnet_warning_convergence")
    ),
    "family = \"positive\"",
    class = "epmnet_warning_dispersion"
  )
})
