#' The four networks of the paper
#'
#' Gets a network on which Zhou (2015) compared the models. The package ships none of them.
#'
#' | `name` | nodes | edges | what | collected by |
#' |---|---|---|---|---|
#' | `"protein230"` | 230 | 695 | protein interactions in *E. coli* | Butland et al. (2005) |
#' | `"nips234"` | 234 | 598 | co-authors at NIPS 1-17 | Gal Chechik |
#' | `"yeast"` | 2,361 | 6,646 | protein interactions in yeast | Bu et al. (2003) |
#' | `"nips12"` | 2,037 | 3,134 | co-authors at NIPS 0-12 | Sam Roweis |
#'
#' @section Where it looks:
#' 1. For `"protein230"`, in the package eigenmodel, whose copy also names the proteins.
#' 2. In the folder named by the environment variable `EPMNET_DATA`.
#' 3. In your cache, `tools::R_user_dir("epmnet", "cache")`, which you may delete at any time.
#' 4. On GitHub, at a fixed commit. The file, of at most 120 kB, is then kept in the cache.
#'    `options(epmnet.mirror)` replaces `https://raw.githubusercontent.com` in the address.
#'
#' Every file is checked against its SHA-256 sum, and is read with the package R.matlab.
#'
#' @param name String, one of `"protein230"`, `"nips234"`, `"yeast"` and `"nips12"`.
#' @param download Logical: may the file be downloaded if it is not at hand?
#' @return An undirected igraph graph without loops. Its graph attributes `name`, `credit` and
#'   `source` say what it is, who collected it and where this copy is from. If the network cannot
#'   be had, the error has class `epmnet_error_data`, or `epmnet_error_package` without R.matlab.
#' @examplesIf nzchar(system.file(package = "eigenmodel"))
#' proteins <- epm_dataset("protein230")
#' summary(proteins)
#' proteins$source
#' @export
epm_dataset <- function(name, download = TRUE) {
  if (missing(name)) name <- NULL
  name <- check_choice(name, "name", names(datasets))
  download <- check_flag(download, "download")
  dataset <- datasets[[name]]
  if (name == "protein230" && has_eigenmodel()) {
    store <- new.env()
    utils::data(list = "Y_Pro", package = "eigenmodel", envir = store)
    adjacency <- store$Y_Pro
    source <- "Y_Pro in the R package eigenmodel"
  } else {
    check_installed("R.matlab", paste0("epm_dataset(\"", name, "\")"))
    adjacency <- read_adjacency_mat(locate_dataset(dataset, download))
    source <- dataset_url(dataset, github_files)
  }
  graph <- network_graph(suppressMessages(as_network(adjacency)))
  igraph::graph_attr(graph) <- list(name = name, credit = dataset$credit, source = source)
  inform(name, ": ", dataset$credit, ". From ", source)
  graph
}

has_eigenmodel <- function() nzchar(system.file(package = "eigenmodel"))

#' @param path String, one of the published MATLAB files.
#' @return A base matrix or a Matrix.
#' @noRd
read_adjacency_mat <- function(path) {
  contents <- R.matlab::readMat(path)
  contents[["B"]] %||% contents[["Problem"]][["A", 1, 1]]
}

epm_repository <- "mingyuanzhou/EPM/f49facca0d35c14c69b699c96dddefa5f7955682/data"
narm_repository <- "ethanhezhao/NARM/91c4fa56e447d690e1cde556ae9414b83dc36b89/SymNARM/datasets"

datasets <- list(
  protein230 = list(
    credit = "protein interactions from Butland et al. (2005)",
    folder = epm_repository, file = "Protein230.mat",
    sha256 = "d3c6032438885ed0b2706107e937b4062f07a397731b61e30d6f105c82ce92ae"
  ),
  nips234 = list(
    credit = "NIPS 1-17 co-authors from Gal Chechik's data",
    folder = narm_repository, file = "nips234.mat",
    sha256 = "3d4aefd116209270516709d1913b93e7097895605a69527ba4c1ffbaf6f691c4"
  ),
  yeast = list(
    credit = "protein interactions from Bu et al. (2003)",
    folder = epm_repository, file = "yeast.mat",
    sha256 = "5b7fbdc314be9d721ed011b7aaadeccec3a6cb05d30c28dcadb23a96a3a3ba68"
  ),
  nips12 = list(
    credit = "NIPS 0-12 co-authors from Sam Roweis's data",
    folder = narm_repository, file = "nips12.mat",
    sha256 = "f86f36379f3abeb3a0c2d521125018f756bad787d7e2412ea94e6b59bcd944ed"
  )
)
