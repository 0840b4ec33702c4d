test_that("p-values are Fisher's, and the false discovery rate is over all tests", {
  found <- annotated()$found
  terms <- list(low = paste0("n", c(1:12, 30, 99, 1)), mixed = paste0("n", 3 * 1:20), off = "x")
  table <- epm_enrich(found, terms)
  grid <- expand.grid(community = 1:3, term = c("low", "mixed"), stringsAsFactors = FALSE)
  grid$p <- mapply(grid$community, grid$term, FUN = function(community, term) {
    inside <- 1:60 %in% found$cover[[community]]
    stats::fisher.test(inside, paste0("n", 1:60) %in% terms[[term]], alternative = "g")$p.value
  })
  both <- merge(table, data.frame(grid, q = stats::p.adjust(grid$p, "BH")))
  expect_equal(both$p_value, both$p)
  expect_equal(both$q_value, both$q)
  expect_equal(attr(table, "tests"), 6)
  expect_equal(table$overlap[1], 12)
  expect_equal(table$expected[1], 13 * length(found$cover[[table$community[1]]]) / 60)
  named <- community_names(epm_label(found, table))
  expect_identical(named, replace(character(3), table$community[1], "low"))
})

test_that("every form of annotations gives one table", {
  found <- annotated()$found
  nodes <- igraph::as_data_frame(annotated_graph(), "vertices")
  groups <- split(nodes$name, factor(nodes$team, unique(nodes$team)))
  gmt <- withr::local_tempfile(fileext = ".gmt")
  writeLines(paste0(names(groups), "\tna\t", vapply(groups, paste, "", collapse = "\t")), gmt)
  flags <- sapply(names(groups), `==`, nodes$team)
  forms <- list(
    "team", gmt, nodes[1:2], nodes[c(1:60, 1), 2:1], nodes["team"], nodes$team, flags,
    as.data.frame(flags), Matrix::Matrix(flags, sparse = TRUE),
    data.frame(go = nodes$team, gene = nodes$name), lapply(groups, match, nodes$name)
  )
  for (form in forms) expect_equal(epm_enrich(found, form), epm_enrich(found, groups))
  expect_match(epm_enrich(found, data.frame(nodes[1:2], floor = 1:2))$term, "^(team|floor): ")

  expect_refused(epm_enrich(found, "age"), "holds measurements")
  expect_refused(epm_enrich(found, "absent.gmt"), "does not exist")
  expect_refused(epm_enrich(found, write_file("a,b")), "no GMT file at line 1")
  expect_refused(epm_enrich(found, list(a = "stranger")), "no term to any node")
  expect_refused(epm_enrich(found, list("n1")), "a named list")
})

test_that("an annotation that went into the fit is warned of, under any name", {
  graph <- annotated_graph()
  found <- epm_communities(quick_fit(graph, attributes = "team", iter = 10, chains = 1))
  team <- igraph::V(graph)$team
  for (seen in list(data.frame(team = rev(team)), list(reds = paste0("n", 1:20)))) {
    expect_warning(epm_enrich(found, seen), class = "epmnet_warning_circular")
  }
  expect_no_warning(epm_enrich(found, list(odd = paste0("n", 2 * 1:30 - 1))))
})
