github_files <- "https://raw.githubusercontent.com"

#' @param dataset List, an element of `datasets`.
#' @param host String, the start of the address.
#' @noRd
dataset_url <- function(dataset, host = getOption("epmnet.mirror", github_files)) {
  host <- check_string(host, "options(epmnet.mirror)")
  paste(sub("/+$", "", host), dataset$folder, dataset$file, sep = "/")
}

#' The path of an intact copy of a data set's file
#'
#' @param dataset List, an element of `datasets`.
#' @param download Logical.
#' @return A string.
#' @noRd
locate_dataset <- function(dataset, download) {
  folder <- Sys.getenv("EPMNET_DATA")
  given <- file.path(folder, dataset$file)
  if (nzchar(folder) && file.exists(given)) {
    if (!is_intact(given, dataset)) {
      abort_dataset(dataset, "The checksum of ", given, " is not that of the published file.")
    }
    return(given)
  }
  cached <- file.path(tools::R_user_dir("epmnet", "cache"), dataset$file)
  if (is_intact(cached, dataset)) {
    return(cached)
  }
  if (!download) {
    abort_dataset(dataset, dataset$file, " is not on this machine, and `download` is FALSE.")
  }
  keep_in_cache(download_dataset(dataset), cached)
}

is_intact <- function(path, dataset) {
  utils::file_test("-f", path) && file.size(path) > 0 &&
    cli::hash_file_sha256(path) == dataset$sha256
}

#' @param dataset List, an element of `datasets`.
#' @return The path of an intact temporary file. Nothing is left if the download fails.
#' @noRd
download_dataset <- function(dataset) {
  url <- dataset_url(dataset)
  path <- tempfile("epmnet-", fileext = ".mat")
  intact <- FALSE
  on.exit(if (!intact) unlink(path))
  inform("Downloading ", url)
  # download.file() gives the cause in a warning, and then fails with a general error.
  causes <- character()
  note_cause <- function(condition) causes <<- c(causes, conditionMessage(condition))
  tryCatch(
    withCallingHandlers(
      utils::download.file(url, path, mode = "wb", quiet = TRUE),
      warning = function(w) {
        note_cause(w)
        invokeRestart("muffleWarning")
      }
    ),
    error = note_cause
  )
  intact <- is_intact(path, dataset)
  if (!intact) {
    if (length(causes) == 0) causes <- "its checksum is wrong, so it was cut off or altered"
    abort_dataset(dataset, "The download of ", dataset$file, " failed: ", toString(causes), ".")
  }
  path
}

#' @param path,cached Strings: a temporary file, and its place in the cache.
#' @return The path at which the file now is.
#' @noRd
keep_in_cache <- function(path, cached) {
  # A rename is atomic only within one file system, so the copy goes beside its target first.
  partial <- tempfile("partial-", dirname(cached))
  on.exit(unlink(partial))
  kept <- suppressWarnings({
    dir.create(dirname(cached), recursive = TRUE)
    file.copy(path, partial) && file.rename(partial, cached)
  })
  if (!kept) {
    warn("Cannot write to ", dirname(cached), ", so the download is not kept for next time.")
    return(path)
  }
  unlink(path)
  cached
}

abort_dataset <- function(dataset, ...) {
  abort(
    ..., "\nTry again with a connection, or save ", dataset_url(dataset, github_files),
    " in a folder and name that folder in the environment variable EPMNET_DATA.",
    class = "epmnet_error_data"
  )
}
