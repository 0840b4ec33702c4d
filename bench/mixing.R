# How well the chains move. Every figure is for the log-likelihood and the active components.
#   --study=default  default fits of small networks, on --seeds seeds: CPU seconds and R-hat
#   --study=long     four chains of --sweeps sweeps on --seeds seeds, beside the release
#   --study=stuck    the mean log-likelihood of each of 20 chains over its second half
#   --study=start    one chain from the default start and one from a random start
#   --study=batched  the bias of batched steps, against exact ones from the same state
source("bench/common.R")
source("bench/release.R")
options(epmnet.threads = 1)
quietly <- function(expr) suppressWarnings(expr, classes = "epmnet_warning")
seeds <- seq_len(option("seeds", 3))

default <- function(network) {
  graph <- if (network == "karate") igraph::make_graph("Zachary") else read_network(network)
  t(vapply(seeds, FUN.VALUE = numeric(4), function(seed) {
    time <- cpu_seconds(fit <- quietly(epm_fit(graph, seed = seed)))
    rhat <- summary(fit)$estimates$rhat
    c(seconds = time, sweeps = fit$iter, active = rhat[1], log_likelihood = rhat[2])
  }))
}

long <- function(network) {
  measure <- function(network, sweeps, seed) {
    graph <- read_network(network)
    time <- cpu_seconds(fit <- epm_fit(graph, iter = sweeps, chains = 4, seed = seed))
    rows <- summary(fit)$estimates[1:2, ]
    c(rhat = max(rows$rhat), ess_a_second = min(rows$ess) / time)
  }
  do.call(cbind, lapply(seeds, function(seed) {
    beside_release(measure, network, option("sweeps", 30000), seed)
  }))
}

stuck <- function(network) {
  fit <- quietly(epm_fit(
    read_network(network),
    iter = option("sweeps", 30000), chains = 20, seed = 2, control = epm_control(draws = 1)
  ))
  values <- epmnet:::fit_trace(fit, "log_likelihood")
  list(means = sort(round(colMeans(values))), sd_within = mean(apply(values, 2, stats::sd)))
}

start <- function(network) {
  split <- epm_split(read_network(network), seed = 1, keep_last = TRUE)
  sweeps <- option("sweeps", 1000)
  t(vapply(c("partition", "random"), FUN.VALUE = numeric(5), function(init) {
    time <- cpu_seconds(fit <- epm_fit(
      split$train,
      missing = split$missing, iter = sweeps, burnin = 0.75 * sweeps, chains = 1, seed = 1,
      control = epm_control(init = init, draws = 20)
    ))
    chance <- predict(fit, split$test[1:2])
    c(
      seconds = time, log_likelihood = mean(epmnet:::fit_trace(fit, "log_likelihood")),
      active = mean(epmnet:::fit_trace(fit, "active")),
      auc_roc = epmnet:::auc_roc(chance, split$test$edge),
      auc_pr = epmnet:::auc_pr(chance, split$test$edge)
    )
  }))
}

batched <- function(network) {
  graph <- if (network == "planted") planted_network(2000) else read_network(network)
  settled <- epm_fit(graph, iter = 200, burnin = 199, chains = 1, seed = 1)
  settled$chains <- lapply(1:8, function(id) replace(settled$chains[[1]], "id", id))
  variables <- c("log_likelihood", "active", "units", "f0")
  traces <- lapply(c("exact", "batched"), function(step) {
    settled$control$node_step <- step
    fit <- quietly(epm_continue(settled, option("sweeps", 200)))
    lapply(stats::setNames(nm = variables), epmnet:::fit_trace, fit = fit)
  })
  t(mapply(traces[[1]], traces[[2]], FUN = function(exact, batched) {
    c(
      mean = mean(exact), sd = stats::sd(exact), bias = mean(batched) - mean(exact),
      error = sqrt((stats::var(colMeans(exact)) + stats::var(colMeans(batched))) / ncol(exact))
    )
  }))
}

study <- option("study", "default")
small <- c("dolphins", "football", "polbooks", "protein230", "nips234")
studies <- list(
  default = list(default, c("karate", small)), long = list(long, small),
  stuck = list(stuck, "protein230"), start = list(start, c("yeast", "lfr_hard")),
  batched = list(batched, "planted")
)
for (network in option("networks", studies[[study]][[2]])) {
  cat("\n", network, "\n", sep = "")
  print(studies[[study]][[1]](network), digits = 4)
}
