predictive_format <- 1L

#' Compare a network with networks drawn from its fit
#'
#' A posterior predictive check of degrees, triangles and distances. Where the observed network
#' falls outside the range of the drawn ones, the model misses that feature of it.
#'
#' Pairs that were `missing` are removed from the drawn networks too. On a large network, distances
#' are measured from a random sample of nodes, the same in every network.
#'
#' * A directed network has its out- and in-degrees apart, its `reciprocity` (the share of arcs
#'   whose reverse is there), and distances along the arcs. Triangles ignore direction.
#' * Two modes have their degrees apart. In place of triangles they have the mean number of
#'   four-cycles through a node, and the `closure`, the share of paths of three steps that an edge
#'   closes. Both are measured from the same nodes as distances.
#' * Counts add their total and maximum, and positive weights also their median and the standard
#'   deviation of their logarithms.
#' * Layers, time and signs are flattened for all of those. They add the number of `ties`; the
#'   `overlap`, the share of ties that another layer has too; the `persistence`, the share that the
#'   next slice has too; the `negative` share; and the `balance`, the share of triangles with an
#'   even number of negative edges.
#'
#' @param fit An [epm_fit()].
#' @param nsim Whole number of networks to draw. `NULL` is 100, falling to 10 as the network grows.
#' @param level Number between 0 and 1, the chance that one more drawn network falls within each
#'   interval. A level of 0.95 needs 39 networks. With fewer the intervals are widened by a normal
#'   approximation, and a message says so.
#' @param seed Whole number, which leaves R's generator alone, or `NULL` to take one from it.
#' @param progress Logical: show a progress bar once the check has run for a while?
#' @return A list of class `epm_check`, with `print()` and `plot()` methods:
#'   * `statistics`, a data frame with a row for each `statistic`: its `observed` value; its `mean`,
#'     `lower` and `upper` in the drawn networks; and `p_value`, the share of them in which it is
#'     larger, counting ties as half. Values near 0 or 1 show a misfit.
#'   * `distributions`, a data frame with the same `observed`, `mean`, `lower` and `upper` for the
#'     share of nodes or pairs whose `statistic` (a degree, `"triangles"` or `"distance"`) lies
#'     between `from` and `to`. Pairs with no path have distance `Inf`.
#'   * `nsim`, `level`, `seed`, `nodes`, and `sources`, the number of nodes measured from.
#' @seealso [simulate.epm_fit()] for checks of your own.
#' @examples
#' fit <- epm_fit(igraph::make_graph("Zachary"), seed = 1)
#' epm_check(fit, nsim = 40, seed = 1)
#' @export
epm_check <- function(fit, nsim = NULL, level = 0.95, seed = NULL, progress = interactive()) {
  fit <- check_fit(fit)
  check_query_memory(fit, "check")
  network <- fit$network
  size <- network_size(network)
  nsim <- check_whole(nsim, "nsim", 2, max_draws, null = TRUE) %||% clamp(2e6 / size, 10, 100)
  level <- check_number(level, "level", 0, 1)
  report <- progress_reporter("Drawing networks", nsim, check_flag(progress, "progress"))
  seed <- resolve_seed(seed)
  inform_if_too_few(nsim, level, "drawn network", "Raise `nsim`")
  shuffled <- order(cpp_random("uniform", network$n, seed, stream = -1L))
  sources <- utils::head(shuffled, max(5e5 %/% size, 16))

  observed <- measure_network(network, sources, fit$family)
  done <- 0
  edges <- c("from", "to", "count")
  drawn <- map_replicates(fit, nsim, seed, function(replicate) {
    report(done <<- done + 1)
    seen <- if (has_ties(replicate)) {
      without_hidden_ties(replicate)
    } else {
      kept <- !is_missing_pair(network, replicate$from, replicate$to)
      replace(replicate, edges, lapply(replicate[edges], `[`, kept))
    }
    measure_network(seen, sources, fit$family)
  })
  compare <- function(part) {
    values <- observed[[part]]
    is_share <- TRUE
    if (part == "totals") is_share <- names(values) %in% share_statistics
    compare_with_drawn(values, vapply(drawn, `[[`, values, part), level, is_share)
  }
  distributions <- lapply(setdiff(names(observed), "totals"), function(name) {
    bins <- data.frame(statistic = name, bin_ranges(name), compare(name)[1:4])
    in_use <- bins$observed > 0 | bins$upper > 0
    # Empty bins between used ones stay, so that the axis has no gaps.
    bounded <- in_use & is.finite(bins$from)
    bins[in_use | (cumsum(bounded) > 0 & rev(cumsum(rev(bounded))) > 0), ]
  })
  structure(
    list(
      statistics = data.frame(statistic = names(observed$totals), compare("totals")),
      distributions = data.frame(do.call(rbind, distributions), row.names = NULL),
      nsim = nsim, level = level, seed = seed, nodes = network$n, sources = length(sources),
      format = predictive_format
    ),
    class = "epm_check"
  )
}

