# The parameters of epm_simulate(): checking those that are given, and drawing the rest.

max_parameter <- 1e80

# The parameters that a kind of network or a family adds to a model's.
added_parameters <- list(
  directed = c("send", "receive", "alpha_send", "alpha_receive"), positive = c("kappa", "rho")
)

echo_parameters <- c(layer = "echo_layer", time = "echo_time")

parameter_names <- function() {
  unique(unlist(c(lapply(epm_models, `[[`, "parameters"), added_parameters, echo_parameters)))
}

#' @param model,kind,family Strings.
#' @noRd
known_parameters <- function(model, kind, family) {
  added <- unlist(c(added_parameters[c(kind, family)], echo_parameters), use.names = FALSE)
  c(epm_models[[model]]$parameters, added)
}

#' @param n Any object.
#' @param kind String.
#' @return An integer vector, the number of nodes in each mode.
#' @noRd
check_mode_sizes <- function(n, kind) {
  if (kind != "two-mode") {
    return(check_whole(n, "n", max = max_nodes))
  }
  if (length(n) == 2) {
    return(vapply(n, check_whole, 0L, "n", max = max_nodes / 2, USE.NAMES = FALSE))
  }
  n <- check_whole(n, "n", 2, max_nodes)
  c(n - n %/% 2L, n %/% 2L)
}

#' @param given List, the dots of `epm_simulate()`.
#' @return The list without its `NULL`s, each under a known name.
#' @noRd
name_parameters <- function(given) {
  names(given) <- sub("^Lambda$", "lambda", names(given) %||% character(length(given)))
  check_dot_names(given, parameter_names())
  given <- Filter(Negate(is.null), given)
  for (name in intersect(names(given), c("phi", "lambda"))) {
    x <- given[[name]]
    if (!is_parameter_matrix(x)) abort_argument(name, "a numeric matrix, dense or sparse", x)
  }
  given
}

is_parameter_matrix <- function(x) {
  (inherits(x, "Matrix") || (is.matrix(x) && (is.numeric(x) || is.logical(x)))) && all(dim(x) > 0)
}

#' @param names Character vector, the parameters that are given.
#' @noRd
implied_model <- function(names) {
  if ("pi" %in% names) "agm" else if ("r" %in% names && !"lambda" %in% names) "gp" else "hgp"
}

implied_components <- function(given) {
  ncol(given[["phi"]]) %||% ncol(given[["lambda"]]) %||%
    if (length(given[["r"]]) > 0) length(given[["r"]]) else 50L
}

#' @param given Named list.
#' @param model,kind,family Strings.
#' @param n,k Integers, the numbers of nodes and components.
#' @return The list, with matrices sparse and vectors at their full length.
#' @noRd
check_parameters <- function(given, model, n, k, kind, family) {
  known <- known_parameters(model, kind, family)
  foreign <- setdiff(names(given), known)
  if (any(foreign %in% unlist(added_parameters))) {
    name <- intersect(foreign, unlist(added_parameters))[1]
    needs <- if (name %in% added_parameters$directed) "directed = TRUE" else "family = \"positive\""
    abort("`", name, "` is a parameter only with `", needs, "`.")
  }
  if (length(foreign) > 0) {
    abort(
      "`", foreign[1], "` is not a parameter of `model` = \"", model, "\", which has ",
      toString(setdiff(known, echo_parameters)), "."
    )
  }
  never_zero <- c("c0", "beta", "f0", "alpha_send", "alpha_receive", "kappa", "rho")
  given <- Map(given, names(given), f = function(x, name) {
    switch(name,
      phi = check_parameter_matrix(x, name, c(n, k), "nodes x components"),
      lambda = check_parameter_matrix(x, name, c(k, k), "components x components"),
      r = check_parameter_vector(x, name, k, "component"),
      send = ,
      receive = ,
      a = check_parameter_vector(x, name, n, "node"),
      c = check_parameter_vector(x, name, n, "node", min = 1e-30),
      pi = check_parameter_vector(x, name, n, "node", max = 1),
      check_number(x, name, if (name %in% never_zero) 1e-30 else 0, max_parameter)
    )
  })
  lambda <- given[["lambda"]]
  if (kind == "undirected" && !is.null(lambda) && !Matrix::isSymmetric(lambda, checkDN = FALSE)) {
    abort("`lambda` must be symmetric, since edges have no direction. Or give `directed = TRUE`.")
  }
  given
}

#' @param x Any object.
#' @param arg,unit Strings: its name, and what it has one number for.
#' @param size Integer, how many of those there are.
#' @param min,max Numbers.
#' @noRd
check_parameter_vector <- function(x, arg, size, unit, min = 0, max = max_parameter) {
  if (!is.numeric(x) || !length(x) %in% c(1, size)) {
    abort_argument(arg, paste("one number, or one for each of", count_of(size, unit)), x)
  }
  check_parameter_range(x, arg, min, max)
  rep_len(as.double(x), size)
}

check_parameter_matrix <- function(x, arg, size, unit) {
  if (any(dim(x) != size)) {
    abort(
      "`", arg, "` must be ", size[1], " x ", size[2], " (", unit, "), not ", nrow(x), " x ",
      ncol(x), "."
    )
  }
  x <- as_sparse(x)
  check_parameter_range(x@x, arg)
  if (arg == "phi") check_node_names(rownames(x), arg)
  x
}

check_parameter_range <- function(x, arg, min = 0, max = max_parameter) {
  wrong <- which(is.na(x) | x < min | x > max)
  if (length(wrong) > 0) abort_argument(arg, paste("numbers from", min, "to", max), x[wrong[1]])
}

