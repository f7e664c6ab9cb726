test_that("a fit prints, summarises and draws", {
  needs_executable()
  result <- suppressWarnings(fanova(~ group * sex, small_study()$table, draws = 50, equivalence = 2))
  expect_output(print(result), "group matters")
  expect_output(print(summary(result)), "stretches:")
  expect_identical(as.data.frame(result), result$terms)
  expect_drawn(c("b - a", "m - f"), result)
  expect_drawn(c("mine", "degrees"), result, which = 1, main = "mine", ylab = "degrees")
  expect_false("m - f" %in% drawn_text(result, which = "b - a"))
  expect_drawn(c("group[a]", "group:sex"), result, "means")
  expect_drawn(c("group", "sex", "level"), result, "nodes")
  expect_refusal(plot(result, which = "c - a"), "'b - a'")
  expect_refusal(plot(result, signal = 1), "no signal")
  expect_drawn("baseline", quick_fit(~1, small_study()$table))
})

test_that("so does every other kind", {
  needs_executable()
  table <- small_study()$table
  rownames(table) <- paste0("p", 1:16)
  expect_methods <- function(result, column, words) {
    expect_output(print(result), substr(result$text, 1, 20), fixed = TRUE)
    expect_output(print(summary(result)), column)
    expect_drawn(words, result)
  }
  expect_methods(fanova_inspect(table), "levels", c("group", "a", "b"))
  expect_methods(fanova_simulate("global", length = 16), "levels", "g3")
  expect_methods(fanova_denoise(table[1:2, ], draws = 0), "sigma0", c("p1", "p2"))
  expect_methods(fanova_power(~group, table, sizes = c(4, 8), runs = 20), "power", "subjects in each group")
  expect_methods(suppressWarnings(fanova_compare(table[9, ], table[1:8, ])), "p_value", "p9 \\(p = 0.11\\)")

  scan <- suppressWarnings(fanova_scan(~group, table, by = "sex", permutations = 99))
  expect_methods(scan, "q_value", c("f", "m", "-log10 p"))
  expect_drawn("expected -log10 p", scan, "qq")
  expect_drawn("log Bayes factor", suppressWarnings(fanova_scan(~group, table, by = "sex", permutations = 0)))
})

test_that("a stretch across the ends is drawn at both", {
  stretches <- data.frame(from = c(40, 95), to = c(50, 3))
  expect_identical(stretch_pieces(stretches, 0:99), list(from = c(40, 95, 0), to = c(50, 99, 3)))
})
