# Pajek files. igraph's reader takes only one relation, and misreads mixed sections.
#
# Throughout, `rows` is a list from `split_rows()`, and `file` is the file's name.

#' @param text List, from `decode_text()`.
#' @param kind String.
#' @return A list, from `new_listing()`, with `node_attributes`.
#' @noRd
pajek_listing <- function(text, kind) {
  file <- text$file
  sections <- first_pajek_network(pajek_sections(split_rows(text, comment = c("%", "#"))), file)
  keys <- vapply(sections, `[[`, "", "key")
  relations <- sections[keys %in% pajek_relations]
  vertices <- sections[match("vertices", keys)][[1]]
  sizes <- pajek_sizes(vertices, relations, file)
  parts <- lapply(relations, pajek_edges, sizes, file)
  places <- c(from = 1, to = 2, weight = 3, arc = 4)
  edges <- lapply(places, function(i) unlist(lapply(parts, `[[`, i)))
  listing <- new_listing(sizes[1], NULL, edges$from, edges$to, edges$weight)
  listing$edge_attributes$relation <- pajek_relation_names(relations, parts)

  attributes <- c(
    if (!is.null(vertices)) pajek_vertices(vertices$rows, sizes[1], file),
    if (!is.na(sizes[2])) list(type = seq_len(sizes[1]) > sizes[2]),
    pajek_vectors(sections, sizes[1], file)
  )
  name_nodes(with_arcs(listing, edges$arc, kind), attributes, file)
}

# "links" and "bipartite" are Infomap's.
pajek_relations <- c("edges", "arcs", "links", "bipartite", "edgeslist", "arcslist", "matrix")
pajek_tables <- c("partition", "vector", "permutation", "cluster", "hierarchy", "description")

#' A relation's number is in its heading, as in `*Arcs :2 "helps"`, or starts the line
#'
#' @param relations List of sections, from `pajek_sections()`.
#' @param parts List of their edges, from `pajek_edges()`.
#' @return A character vector with the name or else the number for each edge, or `NULL`.
#' @noRd
pajek_relation_names <- function(relations, parts) {
  titles <- vapply(relations, function(x) trimws(paste(x$heading, collapse = " ")), "")
  pattern <- "^\\S+? *: *([0-9]+) *(.*)$"
  numbers <- ifelse(grepl(pattern, titles), sub(pattern, "\\1", titles, perl = TRUE), NA)
  names <- decode_entities(sub(pattern, "\\2", titles, perl = TRUE))
  own <- unlist(Map(function(part, number) {
    own <- part$relation %||% rep(NA, length(part[[1]]))
    replace(own, is.na(own), number)
  }, parts, numbers))
  if (all(is.na(own))) {
    return(NULL)
  }
  name <- names[match(own, replace(numbers, !nzchar(names), NA), incomparables = NA)]
  ifelse(is.na(name), replace(own, is.na(own), "unnamed"), name)
}

#' @return A list with, for each heading, its `key`, its fields as `heading`, its `line`, and the
#'   `rows` below it.
#' @noRd
pajek_sections <- function(rows) {
  starts <- which(startsWith(rows$values, "*")[field_codes(rows, 1)])
  sizes <- diff(c(starts, length(rows$line) + 1L)) - 1L
  sections <- Map(function(start, size) {
    heading <- row_text(rows, start, max(rows$fields[start], 3))[1, ]
    list(
      key = tolower(sub("^\\*([A-Za-z]*).*", "\\1", heading[1])), heading = heading,
      line = rows$line[start], rows = take_rows(rows, start + seq_len(size))
    )
  }, starts, sizes)
  # A partition, a vector or a permutation gives its length in a `*Vertices` line of its own.
  keys <- vapply(sections, `[[`, "", "key")
  owners <- which(keys %in% pajek_tables & sizes == 0 & c(keys[-1], "") == "vertices")
  for (i in owners) sections[[i]]$rows <- sections[[i + 1]]$rows
  sections[setdiff(seq_along(sections), owners + 1)]
}

