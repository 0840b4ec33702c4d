# The key of a table about the nodes: the column, or the row names, that say which node a row is.

#' @param given A data frame or a matrix.
#' @param network An `epm_network`.
#' @param key String, the name of the key's column, or `NULL` to find it.
#' @return A list of the node `names` of the rows, and the `columns` that hold them; or `NULL`.
#' @noRd
row_key <- function(given, network, key = NULL) {
  nodes <- unique(as.character(node_labels(network)))
  if (!is.null(key)) {
    column <- match(check_string(key, "key"), colnames(given))
    if (is.na(column)) {
      columns <- list_names(colnames(given) %||% character(), 10)
      abort_argument("key", paste0("the name of a column of `attributes` (", columns, ")"), key)
    }
    ids <- table_ids(if (is.data.frame(given)) given[[column]] else given[, column])
    return(list(names = as_node_names(ids, nodes), columns = column))
  }
  candidates <- lapply(key_sources(given, !is.null(network$names)), function(source) {
    c(source, list(names = as_node_names(source$ids, nodes)))
  })
  sizes <- c(network$n, if (network_kind(network) == "two-mode") table(network$type))
  choose_key(Filter(function(x) could_be_key(x, nodes, sizes), candidates), nodes)
}

#' Whatever in a table holds ids
#'
#' @param given A data frame or a matrix.
#' @param named Logical: have the nodes names? If not, only a heading makes a column their numbers.
#' @return A list of lists of the `ids`, their `column` and `title`, and their `rank`, from 4 for
#'   row names to 0 for numbers that may only count the rows.
#' @noRd
key_sources <- function(given, named) {
  rows <- if (is.data.frame(given)) attr(given, "row.names") else rownames(given)
  counted <- identical(as.character(rows), as.character(seq_along(rows)))
  titles <- colnames(given) %||% character(ncol(given))
  titled <- is_key_title(titles)
  # A matrix may have millions of columns, and its key is the first or is headed so.
  columns <- which(titled | (named & (is.data.frame(given) | seq_along(titles) == 1)))
  sources <- lapply(if (!isS4(given)) columns, function(j) {
    column <- if (is.data.frame(given)) given[[j]] else given[, j]
    if (!holds_ids(column)) {
      return(NULL)
    }
    ids <- table_ids(column)
    counts <- identical(ids, as.character(seq_along(ids))) & is_placeholder(titles[j])
    rank <- if (counts) 0 else max(1, 2 * !is.numeric(column), 3 * titled[j])
    list(ids = ids, column = j, title = titles[j], rank = rank)
  })
  # A data frame's numbered rows are mostly left over from sorting or filtering.
  by_rows <- named & length(rows) > 0 & (is.character(rows) | !counted)
  rank <- if (is.character(rows) && !counted) 4 else 0
  c(if (by_rows) list(list(ids = table_ids(rows), rank = rank)), Filter(Negate(is.null), sources))
}

# Such as "id", "student_id", "nodeID", "SUID" and "name", or what readers call a file's row names.
is_key_title <- function(titles) {
  plain <- "(?i)(^|[._ ])(s?u+ids?|ids?|key)$|^(node|vertex)?[._ ]?(id|name)s?$|^(node|vertex)$"
  grepl(plain, titles, perl = TRUE) | grepl("[a-z]I[Dd]s?$|^(X|\\.\\.\\.1)$", titles)
}

holds_ids <- function(x) {
  if (!is.null(dim(x)) || !(is.numeric(x) || is.character(x) || is.factor(x))) {
    return(FALSE)
  }
  inherits(x, "integer64") || !is.double(x) ||
    all(unclass(x) %% 1 == 0 & abs(unclass(x)) < 2^53, na.rm = TRUE)
}

