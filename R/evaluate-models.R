local_models <- c("common_neighbours", "resource_allocation")

# The scores that stand in for them where no pair has a neighbour in common.
across_modes <- c(common_neighbours = "paths", resource_allocation = "normalised_paths")

all_models <- function() c(names(epm_models), names(baseline_methods()), local_models, "stack")

#' Validate the models of an evaluation before any is fitted
#'
#' @param models As given to [epm_evaluate()].
#' @param shared List, its dots.
#' @param network An `epm_network`.
#' @param family String.
#' @param x The user's network, whose vertex attributes a model may name.
#' @return A list, named by label, of lists of a `model`, its `family`, its encoded `attributes` and
#'   its other `arguments`.
#' @noRd
model_plans <- function(models, shared, network, family = "binary", x = NULL) {
  if (!(is.character(models) || is.list(models)) || is.object(models) || length(models) == 0) {
    abort_argument("models", paste("one or more of", toString(all_models())), models)
  }
  check_argument_names(shared, unlist(lapply(all_models(), model_arguments)), "any model")
  # A described network brings attributes of its own.
  encode <- function(attributes) attach_attributes(network, attributes, x)[["attributes"]]
  shared["attributes"] <- list(encode(shared[["attributes"]]))
  plans <- lapply(models, model_plan, shared, network, family, encode)
  labels <- vapply(plans, `[[`, "", "model")
  named <- which(!is.na(names(models)) & nzchar(names(models)))
  labels[named] <- names(models)[named]
  if (anyDuplicated(labels) > 0) {
    abort(
      "`models` has ", describe_value(labels[[anyDuplicated(labels)]]), " twice. ",
      "List it once, or give each its own name."
    )
  }
  stats::setNames(plans, labels)
}

#' @param given String or list, an element of `models`.
#' @param encode Function from the user's attributes to the network's.
#' @inheritParams model_plans
#' @noRd
model_plan <- function(given, shared, network, family, encode) {
  given <- as.list(given)
  model <- check_choice(if (length(given) > 0) given[[1]], "models", all_models())
  own <- given[-1]
  check_argument_names(own, model_arguments(model), describe_value(model))
  arguments <- shared[names(shared) %in% model_arguments(model)]
  if (model %in% names(baseline_methods())) {
    refuse_ties(network, describe_value(model), "x")
    check_baseline_kind(network_kind(network), describe_value(model))
    check_baseline_size(network$n, baseline_methods()[[model]])
    arguments$prior <- NULL
  }
  if ("attributes" %in% names(own)) own["attributes"] <- list(encode(own[["attributes"]]))
  arguments[names(own)] <- own
  network$attributes <- arguments[["attributes"]]
  if (model %in% names(epm_models)) check_model_suits(model, family, network)
  list(
    model = model, family = family, attributes = network[["attributes"]],
    arguments = arguments[names(arguments) != "attributes"]
  )
}

#' @param model String, one of `all_models()`.
#' @return The names of the arguments that a user may set for it.
#' @noRd
model_arguments <- function(model) {
  of <- function(fun) names(formals(fun))[-1]
  names <- if (model %in% names(epm_models)) {
    setdiff(of(epm_fit), "model")
  } else if (model == "stack") {
    union(of(epm_fit), of(epm_stack))
  } else if (!model %in% local_models) {
    setdiff(of(epm_baseline), if (model != "eigenmodel") "rank")
  }
  of_the_run <- c("family", "missing", "seed", "threads", "progress", "directed", "bipartite")
  setdiff(names, c("method", of_the_run, "..."))
}

#' @param arguments List.
#' @param known Character vector of the names allowed.
#' @param taker String, who would take them.
#' @noRd
check_argument_names <- function(arguments, known, taker) {
  given <- names(arguments) %||% character(length(arguments))
  unknown <- setdiff(given, known)
  if (length(unknown) > 0) {
    abort(
      if (nzchar(unknown[1])) paste0("`", unknown[1], "`") else "A value without a name",
      " is not an argument of ", taker, " in epm_evaluate().",
      if (length(known) > 0) paste0(" Use one of ", toString(unique(known)), ".")
    )
  }
}

#' Fit one model and score pairs with it
#'
#' @param plan List, an element of `model_plans()`.
#' @param train An `epm_network`.
#' @param test List, as from `split_network()`. No model sees its `edge` or its `sign`.
#' @param run List of `seed`, `threads` and `progress`.
#' @return A list of numeric vectors: `edge`, one score a pair, and perhaps `sign`, one for each
#'   pair that has one.
#' @noRd
score_pairs <- function(plan, train, test, run) {
  if (plan$model %in% local_models) {
    return(list(edge = neighbour_scores(plan$model, train, test, run$threads)))
  }
  train$attributes <- plan[["attributes"]]
  call_with <- function(fun, input, ...) {
    arguments <- c(list(...), plan$arguments, run)
    do.call(fun, c(list(input), arguments[names(arguments) %in% names(formals(fun))]))
  }
  fit <- if (plan$model %in% names(epm_models)) {
    call_with(epm_fit, train, model = plan$model, family = plan$family)
  } else if (plan$model == "stack") {
    call_with(epm_stack, call_with(epm_fit, train, family = plan$family))
  } else {
    call_with(epm_baseline, train, method = plan$model)
  }
  pairs <- labelled_cells(test, train)
  # The slice after the last, which has no label in `train`.
  if (count_slices(train) < max(test[["time"]], 0)) pairs$time <- NULL
  signed <- if (!is.null(test[["sign"]])) pairs[!is.na(test$sign), ]
  list(
    edge = stats::predict(fit, pairs),
    sign = if (NROW(signed) > 0) stats::predict(fit, signed, type = "sign")
  )
}

neighbour_scores <- function(model, train, test, threads) {
  name <- if (network_kind(train) == "two-mode") across_modes[[model]] else model
  layer <- test[["layer"]] %||% rep(1L, length(test$from))
  scores <- numeric(length(layer))
  for (rows in split(seq_along(layer), layer)) {
    pairs <- list(from = test$from[rows], to = test$to[rows])
    scores[rows] <- local_scores(network_view(train, layer[rows[1]]), pairs, name, threads)
  }
  scores
}
