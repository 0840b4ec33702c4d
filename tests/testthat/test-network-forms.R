named_karate <- function() igraph::set_vertex_attr(karate(), "name", value = paste0("v", 1:34))
dense <- function(graph, ...) as.matrix(igraph::as_adjacency_matrix(graph, ...))
without_id_flag <- function(network) network[names(network) != "by_id"]

test_that("every storage of an adjacency matrix gives the same network", {
  for (graph in list(karate(), igraph::add_vertices(named_karate(), 1, name = "alone"))) {
    base <- dense(graph)
    sparse <- igraph::as_adjacency_matrix(graph)
    forms <- list(
      base, base > 0, `storage.mode<-`(base, "integer"), as.data.frame(base), sparse, sparse > 0,
      methods::as(sparse, "nMatrix"), methods::as(sparse, "TsparseMatrix"),
      methods::as(sparse, "RsparseMatrix"), methods::as(sparse, "denseMatrix"),
      Matrix::forceSymmetric(sparse, "U"), Matrix::forceSymmetric(sparse, "L"),
      Matrix::pack(Matrix::forceSymmetric(base)), Matrix::triu(sparse), Matrix::tril(sparse)
    )
    for (form in forms) {
      expect_identical(expect_silent(as_network(form)), as_network(graph))
      expect_identical(quiet_network(form, "count"), quiet_network(graph, "count"))
    }
  }
})

test_that("every form of edge list gives the same network", {
  expected <- without_id_flag(as_network(named_karate()))
  ends <- igraph::as_edgelist(named_karate())[78:1, ]
  forms <- list(
    ends, as.data.frame(ends), as.data.frame(ends, stringsAsFactors = TRUE),
    data.frame(Target = ends[, 1], Source = ends[, 2])
  )
  for (form in forms) expect_identical(without_id_flag(expect_silent(as_network(form))), expected)
  expect_identical(as_network(igraph::as_edgelist(karate()))[4:5], expected[c("from", "to")])
  skip_if_not_installed("tibble")
  expect_identical(as_network(tibble::tibble(a = ends[, 1], b = ends[, 2])), as_network(ends))
})

test_that("a tbl_graph is a graph", {
  skip_if_not_installed("tidygraph")
  expect_identical(as_network(tidygraph::as_tbl_graph(named_karate())), as_network(named_karate()))
})

test_that("a network object keeps its names, weights and unknown pairs", {
  skip_if_not_installed("network")
  for (graph in list(karate(), named_karate())) {
    statnet <- network::network(dense(graph), directed = FALSE)
    expect_identical(expect_silent(as_network(statnet)), as_network(graph))
  }
  statnet <- network::network.initialize(4, directed = FALSE)
  statnet <- network::add.edges(statnet, c(2, 2, 3, 1), c(1, 3, 4, 4))
  statnet <- network::set.edge.attribute(statnet, "weight", c(5, 6, 7, 8))
  statnet <- network::set.edge.attribute(statnet, "na", TRUE, e = 2)
  network <- as_network(network::delete.edges(statnet, 4), "count")
  expect_identical(edge_text(network), c("1-2:5", "3-4:7"))
  expect_identical(c(network$missing_from, network$missing_to), 2:3)
  expect_message(as_network(network::network(rbind(1:2, 2:3, 3:4))), "directed")
  expect_refused(as_network(network::network.initialize(3, hyper = TRUE)), "hypergraph")
})

test_that("a 2 x 2 matrix gets a message", {
  expect_message(network <- as_network(1 - diag(2)), "read as an adjacency matrix")
  expect_identical(edge_text(network), "1-2")
  expect_message(network <- as_network(rbind(1:2, 2:3)), "read as an edge list")
  expect_identical(edge_text(network), c("1-2", "2-3"))
  expect_silent(as_network(cbind(from = 1:2, to = 2:3)))
  expect_silent(as_network(rbind(c("a", "b"), c("b", "c"))))
})

test_that("direction is dropped with a message", {
  expect_message(network <- as_network(igraph::make_graph(c(2, 1, 2, 3))), "directed")
  expect_identical(edge_text(network), c("1-2", "2-3"))
  flows <- rbind(c(0, 2, 4), c(2, 0, 0), c(1, 5, 0))
  expect_match(capture_messages(network <- as_network(flows, "count"))[1], "not symmetric")
  expect_identical(edge_text(network), c("1-2:2", "1-3:5", "2-3:5"))
})

test_that("NA in a matrix is a missing pair, except on the diagonal", {
  expected <- as_network(karate(), missing = rbind(c(1, 2), c(5, 30)))
  base <- dense(karate())
  base[rbind(c(2, 1), c(1, 2), c(5, 30), c(7, 7))] <- c(NA, NA, NaN, NA)
  expect_identical(quiet_network(base), expected)
  base[30, 5] <- NA
  for (form in list(base, base > 0, Matrix::Matrix(base, sparse = TRUE))) {
    expect_identical(expect_silent(as_network(form)), expected)
  }
})

