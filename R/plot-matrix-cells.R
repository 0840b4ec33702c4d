# The most cells along a side of a matrix, so that a cell is a pixel or more on a small screen.
max_figure_cells <- 250

#' Cut one side of a matrix into cells
#'
#' @param size Number of rows.
#' @param title String, the axis's title.
#' @param labels Character vector that names each row, or `NULL` to number them.
#' @return A list of the arguments, the `width` of a cell in rows, and the number of `cells`.
#' @noRd
figure_side <- function(size, title, labels = NULL) {
  width <- ceiling(size / max_figure_cells)
  list(size = size, title = title, labels = labels, width = width, cells = ceiling(size / width))
}

#' Add up the entries that fall in each cell
#'
#' @param row,column Integer vectors.
#' @param value Numeric vector, or one number.
#' @param rows,columns Lists from `figure_side()`.
#' @return A numeric matrix of cells.
#' @noRd
cell_sums <- function(row, column, value, rows, columns = rows) {
  as.matrix(Matrix::sparseMatrix(
    ceiling(row / rows$width), ceiling(column / columns$width),
    x = rep_len(as.double(value), length(row)), dims = c(rows$cells, columns$cells)
  ))
}

#' @param side List from `figure_side()`.
#' @return The number of rows in each cell; the last may have fewer.
#' @noRd
cell_sizes <- function(side) diff(pmin(side$width * (0:side$cells), side$size))

#' Draw matrices of cells, with the first row at the top
#'
#' @param panels List of matrices, named if there are several.
#' @param rows,columns Lists from `figure_side()`.
#' @param fill A ggplot2 scale.
#' @param blocks Data frame from `community_blocks()`, to outline, or `NULL`.
#' @return A ggplot.
#' @noRd
cell_figure <- function(panels, rows, columns, fill, blocks = NULL) {
  centres <- function(side) (seq_len(side$cells) - 0.5) * side$width + 0.5
  cells <- expand.grid(
    y = centres(rows), x = centres(columns), panel = names(panels) %||% "", KEEP.OUT.ATTRS = FALSE
  )
  cells$value <- unlist(panels, use.names = FALSE)
  axis <- function(scale, side, ...) {
    breaks <- if (is.null(side$labels)) unique(pmax(1, round(pretty(c(1, side$size)))))
    breaks <- breaks %||% seq_len(side$size)
    labels <- side$labels %||% plain_numbers(breaks)
    scale(side$title, breaks = breaks, labels = labels, expand = c(0, 0), ...)
  }
  caption <- wrap_notes(c(
    if (max(rows$width, columns$width) > 1) {
      paste("A cell stands for", rows$width, "by", columns$width, "entries.")
    },
    if (anyNA(blocks$title)) "Grey outlines are the groups of other levels."
  ))
  ggplot2::ggplot(cells, ggplot2::aes(.data$x, .data$y, fill = .data$value)) +
    ggplot2::geom_raster() +
    fill +
    axis(ggplot2::scale_x_continuous, columns) +
    axis(ggplot2::scale_y_reverse, rows, sec.axis = block_axis(blocks, rows)) +
    block_outlines(blocks) +
    ggplot2::labs(caption = caption) +
    (if (length(panels) > 1) ggplot2::facet_wrap("panel")) +
    figure_theme() +
    ggplot2::theme(aspect.ratio = 1, panel.grid.major = ggplot2::element_blank()) +
    (if (!is.null(rows$labels)) ggplot2::theme(axis.text = ggplot2::element_text(size = 7))) +
    if (!is.null(columns$labels)) ggplot2::guides(x = ggplot2::guide_axis(angle = 90))
}

block_outlines <- function(blocks) {
  if (!is.null(blocks)) {
    ggplot2::geom_rect(
      ggplot2::aes(xmin = .data$left, xmax = .data$right, ymin = .data$top, ymax = .data$bottom),
      blocks,
      colour = blocks$colour, fill = NA, linewidth = blocks$width, inherit.aes = FALSE
    )
  }
}

# Titles the blocks that are high enough for a line of text.
block_axis <- function(blocks, rows) {
  high <- which(blocks$bottom - blocks$top >= rows$size / 40 & !is.na(blocks$title))
  if (length(high) == 0) {
    return(ggplot2::waiver())
  }
  middle <- (blocks$top + blocks$bottom) / 2
  ggplot2::dup_axis(name = "Community", breaks = middle[high], labels = blocks$title[high])
}

#' A logarithmic scale from white to dark blue, even in lightness
#'
#' @param title String.
#' @param low,high Positive numbers. Values beyond them, zero included, take the end colours.
#' @param faintest Number from 0 to 1, the least shade of a positive value.
#' @noRd
log_fill <- function(title, low, high, faintest = 0) {
  position <- function(x) log(pmin(pmax(x, low), high) / low) / log(high / low)
  decades <- 10^(ceiling(log10(low)):floor(log10(high)))
  if (high < 10 * low) decades <- Filter(function(x) x >= low && x <= high, pretty(c(low, high), 4))
  list(
    ggplot2::aes(fill = pmax(position(.data$value), faintest * (.data$value > 0))),
    ggplot2::scale_fill_gradientn(
      title,
      colours = c("white", grDevices::hcl.colors(9, "YlGnBu", rev = TRUE)[-1]), limits = 0:1,
      breaks = position(decades), labels = plain_numbers(decades), na.value = "white"
    )
  )
}
