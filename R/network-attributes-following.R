#' Which attributes follow the network
#'
#' For each variable of a fit's `attributes`, asks whether linked nodes have the same value more
#' often than chance, or less often. This reads the edges and not the model's draws, so variables
#' that only follow each other do not pass.
#'
#' Direction and weights are ignored. With two modes, nodes are compared with others of their own
#' mode that they share a partner with. A pair counts only if both its values are known. A number is
#' compared by its bin, and a mostly zero one by whether it is zero.
#'
#' The test sets the number of agreeing pairs against its expectation given the degrees. It uses a
#' normal tail, or a Poisson one if that is larger and fewer than 30 pairs are expected.
#'
#' @param fit An [epm_fit()] with `attributes`, or an [epm_stack()] of one.
#' @param level Number between 0 and 1: the share of false discoveries to allow among the variables
#'   that are said to follow the network.
#' @return A data frame with a row for each variable that the fit kept, strongest evidence first:
#'   * `attribute`, its name, and `type`, how it was read (see [epm_attribute_inputs]);
#'   * `nodes`, the number that have a value, not counting the zeros of a mostly zero variable;
#'   * `assortativity` (Newman 2003): 1 if linked nodes always agree, 0 if they agree as by chance,
#'     and negative if they tend to differ;
#'   * `p_value`, adjusted for the number of variables by Benjamini and Hochberg's method;
#'   * `follows`, whether that is below `level`;
#'   * `modelled`, false if the fit set the variable aside. It does so with those that show no sign
#'     of following the network, alone or together, where their entries outnumber the edges.
#' @examples
#' g <- igraph::make_graph("Zachary")
#' members <- data.frame(
#'   side = ifelse(1:34 %in% c(1:8, 11:14, 17, 18, 20, 22), "Hi", "John"),
#'   odd = 1:34 %% 2 == 1
#' )
#' epm_attributes(epm_fit(g, attributes = members, iter = 400, seed = 1))
#' @export
epm_attributes <- function(fit, level = 0.05) {
  network <- attributed_fit(fit)$network
  following_table(network, check_number(level, "level", 0, 1))
}

#' @param fit Any object.
#' @return A checked `epm_fit` that has attributes.
#' @noRd
attributed_fit <- function(fit) {
  fit <- as_predictor(fit)$fit
  if (is.null(fit$network[["attributes"]])) {
    abort("`fit` has no attributes. Fit with `epm_fit(x, attributes = )`.")
  }
  fit
}

following_table <- function(network, level) {
  tests <- agreement_tests(network)
  tests$follows <- tests$p_value < level
  idle <- network$attributes$idle %||% logical(network$attributes$size)
  tests$modelled <- !idle[cumsum(tests$width)]
  shown <- c("attribute", "type", "nodes", "assortativity", "p_value", "follows", "modelled")
  `rownames<-`(tests[order(tests$log_p), shown], NULL)
}

#' @param network An `epm_network` with attributes.
#' @return A data frame with a row for each variable that was kept, in their order.
#' @noRd
agreement_tests <- function(network) {
  attributes <- network$attributes
  encoding <- attributes$encoding
  kept <- encoding$width > 0
  counts <- agreement_counts(network)
  by_variable <- function(x) as.vector(rowsum(x, attributes$variable))
  share <- counts$ends / pmax(2 * counts$pairs, 1)
  pairs <- by_variable(counts$pairs) / encoding$width[kept]
  chance <- by_variable(share^2)
  agreed <- by_variable(counts$shared)
  # A node cannot agree with itself. That is little for one variable, but it adds up over many.
  own <- lapply(counts[c("own_held", "own")], `/`, pmax(2 * counts$pairs, 1)^2)
  expected <- pairs * by_variable(pmax(share^2 - own$own_held, 0) / pmax(1 - own$own, 0.5))
  excess <- agreed - expected
  variance <- pairs * (chance + chance^2 - 2 * by_variable(share^3))
  varies <- variance > 1e-9
  log_p <- agreement_log_p(agreed, expected, excess / sqrt(pmax(variance, 1e-9)))
  log_p[!varies] <- 0
  data.frame(
    attribute = encoding$name[kept], type = encoding$type[kept],
    nodes = by_variable(tabulate(attributes$column, attributes$size)),
    assortativity = replace((agreed / pairs - chance) / (by_variable(share) - chance), !varies, NA),
    p_value = stats::p.adjust(exp(log_p), "BH"), log_p, excess, variance = pmax(variance, 0),
    width = encoding$width[kept]
  )
}

#' @param agreed,expected,z Numeric vectors.
#' @return The logarithms of two-sided p-values.
#' @noRd
agreement_log_p <- function(agreed, expected, z) {
  normal <- stats::pnorm(-abs(z), log.p = TRUE)
  poisson <- pmin(
    stats::ppois(agreed, expected, log.p = TRUE),
    stats::ppois(agreed - 1, expected, lower.tail = FALSE, log.p = TRUE)
  )
  # The normal tail would make much of one edge between the two holders of a rare word.
  pmin(log(2) + ifelse(expected < 30, pmax(normal, poisson), normal), 0)
}

#' @param network An `epm_network` with attributes.
#' @return A list with, for each encoded column, the compared `pairs` whose values are both known,
#'   their `ends` that hold it, and the pairs that have `shared` it; and the sums of
#'   squared degrees over the nodes whose value is known, `own`, and that hold it, `own_held`.
#' @noRd
agreement_counts <- function(network) {
  attributes <- network$attributes
  n <- network$n
  gaps <- list(
    size = attributes$size, node = attributes$missing_node, column = attributes$missing_column
  )
  held <- attribute_matrix(attributes, n)
  unknown <- attribute_matrix(gaps, n)
  both <- cbind(held, unknown)
  shared <- function(from, to) native(cpp_count_shared(both, from, to))
  compared <- compared_pairs(network)
  mode <- attributes$encoding$mode[attributes$variable]
  counts <- Map(compared, names(compared), f = function(pairs, side) {
    known <- !pairs$from %in% attributes$unknown_nodes & !pairs$to %in% attributes$unknown_nodes
    from <- pairs$from[known]
    to <- pairs$to[known]
    degree <- tabulate(c(from, to), n)
    counts <- list(
      pairs = length(from) - as.vector(unknown %*% degree) + shared(from + n, to + n),
      ends = as.vector(held %*% degree) - shared(c(from, to), c(to, from) + n),
      shared = shared(from, to),
      own = sum(degree^2) - as.vector(unknown %*% degree^2), own_held = as.vector(held %*% degree^2)
    )
    lapply(counts, `*`, mode %in% c("all", side))
  })
  Reduce(function(a, b) Map(`+`, a, b), counts)
}

#' @return A list of lists of `from` and `to`, named after the mode that they lie in.
#' @noRd
compared_pairs <- function(network) {
  if (network_kind(network) != "two-mode") {
    return(list(all = skeleton(network)))
  }
  # Each node's partners in a chain, in a fixed shuffled order: about one pair for each edge.
  shuffled <- cpp_random("uniform", length(network$from), 1L, 0)
  chain <- function(nodes, partners) {
    sorted <- order(partners, shuffled)
    link <- which(diff(partners[sorted]) == 0)
    group_pairs(list(), nodes[sorted[link]], nodes[sorted[link + 1]])
  }
  list(first = chain(network$from, network$to), second = chain(network$to, network$from))
}
