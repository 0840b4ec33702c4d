described <- function(...) suppressMessages(epm_network(...))
edges_of <- function(...) as.data.frame(described(...))
refused <- function(expr, text) expect_error(suppressMessages(expr), text, class = "epmnet_error")

ties <- data.frame(
  from = c("a", "b", "a", "c"), to = c("b", "c", "b", "d"), layer = c("x", "x", "y", "y")
)
matrices <- lapply(split(ties, ties$layer), function(part) {
  empty <- matrix(0, 4, 4, dimnames = list(letters[1:4], letters[1:4]))
  replace(empty, rbind(as.matrix(part[1:2]), as.matrix(part[2:1])), 1)
})

test_that("a plain network is described once, and fitted as if given directly", {
  arcs <- data.frame(from = c(1, 2, 3, 3), to = c(2, 3, 1, 4), n = c(2, 1, 3, 1), other = 4:1)
  network <- epm_network(arcs, directed = TRUE, family = "count", weight = "n")
  expect_equal(as.data.frame(network)$weight, arcs$n)
  expect_output(print(network), "A count, directed network of 4 nodes, 4 edges")
  fit <- function(...) epm_fit(..., iter = 4, chains = 1, seed = 1)
  names(arcs)[3] <- "weight"
  direct <- fit(arcs[1:3], directed = TRUE, family = "count")
  expect_identical(fit(epm_network(arcs[1:3], TRUE, family = "count")), direct)
  expect_identical(predict(fit(network)), predict(direct))
})

test_that("every form of layers gives the same network", {
  graphs <- lapply(split(ties[1:2], ties$layer), igraph::graph_from_data_frame, directed = FALSE)
  expect_equal(edges_of(ties[c(3, 1, 2)], layer = "layer"), ties)
  expect_equal(edges_of(igraph::graph_from_data_frame(ties, FALSE), layer = "layer"), ties)
  expect_equal(edges_of(graphs), ties)
  expect_equal(edges_of(matrices), ties)
  expect_equal(edges_of(split(ties[1:2], ties$layer)), ties)
  expect_equal(edges_of(simplify2array(matrices)), ties)
  expect_equal(edges_of(aperm(simplify2array(matrices), c(3, 1, 2))), ties)
  expect_equal(edges_of(unname(matrices), layer = c("x", "y")), ties)
  expect_equal(edges_of(matrices, time = c(1990, 2000))$time, c(1990, 1990, 2000, 2000))
  expect_equal(as.data.frame(epm_fit(matrices, iter = 2, chains = 1)$network), ties)
  expect_equal(nrow(edges_of(graphs, directed = TRUE)), 8)
  both_ways <- edges_of(igraph::graph_from_data_frame(ties, FALSE), TRUE, layer = "layer")
  expect_equal(both_ways, edges_of(graphs, directed = TRUE))
  skip_if_not_installed("network")
  statnet <- network::as.network(ties, directed = FALSE, multiple = TRUE)
  expect_equal(edges_of(statnet, layer = "layer"), ties)
})

test_that("empty layers, empty slices and nodes with no edge are kept", {
  ties[1:2] <- lapply(ties[1:2], factor, letters[1:5])
  ties$layer <- factor(ties$layer, c("y", "z", "x"))
  ties$time <- c(1, 2, 4, 4)
  network <- epm_network(ties, layer = "layer", time = "time")
  expect_equal(
    network[c("n", "layers", "times")], list(n = 5, layers = c("y", "z", "x"), times = 1:4)
  )
  fit <- epm_fit(network, iter = 10, chains = 1, seed = 1)
  expect_equal(dim(predict(fit, layer = "z", time = 3)), c(5, 5))
})

