quick_baseline <- function(x, method, iter = 40, seed = 1, chains = 1, ...) {
  epm_baseline(x, method, iter = iter, seed = seed, chains = chains, ...)
}

for (method in c("irm", "eigenmodel", "ila")) {
  test_that(paste(method, "finds links between two groups that avoid their own"), {
    graph <- withr::with_seed(1, igraph::sample_sbm(50, 0.85 - 0.8 * diag(2), c(25, 25)))
    split <- epm_split(graph, seed = 1)
    fit <- quick_baseline(split$train, method, 400, missing = split$missing)
    across <- (split$test$from <= 25) != (split$test$to <= 25)
    probability <- predict(fit, split$test)
    expect_gt(mean(probability[across]), 0.75)
    expect_lt(mean(probability[!across]), 0.15)
  })

  test_that(paste(method, "gives one result for a seed, on any number of threads"), {
    withr::local_seed(1)
    before <- .Random.seed
    fit <- quick_baseline(karate(), method, chains = 2, threads = 1)
    expect_identical(quick_baseline(karate(), method, chains = 2, threads = 2), fit)
    expect_identical(.Random.seed, before)
    expect_false(identical(fit$draws[1:20], fit$draws[21:40]))
    unseeded <- function(seed) withr::with_seed(seed, quick_baseline(karate(), method, seed = NULL))
    expect_identical(unseeded(2), unseeded(2))
    expect_false(identical(unseeded(2)$draws, unseeded(3)$draws))
  })

  test_that(paste(method, "never sees the state of a missing pair"), {
    without <- igraph::delete_edges(karate(), "1|2")
    expect_identical(
      quick_baseline(karate(), method, missing = cbind(1, 2)),
      quick_baseline(without, method, missing = cbind(2, 1))
    )
  })

  test_that(paste(method, "gives probabilities on degenerate networks"), {
    graphs <- list(
      igraph::make_full_graph(2), igraph::make_full_graph(12), igraph::make_star(15, "undirected"),
      igraph::make_graph(1:2, n = 12, directed = FALSE)
    )
    for (graph in graphs) {
      probability <- predict(quick_baseline(graph, method, 300))
      pairs <- probability[upper.tri(probability)]
      expect_true(all(pairs > 0 & pairs < 1))
    }
  })

  test_that(paste(method, "predicts pairs in any order, by name, as its matrix does"), {
    names <- paste0("n", 1:34)
    fit <- quick_baseline(igraph::set_vertex_attr(karate(), "name", value = names), method)
    pairs <- cbind(c("n9", "n1", "n2"), c("n3", "n2", "n1"))
    expect_identical(predict(fit, pairs), predict(fit)[pairs])
    expect_identical(predict(fit, pairs[0, ]), numeric())
    expect_output(print(fit), "34 nodes, 78 edges.*40 sweeps.*log-likelihood")
  })

  test_that(paste(method, "stores the likelihood of what it stores"), {
    fit <- quick_baseline(karate(), method, draws = 1, missing = cbind(1, 2))
    edge <- as.matrix(igraph::as_adjacency_matrix(karate()))
    terms <- replace(stats::dbinom(edge, 1, predict(fit), log = TRUE), 35, 0)[upper.tri(edge)]
    # The IRM's is averaged over its link probabilities, and so is below that at their means.
    compare <- if (method == "irm") expect_lt else expect_equal
    compare(fit$draws[[1]]$log_likelihood, sum(terms))
  })

  test_that(paste(method, "refuses a fit whose draw lacks a parameter"), {
    fit <- quick_baseline(karate(), method)
    unused <- c("concentration", "feature_rate", "weight_sd", "log_likelihood")
    for (field in setdiff(names(fit$draws[[1]]), unused)) {
      damaged <- fit
      damaged$draws[[3]][[field]] <- NULL
      expect_error(predict(damaged, cbind(1, 2)), "damaged", class = "epmnet_error")
    }
  })

  test_that(paste(method, "stops when its progress report fails, as on an interrupt"), {
    fit <- unclass(quick_baseline(karate(), method))
    fit$iter <- .Machine$integer.max
    expect_error(cpp_baseline(fit, 1, function(done) if (done > 0) stop("enough")), "enough")
  })
}

test_that("fits saved in format 1 still give the same predictions", {
  saved <- readRDS(test_path("fixtures", "baseline-format-1.rds"))
  expect_named(saved, names(baseline_methods()))
  for (case in saved) {
    expect_equal(predict(case$fit, case$pairs), case$probability)
    expect_output(print(case$fit), "34 nodes")
  }
})

test_that("a later format or a damaged fit is refused", {
  fit <- quick_baseline(karate(), "irm")
  expect_error(predict(replace(fit, "format", 99L)), "format 99", class = "epmnet_error")
  for (field in c("format", "method", "network", "draws")) {
    expect_error(predict(replace(fit, field, list(NULL))), field, class = "epmnet_error")
  }
  fit$draws[[1]]$membership[1] <- 99L
  expect_error(predict(fit), "damaged", class = "epmnet_error")
})

test_that("work that grows with all pairs is refused on a large network", {
  ring <- igraph::make_ring(12000)
  for (method in c("eigenmodel", "ila")) {
    expect_error(epm_baseline(ring, method), "every pair.*12,000", class = "epmnet_error_limit")
  }
  expect_error(predict(quick_baseline(ring, "irm", 2)), "`pairs`", class = "epmnet_error")
  withr::local_options(epmnet.memory = 1e6)
  expect_error(epm_baseline(ring), "`draws`", class = "epmnet_error_memory")
})

test_that("settings are used, and bad ones are named", {
  fit <- quick_baseline(karate(), "eigenmodel", rank = 3, burnin = 10, draws = 7)
  expect_length(fit$draws, 7)
  expect_identical(dim(fit$draws[[1]]$vectors), c(3L, 34L))
  dense <- quick_baseline(karate(), "irm", prior = list(link_a = 1000))
  expect_gt(predict(dense, cbind(5, 30)), 0.5)

  refuses <- function(pattern, ...) {
    expect_error(epm_baseline(karate(), ...), pattern, class = "epmnet_error")
  }
  refuses("`method`", "hgp")
  refuses("`iter`", iter = 0)
  refuses("`burnin`", iter = 10, burnin = 10)
  refuses("`rank`", "irm", rank = 2)
  refuses("`rank`", "eigenmodel", rank = 35)
  refuses("link_a", prior = list(bias_sd = 1))
  refuses("prior\\$link_a", prior = list(link_a = -1))
  refuses("`prior`", prior = list(1))
  refuses("`rnak`", rnak = 2)
})
