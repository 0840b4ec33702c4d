#' Run every chain of a fit up to a sweep, or until it has settled
#'
#' @param fit An `epm_fit`, perhaps with no sweeps yet.
#' @param plan List: the last sweep, `iter`; the seconds between checkpoints, `every`; and, for a
#'   run that may stop early, what it runs `until` and the `step` between checks.
#' @param threads Integer.
#' @param progress Logical.
#' @param checkpoint String, a path, or `NULL`.
#' @param any_seed Logical: may an unfinished checkpoint with another seed be resumed?
#' @return An `epm_fit`.
#' @noRd
run_fit <- function(fit, plan, threads, progress, checkpoint, any_seed = FALSE) {
  check_fit_memory(fit, plan$iter)
  fit <- resume_checkpoint(fit, plan, checkpoint, any_seed)
  chains <- length(fit$chains)
  first <- fit$iter
  report <- progress_reporter("Sampling", as.double(plan$iter - first) * chains, progress)

  # The clock only decides where the run is cut into stretches, which does not change its result.
  stretch <- if (is.null(checkpoint)) plan$iter else 1
  while (fit$iter < plan$iter) {
    done <- as.double(fit$iter - first) * chains
    check <- next_check(fit, plan)
    end <- as.integer(min(fit$iter + stretch, check))
    pending <- if (end < plan$iter) plan
    run <- run_stretch(fit, end, pending, threads, function(sweeps) report(done + sweeps))
    if (!is.null(checkpoint)) {
      stretch <- max(1, floor((end - fit$iter) * min(plan$every / max(run$seconds, 0.001), 8)))
    }
    fit <- run$fit
    if (end == check && end < plan$iter && may_stop(fit, plan, threads)) {
      plan$iter <- end
      fit$pending <- NULL
    }
    if (!is.null(checkpoint)) write_checkpoint(fit, checkpoint)
  }
  warn_if_truncated(fit)
  warn_if_chains_disagree(fit, threads)
  fit
}

#' @param end Integer, the last sweep of the stretch.
#' @param pending List of what is planned after it, or `NULL`.
#' @param report Function of the sweeps done in this stretch, over all chains.
#' @return A list of the `fit` and the `seconds` spent sampling. These leave out a job's wait in a
#'   queue and its start, which a shorter stretch would not shorten.
#' @noRd
run_stretch <- function(fit, end, pending, threads, report) {
  kept <- kept_sweeps(fit$burnin, end, fit$control$draws)
  plan <- stretch_plan(fit, end, kept)
  chains <- lapply(fit$chains, function(chain) list(id = chain$id, state = chain$state))
  network <- sampled_network(fit$network)
  run <- if (has_workers()) {
    run_on_workers(
      chains, run_chain_job, threads,
      network = network, plan = plan, noun = "chain",
      finished = function(count) report(as.double(count) * (end - fit$iter))
    )
  } else {
    with_seconds(native(cpp_run_chains(network, plan, chains, threads, report)))
  }

  results <- run$value
  lost <- vapply(results, inherits, NA, "error")
  fit$chains <- Map(extend_chain, fit$chains[!lost], results[!lost], list(kept), list(fit))
  fit$iter <- end
  fit$pending <- pending
  if (any(lost)) {
    abort_lost(
      "chain", vapply(chains[lost], `[[`, 0L, "id"), results[lost],
      kept = if (!all(lost)) list(fit = fit)
    )
  }
  list(fit = fit, seconds = run$seconds)
}

#' @param kept Integer vector, the sweeps whose draws are wanted at the `end`.
#' @return A list: all that C++ is told of a stretch.
#' @noRd
stretch_plan <- function(fit, end, kept) {
  c(fit$control, list(
    model = fit$model, prior = sampler_prior(fit), seed = fit$seed, burnin = fit$burnin,
    first = fit$iter + 1L, last = end, keep = kept[kept > fit$iter], avx2 = allow_avx2()
  ))
}

run_chain_job <- function(chain, threads, network, plan) {
  native(cpp_run_chains(network, plan, list(chain), threads, stop_if_cancelled))[[1]]
}

allow_avx2 <- function() check_flag(getOption("epmnet.avx2", TRUE), "options(epmnet.avx2)")

#' @param chain List, one of a fit's chains.
#' @param result List from C++: the trace, draws and state of one stretch.
#' @param kept Integer vector, the sweeps whose draws are still wanted.
#' @noRd
extend_chain <- function(chain, result, kept, fit) {
  columns <- trace_columns(fit)
  trace <- lapply(columns, function(name) c(chain$trace[[name]], unname(result$trace[, name])))
  older <- chain$draws[vapply(chain$draws, `[[`, 0L, "sweep") %in% kept]
  list(
    id = chain$id, trace = list2DF(stats::setNames(trace, columns)),
    draws = c(older, result$draws), state = result$state
  )
}

#' Warn when a fixed truncation has next to no component to spare
#' @noRd
warn_if_truncated <- function(fit) {
  if (is.null(fit$k_max)) {
    return(invisible())
  }
  active <- mean(fit_trace(fit, "active"))
  if (active >= 0.95 * fit$k_max) {
    warn(
      "`k_max` = ", format_count(fit$k_max), " is used up: ", format_count(round(active)),
      " components are active on average, so the network may have more. Raise `k_max`, or leave ",
      "it NULL to let it grow.",
      class = "epmnet_warning_truncation"
    )
  }
}
