# Two groups of 15 at work, which cut across two at play.
crossing_layers <- function() {
  withr::local_seed(1)
  pairs <- expand.grid(from = 1:30, to = 1:30)
  pairs <- pairs[pairs$from < pairs$to, ]
  draw <- function(group, layer) {
    chance <- ifelse(group[pairs$from] == group[pairs$to], 0.5, 0.02)
    cbind(pairs[runif(nrow(pairs)) < chance, ], layer)
  }
  rbind(draw(rep(1:2, each = 15), "work"), draw(rep(1:2, 15), "play"))
}

random_events <- function(n = 12, size = 150) {
  withr::local_seed(2)
  events <- data.frame(
    from = sample(n, size, TRUE), to = sample(n, size, TRUE),
    layer = sample(c("a", "b"), size, TRUE),
    time = sample(3, size, TRUE), sign = sample(c(1, 1, -1), size, TRUE),
    weight = rpois(size, 1) + 1
  )
  events[events$from != events$to, ]
}

tied_fit <- function(x, ..., iter = 40, chains = 1) {
  suppressWarnings(epm_fit(
    x, ...,
    iter = iter, chains = chains, seed = 1, control = epm_control(draws = 10)
  ))
}

every_kind <- function(...) {
  suppressMessages(epm_network(random_events(), layer = "layer", time = "time", sign = "sign", ...))
}

test_that("each layer has rates of its own, and a pair missing in one is seen in the other", {
  edges <- crossing_layers()
  hidden <- edges[edges$layer == "work", ][1:10, ]
  fit <- tied_fit(epm_network(edges, layer = "layer"), missing = hidden, iter = 300, chains = 4)
  expect_equal(nrow(as.data.frame(fit$network)), nrow(edges) - 10)
  halves <- outer(1:30 > 15, 1:30 > 15, "==")
  odds <- outer(1:30 %% 2, 1:30 %% 2, "==")
  contrast <- function(p) mean(p[halves & !odds]) / mean(p[odds & !halves])
  expect_gt(contrast(predict(fit, layer = "work")), 4)
  expect_lt(contrast(predict(fit, layer = "play")), 1 / 4)
  both <- data.frame(from = 1, to = 2, layer = c("work", "play"))
  each <- c(predict(fit, 1:2, layer = "work"), predict(fit, 1:2, layer = "play"))
  expect_equal(predict(fit, both), each)
  expect_equal(predict(fit, both[1:2], layer = both$layer), each)
  expect_output(print(fit), "Layers: +play")
})

test_that("a pair's state in another layer counts, whichever layer comes first", {
  withr::local_seed(1)
  edges <- igraph::as_data_frame(igraph::sample_gnm(60, 200))
  others <- igraph::as_data_frame(igraph::complementer(new_graph(60, NULL, edges$from, edges$to)))
  test <- rbind(edges[1:20, ], others[sample(nrow(others), 100), ])
  for (layer in c("a", "b")) {
    fit <- tied_fit(
      epm_network(list(a = edges, b = edges)), missing = cbind(test, layer), iter = 100
    )
    expect_gt(auc_roc(predict(fit, test, layer = layer), 1:120 <= 20), 0.97)
  }
})

test_that("the next slice is foretold by a pair's recent past", {
  withr::local_seed(1)
  pairs <- igraph::as_data_frame(igraph::sample_gnm(50, 120))
  old <- pairs[c(TRUE, FALSE), ]
  new <- pairs[c(FALSE, TRUE), ]
  fit <- tied_fit(epm_network(rep(list(old, new), each = 4), time = TRUE), iter = 100)
  expect_gt(min(predict(fit, new)), max(predict(fit, old)))
  expect_gt(min(predict(fit, old, time = 3)), max(predict(fit, new, time = 3)))
  expect_equal(predict(fit, new), predict(fit, new, time = 9))
  links <- epm_links(fit, nrow(new))
  expect_setequal(paste(links$from, links$to), paste(new$from, new$to))
})

test_that("signs are predicted from factions", {
  withr::local_seed(1)
  edges <- igraph::as_data_frame(igraph::sample_gnp(40, 0.4))
  edges$sign <- ifelse((edges$from > 20) == (edges$to > 20), 1, -1)
  test <- edges[sample(nrow(edges), 40), ]
  fit <- tied_fit(epm_network(edges, sign = "sign"), missing = test, iter = 400)
  expect_gt(mean((predict(fit, test, type = "sign") > 0.5) == (test$sign > 0)), 0.9)
})

