# The stack's two learners: perceptrons that turn the local scores into log odds, and a logistic
# regression that blends those with the model's.

local_folds <- 5L
least_decay <- 0.3
# An input that hardly varies is not blown up to variance 1.
least_spread <- 0.05
# Left out one after another: the pair's state elsewhere, other layers, attributes and weights.
optional_scores <- c("^pair_", "^near_.*_layer", "^attribute_", "^weight_")

#' The learner's inputs: the scores on a log scale, and a few contrasts that it would otherwise
#' have to find
#'
#' @param scores Numeric matrix from `local_scores()`.
#' @return A numeric matrix.
#' @noRd
local_inputs <- function(scores) {
  names <- colnames(scores)
  # What is added before the logarithm: about the least value of a score that still says something.
  small <- "allocation|normalised|closure|twin|inner|outer|weight_"
  floors <- ifelse(grepl(small, names), 0.003, 1)
  floors[endsWith(names, "pagerank")] <- 1e-7
  floors[grepl("cosine", names)] <- 0.03
  of <- function(...) scores[, intersect(c(...), names), drop = FALSE]
  degrees <- grep("^(arc_|in_|out_)?degree_(from|to)$", names, value = TRUE)
  triangles <- of("triangles_low", "triangles_high")
  cbind(
    log(scores + rep(floors, each = nrow(scores))),
    of("degree_low", "degree_high", "common_neighbours", "denied_low", degrees) == 0,
    (triangles + 0.5) / (triangles + of("gaps_low", "gaps_high") + 1),
    log1p(of("resource_allocation", "closure_sum")),
    of("closure_max", grep("cosine", names, value = TRUE))
  )
}

#' Inputs with mean 0 and variance 1, held to the range that was learnt from
#'
#' @param inputs Numeric matrix.
#' @param ranges Numeric matrix with a column for each input and rows for its least value, its
#'   greatest, its mean and its standard deviation.
#' @noRd
standardise <- function(inputs, ranges) {
  for (column in seq_len(ncol(inputs))) {
    range <- ranges[, column]
    inputs[, column] <- (pmin(pmax(inputs[, column], range[1]), range[2]) - range[3]) / range[4]
  }
  inputs
}

# A pair is in the same fold in every hold-out, so a fold's perceptron has never seen its state.
pair_folds <- function(pairs) {
  as.integer((pair_index(pairs$from, pairs$to) %% 1000003 * 0.6180339887) %% 1 * local_folds) + 1L
}

#' @param examples List, as R/links-stack-examples.R describes.
#' @param edges Number of edges in the network, which limits how much can be learnt.
#' @param seed,threads Integers.
#' @param decay Number, how strongly the weights are shrunk.
#' @return A list of the `scores` that it reads, `ranges`, `intercept`, and the `weights` of one
#'   perceptron for each fold. With any `optional_scores`, also `plain`, the same learnt without
#'   the first of them, and the `share` of the log odds that does not come from it.
#' @noRd
learn_local <- function(examples, edges, seed, threads, decay = least_decay) {
  local <- learn_perceptrons(examples, edges, seed, threads, decay)
  optional <- Find(length, lapply(optional_scores, grep, local$scores))
  if (length(optional) == 0) {
    return(local)
  }
  # Scores that say nothing of the edges still let a perceptron learn a small network by heart.
  with <- unseen_log_odds(local, examples, threads)
  examples$scores <- examples$scores[, -optional]
  plain <- learn_local(examples, edges, seed, threads, decay)
  without <- unseen_log_odds(plain, examples, threads)
  loss <- function(share) {
    margin <- (2 * examples$edge - 1) * (share * with + (1 - share) * without + examples$offset)
    -sum(stats::plogis(margin, log.p = TRUE))
  }
  c(local, list(plain = plain, share = stats::optimize(loss, c(0, 1))$minimum))
}

learn_perceptrons <- function(examples, edges, seed, threads, decay = least_decay) {
  inputs <- local_inputs(examples$scores)
  describe <- function(x) c(range(x), mean(x), max(stats::sd(x), least_spread))
  ranges <- unname(apply(inputs, 2, describe))
  intercept <- stats::qlogis(mean(examples$edge)) - mean(examples$offset)
  weights <- native(cpp_learn_perceptrons(
    standardise(inputs, ranges), examples$edge, examples$offset + intercept, pair_folds(examples),
    local_folds, clamp(2 * edges, 300, 4000), seed, threads, decay
  ))
  scores <- colnames(examples$scores)
  list(scores = scores, ranges = ranges, intercept = intercept, weights = weights)
}

#' @param local List from `learn_local()`.
#' @param scores Numeric matrix from `local_scores()`.
#' @return A numeric matrix of log odds, one column a fold.
#' @noRd
local_log_odds <- function(local, scores, threads) {
  inputs <- standardise(local_inputs(scores[, local$scores, drop = FALSE]), local$ranges)
  log_odds <- native(cpp_apply_perceptrons(inputs, local$weights, threads)) + local$intercept
  if (is.null(local$plain)) {
    return(log_odds)
  }
  # Few examples are of pairs that are unknown everywhere else.
  share <- local$share * if ("pair_unknown" %in% local$scores) scores[, "pair_unknown"] < 1 else 1
  share * log_odds + (1 - share) * local_log_odds(local$plain, scores, threads)
}

# Each example's log odds from the perceptron that left it out.
unseen_log_odds <- function(local, examples, threads) {
  by_fold <- local_log_odds(local, examples$scores, threads)
  by_fold[cbind(seq_along(examples$edge), pair_folds(examples))]
}

#' The model's log odds, flattened where they are too extreme to be trusted
#'
#' @param probability Numeric vector.
#' @param network An `epm_network`.
#' @noRd
model_log_odds <- function(probability, network) {
  density <- length(network$from) / count_pairs(network)
  log(probability + density / 100) - log(1.001 - probability)
}

#' Logistic regression on log odds, shrunk towards their plain mean
#'
#' @param log_odds Numeric matrix, one column a predictor.
#' @param examples List with `edge` and `offset`.
#' @return A named numeric vector: the intercept, then a weight for each predictor.
#' @noRd
learn_blend <- function(log_odds, examples) {
  design <- cbind(intercept = 1, log_odds)
  prior <- c(0, rep(1 / ncol(log_odds), ncol(log_odds)))
  precision <- c(1, rep(20, ncol(log_odds)))
  sign <- 2 * examples$edge - 1
  margin <- function(weights) sign * (drop(design %*% weights) + examples$offset)
  loss <- function(weights) {
    sum(precision * (weights - prior)^2) / 2 - sum(stats::plogis(margin(weights), log.p = TRUE))
  }
  slope <- function(weights) {
    precision * (weights - prior) - drop(crossprod(design, sign * stats::plogis(-margin(weights))))
  }
  best <- stats::optim(prior, loss, slope, method = "L-BFGS-B", lower = c(-Inf, 0 * prior[-1]))
  stats::setNames(best$par, colnames(design))
}

#' @param weights Numeric vector from `learn_blend()`.
#' @return A numeric vector of probabilities, never 0 or 1.
#' @noRd
blend <- function(weights, log_odds) {
  sum <- weights[[1]]
  for (name in names(weights)[-1]) sum <- sum + weights[[name]] * unname(log_odds[, name])
  stats::plogis(pmin(pmax(sum, -700), 30))
}
