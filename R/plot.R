#' Pictures of a fit, its communities and its predictive check
#'
#' | `type` | shows | further arguments |
#' |---|---|---|
#' | `"network"` | nodes as pies of their shares, edges by community | see below |
#' | `"communities"` | one disc a community, with the observed edges between | `community` |
#' | `"hierarchy"` | the tree in which the communities merge | |
#' | `"cover"` | one row a community and one column a node, marked where it belongs | |
#' | `"alluvial"` | communities through time, and the nodes that move | `most` |
#' | `"incidence"` | a two-mode network's matrix, in community order | see [epm_figures] |
#' | `"trace"` | each chain's log-likelihood, components and hyperparameters | `burnin` |
#' | `"check"` | degrees, triangles and distances beside drawn networks' | see [epm_check()] |
#'
#' The first five show [epm_communities()], so for a fit they also take its `k`, or its result as
#' `communities`. To draw several, call it once. The other types are the paper's figures; see
#' [epm_figures]. Communities also take `"adjacency"`, which outlines them in the matrix.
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
#' Above 5,000 nodes, `"network"` gives way to `"communities"`, which shows all of the network by
#' its groups. Layouts are the same every time, and leave R's generator alone.
#'
#' @param x An [epm_fit()], or the result of [epm_communities()] or [epm_check()].
#' @param type String; see the table.
#' @param ... The further arguments of the type:
#'   * `community` is a vector of the numbers or names of communities. `"network"` then draws only
#'     their members, and `"communities"` the groups of the next level inside them.
#'   * `node` is a vector of nodes, to draw only those within `steps` edges of them (by default 1).
#'   * `links` is the result of [epm_links()], drawn dashed. A fit also takes a number of links, and
#'     with `community` or `node` draws the five likeliest there by default.
#'   * `label_by` gives what to call the nodes, such as the name of a vertex attribute; see
#'     [epm_label()].
#'   * `labels` is `TRUE` to name every node, `FALSE` for none, or a vector of the nodes to name. By
#'     default, a network of up to 40 nodes names all, and one of up to 300 the best connected node
#'     of each large community, if its nodes have names.
#'   * `layout` is a numeric matrix of two columns with a row for each node, such as igraph's
#'     `layout_*()` functions give.
#'   * `most` is the number of communities to show, by default the 16 largest.
#'   * `burnin` is `TRUE` to show the sweeps of burn-in too.
#' @return A ggplot.
#' @examplesIf requireNamespace("ggplot2", quietly = TRUE)
#' fit <- epm_fit(igraph::make_graph("Zachary"), iter = 600, seed = 1)
#' plot(fit)
#' plot(fit, node = 9)
#' plot(fit, "trace")
#' plot(epm_communities(fit, k = 4), "hierarchy")
#' @export
plot.epm_fit <- function(x, type = c(
                           "network", "communities", "hierarchy", "trace", "check", "adjacency",
                           "probability", "affiliation", "interaction", "sizes", "cover",
                           "incidence", "alluvial"
                         ), ...) {
  type <- check_choice(type, "type", eval(formals(plot.epm_fit)$type))
  fit <- check_fit(x, "x", needs_draws = type != "trace")
  check_installed("ggplot2", "Plotting")
  if (type != "trace") check_query_memory(fit, "plot")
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
    plot_fit_communities(fit, type, ...)
  )
}

#' @rdname plot.epm_fit
#' @export
plot.epm_communities <- function(x, type = c(
                                   "network", "communities", "hierarchy", "cover", "adjacency",
                                   "incidence", "alluvial"
                                 ), ...) {
  x <- check_communities(x)
  type <- check_choice(type, "type", eval(formals(plot.epm_communities)$type))
  check_installed("ggplot2", "Plotting")
  check_query_memory(x, "plot")
  if (x$k == 0 && (type != "network" || x$vcount > max_drawn_nodes)) {
    return(ggplot2::ggplot() + canvas("No modules were found."))
  }
  switch(type,
    network = plot_nodes(x, ...),
    communities = plot_groups(x, ...),
    hierarchy = if (is_layered(x)) plot_overlap_tree(x, ...) else plot_hierarchy(x, ...),
    cover = plot_cover(x, ...),
    alluvial = plot_alluvial(x, ...),
    figure_adjacency(x, ...)
  )
}
