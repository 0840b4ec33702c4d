# What must hold for any fit. Each property is a function of the fit and of epm_fit()'s arguments.
properties <- list(
  predictions = function(fit, case) {
    chance <- predict(fit)
    rate <- predict(fit, type = "rate")
    pairs <- which(upper.tri(chance), arr.ind = TRUE)
    all(
      dim(chance) == igraph::vcount(case$x), identical(rownames(chance), igraph::V(case$x)$name),
      is_probability(chance[pairs]), identical(chance, t(chance)), diag(chance) == 0,
      identical(predict(fit, pairs[, 2:1, drop = FALSE]), chance[pairs]),
      is.finite(rate), rate >= chance * (1 - 1e-9)
    )
  },
  intervals = function(fit, case) {
    bounds <- predict(fit, interval = "credible")
    all(bounds$lower >= 0, bounds$lower <= bounds$upper, bounds$upper <= 1)
  },
  communities = function(fit, case) {
    found <- epm_communities(fit)
    linked <- node_degrees(fit$network) > 0
    all(
      identical(names(found$membership), as.character(node_labels(fit$network))),
      setequal(found$membership, seq_len(found$k)), !is.unsorted(rev(found$sizes)),
      lengths(found$cover) > 0, unlist(found$cover) %in% seq_len(fit$network$n),
      abs(rowsum(found$shares$share, found$shares$position)[linked] - 1) < 1e-6,
      found$shares$probability >= 0, found$shares$probability <= 1,
      nrow(found$edges) == length(fit$network$from), found$edges$to_community <= found$k,
      is.finite(found$interactions$rate)
    )
  },
  links = function(fit, case) {
    n <- fit$network$n
    links <- epm_links(fit, n = n^2)
    each <- epm_links(fit, n = n, nodes = seq_len(n))
    ends <- resolve_pairs(fit$network, links)
    listed <- pair_index(c(ends$from, fit$network$from), c(ends$to, fit$network$to))
    all(
      identical(sort(listed), as.double(seq_len(choose(n, 2)))),
      identical(links$probability, predict(fit, links)), !is.unsorted(rev(links$probability)),
      tabulate(resolve_nodes(fit$network, each$from), n) == n - 1 - node_degrees(fit$network)
    )
  },
  summaries = function(fit, case) {
    agreement <- glance(fit)$agreement
    all(
      is.finite(summary(fit)$estimates$mean), is.finite(as.array(fit)),
      case$chains == 1 || (agreement >= 0 && agreement <= 1)
    )
  },
  drawn = function(fit, case) {
    graph <- simulate(fit, seed = 1)[[1]]
    igraph::vcount(graph) == fit$network$n && igraph::is_simple(graph) &&
      is.finite(epm_check(fit, nsim = 2, seed = 1)$statistics$mean[1])
  },
  stacked = function(fit, case) {
    stack <- epm_stack(fit, seed = 1)
    chance <- predict(stack)
    links <- epm_links(stack, n = 5)
    all(
      is_probability(chance[upper.tri(chance)]), identical(chance, t(chance)),
      is_probability(links$probability),
      is_probability(epm_explain(stack, c(1, 2))$links$probability)
    )
  },
  augmented = function(fit, case) !anyNA(igraph::V(augment(fit, case$x))$community),
  continued = function(fit, case) {
    longer <- utils::modifyList(case, list(iter = case$iter + 3, burnin = fit$burnin))
    identical(epm_continue(fit, 3), do.call(epm_fit, longer))
  }
)

test_that("every property holds on random graphs, masks and arguments", {
  for (seed in seq_len(if (is_exhaustive()) 1500 else 40)) {
    case <- random_case(seed)
    quietly <- function(expr) suppressMessages(suppressWarnings(expr, "epmnet_warning"))
    fit <- quietly(do.call(epm_fit, case))
    holds <- vapply(properties, function(property) quietly(property(fit, case)), NA)
    expect_identical(names(holds)[!holds %in% TRUE], character(), info = paste("case", seed))
  }
})
