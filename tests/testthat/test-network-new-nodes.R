test_that("a new node's pairs are all missing, in each kind of network", {
  for (kind in c("undirected", ordered_kinds)) {
    read <- function(missing) {
      as_network(
        kind_graph(kind),
        missing = missing, directed = kind == "directed", bipartite = kind == "two-mode"
      )
    }
    pairs <- as.data.frame(possible_pairs(read(NULL)))
    pairs <- pairs[pairs$from %in% c(3, 8) | pairs$to %in% c(3, 8), ]
    network <- read(epm_new_nodes(c(8, 3, 8), pairs = cbind(1, 2)))
    expect_identical(network, read(rbind(pairs, 1:2)))
    expect_identical(which(is_new_node(network)), c(3L, 8L))
    expect_equal(missing_share(network), 1 / (count_pairs(network) - nrow(pairs)))
    expect_identical(read(epm_new_nodes(integer())), read(NULL))
  }
})

test_that("unknown new nodes, and too many, are refused", {
  expect_refused(as_network(karate(), missing = epm_new_nodes("Zed")), "unknown node \"Zed\"")
  expect_refused(epm_new_nodes(1, pairs = 1:3), "`pairs`")
  expect_refused(as_network(igraph::make_ring(5e4), missing = epm_new_nodes(1:3e4)), "epm_place")
})