test_that("a stored zero is no edge", {
  stored <- Matrix::sparseMatrix(1:2, 2:3, x = c(1, 0), dims = c(3, 3), symmetric = TRUE)
  expect_identical(edge_text(expect_silent(as_network(stored))), "1-2")
})

test_that("columns are matched to rows by name", {
  expected <- as_network(named_karate())
  base <- dense(named_karate())
  expect_identical(expect_silent(as_network(base[, 34:1])), expected)
  expect_identical(as_network(Matrix::Matrix(base[, 34:1], sparse = TRUE)), expected)
  expect_identical(as_network(`rownames<-`(base, NULL)), expected)
  expect_identical(as_network(data.frame(who = rownames(base), base[, 34:1])), expected)
  expect_refused(as_network(`colnames<-`(base, paste0("v", 2:35))), "column named \"v35\"")
  expect_refused(as_network(base[c(1, 1:33), ]), "duplicate node name \"v1\"")

  spaced <- `dimnames<-`(1 - diag(3), rep(list(c("a b", "1", "c")), 2))
  expect_identical(as_network(data.frame(spaced))$names, c("a b", "1", "c"))
})

test_that("ids are labels, kept as typed", {
  names_of <- function(from, to) as_network(data.frame(from, to))$names
  expect_identical(names_of(c(0, 100000), c(7, 2^40)), c("0", "7", "100000", "1099511627776"))
  expect_identical(names_of(c(100000L, 2L), c(2, 0.5)), c("0.5", "2", "100000"))
  expect_identical(names_of(c("007", "07"), c("7", "10")), c("007", "07", "7", "10"))
  expect_identical(names_of(c(100000, 2), c("a", "100000")), c("2", "100000", "a"))
  factors <- as_network(data.frame(factor(c("b", "c")), factor(c("a", "b"))))
  expect_identical(edge_text(factors), c("a-b", "b-c"))
  shared <- c("z", "b", "a")
  expect_identical(names_of(factor("a", shared), factor("b", shared)), shared)
  expect_refused(names_of(2^53, 1), "too large.*strings")
})

test_that("names are kept as text, in any encoding", {
  network <- as_network(data.frame(awkward_names, "hub"))
  expect_setequal(network$names, c(awkward_names, "hub"))
  expect_identical(igraph::V(network_graph(network))$name, network$names)
  latin1 <- iconv("M\u00fcller", "UTF-8", "latin1")
  expect_identical(as_network(data.frame(c(latin1, "a"), c("b", "M\u00fcller")))$n, 3L)
  expect_identical(network$names[resolve_nodes(network, latin1)], "M\u00fcller")
})

test_that("an empty end is named by its row", {
  expect_refused(as_network(cbind(1:3, c(2, NA, 1))), "row 2")
  for (empty in c(NA, "", " ")) {
    expect_refused(as_network(data.frame(c("a", "b", empty), "c")), "row 3")
  }
})

test_that("weights are found by name, or in a third column without one", {
  counts <- function(x) quiet_network(x, "count")$count
  expect_identical(counts(data.frame(a = 1:2, b = 2:3, year = 1999, Weight = 4:5)), c(4, 5))
  expect_identical(counts(cbind(1:2, 2:3, 4:5)), c(4, 5))
  expect_identical(counts(cbind(c("a", "b"), "c", 4:5)), c(4, 5))
  expect_identical(counts(cbind(c("a", "b"), "c", "friend")), c(1, 1))
  expect_identical(counts(data.frame(a = 1:2, b = 2:3, weight = factor(c(7, 4)))), c(7, 4))
  calls <- data.frame(a = 1:2, b = 2:3, calls = 4:5)
  expect_message(expect_identical(as_network(calls, "count")$count, c(4, 5)), "\"calls\"")
  expect_refused(counts(data.frame(a = 1:2, b = 2:3, weight = c("1", "x"))), "row 2.*\"x\"")
})

test_that("what is not a network is refused", {
  expect_refused(as_network("edges.csv"), "epm_read")
  expect_refused(as_network(list(1, 2), arg = "graph"), "`graph` must be an igraph")
  expect_refused(as_network(matrix("a", 4, 4)), "numeric or logical")
  expect_refused(as_network(data.frame(a = 1:3)), "1 column")
  expect_refused(as_network(data.frame(a = I(list(1, 2)), b = 1:2)), "names or numbers")
  ring <- function(names) igraph::set_vertex_attr(igraph::make_ring(3), "name", value = names)
  expect_refused(as_network(ring(c("a", "{x}", "{x}"))), "duplicate node name \"\\{x\\}\"")
  expect_refused(as_network(ring(c("a", NA, "b"))), "node 2")
})
