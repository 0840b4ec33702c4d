# The .mpx files of the package multinet: sections that start with #, and fields split by commas.
#
# Throughout, `section` is a function from a section's name to its rows, as from `split_rows()`.

#' @inheritParams table_listing
#' @return A list, from `new_listing()`.
#' @noRd
multinet_listing <- function(text, spec, kind) {
  file <- text$file
  rows <- split_rows(text, spec$sep %||% ",", comment = "")
  rows <- take_rows(rows, !startsWith(field_text(rows, 1), "--"))
  first <- field_text(rows, 1)
  is_heading <- startsWith(first, "#") & rows$used == 1
  headings <- toupper(trimws(substring(first[is_heading], 2)))
  names <- multinet_sections[sub("^(TYPE|VERSION) .*", "\\1", headings)]
  if (anyNA(names)) {
    unknown <- which(is_heading)[is.na(names)][1]
    abort_line(
      file, rows$line[unknown], "starts the section ", describe_value(first[unknown]),
      ", which is not multinet's. Remove it."
    )
  }
  within <- c("edges", names)[cumsum(is_heading) + 1]
  section <- function(name) take_rows(rows, within == name & !is_heading)
  general <- any(grepl("MULTILAYER", c(headings, toupper(field_text(section("type"), 1)))))

  edges <- section("edges")
  places <- if (general) c(1, 3, 2, 4) else c(1, 2, 3, 3)
  fields <- lapply(places, field_text, rows = edges)
  short <- which(Reduce(`|`, lapply(fields, `==`, "")))
  if (length(short) > 0) {
    abort_line(file, edges$line[short[1]], "should name two actors and their layer. Complete it.")
  }
  actors <- section("actors")
  others <- c(field_text(section("vertices"), 1), fields[[1]], fields[[2]])
  nodes <- unique(c(field_text(actors, 1), sort_labels(unique(others))))
  listing <- new_listing(length(nodes), nodes, match(fields[[1]], nodes), match(fields[[2]], nodes))
  listing$line <- edges$line
  listing <- with_edge_attributes(
    listing, multinet_edge_attributes(section, fields[[3]], fields[[4]], max(places)), file
  )
  listing$node_attributes <- multinet_actor_attributes(section, nodes)
  multinet_layers(listing, section("layers"), fields[[3]], fields[[4]], spec, kind)
}

multinet_sections <- c(
  TYPE = "type", VERSION = "version", LAYERS = "layers", ACTORS = "actors", EDGES = "edges",
  VERTICES = "vertices", NODES = "vertices", VERTEXES = "vertices",
  `ACTOR ATTRIBUTES` = "actor attributes", `EDGE ATTRIBUTES` = "edge attributes",
  `VERTEX ATTRIBUTES` = "other", `NODE ATTRIBUTES` = "other", `LAYER ATTRIBUTES` = "other"
)

#' Give each edge its layer, and that layer's direction
#'
#' @param listing List, from `new_listing()`.
#' @param declared List, from `split_rows()`: the section of layers.
#' @param layer,other Character vectors, the layers of each edge's two ends.
#' @inheritParams table_listing
#' @noRd
multinet_layers <- function(listing, declared, layer, other, spec, kind) {
  across <- which(layer != other & listing$from != listing$to)
  if (length(across) > 0 && !is.null(spec$apart$layer)) {
    abort_line(
      spec$file, listing$line[across[1]], "joins two actors in different layers, but an edge must ",
      "lie within one. Remove such lines, or leave out `layer`."
    )
  }
  cells <- row_text(declared, seq_along(declared$line), 3)
  directed <- c(
    paste(cells[, 1], cells[, 1])[toupper(cells[, 2]) == "DIRECTED"],
    paste(cells[, 1], cells[, 2])[toupper(cells[, 3]) == "DIRECTED"]
  )
  arc <- paste(layer, other) %in% directed | paste(other, layer) %in% directed
  listing$edge_attributes$layer <- layer
  # A layer holds a pair once, though its edge may be listed from both ends.
  low <- ifelse(arc, listing$from, pmin(listing$from, listing$to))
  once <- !duplicated(number_groups(list(layer, other, low, listing$from + listing$to - low)))
  with_arcs(take_edges(listing, once), arc[once], kind)
}

multinet_actor_attributes <- function(section, nodes) {
  declared <- section("actor attributes")
  actors <- section("actors")
  row <- match(nodes, field_text(actors, 1))
  values <- lapply(seq_along(declared$line), function(i) {
    multinet_values(field_text(actors, i + 1)[row], field_text(declared, 2)[i])
  })
  stats::setNames(values, sub("^name$", "label", field_text(declared, 1)))
}

#' After its layer, an edge lists that layer's own attributes, and then those of all layers
#'
#' @param skipped Number of fields before them.
#' @inheritParams multinet_layers
#' @return A named list.
#' @noRd
multinet_edge_attributes <- function(section, layer, other, skipped) {
  declared <- section("edge attributes")
  edges <- section("edges")
  text <- list()
  types <- character()
  place <- rep(skipped, length(layer))
  for (i in order(declared$used < 3)) {
    fields <- row_text(declared, i, max(declared$used[i], 2))
    name <- fields[length(fields) - 1]
    layers <- utils::head(c(fields), -2)
    applies <- length(layers) == 0 | (layer %in% layers[1] & other %in% utils::tail(layers, 1))
    place <- place + applies
    text[[name]] <- ifelse(applies, field_text(edges, place), text[[name]] %||% NA)
    types[name] <- fields[length(fields)]
  }
  Map(multinet_values, text, types)
}

multinet_values <- function(text, type) {
  typed_values(replace(text, text %in% c("", "NA"), NA), sub("numeric", "double", tolower(type)))
}
