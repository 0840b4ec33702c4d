# Builds the website in site/, and checks its links. Run from the project's root. Once the packages
# are installed, it needs no connection.
#   Rscript tools/site.R
source("tools/setup.R")
source("tools/snippets.R")
install_programs(c(pandoc = "pandoc"))
install_packages(declared_packages(".", c("Imports", "LinkingTo", "Suggests")))
install_packages(c(pkgdown = "2.0.7"))
install_checkout(".")
pin_data_folder()

#' A page of docs/ as R Markdown, whose snippets run
#'
#' @param lines Character vector of Markdown. The first line is the title.
as_article <- function(lines) {
  # A page with a job's template needs a cluster.
  if (!any(startsWith(lines, "#SBATCH"))) {
    for (at in fenced_blocks(lines, "r")) lines[at[1] - 1] <- "```{r}"
  }
  c(
    "---", paste0("title: \"", sub("^# ", "", lines[1]), "\""), "---",
    "```{r, include = FALSE}", "library(epmnet)", "options(width = 84)",
    "knitr::opts_chunk$set(collapse = TRUE, comment = \"#>\")", "```",
    gsub("(\\]\\([[:alpha:]-]+)[.]md", "\\1.html", lines[-1][!startsWith(lines[-1], "#>")])
  )
}

#' @return A list with the articles under each heading of the manual's contents.
manual_sections <- function() {
  lines <- readLines("docs/README.md")
  is_heading <- startsWith(lines, "#")
  sections <- split(lines, lines[is_heading][cumsum(is_heading)])
  lapply(sections, function(text) {
    pages <- unlist(regmatches(text, gregexpr("(?<=\\()[\\w-]+(?=[.]md)", text, perl = TRUE)))
    file.path("manual", pages)
  })
}

#' The settings that put the manual in the menus and the list of articles
#'
#' @param site The result of `pkgdown::as_pkgdown()`.
manual_settings <- function(site) {
  sections <- manual_sections()
  tasks <- c("manual/README", sections[["## Tasks"]])
  methods <- c(sections[["## Methods and results"]], sections[["## Reference"]])
  menu <- function(text, names) {
    at <- match(names, site$vignettes$name)
    entry <- function(i) list(text = site$vignettes$title[i], href = site$vignettes$file_out[i])
    list(text = text, menu = lapply(at, entry))
  }
  examples <- site$meta$articles[[1]]
  section <- function(title, names) list(title = title, contents = paste0("`", names, "`"))
  site$meta$navbar$components <- list(
    tasks = menu("Tasks", tasks), articles = menu("Examples", examples$contents[-1]),
    methods = menu("Methods and results", methods)
  )
  site$meta$articles <- list(
    section("Tasks", tasks), examples, section("Methods and results", methods)
  )
  site$meta
}

#' @param folder String, the site.
#' @return A character vector of the links within it that lead to no file or anchor.
broken_links <- function(folder) {
  files <- normalizePath(list.files(folder, "[.]html$", recursive = TRUE, full.names = TRUE))
  values <- function(file, path) xml2::xml_text(xml2::xml_find_all(xml2::read_html(file), path))
  anchors <- unlist(lapply(files, function(file) paste0(file, "#", values(file, "//@id"))))
  unlist(lapply(files, function(file) {
    links <- values(file, "//a/@href | //img/@src")
    links <- links[!grepl("^(\\w+:|#?$)", links)]
    paths <- sub("#.*", "", links)
    paths <- file.path(dirname(file), replace(paths, !nzchar(paths), basename(file)))
    wanted <- paste0(normalizePath(paths, mustWork = FALSE), sub("^[^#]*", "", links))
    works <- ifelse(grepl("#", links), wanted %in% anchors, file.exists(wanted))
    sprintf("%s: %s leads nowhere", file, unique(links[!works]))
  }))
}

# pkgdown takes articles only from vignettes/, so it works on a copy that has the pages there.
copy <- file.path(tempfile(), "epmnet")
dir.create(file.path(copy, "vignettes", "manual"), recursive = TRUE)
parts <- c("DESCRIPTION", "LICENSE", "LICENSE.md", "NAMESPACE", "NEWS.md", "_pkgdown.yml")
stopifnot(file.copy(c(parts, "inst", "man", "vignettes"), copy, recursive = TRUE))
for (page in list.files("docs")) {
  article <- file.path(copy, "vignettes", "manual", sub("md$", "Rmd", page))
  writeLines(as_article(readLines(file.path("docs", page))), article)
}
home <- gsub("\\(docs/([[:alpha:]-]+)[.]md", "(articles/manual/\\1.html", readLines("README.md"))
writeLines(sub("(NEWS.md)", "(news/index.html)", home, fixed = TRUE), file.path(copy, "README.md"))

# pkgdown's look-up of the package on CRAN would stop a build that has no connection.
options(pkgdown.internet = FALSE)
folder <- file.path(getwd(), "site")
unlink(folder, recursive = TRUE)
site <- pkgdown::as_pkgdown(copy, override = list(destination = folder))
site$meta <- manual_settings(site)
pkgdown::build_site(site, install = FALSE, preview = FALSE, new_process = FALSE)

problems <- broken_links(folder)
if (length(problems) > 0) fail(paste(problems, collapse = "\n"))
say("The site starts at ", file.path(folder, "index.html"))
