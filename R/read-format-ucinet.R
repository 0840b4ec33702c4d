# UCINET's DL files: a header, and after "data:" one or more matrices, in full or as lists.
# igraph's reader takes only some headers, and only cells of 0 and 1.
#
# Throughout, `header` is a list from `dl_header()`, and `rows` one from `split_rows()`.

#' @param text List, from `decode_text()`.
#' @param kind String.
#' @return A list, from `new_listing()`.
#' @noRd
ucinet_listing <- function(text, kind) {
  file <- text$file
  lines <- text_lines(text$bytes)
  lines[grepl("^\\s*[#%](\\s|$)", lines, perl = TRUE)] <- ""
  mark <- outside_quotes("\\bdata\\s*:|^\\s*data\\s*$")
  start <- Position(function(line) grepl(mark, line, perl = TRUE), lines)
  if (is.na(start)) abort_file(file, "lacks the line `data:` that ends the header of a DL file.")
  at <- regexpr(mark, lines[start], perl = TRUE)
  header <- dl_header(c(lines[seq_len(start - 1)], substr(lines[start], 1, at - 1)), file)
  lines[seq_len(start)] <- c(
    character(start - 1), substring(lines[start], at + attr(at, "match.length"))
  )
  rows <- dl_rows(lines, file)
  listed <- grepl("list", header$format)
  cells <- if (listed) dl_list(rows, header) else dl_matrix(rows, header, start)
  dl_cell_listing(cells, header, kind)
}

outside_quotes <- function(pattern) paste0("(?i)\"[^\"\n]*\"(*SKIP)(*FAIL)|", pattern)

dl_rows <- function(lines, file) {
  lines <- gsub(outside_quotes("[,=]"), " ", lines, perl = TRUE)
  split_rows(list(bytes = line_bytes(lines), file = file), comment = "")
}

dl_formats <- c(
  fullmatrix = "fullmatrix", fm = "fullmatrix", upperhalf = "upperhalf", uh = "upperhalf",
  lowerhalf = "lowerhalf", lh = "lowerhalf", edgelist = "edgelist1", edgelist1 = "edgelist1",
  el1 = "edgelist1", edgelist2 = "edgelist2", el2 = "edgelist2", nodelist = "nodelist1",
  nodelist1 = "nodelist1", nl1 = "nodelist1", nodelist2 = "nodelist2", nl2 = "nodelist2"
)

#' @param lines Character vector.
#' @param file String.
#' @return A list of the `size`, rows and columns; the number of `matrices`; the `format`; whether
#'   the `diagonal` is there; the `labels` of the `row`, `col` and `matrix`; whether those of each
#'   side are `embedded` in the data; whether the sides are `two_modes`; and the `file`.
#' @noRd
dl_header <- function(lines, file) {
  text <- paste(lines, collapse = "\n")
  keyword <- outside_quotes(paste0(
    "\\b(?:(?:row|col|column|matrix|level)[ \t]+)?labels(?:[ \t=:]+embedded\\s*:?|\\s*:)|",
    "\\b(?:n|nr|nc|nm|format|diagonal)\\s*=|\\b(?:n|nr|nc|nm)(?=[ \t]+[0-9])|",
    "\\bdiagonal(?=\\s+(?:pre|ab)sent)|\\bformat(?=[ \t]+\\w+(?:matrix|half|list))"
  ))
  found <- gregexpr(keyword, text, perl = TRUE)
  keys <- sub("^column", "col", sub("^level", "matrix", column_key(regmatches(text, found)[[1]])))
  words <- lapply(regmatches(text, found, invert = TRUE)[[1]][-1], function(part) {
    rows <- dl_rows(part, file)
    rows$values[all_codes(rows)]
  })
  given <- function(...) unlist(words[utils::head(which(keys %in% c(...)), 1)]) %0% NULL
  size <- parse_numbers(c(c(given("nr", "n"), NA)[1], c(given("nc", "n"), NA)[1]))
  matrices <- parse_numbers(given("nm")[1] %||% 1)
  if (!all(is_position(c(size, matrices), Inf))) {
    abort_file(file, "must give its size in its header, as in `dl n=20` or `dl nr=20 nc=8`.")
  }
  check_declared_nodes(max(size, matrices), file)
  format <- unname(dl_formats[tolower(given("format")[1] %||% "fullmatrix")])
  if (is.na(format)) {
    abort_format(file, "UCINET DL", paste("in the layout", given("format")[1], "that is not read"))
  }
  labels <- list(
    row = given("rowlabels", "labels"), col = given("collabels", "labels"),
    matrix = given("matrixlabels")
  )
  wrong <- which(lengths(labels) > 0 & lengths(labels) != c(size, matrices))
  if (length(wrong) > 0) {
    abort_file(
      file, "lists ", count_of(length(labels[[wrong[1]]]), "label"), " where its header promises ",
      c(size, matrices)[wrong[1]], ". Put quotes around any label with a space."
    )
  }
  list(
    size = size, matrices = matrices, format = format, labels = labels, file = file,
    diagonal = !identical(tolower(given("diagonal")[1]), "absent"),
    embedded = "labelsembedded" %in% keys | c("rowlabelsembedded", "collabelsembedded") %in% keys,
    two_modes = size[1] != size[2] || endsWith(format, "2"), sided = "nr" %in% keys
  )
}

