# Runs tests against CRAN's current packages, which go in libraries of their own and are kept.
#   Rscript tools/test-current.R suggests    the pictures and workers, with ggplot2 and future
#   Rscript tools/test-current.R [FILTER]    all tests, with igraph, Matrix, xml2 and bayesplot too
#   Rscript tools/test-current.R --install   only installs all of those packages
# Run from the project's root.
source("tools/setup.R")
source("tools/cran-library.R")

arguments <- commandArgs(trailingOnly = TRUE)
install_packages(c(declared_packages("."), withr = "2.5.0"))
install_packages(declared_packages(".", "Suggests"), required = FALSE)
# The checkout must not land in a library of CRAN's, which comes first from here on.
Sys.setenv(EPMNET_LIB = Sys.getenv("EPMNET_LIB", writable_library()))

install_current(c("ggplot2", "future", "future.batchtools"), cran_library("suggests"))
if (identical(arguments, "suggests")) {
  arguments <- "^(plot|evaluate|fit-jobs)"
} else {
  # Matrix 1.7 needs R 4.4. bayesplot uses dplyr, whose old versions fail beside a current vctrs.
  packages <- c("Matrix", "igraph", "xml2", "dplyr", "bayesplot")
  install_current(packages, cran_library("imports"), c(Matrix = "1.6-5"))
}
if (!identical(arguments, "--install")) {
  rscript <- file.path(R.home("bin"), "Rscript")
  quit(status = system2(rscript, shQuote(c("tools/test.R", arguments))))
}
