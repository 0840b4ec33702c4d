# What the vignettes share.

#' Load a network without downloading, then knit the paper's analysis or say why it cannot
#'
#' @param name String, a name that `epm_dataset()` knows.
#' @param frame Environment of the parent document.
#' @return Markdown text.
knit_study <- function(name, frame = parent.frame()) {
  graph <- tryCatch(
    suppressMessages(epmnet::epm_dataset(name, download = FALSE)),
    epmnet_error = identity
  )
  obstacle <- if (inherits(graph, "error")) {
    paste0(
      "the network is not on this machine, and building a vignette never downloads. Install the ",
      "package R.matlab and run `epm_dataset(\"", name, "\")` once, which keeps a copy"
    )
  } else if (!requireNamespace("ggplot2", quietly = TRUE)) {
    "its figures need the package ggplot2. Install that"
  }
  if (!is.null(obstacle)) {
    return(paste0(
      "> **The analysis was not run**, because ", obstacle, ". Then call ",
      "`rmarkdown::render(system.file(\"doc\", \"", name, ".Rmd\", package = \"epmnet\"), ",
      "output_dir = \".\", intermediates_dir = tempdir())`."
    ))
  }
  frame$graph <- graph
  # The underscore keeps pkgdown from taking it for an article.
  knitr::knit_child("children/_paper-study.Rmd", envir = frame, quiet = TRUE)
}

knitr::opts_chunk$set(
  collapse = TRUE, comment = "#>", fig.width = 7, fig.height = 5, dpi = 68, out.width = "100%",
  out.extra = "style=\"border: none\""
)

# Pictures with a palette take a third of the room, which keeps the package under CRAN's 5 MB.
if (nzchar(Sys.which("pngquant"))) {
  knitr::knit_hooks$set(pngquant = knitr::hook_pngquant)
  knitr::opts_chunk$set(pngquant = "--nofs 128", dpi = 80)
}
