ends <- igraph::as_edgelist(karate())

test_that("the ends are found among an index, times and relations, in a file or a data frame", {
  withr::local_seed(1)
  path <- withr::local_tempfile()
  for (ids in list(1:34, paste0("n", 1:34))) {
    a <- ids[ends[, 1]]
    b <- ids[ends[, 2]]
    expected <- edge_text(as_network(data.frame(a, b)))
    relation <- sample(c("likes", "owes"), 78, TRUE)
    tables <- list(
      data.frame(X = 1:78, a, b), data.frame(edge = paste0("e", 1:78), a, b),
      data.frame(when = 1e9 + cumsum(sample(99, 78)), a, b), data.frame(a, relation, b),
      data.frame(when = as.Date("2020-01-01") + sample(300, 78), a, b),
      data.frame(study = "s1", a, b), data.frame(a, b, team1 = relation, team2 = rev(relation))
    )
    for (table in tables) {
      expect_message(network <- as_network(table), "ends in columns \"a\" and \"b\".*Left out")
      expect_identical(edge_text(network), expected)
      utils::write.table(table, path, row.names = FALSE, col.names = FALSE)
      expect_message(expect_identical(graph_text(epm_read(path)), expected), "`columns = c\\(")
    }
  }
})

test_that("row numbers that write.csv() added are not nodes", {
  path <- withr::local_tempfile()
  for (rows in list(1:78, c(70, 3, 9))) {
    table <- as.data.frame(ends)[rows, ]
    utils::write.csv(table, path)
    expect_message(network <- as_network(utils::read.csv(path)), "Left out: column \"X\"")
    expect_identical(network, as_network(table))
  }
})

test_that("paths, rings, stars and two modes stay in the first two columns", {
  weight <- c(2, 5, 1, 3, 3, 4)
  pairs <- list(
    cbind(1:6, 2:7), cbind(1:6, c(2:6, 1)), cbind(1, 2:7), cbind(2:7, 1),
    cbind(rep(1:3, 2), rep(c("x", "y"), each = 3)), cbind(letters[1:6], c(101, 102))
  )
  for (pair in pairs) {
    expected <- edge_text(quiet_network(data.frame(pair, weight), "count"))
    expect_reads(paste(pair[, 1], pair[, 2], weight), expected)
  }
})

test_that("a data frame has the layout that its file has", {
  files <- c("incidence_counts.csv", "adjacency_with_total_row.csv", "survey_nominations_wide.csv")
  for (file in files) {
    path <- export_path(file)
    expected <- quiet_network(quiet_read(path), "count", bipartite = startsWith(file, "incidence"))
    messages <- capture_messages(network <- as_network(utils::read.csv(path), "count"))
    expect_match(messages[1], "read as")
    expect_identical(network[-3], expected[-3])
  }
  named_rows <- utils::read.csv(export_path("incidence_counts.csv"), row.names = 1)
  expect_identical(quiet_network(named_rows)$type, 1:10 > 6)
})

test_that("readings that are about as good are both named, and each advice works", {
  lines <- c("plant,bee,fly,moth", "rose,3,1,2", "iris,2,5,9", "sage,7,4,6", "mint,8,12,11")
  path <- write_file(lines)
  message <- conditionMessage(expect_error(epm_read(path), class = "epmnet_error_ambiguous"))
  expect_match(message, "incidence table.*format = \"incidence\".*edge list.*columns = c\\(1, 2\\)")
  expect_equal(igraph::ecount(epm_read(path, format = "incidence")), 12)
  expect_equal(igraph::ecount(epm_read(path, columns = c(1, 2))), 4)
  expect_error(as_network(utils::read.csv(path)), "as a matrix.*`from`", class = "epmnet_error")
  path <- export_path("incidence_counts.csv")
  expect_match(capture_messages(epm_read(path, format = "edges"))[1], "If it is an incidence")
})

