# Whether communities are found when weak, absent when absent, at every level, and steady.
#
#   Rscript bench/community-trust.R [--graphs=3]
#                                   [--parts=weak,none,levels,broad,steady,sweep,unseen]
#
# Simulated networks get short fits, since `sweep` shows how little the fit's length changes.
source("bench/common.R")
source("bench/community-scores.R")
source("bench/community-networks.R")

graphs <- seq_len(option("graphs", 3L))

fit_quietly <- function(x, ..., seed = 1) {
  suppressMessages(suppressWarnings(epm_fit(x, ..., seed = seed, threads = 1)))
}
briefly <- function(x, ..., method = "merged") {
  epm_communities(fit_quietly(x, ..., iter = 20, chains = 1), method = method, threads = 1)
}
ami <- function(found, truth) 100 * epm_compare(unname(found), truth)$ami

#' @param groups,degree,signal Numbers. A signal of 1 is the limit of detection.
weak_row <- function(groups, degree, signal) {
  truth <- rep(seq_len(groups), each = 2000 / groups)
  gap <- sqrt(signal * groups^2 * degree)
  runs <- lapply(graphs, function(seed) {
    chance <- (degree - gap / groups + diag(gap, groups)) / 2000
    found <- briefly(withr::with_seed(seed, igraph::sample_sbm(2000, chance, tabulate(truth))))
    shares <- found$shares[found$shares$probability > 0 & found$k > 1, ]
    meant <- max.col(table(found$membership, truth), "first")
    right <- meant[shares$community] == truth[shares$position]
    list(ami = ami(found$membership, truth), stated = shares$probability, right = right)
  })
  all <- function(name) unlist(lapply(runs, `[[`, name))
  error <- tapply(all("stated") - all("right"), cut(all("stated"), 0:5 / 5), mean)
  data.frame(
    groups, degree, signal,
    ami = toString(round(all("ami"))), worst_calibration = max(abs(error), na.rm = TRUE)
  )
}

with_weights <- function(weight) {
  igraph::set_edge_attr(igraph::sample_gnm(2000, 10000), "weight", value = weight)
}
groupless <- list(
  small = function() list(igraph::sample_gnp(40, 0.15)),
  sparse = function() list(igraph::sample_gnp(1000, 0.0025)),
  positive = function() list(with_weights(stats::rlnorm(10000)), family = "positive"),
  count = function() list(with_weights(1 + stats::rgeom(10000, 0.1)), family = "count"),
  heavy_tails = function() list(igraph::sample_fitness_pl(1000, 8000, 2.1, 2.1), directed = TRUE),
  attachment = function() list(igraph::sample_pa(1000, m = 3, directed = FALSE)),
  two_modes = function() list(matrix(stats::rbinom(6e4, 1, 0.03), 300), bipartite = TRUE)
)

#' @param counts Integer vector, the groups at each level.
#' @param degrees Numeric vector: a node's links to anywhere, and then within each level.
nested_network <- function(counts, size, degrees) {
  n <- max(counts) * size
  ends <- Map(function(count, degree) {
    from <- sample(n, n * degree / 2, TRUE)
    rbind(from, (from - 1) %/% (n / count) * n / count + sample(n / count, length(from), TRUE))
  }, c(1, counts), degrees)
  igraph::simplify(igraph::make_graph(unlist(ends), n = n, directed = FALSE))
}

broad_row <- function(name) {
  network <- labelled_network(name)
  graph <- igraph::make_graph(t(igraph::as_edgelist(network$graph)), directed = FALSE)
  fit_time <- cpu_seconds(fit <- fit_quietly(graph))
  time <- cpu_seconds(found <- epm_communities(fit, threads = 1))
  truth <- network$membership
  leiden <- withr::with_seed(1, igraph::cluster_leiden(graph, "modularity", n_iterations = 10))
  data.frame(
    name, k = found$k, default = ami(found$membership, truth),
    best_level = max(apply(found$levels, 2, ami, truth)), leiden = ami(leiden$membership, truth),
    fit_time, time
  )
}

#' @param found,other Results of two seeds.
#' @return The share of members stated at 0.9 or more, and the share of those that `other` keeps.
kept_members <- function(found, other) {
  matches <- epm_compare(found, other)$matches
  members <- tidy(found, "cover")
  sure <- members[members$probability >= 0.9, ]
  partner <- matches$b[match(sure$community, matches$a)]
  kept <- mapply(function(node, k) !is.na(k) && node %in% other$cover[[k]], sure$position, partner)
  c(k = found$k, sure = nrow(sure) / nrow(members), kept = mean(kept))
}

parts <- list(
  weak = function() {
    do.call(rbind, Map(weak_row, rep(2^(1:3), each = 2), rep(c(5, 8, 12), each = 2), c(1.5, 2.5)))
  },
  none = function() {
    vapply(groupless, function(make) {
      rowSums(vapply(graphs, function(seed) {
        case <- withr::with_seed(seed, make())
        found <- do.call(briefly, c(case, method = "modules"))
        c(with_groups = found$firmness$evidence > 0, modules = found$k)
      }, numeric(2)))
    }, numeric(2))
  },
  levels = function() {
    counts <- c(5, 40, 400)
    t(vapply(graphs, function(seed) {
      found <- briefly(withr::with_seed(seed, nested_network(counts, 15, c(0.5, 1.5, 3, 10))))
      best <- function(count) max(apply(found$levels, 2, ami, rep(1:count, each = 6000 / count)))
      c(levels = ncol(found$levels), stats::setNames(vapply(counts, best, 0), counts))
    }, numeric(4)))
  },
  broad = function() {
    names <- c(paste0("topics_", c("ai", "hardware", "retrieval")), paste0("news_", c(2, 3, 5)))
    table <- do.call(rbind, lapply(c(names, "internet_as"), broad_row))
    rbind(table, data.frame(name = "mean", t(colMeans(table[-1]))))
  },
  # These played no part in the design.
  unseen = function() do.call(rbind, lapply(c("lfr_easy", "lfr_large"), broad_row)),
  steady = function() {
    yeast <- igraph::upgrade_graph(get(utils::data("yeast", package = "igraphdata")))
    found <- lapply(1:3, function(seed) epm_communities(fit_quietly(yeast, seed = seed)))
    mapply(kept_members, found, found[c(2, 3, 1)])
  },
  sweep = function() {
    vapply(disjoint_networks, function(name) {
      network <- labelled_network(name)
      random <- epm_control(init = "random")
      one <- fit_quietly(network$graph, iter = 1, burnin = 0, control = random)
      fits <- list(one_sweep = one, default = fit_quietly(network$graph))
      vapply(fits, function(fit) ami(epm_communities(fit)$membership, network$membership), 0)
    }, numeric(2))
  }
)
for (part in option("parts", names(parts))) {
  cat("\n", part, "\n", sep = "")
  print(parts[[part]](), digits = 3)
}
