# The model alone on layers, time and signs, beside the same model without them: docs/layers.md.
# Rscript bench/layers.R FOLDER [layers] [time] [signs] [cost] [changes]
library(epmnet)
arguments <- commandArgs(TRUE)
parts <- arguments[-1]
if (length(parts) == 0) parts <- c("layers", "time", "signs", "cost", "changes")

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
if ("changes" %in% parts) {
  short <- function(edges) {
    epm_communities(fit(describe(edges, time = "time"), iter = 20, chains = 1))
  }
  # 1,000 nodes in 4 groups and 20 slices of mean degree 1.5, with a fifth of the edges at random.
  for (share in c(0.2, 0)) {
    set.seed(1)
    before <- after <- rep(1:4, 250)
    moved <- sample(1000, 1000 * share)
    after[moved] <- (before[moved] + sample(0:2, length(moved), TRUE)) %% 4 + 1
    truth <- cbind(before, after)[, rep(1:2, each = 10)]
    edges <- do.call(rbind, lapply(1:20, function(time) {
      from <- sample(1000, 750, TRUE)
      to <- vapply(truth[from, time], function(group) sample(which(truth[, time] == group), 1), 0L)
      to <- ifelse(stats::runif(750) < 0.2, sample(1000, 750, TRUE), to)
      data.frame(from = factor(from, 1:1000), to = factor(to, 1:1000), time)
    }))
    report(paste("planted,", length(moved), "move"), {
      found <- short(edges)
      ami <- epm_compare(c(found$tracks), c(truth))$ami
      c(ami = ami, movers = nrow(found$movers), events = nrow(found$events))
    })
  }
  report("primary_school", {
    found <- short(edges_of("primary_school")[c("from", "to", "time")])
    classes <- utils::read.delim(file.path(arguments[1], "primary_school", "nodes.tsv"))$group
    print(table(found$events$time, found$events$event))
    c(k = found$k, ami = epm_compare(unname(found$membership), classes)$ami)
  })
}