test_that("all three combine with every kind, and every query takes them", {
  absent <- data.frame(node = 3, time = 2)
  networks <- list(
    every_kind(family = "count", absent = absent, attributes = data.frame(x = rep(c("u", "v"), 6))),
    every_kind(directed = TRUE, family = "positive", absent = absent),
    every_kind(bipartite = TRUE)
  )
  for (network in networks) {
    fit <- tied_fit(network)
    expect_identical(epm_continue(tied_fit(network, iter = 30, burnin = 20), 10), fit)
    links <- epm_links(fit, 5, layer = "a", time = 2)
    expect_equal(links$probability, predict(fit, links, layer = "a", time = 2))
    seen <- subset(as.data.frame(network), layer == "a" & time == 2)
    expect_false(any(paste(links$from, links$to) %in% paste(seen$from, seen$to)))
    for (type in c("probability", "rate", "sign", if (fit$family != "binary") "weight")) {
      spread <- suppressMessages(predict(fit, seen, type = type, interval = "credible"))
      expect_equal(spread$estimate, predict(fit, seen, type = type))
      expect_true(all(spread$lower <= spread$upper & spread$estimate > 0))
    }
    why <- epm_explain(fit, seen[1:3, ], layer = "a", time = 3)
    expect_equal(as.vector(rowsum(why$communities$share, why$communities$link)), rep(1, 3))
    expect_output(print(why), "Own edges: +[1-9]")
    drawn <- simulate(fit, 1, seed = 1)[[1]]
    expect_setequal(igraph::edge_attr_names(drawn), names(seen)[-(1:2)])
    expect_identical(
      igraph::as_data_frame(drawn), igraph::as_data_frame(simulate(fit, 1, seed = 1)[[1]])
    )
  }
})

test_that("an absent node is given no link, and none is drawn for it", {
  fit <- tied_fit(every_kind(absent = data.frame(node = 3, time = 2)))
  expect_false("3" %in% unlist(epm_links(fit, 66, time = 2)[1:2]))
  expect_true("3" %in% unlist(epm_links(fit, 66)[1:2]))
  drawn <- do.call(rbind, lapply(simulate(fit, 3, seed = 1), igraph::as_data_frame))
  expect_setequal(drawn$time[drawn$from == "3" | drawn$to == "3"], c(1, 3))
})

test_that("drawn networks have the persistence and the overlap of the data", {
  withr::local_seed(1)
  pairs <- igraph::as_data_frame(igraph::sample_gnm(40, 90))
  slices <- lapply(1:4, function(time) cbind(pairs[runif(90) < 0.8, ], time))
  edges <- do.call(rbind, slices)
  edges <- rbind(cbind(edges, layer = "a"), cbind(edges[runif(nrow(edges)) < 0.5, ], layer = "b"))
  fit <- tied_fit(epm_network(edges, layer = "layer", time = "time"), iter = 200)
  found <- suppressMessages(epm_check(fit, nsim = 8, seed = 1))$statistics
  found <- found[match(c("ties", "overlap", "persistence"), found$statistic), ]
  expect_equal(found$mean, found$observed, tolerance = 0.15)
  expect_lt(max(abs(found$mean - found$observed)[2:3]), 0.15)
})

test_that("the search for links finds those that scoring every pair does", {
  withr::local_seed(1)
  slices <- lapply(1:2, function(time) {
    igraph::sample_sbm(260, diag(0.2, 13), rep(20, 13), directed = TRUE)
  })
  fit <- tied_fit(epm_network(slices, directed = TRUE, time = TRUE))
  all <- predict(fit)
  expect_equal(epm_links(fit, 10)$probability, sort(all, TRUE)[1:10])
  inward <- epm_links(fit, 1, nodes = 1:130, direction = "in")
  expect_equal(inward$probability, apply(all[, 1:130], 2, max))
})

test_that("one seed gives one fit on any number of threads, through a checkpoint", {
  path <- withr::local_tempfile()
  control <- epm_control(node_step = "batched", draws = 3, checkpoint = path, checkpoint_every = 0)
  run <- function(threads) {
    epm_fit(every_kind(), iter = 6, chains = 1, seed = 1, threads = threads, control = control)
  }
  expect_identical(run(1), run(2))
  expect_equal(epm_continue(path, 2)$iter, 8)
})

test_that("what a fit cannot answer is refused", {
  fit <- tied_fit(every_kind(), iter = 4)
  plain <- quick_fit()
  refused <- function(expr, text) expect_error(expr, text, class = "epmnet_error")
  refused(predict(fit, 1:2, layer = "c"), "unknown layer \"c\".*\"a\", \"b\"")
  refused(predict(fit, 1:2, time = 0), "in no slice")
  refused(predict(fit, 1:2, layer = c("a", "b")), "one for each pair")
  refused(epm_links(fit, layer = c("a", "b")), "one layer")
  refused(predict(plain, 1:2, layer = "a"), "has no layers")
  refused(epm_links(plain, time = 1), "has no times")
  refused(predict(plain, 1:2, type = "sign"), "has no signs")
  refused(epm_fit(every_kind(), model = "agm"), "layers, time or signs")
  refused(epm_fit(every_kind(), family = "count"), "described as binary")
  refused(epm_fit(every_kind(), directed = TRUE), "described as undirected")
  refused(epm_baseline(every_kind()), "layers, time or signs")
  traits <- data.frame(x = rep(c("u", "v"), 6))
  refused(
    epm_place(tied_fit(every_kind(attributes = traits), iter = 4), traits), "layers, time or signs"
  )
  damaged <- fit
  damaged$chains[[1]]$draws[[1]]$strands[[2]]$regimes[[1]]$send <- 1
  refused(predict(damaged, 1:2), "damaged")
  damaged$chains[[1]]$state$strands[[4]] <- NULL
  refused(epm_continue(damaged, 1), "damaged")
  fit$network$ties$layer[1] <- 3L
  refused(predict(fit, 1:2), "damaged")
})
