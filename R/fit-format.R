# The stored format, which docs/format.md describes. Raise the number, and migrate in check_fit(),
# whenever a field changes.
fit_format <- 3L

#' Check a fit before using it
#'
#' This checks the fit's outline. C++ checks the contents of each draw and state as it reads them.
#'
#' @param fit Any object.
#' @param arg String, its name in messages.
#' @param needs_draws Logical: refuse a checkpoint that is still in burn-in?
#' @return An `epm_fit` in the current format.
#' @noRd
check_fit <- function(fit, arg = "fit", needs_draws = TRUE) {
  check_format(fit, arg, "epm_fit", fit_format)
  if (fit$format < fit_format) fit <- migrate_fit(fit)
  check_fields(fit, arg, fit_fields)
  if (needs_draws && fit$iter <= fit$burnin) {
    abort("`", arg, "` is a checkpoint from burn-in, with no draws. Finish it with epm_continue().")
  }
  fit
}

# Later formats only add fields that an older fit has no use for, and priors that it had not.
migrate_fit <- function(fit) {
  if (fit$format == 1 && is.list(fit$prior)) fit$prior$rate_min <- 0
  if (is.list(fit$prior)) fit$prior$steady <- fit$prior$steady %||% FALSE
  fit$format <- fit_format
  fit
}

is_valid_control <- function(control, fit) {
  counts <- control[c("draws", "k_start", "k_filled", "k_limit", "trace_every")]
  all(
    vapply(counts, is_count, NA, 1), is_number(control[["tol"]], 0, 0.5),
    is_count(control$jump_every),
    control$draws <= max_draws, is_string(control$init), is_string(control$node_step)
  )
}

is_valid_plan <- function(plan, fit) {
  is_count(plan$iter, fit$iter) && is_number(plan$every, 0) &&
    (is.null(plan$until) || (plan$until %in% stopping_rules && is_count(plan$step, 1)))
}

is_valid_chain <- function(chain, fit) {
  trace <- chain$trace[trace_columns(fit)]
  sweeps <- vapply(chain$draws, `[[`, 0L, "sweep")
  all(
    is_count(chain$id), is.data.frame(trace), vapply(trace, is.numeric, NA), !anyNA(trace),
    lengths(trace) == nrow(trace), identical(trace$sweep, fit$chains[[1]]$trace$sweep),
    fit$iter <= fit$burnin || any(trace$sweep > fit$burnin),
    identical(sweeps, kept_sweeps(fit$burnin, fit$iter, fit$control$draws)),
    length(chain$state[["a"]]) == count_rows(fit$network)
  )
}

# In this order, since later checks read earlier fields.
fit_fields <- list(
  format = function(x, fit) is_number(x, fit_format, fit_format),
  model = function(x, fit) is_string(x) && x %in% names(epm_models),
  family = function(x, fit) is_string(x) && x %in% epm_families,
  network = function(x, fit) {
    is_valid_network(x, counts = fit$family != "binary") && is_valid_attributes(x) &&
      has_valid_amounts(x, fit$family)
  },
  prior = function(x, fit) is.list(check_prior(x)),
  control = is_valid_control,
  seed = function(x, fit) is_count(x, -Inf),
  iter = function(x, fit) is_count(x, 1),
  burnin = function(x, fit) is_count(x),
  k_max = function(x, fit) is.null(x) || is_count(x, 1),
  pending = function(x, fit) is.null(x) || is_valid_plan(x, fit),
  chains = function(x, fit) length(x) > 0 && all(vapply(x, is_valid_chain, NA, fit))
)
