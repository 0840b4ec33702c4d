triangle <- c("a-b", "a-c", "b-c")

test_that("every mix of header, separator, quotes and clutter gives the same graph", {
  cases <- expand.grid(
    ids = c("a b c d", "0 7 10 100000", "node1 node2 node3 node4"),
    header = c("", "Source Target Weight", "from to count", "PROTEIN_A PROTEIN_B weight"),
    sep = c(",", ";", "\t", " ", " , ", "|"), weighted = c(FALSE, TRUE),
    style = c("plain", "quoted", "trailing", "clutter"),
    stringsAsFactors = FALSE
  )
  withr::local_seed(1)
  for (case in split(cases, seq_len(nrow(cases)))[sample(nrow(cases), 150)]) {
    ids <- strsplit(case$ids, " ")[[1]]
    header <- strsplit(case$header, " ")[[1]]
    cells <- rbind(header, cbind(ids[c(1, 1, 2, 3)], ids[c(2, 3, 3, 4)], c("2", "0.5", "1", "10")))
    if (case$sep == ";") cells <- sub(".", ",", cells, fixed = TRUE)
    if (case$style == "quoted") cells[] <- quote_field(cells)
    lines <- apply(cells[, 1:(2 + case$weighted)], 1, paste, collapse = case$sep)
    if (case$style == "trailing") lines <- paste0(lines, case$sep)
    if (case$style == "clutter") {
      title <- if (length(header) > 0) "Who met whom in 2020"
      lines <- c("# it's \"raw", title, "", lines[1:2], "% a, b", case$sep, lines[-(1:2)], "")
    }
    expected <- paste0(ids[c(1, 1, 2, 3)], "-", ids[c(2, 3, 3, 4)])
    expect_reads(lines, paste0(expected, if (case$weighted) c(":2", ":0.5", ":1", ":10")))
  }
})

test_that("a header is told from a first edge", {
  expect_reads(c("protein1 protein2", "a b", "b c", "a c"), triangle)
  expect_reads(c("who,whom", "1,2", "2,3"), c("1-2", "2-3"))
  expect_reads(c("node1 node2", "node3 node4"), c("node1-node2", "node3-node4"))
  expect_reads(c("x,y,2", "a,b,3"), c("a-b:3", "x-y:2"))
  expect_reads(c("from,to", "a,b", "from,to", "b,c", "a,c"), triangle)
  expect_reads(c("a,to", "from,to"), c("a-to", "from-to"))
  expect_reads(c("# source target weight", "a b 2"), "a-b:2")
  expect_reads(c("#weight,from,to", "2,a,b", "3,b,c"), c("a-b:2", "b-c:3"))
  expect_reads(c("Karate club", "from to", "a b"), "a-b")
  expect_reads(c("Friends, 2020", "from,to", "a,b"), "a-b")
})

test_that("a header that cannot be told gets a message and an argument", {
  lines <- c("cat,dog", "a,b", "b,c")
  expect_reads(lines, c("a-b", "b-c", "cat-dog"), message = "line 1.*header = TRUE")
  expect_reads(lines, c("a-b", "b-c"), header = TRUE)
  expect_reads(lines, c("a-b", "b-c", "cat-dog"), header = FALSE)
  expect_reads(c("from,to", "to,be"), "be-to", message = "read as a header")
  expect_reads(c("Friends", "a,b", "b,c", "a,c"), triangle, message = "skip = 1")
  expect_reads(c("Friends, 2020", "who,whom", "1,2"), "1-2", message = "skip = 1")
  expect_reads(c("a,b", "user1,user2", "b,c"), c("a-b", "b-c", "user1-user2"))
})

