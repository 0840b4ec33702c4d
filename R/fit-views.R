# A fit as one layer and one slice see it. A view is a fit whose `network` is the plain network
# there, and whose `view` holds the whole `network`, the `layer` (NULL for any) and the `time`.

#' @param fit A checked `epm_fit`.
#' @param layer,time The user's, each one value or `NULL`.
#' @return A view, or the fit if its network is plain.
#' @noRd
view_of <- function(fit, layer = NULL, time = NULL) {
  asked <- resolve_view(fit$network, layer, time)
  fit_view(fit, asked$layer, asked$time)
}

#' @param future Logical: may `time` be past the last slice?
#' @return A list of the positions `layer` and `time`, or `NULL` for each.
#' @noRd
resolve_view <- function(network, layer, time, future = TRUE) {
  if (!is.null(layer) && length(layer) != 1) abort_argument("layer", "one layer, or NULL", layer)
  if (!is.null(time) && length(time) != 1) abort_argument("time", "one time, or NULL", time)
  list(layer = resolve_layer(network, layer), time = resolve_time(network, time, future = future))
}

#' @param layer,time Integers, or `NULL` for any layer and for the slice after the last.
#' @noRd
fit_view <- function(fit, layer = NULL, time = NULL) {
  network <- fit[["view"]]$network %||% fit$network
  if (!has_ties(network)) {
    return(fit)
  }
  time <- time %||% default_slice(network)
  fit$view <- list(network = network, layer = layer, time = time)
  fit$network <- network_view(network, layer, time, with_absent = FALSE)
  fit
}

default_slice <- function(network) length(network[["times"]]) + 1L

whole_fit <- function(fit) {
  fit$network <- fit[["view"]]$network %||% fit$network
  fit$view <- NULL
  fit
}

is_view <- function(fit) !is.null(fit[["view"]])

view_strands <- function(view) {
  which(
    network_strands(view$network)$layer %in% (view$layer %||% seq_len(count_layers(view$network)))
  )
}

#' @param draws List of stored draws.
#' @param strand Integer.
#' @return A list: what each draw holds of that strand.
#' @noRd
strand_draws <- function(draws, strand, network) {
  regimes <- network[["regimes"]] %||% 1L
  sources <- nrow(past_sources(network)) + strand - 1
  lapply(draws, function(draw) {
    own <- if (is.list(draw[["strands"]]) && length(draw$strands) >= strand) draw$strands[[strand]]
    require_intact(
      is.list(own) && length(own[["regimes"]]) == regimes && are_rates(own[["echoes"]], sources),
      "strands"
    )
    own
  })
}

are_rates <- function(x, size) is.numeric(x) && length(x) == size && isTRUE(all(x >= 0 & x < Inf))

#' One regime of one strand, as the draws of a plain network
#'
#' @param regime Integer.
#' @return A list of draws, each of which also has the regime's `profile`.
#' @noRd
regime_draws <- function(draws, strand, regime, network) {
  Map(draws, strand_draws(draws, strand, network), f = function(draw, own) {
    rates <- own$regimes[[regime]]
    require_intact(
      is.list(rates) && are_rates(rates[["profile"]], count_slices(network)) &&
        are_rates(rates[["send"]], network$n),
      "regimes"
    )
    draw[c("strands", "attributes")] <- NULL
    draw[c("interactions", "profile")] <- rates[c("interactions", "profile")]
    if (!is.null(draw[["send"]])) {
      return(replace(draw, c("send", "receive"), rates[c("send", "receive")]))
    }
    # A draw of unordered pairs has no scales, so they go into its rows.
    rows <- draw$affiliations
    draw$affiliations$weight <- pmin(
      pmax(rows$weight * rep.int(rates$send, rows$size), 1e-30), 1e30
    )
    draw$residual_shape <- draw$residual_shape * rates$send
    draw
  })
}

#' @param draws List, from `regime_draws()`.
#' @return A matrix of the regime's share of each slice, with a column for each draw. A last row is
#'   the forecast, in which each slice counts half as much as the one after it.
#' @noRd
regime_shares <- function(draws) {
  shares <- matrix(unlist(lapply(draws, `[[`, "profile")), ncol = length(draws))
  weights <- 0.5^(nrow(shares) - seq_len(nrow(shares)))
  rbind(shares, colSums(shares * weights) / sum(weights))
}

