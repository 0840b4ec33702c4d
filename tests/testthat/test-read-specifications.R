test_that("SIF is split at tabs if it has any, and otherwise at spaces", {
  sif <- function(lines, ...) expect_reads(lines, ..., format = "sif")
  sif(c("a,1 pp b;2 c|3", "lone"), c("a,1-b;2", "a,1-c|3"))
  sif(c("gene a\tbinds to\tgene b", "one", "two", "three four"), "gene a-gene b")
  sif(c("x pd y", "a pp NA", "b pp c"), c("NA-a", "b-c", "x-y"), message = "2 relations")
  sif(c("source interaction target", "a pp b"), "a-b")
})

test_that("a mark inside names is no separator", {
  triangle <- function(ids) paste0(ids[c(1, 1, 2)], "-", ids[c(2, 3, 3)])
  cases <- list(
    " " = c("A|1", "B|2", "C|3"), " " = c("sp|P1|A", "sp|P2|B", "sp|P3|C"),
    " " = c("0,0", "0,1", "1,1"), " " = c("a;1", "b;2", "c;3"), "," = c("A|1", "B|2", "C|3"),
    "|" = c("Ann Lee", "Bo Chan", "Cy Dee"), "|" = c("Chan, B", "Dee, C", "Lee, A")
  )
  for (i in seq_along(cases)) {
    ids <- cases[[i]]
    expect_reads(paste(ids[c(1, 1, 2)], ids[c(2, 3, 3)], sep = names(cases)[i]), triangle(ids))
  }
  expect_reads(c("A|1 X|7", "B|2 X|7"), c("A|1-X|7", "B|2-X|7"), message = "at spaces.*`sep`")
  expect_reads(c("a b|x y", "c d|x y"), c("a b-x y", "c d-x y"), message = "at bars.*`sep`")
})

test_that("every layout of a UCINET matrix gives the same network", {
  labels <- "labels: a, \"b c\", d"
  layouts <- list(
    c("dl n=3", labels, "data:", "0 3 0 3", "0 2.5 0 2.5 0"),
    c(
      "DL", "N=3", "FORMAT = FULLMATRIX DIAGONAL PRESENT", "ROW LABELS:", "a", "\"b c\"", "d",
      "COLUMN LABELS:", "d", "a", "\"b c\"", "DATA:", "0 0 3", "2.5 3 0", "0 0 2.5"
    ),
    c("dl n 3 diagonal = absent", labels, "data: 3,0", "3,2.5", "0,2.5"),
    c("dl n=3 format=upperhalf", labels, "data:", "0 3 0", "0 2.5", "0"),
    c("dl n=3, format=lh, diagonal absent", labels, "data:", "3", "0 2.5"),
    c("dl n=3 labels embedded", "data:", "a \"b c\" d", "a 0 3 0", "\"b c\" 3 0 2.5", "d 0 2.5 0"),
    c("dl n=3 format=edgelist1", labels, "data:", "1 2 3", "2 1 3", "2 3 2.5", "3 2 2.5")
  )
  for (lines in layouts) {
    expect_reads(lines, c("a-b c:3", "b c-d:2.5"))
    cut <- c(utils::head(lines, -1), if (grepl("edgelist", lines[1])) "3")
    expect_error(epm_read(write_file(cut)), "line", class = "epmnet_error_file")
  }
})

test_that("UCINET's arcs, lists, modes and missing values are kept", {
  expect_reads(c("dl n=3", "data:", "0 4 1", "4 0 0", "0 0 0"), c("1-2:8", "1-3:1"),
    message = "directed"
  )
  lists <- c("dl n=4 format=nodelist1", "labels embedded:", "data:", "Ann Bo Cy", "BO cy", "Di")
  graph <- epm_read(write_file(lists), directed = TRUE)
  expect_identical(igraph::V(graph)$name, c("Ann", "Bo", "Cy", "Di"))
  expect_identical(edge_text(as_network(graph, directed = TRUE)), c("Ann-Bo", "Ann-Cy", "Bo-Cy"))
  modes <- c("dl nr=2 nc=2 format=edgelist2", "row labels: a b", "col labels: x y", "data:")
  network <- as_network(quiet_read(write_file(c(modes, "1 1", "2 2 5"))), "count", bipartite = TRUE)
  expect_identical(edge_text(network), c("a-x:1", "b-y:5"))
  gaps <- quiet_read(write_file(c("dl n=3", "data:", "0 1 NA", "1 0 1", "1e38 1 0")))
  expect_identical(gaps$missing_pairs, data.frame(from = "1", to = "3"))
  expect_refused(read_text(c("dl n=2", "labels: a b c", "data:", "0 1 1 0")), "3 labels")
  expect_refused(read_text(c("dl n=2", "data:", "0 1", "x 0")), "line 4 has \"x\" for a number")
  expect_refused(read_text(c("dl n=2 format=el1", "data:", "a b")), "line 3.*labels embedded")
  expect_refused(read_text(c("dl n=2 format=blockmatrix", "data:")), "blockmatrix")
})

