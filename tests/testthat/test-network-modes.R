arcs <- rbind(c(0, 2, 0), c(2, 0, 0), c(1, 5, 0))
visits <- matrix(c(1, 0, 2, 0, 0, 3, 4, 0, 0, 0, 0, 1), 3, dimnames = list(1:3, c(2, 3, "x", "y")))

test_that("every form of a directed network keeps its arcs", {
  expected <- c("1-2:2", "2-1:2", "3-1:1", "3-2:5")
  edges <- data.frame(from = c(3, 2, 1, 3), to = c(2, 1, 2, 1), weight = c(5, 2, 2, 1))
  forms <- list(
    arcs, Matrix::Matrix(arcs, sparse = TRUE), edges, as.matrix(edges),
    igraph::graph_from_adjacency_matrix(arcs, weighted = TRUE)
  )
  for (form in forms) {
    network <- expect_silent(as_network(form, "count", directed = TRUE))
    expect_identical(edge_text(network), expected)
  }
  expect_identical(as_network(network_graph(network), "count", directed = TRUE), network)
  expect_identical(as_network(network), network)
  expect_identical(resolve_pairs(network, cbind(3, 1)), list(from = 3L, to = 1L))
  expect_match(capture_messages(as_network(arcs))[1], "`directed = TRUE`")
  expect_match(capture_messages(as_network(forms[[5]]))[1], "`directed = TRUE`")
})

test_that("a hidden arc leaves its reverse, and parallel arcs add up", {
  hidden <- as_network(arcs, "count", missing = cbind(2, 1), directed = TRUE)
  expect_identical(edge_text(hidden), c("1-2:2", "3-1:1", "3-2:5"))
  expect_identical(as_network(replace(arcs, 2, NA), "count", directed = TRUE), hidden)
  edges <- data.frame(from = c(1, 1, 2, 2), to = c(2, 2, 1, 2))
  expect_message(network <- as_network(edges, "count", directed = TRUE), "1 loop.*1 repeated")
  expect_identical(edge_text(network), c("1-2:2", "2-1:1"))
})

test_that("an undirected network gives both arcs, with a message", {
  path <- igraph::make_graph(c(1, 2, 2, 3), directed = FALSE)
  for (form in list(path, igraph::as_adjacency_matrix(path), as_network(path))) {
    expect_message(network <- as_network(form, directed = TRUE), "two arcs")
    expect_identical(edge_text(network), c("1-2", "2-1", "2-3", "3-2"))
  }
})

test_that("every form of a two-mode network keeps its modes apart", {
  expected <- expect_silent(as_network(visits, "count"))
  expect_identical(expected$names, c("1", "2", "3", "2", "3", "x", "y"))
  expect_identical(expected$type, rep(c(FALSE, TRUE), 3:4))
  expect_identical(edge_text(expected), c("1-2:1", "1-x:4", "3-2:2", "3-3:3", "3-y:1"))
  edges <- data.frame(
    who = factor(c(3, 1, 3, 1, 3), 1:3), what = c("y", "2", "2", "x", "3"), n = c(1, 1, 2, 4, 3)
  )
  forms <- list(visits, Matrix::Matrix(visits), as.table(visits), network_graph(expected), edges)
  for (form in forms) {
    expect_identical(expect_silent(as_network(form, "count", bipartite = TRUE))[-3], expected[-3])
  }
  expect_identical(as_network(diag(3), bipartite = TRUE)$to, 4:6)
  expect_identical(as_network(cbind(c(1, 0, 1, 1), c(0, 1, 1, 0)))$n, 6L)
  unknown <- as_network(replace(visits, 2, NA))
  expect_identical(c(unknown$missing_from, unknown$missing_to), c(2L, 4L))
  expect_message(as_network(rbind(1:5, 2:6), "count"), "2 x 5.*transpose")
})

