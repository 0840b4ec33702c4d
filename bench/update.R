# Updates of a growing planted network, against a fresh fit. Each step adds 5% of edges, half of
# them at 2.5% of new nodes. AUC is of further edges against random pairs.
#   Rscript bench/update.R [--nodes=20000] [--steps=1]
source("bench/common.R")
options(epmnet.threads = 1)
source("bench/growing-network.R")
n <- option("nodes", 20000)
steps <- option("steps", 1)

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

note <- function(call, fit, later, fit_seconds, community_seconds) {
  kept <- mean(later$membership[names(found$membership)] == found$membership)
  scored <- t(withr::with_seed(1, scores(fit, later)))
  row <- data.frame(nodes = n, step, call, fit_seconds, community_seconds, kept, scored)
  record("update", row, by = c("nodes", "step", "call"))
}

for (step in seq_len(steps)) {
  newcomers <- length(group) + seq_len(0.025 * length(group))
  group[newcomers] <- sample(max(group), length(newcomers), replace = TRUE)
  size <- round(0.025 * nrow(edges))
  edges <- rbind(edges, planted_edges(group, size), planted_edges(group, size, newcomers))
  seconds <- cpu_seconds(fit <- suppressMessages(update(fit, edges, seed = step)))
  finding <- cpu_seconds(later <- epm_communities(fit))
  if (step %in% c(1, steps)) {
    note("update()", fit, later, seconds, finding)
    seconds <- cpu_seconds(fresh <- suppressMessages(epm_fit(edges, seed = step)))
    finding <- cpu_seconds(alike <- epm_communities(fresh, like = found))
    note("epm_fit()", fresh, alike, seconds, finding)
  }
  found <- later
}
