is_table <- function(x) is.data.frame(x) && nrow(x) > 0
is_picture <- function(x, ...) {
  !requireNamespace("ggplot2", quietly = TRUE) || !is.null(ggplot2::ggplot_build(plot(x, ...)))
}

# Every function that takes a fit, with what makes its result valid.
fit_uses <- list(
  print = function(fit) length(utils::capture.output(print(fit))) > 0,
  summary = function(fit) length(utils::capture.output(print(summary(fit)))) > 0,
  predict = function(fit) is_probability(predict(fit) + diag(8)),
  interval = function(fit) !anyNA(predict(fit, interval = "credible")[-(1:2)]),
  continue = function(fit) inherits(epm_continue(fit, 2), "epm_fit"),
  communities = function(fit) !anyNA(epm_communities(fit)$membership),
  components = function(fit) !anyNA(epm_communities(fit, method = "strength")$membership),
  links = function(fit) is_probability(epm_links(fit, 3)$probability),
  explain = function(fit) is_table(epm_explain(fit, cbind(1, 5:6))$links),
  stack = function(fit) is_probability(predict(suppressMessages(epm_stack(fit, 1)), c(1, 5))),
  simulate = function(fit) igraph::vcount(simulate(fit, 4, seed = 1)[[4]]) == 8,
  check = function(fit) is_table(epm_check(fit, 4, seed = 1)$statistics),
  draws = function(fit) !anyNA(posterior::as_draws(fit)),
  glance = function(fit) is_table(glance(fit)),
  trace = function(fit) is_table(tidy(fit, "trace")),
  augment = function(fit) igraph::vcount(augment(fit)) == 8
)
plot_types <- setdiff(eval(formals(plot.epm_fit)$type), c("communities", "check", "alluvial"))
fit_uses[paste("plot", plot_types)] <- lapply(plot_types, function(type) {
  function(fit) is_picture(fit, type)
})

small_fit <- function(model, family) {
  cliques <- c(utils::combn(4, 2), 4, 5, utils::combn(5:7, 2))
  graph <- igraph::make_graph(cliques, n = 8, directed = FALSE)
  igraph::V(graph)$name <- letters[1:8]
  igraph::E(graph)$weight <- rep(1:2, 5)
  suppressMessages(suppressWarnings(classes = "epmnet_warning", epm_fit(
    graph, model, family,
    missing = cbind("a", c("g", "h")), iter = 8, chains = 2, k_max = 4, seed = 1,
    control = epm_control(draws = 2)
  )))
}

test_that("each function accepts the whole fit, and refuses one that has lost its chains", {
  fit <- small_fit("hgp", "count")
  damaged <- alter_field(fit, match("chains", names(fit)), NULL)
  for (name in names(fit_uses)) {
    expect_true(suppressWarnings(fit_uses[[name]](fit), "epmnet_warning"), label = name)
    if (!startsWith(name, "plot")) expect_refused(fit_uses[[name]](damaged), "damaged")
  }
})

test_that("the harness notices a plain error and an invalid result", {
  expect_equal(misbehaviour(function(x) stop("plain"), 1), "plain")
  expect_equal(misbehaviour(function(x) NA, 1), "an invalid result")
  expect_null(misbehaviour(function(x) abort("ours"), 1))
})

test_that("a damaged fit gives an epmnet_error or a valid result", {
  expect_survives_damage(small_fit("hgp", "count"), fit_uses, check_fit, cases = 200)
  expect_survives_damage(small_fit("agm", "binary"), fit_uses, check_fit, cases = 100)
})

test_that("so do damaged communities", {
  uses <- list(
    summary = function(x) length(utils::capture.output(print(x), print(summary(x)))) > 0,
    nodes = function(x) is_table(tidy(x)) && is_table(tidy(x, "communities")),
    glance = function(x) is_table(glance(x)),
    augment = function(x) igraph::vcount(augment(x)) == 8,
    igraph = function(x) inherits(as_igraph_communities(x), "communities"),
    network = is_picture,
    communities = function(x) is_picture(x, "communities"),
    hierarchy = function(x) is_picture(x, "hierarchy")
  )
  found <- epm_communities(small_fit("hgp", "count"), k = 2)
  expect_survives_damage(found, uses, check_communities, cases = 60)
})

test_that("so do damaged baselines", {
  uses <- c(fit_uses[c("print", "predict")], plot = function(x) is_picture(x, "adjacency"))
  for (method in c("irm", "eigenmodel", "ila")) {
    fit <- epm_baseline(small_fit("gp", "binary")$network, method, iter = 4, seed = 1)
    expect_survives_damage(fit, uses, function(x) check_baseline(x, "x"), cases = 30)
  }
})

test_that("so does a damaged stack", {
  uses <- c(
    fit_uses[c("print", "summary", "links", "explain")],
    predict = function(x) is_probability(predict(x, cbind(1, 2:34)))
  )
  stack <- epm_stack(quick_fit(iter = 4, chains = 1), seed = 1)
  expect_survives_damage(stack, uses, function(x) check_stack(x, "x"), cases = 60, whole = "fit")
})
