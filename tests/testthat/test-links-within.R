test_that("links within communities are the best of all links that lie inside one", {
  fit <- annotated()$fit
  found <- epm_label(annotated()$found, c("A", "B", "C"))
  all <- epm_links(fit, 2000)
  holds <- function(community) {
    members <- names(found$membership)[found$cover[[community]]]
    all$from %in% members & all$to %in% members
  }
  inside <- epm_links(fit, 2000, within = "B", communities = found)
  expect_equal(inside[1:3], all[holds(2), ], ignore_attr = TRUE)
  expect_true(all(inside$community == 2))
  expect_equal(nrow(epm_links(fit, 2000, within = found)), sum(holds(1) | holds(2) | holds(3)))

  capped <- epm_links(fit, 100, within = found, cap = 2)
  expect_equal(tabulate(capped$community), c(2, 2, 2))
  expect_equal(capped[capped$community == 2, ], inside[1:2, ], ignore_attr = TRUE)
  expect_equal(sum(is.na(epm_links(fit, 100, cap = 2, communities = found)$community)), 6)
  expect_equal(
    epm_links(fit, 5, c("n50", "n1"), within = found, cap = 1)$from, c("n50", "n1")
  )
  expect_refused(epm_links(fit, within = 9, communities = found), "`within`")
  expect_refused(epm_links(fit, cap = 0), "`cap`")
})
