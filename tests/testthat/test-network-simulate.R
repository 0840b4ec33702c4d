adjacency_of <- function(graph) {
  edges <- igraph::as_edgelist(graph, names = FALSE)
  counts <- matrix(0, igraph::vcount(graph), igraph::vcount(graph))
  counts[edges] <- igraph::edge_attr(graph, "weight") %||% 1
  counts[upper.tri(counts)]
}

rates_of <- function(phi, lambda, epsilon = 0) {
  rates <- as.matrix(phi %*% lambda %*% Matrix::t(phi)) + epsilon
  rates[upper.tri(rates)]
}

# Many disjoint copies of one small model, drawn as one network: one row of counts a copy.
draw_copies <- function(phi, lambda, copies, family) {
  repeated <- function(x) Matrix::kronecker(Matrix::Diagonal(copies), as_sparse(x))
  graph <- epm_simulate(phi = repeated(phi), lambda = repeated(lambda), family = family, seed = 1)
  ends <- igraph::as_edgelist(graph) - 1
  n <- nrow(phi)
  testthat::expect_equal(ends[, 1] %/% n, ends[, 2] %/% n)
  counts <- matrix(0, copies, n * n)
  counts[cbind(ends[, 1] %/% n + 1, ends[, 1] %% n + n * ends[, 2] %% n + 1)] <-
    igraph::edge_attr(graph, "weight") %||% 1
  counts[, upper.tri(diag(n))]
}

test_that("pairs follow their Poisson laws, independently, at low and high rates", {
  phi <- matrix(cpp_random("gamma", 7 * 4, 1, a = 0.7), 7)
  lambda <- crossprod(matrix(cpp_random("uniform", 16, 2), 4))
  copies <- 8000
  # The lowest scale finds units level by level, the highest sums over components first.
  for (scale in c(0.003, 0.02, 1)) {
    rate <- rates_of(phi, scale * lambda)
    chance <- -expm1(-rate)
    edges <- draw_copies(phi, scale * lambda, copies, "binary")
    p_values <- stats::pbinom(colSums(edges), copies, chance)
    expect_gt(min(p_values), 1e-5)
    expect_gt(min(stats::pbinom(colSums(edges) - 1, copies, chance, lower.tail = FALSE)), 1e-5)

    counts <- draw_copies(phi, scale * lambda, copies, "count")
    expect_lt(max(abs(colMeans(counts) - rate) / sqrt(rate / copies)), 4.5)
    expect_equal(stats::var(rowSums(counts)), sum(rate), tolerance = 0.08)
    # Each of the 210 squared correlations has mean 1 / copies.
    expect_lt(mean(stats::cor(counts)[upper.tri(diag(21))]^2) * copies, 1.5)
  }
})

test_that("the background reaches every pair", {
  graph <- epm_simulate(phi = matrix(0, 400, 1), r = 1, epsilon = 0.1, seed = 1)
  expect_equal(igraph::edge_density(graph), 1 - exp(-0.1), tolerance = 0.04)
  expect_true(igraph::is_simple(graph))
})

test_that("huge rates cost no more than their edges, and do not swamp small ones", {
  phi <- cbind(c(1e20, 1e20, rep(1e-21, 2000)))
  graph <- epm_simulate(phi = phi, r = 1, family = "count", seed = 1)
  weights <- igraph::E(graph)$weight
  expect_equal(weights[1], 1e40)
  expect_equal(sum(weights[-1]), 400, tolerance = 0.2)
  expect_equal(igraph::ecount(epm_simulate(phi = matrix(1e9, 200, 3), r = 1, seed = 1)), 19900)
})

test_that("a sparse network on many nodes never visits its pairs", {
  n <- 2e5
  phi <- Matrix::sparseMatrix(seq_len(n), rep(1:2, n / 2), x = 1)
  expect_equal(igraph::ecount(epm_simulate(phi = phi, r = 1e-6, seed = 1)), 1e4, tolerance = 0.04)
})

test_that("prior draws satisfy the paper's lemma, and so do their counts", {
  fixed <- list(gamma0 = 3, c0 = 2, xi = 0.7, beta = 1.5, a = 2, c = 4)
  k <- 5
  expected <- with(fixed, xi * gamma0 / (c0 * beta) + (1 - 1 / k) * gamma0^2 / (c0^2 * beta))
  totals <- vapply(1:600, function(seed) {
    graph <- do.call(epm_simulate, c(fixed, n = 6, k_max = k, family = "count", seed = seed))
    c(sum(graph$parameters$lambda), sum(adjacency_of(graph)) / (15 * (2 / 4)^2))
  }, numeric(2))
  errors <- apply(totals, 1, stats::sd) / sqrt(600)
  expect_lt(max(abs(rowMeans(totals) - expected) / errors), 4)
  expect_lt(max(errors), 0.08 * expected)
})

