#' Compare models by how well they predict hidden links
#'
#' Splits the network several times with [epm_split()], fits every model to the same training
#' networks, and scores its predictions for the hidden pairs. The splits run on the current
#' `future::plan()`, if one is set, with the same results.
#'
#' @section Models:
#' * `"hgp"`, `"gp"`, `"agm"`: [epm_fit()].
#' * `"irm"`, `"eigenmodel"`, `"ila"`: [epm_baseline()].
#' * `"stack"`: [epm_stack()] of an [epm_fit()].
#' * `"common_neighbours"`: the number of neighbours that two nodes share.
#' * `"resource_allocation"`: the sum over those neighbours of one over their degree.
#'
#' The last two ignore direction. Nodes of two modes share no neighbour, so there they count the
#' paths of three steps, the second with each path divided by the root of its two middle degrees.
#' The AGM and the baselines take neither direction nor two modes.
#'
#' @section Layers, time and signs:
#' Layers are split as by [epm_split()], and their pairs are scored together. With time, split 1
#' forecasts the last slice from those before it, split 2 the one before, and so on, whatever
#' `holdout` is. The two neighbour scores read the pair's layer, over all training slices. With
#' signs a further column, `auc_sign`, is the AUC-ROC for the signs of the hidden edges.
#'
#' @section Metrics:
#' Pairs with equal scores enter both curves together. In `auc_roc` a tie counts as a half.
#' `auc_pr` is the exact area under the precision-recall curve interpolated as by Davis and Goadrich
#' (2006): between two thresholds false positives grow linearly with true positives, so precision
#' follows a hyperbola. Under `what = "edges"` it refers to the balanced test set, and so is far
#' higher than under `"pairs"`.
#'
#' `brier` is the mean squared error of the probabilities and `log_loss` their mean negative
#' log-likelihood, in nats. Under `"edges"` the sampled non-edges are weighted up to their true
#' share of all pairs, in these and in the reliability plot. Both are `NA` for the two scores that
#' are not probabilities.
#'
#' @inheritParams epm_split
#' @param models Character vector of models. To vary settings, give a named list whose elements are
#'   lists of a model and its own arguments, such as `list(small = list("eigenmodel", rank = 2))`.
#' @param splits Whole number of random splits.
#' @param ... Named arguments such as `iter`, `chains`, `k_max` or `rank`, passed to each model that
#'   takes them. `prior` goes to [epm_fit()] only.
#' @param what String, `"pairs"` or `"edges"`. `NULL` hides pairs up to 5,000 nodes (or as many
#'   pairs of a directed or two-mode network), and edges beyond.
#' @param keep_last Logical, as in [epm_split()]. With `TRUE` or `FALSE`, or `what = "edges"`, every
#'   test pair is scored. Otherwise only those whose nodes both have an edge in the training
#'   network are, so that isolated nodes do not raise the AUCs.
#' @param threads Whole number of threads for each fit. `NULL` reads `options(epmnet.threads)`,
#'   else 2.
#' @param progress Logical: show each fit's progress?
#' @param attributes Node attributes, as in [epm_fit()], for the models that take them. To see what
#'   they add, give them to one model instead:
#'   `list("hgp", with = list("hgp", attributes = table))`.
#' @return A data frame of class `epm_evaluation` with a row for each model and split, and the
#'   columns `model`, `split`, `auc_roc`, `auc_pr`, `seconds` (elapsed, to fit and predict), `brier`
#'   and `log_loss`. It prints its `summary()`, a data frame of each model's means and standard
#'   deviations; `as.data.frame()` shows the rows. `attr(result, "split_seeds")` holds the seeds
#'   with which [epm_split()] gives the same splits.
#' @references
#' Davis, J. and Goadrich, M. (2006). The relationship between precision-recall and ROC curves.
#' *ICML*.
#' @seealso [plot.epm_evaluation()] for the curves.
#' @examples
#' karate <- igraph::make_graph("Zachary")
#' result <- epm_evaluate(karate, c("gp", "irm", "resource_allocation"), 3, iter = 300, seed = 1)
#' result
#' as.data.frame(result)
#' @export
epm_evaluate <- function(x, models = c("hgp", "gp", "resource_allocation"), splits = 5, ...,
                         holdout = 0.2, what = NULL, keep_last = NULL,
                         family = c("binary", "count", "positive"), seed = NULL, threads = NULL,
                         progress = interactive(), directed = FALSE, bipartite = FALSE,
                         attributes = NULL) {
  family <- described_family(x, family)
  network <- as_network(x, family, directed = directed, bipartite = bipartite)
  plans <- model_plans(models, c(list(...), list(attributes = attributes)), network, family, x)
  most <- if (count_slices(network) > 1) count_slices(network) - 1 else 10000
  splits <- check_whole(if (missing(splits)) min(splits, most) else splits, "splits", max = most)
  linked_only <- is.null(keep_last) && !identical(what, "edges")
  pairs <- count_pairs(network) * count_layers(network)
  what <- what %||% if (pairs <= choose(5000, 2)) "pairs" else "edges"
  what <- check_choice(what, "what", c("pairs", "edges"))
  if (count_slices(network) > 1) holdout <- 1 / count_slices(network)
  protocol <- c(split_protocol(network, holdout, what, keep_last), linked_only = linked_only)
  protocol$over_time <- count_slices(network) > 1
  progress <- check_flag(progress, "progress")
  threads <- resolve_threads(threads)

  # A fit has a seed of its own, or the stack's inner splits would repeat the draws of the outer.
  seeds <- sample_distinct(.Machine$integer.max, 2 * splits, resolve_seed(seed), stream = 0)
  seeds <- matrix(as.integer(seeds), nrow = 2)
  jobs <- lapply(seq_len(splits), function(s) {
    list(split = s, split_seed = seeds[1, s], fit_seed = seeds[2, s])
  })
  finished <- progress_reporter("Splits", splits, progress && has_workers())
  results <- withCallingHandlers(
    run_jobs(
      jobs, evaluate_split, threads,
      network = network, protocol = protocol, plans = plans, progress = progress && !has_workers(),
      noun = "split", finished = finished
    ),
    epmnet_error_worker = function(e) {
      if (!is.null(e$results)) e$results <- new_evaluation(e$results, protocol, seeds[1, ])
      stop(e)
    }
  )
  new_evaluation(results, protocol, seeds[1, ])
}