table_ids <- function(x) {
  if (inherits(x, c("haven_labelled", "labelled")) && !is.factor(x)) x <- as.vector(unclass(x))
  distinct <- if (inherits(x, "integer64")) x else unique(x)
  ids <- as_labels(distinct, "attributes")
  if (length(distinct) == length(x)) ids else ids[match(x, distinct)]
}

#' Spell ids as the nodes that they stand for, where only case, spaces or leading zeros differ
#'
#' @param ids,nodes Character vectors.
#' @noRd
as_node_names <- function(ids, nodes) {
  open <- which(!ids %in% nodes)
  if (length(open) == 0) {
    return(ids)
  }
  loose <- function(x) sub("^0*([0-9]+)(\\.0+)?$", "\\1", fold_text(x), perl = TRUE)
  keys <- loose(nodes)
  distinct <- unique(ids[open])
  found <- match(loose(distinct), keys, incomparables = c(NA, keys[duplicated(keys)]))
  replace(ids, open, ifelse(is.na(found), distinct, nodes[found])[match(ids[open], distinct)])
}

#' @param candidate List, an element of `key_sources()` with its `names`.
#' @param nodes Character vector.
#' @param sizes Integer vector, the numbers of rows that could be matched by position.
#' @noRd
could_be_key <- function(candidate, nodes, sizes) {
  rows <- length(candidate$names)
  found <- sum(nodes %in% candidate$names)
  possible <- if (rows %in% sizes) rows else min(rows, sizes)
  if (candidate$rank < 2) {
    # Ages or codes drawn at random hit under two thirds of the numbered nodes.
    return(found > 0.8 * possible)
  }
  candidate$rank == 4 || found > possible / 2 || (found > 0 && !anyDuplicated(candidate$names))
}

#' The key is what names most nodes exactly once, as a column of their mentors does not
#'
#' @param candidates List, of those that `could_be_key()`.
#' @inherit row_key return
#' @noRd
choose_key <- function(candidates, nodes) {
  if (length(candidates) == 0) {
    return(NULL)
  }
  once <- vapply(candidates, function(x) sum(tabulate(match(x$names, nodes)) == 1), 0)
  rank <- vapply(candidates, `[[`, 0, "rank")
  # A count of the rows names each node once even where the real key has a fault.
  score <- (rank > 0) * (length(nodes) + 1) + once + rank / 5
  best <- candidates[[which.max(score)]]
  same <- vapply(candidates, function(x) identical(x$names, best$names), NA)
  rivals <- candidates[score == max(score) & !same]
  if (length(rivals) > 0) {
    abort(
      "In `attributes`, both ", describe_key(best), " and ", describe_key(rivals[[1]]),
      " could say which node a row is about. ", key_advice,
      class = "epmnet_error_ambiguous"
    )
  }
  report_key(best, doubtful = best$rank < 2 || any(!same & rank >= min(best$rank, 3)))
  list(names = best$names, columns = unlist(lapply(candidates[same], `[[`, "column")))
}

key_advice <- "Name the key with `epm_network(key = )`, or make it the row names."

describe_key <- function(key) {
  if (is.null(key$column)) "the row names" else paste("the column", describe_value(key$title))
}

report_key <- function(key, doubtful) {
  respelt <- match(TRUE, key$ids != key$names)
  if (doubtful || !is.na(respelt)) {
    inform(
      "`attributes` was joined to the nodes by ", describe_key(key),
      if (!is.na(respelt)) paste(", taking", list_names(key$ids[respelt]), "as "),
      if (!is.na(respelt)) list_names(key$names[respelt]),
      ".", if (doubtful) paste(" Is that wrong?", key_advice)
    )
  }
}

# The columns that could name newcomers: any text, and numbers under a heading that says so.
key_candidates <- function(frame) {
  titled <- is_key_title(names(frame))
  text <- vapply(frame, function(x) is.null(dim(x)) && (is.character(x) || is.factor(x)), NA)
  c(which(titled & vapply(frame, holds_ids, NA)), which(text & !titled))
}
