# What attributes do for links, and what they cost.
#
#   Rscript bench/attributes.R [--parts=links,plain,cold,noise,ego,wait,scale]
#                              [--networks=cora] [--splits=1,2] [--results=folder]
#
# Run `scale` on its own, since it reports the peak memory of the process.
source("bench/links-common.R")

# nolint start: object_usage_linter.
citations <- function(with_words) {
  function(name, split) {
    case <- published_split(name, split)
    fit_and_stack(
      case$test, internal$auc_roc, split, case$train,
      directed = case$directed, attributes = if (with_words) read_attributes(name)
    )
  }
}
report("links", "AUC-ROC with words", c("cora", "citeseer"), 1:2, citations(TRUE))
report("plain", "AUC-ROC without words", c("cora", "citeseer"), 1:2, citations(FALSE))
report(
  "links", "AUC-ROC with words, directed", c("dirlinkbench_cora_ml", "dirlinkbench_citeseer"), 1:10,
  citations(TRUE)
)

report("cold", "AUC-ROC for nodes with no edge", "citeseer", 1, function(name, split) {
  pairs <- read_table(name, "cold_split")
  test <- pairs[pairs$part == "test" & pairs$from != pairs$to, c("from", "to", "edge")]
  train <- graph_of(name, pairs[pairs$part == "train" & pairs$edge == 1, ])
  new <- read_table(name, "cold_nodes")$id
  words <- read_attributes(name)
  auc <- function(scores) 100 * internal$auc_roc(scores, test$edge)
  fit <- quiet_fit(train, missing = epm_new_nodes(new), attributes = words, seed = split)

  old <- setdiff(seq_len(nrow(words)), new)
  without <- quiet_fit(igraph::delete_vertices(train, new), attributes = words[old, ], seed = split)
  place_seconds <- cpu_seconds(placed <- epm_place(without, words[new, ], threads = 1))
  position <- order(c(old, new))
  cosine <- internal$local_scores(fit$network, test, "attribute_cosine_own_own", 1L)[, 1]
  data.frame(
    cosine = auc(cosine), in_the_fit = auc(predict(fit, test, threads = 1)),
    placed = auc(predict(placed, cbind(position[test$from], position[test$to]), threads = 1)),
    place_seconds
  )
})

#' AUC-PR with a fifth of the pairs hidden, without attributes and with them
#'
#' @param attributes Function of the network's name and its number of nodes.
#' @param stacked Logical: try the stack too?
with_and_without <- function(attributes, stacked) {
  function(name, split) {
    graph <- graph_of(name)
    case <- epm_split(graph, seed = split, keep_last = TRUE)
    run <- function(table) {
      row <- fit_and_stack(
        case$test, internal$auc_pr, split, case$train,
        missing = case$missing, attributes = table, stacked = stacked
      )
      row[!endsWith(names(row), "seconds")]
    }
    table <- withr::with_seed(split, attributes(name, igraph::vcount(graph)))
    as.data.frame(as.list(c(without = unlist(run(NULL)), with = unlist(run(table)))))
  }
}

# Half are rare presences, a quarter coin tosses and a quarter real numbers.
random_columns <- function(name, n) {
  chance <- rep(c(0.05, 0.5), n * c(100, 50))
  cbind(matrix(stats::runif(150 * n) < chance, n), matrix(stats::rnorm(50 * n), n))
}
report(
  "noise", "AUC-PR with 200 random columns", c("protein230", "nips234", "football"), 1:3,
  with_and_without(random_columns, stacked = TRUE)
)

report("noise", "AUC-ROC with shuffled words", "citeseer", 1, function(name, split) {
  case <- published_split(name, split)
  words <- read_attributes(name)
  words <- words[withr::with_seed(split, sample(nrow(words))), ]
  fit_and_stack(case$test, internal$auc_roc, split, case$train, attributes = words)
})

egos <- paste0("fb_", c(348, 414, 686, 698, 1684, 1912))
report(
  "ego", "AUC-PR with the profiles of ego networks", egos, 1:3,
  with_and_without(function(name, n) read_attributes(name), stacked = FALSE)
)

report("wait", "Elapsed seconds of a default fit", "cora", 1:2, function(name, split) {
  graph <- read_network(name)
  words <- read_attributes(name)
  data.frame(seconds = seconds(epm_fit(graph, attributes = words, seed = split)))
})

# 100,000 nodes in 100 groups, with 10 edges and 50 of 20,000 words each, half from their group's.
report("scale", "Time and memory", "planted", 1, function(name, split) {
  withr::local_seed(split)
  n <- 1e5
  ends <- sample(n, 5 * n, TRUE)
  mates <- (ends - 1) %/% 1000 * 1000 + sample(1000, 5 * n, TRUE)
  others <- ifelse(stats::runif(5 * n) < 0.8, mates, sample(n, 5 * n, TRUE))
  graph <- igraph::simplify(igraph::make_graph(rbind(ends, others), n = n, directed = FALSE))
  node <- rep(seq_len(n), each = 50)
  topical <- (node - 1) %/% 1000 * 200 + sample(200, 50 * n, TRUE)
  word <- ifelse(stats::runif(50 * n) < 0.5, topical, sample(20000, 50 * n, TRUE))
  words <- Matrix::sparseMatrix(node, word, dims = c(n, 20000))
  fit_seconds <- cpu_seconds(fit <- epm_fit(graph, attributes = words, seed = split))
  data.frame(
    fit_seconds,
    fit_gib = peak_memory() / 2^30,
    table_seconds = cpu_seconds(epm_attributes(fit))
  )
})
# nolint end