test_that("signs come from a column, from words, or from the weights", {
  edges <- data.frame(from = c(1, 2, 1, 1), to = c(2, 3, 3, 2), weight = c(2, -3, 1, -1))
  expected <- data.frame(
    from = c(1, 1, 1, 2), to = c(2, 3, 2, 3), sign = c(1, 1, -1, -1), weight = c(2, 1, 1, 3)
  )
  expected[1:2] <- lapply(expected[1:2], as.character)
  expect_equal(edges_of(edges, family = "count", sign = "weight"), expected)
  expect_equal(edges_of(edges, family = "count", sign = TRUE), expected)
  edges$kind <- c("+", "negative", "+", "-")
  expect_equal(edges_of(edges, sign = "kind"), expected[1:3])
  expect_equal(edges_of(rbind(c(0, 1, -1), c(1, 0, 0), c(-1, 0, 0)), sign = TRUE)$sign, c(1, -1))
  graph <- igraph::set_edge_attr(igraph::make_ring(4), "sign", value = c(1, -1, 1, 1))
  expect_message(as_network(graph), "negative edge.*epm_network\\(x, sign = \"sign\"\\)")
  expect_equal(edges_of(graph, sign = TRUE)$sign, c(1, 1, 1, -1))
})

test_that("times are cut into slices by the stated default, or by a width", {
  starts <- function(time, ...) {
    described(data.frame(from = 1, to = 2, time), time = "time", ...)$times
  }
  expect_equal(starts(2001:2100), 2001:2100)
  expect_equal(starts(c(1990, 1995, 2007)), c(1990, 1995, 2007))
  expect_equal(starts(seq(3.5, 200, 0.7)), seq(0, 190, 10))
  expect_equal(starts(1:100, width = 25), c(1, 26, 51, 76))
  expect_length(starts(c(0, 0.3), width = 0.1), 4)
  days <- as.Date("2024-01-10") + 0:400
  expect_equal(starts(days), seq(as.Date("2024-01-01"), by = "month", length.out = 14))
  expect_equal(starts(format(days), width = "quarter")[2], as.Date("2024-04-01"))
  expect_equal(starts(days, width = "2 weeks")[1:2], as.Date(c("2024-01-08", "2024-01-22")))
  expect_equal(starts(days, width = 100), days[100 * 0:4 + 1])
  clock <- as.POSIXct("2024-03-30 08:20", "Europe/Paris") + 600 * 0:300
  expect_equal(format(starts(clock, width = "day"), "%d %H"), c("30 00", "31 00", "01 00"))
  expect_length(starts(clock, width = as.difftime(10, units = "hours")), 6)
  network <- described(data.frame(from = 1, to = 2, days), family = "count", time = "days")
  expect_equal(network$ties$count[1:2], c(22, 29))
  expect_equal(resolve_time(network, c("2024-02-29", "2030-01-01")), c(2, 15))
  expect_equal(resolve_time(network, 3), 3)
})

test_that("a pair is missing everywhere, or only where its third column says", {
  expect_equal(edges_of(ties, layer = "layer", missing = cbind("b", "a"))$to, c("c", "d"))
  for (missing in list(cbind("b", "a", "y"), data.frame(from = "a", to = "b", layer = "y"))) {
    network <- described(ties, layer = "layer", missing = missing)
    expect_equal(as.data.frame(network), rows_of(ties, -3))
    expect_equal(is_hidden(network, c(1L, 1L), c(2L, 2L), 1:2), c(FALSE, TRUE))
  }
  matrices$y["a", "b"] <- matrices$y["b", "a"] <- NA
  expect_equal(described(matrices)$gaps, network$gaps)
  graph <- igraph::graph_from_data_frame(ties[-3, ], FALSE)
  graph$missing_pairs <- missing
  expect_equal(described(graph, layer = "layer")$gaps, network$gaps)
})

test_that("an absent node's pairs are unknown there", {
  network <- epm_network(ties, layer = "layer", absent = data.frame(node = "d", layer = "x"))
  expect_length(network_view(network, 1)$missing_from, 3)
  expect_length(network_view(network)$missing_from, 0)
  expect_equal(lapply(network_relations(network), `[[`, "absent"), list(4L, integer()))
  expect_message(epm_network(network, absent = cbind("d", "y")), "Dropped 1 edge")
})

