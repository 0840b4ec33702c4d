#' Describe a network, with any layers, time and signs
#'
#' Says once what a network is. Every function that takes a network `x` accepts the result, and
#' needs none of these arguments again.
#'
#' All layers, slices and signs share one set of nodes and components, and each has rates of its
#' own. A pair's rate also draws on the pair itself: its past, and its state in other layers. Any
#' of the three combines with the others, and with direction, two modes, weights, attributes and
#' missing pairs.
#'
#' @section Forms:
#' | `x` | how to describe it |
#' |---|---|
#' | an edge table, or an igraph or statnet graph | name its columns or edge attributes |
#' | a signnet graph | `sign = "sign"` |
#' | a list of graphs, matrices or tables | each is a layer, or with `time` a slice |
#' | a three-way array, nodes by nodes by layers | the same |
#' | a matrix with negative entries | `sign = TRUE` |
#' | a multinet object | its layers and its actors' attributes are kept |
#' | a networkDynamic object | an edge is in each slice that its spells touch; see below |
#'
#' The members of a list are matched by their nodes' names, or without names by position. A node
#' that one of them lacks, or a multinet layer, has no edge there, unless it is declared `absent`.
#' A networkDynamic's inactive nodes are absent, and its attributes that change are not read.
#'
#' @section Slices:
#' Without `width`, whole numbers that fill at least half of their range are slices already, and
#' so is each time if there are at most 30. Otherwise the width is the smallest round one, such as
#' 20, an hour or a month, that gives at most 30 slices. A slice is known by the time at which it
#' starts, and any time within it names it. For dates, so does its position.
#'
#' @param x A network in any form of [epm_inputs], or one of the forms below.
#' @param directed,bipartite,family,attributes As in [epm_fit()].
#' @param weight String, the column or edge attribute of the weights. `NULL` looks for one.
#' @param layer String, the column or edge attribute that names each edge's layer, or `NULL`. For a
#'   list or an array, a character vector that names its members.
#' @param time String, the column or edge attribute of each edge's time, or `NULL`. Times are
#'   numbers, dates or date-times. For a list or an array, the vector of its members' times, or
#'   `TRUE` to take them from its names or else its order.
#' @param sign String, the column or edge attribute of each edge's sign, or `NULL`. Signs are
#'   numbers other than 0, logicals, or `"+"` and `"-"`. `TRUE` takes the one named `sign`, or
#'   else the sign of the weights.
#' @param ... Must be empty.
#' @param missing Matrix or data frame of pairs whose state is unknown, or `NULL`. With a column
#'   `layer` or `time`, they are unknown there only.
#' @param absent Data frame of a `node` and the `layer` or `time` that it was absent from, or
#'   `NULL`. All its pairs there are unknown, which is not the same as having no edge.
#' @param width The length of a slice: a number in the unit of the times (days for dates, seconds
#'   for date-times), a `difftime`, or a string such as `"week"` or `"3 months"`.
#' @param regimes Whole number of patterns of links that the slices are mixtures of. `NULL` is 4,
#'   or the number of slices if that is less. More follow more changes, and take longer.
#' @param key String, the column of `attributes` that names the nodes. `NULL` looks for one.
#' @return A list of class `epm_network`. `as.data.frame()` lists its edges.
#' @seealso [predict.epm_fit()], [epm_changes]
#' @examples
#' ties <- data.frame(
#'   from = c("a", "b", "a", "c", "a"), to = c("b", "c", "b", "d", "d"),
#'   kind = c("work", "work", "lunch", "lunch", "work"),
#'   day = as.Date("2024-03-04") + c(0, 1, 8, 9, 15)
#' )
#' epm_network(ties, layer = "kind")
#' epm_network(ties, time = "day", width = "week", absent = data.frame(node = "d", time = 1))
#' @export
epm_network <- function(x, directed = FALSE, bipartite = FALSE,
                        family = c("binary", "count", "positive"), attributes = NULL,
                        weight = NULL, layer = NULL, time = NULL, sign = NULL, ...,
                        missing = NULL, absent = NULL, width = NULL, regimes = NULL, key = NULL) {
  check_no_dots(...)
  if (base::missing(x)) abort("`x` is needed: a graph, a matrix, an edge table or a list of them.")
  family <- described_family(x, family)
  regimes <- check_whole(regimes, "regimes", max = max_slices, null = TRUE)
  roles <- Filter(Negate(is.null), list(weight = weight, layer = layer, time = time, sign = sign))
  if (length(roles) > 0 || holds_several(x) || inherits(x, "networkDynamic")) {
    listing <- described_edges(x, roles, family, requested_kind(directed, bipartite), width)
    network <- described_network(listing, family, missing, width)
  } else {
    network <- as_network(x, family, missing, directed = directed, bipartite = bipartite)
  }
  if (is.null(network[["times"]]) && !is.null(width %||% regimes)) {
    abort(
      "`", if (is.null(width)) "regimes" else "width", "` needs a `time`. Give both or neither."
    )
  }
  if (!is.null(regimes)) network$regimes <- min(regimes, count_slices(network))
  network <- with_own_columns(declare_absent(network, absent), x)
  # An edge of the flattened network has no one layer, time or sign.
  if (has_ties(network)) {
    network$own_columns <- Filter(length, network[["own_columns"]]["nodes"]) %0% NULL
  }
  network <- attach_attributes(network, attributes, x, key)
  network$family <- family
  network
}

