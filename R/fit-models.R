# All that R knows of each edge partition model. Its sampler is listed in src/epm/model.cpp.
#
# label, title:    what figures and print() call it
# interacting:     Lambda has entries off its diagonal
# binary_rows:     phi is 0 or 1
# bounded:         the hyperparameter that the prior's `rate_min` holds up, if any
# hyperparameters: those that its trace can hold
# parameters:      those that epm_simulate() takes
epm_models <- list(
  hgp = list(
    label = "HGP-EPM", title = "HGP edge partition", interacting = TRUE, binary_rows = FALSE,
    hyperparameters = c("gamma0", "c0", "xi", "beta", "f0"), bounded = "beta",
    parameters = c("phi", "lambda", "r", "epsilon", "gamma0", "c0", "xi", "beta", "a", "c", "f0")
  ),
  gp = list(
    label = "GP-EPM", title = "GP edge partition", interacting = FALSE, binary_rows = FALSE,
    hyperparameters = c("gamma0", "c0", "f0"), bounded = "c0",
    parameters = c("phi", "r", "epsilon", "gamma0", "c0", "a", "c", "f0")
  ),
  agm = list(
    label = "AGM", title = "Affiliation graph", interacting = FALSE, binary_rows = TRUE,
    hyperparameters = c("gamma0", "c0", "epsilon"),
    parameters = c("phi", "r", "epsilon", "gamma0", "c0", "pi")
  )
)

epm_families <- c("binary", "count", "positive")

#' Refuse a network that the model has no sampler for
#'
#' @param model,family Strings.
#' @param network An `epm_network`.
#' @noRd
check_model_suits <- function(model, family, network) {
  beyond <- c(
    if (network_kind(network) != "undirected") paste("a", network_kind(network), "network"),
    if (has_ties(network)) "layers, time or signs",
    if (family == "positive") "positive weights",
    if (!is.null(network[["attributes"]])) "attributes"
  )
  if (epm_models[[model]]$binary_rows && length(beyond) > 0) {
    abort("`model` = \"", model, "\" cannot fit ", beyond[1], ". Use \"hgp\" or \"gp\".")
  }
}

#' The hyperparameters that a fit infers, the variables that it reports, and all that it traces
#'
#' @param fit An `epm_fit`.
#' @return A character vector.
#' @noRd
hyperparameter_names <- function(fit) {
  c(
    setdiff(epm_models[[fit$model]]$hyperparameters, if (!fit$prior$learn_f0) "f0"),
    if (network_kind(fit$network) == "directed") c("alpha_send", "alpha_receive"),
    if (fit$family == "positive") "kappa"
  )
}

traced_variables <- function(fit) c("active", "log_likelihood", hyperparameter_names(fit))

trace_columns <- function(fit) {
  c("sweep", "log_likelihood", "active", "k", "units", hyperparameter_names(fit))
}
