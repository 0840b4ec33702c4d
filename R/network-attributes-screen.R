# Keeping columns that say nothing of the links away from the sampler. A few do no harm, but where
# their entries outnumber the edges, the affiliations bend to fit them by chance.

#' @param network An `epm_network`.
#' @return The network. If columns are set aside, its attributes gain `idle`, a logical for each.
#' @noRd
screen_attributes <- function(network) {
  attributes <- network[["attributes"]]
  if (is.null(attributes)) {
    return(network)
  }
  network$attributes$idle <- NULL
  if (length(attributes$node) <= length(network$from)) {
    return(network)
  }
  idle <- unrelated_columns(agreement_tests(network))
  if (sum(idle[attributes$column]) > length(network$from)) network$attributes$idle <- idle
  network
}

#' @param tests Data frame from `agreement_tests()`.
#' @return A logical vector, one a column: does it show no sign of following the links?
#' @noRd
unrelated_columns <- function(tests) {
  idle <- tests$p_value >= 0.05
  # Most words are too rare to pass alone, so the rest of each type is tested as a whole.
  for (group in split(which(idle), tests$type[idle])) {
    if (abs(sum(tests$excess[group])) > 3 * sqrt(sum(tests$variance[group]))) idle[group] <- FALSE
  }
  rep.int(idle, tests$width)
}

#' @param network An `epm_network`.
#' @return Its attributes as the sampler sees them: without idle entries, or `NULL` if all are idle.
#' @noRd
sampled_attributes <- function(network) {
  attributes <- network[["attributes"]]
  idle <- attributes$idle
  if (is.null(idle)) attributes else if (!all(idle)) without_idle(attributes, idle)
}

#' @param cells List of entries and unknown cells, as `attach_attributes()` describes.
#' @param idle Logical vector, one a column.
#' @noRd
without_idle <- function(cells, idle) {
  for (fields in list(c("column", "node", "count"), c("missing_column", "missing_node"))) {
    cells[fields] <- lapply(cells[fields], `[`, !idle[cells[[fields[1]]]])
  }
  cells
}