test_that("the ends and the weight are found among further columns", {
  gephi <- c("Id,Type,Target,Source,Weight", "0,Directed,a,b,2", "1,,c,b,3")
  expect_reads(gephi, c("a-b:2", "b-c:3"), message = "Left out: columns \"Id\" and \"Type\"")
  noted <- c("source_id,target_id,note", "a,b,", "b,c,\"two", "lines\"", "a,c,x")
  expect_reads(noted, triangle, message = "Left out: column \"note\"")
  expect_reads(c("from,to,weight", "a,b,", "b,c,"), c("a-b", "b-c"))
  lines <- c("from,to,year", "a,b,0", "b,c,1999")
  expect_reads(lines, c("a-b", "b-c"), message = "\"year\" was not.*columns = c\\(1, 2, 3\\)")
  expect_reads(lines, "b-c:1999", columns = c("from", "to", "year"), message = "weight 0")
  expect_reads(c("a b 2 1999", "b c 3 2000"), c("a-b:2", "b-c:3"), message = "column 3 was read")
  expect_reads(c("a pp b", "a pp c"), c("a-b", "a-c"), columns = c(1, 3))
  expect_reads(c("a b {'weight': 2, 'x': 1}", "b c {'weight': 3, 'x': 1}"), c("a-b:2", "b-c:3"))
  expect_refused(read_text(lines, columns = c("from", "too")), "`columns`.*year.*\"too\"")
})

test_that("what R writes is read back", {
  edges <- data.frame(V1 = c(5, 5, 7), V2 = c(7, 100000, 100000))
  path <- withr::local_tempfile()
  for (write in list(utils::write.csv, utils::write.csv2, utils::write.table)) {
    for (row_names in c(TRUE, FALSE)) {
      write(edges, path, row.names = row_names)
      graph <- suppressMessages(epm_read(path))
      expect_identical(graph_text(graph), c("5-7", "5-100000", "7-100000"))
    }
  }
})

test_that("names are kept as typed", {
  expected <- graph_text(igraph::graph_from_data_frame(
    data.frame(awkward_names, "hub"), FALSE, sort_labels(c(awkward_names, "hub"))
  ))
  expect_reads(c("from,to", paste0("hub,", awkward_names)), expected)
  expect_reads(c("from to", paste(quote_field(awkward_names), "hub")), expected)
  expect_reads(c("from\tto", paste0(awkward_names, "\thub")), expected, comment = "")
  expect_reads(c("from,to", paste0(awkward_names, ",hub")), expected, message = "%s.*an edge")
  expect_reads(c("007,7", "7,12345678901234567890"), c("007-7", "7-12345678901234567890"))
  expect_reads(c("1;100.000", "1;100"), c("1-100", "1-100.000"))
  expect_reads(c("1,2.0", "2,3.0"), c("1-2", "2-3"))
  expect_reads(c("1e+2,1e+3", "1e+3,1e+4"), c("100-1000", "1000-10000"))
  expect_reads(c("5\" disk,b", "\"Doe, \"\"J\"\"\",b"), c("5\" disk-b", "Doe, \"J\"-b"))
  expect_reads(c("a\u00a0,b", "\" a\",c", "b,c"), triangle)
})

test_that("comments are told from names that start like them", {
  expect_reads(c("#a,#b", "#b,#c", "#c,#a"), c("#a-#b", "#a-#c", "#b-#c"))
  expect_reads(c("#by me", "1 2", "#2 4", "2 3 # late"), c("1-2", "2-3"))
  expect_reads(c("a,b", "#a,d", "b,c"), c("a-b", "b-c"), message = "line 2.*a comment")
  expect_reads(c("a,b", "#x,b", "!b,c", "b,c"), c("a-b", "b-c"), comment = c("#", "!"))
})

test_that("separators and decimal marks are found", {
  expect_reads(c("1\t0;", "2\t1;"), c("0-1", "1-2"))
  expect_reads(c("a\t\tb", "b  c", " a\tc "), triangle)
  expect_reads(c("a b 0,5", "b c 1,5"), c("a-b:0.5", "b-c:1.5"))
  expect_reads(c("sep=;", "a, x;b", "b;c, y"), c("a, x-b", "b-c, y"))
  expect_reads(c("a;b;1.234,5", "b;c;2"), c("a-b:1234.5", "b-c:2"))
  expect_reads(c("a:b", "b:c", "a:c"), triangle, sep = ":")
  grouped <- c("a,b,\"1,234\"", "b,c,2")
  expect_refused(read_text(grouped), "line 1.*\"1,234\".*`dec`")
  expect_reads(grouped, c("a-b:1234", "b-c:2"), dec = ".")
  expect_reads(c(grouped[1], "b,c,2.5"), c("a-b:1234", "b-c:2.5"))
})

