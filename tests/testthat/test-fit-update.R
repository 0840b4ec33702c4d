test_that("an update keeps numbers and names, and finds a new group and new members", {
  earlier <- epm_label(epm_communities(annotated()$fit), c("A", "B", "C"))
  grown <- igraph::set_vertex_attr(partner_graph(1:4), "name", value = paste0("n", 1:80))
  newcomers <- igraph::as_edgelist(grown)[igraph::as_edgelist(grown, FALSE)[, 2] > 60, ]
  edges <- rbind(igraph::as_edgelist(annotated_graph()), newcomers, cbind("late", paste0("n", 1:6)))
  edges <- edges[rowSums(edges == "n30") == 0, ]
  fit <- update(annotated()$fit, edges, earlier, seed = 1)
  expect_lt(fit$iter, annotated()$fit$iter)
  expect_identical(update(annotated()$fit, edges, earlier, seed = 1, threads = 1), fit)
  expect_identical(predict(epm_continue(fit, 0), c("n1", "late")), predict(fit, c("n1", "late")))

  found <- epm_communities(fit)
  kept <- paste0("n", (1:60)[-30])
  expect_identical(found$membership[kept], earlier$membership[kept])
  expect_identical(community_names(found), c("A", "B", "C", ""))
  expect_true(all(found$membership[paste0("n", 61:80)] == 4))
  expect_identical(found$membership[["late"]], found$membership[["n1"]])
  inside <- predict(fit, t(utils::combn(paste0("n", 61:80), 2)))
  expect_equal(mean(inside), 0.5, tolerance = 0.25)
  expect_identical(epm_communities(fit, k = 2)$k, 2L)
})

test_that("an update starts from the old chains", {
  old <- annotated()$fit
  first <- function(fit) fit$chains[[1]]$trace$log_likelihood[1]
  same <- suppressWarnings(update(old, annotated_graph(), annotated()$found, iter = 3, seed = 1))
  expect_equal(first(same), mean(fit_trace(old, "log_likelihood")), tolerance = 0.1)
  inflated <- old
  rows <- old$chains[[1]]$state$affiliations
  inflated$chains[[1]]$state$affiliations$weight <- 30 * rows$weight
  off <- suppressWarnings(update(inflated, annotated_graph(), iter = 3, seed = 1))
  expect_lt(first(off), 5 * first(same))
})

test_that("the old numbers are the same, whether or not they were just found", {
  old <- annotated()$fit
  numbers <- function() {
    suppressWarnings(update(old, annotated_graph(), iter = 3, seed = 1))$numbering
  }
  expected <- as_numbering(epm_communities(old))
  epm_communities(old, k = 2)
  expect_identical(recalled_numbering(old), expected)
  expect_identical(numbers(), expected)
  epm_communities(hostile()$fit)
  expect_null(recalled_numbering(old))
  expect_identical(numbers(), expected)
})

test_that("every model and kind of network can be updated, with new pieces and lone nodes", {
  base <- annotated_arcs()
  igraph::E(base)$weight <- rep_len(1:3, igraph::ecount(base))
  grown <- igraph::add_vertices(base - "n5", 5, name = letters[1:5], team = c("red", "new")[1:5])
  grown <- igraph::add_edges(grown, c("a", "n1", "b", "a", "c", "d", "n60", "n2"), weight = 2)
  settings <- list(
    list(model = "gp", k_max = 2), list(model = "agm"), list(directed = TRUE, family = "count"),
    list(family = "positive", attributes = "team")
  )
  quietly <- function(x) suppressMessages(suppressWarnings(x, classes = "epmnet_warning"))
  for (setting in settings) {
    old <- quietly(do.call(quick_fit, c(list(base, iter = 12, chains = 1), setting)))
    fit <- check_fit(quietly(update(old, grown, seed = 1)))
    expect_identical(fit$network$names, igraph::V(grown)$name)
    expect_true(all(is.finite(fit_trace(fit, "log_likelihood"))))
    expect_identical(is.null(fit$network[["attributes"]]), is.null(setting$attributes))
  }
  expect_refused(quietly(update(old, igraph::as_edgelist(grown))), "as `attributes`")
  expect_null(quietly(update(old, grown, attributes = NULL, seed = 1))$network$attributes)

  cells <- block_matrix(0.05 + 0.6 * diag(2), 10, 6)
  old <- quick_fit(cells[-20, ], iter = 12, chains = 1)
  expect_equal(check_fit(quietly(update(old, cells, seed = 1)))$network$n, 32)
})

test_that("unknown pairs stay unknown unless the user says otherwise", {
  old <- quick_fit(missing = cbind(1, 2), iter = 12, chains = 1)
  expect_message(fit <- update(old, karate(), seed = 1), "Left out 1 edge")
  expect_length(fit$network$from, 77)
  expect_length(update(old, karate(), missing = NULL, seed = 1)$network$from, 78)
  expect_refused(update(old), "epm_continue")
  expect_refused(update(annotated()$fit, cbind("x", c("y", "z"))), "shares no node")
})
