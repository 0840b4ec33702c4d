#' Compare two groupings of the same nodes
#'
#' Sets two seeds, two methods, or a result and known labels side by side.
#'
#' Nodes are matched by name, or by position where a side has no names. Nodes that only one side
#' has, and those labelled `NA`, are left out.
#'
#' Groups are paired one to one, the pair with the largest Jaccard index first. A result's groups
#' are its `cover`. Against a side that puts each node in one group they are its main communities,
#' unless they cross or are modules. `like` in [epm_communities()] pairs main communities in the
#' same way, where they share a third of the smaller one.
#'
#' The adjusted mutual information (AMI) is of the nodes that both sides put in a group. It reads a
#' result's main communities, and in a list the smallest group that holds the node.
#'
#' @param a,b Each the result of [epm_communities()], an [epm_fit()] for its default communities,
#'   an igraph `communities` object, a vector with a label for each node, or a list of groups, each
#'   a vector of nodes as in [epm_inputs]. If the other side is a result, a string names a vertex
#'   attribute of its graph.
#' @return A list of class `epm_comparison`:
#' * `ami`: 1 for the same partition, and about 0 for unrelated ones. It is normalised by the mean
#'   of the two entropies.
#' * `matches`: a data frame of the groups `a` and `b`, their `jaccard` index, the `nodes` that they
#'   share, and `size_a` and `size_b`. A group without a partner has `NA` for it, and an index of 0.
#' * `nodes`: the number of nodes behind `ami`.
#' @examples
#' graph <- igraph::make_graph("Zachary")
#' found <- epm_communities(epm_fit(graph, iter = 400, seed = 1))
#' epm_compare(found, igraph::cluster_walktrap(graph))
#' epm_compare(c(1, 1, 2, 2), c("x", "x", "y", "y"))$ami
#' @export
epm_compare <- function(a, b) {
  sides <- lapply(list(a = a, b = b), function(x) {
    if (inherits(x, "epm_fit")) epm_communities(x) else x
  })
  sides <- align_groupings(as_grouping(sides$a, "a", sides$b), as_grouping(sides$b, "b", sides$a))
  a <- sides$a
  b <- sides$b
  placed <- !is.na(a$main) & !is.na(b$main)
  if (!any(placed)) abort("No node is in a group of both `a` and `b`. Check their nodes' names.")
  groups <- function(side, other) if (other$is_partition) side$members else side$cover
  structure(
    list(
      ami = adjusted_mutual_information(a$main[placed], b$main[placed]),
      matches = match_table(groups(a, b), groups(b, a), a$ids, b$ids), nodes = sum(placed)
    ),
    class = "epm_comparison"
  )
}

#' @export
print.epm_comparison <- function(x, n = 10, ...) {
  n <- check_whole(n, "n")
  matches <- x$matches
  groups <- colSums(!is.na(matches[c("a", "b")]))
  writeLines(c(
    sprintf("Adjusted mutual information %.2f, on %s", x$ami, count_of(x$nodes, "node")),
    paste0(
      count_of(groups[1], "group"), " in a and ", format_count(groups[2]), " in b; ",
      count_of(sum(matches$jaccard >= 0.5), "pair"), " with a Jaccard index of 0.5 or more"
    )
  ))
  print(utils::head(matches, n), digits = 2, row.names = FALSE)
  writeLines(more_rows(nrow(matches) - n))
  invisible(x)
}

#' One side of a comparison
#'
#' @param x,other Any objects: this side and the other.
#' @param arg String.
#' @return A list of the groups' `ids`, `is_partition`, and either the nodes `listed` in each, or
#'   the `nodes` as `match_nodes()` takes them, with their `main` groups, `members` and `cover`.
#' @noRd
as_grouping <- function(x, arg, other) {
  if (inherits(x, "epm_communities")) {
    x <- check_communities(x, arg)
    return(list(
      ids = seq_len(x$k), is_partition = FALSE, nodes = x$network,
      main = match(x$membership, seq_len(x$k)), members = listed_members(x), cover = x$cover
    ))
  }
  if (inherits(x, "communities")) x <- unclass(igraph::membership(x))
  if (is_string(x) && inherits(other, "epm_communities")) {
    x <- unname(flat_column(own_node_column(other$network, x, arg)))
  }
  if (is_plain_list(x)) {
    return(list(ids = names(x) %||% seq_along(x), is_partition = FALSE, listed = unname(c(x))))
  }
  label_grouping(x, arg)
}

is_plain_list <- function(x) is.list(x) && length(x) > 0 && !inherits(x, c("data.frame", "igraph"))

label_grouping <- function(x, arg) {
  if (!is.atomic(x) || length(x) < 2 || length(dim(x)) > 1) {
    abort_argument(arg, "communities, a vector with a label for each node, or a list of groups", x)
  }
  labels <- as.vector(x)
  ids <- sort(unique(labels), method = "radix")
  main <- match(labels, ids)
  members <- unname(split(seq_along(x), factor(main, seq_along(ids))))
  list(
    ids = ids, is_partition = TRUE, nodes = list(n = length(x), names = names(x)), main = main,
    members = members, cover = members
  )
}

