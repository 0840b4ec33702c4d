# Builds the website in site/: pkgdown's reference and articles, and the pages of docs/. Run from
# the project's root.
#   Rscript tools/site.R
source("tools/setup.R")
install_programs(c(pandoc = "pandoc"))
install_packages(declared_packages(".", c("Imports", "LinkingTo", "Suggests")))
install_packages(c(pkgdown = "2.0.7"))
install_checkout(".")
pin_data_folder()

# pkgdown's look-up of the package on CRAN would stop a build that has no connection.
options(pkgdown.internet = FALSE)
site <- pkgdown::as_pkgdown(".")
pkgdown::build_site(site, install = FALSE, preview = FALSE, new_process = FALSE)

# pkgdown takes Markdown pages only from the root, and the README links to those in docs/.
for (page in Sys.glob("docs/*.md")) {
  html <- run("pandoc", c("--from=gfm", "--wrap=none", page))
  html <- gsub("(href=\"[a-z]+)[.]md", "\\1.html", html)
  html <- sub("<table>", "<table class=\"table\">", html, fixed = TRUE)
  content <- list(pagetitle = gsub("<[^>]*>", "", html[1]), body = paste(html[-1], collapse = "\n"))
  dir.create(file.path(site$dst_path, "docs"), showWarnings = FALSE)
  pkgdown::render_page(site, "title-body", content, sub("md$", "html", page), depth = 1L)
}
say("The site starts at ", file.path(site$dst_path, "index.html"))
