test_that("planted blocks are recovered by every model", {
  graph <- partner_graph(1:4)
  for (model in names(epm_models)) {
    fit <- quick_fit(graph, model = model, iter = 200)
    found <- epm_communities(fit)
    expect_valid_communities(found, fit)
    expect_same_partition(found$membership, rep(1:4, each = 20))
  }
})

test_that("groups that link to each other and not within themselves stay distinct", {
  for (model in c("hgp", "gp")) {
    found <- epm_communities(quick_fit(partner_graph(c(1, 2, 4, 3)), model = model, iter = 300))
    expect_same_partition(found$membership, rep(1:4, each = 20))
    sides <- unname(found$membership[c(41, 61)])
    expect_identical(tidy(found, "communities")$partner[sides], rev(sides))
    rates <- found$interactions
    across <- rates[rates$from == min(sides) & rates$to == max(sides), ]
    expect_true(across$lower < 0.5 && across$upper > 0.45)
    expect_lt(max(0, rates$upper[rates$from == rates$to & rates$from %in% sides]), 0.15)
  }
  bipartite <- partner_graph(2:1, inside = 0.3, outside = 0)
  expect_same_partition(epm_communities(quick_fit(bipartite))$membership, rep(1:2, each = 20))
})

test_that("adjectives are told from nouns, but a core is not told from its fringe", {
  words <- epm_communities(quick_fit(shared_network("adjnoun"), iter = 600))
  expect_identical(tidy(words, "communities")$partner, 2:1)
  blogs <- epm_communities(quick_fit(shared_network("polblogs"), iter = 100, chains = 1))
  expect_gt(sum(blogs$sizes[1:2]), 1150)
})

test_that("small networks have the groups that the eye sees", {
  chain <- igraph::make_graph(~ a:b:c:d:e:f - a:b:c:d:e:f, f:g:h:i:j:k - f:g:h:i:j:k)
  expect_setequal(epm_communities(quick_fit(chain, iter = 400))$cover, list(1:6, 6:11))
  club <- epm_communities(quick_fit())
  expect_identical(club$k, 2L)
  expect_false(club$membership[[1]] == club$membership[[34]])
})

test_that("a network with no groups is one community", {
  graph <- partner_graph(1:3, inside = 0.15, outside = 0.15)
  expect_identical(epm_communities(quick_fit(graph, iter = 200))$k, 1L)
})

test_that("nodes of two cliques are in both, with their shares and their edges", {
  clique <- function(nodes) as.vector(utils::combn(nodes, 2))
  graph <- igraph::simplify(igraph::make_graph(c(clique(1:14), clique(13:26)), directed = FALSE))
  found <- epm_communities(quick_fit(graph, model = "gp", iter = 400))
  expect_setequal(found$cover, list(1:14, 13:26))
  shared <- found$shares[found$shares$position == 13, ]
  expect_equal(shared$share, c(0.5, 0.5), tolerance = 0.1)
  expect_true(all(shared$probability > 0.9))
  edges <- found$edges[found$edges$from < 13 | found$edges$to > 14, ]
  clique_of <- unname(found$membership[ifelse(edges$from < 13, 1, 26)])
  expect_identical(edges$from_community, clique_of)
  expect_identical(edges$to_community, clique_of)
  expect_equal(found$interactions$rate, c(1, 1), tolerance = 0.05)
})

test_that("counts decide where every pair is linked", {
  block <- rep(1:3, each = 8)
  counts <- 1 + 9 * outer(block, block, "==")
  diag(counts) <- 0
  for (model in names(epm_models)) {
    fit <- quick_fit(counts, family = "count", model = model, iter = 200)
    found <- epm_communities(fit)
    expect_valid_communities(found, fit)
    expect_same_partition(found$membership, block)
    expect_equal(sum(found$interactions$edges), sum(counts) / 2, tolerance = 0.01)
  }
})

test_that("labels, threads and R's generator do not change the result", {
  withr::local_seed(1)
  for (model in names(epm_models)) {
    fit <- quick_fit(model = model)
    switched <- switch_labels(fit)
    expect_false(identical(switched$chains, fit$chains))
    state <- .Random.seed
    expect_identical(epm_communities(switched, threads = 2), epm_communities(fit, threads = 1))
    for (method in c("strength", "units")) {
      expect_equal(
        epm_communities(switched, method = method), epm_communities(fit, method = method),
        tolerance = 1e-6
      )
    }
    expect_identical(.Random.seed, state)
  }
})

