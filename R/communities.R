#' Communities of a fitted network
#'
#' Who belongs where, overlaps included, at every level that the network supports, how sure that is,
#' and how the communities interact.
#'
#' One model says how groups raise the chance of a link above what the nodes' degrees explain. Its
#' evidence is summed over the ways of placing the nodes, so weak groups are found, and a network
#' without groups is one community for each connected piece. Up to 16 searches are averaged, of
#' which half begin at the fit's draws. They take the fit's seed, and leave R's generator alone.
#'
#' The default is the level with the highest modularity, among those that keep three fifths of the
#' evidence. `depth` picks another, and `k` any number of communities.
#'
#' A node also joins any other community that its links call for. Where groups cut across the rest,
#' as clubs cut across classes, they are added and marked in `crossing`. They may be no node's main
#' community, and there is then one level.
#'
#' A node with no edge gives no evidence: its `membership` is the largest community, its share and
#' probability there are 0, and it is not in the `cover`. Attributes change that; see below.
#'
#' @section Direction, two modes and weights:
#' In a **directed** network, two arcs that go both ways count as one link. Groups that differ in
#' whom they send to are communities too, even if they do not link within themselves.
#' `interactions` go `from` the senders' community `to` the receivers'.
#'
#' With **two modes**, a community holds nodes of both. `membership` has the first mode's and the
#' second's in the order of the nodes, and every table of nodes has a `mode`, since a name may be in
#' both. `interactions` go `from` a community's first mode `to` another's second.
#'
#' **Weights** count by their rank, and only as far as they differ between groups. So a complete
#' graph can have communities, and one huge weight changes nothing. For positive weights, the
#' `edges` of `interactions` are in edges of average weight, and `weight` is in your unit.
#'
#' @section Attributes:
#' The attributes that follow the edges help to form the communities. They can join separate pieces
#' of the network, and they place a node that has no edge: its `share` and `probability` are then
#' those of each community given its attributes. `attributes` lists up to ten that mark each
#' community or module, the most telling first. That a flag is absent is listed only where fewer
#' than three other attributes are.
#'
#' * `community`, `attribute`, and the number of its `nodes` that hold it.
#' * `inside`, `outside`: the share that holds it, of the cover and of the other nodes, leaving out
#'   those for which it is unknown.
#' * `lift`: `inside` over its share of all nodes.
#' * `evidence`: the log-likelihood ratio of two shares against one. An attribute is listed if that
#'   passes 2 plus the log of the number of attributes. It ranks them, and is no test, since the
#'   attributes helped to form the communities.
#'
#' @section Modules:
#' `method = "modules"` gives the small dense groups, such as protein complexes and working teams.
#' They may overlap or lie inside each other, and a node can be in none. `modules` describes them:
#'
#' * `module`, `size`, `edges`: its number, and its nodes and the edges among them.
#' * `density`: the part of its observed pairs that are linked.
#' * `community`: the default community that holds most of it.
#' * `support`: as above.
#'
#' `broad` has each node's main community by default. Read the members from `cover`: `membership` is
#' the module with most of a node's edges, and `k + 1` for all nodes that are in none. Shares sum to
#' less than 1 where a node has edges outside its modules, and such `edges` have `NA`.
#'
#' @section The raw components:
#' `method = "strength"` and `"units"` follow Zhou (2015). They read one draw, the last of the chain
#' with the highest mean log-likelihood, and merge nothing. The `cover` puts a node in every
#' component where it has a latent unit. Among those, `membership` is the one with the largest
#' \eqn{\phi_{ik} \omega_{ik}} (`"strength"`) or the most units (`"units"`). Shares are shares of
#' units, and have no `probability`. Components that are no node's first come last, with size 0.
#'
#' @param fit An `epm_fit`.
#' @param k Whole number from 1 to the number of nodes: cut the hierarchy into exactly this many
#'   communities. `NULL` chooses the number from the data. Cuts are nested. Where `k` divides a
#'   community of the finest level, each part is as likely as another for its members.
#' @param method String: `"merged"`, `"modules"`, or the raw components by `"strength"` or by
#'   `"units"`.
#' @param threads Whole number, or `NULL` for `options(epmnet.threads)`, else 2. It does not change
#'   the result.
#' @param depth Whole number: the column of `levels` to report, or `NULL` for the default.
#' @param like An earlier result of this function, or `NULL`. Communities take its numbers and
#'   names; see [epm_compare()].
#' @param layer,time One layer's name, or one time, for the communities there; see [epm_changes].
#' @param progress Logical: show the time taken once the search has run for a while?
#' @return A list of class `epm_communities`. Communities are numbered from the largest.
#'
#' * `membership`: a named integer vector, each node's main community. [igraph::membership()] reads
#'   it too.
#' * `k`, `sizes`: the number of communities, and of nodes in each by `membership`.
#' * `cover`: for each community, the positions of its members and of the other nodes that belong
#'   to it with a probability over one half.
#' * `levels`: an integer matrix with a row for each node and a column for each level, the coarsest
#'   first. Each level nests in the one before. Without groups, it is one column of the pieces.
#' * `support`: for each community or module, how surely it exists, from 0 to 1. It is the expected
#'   Jaccard index with its match in a search.
#' * `shares`: a data frame of `node`, `position`, `community`, the `share` of the node's edges that
#'   it has through that community, and the `probability` that it belongs, with the doubt about
#'   the community itself counted in. Rows where both are below 0.01 are left out.
#' * `edges`: a data frame of `from`, `to`, the likeliest communities at the two ends
#'   (`from_community`, `to_community`), and their posterior `probability`.
#' * `interactions`: a data frame of the pairs of communities (`from` <= `to` if undirected) that
#'   hold half an edge or more:
#'   their posterior mean `edges` (for counts, the sum of the counts), and the `rate` per
#'   pair of nodes in the two covers, with the `lower` and `upper` ends of its 90% credible
#'   interval.
#' * `hierarchy`: an [stats::hclust] tree of the nodes, or `NULL` for modules and raw components.
#'   It is the tree that `k` cuts. The finest level is at height 1, the next at 2, and so on.
#' * `crossing`: for each community, whether it cuts across others.
#' * `attributes`: the attributes that mark each community, or `NULL` if the fit has none.
#' * `firmness`: a list of the `evidence`, the log odds of the finest level against no groups; the
#'   number of searches, `runs`; and their `agreement`, the share of nodes that two place alike.
#' * `draws`: how many of the fit's draws were read.
#' @references Zhou, M. (2015). Infinite edge partition models for overlapping community detection
#'   and link prediction. *AISTATS*. \doi{10.48550/arXiv.1501.06218}
#' @seealso [epm_communities_tables] for tables and igraph objects, [summary.epm_communities()].
#' @examples
#' fit <- epm_fit(igraph::make_graph("Zachary"), iter = 400, seed = 1)
#' found <- epm_communities(fit)
#' found
#' found$membership
#' subset(found$shares, node == 3)
#'
#' epm_communities(fit, k = 4)
#' epm_communities(fit, method = "modules")$modules
#' epm_communities(fit, method = "units")
#' @export
epm_communities <- function(fit, k = NULL, method = c("merged", "strength", "units", "modules"),
                            threads = NULL, depth = NULL, like = NULL, layer = NULL, time = NULL,
                            progress = interactive()) {
  fit <- check_fit(fit)
  k <- check_whole(k, "k", max = fit$network$n, null = TRUE)
  depth <- check_whole(depth, "depth", null = TRUE)
  method <- check_choice(method, "method", c("merged", "strength", "units", "modules"))
  threads <- resolve_threads(threads)
  check_cut(k, depth, method)
  check_query_memory(fit, "communities")
  report <- progress_reporter("Finding communities", NA, check_flag(progress, "progress"))
  found <- switch(method,
    merged = merged_communities(fit, k, threads, depth, report),
    modules = find_modules(fit, threads, report),
    raw_components(fit, method)
  )
  found <- keep_numbers(found, fit, like, is_default = is.null(c(k, depth)))
  with_views(found, fit, layer, time, threads)
}