#' @param results List with an element from `evaluate_split()` for each split.
#' @param protocol List from `split_protocol()`.
#' @param split_seeds Integer vector.
#' @return An `epm_evaluation`.
#' @noRd
new_evaluation <- function(results, protocol, split_seeds) {
  runs <- unname(unlist(results, recursive = FALSE))[order(sequence(lengths(results)))]
  stacked <- function(part) do.call(rbind, lapply(runs, `[[`, part))
  table <- stacked("metrics")
  warn_once_a_model(do.call(c, lapply(runs, `[[`, "warnings")), length(results))
  warn_of_untestable(table, protocol)
  structure(
    table,
    class = c("epm_evaluation", "data.frame"), protocol = protocol, split_seeds = split_seeds,
    curves = stacked("curve"), reliability = stacked("reliability")
  )
}

#' Run every model on one split
#'
#' @param job List of the integers `split`, `split_seed` and `fit_seed`.
#' @param threads Integer.
#' @param network An `epm_network`.
#' @param protocol,plans Lists from `split_protocol()` and `model_plans()`.
#' @param progress Logical.
#' @return For each model, a list of the data frames `metrics`, `curve` and perhaps `reliability`,
#'   and of the `warnings` that its fit gave.
#' @noRd
evaluate_split <- function(job, threads, network, protocol, plans, progress) {
  if (protocol$over_time) protocol$slices <- count_slices(network) + 1L - job$split
  split <- split_network(network, protocol, job$split_seed)
  if (protocol$linked_only) split$test <- among_linked(split$test, split$train)
  edge <- split$test$edge
  run <- list(seed = job$fit_seed, threads = threads, progress = progress)
  Map(plans, names(plans), f = function(plan, label) {
    if (progress) inform("Split ", job$split, ": ", label)
    started <- proc.time()[["elapsed"]]
    warnings <- list()
    scores <- withCallingHandlers(
      score_pairs(plan, split$train, split$test, run),
      epmnet_warning = function(w) {
        warnings[[class(w)[1]]] <<- list(model = label, warning = w)
        invokeRestart("muffleWarning")
      }
    )
    seconds <- proc.time()[["elapsed"]] - started
    score <- scores$edge

    labelled <- function(rows) {
      data.frame(model = rep(label, nrow(rows)), split = rep(job$split, nrow(rows)), rows)
    }
    if_probability <- function(metric, otherwise) {
      if (plan$model %in% local_models) otherwise else metric(score, edge, split$non_edge_weight)
    }
    bins <- if_probability(reliability_bins, NULL)
    counts <- ranking_counts(score, edge)
    metrics <- data.frame(
      auc_roc = auc_roc(counts = counts), auc_pr = auc_pr(counts = counts), seconds = seconds,
      brier = if_probability(brier_score, NA_real_), log_loss = if_probability(log_loss, NA_real_)
    )
    metrics$auc_sign <- sign_area(scores$sign, split$test[["sign"]])
    list(
      metrics = labelled(metrics), curve = labelled(ranking_curve(counts)), warnings = warnings,
      reliability = if (NROW(bins) > 0) labelled(cbind(bins, weight = split$non_edge_weight))
    )
  })
}

#' @param score Numeric vector for the pairs whose `sign` is not `NA`, or `NULL`.
#' @param sign Integer vector, or `NULL` if the network has no signs.
#' @noRd
sign_area <- function(score, sign) {
  if (!is.null(sign)) if (is.null(score)) NA_real_ else auc_roc(score, stats::na.omit(sign) > 0)
}

# The choice rests on the training network alone, so it tells a model nothing of the hidden pairs.
among_linked <- function(test, train) {
  linked <- node_degrees(train) > 0
  lapply(test, `[`, linked[test$from] & linked[test$to])
}

#' Give each kind of warning once for a model, saying which model it is about
#'
#' @param warnings List, named by class, of lists of a `model` and its `warning`.
#' @param splits Number of splits.
#' @noRd
warn_once_a_model <- function(warnings, splits) {
  kind <- paste(names(warnings), vapply(warnings, `[[`, "", "model"))
  for (alike in split(warnings, factor(kind, unique(kind)))) {
    first <- alike[[1]]$warning
    first$message <- paste0(
      "For ", describe_value(alike[[1]]$model), ", in ", length(alike), " of ",
      count_of(splits, "split"), ": ", first$message
    )
    warning(first)
  }
}

#' @param table Data frame, the rows of an evaluation.
#' @param protocol List from `split_protocol()`.
#' @noRd
warn_of_untestable <- function(table, protocol) {
  untestable <- unique(table$split[is.na(table$auc_roc)])
  if (length(untestable) > 0) {
    warn(
      "The AUCs are NA in ", count_of(length(untestable), "split"), " whose scored pairs are all ",
      "edges or all non-edges. Raise `holdout`",
      if (protocol$keep_last || protocol$linked_only) ", or set `keep_last = FALSE`", "."
    )
  }
}
