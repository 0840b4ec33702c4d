# From bytes in any encoding to UTF-8.

#' @param bytes Raw vector.
#' @param encoding String, or `NULL` to detect it.
#' @param file String.
#' @return A list of the `bytes` in UTF-8, the first lines as `head`, and the `file`'s name.
#' @noRd
decode_text <- function(bytes, encoding, file) {
  encoding <- encoding %||% marked_encoding(bytes)
  if (!is.null(encoding)) bytes <- to_utf8(bytes, encoding, file)
  ascii <- cpp_is_ascii(bytes)
  if (!ascii && has_text(bytes, as.raw(0))) {
    abort_file(file, "is not text in a known encoding. Give `encoding`, or save it as UTF-8 CSV.")
  }
  if (!ascii && !validUTF8(rawToChar(bytes))) bytes <- from_windows(text_lines(bytes), file)
  list(bytes = bytes, head = text_lines(bytes, 1000), file = file)
}

#' @param bytes Raw vector.
#' @param n Number of lines to take, or `NULL` for all.
#' @return A character vector.
#' @noRd
text_lines <- function(bytes, n = NULL) {
  if (!is.null(n)) bytes <- cpp_first_lines(bytes, min(n, length(bytes)))
  connection <- rawConnection(bytes)
  on.exit(close(connection))
  lines <- readLines(connection, warn = FALSE, encoding = "UTF-8")
  # Joined files have a byte-order mark at each join, and DOS ends a file with Ctrl-Z.
  marks <- "^(\\xef\\xbb\\xbf)+|\\x1a$"
  marked <- grep(marks, lines, perl = TRUE, useBytes = TRUE)
  lines[marked] <- gsub(marks, "", lines[marked], perl = TRUE, useBytes = TRUE)
  `Encoding<-`(lines, "UTF-8")
}

line_bytes <- function(lines) charToRaw(paste(enc2utf8(lines), collapse = "\n"))

# Line by line, since a file may have been joined from both encodings.
from_windows <- function(lines, file) {
  legacy <- which(!validUTF8(lines))
  lines[legacy] <- iconv(lines[legacy], "CP1252", "UTF-8")
  if (anyNA(lines)) {
    abort_line(file, which.max(is.na(lines)), "is not UTF-8 or Windows-1252. Give `encoding`.")
  }
  inform(
    "`", file, "` is not UTF-8, and was read as Windows-1252. Give `encoding` if line ",
    legacy[1], " is not ", describe_value(strtrim(lines[legacy[1]], 60)), "."
  )
  line_bytes(lines)
}

#' @param bytes Raw vector.
#' @return The encoding that the start of a file shows or declares, or `NULL`.
#' @noRd
marked_encoding <- function(bytes) {
  start <- utils::head(bytes, 400)
  marks <- list(
    "UTF-32LE" = c(0xff, 0xfe, 0, 0), "UTF-32BE" = c(0, 0, 0xfe, 0xff),
    "UTF-16LE" = c(0xff, 0xfe), "UTF-16BE" = c(0xfe, 0xff)
  )
  marked <- names(Filter(function(mark) has_prefix(start, mark), marks))
  zeros <- which(start == 0)
  if (length(marked) > 0) {
    marked[1]
  } else if (length(zeros) > length(start) / 8) {
    if (mean(zeros %% 2) < 0.5) "UTF-16LE" else "UTF-16BE"
  } else if (length(zeros) == 0) {
    text <- rawToChar(start)
    pattern <- "^\\s*<\\?xml[^>]*encoding\\s*=\\s*[\"']([-A-Za-z0-9_.:]+)"
    declared <- regexec(pattern, text, useBytes = TRUE)
    name <- regmatches(text, declared)[[1]][2]
    if (!is.na(name) && !grepl("^utf", name, ignore.case = TRUE)) name
  }
}

to_utf8 <- function(bytes, encoding, file) {
  # Asked for raw output, iconv() returns what it cannot convert unchanged.
  text <- tryCatch(iconv(list(bytes), encoding, "UTF-8"), error = function(e) NA)
  if (is.na(text)) {
    abort_file(
      file, "cannot be decoded as ", describe_value(encoding),
      ". Check that it is whole, or give an `encoding` from iconvlist()."
    )
  }
  charToRaw(text)
}
