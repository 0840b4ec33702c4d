# How well the chains move, by the log-likelihood and the active components. --networks=a,b
#   --study=default  default fits of small networks, on --seeds seeds: CPU seconds and R-hat
#   --study=stuck    the mean log-likelihood of each of 20 chains over its second half
#   --study=start    one chain from the default start and one from a random start
#   --study=batched  the bias of batched steps, against exact ones from the same state
source("bench/common.R")
options(epmnet.threads = 1)
quietly <- function(expr) suppressWarnings(expr, classes = "epmnet_warning")
invisible(loadNamespace("posterior"))

default <- function(network) {
  graph <- if (network == "karate") igraph::make_graph("Zachary") else read_network(network)
  runs <- vapply(seq_len(option("seeds", 3)), FUN.VALUE = numeric(4), function(seed) {
    time <- cpu_seconds(fit <- quietly(epm_fit(graph, seed = seed)))
    c(time, fit$iter, summary(fit, communities = FALSE)$estimates$rhat[1:2])
  })
  worse <- pmax(runs[3, ], runs[4, ])
  data.frame(
    CPU_seconds = stats::median(runs[1, ]), sweeps = stats::median(runs[2, ]),
    `R-hat,_components` = stats::median(runs[3, ]),
    `R-hat,_log-likelihood` = stats::median(runs[4, ]), `worst_R-hat` = max(worse),
    seeds_within_1.1 = paste(sum(worse <= 1.1), "of", length(worse)), check.names = FALSE
  )
}

# A stuck chain's mean is two of a chain's standard deviations below the median chain's.
stuck <- function(network) {
  fit <- quietly(epm_fit(
    read_network(network),
    iter = option("sweeps", 4000), chains = 20, seed = 2, control = epm_control(draws = 1)
  ))
  values <- epmnet:::fit_trace(fit, "log_likelihood")
  means <- colMeans(values)
  within <- mean(apply(values, 2, stats::sd))
  data.frame(
    chains = length(means), sweeps = fit$iter, lowest_chain = min(means),
    median_chain = stats::median(means), highest_chain = max(means), sd_within_a_chain = within,
    stuck = sum(means < stats::median(means) - 2 * within)
  )
}

start <- function(network) {
  split <- epm_split(read_network(network), seed = 1, keep_last = TRUE)
  sweeps <- option("sweeps", 1000)
  do.call(rbind, lapply(c("partition", "random"), function(init) {
    fit <- epm_fit(
      split$train,
      missing = split$missing, iter = sweeps, burnin = 0.75 * sweeps, chains = 1, seed = 1,
      control = epm_control(init = init, draws = 20)
    )
    chance <- predict(fit, split$test[1:2])
    data.frame(
      init,
      `log-likelihood` = mean(epmnet:::fit_trace(fit, "log_likelihood")),
      active_components = mean(epmnet:::fit_trace(fit, "active")),
      `AUC-ROC` = epmnet:::auc_roc(chance, split$test$edge),
      `AUC-PR` = epmnet:::auc_pr(chance, split$test$edge), check.names = FALSE
    )
  }))
}

batched <- function(network) {
  graph <- if (network == "planted") planted_network(2000) else read_network(network)
  settled <- epm_fit(graph, iter = 200, burnin = 199, chains = 1, seed = 1)
  settled$chains <- lapply(1:8, function(id) replace(settled$chains[[1]], "id", id))
  fits <- lapply(c("exact", "batched"), function(step) {
    settled$control$node_step <- step
    quietly(epm_continue(settled, option("sweeps", 200)))
  })
  do.call(rbind, lapply(c("log_likelihood", "active", "units", "f0"), function(variable) {
    exact <- epmnet:::fit_trace(fits[[1]], variable)
    batched <- epmnet:::fit_trace(fits[[2]], variable)
    spread <- stats::var(colMeans(exact)) + stats::var(colMeans(batched))
    data.frame(
      variable = epmnet:::variable_label(variable), exact_mean = mean(exact),
      exact_sd = stats::sd(exact), batched_less_exact = mean(batched) - mean(exact),
      standard_error = sqrt(spread / ncol(exact))
    )
  }))
}

small <- c("karate", "dolphins", "football", "polbooks", "protein230", "nips234")
studies <- list(
  default = list(measure = default, networks = small),
  stuck = list(measure = stuck, networks = "protein230"),
  start = list(measure = start, networks = c("yeast", "lfr_hard"), by = "init"),
  batched = list(measure = batched, networks = "planted", by = "variable")
)
name <- option("study", "default")
study <- studies[[name]]
rows <- lapply(option("networks", study$networks), function(network) {
  cbind(network, study$measure(network))
})
record(paste0("mixing-", name), do.call(rbind, rows), by = c("network", study$by))
