evaluation_metrics <- c("auc_roc", "auc_pr", "brier", "log_loss", "seconds")

#' @export
summary.epm_evaluation <- function(object, ...) {
  check_no_dots(...)
  model <- factor(object$model, unique(object$model))
  result <- data.frame(model = levels(model), splits = tabulate(model, nlevels(model)))
  for (metric in intersect(c(evaluation_metrics, "auc_sign"), names(object))) {
    values <- lapply(split(object[[metric]], model), stats::na.omit)
    result[[metric]] <- vapply(values, function(x) if (length(x) > 0) mean(x) else NA_real_, 0)
    result[[paste0(metric, "_sd")]] <- vapply(values, stats::sd, 0)
  }
  result
}

#' @export
print.epm_evaluation <- function(x, ...) {
  if (nrow(x) == 0 || !all(c("model", "split", evaluation_metrics) %in% names(x))) {
    return(NextMethod())
  }
  means <- summary(x)
  cell <- function(metric, digits) {
    sd <- means[[paste0(metric, "_sd")]]
    spread <- ifelse(is.na(sd), "", sprintf(" (%.*f)", digits, sd))
    paste0(sprintf("%.*f", digits, means[[metric]]), spread)
  }
  # The Brier score and the log loss shrink with the network's density.
  digits <- function(metric) {
    min(8, max(3, 2 - floor(log10(means[[metric]])), na.rm = TRUE))
  }
  shown <- cbind(
    `AUC-ROC` = cell("auc_roc", 3), `AUC-PR` = cell("auc_pr", 3),
    Brier = cell("brier", digits("brier")), `log loss` = cell("log_loss", digits("log_loss")),
    `sign AUC` = if (!is.null(means$auc_sign)) cell("auc_sign", 3),
    seconds = sprintf("%.1f", means$seconds)
  )
  rownames(shown) <- means$model
  protocol <- attr(x, "protocol")
  writeLines(paste0(
    "Mean (standard deviation) over ", count_of(length(unique(x$split)), "split"),
    if (isTRUE(protocol$over_time)) {
      ", each forecasting one slice"
    } else if (!is.null(protocol)) {
      paste0(", ", 100 * protocol$holdout, "% of ", protocol$what, " hidden")
    }
  ))
  print(shown, quote = FALSE, right = TRUE)
  writeLines(describe_differences(x))
  invisible(x)
}

# A part of the table is wanted for its rows, so it prints as a plain data frame.
#' @export
`[.epm_evaluation` <- function(x, ...) {
  as.data.frame(x)[...]
}

#' @export
as.data.frame.epm_evaluation <- function(x, ...) {
  attributes(x) <- list(names = names(x), row.names = attr(x, "row.names"), class = "data.frame")
  as.data.frame(x, ...)
}