#' @param k,depth Integers, or `NULL`.
#' @param method String.
#' @noRd
check_cut <- function(k, depth, method) {
  given <- Filter(Negate(is.null), list(k = k, depth = depth))
  if (method != "merged" && length(given) > 0) {
    expected <- paste0("NULL for `method` = \"", method, "\", which merges nothing")
    abort_argument(names(given)[1], expected, given[[1]])
  }
  if (length(given) == 2) abort_argument("depth", "NULL when `k` is given", depth)
}

#' @param fit A checked `epm_fit`.
#' @param k,depth Integers, or `NULL`.
#' @param threads Integer.
#' @param report Function from `progress_reporter()`, or `NULL`.
#' @return An `epm_communities`.
#' @noRd
merged_communities <- function(fit, k, threads, depth = NULL, report = NULL) {
  network <- fit$network
  evidence <- community_evidence(fit)
  answer <- search_groups(evidence, k %||% 0L, depth %||% 0L, FALSE, threads, report)
  found <- number_by_size(answer$communities)
  levels <- if (found$crossed) list(found$membership) else answer$levels
  if (!is.null(depth) && depth > length(levels)) {
    abort_argument("depth", paste("at most", length(levels), "as there are no more levels"), depth)
  }
  members <- found$members
  found$crossing <- found$crossed & are_mostly_shared(members, length(found$support))
  found$levels <- level_matrix(levels, found$membership, network)
  found$firmness <- answer$firmness
  found <- c(found, describe_members(found, network))
  tree <- as_hclust(answer$tree, found$membership, network)
  new_communities(found, found$covered, tree, fit, "merged", length(evidence$draws))
}

