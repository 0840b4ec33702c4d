quiet_continue <- function(...) suppressWarnings(epm_continue(...), classes = "epmnet_warning")

test_that("a longer run keeps no sweep that a shorter one dropped, and spreads them evenly", {
  for (draws in c(1, 7, 16)) {
    kept <- lapply(1:150, function(span) kept_sweeps(10L, 10L + span, draws))
    expect_equal(lengths(kept), pmin(1:150, draws))
    expect_true(all(mapply(\(a, b, end) all(b %in% c(a, end)), kept[-150], kept[-1], 12:160)))
    expect_true(all(vapply(kept, \(x) max(diff(c(10, x))) <= 2 * min(diff(c(10, x))), NA)))
  }
})

test_that("continuing gives exactly the longer run", {
  many_missing <- which(upper.tri(diag(34)), arr.ind = TRUE)[c(TRUE, FALSE), ]
  for (model in names(epm_models)) {
    for (node_step in c("exact", "batched")) {
      run <- function(iter) {
        quick_fit(
          model = model, missing = many_missing, iter = iter, burnin = 30,
          control = epm_control(draws = 9, node_step = node_step)
        )
      }
      expect_identical(quiet_continue(quiet_continue(run(35), 24), 71), run(130))
    }
  }
})

test_that("a saved fit continues in a new R process", {
  skip_if_no_child()
  path <- withr::local_tempfile()
  saveRDS(quick_fit(iter = 40, burnin = 20), path)
  continued <- callr::r(function(path) epmnet::epm_continue(readRDS(path), 30), list(path))
  expect_identical(continued, quick_fit(iter = 70, burnin = 20))
})

test_that("checkpoints leave the result alone, also while the truncation grows", {
  path <- withr::local_tempfile()
  g <- igraph::disjoint_union(rep(list(igraph::make_full_graph(3)), 150))
  fit <- quick_fit(g, "gp", control = epm_control(checkpoint = path, checkpoint_every = 0))
  expect_identical(fit, quick_fit(g, "gp"))
  expect_identical(quiet_continue(path), fit)
  expect_identical(quiet_continue(path, 5), quiet_continue(fit, 5))
  expect_identical(readRDS(path), fit)
  expect_false(file.exists(paste0(path, ".partial")))
})

test_that("a killed fit resumes to the uninterrupted result", {
  skip_if_no_child()
  whole <- quick_fit(iter = 1500, burnin = 600)
  for (moment in c(1, 300, 800)) {
    path <- withr::local_tempfile()
    child <- callr::r_bg(function(path) {
      control <- epmnet::epm_control(checkpoint = path, checkpoint_every = 0)
      epmnet::epm_fit(
        igraph::make_graph("Zachary"),
        iter = 1500, burnin = 600, chains = 2, seed = 1, control = control
      )
    }, list(path))
    wait_until(function() file.exists(path) && readRDS(path)$iter >= moment)
    child$kill()

    saved <- readRDS(path)
    expect_lt(saved$iter, 1500)
    expect_output(print(saved), "Unfinished")
    if (saved$iter <= 600) expect_error(predict(saved), "epm_continue", class = "epmnet_error")
    expect_message(
      rerun <- quick_fit(iter = 1500, burnin = 600, control = epm_control(checkpoint = path)),
      class = "epmnet_message_checkpoint"
    )
    expect_identical(rerun, whole)
    saved$pending$every <- 60
    saveRDS(saved, path)
    expect_identical(quiet_continue(path), whole)
    expect_identical(readRDS(path), whole)
  }
})

test_that("rerunning a crashed call resumes it, and another call leaves its checkpoint alone", {
  path <- withr::local_tempfile()
  control <- epm_control(checkpoint = path, checkpoint_every = 0)
  saved <- quick_fit(iter = 35, burnin = 30)
  saved$pending <- list(iter = 60L, every = 0)
  saveRDS(saved, path)
  others <- list(
    "`seed`" = list(seed = 2), "`iter`" = list(iter = 80, burnin = 30),
    "`chains`" = list(chains = 1), "`model`" = list(model = "gp"),
    "`prior`" = list(prior = epm_prior("paper")), "the network" = list(missing = cbind(1, 2))
  )
  for (name in names(others)) {
    expect_error(
      do.call(quick_fit, c(others[[name]], list(control = control))),
      paste0("35 sweeps of an unfinished run.*", name),
      class = "epmnet_error_checkpoint"
    )
  }
  expect_identical(readRDS(path), saved)
  expect_message(resumed <- quick_fit(control = control), "Resuming from sweep 35")
  expect_identical(resumed, quick_fit())

  saveRDS(saved, path)
  expect_message(resumed <- quick_fit(seed = NULL, control = control), "with its seed of 1")
  expect_identical(resumed, quick_fit())

  # The path now holds a finished run, which any other may replace.
  other <- expect_silent(quick_fit(model = "gp", iter = 10, control = control))
  expect_identical(readRDS(path), other)

  saveRDS(saved, path)
  expect_identical(quiet_continue(path, 5), quick_fit(iter = 40, burnin = 30))
  saveRDS(saved, path)
  expect_error(epm_continue(other, 5, checkpoint = path), class = "epmnet_error_checkpoint")
})

