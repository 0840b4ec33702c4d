#' Test which annotations are common in which communities
#'
#' For each community's `cover` and each term, a one-sided hypergeometric test asks whether more of
#' its nodes have the term than a random set of the network's nodes would.
#'
#' The background is every node of the network, annotated or not. Annotated nodes that the network
#' lacks are left out. The false discovery rate (Benjamini and Hochberg) is over all tests: every
#' community with every term that a node has, including the pairs with no node in common, which are
#' not listed.
#'
#' An annotation that went into the fit as one of its `attributes` helped to form the communities,
#' so its p-values are too small. That gives a warning of class `epmnet_warning_circular`.
#'
#' @param found The result of [epm_communities()].
#' @param annotations One of:
#'   * a named list with a vector of nodes for each term;
#'   * a data frame whose first column, or column `node` or `name`, holds nodes, which may repeat,
#'     and whose other columns hold their terms;
#'   * a data frame, matrix or vector with a row for each node, in their order or named by node;
#'   * a character vector of the names of vertex attributes of the fitted graph;
#'   * a string, the path of a GMT file.
#'
#'   A logical column, or a column of a numeric matrix, is one term. Where several other columns
#'   give terms, each term starts with its column's name.
#' @return A data frame, from the smallest p-value: `community`, any `name` from [epm_label()],
#'   `term`, the `overlap` in nodes and that `expected` by chance, `p_value`, `q_value`, and the
#'   `size` of the community and the `term_size`. Its attribute `tests` is the number of tests.
#' @examples
#' graph <- igraph::make_graph("Zachary")
#' igraph::V(graph)$side <- ifelse(1:34 %in% c(1:9, 11:14, 17, 18, 20, 22), "Hi", "John")
#' found <- epm_communities(epm_fit(graph, iter = 400, seed = 1))
#' epm_enrich(found, "side")
#' epm_enrich(found, list(leaders = c(1, 34), juniors = c(5:7, 11, 17)))
#' @export
epm_enrich <- function(found, annotations) {
  x <- check_communities(found, "found")
  if (missing(annotations)) abort("`annotations` is needed: for example, a named list of nodes.")
  network <- x$network
  given <- annotation_terms(annotations, network)
  kept <- lengths(given$nodes) > 0
  if (!any(kept)) {
    abort(
      "`annotations` gives no term to any node of the network, whose nodes are such as ",
      list_names(as.character(utils::head(node_labels(network), 3))), ". Use the same ids in both."
    )
  }
  given <- lapply(given, `[`, kept)
  holders <- cover_matrix(list(cover = given$nodes, vcount = network$n))
  warn_if_fitted(given, holders, network)

  shared <- Matrix::mat2triplet(Matrix::crossprod(cover_matrix(x), holders))
  size <- lengths(x$cover)[shared$i]
  term_size <- lengths(given$nodes)[shared$j]
  p <- stats::phyper(shared$x - 1, term_size, network$n - term_size, size, lower.tail = FALSE)
  tests <- sum(lengths(x$cover) > 0) * as.double(length(given$term))
  table <- data.frame(
    community = shared$i, term = given$term[shared$j], overlap = as.integer(shared$x),
    expected = as.double(size) * term_size / network$n, p_value = p,
    q_value = stats::p.adjust(p, "BH", tests), size = size, term_size = term_size
  )
  table <- table[order(p, table$expected - table$overlap, shared$i, shared$j), ]
  structure(with_names(`rownames<-`(table, NULL), x), tests = tests)
}

#' Warn of terms that the fit saw: under the same column's name, or as the same set of nodes
#'
#' @param given List from `annotation_terms()`.
#' @param holders Sparse matrix, nodes by terms.
#' @noRd
warn_if_fitted <- function(given, holders, network) {
  fitted <- network[["attributes"]]
  if (is.null(fitted)) {
    return(invisible())
  }
  shared <- Matrix::mat2triplet(Matrix::crossprod(holders, cell_matrix(fitted, network$n)))
  same <- shared$x > 2 & shared$x == lengths(given$nodes)[shared$i] &
    shared$x == tabulate(fitted$column, fitted$size)[shared$j]
  used <- fitted$encoding$name[fitted$encoding$width > 0]
  seen <- union(intersect(given$source, used), given$source[sort(shared$i[same])])
  if (length(seen) > 0) {
    warn(
      "In `annotations`, ", list_names(seen), " went into the fit as `attributes` and helped to ",
      "form the communities, so the p-values are too small. Test on a fit without ",
      if (length(seen) == 1) "it." else "them.",
      class = "epmnet_warning_circular"
    )
  }
}
