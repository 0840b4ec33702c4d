#' The nodes that bridge communities, best first
#'
#' Each edge of a node leads into the community at its far end. `participation` is the chance that
#' two of them lead into different ones. It is as high for two edges as for two hundred, so the
#' `score` multiplies it by the node's edges.
#'
#' @param x A checked `epm_communities`.
#' @return A data frame.
#' @noRd
broker_table <- function(x) {
  network <- x$network
  node <- c(network$from, network$to)
  far <- c(x$edges$to_community, x$edges$from_community)
  held <- !is.na(far)
  ties <- Matrix::mat2triplet(Matrix::sparseMatrix(
    node[held], far[held],
    x = rep(edge_sizes(network), 2)[held], dims = c(network$n, x$k)
  ))
  total <- sum_by(ties$x, ties$i, network$n)
  participation <- 1 - sum_by(ties$x^2, ties$i, network$n) / total^2
  reached <- tabulate(ties$i, network$n)
  away <- ties$j != x$membership[ties$i]
  table <- data.frame(
    node = node_labels(network), community = match(x$membership, seq_len(x$k)),
    degree = node_degrees(network), outside = sum_by(ties$x[away], ties$i[away], network$n) / total,
    partner = ties$j[away][largest_of(ties$i[away], ties$x[away], network$n)], reached = reached,
    participation = participation, score = total * participation, position = seq_len(network$n)
  )
  brokers <- which(reached > 1)
  brokers <- brokers[order(-table$score[brokers])]
  with_node_labels(`rownames<-`(table[brokers, ], NULL), x, brokers)
}