# A project file may hold several networks, each with its own vertices.
first_pajek_network <- function(sections, file) {
  keys <- vapply(sections, `[[`, "", "key")
  unknown <- match(FALSE, keys %in% c("network", "vertices", pajek_relations, pajek_tables))
  if (!is.na(unknown)) {
    abort_line(
      file, sections[[unknown]]$line, "starts the section ",
      describe_value(sections[[unknown]]$heading[1]), ", which is not Pajek's. Remove it."
    )
  }
  starts <- which(keys == "vertices")
  if (length(starts) < 2) {
    return(sections)
  }
  inform("`", file, "` holds ", length(starts), " networks, and the first was read.")
  sections[seq_len(starts[2] - 1)]
}

#' @return The number of nodes, and that of the first mode or `NA`.
#' @noRd
pajek_sizes <- function(vertices, relations, file) {
  sizes <- parse_numbers(vertices$heading[2:3])[1:2]
  if (is.na(sizes[1])) {
    listed <- lapply(c(relations, list(vertices)), function(x) {
      c(field_numbers(x$rows, 1), if (!identical(x$key, "vertices")) field_numbers(x$rows, 2))
    })
    sizes[1] <- max(0, unlist(listed), na.rm = TRUE)
  }
  check_declared_nodes(sizes[1], file)
  # Infomap gives the first node of the second mode.
  split <- Find(function(x) x$key == "bipartite", relations)
  if (!is.null(split)) sizes[2] <- parse_numbers(split$heading[2]) - 1
  c(sizes[1], if (is_position(sizes[2], sizes[1] - 1)) sizes[2] else NA)
}

#' @param section List, from `pajek_sections()`.
#' @param sizes Numeric vector, from `pajek_sizes()`.
#' @return A list of `from`, `to`, `weight` and `arc`, as `with_arcs()` takes it, and perhaps
#'   the `relation` that each line starts with.
#' @noRd
pajek_edges <- function(section, sizes, file) {
  rows <- section$rows
  arc <- if (section$key %in% c("links", "bipartite")) NA else !startsWith(section$key, "edges")
  if (section$key == "matrix") {
    return(pajek_matrix(section, sizes, file))
  }
  if (endsWith(section$key, "list")) {
    row <- rep.int(seq_along(rows$line), rows$used - 1L)
    entries <- take_rows(rows, row)
    from <- abs(field_numbers(entries, 1))
    to <- abs(field_numbers(entries, sequence(rows$used - 1L) + 1L))
    check_numbered_ends(from, to, entries$line, sizes[1], file)
    return(list(from, to, rep(1, length(row)), rep(arc, length(row))))
  }
  # A line may start with its relation, as in "2: 1 3".
  first <- 1L + endsWith(rows$values, ":")[field_codes(rows, 1)]
  ends <- numbered_ends(rows, first, sizes[1], file)
  weight <- field_numbers(rows, first + 2L)
  odd <- take_rows(rows, is.na(weight))
  bad <- grepl("^[-+.0-9]", field_text(odd, first[is.na(weight)] + 2L))
  if (any(bad)) abort_line(file, odd$line[bad][1], "has a weight that is not a number. Correct it.")
  list(
    ends$from, ends$to, replace(weight, is.na(weight), 1), rep(arc, length(weight)),
    relation = if (any(first == 2)) ifelse(first == 2, sub(":$", "", field_text(rows, 1)), NA)
  )
}

pajek_matrix <- function(section, sizes, file) {
  rows <- section$rows
  shape <- if (is.na(sizes[2])) sizes[c(1, 1)] else c(sizes[2], sizes[1] - sizes[2])
  values <- parse_numbers(rows$values)[all_codes(rows)]
  if (length(values) != prod(shape) || anyNA(values)) {
    abort_line(
      file, section$line, "starts a matrix that should have ", shape[1], " x ", shape[2],
      " numbers. Check that it is whole."
    )
  }
  values <- matrix(values, shape[1], byrow = TRUE)
  arc <- is.na(sizes[2]) && !is_symmetric(values)
  if (is.na(sizes[2]) && !arc) values[lower.tri(values)] <- 0
  cells <- nonzero_cells(values)
  list(cells$i, cells$j + sizes[1] - shape[2], cells$x, rep(arc, length(cells$x)))
}
