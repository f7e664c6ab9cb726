test_that("every form of the same study gives the same result", {
  needs_executable()
  study <- small_study()
  curves <- study$curves
  group <- study$labels$group
  nested <- study$labels
  nested$y <- curves
  long <- data.frame(id = 1:16, group, time = rep(as.numeric(colnames(curves)), each = 16), y = as.vector(curves))
  expected <- quick_fit(~group, saved_table(study$table))$effects

  expect_identical(quick_fit(~group, tibble::as_tibble(study$table))$effects, expected)
  expect_identical(quick_fit("group", study$table)$effects, expected)
  expect_identical(quick_fit(curves ~ group)$effects, expected)
  expect_identical(quick_fit(~group, curves)$effects, expected)
  expect_identical(quick_fit(t(curves) ~ group, transpose = TRUE)$effects, expected)
  expect_identical(quick_fit(y ~ . - sex - dose, nested)$effects, expected)
  expect_identical(quick_fit(~group, nested)$effects, expected)
  expect_identical(quick_fit(study$table[-(1:3)] ~ group, study$table)$effects, expected)
  expect_identical(quick_fit(curves ~ group, saved_table(study$labels))$effects, expected)
  expect_identical(quick_fit(~group, curves, design = study$labels)$effects, expected)
  expect_identical(quick_fit(y ~ group, long, time = "time")$effects, expected)
  expect_identical(unique(quick_fit(unname(curves) ~ group)$effects$location), as.double(1:16))
})

test_that("data that do not fit are refused", {
  needs_executable()
  study <- small_study()
  short <- c("a", "b")
  expect_refusal(fanova(study$curves ~ short), "16 curves, but 'short' has 2")
  expect_refusal(fanova(dose ~ group, study$labels), "must be a matrix")
  expect_refusal(fanova(study$table ~ group), "only numbers")
  expect_refusal(fanova(absent ~ group), "absent")
  expect_refusal(fanova(~group), "no curves")
  expect_refusal(fanova(~group, cbind(study$table, odd = I(as.list(1:16)))), "'odd'")
  expect_refusal(fanova_denoise(list(1, 2)), "must be a data frame")
  expect_error(fanova(~group, study$table[0, ]), class = "markovgrove_refusal")
  expect_no_leftovers()
})

test_that("an array's signals are named, and never pooled", {
  needs_executable()
  study <- small_study()
  signals <- array(c(study$curves, study$curves[c(1, 9) + rep(0:7, each = 2), ]), c(16, 16, 2))
  dimnames(signals) <- list(NULL, colnames(study$curves), c("knee", "hip"))
  expect_identical(quick_fit(signals ~ group, study$labels, signals = "signal")$signals$signal, c("knee", "hip"))
  expect_identical(
    quick_fit(signals ~ group, study$labels, where = list(signal = "knee"))$effects,
    quick_fit(~group, study$table)$effects
  )
  expect_refusal(fanova(signals ~ group, study$labels), "not replicates")
  expect_refusal(fanova(signals ~ group, study$labels, where = "signal=knee,hip"), "not replicates")
  expect_refusal(fanova_compare(signals, signals), "not replicates")
})

awkward_labels <- c(
  "007", "7", "7.0", "NA", "=1", "'=1", "say \"hi\"", "a,b", "two\nlines", " padded ", "\u819d\u95a2\u7bc0", "Aa", "AA",
  "back\\slash", "$(false)", "\U0001f600"
)

test_that("labels come back exactly, in any locale", {
  needs_executable()
  curves <- small_study()$curves
  for (locale in c(Sys.getlocale("LC_CTYPE"), "C")) {
    withr::local_locale(c(LC_CTYPE = locale))
    expect_identical(fanova_inspect(cbind(data.frame(name = awkward_labels), curves))$curves$name, awkward_labels)
    rownames(curves) <- awkward_labels
    expect_identical(unique(fanova_denoise(curves, draws = 0, wavelet = "haar")$denoised$curve), awkward_labels)
    rownames(curves) <- NULL
  }
})

test_that("latin1 text and unmarked UTF-8 work as labels, names and paths in a C locale", {
  needs_executable()
  withr::local_locale(c(LC_CTYPE = "C"))
  unmarked <- rawToChar(charToRaw("gr\u00f6\u00dfe"))
  table <- small_study()$table
  table$group <- rep(c(iconv("caf\u00e9", "UTF-8", "latin1"), unmarked), each = 8)
  names(table)[1] <- "gr\u00f6\u00dfe"
  out <- file.path(withr::local_tempdir(), unmarked)
  result <- quick_fit(eval(call("~", as.name(unmarked))), table, out = out, no_report = TRUE)
  expect_identical(result$terms$term, "gr\u00f6\u00dfe")
  expect_identical(result$contrasts$contrast, "gr\u00f6\u00dfe - caf\u00e9")
  expect_identical(fanova_open(out)$effects, result$effects)
  expect_refusal(as_utf8(rawToChar(as.raw(0xe9))), "unknown encoding")
})

test_that("a factor keeps its order, and loses its unused levels", {
  needs_executable()
  table <- small_study()$table
  table$group <- factor(rep(c("NA", "007"), each = 8), levels = c("unused", "NA", "007"))
  result <- quick_fit(~group, table)
  expect_identical(result$levels$group, c("NA", "007"))
  expect_identical(result$contrasts$contrast, "007 - NA")
  expect_identical(fanova_report(result)$contrasts$contrast, "007 - NA")
  expect_identical(fanova_inspect(table)$curves$group, droplevels(table$group))

  table$group[1] <- NA
  expect_refusal(quick_fit(~group, table), "drop_incomplete = TRUE")
})

test_that("logicals, dates and times are labels, and dates are an axis", {
  needs_executable()
  curves <- small_study()$curves
  treated <- rep(c(FALSE, TRUE), each = 8)
  day <- as.Date("2024-02-28") + 0:1 + numeric(16)
  expect_identical(
    quick_fit(curves ~ treated + day)$contrasts$contrast,
    c("TRUE - FALSE", "2024-02-29 - 2024-02-28")
  )
  locations <- function(table, time) {
    as.numeric(utils::tail(names(fanova_inspect(table, time = time, value = "y")$curves), 8))
  }
  daily <- data.frame(day = as.Date("2024-02-25") + 0:7, y = sqrt(1:8))
  expect_equal(locations(daily, "day"), 0:7)

  # The clocks go back in the middle of these hours.
  hourly <- data.frame(at = as.POSIXct("2024-10-27", tz = "Europe/Paris") + 3600 * 0:7, y = sqrt(1:8))
  expect_equal(diff(locations(hourly, "at")), rep(1 / 24, 7))
})

test_that("numbers keep every digit", {
  needs_executable()
  withr::local_options(OutDec = ",", digits = 3, scipen = -5)
  values <- c(pi, 0.1 + 0.2, 1 / 3, 1e-17, 123456789.123456789, -2 / 7, 1 + 2^-52, 5)
  series <- stats::ts(values, start = 1 / 3, frequency = 7)
  result <- suppressWarnings(fanova_denoise(series, draws = 0, level = 0.9 + 2^-50))
  expect_identical(result$denoised$observed, values)
  expect_identical(result$denoised$location, as.vector(stats::time(series)))
  expect_identical(result$summary$options$level, 0.9 + 2^-50)
})
