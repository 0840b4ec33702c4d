# Five groups that each send to the next two, and are equally dense everywhere without direction.
next_two <- outer(1:5, 1:5, function(from, to) c(0.2, 0.4, 0.4, 0, 0)[(to - from) %% 5 + 1])
circling <- quick_fit(block_matrix(next_two, 16), directed = TRUE)

incidence <- block_matrix(0.02 + diag(0.7, 3), 12, 8)
dimnames(incidence) <- list(paste0("n", 1:36), paste0("n", 1:24))
two_modes <- quick_fit(incidence, bipartite = TRUE)
both_modes <- c(rep(1:3, each = 12), rep(1:3, each = 8))

test_that("groups that differ only in direction are found, and say whom they send to", {
  found <- epm_communities(circling)
  expect_valid_communities(found, circling)
  expect_same_partition(found$membership, rep(1:5, each = 16))
  group <- unname(found$membership[16 * 1:5])
  rates <- with(found$interactions, replace(matrix(0, 5, 5), cbind(from, to), rate))
  expect_lt(max(abs(rates[group, group] - next_two)), 0.1)
  table <- tidy(found, "communities")[group, ]
  expect_true(all((match(table$sends_to, group) - 1:5) %% 5 %in% 1:2))
  expect_true(all((1:5 - match(table$receives_from, group)) %% 5 %in% 1:2))
  expect_equal(sum(table$within, table$sent), length(circling$network$from))
  expect_output(print(found), "sends [0-9]+% to [1-5], [0-9]+% to [1-5]; keeps")
  expect_output(print(summary(found)), "a sender and a receiver")
  expect_true(igraph::is_directed(augment(found)))
  switched <- withr::with_seed(1, switch_labels(circling))
  expect_identical(epm_communities(switched, threads = 2), epm_communities(circling, threads = 1))
})

test_that("nodes that only lean to sending or receiving stay together", {
  withr::local_seed(1)
  arcs <- stats::runif(80^2) < 0.12 * outer(stats::rexp(80), stats::rexp(80))
  expect_identical(epm_communities(quick_fit(1 * (arcs & !diag(80)), directed = TRUE))$k, 1L)
})

test_that("an answered arc is one link, in communities and in modules", {
  graph <- cover_graph(list(1:8, 7:14, 20:27), 40, 0.9999, 0.02)
  fit <- suppressMessages(quick_fit(graph, directed = TRUE))
  modules <- epm_communities(fit, method = "modules")
  expect_setequal(modules$cover, list(1:8, 7:14, 20:27))
  expect_equal(modules$modules$density, rep(1, 3))
  expect_identical(modules$modules$edges, rep(56L, 3))
  back <- match_edges(fit$network, fit$network$to, fit$network$from)
  expect_identical(modules$edges$from_community[back], modules$edges$from_community)
})

test_that("a two-mode community holds both modes, which stay apart though their names collide", {
  found <- epm_communities(two_modes)
  expect_valid_communities(found, two_modes)
  expect_same_partition(found$membership, both_modes)
  expect_identical(tidy(found)$mode, rep(c("first", "second"), c(36, 24)))
  expect_identical(found$shares$mode == "second", found$shares$position > 36)
  expect_equal(
    tidy(found, "communities")[c("first", "second")], data.frame(first = rep(12, 3), second = 8)
  )
  expect_equal(subset(found$interactions, from == to)$rate, rep(0.72, 3), tolerance = 0.15)
  expect_output(print(found), "12 \\+ 8 nodes, support 1.00: n[0-9]+, .* \\| n[0-9]+")
  same <- outer(both_modes[1:36], both_modes[-(1:36)], "==")
  chance <- outer(rowSums(incidence), colSums(incidence)) / sum(incidence)
  expect_equal(glance(found)$modularity, sum((incidence - chance) * same) / sum(incidence))

  fewer <- epm_communities(two_modes, k = 2)
  expect_valid_communities(fewer, two_modes)
  expect_identical(fewer$sizes, c(40L, 20L))
  expect_same_partition(fewer$membership, stats::cutree(fewer$hierarchy, 2))
})

test_that("two-mode modules and raw components hold both modes", {
  modules <- epm_communities(two_modes, method = "modules")
  expect_same_partition(modules$membership, both_modes)
  dense <- vapply(modules$cover, function(x) mean(incidence[x[x <= 36], x[x > 36] - 36]), 0)
  expect_equal(modules$modules$density, dense)
  for (method in c("strength", "units")) {
    raw <- epm_communities(two_modes, method = method)
    expect_valid_communities(raw, two_modes)
    expect_true(all(mode_sizes(raw$cover[1:3], raw$network) > 0))
  }
})

