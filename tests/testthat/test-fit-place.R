# The groups of kind_graph() have a team each.
kind_table <- function(size = 12) {
  group <- rep(1:3, each = size)
  team <- c("red", "green", "blue")[group]
  data.frame(team, first = group == 1, size = rep_len(1:4, 3 * size))
}

test_that("newcomers join the communities and the partners of their like", {
  blocks <- withr::with_seed(1, igraph::sample_sbm(60, diag(0.4, 3) + 0.01, rep(20, 3)))
  group <- rep(1:3, each = 20)
  own <- outer(group, rep(1:3, each = 10), "==")
  words <- withr::with_seed(1, matrix(stats::runif(60 * 30) < 0.02 + 0.4 * own, 60))
  new <- c(1, 21, 41)
  fit <- quick_fit(igraph::delete_vertices(blocks, new), attributes = words[-new, ], iter = 100)
  communities <- epm_communities(fit, k = 3)
  placed <- epm_place(fit, words[new, ], n = 3, communities = communities)
  expect_identical(unname(placed$membership), unname(communities$membership[c(1, 20, 39)]))
  expect_identical(placed$links$from, rep(58:60, each = 3))
  expect_identical(group[-new][placed$links$to], rep(1:3, each = 3))
  expect_identical(predict(placed, placed$links), placed$links$probability)
  expect_equal(mean(rowSums(predict(placed))[58:60]), mean(igraph::degree(blocks)), tolerance = 0.4)
  sparse <- Matrix::Matrix(words[new, ], sparse = TRUE)
  expect_identical(epm_place(fit, sparse, 3, communities, threads = 1), placed)
  expect_refused(epm_place(fit, words[new, -1]), "29 columns")

  within <- quick_fit(blocks, missing = epm_new_nodes(new), attributes = words, iter = 600)
  links <- epm_links(within, n = 5, nodes = new)
  expect_identical(group[links$to], group[links$from])
})

test_that("a newcomer sends and receives as its like do, and keeps to its mode", {
  graph <- kind_graph("directed", density = 0.8)
  fit <- quick_fit(graph, attributes = kind_table(), iter = 100, directed = TRUE)
  placed <- epm_place(fit, data.frame(name = "{N}", team = "red"), n = 4)
  sent <- placed$links$from == "{N}"
  expect_identical(sent, rep(c(TRUE, FALSE), each = 4))
  expect_true(all(placed$links$to[sent] %in% 13:24, placed$links$from[!sent] %in% 25:36))
  expect_output(print(placed), "\\{N\\}.*Communities: .*Sends to: .*Hears from: ")

  tables <- split(kind_table(20), c("first", "second"))
  graph <- kind_graph("two-mode", size = 20)
  fit <- quick_fit(graph, attributes = tables, iter = 100, bipartite = TRUE)
  red <- data.frame(team = "red", first = TRUE)
  for (mode in c("first", "second")) {
    placed <- epm_place(fit, stats::setNames(list(red), mode), n = 100)
    expect_setequal(placed$links$to, seq(1 + (mode == "first"), 60, by = 2))
    expect_true(all(placed$links$to[1:10] %in% if (mode == "first") 21:40 else 41:60))
  }
  expect_refused(epm_place(fit, red), "which one mode")
})

test_that("a newcomer's table is read as the fit's was", {
  network <- attach_attributes(as_network(kind_graph("undirected")), kind_table())
  read <- function(table) {
    cells <- newcomer_cells(network, table)
    labels <- network$attributes$labels
    list(held = labels[cells$column], unknown = labels[cells$missing_column], names = cells$names)
  }
  expect_identical(
    read(data.frame(size = 99, who = "Al", first = TRUE, team = factor("blue"))),
    list(held = c("first", "team: blue", "size: 4"), unknown = character(), names = "Al")
  )
  expect_identical(
    read(data.frame(team = "mauve", size = 0))[1:2],
    list(held = "size: 1", unknown = c("team: blue", "team: green", "team: red", "first"))
  )
  expect_false("first" %in% read(cbind(size = 2))$unknown)
  expect_refused(read(data.frame(colour = "red")), "row 1 has no value.*\"team\"")
  expect_refused(read(data.frame(team = 1)), "\"team\" must hold strings")
  expect_refused(read(data.frame(size = "big")), "\"size\" must hold numbers")
  expect_refused(read(data.frame(size = Inf)), "is Inf")
  expect_refused(read(data.frame(size = 1, row.names = "7")), "\"7\" is taken")
  expect_refused(read(kind_table()[0, ]), "no rows")
  expect_refused(epm_place(quick_fit(), kind_table()), "no attributes")
})

test_that("a placement saved in format 1 opens, and a damaged one is refused", {
  saved <- readRDS(test_path("fixtures", "placement-format-1.rds"))
  expect_equal(predict(saved, saved$links), saved$links$probability, tolerance = 1e-5)
  for (field in names(saved)) expect_refused(print(replace(saved, field, list(NULL))), field)
})
