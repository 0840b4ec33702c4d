# Every form that epm_network() takes, as one listing whose edges may have a layer, time or sign.

holds_several <- function(x) {
  is_multinet(x) || length(dim(x)) == 3 ||
    (is.list(x) && !is.data.frame(x) && length(x) > 0 && is_bare_list(x))
}

is_bare_list <- function(x) {
  (!is.object(x) || inherits(x, c("network.list", "by"))) &&
    all(vapply(x, function(member) is.object(member) || is.matrix(member), NA))
}

#' @param x Any object.
#' @param roles Named list of the user's `weight`, `layer`, `time` and `sign`, where given.
#' @param family,kind Strings.
#' @param width The user's `width`.
#' @return A list, as from `conform_listing()`. It may have, one an edge, a factor `layer`, a `time`
#'   and an integer `sign`; and `marked`, a list of the `from`, `to`, `layer` and `time` of unknown
#'   pairs.
#' @noRd
described_edges <- function(x, roles, family, kind, width = NULL) {
  if (inherits(x, "epm_network")) {
    abort(
      "`x` is described already, so `", names(roles)[1], "` cannot change. Describe its source."
    )
  }
  if (is_multinet(x)) {
    x <- multinet_graph(multinet_tables(x), kind)
    roles$layer <- "layer"
  }
  if (holds_several(x)) {
    return(joined_edges(x, roles, family, kind))
  }
  listing <- if (inherits(x, "networkDynamic")) {
    dynamic_edges(x, roles, family, width)
  } else {
    edges_with_roles(x, roles, family, kind)
  }
  if (kind == "directed" && isFALSE(listing$directed)) {
    listing$row <- c(seq_along(listing$from), which(listing$from != listing$to))
    for (role in c("layer", "time", "sign")) listing[[role]] <- listing[[role]][listing$row]
  }
  listing <- conform_listing(listing, kind, "x")
  listing$marked <- marked_places(x, listing)
  listing
}

# epm_read() notes in which layer a pair is unknown.
marked_places <- function(x, listing) {
  marked <- list(from = listing$missing_from, to = listing$missing_to)
  pairs <- if (inherits(x, "igraph")) igraph::graph_attr(x)[["missing_pairs"]]
  if (is.null(listing[["layer"]]) || !is.data.frame(pairs) || is.null(pairs[["layer"]])) {
    return(marked)
  }
  marked <- suppressMessages(marked_pairs(x, listing$names, listing$type, "x"))
  marked$layer <- pairs$layer
  if (listing$kind == "directed" && !igraph::is_directed(x)) {
    marked <- Map(c, marked, marked[c("to", "from", "layer")])
  }
  lapply(marked, `[`, is.na(marked$layer) | marked$layer %in% levels(listing$layer))
}

#' @inheritParams described_edges
#' @return A list, from `new_listing()`, with its edges' roles.
#' @noRd
edges_with_roles <- function(x, roles, family, kind) {
  columns <- if (inherits(x, "igraph")) igraph::edge_attr_names(x) else colnames(x)
  signs_of_weights <- isTRUE(roles$sign) && !"sign" %in% columns
  named <- roles[names(roles) != "sign" | !signs_of_weights]
  listing <- if (length(named) == 0) {
    as_listing(x, "weighted", kind, "x")
  } else {
    x <- as_table_or_graph(x, names(named)[1])
    named_edges(x, named, if (signs_of_weights) "weighted" else family, kind)
  }
  if (signs_of_weights) {
    weight <- listing$weight %||% rep(1, length(listing$from))
    listing$sign <- ifelse(weight < 0 & !is.na(weight), -1L, 1L)
  }
  if (!is.null(listing[["sign"]]) && !is.null(listing$weight)) listing$weight <- abs(listing$weight)
  listing
}

#' @param role String, the argument that names a column.
#' @noRd
as_table_or_graph <- function(x, role) {
  if (inherits(x, "network")) {
    statnet_graph(x)
  } else if (is.matrix(x)) {
    as.data.frame(x)
  } else if (is.data.frame(x) || inherits(x, "igraph")) {
    x
  } else {
    abort_argument("x", paste0("an edge table or a graph, to have a `", role, "`"), x)
  }
}

