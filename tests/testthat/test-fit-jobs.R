local_cluster <- function(frame = parent.frame()) {
  skip_on_covr() # Under covr, future's messages to a cluster fall out of step.
  skip_if_no_child()
  skip_if_not_installed("future")
  cluster <- parallelly::makeClusterPSOCK(c("localhost", "localhost"), rscript_libs = .libPaths())
  stop_node <- function(node) try(parallel::stopCluster(cluster[node]), silent = TRUE)
  withr::defer(lapply(1:2, stop_node), frame)
  local_plan(future::cluster, workers = cluster, frame = frame)
  cluster
}

# The worker kills itself in the middle of its next job, when it reaches that function.
kill_in <- function(worker, name) {
  arm <- function(name) {
    die <- quote(tools::pskill(Sys.getpid(), tools::SIGKILL))
    trace(name, die, where = asNamespace("epmnet"), print = FALSE)
  }
  parallel::clusterCall(worker, `environment<-`(arm, baseenv()), name)
}

evaluation <- function() {
  result <- suppressWarnings(
    epm_evaluate(karate(), c("gp", "irm"), splits = 2, seed = 1, iter = 40),
    classes = "epmnet_warning"
  )
  c(result$auc_roc, result$auc_pr)
}

test_that("multisession workers give the local result, each on its own core", {
  local <- quick_fit(chains = 3, burnin = 20)
  local_scores <- evaluation()
  local_plan(future::multisession, workers = 2)
  withr::local_seed(1)
  before <- .Random.seed
  expect_identical(quick_fit(chains = 3, burnin = 20), local)
  expect_identical(.Random.seed, before)
  short <- quick_fit(chains = 3, iter = 40, burnin = 20)
  expect_identical(suppressWarnings(epm_continue(short, 20), classes = "epmnet_warning"), local)
  expect_identical(evaluation(), local_scores)

  where <- function(job, threads) c(Sys.getpid(), threads)
  environment(where) <- baseenv()
  seen <- simplify2array(run_jobs(list(1, 2), where, threads = 8L))
  expect_false(Sys.getpid() %in% seen[1, ])
  expect_equal(seen[2, ], c(1, 1))
})

test_that("a cluster gives the local result, and a dead worker loses only its chain", {
  local <- quick_fit()
  cluster <- local_cluster()
  expect_identical(quick_fit(), local)

  kill_in(cluster[2], "cpp_run_chains")
  error <- expect_error(quick_fit(), "Lost chain [12] .*e\\$fit", class = "epmnet_error_worker")
  expect_length(error$lost, 1)
  expect_identical(error$fit$chains, local$chains[-error$lost])
  expect_length(predict(error$fit, cbind(1, 2)), 1)
})

test_that("Slurm jobs give the local result, and leave R's generator alone", {
  local <- quick_fit()
  local_slurm()
  local_plan(future.batchtools::batchtools_slurm, template = "slurm.tmpl")
  withr::local_seed(1)
  before <- .Random.seed
  expect_identical(quick_fit(), local)
  gc()
  expect_identical(.Random.seed, before)
})

test_that("an evaluation keeps the splits of the workers that live", {
  evaluate <- function() epm_evaluate(karate(), "resource_allocation", splits = 2, seed = 1)
  local <- evaluate()
  kill_in(local_cluster()[2], "local_scores")
  error <- expect_error(evaluate(), "Lost split [12] .*e\\$results", class = "epmnet_error_worker")
  expect_s3_class(error$results, "epm_evaluation")
  expect_identical(error$results$auc_roc, local$auc_roc[-error$lost])
})

test_that("a worker's refusal is reported as itself, not as a lost worker", {
  local_plan(future::multisession, workers = 2)
  error <- expect_refused(epm_evaluate(karate(), "gp", splits = 2, iter = -1), "`iter`")
  expect_false(inherits(error, "epmnet_error_worker"))
})

test_that("stretches follow the sampling time, however long a job takes to start", {
  local <- quick_fit(iter = 8)
  local_plan(future::multisession, workers = 2)
  jobs <- 0
  slow_start <- function() {
    jobs <<- jobs + 1
    if (jobs %% 2 == 1) Sys.sleep(0.6)
  }
  home <- asNamespace("future")
  suppressMessages(trace("future", as.call(list(slow_start)), where = home, print = FALSE))
  withr::defer(suppressMessages(untrace("future", where = home)))
  control <- epm_control(checkpoint = withr::local_tempfile(), checkpoint_every = 0.5)
  expect_identical(quick_fit(iter = 8, control = control), local)
  # Two chains with a job for each sweep would take 16.
  expect_true(jobs %in% 4:10)
})

test_that("a limit on the size of jobs is lifted, or else named", {
  withr::local_options(future.globals.maxSize = 2048)
  local_plan(future::cluster, workers = 1)
  if (packageVersion("future") < "1.40.0") {
    expect_length(quick_fit()$chains, 2)
  } else {
    error <- expect_refused(quick_fit(), "future.globals.maxSize.*limit is 2.00 KiB.*plan")
    expect_s3_class(error, "epmnet_error_limit")
  }
})
