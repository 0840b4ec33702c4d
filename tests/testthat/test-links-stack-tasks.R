# Random ties with no communities, in which only a pair's own state elsewhere says anything.
echoing <- function(copies, directed = FALSE, n = 40) {
  withr::local_seed(1)
  base <- igraph::as_data_frame(igraph::sample_gnm(n, 3 * n, directed))
  edges <- do.call(rbind, lapply(seq_len(copies), function(copy) {
    cbind(base[runif(nrow(base)) < 0.8, ], copy)
  }))
  edges[1:2] <- lapply(edges[1:2], factor, seq_len(n))
  edges
}

described <- function(...) suppressMessages(epm_network(...))

small_stack <- function(network, refits = 1L) {
  fit <- suppressWarnings(
    epm_fit(network, iter = 40, chains = 1, seed = 1, control = epm_control(draws = 5))
  )
  new_stack(fit, list(holdouts = 1L, refits = refits, chains = 1L, iter = 20L), 1L, 1L, FALSE)
}

mixed_ties <- function(...) {
  edges <- echoing(6, n = 14, directed = TRUE)
  copy <- edges$copy
  edges <- cbind(edges, layer = copy %% 2, time = (copy + 1) %/% 2, sign = 1, weight = copy)
  edges$sign[seq(1, nrow(edges), 3)] <- -1
  described(edges, ..., layer = "layer", time = "time", sign = "sign")
}

test_that("no score reads the tie that it is about, nor a forecast's the future", {
  for (directed in c(FALSE, TRUE)) {
    network <- mixed_ties(directed = directed, family = "count")
    ties <- network$ties
    cell <- rows_of(ties, which(ties$time == 2 & ties$layer == 1)[1])
    own <- ties$from == cell$from & ties$to == cell$to & ties$time == 2
    without <- function(rows) with_ties(network, rows_of(ties, !rows))
    scores <- function(network, task) {
      scores <- local_scores(task_view(network, task, 2L), cell, threads = 1L)
      # A rank among all weights shifts a little with any one of them.
      scores[, !startsWith(colnames(scores), "weight_")]
    }
    for (task in Filter(function(x) x$layer < 2 && x$kind != "sign", stack_tasks(network))) {
      gone <- if (task$kind == "forecast") ties$time >= 2 else own & in_layer(ties, task$layer)
      expect_equal(scores(without(gone), task), scores(network, task))
    }
    gone <- own & ties$layer == 1
    expect_equal(sign_scores(without(gone), cell, 1L), sign_scores(network, cell, 1L))
  }
})

test_that("a forecast reads each pair's history", {
  ties <- data.frame(from = 1, to = c(2, 2, 3, 3, 4), time = c(1, 2, 3, 4, 5))
  network <- described(ties, time = "time")
  view <- task_view(network, stack_tasks(network)[[2]], 5L)
  history <- local_scores(view, list(from = c(1L, 3L, 1L), to = c(2L, 1L, 4L)), history_names)
  expect_equal(unname(history), rbind(c(2, 3, 0.5), c(2, 1, 1), 0))
})

test_that("a hidden pair is found from its other layer", {
  split <- epm_split(described(echoing(2), layer = "copy"), seed = 1)
  stack <- small_stack(split$train)
  expect_gt(auc_roc(predict(stack, split$test), split$test$edge), 0.78)
  second <- split$test[split$test$layer == "2", ]
  expect_identical(predict(stack, second[1:2], layer = "2"), predict(stack, second))
  links <- epm_links(stack, 5, layer = "2")
  expect_equal(links$probability, predict(stack, links[1:2], layer = "2"))
  expect_identical(unique(summary(stack)$accuracy$task), paste("edge,", c("any layer", 1:2)))
  expect_output(print(summary(stack)), "3 of 3 tasks.*edge, any layer")
  expect_refused(predict(stack, second, type = "sign"), "no signs")
  expect_refused(predict(stack, second[1:2], time = 1), "no times")
  for (field in c("kind", "others", "local", "weights")) {
    damaged <- stack
    damaged$tasks[[2]][[field]] <- 7
    expect_refused(predict(damaged, second), "tasks")
  }
})

