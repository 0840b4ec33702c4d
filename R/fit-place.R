#' Place new nodes by their attributes
#'
#' Gives the likely links and communities of nodes that the fit never saw, with no refit. In each of
#' up to 100 stored draws, a newcomer joins the components that best explain its attributes.
#'
#' Columns match the fit's by name where both have names, and else by position. Further columns are
#' ignored. `NA` is unknown, and so is a level that the fit never met, or a column that is left out;
#' but a mostly zero column that a matrix leaves out is zero. Newcomers take their names from the
#' row names, or from a column of distinct strings that the fit does not read.
#'
#' @param fit An [epm_fit()] with `attributes`, or an [epm_stack()] of one, whose model is used.
#' @param attributes A data frame, or a base or sparse matrix, with one row a newcomer. For two
#'   modes, `list(first = table)` or `list(second = table)`, unless only one mode has attributes.
#' @param n Whole number of links for each newcomer.
#' @param communities The [epm_communities()] of the fit. `NULL` finds them, so give them to save
#'   time or to choose their number.
#' @param threads Whole number. `NULL` reads `options(epmnet.threads)`, else 2.
#' @return A list of class `epm_placement`:
#'   * `links`, a data frame of `from`, `to` and `probability`, as [epm_links()] gives for `nodes`.
#'     A newcomer's partner may be another newcomer. For a directed fit, the `n` arcs that each
#'     would send are followed by the `n` that each would receive.
#'   * `membership`, a named integer vector with each newcomer's likeliest community.
#'   * `communities`, a data frame of `node`, `community` and `share`, the part of the newcomer's
#'     edges that it would have as a member of that community. Shares under 0.01 are left out.
#'
#'   `predict()` on it gives the probabilities of any pairs of old and new nodes.
#' @seealso [epm_new_nodes()] to have the newcomers in the fit itself.
#' @examples
#' file <- function(name) system.file("extdata", name, package = "epmnet")
#' staff <- read.csv(file("staff.csv"), comment.char = "#")
#' ties <- epm_read(file("staff-ties.csv"))
#' fit <- epm_fit(ties, attributes = staff, iter = 200, seed = 1)
#' placed <- epm_place(fit, data.frame(name = "Noa", department = "sales", travels = TRUE), n = 3)
#' placed
#' predict(placed, cbind("Noa", c("Ada", "Ben")))
#' @export
epm_place <- function(fit, attributes, n = 10, communities = NULL, threads = NULL) {
  fit <- attributed_fit(fit)
  refuse_ties(whole_fit(fit)$network, "epm_place()", "fit")
  if (missing(attributes)) abort("`attributes` is needed: a table with one row a newcomer.")
  n <- check_whole(n, "n")
  threads <- resolve_threads(threads)
  cells <- newcomer_cells(fit$network, attributes)
  communities <- own_communities(fit, communities, same = c("n", "names", "from", "to"))

  widened <- widen_fit(fit, cells, threads)
  nodes <- fit$network$n + seq_len(cells$n)
  ways <- c(FALSE, if (network_kind(fit$network) == "directed") TRUE)
  predictor <- fit_predictor(widened)
  links <- lapply(ways, function(inward) best_links(predictor, n, nodes, inward, threads))
  shares <- newcomer_shares(widened, nodes, communities)
  labels <- node_labels(widened$network)[nodes]
  best <- shares[!duplicated(shares$node), ]
  shares <- shares[shares$share >= 0.01, ]
  structure(
    list(
      format = placement_format, links = do.call(rbind, links),
      membership = stats::setNames(best$community[match(seq_along(nodes), best$node)], labels),
      communities = data.frame(node = labels[shares$node], shares[-1], row.names = NULL),
      model = widened
    ),
    class = "epm_placement"
  )
}

placement_format <- 1L

check_placement <- function(x, arg) {
  check_format(x, arg, "epm_placement", placement_format)
  check_fields(x, arg, list(
    links = function(links, x) has_rows(links, c("from", "to", "probability"), links$from),
    membership = function(membership, x) is.integer(membership) && !is.null(names(membership)),
    communities = function(shares, x) has_rows(shares, c("community", "share"), shares$node),
    model = function(model, x) is_valid_network(model$network, FALSE)
  ))
  x
}

#' @rdname epm_place
#' @param object,x The result of `epm_place()`.
#' @param pairs As in [predict.epm_fit()].
#' @param ... Must be empty.
#' @export
predict.epm_placement <- function(object, pairs = NULL, ..., threads = NULL) {
  check_no_dots(...)
  model <- check_placement(object, "object")$model
  threads <- resolve_threads(threads)
  predict_pairs(model$network, pairs, function(from, to) {
    pair_means(model, from, to, threads = threads)
  })
}

#' @rdname epm_place
#' @export
print.epm_placement <- function(x, ...) {
  x <- check_placement(x, "x")
  writeLines(paste(count_of(length(x$membership), "newcomer"), "placed by attributes"))
  for (node in utils::head(names(x$membership), 10)) writeLines(describe_newcomer(x, node))
  more <- length(x$membership) - 10
  if (more > 0) writeLines(paste("... and", count_of(more, "more newcomer")))
  invisible(x)
}

describe_newcomer <- function(x, node) {
  shares <- utils::head(x$communities[x$communities$node == node, ], 3)
  partners <- function(title, end, other) {
    links <- x$links[x$links[[end]] == node, ]
    links <- links[order(-links$probability), ]
    links <- utils::head(links[!duplicated(links[[other]]), ], 3)
    shown <- sprintf("%s (%.2g)", encodeString(as.character(links[[other]])), links$probability)
    if (nrow(links) > 0) paste0("  ", title, toString(shown))
  }
  c(
    encodeString(node),
    paste("  Communities:", toString(sprintf("%d (%.0f%%)", shares$community, 100 * shares$share))),
    if (network_kind(x$model$network) == "directed") {
      c(partners("Sends to:    ", "from", "to"), partners("Hears from:  ", "to", "from"))
    } else {
      partners("Links:       ", "from", "to") %||% partners("Links:       ", "to", "from")
    }
  )
}