named_edges <- function(x, roles, family, kind) {
  table <- is.data.frame(x)
  unit <- if (table) "row" else "edge"
  columns <- if (table) as.list(x) else igraph::edge_attr(x)
  values <- Map(role_values, roles, names(roles), list(columns), table)
  rest <- columns[!names(columns) %in% unlist(roles)]
  if (table) {
    if (length(rest) < 2) {
      abort("`x` needs two columns of nodes beside ", list_names(unlist(roles)), ".")
    }
    check_limit(nrow(x), max_pairs, "edge", "x")
    ends <- named_ends(names(rest)) %||% 1:2
    listing <- ends_listing(rest[[ends[1]]], rest[[ends[2]]], kind, "x")
    rest <- rest[-ends]
  } else {
    igraph::edge_attr(x) <- list()
    listing <- igraph_listing(x, "x")
  }
  weight <- if (!is.null(roles$weight)) {
    as_weights(values$weight, unit, "x")
  } else if (family != "binary" && any(is_weight_name(roles$sign))) {
    as_weights(values$sign, unit, "x")
  } else {
    graph_weights(rest, family, "x")
  }
  listing["weight"] <- list(weight)
  if (!is.null(roles$layer)) listing$layer <- as_layers(values$layer, unit)
  if (!is.null(roles$time)) listing$time <- as_times(values$time, "x", unit)
  if (!is.null(roles$sign)) listing$sign <- as_signs(values$sign, unit)
  listing$unit <- unit
  listing
}

#' @param name Any object, the user's value for `role`.
#' @param role String.
#' @param columns Named list.
#' @param table Logical: are they a table's columns, and not edge attributes?
#' @noRd
role_values <- function(name, role, columns, table) {
  if (isTRUE(name)) name <- role
  if (!is_string(name) || !name %in% names(columns)) {
    abort_argument(role, paste0(
      "the name of ", if (table) "a column" else "an edge attribute", " of `x` (",
      if (length(columns) > 0) list_names(names(columns), 10) else "it has none", ")"
    ), name)
  }
  values <- columns[[name]]
  if (is.list(values) && !inherits(values, "POSIXlt")) {
    abort_argument(role, "the name of a column with one value for each edge", values)
  }
  values
}

as_layers <- function(x, unit) {
  distinct <- if (is.factor(x)) levels(x) else unique(x)
  names <- layer_names(distinct)
  place <- match(x, distinct)
  bad <- is.na(x) | is_blank(names)[place]
  if (any(bad)) {
    abort("In `x`, ", unit, " ", which.max(bad), " has no layer. Name its layer, or remove it.")
  }
  names <- replace(names, is_blank(names), NA)
  factor(names[place], if (is.factor(x)) names else sort_labels(names))
}

sign_words <- c(
  "+" = 1, "-" = -1, pos = 1, neg = -1, positive = 1, negative = -1, p = 1, n = -1,
  true = 1, false = -1
)

as_signs <- function(x, unit) {
  signs <- sign(parse_numbers(x))
  if (!is.numeric(x)) {
    word <- sign_words[tolower(trimws(as.character(x)))]
    signs[!is.na(word)] <- word[!is.na(word)]
  }
  bad <- !signs %in% c(-1, 1)
  if (any(bad)) {
    abort(
      "In `x`, ", unit, " ", which.max(bad), " has the sign ",
      describe_value(as.vector(x[which.max(bad)])), ". A sign must be a number other than 0, TRUE ",
      "or FALSE, or \"+\" or \"-\". List a pair whose sign is unknown in `missing` instead."
    )
  }
  as.integer(signs)
}

#' The members of a list or an array, as the layers or the slices of one listing
#'
#' @inheritParams described_edges
#' @noRd
joined_edges <- function(x, roles, family, kind) {
  members <- if (is.list(x)) unclass(x) else array_members(x)
  timed <- !is.null(roles$time) && !is_string(roles$time)
  place <- if (timed) "time" else "layer"
  if (!timed && is_string(roles$layer) && length(members) > 1) {
    abort(
      "The members of `x` are its layers, unless `time = TRUE` makes them slices. ",
      "Leave out `layer`, or give one name for each member."
    )
  }
  labels <- member_labels(members, roles[[place]], place)
  roles[[place]] <- NULL
  listings <- once_each(lapply(seq_along(members), function(m) {
    member_edges(members[[m]], m, roles, family, kind)
  }))
  nodes <- joined_nodes(listings, kind)
  gather <- function(get) do.call(c, unname(Map(get, listings, nodes$positions)))
  sizes <- vapply(listings, function(listing) length(listing$from), 0L)
  weighted <- !all(vapply(listings, function(listing) is.null(listing$weight), NA))
  joined <- new_listing(
    nodes$n, nodes$names, gather(function(part, at) at[part$from]),
    gather(function(part, at) at[part$to]),
    weight = if (weighted) gather(function(part, at) part$weight %||% rep(1, length(part$from))),
    directed = all(vapply(listings, function(listing) isTRUE(listing$directed), NA)),
    type = nodes$type, by_id = all(vapply(listings, `[[`, NA, "by_id"))
  )
  for (role in intersect(c("layer", "time", "sign"), names(roles))) {
    joined[[role]] <- gather(function(part, at) part[[role]])
  }
  joined[[place]] <- rep(labels, sizes)
  if (timed) joined$all_times <- labels
  joined$marked <- list(
    from = gather(function(part, at) at[part$marked$from]),
    to = gather(function(part, at) at[part$marked$to])
  )
  joined$marked[[place]] <- rep(
    labels, vapply(listings, function(part) length(part$marked$from), 0L)
  )
  joined$note <- unlist(lapply(listings, `[[`, "note"))[1]
  joined$kind <- listings[[1]]$kind
  joined
}

