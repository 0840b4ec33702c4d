# Shared by the benchmarks of links. They all take these options:
#   --parts=a,b      only these tables
#   --networks=a,b   only these rows
#   --splits=3       the number of splits, in place of each table's own
#   --results=DIR    keep each split's result there, and do not run it again
source("bench/common.R")
options(epmnet.threads = 1)
internal <- asNamespace("epmnet")
results_folder <- option("results", tempfile())
dir.create(results_folder, showWarnings = FALSE)

#' @param name String, a public network.
#' @param edges Data frame of `from` and `to`.
#' @param directed Logical.
#' @return An igraph graph with all that network's nodes and any modes, and no weights.
graph_of <- function(name, edges = read_table(name, "edges"), directed = FALSE) {
  nodes <- read_table(name, "nodes")
  graph <- igraph::make_graph(rbind(edges$from, edges$to), n = nrow(nodes), directed = directed)
  if (!is.null(nodes$type)) igraph::V(graph)$type <- nodes$type != nodes$type[1]
  graph
}

#' @param name String, a public network.
#' @return A sparse matrix, one row a node.
read_attributes <- function(name) {
  cells <- read_table(name, "attributes")
  size <- c(nrow(read_table(name, "nodes")), max(cells$attribute))
  Matrix::sparseMatrix(cells$node, cells$attribute, x = cells$value, dims = size)
}

quiet_fit <- function(...) {
  suppressMessages(suppressWarnings(epm_fit(...), classes = "epmnet_warning"))
}

#' Score the test pairs by a default fit, its stack and the stack's local scores
#'
#' @param test Data frame of `from` and `to`, as positions.
#' @param seed Integer.
#' @param ... Passed to `epm_fit()`.
#' @return A data frame of scores, one row a pair, with the CPU `seconds` as an attribute.
link_scores <- function(test, seed, ...) {
  seconds <- cpu_seconds(stack <- epm_stack(quiet_fit(..., seed = seed), seed = seed))
  parts <- internal$stack_probabilities(stack, test$from, test$to, threads = 1)
  scores <- data.frame(model = parts$model, local_scores = parts$local, stack = parts$probability)
  if (internal$network_kind(stack$fit$network) != "two-mode") {
    allocation <- internal$local_scores(stack$fit$network, test, "resource_allocation")
    scores <- cbind(resource_allocation = allocation[, 1], scores)
  }
  structure(scores, seconds = seconds)
}

#' @param scores Data frame of scores, as from `link_scores()`.
#' @param edge Vector of 0 and 1.
#' @param measure Function of scores and edges.
#' @return A named numeric vector.
measured <- function(scores, edge, measure) {
  c(vapply(scores, measure, 0, edge), seconds = attr(scores, "seconds"))
}

#' Record, for each network, the means over splits of some figures
#'
#' @param part String, the table's name after `links-`.
#' @param networks Character vector.
#' @param splits Whole number.
#' @param run Function of a network's name and a split's number. It gives a named numeric vector,
#'   whose attributes are kept.
#' @param published Named list of other people's figures, each with one for every network.
#' @return A list of all the results of `run`, invisibly.
record_links <- function(part, networks, splits, run, published = list()) {
  chosen <- if (part %in% option("parts", part)) which(networks %in% option("networks", networks))
  splits <- option("splits", splits)
  invisible(do.call(c, lapply(chosen, function(index) {
    runs <- lapply(seq_len(splits), function(split) {
      path <- file.path(results_folder, paste0(part, "-", networks[index], "-", split, ".rds"))
      if (!file.exists(path)) saveRDS(run(networks[index], split), path)
      readRDS(path)
    })
    figures <- as.data.frame(do.call(rbind, runs))
    row <- c(network = networks[index], lapply(published, `[`, index), lapply(figures, mean))
    if ("stack" %in% names(row)) row$stack_sd <- stats::sd(figures$stack)
    record(paste0("links-", part), c(row, splits = splits), by = "network")
    runs
  })))
}
