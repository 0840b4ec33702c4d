#' The reasons for predicted links
#'
#' Shows which communities, and which shared neighbours, account for each link.
#'
#' The model's rate for a pair is a sum over pairs of components, one at each end. In each draw the
#' probability is split in proportion to those terms, and a component counts for the community that
#' holds most of its edges. What is left is the chance that the nodes meet where one of them has no
#' edge yet; it has `NA` for both communities.
#'
#' Where communities cross, and for modules, the probability is split instead by the rates of the
#' `interactions` between the communities that hold the two nodes. `NA` then stands for links that
#' lie in no module.
#'
#' A shared neighbour's part is its share of the resource allocation score: the fewer other
#' neighbours it has, the more it says. This describes the evidence; it does not take a stack's
#' local learner apart, which also reads longer paths and degrees.
#'
#' In a directed network a neighbour has a `role`: on a `"path"` from the sender to the receiver, on
#' a `"return path"`, a `"common target"` of both, or a `"common source"`. Nodes of two modes share
#' no neighbour, so the middle nodes of the paths of three steps stand in. One that is
#' `"like from"` shares partners with `from` and is linked to `to`; `"like to"` is the reverse.
#'
#' @param fit An [epm_fit()] or an [epm_stack()].
#' @param pairs Two-column matrix or data frame of nodes, as in [epm_inputs], or the result of
#'   [epm_links()].
#' @param communities The [epm_communities()] of the fit. `NULL` finds them, so give them to save
#'   time or to choose their number.
#' @param threads Whole number. `NULL` reads `options(epmnet.threads)`, else 2.
#' @param layer,time As in [epm_links()].
#' @return A list of class `epm_explanation` of data frames. Each starts with `link`, the
#'   row of `pairs`, and its `from` and `to`.
#'   * `links`: the `probability` and, for a stack, that of the `model` and of the `local` scores
#'     alone. If directed, `reverse` says whether the reverse arc was seen, or is `NA` if unknown.
#'   * `communities`: `from_community`, `to_community`, and their `share` of the model's
#'     probability. A link's shares sum to 1, and come largest first.
#'   * `neighbours`: each shared `neighbour`, any `role`, its `degree` and its `share`, largest
#'     first.
#'   * `attributes`, for a fit that has them: each `attribute` that both nodes hold, the number of
#'     `nodes` that hold it, and a `share` that follows the logarithm of its rarity, largest first.
#'   * `ties`, with layers, time or signs: the pair's own edges, wherever they were seen. `links`
#'     then has `own`, the share of the pair's rate that comes from those, and `communities` splits
#'     the rest. Neighbours are those of the layer, in all slices up to `time`.
#' @examples
#' fit <- epm_fit(igraph::make_graph("Zachary"), seed = 1)
#' why <- epm_explain(fit, epm_links(fit, n = 2))
#' why
#' why$neighbours
#' @export
epm_explain <- function(fit, pairs, communities = NULL, threads = NULL, layer = NULL, time = NULL) {
  predictor <- as_predictor(fit, layer = layer, time = time)
  threads <- resolve_threads(threads)
  network <- predictor$fit$network
  if (missing(pairs)) abort("`pairs` is needed: for example, `epm_links(fit, n = 5)`.")
  pairs <- resolve_pairs(network, pairs, "pairs")
  communities <- own_communities(
    whole_fit(predictor$fit), communities, same = c("n", "names", "from", "to")
  )

  links <- data.frame(
    link = seq_along(pairs$from), predictor$probabilities(pairs$from, pairs$to, threads)
  )
  view <- predictor$fit[["view"]]
  if (!is.null(view)) {
    network <- network_view(
      view$network, view$layer, seq_len(min(view$time, count_slices(view$network))),
      with_absent = FALSE
    )
  }
  if (network_kind(network) == "directed") {
    unknown <- is_missing_pair(network, pairs$to, pairs$from)
    links$reverse <- replace(is_observed_edge(network, pairs$to, pairs$from), unknown, NA)
  }
  model <- links[["model"]] %||% links$probability
  tables <- if (is.null(view)) {
    list(links = links, communities = community_reasons(predictor$fit, pairs, communities, model))
  } else {
    view_reasons(predictor$fit, pairs, communities, links, threads)
  }
  tables$neighbours <- neighbour_reasons(network, pairs)
  if (!is.null(network[["attributes"]])) tables$attributes <- attribute_reasons(network, pairs)
  labels <- node_labels(network)
  tables <- lapply(tables, function(table) {
    if (!is.null(table$share)) table <- table[order(table$link, -table$share), ]
    ends <- lapply(pairs[c("from", "to")], function(end) labels[end[table$link]])
    data.frame(table[1], ends, table[-1], row.names = NULL)
  })
  structure(tables, class = "epm_explanation")
}