test_that("a checkpoint never replaces a file of another kind", {
  path <- withr::local_tempfile(lines = "my notes")
  control <- epm_control(checkpoint = path)
  expect_error(quick_fit(control = control), "not a fit", class = "epmnet_error_checkpoint")
  expect_identical(readLines(path), "my notes")
  saveRDS(1:3, path)
  expect_error(quick_fit(control = control), "not a fit", class = "epmnet_error_checkpoint")
  file.create(path)
  fit <- quick_fit(control = control)
  expect_identical(readRDS(path), fit)
})

test_that("Ctrl-C stops a fit, joins its threads and leaves R usable", {
  skip_if_no_child()
  skip_if_no_interrupts()
  started <- withr::local_tempfile()
  child <- callr::r_bg(function(started) {
    g <- igraph::make_ring(3000)
    short <- function() epmnet::epm_fit(g, iter = 2, chains = 1, seed = 1)
    threads <- function() length(list.files("/proc/self/task"))
    first <- short()
    before <- threads()
    file.create(started)
    outcome <- tryCatch(epmnet::epm_fit(g, iter = 1e6, chains = 2), interrupt = \(e) "interrupted")
    list(outcome, threads() - before, identical(short(), first))
  }, list(started))
  withr::defer(child$kill())
  wait_until(function() file.exists(started))
  Sys.sleep(0.5)
  child$interrupt()
  wait_until(function() !child$is_alive())
  expect_identical(child$get_result(), list("interrupted", 0L, TRUE))
})

test_that("a time limit during a fit is an error that try() catches", {
  ring <- igraph::make_ring(3000)
  withr::defer(setTimeLimit())
  outcome <- try(silent = TRUE, {
    setTimeLimit(elapsed = 0.3)
    epm_fit(ring, iter = 1e5, chains = 1, control = epm_control(draws = 1))
  })
  setTimeLimit()
  expect_match(outcome, gettext("reached elapsed time limit", domain = "R"))
})

test_that("a checkpoint that cannot be written spares the fit and the earlier checkpoint", {
  path <- withr::local_tempfile()
  fit <- quick_fit(chains = 1, control = epm_control(checkpoint = path))
  dir.create(paste0(path, ".partial"))
  withr::defer(unlink(paste0(path, ".partial"), recursive = TRUE))
  expect_warning(
    longer <- epm_continue(fit, 1, checkpoint = path), "could not be written",
    class = "epmnet_warning_checkpoint"
  )
  expect_identical(longer, epm_continue(fit, 1))
  expect_identical(readRDS(path), fit)
  expect_error(
    quick_fit(control = epm_control(checkpoint = file.path(path, "no", "fit.rds"))), "`checkpoint`",
    class = "epmnet_error"
  )
})

test_that("a file that is absent, cut off or from a newer format is refused", {
  path <- withr::local_tempfile()
  expect_error(epm_continue(path), "existing checkpoint", class = "epmnet_error")
  fit <- quick_fit(control = epm_control(checkpoint = path))
  writeBin(readBin(path, "raw", file.size(path) / 2), path)
  expect_error(epm_continue(path), "cut off", class = "epmnet_error_format")
  expect_error(epm_continue(fit), "`iter`", class = "epmnet_error")
  fit$format <- fit$format + 1L
  saveRDS(fit, path)
  expect_error(epm_continue(path), "Update epmnet", class = "epmnet_error_format")
})

test_that("a disk that fills on the last buffered write is noticed", {
  skip_if_not(file.exists("/dev/full"), "there is no device that is always full")
  expect_error(suppressWarnings(save_whole(1:3, "/dev/full")), "cut short")
})

test_that("a checkpoint from burn-in must be run past it", {
  checkpoint <- readRDS(test_path("fixtures", "checkpoint-format-1.rds"))
  expect_refused(epm_continue(checkpoint, 3), "at least 4 to get past burn-in")
  expect_equal(quiet_continue(checkpoint, 4)$iter, 11)
})

test_that("a failure on any thread stops the others and is an R error", {
  ring <- igraph::make_ring(9000)
  control <- epm_control(node_step = "batched")
  for (chains in 1:2) {
    fit <- quick_fit(ring, "gp", iter = 2, chains = chains, k_max = 5, control = control)
    fit$chains[[chains]]$state$interactions$rate[] <- 0
    # An intact chain would otherwise run for hours.
    expect_refused(epm_continue(fit, 1e6, threads = 2), "an edge has no rate")
  }
})
