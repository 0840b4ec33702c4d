# The 20 rows of the four tables of Zhou (2015), beside the published figures.
#   Rscript bench/paper_tables.R [--networks=protein230,yeast] [--models=hgp,irm] [--splits=2]
#     [--background=TRUE]
# Fails if a row is not reproduced.
source("bench/common.R")

paper <- utils::read.delim(file.path(data_folder, "paper-tables.tsv"))
chosen <- paper$network %in% option("networks", paper$network) &
  paper$model %in% option("models", paper$model)
if (!any(chosen)) stop("No row of the tables has those networks and models.", call. = FALSE)

# The AGM's published rows come from code that drives its background rate to zero, so it is held
# there. --background=TRUE uses the prior that the paper states. No other model reads this rate.
background <- option("background", FALSE)
prior <- epm_prior("paper", epsilon_rate = if (background) 0.01 else 1e15)

#' @param row One row of `paper`.
#' @return The summary of its evaluation, with the CPU `seconds` that a split took.
run_row <- function(row) {
  small <- row$network %in% c("protein230", "nips234")
  doubled <- small && row$model %in% c("hgp", "gp", "agm")
  splits <- option("splits", if (small) 5 else 2)
  # Memberships are 0 or 1, so with fewer than the paper's 1,500 draws many pairs tie.
  control <- epm_control(draws = if (row$model == "agm" && !background) 1500)
  graph <- read_network(row$network)
  time <- cpu_seconds(result <- withCallingHandlers(
    epm_evaluate(
      graph, row$model, splits,
      what = "pairs", keep_last = TRUE, iter = 3000, chains = if (doubled) 2 else 1,
      k_max = if (small) 100 else 256,
      prior = prior, control = control, rank = 10, seed = 1, threads = 1
    ),
    # The truncation and the run length are the paper's, whether or not they suffice.
    epmnet_warning = function(w) invokeRestart("muffleWarning")
  ))
  replace(summary(result), "seconds", time / splits)
}

#' @param ours,row One-row data frames.
#' @param metric String, `"auc_roc"` or `"auc_pr"`.
reaches <- function(ours, row, metric) {
  ours[[metric]] >= row[[metric]] - max(1.5 * row[[paste0(metric, "_sd")]], 0.01)
}

scores <- c("auc_roc", "auc_roc_sd", "auc_pr", "auc_pr_sd")
reproduced <- vapply(which(chosen), function(index) {
  row <- paper[index, ]
  ours <- run_row(row)
  met <- reaches(ours, row, "auc_roc") && reaches(ours, row, "auc_pr")
  record(if (background) "paper-background" else "paper", by = c("network", "model"), data.frame(
    row[c("network", "model")], ours[c(scores, "splits", "seconds")],
    zhou_2015 = row[scores], reproduced = met
  ))
  met
}, NA)
cat("\n", sum(reproduced), " of ", length(reproduced), " rows reproduced\n", sep = "")
quit(status = as.integer(!all(reproduced)))
