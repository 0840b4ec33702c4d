survey <- function() {
  x <- igraph::as_adjacency_matrix(igraph::make_graph("Zachary"), sparse = FALSE)
  dimnames(x) <- rep(list(paste0("n", 1:34)), 2)
  x
}

dyads <- function(x, name = "helps") {
  table <- data.frame(ego = rownames(x)[row(x)], alter = colnames(x)[col(x)])
  table[[name]] <- c(x)
  table
}

test_that("a tie that faces an NA is an edge, and a zero that faces one is unknown", {
  full <- quiet_network(survey())
  x <- survey()
  x[c(1, 34), ] <- NA
  path <- withr::local_tempfile(fileext = ".csv")
  utils::write.csv(x, path)
  forms <- list(
    x, t(x), Matrix::Matrix(x, sparse = TRUE), as.data.frame(x), dyads(x), dyads(x, "weight"),
    quiet_read(path), quiet_read(path, directed = TRUE)
  )
  if (requireNamespace("network", quietly = TRUE)) forms <- c(forms, list(network::network(x)))
  for (form in forms) {
    network <- quiet_network(form)
    expect_identical(edge_text(network), edge_text(full))
    expect_length(network$missing_from, 33 + 32 - 16 - 17)
  }
  expect_length(quiet_network(x, directed = TRUE)$missing_from, 66)
  expect_length(quiet_network(x, missing = cbind("n2", "n1"))$from, 77)
  expect_identical(unique(quiet_network(3 * x, "count")$count), 3)
})

test_that("a triangle of NA is the mirror of the other", {
  x <- survey()
  x[lower.tri(x, diag = TRUE)] <- NA
  x[1, 10] <- NA
  for (form in list(x, t(x))) {
    expect_message(network <- as_network(form), "triangle")
    expect_identical(edge_text(network), edge_text(as_network(survey())))
    expect_identical(c(network$missing_from, network$missing_to), c(1L, 10L))
  }
})

test_that("a table of all pairs gives its ties, and not a complete graph", {
  expected <- edge_text(as_network(survey()))
  table <- dyads(survey())
  answered <- function(values) replace(table, "helps", list(values[table$helps + 1]))
  forms <- list(
    table, table[c(upper.tri(survey())), ], table[table$ego != "n12", ], answered(c(FALSE, TRUE)),
    answered(c("no", "Yes")), answered(c(0, 4)), cbind(table, wave = 0), table[c(3, 1, 2)],
    cbind(dyads(survey(), "tie"), same_sex = 0:1), as.matrix(table),
    dyads(survey(), "tie")[table$helps == 1 | seq_len(34^2) %% 9 == 0, ]
  )
  for (form in forms) expect_identical(edge_text(quiet_network(form)), expected)
  expect_match(capture_messages(as_network(table))[1], "0 in its column \"helps\" is no edge")
  path <- write_file(c("ego,alter,helps", do.call(paste, c(table, sep = ","))))
  expect_identical(edge_text(quiet_network(quiet_read(path))), expected)

  other_class <- transform(table, ego = toupper(ego), alter = toupper(alter))
  expect_length(quiet_network(rbind(table, other_class))$from, 2 * 78)
  expect_refused(as_network(cbind(table, likes = 0:1)), "\"helps\" and \"likes\"")
  weighted <- cbind(dyads(survey(), "tie"), weight = ifelse(table$helps == 1, 3, NA))
  expect_identical(quiet_network(weighted, "count")$count, rep(3, 78))
})

test_that("a column of 0 and 1 about the edges of a sparse network removes none", {
  edges <- cbind(dyads(survey())[c(survey() == 1), 1:2], same_sex = 0:1)
  expect_match(capture_messages(network <- as_network(edges))[1], "0 and 1 in column \"same_sex\"")
  expect_length(network$from, 78)
})

