# The nodes near a pair that speak for its link.

role_titles <- c(
  path = "Paths via", "return path" = "Return paths via", "common target" = "Both send to",
  "common source" = "Both receive from", "like from" = "Like the first",
  "like to" = "Like the second"
)

#' @param network An `epm_network`.
#' @param pairs List of `from` and `to`, from `resolve_pairs()`.
#' @return A data frame.
#' @noRd
neighbour_reasons <- function(network, pairs) {
  degree <- node_degrees(network)
  found <- if (network_kind(network) == "two-mode") {
    middle_nodes(network, pairs, degree)
  } else {
    shared_neighbours(network, pairs, degree)
  }
  table <- data.frame(link = found$link, neighbour = node_labels(network)[found$node])
  table$role <- found$role
  table$degree <- degree[found$node]
  table$share <- stats::ave(found$weight, found$link, FUN = function(part) part / sum(part))
  table
}

#' @param degree Integer vector, one a node.
#' @return A list of the vectors `link`, `node`, `weight` and perhaps `role`.
#' @noRd
shared_neighbours <- function(network, pairs, degree) {
  low <- ifelse(degree[pairs$from] > degree[pairs$to], pairs$to, pairs$from)
  link <- rep(seq_along(low), degree[low])
  node <- nth_neighbour(network, low[link], sequence(degree[low]))
  # Arcs both ways list a neighbour twice.
  distinct <- !duplicated(link * as.double(network$n) + node)
  link <- link[distinct]
  node <- node[distinct]
  from <- pairs$from[link]
  to <- pairs$to[link]
  arc <- function(from, to) is_observed_edge(network, from, to)
  sent <- arc(from, node)
  passed <- arc(node, to)
  holds <- cbind(sent & passed)
  directed <- network_kind(network) == "directed"
  if (directed) {
    returned <- arc(node, from)
    answered <- arc(to, node)
    holds <- cbind(holds, answered & returned, sent & answered, returned & passed)
  }
  cells <- unname(which(holds, arr.ind = TRUE))
  node <- node[cells[, 1]]
  list(
    link = link[cells[, 1]], node = node, weight = 1 / degree[node],
    role = if (directed) names(role_titles)[cells[, 2]]
  )
}

#' The same for two modes: each path of three steps counts for both of its middle nodes
#' @noRd
middle_nodes <- function(network, pairs, degree) {
  adjacency <- undirected_adjacency(network)
  partners <- function(node) adjacency@i[adjacency@p[node] + seq_len(degree[node])] + 1L
  found <- Map(pairs$from, pairs$to, f = function(from, to) {
    like_from <- setdiff(partners(to), from)
    like_to <- setdiff(partners(from), to)
    start <- rep(like_from, degree[like_from])
    end <- adjacency@i[sequence(degree[like_from], adjacency@p[like_from] + 1L)] + 1L
    joined <- end %in% like_to
    weight <- 1 / sqrt(degree[start[joined]] * as.double(degree[end[joined]]))
    middle <- c(start[joined], end[joined])
    list(node = unique(middle), weight = as.vector(rowsum(c(weight, weight), middle, FALSE)))
  })
  nodes <- lapply(found, `[[`, "node")
  node <- as.integer(unlist(nodes))
  list(
    link = rep(seq_along(found), lengths(nodes)), node = node,
    weight = as.double(unlist(lapply(found, `[[`, "weight"))),
    role = c("like from", "like to")[1 + network$type[node]]
  )
}
