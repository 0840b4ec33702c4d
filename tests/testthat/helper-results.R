# Three clear groups of 20, with attributes that the fit does not read.
annotated_graph <- function() {
  graph <- withr::with_seed(1, partner_graph(1:3), .rng_kind = "Mersenne-Twister")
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
      made <<- list(fit = fit, found = epm_communities(fit, k = 3))
    }
    made
  }
})

hostile_names <- c(
  "=1+1", "SEPT2", "007", "<b>", "</script><script>window.hacked=1</script>", "a&amp;\"b\",c'",
  "<img src=x onerror=window.hacked=1>", "NA", "\u5317\u4eac", "two\nlines", "_x0041_", " pad ",
  "<!--", "back\\slash\\1", "__proto__", "%s\u2028{{data}}"
)

hostile <- local({
  made <- NULL
  function() {
    if (is.null(made)) {
      graph <- annotated_graph()
      igraph::V(graph)$name[seq_along(hostile_names)] <- hostile_names
      igraph::V(graph)$community <- replace(rep("<i>mine</i>", 60), 2, NA)
      fit <- quick_fit(graph)
      found <- epm_label(epm_communities(fit, k = 3), c("@one", "<u>two</u>", ""))
      made <<- list(graph = graph, fit = fit, found = found)
    }
    made
  }
})

# The same result, between a coarser level and a finer one.
with_levels <- function(found) {
  own <- unname(found$membership)
  found$levels <- cbind(c(1L, 2L, 1L)[own], own, 2L * own - seq_along(own) %% 2L, deparse.level = 0)
  found
}

# The same with each edge as one arc. igraph's own converter has no name that 1.3 and 2.x share.
annotated_arcs <- function() {
  tables <- igraph::as_data_frame(annotated_graph(), "both")
  igraph::graph_from_data_frame(tables$edges, vertices = tables$vertices)
}
