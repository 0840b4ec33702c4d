# The time to an answer, and what that answer is worth, beside the release.
#   --study=time      CPU seconds of epm_communities(epm_fit(g)), and graph-tool's where installed
#   --study=accuracy  a default fit's AUC-PR with 20% of the pairs hidden, on --splits splits
#   --study=sweep     the Gibbs sweep alone, at equal settings: the best of five runs
#   --study=large     lfr_large on two threads, without the release
source("bench/common.R")
source("bench/release.R")

time_answer <- function(network) {
  graph <- read_network(network)
  time <- cpu_seconds(found <- epm_communities(fit <- epm_fit(graph, seed = 1)))
  c(seconds = time, sweeps = fit$iter, communities = found$k)
}

# Debian's python3-graph-tool, or NA without it.
time_graph_tool <- function(network) {
  script <- paste(
    "import sys, time, numpy, graph_tool.all as gt",
    "gt.openmp_set_num_threads(1); gt.seed_rng(1); g = gt.Graph(directed=False)",
    "g.add_edge_list(numpy.loadtxt(sys.argv[1], int, skiprows=1, usecols=(0, 1)) - 1)",
    "start = time.process_time(); gt.minimize_nested_blockmodel_dl(g)",
    "print(time.process_time() - start)",
    sep = "\n"
  )
  arguments <- shQuote(c("-c", script, file.path(data_folder, network, "edges.tsv")))
  as.double(suppressWarnings(system2("/usr/bin/python3", arguments, TRUE, FALSE))[1])
}

score_split <- function(network, seed) {
  split <- epm_split(read_network(network), seed = seed, keep_last = TRUE)
  time <- cpu_seconds(fit <- epm_fit(split$train, missing = split$missing, seed = seed))
  c(auc_pr = epmnet:::auc_pr(predict(fit, split$test[1:2]), split$test$edge), seconds = time)
}

time_sweeps <- function(network, model, k_max, iter) {
  graph <- read_network(network)
  control <- epm_control(init = "random", jump_every = 0, draws = 1)
  c(milliseconds = 1000 / iter * cpu_seconds(epm_fit(
    graph, model,
    iter = iter, chains = 1, k_max = k_max, prior = epm_prior("paper"), control = control, seed = 1
  )))
}

study <- option("study", "time")
if (study == "time") {
  networks <- c("polblogs", "email_eu_core", "lfr_easy", "yeast", "nips12", "ca_astroph")
  for (network in option("networks", networks)) {
    both <- beside_release(time_answer, network)
    cat("\n", network, ": ", round(both[2, 1] / both[1, 1], 2), " of the release\n", sep = "")
    print(both)
    if (network %in% networks[1:2]) cat("graph-tool:", time_graph_tool(network), "\n")
  }
} else if (study == "accuracy") {
  for (network in option("networks", c("protein230", "nips234", "yeast", "nips12"))) {
    splits <- lapply(seq_len(option("splits", 2)), function(seed) {
      beside_release(score_split, network, seed)
    })
    cat("\n", network, "\n", sep = "")
    print(Reduce(`+`, splits) / length(splits), digits = 3)
  }
} else if (study == "sweep") {
  for (case in list(list("protein230", 100, 4000), list("yeast", 256, 400))) {
    for (model in c("hgp", "gp")) {
      runs <- replicate(5, beside_release(time_sweeps, case[[1]], model, case[[2]], case[[3]])[, 1])
      best <- apply(runs, 1, min)
      cat(case[[1]], model, signif(best, 3), "ratio", round(best[2] / best[1], 2), "\n")
    }
  }
} else {
  graph <- read_network("lfr_large")
  truth <- read_table("lfr_large", "communities")
  time <- system.time(found <- epm_communities(epm_fit(graph, seed = 1)))
  print(c(
    seconds = time[["elapsed"]], cpu_seconds = sum(time[1:2]), gib = peak_memory() / 2^30,
    nmi = igraph::compare(found$membership, truth$community[order(truth$node)], "nmi")
  ), digits = 3)
}
