#' @param threads Whole number, or `NULL` for `options(epmnet.threads)`, else 2.
#' @return An integer.
#' @noRd
resolve_threads <- function(threads = NULL) {
  check_whole(threads, "threads", max = 1024, null = TRUE) %||%
    check_whole(getOption("epmnet.threads", 2), "options(epmnet.threads)", max = 1024)
}

#' Evaluate a call into C++, so that what it throws is an `epmnet_error`
#'
#' @param expr An expression.
#' @noRd
native <- function(expr) {
  withCallingHandlers(expr, error = function(e) {
    if (is_out_of_memory(conditionMessage(e))) {
      abort(
        "Out of memory. Ask for fewer `chains`, `draws`, `k_max` or `threads`, ",
        "or a smaller result.",
        class = "epmnet_error_memory"
      )
    }
    if (inherits(e, "C++Error")) abort(conditionMessage(e))
  })
}

#' Does a message say that C++, or R on its behalf, was refused memory?
#'
#' Without RTTI, Rcpp does not pass on an exception's type, so its text has to tell.
#'
#' @param message String.
#' @noRd
is_out_of_memory <- function(message) {
  of_r <- gettext(domain = "R", c(
    "cannot allocate vector of size %0.1f Gb", "cannot allocate vector of size %0.1f Mb",
    "cannot allocate vector of size %0.f Kb", "vector memory exhausted (limit reached?)",
    "cons memory exhausted (limit reached?)", "memory exhausted (limit reached?)"
  ))
  starts <- c("std::bad_alloc", "std::bad_array_new_length", "vector memory limit of", of_r)
  starts <- sub("%.*", "", starts)
  any(startsWith(message[1], starts[nzchar(starts)]))
}

#' A progress bar with the time left, which closes when the caller exits
#'
#' @param label String shown before the bar.
#' @param total Number of steps, or `NA` to show only the time taken.
#' @param show Logical.
#' @param frame Environment that owns the bar.
#' @return A function of the number of steps done. On a worker it also ends a cancelled job.
#' @noRd
progress_reporter <- function(label, total, show, frame = parent.frame()) {
  if (!show) {
    return(stop_if_cancelled)
  }
  # The start of a large fit takes minutes, in which only the time taken moves.
  left <- if (!is.na(total)) "{cli::pb_bar} {cli::pb_percent} | ETA: {cli::pb_eta} | "
  format <- paste0("{cli::pb_name}", left, "{cli::pb_elapsed} so far")
  bar <- cli::cli_progress_bar(
    label,
    total = total, format = format, auto_terminate = FALSE, .envir = frame
  )
  function(done) cli::cli_progress_update(id = bar, set = done, .envir = frame)
}
