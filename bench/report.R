# The report's size and speed, on a planted network of 20,000 nodes and 100,000 edges.
#   Rscript bench/report.R
source("bench/common.R")
source("tests/testthat/helper-browser.R")
Sys.setenv(NOT_CRAN = "true")
source("bench/growing-network.R")

set.seed(1)
group <- sample(200, 20000, replace = TRUE)
edges <- planted_edges(group, 105000)
fit <- suppressMessages(epm_fit(edges, seed = 1))
found <- epm_communities(fit)

path <- tempfile(fileext = ".html")
seconds <- cpu_seconds(epm_report(fit, path, found))
drawn <- "new Promise(done => requestAnimationFrame(() => setTimeout(done)))"
click <- paste("document.querySelector('.item').dispatchEvent(new Event('click'));", drawn)
clock <- list(cpu = TRUE)
times <- browse(path, driver = "tests/testthat/drive-browser.js", list(
  drawn, open = clock, click, group = clock, click, node = clock
))
cat(sprintf("%.1f MB, written in %.0f CPU seconds. Browser:\n", file.size(path) / 1e6, seconds))
print(round(diff(c(0, unlist(times[c("open", "group", "node")]))), 2))
