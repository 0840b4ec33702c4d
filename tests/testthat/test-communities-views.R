# One column of `groups` a slice. A node of group 0 has no edge.
planted_slices <- function(groups, degree = 6, mixing = 0.1) {
  n <- nrow(groups)
  do.call(rbind, lapply(seq_len(ncol(groups)), function(time) {
    group <- groups[, time]
    pick <- function(nodes, size) nodes[sample.int(length(nodes), size, TRUE)]
    from <- pick(which(group > 0), sum(group > 0) * degree / 2)
    to <- vapply(group[from], function(own) pick(which(group == own), 1), 0L)
    anywhere <- runif(length(to)) < mixing
    to[anywhere] <- pick(which(group > 0), sum(anywhere))
    data.frame(from = factor(from, 1:n), to = factor(to, 1:n), time)
  }))
}

short_fit <- function(...) {
  network <- suppressMessages(epm_network(..., regimes = if ("time" %in% ...names()) 2))
  epm_fit(network, iter = 10, chains = 1, seed = 1, control = epm_control(draws = 4))
}
halves <- function(before, after, slices = 10) cbind(before, after)[, rep(1:2, each = slices / 2)]
four <- rep(1:4, each = 40)

test_that("nodes that move are followed through slices too sparse to read alone", {
  withr::local_seed(1)
  moved <- sample(160, 32)
  groups <- halves(four, replace(four, moved, (four[moved] + sample(0:2, 32, TRUE)) %% 4 + 1), 20)
  fit <- short_fit(planted_slices(groups, degree = 1.5, mixing = 0.2), time = "time")
  found <- epm_communities(fit)
  expect_gt(epm_compare(c(found$tracks), c(groups))$ami, 0.9)
  expect_gt(mean(as.character(moved) %in% found$movers$node[found$movers$time == 11]), 0.8)
  expect_equal(nrow(found$events), 0)
  expect_output(print(found), "Over 20 slices: [0-9]+ moves")
  late <- check_communities(epm_communities(fit, time = 20))
  expect_equal(late$membership, found$tracks[, 20])
  expect_equal(late$k, found$k)
})

test_that("a network that does not change has no event and no mover", {
  withr::local_seed(1)
  for (mixing in c(0.3, 1)) {
    edges <- planted_slices(halves(four, four), degree = 3, mixing = mixing)
    found <- epm_communities(short_fit(edges, time = "time"))
    expect_equal(c(nrow(found$events), nrow(found$movers)), c(0, 0))
  }
})

test_that("lasting ties are no moves, and an absence is no death", {
  graph <- epm_simulate(
    phi = diag(3)[rep(1:3, 20), ], lambda = diag(0.04, 3) + 0.004, time = 12, echo_time = 2.5,
    seed = 1
  )
  absent <- expand.grid(node = seq(1, 60, 3), time = c(1, 7, 8))
  found <- epm_communities(short_fit(graph, time = "time", absent = absent))
  expect_equal(c(found$k, nrow(found$events), nrow(found$movers)), c(3, 0, 0))
  expect_equal(sum(found$activity$size == 0), 3)
})

test_that("a node that is in the wrong group all along does not move", {
  cliques <- igraph::as_data_frame(igraph::make_full_graph(8) + igraph::make_full_graph(8))
  ties <- merge(cliques, data.frame(time = 1:4))
  network <- suppressMessages(epm_network(ties, time = "time"))
  parts <- list(groups = rep(1:2, c(9, 7)), joined = matrix(1:2, 2, 4))
  tracks <- follow_nodes(network, network$ties, parts, 1L)
  expect_equal(tracks$community, matrix(parts$groups, 16, 4))
  expect_lt(tracks$probability[9, 1], 0.1)
})

test_that("a sign that is seen again is not more evidence", {
  ties <- data.frame(from = 1:8, to = 9:16, sign = c(1, 1, 1, -1, 1, -1, -1, -1))
  ties <- cbind(ties, time = rep(1:20, each = 8))
  network <- suppressMessages(epm_network(ties, time = "time", sign = "sign"))
  table <- alliance_table(network, network$ties, rep(1:2, each = 4, times = 2), NULL)
  expect_equal(table$positive, c(60, 20))
  expect_equal(table$stance, c("neutral", "neutral"))
})

