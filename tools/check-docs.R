# Runs the R snippets of the README and docs/, a page at a time, compares the output that they
# show, and follows their links. Run from the project's root, against the installed package.
#   Rscript tools/check-docs.R [--no-snippets] [PAGE...]
source("tools/setup.R")
source("tools/snippets.R")

#' @param page String, a Markdown file.
#' @return A character vector of problems.
snippet_problems <- function(page) {
  now <- tryCatch(rerun_page(page), error = identity)
  if (inherits(now, "error")) {
    paste0(page, ": ", conditionMessage(now))
  } else if (!identical(now, readLines(page))) {
    paste0(page, ": its output is stale. Run Rscript tools/refresh-docs.R")
  }
}

find_in <- function(file, pattern) {
  text <- paste(readLines(file), collapse = "\n")
  unique(regmatches(text, gregexpr(pattern, text, perl = TRUE))[[1]])
}

heading_anchors <- function(page) {
  epmnet:::heading_anchor(sub("^#+ ", "", grep("^#+ ", readLines(page), value = TRUE)))
}

#' The links, paths, functions and help pages that a page names, and that do not exist
#'
#' @inheritParams snippet_problems
dead_ends <- function(page) {
  links <- Filter(x = find_in(page, "(?<=\\]\\()(?!https?:)[^)]+"), function(link) {
    file <- sub("#.*", "", link)
    target <- if (nzchar(file)) file.path(dirname(page), file) else page
    anchor <- sub("^[^#]*#?", "", link)
    # docs/ is installed without the folders beside it.
    !file.exists(target) || startsWith(file, "..") ||
      (nzchar(anchor) && !anchor %in% heading_anchors(target))
  })
  paths <- find_in(page, "(?<=[` \n])(R|src|tests|bench|tools|[.]ci)/[\\w./*-]*[\\w/]")
  topics <- unlist(lapply(Sys.glob("man/*.Rd"), find_in, "(?<=\\\\alias\\{)[^}]+"))
  sprintf("%s: %s leads nowhere", page, c(
    links, paths[lengths(lapply(paths, Sys.glob)) == 0],
    setdiff(find_in(page, "(?<=`[?])[\\w.]+|\\bepm_\\w+(?=[(])"), topics)
  ))
}

#' The vignettes and pages of the manual that a file names, and that do not exist
#'
#' @param file String, a page, a help page or a vignette.
absent_pages <- function(file) {
  present <- function(glob) tools::file_path_sans_ext(basename(Sys.glob(glob)))
  sprintf("%s: %s leads nowhere", file, c(
    setdiff(find_in(file, "(?<=vignette[(]\")\\w+"), present("vignettes/*.Rmd")),
    setdiff(find_in(file, "(?<=epm_manual[(]\")[\\w-]+"), present("docs/*.md")),
    if (!endsWith(file, ".md")) find_in(file, "\\b(docs|bench|tools)/\\w+")
  ))
}

unlisted_pages <- function() {
  listed <- find_in("docs/README.md", "[\\w-]+[.]md")
  sprintf("docs/README.md does not list %s", setdiff(list.files("docs"), c("README.md", listed)))
}

arguments <- commandArgs(trailingOnly = TRUE)
pages <- setdiff(arguments, "--no-snippets")
if (length(pages) == 0) pages <- c("README.md", Sys.glob("docs/*.md"))
pin_data_folder()
problems <- unlist(c(
  lapply(pages, dead_ends), unlisted_pages(),
  lapply(c(pages, Sys.glob(c("man/*.Rd", "vignettes/*.Rmd"))), absent_pages),
  if (system2(file.path(R.home("bin"), "Rscript"), c("bench/page.R", "--check")) != 0) {
    "The results are stale."
  },
  if (!"--no-snippets" %in% arguments) lapply(pages, snippet_problems)
))
writeLines(c(problems, paste(length(problems), "problems in", length(pages), "pages")))
quit(status = as.integer(length(problems) > 0))