#' Draw from the prior whatever `phi`, the rates and the background need and was not given
#'
#' @param given Named list, checked.
#' @param model,kind,family Strings.
#' @param n,k,seed Integers.
#' @param prior An `epm_prior`.
#' @param tol Number.
#' @return A named list.
#' @noRd
draw_parameters <- function(given, model, n, k, prior, tol, seed, kind, family) {
  has_rows <- !is.null(given[["phi"]])
  stream <- function(name) match(name, parameter_names())
  about <- epm_models[[model]]
  gamma <- function(name, shape, rate, min = 0) {
    pmin(pmax(cpp_gamma(shape, seed, stream(name)) / rate, min), max_parameter)
  }
  hyper <- function(name, size = 1) {
    shape <- rep(prior[[paste0(name, "_shape")]], size)
    gamma(name, shape, prior[[paste0(name, "_rate")]], min = 1e-30)
  }
  activities <- function(name, alpha) gamma(name, rep(alpha, n), alpha)
  # Each parameter is drawn when it is first asked for, so none is drawn or reported in vain.
  value <- function(name) {
    if (is.null(given[[name]])) {
      drawn <- draw(name)
      given[[name]] <<- drawn
    }
    given[[name]]
  }
  draw <- function(name) {
    switch(name,
      f0 = if (prior$learn_f0) hyper(name) else prior$f0,
      a = gamma(name, rep(prior$e0, n), value("f0")),
      c = hyper(name, n),
      beta = ,
      c0 = above_bound(hyper(name), name, model, prior),
      pi = stats::plogis(
        cpp_random("beta_log_odds", n, seed, stream(name), prior$pi_shape1, prior$pi_shape2)
      ),
      phi = if (about$binary_rows) {
        draw_memberships(value("pi"), k, seed, stream(name))
      } else {
        draw_affiliations(value("a"), value("c"), k, tol, seed, stream(name))
      },
      r = gamma(name, rep(value("gamma0") / k, k), value("c0")),
      lambda = draw_interactions(value("r"), value("xi"), kind == "undirected", function(shape) {
        gamma(name, shape, value("beta"))
      }),
      send = ,
      receive = if (has_rows) rep(1, n) else activities(name, value(paste0("alpha_", name))),
      alpha_send = ,
      alpha_receive = gamma(name, fixed_prior$alpha_shape, fixed_prior$alpha_rate, min = 1e-30),
      kappa = ,
      rho = 1,
      hyper(name)
    )
  }
  rates <- if (about$interacting) "lambda" else "r"
  added <- c(if (kind == "directed") c("send", "receive"), added_parameters[[family]])
  for (name in c(rates, "phi", intersect("epsilon", about$hyperparameters), added)) value(name)
  given[intersect(known_parameters(model, kind, family), names(given))]
}

#' @param shape,rate Numeric vectors, one value a node.
#' @return A sparse nodes x `k` matrix of gamma draws.
#' @noRd
draw_affiliations <- function(shape, rate, k, tol, seed, stream) {
  n <- length(shape)
  nothing_stored <- list(
    affiliations = list(
      size = integer(n), component = integer(), weight = double(), units = integer()
    ),
    interactions = list(first = integer(), second = integer(), rate = double(), units = integer()),
    residual_shape = shape, residual_rate = rate, exposure = numeric(k), background = 0
  )
  phi <- complete_affiliations(nothing_stored, n, tol, seed, stream, "Lower `n` or `k_max`.")
  Matrix::sparseMatrix(phi$i, phi$j, x = pmin(phi$x, max_parameter), dims = c(n, k))
}

#' @param chance Numeric vector, one probability a node.
#' @return A sparse nodes x `k` matrix of zeros and ones.
#' @noRd
draw_memberships <- function(chance, k, seed, stream) {
  # An affiliation is kept with probability 1 - tol^shape, which these values make `chance`.
  shape <- pmin(-log1p(-chance), 1000)
  sign(draw_affiliations(shape, rep(1, length(chance)), k, exp(-1), seed, stream))
}

#' @param r Numeric vector of component weights.
#' @param xi Number.
#' @param symmetric Logical.
#' @param gamma Function of a vector of shapes, which draws one rate for each.
#' @return A sparse matrix.
#' @noRd
draw_interactions <- function(r, xi, symmetric, gamma) {
  k <- length(r)
  check_memory(40 * k^2, paste("Drawing `lambda` for", count_of(k, "component")), "Lower `k_max`.")
  heights <- if (symmetric) seq_len(k) else rep(k, k)
  row <- sequence(heights)
  column <- rep.int(seq_len(k), heights)
  rate <- gamma(r[row] * ifelse(row == column, xi, r[column]))
  kept <- rate > 0
  Matrix::sparseMatrix(
    row[kept], column[kept],
    x = rate[kept], dims = c(k, k), symmetric = symmetric
  )
}

as_sparse <- function(x) {
  loadNamespace("Matrix")
  # General first, or a square matrix that is nearly symmetric would be taken for symmetric.
  methods::as(methods::as(methods::as(x, "generalMatrix"), "dMatrix"), "CsparseMatrix")
}

#' Move a draw that fell below `rate_min` to the same quantile of the prior above it
#'
#' @param draw Number.
#' @param name,model Strings: the hyperparameter, and the model that it is for.
#' @param prior An `epm_prior`.
#' @noRd
above_bound <- function(draw, name, model, prior) {
  if (draw >= prior$rate_min || !identical(name, epm_models[[model]]$bounded)) {
    return(draw)
  }
  shape <- prior[[paste0(name, "_shape")]]
  rate <- prior[[paste0(name, "_rate")]]
  below <- stats::pgamma(c(draw, prior$rate_min), shape, rate)
  share <- if (below[2] > 0) below[1] / below[2] else 0
  moved <- stats::qgamma(below[2] + share * (1 - below[2]), shape, rate)
  min(max(moved, prior$rate_min), max_parameter)
}
