# A baseline is a list of its settings, its `network` and its `draws`. Beside `log_likelihood`, a
# draw of the
# * IRM holds `membership`, the blocks' conditional means as `probability`, and `concentration`;
# * Eigenmodel holds `vectors`, one column a node, `eigenvalues` and `intercept`;
# * ILA holds `features`, each with `holders`, their `subcluster` and a matrix of `weights`, and
#   `bias`, `feature_rate`, `concentration` and `weight_sd`.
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