#' @param x The user's network.
#' @param family Any object, the user's `family`.
#' @return A string: the family given, or else the one that `x` was described with.
#' @noRd
described_family <- function(x, family) {
  described <- if (inherits(x, "epm_network") && length(family) > 1) x[["family"]]
  check_choice(described %||% family, "family", epm_families)
}

#' @param listing List, from `described_edges()`.
#' @param family String.
#' @param missing,width As in `epm_network()`.
#' @return An `epm_network`.
#' @noRd
described_network <- function(listing, family, missing, width = NULL) {
  if (is.null(listing[["layer"]] %||% listing[["time"]] %||% listing[["sign"]])) {
    return(listing_network(listing, family, missing, "x"))
  }
  network <- new_network(listing, "x")
  if (length(listing$from) == 0) check_has_edges(network, "x")
  network$layers <- levels(listing[["layer"]])
  if (!is.null(listing[["time"]])) {
    breaks <- listing$breaks %||% slice_breaks(listing$all_times %||% listing[["time"]], width)
    network$times <- breaks[-length(breaks)]
    network$time_end <- breaks[length(breaks)]
    network$regimes <- min(default_regimes, count_slices(network))
  }
  if (!is.null(listing[["sign"]])) network$signed <- TRUE
  places <- list(layer = integer(), time = integer())
  network$ties <- data.frame(from = integer(), to = integer(), places, sign = integer())
  network$gaps <- network$ties[1:4]
  network$absent <- data.frame(node = integer(), places)

  marked <- listing$marked
  marked <- lapply(marked, `[`, which(is_possible_pair(network, marked$from, marked$to)))
  places <- resolve_places(network, marked, "x", length(marked$from))
  network <- hide_ties(network, marked$from, marked$to, places$layer, places$time)
  network <- with_missing(network, missing)
  network$absent <- listing$absent %||% network$absent
  check_has_edges(with_ties(network, simple_ties(listing, network, family)), "x")
}

#' One tie for each pair, layer, slice and sign, from the edges as they were listed
#'
#' @inheritParams described_network
#' @param network An `epm_network` that holds all but its ties.
#' @return A data frame.
#' @noRd
simple_ties <- function(listing, network, family) {
  size <- length(listing$from)
  ties <- list2DF(lapply(list(
    from = listing$from, to = listing$to, layer = as.integer(listing[["layer"]] %||% 1L),
    time = resolve_time(network, listing[["time"]]) %||% 1L, sign = listing[["sign"]] %||% 1L,
    row = listing$row %||% seq_len(size)
  ), rep_len, size))
  loops <- ties$from == ties$to
  # Missing pairs go first, so that not even a message depends on their state.
  rows <- which(!loops & !is_hidden(network, ties$from, ties$to, ties$layer, ties$time))
  weight <- family_weights(listing$weight[rows], family, "x")
  name_edge <- function(i) {
    edge <- describe_edge(network, ties$from[rows[i]], ties$to[rows[i]])
    paste0(edge, sprintf(" (%s %d)", listing$unit, ties$row[rows[i]]))
  }
  check_weights(weight, family, name_edge, "x")
  zeros <- sum(weight == 0)
  if (zeros > 0) {
    rows <- rows[weight != 0]
    weight <- weight[weight != 0]
  }
  ties <- rows_of(ties, rows)
  check_across_modes(network, ties$from, ties$to, "x")

  pairs <- group_pairs(network, ties$from, ties$to)
  strand <- tie_strands(list(ties = ties, signed = network[["signed"]]))
  place <- (strand - 1) * count_slices(network) + ties$time
  grouped <- native(cpp_group_pairs(match(place, sort(unique(place))), pair_places(pairs)))
  if (!is.null(listing$note)) inform("`x` ", listing$note)
  # Events that fall in one slice are expected to repeat.
  timed <- !is.null(network[["times"]])
  report_simplified(sum(loops), zeros, if (timed) 0 else length(grouped$again), "x")
  simple <- data.frame(
    from = pairs$from[grouped$to], to = pairs$to[grouped$to],
    rows_of(ties[c("layer", "time", "sign")], grouped$first)
  )
  if (family != "binary") {
    events <- timed && !all(listing[["time"]] %in% network$times)
    simple$count <- add_weights(grouped, ties$from, weight, events || isTRUE(listing$directed), "x")
    if (is.null(weight)) report_no_weights(simple$count, family, "x")
    rows <- rows[grouped$first]
    check_weights(simple$count, family, function(i) {
      describe_edge(network, simple$from[i], simple$to[i])
    }, "x")
  } else if (any(weight != 1)) {
    report_unused_weights(weight, sum(weight < 0), FALSE, "x")
  }
  simple
}

