#' Count the edges and non-edges at or above each distinct score, best first
#'
#' Tied pairs enter together, so no metric depends on the order of the pairs.
#'
#' @param score Numeric vector without `NA`; higher means an edge is likelier.
#' @param edge Logical or 0/1 vector, the truth.
#' @return A list of the numeric vectors `true` and `false`, which both start at 0.
#' @noRd
ranking_counts <- function(score, edge) {
  stopifnot(length(score) == length(edge), !anyNA(score))
  best_first <- order(score, decreasing = TRUE)
  last_of_tie <- which(!duplicated(score[best_first], fromLast = TRUE))
  true <- cumsum(as.double(edge[best_first]))[last_of_tie]
  list(true = c(0, true), false = c(0, last_of_tie - true))
}

#' Areas under the ROC and precision-recall curves
#'
#' Within a tie, false positives are taken to grow linearly with true positives. That makes the ROC
#' curve straight there, and the PR curve the hyperbola of Davis and Goadrich (2006), whose area is
#' integrated exactly.
#'
#' @param score,edge As for `ranking_counts()`.
#' @param counts Its result, if at hand.
#' @return A number, `NA` unless there are both edges and non-edges.
#' @noRd
auc_roc <- function(score, edge, counts = ranking_counts(score, edge)) {
  if (!has_both_classes(counts)) {
    return(NA_real_)
  }
  height <- counts$true[-1] - diff(counts$true) / 2
  sum(diff(counts$false) * height) / (max(counts$true) * max(counts$false))
}

auc_pr <- function(score, edge, counts = ranking_counts(score, edge)) {
  if (!has_both_classes(counts)) {
    return(NA_real_)
  }
  rising <- which(diff(counts$true) > 0)
  true <- counts$true[rising]
  ranked <- true + counts$false[rising]
  gained <- diff(counts$true)[rising]
  tied <- gained + diff(counts$false)[rising]
  # Precision after x more pairs of the tie is (true + share * x) / (ranked + x).
  share <- gained / tied
  growth <- ifelse(ranked > 0, log1p(tied / ranked), 0)
  sum(share * (gained + (true - share * ranked) * growth)) / max(counts$true)
}

has_both_classes <- function(counts) max(counts$true) > 0 && max(counts$false) > 0

#' The mean squared error and the mean negative log-likelihood of probabilities
#'
#' @param probability Numeric vector.
#' @param edge Logical or 0/1 vector, the truth.
#' @param non_edge_weight Number of non-edges that each given one stands for.
#' @noRd
brier_score <- function(probability, edge, non_edge_weight = 1) {
  stats::weighted.mean((probability - edge)^2, pair_weights(edge, non_edge_weight))
}

log_loss <- function(probability, edge, non_edge_weight = 1) {
  loss <- -ifelse(edge == 1, log(probability), log1p(-probability))
  stats::weighted.mean(loss, pair_weights(edge, non_edge_weight))
}

pair_weights <- function(edge, non_edge_weight) ifelse(edge == 1, 1, non_edge_weight)

#' The ROC and precision-recall curves on a fixed grid of recall, so that splits can be averaged
#'
#' @param counts List from `ranking_counts()`.
#' @param points Whole number, the size of the grid.
#' @return A data frame of `recall`, `precision` and `false_positive_rate`, each taken where that
#'   recall is first reached. It has no rows unless there are both edges and non-edges.
#' @noRd
ranking_curve <- function(counts, points = 200) {
  recall <- if (has_both_classes(counts)) seq_len(points) / points else numeric()
  true <- recall * max(counts$true)
  step <- findInterval(true, counts$true, left.open = TRUE)
  along <- (true - counts$true[step]) / diff(counts$true)[step]
  false <- counts$false[step] + along * diff(counts$false)[step]
  data.frame(
    recall = recall,
    precision = true / (true + false),
    false_positive_rate = false / max(counts$false)
  )
}

#' Sum the test pairs in bins of predicted probability
#'
#' @param probability,edge,non_edge_weight As for `brier_score()`.
#' @return A data frame with a row for each bin in use: `bin`, the weighted number of `pairs`, and
#'   the `expected` and `observed` numbers of edges. Rows of several splits can be added by `bin`.
#' @noRd
reliability_bins <- function(probability, edge, non_edge_weight = 1) {
  # Most pairs of a sparse network are very unlikely, so the low bins are even in the logarithm.
  bin <- findInterval(probability, c(10^seq(-7, -1, by = 0.5), 0.2, 0.4, 0.6, 0.8))
  weight <- pair_weights(edge, non_edge_weight)
  sums <- rowsum(cbind(pairs = weight, expected = weight * probability, observed = edge), bin)
  data.frame(bin = as.integer(rownames(sums)), sums, row.names = NULL)
}
