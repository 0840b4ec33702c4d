#' Run a fit's chains for longer
#'
#' Gives exactly what one longer run with the same burn-in would have given, stored draws included.
#'
#' @param fit An [epm_fit()], or a string: the path of a checkpoint or of a fit saved with
#'   [saveRDS()].
#' @param iter Whole number of further sweeps. For a checkpoint, `NULL` finishes the planned run.
#' @param threads,progress As in [epm_fit()].
#' @param checkpoint String, a path to save to as the run goes on, or `NULL`. By default an
#'   unfinished checkpoint goes on being updated, and any other file is left as it is.
#' @return An `epm_fit`.
#' @examples
#' g <- igraph::make_graph("Zachary")
#' short <- epm_fit(g, iter = 600, burnin = 400, chains = 1, seed = 1)
#' long <- epm_fit(g, iter = 800, burnin = 400, chains = 1, seed = 1)
#' identical(epm_continue(short, 200), long)
#' @export
epm_continue <- function(fit, iter = NULL, threads = NULL, progress = interactive(),
                         checkpoint = NULL) {
  path <- if (is.character(fit)) check_string(fit, "fit")
  fit <- check_fit(if (is.null(path)) fit else read_fit(path), needs_draws = FALSE)
  pending <- fit$pending
  fit$pending <- NULL
  if (missing(checkpoint) && !is.null(pending)) checkpoint <- path

  may_omit <- !is.null(path) || !is.null(pending)
  iter <- check_whole(iter, "iter", 0, max_sweeps - fit$iter, null = may_omit)
  last <- if (is.null(iter)) pending$iter %||% fit$iter else fit$iter + iter
  if (last <= fit$burnin) {
    needed <- format_count(fit$burnin - fit$iter + 1)
    abort_argument("iter", paste("at least", needed, "to get past burn-in"), iter)
  }
  run_fit(
    fit, last, resolve_threads(threads), check_flag(progress, "progress"),
    check_string(checkpoint, "checkpoint", null = TRUE),
    pending$every %||% epm_control()$checkpoint_every
  )
}
