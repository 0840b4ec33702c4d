#' Paired differences between models
#'
#' Every model of an evaluation is scored on the same splits, so their differences are far steadier
#' than their scores. `tidy()` sets the model with the best mean against each other one, and the
#' evaluation's printout says whether it wins.
#'
#' The splits share most of their edges, so a plain paired t-test would be too sure. The variance of
#' the mean difference is taken as \eqn{s^2 (1 / J + h / (1 - h))} for \eqn{J} splits that each hide
#' a part \eqn{h}, which is Nadeau and Bengio's correction. A model wins on a metric if every one of
#' its 95% intervals is clear of 0.
#'
#' @param x An [epm_evaluate()].
#' @param conf.level Number between 0 and 1.
#' @param ... Must be empty.
#' @return A data frame of the `metric`, the best `model`, the one it is `against`, the number of
#'   `splits`, the mean difference as `estimate`, its `std.error`, `conf.low`, `conf.high` and
#'   two-sided `p.value`. For `brier` and `log_loss` the best is the lowest, so estimates are
#'   negative.
#' @examples
#' karate <- igraph::make_graph("Zachary")
#' tidy(epm_evaluate(karate, c("common_neighbours", "resource_allocation"), seed = 1))
#' @export
tidy.epm_evaluation <- function(x, conf.level = 0.95, ...) { # nolint: object_name_linter.
  check_no_dots(...)
  level <- check_number(conf.level, "conf.level", 0, 1)
  metrics <- intersect(c("auc_roc", "auc_pr", "brier", "log_loss"), names(x))
  do.call(rbind, lapply(metrics, paired_differences, x = x, level = level))
}

#' @param metric String, a column of `x`.
#' @param level Number.
#' @noRd
paired_differences <- function(metric, x, level) {
  scores <- tapply(x[[metric]], list(x$split, factor(x$model, unique(x$model))), mean)
  scores <- scores[, colSums(!is.na(scores)) > 0, drop = FALSE]
  scores <- scores[stats::complete.cases(scores), , drop = FALSE]
  ranked <- order(colMeans(scores), decreasing = startsWith(metric, "auc"))
  best <- rep(ranked[1], length(ranked[-1]))
  gaps <- scores[, best, drop = FALSE] - scores[, ranked[-1], drop = FALSE]
  splits <- nrow(scores)
  hidden <- attr(x, "protocol")$holdout %||% 0.2
  estimate <- unname(colMeans(gaps))
  spread <- vapply(seq_along(best), function(other) stats::sd(gaps[, other]), 0)
  error <- spread * sqrt(1 / splits + hidden / (1 - hidden))
  freedom <- max(splits - 1, 1)
  margin <- stats::qt((1 + level) / 2, freedom) * error
  statistic <- ifelse(estimate == 0 & !is.na(error), 0, estimate / error)
  models <- as.character(colnames(scores))
  data.frame(
    metric = rep(metric, length(best)), model = models[best], against = models[ranked[-1]],
    splits = rep(splits, length(best)), estimate = estimate, std.error = error,
    conf.low = estimate - margin, conf.high = estimate + margin,
    p.value = 2 * stats::pt(-abs(statistic), freedom)
  )
}

#' @param x An `epm_evaluation`.
#' @return A character vector of lines for its printout.
#' @noRd
describe_differences <- function(x) {
  titles <- c(auc_roc = "AUC-ROC", auc_pr = "AUC-PR")
  rows <- lapply(names(titles), paired_differences, x = x, level = 0.95)
  if (nrow(rows[[1]]) == 0) {
    return(character())
  }
  if (rows[[1]]$splits[1] < 2) {
    return(c("", "One split cannot say which model wins. Raise `splits`."))
  }
  c("", "Paired differences, with 95% intervals", unlist(Map(rows, titles, f = function(d, title) {
    close <- d$against[d$conf.low <= 0]
    verdict <- if (length(close) == 0) {
      paste(d$model[1], "wins")
    } else {
      paste0("no model wins; ", d$model[1], " is not clearly ahead of ", toString(close))
    }
    c(
      strwrap(paste0(title, ": ", verdict), getOption("width"), exdent = 4),
      sprintf(
        "  %s  %+.3f (%+.3f to %+.3f)",
        format(paste(d$model, "-", d$against)), d$estimate, d$conf.low, d$conf.high
      )
    )
  })))
}
