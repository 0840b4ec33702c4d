test_that("the tables agree with the functions behind them", {
  fit <- quick_fit()
  found <- epm_communities(fit, k = 3)
  expect_equal(tidy(fit, conf.level = 0.5)$conf.low, summary(fit, 0.5)$estimates$lower)
  expect_identical(data.frame(fit), tidy(fit))

  nodes <- tidy(fit, "nodes", communities = found)
  expect_equal(nodes$degree, igraph::degree(karate()))
  expect_equal(nodes$community, unname(found$membership))
  edges <- as.data.frame(fit, what = "edges", communities = found)
  expect_equal(edges$link_probability, predict(fit, edges))
  expect_equal(edges$to_community, found$edges$to_community)

  trace <- tidy(fit, "trace")
  expect_equal(trace$xi[trace$chain == 2 & !trace$burnin], fit_trace(fit, "xi")[, 2])
  expect_equal(
    glance(fit)[c("model", "nodes", "edges", "chains", "iter")],
    data.frame(model = "hgp", nodes = 34, edges = 78, chains = 2, iter = 60)
  )
  expect_refused(tidy(fit, "links"), "`what`")
})

test_that("augment() keeps the user's graph whole, whatever its order and direction", {
  named <- igraph::set_vertex_attr(karate(), "name", value = c(awkward_names, letters))
  fit <- quick_fit(named, missing = rbind(c("C#", "NA")))
  found <- epm_communities(fit, k = 4)
  edges <- igraph::as_data_frame(network_graph(as_network(named)))
  edges <- rbind(data.frame(from = edges$to, to = edges$from), c("a", "a"), edges[5, ])
  edges$rate <- seq_len(80)
  own <- igraph::make_graph(
    match(rbind(edges$from, edges$to), rev(igraph::V(named)$name)),
    directed = TRUE
  )
  igraph::vertex_attr(own) <- list(name = rev(igraph::V(named)$name), community = 34:1)
  igraph::E(own)$rate <- edges$rate
  own$title <- "mine"

  result <- augment(fit, own, communities = found)
  expect_identical(igraph::as_edgelist(result), igraph::as_edgelist(own))
  expect_identical(result$title, "mine")
  expect_equal(igraph::V(result)$community, 34:1)
  expect_equal(igraph::V(result)$epm_community, rev(unname(found$membership)))
  added <- igraph::edge_attr(result)
  expect_equal(added$rate, 1:80)
  expect_equal(added$epm_rate[-79], predict(fit, edges[-79, ], "rate"))
  # The first edge was hidden from the fit, and the 79th is a loop.
  expect_equal(added$from_community[1:79], c(NA, found$edges$to_community, NA))
  expect_equal(added$from_community[80], added$to_community[5])
})

test_that("augment() builds a graph, keeps a tbl_graph, and refuses another network", {
  fit <- quick_fit()
  expect_equal(igraph::V(augment(fit))$community, unname(epm_communities(fit)$membership))
  expect_refused(augment(fit, igraph::make_ring(5)), "5 nodes and the fit has 34")
  expect_refused(augment(fit, data.frame(a = 1)), "`data`")
  other <- epm_communities(quick_fit(igraph::make_ring(34)))
  expect_refused(augment(fit, communities = other), "another network")
  masked <- epm_communities(quick_fit(missing = cbind(5, 30)))
  expect_refused(augment(fit, communities = masked), "another network")
  skip_if_not_installed("tidygraph")
  expect_s3_class(augment(fit, tidygraph::as_tbl_graph(karate())), "tbl_graph")
})

test_that("augment() never labels nodes that are in another order as if they were not", {
  order <- c(2:34, 1)
  fit <- quick_fit()
  found <- epm_communities(fit, k = 3)
  communities_of <- function(graph) igraph::V(augment(fit, graph, communities = found))$community
  expect_refused(communities_of(igraph::permute(karate(), order)), "not the fit's.*no node names")
  expect_refused(communities_of(igraph::make_full_graph(34)), "not the fit's")
  expect_equal(communities_of(karate() + igraph::edge(5, 30)), unname(found$membership))
  listed <- igraph::graph_from_data_frame(igraph::as_edgelist(karate()), directed = FALSE)
  expect_equal(communities_of(listed), unname(found$membership[as.integer(igraph::V(listed)$name)]))

  named <- quick_fit(igraph::set_vertex_attr(karate(), "name", value = paste0("n", 1:34)))
  expect_refused(augment(named, igraph::permute(karate(), order)), "`data` has no node names")
  expect_equal(igraph::vcount(augment(named, karate())), 34)

  full <- igraph::set_edge_attr(igraph::make_full_graph(5), "weight", value = 1:10)
  counted <- quick_fit(full, family = "count")
  expect_equal(igraph::E(augment(counted, full))$weight, 1:10)
  expect_refused(augment(counted, igraph::permute(full, 5:1)), "not the fit's")
})

test_that("no export masks one of igraph's", {
  expect_length(intersect(getNamespaceExports("epmnet"), getNamespaceExports("igraph")), 0)
})

test_that("tidy() takes broom's conf.int", {
  fit <- annotated()$fit
  expect_identical(tidy(fit, conf.int = TRUE), tidy(fit))
  expect_identical(tidy(fit, conf.int = FALSE), tidy(fit)[-(4:5)])
})