#' @param fit A checked `epm_fit`.
#' @param pairs List of `from` and `to`, integer vectors of positions.
#' @param communities A checked `epm_communities`.
#' @param probability Numeric vector, the fit's for each pair.
#' @return A data frame.
#' @noRd
community_reasons <- function(fit, pairs, communities, probability) {
  parts <- if (is_layered(communities)) {
    cover_reasons(communities, pairs, probability)
  } else {
    native(cpp_community_reasons(
      fit_draws(fit), fit$network$n, pairs$from, pairs$to, communities$shares, communities$k
    ))
  }
  link <- as.integer(parts[, 1])
  share <- parts[, 4] / probability[link]
  rest <- 1 - vapply(split(share, factor(link, seq_along(probability))), sum, 0, USE.NAMES = FALSE)
  none <- rep(NA, length(rest))
  data.frame(
    link = c(link, seq_along(rest)), from_community = as.integer(c(parts[, 2], none)),
    to_community = as.integer(c(parts[, 3], none)), share = c(share, pmax(rest, 0))
  )
}

#' Split each probability by the rates between the communities that hold the two nodes
#'
#' The sampler's components need not follow crossing communities or modules, so they are not asked.
#'
#' @return A matrix of a pair's number, two communities, and their part of its probability.
#' @noRd
cover_reasons <- function(communities, pairs, probability) {
  cover <- cover_table(communities)[c("position", "community")]
  ends <- lapply(pairs[c("from", "to")], function(position) {
    merge(data.frame(link = seq_along(position), position), cover)[c("link", "community")]
  })
  terms <- merge(ends$from, ends$to, by = "link")
  rates <- communities$interactions
  network <- communities$network
  key <- function(a, b) {
    ordered <- network_kind(network) != "undirected"
    if (ordered) a * (communities$k + 1) + b else pmin(a, b) * (communities$k + 1) + pmax(a, b)
  }
  terms$rate <- rates$rate[match(key(terms[[2]], terms[[3]]), key(rates$from, rates$to))]
  terms <- terms[!is.na(terms$rate), ]
  outside <- sum(edge_sizes(network) * is.na(communities$edges$from_community))
  total <- stats::ave(terms$rate, terms$link, FUN = sum) + outside / count_pairs(network)
  cbind(terms$link, terms[[2]], terms[[3]], probability[terms$link] * terms$rate / total)
}

#' @export
print.epm_explanation <- function(x, ...) {
  shown <- utils::head(x$links$link, 10)
  writeLines(as.character(unlist(lapply(shown, describe_link, x))))
  if (nrow(x$links) > length(shown)) {
    writeLines(paste("... and", count_of(nrow(x$links) - length(shown), "more link")))
  }
  if (length(shown) == 0) writeLines("No links to explain")
  invisible(x)
}

#' @param link Integer, a row of `x$links`.
#' @param x An `epm_explanation`.
#' @return A character vector of lines.
#' @noRd
describe_link <- function(link, x) {
  own <- lapply(x, function(table) table[table$link == link, ])
  largest <- function(what, share, most) {
    if (length(what) == 0) {
      return("none")
    }
    listed <- utils::head(which(share >= 0.005 | seq_along(share) == 1), most)
    more <- if (length(listed) < length(share) && sum(share[-listed]) >= 0.005) "..."
    toString(c(sprintf("%s (%.0f%%)", what[listed], 100 * share[listed]), more))
  }
  first <- own$communities$from_community
  second <- own$communities$to_community
  directed <- !is.null(own$links$reverse)
  across <- sprintf(if (directed) "from %d to %d" else "between %d and %d", first, second)
  where <- ifelse(first == second, paste("within", first), across)
  listed <- function(title, rows) {
    shared <- own$neighbours[rows, ]
    paste(" ", format(paste0(title, ":"), width = 18), largest(shared$neighbour, shared$share, 5))
  }
  roles <- intersect(names(role_titles), own$neighbours$role)
  figure <- function(column) format(own$links[[column]], digits = 2)
  c(
    paste0(
      own$links$from, if (directed) " -> " else " -- ", own$links$to,
      ": probability ", figure("probability"),
      if (!is.null(own$links$model)) {
        paste0(" (model alone ", figure("model"), ", local scores alone ", figure("local"), ")")
      }
    ),
    paste(
      "  Communities:      ",
      largest(ifelse(is.na(first), "outside their communities", where), own$communities$share, 3)
    ),
    if (directed) {
      seen <- c("absent", "seen", "unknown")[match(own$links$reverse, c(FALSE, TRUE, NA))]
      paste("  Reverse arc:      ", seen)
    },
    if (!is.null(own[["ties"]])) describe_own_ties(own$ties, own$links$own),
    if (length(roles) == 0) listed("Shared neighbours", seq_len(nrow(own$neighbours))),
    vapply(roles, function(role) listed(role_titles[[role]], own$neighbours$role == role), ""),
    if (!is.null(own[["attributes"]])) {
      paste("  Shared attributes:", largest(own$attributes$attribute, own$attributes$share, 5))
    }
  )
}
