# Whether communities are found when weak, absent when absent, at every level, and steady.
#
#   Rscript bench/community-trust.R [--graphs=3]
#                                   [--parts=weak,none,levels,broad,steady,sweep,lfr,apart]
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

#' The best possible groups: belief propagation that is told the true chances (Decelle et al. 2011)
#'
#' @param graph An igraph graph of equal groups.
#' @param chance Matrix, the chance of an edge between each two groups.
#' @param truth Integer vector. The messages begin there, so that no poor optimum can hold them.
informed_groups <- function(graph, chance, truth) {
  edges <- igraph::as_edgelist(graph)
  from <- c(edges)
  reverse <- c(nrow(edges) + seq_len(nrow(edges)), seq_len(nrow(edges)))
  size <- c(length(truth), length(from))
  arrivals <- Matrix::sparseMatrix(from[reverse], seq_along(from), x = 1, dims = size)
  normalised <- function(logs) prop.table(exp(logs - rowMeans(logs)), 1)
  beliefs <- diag(nrow(chance))[truth, ]
  messages <- beliefs[from, ]
  for (step in 1:200) {
    heard <- log(messages %*% chance)
    logs <- sweep(as.matrix(arrivals %*% heard), 2, chance %*% colSums(beliefs))
    beliefs <- 0.7 * beliefs + 0.3 * normalised(logs)
    messages <- 0.7 * messages + 0.3 * normalised(logs[from, ] - heard[reverse, ])
  }
  max.col(beliefs, "first")
}

#' @param groups,degree,signal Numbers. A signal of 1 is the limit of detection.
weak_row <- function(groups, degree, signal) {
  truth <- rep(seq_len(groups), each = 2000 / groups)
  gap <- sqrt(signal * groups^2 * degree)
  runs <- lapply(graphs, function(seed) {
    chance <- (degree - gap / groups + diag(gap, groups)) / 2000
    graph <- withr::with_seed(seed, igraph::sample_sbm(2000, chance, tabulate(truth)))
    found <- briefly(graph)
    shares <- found$shares[found$shares$probability > 0 & found$k > 1, ]
    meant <- max.col(table(found$membership, truth), "first")
    right <- meant[shares$community] == truth[shares$position]
    list(
      ami = ami(found$membership, truth), best = ami(informed_groups(graph, chance, truth), truth),
      k = found$k, stated = shares$probability, right = right
    )
  })
  all <- function(name) unlist(lapply(runs, `[[`, name))
  error <- tapply(all("stated") - all("right"), cut(all("stated"), 0:5 / 5), mean)
  data.frame(
    groups, degree, signal,
    best_possible = toString(round(all("best"))), epmnet = toString(round(all("ami"))),
    groups_found = toString(all("k")),
    worst_error_of_a_probability = round(max(abs(error), na.rm = TRUE), 2)
  )
}

with_weights <- function(weight) {
  igraph::set_edge_attr(igraph::sample_gnm(2000, 10000), "weight", value = weight)
}
groupless <- list(
  small = function() list(igraph::sample_gnp(40, 0.15)),
  sparse = function() list(igraph::sample_gnp(1000, 0.0025)),
  large = function() list(igraph::sample_gnm(30000, 150000)),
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

#' @param name String, a data set of igraphdata.
#' @param label String, its vertex attribute with known groups.
#' @return As `labelled_network()` does, without direction, repeats or unlabelled nodes.
packaged_network <- function(name, label) {
  graph <- igraph::upgrade_graph(get(utils::data(list = name, package = "igraphdata")))
  truth <- igraph::vertex_attr(graph, label)
  graph <- igraph::simplify(igraph::as.undirected(graph), edge.attr.comb = "ignore")
  list(graph = igraph::induced_subgraph(graph, !is.na(truth)), membership = truth[!is.na(truth)])
}

broad_row <- function(name, network = labelled_network(name)) {
  ends <- t(igraph::as_edgelist(network$graph, names = FALSE))
  graph <- igraph::make_graph(ends, n = length(network$membership), directed = FALSE)
  fit_time <- cpu_seconds(fit <- fit_quietly(graph))
  time <- cpu_seconds(found <- epm_communities(fit, threads = 1))
  truth <- network$membership
  leiden <- withr::with_seed(1, igraph::cluster_leiden(graph, "modularity", n_iterations = 10))
  data.frame(
    network = name, communities = found$k, default = ami(found$membership, truth),
    best_level = max(apply(found$levels, 2, ami, truth)), Leiden = ami(leiden$membership, truth),
    fit_seconds = fit_time, search_seconds = time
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
  c(communities = found$k, share_sure = nrow(sure) / nrow(members), share_kept = mean(kept))
}

with_mean <- function(table) rbind(table, data.frame(network = "mean", t(colMeans(table[-1]))))

parts <- list(
  weak = function() {
    groups <- rep(2^(1:3), each = 2)
    do.call(rbind, Map(weak_row, groups, rep(c(5, 8, 12), each = 2), c(1.5, 2.5)))
  },
  none = function() {
    do.call(rbind, lapply(names(groupless), function(kind) {
      counts <- vapply(if (kind == "large") 1 else graphs, function(seed) {
        case <- withr::with_seed(seed, groupless[[kind]]())
        found <- do.call(briefly, c(case, method = "modules"))
        c(graphs = 1, with_groups = found$firmness$evidence > 0, modules = found$k)
      }, numeric(3))
      data.frame(kind = chartr("_", " ", kind), t(rowSums(counts)))
    }))
  },
  levels = function() {
    counts <- c(5, 40, 400)
    do.call(rbind, lapply(graphs, function(seed) {
      found <- briefly(withr::with_seed(seed, nested_network(counts, 15, c(0.5, 1.5, 3, 10))))
      best <- function(count) max(apply(found$levels, 2, ami, rep(1:count, each = 6000 / count)))
      scores <- stats::setNames(round(vapply(counts, best, 0)), paste0("AMI_of_", counts))
      data.frame(graph = seed, levels_found = toString(apply(found$levels, 2, max)), t(scores))
    }))
  },
  broad = function() {
    names <- c(paste0("topics_", c("ai", "hardware", "retrieval")), paste0("news_", c(2, 3, 5)))
    with_mean(do.call(rbind, lapply(c(names, "internet_as"), broad_row)))
  },
  lfr = function() do.call(rbind, lapply(c("lfr_easy", "lfr_hard", "lfr_large"), broad_row)),
  apart = function() {
    labels <- c(UKfaculty = "Group", rfid = "Status", yeast = "Class")
    do.call(rbind, Map(broad_row, names(labels), Map(packaged_network, names(labels), labels)))
  },
  steady = function() {
    yeast <- igraph::upgrade_graph(get(utils::data("yeast", package = "igraphdata")))
    found <- lapply(1:3, function(seed) epm_communities(fit_quietly(yeast, seed = seed)))
    data.frame(seed = 1:3, t(mapply(kept_members, found, found[c(2, 3, 1)])))
  },
  sweep = function() {
    with_mean(do.call(rbind, lapply(disjoint_networks, function(name) {
      network <- labelled_network(name)
      random <- epm_control(init = "random")
      one <- fit_quietly(network$graph, iter = 1, burnin = 0, control = random)
      score <- function(fit) ami(epm_communities(fit)$membership, network$membership)
      default <- cached_fit(name, network$graph, 1L)
      data.frame(network = name, one_sweep = score(one), default_fit = score(default))
    })))
  }
)
for (part in option("parts", names(parts))) record(paste0("communities-", part), parts[[part]]())
