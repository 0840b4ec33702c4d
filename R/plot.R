#' Pictures of a fit, its communities and its predictive check
#'
#' | `type` | shows | further arguments |
#' |---|---|---|
#' | `"network"` | nodes as pies of their shares, edges by community | `labels`, `layout` |
#' | `"communities"` | one disc a community, joined by the edges between them | |
#' | `"hierarchy"` | the tree in which the communities merge | |
#' | `"cover"` | one row a community and one column a node, marked where it belongs | |
#' | `"incidence"` | a two-mode network's matrix, in community order | see [epm_figures] |
#' | `"trace"` | each chain's log-likelihood, components and hyperparameters | `burnin` |
#' | `"check"` | degrees, triangles and distances beside drawn networks' | see [epm_check()] |
#'
#' The first four show [epm_communities()], so for a fit they also take its `k`. To draw several,
#' call it once and plot its result. The other types are the paper's figures; see [epm_figures].
#' Communities also take `"adjacency"`, which outlines them in the matrix.
#'
#' The eight colours are those of Okabe and Ito, which readers with colour blindness can tell apart.
#' With more communities than that, each is numbered in the picture, and a colour is used again for
#' communities that have few edges between them. A community has the same colour in every type.
#'
#' Where communities cross, and for modules, discs are joined and the tree is built by the nodes
#' that they share. Up to 16 crossing communities get a colour each, and `"cover"` shows them best.
#' Nodes and edges in no module are grey.
#'
#' In a directed network, arcs and the links between communities are arrows. With two modes, the
#' second is drawn as squares. Positive weights set the width of edges, and only the heaviest are
#' drawn, eight for each node. With attributes, each community is titled by those that mark it most.
#'
#' Above 5,000 nodes, `"network"` gives way to `"communities"`, which shows the 60 largest. Layouts
#' are the same every time, and leave R's generator alone.
#'
#' @param x An [epm_fit()], or the result of [epm_communities()] or [epm_check()].
#' @param type String; see the table.
#' @param ... The further arguments of the type:
#'   * `labels` is `TRUE` to name every node, `FALSE` for none, or a vector of the nodes to name. By
#'     default, a network of up to 40 nodes names all, and one of up to 300 the best connected node
#'     of each large community, if its nodes have names.
#'   * `layout` is a numeric matrix of two columns with a row for each node, such as igraph's
#'     `layout_*()` functions give.
#'   * `burnin` is `TRUE` to show the sweeps of burn-in too.
#' @return A ggplot.
#' @examplesIf requireNamespace("ggplot2", quietly = TRUE)
#' fit <- epm_fit(igraph::make_graph("Zachary"), iter = 600, seed = 1)
#' plot(fit)
#' plot(fit, "trace")
#' plot(epm_communities(fit, k = 4), "hierarchy")
#' @export
plot.epm_fit <- function(x, type = c(
                           "network", "communities", "hierarchy", "trace", "check", "adjacency",
                           "probability", "affiliation", "interaction", "sizes", "cover",
                           "incidence"
                         ), ...) {
  type <- check_choice(type, "type", eval(formals(plot.epm_fit)$type))
  fit <- check_fit(x, "x", needs_draws = type != "trace")
  check_installed("ggplot2", "Plotting")
  if (type != "trace") check_query_memory(fit, "plot")
  of_communities <- function(..., k = NULL) plot(epm_communities(fit, k = k), type, ...)
  of_check <- function(..., nsim = NULL, level = 0.95, seed = fit$seed, progress = interactive()) {
    check_no_dots(...)
    plot(epm_check(fit, nsim, level, seed, progress))
  }
  switch(type,
    trace = plot_trace(fit, ...),
    check = of_check(...),
    incidence = ,
    adjacency = figure_adjacency(fit, ...),
    probability = figure_probability(fit, ...),
    affiliation = figure_affiliation(fit, ...),
    interaction = figure_interaction(fit, ...),
    sizes = figure_sizes(fit, ...),
    of_communities(...)
  )
}

#' @rdname plot.epm_fit
#' @export
plot.epm_communities <- function(x, type = c(
                                   "network", "communities", "hierarchy", "cover", "adjacency",
                                   "incidence"
                                 ), ...) {
  x <- check_communities(x)
  type <- check_choice(type, "type", eval(formals(plot.epm_communities)$type))
  check_installed("ggplot2", "Plotting")
  check_query_memory(x, "plot")
  if (x$k == 0 && (type != "network" || x$vcount > max_drawn_nodes)) {
    return(ggplot2::ggplot() + canvas("No modules were found."))
  }
  switch(type,
    network = plot_network(x, ...),
    communities = plot_community_graph(x, ...),
    hierarchy = if (is_layered(x)) plot_overlap_tree(x, ...) else plot_hierarchy(x, ...),
    cover = plot_cover(x, ...),
    figure_adjacency(x, ...)
  )
}
