# Slow, dense twins of the local scores, for networks without hubs.

dense_pagerank <- function(a, from, to, restart = 0.15, least_share = 1.03e-4) {
  degree <- rowSums(a)
  received <- waiting <- as.double(seq_along(degree) == from)
  repeat {
    ready <- degree > 0 & waiting >= least_share * degree
    if (!any(ready)) break
    given <- drop(a %*% ifelse(ready, (1 - restart) * waiting / degree, 0))
    waiting <- waiting * (!ready) + given
    received <- received + given
  }
  restart * (1 - restart) * sum(a[to, ] * received / pmax(degree, 1)) / max(degree[to], 1)
}

# Both ends grow a level at a time, the cheaper first. Counts the nodes just before they meet.
dense_searched <- function(hops, degree, distance) {
  radius <- c(0, 0)
  while (sum(radius) < distance - 1) {
    cheaper <- 2 - (sum(degree[hops[1, ] == radius[1]]) < sum(degree[hops[2, ] == radius[2]]))
    radius[cheaper] <- radius[cheaper] + 1
  }
  sum(hops <= radius)
}

# `a` and `unknown` are symmetric 0/1 matrices of the edges and of the missing pairs.
dense_local_scores <- function(a, unknown, pair) {
  a[pair, pair] <- 0
  unknown[pair, pair] <- 1 - diag(2)
  absent <- 1 - a - unknown - diag(nrow(a))
  degree <- rowSums(a)
  around <- drop(a %*% degree)
  ends <- pair[order(degree[pair], around[pair], pair)]
  low <- a[ends[1], ]
  high <- a[ends[2], ]
  common <- low * high == 1
  triangles <- diag(a %*% a %*% a) / 2
  gaps <- diag(a %*% absent %*% a) / 2
  closure <- ((triangles + 0.5) / (triangles + gaps + 1))[common]
  jaccard <- function(near, other) {
    shared <- drop(a %*% other)
    (shared / (sum(other) + degree - 1 - shared))[near == 1 & shared > 0]
  }
  votes <- function(end, other, suffix) {
    shared <- replace(drop(a %*% a[end, ]), end, 0)
    inner <- (shared / (shared + drop(a %*% absent[end, ]) + 2))^3
    outer <- (shared / (shared + drop(absent %*% a[end, ]) + 2))^3
    names <- paste0(c("inner", "outer"), rep(c("_for", "_against"), each = 2), suffix)
    stats::setNames(c(crossprod(cbind(inner, outer), cbind(a[other, ], absent[other, ]))), names)
  }
  root <- sqrt(pmax(degree, 1))
  hops <- igraph::distances(igraph::graph_from_adjacency_matrix(a, "undirected"), rev(ends))
  distance <- hops[1, ends[1]]
  both <- function(name, values) stats::setNames(values, paste0(name, c("_low", "_high")))
  c(
    both("degree", degree[ends]),
    common_neighbours = sum(common), resource_allocation = sum(1 / degree[common]),
    both("neighbour_degree", around[ends] / pmax(degree[ends], 1)),
    both("denied", c(sum(low * absent[ends[2], ]), sum(high * absent[ends[1], ]))),
    unknown_allocation = sum((low * unknown[ends[2], ] + high * unknown[ends[1], ]) / (degree + 1)),
    both("triangles", triangles[ends]), both("gaps", gaps[ends]),
    closure_sum = -sum(log1p(-closure)), closure_max = max(closure, 0),
    paths = drop(low %*% a %*% high), normalised_paths = drop((low / root) %*% a %*% (high / root)),
    both("twin", c(max(jaccard(low, high), 0), max(jaccard(high, low), 0))),
    votes(ends[1], ends[2], "_low"), votes(ends[2], ends[1], "_high"),
    pagerank = dense_pagerank(a, ends[2], ends[1]),
    distance = if (is.finite(distance)) distance else 0,
    searched = if (is.finite(distance)) dense_searched(hops, degree, distance) else 0,
    separate = is.infinite(distance), both("component", rev(unname(rowSums(is.finite(hops)))))
  )
}
