# Shared by the benchmarks, which run from the project's root against the installed package.
suppressPackageStartupMessages(library(epmnet))

data_folder <- dirname(Sys.getenv("EPMNET_DATA", "../shared/data/originals"))

#' @param network,table Strings: a folder of the public data, and a table in it.
#' @return A data frame.
read_table <- function(network, table) {
  path <- Sys.glob(file.path(data_folder, network, paste0(table, ".tsv*")))
  if (length(path) == 0) stop("No ", table, " of ", network, " in ", data_folder, call. = FALSE)
  utils::read.delim(path[1], quote = "")
}

#' @param network String, a folder of the public data.
#' @return An igraph graph whose node positions are the folder's ids.
read_network <- function(network) {
  edges <- read_table(network, "edges")
  n <- nrow(read_table(network, "nodes"))
  graph <- igraph::make_graph(rbind(edges$from, edges$to), n = n, directed = FALSE)
  if (!is.null(edges$weight)) igraph::E(graph)$weight <- edges$weight
  graph
}

#' @param expr An expression.
#' @return Its elapsed time, or the processor's time, in seconds.
seconds <- function(expr) system.time(expr)[["elapsed"]]
cpu_seconds <- function(expr) sum(system.time(expr)[c("user.self", "sys.self")])

#' The value of `--name=a,b` on the command line
#'
#' @param name String.
#' @param default Vector, returned when the option is absent; it also sets the type.
option <- function(name, default) {
  prefix <- paste0("^--", name, "=")
  given <- grep(prefix, commandArgs(trailingOnly = TRUE), value = TRUE)
  if (length(given) == 0) {
    return(default)
  }
  methods::as(strsplit(sub(prefix, "", given[1]), ",")[[1]], class(default))
}

#' @param field String, a line of Linux's process status.
#' @return The most memory that this process has held, in bytes.
peak_memory <- function(field = "VmHWM") {
  1024 * as.double(gsub("[^0-9]", "", grep(field, readLines("/proc/self/status"), value = TRUE)))
}
