#' A fit as tables and as a graph
#'
#' `tidy()` and `as.data.frame()` give a table, `glance()` a one-row overview, and `augment()` the
#' graph with the results as attributes, ready for igraph, tidygraph or a GraphML file.
#'
#' | `what` | one row for each | columns |
#' |---|---|---|
#' | `"parameters"` | quantity in [summary.epm_fit()] | see below |
#' | `"nodes"` | node | `node`, `degree`, `community`, `share`, `probability`, `memberships` |
#' | `"edges"` | observed edge | `from`, `to`, any `count` or `weight`, and the edge attributes |
#' | `"trace"` | traced sweep of each chain | `chain`, `sweep`, `burnin`, and those quantities |
#'
#' The `"parameters"` table has broom's columns `term`, `estimate`, `std.error`, `conf.low` and
#' `conf.high`, and also `rhat` and `ess`. [epm_communities_tables] explains the nodes' columns.
#' With two modes, the nodes also have their `mode`, and an edge's `from` is of the first. Directed
#' nodes also have `out_degree` and `in_degree`.
#'
#' @param x An [epm_fit()].
#' @param what String, the table wanted.
#' @param conf.level Number between 0 and 1, the probability within each credible interval.
#' @param conf.int Logical: give those intervals?
#' @param communities The result of [epm_communities()] for this fit, or `NULL` to compute it.
#' @param data The igraph graph or `tbl_graph` that was fitted, whose attributes, direction, loops
#'   and repeated edges are then kept. Nodes are matched by name, in any order. Where the graph or
#'   the fit has no names, they are matched by position, and a graph whose edges are then not the
#'   fit's is refused. `NULL` builds a graph of the observed edges, with the attributes that they
#'   and the nodes had.
#' @param row.names,optional Ignored; the generic has them.
#' @param ... For `as.data.frame()`, the arguments of `tidy()`. Otherwise it must be empty.
#' @return `glance()` gives the model, the sizes of the network and the run, the mean number of
#'   active `components`, the mean `log_likelihood`, the `agreement` of [epm_convergence], and the
#'   `kind` of network: `"undirected"`, `"directed"` or `"two-mode"`.
#'
#'   `augment()` gives a graph whose vertices have `community`, `share`, `probability` and
#'   `memberships`. Its edges have the posterior mean `link_probability` and `rate`, and
#'   for positive weights the `expected_weight`;
#'   `from_community` and `to_community`, through which each end joins the edge; and `community`,
#'   which is `NA` where those differ. An edge that the fit did not see has no communities. Where
#'   `data` already has an attribute of one of these names, the new one starts with `epm_`.
#' @examples
#' graph <- igraph::make_graph("Zachary")
#' fit <- epm_fit(graph, seed = 1)
#' tidy(fit)
#' glance(fit)
#' head(tidy(fit, "edges"))
#' augment(fit, graph)
#' @name epm_fit_tables
NULL

broom_columns <- c(
  term = "variable", estimate = "mean", std.error = "sd", conf.low = "lower", conf.high = "upper",
  rhat = "rhat", ess = "ess"
)

# nolint start: object_name_linter.

#' @rdname epm_fit_tables
#' @export
tidy.epm_fit <- function(x, what = c("parameters", "nodes", "edges", "trace"), ...,
                         conf.level = 0.95, communities = NULL, conf.int = TRUE) {
  check_no_dots(...)
  fit <- check_fit(x, "x")
  left_out <- if (!check_flag(conf.int, "conf.int")) c("lower", "upper")
  level <- check_number(conf.level, "conf.level", 0, 1)
  network <- fit$network
  labels <- node_labels(network)
  switch(check_choice(what, "what", c("parameters", "nodes", "edges", "trace")),
    parameters = {
      columns <- broom_columns[!broom_columns %in% left_out]
      stats::setNames(summary(fit, level, communities = FALSE)$estimates[columns], names(columns))
    },
    nodes = fit_node_table(network, own_communities(fit, communities)),
    edges = list2DF(c(
      list(from = labels[network$from], to = labels[network$to]),
      if (fit$family != "binary") stats::setNames(list(network$count), weight_title(fit$family)),
      edge_results(fit, own_communities(fit, communities), network$from, network$to)
    )),
    trace = do.call(rbind, lapply(fit$chains, function(chain) {
      trace <- chain$trace
      data.frame(
        chain = chain$id, sweep = trace$sweep, burnin = trace$sweep <= fit$burnin,
        trace[traced_variables(fit)]
      )
    }))
  )
}

