# A planted network that can be given more nodes and edges.

#' @param group Integer vector, one a node.
#' @param size Number of edges, of which four fifths are inside groups.
#' @param from Integer vector, the nodes that may be their first ends.
planted_edges <- function(group, size, from = seq_along(group)) {
  from <- from[sample.int(length(from), size, replace = TRUE)]
  members <- split(seq_along(group), group)
  to <- vapply(members[group[from]], function(own) own[sample.int(length(own), 1)], 0L)
  stray <- stats::runif(size) < 0.2
  to[stray] <- sample.int(length(group), sum(stray), replace = TRUE)
  data.frame(from = paste0("node", from), to = paste0("node", to))[from != to, ]
}
