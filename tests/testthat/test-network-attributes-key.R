houses <- data.frame(house = rep(c("east", "west", "north"), each = 4))
shuffled <- c(5, 1, 8, 3, 12, 2, 7, 10, 4, 11, 6, 9)

keyed <- function(...) `rownames<-`(data.frame(..., houses)[shuffled, ], NULL)

expect_joined <- function(table, names, ...) {
  graph <- ring_graph(12, names)
  testthat::expect_identical(suppressMessages(encoded(table, graph, ...)), encoded(houses, graph))
}

as_integer64 <- function(low, high) {
  bytes <- writeBin(c(rbind(low, high)), raw(), endian = "little")
  structure(readBin(bytes, 0, length(low), endian = "little"), class = "integer64")
}

test_that("a key is found under any heading, and in any type", {
  for (heading in c("student_id", "ids", "SUID", "X", "pupil", "")) {
    for (ids in list(501:512, 1:12)) {
      expect_joined(stats::setNames(keyed(ids), c(heading, "house")), ids)
    }
  }
  table <- keyed(id = 501:512)
  expect_joined(as.matrix(table), 501:512)
  table$id <- structure(table$id + 0, labels = c(me = 501), class = c("haven_labelled", "double"))
  expect_joined(table, 501:512)
  table$id <- as_integer64(as.integer(shuffled), 2097152L)
  expect_joined(table, paste0("900719925474", sprintf("%04d", 992 + 1:12)))
  expect_identical(integer64_text(as_integer64(c(-5L, 0L, 0L), c(-1L, NA, 0L))), c("-5", NA, "0"))
  expect_joined(keyed(id = 1:12), NULL)
})

test_that("case, spaces and leading zeros may differ", {
  expect_joined(keyed(code = 1:12), sprintf("%03d", 1:12))
  expect_joined(keyed(code = sprintf("%03d", 1:12)), 1:12)
  expect_joined(keyed(who = paste0(LETTERS[1:12], c(" ", "\u00a0"))), letters[1:12])
  expect_message(encoded(keyed(who = LETTERS[1:12])), "taking \"E\" as \"e\"")
  expect_joined(keyed(who = c(letters[1:6], LETTERS[1:6])), c(letters[1:6], LETTERS[1:6]))
})

test_that("another column of nodes, or a count of the rows, is not the key", {
  mentor <- letters[c(2:10, 1, 1, 1)]
  expect_message(found <- encoded(keyed(mentor, person = letters[1:12])), "column \"person\"")
  expect_identical(found, encoded(data.frame(mentor, houses, row.names = letters[1:12])))
  circle <- keyed(mentor = letters[c(2:12, 1)], person = letters[1:12])
  expect_refused(encoded(circle), "\"mentor\" and the column \"person\".*key = ")
  expect_identical(suppressMessages(encoded(circle, key = "person"))$column, encoded(houses)$column)
  expect_refused(encoded(circle, key = "who"), "`key` must be.*\"mentor\", \"person\"")
  counted <- suppressMessages(encoded(cbind(X = 1:12, keyed(pupil = 1:12)), ring_graph(12, 1:12)))
  expect_identical(counted$labels[counted$column[counted$node == 1]][2], "house: east")
})

test_that("a key with faults is an error, and only a table with no key goes by position", {
  network <- as_network(ring_graph(12, 1:12))
  ages <- cbind(houses, age = c(3, 3, 4, 5, 5, 6, 7, 8, 9, 9, 12, 12))
  expect_message(attach_attributes(network, ages), "by position")
  expect_refused(attach_attributes(network, keyed(pupil_id = 9:20)), "No row is named \"1\"")
  expect_refused(attach_attributes(network, keyed(id = c(1, 1, 3:12))), "more than one row")
  expect_refused(attach_attributes(network, data.frame(id = 12:1)), "only its key")
  census <- data.frame(pupil = 500:1, age = 1:20)
  expect_refused(suppressMessages(attach_attributes(network, census)), "No node is named \"500\"")
})