test_that("positive weights decide where every pair is linked, in any unit", {
  block <- rep(1:3, each = 10)
  withr::local_seed(1)
  for (ratio in c(1.5, 1)) {
    weights <- stats::rgamma(900, 30) * ifelse(outer(block, block, "=="), ratio, 1) * 1e-6
    weights <- (weights + t(weights)) * (1 - diag(30))
    fit <- quick_fit(weights, family = "positive")
    found <- epm_communities(fit)
    expect_valid_communities(found, fit)
    expect_same_partition(found$membership, if (ratio > 1) block else rep(1, 30))
    expect_equal(sum(found$interactions$weight), sum(weights) / 2)
    expect_identical(tidy(found, "communities")$partner, seq_len(found$k))
  }
})

test_that("random small networks of every kind give valid results", {
  withr::local_seed(3)
  for (case in 1:24) {
    kind <- c("undirected", "directed", "two-mode")[case %% 3 + 1]
    size <- sample(3:14, 1) + c(0, kind == "two-mode")
    cells <- matrix(stats::rpois(prod(size), stats::runif(1)^2), size[1])
    cells[1, 2] <- 1
    if (kind == "undirected") cells <- cells + t(cells)
    n <- if (kind == "two-mode") sum(size) else size[1]
    fit <- suppressMessages(quick_fit(
      cells,
      model = sample(c("hgp", "gp"), 1), family = sample(c("binary", "count", "positive"), 1),
      directed = kind == "directed", bipartite = kind == "two-mode", iter = 10, seed = case,
      attributes = if (case > 12) data.frame(a = rep_len(c("x", "y", "x", NA), n))
    ))
    k <- sample(n, 1)
    expect_identical(epm_communities(fit, k = k)$k, k)
    expect_valid_communities(epm_communities(fit), fit)
    expect_valid_communities(epm_communities(fit, method = "strength"), fit)
    expect_output(print(epm_communities(fit, method = "modules")), "module")
  }
})

test_that("arrows go from senders to receivers", {
  skip_if_not_installed("ggplot2")
  found <- epm_communities(circling)
  picture <- plot(found, "communities")
  centres <- layers_of(picture, "GeomText")[[1]]
  nearest <- function(x, y) {
    max.col(-outer(x, centres$x, "-")^2 - outer(y, centres$y, "-")^2, "first")
  }
  shafts <- layers_of(picture, "GeomSegment")[[1]]
  heads <- layers_of(picture, "GeomPolygon")[[1]]
  tips <- heads[!duplicated(heads$group), ]
  group <- match(1:5, found$membership[16 * 1:5])
  steps <- (group[nearest(tips$x, tips$y)] - group[nearest(shafts$x, shafts$y)]) %% 5
  expect_equal(sort(steps), rep(1:2, each = 5))
  heads <- layers_of(plot(found), "GeomPolygon")[[1]]
  expect_equal(nrow(heads), 3 * length(circling$network$from))

  nodes <- node_order(found, found$network)
  shown <- cells_of(plot(found, "adjacency")) == "Edge"
  expect_equal(1 * shown, block_matrix(next_two, 16)[nodes, nodes])
  shown <- cells_of(plot(circling, "probability", order_by = found))
  expect_equal(shown, `diag<-`(predict(circling)[nodes, nodes], NaN), ignore_attr = TRUE)
  for (type in c("affiliation", "interaction")) expect_draws(plot(circling, type))
})

test_that("the incidence matrix is drawn in community order, and shared names say their mode", {
  skip_if_not_installed("ggplot2")
  found <- epm_communities(two_modes)
  nodes <- node_order(found, found$network)
  picture <- plot(two_modes, "incidence")
  expected <- incidence[nodes[nodes <= 36], nodes[nodes > 36] - 36]
  expect_equal(1 * (cells_of(picture) == "Edge"), expected, ignore_attr = TRUE)
  frames <- layers_of(picture, "GeomRect")[[1]]
  expect_equal(frames$xmax - frames$xmin, rep(8, 3))
  expect_identical(dim(cells_of(plot(two_modes, "probability", order_by = found))), c(36L, 24L))
  expect_identical(short_labels(found$network, c(1, 30, 37)), c("n1 (1st)", "n30", "n1 (2nd)"))
  expect_draws(plot(found))
})

test_that("the key of the communities' links shows whole edges", {
  skip_if_not_installed("ggplot2")
  scale <- link_scale(epm_communities(two_modes), 0.7, 5)
  expect_identical(scale$breaks, 1)
})
