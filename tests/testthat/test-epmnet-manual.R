test_that("the installed manual prints its contents, and every page that they list", {
  contents <- utils::capture.output(path <- epm_manual(browser = FALSE))
  expect_identical(contents, readLines(path))
  listed <- unlist(regmatches(contents, gregexpr("[a-z-]+[.]md", contents)))
  expect_true(all(c("inputs.md", "models.md", "results.md") %in% listed))
  for (page in listed) expect_output(epm_manual(page, browser = FALSE), "^# ")
})

test_that("in a browser, every link leads to a page and a heading", {
  skip_if_not_installed("commonmark")
  opened <- NULL
  withr::local_options(browser = function(url) opened <<- url)
  epm_manual("inputs", browser = TRUE)
  expect_identical(basename(opened), "inputs.html")
  files <- list.files(dirname(opened), full.names = TRUE)
  values <- function(attribute, file) {
    html <- readLines(file)
    unlist(regmatches(html, gregexpr(sprintf("(?<= %s=\")[^\"]+", attribute), html, perl = TRUE)))
  }
  targets <- unlist(lapply(files, function(file) {
    c(basename(file), paste0(basename(file), "#", values("id", file)))
  }))
  links <- unlist(lapply(files, function(file) {
    found <- values("href", file)
    sub("^#", paste0(basename(file), "#"), found[!startsWith(found, "http")])
  }))
  expect_gt(sum(grepl("#", links)), 10)
  expect_identical(setdiff(links, targets), character())
})

test_that("an unknown page and an absent manual are explained", {
  expect_error(epm_manual("link"), "\"prediction\".*not \"link\"", class = "epmnet_error")
  expect_error(epm_manual(1), "`page`", class = "epmnet_error")
  expect_error(manual_files(""), "symbolic links", class = "epmnet_error")
})
