# The split of one pair's probability by communities, from dense matrices.
dense_reasons <- function(fit, communities, from, to) {
  shares <- matrix(0, fit$network$n, communities$k)
  shares[as.matrix(communities$shares[c("position", "community")])] <- communities$shares$share
  rates <- pair_rate_draws(fit, from, to)
  parts <- Map(function(draw, rate) {
    dense <- dense_draw(draw)
    votes <- crossprod(dense$units, shares)
    home <- (col(votes) == max.col(votes, "first")) * (votes > 0)
    t(home * dense$phi[from, ]) %*% dense$lambda %*% (home * dense$phi[to, ]) * -expm1(-rate) / rate
  }, fit_draws(fit), rates)
  Reduce(`+`, parts) / sum(-expm1(-rates))
}

test_that("the shares of communities match a dense computation, and sum to 1", {
  fit <- quick_fit()
  communities <- epm_communities(fit)
  why <- epm_explain(fit, cbind(c(34, 1), c(3, 17)), communities)
  expect_identical(why$links$probability, predict(fit, why$links[c("from", "to")]))
  for (link in 1:2) {
    own <- why$communities[why$communities$link == link, ]
    expected <- dense_reasons(fit, communities, why$links$from[link], why$links$to[link])
    named <- own[!is.na(own$from_community), ]
    expect_equal(named$share, expected[cbind(named$from_community, named$to_community)])
    expect_equal(sum(named$share), sum(expected), tolerance = 1e-6)
    expect_equal(sum(own$share), 1)
    expect_false(is.unsorted(-own$share))
  }
})

test_that("a link inside a clique is put down to that clique and its other members", {
  cliques <- igraph::disjoint_union(igraph::make_full_graph(8), igraph::make_full_graph(8))
  cliques <- igraph::set_vertex_attr(cliques, "name", value = c(awkward_names, letters[1:8]))
  fit <- quick_fit(cliques, model = "gp", missing = cbind("{x}", "%s"), iter = 200)
  why <- epm_explain(fit, rbind(c("{x}", "%s"), c("{x}", "a")))
  home <- epm_communities(fit)$membership[["{x}"]]
  expect_identical(unlist(why$communities[1, 4:5], use.names = FALSE), c(home, home))
  expect_gt(why$communities$share[1], 0.8)
  expect_identical(why$neighbours$neighbour, awkward_names[1:6])
  expect_output(print(why), "\\{x\\} -- %s: probability.*within.*C# \\(17%\\).*neighbours: none")
})

test_that("a stack's links show both parts, and neighbours share the resource allocation", {
  stack <- karate_stack()
  links <- epm_links(stack, n = 12)
  why <- epm_explain(stack, links)
  expect_identical(why$links[c("from", "to", "probability")], links)
  expect_identical(why$links$model, predict(stack$fit, links))
  expect_identical(why$links$local, predict(stack, links, "local"))
  scores <- local_scores(stack$fit$network, links)
  expect_equal(tabulate(why$neighbours$link, 12), scores[, "common_neighbours"])
  allocation <- scores[why$neighbours$link, "resource_allocation"]
  expect_equal(why$neighbours$share, 1 / why$neighbours$degree / allocation)
  expect_output(print(why), "model alone.*and 2 more links")
  expect_output(print(epm_explain(stack, links[0, ])), "No links")
})

test_that("bad arguments are refused by name", {
  fit <- quick_fit()
  expect_refused(epm_explain(fit), "`pairs`")
  expect_refused(epm_explain(fit, cbind(1, 1)), "`pairs`")
  expect_refused(epm_explain(fit, cbind(1, 2), communities = 3), "`communities`")
  other <- epm_communities(quick_fit(igraph::make_ring(34)))
  expect_refused(epm_explain(fit, cbind(1, 2), other), "another network")
})

test_that("shared attributes are listed, the rarest with the largest share", {
  table <- data.frame(club = rep(c("a", "b"), 17), coach = 1:34 %in% c(1, 3))
  fit <- quick_fit(attributes = table)
  found <- attribute_reasons(fit$network, list(from = c(1L, 1L, 2L), to = c(3L, 2L, 4L)))
  expect_identical(found$link, c(1L, 1L, 3L))
  expect_identical(found$nodes, c(17L, 2L, 17L))
  expect_equal(found$share[2], log(35 / 2) / log(35 / 2 * 35 / 17))
  why <- epm_explain(fit, cbind(1, 3:2))
  expect_output(print(why), "Shared attributes: coach.*club.*Shared attributes: none")
})
