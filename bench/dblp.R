# A plain fit of com_dblp with 10% of its edges hidden: time, peak memory, accuracy and queries.
# Run once for each --model. --save=path keeps the fit and the split for other benchmarks, and
# --stack=TRUE goes on to compare the cost of epm_stack() with that of a fit.
source("bench/common.R")

model <- option("model", "gp")
split <- epm_split(read_network("com_dblp"), holdout = 0.1, what = "edges", seed = 1)
report <- function(label, value, unit = "") writeLines(paste0(label, ": ", signif(value, 4), unit))

fit_time <- system.time(fit <- epm_fit(split$train, model, seed = 1))
report("epm_fit()", fit_time[["elapsed"]], " s")
print(fit)
report("peak memory of the fit", peak_memory() / 2^30, " GiB")
report("estimated before it", sum(epmnet:::fit_memory(fit, fit$iter)) / 2^30, " GiB")

pairs <- split$test[c("from", "to")]
report("AUC", epmnet:::auc_roc(predict(fit, pairs), split$test$edge))
one_chain <- fit
one_chain$chains <- fit$chains[1]
report("AUC of one chain", epmnet:::auc_roc(predict(one_chain, pairs), split$test$edge))

set.seed(1)
from <- sample.int(fit$network$n - 1, 1e6, replace = TRUE)
million <- cbind(from, from + ceiling(stats::runif(1e6) * (fit$network$n - from)))
report("predict() on a million pairs", seconds(predict(fit, million)), " s")
report("epm_links()", seconds(epm_links(fit)), " s")
report("epm_communities()", seconds(epm_communities(fit)), " s")
report("peak memory in all", peak_memory() / 2^30, " GiB")

path <- option("save", "")
if (nzchar(path)) saveRDS(list(fit = fit, split = split), path, compress = FALSE)

if (option("stack", FALSE)) {
  stack_time <- cpu_seconds(stack <- epm_stack(fit, seed = 1))
  report("CPU time of epm_stack() over that of the fit", stack_time / sum(fit_time[1:2]))
  report("AUC of the stack", epmnet:::auc_roc(predict(stack, pairs), split$test$edge))
  report("CPU time of epm_links() on it", cpu_seconds(epm_links(stack)), " s")
}
