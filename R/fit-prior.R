paper_prior <- list(
  e0 = 0.01, f0 = 0.01, learn_f0 = FALSE, f0_shape = 1, f0_rate = 0.01,
  c_shape = 1, c_rate = 1,
  gamma0_shape = 1, gamma0_rate = 1, c0_shape = 1, c0_rate = 1,
  xi_shape = 0.01, xi_rate = 0.01, beta_shape = 1, beta_rate = 1,
  epsilon_shape = 0.01, epsilon_rate = 0.01, pi_shape1 = 0.01, pi_shape2 = 0.01, rate_min = 0,
  steady = FALSE
)

default_changes <- list(
  e0 = 1, learn_f0 = TRUE, c_shape = 50, c_rate = 50, pi_shape1 = 1, pi_shape2 = 10,
  rate_min = 0.05, steady = TRUE
)

#' What `steady` puts in place of the vague priors
#'
#' A few hundred binary edges leave `xi` and `beta` adrift, so they are held to within a tenth. They
#' do tell a network with no structure by its `f0`, which is therefore drawn upward and not fixed.
#'
#' @param fit An `epm_fit`.
#' @return A list, which is empty unless the network is small, binary and plain.
#' @noRd
steady_prior <- function(fit) {
  network <- fit$network
  is_plain <- network_kind(network) == "undirected" && !has_ties(network) &&
    is.null(sampled_attributes(network))
  if (!is_plain || fit$family != "binary" || !is_small(network)) {
    return(list())
  }
  list(
    f0_shape = network$n / 4, f0_rate = 1 / 4,
    xi_shape = 100, xi_rate = 100 / 15, beta_shape = 100, beta_rate = 100 / 0.2
  )
}

# The data settle these, so users need not: the shape `alpha` of a node's activity, and the shape
# `kappa` and rate `rho` of what one unit adds to a positive weight.
fixed_prior <- list(
  alpha_shape = 2, alpha_rate = 0.2, kappa_shape = 2, kappa_rate = 0.5,
  rho_shape = 1, rho_rate = 0.1
)

#' Priors of an edge partition model
#'
#' Every prior but that of `pi` is a gamma distribution, given by its shape and its rate.
#'
#' | parameter | meaning | set by | `"paper"` |
#' |---|---|---|---|
#' | `a` | how many communities a node joins | `e0`, `f0` | 0.01, 0.01 |
#' | `f0` | the rate of `a`, inferred if `learn_f0` is `TRUE` | `f0_shape`, `f0_rate` | fixed |
#' | `c` | the inverse scale of a node's affiliations | `c_shape`, `c_rate` | 1, 1 |
#' | `gamma0` | the mass, which favours more communities | `gamma0_shape`, `gamma0_rate` | 1, 1 |
#' | `c0` | the inverse scale of community weights | `c0_shape`, `c0_rate` | 1, 1 |
#' | `xi` | HGP: links within against between communities | `xi_shape`, `xi_rate` | 0.01, 0.01 |
#' | `beta` | HGP: the inverse scale of interactions | `beta_shape`, `beta_rate` | 1, 1 |
#' | | the least `beta` (GP: the least `c0`) unless edges are counts | `rate_min` | 0 |
#' | | firmer priors of `f0`, `xi` and `beta` on a small network | `steady` | `FALSE` |
#' | `epsilon` | AGM: the background rate | `epsilon_shape`, `epsilon_rate` | 0.01, 0.01 |
#' | `pi` | AGM: a node's chance of a membership (beta) | `pi_shape1`, `pi_shape2` | 0.01, 0.01 |
#'
#' With `steady`, an undirected binary network of N nodes, at most 500, with no attributes, layers,
#' time or signs, is fitted with `f0` ~ Gamma(N / 4, 1 / 4), `xi` ~ Gamma(100, 100 / 15) and
#' `beta` ~ Gamma(100, 500). Its chains then agree sooner, and its components are finer.
#'
#' @param preset String. `"paper"` gives exactly the priors of Zhou (2015). `"default"` lets nodes
#'   share what they say about `a`, so that a node with few edges or none is not written off. It
#'   holds `c` near 1, since a node's edges say almost nothing of it. Its `rate_min` is 0.05, since
#'   binary edges alone would let a clique's rate grow without bound. Print it to see its values.
#' @param ... Single values to override, by the names in the table: numbers from 1e-6 to 1e6
#'   (`epsilon_rate` up to 1e15, which switches the background off), or logicals for `learn_f0` and
#'   `steady`. Giving `f0` fixes it, giving the prior of `beta` or `c0` sets `rate_min` to 0, and
#'   giving that of `a`, `f0`, `xi` or `beta` turns `steady` off, unless those are given too.
#' @return A list of class `epm_prior`, for [epm_fit()].
#' @examples
#' epm_prior()
#' epm_prior("paper", gamma0_shape = 5)
#' @export
epm_prior <- function(preset = c("default", "paper"), ...) {
  preset <- check_choice(preset, "preset", c("default", "paper"))
  prior <- paper_prior
  if (preset == "default") prior[names(default_changes)] <- default_changes

  changes <- list(...)
  given <- check_dot_names(changes, names(prior))
  if ("f0" %in% given) prior$learn_f0 <- FALSE
  if (any(grepl("^(beta|c0)_", given))) prior$rate_min <- 0
  if (any(grepl("^(e0|f0|xi|beta)", given))) prior$steady <- FALSE
  prior[given] <- changes
  check_prior(structure(prior, class = "epm_prior"))
}

