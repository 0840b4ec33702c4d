# Updates of a growing planted network, against a fresh fit. Each step adds 5% of edges, half of
# them at 2.5% of new nodes. AUC is of further edges against random pairs.
#   Rscript bench/update.R [NODES] [STEPS]
library(epmnet)
source("bench/growing-network.R")
given <- as.integer(commandArgs(trailingOnly = TRUE))
n <- c(given, 20000L)[1]
steps <- c(given[-1], 10L)[1]

set.seed(1)
group <- sample(n / 100, n, replace = TRUE)
edges <- planted_edges(group, 5.25 * n)
fit <- suppressMessages(epm_fit(edges, seed = 1))
found <- epm_communities(fit)

scores <- function(fit, found) {
  unseen <- planted_edges(group, 20000)
  random <- data.frame(from = sample(unseen$from), to = unseen$to)
  score <- function(pairs) {
    known <- pairs$from != pairs$to & rowSums(sapply(pairs, `%in%`, names(found$membership))) == 2
    predict(fit, pairs[known, ])
  }
  ranked <- list(score(unseen), score(random))
  c(
    ami = epm_compare(found, stats::setNames(group, paste0("node", seq_along(group))))$ami,
    auc = unname(do.call(stats::wilcox.test, ranked)$statistic) / prod(lengths(ranked))
  )
}

kept <- function(later) mean(later$membership[names(found$membership)] == found$membership)

for (step in seq_len(steps)) {
  newcomers <- length(group) + seq_len(0.025 * length(group))
  group[newcomers] <- sample(max(group), length(newcomers), replace = TRUE)
  size <- round(0.025 * nrow(edges))
  edges <- rbind(edges, planted_edges(group, size), planted_edges(group, size, newcomers))
  seconds <- cpu(fit <- suppressMessages(update(fit, edges, seed = step)))
  finding <- cpu(later <- epm_communities(fit))
  rows <- rbind(update = c(seconds, finding, kept(later), withr::with_seed(1, scores(fit, later))))
  if (step %in% c(1, steps)) {
    seconds <- cpu(fresh <- suppressMessages(epm_fit(edges, seed = step)))
    finding <- cpu(alike <- epm_communities(fresh, like = found))
    scored <- withr::with_seed(1, scores(fresh, alike))
    rows <- rbind(rows, fresh = c(seconds, finding, kept(alike), scored))
  }
  colnames(rows)[1:3] <- c("fit_seconds", "community_seconds", "kept")
  cat("Step", step, "\n")
  print(round(rows, 4))
  found <- later
}
