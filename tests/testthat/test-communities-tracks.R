# The chance of each node's community in each slice, by listing every set of tracks. The mixing and
# the switching are integrated out. It shares no code with src/query/tracks.
exact_tracks <- function(ties, home, joined, others = nrow(joined) - 1) {
  slices <- ncol(joined)
  own <- lapply(seq_along(home), function(node) {
    met <- c(node, ties$to[ties$from == node], ties$from[ties$to == node])
    tracks <- as.matrix(expand.grid(rep(list(unique(home[met])), slices)))
    tracks[rowSums(tracks == home[node]) > 0, , drop = FALSE]
  })
  picks <- expand.grid(lapply(own, function(tracks) seq_len(nrow(tracks))))
  groups <- lapply(seq_len(slices), function(t) mapply(function(x, at) x[at, t], own, picks))
  communities <- lapply(seq_len(slices), function(t) array(joined[groups[[t]], t], dim(picks)))
  likelihood <- function(label, edges) {
    from <- label[edges$from]
    to <- label[edges$to]
    lift <- (from == to) * 2 * length(to) / tabulate(c(from, to), max(label))[from]
    mixing <- (1:200 - 0.5) / 200
    mean(exp(rowSums(log(mixing + outer(1 - mixing, lift)))))
  }
  weight <- 1
  for (t in seq_len(slices)) {
    code <- c(communities[[t]] %*% 10^seq_along(home))
    distinct <- communities[[t]][!duplicated(code), ]
    chances <- apply(distinct, 1, likelihood, ties[ties$time == t, ])
    weight <- weight * chances[match(code, unique(code))]
    if (t == 1) next
    moves <- rowSums(groups[[t]] != groups[[t - 1]])
    weight <- weight * beta(0.5 + moves, 10 * slices + length(home) - moves) / others^moves
  }
  sapply(communities, apply, 2, function(label) max(tapply(weight, label, sum)) / sum(weight))
}

test_that("the tracker draws from its exact posterior, which a wrong chance of moving does not", {
  # Node 1 starts with node 2 and ends with node 3. Groups 2 and 3 are one in the second slice.
  ties <- data.frame(
    from = c(1L, 3L, 4L, 1L, 2L, 4L, 1L, 2L, 4L), to = c(2L, 4L, 5L, 2L, 3L, 5L, 3L, 4L, 5L),
    time = rep(1:3, each = 3)
  )
  ties <- ties[rep(1:9, c(2, 1, 2, 1, 1, 1, 2, 1, 2)), ]
  home <- c(1L, 1L, 2L, 3L, 3L)
  joined <- cbind(1:3, c(1L, 2L, 2L), 1:3)
  drawn <- cpp_follow_nodes(ties, home, joined, 200000L, 0, 1L)$probability
  exact <- exact_tracks(ties, home, joined)
  expect_lt(min(exact), 0.9)
  expect_lt(max(abs(drawn - exact)), 0.02)
  expect_gt(max(abs(drawn - exact_tracks(ties, home, joined, others = 3))), 0.02)
})
