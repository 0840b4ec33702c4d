#' Link probabilities from a baseline model
#'
#' @param object An `epm_baseline` from [epm_baseline()].
#' @param pairs Two-column matrix or data frame of nodes, or `NULL` for all pairs of a network of up
#'   to 10,000 nodes.
#' @param type String, `"probability"`. The baselines have no rates.
#' @param ... Must be empty.
#' @return Posterior mean probabilities: a numeric vector in the order of `pairs`, or without
#'   `pairs` a symmetric matrix with a zero diagonal.
#' @examples
#' fit <- epm_baseline(igraph::make_graph("Zachary"), "eigenmodel", rank = 2, iter = 500, seed = 1)
#' predict(fit, rbind(c(1, 2), c(5, 30)))
#' @export
predict.epm_baseline <- function(object, pairs = NULL, type = "probability", ...) {
  check_no_dots(...)
  check_baseline(object, "object")
  check_choice(type, "type", "probability")
  predict_pairs(object$network, pairs, function(from, to) baseline_probability(object, from, to))
}

#' @param fit An `epm_baseline`.
#' @param first,second Integer vectors of positions.
#' @return A numeric vector, strictly between 0 and 1.
#' @noRd
baseline_probability <- function(fit, first, second) {
  of_draw <- baseline_methods()[[fit$method]]$probability
  # Rounding could otherwise differ between (i, j) and (j, i).
  from <- pmin(first, second)
  to <- pmax(first, second)
  total <- numeric(length(from))
  for (draw in fit$draws) {
    probability <- of_draw(draw, from, to, fit$network$n)
    require_intact(!anyNA(probability), "draws")
    total <- total + probability
  }
  pmin(pmax(total / length(fit$draws), .Machine$double.xmin), 1 - .Machine$double.eps)
}

#' Link probabilities under one draw
#'
#' @param draw List, an element of the fit's `draws`.
#' @param from,to Integer vectors of positions.
#' @param n Number of nodes.
#' @noRd
irm_probability <- function(draw, from, to, n) {
  cluster <- draw$membership
  require_intact(length(cluster) == n && indexes_square(cluster, draw$probability), "draws")
  draw$probability[cluster[from] + ((cluster - 1L) * nrow(draw$probability))[to]]
}

eigenmodel_probability <- function(draw, from, to, n) {
  require_intact(
    is.numeric(draw$vectors) && is.numeric(draw$eigenvalues) && is_number(draw$intercept) &&
      identical(dim(draw$vectors), c(length(draw$eigenvalues), n)),
    "draws"
  )
  mean <- draw$intercept
  for (k in seq_along(draw$eigenvalues)) {
    u <- draw$vectors[k, ]
    mean <- mean + (draw$eigenvalues[k] * u)[from] * u[to]
  }
  stats::pnorm(mean)
}

ila_probability <- function(draw, from, to, n) {
  require_intact(is_number(draw$bias) && is.list(draw$features), "draws")
  log_odds <- rep(draw$bias, length(from))
  for (feature in draw$features) {
    require_intact(
      is.list(feature) && indexes_square(feature$subcluster, feature$weights) &&
        length(feature$holders) == length(feature$subcluster) &&
        is.integer(feature$holders) && all(feature$holders >= 1 & feature$holders <= n),
      "draws"
    )
    subcluster <- feature$subcluster[match(seq_len(n), feature$holders)]
    shared <- which(!is.na(subcluster[from] + subcluster[to]))
    block <- cbind(subcluster[from[shared]], subcluster[to[shared]])
    log_odds[shared] <- log_odds[shared] + feature$weights[block]
  }
  stats::plogis(log_odds)
}

#' @param index,square Any objects.
#' @return Is `square` a square numeric matrix, and `index` a vector of its row numbers?
#' @noRd
indexes_square <- function(index, square) {
  is.matrix(square) && is.numeric(square) && nrow(square) == ncol(square) &&
    is.integer(index) && isTRUE(all(index >= 1 & index <= nrow(square)))
}
