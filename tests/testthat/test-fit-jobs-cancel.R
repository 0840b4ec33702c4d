# Jobs that fail at once, sleep until their folder goes, or sample for an hour.
odd_job <- function(job, threads, folder) {
  file.create(file.path(folder, job))
  switch(job,
    fail = {
      while (length(list.files(folder)) < 2) Sys.sleep(0.05)
      stop("bad luck")
    },
    sleep = while (dir.exists(folder)) Sys.sleep(0.05),
    sample = epmnet::epm_fit(igraph::make_ring(3000), iter = 1e6, chains = 1)
  )
}
environment(odd_job) <- baseenv()

# Two futures that wait for each other can end only if both workers take one.
workers_are_free <- function() {
  withr::local_options(future.wait.timeout = 120)
  folder <- withr::local_tempdir()
  meet <- quote({
    file.create(file.path(folder, Sys.getpid()))
    while (length(list.files(folder)) == 1) Sys.sleep(0.05)
    Sys.getpid()
  })
  start <- function(i) future::future(meet, substitute = FALSE, globals = list(folder = folder))
  length(unique(future::value(lapply(1:2, start)))) == 2
}

test_that("an error or Ctrl-C stops the other jobs, or the user is told that it cannot", {
  local_plan(future::multisession, workers = 2)
  folder <- withr::local_tempdir()
  run <- function(...) run_jobs(list(...), odd_job, 1L, folder = folder)
  error <- expect_error(suppressMessages(run("sample", "fail", "never")), "bad luck")
  expect_false(inherits(error, "epmnet_error_worker"))
  expect_true(workers_are_free())
  expect_setequal(list.files(folder), c("sample", "fail"))

  # This job never looks whether it is still wanted.
  unlink(list.files(folder, full.names = TRUE))
  if (packageVersion("future") < "1.49.0") {
    expect_message(
      expect_error(run("sleep", "fail"), "bad luck"), "could not cancel job 1",
      class = "epmnet_message_cancel"
    )
    unlink(folder, recursive = TRUE)
  } else {
    expect_silent(expect_error(run("sleep", "fail"), "bad luck"))
  }
  expect_true(workers_are_free())

  skip_if_no_interrupts()
  # Ctrl-C is sent from within, once both workers have a chain.
  looks <- 0
  press <- function() if ((looks <<- looks + 1) == 4) tools::pskill(Sys.getpid(), tools::SIGINT)
  home <- asNamespace("epmnet")
  suppressMessages(trace("has_ended", as.call(list(press)), where = home, print = FALSE))
  withr::defer(suppressMessages(untrace("has_ended", where = home)))
  outcome <- tryCatch(
    suppressMessages(epm_fit(igraph::make_ring(3000), iter = 1e6, chains = 3)),
    interrupt = function(e) "interrupted"
  )
  expect_identical(outcome, "interrupted")
  expect_true(workers_are_free())
  expect_length(quick_fit()$chains, 2)
})

test_that("Ctrl-C takes a fit's jobs out of Slurm's queue", {
  skip_if_no_interrupts()
  local_slurm()
  file.create("hold")
  child <- callr::r_bg(function() {
    future::plan(future.batchtools::batchtools_slurm, template = "slurm.tmpl", workers = 2)
    g <- igraph::make_ring(9)
    queue <- tryCatch(epmnet::epm_fit(g, chains = 3), interrupt = function(e) list.files("queue"))
    file.remove("hold")
    list(queue, epmnet::epm_fit(g, chains = 1, iter = 2)$iter)
  }, stderr = "messages")
  withr::defer(child$kill())
  # The second job is still being submitted, which is the worst moment.
  wait_until(function() length(list.files("queue")) == 2)
  child$interrupt()
  wait_until(function() !child$is_alive())
  expect_identical(child$get_result(), list(character(), 2L))
  expect_identical(readLines("messages"), character())
})
