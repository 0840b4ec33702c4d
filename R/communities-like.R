# Numbering and naming communities as an earlier result did.

#' What a later result needs of an earlier one
#'
#' @param x A checked `epm_communities`.
#' @return An `epm_numbering`.
#' @noRd
as_numbering <- function(x) {
  network <- x$network
  structure(
    list(
      n = network$n, names = network$names, type = network[["type"]], method = x$method,
      groups = listed_members(x), community_names = community_names(x)
    ),
    class = "epm_numbering"
  )
}

#' The last step of epm_communities()
#'
#' @param found An `epm_communities`.
#' @param fit A checked `epm_fit`.
#' @param like An `epm_communities`, or `NULL`.
#' @param is_default Logical: is it the fit's default cut, of all layers and slices?
#' @noRd
keep_numbers <- function(found, fit, like, is_default) {
  if (!is_default || !is.null(like)) {
    return(number_like(found, like))
  }
  found <- number_like(found, inherited_numbering(fit, found$method))
  if (found$method == "merged") {
    last_found$fit <- fit_fingerprint(fit)
    last_found$numbering <- as_numbering(found)
  }
  found
}

# Finding communities can take as long as an update, which mostly follows a look at them.
last_found <- new.env(parent = emptyenv())

recalled_numbering <- function(fit) {
  if (identical(last_found$fit, fit_fingerprint(fit))) last_found$numbering
}

fit_fingerprint <- function(fit) {
  list(
    lapply(fit$chains, `[[`, "trace"), fit$burnin, fit$control, fit$network$names,
    fit[["numbering"]]
  )
}

#' @param fit A checked `epm_fit`.
#' @param method String.
#' @return The numbering that `update()` left in it for that method, or `NULL`.
#' @noRd
inherited_numbering <- function(fit, method) {
  numbering <- fit[["numbering"]]
  if (is.null(numbering)) {
    return(NULL)
  }
  require_intact(is_valid_numbering(numbering), "numbering")
  if (identical(numbering$method, method)) numbering
}

is_valid_numbering <- function(x) {
  inherits(x, "epm_numbering") && is.list(x) && is_count(x[["n"]], 1) && isTRUE(all(
    is.list(x$groups), are_indices(c(1L, unlist(x$groups)), x$n),
    is.null(x$names) || (is.character(x$names) && length(x$names) == x$n),
    is.character(x$community_names), length(x$community_names) == length(x$groups)
  ))
}

#' Give communities the numbers and names of those that they continue
#'
#' @param found An `epm_communities`.
#' @param earlier An `epm_communities`, an `epm_numbering` or `NULL`.
#' @return An `epm_communities`. A number whose community has gone stays, with no members.
#' @noRd
number_like <- function(found, earlier) {
  if (is.null(earlier)) {
    return(found)
  }
  if (!inherits(earlier, "epm_numbering")) {
    earlier <- as_numbering(check_communities(earlier, "like"))
  }
  position <- match_nodes(earlier, found$network)
  if (all(is.na(position))) {
    abort(
      "`like` shares no node with this fit: it has names such as ", list_names(earlier$names, 2),
      ", and the fit has ", list_names(found$network$names, 2), ". Give a result for these nodes."
    )
  }
  # Nodes that have left still count towards the size of their community.
  position[is.na(position)] <- found$vcount + seq_len(sum(is.na(position)))
  before <- lapply(earlier$groups, function(nodes) position[nodes])
  matches <- match_groups(listed_members(found), before, least = 1 / 3)
  number <- matches$b[match(seq_len(found$k), matches$a)]
  number[is.na(number)] <- length(before) + seq_len(sum(is.na(number)))
  found <- renumber_communities(found, number)
  names <- replace(character(found$k), matches$b, earlier$community_names[matches$b])
  found$community_names <- if (any(nzchar(names))) names
  found
}

#' @param x An `epm_communities`.
#' @param number Integer vector, the new number of each community.
#' @noRd
renumber_communities <- function(x, number) {
  k <- max(number, 0L)
  old <- match(seq_len(k), number)
  # A node in no module has a membership of k + 1.
  renumber <- function(community) replace(community, TRUE, c(number, k + 1L)[community])
  move <- function(values, empty) replace(values[old], is.na(old), empty)
  in_table <- function(table, columns, by) {
    table[columns] <- lapply(table[columns], renumber)
    if (length(by) > 0) table <- table[do.call(order, unname(table[by])), ]
    `rownames<-`(table, NULL)
  }
  level <- own_level(x)
  if (!is.na(level) && !are_modules(x)) x$levels[, level] <- renumber(x$levels[, level])
  x$membership <- renumber(x$membership)
  x[c("k", "sizes")] <- list(k, tabulate(x$membership, k))
  x$cover <- move(x$cover, list(integer()))
  x$crossing <- move(x$crossing, FALSE)
  x$support <- move(x$support, 0)
  x$shares <- in_table(x$shares, "community", c("position", "community"))
  x$edges <- in_table(x$edges, c("from_community", "to_community"), NULL)
  ends <- c("from", "to")
  rates <- in_table(x$interactions, ends, NULL)
  rates[ends] <- community_pairs(x$network, rates$from, rates$to)
  x$interactions <- `rownames<-`(rates[order(rates$from, rates$to), ], NULL)
  if (!is.null(x$hierarchy)) x$hierarchy$community <- renumber(x$hierarchy$community)
  if (!is.null(x[["attributes"]])) x$attributes <- in_table(x$attributes, "community", "community")
  if (!is.null(x$modules)) {
    x$modules <- list2DF(lapply(x$modules, move, 0L))
    x$modules$module <- seq_len(k)
    x$modules$community[is.na(old)] <- 1L
  }
  x
}

#' @param x A checked `epm_communities`.
#' @return The column of its levels that is its membership, or `NA`.
#' @noRd
own_level <- function(x) match(0, colSums(x$levels != x$membership))

# Numbers that `like` left without a community are not listed or drawn.
live_communities <- function(x) which(x$sizes > 0 | lengths(x$cover) > 0)
