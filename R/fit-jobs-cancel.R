# Stopping the jobs of a call that was interrupted, or in which another job failed.

#' A file whose removal tells the workers on this machine to stop
#'
#' Unlike a signal, that works under any version of future, and leaves the workers alive.
#'
#' @return Its path.
#' @noRd
new_lease <- function() {
  lease <- tempfile("epmnet-lease", tempdir(check = TRUE))
  file.create(lease)
  lease
}

#' Called on a worker as its job makes progress
#'
#' @param done Ignored, so that it can stand for a `progress_reporter()`.
#' @noRd
stop_if_cancelled <- function(done) {
  lease <- getOption("epmnet.lease")
  if (!is.null(lease) && !file.exists(lease)) abort("The job was cancelled.")
}

#' @param running List of futures, named by their jobs' numbers. `NULL` stands for one whose start
#'   was cut short.
#' @param lease String from `new_lease()`.
#' @param noun String, what a job is called.
#' @param grace Number of seconds for which jobs may stop by themselves.
#' @noRd
cancel_jobs <- function(running, lease, noun, grace = 1) {
  unlink(lease)
  deadline <- proc.time()[["elapsed"]] + grace
  repeat {
    running <- Filter(function(future) is.null(future) || !has_ended(future, FALSE), running)
    if (length(running) == 0 || proc.time()[["elapsed"]] > deadline) break
    Sys.sleep(grace / 10)
  }
  stopped <- vapply(running, function(future) tryCatch(kill_job(future), error = \(e) FALSE), NA)
  left <- names(running)[!stopped]
  if (length(left) > 0) {
    inform(
      "This future plan could not cancel ", noun, if (length(left) > 1) "s", " ", toString(left),
      ", which may still be running. To stop the work, end the workers' processes, or cancel ",
      "the jobs with their scheduler, as with `scancel`.",
      class = "epmnet_message_cancel"
    )
  }
}

#' @param future A future, or `NULL`.
#' @return Logical: was its back end able to stop it?
#' @noRd
kill_job <- function(future) {
  if (inherits(future, "BatchtoolsFuture")) {
    return(kill_batch_job(future))
  }
  # Older versions of future have no cancel(), and newer ones do not say whether it worked.
  cancel <- get0("cancel", asNamespace("future"), inherits = FALSE)
  can_interrupt <- !is.null(cancel) && isTRUE(future$backend$interrupts)
  if (can_interrupt) {
    cancel(future)
    # Left uncollected, it would raise a warning in the user's next call.
    tryCatch(suppressWarnings(future::value(future)), error = identity)
  }
  can_interrupt
}

kill_batch_job <- function(future) {
  registry <- future$config$reg
  kill <- registry$cluster.functions$killJob
  if (is.null(kill)) {
    return(FALSE)
  }
  kill(registry, registry$status$batch.id)
  # Without a result the future would keep its worker, and wait a minute for a log as R exits.
  future$result <- future::FutureResult()
  future$state <- "finished"
  unlink(registry$file.dir, recursive = TRUE)
  TRUE
}

#' Hold back one Ctrl-C until an expression is done, where R can resume from it
#'
#' A job that has been submitted can only be cancelled once its future has been returned.
#'
#' @param expr An expression.
#' @noRd
delay_interrupt <- function(expr) {
  held <- NULL
  withCallingHandlers(expr, interrupt = function(condition) {
    if (is.null(held)) {
      held <<- condition
      tryInvokeRestart("resume")
    }
  })
  if (!is.null(held)) {
    signalCondition(held)
    invokeRestart("abort")
  }
}
