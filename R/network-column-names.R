# What the names of a table's columns say. Names are compared as `column_key()` writes them.

end_names <- list(
  c("from", "to"), c("source", "target"), c("src", "dst"), c("source", "destination"),
  c("sender", "receiver"), c("sender", "recipient"), c("ego", "alter"), c("origin", "destination"),
  c("tail", "head"), c("startid", "endid")
)
# These suggest the ends, but other columns may as well be called so.
paired_names <- list(
  c("subject", "object"), c("i", "j"), c("u", "v"), c("bait", "prey"), c("regulator", "target"),
  c("tf", "target"), c("parent", "child"), c("citing", "cited"), c("row", "col"),
  c("follower", "followee"), c("winner", "loser"), c("caller", "callee"), c("mentor", "mentee"),
  c("buyer", "seller"), c("lender", "borrower"), c("exporter", "importer"), c("predator", "prey")
)
weight_names <- c(
  "weight", "weights", "count", "counts", "value", "freq", "n", "w", "combinedscore"
)
measure_words <- c(
  "amount", "score", "rating", "duration", "distance", "strength", "total", "frequency", "length",
  "cost", "volume", "probability", "similarity", "correlation", "confidence"
)
# Two of these name two modes, where the other words for nodes may name two roles in one mode.
mode_words <- c(
  "user", "item", "person", "member", "group", "actor", "event", "movie", "author", "paper", "gene",
  "drug", "disease", "plant", "pollinator", "species", "site", "host", "parasite", "customer",
  "product", "document", "term", "word", "student", "course", "company", "director", "club"
)
node_words <- c(
  mode_words, "id", "name", "node", "vertex", "friend", "protein", "target", "predator", "prey",
  "country", "partner"
)
index_pattern <- "^(|unnamed[0-9]+|(edge|link|row|.*interaction)?(id|index|no|number)|idx|row|key)$"
time_pattern <- "^(t|ts|.*time|.*timestamp|start|.*date|year|month|day|week|wave|period)$"
relation_pattern <- paste0(
  "^(predicate|relation(ship)?|rel|interaction|layer|(edge|link|tie|interaction|relation)?",
  "(type|kind))$"
)

column_key <- function(names) tolower(gsub("[^A-Za-z0-9]", "", names, useBytes = TRUE))

# The kind of thing that a column such as "userId" or "Movies" holds.
column_noun <- function(names) sub("(?<=.)s?(id|name)?$", "", column_key(names), perl = TRUE)

are_nouns <- function(names, words) column_noun(names) %in% column_noun(words)

# The names that R and its readers give to columns that had none.
is_placeholder <- function(names) grepl("^([VX]|\\.\\.\\.)?[0-9]*$", names)

#' @param names Character vector of column names, or `NULL`.
#' @return The positions of the two columns that are named as an edge's ends, or `NULL`.
#' @noRd
named_ends <- function(names) {
  keys <- column_key(names)
  stems <- sub("(node)?(id|name)?$", "", keys)
  ends <- Find(Negate(anyNA), c(lapply(end_names, match, keys), lapply(end_names, match, stems)))
  # An arc runs from tail to head, but a knowledge graph's triple from head to tail.
  if (identical(stems[ends[1]], "tail")) sort(ends) else ends
}

#' Find pairs of columns named alike, as "gene1" and "gene2" or "Symbol A" and "Symbol B" are
#'
#' @param names Character vector.
#' @return An integer matrix with a row a pair, named by what the two names share.
#' @noRd
twin_columns <- function(names) {
  words <- gsub("(?<=[a-z])(?=[A-Z])|(?<=[A-Za-z])(?=[0-9])", " ", names, perl = TRUE)
  words <- paste0(" ", tolower(gsub("[^A-Za-z0-9]+", " ", words, useBytes = TRUE)), " ")
  words[is_placeholder(names)] <- ""
  marks <- c(list(c("1", "2", "3", "0"), c("a", "b", "c"), c("x", "y", "z")), end_names[1:3])
  twins <- lapply(marks, function(mark) {
    stems <- lapply(paste0(" ", mark, " "), function(word) {
      ifelse(grepl(word, words, fixed = TRUE), trimws(sub(word, " ", words, fixed = TRUE)), NA)
    })
    second <- match(stems[[1]], stems[[2]], incomparables = c(NA, ""))
    # With a third of its kind, it is a series.
    first <- which(!is.na(second) & !stems[[1]] %in% unlist(stems[-(1:2)]))
    matrix(c(first, second[first]), ncol = 2, dimnames = list(stems[[1]][first], NULL))
  })
  paired <- lapply(paired_names, match, column_key(names))
  do.call(rbind, c(twins, Filter(Negate(anyNA), paired)))
}

is_named_header <- function(fields) !is.null(named_ends(fields))

names_columns <- function(fields) is_named_header(fields) || nrow(twin_columns(fields)) > 0

# Are they like "friend1", "friend2" and "friend3"?
is_series <- function(names) {
  keys <- column_key(names)
  length(keys) > 1 && !any(is_placeholder(names)) &&
    identical(keys, paste0(sub("1$", "", keys[1]), seq_along(keys)))
}

#' @param names Character vector of the names of columns or edge attributes.
#' @param numeric Logical vector: does each hold numbers?
#' @return The position of the one that is named as a weight, or `NA`.
#' @noRd
find_weight <- function(names, numeric) {
  keys <- column_key(names)
  # A column called "value" may well hold text, but one called "weight" is meant as one.
  found <- match(weight_names, replace(keys, !numeric & keys != "weight", NA))
  found[!is.na(found)][1]
}
