#' Draw a network from an edge partition model
#'
#' Parameters that are given are held at those values, and the rest are drawn from the prior. The
#' count of the pair (i, j) is Poisson with rate `epsilon + phi[i, ] %*% lambda %*% phi[j, ]`, and
#' a binary network has an edge where that count is positive. A directed pair's rate is that times
#' `send[i] * receive[j]`. With two modes, only pairs from the first to the second are drawn. A
#' positive weight is the sum of as many gamma draws as the count.
#'
#' | name in `...` | value | models |
#' |---|---|---|
#' | `phi` | nodes x components matrix, dense or sparse; its row names name the nodes | all |
#' | `lambda` (or `Lambda`) | components x components matrix, dense or sparse | HGP |
#' | `r` | one weight a component; `lambda` is `diag(r)` except under the HGP | all |
#' | `epsilon` | the background rate; 0 by default except under the AGM | all |
#' | `gamma0`, `c0` | one number each | all |
#' | `xi`, `beta` | one number each | HGP |
#' | `a`, `c`; `f0` | one number, or one a node; one number | HGP, GP |
#' | `pi` | one probability, or one a node | AGM |
#' | `send`, `receive` | if directed: one number, or one a node | HGP, GP |
#' | `alpha_send`, `alpha_receive` | if directed: one number each | HGP, GP |
#' | `kappa`, `rho` | if positive: the shape and rate of each gamma draw, by default 1 | HGP, GP |
#'
#' `lambda` is symmetric for an undirected network. Otherwise its rows belong to the sender or the
#' first mode. [epm_prior()] says what the others mean. `send` and `receive` are 1 if `phi` is
#' given, and otherwise drawn from Gamma(`alpha`, `alpha`). The priors are vague, so a network drawn
#' with nothing given is often empty or nearly complete.
#'
#' Work follows the entries of `phi` and `lambda` and the edges drawn, not the number of pairs or
#' the size of the counts. A network that would not fit in memory is refused.
#'
#' @section Layers, time and signs:
#' With `layer`, `time` or `sign`, a network is drawn for each layer, slice and sign. Rates that are
#' not given are drawn for each layer and sign, and hold through time. All else that is drawn is
#' shared. A pair can get an edge of each sign.
#'
#' To let `phi`, `lambda`, `r`, `epsilon`, `send`, `receive`, `kappa` or `rho` differ, give a list
#' with a value for each layer, each slice, or each sign, positive first. With several of those,
#' nest the lists in that order. A plain value in place of a list holds for all that it would list.
#'
#' Two more parameters, both 0 by default, make pairs repeat. `echo_time` is added to the rate of a
#' pair that was linked in the slice before, and `echo_layer` once for each earlier layer that links
#' it. Both read edges of the same sign.
#'
#' @param n Whole number of nodes. It can be left out when `phi` is given. For two modes, also
#'   their two sizes; one number is split in half. The first mode's nodes come first.
#' @param ... Parameters, by the names in the table. None may be negative.
#' @param model String, as in [epm_fit()]. `NULL` is `"agm"` if `pi` is given, `"gp"` if `r` is
#'   given, and otherwise `"hgp"`.
#' @param family String, `"binary"`, `"count"` or `"positive"`.
#' @param prior An [epm_prior()].
#' @param k_max Whole number of components. `NULL` takes it from `phi`, `lambda` or `r`, else 50.
#' @param tol Number from 0 to 0.5. When `phi` is drawn, negligible entries are left at zero, which
#'   drops at most this share of its expected weight. `0` is exact.
#' @param seed Whole number, which leaves R's generator alone, or `NULL` to take one from it.
#' @param directed,bipartite Logicals: draw arcs, or edges between two modes?
#' @param attributes Components x attributes matrix of loadings, to draw node attributes too: node
#'   `i` holds attribute `v` with probability `1 - exp(-phi[i, ] %*% attributes[, v])`. Or a whole
#'   number of attributes, whose loadings are then drawn from Gamma(1 / `k_max`, 1).
#' @param layer Whole number of layers, or a character vector of their names, or `NULL`.
#' @param time Whole number of slices, or a rising vector of their times or dates, or `NULL`.
#' @param sign Logical: draw negative edges too?
#' @return An igraph graph, with any counts or weights as its `weight` and any modes as its `type`.
#'   Its edges have any `layer`, `time` and `sign`, as [epm_network()] takes them.
#'   Its graph attribute `parameters` is a list of the parameters used, given or drawn. Any
#'   node attributes are the sparse matrix `g$attributes`, as [epm_fit()] takes them.
#' @seealso [simulate.epm_fit()] draws from the posterior.
#' @examples
#' # Two groups that share ten nodes
#' phi <- cbind(rep(1:0, c(30, 20)), rep(0:1, c(20, 30)))
#' epm_simulate(phi = phi, r = c(0.4, 0.3), seed = 1)
#'
#' # From the prior, with its vaguest parts fixed
#' g <- epm_simulate(200, model = "gp", a = 0.05, c = 1, gamma0 = 10, c0 = 2, seed = 1)
#' igraph::ecount(g)
#' dim(g$parameters$phi)
#'
#' # The first group sends to the second
#' epm_simulate(phi = phi, lambda = rbind(c(0, 0.3), c(0, 0)), directed = TRUE, seed = 1)
#'
#' # The second group falls silent in the last of three slices
#' g <- epm_simulate(phi = phi, r = list(0.3, 0.3, c(0.3, 0)), time = 3, echo_time = 0.5, seed = 1)
#' epm_network(g, time = "time")
#'
#' # Friends within the groups, and enemies between them
#' g <- epm_simulate(phi = phi, lambda = list(diag(0.3, 2), 0.1 - diag(0.1, 2)), sign = TRUE)
#' table(igraph::E(g)$sign)
#' @export
epm_simulate <- function(n = NULL, ..., model = NULL, family = c("binary", "count", "positive"),
                         prior = epm_prior(), k_max = NULL, tol = 1e-6, seed = NULL,
                         directed = FALSE, bipartite = FALSE, attributes = NULL,
                         layer = NULL, time = NULL, sign = FALSE) {
  frame <- simulated_frame(layer, time, sign)
  by_place <- parameters_by_place(list(...), frame)
  given <- by_place[[1]]
  model <- check_choice(model %||% implied_model(names(given)), "model", names(epm_models))
  family <- check_choice(family, "family", epm_families)
  kind <- requested_kind(directed, bipartite)
  prior <- check_prior(prior)
  tol <- check_number(tol, "tol", 0, 0.5)
  sizes <- check_mode_sizes(n %||% nrow(given[["phi"]]), kind)
  n <- sum(sizes)
  k_max <- check_whole(k_max, "k_max", max = max_components, null = TRUE) %||%
    implied_components(given)
  by_place <- lapply(by_place, check_parameters, model, n, k_max, kind, family)
  seed <- resolve_seed(seed)
  loadings <- attribute_loadings(attributes, k_max, seed)
  check_memory(100 * n, paste("A network of", count_of(n, "node")), "Lower `n`.")

  complete <- function(given, seed) {
    draw_parameters(given, model, n, k_max, prior, tol, seed, kind, family)
  }
  parameters <- complete(by_place[[1]], seed)
  network <- c(frame, list(
    n = n, names = rownames(parameters$phi), directed = kind == "directed",
    type = if (kind == "two-mode") rep(c(FALSE, TRUE), sizes)
  ))
  phi <- parameters$phi
  if (length(frame) == 0) {
    edges <- draw_units(network, parameters, family, seed)
    if (family == "positive") edges$count <- draw_given_amounts(edges$count, parameters, seed)
    graph <- new_graph(
      n, network$names, edges$from, edges$to, edges$count, network$directed, network$type
    )
  } else {
    by_place <- complete_places(network, by_place, parameters, complete, seed)
    graph <- ties_graph(draw_places(network, by_place, family, seed))
    parameters <- nest_parameters(by_place, frame)
  }
  if (!is.null(loadings)) {
    parameters$loadings <- loadings
    held <- draw_attributes(phi, loadings, seed)
    graph <- igraph::set_graph_attr(graph, "attributes", held)
  }
  igraph::set_graph_attr(graph, "parameters", parameters)
}

