text_of <- function(formula, dot = NULL) {
  translate_formula(formula[[2]], dot)$text
}

test_that("what both notations share goes as it is written", {
  expect_identical(text_of(~ group * speed), "group * speed")
  expect_identical(text_of(~ b:a + (a + num(x)) * c), "b:a + (a + num(x)) * c")
  expect_identical(text_of(~ 1 + factor(a) + as.factor(b)), "1 + a + b")
  expect_identical(text_of(~1), "1")
  expect_identical(text_of(~ `body mass` + num(`2nd`) + `a\`b` + `1`), "`body mass` + num(`2nd`) + `a``b` + `1`")
  expect_identical(text_of(eval(bquote(~ .(quote(a + b)):c))), "(a + b):c")
})

test_that("R's other operators are expanded as lm() does", {
  expect_identical(text_of(~ (a + b + c)^2), "a + b + c + a:b + a:c + b:c")
  expect_identical(text_of(~ a * b - a:b), "a + b")
  expect_identical(text_of(~ a / b), "a + a:b")
  expect_identical(text_of(~ a + b %in% a), "a + a:b")
  expect_identical(text_of(~ a - a), "1")
  expect_identical(text_of(~ . - b, dot = c("a", "b", "c d")), "a + `c d`")
  expect_identical(text_of(~ .^2, dot = c("a", "b")), "a + b + a:b")
})

test_that("Error() names the subject", {
  for (formula in c(~ a * b + Error(id), ~ Error(factor(id) / (a * b)) + a * b, ~ a * b + Error(id / b))) {
    expect_identical(translate_formula(formula[[2]])[c("text", "subject")], list(text = "a * b", subject = "id"))
  }
  expect_identical(text_of(~ Error(id)), "1")
  expect_identical(text_of(~ . + Error(id), dot = c("id", "a")), "(a)")
})

test_that("random factors and adjustments come after the terms", {
  expect_identical(text_of(~ (1 | id) + a + (1 + a || factor(word))), "a + (1 | id) + (1 | word)")
  expect_identical(text_of(~ a + (1 | id) + (0 + log(x) | id)), "a + (1 | id)")
  expect_identical(text_of(~ (1 | id / `test day`)), "1 + (1 | id/`test day`)")
  expect_identical(text_of(~ a * b + (1 | id) + (1 | id:day) - a:b), "a + b + (1 | id) + (1 | id:day)")
  expect_identical(text_of(~ num(x) + a * between(x)), "num(x) + a * between(x)")
  expect_identical(text_of(~ a + adjust(factor(b) + num(`PC*`))), "a + adjust(b + num(`PC*`))")
  expect_identical(
    text_of(~ . + (1 | id) + adjust(num(`PC*`)), dot = c("id", "a", "PC1", "pc2")),
    "(a) + (1 | id) + adjust(num(`PC*`))"
  )
  expect_identical(translate_formula(quote(a + (1 | id) + adjust(b + num(x))))$bare, c("a", "b"))
  expect_identical(names_in("sex + num (PC*)+between(`a ``b`) + `c d`*"), c("sex", "PC*", "a `b", "c d*"))
})

test_that("anything else is refused", {
  expect_refusal(text_of(~ 0 + a), "intercept")
  expect_refusal(text_of(~ a - 1), "intercept")
  expect_refusal(text_of(~ log(a)), "log(a)")
  expect_refusal(text_of(~ factor(a, levels = 2:1)), "column first")
  expect_refusal(text_of(~ a + 1 | id), "own parentheses")
  expect_refusal(text_of(~ a * (1 | id)), "own parentheses")
  expect_refusal(text_of(~ a + (1 | id + site)), "Right of a bar")
  expect_refusal(text_of(~ a + adjust(b * c)), "single columns")
  expect_refusal(text_of(~ a + adjust(b, c)), "single columns")
  expect_refusal(text_of(~ a:adjust(b)), "single columns")
  expect_refusal(text_of(~ a + adjust(log(b))), "column first")
  expect_refusal(text_of(~ a + offset(b)), "offset")
  expect_refusal(text_of(~ d$a), "as data")
  expect_refusal(text_of(~ a + 2), "cannot have 2")
  expect_refusal(text_of(~ (a + b)^c), "cannot expand")
  expect_refusal(text_of(~.), "'.'")
  expect_refusal(text_of(~ a + Error(block / plot)), "'plot' is not a term")
  expect_refusal(text_of(~ a + Error(id + site)), "Error(subject)")
  expect_refusal(text_of(~ a + Error(id) + Error(site)), "one Error")
  expect_refusal(text_of(~ a * Error(id)), "one Error")
  expect_refusal(fanova(~ a + Error(id), data.frame(a = 1), subject = "b"), "different columns")
  expect_refusal(fanova(data.frame(a = 1), ~a), "must be a formula")
})

test_that("a numeric variable is a factor, and never silently", {
  needs_executable()
  study <- small_study()
  study$table <- rbind(study$table, cbind(study$labels, study$curves[16:1, ] / 2))
  expect_warning(bare <- quick_fit(~dose, study$table), "num(dose)", fixed = TRUE, class = "markovgrove_numeric_factor")
  expect_warning(quick_fit(~dose, saved_table(study$table)), class = "markovgrove_numeric_factor")
  expect_identical(expect_silent(quick_fit(~ factor(dose), study$table))$effects, bare$effects)
  expect_identical(expect_silent(quick_fit(~ num(dose), study$table))$terms$term, "num(dose)")
})
