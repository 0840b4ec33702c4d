# The time and memory to read edges from files, beside a peer on the same file in the same run.
#   Rscript bench/read.R [--files=numbers,names,graphml] [--edges=1000000]
source("bench/common.R")

write_edges <- function(kind, size) {
  set.seed(1)
  ends <- data.frame(from = sample.int(size / 4, size, TRUE), to = sample.int(size / 4, size, TRUE))
  path <- tempfile()
  switch(kind,
    numbers = utils::write.table(ends, path, row.names = FALSE, col.names = FALSE),
    names = utils::write.csv(
      data.frame(lapply(ends, sprintf, fmt = "user%d"), weight = sample.int(9, size, TRUE)), path,
      row.names = FALSE
    ),
    graphml = igraph::write_graph(
      igraph::graph_from_data_frame(cbind(ends, weight = 2), FALSE), path, "graphml"
    )
  )
  path
}

# Each reading has a new process, so that the peak of memory is its own.
measure <- function(reader, path, kind) {
  callr::r(function(reader, path, kind) {
    source("bench/common.R")
    suppressMessages(epm_read(system.file("extdata", "clubs.csv", package = "epmnet")))
    csv <- kind == "names"
    before <- reset_peak_memory()
    time <- cpu_seconds(switch(reader,
      `epm_read()` = suppressMessages(epm_read(path)),
      `read.table()` = utils::read.table(path, header = csv, sep = if (csv) "," else ""),
      `igraph::read_graph()` = igraph::read_graph(path, "graphml")
    ))
    c(seconds = time, mib = (peak_memory() - before) / 2^20)
  }, list(reader, path, kind))
}

for (kind in option("files", c("numbers", "names", "graphml"))) {
  edges <- option("edges", if (kind == "graphml") 1e5 else 1e6)
  path <- write_edges(kind, edges)
  peer <- if (kind == "graphml") "igraph::read_graph()" else "read.table()"
  middle <- function(reader) t(apply(replicate(3, measure(reader, path, kind)), 1, stats::median))
  costs <- data.frame(file = kind, edges, middle("epm_read()"), peer, peer = middle(peer))
  record("read", costs, by = c("file", "edges"))
}
