# The evidence that two columns of a table are the ends of its edges.

#' @param table List, from `new_table()`.
#' @return A list of readings, one for each pair of columns that could be the ends.
#' @noRd
edge_readings <- function(table) {
  names <- column_names(table)
  named <- named_ends(names)
  if (setequal(named, 1:2) || length(names) == 2 || table$n == 0) {
    score <- if (is.null(named)) 3 else 30
    return(list(new_reading("edges", table, score, ends = named %||% 1:2, twins = FALSE)))
  }
  twins <- twin_columns(names)
  pairs <- rbind(named, utils::head(twins, 10), t(utils::combn(min(length(names), 8), 2)))
  pairs <- unname(pairs[!duplicated(pair_index(pairs[, 1], pairs[, 2])), , drop = FALSE])
  used <- sort(unique(c(pairs)))
  profiles <- vector("list", length(names))
  profiles[used] <- lapply(table$columns[used], profile_column)
  for (j in used) {
    profiles[[j]]$runs <- j == 1 && numbers_rows(profiles[[1]], profiles[[2]], profiles[[3]])
    profiles[[j]]$doubt <- column_doubt(profiles, names, j)
  }
  places <- place_scores(pairs, profiles, used)
  lapply(seq_len(nrow(pairs)), function(i) {
    ends <- pairs[i, ]
    are_twins <- any(twins[, 1] == ends[1] & twins[, 2] == ends[2])
    naming <- if (identical(ends, named)) names[ends[1]] else if (are_twins) "twins" else "none"
    pair <- compare_columns(profiles[[ends[1]]], profiles[[ends[2]]])
    score <- places[i] + pair_score(profiles[ends], pair, places[i] > 2, naming) +
      2 * all(are_nouns(names[ends], setdiff(node_words, c("id", "name"))))
    new_reading(
      "edges", table, score,
      ends = ends, twins = naming != "none", pattern = pair$pattern,
      shape = pair_shape(profiles[ends], pair, naming)
    )
  })
}

#' Is the first column a counter, a clock, or a key to rows whose nodes follow it?
#'
#' @param first,second,third Lists, from `profile_column()`.
#' @noRd
numbers_rows <- function(first, second, third) {
  shared <- mean(second$values %in% first$values)
  # A tree lists each node but its root, beside its parent, and perhaps a weight.
  tree <- first$numeric && second$numeric && isTRUE(all(
    shared > 0.5, second$top < first$top,
    first$top[1] == 2 | length(third$values) < length(second$values) / 2
  ))
  is_key <- all(first$unique, length(first$top) > 6, length(second$values) > 4, shared == 0) &&
    mean(second$values %in% third$values) > 0.3
  (first$counter && !tree) || first$stamp || is_key
}

#' Two columns of nodes are mostly alike, where an index, a layer or a relation is unlike its nodes
#'
#' @inheritParams pair_score
#' @return `"lopsided"`, `"even"` or `"plain"`.
#' @noRd
pair_shape <- function(profiles, pair, naming) {
  a <- profiles[[1]]
  b <- profiles[[2]]
  sizes <- c(length(a$values), length(b$values))
  alike <- a$numeric == b$numeric & a$whole == b$whole
  few <- min(sizes) <= 4 & min(sizes) < max(sizes) & (!alike | pair$repeats > 0.1)
  indexed <- a$runs & !b$unique & sizes[2] > 1 & pair$overlap < 0.7
  if (naming == "none" && (few || indexed)) {
    "lopsided"
  } else if (all(alike, 3 * min(sizes) >= max(sizes, 12), pair$loops < 0.05, b$doubt < 3)) {
    "even"
  } else {
    "plain"
  }
}

#' How strongly a column's name or contents say that it holds something other than nodes
#'
#' @param profiles List of the columns' profiles, from `profile_column()`.
#' @param names Character vector of all the columns' names.
#' @param j Integer, its position.
#' @noRd
column_doubt <- function(profiles, names, j) {
  profile <- profiles[[j]]
  key <- column_key(names[j])
  # Ids may be as large as times, but then both ends are.
  timed <- profile$unix && !(j <= 2 && profiles[[3 - j]]$unix)
  by_numbers <- c(
    10 * (key %in% weight_names), 6 * grepl(time_pattern, key), 4 * (key %in% measure_words),
    4 * !profile$whole, (if (j == 1) 6 else 3) * timed
  )
  max(
    by_numbers * profile$numeric, 10 * (profile$void > 0.5), 6 * profile$dated,
    (10 - 4 * (key == "id")) * (profile$unique && is_index_name(names, j)),
    6 * (!profile$numeric && are_relations(profile$values)), 3 * grepl(relation_pattern, key)
  )
}

