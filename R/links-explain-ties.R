#' The reasons for links in one layer and slice
#'
#' @param fit A view.
#' @param pairs List of `from` and `to`, integer vectors of positions.
#' @param communities A checked `epm_communities`.
#' @param links Data frame with a row for each pair.
#' @param threads Integer.
#' @return A list of the tables `links`, `communities` and `ties`.
#' @noRd
view_reasons <- function(fit, pairs, communities, links, threads) {
  parts <- view_parts(fit)
  means <- function(type) lapply(parts, pair_means, pairs$from, pairs$to, type, threads)
  rates <- means("rate")
  total <- Reduce(`+`, rates)
  reasons <- Map(parts, means("probability"), rates, f = function(part, chance, rate) {
    reasons <- community_reasons(part, pairs, communities, chance)
    reasons$share <- reasons$share * (rate / total)[reasons$link]
    reasons
  })
  reasons <- do.call(rbind, reasons)
  key <- do.call(paste, reasons[1:3])
  shares <- as.vector(rowsum(reasons$share, key, reorder = FALSE))
  reasons <- data.frame(reasons[!duplicated(key), 1:3], share = shares)
  links$own <- pmax(1 - total / pair_means(fit, pairs$from, pairs$to, "rate", threads), 0)

  whole <- fit$view$network
  rows <- merge(
    data.frame(link = links$link, pair = pair_number(whole, pairs$from, pairs$to)),
    data.frame(
      tie = seq_len(count_ties(whole)), pair = pair_number(whole, whole$ties$from, whole$ties$to)
    )
  )
  rows <- rows[order(rows$link, rows$tie), ]
  ties <- list2DF(c(list(link = rows$link), lapply(edge_columns(whole), `[`, rows$tie)))
  list(links = links, communities = reasons, ties = ties)
}

#' @param ties Data frame, one link's rows of an explanation's `ties`.
#' @param share Number.
#' @return A string.
#' @noRd
describe_own_ties <- function(ties, share) {
  where <- c(
    if (!is.null(ties[["layer"]])) paste("in", toString(unique(ties$layer), width = 30)),
    if (!is.null(ties[["time"]]) && nrow(ties) > 0) paste("last at", format(max(ties$time)))
  )
  paste("  Own edges:        ", if (nrow(ties) == 0) {
    "none"
  } else {
    paste0(
      toString(c(format_count(nrow(ties)), where)), sprintf(" (%.0f%% of the rate)", 100 * share)
    )
  })
}