#' @param text Character vector of cells.
#' @param line Integer vector of their lines.
#' @param file String.
#' @return Their numbers, with `NA` for what UCINET writes as missing.
#' @noRd
dl_values <- function(text, line, file) {
  values <- parse_numbers(text)
  bad <- which(is.na(values))
  bad <- bad[!tolower(text[bad]) %in% c("na", ".", "nan")]
  if (length(bad) > 0) {
    abort_line(file, line[bad[1]], "has ", describe_value(text[bad[1]]), " for a number.")
  }
  replace(values, which(values >= 1e37), NA)
}

#' The cells of matrices that are written out, row after row, however the lines break
#'
#' @param start Number of the line that starts the data.
#' @return A list of the vectors `i`, `j`, `x` and `matrix`, and the `labels` of both sides.
#' @noRd
dl_matrix <- function(rows, header, start) {
  size <- header$size
  row <- seq_len(size[1])
  gap <- !header$diagonal && !header$two_modes
  first <- if (header$format == "upperhalf") row + gap else rep(1, size[1])
  widths <- switch(header$format,
    fullmatrix = rep(size[2] - gap, size[1]),
    upperhalf = size[2] - first + 1,
    lowerhalf = row - gap
  )
  codes <- all_codes(rows)
  line <- rep.int(rows$line, rows$used)
  top <- size[2] * header$embedded[2]
  each <- top + sum(widths + header$embedded[1])
  if (length(codes) != each * header$matrices) {
    abort_line(
      header$file, start, "starts data that should have ",
      count_of(each * header$matrices, "field"), ", but has ", format_count(length(codes)),
      ". Check that the file is whole, and that its header describes it."
    )
  }
  starts <- top + cumsum(widths + header$embedded[1]) - widths
  i <- rep.int(row, widths)
  j <- sequence(widths, first)
  if (header$format == "fullmatrix" && gap) j <- j + (j >= i)
  matrix <- rep(seq_len(header$matrices), each = length(i))
  place <- sequence(widths, starts + 1) + (matrix - 1) * each
  x <- dl_values(rows$values[codes[place]], line[place], header$file)
  labels <- header$labels
  if (header$embedded[1]) labels$row <- rows$values[codes[starts]]
  if (header$embedded[2]) labels$col <- rows$values[codes[seq_len(top)]]
  cells <- list(i = rep_len(i, length(x)), j = rep_len(j, length(x)), x = x, matrix = matrix)
  c(lapply(cells, `[`, !x %in% 0), list(labels = labels))
}

