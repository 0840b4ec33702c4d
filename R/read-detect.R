# Which format a file is in, from its contents.

# The formats that are known but not read, each with a way to convert it.
unread_formats <- c(
  `Graphviz DOT` = "Convert it to GML with Graphviz's gv2gml.",
  TGF = "Save it from yEd as GraphML, or give the lines below its `#` as an edge list.",
  GDF = "Open it in Gephi, and export it as GraphML or GEXF.",
  METIS = paste(
    "Put each node's number at the start of its line, remove the first line and any weights,",
    "and read it with `format = \"adjlist\"`."
  ),
  JSON = paste(
    "Read it with jsonlite::fromJSON() and give its table of edges or links as a data frame,",
    "or export it as GraphML."
  ),
  `UCINET DL` = "Export it from UCINET as a full matrix or an edge list.",
  `Cytoscape's edge table` = "Export the network instead, as SIF or GraphML.",
  XGMML = "Export it from Cytoscape as GraphML or SIF.",
  `XML or HTML` = "Save the network as an edge list, GraphML or GEXF."
)

abort_format <- function(file, format, problem = "which epm_read() does not read") {
  abort_file(file, "looks like ", format, ", ", problem, ". ", unread_formats[[format]])
}

# In the order tried, matched against the first lines that are not comments.
format_patterns <- c(
  graphml = "^<[\\s\\S]*(?<=[<:])graphml[\\s>]", gexf = "^<[\\s\\S]*(?<=[<:])gexf[\\s>]",
  pajek = paste0(
    "(^|\\n)\\*(vertices|network)(\\s|$)|",
    "^\\*((arcs|edges|links)(list)?|bipartite)( +[0-9:].*)?\\n"
  ),
  gml = "(^|\\s)graph\\s*\\[\\s*[a-z]\\w*+\\s*+(?!=)",
  dl = "^dl([\\s,]+(n|nr|nc|nm|format)\\s*=|[\\s,]+(n|nr)\\s+[0-9]+[\\s,]+[a-z])",
  mitab = paste0(
    "(^|\\n)(?=.*(psi-mi|taxid):|([^\\t\\n]*\\t){35})",
    "((\"?[a-z][^\\t,;\\n:]*:[^\\t,;\\n]+|\"?-\"?)[\\t,;]){2}([^\\t,;\\n]*[\\t,;]){12}"
  ),
  dimacs = "^(c( .*)?\\n)*p +[a-z]+ +[0-9]+ +[0-9]+(\\n|$)",
  XGMML = "^<[\\s\\S]*xgmml", `XML or HTML` = "^<(\\?xml|!doctype|html|!--)",
  JSON = "^(\\[?\\s*\\{\\s*\"[^\"]*\"\\s*:|\\[\\s*\\[)", GDF = "^(node|edge)def>",
  `Cytoscape's edge table` = "^(?=.*\\bSUID\\b)(?=.*shared interaction)(?!.*source)",
  `Graphviz DOT` = "^((/\\*[\\s\\S]*?\\*/|//.*)\\s*)*(strict\\s+)?(di)?graph\\b[^\\n[]*\\s*\\{"
)

# These are matched against single lines, since they may start like comments.
heading_patterns <- c(
  mtx = "(?i)^%+\\s*MatrixMarket\\s",
  mitab = "(?i)^\"?#? *((id(\\(s\\))?|unique identifier for) interactor a|uida)\"?[\\t,;]",
  biogrid = "(?i)(^|[\\t,;])\"?BioGRID ID Interactor A\"?[\\t,;]",
  mpx = "^#(LAYERS|ACTORS|(ACTOR|EDGE) ATTRIBUTES|TYPE( +(?i)multi\\w+)?)$"
)

