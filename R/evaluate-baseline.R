#' Fit one of the models that the edge partition models are compared with
#'
#' @description
#' * `"irm"`, the infinite relational model, puts each node in one cluster and gives each pair of
#'   clusters a link probability. It is sampled by collapsed Gibbs and split-merge moves, at a cost
#'   that follows the edges, the missing pairs and the nodes times the clusters.
#' * `"eigenmodel"` gives each node a vector `u`, and links a pair with probability
#'   `pnorm(mu + u_i' L u_j)` for a diagonal `L`. It visits every pair, and takes up to 5,000 nodes.
#' * `"ila"`, the infinite latent attribute model, gives nodes overlapping features that are each
#'   divided into subclusters, and adds a weight to a pair's log odds for each shared feature. It
#'   visits every pair, and takes up to 2,500 nodes.
#'
#' @section Priors:
#' `prior` overrides any of these. Gamma distributions have a shape and a rate, and normal ones have
#' mean 0.
#'
#' | method | quantity | distribution | names and defaults |
#' |---|---|---|---|
#' | IRM | link probabilities | beta | `link_a = 0.1`, `link_b = 1` |
#' | | concentration | gamma | `concentration_shape = 0.01`, `concentration_rate = 0.01` |
#' | Eigenmodel | mean of the vectors, whose variance is 1 | normal | `centre_sd = 10` |
#' | | diagonal of `L` | normal | `eigenvalue_sd = 10` |
#' | | `mu` | normal | `intercept_sd = 10` |
#' | ILA | features a node | gamma | `features_shape = 1`, `features_rate = 1` |
#' | | subclusters' concentration | gamma | `concentration_shape = 1`, `concentration_rate = 1` |
#' | | precision of the normal weights | gamma | `precision_shape = 1`, `precision_rate = 1` |
#' | | bias of the log odds | normal | `bias_sd = 4` |
#'
#' @param x A network in any form of [epm_inputs]. Weights and direction are not used, and two
#'   modes are refused.
#' @param method String, `"irm"`, `"eigenmodel"` or `"ila"`.
#' @param missing Two-column matrix or data frame of pairs to treat as unknown, or `NULL`.
#' @param iter Whole number of sweeps, burn-in included. `NULL` is 3,000 for a small network and
#'   fewer for a large one.
#' @param seed Whole number, which leaves R's generator alone, or `NULL` to draw one from it.
#' @param ... Must be empty: the later arguments are given by their full names.
#' @param burnin Whole number of sweeps to discard. `NULL` is half of `iter`.
#' @param chains Whole number of independent chains, whose predictions are averaged. `NULL` is 2
#'   for a small network and 1 for a large one.
#' @param draws Whole number of evenly spaced states that each chain keeps, at most.
#' @param rank Whole number, the length of the Eigenmodel's vectors. `NULL` is 10, or the number of
#'   nodes if that is less.
#' @param prior Named list of numbers; see "Priors".
#' @param threads Whole number of chains to run at once. `NULL` reads `options(epmnet.threads)`,
#'   else 2. It does not affect the result.
#' @param progress Logical: show a progress bar?
#' @return An `epm_baseline`, plain data that `saveRDS()` keeps, with the methods `print()`,
#'   [predict()][predict.epm_baseline] and [plot()][epm_figures].
#' @section Samplers:
#' * **IRM**: the link probabilities are integrated out. A sweep draws each node's cluster, tries
#'   five sequentially allocated split or merge moves, and takes a slice step for the concentration.
#'   It starts from `2 sqrt(N)` random clusters, at most 100.
#' * **Eigenmodel**: a sweep draws a truncated normal for each pair, and then each parameter from
#'   its normal conditional. It starts from the leading eigenvectors of the adjacency matrix.
#' * **ILA**: for each node and feature, a sweep draws jointly whether the node has it and in which
#'   subcluster. The other parameters take slice steps. It starts with `sqrt(N)` features, each a
#'   random neighbourhood.
#'
#' The IRM's priors are those of Zhou (2015), and the Eigenmodel's those of the package eigenmodel.
#' The ILA's are ours, and not the original code's. A network is small up to 1,000 nodes, or 500 for
#' the ILA, and a larger one gets at least 200 sweeps.
#' @references
#' Kemp, C., Tenenbaum, J., Griffiths, T., Yamada, T. and Ueda, N. (2006). Learning systems of
#' concepts with an infinite relational model. *AAAI*.
#'
#' Hoff, P. (2008). Modeling homophily and stochastic equivalence in symmetric relational data.
#' *NIPS*.
#'
#' Palla, K., Knowles, D. and Ghahramani, Z. (2012). An infinite latent attribute model for network
#' data. *ICML*.
#' @seealso [epm_evaluate()] to compare them with [epm_fit()].
#' @examples
#' karate <- igraph::make_graph("Zachary")
#' fit <- epm_baseline(karate, "irm", missing = cbind(1, 2), iter = 500, seed = 1)
#' fit
#' predict(fit, rbind(c(1, 2), c(5, 30)))
#' @export
epm_baseline <- function(x, method = c("irm", "eigenmodel", "ila"), missing = NULL, iter = NULL,
                         seed = NULL, ..., burnin = NULL, chains = NULL, draws = 300,
                         rank = NULL, prior = list(), threads = NULL, progress = interactive()) {
  dots <- list(...)
  flags <- names(dots) %in% c("directed", "bipartite")
  check_baseline_kind(requested_kind(dots$directed %||% FALSE, dots$bipartite %||% FALSE))
  do.call(check_no_dots, if (any(flags)) dots[!flags] else dots)
  method <- check_choice(method, "method", names(baseline_methods()))
  about <- baseline_methods()[[method]]
  network <- refuse_ties(as_network(x, family = "binary", missing = missing), "A baseline", "x")
  check_baseline_kind(network_kind(network))
  check_baseline_size(network$n, about)
  iter <- check_whole(iter, "iter", null = TRUE) %||% baseline_sweeps(network$n, about)
  burnin <- check_whole(burnin, "burnin", min = 0, max = iter - 1, null = TRUE) %||% (iter %/% 2L)
  chains <- check_whole(chains, "chains", max = max_chains, null = TRUE)
  fit <- c(
    list(
      format = baseline_format, method = method, network = network,
      prior = baseline_prior(prior, about), seed = resolve_seed(seed), iter = iter, burnin = burnin,
      chains = chains %||% if (network$n <= about$small) 2L else 1L,
      kept = min(check_whole(draws, "draws"), iter - burnin)
    ),
    baseline_settings(method, rank, network$n)
  )
  check_baseline_memory(fit)
  threads <- resolve_threads(threads)
  show <- check_flag(progress, "progress")
  report <- progress_reporter("Sampling", as.double(iter) * fit$chains, show)
  fit$draws <- native(cpp_baseline(fit, threads, report))
  structure(fit, class = "epm_baseline")
}