#' @param prior Any object.
#' @return An `epm_prior`.
#' @noRd
check_prior <- function(prior) {
  check_class(prior, "prior", "epm_prior")
  # Priors that were stored before these two existed go without.
  prior$rate_min <- prior$rate_min %||% 0
  prior$steady <- prior$steady %||% FALSE
  for (name in names(paper_prior)) {
    prior[[name]] <- if (is.logical(paper_prior[[name]])) {
      check_flag(prior[[name]], name)
    } else if (name == "rate_min") {
      check_number(prior[[name]], name, min = 0, max = 1e6)
    } else {
      check_number(prior[[name]], name, min = 1e-6, max = if (name == "epsilon_rate") 1e15 else 1e6)
    }
  }
  prior
}

#' @export
print.epm_prior <- function(x, ...) {
  gamma_of <- function(name) {
    sprintf("%s ~ Gamma(%g, %g)", name, x[[paste0(name, "_shape")]], x[[paste0(name, "_rate")]])
  }
  shapes <- if (x$learn_f0) {
    sprintf("a ~ Gamma(%g, f0), %s", x$e0, gamma_of("f0"))
  } else {
    sprintf("a ~ Gamma(%g, %g)", x$e0, x$f0)
  }
  writeLines(c(
    "Priors of an edge partition model, as Gamma(shape, rate)",
    paste0("  nodes:       ", shapes, ", ", gamma_of("c")),
    paste0("  communities: ", gamma_of("gamma0"), ", ", gamma_of("c0")),
    paste0("  HGP only:    ", gamma_of("xi"), ", ", gamma_of("beta")),
    sprintf("  AGM only:    %s, pi ~ Beta(%g, %g)", gamma_of("epsilon"), x$pi_shape1, x$pi_shape2),
    if (isTRUE(x$rate_min > 0)) sprintf("  bound:       beta (GP: c0) is at least %g", x$rate_min),
    if (isTRUE(x$steady)) "  steady:      f0, xi and beta have firmer priors on a small network"
  ))
  invisible(x)
}

#' The prior as the sampler gets it. Counts pin the rates, so they need no `rate_min`.
#'
#' @param fit An `epm_fit`.
#' @noRd
sampler_prior <- function(fit) {
  prior <- c(check_prior(fit$prior), fixed_prior)
  if (prior$steady) prior <- utils::modifyList(prior, steady_prior(fit))
  prior$amount_base <- amount_base(fit$network)
  prior$attribute_rate_min <- prior$rate_min
  if (fit$family == "count" || is.null(epm_models[[fit$model]]$bounded)) prior$rate_min <- 0
  prior
}