test_that("the next slice is forecast from the past, with honest probabilities", {
  split <- epm_split(described(echoing(5), time = "copy"), seed = 1)
  stack <- small_stack(split$train)
  chance <- predict(stack, split$test)
  expect_identical(predict(stack, split$test[1:2]), chance)
  expect_gt(auc_roc(chance, split$test$edge), 0.97)
  expect_equal(sum(chance), sum(split$test$edge), tolerance = 0.2)
  expect_equal(epm_links(stack, 3)$probability, sort(chance, TRUE)[1:3])
  expect_false(identical(predict(stack, split$test[1:2], time = 2), chance))
})

test_that("signs are learnt where they follow the sender, and not where they are shuffled", {
  arcs <- echoing(1, directed = TRUE, n = 200)
  area <- function(sign) {
    split <- epm_split(described(cbind(arcs, sign), TRUE, sign = "sign"), 0.3, "edges", seed = 1)
    test <- split$test[split$test$edge == 1, ]
    auc_roc(predict(small_stack(split$train), test, type = "sign"), test$sign > 0)
  }
  signs <- ifelse(as.integer(arcs$from) %% 3 == 0, -1, 1)
  expect_gt(area(signs), 0.85)
  expect_lt(abs(area(withr::with_seed(1, sample(signs))) - 0.5), 0.15)
})

test_that("layers are split one by one, and time at a slice", {
  network <- mixed_ties(directed = TRUE, family = "count")
  whole <- as.data.frame(network)
  key <- function(x) paste(x$from, x$to, x$layer, x$time)
  for (what in c("pairs", "edges")) {
    split <- epm_split(network, what = what, seed = 1)
    expect_named(split$test, c("from", "to", "layer", "time", "edge", "count", "sign"))
    expect_identical(split$train$times, c(1, 2))
    expect_identical(split$train$family, "count")
    found <- split$test[split$test$edge == 1, ]
    expect_setequal(key(found), key(whole[whole$time == 3, ]))
    expect_equal(found$sign, whole$sign[match(key(found), key(whole))])
    expect_equal(nrow(split$test), if (what == "pairs") 2 * 14 * 13 else 2 * nrow(found))

    layered <- described(echoing(2), layer = "copy")
    split <- epm_split(layered, what = what, seed = 1)
    kept <- key(as.data.frame(split$train))
    expect_identical(split$test$edge == 1, key(split$test) %in% key(as.data.frame(layered)))
    expect_false(any(key(split$test) %in% kept))
    expect_equal(length(kept) + sum(split$test$edge), count_ties(layered))
    expect_setequal(key(split$missing), if (what == "pairs") key(split$test) else character())
  }
  expect_refused(epm_split(network, keep_last = TRUE), "whole slices")
})

test_that("an evaluation over time forecasts each of the last slices, and their signs", {
  network <- mixed_ties(directed = TRUE)
  models <- c("gp", "common_neighbours")
  result <- suppressWarnings(epm_evaluate(network, models, iter = 40, chains = 1, seed = 1))
  expect_identical(result$split, c(1:2, 1:2))
  expect_gt(result$auc_roc[1], 0.8)
  expect_identical(is.na(result$auc_sign), rep(c(FALSE, TRUE), each = 2))
  expect_output(print(result), "each forecasting one slice.*sign AUC")
  expect_refused(epm_evaluate(network, "gp", splits = 3), "`splits`")
  expect_refused(epm_evaluate(mixed_ties(), "irm"), "cannot take layers")
})

test_that("a stack does not read the attributes that its fit set aside", {
  noise <- withr::with_seed(1, matrix(rbinom(34 * 40, 1, 0.25), 34))
  network <- suppressMessages(attach_attributes(as_network(karate()), noise))
  stack <- small_stack(network, refits = 4L)
  expect_true(all(stack$fit$network$attributes$idle))
  expect_identical(stack$local$scores, undirected_names())
  expect_length(predict(stack, cbind(1, 34)), 1)
})

test_that("a stack of format 2 still reads them, as it learnt to", {
  saved <- readRDS(test_path("fixtures", "stack-format-2-idle.rds"))
  expect_equal(predict(saved$stack, saved$pairs), saved$expected, tolerance = 1e-5)
  expect_output(print(summary(saved$stack)), "without attributes")
})