#' All that differs between the methods
#'
#' @return For each method, a list of its `label` and `title`; the `max_nodes` it takes; `small`,
#'   the most nodes that get the full run by default; its default `prior`; and its functions of one
#'   draw, which give the `probability` of pairs and the `statistics` to print.
#' @noRd
baseline_methods <- function() {
  list(
    irm = list(
      label = "IRM", title = "Infinite relational model", max_nodes = Inf, small = 1000,
      prior = list(link_a = 0.1, link_b = 1, concentration_shape = 0.01, concentration_rate = 0.01),
      probability = irm_probability,
      statistics = function(draw) c(clusters = nrow(draw$probability), draw["concentration"])
    ),
    eigenmodel = list(
      label = "Eigenmodel", title = "Eigenmodel", max_nodes = 5000, small = 1000,
      prior = list(centre_sd = 10, eigenvalue_sd = 10, intercept_sd = 10),
      probability = eigenmodel_probability,
      statistics = function(draw) c(`negative eigenvalues` = sum(unlist(draw$eigenvalues) < 0))
    ),
    ila = list(
      label = "ILA", title = "Infinite latent attribute model", max_nodes = 2500, small = 500,
      prior = list(
        features_shape = 1, features_rate = 1, concentration_shape = 1, concentration_rate = 1,
        precision_shape = 1, precision_rate = 1, bias_sd = 4
      ),
      probability = ila_probability,
      statistics = function(draw) c(features = length(draw$features), draw["bias"])
    )
  )
}

