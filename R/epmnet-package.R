#' @keywords internal
#' @useDynLib epmnet, .registration = TRUE
#' @importFrom Rcpp sourceCpp
"_PACKAGE"