test_that("a ragged or cut-off line is an error with its number", {
  for (sep in c(",", "\t", " ")) {
    for (bad in c("c", "c,", "c,d", "c,d,", "c,d,1,e", "c,\"d", "c,d,x")) {
      lines <- gsub(",", sep, c("# note", "a,b,1", "", "b,c,2", bad, "a,c,3"))
      expect_refused(read_text(lines), "line 5 ")
      expect_refused(read_text(c(gsub(",", sep, "from,to,weight"), lines[-6])), "line 6 ")
    }
  }
  expect_refused(read_text(c("1", "1,2", "2,3")), "line 1 has 1 field")
  expect_refused(read_text(c("a,b", "a,c,1", "b,c,1")), "line 1 has 2 fields")
  expect_refused(read_text(c("1,2", "2,NA")), "line 2.*NA or empty")
  expect_refused(read_text(c("1,2", "#DIV/0!,3")), "line 2.*NA or empty")
  expect_refused(read_text(c("a,b,n/a", "b,c,1", "c,a,2")), "line 1.*not a number")
  expect_refused(read_text(c("a,b", ",b")), "line 2.*NA or empty")
  expect_refused(read_text(c("1,2", "2,1.23457E+11")), "line 2.*rounded")
  expect_refused(read_text(c("a", "b")), "one field.*`sep`")
})

test_that("adjacency tables are read with any labels", {
  expected <- c("a-b:2", "b-c:1")
  expect_reads(c(",a,b,c", "a,0,2,0", "b,2,0,1", "c,0,1,0"), expected)
  expect_reads(c("Title", "who;c;b;a", "a;0;2,0;-", "b;1;-;2", "c;-;1;0"), expected)
  expect_reads(c("  a b c", "a 0 2 0", "b 2 0 1", "c 0 1 0"), expected)
  expect_reads(c("a,b,c", "0,2,0", "2,0,1", "0,1,0"), expected)
  expect_reads(c(",a,b,c", "a,,2,0", "b,,,1", "c,,,"), expected)
  expect_reads(c(",a,b,c", "a,,2,", "b,2,,1", "c,,1,"), expected, message = "read as 0")
  expect_reads(c(",0,1,2", "0,0,2,0", "1,2,0,1", "2,0,1,0"), c("0-1:2", "1-2:1"))
  expect_reads(c("0 1 0 0", "1 0 1 0", "0 1 0 1", "0 0 1 0"), c("1-2", "2-3", "3-4"))
  expect_reads(c("1 2 3", "2 3 1", "3 1 1"), c("1-2:3", "1-3:1", "2-3:1"))
  expect_reads(c("1 2 3", "2 0 1", "3 1 0"), c("1-2:2", "1-3:3", "2-3:1"),
    format = "adjacency", message = "1 loop"
  )
  expect_refused(read_text(c(",a,b,c", "a,0,1,0", "b,1,0,1")), "line 3.*square")
  expect_refused(read_text(c(",a,b,x", "a,0,1,0", "b,1,0,1", "c,0,1,0")), "column named \"x\"")
})

test_that("the missing pairs of a table reach the network", {
  path <- system.file("extdata", "survey.tsv", package = "epmnet")
  graph <- epm_read(path)
  expect_identical(as_network(graph), as_network(utils::read.delim(path, skip = 1, row.names = 1)))
  expect_identical(graph$missing_pairs, data.frame(from = c("Ada", "Ben"), to = c("Eli", "Dev")))
  part <- as_network(igraph::delete_vertices(graph, "Ada"))
  expect_identical(part$names[c(part$missing_from, part$missing_to)], c("Ben", "Dev"))
  gaps <- write_file(c(",a,b,c,d", "a,0,1,,0", "b,1,0,1,0", "c,,1,0,1", "d,0,0,1,0"))
  expect_message(expect_identical(nrow(epm_read(gaps)$missing_pairs), 1L), "missing pairs")
})

