#' A fit's draws, for the posterior and bayesplot packages
#'
#' Only quantities that do not depend on the labels of the components are given, since those labels
#' differ between draws and chains. `as.array()` lets bayesplot's `mcmc_*()` functions take a fit
#' as it is.
#'
#' The hyperparameters mix slowly, so their R-hat is often above the usual 1.01 while the link
#' probabilities are settled; see [epm_convergence].
#'
#' @param x An [epm_fit()].
#' @param pairs Two-column matrix or data frame of nodes, as in [predict.epm_fit()], or `NULL`.
#' @param type String, `"probability"`, `"rate"` or `"weight"`: what to give for `pairs`.
#' @param ... `pairs` and `type`, for the methods that do not name them.
#' @return Draws in the format that the function names; `as_draws()` gives a `draws_array`, and
#'   `as.array()` a plain array of iterations x chains x variables.
#'
#'   Without `pairs`, the variables are `active` (the components that hold an edge),
#'   `log_likelihood` and the hyperparameters of [epm_prior()], at the sweeps after burn-in. With
#'   `pairs`, they are `probability[1]`, `probability[2]` and so on, after `type` and the rows of
#'   `pairs`, at the stored draws.
#' @examples
#' fit <- epm_fit(igraph::make_graph("Zachary"), seed = 1)
#' posterior::summarise_draws(fit)
#' posterior::summarise_draws(posterior::as_draws(fit, pairs = cbind(1, c(2, 34))))
#' @name epm_draws
NULL

#' @rdname epm_draws
#' @export
as.array.epm_fit <- function(x, pairs = NULL, type = c("probability", "rate", "weight"), ...) {
  check_no_dots(...)
  fit <- check_fit(x, "x")
  type <- check_pair_type(type, fit)
  if (is.null(pairs)) {
    variables <- traced_variables(fit)
    values <- unlist(lapply(variables, fit_trace, fit = fit))
  } else {
    pairs <- resolve_pairs(fit$network, pairs, "pairs")
    size <- length(pairs$from)
    if (size == 0) abort("`pairs` has no rows. Give at least one pair, or NULL.")
    check_memory(
      40 * size * length(fit_draws(fit)), paste("Drawing", count_of(size, "pair")),
      "Give fewer `pairs`, or use predict() with `interval`."
    )
    variables <- paste0(type, "[", seq_len(size), "]")
    values <- t(pair_value_draws(fit, pairs$from, pairs$to, type, resolve_threads()))
  }
  shape <- c(length(fit$chains), length(variables))
  array(
    as.double(values), c(length(values) / prod(shape), shape),
    dimnames = list(iteration = NULL, chain = NULL, variable = variables)
  )
}

# The methods are registered when posterior loads, which spares library(epmnet) that time.
# nolint start: object_name_linter.

#' @rdname epm_draws
#' @exportS3Method posterior::as_draws
as_draws.epm_fit <- function(x, ...) posterior::as_draws_array(as.array(x, ...))

#' @rdname epm_draws
#' @exportS3Method posterior::as_draws_array
as_draws_array.epm_fit <- function(x, ...) as_draws.epm_fit(x, ...)

#' @rdname epm_draws
#' @exportS3Method posterior::as_draws_df
as_draws_df.epm_fit <- function(x, ...) posterior::as_draws_df(as_draws.epm_fit(x, ...))

#' @rdname epm_draws
#' @exportS3Method posterior::as_draws_matrix
as_draws_matrix.epm_fit <- function(x, ...) posterior::as_draws_matrix(as_draws.epm_fit(x, ...))

#' @rdname epm_draws
#' @exportS3Method posterior::as_draws_list
as_draws_list.epm_fit <- function(x, ...) posterior::as_draws_list(as_draws.epm_fit(x, ...))

#' @rdname epm_draws
#' @exportS3Method posterior::as_draws_rvars
as_draws_rvars.epm_fit <- function(x, ...) posterior::as_draws_rvars(as_draws.epm_fit(x, ...))
# nolint end
