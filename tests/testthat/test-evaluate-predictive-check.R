row_of <- function(check, name) check$statistics[check$statistics$statistic == name, ]

test_that("the observed and drawn statistics are igraph's", {
  fit <- quick_fit()
  check <- epm_check(fit, nsim = 12, level = 0.5, seed = 3)
  drawn <- simulate(fit, 12, seed = 3)
  measures <- list(
    edges = igraph::ecount, transitivity = igraph::transitivity,
    triangles = function(graph) length(igraph::triangles(graph)) / 3,
    mean_distance = igraph::mean_distance, max_degree = function(graph) max(igraph::degree(graph))
  )
  for (name in names(measures)) {
    observed <- measures[[name]](karate())
    values <- vapply(drawn, measures[[name]], 0)
    expected <- c(
      observed, mean(values), stats::quantile(values, c(0.25, 0.75), type = 6),
      mean(values > observed) + mean(values == observed) / 2
    )
    expect_equal(unlist(row_of(check, name)[-1]), expected, ignore_attr = TRUE)
  }
  bins <- check$distributions
  expect_equal(as.vector(rowsum(bins$observed, bins$statistic)), c(1, 1, 1))
  expect_equal(bins$observed[bins$statistic == "degree" & bins$from == 4], 9 / 34)
  expect_equal(bins$observed[bins$statistic == "distance" & bins$from == 1], 78 / 561)
})

test_that("a model that suits the network passes, and one that cannot is caught", {
  planted <- epm_simulate(phi = diag(4)[rep(1:4, 20), ], r = 0.7, epsilon = 0.03, seed = 1)
  good <- epm_check(quick_fit(planted, iter = 400), seed = 1)
  poor <- epm_check(quick_fit(planted, model = "gp", k_max = 1, iter = 400), seed = 1)
  expect_lt(abs(row_of(good, "transitivity")$p_value - 0.5), 0.49)
  expect_equal(row_of(poor, "transitivity")$p_value, 0)
  expect_output(print(poor), "transitivity[^\n]*\\*")
})

test_that("missing pairs are left out of the drawn networks, and counts are checked", {
  graph <- igraph::make_full_graph(12)
  igraph::E(graph)$weight <- 30
  fit <- quick_fit(graph, family = "count", missing = cbind(1, 2:11))
  check <- epm_check(fit, nsim = 10, level = 0.8, seed = 1)
  expect_equal(row_of(check, "edges")$upper, 56)
  expect_equal(row_of(check, "total_count")$mean, 56 * 30, tolerance = 0.05)
})

test_that("a large network's distances come from a sample of nodes", {
  groups <- Matrix::sparseMatrix(1:3000, rep(1:300, 10), x = 1)
  graph <- epm_simulate(phi = groups, r = 1, epsilon = 3e-4, seed = 1)
  fit <- quick_fit(graph, model = "gp", iter = 4, chains = 1)
  expect_message(check <- epm_check(fit, nsim = 2, seed = 1), "2 drawn networks .*`nsim`")
  expect_lt(check$sources, 100)
  expect_equal(
    row_of(check, "mean_distance")$observed, igraph::mean_distance(graph),
    tolerance = 0.05
  )
  expect_output(print(check), "too few for a 95% interval.*random nodes")
})

test_that("a saved check still opens, and a damaged one is refused", {
  check <- readRDS(test_path("fixtures", "check-format-1.rds"))
  expect_output(print(check), "edges +78")
  check$statistics$lower <- NULL
  expect_refused(print(check), "damaged")
  expect_refused(epm_check(quick_fit(), nsim = 1), "`nsim`")
})

test_that("a perfect model gets a star no more often than the level allows", {
  drawn <- lapply(simulate(quick_fit(), 440, seed = 1), function(graph) {
    ends <- igraph::as_edgelist(graph)
    measure_network(list(n = 34, from = ends[, 1], to = ends[, 2]), 1:34)$totals
  })
  drawn <- simplify2array(drawn)
  withr::local_seed(1)
  for (nsim in c(10, 40)) {
    starred <- replicate(300, {
      picks <- sample(440, nsim + 1)
      with(
        compare_with_drawn(drawn[, picks[1]], drawn[, picks[-1]], 0.95, FALSE),
        observed < lower | observed > upper
      )
    })
    expect_lt(mean(starred), 0.07)
    expect_gt(mean(starred), 0.015)
  }
})
