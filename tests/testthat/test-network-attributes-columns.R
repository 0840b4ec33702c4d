column_of <- function(x) encoded_matrix(list2DF(list(x = x)))

test_that("a word for an unknown number leaves the rest numbers", {
  ages <- c(21:30, NA, NA)
  text <- c(21:30, "n/a", " - ")
  for (form in list(text, factor(text))) {
    expect_message(cells <- column_of(form), "read as numbers")
    expect_identical(cells, column_of(ages))
  }
  expect_identical(colnames(column_of(rep(c("K", "1", "2"), 4))), c("x: 1", "x: 2", "x: K"))
  long <- data.frame(x = c(1:20, 1:19, "refused"))
  expect_message(encoded(long, ring_graph(40, NULL)), "is text.*\"refused\"")
})

test_that("spellings of one level are merged, except in a factor", {
  clean <- rep(c("Sales", "R and D"), 6)
  dirty <- replace(clean, 1:3, c("sales ", "R  and d", " Sales"))
  expect_message(cells <- column_of(dirty), "were merged")
  expect_identical(cells, column_of(clean))
  expect_message(cells <- column_of(factor(rep(c("AA", "Aa", "aa"), 4))), "keeps them apart")
  expect_identical(ncol(cells), 3L)
})

test_that("labelled codes keep their labels, and missing codes are unknown", {
  labelled <- function(x, ...) structure(x, ..., class = c("haven_labelled", "double"))
  labels <- c(low = 1, high = 3, refused = 9)
  codes <- c(rep(1:3, 3), 9, -1, -2)
  cells <- column_of(labelled(codes, labels = labels, na_values = 9, na_range = c(-Inf, -1)))
  expect_identical(cells, column_of(factor(codes, 1:3, c("low", "2", "high"))))
  ages <- function(x) encoded(list2DF(list(x = x)), ring_graph(30, NULL))
  expect_identical(
    ages(labelled(c(21:49, 99), labels = c(oldest = 49, refused = 99), na_values = 99)),
    ages(c(21:49, NA))
  )
})

test_that("times within a day differ", {
  times <- as.POSIXct("2024-03-01 09:00", "Asia/Tokyo") + rep(c(0, 5400), 6)
  expect_identical(colnames(column_of(times)), c("x: 2024-03-01 09:00", "x: 2024-03-01 10:30"))
})

test_that("newcomers' columns are read as the fit's were", {
  table <- data.frame(team = rep(c("Sales", "IT"), 6), day = as.Date("2024-03-01") + 0:1)
  network <- suppressMessages(attach_attributes(as_network(ring_graph()), table))
  newcomer <- data.frame(team = "sales ", day = as.POSIXct("2024-03-01 23:00", "UTC"))
  cells <- newcomer_cells(network, newcomer)
  expect_identical(network$attributes$labels[cells$column], c("team: Sales", "day: 2024-03-01"))
})
