# The report's findings, for a reader who does not know the model.

#' @param x A checked `epm_communities`.
#' @param enriched List from `report_enrichment()`, or `NULL`.
#' @return A character vector of paragraphs.
#' @noRd
report_findings <- function(x, enriched) {
  network <- x$network
  size <- paste0(
    "The network has ", describe_size(network), ".",
    if (any(node_degrees(network) == 0)) {
      paste0(" Nodes with no edge: ", format_count(sum(node_degrees(network) == 0)), ".")
    }
  )
  if (!has_groups(x)) {
    return(c(size, if (are_modules(x)) "No small dense groups were found." else no_groups(x)))
  }
  labels <- shown_names(network)
  brokers <- utils::head(broker_table(x)$position, 3)
  several <- sum(node_memberships(x) > 1)
  terms <- enriched$table[!duplicated(enriched$table$community), ]
  c(
    size, describe_groups(x), describe_levels(x),
    if (has_no_groups(x)) "The links are no more grouped than by chance, so these are arbitrary.",
    if (!is_layered(x)) sub("^([0-9])", "Among the communities, \\1", describe_pattern(x)),
    if (several > 0) paste(count_of(several, "node belongs", "nodes belong"), "to more than one."),
    if (length(brokers) > 0) {
      paste0("The nodes that do most to bridge them: ", toString(labels[brokers]), ".")
    },
    if (!is.null(enriched)) {
      examples <- utils::head(sprintf("\"%s\" in number %d", terms$term, terms$community), 3)
      paste0(
        "An annotation is more common than by chance in ", format_count(nrow(terms)), " of them",
        prefixed(", such as ", toString(examples)), "."
      )
    }
  )
}

describe_size <- function(network) {
  nodes <- count_of(network$n, "node")
  edges <- length(network$from)
  size <- switch(network_kind(network),
    undirected = paste(nodes, "and", count_of(edges, "edge")),
    directed = paste(nodes, "and", count_of(edges, "directed edge")),
    "two-mode" = paste0(
      nodes, " of two kinds (", format_count(sum(!network$type)), " and ",
      format_count(sum(network$type)), ") and ", count_of(edges, "edge")
    )
  )
  over <- c(
    if (count_layers(network) > 1) paste("in", count_of(count_layers(network), "layer")),
    if (count_slices(network) > 1) paste("over", count_slices(network), "slices of time"),
    if (isTRUE(network[["signed"]])) "with signs"
  )
  paste(c(size, over), collapse = " ")
}

# Is there more to say than that the network has separate pieces?
has_groups <- function(x) {
  count <- length(live_communities(x))
  if (are_modules(x)) count > 0 else count > 1 && (!has_no_groups(x) || is.na(own_level(x)))
}

no_groups <- function(x) {
  pieces <- length(live_communities(x))
  if (!has_no_groups(x)) {
    return(c("All nodes were put in one community.", describe_levels(x)))
  }
  c(
    paste0(
      "No communities were found",
      if (pieces > 1) paste(" beyond its", format_count(pieces), "separate pieces"),
      ": the links are no more grouped than the nodes' numbers of edges would make them."
    ),
    describe_pattern(x)
  )
}

describe_groups <- function(x) {
  sizes <- lengths(listed_members(x))[live_communities(x)]
  found <- paste0(
    if (are_modules(x)) {
      count_of(length(sizes), "module (a small dense group)", "modules (small dense groups)")
    } else {
      count_of(length(sizes), "community", "communities")
    },
    " of ", paste(format_count(unique(range(sizes))), collapse = " to "), " nodes"
  )
  if (are_modules(x)) {
    return(paste0(
      "It has ", found, ". They hold ", as_percent(mean(node_memberships(x) > 0)), " of the nodes."
    ))
  }
  inside <- mean(x$membership[x$network$from] == x$membership[x$network$to])
  paste0(
    "It divides into ", found, ", and ", as_percent(inside), " of the edges stay inside one.",
    if (inside < 0.5) " So whom they link to marks them as much as links within do."
  )
}

describe_levels <- function(x) {
  counts <- apply(x$levels, 2, function(level) length(unique(level)))
  if (length(counts) > 1 && !are_modules(x)) {
    paste0(
      "Groups lie inside groups, at ", length(counts), " levels of ",
      paste(format_count(counts), collapse = ", then "), "."
    )
  }
}

#' @param predictor List from `as_predictor()`.
#' @param threads Integer.
#' @inheritParams report_findings
#' @noRd
report_trust <- function(predictor, x, enriched, threads) {
  support <- stats::na.omit(x$support[live_communities(x)])
  firmness <- describe_firmness(x)
  runs <- chain_agreement(whole_fit(predictor$fit), threads)
  c(
    if (has_groups(x) && length(support) > 0) {
      paste0(
        "Support says how surely a group exists, from 0 to 1. Of the ",
        format_count(length(support)), ", ", count_of(sum(support >= 0.9), "has", "have"),
        " 0.9 or more, and ", count_of(sum(support < 0.5), "has", "have"), " under 0.5",
        if (any(support < 0.5)) ": do not rely on those", "."
      )
    },
    if (has_groups(x) && length(firmness) > 0) {
      sub("^They", "The groups", paste(firmness, collapse = " "))
    },
    if (is.na(runs$agreement)) {
      "The model was run once, so how much a second run would differ was not checked."
    } else {
      sprintf(
        "A second run would give link probabilities that correlate about %.2f with these%s.",
        floor(100 * runs$agreement) / 100,
        if (runs$disagree || runs$agreement < 0.9) ". That is rough; run it longer" else ""
      )
    },
    paste(
      "Likely links are leads to check, not findings. A probability says how well a link would fit",
      "the network's pattern, and was not tested here against links known from elsewhere."
    ),
    if (count_slices(x$network) > 1) "They are forecasts for the slice after the last.",
    if (isTRUE(enriched$circular)) {
      "Some annotations helped to form the groups, so their p-values are too small."
    }
  )
}