#' @param text List, from `decode_text()`.
#' @return One of `file_formats`, or `NULL` for a table of any layout.
#' @noRd
detect_format <- function(text) {
  start <- trimws(substr(text$head, 1, 5000))
  content <- grep("^([#%]|$)", start, value = TRUE, invert = TRUE)
  content <- paste(utils::head(content, 200), collapse = "\n")
  matches <- function(pattern, x) any(grepl(pattern, x, ignore.case = TRUE, perl = TRUE))
  found <- names(format_patterns)[vapply(format_patterns, matches, NA, content)]
  # DOT goes first, as it may set the attributes of its graph in words that GML has too.
  format <- c(
    names(Filter(function(x) any(grepl(x, start, perl = TRUE)), heading_patterns)),
    intersect(found, "Graphviz DOT"), found,
    if (is_lgl(start, text$file)) "lgl", if (is_tgf(text)) "TGF",
    # NetworkX dates its adjacency lists, and nothing else that it writes.
    if (matches("^# GMT \\w{3} \\w{3} +[0-9]+ [0-9:]{8} [0-9]{4}$", start[2])) "adjlist",
    Find(function(x) has_extension(text$file, x), c("sif", "adjlist", "mpx"))
  )
  if (format[1] %in% names(unread_formats)) abort_format(text$file, format[1])
  if (length(format) > 0) format[1]
}

has_extension <- function(file, extension) {
  grepl(paste0("[.]", extension, "([.](gz|bz2|xz))?$"), file, ignore.case = TRUE)
}

#' LGL has "# node" above each node's neighbours, which would pass for comments and edges
#'
#' @param lines Character vector, the first lines, trimmed.
#' @param file String.
#' @noRd
is_lgl <- function(lines, file) {
  lines <- lines[nzchar(lines)]
  heads <- grepl("^# +\\S+$", lines)
  neighbours <- grepl("^[^#\\s,;]+(\\s+[-+.0-9eE]+)?$", lines, perl = TRUE)
  if (!isTRUE(heads[1]) || all(heads) || !all(heads | neighbours)) {
    return(FALSE)
  }
  linked <- sub("^# +", "", lines[heads]) %in% sub("\\s.*", "", lines[!heads])
  has_extension(file, "lgl") || !any(grepl("\\s", lines[!heads])) || (sum(heads) > 1 && any(linked))
}

# TGF lists the nodes, then a line with only "#", then the edges among them.
is_tgf <- function(text) {
  dividers <- c("\n#\n", "\n#\r")
  if (!has_text(text$bytes, "#") || !any(vapply(dividers, has_text, NA, bytes = text$bytes))) {
    return(has_extension(text$file, "tgf"))
  }
  lines <- if (any(startsWith(text$head, "#"))) text$head else text_lines(text$bytes)
  divide <- match("#", lines, nomatch = 1)
  nodes <- sub("\\s.*", "", trimws(lines[seq_len(divide - 1)]))
  edges <- Filter(nzchar, utils::head(lines[-seq_len(divide)], 100))
  ends <- unlist(lapply(strsplit(trimws(edges), "\\s+"), `[`, 1:2))
  all(length(ends) > 0, !startsWith(nodes, "#"), !anyDuplicated(nodes), ends %in% nodes)
}

#' METIS gives the numbers of nodes and edges, and then each node's neighbours without the node
#'
#' @param rows List, from `split_rows()`.
#' @noRd
is_metis <- function(rows) {
  size <- if (rows$used[1] %in% 2:4) parse_numbers(row_text(rows, 1, 4)) else NA
  count <- length(rows$line) - 1
  if (!isTRUE(all(count >= 3, count <= size[1], 2 * size[2] < length(rows$codes)))) {
    return(FALSE)
  }
  # The digits of the third number say whether nodes have sizes and weights, and edges weights.
  flags <- max(size[3], 0, na.rm = TRUE) %/% c(100, 10, 1) %% 10
  extra <- flags[1] + flags[2] * max(size[4], 1, na.rm = TRUE)
  body <- take_rows(rows, -1)
  if (sum(body$used) != 2 * size[2] * (1 + flags[3]) + size[1] * extra || any(flags > 1)) {
    return(FALSE)
  }
  # Two fields in every row could be a count above an edge list, unless each pair is listed twice.
  node <- body$line - rows$line[1]
  to <- c(field_numbers(body, 1), field_numbers(body, 2))
  any(body$used != 2) || setequal(paste(node, to), paste(to, node))
}
