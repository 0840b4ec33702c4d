# Equal groups. A `signal` of 1 is the limit of detection.
weak_groups <- function(n, groups, degree, signal) {
  gap <- sqrt(signal * groups^2 * degree)
  chance <- (degree - gap / groups + diag(gap, groups)) / n
  withr::local_seed(1)
  group <- rep(seq_len(groups), each = n / groups)
  edge <- upper.tri(diag(n)) & stats::runif(n^2) < chance[group, group]
  igraph::make_graph(t(which(edge, arr.ind = TRUE)), n = n, directed = FALSE)
}

groups_of <- function(x, ..., k = NULL, method = "merged") {
  epm_communities(suppressMessages(quick_fit(x, iter = 4, chains = 1, ...)), k, method)
}

test_that("weak groups are found without their number, and their probabilities are calibrated", {
  truth <- rep(1:4, each = 500)
  found <- groups_of(weak_groups(2000, 4, 8, 1.7))
  expect_identical(dim(found$levels), c(2000L, 1L))
  expect_identical(found$k, 4L)
  expect_gt(igraph::compare(found$membership, truth, "nmi"), 0.35)
  meant <- max.col(table(found$membership, truth), "first")
  shares <- found$shares[found$shares$probability > 0, ]
  error <- shares$probability - (meant[shares$community] == truth[shares$position])
  bins <- cut(shares$probability, c(0, 0.2, 0.5, 0.8, 1))
  expect_gt(min(table(bins)), 300)
  expect_lt(max(abs(tapply(error, bins, mean))), 0.05)
  expect_output(print(summary(found)), "They are partly firm")
})

test_that("networks without groups have none, whatever their weights or degrees", {
  withr::local_seed(1)
  graph <- igraph::sample_gnm(200, 1000)
  weighted <- function(weight) igraph::set_edge_attr(graph, "weight", value = weight)
  strength <- stats::rlnorm(40)
  complete <- outer(strength, strength) * stats::rlnorm(1600, sd = 0.5) * upper.tri(diag(40))
  activity <- function() 1 / stats::runif(200)^0.9
  arcs <- 1 * (stats::rpois(200^2, outer(activity(), activity()) / 400) > 0 & !diag(200))
  cases <- list(
    list(weighted(stats::rlnorm(1000, sd = 2)), family = "positive"),
    list(weighted(1 + stats::rgeom(1000, 0.1)), family = "count"),
    list(complete + t(complete), family = "positive"), list(arcs, directed = TRUE),
    list(igraph::sample_pa(200, directed = FALSE))
  )
  for (case in cases) {
    found <- do.call(groups_of, case)
    expect_true(all(found$levels == 1))
    expect_output(print(found), "No groups")
    expect_length(do.call(groups_of, c(case, method = "modules"))$cover, 0)
  }
})

test_that("a forced cut of a random graph is not sure of anything", {
  forced <- groups_of(withr::with_seed(1, igraph::sample_gnm(200, 1000)), k = 3)
  expect_lte(max(forced$shares$probability, forced$support), 0.5)
  expect_output(print(forced), "this cut is arbitrary")
})

test_that("unrelated weights and one huge weight leave clear groups alone", {
  graph <- partner_graph(1:4, size = 30, inside = 0.3)
  edges <- igraph::ecount(graph)
  unrelated <- withr::with_seed(1, stats::rlnorm(edges, sd = 2))
  for (weight in list(unrelated, c(1000, rep(1, edges - 1)))) {
    found <- groups_of(igraph::set_edge_attr(graph, "weight", value = weight), family = "positive")
    expect_same_partition(found$membership, rep(1:4, each = 30))
  }
})

test_that("planted levels are each found, nest, and can be asked for", {
  sets <- function(count) unname(split(1:432, rep(seq_len(count), each = 432 / count)))
  inside <- rep(c(0.02, 0.15, 0.9), c(3, 12, 48))
  fit <- quick_fit(cover_graph(c(sets(3), sets(12), sets(48)), 432, inside, 0.002), iter = 4)
  found <- epm_communities(fit)
  expect_identical(apply(found$levels, 2, max), c(3L, 12L, 48L))
  for (depth in c(1, 3)) {
    level <- epm_communities(fit, depth = depth)
    expect_valid_communities(level, fit)
    expect_identical(level$membership, level$levels[, depth])
    expect_same_partition(level$membership, found$levels[, depth])
    expect_gt(igraph::compare(level$membership, rep(1:level$k, each = 432 / level$k), "nmi"), 0.99)
    expect_lt(glance(level)$overlapping, 3)
  }
  expect_same_partition(stats::cutree(found$hierarchy, 12), rep(1:12, each = 36))
  expect_output(print(found), "3 levels, with 3, then 12, then 48 communities")
  expect_refused(epm_communities(fit, depth = 4), "`depth` must be at most 3")
  expect_refused(epm_communities(fit, k = 2, depth = 1), "`depth` must be NULL")
})