#' @param network List of `n`, `directed` and `type`.
#' @param parameters List, from `draw_parameters()`.
#' @param family String.
#' @param seed Integer.
#' @return A list, from `draw_edges()`.
#' @noRd
draw_units <- function(network, parameters, family, seed) {
  kind <- network_kind(network)
  k <- ncol(parameters$phi)
  lambda <- if (is.null(parameters[["lambda"]])) {
    list(i = seq_len(k), j = seq_len(k), x = parameters$r)
  } else if (kind == "undirected") {
    Matrix::mat2triplet(Matrix::triu(parameters$lambda))
  } else {
    Matrix::mat2triplet(parameters$lambda)
  }
  factors <- switch(kind,
    undirected = list(rep(1, network$n)),
    directed = unname(parameters[c("send", "receive")]),
    "two-mode" = list(1 - network$type, 0 + network$type)
  )
  phi <- Matrix::mat2triplet(parameters$phi)
  rows <- lapply(factors, function(factor) {
    replace(phi, "x", list(pmin(phi$x * factor[phi$i], max_parameter)))
  })
  background <- list(rate = parameters$epsilon %||% 0, factors = factors)
  draw_edges(network$n, k, rows, lambda, background, family, seed, 0L, "Lower `n` or the rates.")
}

draw_given_amounts <- function(units, parameters, seed) {
  draw_amounts(units * parameters$kappa, parameters$rho, seed, stream = 0L)
}

