# Links of directed, two-mode and weighted networks. The airports are in the package igraphdata.
#   Rscript bench/links-kinds.R [--parts=direction,modes,weights]
# It also takes the options in bench/links-common.R.
source("bench/links-common.R")

directed <- paste0(c("cora", "polblogs", "celegans", "email_eu"), "_directed")
record_links("direction", directed, 1, function(name, split) {
  arcs <- unique(read_table(name, "edges")[c("from", "to")])
  one_way <- which(!paste(arcs$to, arcs$from) %in% paste(arcs$from, arcs$to))
  hidden <- withr::with_seed(split, sample(one_way, round(length(one_way) / 10)))
  train <- graph_of(name, arcs[-hidden, ], directed = TRUE)
  pairs <- rbind(as.matrix(arcs[hidden, ]), as.matrix(arcs[hidden, 2:1]))
  sends <- (igraph::degree(train, mode = "out") + 1) / (igraph::degree(train) + 2)
  stack <- epm_stack(quiet_fit(train, directed = TRUE, seed = split), seed = split)
  scores <- data.frame(
    degree_shares = sends[pairs[, 1]] * (1 - sends[pairs[, 2]]),
    direction = predict(stack, pairs, "direction"), probability = predict(stack, pairs)
  )
  measured(scores, rep(1:0, each = length(hidden)), internal$auc_roc)
})

#' EASE (Steck 2019), from the rows plus from the columns
#'
#' @param x Incidence matrix, with zeros for the hidden cells.
#' @param penalty Number.
ease <- function(x, penalty = 10) {
  from_columns <- function(x) {
    inverse <- solve(crossprod(x) + diag(penalty, ncol(x)))
    x - sweep(x %*% inverse, 2, diag(inverse), "/")
  }
  from_columns(x) + t(from_columns(t(x)))
}

two_mode <- c("dti_gpcr", "dti_ion_channel", "fungus_tree", "malaria_genes")
record_links("modes", two_mode, 3, function(name, split) {
  case <- epm_split(graph_of(name), 0.1, seed = split, keep_last = FALSE, bipartite = TRUE)
  scores <- link_scores(case$test, split, case$train, missing = case$missing, bipartite = TRUE)
  type <- igraph::V(case$train)$type
  cells <- cbind(case$test$from, case$test$to - sum(!type))
  scores$ease <- ease(as.matrix(case$train[])[!type, type])[cells]
  measured(scores, case$test$edge, internal$auc_pr)
})

#' @param name String, `"airports"` or a public network.
#' @return A directed igraph graph with weights.
weighted_graph <- function(name) {
  if (name != "airports") {
    graph <- graph_of(name, directed = TRUE)
    return(igraph::set_edge_attr(graph, "weight", value = read_table(name, "edges")$weight))
  }
  store <- new.env()
  utils::data("USairports", package = "igraphdata", envir = store)
  flights <- igraph::upgrade_graph(store$USairports)
  graph <- igraph::make_graph(t(igraph::as_edgelist(flights, names = FALSE)))
  igraph::set_edge_attr(graph, "weight", value = igraph::E(flights)$Passengers)
}

record_links("weights", c("foodweb_baywet", "airports"), 3, function(name, split) {
  case <- suppressMessages(epm_split(
    weighted_graph(name), 0.1,
    seed = split, keep_last = FALSE, family = "positive", directed = TRUE
  ))
  scores <- lapply(c(binary = "binary", positive = "positive"), function(family) {
    fit <- quiet_fit(case$train, "hgp", family, case$missing, directed = TRUE, seed = split)
    predict(fit, case$test)
  })
  measured(scores, case$test$edge, internal$auc_pr)
})
