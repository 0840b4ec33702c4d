classes <- unname(split(1:160, rep(1:4, each = 40)))
clubs <- unname(split(1:160, rep(1:4, 40)))
# The last pupil has no edge.
school <- quick_fit(cover_graph(c(classes, clubs), 161, 0.5), iter = 40)
pupils <- epm_communities(school)

test_that("classes and the clubs that cross them are all found", {
  expect_valid_communities(pupils, school)
  expect_setequal(pupils$cover, c(classes, clubs))
  expect_true(all(pupils$crossing))
  expect_identical(tidy(pupils)$memberships, rep(c(2L, 0L), c(160, 1)))
  expect_output(print(pupils), "8 cut across others.*40 nodes")
  expect_identical(epm_communities(school, k = 8, threads = 2), pupils)
})

test_that("their shares, edges, rates and tables follow the groups", {
  held <- tidy(pupils, "cover")
  expect_identical(unname(split(held$position, held$community)), pupils$cover)
  expect_equal(mean(held$share), 0.5, tolerance = 0.01)
  expect_gt(min(held$probability), 0.9)
  edges <- pupils$edges
  expect_identical(edges$from_community, edges$to_community)
  inside <- edges_inside(cover_matrix(pupils), school$network)
  expect_true(all(inside[cbind(seq_len(nrow(edges)), edges$from_community)] == 1))
  expect_equal(mean(edges$probability[Matrix::rowSums(inside) == 2]), 0.5, tolerance = 0.1)
  expect_equal(sum(pupils$interactions$edges), nrow(edges), tolerance = 0.01)
  expect_equal(tidy(pupils, "communities")$within, Matrix::colSums(inside))
  expect_identical(tidy(pupils, "overlaps")$nodes, rep(10L, 16))
})

test_that("a link is explained by the group that the two share", {
  why <- epm_explain(school, rbind(c(1, 2), c(1, 41)), pupils)$communities
  expect_equal(as.vector(rowsum(why$share, why$link)), c(1, 1))
  best <- why[!duplicated(why$link), ]
  expect_identical(pupils$cover[best$from_community], list(classes[[1]], clubs[[1]]))
  expect_gt(min(best$share), 0.9)
})

test_that("k keeps fewer of the crossing groups, or cuts the tree", {
  for (k in c(2, 4, 7, 9, 20)) {
    found <- epm_communities(school, k = k)
    expect_length(found$cover, k)
    expect_valid_communities(found, school)
    expect_identical(all(found$cover %in% c(classes, clubs)), k %in% 4:8)
  }
})

test_that("a club that is nobody's main group is added, and the classes stay", {
  club <- seq(1L, 160L, 8L)
  fit <- quick_fit(cover_graph(c(classes, list(club)), 160, 0.5, 0.005), iter = 40)
  found <- epm_communities(fit)
  expect_valid_communities(found, fit)
  expect_identical(found$cover[found$crossing], list(club))
  expect_same_partition(found$membership, rep(1:4, each = 40))
  expect_identical(found$sizes[5], 0L)
})

test_that("the search needs no help from the draws", {
  poor <- quick_fit(cover_graph(c(classes, clubs), 160, 0.5), iter = 2, k_max = 1)
  expect_setequal(epm_communities(poor)$cover, c(classes, clubs))
})

test_that("every picture draws, and the grid marks each membership", {
  skip_if_not_installed("ggplot2")
  for (type in c("network", "communities", "hierarchy")) expect_draws(plot(pupils, type))
  bars <- plot(pupils, "cover")$data
  expect_equal(as.vector(rowsum(bars$end - bars$start, bars$community)), rep(40, 8))
})
