# Reports which lines of R and C++ the tests run, and lists the others. It needs g++ and gcov.
#   Rscript tools/coverage.R
script <- sub("^--file=", "", grep("^--file=", commandArgs(), value = TRUE)[1])
root <- dirname(dirname(normalizePath(gsub("~+~", " ", script, fixed = TRUE))))
source(file.path(root, "tools", "setup.R"))
install_packages(c(declared_packages(root, c("Imports", "LinkingTo", "Suggests")), covr = "3.6.0"))
compile_in_parallel()
pin_data_folder()
Sys.setenv(NOT_CRAN = "true")

# Without optimisation the joint-distribution tests would take hours.
options(covr.flags = c(CXX17FLAGS = "-O1 --coverage", LDFLAGS = "--coverage"))
generated <- c("R/RcppExports.R", "src/RcppExports.cpp")
coverage <- covr::package_coverage(root, line_exclusions = generated)

lines <- covr::tally_coverage(coverage)
lines <- stats::aggregate(value ~ filename + line, lines, max)
unreached <- stats::aggregate(line ~ filename, lines[lines$value == 0, ], toString)
writeLines(paste0(unreached$filename, ": ", unreached$line))
for (folder in c("R", "src")) {
  run <- lines$value[startsWith(lines$filename, paste0(folder, "/"))] > 0
  cat(sprintf("%s/: the tests run %.1f%% of %d lines\n", folder, 100 * mean(run), length(run)))
}
