#' Read a network from a file
#'
#' Reads tables, as delimited text or Excel workbooks, and the graph formats listed below, each
#' compressed or not. The format, layout, separator, header and encoding are found from the
#' contents. Any reading but the obvious one gets a message that names the argument to change it,
#' and two readings that are about as good get an error.
#'
#' @section Tables:
#' A table may be an edge list, an adjacency table, an incidence table, an adjacency list, or an
#' edge list with an edge in each column. That covers the exports of NetworkX, pandas, Gephi and
#' STRING. [epm_inputs] says how the layout is chosen.
#'
#' Blank lines, comment lines, titles above the header and trailing separators are skipped. A line
#' with too few or too many fields is an error that gives its number. But last fields that many
#' lines leave out are optional, and a weight that is left out is then 1. Ids are kept as typed,
#' and `NA` is a name unless all other ids are numbers.
#'
#' In an adjacency or incidence table, `NA` is a missing pair. So is an empty cell, unless the table
#' has no zeros or only one triangle is filled in. The rows' names may be in any column, and other
#' columns of text are left out.
#'
#' @section The evidence for a layout:
#' | evidence | speaks for |
#' |---|---|
#' | names like `from` and `to`, `source` and `target`, or `gene1` and `gene2` | those ends |
#' | two columns that share their values | those ends |
#' | a counter, a key, a date, a time, a constant, a relation or a measurement | another end |
#' | rows and columns with the same names, or a symmetric square | an adjacency table |
#' | a grid of numbers with many zeros, whose rows and columns differ | an incidence table |
#' | a first column that lists each node once, before its neighbours | an adjacency list |
#'
#' With no evidence, the first two columns are the ends. Three columns of whole numbers without a
#' header often hold none, and are then read as two ends and a weight.
#'
#' @section Formats:
#' A format's own rules outrank those for tables. `epm_manual("reading")` has them in full.
#'
#' | format | what is read |
#' |---|---|
#' | GraphML, GEXF, GML | nodes, edges and their attributes; nested graphs as one; no hyperedges |
#' | Pajek, Infomap | the first network, with its partitions, vectors and layout |
#' | UCINET DL | full or half matrices, edge lists and node lists, of one or two modes |
#' | Matrix Market | coordinates, with or without the banner, or an array |
#' | SIF | split at tabs if there are any, and otherwise at spaces |
#' | PSI-MITAB | the two interactors; negative results are no edges |
#' | BioGRID | a node for each BioGRID id, named by its Entrez id where it has one |
#' | KONECT | repeats add up; a rating of 0 is an edge; a dynamic network as it is at its end |
#' | multinet's .mpx | actors, their attributes, and each layer's edges and direction |
#' | LGL, DIMACS | the graph |
#'
#' Nodes are named by the first of their attributes `name`, `label` and `id` that tells them
#' apart. XML that declares entities is refused.
#'
#' @section Layers, times and signs:
#' These are merged unless you ask for them with `layer`, `time` or `sign`. `TRUE` takes what the
#' format has, such as Pajek's relations, UCINET's matrices and KONECT's times; or the column or
#' edge attribute that is named so; or the one further column that fits. `sign = TRUE` otherwise
#' takes the sign of the weight, which becomes positive. Give the result to [epm_network()].
#'
#' A time is a number, a date, or a date and a time of day, which is in UTC unless it gives an
#' offset. Dates with the year last are read only if some day past the 12th shows their order. A
#' sign is `+`, `-`, `positive`, `negative`, or a number other than 0.
#'
#' @param path String, the path of a file.
#' @param format String, or `NULL` to detect it. For a table: `"edges"`, `"adjacency"`,
#'   `"incidence"`, `"adjlist"`, `"sif"` or `"transposed"`. Otherwise `"graphml"`, `"gexf"`,
#'   `"gml"`, `"pajek"`, `"mtx"`, `"lgl"`, `"dl"`, `"dimacs"`, `"mitab"`, `"biogrid"` or `"mpx"`.
#' @param header Logical: does the table's first row name its columns? `NULL` detects it.
#' @param columns Character vector of names or numeric vector of positions: the columns of an edge
#'   list that hold the two ends and, optionally, the weight. `NULL` detects them.
#' @param sep String, the character between fields, with `" "` for any run of spaces and tabs, or
#'   `NULL` to detect it.
#' @param dec String, the decimal mark `"."` or `","`, or `NULL` to detect it.
#' @param comment Character vector of the characters that start a comment line, with `""` for
#'   none. `NULL` takes `#` and `%`, except where they start a node's name.
#' @param skip Whole number of lines of a table to skip first.
#' @param encoding String known to [iconv()], or `NULL` to detect UTF-8, UTF-16 or Windows-1252.
#' @param sheet String or whole number, the sheet of a workbook. `NULL` takes one named "edges",
#'   or else the first. Workbooks need the package readxl.
#' @param directed Logical: keep the direction of the edges? `NULL` drops it, except in a KONECT
#'   file that declares `% asym`.
#' @param bipartite Logical: take an edge list's two columns, or a table's rows and columns, as two
#'   modes, even where they share ids? Files that declare two modes need no flag.
#' @param max_size Number of bytes that the file may hold once decompressed, up to 2e9. `NULL`
#'   allows 128 MiB or 100 times the file's own size, whichever is more.
#' @param layer,time,sign `TRUE`, or a string or whole number: the column or edge attribute that
#'   holds each edge's layer, time or sign. `NULL` merges them.
#' @return An igraph graph without loops, as [epm_fit()] sees it. A pair has one edge, or one for
#'   each of the values asked for, which are its edge attributes `layer`, `time` and `sign`.
#'
#'   Weights and repeats, added up as for `family = "count"`, are its edge attribute `weight`. The
#'   other numbers that a graph format gives its edges keep their names, and add up likewise.
#'
#'   Two modes are its logical vertex attribute `type`, and a name may then occur in both. Missing
#'   pairs are its graph attribute `missing_pairs`, which every function here honours. They name
#'   the nodes as the vertex attribute `missing_key` does, so the nodes may be renamed.
#' @examples
#' path <- system.file("extdata", "clubs.csv", package = "epmnet")
#' readLines(path, n = 4)
#' epm_read(path)
#'
#' epm_read(system.file("extdata", "survey.tsv", package = "epmnet"))$missing_pairs
#'
#' path <- tempfile()
#' writeLines(c("from,to,date", "Ann,Bo,2024-03-01", "Ann,Bo,2024-04-09"), path)
#' igraph::E(epm_read(path, time = "date"))$time
#' @export
epm_read <- function(path, format = NULL, header = NULL, columns = NULL, sep = NULL, dec = NULL,
                     comment = NULL, skip = 0, encoding = NULL, sheet = NULL, directed = NULL,
                     bipartite = FALSE, max_size = NULL, layer = NULL, time = NULL, sign = NULL) {
  path <- check_readable(path)
  format <- check_string(format, "format", null = TRUE)
  if (!is.null(format)) check_choice(format, "format", file_formats)
  spec <- table_spec(basename(path), header, columns, sep, dec, comment, skip)
  spec$apart <- requested_apart(layer = layer, time = time, sign = sign)
  kind <- requested_kind(directed %||% FALSE, bipartite)
  encoding <- check_string(encoding, "encoding", null = TRUE)
  limit <- size_limit(path, max_size)
  bytes <- read_bytes(path, limit)
  if (is_workbook(bytes)) {
    bytes <- line_bytes(workbook_lines(bytes, sheet, limit, spec$file))
    encoding <- "UTF-8"
    spec$sep <- "\t"
  }
  text <- decode_text(bytes, encoding, spec$file)
  format <- format %||% detect_format(text)
  arcs <- is.null(directed) && !bipartite && konect_declaration(text)[1] %in% "asym"
  if (arcs) kind <- "directed"
  listing <- file_listing(text, format, spec, kind)
  rm(bytes, text)
  listing_graph(listing, spec$apart, kind, spec$file)
}

