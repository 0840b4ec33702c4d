#' Summarise a fit
#'
#' @param object An [epm_fit()].
#' @param level Number between 0 and 1, the probability within each credible interval.
#' @param ... Must be empty.
#' @param communities Logical: find the communities, to say how firm they are? `NULL` does so for up
#'   to 100,000 edges.
#' @return A list of class `summary.epm_fit`. Its `estimates` is a data frame with a row for the
#'   number of active components, the log-likelihood and each hyperparameter (see [epm_prior()]),
#'   and the columns `variable`, `mean`, `sd`, `lower`, `upper`, `rhat`, `ess` and `settled`.
#'   `rhat` and `ess` are the rank-normalised R-hat and the bulk effective sample size from the
#'   posterior package. A row has settled when they are at most 1.1 and at least 20. Its `advice`
#'   says what to do about the others. Its `communities` is text on how firm those are.
#' @examples
#' fit <- epm_fit(igraph::make_graph("Zachary"), seed = 1)
#' summary(fit)
#' @export
summary.epm_fit <- function(object, level = 0.95, ..., communities = NULL) {
  check_no_dots(...)
  fit <- check_fit(object, "object")
  level <- check_number(level, "level", 0, 1)
  communities <- check_flag(communities %||% (count_ties(fit$network) <= 1e5), "communities")
  estimates <- lapply(traced_variables(fit), function(variable) {
    values <- fit_trace(fit, variable)
    interval <- stats::quantile(values, c(1 - level, 1 + level) / 2, names = FALSE, type = 6)
    data.frame(
      variable = variable, mean = mean(values), sd = stats::sd(values),
      lower = interval[1], upper = interval[2], mixing(values, fit_to_quote)
    )
  })
  estimates <- do.call(rbind, estimates)
  structure(
    list(
      description = describe_fit(fit), level = level, estimates = estimates,
      advice = advise_on_settling(fit, estimates$variable[!estimates$settled]),
      communities = if (communities) describe_firmness(epm_communities(fit), with_count = TRUE)
    ),
    class = "summary.epm_fit"
  )
}

#' @export
print.summary.epm_fit <- function(x, ...) {
  estimates <- x$estimates
  figures <- function(values) vapply(values, format, "", digits = 3, big.mark = ",")
  shown <- data.frame(
    lapply(estimates[c("mean", "sd", "lower", "upper")], figures),
    sprintf("%.2f", estimates$rhat), format_count(round(estimates$ess)),
    row.names = variable_label(estimates$variable)
  )
  names(shown) <- c("mean", "sd", paste0(50 * (1 + c(-1, 1) * x$level), "%"), "R-hat", "ESS")
  writeLines(c(x$description, ""))
  print(shown)
  writeLines(as.character(c(if (length(x$communities) > 0) "", x$communities, x$advice)))
  invisible(x)
}

#' @export
print.epm_fit <- function(x, ...) {
  writeLines(describe_fit(check_fit(x, "x", needs_draws = FALSE)))
  invisible(x)
}

#' @param fit A checked `epm_fit`.
#' @return A character vector of lines.
#' @noRd
describe_fit <- function(fit) {
  network <- fit$network
  kind <- toString(setdiff(c(fit$family, network_kind(network)), "undirected"))
  columns <- network[["attributes"]]$size
  idle <- sum(network[["attributes"]]$idle)
  truncation <- max(vapply(fit$chains, function(chain) length(chain$state$r), 0L))
  c(
    paste0(epm_models[[fit$model]]$title, " model of a ", kind, " network"),
    paste0("  Network:    ", toString(c(
      count_of(network$n, "node"), count_of(count_ties(network), "edge"),
      if (!is.null(columns)) count_of(columns, "attribute column"),
      if (length(network$missing_from) > 0) count_of(length(network$missing_from), "missing pair")
    ))),
    describe_ties(network),
    if (idle > 0) paste("  Set aside: ", count_of(idle, "column"), "with no sign of following it"),
    paste0(
      "  Sampling:   ", count_of(length(fit$chains), "chain"), " of ", count_of(fit$iter, "sweep"),
      " (", format_count(fit$burnin), " burn-in), ", count_of(length(fit_draws(fit)), "draw"),
      " kept, seed ", fit$seed, if (fit$control$node_step == "batched") ", nodes batched"
    ),
    if (fit$iter > fit$burnin) {
      paste0(
        "  Components: ", format_count(round(mean(fit_trace(fit, "active")))),
        " active on average, with room for ", format_count(truncation)
      )
    },
    if (!is.null(fit$pending)) {
      paste0("  Unfinished: epm_continue() runs it on to sweep ", format_count(fit$pending$iter))
    }
  )
}