#' @param fit A view of one slice.
#' @return A list of plain fits, one for each regime, whose rates add up to the view's but for its
#'   echoes.
#' @noRd
view_parts <- function(fit) {
  view <- fit$view
  all <- fit_draws(fit)
  fit$view <- NULL
  regimes <- seq_len(view$network[["regimes"]] %||% 1L)
  Map(rep(view_strands(view), each = length(regimes)), regimes, f = function(strand, regime) {
    draws <- regime_draws(all, strand, regime, view$network)
    draws <- Map(draws, regime_shares(draws)[view$time, ], f = function(draw, share) {
      draw$interactions$rate <- draw$interactions$rate * share
      draw
    })
    replace(fit, "chains", list(list(list(draws = draws))))
  })
}

#' @param fit A checked `epm_fit`, or a view.
#' @return An integer vector of the nodes that are absent from all of the view.
#' @noRd
absent_from <- function(fit) {
  view <- fit[["view"]]
  if (is_view(fit)) unknown_in(view$network, view$layer, view$time)$absent else integer()
}

#' @param own List, from `strand_draws()`.
#' @return A matrix with a row for each source of echoes and a column for each draw.
#' @noRd
echo_rates <- function(own) matrix(unlist(lapply(own, `[[`, "echoes")), ncol = length(own))

#' The rates of some cells in one strand
#'
#' @param context List of the `fit`, its `draws`, its whole `network` and that one's `index`, the
#'   `strands` that are being asked about, `threads`, and whether to `redraw` what draws leave out.
#' @param cells Data frame of `from`, `to` and `time`.
#' @return A matrix, one row a cell and one column a draw.
#' @noRd
strand_rates <- function(context, strand, cells) {
  network <- context$network
  terms <- echo_terms(network, context$index, strand, cells$from, cells$to, cells$time)
  echoes <- echo_rates(strand_draws(context$draws, strand, network))
  # What is being asked about is not taken as known.
  known <- !terms$source %in% (nrow(past_sources(network)) + context$strands)
  sizes <- Matrix::sparseMatrix(
    terms$cell[known], terms$source[known],
    x = terms$size[known], dims = c(nrow(cells), nrow(echoes))
  )
  total <- as.matrix(sizes %*% echoes)
  for (regime in seq_len(network[["regimes"]] %||% 1L)) {
    draws <- regime_draws(context$draws, strand, regime, network)
    rates <- native(if (context$redraw) {
      cpp_redrawn_rates(draws, network$n, cells$from, cells$to, context$fit$seed, context$threads)
    } else {
      cpp_predict(draws, network$n, cells$from, cells$to, "draws", context$threads)
    })
    total <- total + rates * regime_shares(draws)[cells$time, , drop = FALSE]
  }
  pmax(total, 1e-300)
}

#' What later strands say of a tie in this one, by Bayes' rule
#'
#' @inheritParams strand_rates
#' @return A matrix of log likelihood ratios, or 0.
#' @noRd
later_evidence <- function(context, strand, cells) {
  network <- context$network
  layers <- network_strands(network)$layer
  seen <- ties_in_cells(
    network, context$index, match_edges(network, cells$from, cells$to), cells$time
  )
  evidence <- 0
  for (later in setdiff(which(seq_along(layers) > strand), context$strands)) {
    echoes <- echo_rates(strand_draws(context$draws, later, network))
    echo <- echoes[nrow(past_sources(network)) + strand, ]
    observed <- cells$time <= count_slices(network) &
      !is_hidden(network, cells$from, cells$to, layers[later], cells$time)
    ratio <- outer(observed, -echo)
    tied <- seen$cell[seen$strand == later]
    if (length(tied) > 0) {
      rates <- strand_rates(context, later, rows_of(cells, tied))
      ratio[tied, ] <- log(expm1(-rates - rep(echo, each = length(tied))) / expm1(-rates))
    }
    evidence <- evidence + ratio
  }
  evidence
}

