# Accuracy, calibration and cost of epm_stack(epm_fit(train)), beside its two parts.
#
#   Rscript bench/stack.R [--networks=seal_usair,protein230] [--splits=1,2,3,4,5] [--chains=2]
#                         [--iter=500] [--results=folder]
#
# Each split's result is saved in `--results` as it comes, and is not run again.
source("bench/common.R")

# The best published figure, or that of resource allocation where that is better.
to_beat <- c(
  seal_usair = 0.9662, seal_ns = 0.9885, seal_pb = 0.9472, seal_yeast = 0.9791,
  seal_celegans = 0.9030, seal_power = 0.8761, seal_router = 0.9638, seal_ecoli = 0.9764,
  protein230 = 0.566, nips234 = 0.742, yeast = 0.263, nips12 = 0.72
)
networks <- option("networks", names(to_beat))
splits <- option("splits", 1:5)
settings <- Filter(length, sapply(c("chains", "iter"), option, integer(), simplify = FALSE))
folder <- option("results", tempfile())
dir.create(folder, showWarnings = FALSE)
internal <- asNamespace("epmnet")

#' @param name String, a public network. The paper's four have pairs hidden, all others edges.
#' @param seed Integer.
#' @return A list of the data frames `metrics` and `reliability`.
run_split <- function(name, seed) {
  by_pairs <- name %in% c("protein230", "nips234", "yeast", "nips12")
  graph <- read_network(name) # nolint: object_usage_linter.
  network <- suppressMessages(internal$as_network(graph))
  protocol <- if (by_pairs) list(0.2, "pairs") else list(0.1, "edges")
  split <- internal$split_network(
    network, internal$split_protocol(network, protocol[[1]], protocol[[2]], by_pairs), seed
  )
  fit_seconds <- cpu_seconds(fit <- suppressWarnings(
    do.call("epm_fit", c(list(split$train, seed = 1000 + seed, threads = 1), settings)),
    classes = "epmnet_warning_convergence"
  ))
  stack_seconds <- cpu_seconds(stack <- epm_stack(fit, seed = 2000 + seed, threads = 1))

  test <- split$test
  weight <- split$non_edge_weight
  predictions <- internal$stack_probabilities(stack, test$from, test$to, threads = 1)
  names(predictions)[names(predictions) == "probability"] <- "stack"
  allocation <- internal$local_scores(split$train, test, "resource_allocation", threads = 1)[, 1]
  accuracy <- if (by_pairs) internal$auc_pr else internal$auc_roc
  by_predictor <- function(fun) {
    do.call(rbind, Map(function(predictor, probability) {
      data.frame(network = name, by_pairs, predictor, fun(probability))
    }, names(predictions), predictions))
  }
  list(
    metrics = by_predictor(function(p) {
      data.frame(
        accuracy = accuracy(p, test$edge), allocation = accuracy(allocation, test$edge),
        brier = internal$brier_score(p, test$edge, weight),
        log_loss = internal$log_loss(pmin(p, 1 - 1e-12), test$edge, weight),
        expected = sum(p * internal$pair_weights(test$edge, weight)) / sum(test$edge),
        chains = length(fit$chains), iter = fit$iter, fit_seconds, stack_seconds
      )
    }),
    reliability = by_predictor(function(p) internal$reliability_bins(p, test$edge, weight))
  )
}

runs <- expand.grid(name = networks, seed = splits, stringsAsFactors = FALSE)
results <- Map(function(name, seed) {
  path <- file.path(folder, paste0(name, "-", seed, ".rds"))
  if (!file.exists(path)) saveRDS(run_split(name, seed), path)
  readRDS(path)
}, runs$name, runs$seed)
metrics <- do.call(rbind, lapply(results, `[[`, "metrics"))
over_splits <- function(column, fun = mean) {
  tapply(metrics[[column]], metrics[c("network", "predictor")], fun)[networks, , drop = FALSE]
}

cat("AUC-ROC with edges hidden, AUC-PR with pairs hidden; means of", length(splits), "splits\n")
print(round(cbind(
  to_beat = unname(to_beat[networks]), allocation = over_splits("allocation")[, "stack"],
  over_splits("accuracy")[, c("model", "local", "stack"), drop = FALSE],
  stack_sd = over_splits("accuracy", stats::sd)[, "stack"]
), 4))

cat("\nSettings and CPU seconds\n")
costs <- c("chains", "iter", "fit_seconds", "stack_seconds")
print(round(sapply(costs, function(column) over_splits(column)[, "stack"]), 1))

for (column in c("brier", "log_loss", "expected")) {
  cat("\n", sub("expected", "expected / observed edges", column), "\n", sep = "")
  print(signif(over_splits(column), 3))
}

bins <- do.call(rbind, lapply(results, `[[`, "reliability"))
bins <- bins[bins$by_pairs & bins$predictor != "local", ]
if (nrow(bins) > 0) {
  cat("\nReliability with pairs hidden, over all those networks and splits\n")
  bounds <- c(0, 1e-4, 1e-3, 0.01, 0.1, 0.4, 0.8, 1)
  bins$range <- cut(bins$expected / bins$pairs, bounds, include.lowest = TRUE)
  sums <- stats::aggregate(cbind(pairs, expected, observed) ~ range + predictor, bins, sum)
  sums[c("expected", "observed")] <- signif(sums[c("expected", "observed")] / sums$pairs, 2)
  print(sums, row.names = FALSE)
}
