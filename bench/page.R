# Writes docs/results.md from bench/page.Rmd and the tables in bench/results/, and copies the page's
# headline table into the README. It needs knitr, and not the package.
#   Rscript bench/page.R           write both
#   Rscript bench/page.R --check   fail if either differs from what the tables give

#' @param name String, as given to `record()`.
#' @return A data frame.
result <- function(name) {
  path <- file.path("bench", "results", paste0(name, ".csv"))
  utils::read.csv(path, check.names = FALSE, na.strings = "")
}

#' @param x Numeric vector.
#' @param digits Number of decimals. By default whole numbers get none, and otherwise the largest
#'   value gets three digits.
#' @return A character vector, empty where `x` is missing.
number <- function(x, digits = NULL) {
  if (is.null(digits)) {
    whole <- all(x == round(x), na.rm = TRUE)
    digits <- if (whole) 0 else max(0, 3 - ceiling(log10(max(abs(x), na.rm = TRUE))))
  }
  # Halves round up, as they do in published tables.
  ifelse(is.na(x), "", formatC(x * (1 + 1e-12), format = "f", digits = digits, big.mark = ","))
}

#' @param mean,sd Numeric vectors.
#' @inheritParams number
#' @return A character vector such as `"0.93 (0.01)"`.
with_sd <- function(mean, sd, digits) {
  paste0(number(mean, digits), ifelse(is.na(sd), "", paste0(" (", number(sd, digits), ")")))
}

#' @param table Data frame whose names are the headings, or the name of a recorded one.
#' @param digits Named numeric vector of decimals, for the columns where `number()`'s do not suit.
#' @return A string, the table in Markdown.
markdown <- function(table, digits = NULL) {
  if (is.character(table)) table <- result(table)
  cells <- Map(function(column, heading) {
    if (is.logical(column)) column <- ifelse(column, "yes", "no")
    if (is.numeric(column)) column <- number(column, as.list(digits)[[heading]])
    ifelse(is.na(column), "", as.character(column))
  }, table, names(table))
  figures <- vapply(cells, function(column) all(grepl("^[-0-9.,()% ]*$", column)), logical(1))
  rows <- c(
    paste(gsub("_", " ", names(table)), collapse = " | "),
    paste(ifelse(figures, "--:", "---"), collapse = " | "),
    do.call(paste, c(unname(cells), sep = " | "))
  )
  paste("|", rows, "|", collapse = "\n")
}

#' @param lines Character vector, the README.
#' @param table String, in Markdown.
#' @return `lines`, with `table` between the markers.
with_headline <- function(lines, table) {
  markers <- match(c("<!-- headline: start -->", "<!-- headline: end -->"), lines)
  if (anyNA(markers)) stop("README.md lacks a marker of the headline table.", call. = FALSE)
  c(lines[1:markers[1]], "", strsplit(table, "\n")[[1]], "", lines[markers[2]:length(lines)])
}

#' @param path String.
#' @param lines Character vector, what the file should hold.
write_or_check <- function(path, lines) {
  if (!"--check" %in% commandArgs(trailingOnly = TRUE)) {
    writeLines(lines, path, useBytes = TRUE)
  } else if (!identical(readLines(path, encoding = "UTF-8"), lines)) {
    stop(path, " differs from what bench/results/ gives. Run Rscript bench/page.R.", call. = FALSE)
  }
}

#' Drop the passages, from `<!-- needs NAME -->` to `<!-- end -->`, whose table is not recorded
#'
#' @param lines Character vector, the template.
#' @return The other lines, without the markers.
recorded_passages <- function(lines) {
  first <- grep("^<!-- needs .* -->$", lines)
  last <- which(lines == "<!-- end -->")
  stopifnot(length(first) == length(last), first < last)
  needed <- gsub("<!-- needs | -->", "", lines[first])
  absent <- !file.exists(file.path("bench", "results", paste0(needed, ".csv")))
  if (any(absent)) message("Not recorded, so left out: ", toString(needed[absent]))
  lines[!seq_along(lines) %in% c(first, last, unlist(Map(seq, first[absent], last[absent])))]
}

knitr::opts_knit$set(root.dir = getwd())
knitr::opts_chunk$set(echo = FALSE, error = FALSE)
template <- recorded_passages(readLines("bench/page.Rmd", encoding = "UTF-8"))
page <- knitr::knit(text = template, quiet = TRUE)
write_or_check("docs/results.md", strsplit(gsub("\n{3,}", "\n\n", page), "\n")[[1]])
# bench/page.Rmd defines `headline`.
readme <- readLines("README.md", encoding = "UTF-8")
write_or_check("README.md", with_headline(readme, markdown(headline)))
