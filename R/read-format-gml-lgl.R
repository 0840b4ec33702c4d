# The formats that igraph parses: GML, LGL and UCINET's DL.

#' @param lines Character vector in UTF-8.
#' @param read Function of the path of a temporary file that holds them.
#' @noRd
read_via_file <- function(lines, read) {
  path <- tempfile()
  on.exit(unlink(path))
  writeLines(lines, path, useBytes = TRUE)
  read(path)
}

#' The edges and nodes of a file that igraph parses
#'
#' @param text List, from `decode_text()`.
#' @param format String: `"gml"`, `"lgl"` or `"dl"`.
#' @return A list, from `new_listing()`, with `node_attributes`.
#' @noRd
igraph_file_listing <- function(text, format) {
  file <- text$file
  lines <- text_lines(text$bytes)
  if (format == "gml") lines <- sub("^\\s*#.*", "#", lines) else lines <- lines[!is_blank(lines)]
  if (format == "dl") {
    check_dl(lines, file)
    # igraph takes the format only on a line of its own.
    lines[1] <- sub("(?i)[\\s,]+(format\\s*=)", "\n\\1", lines[1], perl = TRUE)
  }
  # igraph gives 0 for a weight that is left out.
  if (format == "lgl") lines <- sub("^\\s*([^#\\s]\\S*)\\s*$", "\\1 1", lines, perl = TRUE)
  graph <- parse_graph(lines, format, file)
  attributes <- lapply(igraph::vertex_attr(graph), function(values) {
    if (is.character(values)) Encoding(values) <- "UTF-8"
    if (is.character(values) && format == "gml") decode_entities(values) else values
  })
  igraph::vertex_attr(graph) <- list()
  listing <- igraph_listing(graph, file)
  # An edge may leave its weight out. igraph then gives NA, or 0 in its older reader of GML.
  if (format == "gml" && 0 %in% listing$weight) {
    edge <- igraph::edge_attr(graph)
    name <- names(edge)[find_weight(names(edge), are_numeric(edge))]
    text <- gsub("(\\bedge\\s*\\[)", paste("\\1", name, "1 "), paste(lines, collapse = "\n"))
    listing$weight <- igraph::edge_attr(parse_graph(text, format, file), name)
  }
  if (anyNA(listing$weight)) listing$weight[is.na(listing$weight)] <- 1
  name_nodes(listing, attributes, file)
}

parse_graph <- function(lines, format, file) {
  # igraph warns of layout attributes that it skips, and fails on anything worse.
  read <- function(path) suppressWarnings(igraph::read_graph(path, format))
  if (format != "dl") {
    return(reading(read_via_file(lines, read), file, toupper(format)))
  }
  graph <- tryCatch(read_via_file(lines, read), error = function(e) NULL)
  graph %||% abort_format(file, "UCINET DL", "but is damaged, or in a layout that is not read")
}

check_dl <- function(lines, file) {
  top <- tolower(paste(substr(utils::head(lines, 10), 1, 200), collapse = " "))
  if (grepl("\\b(nr|nc|nm)\\s*=", top)) {
    abort_format(file, "UCINET DL", "with two modes or several matrices, which are not read")
  }
  n <- parse_numbers(sub("^.*?\\bn\\s*=?\\s*([0-9]+).*", "\\1", top, perl = TRUE))
  if (!is.na(n)) check_declared_nodes(n, file)
}
