# Three clear groups of 20, with attributes that the fit does not read.
annotated_graph <- function() {
  graph <- partner_graph(1:3)
  igraph::vertex_attr(graph) <- list(
    name = paste0("n", 1:60), team = rep(c("red", "green", "blue"), each = 20), age = 20 + 1:60 / 2
  )
  igraph::set_edge_attr(graph, "since", value = 1900L + seq_len(igraph::ecount(graph)))
}

annotated <- local({
  made <- NULL
  function() {
    if (is.null(made)) {
      fit <- quick_fit(annotated_graph())
      fit$network <- with_own_columns(fit$network, annotated_graph())
      made <<- list(fit = fit, found = epm_communities(fit, k = 3))
    }
    made
  }
})
