#' Read the manual
#'
#' The manual is installed with the package. Its task pages say what to do and how to read the
#' result, and other pages give the methods and the measured results. [epmnet-package] lists them.
#'
#' @param page String, a page's name, or `NULL` for the contents.
#' @param browser Logical: open the page in a browser, with links to the others? That needs the
#'   package commonmark. Otherwise its text is printed.
#' @return The path of the page's Markdown file, invisibly.
#' @examples
#' epm_manual(browser = FALSE)
#' @export
epm_manual <- function(page = NULL,
                       browser = interactive() && requireNamespace("commonmark", quietly = TRUE)) {
  files <- manual_files()
  page <- check_string(page, "page", null = TRUE) %||% "README"
  page <- check_choice(sub("[.]md$", "", page), "page", names(files))
  if (check_flag(browser, "browser")) {
    check_installed("commonmark", "Reading the manual in a browser")
    utils::browseURL(write_manual(files)[[page]])
  } else {
    writeLines(readLines(files[[page]], encoding = "UTF-8"))
  }
  invisible(files[[page]])
}

#' @param folder String. In the sources, inst/manual is a symbolic link to the pages.
#' @return A character vector of paths, named by page.
#' @noRd
manual_files <- function(folder = system.file("manual", package = "epmnet")) {
  files <- list.files(folder, "[.]md$", full.names = TRUE)
  if (length(files) == 0) {
    abort(
      "This copy of epmnet has no manual, as happens when its sources were fetched without ",
      "symbolic links. Install it from its tarball, or clone it with git's `core.symlinks=true`."
    )
  }
  stats::setNames(files, sub("[.]md$", "", basename(files)))
}

#' Turn the pages into linked HTML files in the session's temporary folder
#'
#' @param files The result of `manual_files()`.
#' @return Their paths, named likewise.
#' @noRd
write_manual <- function(files) {
  folder <- file.path(tempdir(), "epmnet-manual")
  dir.create(folder, showWarnings = FALSE)
  paths <- stats::setNames(file.path(folder, paste0(names(files), ".html")), names(files))
  for (page in names(files)) {
    write_text(manual_html(readLines(files[[page]], encoding = "UTF-8")), paths[[page]])
  }
  paths
}

#' @param markdown Character vector, the lines of a page. The first is its title.
#' @return The lines of an HTML file.
#' @noRd
manual_html <- function(markdown) {
  body <- strsplit(commonmark::markdown_html(markdown, extensions = "table"), "\n")[[1]]
  body <- gsub("(href=\"[[:alpha:]-]+)[.]md", "\\1.html", body)
  is_heading <- grepl("^<h[1-6]>", body)
  anchors <- heading_anchor(gsub("<[^>]*>|&\\w+;", "", body[is_heading]))
  body[is_heading] <- paste0(
    substr(body[is_heading], 1, 3), " id=\"", anchors, "\"", substring(body[is_heading], 4)
  )
  c(
    "<!DOCTYPE html><html lang=\"en\"><meta charset=\"utf-8\">",
    paste0("<title>", escape_xml(sub("^# ", "", markdown[1])), "</title>"),
    "<style>",
    "body { font: 16px/1.5 system-ui, sans-serif; max-width: 56em; margin: auto; padding: 1em }",
    "table { border-collapse: collapse; margin: 1em 0 }",
    "td, th { border-bottom: 1px solid #ccc; padding: 0.3em 0.6em; vertical-align: top }",
    "th:not([align]) { text-align: left }",
    "pre { background: #f5f5f5; padding: 0.8em; overflow-x: auto }",
    "</style>",
    "<nav><a href=\"README.html\">The epmnet manual</a></nav>",
    body, "</html>"
  )
}

#' @param headings Character vector.
#' @return Their anchors, as GitHub makes them, so that one link works there and here.
#' @noRd
heading_anchor <- function(headings) gsub(" ", "-", gsub("[^a-z0-9_ -]", "", tolower(headings)))
