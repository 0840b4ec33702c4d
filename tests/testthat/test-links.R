test_that("a small network's links are the best of all its unseen pairs", {
  fit <- quick_fit(missing = rbind(c(1, 2), c(5, 30)))
  scores <- scan_links(fit)
  links <- epm_links(fit, n = 20)
  expect_named(links, c("from", "to", "probability"))
  expect_identical(links$probability, sort(scores[upper.tri(scores)], decreasing = TRUE)[1:20])
  expect_identical(links$probability, predict(fit, links[1:2]))

  everything <- epm_links(fit, n = 1e9)
  expect_equal(nrow(everything), choose(34, 2) - 77)
  expect_true(all(c("1 2", "5 30") %in% paste(everything$from, everything$to)))
})

test_that("the search finds what a full scan finds, under each model", {
  for (model in names(epm_models)) {
    fit <- quick_fit(block_graph(), model = model)
    scores <- scan_links(fit)
    expect_lt(length(link_candidates(fit, 200L, NULL, 1L)$from), choose(302, 2) / 4)
    links <- epm_links(fit, n = 200, threads = 2)
    expect_identical(links$probability, scores[cbind(links$from, links$to)])
    expect_identical(anyDuplicated(pair_index(links$from, links$to)), 0L)
    expect_gte(link_recall(links, scores[upper.tri(scores)]), 0.99)
    expect_identical(epm_links(fit, n = 200, threads = 1), links)
  }
})

test_that("each of `nodes` gets its own best links, isolated nodes too", {
  for (model in names(epm_models)) {
    fit <- quick_fit(block_graph(), model = model)
    scores <- scan_links(fit)
    expect_lt(length(link_candidates(fit, 5L, 302:1, 1L)$from), 302^2 / 4)
    links <- epm_links(fit, n = 5, nodes = c(302:1, 7), threads = 2)
    expect_identical(links$from, rep(302:1, each = 5))
    expect_identical(links$probability, scores[cbind(links$from, links$to)])
    recall <- vapply(1:302, function(i) link_recall(links[links$from == i, ], scores[i, ]), 0)
    expect_gte(mean(recall), 0.98)
    expect_gte(min(recall[301:302]), 0.8)
    expect_identical(epm_links(fit, n = 5, nodes = 302:1, threads = 1), links)
  }
})

test_that("there are `n` rows even when few nodes share a component", {
  sparse <- igraph::make_graph(c(1, 2), n = 400, directed = FALSE)
  for (model in c("hgp", "agm")) {
    fit <- quick_fit(sparse, model = model)
    expect_identical(nrow(epm_links(fit, n = 5000)), 5000L)
    expect_identical(nrow(epm_links(fit, n = 10, nodes = 1:400)), 4000L)
  }
})

test_that("links are labelled by name, and there may be none", {
  fit <- quick_fit(data.frame(from = c("a", "{b}", "c"), to = c("{b}", "c", "d")))
  expect_setequal(epm_links(fit, nodes = "a")$to, c("c", "d"))
  expect_identical(nrow(epm_links(fit, nodes = character())), 0L)
  complete <- quick_fit(igraph::make_full_graph(5))
  none <- data.frame(from = integer(), to = integer(), probability = numeric())
  expect_identical(epm_links(complete), none)
  expect_identical(epm_links(complete, nodes = 2), none)
})

test_that("bad arguments are refused by name", {
  fit <- quick_fit()
  expect_error(epm_links(karate()), "`fit`", class = "epmnet_error")
  expect_error(epm_links(fit, n = 0), "`n`", class = "epmnet_error")
  expect_error(epm_links(fit, nodes = 35), "`nodes`.*35", class = "epmnet_error")
  withr::local_options(epmnet.memory = 1000)
  expect_error(epm_links(fit), "Lower `n`", class = "epmnet_error_memory")
})