#' Number groups from the largest, which takes the nodes that have no edge
#'
#' @param found List: the `communities` or `modules` from `cpp_communities()`.
#' @noRd
number_by_size <- function(found) {
  k <- length(found$support)
  members <- found$members
  own <- members$community == found$membership[members$position]
  unlinked <- members$position[which(own & !members$listed)]
  count <- function(rows) tabulate(members$community[which(rows)], k)
  ranked <- order(-count(own & members$listed), -count(members$listed), -found$support)
  # Only a `k` near the number of nodes makes a community of such nodes alone.
  if (length(unique(found$membership[unlinked])) > 1 || !found$crossed) {
    ranked <- ranked[order(-tabulate(found$membership, k)[ranked])]
  } else {
    found$membership[unlinked] <- members$community[members$position %in% unlinked] <- ranked[1]
  }
  members$listed <- members$listed | (own %in% TRUE & count(members$listed)[members$community] == 0)
  number <- order(ranked)
  members$community <- number[members$community]
  found[c("members", "membership")] <- list(members, number[found$membership])
  found[c("support", "rates")] <- list(found$support[ranked], found$rates[ranked])
  found
}

#' @param members List of each `position` and `community`, and whether it is `listed`.
#' @param k Number of communities.
#' @return A logical vector: are most of a community's members in another too?
#' @noRd
are_mostly_shared <- function(members, k) {
  position <- members$position[members$listed]
  community <- members$community[members$listed]
  2 * tabulate(community[tabulate(position)[position] > 1], k) > tabulate(community, k)
}

#' @param levels List of integer vectors, the coarsest first.
#' @param membership Integer vector. A level that has the same groups takes its numbers.
#' @return An integer matrix.
#' @noRd
level_matrix <- function(levels, membership, network) {
  by_size <- function(level) {
    is_same <- identical(match(level, level), match(membership, membership))
    if (is_same) membership else order(order(-tabulate(level)))[level]
  }
  matrix(
    unlist(lapply(levels, by_size)), network$n,
    dimnames = list(node_labels(network), NULL)
  )
}

#' @param tree List from `cpp_communities()`.
#' @param membership Integer vector.
#' @param network An `epm_network`.
#' @return An `hclust`.
#' @noRd
as_hclust <- function(tree, membership, network) {
  structure(
    list(
      merge = cbind(tree$left, tree$right), height = tree$height, order = tree$order,
      labels = as.character(node_labels(network)), method = "nested groups",
      size = rep(1L, network$n), community = membership, leaf = seq_len(network$n)
    ),
    class = "hclust"
  )
}
