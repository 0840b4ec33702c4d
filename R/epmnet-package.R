#' @section Where to start:
#' ```r
#' fit <- epm_fit(network)                   # a graph, a matrix, an edge list or epm_read(file)
#' epm_communities(fit)                      # who belongs where, and how surely
#' epm_communities(fit, method = "modules")  # small dense groups, such as protein complexes
#' epm_links(epm_stack(fit), n = 20)         # the likeliest unseen links
#' ```
#'
#' @section The manual:
#' [epm_manual()] opens its contents, which list every page.
#'
#' | to | read | main functions |
#' |---|---|---|
#' | bring a network | `epm_manual("inputs")` | [epm_read()], [epm_fit()] |
#' | find communities and modules | `epm_manual("communities")` | [epm_communities()] |
#' | predict links | `epm_manual("prediction")` | [epm_stack()], [epm_links()] |
#' | keep direction, two modes or weights | `epm_manual("kinds")` | [epm_fit()] |
#' | use layers, time or signs | `epm_manual("layers")` | [epm_network()] |
#' | use a table about the nodes | `epm_manual("attributes")` | [epm_attributes()], [epm_place()] |
#' | name, compare and share a result | `epm_manual("sharing")` | [epm_enrich()], [epm_report()] |
#' | check a fit | `epm_manual("diagnostics")` | [summary.epm_fit()], [epm_check()] |
#' | test predictions on your network | `epm_manual("evaluation")` | [epm_evaluate()] |
#' | fit a large network | `epm_manual("parallel")` | [epm_control()], [epm_continue()] |
#' | learn the methods | `epm_manual("models")` | [epm_methods()] |
#' | see measured accuracy and speed | `epm_manual("results")` | |
#'
#' `browseVignettes("epmnet")` lists worked examples, if they were built when it was installed.
#'
#' @useDynLib epmnet, .registration = TRUE
#' @importFrom Rcpp sourceCpp
"_PACKAGE"
