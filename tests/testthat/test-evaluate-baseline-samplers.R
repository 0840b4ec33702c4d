# A tiny network from a state for each pair, in sorted order: 1, 0, or NA for missing.
network_of_pairs <- function(n, state) {
  pairs <- rank_pair(seq_along(state), n)
  edges <- which(state == 1)
  unknown <- which(is.na(state))
  list(
    n = n, from = pairs$from[edges], to = pairs$to[edges], count = NULL,
    missing_from = pairs$from[unknown], missing_to = pairs$to[unknown]
  )
}

baseline_draws <- function(method, network, prior, iter, kept, seed = 1, ...) {
  fit <- list(method = method, network = network, prior = prior, seed = seed, chains = 1)
  cpp_baseline(c(fit, iter = iter, burnin = 20, kept = kept, list(...)), 1, NULL)
}

irm_state <- c(1, 1, 0, NA, 1, 0, 0, 1, NA, 1)
irm_prior <- list(link_a = 0.3, link_b = 0.6, concentration_shape = 2, concentration_rate = 1.5)

irm_log_likelihood <- function(cluster, pairs, edge, prior) {
  ends <- cbind(cluster[pairs$from], cluster[pairs$to])
  block <- pmin(ends[, 1], ends[, 2]) * length(cluster) + pmax(ends[, 1], ends[, 2])
  counts <- rowsum(cbind(edge, 1 - edge), block, na.rm = TRUE)
  a <- prior$link_a
  sum(lbeta(a + counts[, 1], prior$link_b + counts[, 2]) - lbeta(a, prior$link_b))
}

# The z scores of how often a chain visits each of the 52 partitions of 5 nodes.
irm_enumeration_z <- function(sampler_prior, gibbs_scans, split_merges) {
  canonical <- function(cluster) sum(match(cluster, unique(cluster)) * 10^(4:0))
  labellings <- as.matrix(expand.grid(1, 1:2, 1:3, 1:4, 1:5))
  partitions <- labellings[!duplicated(apply(labellings, 1, canonical)), ]
  weight <- apply(partitions, 1, function(cluster) {
    sizes <- table(cluster)
    restaurant <- function(alpha) {
      alpha^length(sizes) * exp(lgamma(alpha) - lgamma(alpha + 5)) * stats::dgamma(alpha, 2, 1.5)
    }
    stats::integrate(restaurant, 0, Inf)$value * prod(gamma(sizes)) *
      exp(irm_log_likelihood(cluster, rank_pair(1:10, 5), irm_state, irm_prior))
  })
  draws <- baseline_draws(
    "irm", network_of_pairs(5, irm_state), sampler_prior, 100020, 25000,
    gibbs_scans = gibbs_scans, split_merges = split_merges
  )
  visited <- vapply(draws, function(draw) canonical(draw$membership), 0)
  share <- tabulate(match(visited, apply(partitions, 1, canonical)), 52) / length(draws)
  exact <- weight / sum(weight)
  stats::setNames((share - exact) / sqrt(exact * (1 - exact) / length(draws)), 1:52)
}

test_that("the IRM's Gibbs and split-merge moves each give the enumerated posterior", {
  expect_joint_match(irm_enumeration_z(irm_prior, gibbs_scans = 1, split_merges = 0))
  expect_joint_match(irm_enumeration_z(irm_prior, gibbs_scans = 0, split_merges = 5))
  wrong <- utils::modifyList(irm_prior, list(link_a = 0.6))
  expect_gt(max(abs(irm_enumeration_z(wrong, 1, 1))), 5)
})

test_that("the IRM's running counts stay right, past the end of its tables too", {
  graph <- withr::with_seed(1, igraph::sample_gnm(1800, 2000))
  network <- as_network(graph, missing = cbind(1:100, 101:200))
  draw <- baseline_draws("irm", network, irm_prior, 100, 1, gibbs_scans = 1, split_merges = 20)[[1]]
  pairs <- rank_pair(seq_len(choose(1800, 2)), 1800)
  edge <- replace(numeric(length(pairs$from)), with(network, pair_rank(from, to, n)), 1)
  edge[pair_rank(1:100, 101:200, 1800)] <- NA
  expect_gt(choose(max(tabulate(draw$membership)), 2), 2^20)
  expect_equal(draw$log_likelihood, irm_log_likelihood(draw$membership, pairs, edge, irm_prior))
})

# Parameters drawn from the prior, with data drawn from them, must have the same joint distribution
# as that data with the end of a chain run on it. Two of the ten pairs are missing.
posterior_joint_z <- function(method, from_prior, statistics, prior, replicates = 2500, ...) {
  withr::local_seed(1)
  pairs <- rank_pair(1:10, 5L)
  of_draw <- baseline_methods()[[method]]$probability
  probability <- function(draw) of_draw(draw, pairs$from, pairs$to, 5L)
  describe <- function(draw, edge) {
    p <- probability(draw)
    c(
      statistics(draw), mean = mean(p), spread = mean((p - mean(p))^2), missing = p[2] * p[9],
      fit = mean((p - edge)^2, na.rm = TRUE), neighbours = p[2] * edge[1], sure = mean(p * (1 - p))
    )
  }
  both <- lapply(seq_len(replicates), function(seed) {
    truth <- from_prior()
    edge <- replace(as.integer(stats::runif(10) < probability(truth)), c(2, 9), NA)
    draw <- baseline_draws(method, network_of_pairs(5, edge), prior, 40, 1, seed, ...)[[1]]
    list(describe(truth, edge), describe(draw, edge))
  })
  joint_z_scores(t(sapply(both, `[[`, 1)), t(sapply(both, `[[`, 2)))
}