test_that("births, deaths, merges and splits are told apart, and drawn", {
  withr::local_seed(1)
  size <- 25
  groups <- halves(
    rep(c(1, 2, 3, 3, 5, 0, 7), each = size), rep(c(1, 1, 3, 4, 0, 6, 7), each = size)
  )
  edges <- planted_slices(groups, mixing = 0.05)
  found <- epm_communities(short_fit(edges, time = "time"))
  expect_setequal(found$events$event, c("birth", "death", "merge", "split"))
  expect_equal(found$events$time, rep(6, 4))
  group_of <- function(event) {
    community <- found$events$community[found$events$event == event]
    ceiling(median(which(rowSums(found$tracks == community) > 0)) / size)
  }
  expect_equal(c(group_of("death"), group_of("birth")), c(5, 6))
  expect_true(group_of("merge") %in% 1:2 && group_of("split") %in% 3:4)
  expect_equal(sum(found$movers$cause == "merge"), size)
  expect_equal(sum(found$activity$edges + found$activity$leaving / 2), count_ties(found$network))
  skip_if_not_installed("ggplot2")
  blocks <- ggplot2::layer_data(plot(found, "alluvial"), 2)
  expect_equal(sum(blocks$ymax - blocks$ymin), length(groups))
})

test_that("layers have their own active communities, and resemble those with the same", {
  withr::local_seed(1)
  edges <- planted_slices(cbind(four, four, four * (four < 3), sample(four)), degree = 10)
  edges <- rbind(edges[edges$time < 4, ], transform(edges[edges$time == 4, ], to = sample(to)))
  edges$layer <- c("a", "b", "half", "noise")[edges$time]
  fit <- short_fit(edges[-3], layer = "layer")
  found <- epm_communities(fit)
  active <- subset(found$activity, active & community <= 4)
  expect_equal(c(table(active$layer)), c(a = 4, b = 4, half = 2))
  alike <- found$similarity
  expect_gt(alike$structure[alike$a == "a" & alike$b == "b"], 0.95)
  expect_equal(subset(found$activity, layer == "b")$size[1:4], found$sizes)
  expect_length(unique(epm_communities(fit, layer = "noise")$membership), 1)
})

test_that("factions are opposed, and shuffled signs take no stance", {
  withr::local_seed(1)
  edges <- igraph::as_data_frame(igraph::sample_gnp(60, 0.4))
  edges$sign <- ifelse((edges$from > 30) == (edges$to > 30), 1, -1)
  found <- epm_communities(short_fit(edges, sign = "sign"))
  expect_equal(found$alliances$stance, c("allied", "opposed", "allied"))
  edges$sign <- sample(edges$sign)
  expect_equal(epm_communities(short_fit(edges, sign = "sign"))$alliances$stance, "neutral")
})

test_that("a network of enemies alone has communities, with none active", {
  ties <- data.frame(from = 1:6, to = rep(7:12, 2), place = rep(1:3, 4), sign = -1)
  for (place in c("layer", "time")) {
    fit <- do.call(short_fit, c(list(ties, sign = "sign"), stats::setNames("place", place)))
    expect_false(any(epm_communities(fit)$activity$active))
  }
})

test_that("a slice with no edge has communities too, and what has no view is refused", {
  withr::local_seed(1)
  edges <- planted_slices(matrix(rep(1:2, each = 15), 30, 3))
  fit <- short_fit(edges[edges$time != 2, ], time = "time")
  empty <- epm_communities(fit, time = 2)
  expect_equal(empty$membership, epm_communities(fit)$membership)
  expect_output(print(empty), "communities")
  refused <- function(expr, text) expect_error(expr, text, class = "epmnet_error")
  refused(epm_communities(fit, time = 4), "in no slice")
  refused(epm_communities(fit, layer = "a"), "has no layers")
  refused(epm_communities(fit, method = "modules", time = 1), "merged")
  skip_if_not_installed("ggplot2")
  refused(plot(empty, "alluvial"), "all slices")
})
