#' Write communities to a file
#'
#' Gives one file with the network, its own attributes, every membership and level, and any
#' predicted links. The extension of `path` sets the format.
#'
#' | extension | for | holds |
#' |---|---|---|
#' | `.graphml` | Cytoscape, Gephi, igraph | nodes and edges |
#' | `.gexf` | Gephi | nodes and edges, with the nodes in their communities' colours |
#' | `.xlsx` | spreadsheets | a sheet for each table; it needs the package openxlsx |
#' | `.csv` | anything | one table, in UTF-8 |
#'
#' Nodes have the columns of `tidy(found)`, and all their `communities` with the `shares` and
#' `probabilities` of each, between semicolons. Edges have the communities of [augment()]. A result
#' whose name is taken by an attribute of your own starts with `epm_`. In a graph, predicted links
#' are further edges, with `predicted` true and a `link_probability`.
#'
#' Names such as `=1+1`, `SEPT2` and `007` stay text in the first three formats. CSV cannot promise
#' that: a spreadsheet turns the last two into a date and a number, so give it the workbook. So that
#' it runs no formula, text that starts with `=`, `+`, `-` or `@` gets a `'` before it, with a
#' message. Control characters, which XML cannot hold, become U+FFFD in GraphML and GEXF.
#'
#' @param found The result of [epm_communities()]. Or an [epm_fit()] or [epm_stack()], for its
#'   default communities.
#' @param path String, the file to write or replace.
#' @param links The result of [epm_links()], or `NULL` for none. If `found` is a fit or a stack,
#'   also a whole number: that many of its likeliest links.
#' @param what String, the table for a CSV file: `"nodes"`, `"edges"`, `"communities"`, `"cover"`
#'   or `"links"`. The workbook has them all.
#' @return `path`, invisibly.
#' @seealso [epm_report()] for a page to read.
#' @examples
#' fit <- epm_fit(igraph::make_graph("Zachary"), iter = 400, seed = 1)
#' path <- tempfile(fileext = ".graphml")
#' epm_write(epm_communities(fit), path, links = epm_links(fit, 5))
#' @export
epm_write <- function(found, path, links = NULL,
                      what = c("nodes", "edges", "communities", "cover", "links")) {
  path <- check_output_path(if (!missing(path)) path, c("graphml", "gexf", "xlsx", "csv"))
  format <- tolower(tools::file_ext(path))
  what <- check_choice(what, "what", eval(formals(epm_write)$what))
  if (format == "xlsx") check_installed("openxlsx", "Writing a workbook")
  links <- given_links(links, found)
  if (inherits(found, c("epm_fit", "epm_stack"))) {
    found <- epm_communities(whole_fit(as_predictor(found, "found")$fit))
  }
  x <- check_communities(found, "found")
  links <- resolve_links(links, x$network)
  if (what == "links" && is.null(links)) {
    abort("`what` is \"links\", but there are none. Give `links = epm_links(fit)`.")
  }
  switch(format,
    graphml = write_text(graphml_lines(x, links), path),
    gexf = write_text(gexf_lines(x, links), path),
    xlsx = write_workbook(x, links, path),
    csv = write_csv(written_table(what, x, links), path)
  )
  invisible(path)
}

#' @param path Any object.
#' @param extensions Character vector of those allowed.
#' @noRd
check_output_path <- function(path, extensions) {
  if (!is_string(path) || !tolower(tools::file_ext(path)) %in% extensions) {
    abort_argument("path", paste("a path that ends in", toString(paste0(".", extensions))), path)
  }
  if (dir.exists(path) || file.access(if (file.exists(path)) path else dirname(path), 2) != 0) {
    abort_argument("path", "a file that can be written, in a folder that exists", path)
  }
  path
}

#' @param links Any object.
#' @param source Any object: a fit or a stack can find a number of links.
#' @param ... Further arguments of [epm_links()].
#' @noRd
given_links <- function(links, source, ...) {
  if (!is_number(links) || !inherits(source, c("epm_fit", "epm_stack"))) {
    return(links)
  }
  if (check_whole(links, "links", 0) > 0) epm_links(source, links, ...)
}

#' @param links Any object.
#' @param network An `epm_network`.
#' @return A list of the positions `from` and `to` and their `probability`, or `NULL`.
#' @noRd
resolve_links <- function(links, network) {
  if (is.null(links)) {
    return(NULL)
  }
  if (!is.data.frame(links) || !is.numeric(links[["probability"]])) {
    abort_argument("links", "the result of epm_links(), or NULL (a number needs the fit)", links)
  }
  c(resolve_pairs(network, links, "links"), list(probability = links$probability))
}

#' @param what String, as in [epm_write()].
#' @param x A checked `epm_communities`.
#' @param links List from `resolve_links()`.
#' @return A named list of plain columns.
#' @noRd
written_table <- function(what, x, links) {
  labels <- node_labels(x$network)
  ends <- function(pairs) list(from = labels[pairs$from], to = labels[pairs$to])
  plain_values(switch(what,
    nodes = join_columns(list(node = labels), written_nodes(x)),
    edges = join_columns(ends(written_pairs(x$network)), written_edges(x)),
    links = c(ends(links), links["probability"]),
    as.data.frame(x, what = what)
  ))
}

written_nodes <- function(x) {
  cover <- cover_table(x)
  listed <- function(values) {
    own <- split(as_text(round(values, 3)), factor(cover$position, seq_len(x$vcount)))
    vapply(own, paste, "", collapse = ";", USE.NAMES = FALSE)
  }
  join_columns(own_node_columns(x$network), c(
    node_table(x)[-1], cover_attributes(x),
    list(shares = listed(cover$share), probabilities = listed(cover$probability))
  ))
}

written_edges <- function(x) {
  network <- x$network
  pairs <- written_pairs(network)
  own <- c(edge_columns(network), own_edge_columns(network))
  join_columns(own, edge_communities(x, pairs$from, pairs$to))
}

# With layers, time or signs, a pair has an edge wherever it is seen.
written_pairs <- function(network) network[["ties"]] %||% network

# Numbers, flags and text: what every format can hold.
plain_values <- function(columns) {
  lapply(columns, function(x) {
    is_plain <- !is.object(x) && (is.numeric(x) || is.logical(x))
    if (is_plain) unname(x) else valid_text(as_text(flat_column(x)))
  })
}

valid_text <- function(x) iconv(enc2utf8(as.character(x)), "UTF-8", "UTF-8", sub = "byte")

write_text <- function(lines, path) {
  file <- file(path, "wb")
  on.exit(close(file))
  writeLines(enc2utf8(lines), file, useBytes = TRUE)
}
