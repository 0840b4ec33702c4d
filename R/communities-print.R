#' Print or summarise communities
#'
#' `print()` lists the levels, names any pattern, and gives each community's support and most
#' central members, with a bar between two modes. It adds where a directed community sends its arcs,
#' and the attributes that mark it. `summary()` says how firm the communities are, and tabulates
#' their sizes and edges, those attributes, and the strongest interactions between them.
#'
#' @param x,object An `epm_communities`, or for `print()` its summary.
#' @param n Whole number: the most rows to show in each list.
#' @param ... Unused.
#' @return `summary()` gives a list of the data frames `overview`, `communities` and `interactions`
#'   (see [epm_communities_tables]), and `attributes` if the fit has any. `print()` returns `x`
#'   invisibly.
#' @examples
#' found <- epm_communities(epm_fit(igraph::make_graph("Zachary"), iter = 400, seed = 1))
#' found
#' summary(found)
#' @export
summary.epm_communities <- function(object, ...) {
  check_no_dots(...)
  object <- check_communities(object, "object")
  structure(
    Filter(Negate(is.null), list(
      overview = glance(object), communities = community_table(object),
      interactions = object$interactions, attributes = object[["attributes"]]
    )),
    kind = network_kind(object$network),
    remarks = c(describe_findings(object), describe_firmness(object)),
    class = "summary.epm_communities"
  )
}

#' @rdname summary.epm_communities
#' @export
print.epm_communities <- function(x, n = 10, ...) {
  given <- x
  x <- check_communities(x)
  live <- live_communities(x)
  shown <- utils::head(live, check_whole(n, "n"))
  figures <- paste0(
    if (are_modules(x)) sprintf(", density %.2f", x$modules$density[shown]),
    if (!anyNA(x$support[shown])) sprintf(", support %.2f", x$support[shown])
  )
  sizes <- mode_sizes(listed_members(x)[shown], x$network)
  sizes <- if (network_kind(x$network) == "two-mode") {
    paste(format_count(sizes[, 1]), "+", format_count(sizes[, 2]), "nodes")
  } else {
    count_of(sizes[, 1], "node")
  }
  numbers <- format(paste0(format(shown), prefixed(" ", encodeString(community_names(x)[shown]))))
  heads <- paste0("  ", numbers, "  ", format(sizes, justify = "right"), figures, ": ")
  heads <- heads[seq_along(shown)]
  width <- getOption("width")
  indent <- strrep(" ", nchar(max(shown, 1)) + 4)
  entries <- rbind(
    paste0(heads, central_members(x, shown, width - nchar(heads[1]))),
    prefixed(indent, describe_flows(x, shown)),
    prefixed(indent, vapply(
      first_marks(x, max_marks, describe_marks)[shown], list_in_width, "", width - nchar(indent)
    ))
  )
  writeLines(c(
    communities_heading(glance(x), sum(x$crossing), network_kind(x$network)),
    describe_findings(x), if (has_marks(x)) marks_key, entries[nzchar(entries)],
    more_rows(length(live) - n), describe_views(x)
  ))
  invisible(given)
}

marks_key <- "Telling attributes, with the share that holds them inside vs outside"

prefixed <- function(prefix, text) paste0(ifelse(nzchar(text), prefix, ""), text)

#' @param x A checked `epm_communities`.
#' @param shown Integer vector of communities.
#' @param width Number of columns to fill.
#' @return For each, a string of its most central members, one mode after the other.
#' @noRd
central_members <- function(x, shown, width) {
  shares <- x$shares[x$shares$community %in% shown, ]
  shares <- shares[order(-shares$share * node_strengths(x$network)[shares$position]), ]
  mode <- factor(node_modes(x$network))
  room <- (width + 3) %/% nlevels(mode) - 3
  listed <- listed_members(x)
  labels <- shown_names(x$network)
  vapply(shown, function(community) {
    held <- shares$position[shares$community == community]
    held <- held[held %in% listed[[community]]]
    members <- split(labels[held], mode[held])
    paste(vapply(members, list_in_width, "", room), collapse = " | ")
  }, "")
}

