#' @param lines Character vector.
#' @param file String.
#' @return One of `file_formats`, or `"table"` for either kind of table.
#' @noRd
detect_format <- function(lines, file) {
  start <- trimws(utils::head(lines, 200))
  content <- grep("^([#%]|$)", start, value = TRUE, invert = TRUE)
  text <- paste(content, collapse = "\n")
  matches <- function(pattern, x) any(grepl(pattern, x, ignore.case = TRUE, perl = TRUE))
  if (matches("^%+\\s*MatrixMarket\\s", start)) {
    "mtx"
  } else if (matches("^<[\\s\\S]*(?<=<)graphml", text)) {
    "graphml"
  } else if (matches("^\\*(vertices|network)(\\s|$)", content)) {
    "pajek"
  } else if (matches("(^|\\s)graph\\s*\\[\\s*[a-z]", text)) {
    "gml"
  } else if (matches(other_formats, text)) {
    abort_file(
      file, "looks like XML, HTML, JSON, DOT or UCINET, which epm_read() does not read. ",
      "Save the network as an edge list, GraphML, GML, Pajek or Matrix Market."
    )
  } else {
    "table"
  }
}

other_formats <- paste0(
  "^(<(\\?xml|!doctype|html|gexf)|\\[?\\s*\\{\\s*\"[^\"]*\"\\s*:|\\[\\s*\\[|",
  "(strict )?(di)?graph\\b[^\n]*\\s*\\{|dl\\s+n\\s*=)"
)
