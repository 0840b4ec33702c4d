# What the report's script reads. Nodes and groups are numbered from 0 there.

max_attribute_bytes <- 2e6

#' @param predictor List from `as_predictor()`.
#' @param x A checked `epm_communities`.
#' @param enriched List from `report_enrichment()`, or `NULL`.
#' @param links,max_nodes,threads Integers, as in [epm_report()].
#' @return A list for `to_json()`.
#' @noRd
report_data <- function(predictor, x, enriched, links, max_nodes, threads) {
  network <- x$network
  kept <- report_nodes(x, max_nodes)
  index <- match(seq_len(network$n), kept) - 1L
  view <- report_view(x, index, 8 * max_nodes)
  own <- plain_values(lapply(own_node_columns(network), `[`, kept))
  bytes <- vapply(own, function(values) sum(nchar(as_text(values), "bytes", keepNA = FALSE) + 3), 0)
  fits <- names(own) %in% names(which(cumsum(sort(bytes)) <= max_attribute_bytes))
  likely <- function(n, nodes) report_links(predictor, x, n, nodes, threads)
  nearby <- if (links > 0) likely(links, kept)
  list(
    noun = c(if (are_modules(x)) "Module" else "Community", plural(x)),
    kind = network_kind(network),
    nodes = list(
      name = as.character(node_labels(network))[kept], label = network[["shown_names"]][kept],
      degree = node_degrees(network)[kept], second = network[["type"]][kept]
    ),
    attributes = report_columns(own[fits]), views = list(view),
    links = if (links > 0) {
      c(
        list(from = index[nearby$from], to = index[nearby$to]), nearby[-(1:2)],
        list(outside = as.character(shown_names(network))[nearby$to[is.na(index[nearby$to])]])
      )
    },
    tables = report_tables(x, enriched, if (links > 0) likely(200L, NULL), index),
    omitted = c(
      omitted_sizes(network, length(kept), length(view$edges$from)),
      if (!all(fits)) paste0("Attributes too large to hold: ", list_names(names(own)[!fits]), ".")
    )
  )
}

#' @return The positions of the nodes to hold: the same part of each group, by degree.
#' @noRd
report_nodes <- function(x, most) {
  groups <- nested_groups(x)
  group <- groups[, ncol(groups)]
  sizes <- tabulate(group)
  ranked <- order(group, -node_degrees(x$network))
  part <- (sequence(sizes) - 1) / sizes[group[ranked]]
  sort(utils::head(ranked[order(part, -sizes[group[ranked]])], most))
}

omitted_sizes <- function(network, nodes, edges) {
  if (nodes < network$n || edges < length(network$from)) {
    paste0(
      "It holds ", format_count(nodes), " of the ", count_of(network$n, "node"),
      if (nodes < network$n) ", the best connected of each group,", " and ", format_count(edges),
      " of the ", count_of(length(network$from), "edge"), ". The rest cannot be searched for, and ",
      "are missing from lists of members and neighbours. Sizes and counts of edges are of the ",
      "whole network."
    )
  }
}

#' One map: a tree of groups, who is in which, and the edges
#'
#' @param x A checked `epm_communities`.
#' @param index Integer vector: each node's number on the page, or `NA`.
#' @param max_edges Number.
#' @noRd
report_view <- function(x, index, max_edges) {
  network <- x$network
  nested <- nested_groups(x)
  counts <- pmax(apply(nested, 2, max), x$k * (seq_len(ncol(nested)) == attr(nested, "own")))
  # Group 0 is the whole network.
  offsets <- c(0L, cumsum(counts))
  levels <- lapply(seq_len(ncol(nested)), report_level, x, nested, counts, offsets)
  bind <- function(part) as.list(do.call(rbind, lapply(levels, `[[`, part)))
  cover <- cover_table(x)
  cover <- cover[!is.na(index[cover$position]), ]
  edges <- which(!is.na(index[network$from] + index[network$to]))
  edges <- spread_over(edges[order(-edge_sizes(network)[edges])], min(length(edges), max_edges))
  list(
    groups = bind("groups"), ties = bind("ties"), first = offsets[attr(nested, "own")],
    leaf = offsets[ncol(nested)] + nested[!is.na(index), ncol(nested)],
    main = match(x$membership, seq_len(x$k))[!is.na(index)],
    cover = list(
      node = index[cover$position], community = cover$community, share = round(cover$share, 2),
      probability = round(cover$probability, 2)
    ),
    edges = list(
      from = index[network$from[edges]], to = index[network$to[edges]],
      weight = if (!is.null(network$count)) signif(network$count[edges], 4)
    )
  )
}