# R and pandas write row names in a first column without a name, and read it back under one.
is_index_name <- function(names, j) {
  if (j > 1 || !nzchar(names[2])) {
    return(FALSE)
  }
  invented <- grepl("^(X|\\.\\.\\.1)$", names[1]) && names[2] != "Y"
  unnamed <- !nzchar(column_key(names[1])) && !names[1] %in% c("", "#")
  invented || (!unnamed && grepl(index_pattern, column_key(names[1])))
}

#' The ends are usually the first two columns, or the first two that could hold nodes
#'
#' @param pairs Integer matrix of two columns.
#' @param profiles List with a profile for each of the columns `used`.
#' @return A score for each pair.
#' @noRd
place_scores <- function(pairs, profiles, used) {
  leads <- function(columns) pairs[, 1] %in% columns[1:2] & pairs[, 2] %in% columns[1:2]
  possible <- vapply(profiles[used], function(x) x$doubt < 3, NA)
  likely <- vapply(profiles[used], function(x) !x$runs && length(x$values) > 1, NA)
  pmax(3 * leads(1:2), 3 * leads(used[possible]), 1.5 * leads(used[possible & likely])) -
    0.02 * (rowSums(pairs) - 3)
}

#' @param a,b Lists, from `profile_column()`.
#' @return A list: `sharing`, the evidence from values that both columns hold; `overlap`, their
#'   share of all values; the shares of rows that are `loops` and `repeats`; whether one column
#'   `relabels` the other; and the `pattern` of the first edges, whatever the nodes are called.
#' @noRd
compare_columns <- function(a, b) {
  both_numeric <- a$numeric && b$numeric
  shared <- if (a$numeric == b$numeric) {
    sum(a$values %in% b$values)
  } else {
    sum(parse_numbers(a$values) %in% stats::na.omit(parse_numbers(b$values)))
  }
  sizes <- c(length(a$values), length(b$values))
  overlap <- shared / max(sum(sizes) - shared, 1)
  # Words and large numbers are rarely shared by chance, but small numbers are.
  sharing <- if (!a$numeric && !b$numeric) {
    4.5 * min(1, max(3 * shared / max(min(sizes), 1), shared / 20))
  } else if (both_numeric && min(a$values, b$values, Inf) > 100) {
    4.5 * sqrt(overlap)
  } else {
    2.2 * sqrt(overlap) + 1.5 * overlap^2 * (shared >= 20)
  }
  ends <- c(a$top, b$top)
  pattern <- matrix(match(ends, ends), ncol = 2)
  pairs <- sum(!duplicated(pattern[, 1] * as.double(length(ends)) + pattern[, 2]))
  one_to_one <- pairs == length(unique(a$top)) & pairs == length(unique(b$top))
  list(
    sharing = sharing, overlap = overlap, loops = mean(pattern[, 1] == pattern[, 2]),
    repeats = 1 - pairs / nrow(pattern), pattern = pattern,
    relabels = all(one_to_one, pairs < nrow(pattern), pairs > 2, shared == 0)
  )
}

#' @param profiles List of the two columns' profiles.
#' @param pair List, from `compare_columns()`.
#' @param leading Logical: are they the first two columns, or the first that could hold nodes?
#' @param naming String: `"none"`, `"twins"`, or the name of the first of two named as ends.
#' @noRd
pair_score <- function(profiles, pair, leading, naming) {
  has <- function(field) vapply(profiles, function(profile) as.double(profile[[field]]), 0)
  sizes <- lengths(lapply(profiles, `[[`, "values"))
  by_name <- switch(column_key(naming),
    none = 0,
    twins = 2,
    from = 40,
    6 + 6 * (pair$sharing > 0)
  )
  # An index or a clock outruns the nodes, where the first column of a ring or a path does not.
  runs <- has("runs")[1] & !(has("counter")[2] & pair$overlap > 0) & sizes[2] > 1
  # A number that no other end shares is more likely a measurement.
  measure <- naming == "none" & !leading & has("numeric")[2] & pair$overlap < 0.05
  category <- pair$repeats > 0.1 & 2 * min(sizes) <= max(sizes)
  # Two categories, such as a group and a kind of tie, make a few pairs over and over.
  crossed <- !leading & pair$sharing == 0 & max(sizes) <= 4 & pair$repeats > 0.1
  constant_word <- sizes[2] == 1 & !has("numeric")[2] & pair$sharing == 0
  star <- leading & min(sizes) == 1 & any(has("unique") > 0) & !constant_word
  against <- c(
    max(has("doubt")), 4 * runs * (1 - pair$overlap), 4 * measure, 1.5 * category,
    3 * crossed, any(sizes == 1), 2 * constant_word, any(has("void") > 0), 8 * pair$loops,
    2 * sqrt(pair$repeats), 3 * pair$relabels, 5 * (naming == "twins" & any(has("dashed") > 0))
  )
  by_name * all(has("dated") == 0) + pair$sharing + 2 * star - sum(against)
}