test_that("MITAB's negative results are no edges", {
  lines <- readLines(export_path("mitab_negative.txt"))
  expected <- paste0("uniprotkb:P0000", c(1, 1, 2, 3), "-uniprotkb:P0000", c(2, 3, 3, 4))
  header <- replace(paste("field", 1:42), c(1, 36), c("#ID(s) interactor A", "Negative"))
  unmarked <- sub("\tfalse\t", "\t-\t", lines)
  alone <- sub("uniprotkb:P00002", "-", lines[1])
  quoted <- sub("\t-\t", "\t\"5 prime\t", lines)
  headed <- c(paste(header, collapse = "\t"), lines, alone)
  for (file in list(lines, unmarked, headed, quoted, gsub("\t", ",", lines))) {
    expect_reads(file, expected, message = "1 negative result")
  }
  expect_reads(lines, expected, columns = 1:2, message = "1 negative result")
  expect_refused(read_text(c(lines, substr(lines[1], 1, 60))), "line 6 ")
})

test_that("BioGRID's nodes are its own ids, whatever the first rows hold", {
  lines <- readLines(export_path("biogrid_tab3.txt"))
  row <- function(...) paste(c(907, ..., "-"), collapse = "\t")
  more <- c(
    row("-", 11, 20001, 10001, "-", "-", "FYN", "ABL1", "\"5 prime"),
    row("-", 77, 20002, 20003, "-", "-", "FYN", "ABL1", "3 prime\"")
  )
  for (file in list(c(lines, more), c(lines[1], more, lines[-1]))) {
    graph <- quiet_read(write_file(file))
    expect_identical(igraph::V(graph)$name, c(11 * 1:7, "biogrid:20001", "biogrid:20002"))
    expect_identical(igraph::V(graph)$official_symbol_interactor[6:8], c("FYN", "ABL1", "FYN"))
    expect_equal(igraph::ecount(graph), 9)
  }
  expect_equal(igraph::vcount(quiet_read(write_file(c(lines, more)), columns = 8:9)), 6)
})

test_that("a stray quote in tab-separated text swallows no row", {
  lines <- c("from\tto\tnote", "a\tb\t\"so", "b\tc\tand", "c\td\ton\"")
  expect_reads(lines, c("a-b", "b-c", "c-d"), message = "Left out")
})

test_that("KONECT's first line says what the weights mean", {
  konect <- function(first, ..., expected, message = NA) {
    expect_reads(c(paste("%", first), ...), expected, message = message)
  }
  konect("sym positive", "1 2", "2 1", "2 3 4", expected = c("1-2:2", "2-3:4"), message = "merged")
  konect("sym multiposweighted", "1 2 3", "2 1\t3", expected = "1-2:6", message = "merged")
  konect("sym unweighted", "1 2", "2 1", expected = "1-2", message = "merged")
  konect("sym weighted", "1 2 4", "2 3 -1", expected = c("1-2:4", "2-3:-1"))
  konect("sym weighted", "1 2 4", "2 3 0", expected = c("1-2", "2-3"), message = "rating of 0")
  konect("sym unweighted", "% 9 3 3", "1 2", expected = "1-2", message = "promises 9 edges")
  konect(
    "sym dynamic", "2 1 -1 5", "1 2 +1 1", "2 3 -1 1", "2 3 +1 2", "3 4 +1 1", "3 4 -1 2",
    "3 4 1 3",
    expected = c("2-3", "3-4"), message = "left at its end"
  )
  ratings <- quiet_read(write_file(c("% bip weighted", "1 1 0", "1 2 5")))
  expect_identical(igraph::edge_attr(ratings), list(rating = c(0, 5)))
  arcs <- write_file(c("% asym posweighted", "1 2 40", "2 1 40"))
  expect_identical(graph_text(quiet_read(arcs, directed = FALSE)), "1-2:80")
  expect_refused(read_text(c("% sym posweighted", "1 2 3", "2 3 4", "3 4")), "line 4 has 2 fields")
})

test_that("a Pajek project may start with any of its tables", {
  network <- c("*Vertices 3", "1 a", "2 b", "3 c", "*Edges", "1 2", "2 3")
  for (kind in c("Partition", "Vector", "Permutation")) {
    graph <- epm_read(write_file(c(paste0("*", kind, " own"), "*Vertices 3", 3, 1, 2, network)))
    expect_identical(graph_text(graph), c("a-b", "b-c"))
    expect_identical(igraph::V(graph)$own, if (kind != "Permutation") c(3, 1, 2))
  }
  expect_reads(c("*Cluster some", 1, 3, network), c("a-b", "b-c"))
  expect_identical(igraph::V(epm_read(export_path("infomap_bipartite.net")))$type, 1:5 > 3)
  expect_identical(igraph::V(epm_read(write_file(c("*Bipartite 3", "1 3", "2 3"))))$type, 1:3 > 2)
})

