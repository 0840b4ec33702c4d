#' Draw the ties of all layers, slices and signs from one stored draw
#'
#' @param fit A checked `epm_fit` with ties.
#' @param draw List, one of its draws.
#' @param seed,stream Integers.
#' @return A data frame, as a network's `ties`.
#' @noRd
draw_ties <- function(fit, draw, seed, stream) {
  network <- fit$network
  strands <- network_strands(network)
  regimes <- network[["regimes"]] %||% 1L
  seeds <- as.integer(cpp_random("uniform", 1 + nrow(strands), seed, stream) * .Machine$integer.max)
  own <- lapply(seq_len(nrow(strands)), function(s) strand_draws(list(draw), s, network)[[1]])
  parts <- lapply(seq_len(nrow(strands)), function(strand) {
    do.call(rbind, lapply(seq_len(regimes), function(regime) {
      rates <- regime_draws(list(draw), strand, regime, network)[[1]]
      # One seed for the rows, so that all regimes share what the draw leaves out.
      edges <- draw_relation(fit, rates, "count", seeds[1], 0L, seeds[1 + strand], regime)
      spread_over_slices(edges, rates$profile, seeds[1 + strand], -regime)
    }))
  })
  ties <- with_echoes(network, parts, lapply(own, `[[`, "echoes"), seeds[1])
  if (fit$family == "positive") {
    for (strand in seq_along(own)) {
      rows <- which(ties$strand == strand)
      edges <- rows_of(ties, rows)
      ties$count[rows] <- draw_weights(edges, own[[strand]], network, seeds[1 + strand], 0L)
    }
  }
  strands_as_ties(network, ties, fit$family)
}

#' @param ties Data frame, from `with_echoes()`.
#' @param family String.
#' @return A data frame, as a network's `ties`.
#' @noRd
strands_as_ties <- function(network, ties, family) {
  strands <- network_strands(network)
  data.frame(
    ties[c("from", "to")],
    layer = strands$layer[ties$strand], time = ties$time, sign = strands$sign[ties$strand],
    ties[if (family != "binary") "count"]
  )
}

#' @param edges List of `from`, `to` and `count`.
#' @param profile Numeric vector, each slice's share.
#' @return A data frame of those with their `time`.
#' @noRd
spread_over_slices <- function(edges, profile, seed, stream) {
  left <- edges$count
  rest <- rev(cumsum(rev(profile)))
  seeds <- cpp_random("uniform", length(profile), seed, stream) * .Machine$integer.max
  do.call(rbind, lapply(seq_along(profile), function(time) {
    open <- which(left > 0)
    chance <- if (rest[time] > 0) min(profile[time] / rest[time], 1) else 1
    count <- stats::qbinom(cpp_random("uniform", length(open), seeds[time]), left[open], chance)
    left[open] <<- left[open] - count
    kept <- open[count > 0]
    data.frame(
      from = edges$from[kept], to = edges$to[kept], time = rep(time, length(kept)),
      count = count[count > 0]
    )
  }))
}

#' Add what pairs draw from their own past and from earlier strands, one slice after another
#'
#' @param parts List with a data frame for each strand, from `spread_over_slices()`.
#' @param echoes List of each strand's rates of echoes.
#' @return A data frame of `from`, `to`, `strand`, `time` and `count`.
#' @noRd
with_echoes <- function(network, parts, echoes, seed) {
  all <- do.call(rbind, parts)
  pairs <- group_pairs(network, c(all$from, all$to), c(all$to, all$from))[c("from", "to")]
  number <- function(from, to) pair_number(network, from, to)
  reverse <- match(number(pairs$to, pairs$from), number(pairs$from, pairs$to))
  past <- past_sources(network)
  layers <- network_strands(network)$layer
  size <- length(reverse)
  parts <- lapply(parts, function(part) {
    part$pair <- match(number(part$from, part$to), number(pairs$from, pairs$to))
    split(part, factor(part$time, seq_len(count_slices(network))))
  })
  running <- rep(list(matrix(0, size, nrow(past))), length(parts))
  found <- list()
  for (time in seq_len(count_slices(network))) {
    now <- list()
    for (strand in seq_along(parts)) {
      recent <- echoes[[strand]][seq_len(nrow(past))] / total_weight(past$decay, max(time, 2))
      rate <- as.vector(running[[strand]] %*% recent)
      for (s in seq_along(now)) rate[now[[s]]] <- rate[now[[s]]] + echoes[[strand]][nrow(past) + s]
      open <- which(rate > 0)
      stream <- -length(found) - 1L
      part <- parts[[strand]][[time]]
      pair <- c(open, part$pair)
      units <- c(
        stats::qpois(cpp_random("uniform", length(open), seed, stream), rate[open]), part$count
      )
      there <- function(node) !is_absent(network, node[pair], layers[strand], time)
      kept <- units > 0 & there(pairs$from) & there(pairs$to)
      count <- as.vector(rowsum(units[kept], pair[kept]))
      now[[strand]] <- tied <- sort(unique(pair[kept]))
      found[[length(found) + 1]] <- data.frame(
        from = pairs$from[tied], to = pairs$to[tied], strand = rep(strand, length(tied)),
        time = rep(time, length(tied)), count = count
      )
      running[[strand]] <- running[[strand]] * rep(past$decay, each = size)
      for (source in seq_len(nrow(past))) {
        at <- if (past$reverse[source]) reverse[tied] else tied
        running[[strand]][at, source] <- running[[strand]][at, source] + 1
      }
    }
  }
  do.call(rbind, found)
}
