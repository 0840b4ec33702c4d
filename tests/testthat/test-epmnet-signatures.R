# What a call written for `released` could trip on in `current`. Arguments may be appended, and a
# default that lists choices may gain more after its first.
signature_breaks <- function(released, current) {
  if (!is.function(current)) {
    return("is gone")
  }
  old <- formals(released)
  new <- formals(current)
  if (!identical(names(new)[seq_along(old)], names(old))) {
    return(paste0("no longer starts with (", toString(names(old)), ")"))
  }
  choices <- function(default) {
    is_vector <- is.call(default) && identical(default[[1]], quote(c))
    parts <- if (is_vector) as.list(default)[-1] else list(default)
    if (all(vapply(parts, is.character, NA))) unlist(parts)
  }
  is_kept <- function(name) {
    was <- choices(old[[name]])
    now <- choices(new[[name]])
    # All the `models` of an evaluation are run, so one more would be a change.
    identical(old[name], new[name]) ||
      (length(was) > 0 && name != "models" && all(was %in% now) && was[1] == now[1])
  }
  has_default <- function(arguments) nzchar(vapply(arguments, deparse1, ""))
  defaulted <- names(old)[has_default(old)]
  required <- setdiff(names(new)[!has_default(new)], c(names(old)[!has_default(old)], "..."))
  c(
    sprintf("needs `%s`", required),
    sprintf("has another default for `%s`", Filter(Negate(is_kept), setdiff(defaulted, required)))
  )
}

test_that("every released export and S3 method can still be called as it was", {
  methods <- getNamespaceInfo("epmnet", "S3methods")
  registered <- paste(methods[, 1], methods[, 2])
  current <- function(name) {
    if (name %in% getNamespaceExports("epmnet")) {
      getExportedValue("epmnet", name)
    } else if (name %in% registered) {
      get(methods[[match(name, registered), 3]], asNamespace("epmnet"))
    }
  }
  released <- new.env()
  sys.source(test_path("fixtures", "signatures-0.1.0.txt"), released)
  expect_length(released, 60)
  breaks <- lapply(names(released), function(name) {
    sprintf("%s %s", name, signature_breaks(released[[name]], current(name)))
  })
  expect_identical(unlist(breaks), character())
})

test_that("that comparison allows additions, and nothing else", {
  breaks <- function(current) signature_breaks(function(x, how = c("a", "b"), n = 1) NULL, current)
  expect_length(breaks(function(x, how = c("a", "c", "b"), n = 1, more = NULL) NULL), 0)
  expect_match(breaks(NULL), "gone")
  expect_match(breaks(function(x, how = c("a", "b")) NULL), "starts with")
  expect_match(breaks(function(x, n = 1, how = c("a", "b")) NULL), "starts with")
  expect_match(breaks(function(x, more = 1, how = c("a", "b"), n = 1) NULL), "starts with")
  expect_match(breaks(function(x, how = c("b", "a"), n = 1) NULL), "default for `how`")
  expect_match(breaks(function(x, how = "a", n = 1) NULL), "default for `how`")
  expect_match(breaks(function(x, how = c("a", "b"), n = 2) NULL), "default for `n`")
  expect_match(breaks(function(x, how = c("a", "b"), n = 1, more) NULL), "needs `more`")
})
