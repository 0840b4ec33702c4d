# Which character separates the fields of a table.

#' @param lines Character vector, a sample.
#' @param file String.
#' @return A string.
#' @noRd
detect_separator <- function(lines, file) {
  if (length(lines) == 0) {
    return(" ")
  }
  masked <- "\"[^\"]*\"|\\s\\{(['\"].*)?\\}$|\\{['\"].*\\}$|\\([^()]*, [^()]*\\)"
  lines <- trimws(gsub(masked, "x", lines, perl = TRUE), whitespace = " ")
  lines <- sub("[;,]$", "", lines[grepl("[^ ][\t;,| ]+[^\t;,| ]", lines)] %0% lines)
  separators <- c("\t", ";", ",", "|", " ")
  widths <- lapply(c("\t", ";", ",", "[|]", "[ \t]+"), function(x) {
    nchar(gsub("[^\n]", "", gsub(paste0(x, "(?!$)"), "\n", lines, perl = TRUE), perl = TRUE)) + 1L
  })
  width <- vapply(widths, function(x) most_common(x[x > 1] %0% 1L), integer(1))
  share <- vapply(widths, function(x) mean(x > 1), double(1))
  # Commas that only ever stand inside a number after the second field are decimal marks.
  after_ends <- "^([^\t;| ,]+[\t;| ]+){2}(-?[0-9.]+,[0-9]+|[^,])*$"
  if (all(grepl(after_ends, lines[widths[[3]] > 1]))) share[3] <- 0
  best <- which.max(share[1:4])
  regular <- mapply(function(x, usual) all(x == usual), widths, width)
  # Columns may be lined up with runs of tabs, or with tabs and spaces mixed.
  aligned <- all(best == 1, !regular[1], regular[5], width[5] <= width[1])
  if (share[best] < 0.5 || aligned) {
    return(" ")
  }
  if (best == 2 && share[3] == share[2] && regular[3]) {
    inform("`", file, "` was split at semicolons, but has commas too. Give `sep` to be clear.")
  }
  if (best == 1) "\t" else unless_in_names(separators[best], separators[share >= 0.5], lines, file)
}

#' @param mark String, the likeliest separator.
#' @param others Character vector of those that most lines have.
#' @inheritParams detect_separator
#' @return `mark`, or another if it is part of the names.
#' @noRd
unless_in_names <- function(mark, others, lines, file) {
  outer <- Find(function(sep) holds_in_names(lines, sep, mark), setdiff(others, mark))
  doubtful <- mark == "|" && all(grepl("[^ |] +[^ |]", lines)) &&
    !has_recurring(split_at(lines, "|"))
  outer %||% if (doubtful) bars_or_spaces(lines, file) else mark
}

split_at <- function(lines, sep) {
  lapply(strsplit(lines, if (sep == " ") "[ \t]+" else paste0("[", sep, "]")), trimws)
}

# Is one of the `first` fields also a later field of some line, as a node is?
has_recurring <- function(fields, first = vapply(fields, `[`, "", 1)) {
  any(first %in% unlist(lapply(fields, `[`, -1)))
}

# In "A|1 B|2" and "B|2 C|3", the whole name "B|2" recurs, so the bar separates nothing.
holds_in_names <- function(lines, sep, mark) {
  fields <- split_at(lines, sep)
  has_recurring(fields, grep(paste0(".[", mark, "]."), vapply(fields, `[`, "", 1), value = TRUE))
}

# Where no name recurs, the separator is the one that leaves the other inside more fields.
bars_or_spaces <- function(lines, file) {
  holding <- function(sep, mark) sum(grepl(mark, unlist(split_at(lines, sep)), fixed = TRUE))
  spaces <- holding(" ", "|") > holding("|", " ")
  inform(
    "`", file, "` has both bars and spaces in every line, and was split at ",
    if (spaces) "spaces" else "bars", ". Give `sep` to be clear."
  )
  if (spaces) " " else "|"
}