test_that("a networkDynamic's edges are in the slices that their spells touch", {
  skip_if_not_installed("network")
  x <- readRDS(test_path("fixtures", "networkDynamic.rds"))
  network <- described(x)
  expect_equal(
    as.data.frame(network), data.frame(from = c(1, 1, 1, 2), to = c(2, 2, 2, 3), time = c(0:2, 2))
  )
  expect_equal(network$absent[c("node", "time")], data.frame(node = 3, time = 1))
  suppressMessages(expect_message(as_network(x), "spells of `x` are unused"))
  weighted <- edges_of(x, family = "count", weight = "calls", width = 2)
  expect_equal(weighted$weight[order(weighted$from)], c(4, 4, 7))
})

test_that("a multinet object keeps its layers, directions, weights and actors", {
  tables <- readRDS(test_path("fixtures", "multinet.rds"))
  graph <- multinet_graph(tables$weighted, "directed")
  network <- described(graph, directed = TRUE, family = "count", layer = "layer")
  expect_equal(network$layers, c("advice", "idle", "work"))
  expect_setequal(
    do.call(paste, as.data.frame(network)),
    c("c a advice 1", "a b work 2", "b a work 2", "b c work 5", "c b work 5")
  )
  expect_equal(network$names, c("a", "b", "c", "d"))
  expect_equal(
    network$own_columns$nodes, list(age = c(50, 30, 20, 40), role = c("boss", "clerk", "clerk", NA))
  )
  expect_message(graph <- multinet_graph(tables$crossing), "dropped 1 edge between layers")
  expect_equal(edges_of(graph, layer = "layer"), data.frame(from = "a", to = "b", layer = "x"))
})

test_that("times keep their offsets, and decimal widths their boundaries", {
  text <- c(
    "2024-01-05T10:00:00Z", "2024-01-05T12:00:00+02:00", "2024-01-05 06:30 -0330",
    "2024-01-05 11:00", "2024-01-05T09:00:00.0-01"
  )
  expect_equal(format(as_times(text, "x", "row", "Europe/Paris"), "%H:%M"), rep("11:00", 5))
  for (times in list(1:8 / 10, -3:4 / 10, 1000 + 1:8 / 10)) {
    expect_equal(edges_of(data.frame(0, 1:8, times), time = "times", width = 0.1)$time, times)
  }
})

test_that("bad input names its row", {
  with <- function(...) data.frame(ties[1:2], ...)
  refused(epm_network(with(t = "2024-01-01 2:30 PM"), time = "t"), "row 1 has the time")
  refused(epm_network(with(l = c("x", NA, "y", "y")), layer = "l"), "row 2 has no layer")
  refused(epm_network(with(t = c(1, 2, Inf, 3)), time = "t"), "row 3 has the time \"Inf\"")
  refused(epm_network(with(t = c("2024-01-01", "soon")), time = "t"), "row 2 has the time \"soon\"")
  refused(epm_network(with(s = c(1, -1, 1, 0)), sign = "s"), "row 4 has the sign 0")
  refused(
    epm_network(cbind(ties, weight = c(1, 1, -2, 1)), family = "count", layer = "layer"), "row 3"
  )
  refused(epm_network(ties, layer = "kind"), "`layer` must be the name of a column.*\"kind\"")
  refused(
    epm_network(ties, layer = "layer", missing = cbind("a", "b", "w")), "row 1 .* layer \"w\""
  )
  refused(epm_network(ties, layer = "layer", absent = cbind("q", "x")), "row 1 .* node \"q\"")
  refused(epm_network(ties, layer = "layer", width = 2), "`width` needs a `time`")
  refused(epm_network(with(t = 1:4), time = "t", width = "week"), "`width` must be a positive")
  refused(epm_network(with(t = 1:4), time = "t", width = 1e-6), "larger `width`")
  refused(epm_network(list(diag(3)[3:1, ], diag(4)[4:1, ])), "cannot be matched")
  refused(epm_network(matrices, time = 1), "each needs a time")
  refused(epm_network(list(matrices$x, factor(1))), "x\\[\\[2\\]\\]")
  refused(epm_network(ties, layers = "layer"), "Unknown argument `layers`")
})
