#' Validate one argument
#'
#' Each check returns the value in its canonical type or signals an `epmnet_error`.
#'
#' @param x Any object, the value given.
#' @param arg String, the argument's name.
#' @param min,max Numbers, the inclusive bounds.
#' @param null Logical: is `NULL` allowed?
#' @param choices Character vector; the whole vector as `x` picks the first.
#' @param class,made_by Strings: the class wanted and the function that returns it.
#' @noRd
check_whole <- function(x, arg, min = 1, max = .Machine$integer.max, null = FALSE) {
  if (null && is.null(x)) {
    return(NULL)
  }
  if (!is_number(x, min, max) || x != round(x)) {
    range <- paste("a whole number from", format_count(min), "to", format_count(max))
    abort_argument(arg, paste0(range, if (null) ", or NULL"), x)
  }
  as.integer(x)
}

check_number <- function(x, arg, min = -Inf, max = Inf, null = FALSE) {
  if (null && is.null(x)) {
    return(NULL)
  }
  if (!is_number(x, min, max)) {
    abort_argument(arg, paste0("a finite number from ", min, " to ", max, if (null) ", or NULL"), x)
  }
  as.double(x)
}

check_flag <- function(x, arg) {
  if (!isTRUE(x) && !isFALSE(x)) abort_argument(arg, "TRUE or FALSE", x)
  isTRUE(x)
}

check_string <- function(x, arg, null = FALSE) {
  if (null && is.null(x)) {
    return(NULL)
  }
  if (!is_string(x)) abort_argument(arg, paste0("one string", if (null) ", or NULL"), x)
  as.character(x)
}

check_choice <- function(x, arg, choices) {
  # A wrapper may pass on the default of an earlier release, which had fewer choices.
  if (length(x) > 1 && identical(x, choices[seq_along(x)])) {
    return(choices[1])
  }
  if (!is_string(x) || !x %in% choices) {
    abort_argument(arg, paste0("one of ", paste0("\"", choices, "\"", collapse = ", ")), x)
  }
  as.character(x)
}

check_class <- function(x, arg, class, made_by = paste0(class, "()")) {
  if (!inherits(x, class) || !is.list(x)) abort_argument(arg, paste("the result of", made_by), x)
  x
}

is_number <- function(x, min = -Inf, max = Inf) {
  is.numeric(x) && length(x) == 1 && isTRUE(is.finite(x) & x >= min & x <= max)
}

is_count <- function(x, min = 0) is.integer(x) && is_number(x, min)

is_string <- function(x) is.character(x) && length(x) == 1 && !is.na(x) && nzchar(x)

#' Refuse arguments that a method's `...` would silently swallow
#'
#' @param ... The caller's dots.
#' @noRd
check_no_dots <- function(...) {
  if (...length() > 0) {
    given <- c(...names(), "")[1]
    is_named <- !is.na(given) && nzchar(given)
    known <- setdiff(names(formals(sys.function(sys.parent()))), "...")
    abort(
      "Unknown argument ", if (is_named) paste0("`", given, "`") else "without a name", ". ",
      if (length(known) > 0) paste0("This takes ", toString(paste0("`", known, "`")), ". "),
      if (is_named) "Check its spelling against the help page." else "Give it by name."
    )
  }
}

#' @param dots List, the values given in `...`.
#' @param known Character vector of the names allowed.
#' @return Their names.
#' @noRd
check_dot_names <- function(dots, known) {
  given <- names(dots) %||% character(length(dots))
  wrong <- given[!given %in% known | duplicated(given)]
  if (length(wrong) > 0) {
    abort(
      "Each value in `...` must be named once, as one of ", toString(known), ", not ",
      if (nzchar(wrong[1])) paste0("`", wrong[1], "`") else "left without a name", "."
    )
  }
  given
}

#' Require a suggested package
#'
#' @param package String, the package's name.
#' @param feature String that completes "... needs the package".
#' @noRd
check_installed <- function(package, feature) {
  if (!requireNamespace(package, quietly = TRUE)) {
    abort(
      feature, " needs the package ", package, ". Install it with install.packages(\"",
      package, "\").",
      class = "epmnet_error_package"
    )
  }
}
