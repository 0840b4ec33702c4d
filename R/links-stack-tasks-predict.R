#' The stack of one layer and slice, in the form of a plain network's
#'
#' @param stack A checked `epm_stack`.
#' @param layer,time Integers, or `NULL` for any layer and for the slice after the last.
#' @return The stack, with a view as its `fit`, the task's `local` and `weights`, and the network
#'   that is `scored`. A plain stack is left as it is.
#' @noRd
stack_view <- function(stack, layer = NULL, time = NULL) {
  network <- scored_network(stack)
  if (!has_ties(network)) {
    return(stack)
  }
  stack$fit <- fit_view(stack$fit, layer, time)
  time <- stack$fit$view$time
  own <- if (count_layers(network) > 1) layer %||% 0L else 0L
  task <- find_task(stack, if (time > count_slices(network)) "forecast" else "fill", own)
  if (!is.null(task)) {
    stack[c("local", "weights")] <- task[c("local", "weights")]
    stack$scored <- task_view(network, task, time)
  }
  stack
}

find_task <- function(stack, kind, layer = 0L) {
  Find(function(task) task$kind == kind && task$layer == layer, stack[["tasks"]])
}

#' Score pairs that each have a layer and a slice of their own
#'
#' @param stack A checked `epm_stack`.
#' @param places List, from `asked_places()`.
#' @param size Number of pairs.
#' @param score Function of a `stack_view()` and an integer vector of pairs.
#' @return A numeric vector.
#' @noRd
across_stack_views <- function(stack, places, size, score) {
  layer <- rep_len(places$layer %||% 0L, size)
  time <- rep_len(places$time %||% default_slice(stack$fit$network), size)
  values <- numeric(size)
  for (rows in split(seq_len(size), time + (max(time, 0L) + 1L) * layer)) {
    view <- stack_view(stack, if (layer[rows[1]] > 0) layer[rows[1]], time[rows[1]])
    values[rows] <- score(view, rows)
  }
  values
}

#' @param from,to Integer vectors of positions.
#' @inheritParams across_stack_views
#' @return For each pair, the chance that its edge is positive, given that it has one.
#' @noRd
sign_probabilities <- function(stack, from, to, places, threads) {
  network <- stack$fit$network
  model <- across_views(stack$fit, places$layer, places$time, length(from), function(view, rows) {
    pair_means(view, from[rows], to[rows], "sign", threads)
  })
  task <- find_task(stack, "sign")
  if (is.null(task) || length(from) == 0) {
    return(model)
  }
  time <- places$time %||% default_slice(network)
  cells <- data.frame(from, to, layer = places$layer %||% 0L, time)
  local <- lapply(split(cells, (seq_along(from) - 1) %/% 1e5), function(some) {
    rowMeans(local_log_odds(task$local, sign_scores(network, some, threads), threads))
  })
  log_odds <- cbind(model = model_log_odds(model, network), local = unlist(local))
  blend(task$weights$probability, log_odds)
}

#' @param task List.
#' @param network An `epm_network` with ties.
#' @return A string, such as "forecast, work".
#' @noRd
describe_task <- function(task, network) {
  what <- c(fill = "edge", forecast = "next slice", sign = "sign")[[task$kind]]
  layer <- c("any layer", network[["layers"]])[task$layer + 1]
  if (count_layers(network) > 1 && task$kind != "sign") paste0(what, ", ", layer) else what
}

#' @param tasks Any object, a stored stack's.
#' @param stack The stack, whose fit is checked.
#' @noRd
are_valid_tasks <- function(tasks, stack) {
  network <- scored_network(stack)
  if (!has_ties(network)) {
    return(is.null(tasks))
  }
  network <- with_ties(network, rows_of(network$ties, 1))
  is_valid <- function(task) {
    valid <- all(
      task$kind %in% c("fill", "forecast", "sign"), is_number(task$layer, 0, count_layers(network)),
      are_indices(task$others, count_layers(network)), is.list(task$local)
    )
    valid && is_valid_learner(task$local, task_score_names(network, task)) &&
      is_valid_blend(task$weights, task) && is_valid_accuracy(task$accuracy, 3)
  }
  is.list(tasks) && is.null(stack$local) && all(vapply(tasks, is_valid, NA))
}

task_score_names <- function(network, task) {
  if (task$kind == "sign") {
    return(colnames(sign_scores(network, network$ties, 1L)))
  }
  network[c("gaps", "absent")] <- lapply(network[c("gaps", "absent")], rows_of, integer())
  local_score_names(task_view(network, task, network$ties$time + (task$kind == "forecast")))
}
