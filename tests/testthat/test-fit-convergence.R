test_that("default fits do not warn", {
  expect_no_warning(fit <- epm_fit(karate(), seed = 1))
  expect_gt(glance(fit)$agreement, 0.98)
  expect_no_warning(epm_fit(shared_network("dolphins"), model = "gp", seed = 1))
})

# Twelve dense groups, and too few components to give each its own.
twelve_groups <- function() {
  epm_simulate(phi = diag(12)[rep(1:12, each = 6), ], r = 3, epsilon = 0.01, seed = 1)
}

test_that("chains that settle on different communities warn, and say what to do", {
  fit_it <- function() {
    suppressWarnings(
      epm_fit(
        twelve_groups(), "gp",
        k_max = 3, iter = 400, chains = 2, seed = 1, control = epm_control(init = "random")
      ),
      classes = "epmnet_warning_truncation"
    )
  }
  warning <- expect_warning(fit <- fit_it(), class = "epmnet_warning_convergence")
  expect_match(conditionMessage(warning), "`iter` = [0-9,]+ or more, or with `chains` = 8")
  expect_equal(warning$agreement, glance(fit)$agreement)
  expect_lt(warning$agreement, 0.95)
})

test_that("one chain of four that has gone astray is noticed", {
  fit <- quick_fit(iter = 600, chains = 4)
  expect_false(chain_agreement(fit)$disagree)
  shuffled <- igraph::permute(karate(), order(cpp_random("uniform", 34, 1)))
  fit$chains[[4]] <- quick_fit(shuffled, iter = 600, chains = 1)$chains[[1]]
  expect_true(chain_agreement(fit)$disagree)
})

test_that("a middling agreement warns only when the run was cut short", {
  fit <- quick_fit(twelve_groups(), iter = 14, chains = 60, control = epm_control(init = "random"))
  # What the agreement lacks goes as one over the number of chains.
  fit$chains <- fit$chains[seq_len(round(60 * (1 - chain_agreement(fit)$agreement) / 0.075))]
  found <- chain_agreement(fit)
  expect_true(found$agreement > 0.9 && found$agreement < 0.95 && found$disagree)
  fit$iter <- default_iter(fit$network)
  expect_false(chain_agreement(fit)$disagree)
})

test_that("the agreement foretells the correlation between two seeds", {
  graph <- twelve_groups()
  fits <- lapply(1:40, function(seed) quick_fit(graph, iter = 20, seed = seed))
  pairs <- probe_pairs(fits[[1]]$network, 1000)
  predictions <- vapply(fits, pair_means, pairs$from + 0, pairs$from, pairs$to)
  foretold <- mean(vapply(fits, function(fit) chain_agreement(fit)$agreement, 0))
  measured <- mean(stats::cor(predictions)[upper.tri(diag(40))])
  expect_equal((1 - foretold) / (1 - measured), 1, tolerance = 0.25)
})

test_that("one chain, and networks with nothing to tell apart, do not warn", {
  expect_no_warning(fit <- epm_fit(karate(), iter = 4, chains = 1, seed = 1))
  expect_identical(glance(fit)$agreement, NA_real_)
  plain <- list(
    igraph::make_full_graph(12), igraph::make_full_graph(2), igraph::make_star(20, "undirected"),
    epm_simulate(phi = matrix(1, 60, 1), r = 0.1, seed = 1)
  )
  for (graph in plain) expect_no_warning(epm_fit(graph, iter = 1000, seed = 1))
})

test_that("the probe's second third has common neighbours", {
  pairs <- probe_pairs(as_network(igraph::make_ring(500)), 100)
  apart <- igraph::distances(igraph::make_ring(500))[cbind(pairs$from, pairs$to)]
  expect_true(all(apart[1:100] == 1) && all(apart[101:125] == 2))
  expect_gt(stats::median(utils::tail(apart, 90)), 50)
})