test_that("k gives exactly that many, nested as the hierarchy says", {
  fit <- quick_fit(igraph::add_vertices(karate(), 2))
  default <- epm_communities(fit)
  expect_identical(epm_communities(fit, k = default$k), default)
  for (k in 1:36) {
    found <- epm_communities(fit, k = k)
    expect_identical(found$k, k)
    expect_valid_communities(found, fit)
    expect_same_partition(found$membership, stats::cutree(default$hierarchy, k))
  }
  tree <- default$hierarchy
  expect_identical(stats::order.dendrogram(stats::as.dendrogram(tree)), tree$order)
})

test_that("the hierarchy finds groups of groups, and a stray pair does not outlast them", {
  half <- partner_graph(1:2, outside = 0.06)
  graph <- igraph::add_edges(half + half + igraph::make_full_graph(2), c(1, 41))
  fit <- quick_fit(graph, iter = 200)
  expect_same_partition(epm_communities(fit)$membership, rep(1:5, c(20, 20, 20, 20, 2)))
  expect_same_partition(epm_communities(fit, k = 2)$membership[1:80], rep(1:2, each = 40))
})

test_that("separate small pieces do not use up a small k", {
  scraps <- igraph::disjoint_union(rep(list(igraph::make_full_graph(3)), 6))
  found <- epm_communities(quick_fit(partner_graph(1:3) + scraps), k = 3)
  expect_same_partition(found$membership[1:60], rep(1:3, each = 20))
})

test_that("isolated nodes keep their names, and are in no cover", {
  graph <- igraph::make_graph(~ alone, a - b - c - a, `C#` - `{x}`, `NA`)
  found <- epm_communities(quick_fit(graph))
  expect_identical(
    found$membership,
    c(alone = 1L, a = 1L, b = 1L, c = 1L, `C#` = 2L, `{x}` = 2L, `NA` = 1L)
  )
  expect_identical(found$cover, list(2:4, 5:6))
  expect_identical(tidy(found)$probability[c(1, 7)], c(0, 0))
})

test_that("degenerate graphs have one community", {
  graphs <- list(
    igraph::make_full_graph(2), igraph::make_full_graph(12),
    igraph::make_star(60, "undirected"), igraph::make_graph(1:2, n = 9, directed = FALSE)
  )
  for (graph in graphs) {
    for (model in names(epm_models)) {
      fit <- quick_fit(graph, model = model)
      expect_identical(epm_communities(fit)$k, 1L)
      for (method in c("merged", "strength", "units")) {
        expect_valid_communities(epm_communities(fit, method = method), fit)
      }
    }
  }
})

test_that("random small graphs, masks and arguments give valid results", {
  withr::local_seed(2)
  for (case in 1:40) {
    n <- sample(4:25, 1)
    counts <- matrix(stats::rpois(n^2, stats::runif(1)^2) * sample(c(1, 1e6), 1), n)
    counts[1, 2] <- 1
    counts <- (counts + t(counts)) * (1 - diag(n))
    fit <- suppressMessages(quick_fit(
      counts,
      model = sample(c("hgp", "gp", "agm"), 1), family = sample(c("binary", "count"), 1),
      missing = if (case %% 2 == 0) cbind(3, 4), k_max = sample(c(1, 3, 40), 1),
      control = epm_control(tol = sample(c(0, 0.01), 1)), iter = sample(c(2, 20), 1), seed = case
    ))
    expect_valid_communities(epm_communities(fit), fit)
    expect_valid_communities(epm_communities(fit, k = sample(n, 1)), fit)
    expect_valid_communities(epm_communities(fit, method = "strength"), fit)
  }
})

test_that("rates allow for missing pairs", {
  graph <- igraph::make_full_graph(20)
  hidden <- igraph::as_edgelist(graph)[c(TRUE, FALSE, FALSE), ]
  found <- epm_communities(quick_fit(graph, missing = hidden), k = 1)
  expect_equal(found$interactions$rate, 1, tolerance = 1e-5)
})

test_that("bad arguments and damaged fits are refused", {
  fit <- quick_fit()
  expect_refused(epm_communities(karate()), "`fit` must be the result of epm_fit")
  expect_refused(epm_communities(fit, k = 35), "`k` must be a whole number from 1 to 34")
  expect_refused(epm_communities(fit, k = 1.5), "`k` must be")
  expect_refused(epm_communities(fit, method = "raw"), "`method` must be one of")
  expect_refused(epm_communities(fit, k = 2, method = "units"), "`k` must be NULL")
  for (chain in 1:2) {
    last <- length(fit$chains[[chain]]$draws)
    fit$chains[[chain]]$draws[[last]]$affiliations$component[1] <- 1000000L
  }
  expect_refused(epm_communities(fit), "damaged")
  expect_refused(epm_communities(fit, method = "units"), "damaged")
})
