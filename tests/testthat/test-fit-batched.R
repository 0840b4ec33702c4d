# The batched steps where a batch holds many nodes, which the joint test's six cannot show.

# Six groups that each have several members in every batch, so that their sums go stale.
crowded_fit <- function(...) {
  graph <- withr::with_seed(1, igraph::sample_islands(6, 80, 0.08, 2))
  quick_fit(graph, "gp", k_max = 12, ...)
}

test_that("batched chains reach the posterior of exact ones, within half a standard deviation", {
  skip_on_cran()
  settled <- crowded_fit(iter = 150, burnin = 149, chains = 1, control = epm_control(draws = 1))
  settled$chains <- lapply(1:4, function(id) replace(settled$chains[[1]], "id", id))
  fits <- lapply(c("exact", "batched"), function(step) {
    settled$control$node_step <- step
    suppressWarnings(epm_continue(settled, 300), classes = "epmnet_warning")
  })
  for (variable in c("log_likelihood", "units", "f0")) {
    values <- lapply(fits, fit_trace, variable)
    bias <- (mean(values[[2]]) - mean(values[[1]])) / stats::sd(values[[1]])
    expect_lt(abs(bias), 0.5, label = variable)
  }
})

test_that("one batched chain, with a hub, is the same on two threads as on one", {
  # Enough rows for several tasks a batch and several stripes, and a hub whose row is indexed.
  graph <- igraph::union(igraph::make_ring(9000), igraph::make_star(9000, "undirected"))
  fit_on <- function(threads) {
    control <- epm_control(node_step = "batched", jump_every = 1, init = "random")
    quick_fit(graph, "gp", iter = 4, chains = 1, threads = threads, control = control)
  }
  expect_identical(fit_on(2), fit_on(1))
})
