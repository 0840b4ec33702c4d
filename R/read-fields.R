# From lines of text to rows of fields. As in scan(), the separator "" is any run of white space.

#' @param lines Character vector.
#' @param spec List, from `table_spec()`.
#' @return A list with one row a line that is not blank or surely a comment: the character matrix
#'   `cells`, padded with ""; each row's `line` number, its number of `fields`, and whether it is
#'   `marked` like a comment; then `sep`, and the `remark` just above the first row.
#' @noRd
split_table <- function(lines, spec) {
  lines[seq_len(min(spec$skip, length(lines)))] <- ""
  # Excel names its separator in a first line of this form.
  declared <- grep("^\"?sep=.\"?$", utils::head(lines, 1 + spec$skip))
  sep <- spec$sep %||% if (length(declared) > 0) sub("^\"?sep=(.).*", "\\1", lines[declared])
  lines[declared] <- ""

  kind <- classify_lines(lines, spec$comment)
  line <- which(kind$filled & !kind$comment)
  if (length(line) == 0) abort_file(spec$file, "has no edges: it is empty, or all comments.")
  remark <- utils::tail(lines[which(utils::head(kind$comment, line[1]))], 1)
  plain <- line[!kind$marked[line]]
  sample <- lines[utils::head(if (length(plain) > 0) plain else line, 500)]
  sep <- sep %||% detect_separator(sample, spec$file)

  text <- trim_line_ends(lines[line], sep, sample)
  split_at <- sep
  if (any(grepl("\"", text, fixed = TRUE))) {
    if (sep == "") {
      quoted <- "(?<!\\S)\"(\\\\\"|\"\"|[^\"])*+\""
      text <- gsub(paste0(quoted, "(*SKIP)(*FAIL)|\\s+"), "\t", trimws(text), perl = TRUE)
      split_at <- "\t"
    }
    text <- mend_quotes(text, line, split_at, spec$file)
  }
  line <- line[!is.na(text)]
  rows <- split_fields(text[!is.na(text)], split_at)
  c(rows, list(line = line, marked = kind$marked[line], sep = sep, remark = remark))
}

#' @param lines Character vector.
#' @param comment Character vector, or `NULL`.
#' @return A list of logical vectors: `filled`, `comment`, and `marked` for lines such as "#a,b",
#'   which may be either.
#' @noRd
classify_lines <- function(lines, comment) {
  filled <- grepl("[^\\s,;|\"]", lines, perl = TRUE)
  marked <- logical(length(lines))
  if (!is.null(comment)) {
    first <- substr(trimws(lines, "left"), 1, 1)
    return(list(filled = filled, comment = filled & first %in% comment, marked = marked))
  }
  comment <- grepl("^\\s*([#%]|\"[#%][^\"]*\"[,;\\s]*$)", lines, perl = TRUE)
  name_like <- "^\\s*[#%][^\\s#%\"][^\"]*(\"[^\"]*\"[^\"]*)*$"
  marked[comment] <- grepl(name_like, lines[comment], perl = TRUE)
  list(filled = filled, comment = comment & !marked, marked = marked)
}

#' @param lines Character vector, a sample.
#' @param file String.
#' @return A string.
#' @noRd
detect_separator <- function(lines, file) {
  lines <- trimws(gsub("\"[^\"]*\"|\\s\\{('.*)?\\}$", "x", lines), whitespace = " ")
  lines <- sub("[;,]$", "", lines[grepl("[^ ][\t;,| ]+[^\t;,| ]", lines)] %0% lines)
  separators <- c("\t", ";", ",", "|", "")
  widths <- lapply(c("\t", ";", ",", "[|]", "[ \t]+"), function(x) lengths(strsplit(lines, x)))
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
    return("")
  }
  if (best == 2 && share[3] == share[2] && regular[3]) {
    inform("`", file, "` was split at semicolons, but has commas too. Give `sep` to be clear.")
  }
  separators[best]
}

# Of the most common values, the one that comes first.
most_common <- function(x) x[which.max(tabulate(x)[x])]

