# The recall of epm_links() against a scan of all pairs, for a fit and for its stack.
#
#   Rscript bench/links.R [--networks=seal_ns,polblogs] [--iter=400] [--draws=50]
#   Rscript bench/links.R --saved=fit.rds    # only the time, on a saved fit, stack or list(fit)
source("bench/common.R")
options(epmnet.threads = 1)

#' @param links Data frame from epm_links().
#' @param scanned Numeric vector, the probabilities of all the pairs that it chose from.
#' @return The shares that it holds of the true best, where a tie counts as a hit, and of their sum.
recall <- function(links, scanned) {
  best <- -sort(-scanned, partial = nrow(links))[seq_len(nrow(links))]
  c(pairs = mean(links$probability >= min(best)), sum = sum(links$probability) / sum(best))
}

#' @param object A fit or a stack.
#' @param graph Its igraph graph.
#' @return A named numeric vector.
measure <- function(object, graph) {
  scan_seconds <- cpu_seconds(scores <- predict(object))
  scores[as.matrix(igraph::as_adjacency_matrix(graph)) > 0] <- 0
  all_pairs <- scores[upper.tri(scores)]
  search_seconds <- cpu_seconds(best <- epm_links(object, 100))
  nodes <- round(seq(1, nrow(scores), length.out = 200))
  each <- epm_links(object, 10, nodes)
  by_node <- vapply(nodes, function(i) recall(each[each$from == i, ], scores[i, ]), c(0, 0))
  c(
    top_100 = recall(best, all_pairs), top_5000 = recall(epm_links(object, 5000), all_pairs),
    top_10_a_node = rowMeans(by_node), seconds = c(search = search_seconds, scan = scan_seconds)
  )
}

saved <- option("saved", character())
if (length(saved) > 0) {
  object <- readRDS(saved)
  if (!is.object(object)) object <- object$fit
  print(object)
  print(c(
    top_100 = cpu_seconds(best <- epm_links(object, 100)),
    top_10000 = cpu_seconds(best <- epm_links(object, 1e4)),
    top_10_of_1000_nodes = cpu_seconds(epm_links(object, 10, utils::head(unique(best$from), 1000)))
  ))
} else {
  for (name in option("networks", c("seal_ns", "polblogs"))) {
    graph <- read_network(name)
    fit <- suppressMessages(epm_fit(
      graph,
      iter = option("iter", 400L), chains = 1, seed = 1,
      control = epm_control(draws = option("draws", 50L))
    ))
    figures <- cbind(fit = measure(fit, graph), stack = measure(epm_stack(fit, seed = 1), graph))
    writeLines(name)
    print(round(figures, 4))
  }
}
