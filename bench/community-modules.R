# Modules against known protein complexes and planted groups, beside MCL (Debian's `mcl`).
#
#   Rscript bench/community-modules.R [--seed=1] [--cache=folder]
source("bench/common.R")
source("bench/community-scores.R")
source("bench/community-networks.R")

seed <- option("seed", 1L)

#' @param graph An igraph graph.
#' @return A cover, from MCL with its defaults.
mcl_cover <- function(graph) {
  files <- c(tempfile(), tempfile())
  igraph::write_graph(graph, files[1], "edgelist")
  status <- system2("mcl", c(files[1], "--abc", "-o", files[2]), stderr = FALSE)
  if (status != 0) stop("mcl failed. Is it installed?", call. = FALSE)
  lapply(strsplit(readLines(files[2]), "\t"), function(nodes) as.integer(nodes) + 1L)
}

#' @param name String, as for `community_network()`.
#' @return That network, with the `covers` that each method finds and the modules' `support`.
run <- function(name) {
  network <- community_network(name, seed)
  fit <- cached_fit(name, network$graph, seed)
  modules <- epm_communities(fit, method = "modules", threads = 1)
  covers <- list(
    modules = modules$cover, default = epm_communities(fit, threads = 1)$cover,
    mcl = mcl_cover(network$graph)
  )
  c(network, list(n = fit$network$n, covers = covers, support = modules$modules$support))
}

proteins <- lapply(stats::setNames(nm = paste0("ppi_", c("collins", "gavin", "krogan"))), run)
scores <- lapply(proteins, function(x) lapply(x$covers, complex_scores, x$cover, x$n))
columns <- function(score) {
  table <- vapply(scores, function(methods) vapply(methods, `[[`, 0, score), numeric(3))
  cbind(table, rowMeans(table))
}
table <- cbind(columns("ratio"), columns("f")[, 4])
colnames(table) <- c("Collins", "Gavin", "Krogan", "mean_ratio", "mean_F")
record("modules", data.frame(method = c("modules", "default communities", "MCL"), round(table, 3)))

cat("\nModules that match a known complex, by their support\n")
support <- cut(unlist(lapply(proteins, `[[`, "support")), 0:4 / 4, include.lowest = TRUE)
matched <- unlist(lapply(scores, function(methods) methods$modules$matched))
print(rbind(modules = table(support), percent = round(100 * tapply(matched, support, mean))))

cat("\nPlanted modules: overlapping NMI\n")
for (name in c("complexes", "nested")) {
  x <- run(name)
  agreement <- vapply(x$covers, overlapping_nmi, 0, x$cover, x$n)
  if (!is.null(x$broad)) {
    agreement["default, against broad"] <- overlapping_nmi(x$covers$default, x$broad, x$n)
  }
  cat(name, "\n")
  print(round(100 * agreement, 1))
}
cat("\nModules of a random graph:", length(run("random")$covers$modules), "\n")
