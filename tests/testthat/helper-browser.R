# Takes steps on a page in headless Chromium. A step is a string of JavaScript, or a list such as
# `list(key = "Tab")`. Gives the named steps' values, and the page's `problems` and `requests`.
browse <- function(page, steps, driver = testthat::test_path("drive-browser.js")) {
  testthat::skip_on_cran()
  testthat::skip_if_not_installed("jsonlite")
  programs <- Sys.which(c("node", "chromium"))
  testthat::skip_if(!all(nzchar(programs)), "Testing a page needs the programs node and chromium")
  file <- file.path(withr::local_tempdir(), "steps.json")
  listed <- lapply(unname(steps), function(step) if (is.list(step)) step else list(run = step))
  jsonlite::write_json(listed, file, auto_unbox = TRUE)
  output <- system2(programs[1], shQuote(c(driver, programs[2], normalizePath(page), file)), TRUE)
  result <- jsonlite::parse_json(`Encoding<-`(output, "UTF-8"))
  c(lapply(stats::setNames(result$values, names(steps)), unlist), lapply(result[-1], unlist))
}
