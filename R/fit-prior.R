paper_prior <- list(
  e0 = 0.01, f0 = 0.01, learn_f0 = FALSE, f0_shape = 1, f0_rate = 0.01,
  c_shape = 1, c_rate = 1,
  gamma0_shape = 1, gamma0_rate = 1, c0_shape = 1, c0_rate = 1,
  xi_shape = 0.01, xi_rate = 0.01, beta_shape = 1, beta_rate = 1,
  epsilon_shape = 0.01, epsilon_rate = 0.01, pi_shape1 = 0.01, pi_shape2 = 0.01, rate_min = 0
)

default_changes <- list(
  e0 = 1, learn_f0 = TRUE, c_shape = 50, c_rate = 50, pi_shape1 = 1, pi_shape2 = 10,
  rate_min = 0.05
)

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
#' | `epsilon` | AGM: the background rate | `epsilon_shape`, `epsilon_rate` | 0.01, 0.01 |
#' | `pi` | AGM: a node's chance of a membership (beta) | `pi_shape1`, `pi_shape2` | 0.01, 0.01 |
#'
#' @param preset String. `"paper"` gives exactly the priors of Zhou (2015). `"default"` lets nodes
#'   share what they say about `a`, so that a node with few edges or none is not written off. It
#'   holds `c` near 1, since a node's edges say almost nothing of it. Its `rate_min` is 0.05, since
#'   binary edges alone would let a clique's rate grow without bound. Print it to see its values.
#' @param ... Single values to override, by the names in the table: numbers from 1e-6 to 1e6
#'   (`epsilon_rate` up to 1e15, which switches the background off), or a logical for `learn_f0`.
#'   Giving `f0` fixes it, unless `learn_f0` says otherwise. Giving the prior of `beta` or `c0`
#'   sets `rate_min` to 0, unless that is given too.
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
  prior[given] <- changes
  check_prior(structure(prior, class = "epm_prior"))
}

#' @param prior Any object.
#' @return An `epm_prior`.
#' @noRd
check_prior <- function(prior) {
  check_class(prior, "prior", "epm_prior")
  # Priors that were stored before there was a bound have none.
  prior$rate_min <- prior$rate_min %||% 0
  for (name in names(paper_prior)) {
    prior[[name]] <- if (name == "learn_f0") {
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
    if (isTRUE(x$rate_min > 0)) sprintf("  bound:       beta (GP: c0) is at least %g", x$rate_min)
  ))
  invisible(x)
}

#' The prior as the sampler gets it. Counts pin the rates, so they need no `rate_min`.
#'
#' @param fit An `epm_fit`.
#' @noRd
sampler_prior <- function(fit) {
  prior <- c(check_prior(fit$prior), fixed_prior)
  prior$amount_base <- amount_base(fit$network)
  prior$attribute_rate_min <- prior$rate_min
  if (fit$family == "count" || is.null(epm_models[[fit$model]]$bounded)) prior$rate_min <- 0
  prior
}