array_members <- function(x) {
  size <- dim(x)
  # statnet stacks its matrices along the first dimension.
  if (size[1] != size[2] && size[2] == size[3]) x <- aperm(x, c(2, 3, 1))
  members <- lapply(seq_len(dim(x)[3]), function(m) {
    # A table is never taken for an edge list.
    structure(array(x[, , m], dim(x)[1:2], dimnames(x)[1:2]), class = "table")
  })
  stats::setNames(members, dimnames(x)[[3]])
}

#' @param members List.
#' @param given The user's `layer` or `time`.
#' @param place String, which of the two that is.
#' @return A factor of layers, or a vector of times.
#' @noRd
member_labels <- function(members, given, place) {
  if (is.null(given) || isTRUE(given)) {
    given <- names(members)
    usable <- !is.null(given) && (place == "layer" || !anyNA(text_as_times(given, "UTC")))
    if (!usable) given <- seq_along(members)
  }
  labels <- if (place == "time") as_times(given, "time", "element") else layer_names(given)
  if (length(labels) != length(members) || anyDuplicated(labels) || any(is_blank(labels))) {
    abort(
      "`x` has ", count_of(length(members), "member"), ", and each needs a ", place, " of its ",
      "own. Give that many different ones, as `", place, "` or as the names of `x`."
    )
  }
  if (place == "time") labels else factor(labels, labels)
}

member_edges <- function(member, number, roles, family, kind) {
  if (holds_several(member)) abort_argument(paste0("x[[", number, "]]"), "one network", member)
  withCallingHandlers(described_edges(member, roles, family, kind), epmnet_error = function(e) {
    abort(gsub("`x`", paste0("`x[[", number, "]]`"), conditionMessage(e), fixed = TRUE))
  })
}

# Evaluates `expr`, and lets each different message through once.
once_each <- function(expr) {
  seen <- character()
  withCallingHandlers(expr, epmnet_message = function(m) {
    if (conditionMessage(m) %in% seen) invokeRestart("muffleMessage")
    seen <<- c(seen, conditionMessage(m))
  })
}

#' @param listings List of listings.
#' @param kind String.
#' @return A list of `n`, `names` and `type`, and for each listing the `positions` of its nodes.
#' @noRd
joined_nodes <- function(listings, kind) {
  first <- listings[[1]]
  describe <- function(listing) c(listing$kind, is.null(listing$names))
  shape <- function(listing) if (is.null(listing$names)) c(listing$n, listing$type)
  other <- Position(function(listing) {
    !identical(describe(listing), describe(first)) || !isTRUE(
      all.equal(shape(listing), shape(first))
    )
  }, listings)
  if (!is.na(other)) {
    abort(
      "The nodes of `x[[1]]` and `x[[", other, "]]` cannot be matched. Name the nodes of every ",
      "member, or give all members the same nodes in the same order."
    )
  }
  two_mode <- first$kind == "two-mode"
  if (is.null(first$names)) {
    positions <- rep(list(seq_len(first$n)), length(listings))
    return(list(n = first$n, names = NULL, type = first$type, positions = positions))
  }
  keys <- lapply(seq_along(listings), function(m) {
    listing <- listings[[m]]
    type <- if (two_mode) listing$type
    check_node_names(listing$names, paste0("x[[", m, "]]"), type, two_mode)
    paste0(as.integer(type %||% logical(listing$n)), listing$names)
  })
  all <- unique(unlist(keys))
  # The order of an edge list's nodes must not depend on which edges it has.
  if (first$by_id) all <- all[order(startsWith(all, "1"), order(order_labels(substring(all, 2))))]
  list(
    n = length(all), names = substring(all, 2), type = if (two_mode) startsWith(all, "1"),
    positions = lapply(keys, match, all)
  )
}
