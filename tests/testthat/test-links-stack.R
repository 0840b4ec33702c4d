test_that("a stack beats its model where the evidence is local, under both protocols", {
  for (what in c("pairs", "edges")) {
    case <- ring_case(what)
    accuracy <- function(object, ...) auc_roc(predict(object, case$test, ...), case$test$edge)
    expect_gt(accuracy(case$stack), max(0.99, accuracy(case$stack$fit)))
    expect_gt(accuracy(case$stack, type = "local"), 0.99)
    inner <- summary(case$stack)$accuracy
    expect_identical(inner$predictor, c("model", "local", "both"))
    expect_lt(inner$log_loss[3], inner$log_loss[1])
  }
})

test_that("probabilities are corrected for the sampling of non-edges", {
  # In a random graph nothing tells pairs apart, so each should get about the density.
  graph <- withr::with_seed(1, igraph::sample_gnm(200, 800))
  for (what in c("pairs", "edges")) {
    split <- epm_split(graph, 0.1, what, seed = 1)
    stack <- epm_stack(quick_fit(split$train, model = "gp", missing = split$missing), seed = 1)
    pairs <- if (what == "pairs") split$test else as.data.frame(all_non_edges(stack$fit$network))
    density <- igraph::ecount(split$train) / (choose(200, 2) - nrow(split$missing))
    expect_equal(mean(predict(stack, pairs)) / density, 1, tolerance = 0.15)
    expect_equal(mean(predict(stack, pairs, "local")) / density, 1, tolerance = 0.15)
    # The inner figures would be above chance if a hidden edge leaked into its own score.
    expect_lt(max(stack$accuracy$auc_roc), 0.56)
    expect_equal(stack$accuracy$auc_pr / density, rep(1, 3), tolerance = 0.25)
  }
})

test_that("one seed gives one stack, on any threads, and leaves R's generator alone", {
  withr::local_seed(1)
  before <- .Random.seed
  expect_identical(expect_silent(epm_stack(quick_fit(), seed = 1, threads = 1)), karate_stack())
  expect_identical(.Random.seed, before)
  expect_false(identical(epm_stack(quick_fit())$weights, karate_stack()$weights))
})

test_that("the true state of a missing pair cannot change a stack", {
  hidden <- rbind(c(1, 2), c(3, 34), cbind(5, 20:26))
  flipped <- igraph::add_edges(igraph::delete_edges(karate(), "1|2"), c(3, 34))
  stacks <- lapply(list(karate(), flipped), function(graph) {
    epm_stack(quick_fit(graph, missing = hidden), seed = 1)
  })
  expect_identical(stacks[[1]], stacks[[2]])
})

test_that("refits use the fit's model, family, prior and settings", {
  graph <- igraph::set_edge_attr(karate(), "weight", value = rep(1:3, 26))
  fit <- quick_fit(
    graph,
    model = "agm", family = "count", k_max = 2, prior = epm_prior("paper"),
    control = epm_control(tol = 0.001, init = "random", draws = 7)
  )
  refit <- suppressWarnings(do.call(epm_fit, c(refit_settings(fit, stack_plan(fit)), seed = 1)))
  same <- c("network", "model", "family", "prior", "control", "k_max")
  expect_identical(refit[same], fit[same])
  expect_silent(epm_stack(fit, seed = 1))
})

test_that("predict() gives probabilities in the order given, whichever way round", {
  stack <- karate_stack()
  all <- predict(stack)
  expect_true(isSymmetric(all) && all(diag(all) == 0))
  expect_true(all(all[upper.tri(all)] > 0 & all[upper.tri(all)] < 1))
  pairs <- cbind(c(34L, 1L, 3L, 34L), c(3L, 17L, 34L, 12L))
  expect_identical(predict(stack, pairs), all[pairs])
  expect_identical(predict(stack, pairs[1, , drop = FALSE]), all[34, 3])
  chunked <- stack_probabilities(stack, pairs[, 1], pairs[, 2], 1L, chunk = 3)$probability
  expect_identical(chunked, all[pairs])
  expect_identical(predict(stack, pairs[0, ]), numeric())
})

test_that("epm_links() on a stack finds what a full scan finds", {
  stack <- ring_case("edges")$stack
  scores <- scan_links(stack, stack$fit$network)
  links <- epm_links(stack, n = 100, threads = 2)
  expect_identical(links$probability, scores[cbind(links$from, links$to)])
  expect_identical(anyDuplicated(pair_index(links$from, links$to)), 0L)
  expect_gte(link_recall(links, scores[upper.tri(scores)]), 0.99)

  links <- epm_links(stack, n = 3, nodes = 1:300)
  expect_identical(links$from, rep(1:300, each = 3))
  expect_identical(links$probability, scores[cbind(links$from, links$to)])
  recall <- vapply(1:300, function(i) link_recall(links[links$from == i, ], scores[i, ]), 0)
  expect_gte(mean(recall), 0.98)
})

test_that("with too little to learn from, a stack predicts as its fit does", {
  graphs <- list(igraph::make_full_graph(2), igraph::make_ring(8), igraph::make_full_graph(12))
  fits <- lapply(graphs, quick_fit)
  # A star's edges are all last edges, and none is isolated, so a hold-out can hide none of them.
  fits$star <- quick_fit(igraph::make_star(40, "undirected"), missing = cbind(2:39, 3:40))
  for (fit in fits) {
    expect_message(stack <- epm_stack(fit, seed = 1), class = "epmnet_message_no_stack")
    expect_identical(predict(stack), predict(fit))
    expect_identical(epm_links(stack), epm_links(fit))
    expect_output(print(summary(stack)), "predicts as the fit does")
    expect_refused(predict(stack, type = "local"), "too small")
  }
})

test_that("a star, a matching and a bipartite graph give finite stacks", {
  matching <- igraph::make_graph(1:60, n = 63, directed = FALSE)
  star <- igraph::make_star(30, "undirected")
  for (graph in list(star, matching, igraph::make_full_bipartite_graph(6, 7))) {
    fit <- suppressMessages(quick_fit(graph))
    all <- predict(expect_silent(epm_stack(fit, seed = 1)))
    expect_true(all(all[upper.tri(all)] > 0 & all[upper.tri(all)] < 1))
  }
})

test_that("print() and summary() show the plan, the weights and the three accuracies", {
  expect_output(print(karate_stack()), "tenth of the edges; 15 for the local scores, 8 refits")
  expect_output(print(ring_case("pairs")$stack), "tenth of the pairs.*Weights: +model [0-9.]+")
  expect_output(print(summary(karate_stack())), "model alone.*local scores alone.*both")
})

test_that("a stack saved in format 1 still gives the same predictions", {
  saved <- readRDS(test_path("fixtures", "stack-format-1.rds"))
  expect_equal(predict(saved$stack, saved$pairs), saved$probability, tolerance = 1e-4)
  expect_output(print(summary(saved$stack)), "34 nodes")
})

test_that("bad arguments, a later format and a damaged stack are refused", {
  stack <- karate_stack()
  expect_refused(epm_stack(karate()), "`fit`")
  expect_refused(epm_stack(stack$fit, seed = "a"), "`seed`")
  expect_refused(predict(stack, type = "rate"), "`type`")
  expect_refused(predict(stack, pears = 1), "`pears`")
  expect_refused(predict(replace(stack, "format", 99L)), "format 99")
  for (field in setdiff(names(stack), "tasks")) {
    expect_refused(predict(replace(stack, field, list(NULL))), paste0("`", field, "`"))
  }
  stack$local$weights[[2]] <- 1:3 / 2
  expect_refused(predict(stack), "damaged")
})
