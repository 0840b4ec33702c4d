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
  parts <- report_parts(x, index, 8 * max_nodes)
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
    attributes = report_columns(own[fits]), views = c(list(view), parts$views),
    links = if (links > 0) {
      c(
        list(from = index[nearby$from], to = index[nearby$to]), nearby[-(1:2)],
        list(outside = as.character(shown_names(network))[nearby$to[is.na(index[nearby$to])]])
      )
    },
    tables = report_tables(x, enriched, if (links > 0) likely(200L, NULL), index),
    omitted = c(
      omitted_sizes(network, length(kept), length(view$edges$from)), parts$omitted,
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

shortened <- function(x) if (is.double(x)) ifelse(abs(x) >= 1000, round(x), signif(x, 3)) else x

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
    rows <- lapply(utils::head(rows, most), function(x) if (is.object(x)) x else shortened(x))
    opens <- c(
      lapply(nodes, function(at) list(nodes = index[utils::head(at, most)])),
      lapply(rows[intersect(c("community", "partner"), names(rows))], function(numbers) {
        list(communities = numbers)
      })
    )
    list(title = title, note = note, columns = report_columns(plain_values(rows), opens))
  }
  brokers <- broker_table(x)
  groups <- community_table(x)
  groups$size <- tabulate(x$membership[node_memberships(x) > 0], x$k)
  Filter(Negate(is.null), list(
    table(
      if (are_modules(x)) "Modules" else "Communities",
      paste(
        "Size counts the nodes for which it is the main one, and cover all who belong. Within and",
        "between count edges. Partner is where most of its edges lead."
      ),
      live_rows(groups, x)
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
    ),
    table("Activity", "Each community's size and edges in each layer or slice.", x[["activity"]]),
    table("Events", "Communities that are born, die, merge or split.", x[["events"]]),
    table("Movers", "Each change of a node's community.", x[["movers"]]),
    table("Alliances", "Positive and negative edges between communities.", x[["alliances"]])
  ))
}
