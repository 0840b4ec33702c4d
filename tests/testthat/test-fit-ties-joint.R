test_that("sweeps on layers and slices keep the joint distribution", {
  expect_joint_match(ties_joint_z(tie_case("undirected"), "binary", "hgp"))
  expect_joint_match(ties_joint_z(tie_case("directed"), "count", "gp", size = 200))
  expect_joint_match(ties_joint_z(tie_case("two-mode"), "positive", "hgp", size = 200))
  expect_joint_match(ties_joint_z(tie_case("undirected", slices = 1, regimes = 1), size = 200))
})

test_that("that test fails if absences are taken for non-edges, or an echo's exposure is wrong", {
  spoiled <- function(change) {
    spoil <- function(sampled) replace(sampled, "strands", list(lapply(sampled$strands, change)))
    max(abs(ties_joint_z(tie_case("undirected"), size = 200, spoil = spoil)))
  }
  expect_gt(spoiled(function(strand) within(strand, absent <- absent[0, ])), 5)
  expect_gt(spoiled(function(strand) within(strand, echoes$exposure <- 2 * echoes$exposure)), 5)
})

test_that("the sampler is given the twin's ties, echoes and exposures", {
  withr::local_seed(1)
  for (kind in c("undirected", "directed", "two-mode")) {
    case <- tie_case(kind)
    listed <- replace(case$seen, TRUE, rpois(length(case$seen), 1))
    sampled <- sampled_network(twin_network(case, listed, "count"))
    expect_equal(sampled, twin_sampled(case, listed * case$seen, "count", sampled))
  }
})

test_that("the log-likelihood is the twin's", {
  withr::local_seed(2)
  case <- tie_case("directed", hidden = FALSE)
  state <- twin_prior(case, joint_prior(), TRUE)
  for (family in c("binary", "count")) {
    data <- twin_data(case, state, family)
    rates <- vapply(1:2, function(layer) {
      strand <- state$strands[[layer]]
      c(twin_rates(case, twin_phi(state), strand)) + c(
        twin_echoes(case, data, layer) %*% strand$echoes
      )
    }, numeric(60))
    chance <- if (family == "count") dpois(c(data), rates) else dbinom(c(data), 1, -expm1(-rates))
    like <- sampled_network(twin_network(case, 1 + 0 * data))
    trace <- twin_sweeps(twin_sampled(case, data, family, like), state, "hgp", 1)$trace
    expect_equal(trace[[1, "log_likelihood"]], sum(log(chance)), tolerance = 1e-5)
  }
})
