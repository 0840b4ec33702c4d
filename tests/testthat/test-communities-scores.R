# The benchmarks' scores, which are not part of the built package.
bench_scores <- function() {
  path <- testthat::test_path("..", "..", "bench", "community-scores.R")
  testthat::skip_if_not(file.exists(path), "bench/ is not in the built package")
  scores <- new.env()
  sys.source(path, scores)
  scores
}

# The definition, over every pair of communities.
slow_overlapping_nmi <- function(x, y, n) {
  h <- function(p) ifelse(p > 0, -p * log2(p), 0)
  entropy <- function(a) sum(h(c(length(a), n - length(a)) / n))
  given <- function(b, a) {
    cells <- h(tabulate(1 + seq_len(n) %in% a + 2 * seq_len(n) %in% b, 4) / n)
    if (cells[1] + cells[4] >= cells[2] + cells[3]) sum(cells) - entropy(b) else entropy(a)
  }
  left <- function(x, y) sum(vapply(x, function(a) min(vapply(y, given, 0, a)), 0))
  totals <- c(sum(vapply(x, entropy, 0)), sum(vapply(y, entropy, 0)))
  (sum(totals) - left(x, y) - left(y, x)) / 2 / max(totals)
}

test_that("overlapping NMI matches its definition and known values", {
  nmi <- bench_scores()$overlapping_nmi
  blocks <- split(1:200, rep(1:20, each = 10))
  expect_equal(nmi(blocks, rev(blocks), 200), 1)
  expect_equal(nmi(list(1:200), blocks, 200), 0)
  # Finding some of the communities exactly scores the share found.
  expect_equal(nmi(blocks[1:5], blocks, 200), 0.25)
  expect_equal(nmi(list(1), list(2:60), 100), slow_overlapping_nmi(list(1), list(2:60), 100))

  withr::local_seed(1)
  random_cover <- function() lapply(sample(c(1:8, 40:70), sample(6, 1)), sample, x = 80)
  for (case in 1:30) {
    x <- random_cover()
    y <- c(random_cover(), list(c(x[[1]][-1], 81)))
    expect_equal(nmi(x, y, 81), slow_overlapping_nmi(x, y, 81))
  }
})

test_that("each true community gets the F1 of its best match", {
  f1 <- bench_scores()$best_match_f1
  expect_equal(f1(list(1:4, 4:6), list(1:4, 5:8, 9:10), 10), c(1, 4 / 7, 0))
})
