test_that("what other programs export is read right, or refused by name", {
  cases <- utils::read.delim(export_path("expected.tsv"))
  expect_setequal(c(cases$file, "expected.tsv"), dir(export_path("")))
  unread <- c("yed.tgf", "gephi.gdf", "dot_with_comment.dot", "metis.graph")
  for (case in split(cases, cases$file)) {
    # The contents alone must do, so the copy has no extension.
    path <- withr::local_tempfile()
    file.copy(export_path(case$file), path)
    if (case$file %in% unread) {
      expect_refused(epm_read(path), paste("looks like.*", case$or_names))
      next
    }
    graph <- quiet_read(path)
    size <- c(igraph::vcount(graph), igraph::ecount(graph))
    expect_equal(size, c(case$nodes, case$edges), label = case$file)
    if (!is.na(case$weight)) {
      expect_equal(sum(igraph::edge_attr(graph)[[1]]), case$weight, label = case$file)
    }
  }
})

test_that("a header in a comment names the columns, whatever `comment` is", {
  path <- export_path("string_export_hash_header.tsv")
  graph <- quiet_read(path)
  expect_equal(igraph::E(graph)$weight, seq(0.9, 0.96, 0.01))
  expect_identical(igraph::V(graph)$node_string_id[1], "9606.P00001")
  chosen <- c("node1", "node2", "combined_score")
  for (given in list(list(comment = "#"), list(comment = ""), list(columns = chosen))) {
    expect_identical(graph_text(do.call(quiet_read, c(path, given))), graph_text(graph))
  }
})

test_that("KONECT's first line gives modes and direction", {
  expect_message(graph <- epm_read(export_path("out.konect_bipartite")), "`bipartite = TRUE`")
  expect_identical(igraph::V(graph)$name, as.character(c(1:4, 1:3)))
  expect_identical(as_network(graph, bipartite = TRUE)$type, 1:7 > 4)
  path <- write_file(c("% asym posweighted", "% 3 3 3", "1 2 5 1300000000", "2 1 2 1300000001"))
  arcs <- as_network(quiet_read(path), "count", directed = TRUE)
  expect_identical(edge_text(arcs), c("1-2:5", "2-1:2"))
  expect_false(igraph::is_directed(quiet_read(path, directed = FALSE)))
})

test_that("direction and modes are kept when asked for", {
  path <- write_file(c("from,to", "2,1", "1,2", "3,1"))
  arcs <- as_network(expect_silent(epm_read(path, directed = TRUE)), directed = TRUE)
  expect_identical(edge_text(arcs), c("1-2", "2-1", "3-1"))
  expect_identical(as_network(epm_read(path, bipartite = TRUE), bipartite = TRUE)$type, 1:5 > 3)
  visits <- epm_read(write_file(c("user,item", paste0(1:6, ",", c("x", "y")))))
  expect_identical(as_network(visits, bipartite = TRUE)$type, 1:8 > 6)
  grid <- quiet_read(write_file(c(",x,y,a", "a,1,NA,0", "b,0,1,1")), bipartite = TRUE)
  network <- as_network(grid, bipartite = TRUE)
  expect_identical(c(network$missing_from, network$missing_to), c(1L, 4L))
})

graphml <- function(keys, ...) {
  c("<graphml>", keys, "<graph edgedefault=\"undirected\">", ..., "</graph></graphml>")
}

test_that("GraphML's keys, defaults and mixed directions are honoured", {
  lines <- graphml(
    c(
      "<key id='w' for='all' attr.name='weight' attr.type='float'><default>4</default></key>",
      "<key id='s' for='node' attr.name='seen' attr.type='boolean'/>"
    ),
    "<node id='a'><data key='s'>True</data></node><node id='b'/>",
    "<edge source='b' target='a' directed='true'><data key='w'>2</data></edge>",
    "<edge source='b' target='c'/>"
  )
  graph <- epm_read(write_file(lines), directed = TRUE)
  arcs <- as_network(graph, "count", directed = TRUE)
  expect_identical(edge_text(arcs), c("b-a:2", "b-c:4", "c-b:4"))
  expect_identical(igraph::V(graph)$seen, c(TRUE, NA, NA))
  expect_refused(read_text(sub(">2<", ">two<", lines)), "\"two\"")
  hyper <- graphml("", "<node id='a'/><hyperedge><endpoint node='a'/></hyperedge>")
  expect_refused(read_text(hyper), "hyperedges")
})

test_that("GEXF keeps labels, attributes and weights", {
  graph <- quiet_read(write_file(c(
    "<gexf xmlns='http://gexf.net/1.3' xmlns:viz='http://gexf.net/1.3/viz'><graph>",
    "<attributes class='node'><attribute id='0' title='age' type='integer'>",
    "<default>9</default></attribute></attributes><nodes>",
    "<node id='1' label='Ann'><attvalues><attvalue for='0' value='31'/></attvalues></node>",
    "<node id='2' label='Bo'><viz:position x='1' y='2'/><nodes><node id='3'/></nodes></node>",
    "</nodes><edges><edge source='1' target='2' weight='2.5'/><edge source='3' target='1'/>",
    "</edges></graph></gexf>"
  )))
  expect_identical(graph_text(graph), c("Ann-Bo:2.5", "Ann-3:1"))
  expect_identical(igraph::V(graph)$age, c(31, 9, 9))
  expect_identical(igraph::V(graph)$y, c(NA, 2, NA))
})

