# Layers, time and signs: links, communities that change, and the cost of slices.
# Rscript bench/layers.R --parts=links,changes,cost --tasks=work,enron_slices --splits=3
source("bench/common.R")
options(epmnet.threads = 1)
internal <- asNamespace("epmnet")
quietly <- function(expr) suppressWarnings(suppressMessages(expr))
parts <- option("parts", c("links", "changes", "cost"))

edges_of <- function(name) {
  edges <- read_table(name, "edges") # nolint: object_usage_linter.
  nodes <- seq_len(nrow(read_table(name, "nodes"))) # nolint: object_usage_linter.
  edges[1:2] <- lapply(edges[1:2], factor, nodes)
  edges
}

#' @param edges Data frame, whose factors hold the nodes.
#' @return A data frame of all pairs, and whether each is an `edge`.
all_pairs <- function(edges, directed = FALSE) {
  linked <- diag(nlevels(edges$from)) > 1
  linked[data.matrix(edges[1:2])] <- TRUE
  if (!directed) linked <- linked | t(linked)
  pairs <- which(if (directed) row(linked) != col(linked) else upper.tri(linked), arr.ind = TRUE)
  data.frame(from = pairs[, 1], to = pairs[, 2], edge = linked[pairs])
}

# Each case is a described `network`, the `test` pairs with their truth as `edge`, how to `ask`, and
# the `plain` network that a user would fit without this feature.
hidden_fifth <- function(name, layer, split, directed = FALSE) {
  edges <- edges_of(name)
  own <- edges[edges$layer == layer, 1:2]
  pairs <- all_pairs(own, directed)
  set.seed(split)
  test <- pairs[sample(nrow(pairs), nrow(pairs) / 5), ]
  list(
    network = epm_network(edges, directed, layer = "layer", missing = cbind(test[1:2], layer)),
    plain = epm_network(own, directed, missing = test[1:2]), test = test, ask = list(layer = layer)
  )
}

late_slice <- function(name, split) {
  edges <- edges_of(name)[c("from", "to", "time")]
  time <- max(edges$time) + 1 - split
  past <- edges[edges$time < time, ]
  list(
    network = epm_network(past, time = "time"), plain = epm_network(past[1:2]),
    test = all_pairs(edges[edges$time == time, ])
  )
}

hidden_signs <- function(split) {
  arcs <- edges_of("bitcoin_alpha")
  test <- transform(arcs[arcs$sigat_test == 1, ], edge = sign > 0)
  network <- epm_network(arcs[1:3], directed = TRUE, sign = "sign", missing = test[1:2])
  list(network = network, test = test, ask = list(type = "sign"))
}

task <- function(hidden, network, splits, case) as.list(environment())
in_layer <- function(name, layer, splits, ...) {
  case <- function(split) hidden_fifth(name, layer, split, ...)
  task("a fifth of a layer", paste0(name, ", ", layer), splits, case)
}
in_time <- function(name) task("the next slice", name, 3, function(split) late_slice(name, split))
tasks <- list(
  work = in_layer("aucs", "work", 6), leisure = in_layer("aucs", "leisure", 6),
  advice = in_layer("lazega_layers", "advice", 3, directed = TRUE),
  HVR6 = in_layer("malaria_hvr", "HVR6", 1), enron_slices = in_time("enron_slices"),
  colab_slices = in_time("colab_slices"), primary_school = in_time("primary_school"),
  bitcoin_alpha = task("signs", "bitcoin_alpha", 1, hidden_signs)
)

run_case <- function(case, seed) {
  areas <- function(x, ask = case$ask) {
    score <- do.call(predict, c(list(x, case$test[1:2]), ask))
    c(internal$auc_roc(score, case$test$edge), internal$auc_pr(score, case$test$edge))
  }
  plain <- if (is.null(case$plain)) c(NA, NA) else areas(epm_fit(case$plain, seed = seed), NULL)
  # nolint start: object_usage_linter.
  seconds <- c(
    fit_seconds = cpu_seconds(fit <- epm_fit(case$network, seed = seed)),
    stack_seconds = cpu_seconds(stack <- epm_stack(fit, seed = seed))
  )
  # nolint end
  figures <- c(rbind(plain, areas(fit), areas(stack)))
  names(figures) <- outer(c("plain", "model", "stack"), c("AUC", "AUC-PR"), paste, sep = "_")
  c(figures, seconds)
}

for (own in if ("links" %in% parts) tasks[option("tasks", names(tasks))]) {
  splits <- option("splits", own$splits)
  runs <- sapply(seq_len(splits), function(split) quietly(run_case(own$case(split), split)))
  message(own$network, ", stack's AUC by split: ", toString(round(runs["stack_AUC", ], 3)))
  record("layers_links", c(own[c("hidden", "network")], splits = splits, rowMeans(runs)), "network")
}

#' 1,000 nodes in 4 groups and 20 slices of mean degree 1.5, with a fifth of the edges at random
#'
#' @param movers Number of nodes that change group halfway.
#' @param echo Number, the rate that an edge adds to its pair in the next slice.
planted <- function(movers, echo, seed) {
  set.seed(seed)
  before <- after <- rep(1:4, 250)
  moved <- sample(1000, movers)
  after[moved] <- (before[moved] + sample(0:2, movers, TRUE)) %% 4 + 1
  truth <- cbind(before, after)[, rep(1:2, each = 10)]
  graph <- epm_simulate(
    phi = lapply(1:20, function(time) diag(4)[truth[, time], ]), time = 20, echo_time = echo,
    lambda = (diag(0.0048, 4) + 0.0003) * exp(-echo), seed = seed
  )
  list(network = epm_network(graph, time = "time"), truth = truth)
}

follow <- function(name, case, seed = 1) {
  found <- quietly(epm_communities(epm_fit(case$network, seed = seed)))
  data.frame(
    network = name, seed, communities = length(unique(c(found$tracks))),
    AMI = 100 * epm_compare(c(found$tracks), c(case$truth))$ami,
    moves = sum(found$movers$cause == "move"), events = nrow(found$events)
  )
}

if ("changes" %in% parts) {
  school <- list(
    network = epm_network(edges_of("primary_school")[c("from", "to", "time")], time = "time"),
    truth = rep(read_table("primary_school", "nodes")$group, 20)
  )
  record("layers_changes", rbind(
    follow("200 nodes move", planted(200, 0, 1)), follow("200 nodes move", planted(200, 0, 2), 2),
    follow("none moves", planted(0, 0, 1)), follow("none moves, ties last", planted(0, 1, 1)),
    follow("primary_school", school)
  ))
}

if ("cost" %in% parts) {
  set.seed(1)
  edges <- igraph::as_data_frame(igraph::sample_sbm(20000, diag(0.08, 100) + 0.0002, rep(200, 100)))
  edges$time <- sample(100, nrow(edges), replace = TRUE)
  record("layers_cost", do.call(rbind, lapply(c(1, 100), function(slices) {
    network <- quietly(epm_network(edges, time = if (slices > 1) "time"))
    seconds <- cpu_seconds(fit <- quietly(epm_fit(network, seed = 1)))
    megabytes <- as.double(utils::object.size(fit)) / 2^20
    data.frame(edges = nrow(edges), slices, sweeps = fit$iter, seconds, fit_MB = megabytes)
  })))
}
