# The formats that igraph parses: GML and LGL.

#' The edges and nodes of a file that igraph parses
#'
#' @param text List, from `decode_text()`.
#' @param format String: `"gml"` or `"lgl"`.
#' @return A list, from `new_listing()`, with `node_attributes`.
#' @noRd
igraph_file_listing <- function(text, format) {
  file <- text$file
  lines <- text_lines(text$bytes)
  if (format == "gml") lines <- sub("^\\s*#.*", "#", lines) else lines <- lines[!is_blank(lines)]
  # igraph gives 0 for a weight that is left out.
  if (format == "lgl") lines <- sub("^\\s*([^#\\s]\\S*)\\s*$", "\\1 1", lines, perl = TRUE)
  graph <- parse_graph(lines, format, file)
  decode <- function(values) {
    if (is.character(values)) Encoding(values) <- "UTF-8"
    if (is.character(values) && format == "gml") decode_entities(values) else values
  }
  ends <- igraph::as_edgelist(graph, names = FALSE)
  listing <- new_listing(
    igraph::vcount(graph), NULL, ends[, 1], ends[, 2],
    directed = igraph::is_directed(graph)
  )
  attributes <- igraph::edge_attr(graph)
  if (format == "gml") attributes <- mark_left_out(attributes, lines, file)
  listing <- with_edge_attributes(listing, lapply(attributes, decode), file)
  name_nodes(listing, lapply(igraph::vertex_attr(graph), decode), file)
}

#' igraph's older reader gives 0 for a number that an edge leaves out, so read again with a default
#'
#' @param attributes Named list of edge attributes.
#' @param lines Character vector of GML.
#' @param file String.
#' @return The attributes, with `NA` for what was left out.
#' @noRd
mark_left_out <- function(attributes, lines, file) {
  doubtful <- names(Filter(function(x) is.numeric(x) && 0 %in% x, attributes))
  if (length(doubtful) == 0) {
    return(attributes)
  }
  defaults <- paste("\\1", paste(doubtful, "1 ", collapse = ""))
  text <- gsub("(\\bedge\\s*\\[)", defaults, paste(lines, collapse = "\n"))
  again <- igraph::edge_attr(parse_graph(text, "gml", file))
  for (name in doubtful) attributes[[name]][which(attributes[[name]] != again[[name]])] <- NA
  attributes
}

parse_graph <- function(lines, format, file) {
  path <- tempfile()
  on.exit(unlink(path))
  writeLines(lines, path, useBytes = TRUE)
  # igraph warns of layout attributes that it skips, and fails on anything worse.
  reading(suppressWarnings(igraph::read_graph(path, format)), file, toupper(format))
}
