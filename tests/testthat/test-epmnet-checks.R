test_that("a feature that lacks its package says how to install it", {
  expect_error(
    check_installed("epmnet.absent", "Plotting"),
    "Plotting needs the package epmnet.absent. Install it with install.packages(\"epmnet.absent\")",
    fixed = TRUE, class = "epmnet_error_package"
  )
  expect_no_error(check_installed("stats", "Plotting"))
})
