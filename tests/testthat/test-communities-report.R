page_data <- function(path) {
  testthat::skip_if_not_installed("jsonlite")
  script <- xml2::xml_find_first(xml2::read_html(unclass(path)), "//script[@id='data']")
  jsonlite::fromJSON(xml2::xml_text(script), simplifyDataFrame = FALSE)
}

test_that("the page works by keyboard, offline and when narrow, and hostile names stay text", {
  fit <- hostile()$fit
  found <- with_levels(hostile()$found)
  path <- epm_report(fit, withr::local_tempfile(fileext = ".html"), found, "team", hostile_names[5])
  text <- function(selector) {
    sprintf("[...document.querySelectorAll('%s')].map(x => x.textContent)", selector)
  }
  press <- function(label) {
    buttons <- "[...document.querySelectorAll('button')]"
    sprintf("%s.find(x => x.textContent.startsWith('%s')).click()", buttons, label)
  }
  key <- function(name) list(key = name)
  seen <- browse(path, list(
    title = text("h1"), top = text(".item title"),
    key("Tab"), key("Tab"), key("Enter"), second = text(".item title"),
    key("ArrowRight"), key("Enter"), key("Enter"), nodes = text(".item title"),
    key("Enter"), trail = text("#trail button"),
    "new Promise(done => { addEventListener('popstate', done); byId('back').click(); })",
    back = text(".item title"),
    "byId('search').focus()", list(type = "<IMG"), key("Enter"), node = text("#panel h3"),
    links = text("#panel li > button"), reasons = text("#panel li .note"),
    neighbours = text("#panel > p:last-child button"),
    every = "labels.map((_, node) => (go({ node }), byId('panel').firstChild.textContent))",
    press("Nodes"), press("degree"), degrees = text("#table td:nth-child(2)"),
    "URL.createObjectURL = blob => { window.saved = blob; return '#'; }",
    "addEventListener('click', event => event.preventDefault())",
    press("Save as CSV"), csv = "saved.text()",
    press("Brokers"), press("Likely links"), press("Annotations"),
    terms = text("#table td:nth-child(3)"),
    list(width = 340), spill = "document.documentElement.scrollWidth > innerWidth",
    hacked = "Boolean(window.hacked || document.querySelector('b, i, u, img'))"
  ))
  expect_null(seen$problems)
  expect_length(seen$requests, 1)
  expect_false(seen$hacked)
  expect_false(seen$spill)
  expect_identical(seen$title, hostile_names[5])
  expect_identical(seen$top, c("Group 1 of level 1, 40 nodes", "Group 2 of level 1, 20 nodes"))
  expect_identical(seen$second, c("Community 1: @one, 20 nodes", "Community 3, 20 nodes"))
  expect_length(seen$nodes, 10)
  expect_identical(seen$trail[1:3], c("Whole network", "Group 1 of level 1", "Community 3"))
  expect_identical(seen$back, seen$nodes)

  name <- hostile_names[7]
  expect_identical(seen$node, name)
  expect_identical(utils::tail(seen$links, 3), epm_links(fit, 3, name)$to)
  expect_match(seen$reasons, "both being in community.*Shared neighbours")
  expect_setequal(seen$neighbours, igraph::neighbors(hostile()$graph, name)$name)
  expect_identical(seen$every, names(found$membership))
  expect_equal(as.integer(seen$degrees), sort(node_degrees(fit$network), TRUE)[1:20])
  saved <- utils::read.csv(text = seen$csv, colClasses = "character", na.strings = NULL)
  expect_setequal(saved$node, replace(names(found$membership), 1, "'=1+1"))
  expect_setequal(seen$terms, c("red", "green", "blue"))
})

test_that("a larger network is summarised, and the page says what it left out", {
  path <- epm_report(annotated()$fit, communities = annotated()$found, max_nodes = 12)
  data <- page_data(path)
  expect_equal(tabulate(data$views[[1]]$main), c(4, 4, 4))
  expect_equal(data$views[[1]]$groups$within[1:3], tidy(annotated()$found, "communities")$within)
  expect_length(data$links$outside, sum(is.na(data$links$to)))
  expect_match(readLines(path), "It holds 12 of the 60 nodes", all = FALSE)
  expect_output(print(path), "Report in")
})

test_that("a network without groups is said to have none", {
  fit <- quick_fit(igraph::make_full_graph(6), iter = 10, chains = 1)
  expect_match(readLines(epm_report(fit)), "No communities were found", all = FALSE)
  expect_refused(epm_report(fit, "report.pdf"), "ends in .html")
  expect_refused(epm_report(fit, communities = annotated()$found), "another network")
})

test_that("R Markdown gets the whole page in a frame", {
  skip_if_not_installed("knitr")
  report <- epm_report(hostile()$fit, communities = hostile()$found, links = 0)
  knitr::opts_knit$set(rmarkdown.pandoc.to = "html")
  withr::defer(knitr::opts_knit$set(rmarkdown.pandoc.to = NULL))
  frame <- xml2::xml_find_first(xml2::read_html(c(knitr::knit_print(report))), "//iframe")
  page <- paste(readLines(report, encoding = "UTF-8"), collapse = "\n")
  expect_identical(xml2::xml_attr(frame, "srcdoc"), page)
})

test_that("the methods give this fit's settings, and cite only what it used", {
  text <- epm_methods(annotated()$fit, annotated()$found)
  expect_match(text[1], "60 nodes.*defaults[.].*2 Markov chains of 60 sweeps [(]seed 1[)]")
  expect_match(text, "^Zhou, M. [(]2015[)]", all = FALSE)
  expect_no_match(text, "Leskovec|Hochberg")
  fit <- quick_fit(model = "agm", prior = epm_prior("paper"), k_max = 9, iter = 10, chains = 1)
  expect_match(epm_methods(fit)[1], "Leskovec.*those of Zhou [(]2015[)][.].*9 components")
})

test_that("layers and slices each have a map, and a written file has every tie", {
  edges <- igraph::as_data_frame(annotated_graph())[1:2]
  edges$kind <- rep_len(c("work", "play"), nrow(edges))
  edges$year <- rep_len(1:3, nrow(edges))
  edges <- rbind(edges, transform(edges[1:50, ], year = year %% 3 + 1))
  fit <- quick_fit(epm_network(edges, layer = "kind", time = "year"), iter = 20, chains = 1)
  found <- epm_communities(fit)
  path <- epm_report(fit, communities = found)
  views <- page_data(path)$views
  names(views) <- vapply(views, `[[`, "", "name")
  expect_setequal(names(views), c("Everything", "Layer work", "Layer play", paste("Time", 1:3)))
  expect_length(views[["Time 2"]]$edges$from, sum(edges$year == 2))
  file <- epm_write(found, withr::local_tempfile(fileext = ".csv"), what = "edges")
  written <- utils::read.csv(file)
  expect_equal(table(written$layer, written$time), table(edges$kind, edges$year))

  seen <- browse(path, list(
    "byId('view').value = 4; byId('view').dispatchEvent(new Event('change'))",
    "go({ node: labels.indexOf('n1') })",
    neighbours = "[...document.querySelectorAll('#panel > p:last-child button')].length"
  ))
  expect_null(seen$problems)
  expect_equal(seen$neighbours, sum(edges$year == 2 & (edges$from == "n1" | edges$to == "n1")))
})
