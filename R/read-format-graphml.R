#' The edges and nodes of a GraphML file, with those of its nested graphs
#'
#' @param text List, from `decode_text()`.
#' @param kind String.
#' @return A list, from `new_listing()`, with `node_attributes`.
#' @noRd
graphml_listing <- function(text, kind) {
  graph <- read_xml_graph(text, "GraphML")
  in_graph <- paste0("[parent::", element_test("graph"), "]")
  members <- function(name) find_below(graph, name, in_graph)
  if (length(members("hyperedge")) > 0) {
    abort_file(
      text$file, "has hyperedges, but each edge must join two nodes. List each hyperedge's id ",
      "beside each of its nodes in two columns, and read that with `bipartite = TRUE`."
    )
  }
  if (length(members("locator")) > 0) {
    abort_file(text$file, "keeps part of its graph in another file. Save it again as one.")
  }
  nested <- find_below(graph, "graph")
  if (length(nested) > 0) {
    inform("`", text$file, "` has nested graphs. All their nodes and edges were read as one.")
  }
  nodes <- members("node")
  edges <- members("edge")
  attributes <- list(
    node = graphml_attributes(graph, nodes, "node", length(nested) == 0),
    edge = graphml_attributes(graph, edges, "edge", length(nested) == 0)
  )
  arc <- graphml_arcs(graph, nested, edges)
  listing <- xml_listing(xml2::xml_attr(nodes, "id"), edges, attributes, arc, kind, text$file)
  if (has_text(text$bytes, "NodeLabel")) with_yed_labels(listing, nodes) else listing
}

# An edge may state its direction, and else has that of the graph that holds it.
graphml_arcs <- function(graph, nested, edges) {
  defaults <- c(xml2::xml_attr(graph, "edgedefault"), xml2::xml_attr(nested, "edgedefault"))
  if (length(unique(defaults)) > 1) {
    defaults <- xml2::xml_find_chr(edges, "string(../@edgedefault)", ns = character())
  }
  arc <- rep_len(!defaults %in% "undirected", length(edges))
  if (length(find_below(graph, "edge", "[@directed][1]")) == 0) {
    return(arc)
  }
  own <- xml2::xml_attr(edges, "directed")
  ifelse(is.na(own), arc, own %in% c("true", "1"))
}

#' @param graph An xml2 node.
#' @param elements An xml2 node set.
#' @param domain String, `"node"` or `"edge"`.
#' @param flat Logical: has the graph no nested ones?
#' @return A named list of their attributes.
#' @noRd
graphml_attributes <- function(graph, elements, domain, flat) {
  keys <- find_elements(graph, "/*/", "key")
  id <- xml2::xml_attr(keys, "id")
  name <- xml2::xml_attr(keys, "attr.name")
  default <- vapply(keys, function(key) xml2::xml_text(find_elements(key, "", "default"))[1], "")
  table <- data.frame(
    id = id, name = ifelse(is.na(name), id, name), default = default,
    type = xml2::xml_attr(keys, "attr.type", default = "string")
  )
  drawing <- xml2::xml_has_attr(keys, "yfiles.type")
  applies <- xml2::xml_attr(keys, "for", default = "all") %in% c(domain, "all") & !is.na(id)
  # One search is far quicker than a call for each element, but misses those of nested graphs.
  counts <- count_children(elements)
  below <- paste0("[parent::", element_test("graph"), "]/*")
  searched <- flat && sum(counts) <= max_node_set
  found <- owned_children(elements, counts, if (searched) find_below(graph, domain, below))
  key <- xml2::xml_attr(found$children, "key")
  kept <- !is.na(key) & !key %in% id[drawing]
  text <- xml2::xml_text(found$children[kept])
  data <- list(owner = found$owner[kept], key = key[kept], text = text)
  keyed_attributes(data, table[applies & !drawing, ], length(elements))
}

# yEd keeps a node's label in its drawing.
with_yed_labels <- function(listing, nodes) {
  if (is.null(listing$node_attributes[["label"]]) && length(nodes) == listing$n) {
    path <- paste0("string(", element_test("data"), "//", element_test("NodeLabel"), ")")
    listing$node_attributes$label <- trimws(xml2::xml_find_chr(nodes, path, ns = character()))
  }
  listing
}
