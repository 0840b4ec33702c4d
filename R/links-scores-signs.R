#' Scores for the sign of a pair's edge
#'
#' Those of its neighbourhood pool all layers and slices, and ignore the pair itself.
#'
#' @param network An `epm_network` with signs.
#' @param cells Data frame of `from`, `to`, `layer` (0 for any) and `time`.
#' @param threads Integer.
#' @return A numeric matrix, one row a cell and one named column a score.
#' @noRd
sign_scores <- function(network, cells, threads) {
  kind <- network_kind(network)
  plain <- weighted_view(network, rep(1, nrow(network$ties)))
  plain[c("count", "attributes")] <- list(NULL)
  pairs <- cells[c("from", "to")]
  if (kind == "undirected") pairs <- busier_first(plain, pairs, threads)
  by_sign <- lapply(c(p = 1, n = -1), function(sign) {
    view <- weighted_view(network, as.double(network$ties$sign == sign))
    view$count[] <- 1
    view
  })
  around <- "^(degree|common_n|resource|normalised_paths|pagerank|from_is)"
  around <- grep(around, local_score_names(plain), value = TRUE)
  cbind(
    local_scores(plain, pairs, around, threads), signed_degrees(by_sign, pairs),
    signed_walks(by_sign, node_degrees(plain), pairs, threads), signs_elsewhere(network, cells)
  )
}

#' How often each end gives and gets each sign, and how far that departs from its partners' habits
#'
#' @param by_sign List of the networks of positive and of negative edges.
#' @param pairs List of `from` and `to`.
#' @noRd
signed_degrees <- function(by_sign, pairs) {
  directed <- network_kind(by_sign$p) == "directed"
  along <- lapply(by_sign, edge_step)
  sides <- list(sends = along, gets = lapply(along, Matrix::t))
  ends <- list(
    sends_from = c("sends", "from", "to"), gets_to = c("gets", "to", "from"),
    gets_from = c("gets", "from", "to"), sends_to = c("sends", "to", "from")
  )[seq_len(if (directed) 4 else 2)]
  columns <- lapply(ends, function(end) {
    steps <- sides[[end[1]]]
    node <- pairs[[end[2]]]
    other <- pairs[[end[3]]]
    partners <- lapply(sides[[setdiff(names(sides), end[1])]], Matrix::colSums)
    own <- lapply(steps, function(step) step[cbind(other, node)])
    sum_of <- function(sign, weights) {
      all <- Matrix::colSums(arriving(steps[[sign]], weights))
      pmax(all[node] - own[[sign]] * weights[other], 0)
    }
    # A sign says more from a partner whose other edges have the opposite one.
    surprise <- function(sign) {
      (partners[[setdiff(c("p", "n"), sign)]] + 0.5) / pmax(partners$p + partners$n, 1)
    }
    ones <- rep(1, by_sign$p$n)
    counts <- cbind(sum_of("p", ones), sum_of("n", ones))
    scores <- cbind(
      counts, (counts + 0.1) / (rowSums(counts) + 0.2), sum_of("p", surprise("p")),
      sum_of("n", surprise("n"))
    )
    measures <- rep(c("count", "weight_share", "weight_odd"), each = 2)
    `colnames<-`(scores, paste0(measures, c("_p", "_n")))
  })
  named_columns(columns)
}

named_columns <- function(parts) {
  names <- unlist(Map(paste, names(parts), lapply(parts, colnames), sep = "_"), use.names = FALSE)
  `colnames<-`(do.call(cbind, parts), names)
}

# The triads of balance and status theory, and walks through those who sign a third node alike.
signed_walks <- function(by_sign, degree, pairs, threads) {
  along <- lapply(by_sign, edge_step)
  back <- lapply(along, Matrix::t)
  steps <- switch(network_kind(by_sign$p),
    directed = c(out = along, `in` = back),
    undirected = along
  )
  two <- expand.grid(first = names(steps), last = names(steps), stringsAsFactors = FALSE)
  triads <- Map(two$first, two$last, f = function(first, last) {
    walk_sums(steps[[first]], NULL, steps[[last]], pairs, threads)
  })
  names(triads) <- sprintf("triads_%s_%s", two$first, two$last)
  three <- expand.grid(rep(list(c("p", "n")), 3), stringsAsFactors = FALSE)
  paths <- Map(three[[1]], three[[2]], three[[3]], f = function(first, middle, last) {
    walk_sums(along[[first]], damped(back[[middle]], degree), back[[last]], pairs, threads)
  })
  names(paths) <- paste0("normalised_", do.call(paste0, three))
  do.call(cbind, c(triads, paths))
}

# The pair's signs in earlier slices and other layers, and its reverse's up to now.
signs_elsewhere <- function(network, cells) {
  ties <- network$ties
  of_pair <- match_edges(network, ties$from, ties$to)
  by_pair <- order(of_pair)
  sizes <- tabulate(of_pair, length(network$from))
  count <- function(from, to, with_own) {
    pair <- match_edges(network, from, to)
    cell <- which(!is.na(pair))
    tie <- by_pair[sequence(sizes[pair[cell]], (cumsum(sizes) - sizes + 1)[pair[cell]])]
    cell <- rep(cell, sizes[pair[cell]])
    lag <- cells$time[cell] - ties$time[tie]
    own_layer <- cells$layer[cell] == 0 | cells$layer[cell] == ties$layer[tie]
    known <- lag > 0 | (lag == 0 & (with_own | !own_layer))
    of <- function(kept) tabulate(cell[known & kept], nrow(cells))
    positive <- ties$sign[tie] > 0
    cbind(
      p = of(positive), n = of(!positive), last_p = of(positive & lag == 1),
      last_n = of(!positive & lag == 1)
    )
  }
  named_columns(c(
    list(same = count(cells$from, cells$to, FALSE)),
    if (network_kind(network) == "directed") list(turned = count(cells$to, cells$from, TRUE))
  ))
}
