# The accuracy and calibration of epm_stack(epm_fit(train)), beside its two parts and its peers.
#   Rscript bench/links.R [--parts=seal,pairs], and the options in bench/links-common.R
source("bench/links-common.R")

seal <- c(
  seal_usair = 0.9662, seal_ns = 0.9885, seal_pb = 0.9472, seal_yeast = 0.9791,
  seal_celegans = 0.9030, seal_power = 0.8761, seal_router = 0.9638, seal_ecoli = 0.9764
)
record_links("seal", names(seal), 3, function(name, split) {
  case <- epm_split(graph_of(name), 0.1, "edges", seed = split, keep_last = FALSE)
  measured(link_scores(case$test, split, case$train), case$test$edge, internal$auc_roc)
}, published = list(zhang_chen_2018 = unname(seal)))

#' @param probability Numeric vector.
#' @param edge Vector of 0 and 1.
#' @return A matrix of the pairs, and their expected and observed edges, in each range.
reliability <- function(probability, edge) {
  range <- cut(probability, c(0, 0.001, 0.01, 0.1, 0.4, 0.8, 1), include.lowest = TRUE)
  sum_up <- function(x) tapply(x, range, sum, default = 0)
  cbind(pairs = table(range), expected = sum_up(probability), observed = sum_up(edge))
}

paper <- utils::read.delim(file.path(data_folder, "paper-tables.tsv"))
networks <- unique(paper$network)
runs <- record_links("pairs", networks, 5, function(name, split) {
  case <- epm_split(graph_of(name), 0.2, "pairs", seed = split, keep_last = TRUE)
  scores <- link_scores(case$test, split, case$train, missing = case$missing)
  structure(
    measured(scores, case$test$edge, internal$auc_pr),
    network = name, reliability = lapply(scores[c("model", "stack")], reliability, case$test$edge)
  )
}, published = list(zhou_2015 = as.vector(tapply(paper$auc_pr, paper$network, max)[networks])))

# The first split of each network, so that none counts more often than another.
first <- runs[!duplicated(vapply(runs, attr, "", "network"))]
if (length(first) == length(networks)) {
  record("calibration", do.call(rbind, lapply(c("model", "stack"), function(predictor) {
    sums <- Reduce(`+`, lapply(first, function(run) attr(run, "reliability")[[predictor]]))
    data.frame(predictor, range = rownames(sums), sums)
  })))
}