#' @param text List, from `decode_text()`.
#' @param format One of `file_formats`, or `NULL` for a table of any layout.
#' @param spec List, from `table_spec()`.
#' @param kind String.
#' @return A list, from `new_listing()`.
#' @noRd
file_listing <- function(text, format, spec, kind) {
  if (!is.na(konect_declaration(text)[1]) && (format %||% "edges") == "edges") format <- "konect"
  switch(format %||% "table",
    graphml = graphml_listing(text, kind),
    gexf = gexf_listing(text, kind),
    gml = ,
    lgl = igraph_file_listing(text, format),
    pajek = pajek_listing(text, kind),
    mtx = matrix_market_listing(text, kind),
    dl = ucinet_listing(text, kind),
    dimacs = dimacs_listing(text),
    konect = konect_listing(text, spec, kind),
    mitab = ,
    biogrid = interactions_listing(text, format, spec, kind),
    mpx = multinet_listing(text, spec, kind),
    table_listing(text, format, spec, kind)
  )
}

file_formats <- c(
  "edges", "adjacency", "incidence", "adjlist", "sif", "transposed", "graphml", "gexf", "gml",
  "pajek", "mtx", "lgl", "dl", "dimacs", "mitab", "biogrid", "mpx"
)

check_readable <- function(path) {
  path <- check_string(path, "path")
  if (!utils::file_test("-f", path) || file.access(path, 4) != 0) {
    abort_argument("path", "the path of a file that exists and can be read", path)
  }
  path
}

