# What the shortlist of a stack's epm_links() misses, against a scan of all pairs.
#   Rscript bench/links-search.R, with the options in bench/links-common.R
source("bench/links-common.R")

#' @param links Data frame from `epm_links()`.
#' @param scanned Numeric vector, the probabilities of all the pairs that it chose from.
#' @return The shares that it holds of the true best, where a tie counts as a hit, and of their sum.
recall <- function(links, scanned) {
  best <- -sort(-scanned, partial = nrow(links))[seq_len(nrow(links))]
  c(pairs = mean(links$probability >= min(best)), sum = sum(links$probability) / sum(best))
}

record_links("search", c("polblogs", "seal_ns"), 1, function(name, split) {
  graph <- graph_of(name)
  stack <- epm_stack(quiet_fit(graph, seed = split), seed = split)
  scan_seconds <- cpu_seconds(scores <- predict(stack))
  scanned <- scores[upper.tri(scores) & as.matrix(graph[]) == 0]
  search_seconds <- cpu_seconds(best <- epm_links(stack, 100))
  c(
    top_100 = recall(best, scanned), top_5000 = recall(epm_links(stack, 5000), scanned),
    search_seconds = search_seconds, scan_seconds = scan_seconds
  )
})
