# Runs the R snippets of the README and docs/, a page at a time, and follows their links. Run from
# the project's root, against the installed package.
#   Rscript tools/check-docs.R [PAGE...]
source("tools/setup.R")

#' @param lines Character vector of Markdown.
#' @param language String.
#' @return A list of character vectors, one a fenced block.
fenced_blocks <- function(lines, language) {
  fences <- matrix(grep("^```", lines), nrow = 2)
  fences <- fences[, lines[fences[1, ]] == paste0("```", language), drop = FALSE]
  Map(function(first, last) lines[(first + 1):(last - 1)], fences[1, ], fences[2, ])
}

#' Stand-ins for Slurm's commands, which run a job's script at once
#'
#' @param folder String.
mock_slurm <- function(folder) {
  scripts <- c(sbatch = "bash \"$1\" >/dev/null 2>&1; echo Submitted batch job $$", squeue = "true")
  paths <- file.path(folder, names(scripts))
  Map(function(script, path) writeLines(c("#!/bin/bash", script), path), scripts, paths)
  Sys.chmod(paths)
}

#' @param page String, a Markdown file.
#' @return A character vector of problems.
run_snippets <- function(page) {
  lines <- readLines(page)
  # tools/check-install.R covers installing.
  blocks <- Filter(function(block) !any(grepl("install", block)), fenced_blocks(lines, "r"))
  if (length(blocks) == 0) {
    return(character())
  }
  folder <- withr::local_tempdir()
  script <- file.path(folder, "snippets.R")
  writeLines(c("options(warn = 2)", "library(epmnet)", unlist(blocks)), script)
  for (block in fenced_blocks(lines, "sh")) {
    if (any(startsWith(block, "#SBATCH"))) writeLines(block, file.path(folder, "slurm.tmpl"))
  }
  mock_slurm(folder)
  withr::local_path(folder)
  result <- callr::rscript(script, wd = folder, show = FALSE, fail_on_status = FALSE)
  cat(page, ": ", length(blocks), " snippets\n", sep = "")
  if (result$status != 0) paste0(page, ": ", result$stderr)
}

heading_anchors <- function(page) {
  headings <- sub("^#+ ", "", grep("^#+ ", readLines(page), value = TRUE))
  gsub(" ", "-", gsub("[^a-z0-9_ -]", "", tolower(headings)))
}

#' The links, and the paths in the project that it names, that lead nowhere
#'
#' @inheritParams run_snippets
dead_ends <- function(page) {
  text <- paste(readLines(page), collapse = "\n")
  find <- function(pattern) regmatches(text, gregexpr(pattern, text, perl = TRUE))[[1]]
  links <- Filter(x = find("(?<=\\]\\()(?!https?:)[^)]+"), function(link) {
    file <- sub("#.*", "", link)
    target <- if (nzchar(file)) file.path(dirname(page), file) else page
    anchor <- sub("^[^#]*#?", "", link)
    !file.exists(target) || (nzchar(anchor) && !anchor %in% heading_anchors(target))
  })
  paths <- find("(?<=[` \n])(R|src|tests|bench|tools|[.]ci)/[\\w./*-]*[\\w/]")
  sprintf("%s: %s leads nowhere", page, c(links, paths[lengths(lapply(paths, Sys.glob)) == 0]))
}

pages <- commandArgs(trailingOnly = TRUE)
if (length(pages) == 0) pages <- c("README.md", Sys.glob("docs/*.md"))
pin_data_folder()
problems <- unlist(c(lapply(pages, dead_ends), lapply(pages, run_snippets)))
writeLines(c(problems, paste(length(problems), "problems in", length(pages), "pages")))
quit(status = as.integer(length(problems) > 0))