#' The checked arguments that say how to read a table
#'
#' @param file String, the file's name in messages.
#' @inheritParams epm_read
#' @return A list of them.
#' @noRd
table_spec <- function(file, header, columns, sep, dec, comment, skip) {
  check_optional <- function(x, arg, valid, expected) {
    if (!is.null(x) && !isTRUE(valid)) abort_argument(arg, paste0(expected, ", or NULL"), x)
    x
  }
  is_mark <- function(x) is.character(x) && !anyNA(x) && all(nchar(x, "bytes") <= 1 & x != "\"")
  two_or_three <- is.atomic(columns) && length(columns) %in% 2:3 && !anyDuplicated(columns)
  sep <- check_optional(sep, "sep", is_mark(sep) & length(sep) == 1, "one ASCII character")
  list(
    file = file,
    header = check_optional(header, "header", isTRUE(header) | isFALSE(header), "TRUE, FALSE"),
    columns = check_optional(columns, "columns", two_or_three, "two or three different columns"),
    sep = if (identical(sep, "")) " " else sep,
    dec = if (!is.null(dec)) check_choice(check_string(dec, "dec"), "dec", c(".", ",")),
    comment = check_optional(comment, "comment", is_mark(comment), "single ASCII characters"),
    skip = check_whole(skip, "skip", min = 0)
  )
}

#' @param file String.
#' @param line Number of the line at fault.
#' @param ... Character pieces that complete "In file, line 3 ...".
#' @noRd
abort_line <- function(file, line, ...) {
  abort("In `", file, "`, line ", as.integer(line), " ", ..., class = "epmnet_error_file")
}

abort_file <- function(file, ...) abort("`", file, "` ", ..., class = "epmnet_error_file")

#' Evaluate a call to another package's reader, so that its failure names the file
#'
#' @param expr An expression.
#' @param file,format Strings.
#' @noRd
reading <- function(expr, file, format) {
  fail <- function(condition) {
    abort_file(file, "cannot be read as ", format, ": ", trimws(conditionMessage(condition)))
  }
  result <- tryCatch(list(expr), error = identity, warning = identity)
  if (inherits(result, "condition")) fail(result) else result[[1]]
}
