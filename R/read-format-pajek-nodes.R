# What a Pajek file says of its nodes.

# Its layout fields, under the names that igraph gives them.
pajek_fields <- c(
  ic = "color", bc = "framecolor", lc = "labelcolor", x_fact = "xfact", y_fact = "yfact",
  lr = "labeldist", lphi = "labeldegree2", la = "labeldegree", bw = "framewidth", fos = "fontsize",
  phi = "rotation", r = "radius", q = "diamondratio", font = "font", url = "url",
  size = "vertexsize"
)
pajek_shapes <- c(
  "ellipse", "box", "diamond", "triangle", "cross", "empty", "circle", "house", "man", "woman"
)

#' @param rows List, from `split_rows()`: the lines under `*Vertices`.
#' @param n Number of nodes.
#' @param file String.
#' @return A named list of node attributes, with the labels as `id`.
#' @noRd
pajek_vertices <- function(rows, n, file) {
  node <- field_numbers(rows, 1)
  bad <- !is_position(node, n) | duplicated(node)
  if (any(bad)) {
    abort_line(
      file, rows$line[which.max(bad)], "should start with a new node's number, from 1 to ",
      format_count(n), ". Correct it."
    )
  }
  if (all(rows$used < 2)) {
    return(list())
  }
  labelled <- rows$used > 1
  id <- replace(as.character(seq_len(n)), node[labelled], field_text(rows, 2)[labelled])

  count <- pmax(rows$used - 2L, 0L)
  owner <- rep.int(node, count)
  text <- rows$values[rows$codes[sequence(count, rows$start + 3L)]]
  key <- replace(c("", tolower(text))[seq_along(text)], !duplicated(owner), "")
  spread <- function(taken) {
    utils::type.convert(replace(rep(NA, n), owner[taken], text[taken]), as.is = TRUE)
  }
  # The numbers that follow no field's name are the coordinates.
  free <- which(is_numeral(text) & !key %in% names(pajek_fields))
  axis <- sequence(rle(owner[free])$lengths)
  places <- c(
    list(x = free[axis == 1], y = free[axis == 2], z = free[axis == 3]),
    list(shape = which(tolower(text) %in% pajek_shapes & !key %in% names(pajek_fields))),
    split(seq_along(text), pajek_fields[key])
  )
  c(list(id = decode_entities(id)), lapply(Filter(length, places), spread))
}

#' The partitions and vectors that stand beside a network in a project file
#'
#' @param sections List, from `pajek_sections()`.
#' @inheritParams pajek_vertices
#' @noRd
pajek_vectors <- function(sections, n, file) {
  attributes <- list()
  for (i in which(vapply(sections, `[[`, "", "key") %in% c("partition", "vector"))) {
    rows <- sections[[i]]$rows
    name <- sub("[.](clu|vec)$", "", trimws(paste(sections[[i]]$heading[-1], collapse = " ")))
    name <- name[nzchar(name)] %0% sections[[i]]$key
    name <- make.unique(c("name", "label", "id", names(attributes), name))
    if (length(rows$line) == n) {
      attributes[[name[length(name)]]] <- field_numbers(rows, 1)
    } else {
      inform(
        "In `", file, "`, the values after line ", sections[[i]]$line,
        " are not one a node, and were left out."
      )
    }
  }
  attributes
}
