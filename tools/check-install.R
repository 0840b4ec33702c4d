# Installs the package as its users would, outside the checkout and into empty libraries: from
# the tarball of R CMD build, and from a git URL, which gives the last commit.
#   Rscript tools/check-install.R
script <- sub("^--file=", "", grep("^--file=", commandArgs(), value = TRUE)[1])
root <- dirname(dirname(normalizePath(gsub("~+~", " ", script, fixed = TRUE))))
source(file.path(root, "tools", "setup.R"))

#' A library of links to the Imports and what they need, and to nothing else
#'
#' @param path String.
#' @param wanted Character vector of packages.
imports_library <- function(path, wanted) {
  installed <- utils::installed.packages()
  installed <- installed[!duplicated(installed[, "Package"]), ]
  needed <- tools::package_dependencies(wanted, installed, recursive = TRUE)
  dir.create(path)
  folders <- find.package(unique(c(wanted, unlist(needed))))
  file.symlink(folders[dirname(folders) != normalizePath(.Library)], path)
  path
}

#' Call a function in a new R that sees only some libraries and R's own
#'
#' @param libraries Character vector.
#' @param task Function.
#' @param ... Its arguments.
in_new_r <- function(libraries, task, ...) {
  job <- tempfile(fileext = ".rds")
  saveRDS(list(libraries = libraries, task = task, args = list(...)), job)
  code <- paste(
    "job <- readRDS(commandArgs(TRUE)); .libPaths(job$libraries, include.site = FALSE);",
    "invisible(do.call(job$task, job$args))"
  )
  writeLines(run(file.path(R.home("bin"), "Rscript"), c("-e", code, job)))
}

use_package <- function(library, vignettes) {
  library("epmnet")
  stopifnot(dirname(find.package("epmnet")) == library)
  fit <- epm_fit(igraph::make_graph("Zachary"), seed = 1)
  stopifnot(length(epm_communities(fit)$membership) == 34, nrow(epm_links(fit, n = 5)) == 5)
  invisible(utils::capture.output(print(fit), print(summary(fit))))
  cat("epm_fit(), summary(), epm_communities() and epm_links() run with only the Imports\n")

  workbook <- tempfile(fileext = ".xlsx")
  writeBin(as.raw(c(0x50, 0x4b, 3, 4)), workbook)
  features <- alist(
    ggplot2 = plot(fit), R.matlab = epm_dataset("yeast", download = FALSE),
    readxl = epm_read(workbook), network = epm_fit(structure(list(), class = "network"))
  )
  # Some versions of the Imports bring ggplot2 with them.
  if (requireNamespace("ggplot2", quietly = TRUE)) features$ggplot2 <- NULL
  for (package in names(features)) {
    refusal <- tryCatch(eval(features[[package]]), epmnet_error_package = conditionMessage)
    stopifnot(grepl(paste0("install.packages(\"", package, "\")"), refusal, fixed = TRUE))
    writeLines(refusal)
  }

  for (page in c("inputs", "models", "results")) {
    stopifnot(startsWith(utils::capture.output(epm_manual(page))[1], "# "))
  }
  cat("epm_manual() has the task pages, the methods and the results\n")

  stopifnot(grepl("Zhou", toString(format(utils::citation("epmnet")))))
  for (name in vignettes) {
    opened <- NULL
    options(browser = function(url) opened <<- url)
    print(utils::vignette(name, package = "epmnet"))
    stopifnot(endsWith(opened, paste0(name, ".html")))
    stopifnot(file.size(system.file("doc", basename(opened), package = "epmnet")) > 0)
    cat("vignette(\"", name, "\") opens\n", sep = "")
  }
}

install_programs(c(git = "git", pandoc = "pandoc", pngquant = "pngquant"))
install_packages(c(declared_packages(root, c("Imports", "LinkingTo", "Suggests")), remotes = "2.0"))
compile_in_parallel()
pin_data_folder()
setwd(normalizePath(tempdir()))
imports <- imports_library(file.path(getwd(), "imports"), names(declared_packages(root)))
empty <- file.path(getwd(), c("from-tarball", "from-git"))
for (path in empty) dir.create(path)

say("Building the tarball and its vignettes")
run_r("CMD", "build", root)
say("Installing from the tarball")
in_new_r(c(empty[1], imports), function(tarball) {
  utils::install.packages(tarball, repos = NULL, type = "source", quiet = TRUE)
}, Sys.glob("epmnet_*.tar.gz"))
vignettes <- sub("[.]Rmd$", "", list.files(file.path(root, "vignettes"), "[.]Rmd$"))
in_new_r(c(empty[1], imports), use_package, empty[1], vignettes)

say("Installing from a git URL")
installer <- imports_library(file.path(getwd(), "installer"), "remotes")
in_new_r(c(empty[2], imports, installer), function(url) {
  remotes::install_git(url, git = "external", upgrade = "never", quiet = TRUE)
}, paste0("file://", root))
in_new_r(c(empty[2], imports), use_package, empty[2], character())
say("Both installations work")