test_that("affiliations, memberships and node parameters follow their priors", {
  drawn <- function(...) epm_simulate(2000, r = rep(0, 10), ..., seed = 1)$parameters
  exact <- as.vector(drawn(a = 0.3, c = 2, tol = 0)$phi)
  expect_gt(stats::ks.test(exact, "pgamma", 0.3, 2)$p.value, 0.001)
  sparse <- drawn(a = 0.02, c = 2)$phi
  expect_equal(mean(as.vector(sparse) > 0.01), 1 - stats::pgamma(0.01, 0.02, 2), tolerance = 0.1)
  expect_lt(length(sparse@x), 0.3 * 20000)

  members <- drawn(pi = rep(c(0, 0.3, 1, 0.3), 500))$phi
  expect_setequal(members@x, 1)
  expect_equal(rowMeans(matrix(Matrix::rowMeans(members), 4)), c(0, 0.3, 1, 0.3), tolerance = 0.05)

  nodes <- drawn(prior = epm_prior(e0 = 2, f0 = 5, c_shape = 3, c_rate = 4))
  expect_gt(stats::ks.test(nodes$a, "pgamma", 2, 5)$p.value, 0.001)
  expect_gt(stats::ks.test(nodes$c, "pgamma", 3, 4)$p.value, 0.001)
})

test_that("every model and family draws from both presets", {
  for (model in names(epm_models)) {
    for (seed in 1:8) {
      family <- c("binary", "count")[seed %% 2 + 1]
      prior <- epm_prior(if (seed > 4) "paper" else "default")
      graph <- epm_simulate(30, model = model, family = family, prior = prior, seed = seed)
      expect_true(igraph::vcount(graph) == 30 && igraph::is_simple(graph))
      expect_equal(dim(graph$parameters$phi), c(30, 50))
      expect_equal(is.null(graph$parameters$epsilon), model != "agm")
    }
  }
})

test_that("a seed fixes the network, whatever the storage, and leaves R's generator alone", {
  withr::local_seed(1)
  before <- .Random.seed
  phi <- matrix(cpp_random("gamma", 60, 1), 20, dimnames = list(paste0("{n", 1:20), NULL))
  edges <- function(...) igraph::as_edgelist(epm_simulate(...))
  dense <- edges(phi = phi, r = c(0.1, 0.2, 0.3), seed = 5)
  expect_identical(edges(phi = as_sparse(phi), Lambda = diag(1:3 / 10), seed = 5), dense)
  expect_false(identical(edges(phi = phi, r = c(0.1, 0.2, 0.3), seed = 6), dense))
  expect_true(all(dense %in% rownames(phi)))
  expect_identical(.Random.seed, before)
})

test_that("bad parameters and networks too large are refused", {
  refused <- function(pattern, ...) expect_error(epm_simulate(...), pattern, class = "epmnet_error")
  refused("`n`")
  refused("`rho`", 5, rho = 1)
  refused("`phi` must be 5 x 2", 5, phi = diag(2))
  refused("`phi` must be a numeric matrix", phi = 1:3)
  refused("not -1", phi = -diag(2))
  refused("not NA", phi = diag(2), r = c(1, NA))
  refused("symmetric", phi = diag(2), lambda = matrix(1:4, 2))
  refused("2 components", phi = diag(2), r = 1:3)
  refused("`xi` is not a parameter", 5, model = "gp", xi = 1)
  withr::local_options(epmnet.memory = 1e8)
  refused("about 200,000,000 edges", phi = matrix(9, 20000, 1), r = 1)
  refused("affiliations", 1e5, a = 1, k_max = 1000)
  # Huge rates within small groups make few edges.
  groups <- Matrix::sparseMatrix(1:20000, rep(1:5000, 4), x = 1e6)
  expect_equal(igraph::ecount(epm_simulate(phi = groups, r = 1, seed = 1)), 30000)
})