#' The cells of matrices that are given as lists, with "!" between one and the next
#'
#' @return As `dl_matrix()`.
#' @noRd
dl_list <- function(rows, header) {
  file <- header$file
  divides <- field_text(rows, 1) == "!"
  matrix <- (cumsum(divides) + 1)[!divides]
  rows <- take_rows(rows, !divides)
  if (max(matrix, 1) > header$matrices || sum(divides) + 1 < header$matrices) {
    abort_file(file, "should hold ", count_of(header$matrices, "list"), ", with `!` after each.")
  }
  pairs <- startsWith(header$format, "edge")
  ragged <- which(pairs & !rows$used %in% 2:3)
  if (length(ragged) > 0) {
    abort_line(file, rows$line[ragged[1]], "should have two nodes, and perhaps a value.")
  }
  count <- if (pairs) rep(1L, length(matrix)) else rows$used - 1L
  row <- rep.int(seq_along(count), count)
  entries <- take_rows(rows, row)
  ids <- list(field_text(rows, 1), field_text(entries, sequence(count) + 1L))
  lines <- list(rows$line, entries$line)
  labels <- header$labels
  if (header$two_modes) {
    sides <- lapply(1:2, function(i) dl_nodes(ids[[i]], lines[[i]], labels[[i]], i, header))
  } else {
    order <- order(unlist(lines))
    both <- dl_nodes(unlist(ids)[order], unlist(lines)[order], labels$row, 1, header)
    place <- both$place[order(order)]
    sides <- lapply(list(seq_along(count), length(count) + seq_along(row)), function(i) {
      list(place = place[i], labels = both$labels)
    })
  }
  labels[1:2] <- lapply(sides, `[[`, "labels")
  value <- if (pairs) field_text(rows, 3) else character(length(row))
  list(
    i = sides[[1]]$place[row], j = sides[[2]]$place, matrix = matrix[row], labels = labels,
    x = dl_values(replace(value, !nzchar(value), "1"), entries$line, file)
  )
}

#' @param ids Character vector of numbers or, if they are embedded, labels.
#' @param line Integer vector of their lines.
#' @param labels Character vector of those in the header, or `NULL`.
#' @param side 1 for rows, 2 for columns.
#' @return A list of each id's `place`, and the `labels`.
#' @noRd
dl_nodes <- function(ids, line, labels, side, header) {
  n <- header$size[side]
  if (header$embedded[side]) {
    labels <- unique(c(labels, ids))
    # UCINET ignores case, but other programs write labels that differ in nothing else.
    fold <- if (length(labels) > n) toupper else identity
    labels <- labels[!duplicated(fold(labels))]
    place <- match(fold(ids), fold(labels))
    labels <- make.unique(c(labels, seq_len(n)[-seq_along(labels)]))
  } else {
    place <- parse_numbers(ids)
  }
  bad <- which(!is_position(place, n))
  if (length(bad) > 0) {
    abort_line(
      header$file, line[bad[1]], "has ", describe_value(ids[bad[1]]), ", which is not one of the ",
      count_of(n, "node"), " that the header promises.",
      if (!header$embedded[side]) " For names, add `labels embedded` to the header."
    )
  }
  list(place = place, labels = labels)
}

#' @param cells List, from `dl_matrix()`.
#' @param kind String.
#' @noRd
dl_cell_listing <- function(cells, header, kind) {
  size <- header$size
  labels <- cells$labels
  # Rows and columns that were counted apart are two modes, unless they have the same labels.
  same <- length(labels$row) > 0 && setequal(labels$row, labels$col)
  two_modes <- header$two_modes || (header$sided && !same) || kind == "two-mode"
  if (two_modes) {
    type <- rep(c(FALSE, TRUE), size)
    named <- length(c(labels$row, labels$col)) > 0
    names <- if (named) as.character(c(labels$row %||% which(!type), labels$col %||% which(type)))
    listing <- new_listing(
      sum(size), names, cells$i, cells$j + size[1], cells$x,
      type = type, incidence = TRUE
    )
    if (kind != "two-mode") listing$note <- two_mode_note
  } else {
    nodes <- match_dimnames(labels$row, labels$col, header$file)
    if (!is.null(nodes$row_of_column)) cells$j <- nodes$row_of_column[cells$j]
    listing <- new_listing(size[1], nodes$names, cells$i, cells$j, cells$x)
  }
  if (header$matrices > 1 || length(labels$matrix) > 0) {
    listing$edge_attributes$relation <- labels$matrix[cells$matrix] %||% as.character(cells$matrix)
  }
  if (two_modes) listing else dl_directions(listing, cells$matrix, header, kind)
}

# A symmetric matrix holds each edge twice, and any other holds arcs.
dl_directions <- function(listing, matrix, header, kind) {
  if (endsWith(header$format, "half")) {
    return(with_arcs(listing, logical(length(matrix)), kind))
  }
  cell <- number_groups(list(
    c(matrix, matrix), c(listing$from, listing$to), c(listing$to, listing$from),
    rep(listing$weight, 2)
  ))
  own <- seq_along(matrix)
  arc <- matrix %in% matrix[!cell[own] %in% cell[-own]]
  kept <- arc | listing$from <= listing$to
  with_arcs(take_edges(listing, kept), arc[kept], kind)
}
