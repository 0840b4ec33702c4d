# A default fit of com_dblp with 10% of its edges hidden: time, peak memory, accuracy and queries.
# Run once for each --model. --save=path keeps the fit and the split for other benchmarks.
source("bench/common.R")

model <- option("model", "hgp")
split <- epm_split(read_network("com_dblp"), holdout = 0.1, what = "edges", seed = 1)
auc <- function(fit) epmnet:::auc_roc(predict(fit, split$test[c("from", "to")]), split$test$edge)

time <- system.time(fit <- epm_fit(split$train, model, seed = 1))
peak <- peak_memory()
record("dblp", by = "model", data.frame(
  model,
  chains = length(fit$chains), sweeps = fit$iter, seconds = time[["elapsed"]],
  CPU_seconds = sum(time[1:2]), GiB = peak / 2^30, AUC = auc(fit),
  AUC_of_one_chain = auc(replace(fit, "chains", list(fit$chains[1]))),
  CPU_seconds_of_top_links = cpu_seconds(epm_links(fit))
))

path <- option("save", "")
if (nzchar(path)) saveRDS(list(fit = fit, split = split), path, compress = FALSE)