#' @param a,b Lists from `as_grouping()`.
#' @return Both, on the nodes that both know.
#' @noRd
align_groupings <- function(a, b) {
  nodes <- a$nodes %||% b$nodes %||% listed_nodes(c(a$listed, b$listed))
  if (is.null(a$nodes)) a <- locate_listed(a, nodes, "a")
  if (is.null(b$nodes)) b <- locate_listed(b, nodes, "b")
  by_position <- is.null(a$nodes$names) || is.null(b$nodes$names)
  if (by_position && a$nodes$n != b$nodes$n && (a$is_partition || b$is_partition)) {
    abort(
      "`a` has ", count_of(a$nodes$n, "node"), " and `b` has ", format_count(b$nodes$n),
      ", with no names to match them by. Name the nodes on both sides."
    )
  }
  in_b <- match_nodes(a$nodes, b$nodes)
  unknown <- (a$is_partition & is.na(a$main)) | (b$is_partition & is.na(b$main[in_b]))
  common <- which(!is.na(in_b) & !unknown)
  restrict <- function(side, kept) {
    position <- match(seq_len(side$nodes$n), kept)
    side$main <- side$main[kept]
    side[c("members", "cover")] <- lapply(side[c("members", "cover")], lapply, function(group) {
      position[group][!is.na(position[group])]
    })
    side
  }
  list(a = restrict(a, common), b = restrict(b, in_b[common]))
}

# Between two lists, every value is an id.
listed_nodes <- function(groups) {
  ids <- unique(unlist(lapply(groups, function(group) as_labels(plain_nodes(group), "a"))))
  list(n = length(ids), names = ids, by_id = TRUE)
}

locate_listed <- function(side, nodes, arg) {
  groups <- locate_groups(side$listed, nodes, arg)
  by_size <- order(lengths(groups))
  holder <- rep(by_size, lengths(groups)[by_size])
  main <- holder[match(seq_len(nodes$n), unlist(groups[by_size]))]
  c(side, list(nodes = nodes, main = main, members = groups, cover = groups))
}

plain_nodes <- function(x) {
  if (inherits(x, "igraph.vs")) igraph::as_ids(x) else if (is.factor(x)) as.character(x) else x
}

#' The positions of listed nodes, leaving out those that the network lacks
#'
#' @param groups List of vectors of nodes.
#' @param network An `epm_network`, or a list of `n` and `names`.
#' @param arg String.
#' @return A list of integer vectors. A name that both modes have stands for both nodes.
#' @noRd
locate_groups <- function(groups, network, arg) {
  groups <- lapply(groups, plain_nodes)
  for (group in groups[lengths(groups) > 0]) check_ids(group, arg)
  ids <- unlist(groups, use.names = FALSE) %||% character()
  group <- rep(seq_along(groups), lengths(groups))
  if (is.numeric(ids) && !isTRUE(network$by_id)) {
    check_unambiguous(network, as.double(ids), arg)
    position <- match(ids, seq_len(network$n))
  } else {
    ids <- as_labels(ids, arg)
    labels <- as.character(node_labels(network))
    position <- c(match(ids, labels), network$n + 1L - match(ids, rev(labels)))
    group <- c(group, group)
  }
  kept <- !is.na(position) & !duplicated(group * as.double(network$n) + position)
  unname(split(as.integer(position[kept]), factor(group[kept], seq_along(groups))))
}

#' @param a,b Lists of integer vectors.
#' @param ids_a,ids_b Vectors, what the user calls each group.
#' @noRd
match_table <- function(a, b, ids_a, ids_b) {
  pairs <- match_groups(a, b)
  first <- which(lengths(a) > 0)
  left <- setdiff(which(lengths(b) > 0), pairs$b)
  row <- c(match(first, pairs$a), rep(NA, length(left)))
  second <- c(pairs$b[match(first, pairs$a)], left)
  first <- first[seq_along(row)]
  or_zero <- function(values) replace(values, is.na(values), 0L)
  data.frame(
    a = ids_a[first], b = ids_b[second], jaccard = or_zero(pairs$jaccard[row]),
    nodes = or_zero(pairs$nodes[row]), size_a = lengths(a)[first], size_b = lengths(b)[second]
  )
}

#' @param a,b Integer vectors of one length, the groups of the same nodes.
#' @return A number, at most 1.
#' @noRd
adjusted_mutual_information <- function(a, b) {
  n <- as.double(length(a))
  cells <- Matrix::mat2triplet(Matrix::sparseMatrix(a, b, x = rep(1, n)))
  rows <- as.double(tabulate(a))
  columns <- as.double(tabulate(b))
  if (!anyDuplicated(cells$i) && !anyDuplicated(cells$j)) {
    return(1)
  }
  information <- function(count, row, column) count / n * log(n * count / (row * column))
  entropy <- function(sizes) sum(information(sizes, sizes, sizes), na.rm = TRUE)
  # Groups of one size have one expectation, and counts far in a tail add nothing.
  first <- rle(sort(rows[rows > 0]))
  second <- rle(sort(columns[columns > 0]))
  expected <- sum(first$lengths * vapply(first$values, function(row) {
    mean <- row * second$values / n
    low <- pmax(1, row + second$values - n, floor(mean - 8 * sqrt(mean) - 20))
    high <- pmin(row, second$values, ceiling(mean + 8 * sqrt(mean) + 20))
    count <- sequence(high - low + 1, low)
    of <- rep(seq_along(low), high - low + 1)
    column <- second$values[of]
    chance <- stats::dhyper(count, row, n - row, column)
    sum(second$lengths[of] * chance * information(count, row, column))
  }, 0))
  observed <- sum(information(cells$x, rows[cells$i], columns[cells$j]))
  (observed - expected) / ((entropy(rows) + entropy(columns)) / 2 - expected)
}