eigenmodel_joint_z <- function(eigenvalue_sd = 0.7, ...) {
  from_prior <- function() {
    list(
      vectors = matrix(stats::rnorm(10), 2) + stats::rnorm(2, sd = 0.6),
      eigenvalues = stats::rnorm(2, sd = 0.7), intercept = stats::rnorm(1, sd = 0.8)
    )
  }
  statistics <- function(draw) {
    c(
      intercept = draw$intercept, intercept_size = abs(draw$intercept),
      eigenvalue = sum(draw$eigenvalues), eigenvalue_size = sum(abs(draw$eigenvalues)),
      vector_size = mean(draw$vectors^2), centre_size = sum(abs(rowMeans(draw$vectors)))
    )
  }
  prior <- list(centre_sd = 0.6, eigenvalue_sd = eigenvalue_sd, intercept_sd = 0.8)
  posterior_joint_z("eigenmodel", from_prior, statistics, prior, rank = 2, ...)
}

test_that("the Eigenmodel passes the joint-distribution test, and fails it with a wrong term", {
  expect_joint_match(eigenmodel_joint_z())
  expect_gt(max(abs(eigenmodel_joint_z(eigenvalue_sd = 1, replicates = 500))), 5)
})

ila_from_prior <- function() {
  draw <- list(
    bias = stats::rnorm(1), feature_rate = stats::rgamma(1, 6, 5),
    concentration = stats::rgamma(1, 4, 4), weight_sd = stats::rgamma(1, 5, 15)^-0.5
  )
  # In the buffet, features with m holders number Poisson(rate / m), on uniformly chosen nodes.
  sizes <- rep(1:5, stats::rpois(5, draw$feature_rate / 1:5))
  draw$features <- lapply(sizes, function(size) {
    seat <- 1L
    while (length(seat) < size) {
      seat <- c(seat, sample.int(max(seat) + 1, 1, prob = c(tabulate(seat), draw$concentration)))
    }
    weights <- matrix(stats::rnorm(max(seat)^2, sd = draw$weight_sd), max(seat))
    weights[lower.tri(weights)] <- t(weights)[lower.tri(weights)]
    list(holders = sample.int(5, size), subcluster = seat, weights = weights)
  })
  draw
}

ila_joint_z <- function(features_rate = 5, ...) {
  statistics <- function(draw) {
    total <- function(of) sum(vapply(draw$features, of, 0))
    c(
      unlist(draw[c("bias", "feature_rate", "concentration", "weight_sd")]),
      bias_size = abs(draw$bias), features = length(draw$features),
      holders = total(function(f) length(f$holders)),
      own = total(function(f) length(f$holders) == 1),
      first_and_last = total(function(f) all(c(1, 5) %in% f$holders)),
      splits = total(function(f) nrow(f$weights) - 1),
      weight_size = total(function(f) mean(abs(f$weights))) / draw$weight_sd
    )
  }
  prior <- list(
    features_shape = 6, features_rate = features_rate, concentration_shape = 4,
    concentration_rate = 4, precision_shape = 5, precision_rate = 15, bias_sd = 1
  )
  posterior_joint_z("ila", ila_from_prior, statistics, prior, ...)
}

test_that("the ILA passes the joint-distribution test, and fails it with a wrong term", {
  expect_joint_match(ila_joint_z())
  expect_gt(max(abs(ila_joint_z(features_rate = 3.5, replicates = 500))), 5)
})

test_that("the Eigenmodel predicts missing pairs as CRAN's eigenmodel does", {
  skip_if_not_installed("eigenmodel")
  withr::local_seed(1)
  graph <- igraph::sample_sbm(40, rbind(c(0.8, 0.2), c(0.2, 0.4)), c(20, 20))
  hidden <- as.matrix(epm_split(graph, seed = 1)$missing)
  adjacency <- as.matrix(igraph::as_adjacency_matrix(graph))
  adjacency[rbind(hidden, hidden[, 2:1], cbind(1:40, 1:40))] <- NA
  utils::capture.output(theirs <- eigenmodel::eigenmodel_mcmc(adjacency, R = 1, S = 700))
  ours <- predict(epm_baseline(graph, "eigenmodel", hidden, rank = 1, seed = 1), hidden)
  expect_gt(stats::sd(ours), 0.15)
  expect_lt(mean(abs(ours - theirs$Y_postmean[hidden])), 0.04)
})
