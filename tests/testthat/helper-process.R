# A child process loads the installed package, which under load_all() is not the code being tested.
skip_if_no_child <- function() {
  testthat::skip_on_cran()
  testthat::skip_if_not_installed("callr")
  installed <- file.exists(file.path(getNamespaceInfo("epmnet", "path"), "Meta"))
  testthat::skip_if_not(installed, "child processes need the installed package")
}

# The limit only keeps a broken test from hanging.
wait_until <- function(condition, seconds = 180) {
  deadline <- Sys.time() + seconds
  while (!condition()) {
    if (Sys.time() > deadline) stop("The condition was never met.")
    Sys.sleep(0.02)
  }
}

# A shell starts background jobs with Ctrl-C ignored, and current versions of R leave it so, also in
# their children. A test that waited for it would never end.
skip_if_no_interrupts <- function() {
  testthat::skip_on_os("windows")
  status <- if (file.exists("/proc/self/status")) readLines("/proc/self/status")
  # SIGINT is the second bit of the mask.
  testthat::skip_if(any(grepl("^SigIgn:.*[2367abef]$", status)), "this process ignores Ctrl-C")
}
