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

#' Start the count of `peak_memory()` again
#'
#' @return The bytes that the process holds now.
reset_peak_memory <- function() {
  gc()
  cat("5", file = "/proc/self/clear_refs")
  peak_memory("VmRSS")
}

#' Groups of 100 nodes with gamma-distributed activity, about 9.7 edges a node, three in ten of them
#' noise
#'
#' @param nodes Number, a multiple of 100.
#' @return An igraph graph, whose vertex attribute `group` is the truth.
planted_network <- function(nodes, seed = 1) {
  set.seed(seed)
  activity <- c(0, cumsum(stats::rgamma(nodes, 3)))
  between <- function(first, last, size) {
    low <- activity[first]
    findInterval(low + stats::runif(size) * (activity[last + 1] - low), activity)
  }
  size <- 10.5 * nodes
  from <- between(1, nodes, size)
  inside <- stats::runif(size) < 0.725
  first <- ifelse(inside, (from - 1) %/% 100 * 100 + 1, 1)
  to <- between(first, ifelse(inside, first + 99, nodes), size)
  place <- sample.int(nodes)
  graph <- igraph::make_graph(rbind(place[from], place[to]), n = nodes, directed = FALSE)
  group <- (order(place) - 1) %/% 100 + 1
  igraph::set_vertex_attr(igraph::simplify(graph), "group", value = group)
}

#' Store a table in bench/results/, from which bench/page.R writes docs/results.md
#'
#' Fractions keep four significant digits. Nothing is stored under `--record=FALSE`.
#'
#' @param name String, the file's name without `.csv`.
#' @param table Data frame.
#' @param by Character vector of the columns that identify a row, or `NULL` to replace the file.
#'   With it, a run of some rows replaces those and keeps the others.
#' @return The table, invisibly. It is also printed.
record <- function(name, table, by = NULL) {
  table <- as.data.frame(table, check.names = FALSE)
  table[] <- lapply(table, function(column) {
    if (is.double(column)) ifelse(abs(column) < 1000, signif(column, 4), round(column)) else column
  })
  if (any(grepl("(^|[ =])[/~][[:alnum:]._-]*/", unlist(lapply(table, as.character))))) {
    stop("The table ", name, " holds a path of this machine.", call. = FALSE)
  }
  print(table, row.names = FALSE)
  if (!option("record", TRUE)) {
    return(invisible(table))
  }
  path <- file.path("bench", "results", paste0(name, ".csv"))
  rows <- table
  if (!is.null(by) && file.exists(path)) {
    rows <- rbind(utils::read.csv(path, check.names = FALSE, na.strings = ""), table)
    keys <- do.call(paste, c(rows[by], sep = "\r"))
    newest <- !duplicated(keys, fromLast = TRUE)
    rows <- rows[newest, , drop = FALSE][order(match(keys[newest], keys)), , drop = FALSE]
  }
  dir.create(dirname(path), showWarnings = FALSE)
  withr::with_options(list(scipen = 10), utils::write.csv(rows, path, row.names = FALSE, na = ""))
  invisible(table)
}
