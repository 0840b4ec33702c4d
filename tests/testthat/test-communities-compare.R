test_that("AMI is the mutual information, less its mean over all orders of the nodes", {
  orders <- function(x) {
    if (length(x) == 1) {
      return(matrix(x))
    }
    do.call(cbind, lapply(seq_along(x), function(i) rbind(x[i], orders(x[-i]))))
  }
  entropy <- function(x) -sum(prop.table(table(x)) * log(prop.table(table(x))))
  information <- function(b) entropy(a) + entropy(b) - entropy(paste(a, b))
  a <- c(1, 1, 1, 2, 2)
  b <- c(1, 1, 2, 2, 3)
  chance <- mean(apply(orders(b), 2, information))
  expected <- (information(b) - chance) / ((entropy(a) + entropy(b)) / 2 - chance)
  expect_equal(epm_compare(a, b)$ami, expected)
  expect_equal(epm_compare(a, c("x", "x", "x", "NA", "NA"))$ami, 1)
  expect_equal(epm_compare(a, rep(1, 5))$ami, 0)
  expect_equal(epm_compare(rep(2, 5), rep(1, 5))$ami, 1)
  withr::local_seed(1)
  expect_lt(abs(epm_compare(sample(500, 5000, TRUE), sample(3, 5000, TRUE))$ami), 0.01)
})

test_that("groups are paired one to one, and those left over are listed", {
  compared <- epm_compare(c(1, 1, 1, 1, 1, 2, 2, 2), c("p", "p", "p", "q", "q", "r", "r", NA))
  expect_equal(compared$nodes, 7)
  expect_equal(
    compared$matches[1:3], data.frame(a = c(1, 2, NA), b = c("p", "r", "q"), jaccard = c(0.6, 1, 0))
  )
  expect_output(print(compared), "2 groups in a and 3 in b; 2 pairs")
})

test_that("every form of a grouping gives the same comparison, with nodes matched by name", {
  found <- annotated()$found
  graph <- annotated_graph()
  team <- stats::setNames(igraph::V(graph)$team, igraph::V(graph)$name)
  forms <- list(
    unname(team), factor(team), c(rev(team), stranger = "red"), "team",
    igraph::cluster_walktrap(graph)
  )
  for (form in forms) {
    expect_equal(epm_compare(found, form)$ami, 1)
    expect_equal(epm_compare(form, found)$matches$jaccard, c(1, 1, 1))
  }
  groups <- split(names(team), team)
  expect_equal(epm_compare(found, groups)$ami, 1)
  expect_equal(epm_compare(found, found$cover)$matches$jaccard, c(1, 1, 1))
  expect_equal(epm_compare(groups, rev(groups))$matches$b, names(groups))
  expect_refused(epm_compare(found, 1:5), "no names to match")
  expect_refused(epm_compare(found, c(x = 1, y = 2)), "No node is in a group of both")
  expect_refused(epm_compare(found, graph), "`b` must be")
  expect_refused(epm_compare(found, "taem"), "\"team\", \"age\"")
})

test_that("numbers and names follow the nodes, and a new community gets a new number", {
  earlier <- epm_label(annotated()$found, c("A", "B", "C"))
  gone <- earlier$membership[["n1"]]
  graph <- igraph::set_vertex_attr(partner_graph(1:3), "name", value = paste0("n", 80:21))
  fit <- quick_fit(graph)
  found <- check_communities(epm_communities(fit, like = earlier))
  kept <- paste0("n", 21:60)
  expect_identical(found$membership[kept], earlier$membership[kept])
  expect_true(all(found$membership[1:20] == 4))
  expect_identical(community_names(found), replace(c("A", "B", "C", ""), gone, ""))
  expect_identical(tidy(found, "communities")$community, setdiff(1:4, gone))
  expect_identical(tidy(found)$community, unname(found$membership))
  expect_true(all(1:20 %in% found$cover[[4]]))
  expect_gt(subset(found$interactions, from == 4 & to == 4)$edges, 50)
  expect_equal(glance(found)$communities, 3)

  expect_refused(epm_communities(fit, like = 1:3), "`like`")
  strangers <- igraph::set_vertex_attr(karate(), "name", value = paste0("k", 1:34))
  expect_refused(epm_communities(quick_fit(strangers), like = earlier), "shares no node")
})

test_that("renumbering there and back changes nothing", {
  fit <- annotated()$fit
  for (found in list(annotated()$found, epm_communities(fit, method = "modules"))) {
    turned <- check_communities(renumber_communities(found, rev(seq_len(found$k))))
    expect_equal(number_like(turned, found), found)
  }
})

test_that("names and labels reach the tables, and names stand for numbers", {
  found <- epm_label(annotated()$found, c("2" = "Second"), nodes = "team")
  expect_identical(tidy(found, "communities")$name, c("", "Second", ""))
  expect_identical(tidy(found)$label, igraph::V(annotated_graph())$team)
  expect_identical(tidy(found)$community_name == "Second", unname(found$membership) == 2)
  expect_identical(resolve_communities(found, c("Second", "3"), "x"), 2:3)
  expect_identical(tidy(epm_label(found, nodes = c(n2 = "Bo")))$label[1:2], c("n1", "Bo"))
  expect_refused(epm_label(found, c("a", "b")), "3 strings")
  expect_refused(epm_label(found, c("7" = "b")), "from 1 to 3")
  expect_refused(epm_label(found, nodes = 1:3), "60 nodes")
})
