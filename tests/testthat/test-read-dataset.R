# Serves `folder` on the loopback address, with an empty cache, until the calling test ends.
local_mirror <- function(folder, frame = parent.frame()) {
  testthat::skip_on_cran()
  testthat::skip_if_not_installed("httpuv")
  port <- withr::with_preserve_seed(httpuv::randomPort(host = "127.0.0.1"))
  # Static paths are served from another thread, so R may wait on them.
  server <- httpuv::startServer("127.0.0.1", port, list(staticPaths = list("/" = folder)))
  withr::defer(server$stop(), frame)
  withr::local_options(epmnet.mirror = paste0("http://127.0.0.1:", port), .local_envir = frame)
  local_empty_cache(frame)
  server
}

local_empty_cache <- function(frame = parent.frame()) {
  withr::local_envvar(
    R_USER_CACHE_DIR = withr::local_tempdir(.local_envir = frame), EPMNET_DATA = NA,
    no_proxy = "127.0.0.1", .local_envir = frame
  )
}

publish <- function(folder, bytes = as.raw(0:255)) {
  dir.create(file.path(folder, "data"), showWarnings = FALSE)
  path <- file.path(folder, "data", "toy.mat")
  writeBin(bytes, path)
  list(folder = "data", file = "toy.mat", sha256 = cli::hash_file_sha256(path))
}

files_left <- function() {
  c(
    list.files(Sys.getenv("R_USER_CACHE_DIR"), recursive = TRUE, all.files = TRUE),
    list.files(tempdir(), "^epmnet-.*[.]mat$")
  )
}

quietly_locate <- function(dataset) suppressMessages(locate_dataset(dataset, download = TRUE))

test_that("the published files give the paper's networks", {
  skip_if_not_installed("R.matlab")
  for (name in c("nips234", "yeast", "nips12")) {
    expected <- shared_network(name)
    expect_message(graph <- epm_dataset(name, download = FALSE), datasets[[name]]$file)
    expect_identical(as_network(graph), as_network(expected))
    expect_match(graph$source, datasets[[name]]$file)
  }
  adjacency <- read_adjacency_mat(locate_dataset(datasets$protein230, download = FALSE))
  expect_identical(
    suppressMessages(as_network(adjacency)), as_network(shared_network("protein230"))
  )
})

test_that("Protein230 has names and needs no file where eigenmodel is installed", {
  skip_if_not(has_eigenmodel())
  graph <- local({
    local_empty_cache()
    suppressMessages(epm_dataset("protein230", download = FALSE))
  })
  expect_equal(c(igraph::vcount(graph), igraph::ecount(graph)), c(230, 695))
  expect_identical(igraph::V(graph)$name[1:2], c("b0185", "b2316"))
  expected <- as_network(shared_network("protein230"))
  expect_identical(as_network(graph)[c("from", "to")], expected[c("from", "to")])
})

test_that("a download is cached, and a damaged cache is fetched again", {
  folder <- withr::local_tempdir()
  dataset <- publish(folder)
  local_mirror(folder)
  expect_message(path <- locate_dataset(dataset, download = TRUE), "Downloading http://127.0.0.1")
  expect_identical(readBin(path, "raw", 1000), as.raw(0:255))
  expect_identical(basename(files_left()), "toy.mat")

  writeBin(as.raw(1), path)
  expect_identical(readBin(quietly_locate(dataset), "raw", 1000), as.raw(0:255))

  unlink(file.path(folder, "data"), recursive = TRUE)
  expect_silent(expect_identical(locate_dataset(dataset, download = TRUE), path))
})

test_that("epm_dataset() downloads the published file", {
  skip_if_not_installed("R.matlab")
  expected <- shared_network("nips234")
  folder <- withr::local_tempdir()
  dir.create(file.path(folder, datasets$nips234$folder), recursive = TRUE)
  file.copy(locate_dataset(datasets$nips234, FALSE), file.path(folder, datasets$nips234$folder))
  local_mirror(folder)
  expect_identical(as_network(suppressMessages(epm_dataset("nips234"))), as_network(expected))
})

test_that("a failed or cut-off download leaves nothing and says what to do", {
  folder <- withr::local_tempdir()
  dataset <- publish(folder)
  server <- local_mirror(folder)
  expect_failed <- function(cause) {
    expect_error(quietly_locate(dataset), cause, class = "epmnet_error_data")
    expect_identical(files_left(), character())
  }
  publish(folder, as.raw(0:99))
  expect_failed("cut off.*EPMNET_DATA")
  publish(folder, raw())
  expect_failed("cut off.*EPMNET_DATA")
  unlink(file.path(folder, "data", "toy.mat"))
  expect_failed("404.*EPMNET_DATA")
  server$stop()
  expect_failed("failed.*EPMNET_DATA")
})

test_that("a cache that cannot be written costs only a warning", {
  folder <- withr::local_tempdir()
  dataset <- publish(folder)
  local_mirror(folder)
  withr::local_envvar(R_USER_CACHE_DIR = file.path(folder, "data", "toy.mat"))
  expect_warning(path <- quietly_locate(dataset), "not kept")
  expect_true(is_intact(path, dataset))
  unlink(path)
})

test_that("EPMNET_DATA comes first, and its files are checked", {
  folder <- withr::local_tempdir()
  dataset <- publish(folder)
  local_empty_cache()
  expect_error(locate_dataset(dataset, FALSE), "`download` is FALSE", class = "epmnet_error_data")
  withr::local_envvar(EPMNET_DATA = file.path(folder, "data"))
  expect_identical(locate_dataset(dataset, FALSE), file.path(folder, "data", "toy.mat"))
  publish(folder, as.raw(1))
  expect_error(locate_dataset(dataset, FALSE), "checksum", class = "epmnet_error_data")
})

test_that("bad arguments are named", {
  expect_error(epm_dataset("karate"), "`name`.*protein230.*karate", class = "epmnet_error")
  expect_error(epm_dataset(), "`name`", class = "epmnet_error")
  expect_error(epm_dataset("yeast", download = NA), "`download`", class = "epmnet_error")
})
