# Runs the R snippets of a Markdown page. A snippet that has lines starting with "#>" shows its
# output, and those lines are written anew.

#' @param lines Character vector of Markdown.
#' @param language String.
#' @return A list of integer vectors: the lines inside each fenced block.
fenced_blocks <- function(lines, language) {
  fences <- matrix(grep("^```", lines), nrow = 2)
  fences <- fences[, lines[fences[1, ]] == paste0("```", language), drop = FALSE]
  Map(seq, fences[1, ] + 1, fences[2, ] - 1)
}

shows_output <- function(lines) any(startsWith(lines, "#>"))

#' Stand-ins for Slurm's commands, which run a job's script at once
#'
#' @param folder String.
mock_slurm <- function(folder) {
  scripts <- c(sbatch = "bash \"$1\" >/dev/null 2>&1; echo Submitted batch job $$", squeue = "true")
  paths <- file.path(folder, names(scripts))
  Map(function(script, path) writeLines(c("#!/bin/bash", script), path), scripts, paths)
  Sys.chmod(paths)
}

#' Run snippets in the global environment, as at the prompt
#'
#' @param snippets List of character vectors of code.
#' @param picture String, a PNG file for the last plot, or `NULL`.
#' @return The snippets, with what each call printed below it.
transcribe <- function(snippets, picture) {
  options(warn = 2, width = 84)
  library(epmnet)
  transcripts <- lapply(snippets, function(code) {
    calls <- parse(text = code, keep.source = TRUE)
    lines <- as.list(code)
    for (i in seq_along(calls)) {
      printed <- utils::capture.output(source(exprs = calls[i], print.eval = TRUE, echo = FALSE))
      last <- attr(calls, "srcref")[[i]][3]
      lines[[last]] <- c(lines[[last]], trimws(sprintf("#> %s", printed), "right"))
    }
    unlist(lines)
  })
  if (!is.null(picture)) ggplot2::ggsave(picture, width = 8, height = 5.5, dpi = 130, bg = "white")
  transcripts
}

#' @param page String, a Markdown file.
#' @param picture As in `transcribe()`, with an absolute path.
#' @return The page's lines, with the output that its snippets give now.
rerun_page <- function(page, picture = NULL) {
  lines <- readLines(page)
  # tools/check-install.R covers installing.
  installs <- function(at) any(grepl("^install|::install", lines[at]))
  blocks <- Filter(Negate(installs), fenced_blocks(lines, "r"))
  if (length(blocks) == 0) {
    return(lines)
  }
  folder <- withr::local_tempdir()
  for (at in fenced_blocks(lines, "sh")) {
    script <- lines[at]
    if (any(startsWith(script, "#SBATCH"))) writeLines(script, file.path(folder, "slurm.tmpl"))
  }
  mock_slurm(folder)
  withr::local_path(folder)
  snippets <- lapply(blocks, function(at) lines[at][!startsWith(lines[at], "#>")])
  transcripts <- callr::r(transcribe, list(snippets, picture), wd = folder)
  for (i in rev(seq_along(blocks))) {
    at <- blocks[[i]]
    if (shows_output(lines[at])) lines <- append(lines[-at], transcripts[[i]], at[1] - 1)
  }
  lines
}
