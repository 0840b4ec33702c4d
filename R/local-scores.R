#' Scores of pairs from the observed edges near them
#'
#' docs/prediction.md defines the scores and gives their costs. None depends on the pair's own
#' state, or on the order of its two nodes.
#'
#' @param network An `epm_network`.
#' @param pairs List of `from` and `to`, integer vectors of positions.
#' @param columns Character vector of scores; only the work that they need is done.
#' @param threads Integer.
#' @return A numeric matrix, one row a pair and one named column a score.
#' @noRd
local_scores <- function(network, pairs, columns = cpp_local_score_names(),
                         threads = resolve_threads()) {
  places <- match(columns, cpp_local_score_names())
  stopifnot(!anyNA(places))
  scores <- native(cpp_local_scores(network, pairs$from, pairs$to, places, threads))
  colnames(scores) <- columns
  scores
}
