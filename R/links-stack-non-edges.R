#' Draw observed non-edges with replacement
#'
#' Few random pairs are near each other, and the near ones are the hard ones. So `size` draws are
#' uniform, and `size` more follow a short path. A directed network adds some reversed arcs,
#' and layers or time add pairs that have a tie elsewhere.
#'
#' @param network An `epm_network`, the truth.
#' @param train An `epm_network`: the same, or a hold-out of it.
#' @param size Whole number.
#' @return A list of `from` and `to`, and of `base` and `slope`: on average, a non-edge is drawn
#'   `base` times plus `slope` times the local scores in `train` that `slope` is named after.
#' @noRd
sample_non_edges <- function(network, train, size, seed) {
  # Each of many small layers and slices would otherwise cost as much as a large one.
  if (!is.null(train[["context"]]) && count_pairs(network) <= size) {
    all <- all_non_edges(network)
    all <- lapply(all, `[`, !is_missing_pair(network, all$from, all$to))
    return(c(all, list(base = 1, slope = numeric())))
  }
  uniform <- function(stream) cpp_random("uniform", size, seed, stream)
  kind <- network_kind(network)
  sources <- list(
    if (kind == "two-mode") three_step_pairs(train, uniform) else two_step_pairs(train, uniform),
    if (kind == "directed" && length(train$from) > 0) {
      reversed_arcs(train, utils::head(uniform(9), size / 2))
    },
    if (!is.null(train[["context"]])) pairs_elsewhere(train$context, uniform(13))
  )
  gather <- function(name) unlist(lapply(sources, `[[`, name))
  random <- random_pairs(network, uniform)
  from <- c(random$from, gather("from"))
  to <- c(random$to, gather("to"))
  taken <- is_observed_edge(network, from, to) | is_missing_pair(network, from, to)
  list(
    from = from[!taken], to = to[!taken], base = size / count_pairs(network),
    slope = gather("slope")
  )
}

# In what follows, `uniform(stream)` gives as many uniform numbers as there are draws to make.

one_of <- function(count, uniform) as.integer(ceiling(count * uniform))

two_of <- function(count, uniform, stream) {
  first <- one_of(count, uniform(stream))
  second <- one_of(count - 1, uniform(stream + 1))
  list(from = first, to = second + (second >= first))
}

random_pairs <- function(network, uniform) {
  if (network_kind(network) != "two-mode") {
    return(two_of(network$n, uniform, 4))
  }
  pick <- function(nodes, stream) nodes[one_of(length(nodes), uniform(stream))]
  list(from = pick(which(!network$type), 4), to = pick(which(network$type), 5))
}

# Two neighbours of one node.
two_step_pairs <- function(train, uniform) {
  plain <- skeleton(train)
  degree <- node_degrees(plain)
  weights <- pmax(degree - 1, 0)
  if (sum(weights) == 0) {
    return(list(slope = c(resource_allocation = 0)))
  }
  middle <- findInterval(sum(weights) * uniform(6), cumsum(weights), left.open = TRUE) + 1L
  pairs <- lapply(two_of(degree[middle], uniform, 7), nth_neighbour, network = plain, node = middle)
  orders <- if (network_kind(train) == "directed") 1 else 2
  c(pairs, list(slope = c(resource_allocation = orders * length(middle) / sum(weights))))
}

# A neighbour of each end of one edge.
three_step_pairs <- function(train, uniform) {
  degree <- node_degrees(train)
  open <- which(pmax(degree[train$from], degree[train$to]) <= hub_degree)
  if (length(open) == 0) {
    return(list(slope = c(path_allocation = 0)))
  }
  edge <- open[one_of(length(open), uniform(6))]
  beyond <- function(node, stream) nth_neighbour(train, node, one_of(degree[node], uniform(stream)))
  list(
    from = beyond(train$to[edge], 7), to = beyond(train$from[edge], 8),
    slope = c(path_allocation = length(edge) / length(open))
  )
}

reversed_arcs <- function(train, draws) {
  arc <- one_of(length(train$from), draws)
  list(
    from = train$to[arc], to = train$from[arc],
    slope = c(reverse = length(arc) / length(train$from))
  )
}
