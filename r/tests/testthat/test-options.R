test_that("options are checked before they are sent", {
  needs_executable()
  table <- small_study()$table
  expect_refusal(fanova(~group, table, "id"), "needs its name")
  expect_refusal(fanova(~group, table, seed = 1, seed = 2), "twice")
  expect_refusal(fanova(~group, table, seed = NA), "no NA")
  expect_refusal(fanova(~group, table, where = table$sex == "f"), "labels and their values")
  expect_refusal(fanova(~group, table, where = list(sex = character())), "one value or more")
  expect_refusal(fanova(~group, table, out = TRUE), "one path")
  expect_refusal(fanova(~group, table, drop.incomplete = TRUE), "drop.incomplete")
  expect_refusal(fanova(~group, table, draws = 1.5), "draws")
})

test_that("conditions and ranges choose exactly", {
  needs_executable()
  table <- small_study()$table
  table$group <- rep(c("a,b", "a"), each = 8)
  kept <- function(...) fanova_inspect(table, ...)$curves
  expect_identical(unique(kept(where = list(group = "a,b"))$group), "a,b")
  expect_identical(nrow(kept(where = list(group = fanova_except("a"), dose = c(1, 3), "sex=f"))), 4L)
  expect_identical(names(kept(range = c(6, NA)))[-(1:3)], c("6", "6.5", "7", "7.5"))
  expect_identical(names(kept(range = c(-Inf, 1.5)))[-(1:3)], c("0", "0.5", "1", "1.5"))
})

test_that("references and hyperparameters may be in memory", {
  needs_executable()
  study <- small_study()
  constant <- quick_fit(~1, study$table, against = 2)$effects
  expect_identical(quick_fit(~1, study$table, against = rep(2, 16))$effects, constant)
  expect_identical(quick_fit(~1, study$table, against = study$curves[1, ] * 0 + 2)$effects, constant)

  first <- quick_fit(~group, study$table, nu = Inf)
  expect_identical(first$summary$hyperparameters$nu, "inf")
  for (hyper in list(first, first$summary$hyperparameters)) {
    again <- quick_fit(~group, study$table, hyper = hyper)
    expect_true(again$summary$options$hyperparametersGiven)
    expect_identical(again$summary$hyperparameters, first$summary$hyperparameters)
  }
})

test_that("the executable's warnings are classed, and kept", {
  needs_executable()
  table <- small_study()$table
  table[3, "2"] <- NA
  warning <- expect_warning(result <- quick_fit(~group, table), class = "markovgrove_warning")
  expect_identical(result$warnings, conditionMessage(warning))
  expect_output(print(result), result$warnings, fixed = TRUE)
})
