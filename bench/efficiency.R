# What a second of computing buys on Protein230: effective samples, and the time to reach the
# paper's AUC-PR, beside CRAN's eigenmodel and greed. One thread each; runs double in length until
# they get there or pass --limit seconds a split.
source("bench/common.R")

graph <- read_network("protein230")
splits <- lapply(seq_len(option("splits", 3)), function(seed) {
  epm_split(graph, seed = seed, keep_last = TRUE)
})
published <- utils::read.delim(file.path(data_folder, "paper-tables.tsv"))
published <- published[published$network == "protein230" & published$model == "hgp", ]
goal <- published$auc_pr - 1.5 * published$auc_pr_sd

adjacency <- function(split) as.matrix(igraph::as_adjacency_matrix(split$train))

# Each takes a split and a number of sweeps, and gives the test pairs' scores and a traced quantity.
methods <- list(
  epmnet = function(split, sweeps) {
    fit <- suppressWarnings(epm_fit(
      split$train,
      missing = split$missing, iter = sweeps, chains = 1, k_max = 100, prior = epm_prior("paper"),
      seed = 1, threads = 1
    ))
    score <- predict(fit, split$test[1:2], threads = 1)
    list(score = score, trace = epmnet:::fit_trace(fit, "log_likelihood"))
  },
  eigenmodel = function(split, sweeps) {
    y <- adjacency(split)
    hidden <- as.matrix(split$missing)
    y[rbind(hidden, hidden[, 2:1])] <- NA
    utils::capture.output(fit <- eigenmodel::eigenmodel_mcmc(
      y,
      R = 10, S = sweeps / 2, burn = sweeps / 2, Nss = sweeps / 2
    ))
    list(score = fit$Y_postmean[as.matrix(split$test[1:2])], trace = apply(fit$L_postsamp, 1, max))
  },
  # A greedy search, which has no sweeps and no missing pairs: they count as non-edges.
  greed = function(split, sweeps) {
    y <- adjacency(split)
    set.seed(1)
    search <- suppressMessages(greed::greed(y, model = greed::DcSbm(), alg = greed::Seed()))
    block <- greed::clustering(search)
    links <- rowsum(t(rowsum(y, block)), block)
    share <- rowSums(y) / pmax(rowSums(links)[block], 1)
    rate <- outer(share, share) * (links[block, block] + 0.01)
    list(score = rate[as.matrix(split$test[1:2])], trace = NA_real_)
  }
)

#' @param method String.
#' @param sweeps Whole number.
#' @return A data frame of means over the splits.
measure <- function(method, sweeps) {
  each <- sapply(splits, function(split) {
    time <- seconds(result <- methods[[method]](split, sweeps))
    ess <- suppressWarnings(posterior::ess_bulk(result$trace))
    auc_pr <- epmnet:::auc_pr(result$score, split$test$edge)
    c(seconds = time, auc_pr = auc_pr, ess_a_second = ess / time)
  })
  data.frame(method, sweeps, t(rowMeans(each)))
}

cat("Goal: AUC-PR", round(goal, 3), "\n")
for (method in option("methods", names(methods))) {
  rows <- measure(method, 50)
  last <- function() rows[nrow(rows), ]
  while (method != "greed" && last()$auc_pr < goal && last()$seconds < option("limit", 5)) {
    rows <- rbind(rows, measure(method, 2 * last()$sweeps))
  }
  if (method == "epmnet") rows <- rbind(rows, measure(method, 3000))
  print(rows, digits = 3, row.names = FALSE)
}
