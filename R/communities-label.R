#' Name communities, and label nodes
#'
#' The names and labels appear in printouts, tables, pictures, written files and reports. A
#' community's name can stand for its number in [plot()][plot.epm_fit] and [epm_links()], and passes
#' on to later results through `like` in [epm_communities()]. Nodes are still asked for by their own
#' names.
#'
#' @param x An `epm_communities`.
#' @param communities Character vector with a name for each community, or with some, as in
#'   `c("2" = "Ribosome")`; `""` removes one. Or the result of [epm_enrich()], which names each
#'   community by its first term with a `q_value` of at most 0.05. `NULL` changes none.
#' @param nodes String, the name of a vertex attribute of the fitted graph. Or a vector with a label
#'   for each node, or with some, named by node. A node without one shows its name. `NULL` changes
#'   none.
#' @return `x`, with its `community_names`.
#' @examples
#' graph <- igraph::make_graph("Zachary")
#' igraph::V(graph)$initials <- c(LETTERS, letters)[1:34]
#' found <- epm_communities(epm_fit(graph, iter = 400, seed = 1), k = 2)
#' found <- epm_label(found, c("Officers", "Instructor"), nodes = "initials")
#' head(tidy(found))
#' @export
epm_label <- function(x, communities = NULL, nodes = NULL) {
  x <- check_communities(x)
  if (!is.null(communities)) x$community_names <- new_community_names(x, communities)
  if (!is.null(nodes)) x$network$shown_names <- new_shown_names(x$network, nodes, "nodes")
  x
}

new_community_names <- function(x, given) {
  if (is.data.frame(given) && all(c("community", "term", "q_value") %in% names(given))) {
    given <- given[given$q_value <= 0.05, ]
    given <- stats::setNames(as.character(given$term), given$community)
    given <- given[!duplicated(names(given))]
  }
  is_whole <- is.null(names(given))
  if (!is.character(given) || (is_whole && length(given) != x$k)) {
    expected <- paste0(count_of(x$k, "string"), ", or strings named by community: c(\"1\" = \"A\")")
    abort_argument("communities", expected, given)
  }
  which <- if (is_whole) seq_len(x$k) else resolve_communities(x, names(given), "communities")
  replace(community_names(x), which, enc2utf8(replace(given, is.na(given), "")))
}

#' @param given String or vector, as `nodes` in [epm_label()].
#' @param arg String.
#' @return A character vector, one a node.
#' @noRd
new_shown_names <- function(network, given, arg) {
  if (is_string(given) && is.null(names(given))) {
    given <- if (given == "name") node_labels(network) else own_node_column(network, given, arg)
    given <- unname(flat_column(given))
  }
  is_whole <- is.null(names(given))
  if (!is.atomic(given) || (is_whole && length(given) != network$n)) {
    expected <- paste("a vertex attribute's name, or labels for the", count_of(network$n, "node"))
    abort_argument(arg, expected, given)
  }
  if (!is_whole) {
    given <- given[match_nodes(
      list(n = network$n, names = as.character(node_labels(network))),
      list(n = length(given), names = names(given))
    )]
    if (all(is.na(given))) abort("No name in `", arg, "` is that of a node.")
  }
  ifelse(is_blank(given), as.character(node_labels(network)), as_text(given))
}

#' @param x Atomic vector.
#' @return Strings, in which 100000 is not "1e+05".
#' @noRd
as_text <- function(x) {
  if (!is.double(x) || is.object(x)) {
    return(enc2utf8(as.character(x)))
  }
  replace(sprintf("%.15g", x), is.na(x), NA)
}

# A list of values for each row becomes one string each.
flat_column <- function(x) {
  if (is.list(x)) vapply(x, function(values) paste(as_text(values), collapse = ";"), "") else x
}

#' @param x A checked `epm_communities`.
#' @return A string for each community, which is empty if it has no name.
#' @noRd
community_names <- function(x) {
  names <- x[["community_names"]]
  if (is.character(names) && length(names) == x$k && !anyNA(names)) names else character(x$k)
}

has_names <- function(x) any(nzchar(community_names(x)))

#' @param network An `epm_network`.
#' @return What to display for each node.
#' @noRd
shown_names <- function(network) {
  shown <- network[["shown_names"]]
  if (is.character(shown) && length(shown) == network$n) shown else node_labels(network)
}

#' @param x A checked `epm_communities`.
#' @param given Vector of the numbers or names of communities.
#' @param arg String.
#' @return An integer vector.
#' @noRd
resolve_communities <- function(x, given, arg) {
  expected <- paste0(
    "made of the numbers of ", plural(x), ", from 1 to ", format_count(x$k),
    if (has_names(x)) ", or of their names"
  )
  if (!is.numeric(given) && !is.character(given)) abort_argument(arg, expected, given)
  found <- match(given, seq_len(x$k))
  if (is.character(given)) {
    names <- community_names(x)
    shared <- intersect(given[is.na(found)], names[duplicated(names) & nzchar(names)])
    if (length(shared) > 0) {
      abort(
        "In `", arg, "`, ", describe_value(shared[1]), " names the ", plural(x), " ",
        toString(which(names == shared[1])), ". Give a number."
      )
    }
    found[is.na(found)] <- match(given[is.na(found)], names, incomparables = "")
  }
  if (anyNA(found)) abort_argument(arg, expected, given[is.na(found)][1])
  found
}