#' Draw networks from a fit
#'
#' Each network comes from one stored draw of the parameters, so together they show the posterior
#' predictive distribution. Pairs that were `missing` are drawn like any other. The draws are spread
#' over all chains, and are used again only when `nsim` exceeds their number.
#'
#' @param object An [epm_fit()].
#' @param nsim Whole number of networks.
#' @param seed Whole number, which leaves R's generator alone, or `NULL` to take one from it.
#' @param ... Must be empty.
#' @return A list of `nsim` igraph graphs on the fit's nodes, with its direction or modes, and with
#'   any counts or weights as `weight`. With layers, time or signs, each edge has its `layer`,
#'   `time` and `sign`, and an absent node has none. The list's attribute `seed` draws it again.
#' @seealso [epm_check()] compares such networks with the observed one.
#' @examples
#' fit <- epm_fit(igraph::make_graph("Zachary"), seed = 1)
#' sapply(simulate(fit, nsim = 5, seed = 1), igraph::ecount)
#' @importFrom stats simulate
#' @export
simulate.epm_fit <- function(object, nsim = 1, seed = NULL, ...) {
  check_no_dots(...)
  fit <- check_fit(object, "object")
  nsim <- check_whole(nsim, "nsim", max = max_draws)
  seed <- resolve_seed(seed)
  network <- fit$network
  check_memory(
    nsim * (3000 + 40 * network_size(network)), paste("Keeping", count_of(nsim, "network")),
    "Lower `nsim`."
  )
  graphs <- map_replicates(fit, nsim, seed, if (has_ties(network)) ties_graph else network_graph)
  structure(graphs, seed = seed)
}

#' Apply a function to networks drawn from a fit, one at a time
#'
#' @param fit A checked `epm_fit`.
#' @param nsim,seed Integers.
#' @param fun Function of an `epm_network`.
#' @return A list of its results.
#' @noRd
map_replicates <- function(fit, nsim, seed, fun) {
  draws <- fit_draws(fit)
  picks <- rep_len(order(cpp_random("uniform", length(draws), seed)), nsim)
  lapply(seq_len(nsim), function(stream) {
    draw <- draws[[picks[stream]]]
    network <- fit$network
    if (has_ties(network)) {
      return(fun(with_ties(network, draw_ties(fit, draw, seed, stream))))
    }
    edges <- draw_relation(fit, draw, fit$family, seed, stream)
    if (fit$family == "positive") edges$count <- draw_weights(edges, draw, network, seed, stream)
    network[c("from", "to", "count")] <- list(edges$from, edges$to, edges$count)
    fun(network)
  })
}

