test_that("the raw components follow the paper's three rules", {
  fit <- quick_fit(chains = 1, iter = 200, control = epm_control(tol = 0))
  draw <- dense_draw(utils::tail(fit_draws(fit), 1)[[1]])
  omega <- t(colSums(draw$phi) - t(draw$phi)) %*% draw$lambda
  strength <- draw$phi * omega * (draw$units > 0)

  by_strength <- epm_communities(fit, method = "strength")
  expect_same_partition(by_strength$membership, max.col(strength, "first"))
  by_units <- epm_communities(fit, method = "units")
  expect_same_partition(by_units$membership, max.col(draw$units + strength / 1e6, "first"))
  expect_equal(tidy(by_units)$share, apply(draw$units, 1, max) / rowSums(draw$units))

  cover <- lapply(which(colSums(draw$units) > 0), function(k) which(draw$units[, k] > 0))
  expect_identical(sort(vapply(by_units$cover, toString, "")), sort(vapply(cover, toString, "")))
  expect_null(by_units$hierarchy)
})

test_that("an edge goes to its largest term phi_ik lambda_kl phi_jl", {
  fit <- quick_fit(chains = 1, iter = 200)
  stored <- utils::tail(fit_draws(fit), 1)[[1]]
  draw <- dense_draw(stored)
  parts <- cpp_edge_parts(fit$network, stored, stored$affiliations$component, rep(1L, 34))
  found <- describe_edges(parts, parts$part, fit$network)
  expected <- mapply(function(i, j) {
    terms <- outer(draw$phi[i, ], draw$phi[j, ]) * draw$lambda
    c(arrayInd(which.max(terms), dim(terms)), max(terms) / sum(terms))
  }, fit$network$from, fit$network$to)
  expect_equal(rbind(found$edges$from, found$edges$to), expected[1:2, ])
  expect_equal(found$edges$probability, expected[3, ], tolerance = 0.005)
})