test_that("ragged lists are read, and a ragged edge list is not taken for one", {
  lists <- c("a: b c d", "b: c", "c:", "d:")
  expect_reads(lists, c("a-b", "a-c", "a-d", "b-c"), message = "adjacency list")
  path <- c("a b", "b c", "c")
  expect_refused(read_text(path), "line 3.*format = \"adjlist\"")
  expect_reads(path, c("a-b", "b-c"), format = "adjlist")
  expect_refused(read_text(c("a pp b c", "b pp"), format = "sif"), "line 2.*no target")
  expect_refused(read_text(c("a 1", "b", "b 2", "c")), "line 3 promises")
})

test_that("the row names of write.table() and write.csv() leave any edge list as it was", {
  path <- withr::local_tempfile()
  tables <- list(
    as.data.frame(ends), data.frame(a = ends[, 1], b = ends[, 2], x = 1:2, y = 3:1, z = 2),
    data.frame(left = "hub", right = letters[1:9], sort = c("kin", "work", "kin")),
    data.frame(left = 0, right = 1:9), data.frame(node1 = paste0("g", 1:6), node2 = c("h", "k"))
  )
  for (table in tables) {
    for (write in list(utils::write.table, utils::write.csv)) {
      write(table, path)
      expect_identical(graph_text(quiet_read(path)), edge_text(quiet_network(table[1:2])))
    }
  }
  utils::write.csv(igraph::as_adjacency_matrix(karate(), sparse = FALSE), path)
  expect_length(as_network(as.matrix(utils::read.csv(path)))$from, 78)
})

test_that("a key, a time or a verb is no end, but a node that is listed once is", {
  withr::local_seed(1)
  expected <- edge_text(as_network(ends))
  firsts <- list(paste0("r", sample(999, 78)), 1.4e9 + 20 * (1:78 > 40), c("binds", "treats"))
  for (first in firsts) {
    expect_reads(paste(first, ends[, 1], ends[, 2]), expected, message = "columns 2 and 3")
  }
  members <- data.frame(who = paste0("p", 1:30), of = c("a", "b", "c"), role = c("head", "aide"))
  expect_identical(quiet_network(members), quiet_network(members[1:2]))
  genes <- c("#Gene A\tGene B\tSymbol A\tSymbol B", "11\t-\tAB\tCD", "11\t33\tAB\tEF")
  expect_reads(genes, c("AB-CD", "AB-EF"), message = "Symbol A")
  expect_reads(c("from,to", "a,b", "b,-"), c("--b", "a-b"), message = "line 3 has the end \"-\"")
})

test_that("the obvious reading gets a message where the table speaks against it", {
  layers <- write_file(paste(1:2, ends[, 1] + 10, ends[, 2] + 100))
  expect_match(capture_messages(epm_read(layers))[1], "columns = c\\(2, 3\\)")
  ratings <- c("userId,movieId", "1,2", "2,3", "1,3")
  expect_reads(ratings, c("1-2", "1-3", "2-3"), message = "`bipartite = TRUE`")
  expect_equal(igraph::vcount(expect_silent(epm_read(write_file(ratings), bipartite = TRUE))), 4)
  for (lines in list(c("Ann,Bo", "Ann,Cy", "Bo,Cy"), c("0,1", "0,2", "1,2"))) {
    expect_message(as_network(utils::read.csv(text = lines)), "first edge became the header")
  }
  expect_message(as_network(table(ends[, 1], ends[, 2]) > 0), "many names are in both")
})

test_that("a title or a mistyped cell does not change a table's layout", {
  for (file in c("survey_nominations_wide.csv", "triples_subject_predicate_object.tsv")) {
    titled <- write_file(c("Our class", readLines(export_path(file))))
    expect_identical(graph_text(quiet_read(titled)), graph_text(quiet_read(export_path(file))))
  }
  lines <- sub("iris,2", "iris,2?", readLines(export_path("incidence_counts.csv")))
  expect_refused(read_text(lines), "line 3 has the weight \"2\\?\"")
})
