#' Combine a fit with local scores
#'
#' Gives the package's best link predictions, with no tuning. The model sees communities. Local
#' scores see what it misses: shared neighbours, short paths, look-alike nodes, PageRank, distance,
#' degrees and connected components. The stack learns how to weigh them from the fit's own network.
#'
#' The scores suit the network. A directed one adds the reverse arc and the directions of short
#' paths, and a two-mode one relies on paths of three steps. Weights and `attributes` add scores of
#' their own, except attributes that the fit set aside. A node whose pairs are all missing has no
#' neighbourhood, so it is left to the model.
#'
#' It hides a tenth of the edges, several times over. Small neural networks learn from these inner
#' hold-outs to turn the local scores into log odds. The model is refitted to up to 8 more, with
#' the fit's settings and a shorter run, and a logistic regression blends the two. The state of a
#' missing pair is never used. If at least 1% of all pairs are missing, the hold-outs make a tenth
#' of the observed pairs missing too; otherwise their edges are turned into non-edges.
#'
#' A network with about 20 edges or fewer, or next to no non-edges, has too little to learn from.
#' Its stack predicts as the fit does, and a message says so. The refits run on the user's
#' [future::plan()], if there is one.
#'
#' @section Layers, time and signs:
#' A fit of an [epm_network()] gets a learner for each question: an edge in each layer and in any,
#' an edge in the slice after the last, and an edge's sign. They also read the pair and its
#' neighbours in other layers and slices. A forecast is learnt from how the latest slices followed
#' from those before them. The model answers any question that has too few edges to learn from.
#'
#' @section Reading a probability:
#' It is the chance that the pair is an edge, given the rest of the network, had the pair been
#' hidden at random. For a missing pair, take it as it stands.
#'
#' A pair that was observed as a non-edge is not hidden at random. If you believe that a share `q`
#' of the true edges went unrecorded, its chance of being one of them is
#' `q * p / (q * p + (1 - q) * (1 - p))`. The ranking is the same for any `q`.
#'
#' An observed edge gets a number too, but a flattering one, since the model has seen it.
#'
#' @param fit An [epm_fit()].
#' @param seed Whole number. One seed gives one result on any number of threads or workers, and
#'   leaves R's generator alone. `NULL` takes a seed from R's generator, so [set.seed()] works.
#' @param threads Whole number. `NULL` reads `options(epmnet.threads)`, else 2.
#' @param progress Logical: show a progress bar once it has run for a while?
#' @return A list of class `epm_stack`, for [predict()][predict.epm_stack], [epm_links()] and
#'   [epm_explain()]. It is plain R data that [saveRDS()] keeps whole, and its `fit` is the fit.
#' @seealso [summary.epm_stack()] for what each part adds, and [epm_scores] for the scores.
#' @examples
#' fit <- epm_fit(igraph::make_graph("Zachary"), iter = 400, seed = 1)
#' stack <- epm_stack(fit, seed = 1)
#' summary(stack)
#' epm_links(stack, n = 5)
#' @export
epm_stack <- function(fit, seed = NULL, threads = NULL, progress = interactive()) {
  fit <- check_fit(fit)
  threads <- resolve_threads(threads)
  progress <- check_flag(progress, "progress")
  new_stack(fit, stack_plan(fit), resolve_seed(seed), threads, progress)
}

new_stack <- function(fit, plan, seed, threads, progress) {
  stack <- list(
    format = stack_format, fit = fit, seed = seed, plan = plan, local = NULL, weights = NULL,
    accuracy = NULL, tasks = NULL, reads_idle = FALSE
  )
  fit$network <- scored_network(stack)
  if (has_ties(fit$network)) {
    stack$tasks <- learn_tasks(fit, plan, seed, threads, progress)
  } else if (min(length(fit$network$from), count_non_edges(fit$network)) > least_examples) {
    learnt <- learn_stack(fit, plan, seed, threads, progress)
    stack[names(learnt)] <- learnt
  }
  if (is.null(stack$local) && length(stack$tasks) == 0) {
    inform(
      "The network has too few edges or non-edges to learn a stack from, so the result predicts ",
      "as `fit` does.",
      class = "epmnet_message_no_stack"
    )
  }
  structure(stack, class = "epm_stack")
}

#' The network that a stack's local scores read, without the attributes that its fit set aside
#'
#' @param stack An `epm_stack`, or one of `stack_view()`.
#' @noRd
scored_network <- function(stack) {
  network <- stack[["scored"]] %||% stack$fit$network
  if (!stack$reads_idle) network$attributes <- sampled_attributes(network)
  network
}

least_examples <- 20

