# CPU seconds of a default fit, its communities and its top links, beside igraph's Leiden.
#   --networks=a,b
source("bench/common.R")
options(epmnet.threads = 1)

time_answer <- function(network) {
  graph <- read_network(network)
  fit_seconds <- cpu_seconds(fit <- suppressWarnings(epm_fit(graph, seed = 1)))
  data.frame(
    network,
    nodes = igraph::vcount(graph), edges = igraph::ecount(graph), chains = length(fit$chains),
    sweeps = fit$iter, fit = fit_seconds, communities = cpu_seconds(epm_communities(fit)),
    links = cpu_seconds(epm_links(fit)),
    Leiden = cpu_seconds(igraph::cluster_leiden(graph, "modularity", weights = NA))
  )
}

# The first call also loads packages.
invisible(time_answer("dolphins"))
networks <- c("protein230", "polblogs", "email_eu_core", "yeast", "nips12", "ca_astroph")
record("answer", do.call(rbind, lapply(option("networks", networks), time_answer)), by = "network")
