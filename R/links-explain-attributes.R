#' The attributes that both nodes of a pair hold, each with a share that grows with its rarity
#'
#' @param network An `epm_network` with attributes.
#' @param pairs List of `from` and `to`, integer vectors of positions.
#' @return A data frame.
#' @noRd
attribute_reasons <- function(network, pairs) {
  held <- network$attributes
  sizes <- tabulate(held$node, network$n)
  starts <- cumsum(sizes) - sizes + 1L
  ends <- lapply(pairs[c("from", "to")], function(node) {
    link <- rep(seq_along(node), sizes[node])
    column <- held$column[sequence(sizes[node], starts[node])]
    list(link = link, column = column, key = link * as.double(held$size) + column)
  })
  shared <- lapply(ends$from, `[`, ends$from$key %in% ends$to$key)
  holders <- tabulate(held$column, held$size)[shared$column]
  rarity <- log((network$n + 1) / holders)
  data.frame(
    link = shared$link, attribute = held$labels[shared$column], nodes = holders,
    share = stats::ave(rarity, shared$link, FUN = function(part) part / sum(part))
  )
}
