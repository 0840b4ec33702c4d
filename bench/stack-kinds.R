# The stack on directed and two-mode networks, and its search for links.
#
#   Rscript bench/stack-kinds.R [--parts=arcs,direction,modes,search] [--networks=wiki_vote]
#                               [--splits=1,2] [--results=folder]
source("bench/links-common.R")

# nolint start: object_usage_linter.
report(
  "arcs", "AUC-ROC on the published splits", c("dirlinkbench_cora_ml", "dirlinkbench_citeseer"),
  1:10, function(name, split) {
    case <- published_split(name, split)
    fit_and_stack(case$test, internal$auc_roc, split, case$train, directed = TRUE)
  }
)

directed <- c(paste0(c("cora", "polblogs", "celegans", "email_eu"), "_directed"), "wiki_vote")
report(
  "direction", "AUC-ROC of hidden one-way arcs against their reversals", directed, 1:3,
  function(name, split) {
    arcs <- unique(read_table(name, "edges")[c("from", "to")])
    one_way <- which(!paste(arcs$to, arcs$from) %in% paste(arcs$from, arcs$to))
    hidden <- withr::with_seed(split, sample(one_way, round(length(one_way) / 10)))
    train <- graph_of(name, arcs[-hidden, ], directed = TRUE)
    pairs <- rbind(as.matrix(arcs[hidden, ]), as.matrix(arcs[hidden, 2:1]))
    auc <- function(scores) 100 * internal$auc_roc(scores, rep(1:0, each = length(hidden)))
    sends <- (igraph::degree(train, mode = "out") + 1) / (igraph::degree(train) + 2)
    stack <- epm_stack(quiet_fit(train, directed = TRUE, seed = split), seed = split, threads = 1)
    data.frame(
      shares = auc(sends[pairs[, 1]] * (1 - sends[pairs[, 2]])),
      direction = auc(predict(stack, pairs, "direction", threads = 1)),
      probability = auc(predict(stack, pairs, threads = 1))
    )
  }
)

report(
  "modes", "AUC-PR with a tenth of the cells hidden",
  c("dti_gpcr", "dti_ion_channel", "fungus_tree", "malaria_genes"), 1:5, function(name, split) {
    case <- epm_split(graph_of(name), 0.1, seed = split, keep_last = TRUE, bipartite = TRUE)
    fit_and_stack(
      case$test, internal$auc_pr, split, case$train,
      missing = case$missing, bipartite = TRUE
    )
  }
)

report(
  "search", "Share of the best links that the search finds",
  c("celegans_directed", "malaria_genes", "cora"), 1, function(name, split) {
    directed <- endsWith(name, "_directed")
    graph <- graph_of(name, directed = directed)
    words <- if (name == "cora") read_attributes(name)
    if (name == "cora") {
      graph <- igraph::induced_subgraph(graph, 1:700)
      words <- words[1:700, ]
    }
    fit <- quiet_fit(
      graph,
      directed = directed, bipartite = name == "malaria_genes", attributes = words, iter = 200,
      seed = split
    )
    stack <- epm_stack(fit, seed = split, threads = 1)
    found <- function(n, nodes = NULL) {
      pairs <- as.data.frame(internal$all_non_edges(fit$network, nodes))
      group <- if (is.null(nodes)) function(x) rep(1, nrow(x)) else function(x) x$from
      scan <- split(predict(stack, pairs, threads = 1), group(pairs))
      least <- vapply(scan, function(p) sort(p, decreasing = TRUE)[n], 0)
      links <- epm_links(stack, n, nodes, threads = 1)
      mean(links$probability >= least[as.character(group(links))] * (1 - 1e-9))
    }
    data.frame(top_100 = found(100), top_10_of_200_nodes = found(10, 1:200))
  }
)
# nolint end