test_that("modes may interleave, and no edge may be within one", {
  graph <- igraph::make_ring(4)
  expect_refused(as_network(graph, bipartite = TRUE), "`type`")
  igraph::V(graph)$type <- c(TRUE, FALSE, TRUE, FALSE)
  network <- as_network(graph, bipartite = TRUE)
  expect_identical(edge_text(network), c("2-1", "2-3", "4-1", "4-3"))
  expect_message(expect_null(as_network(graph)$type), "`bipartite = TRUE`")
  within <- igraph::add_edges(graph, c(1, 3))
  expect_refused(as_network(within, bipartite = TRUE), "between 1 and 3 is within the second")
  expect_silent(as_network(within))
  expect_message(as_network(expand.grid(c("a", "b", "c"), c("x", "y"))), "`bipartite = TRUE`")
  expect_refused(as_network(graph, directed = TRUE, bipartite = TRUE), "Give one")
  expect_refused(as_network(visits, directed = TRUE), "two modes")
  expect_refused(as_network(graph, directed = NA), "`directed` must be")

  expect_false(is_valid_network(replace(network, "type", list(!network$type)), FALSE))
  expect_false(is_valid_network(replace(network, "type", list(TRUE)), FALSE))
  expect_false(is_valid_network(replace(network, "type", list(NULL)), FALSE))
})

test_that("a name may be in both modes, but not twice in one", {
  network <- quiet_network(visits)
  pairs <- rbind(c("2", "2"), c("x", "1"), c("3", "2"))
  expect_identical(resolve_pairs(network, pairs), list(from = c(2L, 1L, 3L), to = c(4L, 6L, 4L)))
  expect_refused(resolve_pairs(network, c("x", "y")), "\"x\" with \"y\".*second mode")
  expect_refused(resolve_pairs(network, c("2", "1")), "first mode in the first column")
  expect_refused(resolve_nodes(network, "2"), "list\\(first = \"2\"\\)")
  expect_identical(resolve_nodes(network, list(second = "2", first = c("2", "1"))), c(4L, 2L, 1L))
  graph <- network_graph(network)
  expect_identical(resolve_nodes(network, igraph::V(graph)[c(4, 2)]), c(4L, 2L))
  expect_refused(as_network(graph), "duplicate node name \"2\".*`bipartite = TRUE`")
  expect_refused(as_network(visits[c(1, 1, 3), ]), "duplicate node name \"1\"")
})

test_that("statnet's networks and edge lists keep names, isolated nodes, direction and modes", {
  skip_if_not_installed("network")
  named <- `dimnames<-`(rbind(cbind(arcs, 0), 0), rep(list(c("d", "c", "b", "alone")), 2))
  statnet <- network::network(named, ignore.eval = FALSE, names.eval = "weight")
  forms <- list(
    statnet, network::as.edgelist(statnet, attrname = "weight"),
    network::as.edgelist(statnet, attrname = "weight", output = "tibble"),
    as.matrix(statnet, matrix.type = "edgelist", attrname = "weight")
  )
  for (form in forms) {
    for (directed in c(TRUE, FALSE)) {
      # The last form does not declare its direction, as a matrix does not.
      graph <- igraph::graph_from_adjacency_matrix(named, weighted = TRUE)
      like <- if (identical(form, forms[[4]])) named else graph
      expected <- quiet_network(like, "count", directed = directed)
      expect_identical(quiet_network(form, "count", directed = directed), expected)
    }
  }
  statnet <- network::network(1 * (visits > 0), bipartite = 3, directed = FALSE)
  for (form in list(statnet, network::as.edgelist(statnet))) {
    expect_identical(as_network(form, bipartite = TRUE), quiet_network(visits))
  }
})

test_that("an edge sequence is refused, with advice that works", {
  graph <- karate()
  network <- as_network(graph)
  for (edges in list(igraph::E(graph)[c(20, 30)], igraph::E(graph)[1:3])) {
    expect_refused(resolve_pairs(network, edges), "edge sequence.*igraph::ends")
    expect_refused(resolve_nodes(network, edges), "edge sequence")
    expect_refused(as_network(graph, missing = edges), "`missing` is an igraph edge sequence")
    expect_length(as_network(graph, missing = igraph::ends(graph, edges))$from, 78 - length(edges))
  }
})