#' The pieces of `epm_baseline()`'s set-up
#'
#' @param n Number of nodes.
#' @param about List, an element of `baseline_methods()`.
#' @param method,prior,rank As given to `epm_baseline()`.
#' @param fit List, an `epm_baseline` before it has draws.
#' @noRd
baseline_sweeps <- function(n, about) {
  as.integer(max(200, 100 * round(30 * min(1, about$small / n))))
}

check_baseline_kind <- function(kind, subject = "epm_baseline()") {
  if (kind != "undirected") {
    abort(
      "The baselines model undirected networks of one mode, so ", subject, " cannot take a ", kind,
      " one. Use the \"hgp\" or \"gp\" of epm_fit(), or give a graph without `",
      if (kind == "directed") "directed" else "bipartite", " = TRUE` to fit it as undirected."
    )
  }
}

check_baseline_size <- function(n, about) {
  if (n > about$max_nodes) {
    abort(
      "`x` is too large for this `method`, which visits every pair of nodes in every sweep and so ",
      "takes up to ", format_count(about$max_nodes), " nodes. `x` has ", format_count(n), ", or ",
      count_of(choose(n, 2), "pair"), ". Use `method = \"irm\"` or epm_fit(), whose cost follows ",
      "the edges.",
      class = "epmnet_error_limit"
    )
  }
}

baseline_settings <- function(method, rank, n) {
  if (method == "eigenmodel") {
    return(list(rank = check_whole(rank, "rank", max = min(n, 200), null = TRUE) %||% min(10L, n)))
  }
  if (!is.null(rank)) abort_argument("rank", "NULL unless `method` is \"eigenmodel\"", rank)
  if (method == "irm") list(gibbs_scans = 1L, split_merges = 5L)
}

baseline_prior <- function(prior, about) {
  known <- names(about$prior)
  if (!is.list(prior) || is.object(prior) || length(names(prior)) != length(prior)) {
    abort_argument("prior", paste("a list with names among", toString(known)), prior)
  }
  for (name in names(prior)) {
    check_choice(name, "names(prior)", known)
    about$prior[[name]] <- check_number(prior[[name]], paste0("prior$", name), 0.001, 1000)
  }
  about$prior
}

check_baseline_memory <- function(fit) {
  bytes_a_node <- switch(fit$method, irm = 8, eigenmodel = 16 * fit$rank, ila = 400)
  bytes <- (bytes_a_node * fit$network$n + 1000) * fit$chains * fit$kept
  check_memory(bytes, "This fit", "Lower `draws` or `chains`.")
}

#' @export
print.epm_baseline <- function(x, ...) {
  about <- check_baseline(x, "x")
  statistics <- lapply(x$draws, function(draw) {
    unlist(c(about$statistics(draw), `log-likelihood` = draw$log_likelihood))
  })
  ranges <- apply(do.call(rbind, statistics), 2, stats::quantile, c(0.5, 0.05, 0.95))
  shown <- matrix(vapply(ranges, format, "", digits = 3, big.mark = ","), nrow = 3)
  writeLines(c(
    paste0(about$title, if (!is.null(x$rank)) paste(" of rank", x$rank)),
    paste0(
      count_of(x$network$n, "node"), ", ", count_of(length(x$network$from), "edge"), ", ",
      count_of(length(x$network$missing_from), "missing pair")
    ),
    paste0(
      count_of(x$chains, "chain"), " of ", count_of(x$iter, "sweep"), " (", format_count(x$burnin),
      " burn-in), ", count_of(length(x$draws), "draw"), " kept, seed ", x$seed
    ),
    "Median (90% interval):",
    sprintf("  %s  %s (%s to %s)", format(colnames(ranges)), shown[1, ], shown[2, ], shown[3, ])
  ))
  invisible(x)
}
