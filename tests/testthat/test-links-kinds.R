# Queries of directed, two-mode and positive fits, against dense formulas and full scans.

dense_ordered_rates <- function(draw) {
  phi <- dense_draw(draw)$phi
  lambda <- matrix(0, ncol(phi), ncol(phi))
  lambda[cbind(draw$interactions$first, draw$interactions$second)] <- draw$interactions$rate
  rows <- function(exposure) {
    ifelse(phi > 0, phi, draw$residual_shape / outer(draw$residual_rate, exposure, "+"))
  }
  sent <- rows(draw$exposure) %*% lambda %*% t(rows(draw$receiver_exposure))
  outer(draw$send, draw$receive) * (draw$background + sent)
}

# Both modes use the names a, b, c and so on.
colliding_matrix <- function() {
  graph <- kind_graph("two-mode")
  type <- igraph::V(graph)$type
  `dimnames<-`(as.matrix(graph[])[!type, type], list(letters[1:18], letters[18:1]))
}

test_that("ordered pairs are predicted by the dense formula, and fill the right matrix", {
  for (kind in ordered_kinds) {
    for (model in c("hgp", "gp")) {
      fit <- kind_fit(kind, model = model, missing = cbind(1, 14), control = epm_control(draws = 3))
      rates <- rowMeans(simplify2array(lapply(fit_draws(fit), dense_ordered_rates)), dims = 2)
      diag(rates) <- 0
      type <- fit$network[["type"]]
      expected <- if (is.null(type)) rates else rates[!type, type]
      expect_lt(max(abs(predict(fit, type = "rate") / expected - 1), na.rm = TRUE), 0.016)
      both_ways <- predict(fit, rbind(c(1, 14), c(14, 1)))
      expect_identical(both_ways[1] == both_ways[2], kind == "two-mode")
    }
  }
  expect_identical(predict(fit)["1", "14"], both_ways[1])
  expect_refused(predict(fit, cbind(1, 3)), "both are of the first mode")
  expect_refused(predict(fit, type = "weight"), "binary fit")
})

test_that("a directed fit knows which way a hidden arc goes", {
  graph <- kind_graph("directed")
  split <- epm_split(graph, seed = 1, directed = TRUE)
  hidden <- as.matrix(split$test[1:2])
  expect_equal(split$test$edge, as.matrix(graph[])[hidden])
  expect_equal(as.matrix(split$train[]), replace(as.matrix(graph[]), hidden, 0))
  fit <- kind_fit("directed", x = split$train, missing = split$missing, iter = 200)
  arcs <- hidden[split$test$edge == 1, ]
  expect_gt(mean(predict(fit, arcs) > predict(fit, arcs[, 2:1])), 0.8)
})

test_that("intervals and draws follow the order of a pair", {
  for (kind in ordered_kinds) {
    fit <- kind_fit(kind, iter = 200)
    all <- predict(fit, type = "rate", interval = "credible", level = 0.9)
    expect_equal(nrow(all), count_pairs(fit$network))
    expect_gt(mean(all$lower <= all$estimate & all$estimate <= all$upper), 0.9)
    drawn <- colMeans(as.array(fit, all[1:2], "rate"), dims = 2)
    expect_equal(unname(drawn), all$estimate, tolerance = 0.1)
  }
})

test_that("the expected weight is the mean of the model's weights", {
  draw <- list(amount_shape = 0.7, amount_rate = 2)
  rates <- c(0.05, 0.7, 30, 95, 105, 5000)
  for (power in c(1, 0.5, 0.2)) {
    network <- list(
      count = 3 * 36^(1 / power), amount_scale = c(unit = 3, power = power), amount_base = 0.4
    )
    curves <- weight_curves(list(draw), network)
    found <- cpp_apply_curves(c(rates, 1e-12, 0), curves$values, curves$start, curves$step)
    exact <- vapply(rates, function(rate) {
      units <- max(stats::qpois(1e-5, rate), 1):(stats::qpois(1 - 1e-5, rate) + 6)
      given <- vapply(amount_shapes(draw, units, network), function(shape) {
        ends <- stats::qgamma(c(1e-12, 1 - 1e-12), shape, 2)
        weighted <- function(x) amounts_as_weights(x, network) * stats::dgamma(x, shape, 2)
        stats::integrate(weighted, ends[1], ends[2])$value
      }, 0)
      sum(stats::dpois(units, rate) * given)
    }, 0)
    expect_lt(max(abs(found[1:6] / exact - 1)), 0.01)
    expect_equal(found[7:8] / 1e-12, c(mean_weight_given(1, draw, network), 0), tolerance = 1e-4)
  }
  expect_equal(found[6], network$count, tolerance = 1e-6)
})

