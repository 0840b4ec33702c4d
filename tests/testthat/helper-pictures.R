# Every type of every plot() method, by name. A class may have several examples, and the first that
# has a type draws it. A class or a type that no example can draw is an error: add an example.
every_picture <- function() {
  named <- igraph::set_vertex_attr(karate(), "name", value = paste0("n", 1:34))
  fit <- quick_fit(named)
  timed <- quick_fit(epm_network(list(named, named), time = TRUE, regimes = 1))
  examples <- list(
    epm_communities(fit, k = 4), fit, epm_check(fit, nsim = 39, seed = 1),
    epm_baseline(named, "irm", iter = 20, seed = 1),
    epm_evaluate(named, c("irm", "resource_allocation"), splits = 2, iter = 20, seed = 1),
    timed, epm_communities(timed)
  )
  methods <- getNamespaceInfo("epmnet", "S3methods")
  pictures <- list()
  for (class in unlist(methods[methods[, 1] == "plot", 2])) {
    types <- eval(formals(utils::getS3method("plot", class))$type)
    for (type in types %||% list(NULL)) {
      name <- paste(c(class, type), collapse = "-")
      for (x in Filter(function(x) inherits(x, class), examples)) {
        pictures[[name]] <- pictures[[name]] %||%
          tryCatch(do.call(plot, c(list(x), type)), epmnet_error = function(e) NULL)
      }
      if (is.null(pictures[[name]])) stop("No example draws ", name)
    }
  }
  pictures
}

# White on black, with every element that ggplot2 knows of set, and some that only version 4 has.
unkind_theme <- function() {
  is_new <- utils::packageVersion("ggplot2") >= "4.0.0"
  tree <- ggplot2::get_element_tree()
  of_kind <- function(pattern, element) {
    names <- grep(pattern, names(tree), value = TRUE)
    stats::setNames(rep(list(element), length(names)), names)
  }
  elements <- c(
    of_kind(
      "^(axis|legend|strip|plot)[.](text|title|caption)([.][xy].*)?$",
      ggplot2::element_text(colour = "white", size = 30)
    ),
    of_kind("background|^legend.key$", ggplot2::element_rect(fill = "black")),
    of_kind("^(panel.grid|axis.line)", ggplot2::element_line(colour = "red", linewidth = 3)),
    list(legend.position = "none", aspect.ratio = 0.2, panel.ontop = TRUE),
    if (is_new) {
      c(
        of_kind("^geom", ggplot2::element_geom(ink = "white", paper = "black", colour = "white")),
        list(geom.label = ggplot2::element_geom(fill = "black"))
      )
    }
  )
  ggplot2::theme_dark(24) + do.call(ggplot2::theme, elements[!duplicated(names(elements))])
}

save_picture <- function(picture, path, theme = ggplot2::theme_grey(), res = 40) {
  old <- ggplot2::theme_set(theme)
  withr::defer(ggplot2::theme_set(old))
  withr::with_png(path, print(picture), width = 7, height = 5.5, units = "in", res = res)
  invisible(path)
}