#' @rdname epm_fit_tables
#' @export
as.data.frame.epm_fit <- function(x, row.names = NULL, optional = FALSE, what = "parameters", ...) {
  # data.frame() passes arguments of its own, such as `stringsAsFactors`.
  dots <- list(...)
  do.call(tidy.epm_fit, c(list(x, what), dots[names(dots) != "stringsAsFactors"]))
}

# nolint end

#' @rdname epm_fit_tables
#' @export
glance.epm_fit <- function(x, ...) {
  check_no_dots(...)
  fit <- check_fit(x, "x")
  network <- fit$network
  data.frame(
    model = fit$model, family = fit$family, nodes = network$n, edges = length(network$from),
    missing = length(network$missing_from), chains = length(fit$chains), iter = fit$iter,
    burnin = fit$burnin, draws = length(fit_draws(fit)),
    components = mean(fit_trace(fit, "active")),
    log_likelihood = mean(fit_trace(fit, "log_likelihood")),
    agreement = chain_agreement(fit)$agreement, kind = network_kind(network)
  )
}

#' @rdname epm_fit_tables
#' @export
augment.epm_fit <- function(x, data = NULL, ..., communities = NULL) {
  check_no_dots(...)
  fit <- check_fit(x, "x")
  graph <- data %||% own_graph(fit$network)
  position <- graph_positions(graph, fit$network)
  communities <- own_communities(fit, communities)
  ends <- igraph::as_edgelist(graph, names = FALSE)
  nodes <- node_table(communities)[position, -1]
  edges <- edge_results(fit, communities, position[ends[, 1]], position[ends[, 2]])
  add_results(graph, nodes, edges)
}

# The observed edges, with the user's own attributes.
own_graph <- function(network) {
  graph <- network_graph(network)
  igraph::vertex_attr(graph) <- c(igraph::vertex_attr(graph), own_node_columns(network))
  igraph::edge_attr(graph) <- c(igraph::edge_attr(graph), own_edge_columns(network))
  graph
}

#' @param graph An igraph graph.
#' @param nodes,edges Named lists of columns.
#' @noRd
add_results <- function(graph, nodes, edges) {
  # igraph writes a missing integer to a file as -2147483648, and a missing double as missing.
  writable <- function(columns) {
    lapply(columns, function(x) if (is.integer(x) && anyNA(x)) as.double(x) else x)
  }
  igraph::vertex_attr(graph) <- join_columns(igraph::vertex_attr(graph), writable(nodes))
  igraph::edge_attr(graph) <- join_columns(igraph::edge_attr(graph), writable(edges))
  graph
}

#' @param own,results Named lists of columns. A result whose name is taken starts with `epm_`.
#' @noRd
join_columns <- function(own, results) {
  taken <- names(results) %in% names(own)
  names(results)[taken] <- paste0("epm_", names(results)[taken])
  c(own[!names(own) %in% names(results)], results)
}

#' @param network An `epm_network`.
#' @param communities A checked `epm_communities` of it.
#' @noRd
fit_node_table <- function(network, communities) {
  kind <- network_kind(network)
  own <- c(
    list(node = node_labels(network)),
    if (kind == "two-mode") list(mode = c("first", "second")[1 + network$type]),
    list(degree = node_degrees(network)),
    if (kind == "directed") {
      lapply(list(out_degree = network$from, in_degree = network$to), tabulate, network$n)
    }
  )
  found <- node_table(communities)
  data.frame(own, found[setdiff(names(found), names(own))])
}

