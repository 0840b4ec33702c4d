# The sampler on direction, two modes, positive weights and attributes. test-fit-joint.R proves it.

group_table <- data.frame(group = rep(c("x", "y", NA), each = 12), age = 1:36)

test_that("each kind continues exactly, and threads and checkpoints change nothing", {
  path <- withr::local_tempfile()
  for (kind in c("undirected", ordered_kinds)) {
    for (step in c("exact", "batched")) {
      fit_to <- function(iter, threads = 1, checkpoint = NULL) {
        kind_fit(
          kind, "positive",
          missing = cbind(1, c(2, 4)), attributes = group_table, iter = iter, burnin = 20,
          threads = threads, control = epm_control(node_step = step, checkpoint = checkpoint)
        )
      }
      whole <- fit_to(30)
      expect_identical(suppressWarnings(epm_continue(fit_to(23), 7)), whole)
      expect_identical(fit_to(30, threads = 2, checkpoint = path), whole)
      expect_identical(readRDS(path), whole)
    }
  }
})

test_that("the log-likelihood of each kind is that of the stored state", {
  for (kind in ordered_kinds) {
    for (family in epm_families) {
      fit <- kind_fit(
        kind, family,
        missing = cbind(1, c(2, 4)), chains = 1, k_max = 5, control = epm_control(0, draws = 1)
      )
      network <- fit$network
      draw <- fit$chains[[1]]$draws[[1]]
      pairs <- possible_pairs(network)
      rate <- predict(fit, as.data.frame(pairs), type = "rate")
      edge <- match_edges(network, pairs$from, pairs$to)
      each <- switch(family,
        binary = log(-expm1(-rate)),
        count = dpois(network$count[edge], rate, log = TRUE),
        positive = log(rowSums(sapply(1:200, function(m) {
          shape <- network$amount_base + m * draw$amount_shape
          dpois(m, rate) * dgamma(sampled_amounts(network)[edge], shape, draw$amount_rate)
        })))
      )
      seen <- !is_missing_pair(network, pairs$from, pairs$to)
      expected <- sum(ifelse(is.na(edge), -rate, each)[seen])
      expect_equal(fit$chains[[1]]$trace$log_likelihood[draw$sweep], expected)
    }
  }
})

test_that("the unit of positive weights does not matter, and extreme or equal ones work", {
  graph <- kind_graph("undirected", "positive")
  weights <- igraph::E(graph)$weight
  predicted <- function(weights) {
    predict(quick_fit(igraph::set_edge_attr(graph, "weight", value = weights), family = "positive"))
  }
  expect_equal(predicted(weights * 1e-7), predicted(weights))
  for (odd in list(rep(2.5, length(weights)), replace(weights, 1:2, c(1e-300, 1e300)))) {
    expect_true(is_probability(predicted(odd) + diag(36)))
  }
})

test_that("a node whose pairs are all missing gets the links of an average node", {
  fit <- quick_fit(missing = cbind(34, 1:33), iter = 600)
  degree <- sum(predict(fit, cbind(34, 1:33)))
  expect_true(degree > 1 && degree < 10)
})

test_that("a chain starts from blocks where groups link to other groups, or there are none", {
  withr::local_seed(1)
  started <- function(graph, ...) quick_fit(graph, iter = 1, ...)$chains[[1]]$trace$active
  cycle <- matrix(c(0.05, 0.1, 0.1, 0, 0)[(col(diag(5)) - row(diag(5))) %% 5 + 1], 5)
  expect_equal(started(igraph::sample_sbm(300, cycle, rep(60, 5), TRUE), directed = TRUE), 5)
  expect_equal(started(igraph::sample_sbm(300, 0.1 - diag(3) / 10, rep(100, 3))), 3)
  expect_equal(started(igraph::sample_gnp(300, 0.04)), 1)
})

test_that("attributes enter the components only if they follow the links", {
  withr::local_seed(1)
  graph <- igraph::sample_sbm(200, 0.005 + diag(4) / 10, rep(50, 4))
  share_in_components <- function(attributes) {
    fit <- quick_fit(graph, attributes = attributes, chains = 1)
    sum(utils::tail(fit_draws(fit), 1)[[1]]$attributes$loadings$units) / sum(attributes)
  }
  expect_gt(share_in_components(diag(4)[rep(1:4, each = 50), ]), 0.8)
  expect_lt(share_in_components(matrix(runif(200 * 50) < 0.1, 200) + 0), 0.1)
})

test_that("the AGM refuses what it has no sampler for", {
  expect_refused(kind_fit("directed", model = "agm"), "cannot fit a directed network")
  expect_refused(kind_fit("two-mode", model = "agm"), "cannot fit a two-mode network")
  expect_refused(kind_fit("undirected", "positive", model = "agm"), "positive weights")
  expect_refused(kind_fit("undirected", model = "agm", attributes = group_table), "attributes")
})

test_that("a damaged fit of a new kind is refused or still works", {
  fit <- kind_fit("directed", "positive", attributes = group_table, iter = 4, chains = 1, k_max = 4)
  uses <- list(
    continue = function(fit) inherits(epm_continue(fit, 2), "epm_fit"),
    predict = function(fit) is_probability(predict(fit, cbind(1, 2:5))),
    communities = function(fit) !anyNA(epm_communities(fit)$membership)
  )
  expect_survives_damage(fit, uses, check_fit, cases = 150)
})

test_that("a dense network with patches starts with many components", {
  graph <- withr::with_seed(1, igraph::sample_grg(240, 0.25))
  expect_gt(quick_fit(graph, iter = 2)$chains[[1]]$trace$active[1], 60)
})
