two_cliques <- function() {
  graph <- igraph::add_edges(igraph::make_full_graph(8) + igraph::make_full_graph(6), c(1, 9))
  igraph::set_vertex_attr(graph, "name", value = c(letters[1:12], "{x}", "%s"))
}

test_that("igraph reads the result and its conversion", {
  graph <- two_cliques()
  found <- epm_communities(quick_fit(graph))
  expect_identical(c(unclass(igraph::membership(found))), found$membership)
  converted <- as_igraph_communities(found)
  expect_s3_class(converted, "communities", exact = TRUE)
  expect_equal(c(unclass(igraph::membership(converted))), found$membership)
  expect_equal(igraph::modularity(converted), igraph::modularity(graph, rep(1:2, c(8, 6))))
  expect_equal(igraph::compare(converted, igraph::cluster_walktrap(graph), "nmi"), 1)
  expect_equal(sum(igraph::crossing(converted, graph)), 1)
})

test_that("the tables describe nodes, communities and the whole", {
  found <- epm_communities(quick_fit(two_cliques()))
  nodes <- as.data.frame(found)
  expect_named(nodes, c("node", "community", "share", "probability", "memberships"))
  expect_identical(nodes$node, igraph::V(two_cliques())$name)
  expect_identical(tidy(found), nodes)
  expect_identical(tidy(found, "edges"), found$edges)
  expect_equal(
    tidy(found, "communities")[c("size", "within", "between", "partner")],
    data.frame(size = c(8, 6), within = c(28, 15), between = 1, partner = 1:2)
  )
  expect_equal(unlist(glance(found)[1:3]), c(communities = 2, nodes = 14, edges = 44))
  expect_refused(tidy(found, "links"), "`what` must be one of")
  expect_refused(tidy(found, wat = "edges"), "Unknown argument")
})

test_that("augment() puts the results on the graph", {
  found <- epm_communities(quick_fit(two_cliques()))
  graph <- augment(found)
  expect_identical(igraph::V(graph)$name, names(found$membership))
  expect_identical(igraph::V(graph)$community, unname(found$membership))
  ends <- igraph::as_edgelist(graph, names = FALSE)
  expect_true(all(igraph::E(graph)$community[ends[, 2] <= 8] == 1))
  expect_true(all(igraph::E(graph)$community[ends[, 1] > 8] == 2))
})

test_that("printing names the members and keeps to the width", {
  withr::local_options(width = 60)
  fit <- quick_fit(two_cliques())
  found <- epm_communities(fit)
  expect_output(print(found), "2 communities of 14 nodes")
  expect_output(print(found), "{x}", fixed = TRUE)
  expect_output(print(found, n = 1), "and 1 more")
  expect_lte(max(nchar(capture.output(epm_communities(quick_fit(), k = 1)))), 60)
  expect_output(print(summary(found)), "within between partner")
  expect_output(print(summary(epm_communities(fit, method = "units"))), "raw component")
})

test_that("a saved result of format 1 opens, and a damaged or newer one is refused", {
  saved <- readRDS(test_path("fixtures", "communities-format-1.rds"))
  expect_identical(tidy(saved, "communities")$size, c(8L, 6L))
  expect_identical(igraph::V(augment(saved))$community, unname(saved$membership))
  expect_refused(tidy(replace(saved, "format", 4L)), "Update epmnet")
  for (field in c("membership", "cover", "shares", "network", "k")) {
    expect_refused(summary(replace(saved, field, list(NULL))), "damaged")
  }
})

test_that("a broker has many edges into several communities", {
  graph <- igraph::add_vertices(partner_graph(1:3, outside = 0), 2)
  graph <- igraph::add_edges(graph, rbind(rep(61:62, c(20, 3)), c(1:10, 21:30, 11, 31, 41)))
  brokers <- tidy(epm_communities(quick_fit(graph), k = 3), "brokers")
  expect_equal(brokers$node[1], 61)
  expect_gt(brokers$score[1], 3 * brokers$score[2])
  expect_setequal(unlist(brokers[1, c("degree", "reached")]), c(20, 2))
})

test_that("augment() keeps the graph's attributes, and its missing values survive a file", {
  graph <- annotated_graph()
  found <- annotated()$found
  made <- augment(found)
  expect_identical(igraph::V(made)$team, igraph::V(graph)$team)
  years <- function(x) as.matrix(igraph::as_adjacency_matrix(x, attr = "since"))
  expect_identical(years(made), years(graph))
  turned <- augment(found, igraph::permute(graph, 60:1))
  expect_identical(igraph::V(turned)$community, rev(unname(found$membership)))
  expect_refused(augment(found, karate()), "`data`")
  expect_refused(augment(found, graph, 1), "without a name")

  modules <- epm_communities(quick_fit(two_cliques() + "alone"), method = "modules")
  path <- withr::local_tempfile()
  igraph::write_graph(augment(modules), path, "graphml")
  expect_false(any(grepl("-2147483648", readLines(path))))
})