#' @param type String: `"probability"`, `"rate"`, `"weight"` or `"sign"`.
#' @return A list of matrices, one row a cell and one column a draw: the `value`, and for `"sign"`
#'   the `total` that it is a share of.
#' @noRd
cell_values <- function(context, cells, type) {
  parts <- lapply(context$strands, function(strand) {
    rates <- strand_rates(context, strand, cells)
    prior <- -expm1(-rates)
    chance <- stats::plogis(log(prior) + rates + later_evidence(context, strand, cells))
    if (type %in% c("probability", "sign")) {
      return(chance)
    }
    if (type == "weight" && context$fit$family == "positive") {
      curves <- weight_curves(strand_draws(context$draws, strand, context$network), context$network)
      rates[] <- native(cpp_apply_curves(rates, curves$values, curves$start, curves$step))
      rates[] <- with_node_effects(rates, context$network, cells$from, cells$to)
    }
    rates * chance / prior
  })
  in_any <- function(chances) Reduce(function(a, b) a + b - a * b, chances)
  if (type != "sign") {
    return(list(value = if (type == "probability") in_any(parts) else Reduce(`+`, parts)))
  }
  positive <- network_strands(context$network)$sign[context$strands] > 0
  list(value = in_any(parts[positive]), total = in_any(parts[positive]) + in_any(parts[!positive]))
}

view_context <- function(fit, threads, redraw = FALSE) {
  network <- fit$view$network
  list(
    fit = fit, draws = fit_draws(fit), network = network, index = index_ties(network),
    strands = view_strands(fit$view), threads = threads, redraw = redraw
  )
}

view_cells <- function(fit, from, to) {
  data.frame(from, to, time = rep_len(fit$view$time, length(from)))
}

#' @param fit A view, whose `time` may be one for each pair.
#' @param from,to Integer vectors of positions.
#' @param threads Integer.
#' @param redraw Logical: draw what a stored draw leaves out, in place of taking its mean?
#' @return `view_draws()` gives a matrix, one row a pair and one column a draw. `view_means()` gives
#'   the posterior means.
#' @noRd
view_draws <- function(fit, from, to, type, threads, redraw = FALSE) {
  values <- cell_values(view_context(fit, threads, redraw), view_cells(fit, from, to), type)
  values$value / (values$total %||% 1)
}

view_means <- function(fit, from, to, type, threads) {
  context <- view_context(fit, threads)
  cells <- view_cells(fit, from, to)
  size <- max(2^22 %/% (length(context$draws) * length(context$strands)), 1)
  means <- lapply(split(seq_along(from), (seq_along(from) - 1) %/% size), function(rows) {
    values <- cell_values(context, rows_of(cells, rows), type)
    rowMeans(values$value) / if (type == "sign") rowMeans(values$total) else 1
  })
  pmax(as.double(unlist(means, use.names = FALSE)), .Machine$double.xmin)
}

#' Score pairs that each have a layer and a slice of their own
#'
#' @param fit A checked `epm_fit` with ties.
#' @param layer,time Integer vectors, recycled, or `NULL` as in `fit_view()`.
#' @param size Number of pairs.
#' @param score Function of a view and an integer vector of pairs, which returns a vector or a data
#'   frame for those.
#' @noRd
across_views <- function(fit, layer, time, size, score) {
  time <- rep_len(time %||% default_slice(fit$network), size)
  groups <- split(seq_len(size), rep_len(layer %||% 0L, size)) %0% list("0" = integer())
  parts <- Map(groups, as.integer(names(groups)), f = function(rows, layer) {
    fit$view <- list(network = fit$network, layer = if (layer > 0) layer, time = time[rows])
    score(fit, rows)
  })
  back <- order(unlist(groups, use.names = FALSE))
  parts <- unname(parts)
  if (is.data.frame(parts[[1]])) rows_of(do.call(rbind, parts), back) else unlist(parts)[back]
}

#' The layers and slices that a user asked about
#'
#' @param network An `epm_network`.
#' @param pairs The user's pairs, whose columns `layer` and `time` stand in for those arguments.
#' @param layer,time The user's.
#' @param size Number of pairs.
#' @return A list of `layer` and `time`, each of one position, one for each pair, or `NULL`.
#' @noRd
asked_places <- function(network, pairs, layer, time, size) {
  asked <- list(layer = layer, time = time)
  for (arg in names(asked)) {
    if (!is.null(asked[[arg]]) && !length(asked[[arg]]) %in% c(1, size)) {
      abort_argument(arg, "one value, one for each pair, or NULL", asked[[arg]])
    }
  }
  columns <- if (is.data.frame(pairs)) pairs
  list(
    layer = resolve_layer(network, layer) %||%
      if (!is.null(network[["layers"]])) resolve_layer(network, columns[["layer"]], "pairs", "row"),
    time = resolve_time(network, time) %||%
      if (!is.null(network[["times"]])) resolve_time(network, columns[["time"]], "pairs", "row")
  )
}
