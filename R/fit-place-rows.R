# Newcomers, from their table to their rows in a fit's draws.

#' Encode a table of newcomers as the fit's own attributes were
#'
#' @param network An `epm_network` with attributes.
#' @param given The user's argument.
#' @return A list of the newcomers' number `n`, their `names` or `NULL`, whether they are of the
#'   `second` mode, and their cells, as `attach_attributes()` lists them.
#' @noRd
newcomer_cells <- function(network, given) {
  mode <- newcomer_mode(network, given)
  if (!is.data.frame(given) && is_list_of_modes(given, network)) given <- given[[1]]
  check_table(given)
  if (nrow(given) == 0) abort("`attributes` has no rows. Give one for each newcomer.")
  encoding <- network$attributes$encoding
  own <- which(encoding$mode %in% c("all", mode))
  before <- sum(encoding$width[seq_len(own[1] - 1)])
  encoding <- lapply(encoding, `[`, own)
  names <- newcomer_names(network, given, encoding)
  table <- as_attribute_table(given, encoding)
  check_finite_cells(table, function(row) describe_value(names[row] %||% row))
  cells <- encode_table(align_table(table, encoding, is.data.frame(given)), encoding)
  if (!all(cells$known)) {
    row <- which.min(cells$known)
    abort(
      "In `attributes`, row ", row, " has no value that the fit knows, so nothing can place it. ",
      "The fit's columns are ", list_names(encoding$name[encoding$width > 0]), "."
    )
  }
  list(
    n = table$rows, names = names, second = mode == "second", size = network$attributes$size,
    node = cells$row, column = cells$column + before, count = cells$count,
    missing_node = cells$missing_row, missing_column = cells$missing_column + before
  )
}

newcomer_mode <- function(network, given) {
  if (network_kind(network) != "two-mode") {
    return("all")
  }
  described <- unique(network$attributes$encoding$mode)
  if (identical(described, "all")) described <- c("first", "second")
  mode <- if (!is.data.frame(given) && is_list_of_modes(given, network)) names(given) else described
  if (length(mode) != 1) {
    abort(
      "`attributes` must say which one mode the newcomers are of, as in `list(first = table)` or ",
      "`list(second = table)`."
    )
  }
  if (!mode %in% described) abort("The fit has no attributes for the ", mode, " mode.")
  mode
}

#' Row names, or else the first column of distinct strings that the fit does not read
#' @noRd
newcomer_names <- function(network, given, encoding) {
  names <- if (is.data.frame(given)) attr(given, "row.names") else rownames(given)
  if (!is.character(names)) names <- NULL
  if (is.null(names) && is.data.frame(given)) {
    columns <- key_candidates(given)
    columns <- columns[!names(given)[columns] %in% encoding$name[encoding$width > 0]]
    usable <- function(column) !anyNA(column) && !anyDuplicated(column)
    column <- Find(usable, as.list(given)[columns])
    if (!is.null(column)) names <- as_labels(column, "attributes")
  }
  taken <- c(names[duplicated(names)], intersect(names, node_labels(network)))
  if (length(taken) > 0) {
    abort(
      "In `attributes`, the name ", describe_value(taken[1]), " is taken. Give each newcomer a ",
      "name of its own. For a node of the fit, use epm_links()."
    )
  }
  names
}

#' A table with the variables of `encoding`, in their order
#'
#' @param table List, from `as_attribute_table()`.
#' @param encoding List, from `plan_encoding()`.
#' @param is_frame Logical. A matrix, such as one of words, leaves out columns that are all zero.
#' @noRd
align_table <- function(table, encoding, is_frame) {
  size <- length(encoding$name)
  by_name <- any(table$named) && any(encoding$named)
  if (!by_name && length(table$name) != size) {
    abort(
      "`attributes` has ", count_of(length(table$name), "column"), ", and the fit's had ",
      format_count(size), ". Without names on both sides, they must match."
    )
  }
  source <- if (by_name) match(encoding$name, table$name) else seq_len(size)
  source[encoding$width == 0] <- NA
  variable <- match(table$variable, source)
  value <- table$value
  levels <- table$levels[source]
  textual <- which(!is.na(source) & (encoding$type == "level" | lengths(levels) > 0))
  cells_of <- split(seq_along(variable), factor(variable, textual))
  for (place in textual) {
    cells <- cells_of[[as.character(place)]]
    if (sum(is.na(value[cells])) < table$rows) check_same_type(encoding, place, levels[[place]])
    value[cells[!levels[[place]][value[cells]] %in% encoding$levels[[place]]]] <- NA
  }
  left_out <- is.na(source) & encoding$width > 0
  absent <- which(left_out & (is_frame | all(is.na(source)) | lengths(encoding$levels) > 0))
  check_entries(as.double(length(absent)) * table$rows)
  row <- c(table$row, rep.int(seq_len(table$rows), length(absent)))
  variable <- c(variable, rep(absent, each = table$rows))
  length(value) <- length(row)
  sorted <- order(variable, na.last = NA)
  list(
    rows = table$rows, name = encoding$name, levels = levels, row = row[sorted],
    variable = variable[sorted], value = value[sorted]
  )
}