#' How much inner work a stack does
#'
#' A small network has few edges to hide, so it is held out more often. A refit has half the sweeps
#' of the fit, or of a default one if that is shorter, unless they are few already; and 750 at most.
#'
#' @param fit A checked `epm_fit`.
#' @return A list of integers: the `holdouts` for the local scores, the `refits` of the model, and
#'   the `chains` and sweeps (`iter`) of each.
#' @noRd
stack_plan <- function(fit) {
  edges <- count_ties(fit$network) / count_layers(fit$network)
  iter <- min(fit$iter, default_iter(fit$network), 1500)
  # Short chains work as an ensemble, and one alone would undersell the model.
  is_ensemble <- default_iter(fit$network) <= 300
  # With ties, each of several tasks has these to pay for.
  most <- if (has_ties(fit$network)) c(5, 4) else c(15, 8)
  list(
    holdouts = clamp(24000 / edges - 1, 3, most[1]),
    refits = clamp(round(500 / (inner_share * edges)), 1, most[2]),
    chains = if (is_ensemble) min(length(fit$chains), default_chains(fit$network)) else 1L,
    iter = clamp(iter / 2, min(iter, 500), iter)
  )
}

#' @param plan List from `stack_plan()`.
#' @param seed,threads Integers.
#' @param progress Logical.
#' @return A list of `local`, `weights` and `accuracy`, or `NULL` if too few examples came up.
#' @noRd
learn_stack <- function(fit, plan, seed, threads, progress) {
  network <- fit$network
  if (hides_pairs(network)) {
    bytes <- 100 * (missing_share(network) + inner_share) * count_pairs(network)
    check_memory(bytes, "Each inner hold-out", "Fit with under 1% of the pairs in `missing`.")
  }
  # A stream of their own, in case the user split the network with the same seed.
  seeds <- sample_distinct(.Machine$integer.max, plan$refits + plan$holdouts + 2, seed, stream = 10)
  seeds <- split(as.integer(seeds), rep(1:4, c(plan$refits, plan$holdouts, 1, 1)))
  names(seeds) <- c("refits", "holdouts", "whole", "learner")
  report <- progress_reporter("Stacking", plan$refits + plan$holdouts + 1, progress)

  held_out <- bind_examples(run_jobs(
    as.list(seeds$refits), refit_holdout, threads,
    settings = refit_settings(fit, plan), progress = progress && plan$refits == 1,
    noun = "refit", finished = report
  ))
  if (min(sum(held_out$edge), sum(!held_out$edge)) < least_examples) {
    return(NULL)
  }
  # The whole network matches what will be predicted; the hold-outs add variety, and show what a
  # network with edges missing looks like.
  examples <- lapply(seq_len(plan$holdouts), function(h) {
    report(plan$refits + h)
    train <- inner_holdout(network, seeds$holdouts[h])$train
    local_examples(network, train, seeds$holdouts[h], threads)
  })
  examples <- c(examples, list(local_examples(network, network, seeds$whole, threads)))
  local <- learn_local(bind_examples(examples), length(network$from), seeds$learner, threads)
  blend_with_model(local, held_out, network, threads)
}

#' @param local List from `learn_local()`.
#' @param held_out List from `refit_holdout()`.
#' @param network An `epm_network`.
#' @noRd
blend_with_model <- function(local, held_out, network, threads) {
  log_odds <- cbind(
    model = model_log_odds(held_out$model, network),
    local = unseen_log_odds(local, held_out, threads)
  )
  weights <- list(
    probability = learn_blend(log_odds, held_out),
    local = learn_blend(log_odds[, "local", drop = FALSE], held_out)
  )
  predictions <- list(
    model = held_out$model, local = blend(weights$local, log_odds),
    both = blend(weights$probability, log_odds)
  )
  if (!is.null(network[["attributes"]])) {
    plain <- cbind(local = unseen_log_odds(local$plain, held_out, threads))
    predictions$local_without_attributes <- blend(learn_blend(plain, held_out), plain)
  }
  list(local = local, weights = weights, accuracy = inner_accuracy(predictions, held_out))
}

#' @param plan List from `stack_plan()`.
#' @return A list of arguments for [epm_fit()]: the fit's own, but for the length of the run.
#' @noRd
refit_settings <- function(fit, plan) {
  control <- fit$control[intersect(names(fit$control), names(formals(epm_control)))]
  c(
    list(x = fit$network, control = do.call(epm_control, control)), plan[c("chains", "iter")],
    fit[c("model", "family", "prior", "k_max")]
  )
}

#' Refit the model to one hold-out
#'
#' @param settings List from `refit_settings()`.
#' @return A list of examples, with the refit's probabilities as `model`.
#' @noRd
refit_holdout <- function(seed, threads, settings, progress) {
  holdout <- inner_holdout(settings$x, seed)
  examples <- holdout_examples(settings$x, holdout, seed, threads)
  refit <- refit_to(holdout$train, settings, seed, threads, progress)
  c(examples, list(model = pair_means(refit, examples$from, examples$to, threads = threads)))
}

refit_to <- function(train, settings, seed, threads, progress) {
  settings[c("x", "seed", "threads", "progress")] <- list(train, seed, threads, progress)
  # Whatever is amiss with these settings, the fit has said so already.
  suppressWarnings(do.call("epm_fit", settings), classes = "epmnet_warning")
}
