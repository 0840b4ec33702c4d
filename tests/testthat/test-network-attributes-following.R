following <- function(x, table, ...) {
  found <- following_table(attach_attributes(as_network(x, ...), table), 0.05)
  `rownames<-`(found, found$attribute)
}

test_that("the table gives Newman's assortativity over the pairs whose values are known", {
  graph <- block_graph()
  withr::local_seed(1)
  block <- c(rep(1:10, each = 30), 1, 1)
  table <- data.frame(
    block = letters[block], first = block == 1, noise = sample(letters[1:3], 302, TRUE),
    age = block + stats::rnorm(302), patchy = replace(letters[block], sample(302, 100), NA)
  )
  table[5, ] <- NA
  found <- following(graph, table)
  for (name in c("block", "first", "noise", "patchy")) {
    known <- which(!is.na(table[[name]]))
    expected <- igraph::assortativity_nominal(
      igraph::induced_subgraph(graph, known), as.integer(factor(table[[name]][known])),
      directed = FALSE
    )
    expect_equal(found[name, "assortativity"], expected, label = name)
  }
  expect_identical(found[names(table), "follows"], c(TRUE, TRUE, FALSE, TRUE, TRUE))
  expect_identical(found$attribute[c(1, 5)], c("block", "noise"))
  expect_equal(found[c("block", "first"), "nodes"], c(301, 31))
})

test_that("random columns do not follow, however rare and whatever the degrees", {
  withr::local_seed(1)
  graph <- igraph::sample_pa(500, m = 3, directed = FALSE)
  words <- matrix(stats::runif(500 * 600) < rep(c(0.006, 0.05, 0.5), each = 500), 500)
  expect_lte(sum(suppressMessages(following(graph, words))$follows), 1)
})

test_that("differing counts as following, and two modes are compared within themselves", {
  table <- data.frame(group = rep(letters[1:3], each = 12))
  directed <- following(kind_graph("directed"), table, directed = TRUE)
  expect_true(directed$follows && directed$assortativity < -0.3)
  half <- table[c(TRUE, FALSE), , drop = FALSE]
  tables <- list(first = half, second = data.frame(noise = rep(c("x", "y"), 9)))
  modes <- following(kind_graph("two-mode"), tables, bipartite = TRUE)
  expect_identical(modes$follows, c(TRUE, FALSE))
  expect_gt(modes["group", "assortativity"], 0.4)
})

test_that("a fit without attributes has no table", {
  expect_refused(epm_attributes(quick_fit()), "no attributes")
})