#' @param draw List, a stored draw or one regime of it.
#' @param family String.
#' @param seed,stream,edge_seed,edge_stream Integers: those of the rows, and those of the edges.
#' @return A list, from `draw_edges()`.
#' @noRd
draw_relation <- function(fit, draw, family, seed, stream, edge_seed = seed, edge_stream = stream) {
  n <- fit$network$n
  advice <- "Fit again with a higher `tol` or a lower `k_max`."
  rows <- lapply(c(FALSE, if (!is.null(draw$send)) TRUE), function(receivers) {
    complete_affiliations(draw, n, fit$control$tol, seed, stream, advice, receivers)
  })
  pairs <- draw$interactions
  lambda <- list(i = pairs$first, j = as.integer(pairs$second), x = pairs$rate)
  background <- list(rate = draw$background, factors = list(draw$send %||% 1, draw$receive))
  k <- length(draw$exposure)
  draw_edges(n, k, rows, lambda, background, family, edge_seed, edge_stream, advice)
}

#' @param edges List of `from`, `to` and their Poisson `count`.
#' @param draw List with the law of the weights.
#' @return A numeric vector of positive weights.
#' @noRd
draw_weights <- function(edges, draw, network, seed, stream) {
  amounts <- draw_amounts(amount_shapes(draw, edges$count, network), draw$amount_rate, seed, stream)
  with_node_effects(amounts_as_weights(amounts, network), network, edges$from, edges$to)
}

#' @param draw List, a stored draw.
#' @param n,seed,stream Integers.
#' @param tol Number.
#' @param advice String, for when memory would not do.
#' @param receivers Logical: which end of an ordered pair?
#' @return The draw's whole `phi` at that end, as a list of `i`, `j` and `x`.
#' @noRd
complete_affiliations <- function(draw, n, tol, seed, stream, advice, receivers = FALSE) {
  check <- function(entries) {
    check_memory(130 * entries, paste("Drawing", count_of(round(entries), "affiliation")), advice)
  }
  native(cpp_affiliations(draw, n, receivers, tol, seed, stream, check))
}

#' @param n,k Integers, the numbers of nodes and components.
#' @param rows List of `phi`, or for ordered pairs of the senders' and the receivers'.
#' @param lambda List of `i`, `j` and `x`, as each `phi` is. Unless pairs are ordered, it has its
#'   upper triangle only.
#' @param background List of its `rate`, and of the nodes' `factors` for each of `rows`.
#' @param family String.
#' @return A list of the sorted positions `from` and `to`, and unless binary the Poisson `count`.
#' @noRd
draw_edges <- function(n, k, rows, lambda, background, family, seed, stream, advice) {
  if (background$rate > 0) {
    k <- k + 1L
    rows <- Map(rows, background$factors[seq_along(rows)], f = function(phi, factor) {
      Map(c, phi, list(seq_len(n), rep(k, n), rep_len(factor, n)))
    })
    lambda <- Map(c, lambda, list(k, k, background$rate))
  }
  check <- function(edges) {
    bytes <- 100 * (edges + n + length(rows) * length(rows[[1]]$i) + length(lambda$i))
    check_memory(bytes, paste("A network of about", count_of(signif(edges, 2), "edge")), advice)
  }
  native(cpp_simulate(n, k, rows, lambda, family != "binary", seed, stream, check))
}

#' @param shape,rate Numeric vector and number, those of the edges' gamma distributions.
#' @noRd
draw_amounts <- function(shape, rate, seed, stream) {
  within_doubles(cpp_gamma(shape, seed, stream) / rate)
}

# A weight that underflowed would be no edge.
within_doubles <- function(x) pmin(pmax(x, .Machine$double.xmin), .Machine$double.xmax)
