broad <- list(1:60, 61:120)
teams <- list(1:8, 8:14, 61:70, 81:86)
office <- cover_graph(c(broad, teams), 120, rep(c(0.1, 0.999), c(2, 4)), 0.002)
office_fit <- quick_fit(office, iter = 100)
modules <- epm_communities(office_fit, method = "modules")

test_that("dense groups inside sparse ones give both levels", {
  default <- epm_communities(office_fit)
  expect_setequal(modules$cover[1:4], teams)
  # Chance gives groups this sparse about one clique of four between them.
  expect_lte(sum(lengths(modules$cover[-(1:4)])), 4)
  expect_identical(modules$broad, unname(default$membership))
  table <- tidy(modules, "modules")[1:4, ]
  expect_equal(table$density, rep(1, 4))
  held <- Map(`%in%`, modules$cover[1:4], default$cover[table$community])
  expect_true(all(unlist(held)))
  expect_true(all(table$support > 0 & table$support <= 1))
  expect_output(print(modules), "modules of 120.*density 1.00, support")
})

test_that("nodes and edges in no module are marked so", {
  outside <- setdiff(1:120, unlist(modules$cover))
  expect_identical(unname(which(modules$membership == modules$k + 1)), outside)
  expect_identical(which(is.na(tidy(modules)$community)), outside)
  inside <- Matrix::rowSums(edges_inside(cover_matrix(modules), office_fit$network)) > 0
  expect_identical(!is.na(modules$edges$from_community), inside)
  why <- epm_explain(office_fit, rbind(c(61, 62), c(30, 100)), modules)$communities
  expect_identical(why$from_community[!duplicated(why$link)], c(1L, NA))
  expect_identical(tidy(office_fit, "nodes", communities = modules)$memberships[8], 2L)
})

test_that("support is high for clear modules, and lower for those near chance", {
  support <- function(inside) {
    graph <- cover_graph(unname(split(1:120, rep(1:20, each = 6))), 120, inside, 0.03)
    epm_communities(quick_fit(graph), method = "modules")$support
  }
  expect_gt(min(support(0.999)), 0.95)
  expect_lt(min(support(0.6)), 0.8)
})

test_that("disjoint triangles are modules", {
  graph <- igraph::disjoint_union(rep(list(igraph::make_full_graph(3)), 300))
  found <- epm_communities(quick_fit(graph, iter = 4), method = "modules")
  expect_setequal(found$cover, unname(split(1:900, rep(1:300, each = 3))))
})

test_that("labels and threads do not change the modules, and density skips missing pairs", {
  withr::local_seed(1)
  expect_identical(
    epm_communities(switch_labels(office_fit), method = "modules", threads = 2), modules
  )
  hidden <- epm_communities(quick_fit(office, missing = cbind(61, 62)), method = "modules")
  expect_equal(unlist(hidden$modules[1, c("edges", "density")]), c(edges = 44, density = 1))
})

test_that("a random graph has none, and that is a result like any other", {
  graph <- withr::with_seed(1, igraph::sample_gnm(300, 1500))
  none <- epm_communities(quick_fit(graph, iter = 10), method = "modules")
  expect_length(none$cover, 0)
  expect_output(print(summary(none)), "0 modules")
  for (what in c("communities", "cover", "overlaps", "modules")) {
    expect_identical(nrow(tidy(none, what)), 0L)
  }
  expect_identical(unique(igraph::V(augment(none))$communities), "")
  skip_if_not_installed("ggplot2")
  for (type in c("network", "cover")) expect_draws(plot(none, type))
  for (type in c("network", "communities", "hierarchy", "cover")) expect_draws(plot(modules, type))
})

test_that("small graphs and counts give valid modules", {
  withr::local_seed(3)
  for (case in 1:20) {
    n <- sample(3:25, 1)
    side <- sample(3, n, TRUE)
    counts <- matrix(stats::rpois(n^2, stats::runif(1)^2 + 3 * outer(side, side, "==")), n)
    counts[1, 2] <- 1
    fit <- suppressMessages(quick_fit(
      (counts + t(counts)) * (1 - diag(n)),
      family = sample(c("binary", "count"), 1), iter = 4
    ))
    expect_no_error(summary(epm_communities(fit, method = "modules")))
  }
  expect_refused(epm_communities(fit, k = 2, method = "modules"), "`k` must be NULL")
})

test_that("memberships survive a GraphML file", {
  path <- withr::local_tempfile()
  igraph::write_graph(augment(modules), path, "graphml")
  read <- igraph::read_graph(path, "graphml")
  expect_identical(igraph::V(read)$communities[c(1, 8, 30)], c("2", "2;3", ""))
  expect_equal(igraph::V(read)$broad, modules$broad)
})

test_that("saved results of format 2 open, and damaged ones are refused", {
  saved <- readRDS(test_path("fixtures", "communities-format-2.rds"))
  expect_identical(tidy(saved$modules, "modules")$size, c(8L, 6L))
  expect_identical(glance(saved$crossing)$overlapping, 64L)
  expect_output(print(saved$crossing), "8 cut across others")
  for (field in c("modules", "broad", "crossing")) {
    expect_refused(summary(replace(saved$modules, field, list(NULL))), "damaged")
  }
})

test_that("a hub belongs to each clique that it completes", {
  cliques <- lapply(split(2:41, rep(1:8, each = 5)), function(members) c(1L, members))
  pairs <- cbind(do.call(cbind, lapply(cliques, utils::combn, 2)), rbind(1, 42:700))
  # In a smaller network, its degree alone would explain its links to them.
  ring <- rbind(701:20000, c(702:20000, 701))
  graph <- igraph::make_graph(cbind(pairs, ring), directed = FALSE)
  found <- epm_communities(quick_fit(graph, iter = 4), method = "modules")
  expect_setequal(found$cover, unname(cliques))
  expect_equal(tidy(found, "modules")$density, rep(1, 8))
})
