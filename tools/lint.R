# Runs lintr on all R code, or on the given files, from the project's root. epmnet must be
# installed, since lintr looks names up in it.
#   Rscript tools/lint.R [FILE...]
files <- commandArgs(trailingOnly = TRUE)
if (length(files) == 0) {
  folders <- c("R", "tests", "bench", "tools", "vignettes", "inst")
  files <- list.files(folders, "[.](R|Rmd)$", recursive = TRUE, full.names = TRUE)
  files <- setdiff(files, "R/RcppExports.R")
}

#' Lint a file with the names in view that the helpers of its folder define
#'
#' @param file String.
lint_file <- function(file) {
  helpers <- switch(sub("/.*", "", file),
    tests = Sys.glob("tests/testthat/helper*.R"),
    tools = c("tools/setup.R", "tools/snippets.R"),
    bench = c(sourced_files(Sys.glob("bench/*.R")), if (endsWith(file, ".Rmd")) "bench/page.R")
  )
  known <- attach(NULL, name = "helpers")
  on.exit(detach("helpers"))
  names <- c(
    unlist(lapply(helpers, assigned_names)),
    if (startsWith(file, "tests/")) getNamespaceExports("testthat")
  )
  for (name in names) assign(name, function(...) NULL, known)
  lintr::lint(file)
}

sourced_files <- function(files) {
  calls <- grep("^source\\(\".*\"\\)$", unlist(lapply(files, readLines)), value = TRUE)
  unique(gsub("^source\\(\"|\"\\)$", "", calls))
}

is_assignment <- function(call) is.call(call) && identical(call[[1]], quote(`<-`))

assigned_names <- function(file) {
  assignments <- Filter(is_assignment, parse(file))
  vapply(assignments, function(call) deparse(call[[2]]), character(1))
}

invisible(loadNamespace("epmnet"))
lints <- do.call(c, lapply(files, lint_file))
for (lint in lints) print(lint)
cat(length(lints), "lints in", length(files), "files\n")
# Of two definitions in R/, the later file's silently wins.
defined <- unlist(lapply(Sys.glob("R/*.R"), assigned_names))
repeated <- unique(defined[duplicated(defined)])
if (length(repeated) > 0) cat("Defined twice in R/:", repeated, "\n")
quit(status = as.integer(length(lints) + length(repeated) > 0))
