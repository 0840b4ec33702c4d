# The cost of epm_simulate() as the edges, the pairs and the counts grow.
#
#   Rscript bench/simulate.R [--nodes=10000,100000,1000000]
source("bench/common.R")
set.seed(1)

# Each node is in two of n / 10 groups, so the edges grow as n and the pairs as its square.
measure <- function(n, r, family = "binary") {
  phi <- Matrix::sparseMatrix(rep(seq_len(n), 2), sample.int(n / 10, 2 * n, TRUE), x = 1)
  time <- cpu_seconds(graph <- epm_simulate(phi = phi, r = r, family = family, seed = 1))
  edges <- igraph::ecount(graph)
  cat(sprintf("%d %g %s %.0f %.2f %.2f\n", n, r, family, edges, time, 1e6 * time / edges))
}

invisible(epm_simulate(phi = diag(2), r = 1))
cat("nodes r family edges cpu_seconds microseconds_an_edge\n")
for (n in option("nodes", c(10000L, 100000L, 1000000L))) measure(n, 0.7)
for (r in c(10, 1e9)) measure(100000L, r, "count")
