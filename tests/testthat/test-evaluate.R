quick_evaluation <- function(models, splits = 2, ..., x = karate()) {
  epm_evaluate(x, models, splits, iter = 60, chains = 1, seed = 1, ...)
}
untimed <- function(result) as.data.frame(result)[names(result) != "seconds"]

test_that("every model runs on both kinds of split and beats chance on clear groups", {
  graph <- withr::with_seed(1, igraph::sample_sbm(48, 0.02 + 0.7 * diag(3), rep(16, 3)))
  for (what in c("pairs", "edges")) {
    result <- quick_evaluation(all_models(), 1, what = what, x = graph)
    expect_named(result, c("model", "split", "auc_roc", "auc_pr", "seconds", "brier", "log_loss"))
    expect_identical(result$model, all_models())
    expect_gt(min(result$auc_roc), 0.75)
    expect_identical(is.na(result$brier), result$model %in% local_models)
    expect_identical(is.na(result$log_loss), is.na(result$brier))
  }
})

test_that("the scores are those of the splits that epm_split() gives", {
  result <- quick_evaluation(local_models)
  for (s in 1:2) {
    split <- epm_split(karate(), seed = attr(result, "split_seeds")[s])
    linked <- as.matrix(igraph::as_adjacency_matrix(split$train))
    degree <- rowSums(linked)
    test <- split$test[degree[split$test$from] > 0 & degree[split$test$to] > 0, ]
    scores <- list(linked %*% linked, linked %*% (linked / pmax(degree, 1)))
    pairs <- as.matrix(test[1:2])
    expected <- vapply(scores, function(score) auc_roc(round(score[pairs], 10), test$edge), 0)
    expect_equal(result$auc_roc[result$split == s], expected)
  }
})

test_that("degrees say nothing of a sparse random graph's hidden pairs, with isolated nodes too", {
  graph <- withr::with_seed(1, igraph::sample_gnp(400, 2.5 / 400))
  auc <- function(x, ...) mean(quick_evaluation("gp", x = x, splits = 5, ...)$auc_roc)
  expect_lt(abs(auc(graph) - 0.5), 0.04)
  expect_lt(abs(auc(igraph::add_vertices(graph, 100)) - 0.5), 0.04)
  expect_gt(auc(igraph::add_vertices(graph, 100), keep_last = TRUE), 0.6)
})

test_that("no model can tell hidden edges from non-edges in a random graph", {
  graph <- withr::with_seed(1, igraph::sample_gnm(80, 900))
  for (what in c("pairs", "edges")) {
    result <- quick_evaluation(c("gp", "irm", "common_neighbours"), what = what, x = graph)
    expect_lt(max(result$auc_roc), 0.6)
  }
})

test_that("sampled non-edges are weighted to their share of all pairs", {
  graph <- withr::with_seed(1, igraph::sample_gnm(100, 495))
  result <- epm_evaluate(graph, "irm", 1, what = "edges", iter = 400, seed = 1)
  # The fit sees a density of 0.08 where the truth is 0.1.
  expect_equal(result$brier, 0.1 * 0.92^2 + 0.9 * 0.08^2, tolerance = 0.02)
  expect_equal(result$log_loss, -0.1 * log(0.08) - 0.9 * log(0.92), tolerance = 0.02)
})

test_that("a seed fixes a model's rows, whatever else is asked for", {
  withr::local_seed(1)
  before <- .Random.seed
  alone <- untimed(quick_evaluation("gp", threads = 1))
  among <- untimed(quick_evaluation(c("gp", "irm"), 3, threads = 2))
  expect_identical(among[1:2, ], alone)
  expect_identical(.Random.seed, before)
})

test_that("workers give the local result", {
  skip_on_cran()
  skip_if_not_installed("future")
  local <- untimed(quick_evaluation(c("gp", "irm")))
  previous <- future::plan(future::multisession, workers = 2)
  withr::defer(future::plan(previous))
  expect_identical(untimed(quick_evaluation(c("gp", "irm"))), local)
})

