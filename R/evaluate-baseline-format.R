baseline_format <- 1L

#' Refuse a baseline that is damaged or from a later release
#'
#' @param fit Any object.
#' @param arg String.
#' @return Its element of `baseline_methods()`.
#' @noRd
check_baseline <- function(fit, arg) {
  check_format(fit, arg, "epm_baseline", baseline_format)
  require_intact(is_string(fit$method) && fit$method %in% names(baseline_methods()), "method")
  require_intact(is_valid_network(fit$network, counts = FALSE), "network")
  require_intact(length(fit$draws) > 0 && all(vapply(fit$draws, is.list, NA)), "draws")
  require_intact(all(rapply(fit$draws, function(x) is.numeric(x) && !anyNA(x))), "draws")
  baseline_methods()[[fit$method]]
}