check_same_type <- function(encoding, place, levels) {
  was_text <- encoding$type[place] == "level"
  if (was_text != (length(levels) > 0)) {
    abort(
      "In `attributes`, the column ", describe_value(encoding$name[place]), " must hold ",
      if (was_text) "strings or a factor" else "numbers, logicals or dates", ", as the fit's did."
    )
  }
}

#' A fit with further nodes, as far as predictions and the search for links read it
#'
#' @param fit A checked `epm_fit`.
#' @param cells List from `newcomer_cells()`.
#' @noRd
widen_fit <- function(fit, cells, threads) {
  network <- fit$network
  peers <- which((network[["type"]] %||% logical(network$n)) == cells$second)
  typical <- function(name, average) {
    average(unlist(lapply(fit$chains, function(chain) chain$state[[name]][peers])))
  }
  cells[c("shape", "rate")] <- list(typical("a", mean), typical("c", stats::median))
  draws <- spread_over(fit_draws(fit), 100)
  check_memory(400 * cells$n * length(draws), "Placing these newcomers", "Give fewer at a time.")
  rows <- newcomer_rows(draws, network, cells, threads)
  two_mode <- network_kind(network) == "two-mode"
  added <- list(
    residual_shape = cells$shape, residual_rate = cells$rate, send = as.double(!cells$second),
    receive = as.double(cells$second || !two_mode)
  )
  draws <- Map(draws, rows, f = function(draw, own) {
    draw$attributes <- NULL
    draw$affiliations <- Map(c, draw$affiliations, own)
    for (name in intersect(names(added), names(draw))) {
      draw[[name]] <- c(draw[[name]], rep(added[[name]], cells$n))
    }
    draw
  })
  list(network = widen_network(network, cells), chains = list(list(draws = draws)))
}

newcomer_rows <- function(draws, network, cells, threads) {
  idle <- network$attributes$idle %||% logical(cells$size)
  if (!all(idle)) {
    return(native(cpp_place_newcomers(draws, network$n, without_idle(cells, idle), threads)))
  }
  inform("No attribute of `fit` follows its network, so each newcomer is placed as a typical node.")
  empty <- list(size = integer(cells$n), component = NULL, weight = NULL, units = NULL)
  rep(list(empty), length(draws))
}

widen_network <- function(network, cells) {
  if (!is.null(network$names) || !is.null(cells$names)) {
    numbered <- if (is.null(cells$names)) {
      utils::tail(make.unique(c(network$names, paste("new", seq_len(cells$n)))), cells$n)
    }
    network$names <- c(as.character(node_labels(network)), cells$names, numbered)
  }
  if (!is.null(network[["type"]])) network$type <- c(network$type, rep(cells$second, cells$n))
  network$n <- network$n + cells$n
  network$attributes <- NULL
  network["count"] <- list(NULL)
  without_amounts(network)
}

#' The communities that newcomers would have their edges in
#'
#' A component stands for the communities of the nodes in it, and counts by the edges that it would
#' bring the newcomer.
#'
#' @param widened List from `widen_fit()`.
#' @param nodes Integer vector, the newcomers' positions in it.
#' @param communities An `epm_communities`.
#' @return A data frame of `node`, from 1, `community` and `share`, largest first for each node.
#' @noRd
newcomer_shares <- function(widened, nodes, communities) {
  n <- widened$network$n
  type <- widened$network[["type"]]
  shares <- communities$shares
  members <- Matrix::sparseMatrix(
    shares$position, shares$community,
    x = shares$share, dims = c(n, communities$k)
  )
  is_partner <- !seq_len(n) %in% nodes
  if (!is.null(type)) is_partner <- is_partner & type != type[n]
  by_draw <- lapply(spread_over(fit_draws(widened), 25), function(draw) {
    size <- length(draw$exposure)
    rows <- draw$affiliations
    phi <- Matrix::sparseMatrix(
      rep.int(seq_len(n), rows$size), rows$component,
      x = rows$weight, dims = c(n, size)
    )
    pull <- component_pull(draw, widened$network, Matrix::crossprod(phi, as.double(is_partner)))
    within <- Matrix::crossprod(phi, members)
    phi[nodes, , drop = FALSE] %*% (within * (pull / pmax(Matrix::rowSums(within), 1e-100)))
  })
  total <- Reduce(`+`, by_draw)
  # One that no component speaks for goes by the communities' sizes.
  unplaced <- which(Matrix::rowSums(total) == 0)
  if (length(unplaced) > 0) total[unplaced, ] <- rep(communities$sizes, each = length(unplaced))
  cells <- Matrix::summary(total / Matrix::rowSums(total))
  cells <- cells[order(cells$i, -cells$x), ]
  data.frame(node = cells$i, community = cells$j, share = cells$x)
}

#' @param totals The sums of each component's affiliations over the last node's partners.
#' @return For each component, the edges that a unit of affiliation would bring that node.
#' @noRd
component_pull <- function(draw, network, totals) {
  pairs <- draw$interactions
  lambda <- Matrix::sparseMatrix(
    pairs$first, pairs$second,
    x = pairs$rate, dims = rep(length(draw$exposure), 2)
  )
  lambda <- switch(network_kind(network),
    undirected = Matrix::forceSymmetric(lambda, "U"),
    directed = lambda + Matrix::t(lambda),
    "two-mode" = if (network$type[network$n]) Matrix::t(lambda) else lambda
  )
  as.vector(lambda %*% totals)
}