test_that("XML reaches no other file", {
  private <- write_file("<!ENTITY name 'private'>")
  body <- graphml("", "<edge source='a' target='&name;'/>")
  declared <- sprintf("<!DOCTYPE graphml [<!ENTITY name SYSTEM 'file://%s'>]>", private)
  expect_refused(read_text(c(declared, body)), "XML entities")
  linked <- write_file(c(sprintf("<!DOCTYPE graphml SYSTEM 'file://%s'>", private), body))
  result <- tryCatch(igraph::V(epm_read(linked))$name, epmnet_error = conditionMessage)
  expect_false(any(grepl("private", result)))
})

test_that("Pajek keeps partitions, layout, entities, modes and each section's direction", {
  lines <- c(
    "*Network n", "*Vertices 3", "1 \"M&#252;ller\" ic Red 0.1 0.2 box", "2 \"b\" 0.3 0.4", "3 c",
    "*Arcs", "2: 1 2 5 c Blue", "*Edgeslist", "3 2", "*Partition side.clu", "*Vertices 3", 1, 2, 2
  )
  graph <- quiet_read(write_file(lines), directed = TRUE)
  arcs <- as_network(graph, "count", directed = TRUE)
  expect_identical(edge_text(arcs), c("M\u00fcller-b:5", "b-c:1", "c-b:1"))
  expected <- list(y = c(0.2, 0.4, NA), color = c("Red", NA, NA), side = c(1, 2, 2))
  expect_identical(igraph::vertex_attr(graph)[names(expected)], expected)
  expect_refused(read_text(sub("3 2", "3 4", lines)), "line 9 .*from 1 to 3")
  modes <- epm_read(write_file(c("*Vertices 5 2", "*Matrix", "1 0 1", "0 2 0")))
  network <- as_network(modes, "count", bipartite = TRUE)
  expect_identical(edge_text(network), c("1-3:1", "1-5:1", "2-4:2"))
})

test_that("the other formats that igraph writes are read or named", {
  dl <- c("DL n=3", "format = edgelist1", "labels embedded:", "data:", "a b", "b c")
  expect_reads(dl, c("a-b", "b-c"), message = "directed")
  dimacs <- c("p max 3 2", "n 1 s", "a 1 2 4", "a 2 3 1")
  expect_reads(dimacs, c("1-2:4", "2-3:1"), message = "directed")
  expect_reads(c("# a", "b", "c", "# b", "c"), c("a-b", "a-c", "b-c"))
  path <- withr::local_tempfile()
  igraph::write_graph(karate(), path, "dot")
  expect_refused(epm_read(path), "DOT")
  expect_refused(read_text(c("4 4", "2 4", "1 3", "2 4", "1 3")), "METIS")
  both <- c("%%MatrixMarket matrix coordinate real symmetric", "3 3 3", "1 2 4", "2 1 4", "2 3 1")
  expect_reads(both, c("1-2:4", "2-3:1"))
})

test_that("NetworkX's own header marks an adjacency list, and only an edge's own weight counts", {
  dated <- c("#write.py", "# GMT Mon Dec 21 15:45:42 2026", "# ")
  expect_reads(c(dated, "1 2 3", "2 3 4", "3 4 1"), c("1-2", "1-3", "2-3", "2-4", "3-4"),
    message = "merged 1"
  )
  expect_reads("a b {'old': {'weight': 9}, 'weight': 2}", "a-b:2")
})

test_that("Matrix Market arrays are read, whole or as a triangle", {
  array <- function(symmetry, ...) c(paste("%%MatrixMarket matrix array real", symmetry), ...)
  expect_reads(array("symmetric", "3 3", 0, 1, 2, 0, 0, 0), c("1-2:1", "1-3:2"))
  expect_reads(array("general", "2 3", 1, 0, 0, 2, 0, 3), c("1-3:1", "2-4:2", "2-5:3"),
    message = "two modes"
  )
  expect_refused(read_text(array("general", "2 3", 1, 0, 0)), "line 2 .*whole")
})

test_that("the dialects of SIF, Pajek, DL, DIMACS and ruled tables are read", {
  sif <- c("a controls-expression-of b", "a in-complex-with c d", "d interacts-with e")
  expect_reads(sif, c("a-b", "a-c", "a-d", "d-e"), message = "SIF")
  expect_reads(c("*Vertices 2", "1 Ren&eacute;", "2 &no;", "*Edges", "1 2"), "Ren\u00e9-&no;")
  expect_reads(c("dl n=2 format=edgelist1", "data:", "1 2"), "1-2", message = "directed")
  expect_reads(c("p tw 3 2", "1 2", "2 3"), c("1-2", "2-3"))
  expect_reads(c("| from | to |", "|---|:--|", "| a | b |"), "a-b")
  expect_refused(read_text(c("SUID,name,shared interaction", "7,a (pp) b,pp")), "Cytoscape.*SIF")
})