#' @param network An `epm_network`.
#' @param missing The user's `missing`.
#' @return The network, with those pairs unknown.
#' @noRd
with_missing <- function(network, missing) {
  if (!has_ties(network) || NCOL(missing) <= 2) {
    hidden <- resolve_missing(network, missing)
    return(hide_pairs(network, hidden$from, hidden$to))
  }
  table <- with_place_names(network, missing, "missing", ends = 2)
  hidden <- resolve_missing(network, table[setdiff(names(table), c("layer", "time"))])
  places <- resolve_places(network, table, "missing", nrow(table))
  hide_ties(network, hidden$from, hidden$to, places$layer, places$time)
}

#' Name a table's column of layers or of times, where it has just one that can only be that
#'
#' @param table A matrix or a data frame.
#' @param arg String.
#' @param ends Number of columns of nodes.
#' @return A data frame.
#' @noRd
with_place_names <- function(network, table, arg, ends) {
  table <- as.data.frame(table)
  places <- c("layer", "time")[c(!is.null(network[["layers"]]), !is.null(network[["times"]]))]
  others <- setdiff(names(table)[-seq_len(ends)], c("edge", "sign", "weight", "probability"))
  if (any(c("layer", "time") %in% names(table)) || length(places) == 0 || length(others) == 0) {
    return(table)
  }
  if (length(places) > 1 || length(others) > 1) {
    abort(
      "`", arg, "` has the further ", if (length(others) > 1) "columns " else "column ",
      list_names(others), ". Name the one that says where `", paste(places, collapse = "` or `"),
      "`, or leave them out."
    )
  }
  names(table)[names(table) == others] <- places
  table
}

#' @param absent The user's `absent`.
#' @noRd
declare_absent <- function(network, absent) {
  if (is.null(absent)) {
    return(network)
  }
  if (count_layers(network) * count_slices(network) == 1) {
    abort("`absent` needs several layers or slices. Otherwise, remove the node from `x`.")
  }
  if (!(is.data.frame(absent) || is.matrix(absent)) || ncol(absent) < 2) {
    abort_argument("absent", "a data frame of `node`, and `layer` or `time`", absent)
  }
  table <- with_place_names(network, absent, "absent", ends = 1)
  nodes <- table[["node"]] %||% table[[setdiff(names(table), c("layer", "time"))[1]]]
  if (is.null(nodes)) abort("`absent` has no column of nodes. Give it one named `node`.")
  nodes <- resolve_nodes(network, nodes, "absent", "row")
  places <- resolve_places(network, table, "absent", nrow(table))
  places <- lapply(places_of(network, places$layer, places$time), rep_len, nrow(table))
  network$absent <- distinct_rows(rbind(network$absent, data.frame(node = nodes, places)))
  before <- count_ties(network)
  network <- without_hidden_ties(network)
  if (count_ties(network) < before) {
    inform("Dropped ", count_of(before - count_ties(network), "edge"), " of `absent` nodes.")
  }
  check_has_edges(network, "x")
}

#' Say when a plain network's edges have layers, times or signs that nothing reads
#'
#' @param x The user's network.
#' @param arg String.
#' @noRd
report_undescribed <- function(x, arg) {
  if (inherits(x, "networkDynamic")) {
    inform(
      "The spells of `", arg, "` are unused. To model time, give `epm_network(", arg, ")`.",
      class = "epmnet_message_undescribed"
    )
  }
  names <- if (inherits(x, "igraph")) igraph::edge_attr_names(x) else if (is.data.frame(x)) names(x)
  names <- names[tolower(names) %in% c("layer", "time", "sign")]
  if (length(names) > 0) {
    inform(
      "The ", paste0("`", names, "`", collapse = " and "), " of the edges of `", arg, "` ",
      if (length(names) > 1) "are" else "is", " unused",
      if ("sign" %in% tolower(names)) ", so a negative edge counts as a link like any other",
      ". To model ", if (length(names) > 1) "them" else "it", ", give `epm_network(", arg, ", ",
      toString(paste0(tolower(names), " = \"", names, "\"")), ")`.",
      class = "epmnet_message_undescribed"
    )
  }
}
