# CPU seconds of a stack and its top ten links, on networks with 560,000 edges, and with and
# without attributes that the fit sets aside.  Rscript bench/stack-cost.R --cases=dense,sparse
source("bench/common.R")

set.seed(1)
football <- read_network("football")
cases <- list(
  dense = function() list(igraph::sample_sbm(1500, 0.4 + diag(0.3, 3), rep(500, 3))),
  sparse = function() list(igraph::sample_sbm(56000, 4 / 56000 + diag(0.016, 56), rep(1000, 56))),
  football = function() list(football),
  idle = function() list(football, attributes = matrix(stats::rbinom(115 * 200, 1, 0.25), 115))
)
for (case in option("cases", names(cases))) {
  set.seed(1)
  given <- c(cases[[case]](), seed = 1, threads = 1)
  seconds <- c(
    fit = cpu_seconds(fit <- suppressWarnings(do.call("epm_fit", given))),
    stack = cpu_seconds(stack <- epm_stack(fit, seed = 1, threads = 1)),
    links = cpu_seconds(epm_links(stack, 10, threads = 1))
  )
  cat(format(case, width = 9), sprintf("%s %.1f ", names(seconds), seconds), "\n")
}
