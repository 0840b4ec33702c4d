# GraphML and GEXF. igraph's own writer has no missing values, and no GEXF.

#' The nodes and edges of a graph's file, with predicted links after the observed edges
#'
#' @param x A checked `epm_communities`.
#' @param links List from `resolve_links()`, or `NULL`.
#' @return A list of `from`, `to`, the graph's `kind`, and the columns of `nodes` and `edges`.
#' @noRd
written_graph <- function(x, links) {
  network <- x$network
  edges <- written_edges(x)
  pairs <- written_pairs(network)
  if (!is.null(links)) {
    observed <- length(pairs$from)
    rows <- c(seq_len(observed), rep(NA, length(links$from)))
    edges <- join_columns(lapply(plain_values(edges), `[`, rows), list(
      predicted = is.na(rows), link_probability = c(rep(NA, observed), links$probability)
    ))
  }
  nodes <- c(list(name = as.character(node_labels(network))), written_nodes(x))
  nodes$type <- network[["type"]] %||% nodes[["type"]]
  # Gephi shows this one.
  nodes$label <- nodes[["label"]] %||% nodes$name
  list(
    from = c(pairs$from, links$from), to = c(pairs$to, links$to),
    nodes = plain_values(nodes), edges = plain_values(edges),
    kind = if (network_kind(network) == "directed") "directed" else "undirected"
  )
}

graphml_lines <- function(x, links) {
  graph <- written_graph(x, links)
  keys <- function(columns, domain) {
    sprintf(
      '  <key id="%s%d" for="%s" attr.name="%s" attr.type="%s"/>',
      domain, seq_along(columns), domain, escape_xml(names(columns)), xml_types(columns, "int")
    )
  }
  c(
    '<?xml version="1.0" encoding="UTF-8"?>',
    '<graphml xmlns="http://graphml.graphdrawing.org/xmlns">',
    keys(graph$nodes, "node"), keys(graph$edges, "edge"),
    sprintf('  <graph id="G" edgedefault="%s">', graph$kind),
    sprintf(
      '    <node id="n%d">%s</node>',
      seq_len(x$vcount), xml_values(graph$nodes, '<data key="node%d">%s</data>')
    ),
    sprintf(
      '    <edge source="n%d" target="n%d">%s</edge>',
      graph$from, graph$to, xml_values(graph$edges, '<data key="edge%d">%s</data>')
    ),
    "  </graph>", "</graphml>"
  )
}

gexf_lines <- function(x, links) {
  graph <- written_graph(x, links)
  # A name is the node's id, unless two modes share it.
  ids <- escape_xml(graph$nodes$name)
  if (anyDuplicated(ids)) ids <- paste0("n", seq_along(ids)) else graph$nodes$name <- NULL
  label <- as_text(graph$nodes$label)
  label <- ifelse(is.na(label), ids, escape_xml(label))
  graph$nodes$label <- NULL
  weight <- graph$edges[["weight"]]
  if (is.numeric(weight)) graph$edges$weight <- NULL else weight <- NA
  declared <- function(columns, domain) {
    c(
      sprintf('    <attributes class="%s">', domain),
      sprintf(
        '      <attribute id="%s%d" title="%s" type="%s"/>',
        domain, seq_along(columns), escape_xml(names(columns)), xml_types(columns, "integer")
      ),
      "    </attributes>"
    )
  }
  colour <- grDevices::col2rgb(c(cover_colours(x), no_community))[, x$membership]
  c(
    '<?xml version="1.0" encoding="UTF-8"?>',
    paste(
      '<gexf xmlns="http://www.gexf.net/1.2draft" xmlns:viz="http://www.gexf.net/1.2draft/viz"',
      'version="1.2">'
    ),
    sprintf('  <graph mode="static" defaultedgetype="%s">', graph$kind),
    declared(graph$nodes, "node"), declared(graph$edges, "edge"), "    <nodes>",
    sprintf(
      '      <node id="%s" label="%s"><attvalues>%s</attvalues>%s</node>',
      ids, label, xml_values(graph$nodes, '<attvalue for="node%d" value="%s"/>'),
      sprintf('<viz:color r="%d" g="%d" b="%d"/>', colour[1, ], colour[2, ], colour[3, ])
    ),
    "    </nodes>", "    <edges>",
    sprintf(
      '      <edge id="e%d" source="%s" target="%s"%s><attvalues>%s</attvalues></edge>',
      seq_along(graph$from), ids[graph$from], ids[graph$to],
      ifelse(is.na(weight), "", sprintf(' weight="%s"', as_text(weight))),
      xml_values(graph$edges, '<attvalue for="edge%d" value="%s"/>')
    ),
    "    </edges>", "  </graph>", "</gexf>"
  )
}

#' @param columns List of plain columns.
#' @param integer String, the format's name for that type.
#' @noRd
xml_types <- function(columns, integer) {
  types <- c(logical = "boolean", integer = integer, double = "double", character = "string")
  types[vapply(columns, typeof, "")]
}

#' @param template String for `sprintf()`, with places for a column's number and its value.
#' @return A string for each row, in which missing values are left out.
#' @noRd
xml_values <- function(columns, template) {
  do.call(paste0, unname(Map(columns, seq_along(columns), f = function(values, column) {
    text <- switch(typeof(values),
      logical = tolower(values),
      character = escape_xml(values),
      sub("Inf", "Infinity", as_text(values), fixed = TRUE)
    )
    replace(sprintf(template, column, text), is.na(values), "")
  })))
}

escape_xml <- function(text) {
  text <- gsub("[\001-\010\013\014\016-\037]", "\ufffd", valid_text(text), perl = TRUE)
  entities <- c(
    "&" = "&amp;", "<" = "&lt;", ">" = "&gt;", "\"" = "&quot;", "\t" = "&#9;", "\n" = "&#10;",
    "\r" = "&#13;"
  )
  for (mark in names(entities)) text <- gsub(mark, entities[[mark]], text, fixed = TRUE)
  text
}
