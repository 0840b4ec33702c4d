max_matrix_nodes <- 10000

#' Link probabilities, rates and weights
#'
#' Posterior means over the stored draws of all chains.
#'
#' For a pair that was `missing`, the probability is that of its being an edge. For a pair that the
#' fit saw, it is the chance of an edge if the network were drawn again from the same communities.
#' That ranks the non-edges well, but is pulled down by the zero that was observed.
#'
#' @param object An [epm_fit()].
#' @param pairs Two-column matrix or data frame of nodes, as in [epm_inputs]: the sender and then
#'   the receiver if the fit is directed, and otherwise in either order. `NULL` asks for all pairs,
#'   which is refused above 10,000 nodes, or 100 million pairs of two modes.
#' @param type String. `"probability"` is the chance of an edge, and `"rate"` the mean of the pair's
#'   Poisson count. `"weight"` is the expected weight, for a count or positive fit, in the unit of
#'   the data and with no edge counting as 0. Divided by the probability, it is the weight to expect
#'   if there is an edge. `"sign"` is the chance that the pair's edge is positive, given that it has
#'   one. The model does not read the sign of the reverse arc in the same slice, since each would
#'   then explain the other. [epm_stack()] does.
#' @param ... Must be empty.
#' @param interval String. `"credible"` adds an equal-tailed interval for each pair.
#' @param level Number between 0 and 1, the probability within each interval.
#' @param threads Whole number. `NULL` reads `options(epmnet.threads)`, else 2.
#' @param layer,time For a network from [epm_network()]: a layer's name and a time, each one value
#'   or one for each pair. `NULL` reads that column of `pairs`. Without one it asks for an edge in
#'   any layer, and for the slice after the last, as does any later time. The answer takes in the
#'   pair's own past, and its state in the other layers.
#' @return A numeric vector in the order of `pairs`, never zero. Without `pairs`, a matrix with
#'   zeros on its diagonal, since a node cannot link to itself. It is symmetric unless the fit is
#'   directed, when its rows send to its columns. For two modes, its rows are the first mode and its
#'   columns the second.
#'
#'   With `interval = "credible"`, a data frame of `from`, `to`, `estimate`, `lower` and `upper`,
#'   one row a pair. An unlikely pair's posterior is very skewed: `lower` can be zero, and the mean
#'   can exceed `upper`. The interval of a weight is that of its expectation, not of one outcome.
#' @examples
#' g <- igraph::make_graph("Zachary")
#' hidden <- rbind(c(1, 2), c(1, 34))
#' fit <- epm_fit(g, missing = hidden, seed = 1)
#' predict(fit, hidden)
#' predict(fit, hidden, interval = "credible")
#' predict(fit)[1:3, 1:3]
#' @export
predict.epm_fit <- function(object, pairs = NULL, type = c("probability", "rate", "weight", "sign"),
                            ..., interval = c("none", "credible"), level = 0.95, threads = NULL,
                            layer = NULL, time = NULL) {
  check_no_dots(...)
  fit <- check_fit(object, "object")
  type <- check_pair_type(type, fit)
  level <- check_number(level, "level", 0, 1)
  threads <- resolve_threads(threads)
  # `score` is a function of a fit or a view, and of some of the pairs.
  in_places <- function(from, to, score) {
    places <- asked_places(fit$network, pairs, layer, time, length(from))
    if (!has_ties(fit$network)) {
      return(score(fit, from, to))
    }
    across_views(fit, places$layer, places$time, length(from), function(view, rows) {
      score(view, from[rows], to[rows])
    })
  }
  if (check_choice(interval, "interval", c("none", "credible")) == "credible") {
    network <- fit$network
    asked <- if (is.null(pairs)) every_pair(network) else resolve_pairs(network, pairs, "pairs")
    advice <- "Raise `draws` in epm_control(), or `chains`"
    inform_if_too_few(length(fit_draws(fit)), level, "stored draw", advice)
    return(in_places(asked$from, asked$to, function(fit, from, to) {
      pair_intervals(fit, list(from = from, to = to), type, level, threads)
    }))
  }
  predict_pairs(fit$network, pairs, function(from, to) {
    in_places(from, to, function(fit, from, to) pair_means(fit, from, to, type, threads))
  })
}

