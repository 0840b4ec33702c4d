skip_if_not_installed("ggplot2")

dashes_of <- function(picture) {
  Filter(function(layer) identical(layer$linetype[1], "22"), layers_of(picture, "GeomSegment"))
}

test_that("a zoomed picture has one community or one node's surroundings, and dashed links", {
  fit <- annotated()$fit
  found <- epm_label(annotated()$found, c("2" = "Second"))
  names_in <- function(picture) layers_of(picture, "GeomText")[[1]]$label
  picture <- plot(fit, community = "Second", communities = found)
  expect_setequal(names_in(picture), names(found$membership)[found$cover[[2]]])
  expect_equal(nrow(dashes_of(picture)[[1]]), 5)
  fills <- layers_of(picture, "GeomPolygon")[[2]]$fill
  expect_identical(names(which.max(table(fills))), community_palette[2])

  links <- epm_links(fit, 2, "n7")
  picture <- plot(found, node = "n7", links = links)
  near <- igraph::neighbors(annotated_graph(), "n7")$name
  expect_setequal(names_in(picture), c("n7", near, links$to))
  expect_equal(nrow(dashes_of(picture)[[1]]), 2)
  expect_match(names_in(plot(found, node = "n7", label_by = "team")), "^(red|green|blue)$")

  expect_refused(plot(found, community = 9), "`community`")
  expect_refused(plot(fit, node = "nobody", communities = found), "`node`")
  expect_refused(plot(found, node = "n1", community = 1), "not both")
})

test_that("discs show the observed edges", {
  found <- annotated()$found
  graph <- disc_graph(found)
  table <- tidy(found, "communities")
  expect_equal(graph$discs$inside, table$within / (table$within + table$between))
  expect_equal(sum(graph$links$edges), sum(table$between) / 2)
})

test_that("levels give a community's children, and order the matrix", {
  found <- with_levels(annotated()$found)
  children <- plot(found, "communities", community = 2)
  expect_setequal(layers_of(children, "GeomText")[[1]]$label, 3:4)
  sorted <- found$levels[node_order(found, found$network), ]
  runs <- apply(sorted, 2, function(x) length(rle(x)$values))
  expect_equal(runs, c(2, 3, 6))
  expect_equal(nrow(layers_of(plot(found, "adjacency"), "GeomRect")[[1]]), 11)
})
