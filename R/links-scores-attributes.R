# Local scores from the nodes' attributes.

attribute_score_names <- function() {
  c(
    paste0("attribute_cosine_", cpp_profile_score_names()),
    paste0("attribute_cosine_typical_", c("first", "second")),
    paste0("attribute_", c("entries_first", "entries_second", "shared", "attraction", "repulsion"))
  )
}

attribute_scores <- function(network, pairs, columns, threads) {
  pairs <- busier_first(network, pairs, threads)
  plain <- skeleton(network)
  held <- attribute_matrix(network$attributes, network$n)
  profiles <- tf_idf(network$attributes, network$n)
  typical <- as.vector(Matrix::crossprod(profiles, Matrix::rowMeans(profiles)))
  entries <- diff(held@p)
  scores <- cbind(
    native(cpp_profile_scores(plain, profiles, pairs$from, pairs$to, threads)),
    typical[pairs$from], typical[pairs$to], entries[pairs$from], entries[pairs$to],
    walk_sums(held, NULL, held, pairs, threads), shared_evidence(plain, held, pairs, threads)
  )
  `colnames<-`(scores, attribute_score_names())
}

#' @param attributes List, as `attach_attributes()` describes.
#' @param n Number of nodes.
#' @param values Numeric vector, one an entry, or one for all.
#' @return A sparse matrix with a column for each node.
#' @noRd
attribute_matrix <- function(attributes, n, values = 1) {
  methods::new(
    methods::getClass("dgCMatrix", where = asNamespace("Matrix")),
    i = attributes$column - 1L, p = c(0L, cumsum(tabulate(attributes$node, n))),
    x = rep_len(as.double(values), length(attributes$node)), Dim = as.integer(c(attributes$size, n))
  )
}

# Rare attributes weigh more, and each node's column has length 1.
tf_idf <- function(attributes, n) {
  rarity <- log((n + 1) / pmax(tabulate(attributes$column, attributes$size), 1))
  values <- (1 + log(pmax(attributes$count, 1))) * rarity[attributes$column]
  profiles <- attribute_matrix(attributes, n, values)
  leaving(profiles, 1 / sqrt(Matrix::colSums(profiles^2)))
}

#' How the attributes that a pair shares have fared on the other pairs that share them
#'
#' @param plain List from `skeleton()`.
#' @param held Sparse matrix from `attribute_matrix()`.
#' @return A matrix: the sums of the positive log ratios of their edges to the number expected, and
#'   of the negative ones.
#' @noRd
shared_evidence <- function(plain, held, pairs, threads) {
  sharing <- native(cpp_count_shared(held, plain$from, plain$to))
  holders <- Matrix::rowSums(held)
  second <- if (!is.null(plain$type)) as.vector(held %*% plain$type)
  possible <- if (is.null(second)) choose(holders, 2) else second * (holders - second)
  linked <- is_observed_edge(plain, pairs$from, pairs$to)
  evidence <- matrix(0, length(linked), 2)
  for (own in unique(linked)) {
    expected <- possible * (length(plain$from) - own) / count_pairs(plain)
    ratio <- log((pmax(sharing - own, 0) + 1) / (expected + 1))
    some <- lapply(pairs, `[`, linked == own)
    sum_of <- function(weights) walk_sums(arriving(held, weights), NULL, held, some, threads)
    evidence[linked == own, ] <- c(sum_of(pmax(ratio, 0)), sum_of(pmax(-ratio, 0)))
  }
  evidence
}