test_that("networks from a fit average to its predicted rates", {
  graph <- karate()
  igraph::E(graph)$weight <- rep(1:3, 26)
  for (model in names(epm_models)) {
    control <- epm_control(draws = 10, tol = 1e-4)
    fit <- quick_fit(graph, model = model, family = "count", control = control)
    counts <- vapply(simulate(fit, 300, seed = 1), adjacency_of, numeric(561))
    rate <- predict(fit, type = "rate")[upper.tri(diag(34))]
    expect_equal(mean(colSums(counts)), sum(rate), tolerance = 0.03)
    # The unlikeliest pairs owe their rate to entries that a draw leaves out.
    rare <- rate < stats::median(rate)
    expect_equal(sum(counts[rare, ]) / 300, sum(rate[rare]), tolerance = 0.15)
    expect_gt(stats::cor(rowMeans(counts), rate), 0.99)
  }
})

test_that("simulate() keeps names, and its seed draws the same networks", {
  graph <- igraph::set_vertex_attr(karate(), "name", value = paste0("%s", 1:34))
  fit <- quick_fit(graph)
  first <- withr::with_seed(1, simulate(fit, 2))
  again <- simulate(fit, 2, seed = attr(first, "seed"))
  expect_identical(lapply(again, igraph::as_edgelist), lapply(first, igraph::as_edgelist))
  expect_identical(igraph::V(first[[2]])$name, igraph::V(graph)$name)
  expect_error(simulate(fit, 0), "`nsim`", class = "epmnet_error")
})

test_that("count fits recover planted rates under all three models", {
  groups <- cbind(rep(1:0, c(25, 35)), rep(c(0, 1, 0), c(20, 25, 15)), rep(0:1, c(40, 20)))
  graded <- groups * (0.5 + cpp_random("uniform", 180, 1))
  planted <- list(
    hgp = list(phi = graded, lambda = rbind(c(4, 0, 1), c(0, 0, 3), c(1, 3, 2))),
    gp = list(phi = graded, r = c(4, 2, 6)),
    agm = list(phi = groups, r = c(4, 2, 6), epsilon = 0.2)
  )
  for (model in names(planted)) {
    truth <- planted[[model]]
    graph <- do.call(epm_simulate, c(truth, model = model, family = "count", seed = 1))
    rate <- rates_of(truth$phi, truth[["lambda"]] %||% diag(truth$r), truth$epsilon %||% 0)
    fit <- quick_fit(graph, model = model, family = "count", iter = 600)
    error <- function(estimate) sqrt(mean((estimate - rate)^2))
    estimate <- predict(fit, type = "rate")[upper.tri(diag(60))]
    expect_gt(stats::cor(estimate, rate), 0.97)
    expect_lt(error(estimate), 0.45 * error(adjacency_of(graph)))
  }
})

test_that("arcs and two-mode edges follow their own rates", {
  phi <- cbind(c(1, 2, 0, 0.5, 1), c(0, 1, 3, 1, 0.2))
  lambda <- rbind(c(1, 4), c(0, 2)) * 1e5
  send <- c(1, 0.5, 2, 0, 1)
  rates <- 5e4 + phi %*% lambda %*% t(phi)
  counts <- function(...) {
    g <- epm_simulate(..., phi = phi, lambda = lambda, epsilon = 5e4, family = "count", seed = 1)
    as.matrix(g[])
  }
  expected <- outer(send, 5:1) * rates * (1 - diag(5))
  expect_equal(counts(send = send, receive = 5:1, directed = TRUE), expected, tolerance = 0.005)
  across <- rates * outer(1:5 <= 2, 1:5 > 2)
  expect_equal(counts(c(2, 3), bipartite = TRUE), across + t(across), tolerance = 0.005)
  expect_refused(counts(), "symmetric")
  expect_refused(counts(send = 1), "directed = TRUE")

  drawn <- epm_simulate(31, a = 0.5, gamma0 = 5, k_max = 4, bipartite = TRUE, seed = 1)
  expect_identical(igraph::V(drawn)$type, 1:31 > 16)
  expect_false(Matrix::isSymmetric(drawn$parameters$lambda))
  drawn <- epm_simulate(4000, r = 0, alpha_send = 4, directed = TRUE, seed = 1)$parameters
  expect_equal(c(mean(drawn$send), 4 * var(drawn$send)), c(1, 1), tolerance = 0.1)
})

