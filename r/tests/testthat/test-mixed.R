# Twelve people meet six words on two devices. People's SD is 3, words' 1.5 and trials' 1; device b adds 2.
trial_study <- function() {
  withr::local_seed(1)
  labels <- expand.grid(person = 1:12, word = 1:6, device = c("a", "b"), stringsAsFactors = FALSE)
  labels$group <- c("control", "patient")
  labels$`test site` <- rep(c("north", "south"), each = 6)
  labels$PC1 <- stats::rnorm(12)
  labels$PC2 <- stats::rnorm(12)
  labels$speed <- labels$person / 4 + stats::rnorm(144)
  noise <- function(rows, sd) matrix(stats::rnorm(rows * 16, sd = sd), nrow = rows)
  curves <- noise(12, 3)[labels$person, ] + noise(6, 1.5)[labels$word, ] + noise(144, 1) + 2 * (labels$device == "b")
  colnames(curves) <- 0:15
  list(labels = labels, curves = curves, table = cbind(labels, curves))
}

# Only the executable's remarks on the data; a number taken for a factor still fails a test.
unwarned <- function(code) {
  withCallingHandlers(code, markovgrove_warning = function(warning) {
    testthat::expect_false(inherits(warning, "markovgrove_numeric_factor"))
    invokeRestart("muffleWarning")
  })
}

test_that("items and adjustments reach every command", {
  needs_executable()
  table <- trial_study()$table
  flags <- c(saved_table(table), "--subject", "person", "--item", "word", "--adjust", "num(PC*)", "--no-report")
  run <- function(command, ...) unwarned(command(..., subject = "person", item = "word", adjust = "num(PC*)"))
  expect_same(
    run(quick_fit, ~ group * device, table),
    "fit", flags, "--formula", "group * device", "--draws", "0", "--permutations", "99"
  )
  expect_same(
    run(fanova_scan, ~group, table, by = "device", permutations = 99),
    "scan", flags, "--formula", "group", "--by", "device", "--permutations", "99"
  )
  expect_same(
    run(fanova_power, ~device, table, sizes = 12, runs = 20),
    "power", flags, "--formula", "device", "--sizes", "12", "--runs", "20"
  )
})

test_that("lme4's spellings are the options, wherever the labels are", {
  needs_executable()
  study <- trial_study()
  curves <- study$curves
  tables_of <- function(...) unclass(unwarned(quick_fit(...)))[c("terms", "effects", "components")]
  with_options <- function(..., adjust = "`test site` + num(PC*)") {
    tables_of(..., subject = "person", item = "word", adjust = adjust)
  }
  expected <- with_options(~device, study$table)

  model <- curves ~ device + (device | person) + (1 | word) + adjust(`test site` + num(`PC*`))
  expect_identical(tables_of(model[-2], study$table), expected)
  expect_identical(tables_of(model, as.list(study$labels)), expected)
  expect_identical(with_options(curves ~ device, as.list(study$labels)), expected)
  expect_identical(with_options(curves ~ ., study$labels[!names(study$labels) %in% c("group", "speed")]), expected)

  in_scope <- stats::as.formula("curves ~ device", env = list2env(study$labels))
  expect_identical(with_options(in_scope, adjust = c("test site", "num(PC1)", "num(PC2)")), expected)
  expect_warning(quick_fit(~ group + adjust(dose), small_study()$table), class = "markovgrove_numeric_factor")
})

test_that("nested factors and slopes between subjects are the executable's", {
  needs_executable()
  table <- trial_study()$table
  result <- expect_same(
    unwarned(quick_fit(~ num(speed) + between(speed) + (1 | person / word), table)),
    "fit", saved_table(table), "--formula", "num(speed) + between(speed) + (1|person/word)",
    "--draws", "0", "--permutations", "99", "--no-report"
  )
  expect_identical(result$terms$term, c("num(speed)", "between(speed)"))
})

test_that("the components are the simulated variances", {
  needs_executable()
  result <- unwarned(quick_fit(~ device + (1 | person) + (1 | word), trial_study()$table))
  variances <- tapply(result$components$variance, result$components$component, mean)
  expect_equal(variances[["person"]], 9, tolerance = 0.3)
  expect_equal(variances[["word"]], 2.25, tolerance = 0.3)
  expect_drawn(c(names(variances), "share of the variance"), result, "components")
  expect_refusal(plot(quick_fit(~group, small_study()$table), "components"), "no components")
})

test_that("reliability is measured, stored and drawn", {
  needs_executable()
  study <- trial_study()
  measure <- function(...) fanova_reliability(..., subject = "person", item = "word", method = "device")
  result <- expect_same(
    measure(study$table),
    "reliability", saved_table(study$table), "--subject", "person", "--item", "word", "--method", "device"
  )
  is_b <- study$labels$device == "b"
  expect_equal(result$agreement$bias, unname(colMeans(study$curves[is_b, ] - study$curves[!is_b, ])))
  expect_identical(measure(study$curves, design = study$labels)$reliability, result$reliability)

  expect_output(print(result), "ICC is")
  expect_output(print(summary(result)), "agreement:")
  expect_identical(as.data.frame(result), result$reliability)
  expect_drawn(c("ICC", "SEM", "Agreement: b - a"), result)
  expect_false("ICC" %in% drawn_text(result, which = "agreement"))

  folder <- withr::local_tempdir()
  fanova_report(result, out = folder)
  expect_s3_class(fanova_open(folder), "fanova_reliability")
  expect_identical(fanova_open(folder)$agreement, result$agreement)
})

test_that("the error of measurement is the spread within people", {
  needs_executable()
  study <- trial_study()
  result <- unwarned(fanova_reliability(study$table, subject = "person"))
  within <- apply(study$curves, 2, function(values) mean(tapply(values, study$labels$person, stats::var)))
  expect_equal(result$reliability$sem, unname(sqrt(within)))
  expect_drawn(c("ICC", "SEM"), result)
  expect_refusal(plot(result, which = "agreement"), "'icc', 'errors'")
  expect_refusal(fanova_reliability(study$table), "subject")
})

test_that("an array's third dimension may be the method, but not trials", {
  needs_executable()
  study <- trial_study()
  is_b <- study$labels$device == "b"
  stack <- simplify2array(list(a = study$curves[!is_b, ], b = study$curves[is_b, ]))
  labels <- cbind(curve = 1:72, study$labels[is_b, c("person", "word")])
  measure <- function(...) unwarned(fanova_reliability(..., subject = "person", item = "word"))
  expect_equal(
    measure(stack, design = labels, id = "curve", method = "signal")$agreement,
    measure(study$table, method = "device")$agreement
  )
  expect_refusal(measure(stack, design = labels), "several signals")
})
