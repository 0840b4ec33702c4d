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

test_that("a query on a whole network is refused if it would not fit", {
  fit <- quick_fit()
  for (query in c("communities", "check", "plot")) {
    expect_null(check_query_memory(fit, query))
    withr::with_options(list(epmnet.memory = 1000), {
      expect_error(check_query_memory(fit, query), "needs about", class = "epmnet_error_memory")
    })
  }
})

test_that("a cap on any control group above the process is found, in either version", {
  root <- withr::local_tempdir()
  put <- function(path, ...) {
    dir.create(dirname(file.path(root, path)), showWarnings = FALSE, recursive = TRUE)
    writeLines(c(...), file.path(root, path))
  }
  cap <- function() cgroup_memory(file.path(root, "groups"), root)
  expect_equal(cap(), Inf)
  put("groups", "0::/slurm/job_7/step_0/task_0")
  put("slurm/job_7/step_0/task_0/memory.max", "max")
  put("slurm/job_7/memory.max", "8000")
  put("slurm/job_8/memory.max", "10")
  put("slurm/memory.max", "9000")
  expect_equal(cap(), 8000)
  put("groups", "5:cpu:/slurm/job_8", "4:blkio,memory:/slurm/job_7/step_0")
  put("memory/slurm/job_7/memory.limit_in_bytes", "7000")
  put("memory/slurm/job_8/memory.limit_in_bytes", "10")
  expect_equal(cap(), 7000)
  # A container sees its own group at the top, whatever the list says.
  put("memory/memory.limit_in_bytes", "6000")
  expect_equal(cap(), 6000)
})

# The output of R code that runs with 2 GB of address space.
run_capped <- function(lines) {
  skip_if_no_child()
  skip_on_os(c("windows", "mac", "solaris"))
  skip_if(nzchar(Sys.getenv("EPMNET_SANITIZER")), "a sanitizer cannot start under a memory cap")
  script <- withr::local_tempfile(lines = lines)
  withr::local_envvar(
    R_LIBS = paste(.libPaths(), collapse = ":"), OPENBLAS_NUM_THREADS = "1", R_TESTS = ""
  )
  rscript <- shQuote(file.path(R.home("bin"), "Rscript"))
  system(paste("ulimit -v 2000000;", rscript, shQuote(script)), intern = TRUE)
}

test_that("a real cap on memory is noticed, before the work or during it", {
  output <- run_capped(c(
    "library(epmnet)",
    "g <- igraph::make_ring(20000)",
    "short <- function() epm_fit(g, iter = 2, chains = 1, seed = 1, threads = 1)",
    "first <- short()",
    "say <- function(e) writeLines(substr(conditionMessage(e), 1, 14))",
    "try_to <- function(expr) tryCatch(expr, epmnet_error_memory = say)",
    "try_to(epm_fit(g, iter = 4000, chains = 1, control = epm_control(draws = 2000)))",
    # With the estimate overruled: C++ is refused, then the threads' stacks, then R.
    "options(epmnet.memory = 2^60)",
    "ballast <- raw(epmnet:::machine_memory() - 6e7)",
    "try_to(epm_fit(g, iter = 2, chains = 1, k_max = 1e7))",
    "try_to(predict(first, cbind(1, 2), threads = 1024))",
    "try_to(epmnet:::native(numeric(1e9)))",
    "rm(ballast)",
    "invisible(gc())",
    "writeLines(format(identical(short(), first)))"
  ))
  expect_identical(output, c("This fit needs", rep("Out of memory.", 3), "TRUE"))
})

test_that("the estimate covers what a fit stores", {
  for (model in names(epm_models)) {
    for (tol in c(0, 0.01)) {
      fit <- quick_fit(model = model, control = epm_control(tol = tol))
      expect_gt(sum(fit_memory(fit, fit$iter)), as.double(object.size(fit)))
    }
  }
})
