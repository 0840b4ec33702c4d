# The seconds from Ctrl-C until R is back, at several moments of a fit of a million edges.
#   Rscript bench/interrupt.R [--network=com_dblp] [--models=gp,hgp] [--moments=1,2,4,8,16]
source("bench/common.R")

#' Runs in the child
#'
#' @param network,model Strings.
#' @return The time at which the interrupt reached R.
fit_until_interrupted <- function(network, model) {
  source("bench/common.R")
  graph <- read_network(network)
  cat("ready\n")
  tryCatch(epm_fit(graph, model, seed = 1), interrupt = function(condition) Sys.time())
}

#' @param moment Number of seconds into the fit.
#' @param model String.
delay <- function(moment, model) {
  child <- callr::r_bg(fit_until_interrupted, list(option("network", "com_dblp"), model))
  on.exit(child$kill())
  child$poll_io(-1)
  Sys.sleep(moment)
  sent <- Sys.time()
  child$interrupt()
  child$wait()
  as.double(child$get_result() - sent, units = "secs")
}

moments <- option("moments", c(1, 2, 4, 8, 16))
delays <- sapply(option("models", c("gp", "hgp")), function(model) sapply(moments, delay, model))
print(data.frame(moment = moments, round(delays, 2)), row.names = FALSE)
