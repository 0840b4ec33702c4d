# Held-out accuracy under different settings of the sampler, on the same splits.
#   --study=defaults     a plain epm_fit() against the paper's settings
#   --study=tol          the default tol against the exact sampler, and against chain noise
#   --study=batched      the batched node step against the exact one, and against chain noise
#   --study=jumps        with and without the Metropolis jumps
source("bench/common.R")

paper <- function(nodes, ...) {
  settings <- list(iter = 3000, chains = 2, k_max = if (nodes < 1000) 100 else 256)
  utils::modifyList(c(settings, list(prior = epm_prior("paper"))), list(...))
}
short <- function(...) list(iter = 400, chains = 2, control = epm_control(...))

studies <- list(
  defaults = list(
    networks = c("protein230", "nips234", "yeast", "nips12"),
    settings = function(n) list(paper = paper(n), default = list())
  ),
  tol = list(
    networks = c("protein230", "nips234"),
    settings = function(n) {
      list(
        exact = paper(n, control = epm_control(tol = 0, draws = 50)),
        default = paper(n, control = epm_control(draws = 50)),
        other_seed = paper(n, control = epm_control(draws = 50), offset = 100)
      )
    }
  ),
  batched = list(
    networks = c("nips12", "yeast"),
    settings = function(n) {
      list(
        exact = short(jump_every = 4), batched = short(jump_every = 4, node_step = "batched"),
        other_seed = c(short(jump_every = 4), offset = 100)
      )
    }
  ),
  jumps = list(
    networks = c("nips12", "yeast"),
    settings = function(n) list(without = short(jump_every = 0), with = short())
  )
)

#' @param split A result of `epm_split()`.
#' @param setting List of arguments of `epm_fit()`, and perhaps an `offset` for the seed.
#' @param seed Whole number.
#' @return Named numbers.
score <- function(split, setting, seed) {
  arguments <- c(
    list(split$train, option("model", "hgp"), missing = split$missing),
    setting[names(setting) != "offset"],
    list(seed = seed + sum(setting$offset), threads = option("threads", 2))
  )
  time <- cpu_seconds(fit <- suppressWarnings(do.call(epm_fit, arguments)))
  probability <- predict(fit, split$test[c("from", "to")], threads = arguments$threads)
  c(
    auc_roc = epmnet:::auc_roc(probability, split$test$edge),
    auc_pr = epmnet:::auc_pr(probability, split$test$edge),
    active = mean(epmnet:::fit_trace(fit, "active")), cpu_seconds = time
  )
}

study <- studies[[option("study", "defaults")]]
for (network in option("networks", study$networks)) {
  graph <- read_network(network)
  settings <- study$settings(igraph::vcount(graph))
  scores <- sapply(seq_len(option("splits", 5)), simplify = "array", function(seed) {
    t(sapply(settings, score, split = epm_split(graph, seed = seed, keep_last = TRUE), seed = seed))
  })
  # Each setting against the first, split by split.
  change <- sweep(scores[, "auc_pr", , drop = FALSE], 3, scores[1, "auc_pr", ])
  cat("\n", network, ", mean of ", dim(scores)[3], " splits\n", sep = "")
  spread <- apply(change, 1, stats::sd)
  print(round(cbind(rowMeans(scores, dims = 2), pr_change = rowMeans(change), sd = spread), 4))
}
