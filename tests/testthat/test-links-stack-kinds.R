# nolint start: object_usage_linter.
# Few hold-outs, since these tests are of the scores and not of the plan.
short_stack <- function(x, ...) {
  fit <- suppressMessages(quick_fit(x, model = "gp", iter = 20, chains = 1, ...))
  new_stack(fit, list(holdouts = 1L, refits = 2L, chains = 1L, iter = 20L), 1L, 2L, FALSE)
}

expect_search_finds_best <- function(stack) {
  network <- stack$fit$network
  nodes <- c(1L, 2L, network$n)
  for (asked in list(NULL, nodes)) {
    pairs <- all_non_edges(network, asked)
    score <- function(pairs) predict(stack, as.data.frame(pairs), "local")
    size <- if (is.null(asked)) 150 else 12
    top <- if (is.null(asked)) 20 else 5
    found <- add_local_candidates(lapply(pairs, `[`, 1), network, asked, size, 2L)
    expect_identical(only_non_edges(network, found$from, found$to), found)
    expect_lt(length(found$from), length(pairs$from))
    expect_gte(mean(utils::tail(sort(score(found)), top) >= sort(score(pairs), TRUE)[top]), 0.9)
  }
}
# nolint end

test_that("a directed stack learns direction and the reverse arc", {
  # Each node of a ring sends to the next three, and the first third are answered.
  from <- rep(1:120, each = 3)
  arcs <- cbind(from, (from + 0:2) %% 120 + 1)
  hidden <- arcs[seq(140, 360, by = 13), ]
  answers <- arcs[1:120, 2:1]
  kept <- rbind(arcs[-seq(140, 360, by = 13), ], answers[-c(50, 70), ])
  stack <- short_stack(igraph::graph_from_edgelist(kept), directed = TRUE)
  expect_gt(min(predict(stack, hidden) / predict(stack, hidden[, 2:1])), 2)
  along <- predict(stack, hidden, "direction")
  expect_gt(min(along), 0.7)
  expect_equal(predict(stack, hidden[, 2:1], "direction"), 1 - along)
  expect_gt(min(predict(stack, answers[c(50, 70), ])), max(predict(stack, hidden[, 2:1])))
  expect_search_finds_best(stack)
  inward <- epm_links(stack, n = 1, nodes = hidden[, 2], direction = "in")
  expect_gt(mean(inward$from == hidden[, 1]), 0.8)
  expect_refused(predict(karate_stack(), type = "direction"), "directed = TRUE")
})

test_that("a two-mode stack with weights finds hidden edges, and none within a mode", {
  cells <- outer(1:50, 1:60, function(i, j) (j - i) %% 60 < 5)
  weights <- cells * withr::with_seed(1, stats::rgamma(3000, 2))
  split <- epm_split(weights, 0.1, "edges", seed = 1, family = "positive", bipartite = TRUE)
  stack <- short_stack(split$train, family = "positive", bipartite = TRUE)
  pairs <- as.data.frame(all_non_edges(stack$fit$network))
  accuracy <- function(scores) auc_pr(scores, cells[cbind(pairs$from, pairs$to - 50)])
  paths <- local_scores(stack$fit$network, pairs, "paths")[, 1]
  expect_gt(accuracy(predict(stack, pairs)), accuracy(paths))
  expect_gt(accuracy(predict(stack, pairs)), accuracy(predict(stack$fit, pairs)))
  expect_identical(predict(stack, split$test[2:1]), predict(stack, split$test))
  expect_true("weight_normalised_paths" %in% stack$local$scores)
  links <- epm_links(stack, n = 50)
  expect_true(all(links$from <= 50, links$to > 50))
  expect_search_finds_best(stack)
})

test_that("attributes show a stack what the edges cannot, and its summary says so", {
  # Nodes are linked to those with most of the same words, in a network too sparse for paths.
  withr::local_seed(1)
  words <- outer(1:150, 1:150, function(i, j) (j - i) %% 150 < 8)
  from <- sample(150, 130, TRUE)
  graph <- igraph::make_graph(rbind(from, (from + sample(0:3, 130, TRUE)) %% 150 + 1), n = 150)
  stack <- short_stack(graph, attributes = words, missing = epm_new_nodes(9))
  accuracy <- summary(stack)$accuracy
  expect_identical(accuracy$predictor[4], "local_without_attributes")
  expect_gt(accuracy$auc_roc[2], max(0.95, accuracy$auc_roc[4] + 0.05))
  expect_output(print(summary(stack)), "with attributes.*without attributes.*AUC-ROC by \\+0")
  expect_identical(predict(stack, cbind(9, 1:3)), predict(stack$fit, cbind(9, 1:3)))
  expect_search_finds_best(stack)
})

test_that("a stack saved in format 2 still gives the same predictions", {
  saved <- readRDS(test_path("fixtures", "stack-format-2.rds"))
  expect_equal(predict(saved$stack, saved$pairs), saved$probability, tolerance = 1e-4)
  saved$stack$local$scores[1] <- "degree_from"
  expect_refused(predict(saved$stack, saved$pairs), "`local`")
})