#' @param type Any object.
#' @param fit A checked `epm_fit`.
#' @return A string.
#' @noRd
check_pair_type <- function(type, fit) {
  type <- check_choice(type, "type", c("probability", "rate", "weight", "sign"))
  if (type == "sign" && !isTRUE(fit$network[["signed"]])) {
    abort(
      "`type` is \"sign\", but the network has no signs. Describe it with ",
      "epm_network(x, sign = ), or ask for the \"probability\"."
    )
  }
  if (type == "weight" && fit$family == "binary") {
    abort(
      "`type` is \"weight\", but a binary fit knows no weights. Fit with `family = \"count\"` or ",
      "`\"positive\"`, or ask for the \"probability\"."
    )
  }
  type
}

#' What every `predict()` method does with `pairs`
#'
#' @param network An `epm_network`.
#' @param pairs The user's pairs, or `NULL` for the matrix of all.
#' @param score Function of two integer vectors of positions, which returns a numeric vector.
#' @noRd
predict_pairs <- function(network, pairs, score) {
  if (!is.null(pairs)) {
    pairs <- resolve_pairs(network, pairs, "pairs")
    return(score(pairs$from, pairs$to))
  }
  all <- every_pair(network)
  values <- score(all$from, all$to)
  if (network_kind(network) == "two-mode") {
    modes <- unname(split(node_labels(network), network$type))
    # Where the modes are mixed, only the positions say which node a row is.
    labelled <- !is.null(network$names) || is.unsorted(network$type)
    return(matrix(values, length(modes[[1]]), byrow = TRUE, dimnames = if (labelled) modes))
  }
  n <- network$n
  result <- matrix(0, n, n, dimnames = if (!is.null(network$names)) rep(list(network$names), 2))
  result[cbind(all$from, all$to)] <- values
  if (network_kind(network) == "undirected") result[cbind(all$to, all$from)] <- values
  result
}

#' `possible_pairs()`, unless they are too many
#'
#' @param network An `epm_network`.
#' @noRd
every_pair <- function(network) {
  advice <- "Give `pairs`, or use epm_links() for the likeliest links."
  two_mode <- network_kind(network) == "two-mode"
  cells <- if (two_mode) count_pairs(network) else as.double(network$n)^2
  if (cells > max_matrix_nodes^2) {
    abort(
      "`pairs` is NULL, but all pairs of ", count_of(network$n, "node"), " would take ",
      format_bytes(8 * cells), ", and the limit is ",
      if (two_mode) count_of(max_matrix_nodes^2, "pair") else count_of(max_matrix_nodes, "node"),
      ". ", advice,
      class = "epmnet_error_memory"
    )
  }
  check_memory(100 * count_pairs(network), "Predicting all pairs", advice)
  possible_pairs(network)
}

#' @param fit A checked `epm_fit`, or a view of one.
#' @param from,to Integer vectors of positions. With two modes, `from` is of the first.
#' @param type String, from `check_pair_type()`.
#' @param threads Integer.
#' @return A numeric vector of posterior means.
#' @noRd
pair_means <- function(fit, from, to, type = "probability", threads = resolve_threads()) {
  if (is_view(fit)) {
    return(view_means(fit, from, to, type, threads))
  }
  draws <- fit_draws(fit)
  n <- fit$network$n
  if (type == "weight" && fit$family == "positive") {
    curves <- weight_curves(draws, fit$network)
    weights <- native(
      cpp_predict_curves(draws, n, from, to, curves$values, curves$start, curves$step, threads)
    )
    return(with_node_effects(weights, fit$network, from, to))
  }
  native(cpp_predict(draws, n, from, to, if (type == "weight") "rate" else type, threads))
}

#' @return A numeric matrix of rates, one row a pair and one column a stored draw.
#' @noRd
pair_rate_draws <- function(fit, from, to, threads = resolve_threads()) {
  if (is_view(fit)) {
    return(view_draws(fit, from, to, "rate", threads))
  }
  draws <- fit_draws(fit)
  rates <- native(cpp_predict(draws, fit$network$n, from, to, "draws", threads))
  dim(rates) <- c(length(from), length(draws))
  rates
}
