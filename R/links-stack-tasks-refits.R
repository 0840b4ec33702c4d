# The refits that show each task how far to trust the model. One refit serves many tasks.

#' @param network An `epm_network` with ties.
#' @param tasks List, from `stack_tasks()`.
#' @param plan List from `stack_plan()`.
#' @return A list of rounds: each has the numbers of its `tasks`, and for forecasts their `time`.
#' @noRd
refit_rounds <- function(network, tasks, plan) {
  kind <- vapply(tasks, `[[`, "", "kind")
  layered <- vapply(tasks, `[[`, 0L, "layer") > 0
  # A pair is hidden in one layer at a time, or in all of them.
  each <- if (any(layered)) rep(list(list(tasks = which(kind == "fill" & layered))), plan$refits)
  any <- list(list(tasks = which(kind != "forecast" & !layered)))
  slices <- sort(unique(network$ties$time))[-1]
  latest <- utils::tail(slices, if (count_ties(network) > 2000 * length(slices)) 1 else 2)
  c(
    each, rep(any, if (any(layered) || length(slices) > 0) 1 else plan$refits),
    lapply(latest, function(time) list(tasks = which(kind == "forecast"), time = time))
  )
}

#' @param round List, an element of `refit_rounds()` with its `seed`.
#' @param settings List from `refit_settings()`.
#' @return For each task, its examples with the refit's probabilities as `model`, or `NULL`.
#' @noRd
refit_round <- function(round, threads, settings, tasks) {
  network <- settings$x
  own <- tasks[round$tasks]
  is_sign <- vapply(own, function(task) task$kind == "sign", NA)
  hide <- if (is.null(round$time)) hide_in_slices else hide_slice
  held <- hide(network, own[!is_sign], round, threads)
  found <- vector("list", length(tasks))
  if (length(held$train$from) == 0) {
    return(found)
  }
  # A cell costs far more to predict than a plain pair, in every draw.
  settings$control$draws <- min(settings$control$draws, 40L)
  refit <- refit_to(held$train, settings, round$seed, threads, FALSE)
  with_model <- function(examples, layer, type) {
    score <- function(view, rows) {
      pair_means(view, examples$from[rows], examples$to[rows], type, threads)
    }
    c(examples, list(model = across_views(refit, layer, examples$time, length(examples$to), score)))
  }
  found[round$tasks[!is_sign]] <- Map(held$examples, own[!is_sign], f = function(examples, task) {
    if (!is.null(examples)) with_model(examples, task$layer, "probability")
  })
  if (any(is_sign) && nrow(held$ties) > 0) {
    examples <- sign_examples(held$train, round$seed, threads, held$ties)
    found[[round$tasks[is_sign]]] <- with_model(examples, examples$layer, "sign")
  }
  found
}

#' Hold out a tenth of each task's slices, or the whole of the round's slice
#'
#' @param tasks List of tasks.
#' @return A list of `train`, an `epm_network`; for each task its `examples`, with their `time`, or
#'   `NULL`; and from `hide_in_slices()`, the `ties` that were hidden.
#' @noRd
hide_in_slices <- function(network, tasks, round, threads) {
  ties <- network$ties
  hidden <- logical(nrow(ties))
  gaps <- list()
  examples <- vector("list", length(tasks))
  for (t in seq_along(tasks)) {
    task <- tasks[[t]]
    slices <- task_slices(network, task)
    seeds <- more_seeds(length(slices), round$seed, 20 + t)
    sets <- list()
    for (s in seq_along(slices)) {
      view <- task_view(network, task, slices[s])
      holdout <- inner_holdout(view, seeds[s])
      sets[[s]] <- at_time(holdout_examples(view, holdout, seeds[s], threads), slices[s])
      here <- which(in_layer(ties, task$layer) & ties$time == slices[s])
      hidden[here] <- !is_observed_edge(holdout$train, ties$from[here], ties$to[here])
      gaps <- c(gaps, list(new_gaps(holdout$train, view, task_layer(task) %||% NA, slices[s])))
    }
    if (length(sets) > 0) examples[[t]] <- bind_examples(sets)
  }
  gaps <- do.call(rbind, gaps)
  train <- with_ties(network, rows_of(ties, !hidden))
  train <- hide_ties(train, gaps$from, gaps$to, gaps$layer, gaps$time)
  list(train = train, examples = examples, ties = rows_of(ties, hidden))
}

hide_slice <- function(network, tasks, round, threads) {
  examples <- lapply(tasks, function(task) {
    truth <- network_view(network, task_layer(task), round$time)
    view <- task_view(network, task, round$time)
    if (length(truth$from) > 0 && length(view$from) > 0) {
      at_time(local_examples(truth, view, round$seed, threads), round$time)
    }
  })
  list(train = first_slices(network, round$time - 1L), examples = examples)
}

at_time <- function(examples, time) c(examples, list(time = rep(time, length(examples$from))))

#' @param train,whole Plain `epm_network`s of one layer and slice.
#' @param layer,time Integers, or `NA`.
#' @return A data frame of the pairs that only `train` has missing, as a network's `gaps`.
#' @noRd
new_gaps <- function(train, whole, layer, time) {
  new <- !is_missing_pair(whole, train$missing_from, train$missing_to)
  data.frame(
    from = train$missing_from[new], to = train$missing_to[new], layer = rep(layer, sum(new)),
    time = rep(time, sum(new))
  )
}
