test_that("many columns that ignore the edges are set aside, and a fit is as without them", {
  graph <- block_graph()
  noise <- withr::with_seed(1, matrix(stats::runif(302 * 40) < 0.3, 302))
  fit <- quick_fit(graph, attributes = noise, iter = 10)
  expect_identical(fit_draws(fit), fit_draws(quick_fit(graph, iter = 10)))
  expect_output(print(fit), paste("Set aside: ", fit$network$attributes$size, "columns"))
  expect_message(placed <- epm_place(fit, noise[1:2, ]), "typical node")
  expect_false(anyNA(placed$membership))

  table <- data.frame(block = letters[c(rep(1:10, each = 30), 1, 1)], noise)
  fit <- suppressWarnings(epm_continue(quick_fit(graph, attributes = table, iter = 20), 10))
  found <- epm_attributes(fit)
  expect_identical(found$attribute[found$modelled], "block")
  expect_true(all(epm_place(fit, table[31, ], n = 3)$links$to %in% 31:60))
  expect_null(screen_attributes(attach_attributes(as_network(graph), table[1:3]))$attributes$idle)
})

test_that("rare words that follow the edges only together are kept", {
  block <- c(rep(1:10, each = 30), 1, 1)
  words <- withr::with_seed(1, stats::runif(302 * 1000) < 0.1 * outer(block, rep(1:10, 100), "=="))
  network <- suppressMessages(attach_attributes(as_network(block_graph()), matrix(words, 302)))
  expect_gt(sum(following_table(network, 0.05)[["follows"]] == FALSE), 800)
  expect_gt(length(network$attributes$node), length(network$from))
  expect_null(screen_attributes(network)$attributes$idle)
})

test_that("random real numbers do not pass together, even among hubs", {
  withr::local_seed(1)
  network <- as_network(igraph::sample_pa(200, m = 3, directed = FALSE))
  network <- attach_attributes(network, matrix(stats::rnorm(200 * 150), 200))
  tests <- agreement_tests(network)
  expect_lt(abs(sum(tests$excess)) / sqrt(sum(tests$variance)), 3)
  expect_null(sampled_attributes(screen_attributes(network)))
})
