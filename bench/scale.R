# Large networks in planted groups of 100. Each case runs in a fresh process, so that its peak is
# its own. --nodes=1e5 gives a million edges, 1e6 ten million, and 5.2e6 fifty million.
#   --study=answer   epm_communities(epm_fit(g)) beside igraph's Leiden, and the estimate of memory
#   --study=serial   one chain of 30 sweeps on one thread: the share that threads cannot divide
#   --study=threads  the same chain on one thread and on two; this needs an idle machine
#   --study=file     from a file to communities and top links, with progress and checkpoints
source("bench/common.R")

answer <- function(graph) {
  truth <- igraph::V(graph)$group
  before <- reset_peak_memory()
  fit_time <- system.time(fit <- epm_fit(graph, seed = 1))
  fit_peak <- peak_memory() - before
  time <- fit_time + system.time(found <- epm_communities(fit))
  estimate <- sum(epmnet:::fit_memory(fit, fit$iter))
  rm(fit)
  peak <- peak_memory()
  leiden_time <- system.time(leiden <- igraph::cluster_leiden(graph, "modularity"))
  c(
    seconds = time[["elapsed"]], CPU_seconds = sum(time[1:2]), of_which_fit = sum(fit_time[1:2]),
    GiB = peak / 2^30, `fit's_GiB` = fit_peak / 2^30, estimated = estimate / 2^30,
    NMI = igraph::compare(found$membership, truth, "nmi"),
    `Leiden's_CPU_seconds` = sum(leiden_time[1:2]),
    `Leiden's_NMI` = igraph::compare(leiden, truth, "nmi")
  )
}

serial <- function(graph) {
  fit <- epm_fit(igraph::make_ring(3), iter = 1, burnin = 0, chains = 1, seed = 1)
  reading <- cpu_seconds(fit$network <- epmnet:::as_network(graph))
  fit$control <- epmnet:::resolve_control(fit$network, epm_control(), NULL, fit$model)
  fit[c("iter", "burnin")] <- list(0L, 15L)
  kept <- epmnet:::kept_sweeps(15L, 30L, fit$control$draws)
  plan <- c(epmnet:::stretch_plan(fit, 30L, kept), timed = TRUE)
  network <- epmnet:::sampled_network(fit$network)
  whole <- reading +
    cpu_seconds(run <- epmnet:::cpp_run_chains(network, plan, list(list(id = 1L)), 1L, NULL))
  # A row for the start and one for the sweeps: all their seconds, the shareable ones, and those of
  # the edge step and the jumps.
  parts <- diff(do.call(rbind, attr(run, "marks")[[1]]))
  serial <- parts[, 1] - parts[, 2]
  c(
    CPU_seconds = whole, of_which_start = parts[1, 1],
    million_edges_a_second = 30e-6 * igraph::ecount(graph) / parts[2, 1],
    `%_visiting_edges` = 100 * parts[2, 3] / whole,
    `%_serial,_sweeps` = 100 * serial[2] / parts[2, 1],
    `%_serial,_whole_fit` = 100 * (1 - sum(parts[, 2]) / whole)
  )
}

threads <- function(graph) {
  times <- vapply(1:2, FUN.VALUE = 0, function(threads) {
    seconds(epm_fit(graph, iter = 30, chains = 1, seed = 1, threads = threads))
  })
  c(seconds_on_one_thread = times[1], seconds_on_two = times[2], ratio = times[1] / times[2])
}

from_file <- function(path) {
  minutes <- function(expr) seconds(expr) / 60
  control <- epm_control(checkpoint = tempfile())
  read <- minutes(graph <- epm_read(path))
  read_peak <- peak_memory()
  before <- reset_peak_memory()
  fitting <- minutes(fit <- epm_fit(graph, seed = 1, control = control, progress = TRUE))
  fit_peak <- peak_memory()
  rm(graph)
  gc()
  times <- c(
    read = read, fit = fitting,
    communities = minutes(found <- epm_communities(fit, progress = TRUE)),
    links = minutes(epm_links(fit))
  )
  c(
    minutes = sum(times), times, GiB = max(read_peak, peak_memory()) / 2^30,
    `fit's_GiB` = (fit_peak - before) / 2^30,
    estimated = sum(epmnet:::fit_memory(fit, fit$iter)) / 2^30, found = found$k
  )
}

study <- option("study", "answer")
measure <- list(answer = answer, serial = serial, threads = threads, file = from_file)[[study]]
for (nodes in option("nodes", switch(study, answer = c(1e5, 1e6), file = 5.2e6, 1e5))) {
  input <- planted_network(nodes)
  size <- c(nodes = nodes, edges = igraph::ecount(input))
  if (study == "file") {
    path <- tempfile(fileext = ".txt")
    igraph::write_graph(input, path, "edgelist")
    input <- path
    gc()
  }
  row <- callr::r(show = TRUE, args = list(measure, input), function(measure, input) {
    source("bench/common.R")
    measure(input)
  })
  record(paste0("scale-", study), as.list(c(size, row)), by = "nodes")
}
