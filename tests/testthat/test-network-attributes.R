people <- data.frame(
  team = rep(c("red", "blue", "{green}"), 4), senior = rep(c(TRUE, FALSE), 6),
  age = c(21, 25, 30, 33, 38, 41, 45, 50, 52, 58, 61, 70), posts = c(9, 1, 2, rep(0, 9)),
  weight = c(0.5, 0.1, rep(0, 10)), change = c(-1, 2, rep(0, 10))
)

test_that("each type of variable has its encoding", {
  cells <- encoded_matrix(people)
  expect_equal(colnames(cells), c(
    "team: blue", "team: red", "team: {green}", "not senior", "senior", "age: 21 to 30",
    "age: 33 to 38", "age: 41 to 50", "age: 52 to 58", "age: 61 to 70", "posts", "weight",
    "change < 0", "change > 0"
  ))
  expect_equal(unname(cells[1, ]), c(0, 1, 0, 0, 1, 1, 0, 0, 0, 0, 3, 1, 1, 0))
  expect_equal(unname(cells[2, ]), c(1, 0, 0, 1, 0, 1, 0, 0, 0, 0, 1, 1, 0, 1))
  expect_equal(unname(colSums(cells[, 6:10])), c(3, 2, 3, 2, 2))
  x <- encoded(people)
  expect_equal(x$count > 0, x$labels[x$column] == "posts")
  expect_equal(x$encoding$name[x$variable], rep(names(people), c(3, 2, 5, 1, 1, 2)))
  days <- data.frame(joined = as.Date("2020-01-01") + rep(c(0, 31), 6))
  expect_equal(encoded(days)$labels, c("joined: 2020-01-01", "joined: 2020-02-01"))
})

test_that("every form gives the same attributes", {
  numbers <- as.matrix(people[-1])
  expected <- encoded(people[-1])
  sparse <- Matrix::Matrix(numbers, sparse = TRUE)
  graph <- ring_graph()
  igraph::vertex_attr(graph) <- c(list(name = letters[1:12]), people)
  expect_identical(encoded(numbers), expected)
  expect_identical(encoded(sparse), expected)
  expect_identical(encoded(methods::as(sparse, "TsparseMatrix")), expected)
  expect_identical(encoded(Matrix::Matrix(numbers, sparse = FALSE)), expected)
  expect_identical(encoded(names(people)[-1], graph), expected)
  expect_identical(encoded(methods::as(sparse[, 3:4], "nMatrix")), encoded(numbers[, 3:4] > 0))
  expect_identical(encoded(as.matrix(people[1])), encoded(people[1]))
  expect_identical(attach_attributes(as_network(graph), NULL, graph), as_network(graph))
  expect_error(encoded("tean", graph), "not \"tean\". It has \"name\", \"team\"")
})

test_that("rows match by name where both sides have names, and else by position", {
  expected <- encoded(people)
  named <- `rownames<-`(people, letters[1:12])
  expect_identical(encoded(named[12:1, ]), expected)
  expect_identical(encoded(cbind(who = letters[1:12], people)[12:1, ]), expected)
  expect_identical(encoded(cbind(id = 101:112, people)[12:1, ], ring_graph(12, 101:112)), expected)
  expect_identical(encoded(named, ring_graph(12, NULL)), expected)
  expect_identical(encoded(people[12:1, ])$node[1], 1L)
  expect_error(encoded(named[-3, ]), "No row is named \"c\"", class = "epmnet_error")
  expect_error(encoded(rbind(named, zz = named[1, ])), "No node is named \"zz\"")
  expect_error(encoded(people[1:11, ]), "node \"l\" has no row", class = "epmnet_error")
  expect_error(encoded(as.matrix(named[-1])[c(1, 1:11), ]), "more than one row for node \"a\"")
})

test_that("NA is unknown, and useless columns are dropped with a message", {
  people$team[2] <- NA
  people[5, ] <- NA
  x <- encoded(people)
  expect_equal(x[c("missing_node", "missing_column", "unknown_nodes")], list(
    missing_node = c(2, 2, 2), missing_column = 1:3, unknown_nodes = 5
  ))
  expect_message(kept <- encoded(cbind(people, `{one}` = 7, none = NA)), "\"{one}\", \"none\"",
    fixed = TRUE
  )
  expect_equal(kept$labels, x$labels)
  expect_message(encoded(cbind(people, mail = month.name)), "different string.*\"mail\"")
  expect_null(suppressMessages(encoded(data.frame(same = rep("x", 12)))))
})

test_that("a two-mode network may have attributes for either mode, or both", {
  cells <- matrix(c(1, 0, 1, 1, 1, 0), 4, 6, dimnames = list(letters[1:4], letters[1:6]))
  rows <- data.frame(size = c("s", "s", "l", "l"))
  columns <- data.frame(kind = rep(c("x", "y"), 3), row.names = letters[6:1])
  expect_equal(encoded(rows, cells)$unknown_nodes, 5:10)
  expect_equal(encoded_matrix(columns, cells)[, "kind: y"], c(rep(NA, 4), 1, 0, 1, 0, 1, 0))
  both <- encoded(list(second = columns, first = rows), cells)
  expect_equal(both$column, c(2, 2, 1, 1, 4, 3, 4, 3, 4, 3))
  expect_error(encoded(rows, cells[, 1:4], bipartite = TRUE), "either mode")
})

test_that("bad attributes are refused, and damaged ones are noticed", {
  expect_error(encoded(1:12), "`attributes` must be a data frame", class = "epmnet_error")
  expect_error(encoded(data.frame(x = c(1:11, Inf))), "\"x\" is Inf for node \"l\"")
  expect_error(encoded(data.frame(x = I(rep(list(1:2), 12)))), "the column \"x\"")
  wide <- Matrix::sparseMatrix(1, 1, dims = c(12, max_attribute_variables + 1))
  expect_error(encoded(wide), class = "epmnet_error_limit")
  network <- attach_attributes(as_network(ring_graph()), people)
  expect_identical(hide_pairs(network, 1L, 2L)$attributes, network$attributes)
  for (field in names(network$attributes)) {
    damaged <- network
    damaged$attributes[[field]] <- -1L
    expect_false(is_valid_attributes(damaged), label = field)
  }
})
