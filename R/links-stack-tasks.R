# The stack of a network with layers, time or signs has a learner for each question, or *task*.
#
# A task is a list of its `kind`, its `layer` (0 for an edge in any) and the `others` that it reads.
# Its kind is "fill", for an observed slice; "forecast", for the next; or "sign". Once learnt, it
# also has the `local`, `weights` and `accuracy` of a plain stack.

max_other_layers <- 10
max_task_slices <- 10

#' @param network An `epm_network` with ties.
#' @return A list of tasks.
#' @noRd
stack_tasks <- function(network) {
  ties <- network$ties
  layers <- count_layers(network)
  held <- Matrix::sparseMatrix(
    match_edges(network, ties$from, ties$to), ties$layer,
    dims = c(length(network$from), layers)
  ) * 1
  size <- Matrix::colSums(held)
  task <- function(kind, layer) {
    overlap <- if (layer > 0) as.vector(Matrix::crossprod(held, held[, layer])) / sqrt(size + 1)
    others <- utils::head(setdiff(order(-c(overlap, numeric())), layer), max_other_layers)
    list(kind = kind, layer = layer, others = sort(others))
  }
  kinds <- c("fill", if (count_slices(network) > 1) "forecast")
  own <- c(0L, if (layers > 1) seq_len(layers))
  tasks <- Map(task, rep(kinds, each = length(own)), own, USE.NAMES = FALSE)
  c(tasks, if (isTRUE(network[["signed"]])) list(task("sign", 0L)))
}

# The layer as `network_view()` takes it.
task_layer <- function(task) if (task$layer > 0) task$layer

#' The plain network whose local scores a task reads, with its context
#'
#' @param network An `epm_network` with ties.
#' @param task List.
#' @param time Integer, the slice in question.
#' @return That slice; or, for a forecast, the slices before it, weighted by how recent they are.
#' @noRd
task_view <- function(network, task, time) {
  context <- list(network = network, task = task[c("kind", "layer", "others")], time = time)
  view <- if (task$kind == "forecast") {
    lag <- time - network$ties$time
    weighted_view(network, in_layer(network$ties, task$layer) * (lag > 0) * pmax(0.7^lag, 1e-100))
  } else {
    network_view(network, task_layer(task), time)
  }
  if (count_slices(network) > 1 || length(task$others) > 0) view$context <- context
  view
}

#' The slices that a task learns from: the latest for a forecast, and else some from all along
#'
#' @return An integer vector.
#' @noRd
task_slices <- function(network, task) {
  sizes <- tabulate(network$ties$time[in_layer(network$ties, task$layer)], count_slices(network))
  slices <- which(sizes > 0)
  wanted <- clamp(4 * max_example_edges / mean(sizes[slices] %0% 1), 3, max_task_slices)
  if (task$kind == "forecast") utils::tail(slices[-1], wanted) else spread_over(slices, wanted)
}

#' @param fit A checked `epm_fit` with ties.
#' @param plan List from `stack_plan()`.
#' @param seed,threads Integers.
#' @param progress Logical.
#' @return A list of the tasks that had enough to learn from.
#' @noRd
learn_tasks <- function(fit, plan, seed, threads, progress) {
  network <- fit$network
  tasks <- stack_tasks(network)
  rounds <- refit_rounds(network, tasks, plan)
  seeds <- more_seeds(length(rounds) + length(tasks), seed, 10)
  report <- progress_reporter("Stacking", length(seeds), progress)
  held_out <- run_jobs(
    Map(c, rounds, seed = seeds[seq_along(rounds)]), refit_round, threads,
    settings = refit_settings(fit, plan), tasks = tasks, noun = "refit", finished = report
  )
  learnt <- lapply(seq_along(tasks), function(t) {
    report(length(rounds) + t)
    own <- Filter(Negate(is.null), lapply(held_out, `[[`, t))
    if (length(own) > 0) {
      learn_task(network, tasks[[t]], bind_examples(own), plan, seeds[length(rounds) + t], threads)
    }
  })
  Filter(Negate(is.null), learnt)
}

learn_task <- function(network, task, held_out, plan, seed, threads) {
  examples <- if (task$kind == "sign") {
    sign_examples(network, seed, threads)
  } else {
    task_examples(network, task, plan, seed, threads)
  }
  if (is.null(examples)) {
    return(NULL)
  }
  distinct <- function(rows) length(unique(pair_index(examples$from, examples$to)[rows]))
  if (min(distinct(examples$edge), distinct(!examples$edge)) <= least_examples) {
    return(NULL)
  }
  edges <- distinct(examples$edge)
  # A task has several times the scores of a plain network, and often few edges.
  local <- learn_local(examples, edges, seed, threads, min(max(least_decay, 300 / edges), 3))
  network$attributes <- NULL
  c(task, blend_with_model(local, held_out, network, threads))
}

#' @return A list of examples for the local scores, or `NULL` if there are none.
#' @noRd
task_examples <- function(network, task, plan, seed, threads) {
  slices <- task_slices(network, task)
  seeds <- more_seeds(length(slices), seed, 11)
  sets <- Map(slices, seeds, f = function(time, seed) {
    view <- task_view(network, task, time)
    truth <- if (task$kind == "fill") view else network_view(network, task_layer(task), time)
    holdouts <- if (task$kind == "fill") plan$holdouts %/% length(slices) else 0
    own <- more_seeds(holdouts, seed, 12)
    lapply(c(seed, own), function(inner) {
      train <- if (inner == seed) view else inner_holdout(view, inner)$train
      local_examples(truth, train, inner, threads)
    })
  })
  if (length(sets) > 0) bind_examples(unlist(sets, recursive = FALSE))
}

#' @param ties Data frame, some ties of the network before any was hidden.
#' @noRd
sign_examples <- function(network, seed, threads, ties = network$ties) {
  size <- min(nrow(ties), 8 * max_example_edges)
  ties <- rows_of(ties, sample_distinct(nrow(ties), size, seed, stream = 3))
  list(
    from = ties$from, to = ties$to, layer = ties$layer, time = ties$time,
    scores = sign_scores(network, ties, threads), edge = ties$sign > 0, offset = numeric(nrow(ties))
  )
}
