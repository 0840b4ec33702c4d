#' Run a fit's chains for longer
#'
#' Gives exactly what one longer run with the same burn-in would have given, stored draws included.
#' With `settle = TRUE` it runs on only until every row of [summary.epm_fit()] can be quoted.
#'
#' @param fit An [epm_fit()], or a string: the path of a checkpoint or of a fit saved with
#'   [saveRDS()].
#' @param iter Whole number of further sweeps; with `settle`, the most there may be. `NULL` finishes
#'   a checkpoint's planned run, and with `settle` is 20 times the sweeps so far.
#' @param threads,progress As in [epm_fit()].
#' @param checkpoint String, a path to save to as the run goes on, or `NULL`. By default an
#'   unfinished checkpoint goes on being updated, and any other file is left as it is.
#' @param settle Logical: stop once every row of the summary has an R-hat of at most 1.05 and an
#'   effective size of 100? If `iter` is at least twice the sweeps so far, those become burn-in.
#'   Reaching `iter` first gives a warning of class `epmnet_warning_unsettled`.
#' @return An `epm_fit`.
#' @examples
#' g <- igraph::make_graph("Zachary")
#' short <- epm_fit(g, iter = 600, burnin = 400, chains = 1, seed = 1)
#' long <- epm_fit(g, iter = 800, burnin = 400, chains = 1, seed = 1)
#' identical(epm_continue(short, 200), long)
#' @export
epm_continue <- function(fit, iter = NULL, threads = NULL, progress = interactive(),
                         checkpoint = NULL, settle = FALSE) {
  path <- if (is.character(fit)) check_string(fit, "fit")
  fit <- check_fit(if (is.null(path)) fit else read_fit(path), needs_draws = FALSE)
  pending <- fit$pending
  fit$pending <- NULL
  if (missing(checkpoint) && !is.null(pending)) checkpoint <- path
  settle <- check_flag(settle, "settle")
  threads <- resolve_threads(threads)

  may_omit <- settle || !is.null(path) || !is.null(pending)
  iter <- check_whole(iter, "iter", 0, max_sweeps - fit$iter, null = may_omit)
  plan <- if (settle) plan_settling(fit, iter) else plan_more(fit, iter, pending)
  plan$every <- pending$every %||% epm_control()$checkpoint_every
  if (plan$iter <= fit$burnin) {
    needed <- format_count(fit$burnin - fit$iter + 1)
    abort_argument("iter", paste("at least", needed, "to get past burn-in"), iter)
  }
  # Early sweeps that still drifted would hold R-hat up for long.
  if (settle && plan$iter >= 3 * fit$iter) fit$burnin <- max(fit$burnin, fit$iter)
  fit <- run_fit(
    fit, plan, threads, check_flag(progress, "progress"),
    check_string(checkpoint, "checkpoint", null = TRUE)
  )
  if (identical(plan$until, "summary")) warn_if_unsettled(fit)
  fit
}

#' @param iter Integer, the further sweeps, or `NULL`.
#' @param pending List, a checkpoint's plan, or `NULL`.
#' @noRd
plan_more <- function(fit, iter, pending) {
  if (is.null(iter)) pending %||% list(iter = fit$iter) else list(iter = fit$iter + iter)
}
