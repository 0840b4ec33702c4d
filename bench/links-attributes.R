# Links of citation networks, with the documents' words as attributes.
#   Rscript bench/links-attributes.R [--parts=words,cold], and the options in bench/links-common.R
source("bench/links-common.R")

#' The share of the edges that score above the hundredth best non-edge
#'
#' @param score Numeric vector.
#' @param edge Vector of 0 and 1.
hits_at_100 <- function(score, edge) {
  mean(score[edge == 1] > sort(score[edge == 0], decreasing = TRUE)[100])
}

record_links("words", c("cora", "citeseer"), 3, function(name, split) {
  graph <- graph_of(name)
  case <- epm_split(graph, 0.2, "edges", seed = split, keep_last = FALSE)
  # The peer tunes on a further tenth of the edges, and does not train on them.
  size <- round(0.1 * igraph::ecount(graph))
  validation <- withr::with_seed(split, sample(igraph::ecount(case$train), size))
  train <- igraph::delete_edges(case$train, validation)
  scores <- link_scores(case$test, split, train, attributes = read_attributes(name))
  measured(scores, case$test$edge, hits_at_100)
}, published = list(wang_yang_zhang = c(0.897, 0.935)))

record_links("cold", "citeseer", 1, function(name, split) {
  pairs <- read_table(name, "cold_split")
  test <- pairs[pairs$part == "test" & pairs$from != pairs$to, c("from", "to", "edge")]
  train <- graph_of(name, pairs[pairs$part == "train" & pairs$edge == 1, ])
  new <- read_table(name, "cold_nodes")$id
  words <- read_attributes(name)
  old <- setdiff(seq_len(nrow(words)), new)
  fit <- quiet_fit(igraph::delete_vertices(train, new), attributes = words[old, ], seed = split)
  position <- order(c(old, new))
  described <- suppressMessages(epm_network(train, attributes = words))
  scores <- data.frame(
    cosine = internal$local_scores(described, test, "attribute_cosine_own_own")[, 1],
    placed = predict(epm_place(fit, words[new, ]), cbind(position[test$from], position[test$to]))
  )
  measured(scores, test$edge, internal$auc_roc)
})