#' @param level Integer, a column of `nested`.
#' @param counts,offsets Integer vectors: the groups of each level, and those before it.
#' @return A list of the data frames `groups`, and `ties` between those of one parent.
#' @noRd
report_level <- function(level, x, nested, counts, offsets) {
  group <- nested[, level]
  number <- seq_len(counts[level])
  member <- match(number, group)
  parent <- if (level > 1) offsets[level - 1] + nested[member, level - 1] else 0L
  links <- edges_between(group, x$network)
  inner <- links$from == links$to
  groups <- data.frame(
    title = paste0("Group ", number, " of level ", attr(nested, "depth")[level]), mark = number,
    community = NA_integer_, parent = replace(parent, is.na(parent), 0L),
    size = tabulate(group, counts[level]), edge_balance(links, counts[level]),
    colour = rep_len(community_palette, counts[level]), support = NA_real_, about = ""
  )
  if (level == attr(nested, "own")) groups <- own_groups(groups, x)
  ties <- links[!inner & groups$parent[links$from] == groups$parent[links$to], ]
  ties <- ties[is_strongest(ties, 5), ]
  ties[c("from", "to")] <- ties[c("from", "to")] + offsets[level]
  list(groups = groups, ties = ties)
}

# The level of the result's own communities, of which more is known.
own_groups <- function(groups, x) {
  own <- seq_len(x$k)
  table <- community_table(x)
  groups[own, c("title", "community", "colour", "within", "between", "about")] <- list(
    community_headings(x), own, cover_colours(x), table$within, table$between,
    vapply(first_marks(x, 5, describe_marks), toString, "")
  )
  groups$size[own] <- lengths(listed_members(x))
  groups$support[own] <- round(table[["support"]] %||% NA_real_, 2)
  if (nrow(groups) > x$k) {
    groups[x$k + 1, c("title", "mark", "colour")] <- list("In no module", NA, no_community)
  }
  groups
}

community_headings <- function(x) {
  noun <- if (are_modules(x)) "Module " else "Community "
  paste0(noun, seq_len(x$k), prefixed(": ", community_names(x)), recycle0 = TRUE)
}

#' Likely links, each with the pair of communities that accounts for most of it
#'
#' @param n Integer.
#' @param nodes Integer vector of positions, or `NULL`.
#' @noRd
report_links <- function(predictor, x, n, nodes, threads) {
  found <- ranked_links(predictor, n, nodes, FALSE, threads)
  pairs <- model_pairs(found, x$network, FALSE)
  model <- found$probability
  if (predictor$stacked) model <- predictor$probabilities(pairs$from, pairs$to, threads)$model
  reasons <- community_reasons(predictor$fit, pairs, x, model)
  main <- reasons[largest_of(reasons$link, reasons$share, length(model)), ]
  list(
    from = found$from, to = found$to, probability = signif(found$probability, 3),
    first = main$from_community, second = main$to_community, share = round(main$share, 2)
  )
}

#' @param columns Named list of plain columns.
#' @param opens Named list: for some columns, `list(nodes = )` or `list(communities = )`, which a
#'   click on each cell opens.
#' @noRd
report_columns <- function(columns, opens = list()) {
  lapply(seq_along(columns), function(j) {
    c(list(name = names(columns)[j], values = columns[[j]]), opens[[names(columns)[j]]])
  })
}

#' @param links List from `report_links()`, or `NULL`.
#' @param index Integer vector, as for `report_view()`.
#' @return A list of tables. The script builds that of the nodes from what it already has.
#' @noRd
report_tables <- function(x, enriched, links, index, most = 5000) {
  labels <- as.character(shown_names(x$network))
  table <- function(title, note, rows, nodes = list()) {
    if (NROW(rows) == 0) {
      return(NULL)
    }
    if (nrow(rows) > most) {
      note <- paste(note, "Only the first", format_count(most), "rows are here.")
    }
    rows <- lapply(utils::head(rows, most), function(x) if (is.double(x)) signif(x, 3) else x)
    opens <- c(
      lapply(nodes, function(at) list(nodes = index[utils::head(at, most)])),
      lapply(rows[intersect(c("community", "partner"), names(rows))], function(numbers) {
        list(communities = numbers)
      })
    )
    list(title = title, note = note, columns = report_columns(plain_values(rows), opens))
  }
  brokers <- broker_table(x)
  Filter(Negate(is.null), list(
    table(
      if (are_modules(x)) "Modules" else "Communities",
      paste(
        "Size counts the nodes for which it is the main one, and cover all who belong. Within and",
        "between count edges. Partner is where most of its edges lead."
      ),
      live_rows(community_table(x), x)
    ),
    table(
      "Brokers",
      paste(
        "Nodes with many edges into several groups. Outside is the part of their edges that leave",
        "their own, most of them for the partner. Score is edges times participation, the chance",
        "that two edges lead into different groups."
      ),
      brokers[names(brokers) != "position"], list(node = brokers$position)
    ),
    table(
      "Likely links", "The likeliest pairs that are not edges. Open a node for the reasons.",
      data.frame(from = labels[links$from], to = labels[links$to], probability = links$probability),
      links[c("from", "to")]
    ),
    table(
      "Annotations", "Terms that are more common than by chance, at a false discovery rate of 5%.",
      enriched$table
    )
  ))
}
