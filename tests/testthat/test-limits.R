test_that("a fit past a limit is refused with the estimate and the argument to change", {
  g <- igraph::make_ring(5000)
  withr::local_options(epmnet.memory = 2^30)
  refused <- function(call, advice) {
    expect_error(call, paste0("needs about .*iB.*1 GiB.*", advice), class = "epmnet_error_memory")
  }
  refused(epm_fit(g, iter = 1e5, control = epm_control(draws = 5e4)), "Lower `draws`")
  refused(epm_fit(g, iter = 1e9), "Lower `iter`")
  refused(epm_fit(g, iter = 2, k_max = 1e7), "Lower `k_max`")
  refused(epm_fit(g, control = epm_control(tol = 0)), "`tol`")
  refused(epm_continue(quick_fit(), 1e9), "Lower `iter`")
  expect_error(epm_fit(g, k_max = 1e7 + 1), "10,000,000", class = "epmnet_error")
  expect_error(epm_control(draws = 1e6 + 1), "1,000,000", class = "epmnet_error")
})

test_that("a real cap on memory is noticed", {
  skip_if_no_child()
  skip_on_os(c("windows", "mac", "solaris"))
  skip_if(nzchar(Sys.getenv("EPMNET_SANITIZER")), "a sanitizer cannot start under a memory cap")
  script <- withr::local_tempfile(lines = c(
    "g <- igraph::make_ring(20000)",
    "cat(class(epmnet::epm_fit(g, iter = 2, chains = 1, threads = 1)), '')",
    "control <- epmnet::epm_control(draws = 2000)",
    "tryCatch(epmnet::epm_fit(g, iter = 4000, chains = 1, control = control),",
    "  epmnet_error_memory = function(e) cat('refused'))"
  ))
  withr::local_envvar(
    R_LIBS = paste(.libPaths(), collapse = ":"), OPENBLAS_NUM_THREADS = "1", R_TESTS = ""
  )
  rscript <- shQuote(file.path(R.home("bin"), "Rscript"))
  output <- system(paste("ulimit -v 2000000;", rscript, shQuote(script)), intern = TRUE)
  expect_identical(output, "epm_fit refused")
})

test_that("the estimate covers what a fit stores", {
  for (model in names(epm_models)) {
    for (tol in c(0, 0.01)) {
      fit <- quick_fit(model = model, control = epm_control(tol = tol))
      expect_gt(sum(fit_memory(fit, fit$iter)), as.double(object.size(fit)))
    }
  }
})
