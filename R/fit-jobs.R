#' @return Logical: has the user set a future plan that runs outside this process?
#' @noRd
has_workers <- function() {
  isNamespaceLoaded("future") && !inherits(future::plan("next"), "sequential")
}

#' Apply a function to jobs, on the user's future plan if there is one
#'
#' @param jobs List.
#' @param fun Function of a job, `threads` and `...`. Workers are sent its environment, so it should
#'   be a top-level function of the package.
#' @param threads Integer, the most threads for one job.
#' @param ... Further arguments of `fun`.
#' @param noun String, what a job is called in an error.
#' @param finished Function of the number of jobs done.
#' @return A list of results. If a worker is lost, the error's `results` field holds the others.
#' @noRd
run_jobs <- function(jobs, fun, threads, ..., noun = "job", finished = function(count) NULL) {
  if (!has_workers()) {
    return(lapply(seq_along(jobs), function(index) {
      result <- fun(jobs[[index]], threads, ...)
      finished(index)
      result
    }))
  }
  results <- run_on_workers(jobs, fun, threads, ..., noun = noun, finished = finished)$value
  lost <- vapply(results, inherits, NA, "error")
  if (any(lost)) {
    abort_lost(noun, which(lost), results[lost], if (!all(lost)) list(results = results[!lost]))
  }
  results
}

#' Run jobs as futures, and leave none running however the call ends
#'
#' A job's own error ends the call, as it would without workers. A lost worker does not.
#'
#' @inheritParams run_jobs
#' @return A list of `value`, which holds each job's result or the error with which its worker was
#'   lost, and the `seconds` that the jobs would take if the workers had no overhead.
#' @noRd
run_on_workers <- function(jobs, fun, threads, ..., noun, finished) {
  # A large network is no mistake, so future's guard against large exports is lifted if it can be.
  old <- options(future.globals.maxSize = Inf)
  on.exit(options(old))
  shared <- list(fun = fun, threads = threads, more = list(...), lease = new_lease())
  # Some back ends draw the names of their jobs from R's generator.
  with_own_generator({
    set.seed(NULL)
    workers <- future::nbrOfWorkers()
    runs <- schedule_jobs(jobs, shared, workers, noun, finished)
  })
  seconds <- vapply(runs, `[[`, 0, "seconds")
  list(value = lapply(runs, `[[`, "value"), seconds = max(seconds, sum(seconds) / workers))
}

#' Start jobs as workers come free, and collect them in the order in which they end
#'
#' @param shared List of the arguments of `work_on_job()` that all jobs have in common.
#' @param workers Number, perhaps infinite.
#' @return A list with a `value` and `seconds` for each job.
#' @noRd
schedule_jobs <- function(jobs, shared, workers, noun, finished) {
  runs <- vector("list", length(jobs))
  running <- list()
  on.exit(cancel_jobs(running, shared$lease, noun))
  started <- 0
  idle <- 0
  while (started < length(jobs) || length(running) > 0) {
    ended <- names(Filter(has_ended, running))
    for (id in ended) {
      future <- running[[id]]
      running[[id]] <- NULL
      runs[[as.integer(id)]] <- collect_job(future)
      finished(started - length(running))
    }
    if (started < length(jobs) && length(running) < workers) {
      started <- started + 1
      id <- format(started, scientific = FALSE)
      running[id] <- list(NULL)
      delay_interrupt(running[[id]] <- launch_job(jobs[[started]], shared))
      idle <- 0
    } else if (length(ended) == 0) {
      # Each look at a batch job is a query to its scheduler, so long jobs are looked at less often.
      pause <- min(0.01 + idle / 20, 2)
      Sys.sleep(pause)
      idle <- idle + pause
    }
  }
  runs
}

#' @return A future, or the error with which it could not be started.
#' @noRd
launch_job <- function(job, shared) {
  tryCatch(
    future::future(
      quote(work(job, fun, threads, more, lease)),
      substitute = FALSE, envir = baseenv(), packages = "epmnet", seed = NULL,
      globals = c(list(work = work_on_job, job = job), shared)
    ),
    error = identity
  )
}

#' @param future A future, or an error from `launch_job()`.
#' @param if_unknown Logical, the answer when the back end gives none.
#' @noRd
has_ended <- function(future, if_unknown = TRUE) {
  inherits(future, "error") || tryCatch(future::resolved(future), error = function(e) if_unknown)
}

collect_job <- function(future) {
  run <- future
  if (!inherits(future, "error")) run <- tryCatch(future::value(future), error = identity)
  if (inherits(run, "error")) {
    abort_if_over_limit(conditionMessage(run))
    return(list(value = run, seconds = 0))
  }
  if (!is.null(run$error)) stop(run$error)
  run
}

#' @param message String, future's reason for a failure. Its condition has no class of its own.
#' @noRd
abort_if_over_limit <- function(message) {
  if (grepl("maxSizeOfObjects|future.globals.maxSize", message)) {
    sizes <- regmatches(message, gregexpr("[0-9.]+ ([KMGT]iB|bytes)", message))[[1]]
    abort(
      "A job is too large for the limit `future.globals.maxSize`",
      if (length(sizes) > 1) paste0(": it has ", sizes[1], ", and the limit is ", sizes[2]),
      ". The limit is fixed when future::plan() is called, so set ",
      "`options(future.globals.maxSize = Inf)`, or the plan's `maxSizeOfObjects`, and call ",
      "future::plan() again.",
      class = "epmnet_error_limit"
    )
  }
}

#' @param expr An expression.
#' @return A list of its `value` and the `seconds` that it took.
#' @noRd
with_seconds <- function(expr) {
  started <- proc.time()[["elapsed"]]
  list(value = expr, seconds = proc.time()[["elapsed"]] - started)
}

#' Runs on the worker, with no more threads than the cores that it has been allotted
#'
#' @param job Any object.
#' @param more List of further arguments.
#' @param lease String from `new_lease()`.
#' @return A list of `value` and `seconds`, or of the job's `error`.
#' @noRd
work_on_job <- function(job, fun, threads, more, lease) {
  threads <- as.integer(min(threads, future::availableCores()))
  old <- options(epmnet.threads = threads, epmnet.lease = if (dir.exists(dirname(lease))) lease)
  on.exit(options(old))
  tryCatch(
    with_seconds(do.call(fun, c(list(job, threads), more), quote = TRUE)),
    error = function(e) list(error = e)
  )
}

#' @param ids Integer vector, the numbers of the lost jobs.
#' @param errors List of their errors.
#' @param kept Named list of one field that holds the finished work, or `NULL`.
#' @noRd
abort_lost <- function(noun, ids, errors, kept) {
  abort(
    "Lost ", noun, if (length(ids) > 1) "s", " ", toString(ids), " with a worker. ",
    if (!is.null(kept)) {
      paste0(
        "To keep the ", noun, "s that finished, call as in `tryCatch(..., epmnet_error_worker = ",
        "function(e) e$", names(kept), ")`. "
      )
    },
    "The cause: ", conditionMessage(errors[[1]]),
    class = "epmnet_error_worker", data = c(list(lost = ids), kept)
  )
}