#' @return For each community shown, a string such as "sends 42% to 2, 40% to 3; keeps 18%", which
#'   is empty unless the network is directed.
#' @noRd
describe_flows <- function(x, shown) {
  if (network_kind(x$network) != "directed" || is_layered(x) || x$k == 1) {
    return(character(length(shown)))
  }
  flows <- member_flows(x)
  flows <- flows[order(-flows$edges), ]
  vapply(shown, function(community) {
    own <- flows[flows$from == community, ]
    share <- own$edges / sum(own$edges)
    away <- utils::head(which(own$to != community & share >= 0.05), 3)
    sent <- paste0("sends ", toString(paste(as_percent(share[away]), "to", own$to[away])), "; ")
    kept <- paste("keeps", as_percent(sum(share[own$to == community])))
    if (nrow(own) == 0) "sends nothing" else paste0(if (length(away) > 0) sent, kept)
  }, "")
}

#' @rdname summary.epm_communities
#' @export
print.summary.epm_communities <- function(x, n = 10, ...) {
  n <- check_whole(n, "n")
  show <- function(title, table, rows = n) {
    writeLines(c("", title))
    print(utils::head(table, rows), digits = 3, row.names = FALSE)
    writeLines(more_rows(nrow(table) - rows))
  }
  kind <- attr(x, "kind") %||% "undirected"
  writeLines(communities_heading(x$overview, sum(x$communities$crossing), kind))
  writeLines(as.character(attr(x, "remarks")))
  if (nrow(x$communities) > 0) {
    left_out <- c("attributes", if (kind == "directed") "partner")
    counts <- x$communities[setdiff(names(x$communities), left_out)]
    show("Nodes (by membership and in the cover) and edges:", counts)
  }
  marks <- x[["attributes"]]
  if (NROW(marks) > 0) {
    marks <- marks[marks$community <= n & sequence(tabulate(marks$community)) <= 3, ]
    marks$attribute <- encodeString(marks$attribute)
    show(paste0(marks_key, ":"), marks, nrow(marks))
  } else if (!is.null(marks)) {
    writeLines(c("", "No attribute marks any of them."))
  }
  between <- x$interactions[x$interactions$from != x$interactions$to, ]
  if (nrow(between) > 0) {
    show(
      paste0("Strongest interactions, ", interaction_units[[kind]], ", with 90% intervals:"),
      between[order(-between$rate), ]
    )
  }
  invisible(x)
}

interaction_units <- c(
  undirected = "in edges per pair of members",
  directed = "in arcs per pair of a sender and a receiver",
  "two-mode" = "first mode to second, in edges per pair"
)

#' @param overview Data frame from `glance()`.
#' @param crossing Number of communities that cut across others.
#' @param kind String, from `network_kind()`.
#' @return A character vector of lines.
#' @noRd
communities_heading <- function(overview, crossing, kind) {
  found <- switch(overview$method,
    merged = count_of(overview$communities, "community", "communities"),
    modules = count_of(overview$communities, "module"),
    count_of(overview$communities, "raw component")
  )
  # Modularity scores the main communities alone, which says little of such covers.
  remark <- if (crossing > 0) {
    paste0("; ", format_count(crossing), " cut", if (crossing == 1) "s", " across others")
  } else if (overview$method != "modules") {
    sprintf("; modularity %.2f", overview$modularity)
  }
  c(
    paste0(
      found, " of ", count_of(overview$nodes, "node"), if (kind == "two-mode") " in two modes"
    ),
    paste0(
      count_of(overview$overlapping, "node"), " in more than one, ",
      format_count(overview$uncovered), " in none", remark
    )
  )
}

#' @param left Number of rows not shown.
#' @noRd
more_rows <- function(left) {
  if (left > 0) paste("  ... and", format_count(left), "more") else character()
}

#' @param labels Vector of node labels.
#' @param width Number of columns to fill.
#' @return A string with as many of them as fit, and at least one.
#' @noRd
list_in_width <- function(labels, width) {
  text <- encodeString(as.character(utils::head(labels, max(width, 1))))
  fitting <- max(sum(cumsum(nchar(text, "width") + 2) <= width - 3), 1)
  toString(c(utils::head(text, fitting), if (fitting < length(labels)) "..."))
}
