#' A report to read in a browser
#'
#' Writes one HTML file that needs no R, server or network. It gives the findings in words and how
#' far to trust them, a map from the top level down to single nodes, for any layer or slice too, a
#' search for any node with its communities, neighbours and likely links, sortable tables that can
#' be saved as CSV, and [epm_methods()].
#'
#' The file holds the nodes' names, their attributes and the edges, so share it only with those who
#' may see them. Printing the result opens it in RStudio's viewer or a browser. In R Markdown with
#' HTML output, it becomes a frame of the page.
#'
#' @param fit An [epm_fit()] or an [epm_stack()].
#' @param path String that ends in `.html`, the file to write or replace. `NULL` is a temporary one.
#' @param communities The [epm_communities()] of the fit, with any names from [epm_label()]. `NULL`
#'   finds the default ones.
#' @param annotations Annotations to test, as in [epm_enrich()], or `NULL`.
#' @param title String, or `NULL` for a plain one.
#' @param links Whole number of likely links for each node. They take most of the time.
#' @param max_nodes Whole number. Of a larger network, the page holds the best connected nodes of
#'   each group, and says so. It holds up to eight times as many edges. The groups' sizes and the
#'   edges between them always count the whole network.
#' @param threads Whole number. `NULL` reads `options(epmnet.threads)`, else 2.
#' @return The path, of class `epm_report`; invisibly if `path` was given.
#' @examples
#' fit <- epm_fit(igraph::make_graph("Zachary"), iter = 400, seed = 1)
#' epm_report(fit, tempfile(fileext = ".html"), title = "The karate club")
#' @export
epm_report <- function(fit, path = NULL, communities = NULL, annotations = NULL, title = NULL,
                       links = 3, max_nodes = 25000, threads = NULL) {
  predictor <- as_predictor(fit)
  file <- check_output_path(path %||% tempfile("epmnet-", fileext = ".html"), c("html", "htm"))
  title <- check_string(title, "title", null = TRUE) %||% "Communities and likely links"
  links <- check_whole(links, "links", 0, 100)
  max_nodes <- check_whole(max_nodes, "max_nodes", 2)
  threads <- resolve_threads(threads)
  x <- reported_communities(predictor, communities, threads)
  # A bare number would pass for a community's.
  if (!is.character(shown_names(x$network))) {
    x$network$shown_names <- paste("node", seq_len(x$vcount))
  }
  enriched <- if (!is.null(annotations)) report_enrichment(x, annotations)
  data <- report_data(predictor, x, enriched, links, max_nodes, threads)
  methods <- methods_text(predictor, x, !is.null(enriched))
  items <- function(text, tag = "li") {
    paste0("<", tag, ">", escape_xml(text), "</", tag, ">", collapse = "\n", recycle0 = TRUE)
  }
  write_text(fill_page(list(
    title = escape_xml(title), findings = items(report_findings(x, enriched)),
    trust = items(report_trust(predictor, x, enriched, threads)),
    omitted = if (length(data$omitted) > 0) {
      paste0("<h2>What this page leaves out</h2><ul>", items(data$omitted), "</ul>")
    },
    methods = items(methods[1], "p"), references = items(methods[-1]), data = to_json(data),
    style = page_part("report.css"),
    script = vapply(paste0(page_scripts, ".js"), page_part, "")
  )), file)
  report <- structure(file, class = "epm_report")
  if (is.null(path)) report else invisible(report)
}

reported_communities <- function(predictor, communities, threads = NULL) {
  fit <- whole_fit(predictor$fit)
  found <- communities %||% epm_communities(fit, threads = threads)
  own_communities(fit, found, same = c("n", "names", "from", "to"))
}

# In this order, since each uses those before it.
page_scripts <- c("dom", "layout", "map", "table", "model", "scenes", "panels", "page")

page_part <- function(name) {
  path <- system.file("report", name, package = "epmnet", mustWork = TRUE)
  paste(readLines(path, encoding = "UTF-8"), collapse = "\n")
}

#' Fill the page's slots in one pass, so that a node named like a slot stays a name
#'
#' @param slots Named list of character vectors of HTML.
#' @noRd
fill_page <- function(slots) {
  pieces <- strsplit(page_part("report.html"), "[{][{]|[}][}]")[[1]]
  is_slot <- seq_along(pieces) %% 2 == 0
  pieces[is_slot] <- vapply(slots, paste, "", collapse = "\n")[pieces[is_slot]]
  paste(pieces, collapse = "")
}

# The page repeats a warning about circular tests, since its reader never sees R's.
report_enrichment <- function(x, annotations) {
  caution <- NULL
  table <- withCallingHandlers(
    epm_enrich(x, annotations),
    epmnet_warning_circular = function(w) caution <<- TRUE
  )
  list(table = table[table$q_value <= 0.05, ], tests = attr(table, "tests"), circular = caution)
}

#' @export
print.epm_report <- function(x, ...) {
  writeLines(paste("Report in", unclass(x)))
  if (interactive()) {
    # RStudio's viewer shows only files in the session's temporary folder.
    copy <- tempfile("epmnet-", fileext = ".html")
    file.copy(unclass(x), copy)
    getOption("viewer", utils::browseURL)(copy)
  }
  invisible(x)
}

#' @exportS3Method knitr::knit_print
knit_print.epm_report <- function(x, ...) { # nolint: object_name_linter.
  if (!knitr::is_html_output()) {
    return(knitr::normal_print(x))
  }
  page <- paste(readLines(unclass(x), encoding = "UTF-8"), collapse = "\n")
  knitr::asis_output(paste0(
    "\n```{=html}\n<iframe title=\"Network report\" style=\"width:100%;height:800px;border:1px ",
    "solid #ccc\" srcdoc=\"", escape_xml(page), "\"></iframe>\n```\n"
  ))
}
