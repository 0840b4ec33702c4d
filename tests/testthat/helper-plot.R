expect_draws <- function(picture) {
  withr::local_pdf(NULL)
  testthat::expect_silent(print(picture))
}
