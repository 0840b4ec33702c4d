for (model in names(epm_models)) {
  for (family in c("binary", "count")) {
    for (imputation in c("none", "visit", "thin")) {
      test_that(paste("the", model, family, "sampler is right, missing pairs:", imputation), {
        skip_on_cran()
        expect_joint_match(epm_joint_z(model, family, imputation))
      })
    }
  }

  test_that(paste("the", model, "sampler is right without jumps"), {
    expect_joint_match(epm_joint_z(model, imputation = "thin", jump_every = 0))
  })

  # With fewer nodes than batches each is alone in its own, which leaves its sums to be tested.
  test_that(paste("the batched", model, "sampler is right"), {
    expect_joint_match(epm_joint_z(model, imputation = "visit", node_step = "batched"))
  })
}

for (model in c("hgp", "gp")) {
  test_that(paste("the", model, "sampler is right when f0 is inferred"), {
    expect_joint_match(epm_joint_z(model, prior = joint_prior(learn_f0 = TRUE)))
  })

  # Small shapes, so that most entries are skipped; what that drops is below the test's resolution.
  test_that(paste("the", model, "sampler is right when it skips small entries"), {
    prior <- joint_prior(f0 = 40, c_rate = 20, gamma0_rate = 8)
    expect_joint_match(epm_joint_z(model, imputation = "thin", prior = prior, tol = 1e-4))
  })
}

# Every value of each setting meets every kind of network.
kinds <- utils::read.table(header = TRUE, text = "
  kind       model family   imputation hidden node_step attributes
  undirected hgp   positive visit      pairs  exact     FALSE
  undirected gp    positive thin       node   batched   FALSE
  undirected hgp   binary   thin       node   exact     TRUE
  undirected gp    count    none       none   batched   TRUE
  directed   hgp   binary   none       none   exact     FALSE
  directed   hgp   count    thin       pairs  batched   FALSE
  directed   hgp   positive visit      node   exact     FALSE
  directed   gp    binary   thin       node   exact     FALSE
  directed   gp    positive none       none   exact     FALSE
  directed   gp    count    visit      pairs  batched   TRUE
  directed   hgp   binary   visit      pairs  exact     TRUE
  two-mode   hgp   binary   thin       pairs  batched   FALSE
  two-mode   hgp   positive none       none   exact     FALSE
  two-mode   gp    count    visit      node   exact     FALSE
  two-mode   gp    positive thin       pairs  exact     FALSE
  two-mode   gp    binary   none       none   exact     FALSE
  two-mode   hgp   count    visit      pairs  exact     TRUE
")
for (row in split(kinds, seq_len(nrow(kinds)))) {
  test_that(paste("the sampler is right for:", toString(paste(names(row), row))), {
    skip_on_cran()
    prior <- joint_prior(learn_f0 = row$node_step == "exact", attribute_rate_min = 0.9)
    # The counts behind positive weights hold Lambda in place, so its error needs more chains.
    sweeps <- if (row$family == "positive" && row$model == "hgp") 4e4 else 2e4
    expect_joint_match(do.call(epm_joint_z, c(row, list(prior = prior, sweeps = sweeps))))
  })
}

test_that("the test fails when a term for direction, weights or attributes is wrong", {
  skip_on_cran()
  cases <- list(
    alpha_rate = list(kind = "directed"), kappa_rate = list(family = "positive"),
    rho_rate = list(family = "positive"), epsilon_rate = list(attributes = TRUE)
  )
  for (term in names(cases)) {
    wrong <- joint_prior()
    wrong[[term]] <- 1.2 * wrong[[term]]
    z <- do.call(epm_joint_z, c(cases[[term]], list("gp", sampler_prior = wrong, sweeps = 5000)))
    expect_gt(max(abs(z)), 5, label = term)
  }
})

test_that("the test fails when any one term of the sampler is wrong", {
  skip_on_cran()
  broken <- list(
    hgp = c("e0", "c_rate", "gamma0_rate", "xi_rate", "beta_rate"),
    gp = c("gamma0_shape", "c0_rate"),
    agm = c("epsilon_rate", "pi_shape1")
  )
  for (model in names(broken)) {
    for (term in broken[[model]]) {
      wrong <- joint_prior()
      wrong[[term]] <- 1.2 * wrong[[term]]
      z <- epm_joint_z(model, sampler_prior = wrong, sweeps = 2e4)
      expect_gt(max(abs(z)), 5, label = paste(model, term))
    }
  }
})

# Shapes as small as those of real fits, where affiliations are born and die.
sparse_prior <- function(...) joint_prior(f0 = 15, c_rate = 16, ...)

test_that("the moves with the units summed out are right, and the rates keep their bound", {
  expect_joint_match(epm_joint_z("hgp", prior = sparse_prior(rate_min = 1.5)))
  expect_joint_match(epm_joint_z("gp", "binary", "visit", prior = sparse_prior(rate_min = 1.1)))
  bounded <- joint_prior(rate_min = 1.5)
  z <- epm_joint_z("hgp", prior = bounded, sampler_prior = joint_prior(), sweeps = 1e4)
  expect_gt(max(abs(z)), 5)
})

test_that("jumps are right when they search some partners' rows, as they do a hub's", {
  skip_on_cran()
  cases <- list(
    list("hgp", "count", kind = "directed"), list("gp", attributes = TRUE), list("agm")
  )
  for (case in cases) {
    shared <- list(prior = sparse_prior(attribute_rate_min = 0.9), long_row = 1, sweeps = 2e4)
    expect_joint_match(do.call(epm_joint_z, c(case, shared)))
  }
})

test_that("the test fails when the ratio of any one move is wrong", {
  for (move in setdiff(joint_moves[-1], component_moves)) {
    for (model in if (move == "flip") "agm" else c("hgp", "gp")) {
      # The other moves undo most of a wrong swap, so it takes longer to show.
      sweeps <- if (move == "swap") 8e4 else 1e4
      z <- epm_joint_z(model, prior = sparse_prior(), sweeps = sweeps, broken = move)
      expect_gt(max(abs(z)), 5, label = paste(model, move))
    }
  }
})

# Few components are in use, and their edges are many, so that whole ones come and go.
crowded_prior <- function(model) {
  if (model == "hgp") {
    joint_prior(f0 = 10, gamma0_rate = 8, beta_rate = 20, c0_rate = 12)
  } else {
    joint_prior(f0 = 10, gamma0_rate = 10, c0_rate = 40)
  }
}

regrouping_z <- function(model, ..., sweeps = 3e4) {
  epm_joint_z(model, ..., prior = crowded_prior(model), sweeps = sweeps, regroups_alone = TRUE)
}

test_that("creating, removing, splitting and merging components keep the joint distribution", {
  skip_on_cran()
  expect_joint_match(regrouping_z("hgp"))
  expect_joint_match(regrouping_z("gp"))
  expect_joint_match(regrouping_z("hgp", "count", kind = "directed", sweeps = 2e4))
  expect_joint_match(regrouping_z("gp", kind = "two-mode", attributes = TRUE, sweeps = 2e4))
})

test_that("the test fails when the ratio of a move on whole components is wrong", {
  skip_on_cran()
  for (move in component_moves) {
    model <- if (move %in% c("create", "remove")) "gp" else "hgp"
    expect_gt(max(abs(regrouping_z(model, broken = move))), 5, label = move)
  }
})

test_that("the test fails when too much is skipped", {
  expect_gt(max(abs(epm_joint_z("gp", tol = 0.5, sweeps = 2e4))), 5)
})
