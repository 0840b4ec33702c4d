max_components <- 1e7
max_draws <- 1e6
max_chains <- 1024
max_sweeps <- 2e9

#' Refuse work that would not fit in memory
#'
#' @param bytes Number, the estimate.
#' @param what String that starts the message, such as "This fit".
#' @param advice String, a sentence that names the argument to change.
#' @noRd
check_memory <- function(bytes, what, advice) {
  limit <- check_number(getOption("epmnet.memory"), "options(epmnet.memory)", 0, null = TRUE) %||%
    if (bytes > 2^26) machine_memory() else Inf
  if (bytes > limit) {
    abort(
      what, " needs about ", format_bytes(bytes), " of memory, and ", format_bytes(limit),
      " is available. ", advice, " options(epmnet.memory) sets the limit, in bytes.",
      class = "epmnet_error_memory"
    )
  }
}

format_bytes <- function(bytes) {
  format(structure(bytes, class = "object_size"), units = "auto", standard = "IEC")
}

#' @return A number of bytes: the least of the machine's memory and the caps on this process.
#' @noRd
machine_memory <- function() {
  installed <- 1024 * number_in("/proc/meminfo", "MemTotal:")
  if (length(installed) == 0) {
    installed <- if (requireNamespace("ps", quietly = TRUE)) ps::ps_system_memory()$total else 2^35
  }
  min(
    installed, 2^20 * mem.maxVSize(), cgroup_memory(),
    number_in("/proc/self/limits", "Max address space") -
      1024 * number_in("/proc/self/status", "VmSize:")
  )
}

#' The least cap of this process's control groups and of all above them
#'
#' Slurm caps a job's group, and runs its processes in groups further down.
#'
#' @param groups,root Strings: the list of this process's groups, and where they are mounted.
#' @return A number of bytes, or `Inf`.
#' @noRd
cgroup_memory <- function(groups = "/proc/self/cgroup", root = "/sys/fs/cgroup") {
  least_cap <- function(controllers, mount, file) {
    pattern <- paste0("^[0-9]+:", controllers, ":/")
    path <- sub(pattern, "", grep(pattern, lines_in(groups), value = TRUE))
    steps <- unlist(strsplit(path, "/", fixed = TRUE))
    folders <- Reduce(file.path, steps, mount, accumulate = TRUE)
    min(unlist(lapply(file.path(folders, file), number_in)), Inf)
  }
  min(
    least_cap("", root, "memory.max"),
    least_cap("([^:]*,)?memory(,[^:]*)?", file.path(root, "memory"), "memory.limit_in_bytes")
  )
}

lines_in <- function(path) {
  if (file.access(path, 4) == 0) readLines(path, warn = FALSE) else character()
}

number_in <- function(path, prefix = "") {
  pattern <- paste0("^", prefix, "\\s*([0-9]+).*")
  as.double(sub(pattern, "\\1", grep(pattern, lines_in(path), value = TRUE)))
}

#' The peak memory of a run, in bytes, by what it goes to
#'
#' The counts of entries are what the public networks reach; bench/scale.R compares the estimate
#' with the measured peak.
#'
#' @param fit An `epm_fit`, perhaps with no sweeps yet.
#' @param last Integer, the sweep to end on.
#' @noRd
fit_memory <- function(fit, last) {
  n <- as.double(count_rows(fit$network))
  edges <- as.double(count_ties(fit$network))
  cells <- sampled_attributes(fit$network)
  k <- as.double(fit$control$k_limit)
  exact <- fit$control$tol == 0
  entries <- if (exact) n * k else min(n * k, n + edges / 4 + length(cells$node) / 5)
  interacting <- epm_models[[fit$model]]$interacting
  pairs <- if (interacting) min(k * (k + 1) / 2, if (!exact) k + edges / 10) else k
  listed <- edges + sum(lengths(list(fit$network$missing_from, cells$node, cells$missing_node)))
  # Each relation of a network with ties has rates and scales of its own.
  relations <- if (has_ties(fit$network)) count_relations(fit$network) else 0
  pairs <- pairs + min(relations * pairs, relations * k + edges / 10)
  draw <- 2500 + 24 * n + 16 * entries + 24 * pairs + 8 * k + relations * (1500 + 16 * n)
  length(fit$chains) * c(
    draws = draw * min(fit$control$draws, last - fit$burnin),
    trace = 250 * last / fit$control$trace_every,
    state = 150 * (n + entries + pairs) + 300 * k + 70 * listed
  ) + c(0, 0, 30 * listed)
}

check_fit_memory <- function(fit, last) {
  parts <- fit_memory(fit, last)
  advice <- switch(names(which.max(parts)),
    draws = "Lower `draws` in epm_control(), `chains` or `k_max`.",
    trace = "Lower `iter` or `chains`.",
    state = "Lower `k_max` or `chains`."
  )
  if (fit$control$tol == 0) advice <- paste(advice, "A `tol` above 0 needs far less.")
  check_memory(sum(parts), "This fit", advice)
}

#' Refuse a query on a whole network that would not fit in memory
#'
#' @param x An `epm_fit` or an `epm_communities`.
#' @param query String: `"communities"`, `"check"` or `"plot"`.
#' @noRd
check_query_memory <- function(x, query) {
  # Bytes for each node and edge, as measured on 190,000 edges in planted groups.
  cost <- switch(query,
    communities = list(250, "Finding these communities"),
    check = list(250, "This check"),
    plot = list(100, "This plot")
  )
  advice <- "Save the fit with saveRDS(), and open it where there is more."
  check_memory(cost[[1]] * network_size(x$network), cost[[2]], advice)
}
