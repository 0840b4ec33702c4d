skip_if_not_installed("ggplot2")
pictures <- every_picture()

# From 0 for black to 1 for white, as seen on white paper.
lightness <- function(colours, alpha = NA) {
  rgba <- grDevices::col2rgb(ggplot2::alpha(colours, alpha), alpha = TRUE) / 255
  1 - rgba[4, ] * (1 - colSums(rgba[1:3, , drop = FALSE] * c(0.3, 0.59, 0.11)))
}

test_that("every picture has white paper, and its labels are dark on light", {
  labels <- 0
  for (name in names(pictures)) {
    picture <- pictures[[name]]
    paper <- ggplot2::calc_element("plot.background", picture$theme)$fill
    expect_equal(c(grDevices::col2rgb(paper, alpha = TRUE)), rep(255, 4), label = name)
    boxed <- vapply(picture$layers, function(layer) inherits(layer$geom, "GeomLabel"), NA)
    layers <- if (any(boxed)) ggplot2::ggplot_build(picture)$data[boxed]
    for (layer in Filter(nrow, layers)) {
      labels <- labels + nrow(layer)
      expect_gt(min(lightness(layer$fill, layer$alpha)), 0.7, label = name)
      # A box with transparent text is the backing for another layer's text.
      inked <- layer$colour != "transparent"
      expect_lt(max(lightness(c("black", layer$colour[inked]))), 0.4, label = name)
    }
  }
  expect_gt(labels, 0)
})

test_that("a user's theme_set() changes no pixel of any picture", {
  skip_if_not(capabilities("png"))
  path <- withr::local_tempfile()
  pixels <- function(...) unname(tools::md5sum(save_picture(..., path = path)))
  unkind <- unkind_theme()
  drawn <- character()
  for (name in names(pictures)) {
    expect_true(attr(pictures[[name]]$theme, "complete"), label = name)
    # A complete theme can still leak through a geom's defaults, so each geom is drawn once.
    geoms <- vapply(pictures[[name]]$layers, function(layer) class(layer$geom)[1], "")
    if (all(geoms %in% drawn)) next
    drawn <- c(drawn, geoms)
    expect_silent(plain <- pixels(pictures[[name]]))
    expect_identical(pixels(pictures[[name]], theme = unkind), plain, label = name)
  }
  expect_false(pixels(pictures[[name]] + unkind) == plain)
})
