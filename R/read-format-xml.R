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
  check_memory(30 * length(bytes), paste0("Reading `", text$file, "`"), "Save it as an edge list.")
  check_node_sets(bytes, text$file)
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

# xml2 crashes if any step of an XPath finds more elements than libxml2 allows.
max_node_set <- 1e7

check_node_sets <- function(bytes, file) {
  for (name in if (length(bytes) > 7 * max_node_set) c("node", "edge")) {
    count <- function(mark) length(grepRaw(paste0(mark, name), bytes, fixed = TRUE, all = TRUE))
    if (count("<") + count(":") > max_node_set) {
      abort(
        "`", file, "` has more than ", count_of(max_node_set, name), ", the limit for XML. ",
        "Save it as an edge list.",
        class = c("epmnet_error_limit", "epmnet_error_file")
      )
    }
  }
}

#' The elements of one name below a graph
#'
#' They are asked for by name, since `descendant::*` would first gather every element.
#'
#' @param graph An xml2 node.
#' @param name,condition Strings, the parts of an XPath.
#' @noRd
find_below <- function(graph, name, condition = "") {
  space <- xml2::xml_find_chr(graph, "namespace-uri(.)", ns = character())
  path <- paste0("descendant::", if (nzchar(space)) "own:", name, condition)
  xml2::xml_find_all(graph, path, ns = c(own = space))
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
#' @param counts Integer vector, the number that each has.
#' @param children Their children in the same order, if those are already found, or `NULL`.
#' @return A list of the node set `children`, and `owner`, an integer vector.
#' @noRd
owned_children <- function(elements, counts = count_children(elements), children = NULL) {
  list(
    children = children %||% xml2::xml_children(elements[counts > 0]),
    owner = rep.int(seq_along(counts), counts)
  )
}

count_children <- function(x) if (length(x) > 0) xml2::xml_length(x) else integer()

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
  listing <- new_listing(length(nodes), NULL, match(ends[[1]], nodes), match(ends[[2]], nodes))
  listing <- with_arcs(with_edge_attributes(listing, attributes$edge, file), arc, kind)
  name_nodes(listing, described, file)
}
