# Messages are pasted, never interpolated, so a node named `{x}` or `%s` stays plain text.

#' Signal an error, a warning or a message
#'
#' @param ... Character pieces, pasted together.
#' @param class Character vector of further condition classes.
#' @param data Named list of fields to carry on the condition.
#' @noRd
abort <- function(..., class = NULL, data = list()) {
  stop(new_condition(paste0(...), c(class, "epmnet_error", "error"), data))
}

warn <- function(..., class = NULL, data = list()) {
  warning(new_condition(paste0(...), c(class, "epmnet_warning", "warning"), data))
}

inform <- function(..., class = NULL, data = list()) {
  message(new_condition(paste0(..., "\n"), c(class, "epmnet_message", "message"), data))
}

new_condition <- function(message, class, data) {
  structure(c(list(message = message, call = NULL), data), class = c(class, "condition"))
}

#' Refuse an argument, naming it, what would work and what was given
#'
#' @param arg String, the argument's name.
#' @param expected String that completes "`arg` must be ...".
#' @param value Any object, the value given.
#' @noRd
abort_argument <- function(arg, expected, value) {
  abort("`", arg, "` must be ", expected, ", not ", describe_value(value), ".")
}

#' @param x Any object.
#' @return A short string for an error message.
#' @noRd
describe_value <- function(x) {
  if (is.null(x)) {
    "NULL"
  } else if (is.object(x) || !is.atomic(x)) {
    paste0("an object of class <", class(x)[1], ">")
  } else if (is.matrix(x)) {
    paste0("a ", nrow(x), " x ", ncol(x), " ", mode(x), " matrix")
  } else if (length(x) != 1) {
    paste0("a ", mode(x), " vector of length ", length(x))
  } else if (is.character(x)) {
    encodeString(x, quote = "\"")
  } else {
    format(x, digits = 15, scientific = 10)
  }
}

#' @param n Numeric vector of counts.
#' @param noun,plural Strings.
#' @return Strings such as "1,200" and "1,200 edges".
#' @noRd
format_count <- function(n) format(n, big.mark = ",", scientific = FALSE, trim = TRUE)

count_of <- function(n, noun, plural = paste0(noun, "s")) {
  paste(format_count(n), ifelse(n == 1, noun, plural))
}
