# How often credible intervals hold the truth, and how often epm_check() stars a perfect model.
#
#   Rscript bench/intervals.R [--parts=intervals,check] [--networks=150] [--drawn=1500]
source("bench/common.R")

# Parameters from the fit's own prior, so that a right interval holds the true rate with exactly its
# stated chance. The prior is firm enough for most networks to be neither empty nor complete.
prior <- epm_prior(
  e0 = 4, f0 = 12, gamma0_shape = 50, gamma0_rate = 10, c0_shape = 20, c0_rate = 10
)
plant <- function(seed) {
  graph <- epm_simulate(30, model = "gp", prior = prior, k_max = 5, tol = 0, seed = seed)
  if (igraph::ecount(graph) > 0) graph
}
quietly <- function(expr) suppressMessages(suppressWarnings(expr))
fit_to <- function(graph, draws, seed) {
  quietly(epm_fit(
    graph, "gp",
    iter = 800, chains = 2, k_max = 5, prior = prior, seed = seed, threads = 1,
    control = epm_control(draws = draws / 2)
  ))
}
parts <- option("parts", c("intervals", "check"))

#' @param graph An igraph graph from `plant()`.
#' @param draws,seed Whole numbers.
#' @return The share of the pairs whose 95% interval holds the true rate.
coverage <- function(graph, draws, seed) {
  phi <- as.matrix(graph$parameters$phi)
  fit <- fit_to(graph, draws, seed)
  found <- quietly(predict(fit, type = "rate", interval = "credible", threads = 1))
  rate <- (phi %*% (graph$parameters$r * t(phi)))[cbind(found$from, found$to)]
  mean(found$lower <= rate & rate <= found$upper)
}

if ("intervals" %in% parts) {
  graphs <- Filter(Negate(is.null), lapply(seq_len(option("networks", 150L)), plant))
  record("intervals", do.call(rbind, lapply(c(10, 40, 200), function(draws) {
    shares <- mapply(coverage, graphs, draws, seq_along(graphs))
    error <- stats::sd(shares) / sqrt(length(shares))
    data.frame(draws, networks = length(shares), coverage = mean(shares), error)
  })))
}

# The model is perfect when the observed network is itself one drawn from the fit. Checks are dealt
# from one pool of drawn networks, since measuring them takes most of the time.
if ("check" %in% parts) {
  fit <- quietly(epm_fit(igraph::make_graph("Zachary"), iter = 1000, seed = 1, threads = 1))
  totals <- function(edges) epmnet:::measure_network(c(n = 34, edges), 1:34)$totals
  pool <- simplify2array(epmnet:::map_replicates(fit, option("drawn", 1500L), 1L, totals))
  set.seed(1)
  for (nsim in c(10, 39, 100)) {
    starred <- replicate(2000, {
      picks <- sample(ncol(pool), nsim + 1)
      found <- epmnet:::compare_with_drawn(pool[, picks[1]], pool[, picks[-1]], 0.95, FALSE)
      found$observed < found$lower | found$observed > found$upper
    })
    cat(sprintf("epm_check(nsim = %d) stars %.1f%% of statistics\n", nsim, 100 * mean(starred)))
  }
}
