# What GraphML and GEXF share. Elements are found by their local names, whatever the namespace.

#' Parse XML without entities or a connection, and take its first graph
#'
#' @param text List, from `decode_text()`.
#' @param format String, its name in messages.
#' @return The xml2 node of the graph.
#' @noRd
read_xml_graph <- function(text, format) {
  bytes <- text$bytes
  if (has_text(bytes, "<!ENTITY")) {
    abort_file(
      text$file, "declares XML entities, which are not read, as they may reach other files or ",
      "expand without limit. Write out their values, and remove the declarations."
    )
  }
  check_memory(40 * length(bytes), paste0("Reading `", text$file, "`"), "Save it as an edge list.")
  start <- c(grepRaw("<", bytes, fixed = TRUE), 1)[1]
  if (start > 1) bytes <- bytes[start:length(bytes)]
  options <- c("NONET", "NOBLANKS", "IGNORE_ENC", "COMPACT")
  # Its warnings are of namespaces that are not declared or are no addresses, which lose nothing.
  parse <- function() suppressWarnings(xml2::read_xml(bytes, encoding = "UTF-8", options = options))
  document <- reading(parse(), text$file, format)
  graphs <- find_elements(document, "/*/", "graph")
  if (length(graphs) == 0) abort_file(text$file, "has no graph in it.")
  if (length(graphs) > 1) {
    inform("`", text$file, "` holds ", length(graphs), " graphs, and the first was read.")
  }
  graphs[[1]]
}

#' @param x An xml2 node.
#' @param axis,name,condition Strings, the parts of an XPath.
#' @noRd
find_elements <- function(x, axis, name, condition = "") {
  xml2::xml_find_all(x, paste0(axis, element_test(name), condition), ns = character())
}

element_test <- function(name) paste0("*[local-name()='", name, "']")

#' The children of some elements, with the element that each belongs to
#'
#' @param elements An xml2 node set.
#' @param children Their children in the same order, if those are already found, or `NULL`.
#' @return A list of the node set `children`, and `owner`, an integer vector.
#' @noRd
owned_children <- function(elements, children = NULL) {
  counts <- if (length(elements) > 0) xml2::xml_length(elements) else integer()
  list(
    children = children %||% xml2::xml_children(elements[counts > 0]),
    owner = rep.int(seq_along(counts), counts)
  )
}

#' Gather keyed values into one attribute a name, however many keys share that name
#'
#' @param data List of the vectors `owner`, `key` and `text`, one element a value.
#' @param keys Data frame of each key's `id`, `name`, `type` and `default`.
#' @param n Number of owners.
#' @return A named list of vectors.
#' @noRd
keyed_attributes <- function(data, keys, n) {
  name <- keys$name[match(data$key, keys$id)]
  name[is.na(name)] <- data$key[is.na(name)]
  places <- split(seq_along(name), factor(name, union(keys$name, name)))
  attributes <- Map(function(name, place) {
    own <- keys[keys$name == name, ]
    text <- rep(c(stats::na.omit(own$default), NA_character_)[1], n)
    typed_values(replace(text, data$owner[place], data$text[place]), tolower(own$type))
  }, names(places), places)
  Filter(function(values) !all(is.na(values)), attributes)
}

#' @param text Character vector.
#' @param types Character vector of the declared types. Values that do not fit them stay text.
#' @noRd
typed_values <- function(text, types) {
  blank <- is_blank(text)
  if (length(types) > 0 && all(types == "boolean")) {
    ifelse(blank, NA, tolower(trimws(text)) %in% c("true", "1", "yes"))
  } else if (any(types %in% c("int", "integer", "long", "short", "byte", "float", "double"))) {
    numbers <- parse_numbers(text)
    if (all(!is.na(numbers) | is.nan(numbers) | blank)) numbers else text
  } else {
    text
  }
}

#' @param ids Character vector of the nodes' ids.
#' @param edges An xml2 node set, with the attributes `source` and `target`.
#' @param attributes List of the named lists `node` and `edge`.
#' @param arc Logical vector: is each edge directed?
#' @param kind,file Strings.
#' @return A list, from `new_listing()`, with `node_attributes`.
#' @noRd
xml_listing <- function(ids, edges, attributes, arc, kind, file) {
  ends <- lapply(c("source", "target"), function(end) xml2::xml_attr(edges, end))
  # An edge may name a node that was never declared, and a node may be declared twice.
  nodes <- unique(c(ids, rbind(ends[[1]], ends[[2]])))
  if (any(is_blank(nodes))) {
    abort_file(file, "has a node without an id, or an edge without one of its ends. Complete it.")
  }
  described <- lapply(attributes$node, `[`, match(nodes, ids))
  described[[if (is.null(described[["id"]])) "id" else "xml_id"]] <- nodes
  found <- find_weight(names(attributes$edge), are_numeric(attributes$edge))
  weight <- if (is.na(found)) rep(1, length(arc)) else attributes$edge[[found]]
  weight <- as_weights(replace(weight, is.na(weight) | weight %in% "", 1), "edge", file)
  ends <- lapply(ends, match, nodes)
  edges <- list(from = ends[[1]], to = ends[[2]], weight = weight, arc = arc)
  name_nodes(mixed_listing(length(nodes), edges, kind), described, file)
}
