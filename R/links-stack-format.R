# Raise the number, and migrate in check_stack(), whenever a field changes, or a local score or an
# input of the learner does: stored weights mean nothing without them.
stack_format <- 3L

#' @param stack Any object.
#' @param arg String, its name in messages.
#' @return An `epm_stack` in the current format.
#' @noRd
check_stack <- function(stack, arg) {
  check_format(stack, arg, "epm_stack", stack_format)
  if (stack$format < 3) stack[c("tasks", "reads_idle")] <- list(NULL, TRUE)
  for (field in names(stack_fields)) require_intact(field %in% names(stack), field, arg)
  require_intact(inherits(stack$fit, "epm_fit"), "fit", arg)
  stack$fit <- check_fit(stack$fit, paste0(arg, "$fit"))
  if (stack$format == 1) {
    # Format 1 always read the scores of an undirected network without weights.
    if (is.list(stack$local)) stack$local$scores <- undirected_names()
  }
  if (stack$format < stack_format) stack$format <- stack_format
  check_fields(stack, arg, stack_fields)
  stack
}

# The learner works in single precision.
are_weights <- function(x) is.double(x) && all(is.finite(x) & abs(x) < 1e6)

is_valid_local <- function(local, stack) {
  if (is.null(local)) {
    return(is.null(stack[["weights"]]))
  }
  is_valid_learner(local, local_score_names(scored_network(stack)))
}

#' @param local List, from `learn_local()`.
#' @param known Character vector of the scores that it may read.
#' @noRd
is_valid_learner <- function(local, known) {
  names <- local[["scores"]]
  inputs <- ncol(local_inputs(matrix(0, 1, length(names), dimnames = list(NULL, names))))
  all(
    is.character(names), names %in% known, !anyDuplicated(names),
    identical(dim(local$ranges), c(4L, inputs)), local$ranges[4, ] >= least_spread,
    is_number(local$intercept), length(local$weights) == local_folds,
    vapply(c(local$weights, list(local$ranges)), are_weights, NA),
    is.null(local$plain) || (is_number(local$share, 0, 1) && is_valid_learner(local$plain, known))
  )
}

is_valid_blend <- function(weights, stack) {
  is.null(stack$local) || all(
    identical(names(weights$probability), c("intercept", "model", "local")),
    identical(names(weights$local), c("intercept", "local")), vapply(weights, are_weights, NA)
  )
}

is_valid_accuracy <- function(x, rows) {
  scores <- unclass(x)[c("auc_roc", "auc_pr", "log_loss")]
  all(is.data.frame(x), vapply(scores, is.double, NA), lengths(x) == rows)
}

# In this order, since later checks read earlier fields.
stack_fields <- list(
  format = function(x, stack) is_number(x, stack_format, stack_format),
  fit = function(x, stack) inherits(x, "epm_fit"),
  seed = function(x, stack) is_count(x, -Inf),
  plan = function(x, stack) {
    is.list(x) && all(vapply(x[c("holdouts", "refits", "chains", "iter")], is_count, NA))
  },
  reads_idle = function(x, stack) isTRUE(x) || isFALSE(x),
  local = is_valid_local,
  weights = is_valid_blend,
  accuracy = function(x, stack) {
    rows <- 3 + !is.null(scored_network(stack)[["attributes"]])
    is.null(stack$local) || is_valid_accuracy(x, rows)
  },
  tasks = function(x, stack) are_valid_tasks(x, stack)
)
