#' A methods paragraph for a paper
#'
#' Describes the network, the model, this fit's settings and how its communities were read, and
#' lists what to cite. [epm_report()] shows the same text.
#'
#' @param fit An [epm_fit()] or an [epm_stack()].
#' @param communities The [epm_communities()] of the fit that the paper reports, or `NULL` for the
#'   default ones.
#' @return A character vector: the paragraph, then each reference.
#' @examples
#' fit <- epm_fit(igraph::make_graph("Zachary"), iter = 400, seed = 1)
#' writeLines(strwrap(epm_methods(fit)))
#' @export
epm_methods <- function(fit, communities = NULL) {
  predictor <- as_predictor(fit)
  methods_text(predictor, reported_communities(predictor, communities))
}

#' @param predictor List from `as_predictor()`.
#' @param x A checked `epm_communities`.
#' @param enriched Logical: were annotations tested?
#' @noRd
methods_text <- function(predictor, x, enriched = FALSE) {
  fit <- whole_fit(predictor$fit)
  version <- as.character(utils::packageVersion("epmnet"))
  paragraph <- c(
    describe_model(fit, version), describe_sampling(fit), describe_grouping(x),
    if (predictor$stacked) {
      "Link probabilities combine the model's with local scores of the network, by stacking."
    } else {
      "Link probabilities are posterior means."
    },
    if (enriched) {
      paste(
        "Annotations were tested by one-sided hypergeometric tests against all nodes,",
        "with the false discovery rate controlled over all tests (Benjamini and Hochberg 1995)."
      )
    }
  )
  c(
    paste(paragraph, collapse = " "),
    if (enriched) {
      paste(
        "Benjamini, Y. and Hochberg, Y. (1995). Controlling the false discovery rate: a practical",
        "and powerful approach to multiple testing. Journal of the Royal Statistical Society B,",
        "57, 289-300."
      )
    },
    paste0(
      "The epmnet authors. epmnet: Overlapping Communities and Missing Links with Edge Partition ",
      "Models. R package version ", version, "."
    ),
    if (fit$model == "agm") {
      paste(
        "Yang, J. and Leskovec, J. (2012). Community-affiliation graph model for overlapping",
        "network community detection. IEEE International Conference on Data Mining, 1170-1175."
      )
    },
    paste(
      "Zhou, M. (2015). Infinite edge partition models for overlapping community detection and",
      "link prediction. Proceedings of AISTATS, PMLR 38, 1135-1143. doi:10.48550/arXiv.1501.06218"
    )
  )
}

describe_model <- function(fit, version) {
  network <- fit$network
  model <- switch(fit$model,
    hgp = "the hierarchical gamma process edge partition model (Zhou 2015)",
    gp = "the gamma process edge partition model (Zhou 2015)",
    agm = "the affiliation graph model (Yang and Leskovec 2012), in the form of Zhou (2015),"
  )
  edges <- c(binary = "present or absent", count = "counts", positive = "positive weights")
  fitted <- network[["attributes"]]$encoding
  fitted <- fitted$name[fitted$width > 0]
  is_extended <- network_kind(network) != "undirected" || fit$family == "positive" ||
    length(fitted) > 0 || has_ties(network)
  c(
    paste0(
      "We fitted ", model, " to a network of ", describe_size(network), ", with ",
      if (is_extended) "its extension in ", "the R package epmnet ", version, "."
    ),
    paste0(
      "Edges were modelled as ", edges[[fit$family]],
      if (length(network$missing_from) > 0) {
        paste(", with", count_of(length(network$missing_from), "pair"), "treated as unobserved")
      },
      if (length(fitted) > 0) paste(", together with the node attributes", list_names(fitted)),
      "."
    ),
    describe_prior(fit$prior)
  )
}

describe_prior <- function(prior) {
  differing <- function(preset) {
    known <- unclass(epm_prior(preset))
    Filter(function(name) !identical(prior[[name]], known[[name]]), setdiff(names(known), "preset"))
  }
  presets <- c("the package's defaults" = "default", "those of Zhou (2015)" = "paper")
  changed <- lapply(presets, differing)
  nearest <- which.min(lengths(changed))
  names <- changed[[nearest]]
  values <- vapply(names, function(name) toString(prior[[name]] %||% "inferred"), "")
  paste0(
    "The priors were ", names(changed)[nearest],
    if (length(names) > 0) paste0(", except for ", toString(paste(names, "=", values))), "."
  )
}

describe_sampling <- function(fit) {
  control <- fit$control
  c(
    paste0(
      "We ran ", count_of(length(fit$chains), "Markov chain"), " of ", count_of(fit$iter, "sweep"),
      " (seed ", fit$seed, ")",
      if (!is.null(fit[["numbering"]])) " from a fit of an earlier state of the network",
      ", discarded the first ", format_count(fit$burnin), ", and kept ",
      count_of(length(fit_draws(fit)), "draw"), " in all."
    ),
    if (!is.null(fit$k_max)) paste0("There were at most ", count_of(fit$k_max, "component"), "."),
    if (control$tol > 0) {
      paste0("The sampler left out negligible terms, with a tolerance of ", control$tol, ".")
    },
    if (control$node_step == "batched") "Nodes were updated in batches, which is an approximation."
  )
}

describe_grouping <- function(x) {
  count <- format_count(length(live_communities(x)))
  switch(x$method,
    merged = paste0(
      "Communities and their levels were inferred under a nested block model, informed by ",
      format_count(x$draws), " of the draws, and the probability of each membership was averaged ",
      "over its posterior. We report ", count_of(length(live_communities(x)), "group"),
      if (is.na(own_level(x))) {
        ", a cut of the hierarchy at a chosen number."
      } else {
        paste0(", level ", own_level(x), " of ", ncol(x$levels), " from the coarsest.")
      }
    ),
    modules = paste0(
      "Small dense modules (", count, ") and their support were inferred from the network and ",
      format_count(x$draws), " of the draws."
    ),
    paste0(
      "Communities (", count, ") are the components of one draw, with nodes assigned by ", x$method,
      " as in Zhou (2015)."
    )
  )
}
