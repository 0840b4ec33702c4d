# Shared by the scripts here: installs what is missing, says so, and installs this checkout.

say <- function(...) message("== ", ...)
fail <- function(...) stop(..., call. = FALSE)

#' @param root String, the checkout.
#' @param fields Character vector of fields of DESCRIPTION.
#' @return A character vector of least versions, named by package.
declared_packages <- function(root, fields = c("Imports", "LinkingTo")) {
  declared <- read.dcf(file.path(root, "DESCRIPTION"), fields)
  entries <- trimws(unlist(strsplit(declared[!is.na(declared)], ",")))
  versions <- ifelse(grepl(">=", entries), gsub(".*>=|[) ]", "", entries), "0.0")
  stats::setNames(versions, sub("[ (].*", "", entries))
}

#' @param wanted Character vector of least versions, named by package.
#' @return The names of those that are absent or too old.
lacking <- function(wanted) {
  is_present <- function(package, version) {
    nzchar(system.file(package = package)) && utils::packageVersion(package) >= version
  }
  unique(names(wanted)[!as.logical(Map(is_present, names(wanted), wanted))])
}

# The first library that can be written to, creating the personal one if there is none.
writable_library <- function() {
  writable <- .libPaths()[file.access(.libPaths(), 2) == 0]
  if (length(writable) > 0) {
    return(writable[1])
  }
  personal <- path.expand(strsplit(Sys.getenv("R_LIBS_USER"), .Platform$path.sep)[[1]][1])
  say("Creating your personal R library, ", personal)
  dir.create(personal, recursive = TRUE)
  use_library(personal)
}

# Puts a library first, for this process and for those that it starts.
use_library <- function(path) {
  .libPaths(c(path, .libPaths()))
  Sys.setenv(R_LIBS = paste(.libPaths(), collapse = .Platform$path.sep))
  invisible(path)
}

can_use_apt <- function() {
  nzchar(Sys.which("apt-get")) && Sys.info()[["effective_user"]] == "root"
}

#' @param packages Character vector of Debian packages. Those that Debian lacks are left out.
install_from_debian <- function(packages) {
  say("Updating Debian's list of packages")
  system2("apt-get", c("update", "-qq"))
  shown <- suppressWarnings(system2("apt-cache", c("show", packages), TRUE, FALSE))
  packages <- packages[paste("Package:", packages) %in% shown]
  if (length(packages) > 0) {
    say("Installing from Debian: ", toString(packages))
    run(
      "apt-get", c("install", "-y", "-qq", "--no-install-recommends", packages),
      env = "DEBIAN_FRONTEND=noninteractive"
    )
  }
}

#' @param wanted Character vector of least versions, named by package.
#' @param required Logical: is it an error if one cannot be installed?
install_packages <- function(wanted, required = TRUE) {
  # Debian's built packages suit only Debian's own R.
  if (length(lacking(wanted)) > 0 && can_use_apt() && R.home() == "/usr/lib/R") {
    install_from_debian(paste0("r-cran-", tolower(lacking(wanted))))
  }
  if (length(lacking(wanted)) > 0) {
    say("Installing from CRAN: ", toString(lacking(wanted)))
    if (any(getOption("repos") == "@CRAN@")) utils::chooseCRANmirror(ind = 1, local.only = TRUE)
    utils::install.packages(lacking(wanted), writable_library(), Ncpus = cores(), quiet = TRUE)
  }
  if (length(lacking(wanted)) > 0) {
    problem <- paste0("Could not install ", toString(lacking(wanted)), ". ")
    if (required) fail(problem, "Run install.packages() on it to see why.")
    say(problem, "What needs it is skipped.")
  }
}

#' @param programs Character vector of Debian packages, named by a command that each provides.
install_programs <- function(programs) {
  absent <- function() programs[!nzchar(Sys.which(names(programs)))]
  if (length(absent()) > 0 && can_use_apt()) install_from_debian(unique(absent()))
  if (length(absent()) > 0) fail("Please install ", toString(names(absent())), ".")
}

# Tests and vignettes run in folders of their own, where a relative path would not hold.
pin_data_folder <- function() {
  folder <- Sys.getenv("EPMNET_DATA")
  if (dir.exists(folder)) Sys.setenv(EPMNET_DATA = normalizePath(folder))
}

#' @param root String, the checkout.
#' @return A character vector: the flags with which another compiler or tool can read src/.
preprocessor_flags <- function(root) {
  own <- grep("^PKG_CPPFLAGS", readLines(file.path(root, "src", "Makevars")), value = TRUE)
  linked <- names(declared_packages(root, "LinkingTo"))
  folders <- c(R.home("include"), file.path(find.package(linked), "include"))
  c(sub("^[^=]*= *", "", own), paste0("-isystem", folders))
}

cores <- function() min(parallel::detectCores(), 8, na.rm = TRUE)

#' Run a command, and show its output only if it fails
#'
#' @param command String.
#' @param args Character vector, not yet quoted.
#' @param env Character vector of settings such as "NAME=value".
#' @return Its output, invisibly.
run <- function(command, args, env = character()) {
  output <- suppressWarnings(system2(command, shQuote(args), TRUE, TRUE, env = env))
  if (!is.null(attr(output, "status"))) {
    writeLines(output)
    fail(basename(command), " ", args[1], " failed.")
  }
  invisible(output)
}

run_r <- function(...) run(file.path(R.home("bin"), "R"), c(...))

compile_in_parallel <- function() {
  if (!nzchar(Sys.getenv("MAKEFLAGS"))) Sys.setenv(MAKEFLAGS = paste0("-j", cores()))
}

#' Install the checkout, unless these very sources are what is installed
#'
#' It compiles a copy, so that no object file left in src/ can stand in for a changed source.
#'
#' @param root String, the checkout.
install_checkout <- function(root) {
  # EPMNET_LIB keeps a special build out of the user's library.
  library <- Sys.getenv("EPMNET_LIB", writable_library())
  dir.create(library, showWarnings = FALSE, recursive = TRUE)
  use_library(library)
  files <- list.files(root, recursive = TRUE)
  files <- grep("^(DESCRIPTION$|LICENSE$|NAMESPACE$|(R|inst|man|src)/)", files, value = TRUE)
  files <- grep("[.](o|so|dll)$", files, value = TRUE, invert = TRUE)
  sums <- paste(files, tools::md5sum(file.path(root, files)))
  stamp <- file.path(library, "epmnet", "source-sums")
  if (file.exists(stamp) && setequal(readLines(stamp), sums)) {
    return(invisible())
  }

  say("Compiling epmnet into ", library, ", which takes a few minutes")
  copy <- file.path(tempfile(), "epmnet")
  on.exit(unlink(dirname(copy), recursive = TRUE))
  for (folder in unique(dirname(file.path(copy, files)))) {
    dir.create(folder, showWarnings = FALSE, recursive = TRUE)
  }
  file.copy(file.path(root, files), file.path(copy, files), copy.mode = FALSE)
  compile_in_parallel()
  run_r("CMD", "INSTALL", paste0("--library=", library), copy)
  writeLines(sums, stamp)
}
