# Rewrites the output that the README and the manual show, and redraws the README's picture. Run
# from the project's root, against the installed package.
#   Rscript tools/refresh-docs.R
source("tools/setup.R")
source("tools/snippets.R")
pin_data_folder()

for (page in c("README.md", Sys.glob("docs/*.md"))) {
  if (shows_output(readLines(page))) {
    picture <- if (page == "README.md") file.path(getwd(), "man", "figures", "example.png")
    writeLines(rerun_page(page, picture), page)
    say("Refreshed ", page)
  }
}