test_that("positive weights are sums of gamma draws, and attributes follow their loadings", {
  phi <- diag(2)[rep(1:2, each = 100), ]
  graph <- epm_simulate(
    phi = phi, r = 2, kappa = 3, rho = 0.5, family = "positive", seed = 1,
    attributes = cbind(x = c(1, 0), y = c(0.2, 30))
  )
  weights <- c(igraph::E(graph)$weight, numeric(9900 - igraph::ecount(graph)))
  expect_equal(c(mean(weights), var(weights)), c(2 * 6, 2 * (12 + 6^2)), tolerance = 0.05)
  held <- as.matrix(Matrix::crossprod(phi, graph$attributes)) / 100
  expect_lt(max(abs(held - -expm1(-cbind(c(1, 0), c(0.2, 30))))), 0.13)
  expect_identical(colnames(held), c("x", "y"))
  expect_identical(dim(epm_simulate(phi = phi, r = 0.1, attributes = 7)$attributes), c(200L, 7L))
  expect_refused(epm_simulate(phi = phi, r = 1, attributes = "age"), "`attributes`")
})

test_that("each layer, slice and sign is drawn at its own rate", {
  phi <- matrix(1, 60)
  rates <- array(c(0.1, 0.4, 0.2, 0.2, 0, 0, 0.3, 0.3), c(sign = 2, time = 2, layer = 2))
  days <- as.Date("2024-05-01") + c(0, 7)
  r <- list(list(list(0.1, 0.4), 0.2), list(0, 0.3))
  g <- epm_simulate(
    phi = phi, r = r, family = "count", layer = c("a", "b"), time = days, sign = TRUE, seed = 1
  )
  edges <- igraph::as_data_frame(g)
  units <- tapply(edges$weight, list(-edges$sign, edges$time, edges$layer), sum, default = 0)
  expected <- choose(60, 2) * c(rates)
  expect_true(all(abs(c(units) - expected) <= 4 * sqrt(expected)))
  expect_equal(g$parameters$r, r)
  network <- epm_network(g, family = "count", layer = "layer", time = "time", sign = "sign")
  expect_equal(c(count_ties(network), network$times), c(nrow(edges), days))
})

test_that("echoes add to the rates of pairs that were linked before, with the same sign", {
  g <- epm_simulate(
    phi = matrix(1, 100), r = 0.2, layer = 2, time = 2, sign = TRUE, directed = TRUE,
    echo_time = 1, echo_layer = 0.5, seed = 1
  )
  edges <- igraph::as_data_frame(g)
  pairs <- function(layer, time, sign) {
    paste(edges$from, edges$to)[edges$layer == layer & edges$time == time & edges$sign == sign]
  }
  rate <- function(given, then) -log(1 - mean(given %in% then))
  expect_equal(rate(pairs(1, 1, -1), pairs(1, 2, -1)), 1.2, tolerance = 0.1)
  expect_equal(rate(pairs(1, 1, 1), pairs(2, 1, 1)), 0.7, tolerance = 0.1)
  expect_equal(rate(pairs(1, 1, 1), pairs(2, 1, -1)), 0.28, tolerance = 0.2)
})

test_that("layers share the drawn nodes, and their drawn rates hold through time", {
  draw <- function(...) epm_simulate(..., layer = 2, time = 3, bipartite = TRUE, seed = 1)
  g <- draw(30, a = 0.3, c = 1, gamma0 = 3, c0 = 2, beta = 1, k_max = 4, family = "positive")
  expect_s4_class(g$parameters$phi, "Matrix")
  expect_length(g$parameters$lambda, 2)
  expect_s4_class(g$parameters$lambda[[2]], "Matrix")
  ends <- igraph::as_edgelist(g)
  expect_true(nrow(ends) > 0 && all(ends[, 1] <= 15 & ends[, 2] > 15 & igraph::E(g)$weight > 0))
  again <- do.call(draw, c(g$parameters, family = "positive"))
  expect_equal(igraph::as_data_frame(again), igraph::as_data_frame(g))
  expect_equal(igraph::ecount(draw(phi = diag(4), r = 0)), 0)
})

test_that("layers, slices and their lists of parameters are checked", {
  refused <- function(text, ...) {
    expect_error(epm_simulate(phi = diag(3), ...), text, class = "epmnet_error")
  }
  refused("`r` must be one value, or a list of one for each of 3 slices", r = list(1, 2), time = 3)
  refused("`r` must be one number", r = list(1, 2))
  refused("`r` must be numbers from 0", r = list(1, -2), sign = TRUE)
  refused("`echo_time` is a parameter only with `time`", echo_time = 1, layer = 2)
  refused("`layer` must be", layer = c("a", "a"))
  refused("`time` must be", time = c(3, 2))
})
