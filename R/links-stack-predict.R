#' Link probabilities from a stack
#'
#' @inheritSection epm_stack Reading a probability
#' @param object An [epm_stack()].
#' @param pairs,threads As in [predict.epm_fit()].
#' @param type String. `"probability"` uses the model and the local scores, and `"local"` the local
#'   scores alone. For the model alone, use `predict(object$fit)`. For a directed network,
#'   `"direction"` is the chance that the arc runs this way, given that exactly one joins the two.
#'   For a signed one, `"sign"` is the chance that the pair's edge, if it has one, is positive.
#' @param ... Must be empty.
#' @param layer,time As in [predict.epm_fit()].
#' @return A numeric vector of probabilities in the order of `pairs`. Without `pairs`, a matrix, as
#'   in [predict.epm_fit()].
#' @examples
#' hidden <- rbind(c(1, 2), c(1, 34))
#' fit <- epm_fit(igraph::make_graph("Zachary"), missing = hidden, iter = 400, seed = 1)
#' predict(epm_stack(fit, seed = 1), hidden)
#' @export
predict.epm_stack <- function(object, pairs = NULL,
                              type = c("probability", "local", "direction", "sign"), ...,
                              threads = NULL, layer = NULL, time = NULL) {
  if (any(c("interval", "level") %in% ...names())) {
    abort(
      "A stack has no credible intervals. Ask its fit: ",
      "`predict(object$fit, pairs, interval = \"credible\")`."
    )
  }
  check_no_dots(...)
  stack <- check_stack(object, "object")
  type <- check_choice(type, "type", c("probability", "local", "direction", "sign"))
  threads <- resolve_threads(threads)
  network <- stack$fit$network
  if (type == "sign") check_pair_type(type, stack$fit)
  if (type == "direction" && network_kind(network) != "directed") {
    abort("`type` is \"direction\", but the fit has no arcs. Fit with `directed = TRUE`.")
  }
  predict_pairs(network, pairs, function(from, to) {
    places <- asked_places(network, pairs, layer, time, length(from))
    if (type == "sign") {
      return(sign_probabilities(stack, from, to, places, threads))
    }
    across_stack_views(stack, places, length(from), function(view, rows) {
      predict_type(view, from[rows], to[rows], type, threads)
    })
  })
}

predict_type <- function(stack, from, to, type, threads) {
  if (type == "local" && is.null(stack$local)) {
    abort("`type` is \"local\", but the network was too small to learn from local scores.")
  }
  if (type == "direction") {
    return(direction_probabilities(stack, from, to, threads))
  }
  stack_probabilities(stack, from, to, threads, with_model = type != "local")[[type]]
}

# The odds of each arc if the other is absent are those of its being the only one.
direction_probabilities <- function(stack, from, to, threads) {
  alone <- stack_probabilities(stack, c(from, to), c(to, from), threads, one_way = TRUE)$probability
  log_odds <- matrix(stats::qlogis(pmin(alone, 1 - 1e-12)), ncol = 2)
  stats::plogis(log_odds[, 1] - log_odds[, 2])
}

#' @param stack A checked `epm_stack`.
#' @param from,to Integer vectors of positions.
#' @param threads Integer.
#' @param with_model Logical: are more than the local scores wanted?
#' @param chunk Number of pairs whose local scores are in memory at once.
#' @param one_way Logical: take each arc's reverse to be absent?
#' @return A list of numeric vectors: the stack's `probability`, and those of the `model` and of the
#'   `local` scores alone.
#' @noRd
stack_probabilities <- function(stack, from, to, threads, with_model = TRUE, chunk = 1e5,
                                one_way = FALSE) {
  network <- scored_network(stack)
  model <- if (with_model) pair_means(stack$fit, from, to, threads = threads)
  if (is.null(stack$local)) {
    return(list(probability = model))
  }
  # Pairs with the same end of higher degree share most of their work, so chunks keep them together.
  degree <- node_degrees(network)
  sorted <- order(ifelse(degree[from] > degree[to], from, to))
  local <- numeric(length(from))
  for (first in seq(0, by = chunk, length.out = ceiling(length(from) / chunk))) {
    rows <- sorted[seq(first + 1, min(first + chunk, length(from)))]
    pairs <- list(from = from[rows], to = to[rows])
    scores <- local_scores(network, pairs, stack$local$scores, threads)
    if (one_way) scores[, grepl("^(weight_)?reverse", colnames(scores))] <- 0
    local[rows] <- rowMeans(local_log_odds(stack$local, scores, threads))
  }
  whole <- whole_fit(stack$fit)$network
  log_odds <- cbind(local = local, model = if (with_model) model_log_odds(model, whole))
  # The local scores would take a new node for one that was seen to have no edge.
  new <- is_new_node(network)
  probability <- if (with_model) blend(stack$weights$probability, log_odds)
  if (with_model) probability[new[from] | new[to]] <- model[new[from] | new[to]]
  list(probability = probability, model = model, local = blend(stack$weights$local, log_odds))
}

#' The fit behind anything that predicts links
#'
#' @param x Any object.
#' @param arg String, its name in messages.
#' @return A list of `fit`, a checked `epm_fit`; `stacked`, whether local scores take part; and
#'   `probabilities`, a function of `from`, `to` and `threads` whose result is a list as above.
#' @noRd
as_predictor <- function(x, arg = "fit", layer = NULL, time = NULL) {
  check_class(x, arg, c("epm_fit", "epm_stack"), "epm_fit() or epm_stack()")
  if (inherits(x, "epm_fit")) {
    return(fit_predictor(view_of(check_fit(x, arg), layer, time)))
  }
  stack <- check_stack(x, arg)
  view <- view_of(stack$fit, layer, time)[["view"]]
  stack <- stack_view(stack, view$layer, view$time)
  score <- function(from, to, threads) stack_probabilities(stack, from, to, threads)
  list(fit = stack$fit, stacked = !is.null(stack$local), probabilities = score)
}

fit_predictor <- function(fit) {
  score <- function(from, to, threads) {
    list(probability = pair_means(fit, from, to, threads = threads))
  }
  list(fit = fit, stacked = FALSE, probabilities = score)
}
