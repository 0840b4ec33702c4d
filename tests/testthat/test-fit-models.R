test_that("epm_fit() offers the models that are described, and the sampler knows each", {
  expect_identical(eval(formals(epm_fit)$model), names(epm_models))
  for (model in names(epm_models)) {
    about <- epm_models[[model]]
    fit <- quick_fit(model = model, iter = 200)
    draws <- fit_draws(fit)
    holds <- function(test) any(vapply(draws, test, NA))
    between <- holds(function(draw) any(draw$interactions$first != draw$interactions$second))
    expect_identical(between, about$interacting)
    expect_identical(holds(function(draw) any(draw$affiliations$weight != 1)), !about$binary_rows)
    background <- holds(function(draw) draw$background > 0)
    expect_identical(background, "epsilon" %in% about$hyperparameters)
    for (name in about$hyperparameters) expect_gt(stats::sd(fit_trace(fit, name)), 0)
  }
})