test_that("a matrix without names that R has written is an adjacency table", {
  path <- withr::local_tempfile()
  for (row_names in c(TRUE, FALSE)) {
    utils::write.csv(as.matrix(igraph::as_adjacency_matrix(karate())), path, row.names = row_names)
    expect_identical(graph_text(expect_silent(epm_read(path))), graph_text(karate()))
  }
})

test_that("a last field that many lines leave out is optional", {
  expected <- c("a-b:1", "a-c:1", "b-c:2.5", "c-d:1")
  files <- list(
    c("a b", "a c", "b c 2.5", "c d"), c("b c 2.5", "a b", "a c", "c d"),
    c("from,to,weight", "a,b", "a,c,1", "b,c,2.5", "c,d"), c("a;b;", "a;c;", "b;c;2,5", "c;d;"),
    c("a b 1 x y", "a c 1 x", "b c 2.5", "c d 1"), c("a b", "a c {}", "b c {'weight': 2.5}", "c d")
  )
  for (lines in files) {
    expect_reads(lines, expected, message = "optional|without a weight")
    expect_identical(graph_text(quiet_read(write_file(lines), columns = 1:3)), expected)
    ends <- quiet_read(write_file(lines), columns = 1:2)
    expect_identical(graph_text(ends), sub(":.*", "", expected))
  }
  tags <- c("a\tb\t#x", "b\tc\t#y\t#z", "c\td", "d\ta\t#w\t#x\t#z")
  expect_reads(tags, c("a-b", "a-d", "b-c", "c-d"), message = "optional")
  late <- c(paste(1, 2:1500), "2 3 7")
  expect_equal(sum(igraph::E(quiet_read(write_file(late)))$weight), 1506)
  for (sep in c("\t", ",", " ")) {
    tagged <- gsub(",", sep, c("a,b", "a,c,kin", "b,c", "a,d", "b,d,work"))
    expect_reads(tagged, c("a-b", "a-c", "a-d", "b-c", "b-d"), message = "optional")
  }
})

test_that("a separator inside a name or a number is not taken for an optional field", {
  expect_refused(read_text(c("Rome Oslo", "Rome New York", "Oslo New York", "Rome Bern")), "line 2")
  expect_refused(read_text(c("a,b,1", "a,c,0,5", "b,c,2,5", "a,d,1", "b,d,1")), "line 2")
  expect_refused(read_text(c("1 2 5", "1 3 5", "2 3 5", "2 4"), columns = 1:2), "line 4")
})

test_that("a grid may have its names last, and text beside its cells", {
  expected <- c("a-b:2", "b-c:1")
  files <- list(
    c("a,b,c,name", "0,2,0,a", "2,0,1,b", "0,1,0,c"), c("a,b,c,", "0,1,0,c", "0,2,0,a", "2,0,1,b"),
    c("0 2 0 0 a", "2 0 1 0 b", "0 1 0 0 c", "0 0 0 0 d"),
    c("team,who,a,b,c", "x,a,0,2,0", "y,b,2,0,1", "z,c,0,1,0")
  )
  for (lines in files) {
    graph <- quiet_read(write_file(lines))
    expect_setequal(sub("c-b", "b-c", graph_text(graph)), expected)
  }
  expect_reads(c("7,8,9,id", "0,2,0,7", "2,0,1,8", "0,1,0,9"), c("7-8:2", "8-9:1"))
  table <- utils::read.csv(export_path("incidence_text_column.csv"))
  expected <- quiet_network(table[-2], "count")
  for (columns in list(1:6, c(2, 1, 3:6), c(1, 3:6, 2), c(3:6, 1:2))) {
    messages <- capture_messages(network <- as_network(table[columns], "count"))
    expect_match(messages[1], "incidence.*as text: column \"family\"")
    expect_identical(network, expected)
  }
  rownames(table) <- table$plant
  expect_identical(quiet_network(table[-1], "count"), expected)
  members <- data.frame(who = letters[1:6], club = c("x1", "y1"), at = 0.5, paid = 0:1, late = 0)
  expect_identical(quiet_network(members), quiet_network(members[1:2]))
  tree <- data.frame(kid = letters[2:7], of = letters[1:3], x = 0:1, y = 1:0, z = 0)
  expect_identical(quiet_network(tree), quiet_network(tree[1:2]))
})
