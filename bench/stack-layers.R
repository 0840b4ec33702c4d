# The stack and its model on layers, time and signs: docs/stack-layers.md.
# Rscript bench/stack-layers.R --tasks=work,enron_slices --splits=1,2,3
source("bench/common.R")
internal <- asNamespace("epmnet")
quietly <- function(expr) suppressWarnings(suppressMessages(expr))

edges_of <- function(name) {
  edges <- read_table(name, "edges") # nolint: object_usage_linter.
  nodes <- seq_len(nrow(read_table(name, "nodes"))) # nolint: object_usage_linter.
  edges[1:2] <- lapply(edges[1:2], factor, nodes)
  edges
}

#' @param edges Data frame, whose factors hold the nodes.
#' @return A data frame of all pairs, and whether each is an `edge`.
all_pairs <- function(edges, directed = FALSE) {
  linked <- diag(nlevels(edges$from)) > 1
  linked[data.matrix(edges[1:2])] <- TRUE
  if (!directed) linked <- linked | t(linked)
  pairs <- which(if (directed) row(linked) != col(linked) else upper.tri(linked), arr.ind = TRUE)
  data.frame(from = pairs[, 1], to = pairs[, 2], edge = linked[pairs])
}

# Each case is a described `network`, the `test` pairs with their truth as `edge`, and how to `ask`.
hidden_fifth <- function(name, layer, split, directed = FALSE) {
  edges <- edges_of(name)
  pairs <- all_pairs(edges[edges$layer == layer, ], directed)
  set.seed(split)
  test <- pairs[sample(nrow(pairs), nrow(pairs) / 5), ]
  network <- epm_network(edges, directed, layer = "layer", missing = cbind(test[1:2], layer))
  list(network = network, test = test, ask = list(layer = layer))
}

late_slice <- function(name, split) {
  edges <- edges_of(name)[c("from", "to", "time")]
  time <- max(edges$time) + 1 - split
  network <- epm_network(edges[edges$time < time, ], time = "time")
  list(network = network, test = all_pairs(edges[edges$time == time, ]))
}

hidden_signs <- function(split) {
  arcs <- edges_of("bitcoin_alpha")
  test <- transform(arcs[arcs$sigat_test == 1, ], edge = sign > 0)
  network <- epm_network(arcs[1:3], directed = TRUE, sign = "sign", missing = test[1:2])
  list(network = network, test = test, ask = list(type = "sign"))
}

tasks <- list(
  work = function(split) hidden_fifth("aucs", "work", split),
  leisure = function(split) hidden_fifth("aucs", "leisure", split),
  advice = function(split) hidden_fifth("lazega_layers", "advice", split, directed = TRUE),
  HVR6 = function(split) hidden_fifth("malaria_hvr", "HVR6", split),
  enron_slices = function(split) late_slice("enron_slices", split),
  colab_slices = function(split) late_slice("colab_slices", split),
  primary_school = function(split) late_slice("primary_school", split),
  bitcoin_alpha = hidden_signs
)

run_case <- function(case, seed) {
  areas <- function(x) {
    score <- do.call(predict, c(list(x, case$test[1:2]), case$ask))
    c(roc = internal$auc_roc(score, case$test$edge), pr = internal$auc_pr(score, case$test$edge))
  }
  # nolint start: object_usage_linter.
  seconds <- c(
    fit = cpu_seconds(fit <- epm_fit(case$network, seed = seed, threads = 1)),
    stack = cpu_seconds(stack <- epm_stack(fit, seed = seed, threads = 1))
  )
  # nolint end
  c(model = areas(fit), stack = areas(stack), seconds = seconds)
}

for (task in option("tasks", names(tasks))) {
  runs <- sapply(option("splits", 1:3), function(s) quietly(run_case(tasks[[task]](s), s)))
  cat(format(task, width = 15), sprintf("%s %.3f ", rownames(runs), rowMeans(runs)), "\n")
}
