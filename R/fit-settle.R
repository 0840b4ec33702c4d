# Whether a fit has settled. Every rule reads the draws, and never the clock.

# The most R-hat and the least effective size. A run aims past what a summary accepts, since it
# stops at the first check that passes.
fit_to_quote <- c(rhat = 1.1, ess = 20)
fit_to_stop <- c(rhat = 1.05, ess = 100)

# What a run may wait for: the link probabilities, the likelihood and the active components, or
# every row of the summary.
stopping_rules <- c("links", "chains", "summary")

#' @param values Numeric matrix, one column a chain.
#' @param limits Numeric vector, such as `fit_to_quote`.
#' @return A list of `rhat`, `ess` and `settled`.
#' @noRd
mixing <- function(values, limits) {
  rhat <- posterior::rhat(values)
  # posterior warns when it caps the size of a very short chain, which is no news here.
  ess <- suppressWarnings(posterior::ess_bulk(values))
  # R-hat's half for the tails is undefined on a variable that takes two values only.
  steady <- if (is.na(rhat)) posterior::rhat_basic(values) else rhat
  constant <- length(values) >= limits[["ess"]] && all(values == values[1])
  mixed <- isTRUE(steady <= limits[["rhat"]] && ess >= limits[["ess"]])
  list(rhat = rhat, ess = ess, settled = constant || mixed)
}

#' @param fit An `epm_fit`, past burn-in.
#' @param rule String, one of `stopping_rules`.
#' @param threads Integer.
#' @noRd
has_settled <- function(fit, rule, threads) {
  if (rule == "links") {
    return(isTRUE(chain_agreement(fit, threads)$agreement >= 0.995))
  }
  variables <- if (rule == "chains") c("log_likelihood", "active") else traced_variables(fit)
  is.null(Find(function(name) !mixing(fit_trace(fit, name), fit_to_stop)$settled, variables))
}

#' Has the run settled, or has a default run spent its share of work?
#'
#' @param plan List, as for `run_fit()`.
#' @noRd
may_stop <- function(fit, plan, threads) {
  work <- vapply(fit$chains, FUN.VALUE = 0, function(chain) {
    state <- chain$state
    sweep_work(fit$network, length(state$affiliations$weight), length(state$interactions$rate))
  })
  # The cap on sweeps already fits the usual state, so this is for one that is far fuller.
  is_spent <- plan$until == "chains" && fit$iter * mean(work) > work_for_summary(fit$network)
  is_spent || has_settled(fit, plan$until, threads)
}

#' @param plan List, as for `run_fit()`.
#' @return A number: the next sweep at which the run may end.
#' @noRd
next_check <- function(fit, plan) {
  if (is.null(plan$until)) {
    return(plan$iter)
  }
  checks <- max(fit$iter - fit$burnin, 0) %/% plan$step + 1
  min(fit$burnin + checks * plan$step, plan$iter)
}

settling_cap <- function(fit) as.integer(min(20 * fit$iter, max_sweeps - fit$iter))

#' @param iter Integer, the most further sweeps, or `NULL`.
#' @return A plan for `run_fit()`, but for checkpoints.
#' @noRd
plan_settling <- function(fit, iter) {
  if (fit$iter > fit$burnin && has_settled(fit, "summary")) {
    return(list(iter = fit$iter))
  }
  iter <- iter %||% settling_cap(fit)
  list(iter = fit$iter + iter, until = "summary", step = min(max(fit$iter, 100L), max(iter, 1L)))
}

variable_label <- function(variable) {
  sub("^active$", "active components", sub("_", "-", variable))
}

warn_if_unsettled <- function(fit) {
  estimates <- summary(fit)$estimates
  if (!all(estimates$settled)) {
    warn(
      "After ", count_of(fit$iter, "sweep"), " these have still not settled: ",
      toString(variable_label(estimates$variable[!estimates$settled])), ". Raise `iter`, or ",
      "quote only the other rows of summary().",
      class = "epmnet_warning_unsettled"
    )
  }
}

#' @param unsettled Character vector of variables.
#' @return A character vector of lines for under the summary's table.
#' @noRd
advise_on_settling <- function(fit, unsettled) {
  if (length(unsettled) == 0) {
    return(character())
  }
  found <- chain_agreement(fit)
  usable <- if (is.na(found$agreement)) {
    "Link probabilities usually settle much sooner, but one chain cannot show it."
  } else if (found$disagree || found$agreement < 0.9) {
    sprintf(
      paste(
        "Link probabilities are rough too: another seed would give probabilities",
        "that correlate about %.2f with these. More `chains` make them steadier."
      ),
      floor(100 * found$agreement) / 100
    )
  } else {
    sprintf(
      paste(
        "Link probabilities can be used all the same: another seed would give",
        "probabilities that correlate about %.2f with these."
      ),
      floor(100 * found$agreement) / 100
    )
  }
  c(
    "",
    strwrap(paste0(
      "Not settled, so do not quote: ", toString(variable_label(unsettled)), ". ", usable,
      " To run on until every row has settled, for at most ",
      count_of(settling_cap(fit), "more sweep"), ":"
    ), width = 79),
    "  fit <- epm_continue(fit, settle = TRUE)"
  )
}
