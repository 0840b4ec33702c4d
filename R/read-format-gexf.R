#' The edges and nodes of a GEXF file, with those of its hierarchy
#'
#' @param text List, from `decode_text()`.
#' @param kind String.
#' @return A list, from `new_listing()`, with `node_attributes`.
#' @noRd
gexf_listing <- function(text, kind) {
  graph <- read_xml_graph(text, "GEXF")
  if (identical(xml2::xml_attr(graph, "mode"), "dynamic")) {
    inform(
      "`", text$file, "` changes over time. It was read as every edge that it ever has, ",
      "with the last value listed for each attribute."
    )
  }
  nodes <- find_below(graph, "node")
  edges <- find_below(graph, "edge")
  ids <- xml2::xml_attr(nodes, "id")
  attributes <- list(
    node = gexf_attributes(graph, nodes, "node"), edge = gexf_attributes(graph, edges, "edge")
  )
  label <- xml2::xml_attr(nodes, "label")
  if (!all(is.na(label))) attributes$node$label <- ifelse(is.na(label), ids, label)
  weight <- xml2::xml_attr(edges, "weight")
  if (!all(is.na(weight))) {
    named <- column_key(names(attributes$edge)) == "weight"
    weight <- ifelse(is.na(weight), c(attributes$edge[named], NA)[[1]], weight)
    attributes$edge <- c(list(weight = weight), attributes$edge[!named])
  }
  for (name in setdiff(c("kind", "timestamp", "start"), names(attributes$edge))) {
    if (length(find_below(graph, "edge", paste0("[@", name, "][1]"))) > 0) {
      attributes$edge[[name]] <- xml2::xml_attr(edges, name)
    }
  }
  default <- xml2::xml_attr(graph, "defaultedgetype", default = "undirected")
  arc <- xml2::xml_attr(edges, "type", default = default) == "directed"
  xml_listing(ids, edges, attributes, arc, kind, text$file)
}

#' @param graph An xml2 node.
#' @param elements An xml2 node set.
#' @param domain String, `"node"` or `"edge"`.
#' @return A named list of their attributes, with a node's position as `x` and `y`.
#' @noRd
gexf_attributes <- function(graph, elements, domain) {
  declared <- paste0(element_test("attributes"), "[@class='", domain, "']/")
  keys <- find_elements(graph, declared, "attribute", "[@id]")
  id <- xml2::xml_attr(keys, "id")
  title <- xml2::xml_attr(keys, "title")
  table <- data.frame(
    id = id, name = ifelse(is.na(title), id, title),
    type = xml2::xml_attr(keys, "type", default = "string"),
    default = vapply(keys, function(key) xml2::xml_text(find_elements(key, "", "default"))[1], "")
  )
  parts <- owned_children(elements)
  names <- xml2::xml_name(parts$children)
  values <- owned_children(parts$children[names == "attvalues"])
  # Version 1.0 wrote `id` where later ones write `for`.
  key <- xml2::xml_attr(values$children, "for")
  key[is.na(key)] <- xml2::xml_attr(values$children[is.na(key)], "id", default = "")
  data <- list(
    owner = parts$owner[names == "attvalues"][values$owner], key = key,
    text = xml2::xml_attr(values$children, "value")
  )
  attributes <- keyed_attributes(data, table, length(elements))
  placed <- which(names == "position")
  for (axis in if (length(placed) > 0) setdiff(c("x", "y"), names(attributes))) {
    position <- parse_numbers(xml2::xml_attr(parts$children[placed], axis))
    attributes[[axis]] <- replace(rep(NA_real_, length(elements)), parts$owner[placed], position)
  }
  attributes
}
