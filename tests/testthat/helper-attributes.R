ring_graph <- function(n = 12, names = letters[seq_len(n)]) {
  graph <- igraph::make_ring(n)
  if (is.null(names)) graph else igraph::set_vertex_attr(graph, "name", value = names)
}

encoded <- function(attributes, graph = ring_graph(), ..., key = NULL) {
  network <- suppressMessages(
    attach_attributes(as_network(graph, ...), attributes, graph, key),
    classes = "epmnet_message_by_position"
  )
  expect_true(is_valid_attributes(network))
  network$attributes
}

# Nodes by columns: the count, 1 where only present, and NA where unknown.
encoded_matrix <- function(attributes, graph = ring_graph(), ...) {
  x <- encoded(attributes, graph, ...)
  cells <- matrix(0, as_network(graph, ...)$n, x$size, dimnames = list(NULL, x$labels))
  cells[cbind(x$node, x$column)] <- pmax(x$count, 1)
  cells[cbind(x$missing_node, x$missing_column)] <- NA
  cells[x$unknown_nodes, ] <- NA
  cells
}
