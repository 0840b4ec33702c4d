#' @export
generics::augment

#' @export
generics::glance

#' @export
generics::tidy
