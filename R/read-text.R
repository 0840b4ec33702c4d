#' The contents of a file, decompressed
#'
#' @param path String.
#' @return A raw vector.
#' @noRd
read_bytes <- function(path) {
  connection <- gzfile(path, "rb")
  on.exit(close(connection))
  chunks <- list(raw())
  repeat {
    chunk <- reading(readBin(connection, "raw", 2^22), basename(path), "a compressed file")
    if (length(chunk) == 0) break
    chunks[[length(chunks) + 1]] <- chunk
  }
  bytes <- unlist(chunks)
  if (is_cut_gzip(path, length(bytes))) {
    abort_file(basename(path), "is cut off or damaged. Download or compress it again.")
  }
  bytes
}

#' R reads a cut-off gzip file in silence, so compare the size that its last four bytes state
#'
#' @param path String.
#' @param size Number of bytes that it gave.
#' @noRd
is_cut_gzip <- function(path, size) {
  magic <- c(0x1f, 0x8b, 0x08)
  if (!has_prefix(readBin(path, "raw", 3), magic)) {
    return(FALSE)
  }
  packed <- readBin(path, "raw", file.size(path))
  stated <- sum(as.double(utils::tail(packed, 4)) * 256^(0:3))
  # In a file of several members, they state only the size of the last.
  several <- stated < size && length(grepRaw(as.raw(magic), packed, offset = 2, fixed = TRUE)) > 0
  stated != size %% 2^32 && !several
}

has_prefix <- function(bytes, prefix) identical(utils::head(bytes, length(prefix)), as.raw(prefix))

#' @param bytes Raw vector.
#' @param encoding String, or `NULL` to detect it.
#' @param file String.
#' @return A character vector of lines in UTF-8.
#' @noRd
decode_lines <- function(bytes, encoding, file) {
  encoding <- encoding %||% marked_encoding(bytes)
  if (!is.null(encoding)) bytes <- to_utf8(bytes, encoding, file)
  if (length(grepRaw(as.raw(0), bytes, fixed = TRUE)) > 0) {
    abort_file(file, "is not text in a known encoding. Give `encoding`, or save it as UTF-8 CSV.")
  }
  connection <- rawConnection(bytes)
  on.exit(close(connection))
  lines <- readLines(connection, warn = FALSE, encoding = "UTF-8")
  legacy <- which(!validUTF8(lines))
  if (length(legacy) > 0) {
    lines[legacy] <- iconv(lines[legacy], "CP1252", "UTF-8")
    if (anyNA(lines)) {
      abort_line(file, which.max(is.na(lines)), "is not UTF-8 or Windows-1252. Give `encoding`.")
    }
    inform(
      "`", file, "` is not UTF-8, and was read as Windows-1252. Give `encoding` if line ",
      legacy[1], " is not ", describe_value(strtrim(lines[legacy[1]], 60)), "."
    )
  }
  # Joined files have a byte-order mark at each join, and DOS ends a file with Ctrl-Z.
  marked <- which(startsWith(lines, "\ufeff") | endsWith(lines, "\u001a"))
  lines[marked] <- gsub("^\ufeff+|\u001a$", "", lines[marked])
  lines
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
    declared <- regexec("^<\\?xml[^>]*encoding=[\"']([-A-Za-z0-9]+)", text, useBytes = TRUE)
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