test_that("weights are predicted and drawn in the unit of the data", {
  for (kind in c("undirected", ordered_kinds)) {
    for (family in c("count", "positive")) {
      fit <- kind_fit(kind, family, iter = 200)
      total <- sum(predict(fit, type = "weight")) / (1 + (kind == "undirected"))
      expect_equal(total, sum(fit$network$count), tolerance = 0.15)
      drawn <- vapply(simulate(fit, 20, seed = 1), function(g) sum(igraph::E(g)$weight), 0)
      expect_equal(mean(drawn), total, tolerance = 0.1)
    }
  }
  graph <- kind_graph("two-mode", "positive")
  igraph::E(graph)$weight <- igraph::E(graph)$weight / 1024
  rescaled <- kind_fit("two-mode", "positive", x = graph, iter = 200)
  expect_equal(predict(rescaled, type = "weight") * 1024, predict(fit, type = "weight"))
  interval <- predict(fit, cbind(1, 14), "weight", interval = "credible", level = 0.9)
  expect_true(interval$lower < interval$estimate && interval$estimate < interval$upper)
})

test_that("the search for links finds what a scan finds, for each kind", {
  for (kind in ordered_kinds) {
    graph <- kind_graph(kind, size = if (kind == "directed") 70 else 130, density = 0.1)
    fit <- kind_fit(kind, x = graph, iter = 30, chains = 1)
    nodes <- seq_len(fit$network$n)
    open <- all_non_edges(fit$network)
    scores <- pair_means(fit, open$from, open$to)
    expect_lt(length(link_candidates(fit, 100L, NULL, 1L)$from), length(scores) / 2)
    links <- epm_links(fit, 100)
    expect_true(all(paste(links$from, links$to) %in% paste(open$from, open$to)))
    expect_gte(link_recall(links, scores), 0.97)
    for (direction in c("out", "in")) {
      links <- epm_links(fit, 3, nodes, direction = direction)
      end <- if (kind == "directed" && direction == "in") "to" else "from"
      expect_identical(links[[end]], rep(nodes, each = 3))
      expect_identical(links$probability, predict(fit, links))
      recall <- vapply(nodes, function(i) {
        own <- open[[end]] == i | (kind == "two-mode" & open$to == i)
        link_recall(links[links[[end]] == i, ], scores[own])
      }, 0)
      expect_gte(mean(recall), 0.95)
    }
  }
})

test_that("modes stay apart where their names collide", {
  x <- colliding_matrix()
  fit <- kind_fit("two-mode", x = x)
  all <- predict(fit)
  expect_identical(dimnames(all), dimnames(x))
  for (nodes in list(NULL, list(first = "a", second = "a"))) {
    links <- epm_links(fit, 4, nodes)
    cells <- as.matrix(links[1:2])
    expect_identical(links$probability, all[cells])
    expect_identical(sum(x[cells]), 0)
  }
  expect_identical(links$asked, rep(c("from", "to"), each = 4))
  split <- epm_split(x, seed = 1, bipartite = TRUE)
  expect_equal(split$test$edge, x[as.matrix(split$test[1:2])])

  communities <- epm_communities(fit)
  expect_identical(
    tidy(fit, "nodes", communities = communities)$mode, rep(c("first", "second"), each = 18)
  )
  edges <- tidy(fit, "edges", communities = communities)
  expect_identical(edges$link_probability, all[as.matrix(edges[1:2])])
  shuffled <- igraph::permute(network_graph(fit$network), 36:1)
  augmented <- augment(fit, shuffled, communities = communities)
  expect_identical(igraph::V(augmented)$community, rev(unname(communities$membership)))
  expect_setequal(igraph::E(augmented)$link_probability, edges$link_probability)
})

test_that("tables give each arc its own results", {
  fit <- kind_fit("directed", "positive")
  communities <- epm_communities(fit)
  edges <- tidy(fit, "edges", communities = communities)
  expect_identical(edges$weight, fit$network$count)
  expect_identical(edges$expected_weight, predict(fit, edges, "weight"))
  expect_identical(edges$from_community, communities$edges$from_community)
  graph <- kind_graph("directed", "positive")
  augmented <- augment(fit, graph, communities = communities)
  expect_identical(igraph::E(augmented)$rate, predict(fit, igraph::as_edgelist(graph), "rate"))
  nodes <- tidy(fit, "nodes", communities = communities)
  expect_equal(nodes$in_degree, igraph::degree(graph, mode = "in"))
  expect_identical(glance(fit)$kind, "directed")
  expect_refused(augment(fit, kind_graph("undirected")), "`data` is undirected")
})

test_that("reasons follow the arcs", {
  arcs <- cbind(from = c(1, 3, 2, 1, 2, 5, 5, 2, 6, 2), to = c(3, 2, 3, 4, 4, 1, 2, 6, 1, 1))
  network <- as_network(arcs, directed = TRUE)
  found <- neighbour_reasons(network, list(from = 1L, to = 2L))
  expect_setequal(
    paste(found$neighbour, found$role),
    c("3 path", "3 common target", "4 common target", "5 common source", "6 return path")
  )
  fit <- kind_fit("directed", iter = 200, missing = cbind(14, 1))
  communities <- epm_communities(fit, k = 3)
  why <- epm_explain(fit, rbind(c(1, 14), c(fit$network$to[1], 1)), communities)
  expect_identical(why$links$reverse, c(NA, TRUE))
  first <- why$communities[1, ]
  homes <- unname(communities$membership[c(1, 14)])
  expect_identical(c(first$from_community, first$to_community), homes)
  expect_equal(as.vector(rowsum(why$communities$share, why$communities$link)), c(1, 1))
  expect_output(print(why), "1 -> 14.*from . to .*Reverse arc: +unknown")
})

