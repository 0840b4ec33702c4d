# The convergence warning on default fits, and on fits cut short or cramped: does it fire, and does
# its agreement foretell the correlation between the predictions of two seeds?
#
#   Rscript bench/diagnostics.R [--networks=football,yeast] [--settings=default,short] [--seeds=2]
source("bench/common.R")
options(epmnet.threads = 1)

networks <- option("networks", c(
  "dolphins", "lesmis", "polbooks", "adjnoun", "football", "protein230", "nips234", "fb_414",
  "polblogs", "yeast", "seal_power"
))
settings <- list(
  default = list(), gp = list(model = "gp"), agm = list(model = "agm"), short = list(iter = 20),
  cramped = list(model = "gp", k_max = 4, iter = 400)
)
seeds <- seq_len(option("seeds", 2L))

measure <- function(graph, setting, seed) {
  arguments <- c(list(graph, seed = seed), setting)
  fitting <- cpu_seconds(fit <- suppressMessages(suppressWarnings(do.call(epm_fit, arguments))))
  checking <- cpu_seconds(found <- epmnet:::chain_agreement(fit))
  probe <- epmnet:::probe_pairs(fit$network, 1000)
  c(found, list(
    cost = checking / fitting, chains = length(fit$chains),
    rhat = posterior::rhat(as.array(fit)[, , "log_likelihood"]),
    predicted = predict(fit, as.data.frame(probe))
  ))
}

cat("network setting chains warned agreement measured ratio rhat cost\n")
for (network in networks) {
  graph <- read_network(network)
  for (name in option("settings", names(settings))) {
    runs <- lapply(seeds, measure, graph = graph, setting = settings[[name]])
    field <- function(field) sapply(runs, `[[`, field)
    between_seeds <- stats::cor(field("predicted"))
    cat(sprintf(
      "%s %s %d %d/%d %.3f %.3f %.2f %.2f %.1f%%\n", network, name, runs[[1]]$chains,
      sum(field("disagree")), length(seeds), mean(field("agreement")),
      mean(between_seeds[upper.tri(between_seeds)]), mean(field("ratio")), mean(field("rhat")),
      100 * mean(field("cost"))
    ))
  }
}
