# Node attributes for epm_simulate().

#' @param attributes Any object, the user's.
#' @param k,seed Integers.
#' @return A sparse components x attributes matrix with column names, or `NULL`.
#' @noRd
attribute_loadings <- function(attributes, k, seed) {
  if (is.null(attributes)) {
    return(NULL)
  }
  if (is_parameter_matrix(attributes)) {
    size <- c(k, ncol(attributes))
    loadings <- check_parameter_matrix(attributes, "attributes", size, "components x attributes")
  } else if (is_number(attributes)) {
    size <- check_whole(attributes, "attributes", max = max_attribute_variables)
    check_memory(30 * k * as.double(size), "Drawing the loadings", "Lower `attributes` or `k_max`.")
    loadings <- as_sparse(matrix(cpp_gamma(rep(1 / k, k * as.double(size)), seed, -1L), k))
  } else {
    expected <- "a number of attributes, or a numeric matrix of components x attributes"
    abort_argument("attributes", expected, attributes)
  }
  colnames(loadings) <- colnames(loadings) %||% paste0("attribute", seq_len(ncol(loadings)))
  loadings
}

#' Draw who holds what, as a two-mode network of the nodes and the attributes
#'
#' @param phi,loadings Sparse matrices.
#' @return A sparse nodes x attributes matrix of zeros and ones.
#' @noRd
draw_attributes <- function(phi, loadings, seed) {
  n <- nrow(phi)
  k <- ncol(phi)
  columns <- Matrix::mat2triplet(loadings)
  rows <- list(Matrix::mat2triplet(phi), list(i = n + columns$j, j = columns$i, x = columns$x))
  held <- draw_edges(
    n + ncol(loadings), k, rows, list(i = seq_len(k), j = seq_len(k), x = rep(1, k)),
    background = list(rate = 0), "binary", seed, stream = -1L, "Lower `attributes`."
  )
  Matrix::sparseMatrix(
    held$from, held$to - n,
    x = rep(1, length(held$from)), dims = c(n, ncol(loadings)),
    dimnames = list(rownames(phi), colnames(loadings))
  )
}
