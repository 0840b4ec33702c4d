#' @param lines Character vector in UTF-8.
#' @param read Function of the path of a temporary file that holds them.
#' @noRd
read_via_file <- function(lines, read) {
  path <- tempfile()
  on.exit(unlink(path))
  writeLines(lines, path, useBytes = TRUE)
  read(path)
}

#' The edges and nodes of a GraphML, GML or Pajek file
#'
#' @param lines Character vector.
#' @param format,file Strings.
#' @return A list, from `new_listing()`, with `node_attributes`.
#' @noRd
graph_file_listing <- function(lines, format, file) {
  lines <- switch(format,
    graphml = sub("(<\\?xml[^>]*encoding=[\"'])[^\"']*", "\\1UTF-8", lines),
    gml = sub("^\\s*#.*", "#", lines),
    pajek = complete_pajek(lines, file)
  )
  graph <- parse_graph(lines, format, file)
  attributes <- lapply(igraph::vertex_attr(graph), function(values) {
    if (is.character(values)) decode_entities(`Encoding<-`(values, "UTF-8"), format) else values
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
  reading(read_via_file(lines, read), file, format)
}

#' @param listing List, from `new_listing()`.
#' @param attributes Named list of node attributes.
#' @param file String.
#' @noRd
name_nodes <- function(listing, attributes, file) {
  found <- match(c("name", "label", "id"), tolower(names(attributes)))
  found <- found[!is.na(found)]
  labels <- lapply(attributes[found], as_labels, file)
  chosen <- Position(function(x) !anyDuplicated(x) && !any(is_blank(x)), labels)
  if (length(found) > 0 && !identical(chosen, 1L)) {
    at_fault <- labels[[1]][duplicated(labels[[1]]) | is_blank(labels[[1]])][1]
    inform(
      "In `", file, "`, some node labels are repeated or empty, such as ", describe_value(at_fault),
      ". Nodes go by their ", if (is.na(chosen)) "positions" else names(labels)[chosen],
      ", and the labels are in the attribute `label`."
    )
    attributes$label <- labels[[1]]
  }
  if (!is.na(chosen)) listing$names <- labels[[chosen]]
  listing$node_attributes <- attributes[names(attributes) != "name"]
  listing
}

#' Decode what igraph leaves of HTML's entities: most of those in GML, and "&" in GraphML
#'
#' @param text Character vector.
#' @param format String.
#' @noRd
decode_entities <- function(text, format) {
  if (format != "gml") {
    return(gsub("&#38;", "&", text, fixed = TRUE))
  }
  named <- c("&amp;" = "&", "&quot;" = "\"", "&lt;" = "<", "&gt;" = ">", "&apos;" = "'")
  coded <- grep("&", text, fixed = TRUE)
  found <- gregexpr("&(#[0-9]+|#x[0-9a-fA-F]+|[a-z]+);", text[coded])
  regmatches(text[coded], found) <- lapply(regmatches(text[coded], found), function(entity) {
    code <- parse_numbers(sub("^x", "0x", gsub("[&#;]", "", entity)))
    decoded <- ifelse(is.na(code), named[entity], intToUtf8(pmin(code, 2^30), multiple = TRUE))
    as.character(ifelse(is.na(decoded), entity, decoded))
  })
  text
}

#' Check the edges of a Pajek file, and write out the weight 1 where igraph would assume 0
#'
#' @param lines Character vector.
#' @param file String.
#' @noRd
complete_pajek <- function(lines, file) {
  lines <- trimws(lines)
  lines[!nzchar(lines) | startsWith(lines, "#")] <- "%"
  heading <- startsWith(lines, "*")
  lists_edges <- grepl("^\\*(edges|arcs)\\b", lines[heading], ignore.case = TRUE)
  edges <- which(c(FALSE, lists_edges)[cumsum(heading) + 1] & !heading & !startsWith(lines, "%"))
  ragged <- edges[!grepl("^\\d+\\s+\\d+(\\s|$)", lines[edges], perl = TRUE)]
  if (length(ragged) > 0) {
    abort_line(file, ragged[1], "should start with two node numbers. Complete or remove it.")
  }
  lines[edges] <- sub("^(\\d+\\s+\\d+)(?=$|\\s+[A-Za-z])", "\\1 1", lines[edges], perl = TRUE)
  lines
}