bin_ranges <- function(name) {
  from <- check_bins[[name]]
  data.frame(from = from, to = c(from[-1] - 1, Inf))
}

#' @param observed Numeric vector.
#' @param drawn Numeric matrix with a row for each of those, `NaN` where it is undefined.
#' @param level Number.
#' @param is_share Logical vector: is the statistic at most 1?
#' @return A data frame.
#' @noRd
compare_with_drawn <- function(observed, drawn, level, is_share) {
  bounds <- apply(drawn, 1, function(values) {
    values <- values[!is.na(values)]
    if (length(values) == 0) c(NA_real_, NA_real_) else row_intervals(t(values), level)
  })
  is_share <- rep_len(is_share, nrow(drawn))
  bounds[2, is_share] <- pmin(bounds[2, is_share], 1)
  data.frame(
    observed = observed, mean = rowMeans(drawn, na.rm = TRUE), lower = bounds[1, ],
    upper = bounds[2, ], p_value = rowMeans((1 + sign(drawn - observed)) / 2, na.rm = TRUE),
    row.names = NULL
  )
}

#' @param x Any object.
#' @return An `epm_check`.
#' @noRd
check_predictive <- function(x) {
  check_format(x, "x", "epm_check", predictive_format)
  has_columns <- function(table, more) {
    numbers <- c("observed", "mean", "lower", "upper", more)
    is.data.frame(table) && all(c("statistic", numbers) %in% names(table)) &&
      all(vapply(table[numbers], is.numeric, NA))
  }
  valid <- all(
    vapply(x[c("nsim", "level", "nodes", "sources")], is_number, NA),
    has_columns(x[["statistics"]], "p_value"), has_columns(x[["distributions"]], c("from", "to"))
  )
  require_intact(valid, "statistics", "x")
  x
}

#' @export
print.epm_check <- function(x, ...) {
  statistics <- check_predictive(x)$statistics
  figures <- function(values) vapply(values, format, "", digits = 3, big.mark = ",", scientific = 5)
  outside <- statistics$observed < statistics$lower | statistics$observed > statistics$upper
  shown <- data.frame(
    lapply(statistics[c("observed", "mean", "lower", "upper")], figures),
    ifelse(outside %in% TRUE, "*", ""),
    row.names = gsub("_", " ", statistics$statistic)
  )
  names(shown) <- c("observed", "drawn", paste0(50 * (1 + c(-1, 1) * x$level), "%"), "")
  writeLines(paste("The network against", format_count(x$nsim), "drawn from its fit"))
  print(shown)
  if (any(outside, na.rm = TRUE)) writeLines("* The observed value is outside the interval.")
  writeLines(as.character(check_notes(x)))
  invisible(x)
}

check_notes <- function(x) {
  c(
    too_few_note(x$nsim, x$level, "drawn network"),
    if (x$sources < x$nodes) {
      cycles <- if ("closure" %in% x$statistics$statistic) " and four-cycles"
      paste0("Distances", cycles, " are from ", count_of(x$sources, "random node"), ".")
    }
  )
}
