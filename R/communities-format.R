communities_format <- 3L

#' @param x Any object.
#' @param arg String, its name in messages.
#' @return An `epm_communities`.
#' @noRd
check_communities <- function(x, arg = "x") {
  check_format(x, arg, "epm_communities", communities_format)
  if (identical(x$format, 1L)) x <- communities_from_format_1(x)
  if (identical(x$format, 2L)) x <- communities_from_format_2(x)
  check_fields(x, arg, communities_fields)
  x
}

# Format 1 had no crossing communities, modules or attributes.
communities_from_format_1 <- function(x) {
  x[c("format", "crossing")] <- list(2L, logical(length(x$cover)))
  x[c("modules", "broad", "attributes")] <- list(NULL)
  x
}

# Format 2 had one level, and support for modules only.
communities_from_format_2 <- function(x) {
  support <- if (is.data.frame(x$modules)) x$modules$support else rep(NA_real_, length(x$cover))
  levels <- cbind(if (is.null(x$broad)) x$membership else x$broad)
  x[c("format", "levels", "support", "firmness")] <- list(3L, levels, support, NULL)
  x
}

#' @param x An `epm_communities`.
#' @noRd
are_modules <- function(x) identical(x$method, "modules")

# Do the nodes' main communities leave out much of what the cover says?
is_layered <- function(x) are_modules(x) || any(x$crossing)

#' @param fit A checked `epm_fit`.
#' @param communities Any object, or `NULL` to find them.
#' @param same Character vector, the fields in which the two networks must agree.
#' @return An `epm_communities` of the fit's network.
#' @noRd
own_communities <- function(fit, communities, same = names(fit$network)) {
  communities <- check_communities(communities %||% epm_communities(fit), "communities")
  if (!identical(communities$network[same], fit$network[same])) {
    abort("`communities` is from another network. Give epm_communities() of this fit, or NULL.")
  }
  communities
}

are_positions <- function(x, size) is.numeric(x) && all(x >= 1 & x <= size & x == trunc(x))

are_amounts <- function(x, max = 1e100) is.numeric(x) && all(x >= 0 & x <= max)

#' @param table Data frame.
#' @param columns Character vector of those that it must have.
#' @param like Vector with one element for each row.
#' @noRd
has_rows <- function(table, columns, like) {
  is.data.frame(table) && nrow(table) == length(like) &&
    all(columns %in% names(table), vapply(table, is.atomic, NA), lengths(table) == length(like))
}

is_valid_summarised_network <- function(network, x) {
  sizes <- edge_sizes(network)
  is_valid_network(network, counts = !is.null(network$count)) && is_valid_attributes(network) &&
    all(are_amounts(network$count %||% 1, Inf), are_amounts(sizes)) &&
    length(sizes) == length(network$from)
}

is_valid_shares <- function(shares, x) {
  own <- shares$position[shares$community == x$membership[shares$position]]
  all(
    has_rows(shares, c("node", "position", "community", "share", "probability"), shares$position),
    are_positions(shares$position, x$vcount), are_positions(shares$community, x$k),
    are_amounts(shares$share, 1.001), identical(as.integer(own), which(unname(x$membership) <= x$k))
  )
}

is_valid_interactions <- function(rates, x) {
  all(
    has_rows(rates, c("from", "to", "edges", "rate"), rates$from),
    are_positions(c(rates$from, rates$to), x$k), are_amounts(rates$edges), are_amounts(rates$rate)
  )
}

is_valid_edges <- function(edges, x) {
  ends <- c(edges$from_community, edges$to_community)
  has_rows(edges, c("from_community", "to_community", "probability"), x$network$from) &&
    are_positions(ends[!is.na(ends) | !are_modules(x)], x$k)
}

is_valid_modules <- function(modules, x) {
  all(
    has_rows(modules, c("module", "size", "edges", "density", "community", "support"), x$cover),
    are_amounts(modules$density, 1), are_amounts(modules$support, 1.001),
    are_positions(modules$community, x$vcount)
  )
}

is_valid_hierarchy <- function(tree, x) {
  leaves <- length(tree[["size"]])
  merge <- tree[["merge"]]
  is_each_once <- function(values, size) {
    length(values) == size && are_positions(values, size) && !anyDuplicated(values)
  }
  all(
    identical(dim(merge), c(leaves - 1L, 2L)), merge < row(merge),
    is_each_once(-merge[merge < 0], leaves), is_each_once(merge[merge > 0], max(leaves - 2, 0)),
    is_each_once(tree[["order"]], leaves), are_amounts(tree$size, x$vcount),
    length(tree[["height"]]) == leaves - 1, are_amounts(abs(tree$height)),
    length(tree[["community"]]) == leaves, are_positions(tree$community, x$k),
    length(tree[["leaf"]]) == x$vcount, are_positions(tree$leaf, leaves)
  )
}

is_valid_levels <- function(levels, x) {
  is.matrix(levels) && is.integer(levels) && nrow(levels) == x$vcount && ncol(levels) > 0 &&
    are_positions(levels, Inf)
}

is_valid_support <- function(support, x) {
  is.double(support) && length(support) == x$k && are_amounts(support[!is.na(support)], 1.001)
}

is_valid_firmness <- function(firmness, x) {
  is.null(firmness) || all(vapply(firmness[c("evidence", "runs", "agreement")], is_number, NA))
}

# In this order, since later checks read earlier fields.
communities_fields <- list(
  format = function(value, x) identical(value, communities_format),
  network = is_valid_summarised_network,
  vcount = function(value, x) identical(value, x$network$n),
  k = function(value, x) is_count(value, if (are_modules(x)) 0 else 1),
  membership = function(value, x) {
    is.integer(value) && length(value) == x$vcount && are_positions(value, x$k + are_modules(x))
  },
  cover = function(value, x) {
    is.list(value) && length(value) == x$k && are_positions(c(1, unlist(value)), x$vcount)
  },
  crossing = function(value, x) is.logical(value) && length(value) == x$k && !anyNA(value),
  sizes = function(value, x) identical(value, tabulate(x$membership, x$k)),
  levels = is_valid_levels,
  support = is_valid_support,
  firmness = is_valid_firmness,
  shares = is_valid_shares,
  edges = is_valid_edges,
  interactions = is_valid_interactions,
  hierarchy = function(value, x) is.null(value) || is_valid_hierarchy(value, x),
  modules = function(value, x) if (are_modules(x)) is_valid_modules(value, x) else is.null(value),
  broad = function(value, x) {
    length(value) == x$vcount * are_modules(x) && are_positions(c(1, value), x$vcount)
  },
  attributes = are_valid_marks,
  method = function(value, x) is_string(value),
  model = function(value, x) is_string(value),
  algorithm = function(value, x) is_string(value),
  draws = function(value, x) is_number(value, 1)
)
