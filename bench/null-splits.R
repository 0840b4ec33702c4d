# The AUC-ROC that each way of splitting gives on random graphs, where 0.5 is right.
library(epmnet)

rows <- lapply(1:3, function(seed) {
  set.seed(seed)
  graph <- igraph::sample_gnp(400, 2.5 / 400)
  cases <- expand.grid(isolated = c(0, 100), keep_last = c(NA, FALSE, TRUE))
  do.call(rbind, Map(cases$isolated, cases$keep_last, f = function(isolated, keep_last) {
    result <- suppressWarnings(epm_evaluate(
      igraph::add_vertices(graph, isolated), c("hgp", if (isolated == 0) "stack"),
      keep_last = if (!is.na(keep_last)) keep_last, iter = 200, chains = 1, seed = seed, threads = 1
    ))
    data.frame(isolated, keep_last = format(keep_last), as.data.frame(result))
  }))
})
print(stats::aggregate(auc_roc ~ keep_last + isolated + model, do.call(rbind, rows), mean))
