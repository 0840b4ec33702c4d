#' @param text List, from `decode_text()`.
#' @param kind String.
#' @return A list, from `new_listing()`.
#' @noRd
matrix_market_listing <- function(text, kind) {
  file <- text$file
  banner <- tolower(grep("MatrixMarket", text$head, ignore.case = TRUE, value = TRUE)[1])
  known <- "matrix\\s+(coordinate|array)\\s+(real|double|\\S*integer|pattern)"
  if (!is.na(banner) && !grepl(known, banner)) {
    abort_file(file, "must be a Matrix Market matrix of real, integer or pattern entries.")
  }
  rows <- split_rows(text, comment = c("%", "#"))
  if (length(rows$line) == 0) abort_file(file, "has no entries.")
  if (is.na(banner)) {
    bannerless_listing(rows, kind, file)
  } else if (grepl("array", banner)) {
    market_array_listing(rows, banner, kind, file)
  } else {
    market_coordinate_listing(rows, banner, kind, file)
  }
}

#' @param rows List, from `split_rows()`.
#' @param banner,kind,file Strings.
#' @noRd
market_coordinate_listing <- function(rows, banner, kind, file) {
  width <- if (grepl("pattern", banner)) 2 else 3
  size <- market_size(rows, width, file)
  rows <- take_rows(rows, seq_along(rows$line) > length(rows$line) - size[3])
  cells <- list(
    i = field_numbers(rows, 1), j = field_numbers(rows, 2),
    x = if (width == 3) field_numbers(rows, 3) else rep(1, size[3])
  )
  check_market_cells(cells, rows, size, file)
  market_listing(cells, size, banner, kind, file)
}

#' Does a table's first line give the rows, columns and entries of a matrix that holds the rest?
#'
#' @inheritParams market_coordinate_listing
#' @noRd
lacks_only_banner <- function(rows, file) {
  size <- parse_numbers(row_text(rows, 1, 3))
  count <- length(rows$line) - 1
  if (!all(rows$used[1] == 3, count > 1, is_position(size, Inf), rows$used[2] %in% 2:3)) {
    return(FALSE)
  }
  # Too few entries are those of a file that is cut off, if the line can be no edge.
  no_edge <- has_extension(file, "mtx") | (rows$used[2] == 2 & size[1] == size[2])
  if (size[3] != count && !(no_edge && size[3] > count)) {
    return(FALSE)
  }
  entries <- take_rows(rows, -1)
  all(
    entries$used[-count] == rows$used[2], is_position(field_numbers(entries, 1), size[1]),
    is_position(field_numbers(entries, 2)[-count], size[2])
  )
}

bannerless_listing <- function(rows, kind, file) {
  rows$fields <- rows$used
  banner <- if (isTRUE(rows$used[2] == 2)) "pattern" else "real"
  listing <- market_coordinate_listing(rows, banner, kind, file)
  inform(
    "In `", file, "`, line ", rows$line[1], " gives the size of a Matrix Market matrix. ",
    "If it is an edge, give `header = FALSE`."
  )
  if (!listing$incidence) {
    listing$names <- as.character(seq_len(listing$n))
    # One triangle may well stand for a symmetric matrix.
    if (all(listing$from <= listing$to) || all(listing$from >= listing$to)) listing$note <- NULL
  }
  listing
}

# An array lists its values column after column, and only the lower triangle if it is symmetric.
market_array_listing <- function(rows, banner, kind, file) {
  size <- parse_numbers(row_text(rows, 1, rows$fields[1]))
  entries <- take_rows(rows, -1)
  half <- grepl("symmetric", banner)
  skew <- grepl("skew", banner)
  count <- if (half) choose(size[1] + !skew, 2) else prod(size)
  whole <- length(size) == 2 && all(is_position(size, max_nodes), entries$fields == 1)
  if (!whole || count != length(entries$line)) {
    abort_line(
      file, rows$line[1], "should give the numbers of rows and columns, with each value on a ",
      "line below it. Check that the file is whole."
    )
  }
  column <- seq_len(size[2])
  top <- if (half) column + skew else rep(1, size[2])
  heights <- pmax(size[1] - top + 1, 0)
  cells <- list(i = sequence(heights, top), j = rep(column, heights), x = field_numbers(entries, 1))
  check_market_cells(cells, entries, size, file, place = 1)
  market_listing(lapply(cells, `[`, !cells$x %in% 0), size, banner, kind, file)
}

#' @param cells List of the vectors `i`, `j` and `x`.
#' @param size Numeric vector, from `market_size()`.
#' @param banner,kind,file Strings.
#' @noRd
market_listing <- function(cells, size, banner, kind, file) {
  if (grepl("symmetric", banner) && size[1] == size[2]) {
    half <- one_triangle(cells)
    if (kind != "two-mode") {
      return(cell_listing(half, size[1], NULL, file, directed = FALSE))
    }
    cells <- Map(c, half, lapply(half[c("j", "i", "x")], `[`, half$i != half$j))
  }
  x <- Matrix::sparseMatrix(cells$i, cells$j, x = cells$x, dims = size[1:2])
  listing <- matrix_listing(if (grepl("pattern", banner)) x != 0 else x, kind, file)
  if (listing$incidence && kind != "two-mode") listing$note <- two_mode_note
  listing
}

# The standard asks for the lower triangle, but files hold the upper one, or both.
one_triangle <- function(cells) {
  low <- pmin(cells$i, cells$j)
  high <- pmax(cells$i, cells$j)
  pair <- pair_index(low, high + 1)
  lower <- cells$i > cells$j
  mirror <- match(pair, replace(pair, !lower, NA))
  kept <- lower | is.na(mirror) | !are_close(cells$x, cells$x[mirror]) %in% TRUE
  list(i = low[kept], j = high[kept], x = cells$x[kept])
}

#' @param rows List, from `split_rows()`.
#' @param width Number of fields that an entry has.
#' @param file String.
#' @return The numbers of rows, columns and entries.
#' @noRd
market_size <- function(rows, width, file) {
  size <- parse_numbers(row_text(rows, 1, rows$fields[1]))
  entries <- take_rows(rows, -1)
  # The Network Repository puts the size in a comment.
  remarked <- parse_numbers(strsplit(unmarked(rows$remark), "\\s+")[[1]])
  if (length(remarked) == 3 && !anyNA(remarked) && !isTRUE(size[3] == length(entries$line))) {
    size <- remarked
    entries <- rows
  }
  if (length(size) != 3 || !isTRUE(all(size >= 0 & size %% 1 == 0))) {
    abort_line(file, rows$line[1], "should give the numbers of rows, columns and entries.")
  }
  check_declared_nodes(max(size[1:2]), file)
  ragged <- entries$line[entries$fields != width]
  if (length(ragged) > 0) abort_line(file, ragged[1], "should have ", width, " numbers.")
  if (length(entries$line) != size[3]) {
    abort_line(
      file, rows$line[1], "promises ", count_of(size[3], "entry", "entries"), ", but the file has ",
      format_count(length(entries$line)), ". Check that it is whole."
    )
  }
  size
}

check_market_cells <- function(cells, rows, size, file, place = 3) {
  bad <- !is_position(cells$i, size[1]) | !is_position(cells$j, size[2])
  unknown <- which(is.na(cells$x))
  bad[unknown] <- bad[unknown] | !is_cell_value(field_text(take_rows(rows, unknown), place))
  if (any(bad)) {
    abort_line(
      file, rows$line[which.max(bad)], "is no Matrix Market entry of a ", size[1], " x ", size[2],
      " matrix. It should give a row and a column, counted from 1, and any value as a number."
    )
  }
}
