# What the readers of graph formats share.

two_mode_note <- "has two modes, kept as the nodes' `type`. Fit it with `bipartite = TRUE`."

is_position <- function(x, n) !is.na(x) & x >= 1 & x <= n & x == trunc(x)

# A line of a few bytes can declare more nodes than memory holds.
check_declared_nodes <- function(n, file) {
  check_limit(n, max_nodes, "node", file)
  check_memory(100 * n, paste0("Reading `", file, "`"), "Give a part of it.")
}

#' @param rows List, from `split_rows()`.
#' @param first Integer, or one a row: the place of the first of two node numbers.
#' @param n Number of nodes.
#' @param file String.
#' @return A list of `from` and `to`.
#' @noRd
numbered_ends <- function(rows, first, n, file) {
  ends <- list(from = field_numbers(rows, first), to = field_numbers(rows, first + 1L))
  check_numbered_ends(ends$from, ends$to, rows$line, n, file)
  ends
}

check_numbered_ends <- function(from, to, line, n, file) {
  bad <- !is_position(from, n) | !is_position(to, n)
  if (any(bad)) {
    abort_line(
      file, line[which.max(bad)], "should have two node numbers, from 1 to ", format_count(n),
      ". Complete or remove it."
    )
  }
}

#' Say of each edge whether it has a direction
#'
#' @param listing List, from `new_listing()`.
#' @param arc Logical vector, with `NA` where the file does not say.
#' @param kind String.
#' @noRd
with_arcs <- function(listing, arc, kind) {
  plain <- which(arc %in% FALSE)
  turned <- plain[listing$from[plain] > listing$to[plain]]
  listing$directed <- any(arc)
  if (kind == "directed" && !isFALSE(listing$directed)) {
    back <- plain[listing$from[plain] != listing$to[plain]]
    turned <- length(arc) + seq_along(back)
    listing <- take_edges(listing, c(seq_along(arc), back))
  }
  from <- listing$from[turned]
  listing$from[turned] <- listing$to[turned]
  listing$to[turned] <- from
  listing
}

#' Give a listing the edge attribute that is named as a weight, and keep the others
#'
#' @param listing List, from `new_listing()`.
#' @param attributes Named list. An edge that leaves its weight out has weight 1.
#' @param file String.
#' @noRd
with_edge_attributes <- function(listing, attributes, file) {
  found <- find_weight(names(attributes), are_numeric(attributes))
  if (!is.na(found)) {
    weight <- attributes[[found]]
    listing$weight <- as_weights(replace(weight, is.na(weight) | weight %in% "", 1), "edge", file)
    attributes[[found]] <- NULL
  }
  listing$edge_attributes <- attributes
  listing
}

#' @param listing List, from `new_listing()`.
#' @param attributes Named list of node attributes.
#' @param file String.
#' @noRd
name_nodes <- function(listing, attributes, file) {
  found <- match(c("name", "label", "id"), tolower(names(attributes)))
  found <- found[!is.na(found)]
  labels <- lapply(attributes[found], function(x) {
    as_labels(if (is.logical(x)) as.character(x) else x, file)
  })
  chosen <- Position(function(x) !anyDuplicated(x) && !any(is_blank(x)), labels)
  if (length(found) > 0 && !identical(chosen, 1L)) {
    at_fault <- labels[[1]][duplicated(labels[[1]]) | is_blank(labels[[1]])][1]
    inform(
      "In `", file, "`, some node labels are repeated or empty, such as ", describe_value(at_fault),
      ". Nodes go by their ", if (is.na(chosen)) "positions" else names(labels)[chosen],
      ", and the labels are in the attribute `label`."
    )
    attributes$label <- labels[[1]]
  }
  if (!is.na(chosen)) listing$names <- labels[[chosen]]
  listing["type"] <- list(modes_in_attributes(attributes))
  listing$node_attributes <- attributes[names(attributes) != "name"]
  listing
}

#' Decode HTML's entities, which GML and Pajek use for all but ASCII
#'
#' @param text Character vector.
#' @noRd
decode_entities <- function(text) {
  coded <- grep("&", text, fixed = TRUE)
  found <- gregexpr("&(#[0-9]+|#x[0-9a-fA-F]+|[A-Za-z][A-Za-z0-9]*);", text[coded])
  entities <- regmatches(text[coded], found)
  distinct <- unique(unlist(entities))
  decoded <- vapply(distinct, decode_entity, "")
  regmatches(text[coded], found) <- lapply(entities, function(x) as.character(decoded[x]))
  text
}

decode_entity <- function(entity) {
  decoded <- if (startsWith(entity, "&#")) {
    intToUtf8(min(parse_numbers(sub("^x", "0x", gsub("[&#;]", "", entity))), 2^30))
  } else {
    xml2::xml_text(xml2::read_html(paste0("<p>", entity, "</p>")))
  }
  if (is.na(decoded)) entity else decoded
}
