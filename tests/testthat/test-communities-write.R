test_that("graph files hold the names, the user's attributes, the results and the links", {
  found <- hostile()$found
  links <- epm_links(hostile()$fit, 4)
  for (extension in c(".graphml", ".gexf")) {
    path <- epm_write(found, withr::local_tempfile(fileext = extension), links)
    file <- xml2::xml_ns_strip(xml2::read_xml(path))
    find <- function(...) xml2::xml_find_all(file, paste0(...))
    values <- function(name) {
      key <- xml2::xml_attr(find("//*[@attr.name='", name, "' or @title='", name, "']")[[1]], "id")
      xml2::xml_text(find("//data[@key='", key, "'] | //attvalue[@for='", key, "']/@value"))
    }
    names <- if (extension == ".gexf") xml2::xml_attr(find("//node"), "label") else values("name")
    expect_identical(names, names(found$membership))
    expect_identical(values("community"), rep("<i>mine</i>", 59))
    expect_identical(as.integer(values("epm_community")), unname(found$membership))
    expect_identical(values("communities"), cover_attributes(found)$communities)
    expect_setequal(as.integer(values("since")), igraph::E(hostile()$graph)$since)
    expect_equal(as.double(values("link_probability")), links$probability)
    expect_length(find("//edge"), nrow(found$edges) + 4)
  }
})

test_that("other readers open them, with direction and weights, and no module is no value", {
  graph <- annotated_arcs() + "alone"
  igraph::E(graph)$weight <- rep_len(1:3, igraph::ecount(graph))
  fit <- quick_fit(graph, family = "count", directed = TRUE, iter = 10, chains = 1)
  modules <- epm_communities(fit, method = "modules")
  path <- epm_write(modules, withr::local_tempfile(fileext = ".graphml"))
  read <- igraph::read_graph(path, "graphml")
  expect_true(is.na(igraph::V(read)$community[61]))
  expect_equal(read[], graph[])
  path <- epm_write(fit, withr::local_tempfile(fileext = ".GEXF"))
  names <- igraph::V(graph)$name
  expect_equal(suppressMessages(epm_read(path, directed = TRUE))[][names, names], graph[])
})

test_that("a workbook keeps names as text", {
  skip_if_not_installed("openxlsx")
  skip_if_not_installed("readxl")
  found <- hostile()$found
  path <- epm_write(found, withr::local_tempfile(fileext = ".xlsx"), epm_links(hostile()$fit, 4))
  nodes <- readxl::read_excel(path, "nodes", trim_ws = FALSE)
  expect_identical(nodes$node, names(found$membership))
  expect_equal(nodes$epm_community, unname(found$membership))
  expect_equal(nrow(readxl::read_excel(path, "links")), 4)
  expect_equal(nrow(readxl::read_excel(path, "cover")), sum(lengths(found$cover)))
})

test_that("CSV guards against formulas, and says so", {
  found <- hostile()$found
  path <- withr::local_tempfile(fileext = ".csv")
  expect_message(epm_write(found, path), "\"=1[+]1\".*\"SEPT2\", \"007\".*xlsx")
  nodes <- utils::read.csv(path, colClasses = "character", na.strings = NULL, encoding = "UTF-8")
  expect_identical(nodes$node, replace(names(found$membership), 1, "'=1+1"))
  expect_no_message(epm_write(annotated()$fit, path, links = 7, what = "links"))
  expect_equal(utils::read.csv(path), epm_links(annotated()$fit, 7))
})

test_that("a bad path or bad links are refused", {
  found <- annotated()$found
  path <- withr::local_tempfile(fileext = ".csv")
  expect_refused(epm_write(found, "groups.txt"), "ends in .graphml")
  expect_refused(epm_write(found, file.path(path, "a.csv")), "folder that exists")
  expect_refused(epm_write(found, path, links = 5), "a number needs the fit")
  expect_refused(epm_write(found, path, what = "links"), "there are none")
  expect_refused(epm_write(karate(), path), "`found`")
})
