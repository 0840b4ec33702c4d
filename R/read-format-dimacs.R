#' The edges of a DIMACS file, of a colouring, shortest-path or flow problem
#'
#' @param text List, from `decode_text()`.
#' @return A list, from `new_listing()`.
#' @noRd
dimacs_listing <- function(text) {
  rows <- split_rows(text, comment = c("c", "#", "%"))
  mark <- field_text(rows, 1)
  problem <- take_rows(rows, utils::head(which(mark == "p"), 1))
  size <- c(field_numbers(problem, 3), field_numbers(problem, 4))
  if (anyNA(size[1:2])) abort_file(text$file, "lacks the DIMACS line `p` that gives its size.")
  check_declared_nodes(size[1], text$file)
  # The PACE challenges leave out the letter that starts an edge's line.
  lettered <- any(mark %in% c("e", "a"))
  edges <- take_rows(rows, if (lettered) mark %in% c("e", "a") else is_numeral(mark))
  # Some files list each edge both ways, and count it once.
  if (length(edges$line) < size[2] && 2 * length(edges$line) != size[2]) {
    abort_line(
      text$file, problem$line, "promises ", count_of(size[2], "edge"), ", but the file has ",
      format_count(length(edges$line)), ". Check that it is whole."
    )
  }
  ends <- numbered_ends(edges, 1 + lettered, size[1], text$file)
  # A minimum-cost problem gives a lower bound before the capacity.
  weight <- field_numbers(edges, 3 + lettered + (field_text(problem, 2) == "min"))
  new_listing(
    size[1], NULL, ends$from, ends$to, replace(weight, is.na(weight), 1),
    directed = if ("a" %in% mark) TRUE else NA
  )
}
