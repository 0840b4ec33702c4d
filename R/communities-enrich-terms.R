# The forms in which epm_enrich() takes annotations.

#' @param x Any object, the `annotations` given.
#' @param network An `epm_network`.
#' @return A list, with an element of each part for each term: the `term`, the positions of its
#'   `nodes`, and its `source`, which is the name of its column or else its own.
#' @noRd
annotation_terms <- function(x, network) {
  if (is.character(x)) x <- text_annotations(x, network)
  if (is.data.frame(x)) {
    table_terms(x, network)
  } else if (length(dim(x)) == 2) {
    matrix_terms(x, network)
  } else if (is_plain_list(x) && !any(is_blank(names(x) %||% NA))) {
    nodes <- locate_groups(unname(x), network, "annotations")
    nodes <- lapply(split(nodes, factor(names(x), unique(names(x)))), function(x) unique(unlist(x)))
    list(term = names(nodes), nodes = unname(nodes), source = names(nodes))
  } else if (is.atomic(x) && length(x) > 1) {
    column_terms(list(annotation = unname(x)), annotated_rows(names(x), length(x), network))
  } else {
    forms <- "a named list of nodes, a table, names of vertex attributes or the path of a GMT file"
    abort_argument("annotations", forms, x)
  }
}

#' @param x Character vector or matrix: names of vertex attributes, a path, or the nodes' terms.
#' @return The annotations that it stands for.
#' @noRd
text_annotations <- function(x, network) {
  if (is.matrix(x)) {
    return(as.data.frame(x))
  }
  if (!all(x %in% names(own_node_columns(network)))) {
    if (length(x) == network$n || !is.null(names(x))) {
      return(x)
    }
    if (is_string(x) && any(file.exists(x), grepl("[.]gmt([.]gz)?$", tolower(x)))) {
      return(read_gmt(x))
    }
  }
  columns <- lapply(stats::setNames(nm = x), own_node_column, network = network, "annotations")
  structure(list2DF(columns), in_order = TRUE)
}

#' @param path String, a file whose lines hold a term, a description and nodes, between tabs.
#' @return A named list of character vectors.
#' @noRd
read_gmt <- function(path) {
  if (!utils::file_test("-f", path)) {
    abort("`annotations` names the file ", describe_value(path), ", which does not exist.")
  }
  lines <- iconv(readLines(path, warn = FALSE, skipNul = TRUE), "UTF-8", "UTF-8", "byte")
  lines <- sub("^\ufeff", "", lines)
  used <- which(grepl("[^[:space:]]", lines) & !startsWith(lines, "#"))
  bad <- used[!grepl("^[^\t]+\t", lines[used])]
  if (length(bad) > 0 || length(used) == 0) {
    abort(
      "`annotations` names ", describe_value(path), ", which is no GMT file",
      if (length(bad) > 0) paste0(" at line ", bad[1]), ". Each line must hold a term, a ",
      "description and nodes, with tabs between. Read any other table into a data frame."
    )
  }
  fields <- strsplit(lines[used], "\t", fixed = TRUE)
  stats::setNames(lapply(fields, function(x) trimws(x[-(1:2)])), vapply(fields, `[`, "", 1))
}

table_terms <- function(table, network) {
  id <- if (is.null(attr(table, "in_order"))) node_column(table, network)
  if (!is.null(id)) {
    return(column_terms(as.list(table)[-id], annotated_rows(table[[id]], nrow(table), network)))
  }
  ids <- if (is.character(attr(table, "row.names"))) rownames(table)
  column_terms(as.list(table), annotated_rows(ids, nrow(table), network))
}

#' @return The place of the column that holds the nodes, or `NULL` if the rows are the nodes.
#' @noRd
node_column <- function(table, network) {
  named <- stats::na.omit(match(c("node", "name"), tolower(names(table))))
  is_by_row <- nrow(table) == network$n || is.character(attr(table, "row.names"))
  labels <- as.character(node_labels(network))
  known <- vapply(table, function(column) {
    if (is.atomic(column)) sum(labels %in% as_text(column)) else 0L
  }, 0L)
  # Some lists put the term first. A column of small whole numbers is no column of nodes, though.
  best <- c(named[known[named] > 0], if (known[1] < max(known) / 2) which.max(known), 1L)[1]
  if (ncol(table) > 1 && (!is_by_row || best %in% named || known[best] > network$n / 2)) best
}

#' @param ids Vector of nodes, one a row, or `NULL` if the rows are the nodes in order.
#' @param rows Number of rows.
#' @return A function from a list of vectors of rows to the same list of positions.
#' @noRd
annotated_rows <- function(ids, rows, network) {
  if (is.null(ids) && rows != network$n) {
    abort(
      "`annotations` has ", count_of(rows, "row"), " for ", count_of(network$n, "node"),
      ", and does not say whose they are. Put the nodes in its first column or its names."
    )
  }
  function(groups) {
    if (is.null(ids)) {
      return(lapply(groups, unique))
    }
    locate_groups(lapply(groups, function(rows) ids[rows]), network, "annotations")
  }
}

#' @param columns Named list of vectors, or of lists of vectors.
#' @param locate Function from `annotated_rows()`.
#' @noRd
column_terms <- function(columns, locate) {
  several <- sum(!vapply(columns, is.logical, NA)) > 1
  rows <- Map(columns, names(columns), f = function(column, name) {
    if (is.logical(column)) {
      return(stats::setNames(list(which(column)), name))
    }
    row <- if (is.list(column)) rep(seq_along(column), lengths(column)) else seq_along(column)
    if (is.list(column)) column <- unlist(column)
    if (is.numeric(column) && any(column %% 1 != 0, na.rm = TRUE)) {
      abort(
        "In `annotations`, ", describe_value(name), " holds measurements, and the test is for ",
        "categories. Leave it out, or make classes of it with cut()."
      )
    }
    text <- as_text(column)
    rows <- split(row, factor(text, unique(text[!is_blank(text)])))
    if (several) names(rows) <- sprintf("%s: %s", name, names(rows))
    rows
  })
  source <- rep(names(columns), lengths(rows))
  rows <- do.call(c, unname(rows))
  list(term = names(rows), nodes = locate(unname(rows)), source = source)
}

matrix_terms <- function(cells, network) {
  locate <- annotated_rows(rownames(cells), nrow(cells), network)
  held <- Matrix::which(cells != 0, arr.ind = TRUE)
  term <- colnames(cells) %||% as.character(seq_len(ncol(cells)))
  rows <- split(unname(held[, 1]), factor(held[, 2], seq_along(term)))
  list(term = term, nodes = locate(unname(rows)), source = term)
}
