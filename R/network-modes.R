# Direction and modes: what was asked for, against what the input has.

#' @param directed,bipartite Any objects, the user's flags.
#' @return A kind, as from `network_kind()`.
#' @noRd
requested_kind <- function(directed, bipartite) {
  directed <- check_flag(directed, "directed")
  bipartite <- check_flag(bipartite, "bipartite")
  if (directed && bipartite) {
    abort(
      "`directed` and `bipartite` are both TRUE, but a two-mode network has no direction: ",
      "each edge joins the first mode to the second. Give one of them."
    )
  }
  if (directed) "directed" else if (bipartite) "two-mode" else "undirected"
}

#' Give a listing the kind that was asked for, and the `note` that says what that changed
#'
#' @param listing List, from `new_listing()`.
#' @param kind,arg Strings.
#' @return The listing, with its `kind`.
#' @noRd
conform_listing <- function(listing, kind, arg) {
  if (isTRUE(listing$incidence)) {
    if (kind == "directed") {
      abort(
        "`", arg, "` has different nodes in its rows and its columns, so it has two modes and no ",
        "direction. Leave out `directed = TRUE`, or give a square matrix."
      )
    }
    kind <- "two-mode"
  }
  if (kind == "two-mode" && is.null(listing$type)) {
    abort(
      "`bipartite` is TRUE, but `", arg, "` does not say which mode each node is of. Give a graph ",
      "the logical vertex attribute `type`, for example from igraph::bipartite_mapping() or ",
      "epm_read(bipartite = TRUE)."
    )
  }
  if (kind == "directed" && isFALSE(listing$directed)) {
    listing <- both_ways(listing)
    listing$note <- paste0("is undirected, so each edge became two arcs.", listing$hint)
  } else if (kind != "directed" && isTRUE(listing$directed)) {
    listing$note <- paste0(
      "is directed, and was made undirected: an edge either way joins a pair.",
      if (kind == "undirected") " To keep the direction, give `directed = TRUE`."
    )
  }
  listing$kind <- kind
  if (kind == "directed") listing else keep_one_sided_ties(listing)
}

# Without direction, a pair with a tie one way is an edge, whatever is unknown of the other way.
keep_one_sided_ties <- function(listing) {
  if (length(listing$missing_from) == 0 || isFALSE(listing$directed)) {
    return(listing)
  }
  arc <- function(from, to) pair_index(from, to) * sign(to - from)
  tied <- listing$from != listing$to & !(listing$weight %||% 1) %in% 0
  unknown <- arc(listing$missing_from, listing$missing_to)
  seen <- setdiff(arc(listing$from[tied], listing$to[tied]), unknown)
  open <- !arc(listing$missing_to, listing$missing_from) %in% seen
  listing$missing_from <- listing$missing_from[open]
  listing$missing_to <- listing$missing_to[open]
  listing
}

both_ways <- function(listing) {
  back <- which(listing$from != listing$to)
  listing[c("from", "to", "weight", "missing_from", "missing_to")] <- list(
    c(listing$from, listing$to[back]), c(listing$to, listing$from[back]),
    c(listing$weight, listing$weight[back]),
    c(listing$missing_from, listing$missing_to), c(listing$missing_to, listing$missing_from)
  )
  listing
}

#' The modes that a graph's vertex attributes give, under igraph's name or NetworkX's
#'
#' @param attributes Named list.
#' @return A logical vector, `TRUE` for the second mode, or `NULL`.
#' @noRd
modes_in_attributes <- function(attributes) {
  for (values in attributes[intersect(c("type", "bipartite"), names(attributes))]) {
    if (is.atomic(values) && !anyNA(values) && length(unique(values)) == 2) {
      return(as.vector(values != sort(unique(values), method = "radix")[1]))
    }
  }
  NULL
}

#' @param network An `epm_network`.
#' @param from,to Integer vectors of positions, the ends of edges that are not loops.
#' @param arg String.
#' @noRd
check_across_modes <- function(network, from, to, arg) {
  within <- if (network_kind(network) == "two-mode") which(!is_possible_pair(network, from, to))
  if (length(within) > 0) {
    first <- within[1]
    abort(
      "In `", arg, "`, ", describe_edge(network, from[first], to[first]), " is within the ",
      mode_name(network$type[from[first]]), " mode. Remove it, correct the nodes' `type`, ",
      "or leave out `bipartite = TRUE`."
    )
  }
}

mode_name <- function(type) if (type) "second" else "first"

report_unused_modes <- function(type, network, arg) {
  if (network_kind(network) == "undirected" && !is.null(type)) {
    if (all(type[network$from] != type[network$to])) {
      inform(
        "`", arg, "` has two modes, with no edge within either, but was taken as one. ",
        "To leave out the pairs within a mode, give `bipartite = TRUE`."
      )
    }
  }
}

#' Find nodes by name, where a name may be in both modes
#'
#' @param labels,names Character vectors: the names sought, and those of the nodes.
#' @param type Logical vector of the nodes' modes, or `NULL`.
#' @param second Logical, one or one a label: is a name that both modes have of the second?
#' @return An integer vector of positions, or `NA`.
#' @noRd
match_names <- function(labels, names, type, second) {
  if (is.null(type) || is.null(names)) {
    return(match(labels, names))
  }
  first <- match(labels, replace(names, type, NA), incomparables = NA)
  other <- match(labels, replace(names, !type, NA), incomparables = NA)
  ifelse(is.na(first) | (second & !is.na(other)), other, first)
}