test_that("a weighted family takes the only numeric attribute, and says when there is none", {
  graph <- igraph::make_ring(4)
  expect_message(as_network(graph, "positive"), "has no weights")
  expect_no_match(capture_messages(as_network(graph + igraph::edge(1, 2), "count")), "no weights")
  igraph::edge_attr(graph) <- list(emails = c(7, 2, 4, 1), kind = letters[1:4], year = 2001:2004)
  expect_message(network <- as_network(graph, "count"), "\"emails\" is the weight")
  expect_identical(network$count, c(7, 1, 2, 4))
  igraph::E(graph)$score <- 1:4
  expect_refused(as_network(graph, "count"), "\"emails\", \"score\"")
  skip_if_not_installed("network")
  statnet <- network::network(cbind(1:3, 2:4), directed = FALSE)
  network::set.edge.attribute(statnet, "emails", c(5, 6, 7))
  expect_identical(quiet_network(statnet, "count")$count, c(5, 6, 7))
})

test_that("a binary fit keeps an edge whose weight is NA", {
  edges <- data.frame(from = 1:3, to = 2:4, weight = c(1, NA, 0))
  expect_match(capture_messages(network <- as_network(edges)), "1 edge of weight NA", all = FALSE)
  expect_identical(edge_text(network), c("1-2", "2-3"))
})

test_that("opposite arcs add up where direction is declared", {
  arcs <- data.frame(from = c(1, 2, 2, 3), to = c(2, 1, 3, 2), weight = c(40, 40, 30, 20))
  expect_identical(quiet_network(igraph::graph_from_data_frame(arcs), "count")$count, c(80, 50))
  pajek <- c("*Vertices 3", "*Arcs", do.call(paste, arcs))
  expect_identical(igraph::E(quiet_read(write_file(pajek)))$weight, c(80, 50))
  expect_match(capture_messages(network <- as_network(arcs, "count")), "counted once", all = FALSE)
  expect_identical(network$count, c(40, 50))
})

test_that("missing pairs outlast a renaming of the vertices", {
  graph <- igraph::make_graph(~ a - b - c - d)
  graph$missing_pairs <- data.frame(from = "a", to = "c")
  renamed <- igraph::set_vertex_attr(graph, "name", value = LETTERS[1:4])
  expect_message(as_network(renamed), "Left out 1 pair")
  igraph::V(graph)$missing_key <- letters[1:4]
  for (names in list(LETTERS[1:4], letters[4:1])) {
    network <- as_network(igraph::set_vertex_attr(graph, "name", value = names))
    expect_identical(c(network$missing_from, network$missing_to), c(1L, 3L))
  }
  expect_length(expect_silent(as_network(graph - "a"))$missing_from, 0)
})

test_that("a networkLite gives its edges, weights and missing pairs", {
  lite <- structure(
    list(
      el = list2DF(list(
        .tail = c(1L, 2L, 1L), .head = c(2L, 3L, 4L), na = c(FALSE, FALSE, TRUE),
        w = list(2, 5, NULL)
      )),
      attr = data.frame(vertex.names = letters[1:5]),
      gal = list(n = 5, directed = FALSE, bipartite = FALSE)
    ),
    class = c("networkLite", "network")
  )
  network <- as_network(lite, "count")
  expect_identical(edge_text(network), c("a-b:2", "b-c:5"))
  expect_identical(c(network$n, network$missing_from, network$missing_to), c(5L, 1L, 4L))
})

test_that("the way that as.matrix() writes numbers makes no new nodes", {
  edges <- data.frame(from = c(2, 10, 3), to = c(3, 2, 4), kind = "x")
  expected <- quiet_network(edges)
  padded <- as.matrix(edges)
  expect_identical(quiet_network(padded), expected)
  expect_identical(quiet_network(as.data.frame(padded)), expected)
  expect_identical(resolve_pairs(expected, as.data.frame(padded)), resolve_pairs(expected, edges))
  edges$from[2] <- 1e5
  expect_identical(quiet_network(as.matrix(edges)), quiet_network(edges))
})

test_that("a log that reaches every pair, or a table with weights of its own, keeps its rows", {
  withr::local_seed(1)
  log <- data.frame(from = sample(5, 80, TRUE), to = sample(5, 80, TRUE), cc = 0:1, late = 0:3)
  expect_identical(quiet_network(log), quiet_network(log[1:2]))
  alike <- data.frame(t(utils::combn(6, 2)), likeness = runif(15), same_sex = c(0, 1, 1))
  expect_equal(quiet_network(alike, "positive")$count, alike$likeness)
})