test_that("k finds hubs with their followers", {
  hubs <- igraph::add_edges(igraph::make_full_graph(4) + 240, rbind(rep(1:4, 60), 5:244))
  expect_same_partition(groups_of(hubs, k = 4)$membership, rep(1:4, 61))
})

test_that("ranks that each send to all below are told apart", {
  ranks <- block_matrix(0.4 * upper.tri(diag(4)) + diag(0.2, 4), 25)
  expect_same_partition(groups_of(ranks, directed = TRUE)$membership, rep(1:4, each = 25))
})

test_that("directed groups and sides have no cap", {
  ring <- block_matrix(0.6 * diag(60)[c(2:60, 1), ], 10)
  expect_same_partition(groups_of(ring, directed = TRUE)$membership, rep(1:60, each = 10))
  sides <- igraph::make_graph(t(which(
    block_matrix(0.7 - diag(0.7, 10), 14) * upper.tri(diag(140)) > 0,
    arr.ind = TRUE
  )), directed = FALSE)
  expect_same_partition(groups_of(sides)$membership, rep(1:10, each = 14))
})

test_that("thin overlaps are found", {
  ring <- lapply(0:5, function(group) sort((40L * group + 0:49) %% 240L + 1L))
  expect_setequal(groups_of(cover_graph(ring, 240, 0.3))$cover, ring)
})

test_that("a missing block does not divide a community", {
  hidden <- as.matrix(expand.grid(1:20, 21:40))
  found <- groups_of(partner_graph(1:2, size = 40, outside = 0.02), missing = hidden)
  expect_same_partition(found$membership, rep(1:2, each = 40))
})

test_that("missing pairs that are too many to follow count as unlinked, with a message", {
  graph <- withr::with_seed(1, igraph::sample_sbm(1000, diag(0.08, 5) + 0.001, rep(200, 5)))
  split <- epm_split(graph, 0.6, "pairs", seed = 1)
  expect_message(found <- groups_of(split$train, missing = split$missing), "as unlinked")
  expect_gt(epm_compare(found, rep(1:5, each = 200))$ami, 0.95)
})

test_that("a directed network with half its arcs missing has no modules by chance", {
  arcs <- withr::with_seed(1, matrix(sample(c(0, 1, NA), 900, TRUE, c(1, 1, 2)), 30))
  expect_length(groups_of(arcs * !diag(30), directed = TRUE, method = "modules")$cover, 0)
})

test_that("hubs with many kinds of link and many missing pairs keep finite activities", {
  skip_if_not_installed("igraphdata")
  flights <- get(utils::data("USairports", package = "igraphdata", envir = environment()))
  flights <- igraph::upgrade_graph(flights)
  graph <- igraph::make_graph(t(igraph::as_edgelist(flights, names = FALSE)))
  igraph::E(graph)$weight <- igraph::E(flights)$Passengers
  split <- suppressMessages(epm_split(graph, 0.1, seed = 1, family = "positive", directed = TRUE))
  found <- groups_of(split$train, family = "positive", directed = TRUE, missing = split$missing)
  expect_true(is.finite(found$firmness$evidence))
  alaska <- endsWith(igraph::V(flights)$City, "AK")
  placed <- found$membership %in% which(tapply(alaska, found$membership, mean) > 0.5)
  expect_gt(mean(placed == alaska), 0.9)
})

test_that("a search in waves gives one result on any number of threads", {
  truth <- rep(1:100, each = 50)
  graph <- withr::with_seed(1, igraph::sample_sbm(5000, diag(0.2, 100) + 0.0003, rep(50, 100)))
  fits <- lapply(1:2, function(threads) quick_fit(graph, iter = 2, chains = 1, threads = threads))
  expect_identical(fits[[1]], fits[[2]])
  expect_gt(epm_compare(epm_communities(fits[[1]]), truth)$ami, 0.99)
})

test_that("a long search shows the time taken", {
  withr::local_options(cli.progress_show_after = 0, cli.dynamic = FALSE)
  fit <- quick_fit(weak_groups(1000, 2, 5, 2), iter = 2, chains = 1)
  wait_until(function() cli::`__cli_update_due`)
  messages <- capture_messages(epm_communities(fit, progress = TRUE))
  expect_match(messages, "Finding communities", all = FALSE)
  expect_refused(epm_communities(fit, progress = NA), "`progress`")
})

test_that("the printout names a core, and sides, and leaves out nodes with no edge", {
  core <- cover_graph(list(1:20), 100, 0.8, 0.04)
  expect_output(print(groups_of(core)), "core.*periphery")
  expect_output(print(groups_of(partner_graph(2:1))), "1 and 2 are two sides")
  expect_output(print(groups_of(igraph::make_full_graph(5) + 3)), "1  5 nodes")
})

test_that("a fit's summary says how firm its communities are", {
  fit <- quick_fit(partner_graph(1:3))
  expect_output(print(summary(fit)), "Communities: 3. They are firm")
  expect_null(summary(fit, communities = FALSE)$communities)
})
