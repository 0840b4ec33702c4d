# The edges as text such as "a-b work 2", with their attributes in order.
apart_text <- function(lines, ...) {
  edges <- igraph::as_data_frame(quiet_read(write_file(lines), ...))
  do.call(paste, c(list(paste0(edges$from, "-", edges$to)), lapply(edges[-(1:2)], as.character)))
}

test_that("a table's layers, times and signs are kept apart only when asked", {
  lines <- c(
    "year,from,to,kind,sign", "2020,a,b,x,+", "2021,b,a,x,-", "2020,a,b,y,+", "2020,b,c,y,+"
  )
  expect_identical(apart_text(lines), c("a-b 3", "b-c 1"))
  expect_identical(apart_text(lines, layer = TRUE), c("a-b x", "a-b y", "b-c y"))
  expect_identical(apart_text(lines, time = "year"), c("a-b 2020 2", "b-c 2020 1", "a-b 2021 1"))
  expect_identical(
    apart_text(lines, layer = 4, time = TRUE, sign = TRUE, directed = TRUE),
    c("a-b x 2020 1", "b-a x 2021 -1", "a-b y 2020 1", "b-c y 2020 1")
  )
  graph <- quiet_read(write_file(lines), layer = 4, time = 1, sign = 5)
  expect_named(igraph::edge_attr(graph), c("layer", "time", "sign"))
})

test_that("a column without a name is found, and is then no end and no weight", {
  expect_identical(apart_text(c("1 2 5", "2 3 6"), time = TRUE), c("1-2 5", "2-3 6"))
  expect_identical(apart_text(c("7 1 2 5", "8 2 3 6"), layer = 1), c("1-2 7 5", "2-3 8 6"))
  ratings <- c("1,2,-4,1300000000", "2,3,1,1300000001")
  expect_identical(
    apart_text(ratings, time = TRUE, sign = TRUE), c("1-2 1.3e+09 -1 4", "2-3 1300000001 1 1")
  )
  contacts <- quiet_read(export_path("sociopatterns_t_i_j.txt"), time = TRUE)
  expect_identical(igraph::E(contacts)$time, 31220 + 20 * 0:6)
  expect_refused(apart_text(c("a b 1 2", "b c 2 1"), time = TRUE), "plainly the time")
  expect_refused(apart_text(c("a b", "b c"), sign = TRUE), "plainly the sign")
  expect_refused(apart_text(c("from,to,day,year", "a,b,1,2"), time = TRUE), "\"day\", \"year\"")
  expect_refused(apart_text(c("from,to,day", "a,b,1"), time = "when"), "`time`.*day.*\"when\"")
  expect_refused(apart_text("a b", layer = 1.5), "`layer` must be")
})

test_that("times are numbers, dates or date-times, and a bad one names its line", {
  times <- function(...) {
    lines <- c("from,to,time", paste0("a,", letters[1 + seq_along(c(...))], ",", c(...)))
    igraph::E(epm_read(write_file(lines), time = TRUE))$time
  }
  days <- as.Date(c("2024-02-01", "2024-03-31"))
  expect_identical(times("2024-02-01", "2024/3/31"), days)
  expect_identical(times("1/2/2024", "31/03/2024"), days)
  expect_identical(times("2/1/2024", "03/31/2024"), days)
  expect_identical(
    times("2024-02-01", "2024-02-01 12:05 AM", "2024-02-01T15:00:30.5+01:00"),
    as.POSIXct("2024-02-01", "UTC") + c(0, 300, 14 * 3600 + 30.5)
  )
  expect_refused(times("1/2/2024", "3/4/2024"), "day and month")
  expect_refused(times("2024-02-01", "2024-02-30"), "line 3 has the time \"2024-02-30\"")
  expect_refused(times(1, "", 2), "line 3 has no time")
  expect_refused(apart_text(c("from,to,sign", "a,b,1", "b,c,0"), sign = TRUE), "line 3.*\"0\"")
})

test_that("KONECT's times and signs are kept when asked", {
  lines <- c("% asym multisigned", "1 2 -2 1300000000", "1 2 3 1300000060")
  expect_match(capture_messages(epm_read(write_file(lines)))[1], "2 times.*`time = ")
  graph <- epm_read(write_file(lines), time = TRUE, sign = TRUE)
  expected <- list(time = .POSIXct(1.3e9 + c(0, 60), "UTC"), sign = c(-1, 1), weight = c(2, 3))
  expect_identical(igraph::edge_attr(graph), expected)
  changes <- c("% sym dynamic", "1 2 1 1", "1 2 -1 2", "2 3 1 2")
  expect_identical(apart_text(changes, time = TRUE), c("1-2 1", "2-3 2"))
})

