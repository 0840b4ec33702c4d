# What the forms of input mean for whole fits. test-network*.R test the conversion itself.
short_fit <- function(x, ...) suppressMessages(quick_fit(x, ..., chains = 1))

test_that("one network gives one fit in any form", {
  path <- system.file("extdata", "clubs.csv", package = "epmnet")
  graph <- epm_read(path)
  adjacency <- igraph::as_adjacency_matrix(graph, attr = "weight")
  forms <- list(utils::read.csv(path, skip = 1), adjacency, as.matrix(adjacency))
  for (family in c("binary", "count")) {
    expected <- predict(short_fit(graph, family = family))
    for (form in forms) expect_identical(predict(short_fit(form, family = family)), expected)
  }
})

test_that("a complete graph, a star and one edge give finite fits", {
  graphs <- list(igraph::make_full_graph(6), igraph::make_star(7), data.frame("a", "b"))
  for (graph in graphs) {
    for (model in names(epm_models)) {
      for (k_max in list(NULL, 30)) {
        probability <- predict(short_fit(graph, model = model, k_max = k_max))
        probability <- probability[upper.tri(probability)]
        expect_true(all(probability > 0 & probability <= 1))
      }
    }
  }
})

test_that("isolated nodes and awkward names are kept, in order, in the results", {
  graph <- igraph::make_graph(c(2, 3, 3, 4, 6, 7), n = 8, directed = FALSE)
  igraph::V(graph)$name <- awkward_names
  fit <- short_fit(graph)
  expect_identical(dimnames(predict(fit)), list(awkward_names, awkward_names))
  expect_named(epm_communities(fit)$membership, awkward_names)
  links <- epm_links(fit, n = 25)
  expect_setequal(c(links$from, links$to), awkward_names)
  expect_identical(predict(fit, rbind(c("NA", "{x}"))), predict(fit, cbind(7, 2)))
})
