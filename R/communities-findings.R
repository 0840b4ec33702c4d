# What a result amounts to, in words.

#' @param x A checked `epm_communities`.
#' @return A character vector of lines: that there are no groups, or the levels; and any pattern.
#' @noRd
describe_findings <- function(x) {
  if (x$method != "merged" || is.null(x$firmness)) {
    return(character())
  }
  counts <- apply(x$levels, 2, function(level) length(unique(level)))
  shown <- own_level(x)
  wrap_lines(c(
    if (has_no_groups(x)) {
      paste0(
        "No groups: the links are no more grouped than the nodes' degrees would make them",
        if (is.na(shown)) ", so this cut is arbitrary" else if (counts > 1) ", within each piece",
        "."
      )
    } else {
      paste0(
        "The links support ", count_of(length(counts), "level"), ", with ",
        paste(format_count(counts), collapse = ", then "), " communities",
        if (is.na(shown)) "; this cut is not one of them",
        if (!is.na(shown) && length(counts) > 1) paste0("; this is `depth = ", shown, "`"), "."
      )
    },
    if (!is_layered(x)) describe_pattern(x)
  ))
}

has_no_groups <- function(x) isTRUE(x$firmness$evidence <= 0)

wrap_lines <- function(text) strwrap(text, min(getOption("width"), 100))

#' Name the pairs of large communities that link across about as much as one of them does inside
#'
#' @return A character vector of at most three sentences.
#' @noRd
describe_pattern <- function(x) {
  if (network_kind(x$network) != "undirected") {
    return(character())
  }
  if (has_no_groups(x)) {
    return(describe_core(x$network))
  }
  rates <- x$interactions
  own <- rates[rates$from == rates$to, ]
  inside <- function(column) replace(numeric(x$k), own$from, own[[column]])
  across <- rates[rates$from != rates$to & rates$edges >= sum(rates$edges) / 20, ]
  across <- across[order(-across$edges), ]
  swap <- inside("rate")[across$from] < inside("rate")[across$to]
  dense <- ifelse(swap, across$to, across$from)
  sparse <- ifelse(swap, across$from, across$to)
  sentences <- ifelse(
    across$lower > inside("upper")[dense],
    paste(across$from, "and", across$to, "are two sides: they link mostly to each other."),
    sprintf("%d is a core, and %d is its periphery.", dense, sparse)
  )
  is_loose <- 2 * across$rate > inside("rate")[sparse] & inside("lower")[dense] > 4 * across$rate
  utils::head(sentences[is_loose | across$lower > inside("upper")[sparse]], 3)
}

#' The core that degrees alone make, if it is clear
#'
#' @param network An `epm_network`.
#' @return A sentence, or none.
#' @noRd
describe_core <- function(network) {
  degree <- tabulate(c(network$from, network$to), network$n)
  ranked <- sort(degree[degree > 0], decreasing = TRUE)
  size <- seq_along(ranked)
  # The step in degree that best divides the nodes in two.
  spread <- (cumsum(ranked) - size * mean(ranked))^2 / pmax(size * (length(ranked) - size), 1)
  is_core <- degree >= ranked[which.max(spread)]
  ends <- tabulate(1 + is_core[network$from] + is_core[network$to], 3)
  sizes <- c(length(ranked) - sum(is_core), sum(is_core))
  density <- ends / pmax(c(choose(sizes[1], 2), prod(sizes), choose(sizes[2], 2)), 1)
  if (sizes[2] > 2 && sizes[1] > 2 && ends[3] >= sum(ends) / 10 && density[3] > 8 * density[1]) {
    sprintf(
      "The degrees make a core of %s, with %s of its pairs linked, and a periphery with %s.",
      count_of(sizes[2], "node"), as_percent(density[3]), as_percent(density[1])
    )
  }
}

#' @param x A checked `epm_communities`.
#' @param with_count Logical: begin with the number of communities?
#' @return A character vector of lines.
#' @noRd
describe_firmness <- function(x, with_count = FALSE) {
  firmness <- x$firmness
  if (is.null(firmness) || has_no_groups(x)) {
    return(if (with_count) "Communities: none, beyond the connected pieces.")
  }
  held <- cover_table(x)$probability
  if (length(held) == 0) {
    return(character())
  }
  sure <- mean(held >= 0.9)
  verdict <- c("doubtful", "partly firm", "firm")[1 + (sure >= 0.4) + (sure >= 0.8)]
  wrap_lines(paste0(
    if (with_count) paste0("Communities: ", format_count(length(live_communities(x))), ". "),
    "They are ", verdict, ": ", as_percent(sure), " of the members are at least 90% sure",
    if (all(firmness$runs > 1, !are_modules(x), !is.na(own_level(x)))) {
      paste0(
        ", and ", firmness$runs, " separate searches agree on ", as_percent(firmness$agreement),
        " of the nodes at the default level"
      )
    },
    "."
  ))
}
