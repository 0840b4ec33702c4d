#' Refuse, before any sweep is run, a checkpoint path that cannot be written
#'
#' @param path String, or `NULL`.
#' @noRd
check_checkpoint_path <- function(path) {
  if (!is.null(path) && (dir.exists(path) || file.access(dirname(path), 2) != 0)) {
    abort_argument("checkpoint", "the path of a file in a folder that can be written to", path)
  }
}

#' Where a run starts, given what its checkpoint's path already holds
#'
#' A finished fit is replaced. Anything else there would be lost, so it is resumed or refused.
#'
#' @param fit An `epm_fit`, perhaps with no sweeps yet.
#' @param plan List, as for `run_fit()`.
#' @param path String, or `NULL`.
#' @param any_seed Logical: was the seed left to chance, so that a rerun cannot repeat it?
#' @return An `epm_fit`: `fit`, or the same run further on.
#' @noRd
resume_checkpoint <- function(fit, plan, path, any_seed) {
  check_checkpoint_path(path)
  if (is.null(path) || !isTRUE(file.size(path) > 0)) {
    return(fit)
  }
  refuse <- function(...) {
    abort(
      "`checkpoint` = ", describe_value(path), " already holds ", ...,
      class = "epmnet_error_checkpoint"
    )
  }
  saved <- tryCatch(check_fit(read_fit(path), needs_draws = FALSE), epmnet_error = function(e) {
    refuse("a file that is not a fit which this release can read. Delete it, or give another path.")
  })
  if (is.null(saved$pending)) {
    return(fit)
  }
  differs <- run_differences(saved, saved$pending, fit, plan)
  if (saved$iter <= fit$iter && all(differs %in% c("`iter`", "`burnin`"))) {
    return(fit)
  }
  if (any_seed) differs <- setdiff(differs, "`seed`")
  if (length(differs) > 0) {
    refuse(
      count_of(saved$iter, "sweep"), " of an unfinished run, which differs from this one in ",
      toString(differs), ". Finish it with epm_continue(), delete it, or give another path."
    )
  }
  inform(
    "Resuming from sweep ", format_count(saved$iter), " of the checkpoint ", describe_value(path),
    if (saved$seed != fit$seed) paste0(", with its seed of ", saved$seed), ".",
    class = "epmnet_message_checkpoint"
  )
  saved
}

#' @param a,b Objects of class `epm_fit`.
#' @param plan_a,plan_b Lists, their plans.
#' @return A character vector that names what differs between the two runs.
#' @noRd
run_differences <- function(a, plan_a, b, plan_b) {
  describe <- function(fit, plan) {
    c(
      list("the network" = fit$network, "`chains`" = vapply(fit$chains, `[[`, 0L, "id")),
      list("`iter`" = list(plan$iter, plan$until, plan$step), "`k_max`" = fit$k_max),
      list("`model`" = fit$model, "`family`" = fit$family, "`prior`" = fit$prior),
      list("`control`" = fit$control, "`burnin`" = fit$burnin, "`seed`" = fit$seed)
    )
  }
  same <- mapply(identical, describe(a, plan_a), describe(b, plan_b))
  names(same)[!same]
}

#' Replace a checkpoint in one step
#'
#' The fit is written beside the file and then renamed over it, so a reader never sees part of one.
#' A failure is a warning, since the run itself can go on.
#'
#' @param fit An `epm_fit`.
#' @param path String.
#' @noRd
write_checkpoint <- function(fit, path) {
  partial <- paste0(path, ".partial")
  on.exit(unlink(partial))
  failure <- tryCatch(
    {
      save_whole(fit, partial)
      file.rename(partial, path)
      NULL
    },
    error = identity,
    warning = identity
  )
  if (!is.null(failure)) {
    warn(
      "The checkpoint ", describe_value(path), " could not be written at sweep ", fit$iter, " (",
      conditionMessage(failure), "). The fit goes on, and any earlier checkpoint is unchanged.",
      class = "epmnet_warning_checkpoint"
    )
  }
}

#' As `saveRDS()`, but a disk that fills during the last buffered write is an error too
#'
#' Uncompressed, since compressing a large fit takes longer than many sweeps.
#'
#' @noRd
save_whole <- function(fit, path) {
  connection <- file(path, "wb")
  size <- tryCatch(
    {
      saveRDS(fit, connection)
      seek(connection)
    },
    finally = close(connection)
  )
  if (file.size(path) < size) stop("the file was cut short")
}

#' @param path String.
#' @return What the file holds.
#' @noRd
read_fit <- function(path) {
  if (!file.exists(path) || dir.exists(path)) {
    abort_argument("fit", "a fit, or the path of an existing checkpoint", path)
  }
  unreadable <- function(e) {
    abort(
      "The file ", describe_value(path), " is cut off, or is not a saved fit (",
      conditionMessage(e), ").",
      class = "epmnet_error_format"
    )
  }
  result <- tryCatch(readRDS(path), error = identity, warning = identity)
  if (inherits(result, "condition")) unreadable(result) else result
}
