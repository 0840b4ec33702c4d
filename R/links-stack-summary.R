#' What the model and the local scores each add to a stack
#'
#' The figures come from the inner hold-outs, with the sampled non-edges weighted up to all
#' non-edges. Use them to compare the three predictors. They tend to be lower than a test by
#' [epm_evaluate()] would give, since the refits have a tenth fewer edges and a shorter run.
#' Neither the refits nor the local learner saw the state of a pair that it is scored on, but the
#' blend's three numbers are fitted to these same pairs.
#'
#' @param object An [epm_stack()].
#' @param ... Must be empty.
#' @return A list of class `summary.epm_stack`. Its `accuracy` is a data frame with the columns
#'   `predictor` (`"model"`, `"local"` and `"both"`), `auc_roc`, `auc_pr` and `log_loss`. With
#'   attributes, a fourth row, `"local_without_attributes"`, shows what the edges alone give. Its
#'   `weights` are the intercept and the weights of the two log odds. Both are `NULL` if the network
#'   was too small to learn from. With layers, time or signs, `accuracy` has those rows for each
#'   `task`, and `weights` is a matrix with a row for each.
#' @inherit epm_stack examples
#' @export
summary.epm_stack <- function(object, ...) {
  check_no_dots(...)
  stack <- check_stack(object, "object")
  learnt <- list(accuracy = stack$accuracy, weights = stack$weights$probability)
  if (length(stack$tasks) > 0) {
    titles <- vapply(stack$tasks, describe_task, "", stack$fit$network)
    weights <- t(vapply(stack$tasks, function(task) task$weights$probability, numeric(3)))
    accuracy <- do.call(rbind, lapply(stack$tasks, `[[`, "accuracy"))
    learnt <- list(
      accuracy = cbind(task = rep(titles, each = 3), accuracy),
      weights = `rownames<-`(weights, titles)
    )
  }
  structure(c(list(description = describe_stack(stack)), learnt), class = "summary.epm_stack")
}

#' @export
print.summary.epm_stack <- function(x, ...) {
  writeLines(x$description)
  if (!is.null(x$accuracy[["task"]])) {
    writeLines(c("", "AUC-ROC on the inner hold-outs:"))
    titles <- list(rownames(x$weights), c("model alone", "local scores alone", "both"))
    areas <- matrix(sprintf("%.3f", x$accuracy$auc_roc), ncol = 3, byrow = TRUE, dimnames = titles)
    print(areas, quote = FALSE, right = TRUE)
  } else if (!is.null(x$accuracy)) {
    writeLines(c("", "Accuracy on the inner hold-outs:"))
    titles <- c("model alone", "local scores alone", "both", "local scores without attributes")
    print(data.frame(
      `AUC-ROC` = sprintf("%.3f", x$accuracy$auc_roc),
      `AUC-PR` = sprintf("%.3f", x$accuracy$auc_pr),
      `log loss` = format(x$accuracy$log_loss, digits = 3),
      row.names = titles[seq_len(nrow(x$accuracy))], check.names = FALSE
    ))
    if (nrow(x$accuracy) == 4) {
      gain <- function(name) sprintf("%+.3f", x$accuracy[[name]][2] - x$accuracy[[name]][4])
      writeLines(c("", paste0(
        "The attributes change the local scores' AUC-ROC by ", gain("auc_roc"),
        " and their AUC-PR by ", gain("auc_pr"), "."
      )))
    }
  }
  invisible(x)
}

#' @export
print.epm_stack <- function(x, ...) {
  writeLines(describe_stack(check_stack(x, "x")))
  invisible(x)
}

#' @param stack A checked `epm_stack`.
#' @return A character vector of lines.
#' @noRd
describe_stack <- function(stack) {
  fit <- describe_fit(stack$fit)
  opening <- c(paste0(fit[1], ", stacked with local scores"), fit[-1])
  if (length(stack$tasks) > 0) {
    all <- length(stack_tasks(stack$fit$network))
    return(c(opening, paste0(
      "  Learners:   ", length(stack$tasks), " of ", count_of(all, "task"), ", seed ", stack$seed,
      if (length(stack$tasks) < all) "; the model answers the rest"
    )))
  }
  if (is.null(stack$local)) {
    return(c(opening, "  Stack:      too little to learn from, so it predicts as the fit does"))
  }
  plan <- stack$plan
  weights <- stack$weights$probability
  share <- stack$local$share
  c(
    opening,
    paste0(
      "  Hold-outs:  a tenth of the ", if (hides_pairs(stack$fit$network)) "pairs" else "edges",
      "; ", plan$holdouts, " for the local scores, ", count_of(plan$refits, "refit"), " of ",
      if (plan$chains > 1) paste(plan$chains, "x "), count_of(plan$iter, "sweep"),
      ", seed ", stack$seed
    ),
    sprintf("  Weights:    model %.2f, local scores %.2f", weights[["model"]], weights[["local"]]),
    if (!is.null(share)) {
      source <- if (is.null(scored_network(stack)[["attributes"]])) "weights" else "attributes"
      sprintf("  Learners:   with %s %.2f, without %.2f", source, share, 1 - share)
    }
  )
}

#' @param predictions Named list of numeric vectors of probabilities.
#' @param examples List with `edge` and `offset`.
#' @return A data frame with a row for each predictor.
#' @noRd
inner_accuracy <- function(predictions, examples) {
  edge <- examples$edge
  stands_for <- exp(examples$offset)
  rows <- lapply(predictions, function(probability) {
    counts <- list(
      true = ranking_counts(probability, edge)$true,
      false = ranking_counts(probability, stands_for * !edge)$true
    )
    data.frame(
      auc_roc = auc_roc(counts = counts), auc_pr = auc_pr(counts = counts),
      log_loss = log_loss(pmin(probability, 1 - 1e-12), edge, stands_for)
    )
  })
  data.frame(predictor = names(predictions), do.call(rbind, rows), row.names = NULL)
}
