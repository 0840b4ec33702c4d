#' Fit an edge partition model
#'
#' Explains each edge of a network by overlapping communities, whose number is inferred, using the
#' Gibbs samplers of Zhou (2015). The defaults suit any size of network.
#'
#' The sampler's communities are called *components* here. They are fine-grained, and give the link
#' probabilities. For groups to read and report, use [epm_communities()], which has a model of its
#' own. `epm_manual("models")` describes the fit's.
#'
#' Under a [future::plan()] other than `sequential`, each chain runs on one of its workers, with the
#' same result. If a worker dies, the error has class `epmnet_error_worker`, and its `fit` field
#' holds the chains that finished.
#'
#' @param x A network: an igraph graph, an adjacency matrix, an edge list, or another form in
#'   [epm_inputs]. One with layers, time or signs is described by [epm_network()].
#' @param model String. `"hgp"` lets communities link to each other as well as within themselves.
#'   `"gp"` has links within communities only, and is faster. `"agm"` is `"gp"` with all-or-nothing
#'   memberships and a background rate.
#' @param family String. `"binary"` models whether an edge exists, `"count"` its whole-number
#'   weight, and `"positive"` a real weight in any unit, or a widely spread count.
#' @param missing Two-column matrix or data frame of node pairs whose state is unknown, or `NULL`.
#'   They are left out of the likelihood, whether or not `x` has that edge. With a third column,
#'   `layer` or `time`, they are unknown there only.
#' @param iter Whole number of sweeps in each chain, burn-in included. `NULL` runs until the
#'   draws have settled, up to a cap that follows the network's size; see [epm_convergence].
#' @param burnin Whole number of first sweeps to discard. `NULL` is half of a given `iter`, and
#'   otherwise follows the network's size.
#' @param chains Whole number of independent chains. `NULL` chooses it from the network's size.
#' @param k_max Whole number, the most components there can be. `NULL` lets that number follow
#'   the data during burn-in.
#' @param prior An [epm_prior()].
#' @param seed Whole number. One seed gives one result on any number of threads or workers, and
#'   leaves R's generator alone. `NULL` takes a seed from R's generator, so [set.seed()] works.
#' @param threads Whole number. `NULL` reads `options(epmnet.threads)`, else 2.
#' @param control An [epm_control()].
#' @param progress Logical: show a progress bar once the fit has run for a while?
#' @param directed Logical: keep the arcs' direction? Every pair is then ordered: sender, receiver.
#' @param bipartite Logical: are there two modes, with edges only between them? They come from a
#'   graph's `type`, an edge list's two columns, or a matrix's rows and columns.
#' @param attributes A data frame or a matrix (base or sparse) with one row a node, names of the
#'   graph's vertex attributes, or `NULL`. They shape the communities as far as they follow the
#'   links, and place nodes that have no edge.
#' @return A list of class `epm_fit`: plain R data that [saveRDS()] keeps whole.
#' @section Limits:
#' Up to 100 million nodes, 1 billion edges, counts of 2,147,483,647, 10 million components,
#' 1 million draws a chain and 1,024 chains. A fit or a result whose estimated size exceeds the
#' machine's memory is refused at once; `options(epmnet.memory)` sets that limit, in bytes.
#' @references Zhou, M. (2015). Infinite edge partition models for overlapping community detection
#'   and link prediction. *Proceedings of AISTATS*, PMLR 38, 1135-1143.
#' @seealso [summary.epm_fit()], [predict.epm_fit()], [epm_continue()]
#' @examples
#' g <- igraph::make_graph("Zachary")
#' fit <- epm_fit(g, seed = 1)
#' fit
#' predict(fit, cbind(1, c(17, 30)))
#' @export
epm_fit <- function(x, model = c("hgp", "gp", "agm"), family = c("binary", "count", "positive"),
                    missing = NULL, iter = NULL, burnin = NULL, chains = NULL, k_max = NULL,
                    prior = epm_prior(), seed = NULL, threads = NULL, control = epm_control(),
                    progress = interactive(), directed = FALSE, bipartite = FALSE,
                    attributes = NULL) {
  model <- check_choice(model, "model", names(epm_models))
  family <- described_family(x, family)
  iter <- check_whole(iter, "iter", max = max_sweeps, null = TRUE)
  burnin <- check_whole(burnin, "burnin", 0, min(iter - 1, max_sweeps / 2), null = TRUE)
  chains <- check_whole(chains, "chains", max = max_chains, null = TRUE)
  k_max <- check_whole(k_max, "k_max", max = max_components, null = TRUE)
  prior <- check_prior(prior)
  threads <- resolve_threads(threads)
  control <- check_control(control)
  progress <- check_flag(progress, "progress")
  network <- as_network(x, family, missing, directed = directed, bipartite = bipartite)
  network <- with_own_columns(network, x)
  network <- with_amounts(attach_attributes(network, attributes, x), family)
  check_model_suits(model, family, network)
  network <- screen_attributes(network)

  plan <- plan_run(network, iter, burnin)
  fit <- structure(
    list(
      format = fit_format, network = network, model = model, family = family, prior = prior,
      control = resolve_control(network, control, k_max, model), seed = resolve_seed(seed),
      iter = 0L, burnin = plan$burnin, k_max = k_max,
      chains = lapply(seq_len(chains %||% default_chains(network)), function(id) list(id = id))
    ),
    class = "epm_fit"
  )
  run <- c(plan$run, every = control$checkpoint_every)
  fit <- run_fit(fit, run, threads, progress, control$checkpoint, any_seed = is.null(seed))
  warn_if_overdispersed(fit, threads)
}