#' Remove what ends a line without being a field
#'
#' @param lines,sample Character vectors: all lines, and some of them.
#' @param sep String.
#' @noRd
trim_line_ends <- function(lines, sep, sample) {
  if (sep == "") {
    lines <- sub("\\s+[#%]\\s[^\"]*$", "", lines, perl = TRUE)
    # networkx writes an edge's attributes as a Python dictionary.
    lines <- sub("\\s\\{.*'weight': ([^,}]+).*\\}$", " \\1", lines, perl = TRUE)
  }
  if (sep %in% c("", "\t") && mean(grepl("[;,]\\s*$", sample)) >= 0.5) {
    lines <- sub("[;,]+\\s*$", "", lines, perl = TRUE)
  }
  lines
}

quote_field <- function(x) paste0("\"", gsub("\"", "\"\"", x, fixed = TRUE), "\"", recycle0 = TRUE)

#' Make each line's quotes whole, so that scan() cannot run on into the next
#'
#' @param text Character vector.
#' @param line Integer vector of line numbers.
#' @param sep,file Strings.
#' @return `text`, with a field that spans lines joined onto its first, and `NA` for the rest.
#' @noRd
mend_quotes <- function(text, line, sep, file) {
  gap <- sprintf("\\x%02x", utf8ToInt(sep))
  field <- sprintf("( *\"([^\"]++|\"\")*+\" *|[^\"%s]*+)", gap)
  is_whole <- function(x) grepl(sprintf("^%s(%s%s)*+$", field, gap, field), x, perl = TRUE)
  quoted <- grep("\"", text, fixed = TRUE)
  for (i in quoted[!is_whole(text[quoted])]) {
    if (is.na(text[i])) next
    joined <- Reduce(paste, text[i:min(i + 20, length(text))], accumulate = TRUE)
    # A quote inside a bare field, as in 5" disk, is part of the name.
    bare <- gregexpr(sprintf("(?<![^%1$s]) *+[^\"%1$s]++\"[^%1$s]*", gap), text[i], perl = TRUE)
    inner <- text[i]
    regmatches(inner, bare) <- lapply(regmatches(inner, bare), quote_field)
    tries <- c(gsub("\\\"", "\"\"", text[i], fixed = TRUE), inner, joined[-1])
    whole <- match(TRUE, is_whole(tries))
    if (is.na(whole)) abort_line(file, line[i], "has a quote that is not closed. Complete it.")
    text[i + seq_len(max(whole - 2, 0))] <- NA
    text[i] <- tries[whole]
  }
  text
}

count_fields <- function(text, sep) {
  connection <- textConnection(text, encoding = "bytes")
  on.exit(close(connection))
  utils::count.fields(connection, sep, quote = "\"", blank.lines.skip = FALSE, comment.char = "")
}

#' @param text Character vector of lines with whole quotes.
#' @param sep String.
#' @return A list of the character matrix `cells` and each row's number of `fields`.
#' @noRd
split_fields <- function(text, sep) {
  fields <- count_fields(text, sep)
  connection <- textConnection(text, encoding = "bytes")
  on.exit(close(connection))
  # One overlong line must not widen every row.
  width <- min(max(fields), 2 * stats::median(fields) + 20)
  columns <- scan(
    connection,
    what = rep(list(""), width), nmax = length(text), sep = sep, quote = "\"",
    na.strings = character(), flush = TRUE, fill = TRUE, strip.white = TRUE, quiet = TRUE,
    blank.lines.skip = FALSE, multi.line = FALSE, encoding = "UTF-8"
  )
  list(cells = trim_cells(do.call(cbind, columns)), fields = fields)
}

# scan() leaves the spaces inside quotes, and the no-break spaces of spreadsheets.
trim_cells <- function(cells) {
  spaced <- which(grepl("[ \\xa0]", cells, perl = TRUE, useBytes = TRUE))
  cells[spaced] <- trimws(cells[spaced], whitespace = "[ \u00a0]")
  cells
}
