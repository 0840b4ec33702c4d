skip_if_not_installed("ggplot2")

polygon_area <- function(corners) {
  abs(sum(corners$x * c(corners$y[-1], corners$y[1]) - corners$y * c(corners$x[-1], corners$x[1])))
}

test_that("every type for a plain network draws, and leaves R's generator alone", {
  fit <- quick_fit()
  withr::local_seed(5, .rng_kind = "L'Ecuyer-CMRG")
  before <- .Random.seed
  types <- setdiff(eval(formals(plot.epm_fit)$type), "alluvial")
  for (type in types) expect_draws(plot(fit, type))
  expect_identical(.Random.seed, before)

  first <- layers_of(plot(fit), "GeomSegment")
  rm(".Random.seed", envir = globalenv())
  expect_identical(layers_of(plot(fit), "GeomSegment"), first)
  expect_false(exists(".Random.seed", globalenv()))
  expect_identical(RNGkind()[1], "L'Ecuyer-CMRG")
})

test_that("wedges show the shares, and edges their communities", {
  found <- epm_communities(quick_fit(), k = 3)
  layout <- igraph::layout_in_circle(karate())
  picture <- plot(found, layout = layout)
  polygons <- layers_of(picture, "GeomPolygon")
  areas <- lapply(polygons, function(layer) vapply(split(layer, layer$group), polygon_area, 0))
  shares <- found$shares[found$shares$share >= 0.05, ]
  expect_equal(unname(areas[[2]] / areas[[1]][shares$position]), shares$share, tolerance = 0.01)
  fills <- polygons[[2]]$fill[!duplicated(polygons[[2]]$group)]
  expect_equal(fills, community_palette[shares$community])

  halves <- layers_of(picture, "GeomSegment")[[1]]
  expect_equal(halves$x[c(FALSE, TRUE)], layout[found$edges$to, 1])
  expect_equal(halves$colour[c(FALSE, TRUE)], community_palette[found$edges$to_community])
})

test_that("odd names stay text, and labels can be chosen", {
  names <- c(awkward_names, letters)
  found <- epm_communities(quick_fit(igraph::set_vertex_attr(karate(), "name", value = names)), 3)
  labels_of <- function(...) layers_of(plot(found, ...), "GeomText")[[1]]$label
  expect_identical(labels_of(), names)
  expect_identical(labels_of(labels = c("{x}", "NA")), c("{x}", "NA"))
  expect_length(labels_of(labels = FALSE), 0)
  expect_refused(plot(found, labels = "nobody"), "`labels`")
  expect_refused(plot(found, layout = diag(2)), "`layout`")
  expect_refused(plot(found, colour = 1), "`colour`")
  expect_refused(plot(found, "trace"), "`type`")
})

test_that("tiny, complete and scattered networks draw", {
  graphs <- list(
    igraph::make_full_graph(2), igraph::make_full_graph(6),
    igraph::make_graph(c(1, 2, 3, 4, 4, 5), n = 9, directed = FALSE)
  )
  for (graph in graphs) {
    fit <- quick_fit(graph, iter = 2, chains = 1)
    for (type in c("network", "communities", "hierarchy", "trace")) expect_draws(plot(fit, type))
    expect_message(expect_draws(plot(fit, "check", nsim = 3)), class = "epmnet_message_draws")
  }
  raw <- epm_communities(quick_fit(), method = "units")
  expect_draws(plot(raw))
  expect_draws(plot(raw, "communities"))
})

test_that("a large network is aggregated, and linked communities differ in colour", {
  groups <- Matrix::sparseMatrix(1:5200, rep(1:130, each = 40), x = 1)
  lambda <- Matrix::bandSparse(130, k = 0:1, diagonals = list(rep(0.3, 130), rep(0.003, 129)))
  graph <- epm_simulate(phi = groups, lambda = Matrix::forceSymmetric(lambda), seed = 1)
  found <- epm_communities(quick_fit(graph, model = "gp", iter = 20, chains = 1), k = 130)
  picture <- plot(found)
  expect_equal(layers_of(picture, "GeomText")[[1]]$label, 1:130)
  expect_match(picture$labels$caption, "5,200 nodes are too many")
  expect_equal(nrow(layers_of(plot(found, "hierarchy"), "GeomPoint")[[1]]), 130)

  colours <- community_colours(found)
  ends <- cbind(found$membership[found$network$from], found$membership[found$network$to])
  ends <- ends[ends[, 1] != ends[, 2], ]
  expect_lt(mean(colours[ends[, 1]] == colours[ends[, 2]]), 0.03)
})

test_that("laid out discs do not overlap, in one part or across parts", {
  network <- as_network(igraph::disjoint_union(karate(), igraph::make_ring(4), karate()) + 5)
  radius <- rep_len(c(1, 2, 0.6), network$n)
  places <- layout_discs(network$from, network$to, rep(1, length(network$from)), radius, room = 4)
  gaps <- as.matrix(stats::dist(places)) - outer(radius, radius, "+")
  expect_gt(min(gaps[upper.tri(gaps)]), 0)
})

test_that("the dendrogram's heights are the tree's", {
  tree <- stats::hclust(stats::dist(cpp_random("normal", 30, 1)))
  tree[c("size", "community")] <- list(rep(1, 30), stats::cutree(tree, 2))
  leaves <- c(3, 11, 12, 25)
  lines <- dendrogram_lines(tree, leaves, rank(match(leaves, tree$order)), 0)
  joins <- as.matrix(stats::cophenetic(tree))[leaves, leaves]
  expect_setequal(lines$xend, joins[upper.tri(joins)])
})

test_that("the hierarchy has a tip for each community, and joins them as a smaller k does", {
  fit <- quick_fit(partner_graph(1:4, outside = 0.03))
  found <- epm_communities(fit, k = 4)
  picture <- plot(found, "hierarchy")
  tips <- picture$scales$get_scales("y")
  community <- as.integer(sub(" .*", "", tips$labels))
  expect_setequal(community, 1:4)
  lines <- picture$layers[[2]]$data
  joins <- lines[lines$x == lines$xend & lines$y != lines$yend, ]
  first <- community[match(unlist(joins[1, c("y", "yend")]), tips$breaks)]
  coarser <- epm_communities(fit, k = 3)$membership[match(first, found$membership)]
  expect_equal(coarser[[1]], coarser[[2]])
})

test_that("the trace shows each chain's own values", {
  fit <- quick_fit()
  shown <- plot(fit, "trace")$data
  expect_equal(shown$value[shown$variable == "xi" & shown$chain == 2], fit_trace(fit, "xi")[, 2])
  expect_equal(range(plot(fit, "trace", burnin = TRUE)$data$sweep), c(1, 60))
})

test_that("a named network of middling size labels each community's hub, on a layout of its own", {
  graph <- igraph::set_vertex_attr(partner_graph(1:3), "name", value = paste0("n", 1:60))
  found <- epm_communities(quick_fit(graph), k = 3)
  layout <- data.frame(x = 1:60, y = (1:60)^2, other = "a")
  picture <- plot(found, layout = layout)
  degree <- igraph::degree(graph)
  hubs <- layers_of(picture, "GeomText")[[1]]$label
  expect_equal(unname(degree[hubs]), as.vector(tapply(degree, found$membership, max)))
  expect_setequal(layers_of(picture, "GeomSegment")[[1]]$x, layout$x)
  expect_refused(plot(epm_communities(quick_fit(), method = "units"), "hierarchy"), "raw")
})
