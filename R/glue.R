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
  tryCatch(
    expr,
    `std::bad_alloc` = function(e) {
      abort("Out of memory. Ask for fewer `chains`, `draws` or `k_max`, or a smaller result.")
    },
    `C++Error` = function(e) abort(conditionMessage(e))
  )
}

#' A progress bar with the time left, which closes when the caller exits
#'
#' @param label String shown before the bar.
#' @param total Number of steps.
#' @param show Logical.
#' @param frame Environment that owns the bar.
#' @return A function of the number of steps done.
#' @noRd
progress_reporter <- function(label, total, show, frame = parent.frame()) {
  if (!show) {
    return(function(done) NULL)
  }
  bar <- cli::cli_progress_bar(label, total = total, auto_terminate = FALSE, .envir = frame)
  function(done) cli::cli_progress_update(id = bar, set = done, .envir = frame)
}