test_that("arguments reach the models that take them, and a model's own come first", {
  models <- list("irm", "gp", "eigenmodel", wide = list("eigenmodel", rank = 5))
  shared <- list(rank = 2, k_max = 9, iter = 10, prior = epm_prior("paper"))
  plans <- model_plans(models, shared, as_network(karate()))
  expect_identical(lapply(plans, `[[`, "arguments"), list(
    irm = shared["iter"], gp = shared[-1], eigenmodel = shared[c("rank", "iter")],
    wide = list(rank = 5, iter = 10)
  ))
  result <- quick_evaluation(models[3:4], 1, rank = 2)
  expect_identical(result$model, c("eigenmodel", "wide"))
  expect_false(result$brier[1] == result$brier[2])
})

test_that("counts are fitted as counts", {
  graph <- igraph::set_edge_attr(karate(), "weight", value = rep(c(1, 30), 39))
  counted <- quick_evaluation(c("gp", "irm"), 1, x = graph, family = "count")
  expect_identical(counted$brier == quick_evaluation(c("gp", "irm"), 1)$brier, c(FALSE, TRUE))
})

test_that("the result prints its means, and a part of it prints its rows", {
  result <- quick_evaluation(c("irm", "common_neighbours"), 3)
  irm <- result$auc_pr[result$model == "irm"]
  expect_equal(unlist(summary(result)[1, c("auc_pr", "auc_pr_sd")]), c(mean(irm), sd(irm)),
    ignore_attr = TRUE
  )
  expect_output(print(result), "3 splits, 20% of pairs hidden")
  expect_output(print(result), sprintf("%.3f (%.3f)", mean(irm), sd(irm)), fixed = TRUE)
  expect_identical(class(result[1:2, ]), "data.frame")
  expect_identical(result[, "split"], rep(1:3, 2))
})

test_that("the plots show the models that have such a curve", {
  skip_if_not_installed("ggplot2")
  withr::local_pdf(NULL)
  result <- quick_evaluation(c("irm", "common_neighbours"), 3)
  for (type in c("curves", "roc", "pr", "reliability")) expect_silent(print(plot(result, type)))
  curve <- plot(result, "pr", models = "irm")$data
  expect_equal(mean(curve$y), mean(result$auc_pr[1:3]), tolerance = 0.01)
  bins <- plot(result, "reliability")$data
  expect_identical(as.character(unique(bins$model)), "irm")
  expect_equal(sum(bins$observed), sum(attr(result, "reliability")$observed))
  expect_error(plot(result, "reliability", "common_neighbours"), class = "epmnet_error")
  expect_error(plot(result, models = "gp"), "`models`", class = "epmnet_error")
})

test_that("a split with no hidden edge gives NA and says why", {
  star <- igraph::make_star(12, "undirected")
  expect_warning(result <- quick_evaluation("irm", x = star), "keep_last", class = "epmnet_warning")
  expect_identical(result$auc_roc, c(NA_real_, NA_real_))
  expect_output(print(result), "NA")
  couples <- igraph::make_graph(1:8, directed = FALSE)
  expect_warning(quick_evaluation("gp", splits = 20, x = couples, holdout = 0.1), "20 splits")
})

test_that("a fit's warning is given once, with the model that it is about", {
  warnings <- capture_warnings(quick_evaluation(list("irm", tight = "gp"), 3, k_max = 2))
  expect_length(warnings, 1)
  expect_match(warnings, "For \"tight\", in 3 of 3 splits: .*k_max")
})

test_that("bad arguments are refused before anything is fitted", {
  refuses <- function(pattern, ...) expect_error(epm_evaluate(...), pattern, class = "epmnet_error")
  refuses("`models`.*\"sbm\"", karate(), c("gp", "sbm"))
  refuses("`models`", karate(), character())
  refuses("twice", karate(), c("gp", "gp"))
  refuses("`splits`", karate(), "gp", 0)
  refuses("`itre`", karate(), "gp", itre = 5)
  refuses("without a name", karate(), "gp", 2, 100)
  refuses("`rank`.*\"irm\"", karate(), list(list("irm", rank = 2)))
  refuses("every pair", igraph::make_ring(6000), c("hgp", "ila"))
})

test_that("a large network is tested on hidden edges", {
  result <- epm_evaluate(igraph::make_lattice(6000, nei = 3), "common_neighbours", 1, seed = 1)
  expect_output(print(result), "of edges hidden")
  expect_gt(result$auc_roc, 0.9)
})