test_that("the relations of Pajek, UCINET, SIF and GraphML are layers when asked", {
  files <- list(
    c(
      "*Vertices 3", "1 a", "2 b", "3 c", "*Edges :1 \"kin\"", "1 2", "*Edges :2 \"at work\"",
      "*Edges", "2: 1 2", "2: 3 2"
    ),
    c(
      "dl n=3 nm=2 format=lowerhalf diagonal=absent", "labels: a b c",
      "matrix labels: kin \"at work\"", "data:", "1 0 0", "1 0 1"
    ),
    c("a\tkin\tb", "a\tat work\tb", "b\tat work\tc"),
    c(
      "<graphml><graph edgedefault='undirected'>",
      sprintf(
        "<edge source='%s' target='b'><data key='layer'>%s</data></edge>",
        c("a", "a", "c"), c("kin", "at work", "at work")
      ),
      "</graph></graphml>"
    )
  )
  for (lines in files) {
    format <- if (grepl("\t", lines[1])) "sif"
    expected <- c("a-b kin", "a-b at work", "b-c at work")
    expect_identical(apart_text(lines, layer = TRUE, format = format), expected)
    arcs <- apart_text(lines, layer = TRUE, format = format, directed = TRUE)
    expect_length(arcs, if (is.null(format)) 6 else 3)
    expect_reads(lines, c("a-b:2", "b-c:1"), format = format, message = "2 relations|merged 1")
  }
})

test_that("a pair may be unknown in one layer or at one time", {
  lines <- c("dl n=3 nm=2 format=lh diagonal=absent", "data:", "1 NA 1", "NA 0 1")
  gaps <- data.frame(from = "1", to = c("3", "2"), layer = c("1", "2"))
  expect_identical(epm_read(write_file(lines), layer = TRUE)$missing_pairs, gaps)
  expect_identical(quiet_read(write_file(lines))$missing_pairs, gaps[1, 1:2])
  waves <- c("ego,alter,wave,tie", "a,b,1,1", "a,c,1,0", "a,b,2,NA", "a,c,2,1")
  graph <- quiet_read(write_file(waves), time = TRUE)
  expect_identical(igraph::E(graph)$time, c(1, 2))
  expect_identical(graph$missing_pairs, data.frame(from = "a", to = "b", time = 2))
})

test_that("multinet's files keep their actors, attributes and each layer's direction", {
  lines <- c(
    "-- made up", "#TYPE", "multiplex", "#LAYERS", "kin,UNDIRECTED", "help,DIRECTED",
    "#ACTOR ATTRIBUTES", "age,NUMERIC", "#EDGE ATTRIBUTES", "weight,numeric", "help,how,STRING",
    "#ACTORS", "b,30", "a,NA", "alone,9", "#EDGES", "a,b,kin,2", "b,a,kin,2", "c,a,help,gladly,5"
  )
  expect_reads(lines, c("b-a:2", "a-c:5"), message = "2 relations")
  expected <- c("b-a kin 2", "a-b kin 2", "c-a help 5")
  expect_identical(apart_text(lines, layer = TRUE, directed = TRUE), expected)
  expect_identical(igraph::V(quiet_read(write_file(lines)))$age, c(30, NA, 9, NA))
  expect_refused(read_text(c(lines, "a,c")), "line 20 ")
  general <- c("#TYPE multilayer", "#EDGES", "a,x,b,x", "a,x,a,y", "b,y,c,y")
  expect_identical(apart_text(general, layer = TRUE), c("a-b x", "b-c y"))
  expect_refused(apart_text(c(general, "a,x,c,y"), layer = TRUE), "line 6 .*different layers")
})

test_that("epm_network() takes a file's layers, times and signs as it takes its data frame's", {
  lines <- c(
    "from,to,date,kind,sign", "a,b,2024-03-01,kin,1", "b,c,2024-03-01,work,-1",
    "a,b,2024-03-02,work,1", "c,a,2024-03-02,kin,-1"
  )
  table <- transform(utils::read.csv(text = lines), date = as.Date(date))
  columns <- list(layer = "kind", time = "date", sign = "sign")
  for (role in names(columns)) {
    graph <- do.call(quiet_read, c(write_file(lines), columns[role]))
    network <- do.call(epm_network, c(list(graph), stats::setNames(role, role)))
    expected <- suppressMessages(do.call(epm_network, c(list(table), columns[role])))
    fields <- c("names", "layers", "times", "ties")
    expect_identical(unclass(network)[fields], unclass(expected)[fields])
  }
  gaps <- c("dl n=3 nm=2 format=lh diagonal=absent", "data:", "1 NA 1", "NA 0 1")
  network <- epm_network(epm_read(write_file(gaps), layer = TRUE), layer = "layer")
  expect_identical(sort(paste(network$gaps$to, network$gaps$layer)), c("2 2", "3 1"))
  expect_length(network$missing_from, 0)
})