test_that("GML is known whatever its strings hold, and XML is read in its declared encoding", {
  gml <- "graph [ label \"f(n=2) {x}\" node [ id 1 label \"a=b\" ] node [ id 2 label \"c\" ]"
  expect_reads(paste(gml, "edge [ source 1 target 2 ] ]"), "a=b-c")
  expect_refused(read_text(c("/* x */", "digraph {", "graph [ label = a ]", "a -> b }")), "DOT")
  skip_if_not(any(c("SHIFT_JIS", "SJIS") %in% toupper(iconvlist())), "iconv() lacks Shift_JIS")
  lines <- c(
    "<?xml version='1.0' encoding = 'Shift_JIS'?><graphml><graph edgedefault='undirected'>",
    "<edge source='\u6771\u4eac' target='\u8868'/></graph></graphml>"
  )
  graph <- expect_silent(epm_read(write_file(lines, encoding = "Shift_JIS")))
  expect_identical(graph_text(graph), "\u6771\u4eac-\u8868")
})

test_that("XML with more values than one search may find is read all the same", {
  path <- export_path("nx_mixed_int_float_weights.graphml")
  expected <- graph_text(epm_read(path))
  limit <- function(size) utils::assignInNamespace("max_node_set", size, "epmnet")
  usual <- max_node_set
  withr::defer(limit(usual))
  limit(6)
  expect_refused(epm_read(path), "more than.*edges.*edge list")
  limit(7)
  lines <- sub("</edge>", "<data key='x'>y</data></edge>", readLines(path))
  expect_identical(read_text(lines), expected)
})

test_that("numbers on edges outlast reading, whatever they are called", {
  arcs <- igraph::make_graph(c(1, 2, 2, 1, 2, 3, 3, 2))
  igraph::edge_attr(arcs) <- list(id = 1:4, emails = c(40, 40, 30, 20))
  path <- withr::local_tempfile()
  for (how in list("graphml", list("gml", id = 1:3))) {
    do.call(igraph::write_graph, c(list(arcs, path), how))
    expect_match(capture_messages(graph <- epm_read(path)), "\"emails\", added up", all = FALSE)
    expect_identical(igraph::edge_attr(graph), list(emails = c(80, 50)))
    expect_identical(quiet_network(graph, "count")$count, c(80, 50))
    expect_identical(igraph::E(quiet_read(path, directed = TRUE))$emails, c(40, 40, 30, 20))
  }
  both <- quiet_read(export_path("graph_weight_other_name.graphml"), directed = TRUE)
  expect_identical(igraph::E(both)$emails, c(7, 2, 7, 4, 2, 4, 1, 1))
})

test_that("opposite arcs add up in every format that declares direction", {
  files <- list(
    c("*Vertices 2", "*Arcs", "1 2 40", "2 1 40"), c("p sp 2 2", "a 1 2 40", "a 2 1 40"),
    c("Source,Target,Type,Weight", "1,2,Directed,40", "2,1,Directed,40"),
    c(
      "<gexf><graph defaultedgetype='directed'><edges><edge source='1' target='2' weight='40'/>",
      "<edge source='2' target='1' weight='40'/></edges></graph></gexf>"
    )
  )
  for (lines in files) expect_reads(lines, "1-2:80", message = "is directed")
})

test_that("missing pairs outlast a renaming", {
  graph <- epm_read(system.file("extdata", "survey.tsv", package = "epmnet"))
  fields <- c("missing_from", "missing_to")
  expected <- as_network(graph)[fields]
  igraph::V(graph)$name <- rev(igraph::V(graph)$name)
  expect_identical(as_network(graph)[fields], expected)
})

test_that("Matrix Market needs no banner", {
  graph <- quiet_read(write_file(c("5 5 3", "2 1 4", "3 1 1", "3 2 2")))
  expect_identical(graph_text(graph), c("1-2:4", "1-3:1", "2-3:2"))
  expect_equal(igraph::vcount(graph), 5)
  modes <- c("% note", "2 3 3", "1 1", "1 3", "2 2")
  expect_identical(igraph::V(quiet_read(write_file(modes)))$type, 1:5 > 2)
  expect_identical(igraph::V(quiet_read(write_file(modes), format = "mtx"))$type, 1:5 > 2)
  expect_refused(read_text(c("4 4 5", "2 1", "3 1", "4 2")), "promises 5 entries")
  expect_reads(c("3 2 2", "2 1 1", "3 1 5"), c("1-2:1", "1-3:5", "2-3:2"), header = FALSE)
})