#' @param graph Any object.
#' @param network An `epm_network`.
#' @return An integer vector: the position in `network` of each of the graph's vertices.
#' @noRd
graph_positions <- function(graph, network) {
  if (!inherits(graph, "igraph")) abort_argument("data", "an igraph graph, or NULL", graph)
  if (igraph::vcount(graph) != network$n) {
    abort(
      "`data` has ", count_of(igraph::vcount(graph), "node"), " and the fit has ",
      format_count(network$n), ". Give the graph that was fitted."
    )
  }
  if (network_kind(network) == "directed" && !igraph::is_directed(graph)) {
    abort("`data` is undirected and the fit is directed. Give a directed graph, or NULL.")
  }
  names <- igraph::vertex_attr(graph)[["name"]]
  if (!is.null(names) && !is.null(network$names)) {
    names <- as_labels(names, "data")
    type <- if (network_kind(network) == "two-mode") modes_in_attributes(igraph::vertex_attr(graph))
    check_node_names(names, "data", type, apart = !is.null(type))
    return(resolve_nodes(network, names, "data", "vertex", second = type))
  }
  positions_by_edges(graph, names, network)
}

#' The same where the graph or the fit has no names, so that the edges must confirm the match
#'
#' @param names The graph's vertex names, or `NULL`.
#' @noRd
positions_by_edges <- function(graph, names, network) {
  # One side's names may be the other's positions, as after a trip through an edge list.
  positions <- seq_len(network$n)
  by_number <- match(names %||% positions, node_labels(network))
  for (position in unique(list(positions, by_number))) {
    if (setequal(position, positions) && has_fitted_edges(graph, position, network)) {
      return(position)
    }
  }
  abort(
    "The edges of `data` are not the fit's, so its nodes may be in another order, and ",
    if (is.null(names)) "`data`" else "the fit", " has no node names to match them by. Give the ",
    "graph that was fitted, or name the nodes before fitting."
  )
}

#' Is this the fitted network, perhaps with some edges more, such as those held out for a test?
#'
#' @param position Integer vector: the position in `network` supposed for each vertex.
#' @noRd
has_fitted_edges <- function(graph, position, network) {
  ends <- matrix(position[igraph::as_edgelist(graph, names = FALSE)], ncol = 2)
  weight <- igraph::edge_attr(graph)[["weight"]]
  if (!is.numeric(weight)) weight <- NULL
  kept <- ends[, 1] != ends[, 2] & !is_missing_pair(network, ends[, 1], ends[, 2])
  if (!is.null(weight)) kept <- kept & !weight %in% c(0, NA)
  given <- pair_number(network, ends[kept, 1], ends[kept, 2])
  fitted <- pair_number(network, network$from, network$to)
  if (!all(fitted %in% given) || length(unique(given)) > 2 * length(fitted)) {
    return(FALSE)
  }
  is_dense <- length(fitted) > count_non_edges(network)
  if (!is_dense || is.null(weight) || is.null(network$count)) {
    return(TRUE)
  }
  # In a dense network, only the weights tell one order from another.
  ratio <- weight[kept] / network$count[match(given, fitted)]
  ratio <- ratio[!is.na(ratio) & !given %in% given[duplicated(given)]]
  all(abs(ratio / ratio[1] - 1) < 1e-6)
}

#' @param communities A checked `epm_communities` of the fit.
#' @param from,to Integer vectors of positions, in any order, loops included.
#' @return A list of columns.
#' @noRd
edge_results <- function(fit, communities, from, to) {
  network <- fit$network
  possible <- is_possible_pair(network, from, to)
  pairs <- canonical_pairs(network, from, to)
  mean_of <- function(type) {
    means <- pair_means(fit, pairs$from[possible], pairs$to[possible], type)
    replace(rep(NA_real_, length(from)), possible, means)
  }
  c(
    list(link_probability = mean_of("probability"), rate = mean_of("rate")),
    if (fit$family == "positive") list(expected_weight = mean_of("weight")),
    edge_communities(communities, from, to)[c("community", "from_community", "to_community")]
  )
}

#' @param x A checked `epm_communities`.
#' @inheritParams edge_results
#' @noRd
edge_communities <- function(x, from, to) {
  edge <- match_edges(x$network, from, to)
  first <- x$edges$from_community[edge]
  second <- x$edges$to_community[edge]
  turned <- from != canonical_pairs(x$network, from, to)$from
  list(
    community = replace(first, which(first != second), NA),
    from_community = replace(first, turned, second[turned]),
    to_community = replace(second, turned, first[turned]), probability = x$edges$probability[edge]
  )
}
