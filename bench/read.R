# The time to read a million edges from files and to validate them, against read.table() on the
# plain file in the same run.
#   Rscript bench/read.R [--edges=1000000]
source("bench/common.R")

size <- option("edges", 1e6)
n <- size / 4
set.seed(1)
numbered <- data.frame(from = sample.int(n, size, TRUE), to = sample.int(n, size, TRUE))
named <- data.frame(
  from = paste0("user", numbered$from), to = paste0("user", numbered$to),
  weight = sample.int(9, size, TRUE)
)
graph <- igraph::make_graph(t(numbered), n = n, directed = FALSE)
labelled <- igraph::graph_from_data_frame(named, directed = FALSE)
adjacency <- igraph::as_adjacency_matrix(graph)
hidden <- cbind(sample.int(n / 2, 0.6 * size, TRUE), n / 2 + sample.int(n / 2, 0.6 * size, TRUE))

plain <- tempfile(fileext = ".txt")
utils::write.table(numbered, plain, row.names = FALSE, col.names = FALSE)
quoted <- tempfile(fileext = ".csv.gz")
utils::write.csv(named, gzfile(quoted), row.names = FALSE)

as_network <- epmnet:::as_network
times <- vapply(
  list(
    "read.table(), numbers as text" = function() utils::read.table(plain, colClasses = "character"),
    "epm_read(), numbers" = function() epm_read(plain),
    "epm_read(), quoted names, weights, gzip" = function() epm_read(quoted),
    "validate an igraph graph" = function() as_network(graph),
    "the same, named and weighted" = function() as_network(labelled, "count"),
    "unnamed, with 600,000 missing pairs" = function() as_network(graph, missing = hidden),
    "validate a sparse matrix" = function() as_network(adjacency),
    "validate a data frame of numbers" = function() as_network(numbered),
    "validate a data frame of names and counts" = function() as_network(named, "count")
  ),
  function(task) stats::median(replicate(3, cpu_seconds(suppressMessages(task())))), double(1)
)
print(data.frame(cpu_seconds = round(times, 2), ratio = round(times / times[1], 1)))
