# The model alone on layers, time and signs, beside the same model without them: docs/layers.md.
# Rscript bench/layers.R FOLDER [layers] [time] [signs] [cost]
library(epmnet)
arguments <- commandArgs(TRUE)
parts <- if (length(arguments) > 1) arguments[-1] else c("layers", "time", "signs", "cost")

edges_of <- function(name) {
  read <- function(file) {
    utils::read.delim(list.files(file.path(arguments[1], name), file, full.names = TRUE))
  }
  edges <- read("^edges.tsv")
  edges[1:2] <- lapply(edges[1:2], factor, seq_len(nrow(read("^nodes.tsv"))))
  edges
}
all_pairs <- function(n, directed = FALSE) {
  pairs <- which(if (directed) diag(n) == 0 else upper.tri(diag(n)), arr.ind = TRUE)
  data.frame(from = pairs[, 1], to = pairs[, 2])
}
is_among <- function(pairs, edges, directed = FALSE) {
  keys <- c(paste(edges$from, edges$to), if (!directed) paste(edges$to, edges$from))
  paste(pairs$from, pairs$to) %in% keys
}
scores <- function(score, truth) {
  c(auc = epmnet:::auc_roc(score, truth), auc_pr = epmnet:::auc_pr(score, truth))
}
fit <- function(x, ...) suppressWarnings(suppressMessages(epm_fit(x, seed = 1, ...)))
describe <- function(...) suppressMessages(epm_network(...))
report <- function(task, expr) {
  seconds <- sum(system.time(figures <- expr)[1:2])
  cat(format(task, width = 26), sprintf("%s %.3f ", names(figures), figures), round(seconds), "s\n")
}

hidden_fifth <- function(name, layer, directed = FALSE, splits = 3) {
  edges <- edges_of(name)
  own <- edges[edges$layer == layer, 1:2]
  pairs <- all_pairs(nlevels(edges$from), directed)
  rowMeans(vapply(seq_len(splits), function(split) {
    set.seed(split)
    test <- pairs[sample(nrow(pairs), nrow(pairs) / 5), ]
    truth <- is_among(test, own, directed)
    alone <- fit(own, missing = test, directed = directed)
    all <- fit(describe(edges, directed, layer = "layer"), missing = cbind(test, layer))
    c(
      alone = scores(predict(alone, test), truth)[1],
      layers = scores(predict(all, test, layer = layer), truth)[1]
    )
  }, numeric(2)))
}

last_slices <- function(name) {
  edges <- edges_of(name)[c("from", "to", "time")]
  pairs <- all_pairs(nlevels(edges$from))
  rowMeans(vapply(utils::tail(sort(unique(edges$time)), 3), function(time) {
    truth <- is_among(pairs, edges[edges$time == time, ])
    past <- edges[edges$time < time, ]
    c(
      flattened = scores(predict(fit(past[1:2]), pairs), truth),
      time = scores(predict(fit(describe(past, time = "time")), pairs), truth)
    )
  }, numeric(4)))
}

if ("layers" %in% parts) {
  report("aucs, work", hidden_fifth("aucs", "work"))
  report("aucs, leisure", hidden_fifth("aucs", "leisure"))
  report("lazega_layers, advice", hidden_fifth("lazega_layers", "advice", directed = TRUE))
  report("malaria_hvr, HVR6", hidden_fifth("malaria_hvr", "HVR6", splits = 1))
}
if ("time" %in% parts) {
  for (name in c("enron_slices", "colab_slices", "primary_school")) report(name, last_slices(name))
}
if ("signs" %in% parts) {
  arcs <- edges_of("bitcoin_alpha")
  test <- arcs[arcs$sigat_test == 1, ]
  report("bitcoin_alpha", {
    signed <- fit(describe(arcs[1:3], directed = TRUE, sign = "sign", missing = test[1:2]))
    scores(predict(signed, test, type = "sign"), test$sign > 0)[1]
  })
}
if ("cost" %in% parts) {
  set.seed(1)
  graph <- igraph::sample_sbm(20000, diag(0.078, 100) + 0.0002, rep(200, 100))
  edges <- igraph::as_data_frame(graph)
  edges$time <- sample(100, nrow(edges), replace = TRUE)
  for (time in list(NULL, "time")) {
    report(paste(nrow(edges), "edges in", if (is.null(time)) 1 else 100), {
      c(megabytes = utils::object.size(fit(describe(edges, time = time))) / 2^20)
    })
  }
}