test_that("reasons across two modes are the paths of three steps", {
  x <- colliding_matrix()
  fit <- kind_fit("two-mode", x = x)
  why <- epm_explain(fit, epm_links(fit, 1))
  paths <- x * outer(x[, why$links$to], x[why$links$from, ]) / sqrt(outer(rowSums(x), colSums(x)))
  paths[is.na(paths)] <- 0
  for (role in c("like from", "like to")) {
    own <- why$neighbours[why$neighbours$role == role, ]
    expected <- (if (role == "like from") rowSums else colSums)(paths) / sum(paths) / 2
    expect_equal(own$share, unname(expected[own$neighbour]))
  }
  expect_equal(sum(why$neighbours$share), 1)
  expect_output(print(why), "Like the first.*Like the second")
})

test_that("the predictive check measures what suits each kind", {
  graph <- kind_graph("directed")
  totals <- measure_network(as_network(graph, directed = TRUE), 1:36)$totals
  expect_equal(totals[["reciprocity"]], igraph::reciprocity(graph))
  # Versions of igraph differ on arcs that go both ways, so this counts paths itself.
  arcs <- as.matrix(igraph::as_adjacency_matrix(graph))
  linked <- (arcs + t(arcs) > 0) & row(arcs) != col(arcs)
  paths <- linked %*% linked
  expect_equal(totals[["transitivity"]], sum(paths[linked]) / (sum(paths) - sum(diag(paths))))
  expect_equal(totals[["mean_distance"]], igraph::mean_distance(graph))
  # Two rows by three columns hold three four-cycles, and every path closes.
  complete <- measure_network(as_network(matrix(1, 2, 3), bipartite = TRUE), 1:5)$totals
  expect_equal(unname(complete[c("four_cycles_a_node", "closure")]), c(3 * 4 / 5, 1))

  for (kind in ordered_kinds) {
    fit <- kind_fit(kind, "positive", missing = cbind(1, 14), iter = 200)
    check <- epm_check(fit, 10, level = 0.8, seed = 1)
    rows <- check$statistics[check$statistics$statistic %in% c("edges", "total_weight"), ]
    expect_equal(rows$mean / rows$observed, c(1, 1), tolerance = 0.25)
    medians <- check$statistics[check$statistics$statistic == "median_weight", ]
    expect_identical(medians$observed, stats::median(fit$network$count))
    degree <- if (kind == "directed") "in_degree" else "second_degree"
    expect_true(degree %in% check$distributions$statistic)
  }
})

test_that("evaluation takes each kind, and refuses the models that do not", {
  for (kind in ordered_kinds) {
    evaluate <- function(models, ...) {
      suppressWarnings(epm_evaluate(
        kind_graph(kind, "positive"), models, 1, ...,
        family = "positive", seed = 1, directed = kind == "directed", bipartite = kind == "two-mode"
      ))
    }
    result <- evaluate(c("hgp", "resource_allocation"), iter = 200, chains = 1)
    expect_gt(result$auc_roc[1], 0.75)
    expect_refused(evaluate("irm"), paste("cannot take a", kind))
    expect_refused(evaluate("agm"), "agm|AGM")
  }
  expect_gt(result$auc_roc[2], 0.7)
  expect_refused(epm_baseline(karate(), directed = TRUE), "cannot take a directed")
  expect_refused(epm_baseline(unname(colliding_matrix()[, 1:9])), "cannot take a two-mode")
})

test_that("an evaluation gives attributes to the models that ask for them", {
  phi <- diag(4)[rep(1:4, each = 30), ]
  graph <- epm_simulate(phi = phi, r = 0.06, seed = 1)
  graph <- igraph::set_vertex_attr(graph, "team", value = rep(letters[1:4], each = 30))
  evaluate <- function(...) {
    scores <- suppressWarnings(
      epm_evaluate(graph, ..., splits = 5, iter = 100, chains = 1, seed = 1)
    )
    # One split tests about ten edges.
    as.vector(tapply(scores$auc_roc, match(scores$model, scores$model), mean))
  }
  apart <- evaluate(list("gp", with = list("gp", attributes = "team")))
  expect_gt(apart[2], apart[1] + 0.05)
  shared <- evaluate(list("gp", without = list("gp", attributes = NULL)), attributes = "team")
  expect_identical(shared, rev(apart))
})

test_that("a complete graph's expected weights follow its groups", {
  same <- outer(rep(1:3, each = 12), rep(1:3, each = 12), "==")
  weights <- withr::with_seed(1, stats::rgamma(36^2, 2)) * (1 + 2 * same) * upper.tri(same)
  fit <- quick_fit(weights + t(weights), family = "positive", iter = 100)
  expected <- predict(fit, type = "weight")
  expect_gt(mean(expected[same & upper.tri(same)]) / mean(expected[!same]), 1.8)
})
