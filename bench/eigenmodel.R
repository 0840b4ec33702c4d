# The Eigenmodel beside CRAN's eigenmodel: one split, one rank, the same number of sweeps.
#   Rscript bench/eigenmodel.R [--network=protein230] [--rank=10] [--iter=3000]
source("bench/common.R")

rank <- option("rank", 10)
iter <- option("iter", 3000)
split <- epm_split(read_network(option("network", "protein230")), seed = 1, keep_last = TRUE)
hidden <- as.matrix(split$missing)
adjacency <- as.matrix(igraph::as_adjacency_matrix(split$train))
adjacency[rbind(hidden, hidden[, 2:1])] <- NA
diag(adjacency) <- NA

#' @param seed Whole number.
#' @return The probabilities of the hidden pairs, from 300 draws of the run's second half.
ours <- function(seed) {
  fit <- epm_baseline(split$train, "eigenmodel", hidden, iter, seed, rank = rank, chains = 1)
  predict(fit, hidden)
}

theirs <- function(seed) {
  utils::capture.output(fit <- eigenmodel::eigenmodel_mcmc(
    adjacency,
    R = rank, S = iter / 2, burn = iter / 2, Nss = min(300, iter / 2), seed = seed
  ))
  fit$Y_postmean[hidden]
}

timed <- function(fun, seed) {
  seconds <- cpu_seconds(probability <- fun(seed))
  list(probability = probability, seconds = seconds)
}

# The second seed shows how far two chains of one sampler differ.
runs <- list(eigenmodel = timed(theirs, 1), epmnet = timed(ours, 1), second_seed = timed(ours, 2))
print(digits = 3, t(vapply(runs, function(run) {
  c(
    auc_roc = epmnet:::auc_roc(run$probability, split$test$edge),
    auc_pr = epmnet:::auc_pr(run$probability, split$test$edge),
    correlation = stats::cor(run$probability, runs$epmnet$probability),
    cpu_seconds = run$seconds, speed = runs$eigenmodel$seconds / run$seconds
  )
}, numeric(5))))
