needs_executable <- function() {
  testthat::skip_if_not(mgrove_available(), "mgrove is not installed")
}

# MGROVE_CHECKOUT names the project's folder, which R CMD check leaves behind.
checkout <- function(...) {
  root <- Sys.getenv("MGROVE_CHECKOUT", testthat::test_path("..", "..", ".."))
  testthat::skip_if_not(file.exists(file.path(root, "Directory.Build.props")), "the project's checkout is not here")
  file.path(normalizePath(root), ...)
}

run_tool <- function(...) {
  processx::run(mgrove_path(), c(...))$stdout
}

help_entries <- function(pattern, ...) {
  lines <- strsplit(run_tool(..., "--help"), "\r?\n")[[1]]
  unlist(regmatches(lines, regexpr(pattern, lines, perl = TRUE)))
}

# Sixteen curves of 16 points, in which the group "b" has a bump.
small_study <- function() {
  labels <- data.frame(group = rep(c("a", "b"), each = 8), sex = c("f", "m"), dose = rep(1:4, 4))
  noise <- withr::with_seed(1, matrix(stats::rnorm(16 * 16), nrow = 16))
  curves <- noise + outer(labels$group == "b", 4 * (1:16 %in% 5:8))
  colnames(curves) <- seq(0, 7.5, by = 0.5)
  list(labels = labels, curves = curves, table = cbind(labels, curves))
}

quick_fit <- function(formula, data = NULL, ...) {
  fanova(formula, data, draws = 0, permutations = 99, ...)
}

# A CSV file with every digit.
saved_table <- function(table, scope = parent.frame()) {
  path <- withr::local_tempfile(fileext = ".csv", .local_envir = scope)
  table[] <- lapply(table, function(column) if (is.double(column)) sprintf("%.17g", column) else column)
  utils::write.csv(table, path, row.names = FALSE, quote = FALSE)
  path
}

# read.csv() may round the last digit wrongly.
exact_numbers <- function(text) {
  text[text == ""] <- "null"
  as.double(jsonlite::fromJSON(paste0("[", toString(text), "]")))
}

expect_equals_files <- function(result, folder) {
  paths <- list.files(folder, "[.]csv$", full.names = TRUE)
  testthat::expect_gt(length(paths), 0)
  for (path in paths) {
    table <- result[[sub("[.]csv$", "", basename(path))]]
    written <- utils::read.csv(path, colClasses = "character", check.names = FALSE)
    testthat::expect_named(table, names(written))
    for (name in names(written)) {
      read <- switch(mode(table[[name]]), numeric = exact_numbers, logical = as.logical, identity)
      testthat::expect_equal(table[[name]], read(written[[name]]), tolerance = 0, label = paste(path, name))
    }
  }
}

# The text that a figure draws.
drawn_text <- function(...) {
  path <- withr::local_tempfile(fileext = ".pdf")
  withr::with_pdf(path, compress = FALSE, useKerning = FALSE, code = {
    before <- graphics::par("mfrow", "mar")
    plot(...)
    testthat::expect_identical(graphics::par("mfrow", "mar"), before)
  })
  sub("^.* Tm \\((.*)\\) Tj$", "\\1", grep("Tj$", readLines(path, warn = FALSE), value = TRUE, useBytes = TRUE))
}

expect_drawn <- function(words, ...) {
  testthat::expect_identical(setdiff(words, drawn_text(...)), character())
}

# Runs the executable with these arguments, and demands its tables in the result.
expect_same <- function(result, ...) {
  out <- withr::local_tempdir()
  run_tool(..., "--out", out)
  expect_equals_files(result, out)
  result
}

expect_refusal <- function(code, words) {
  testthat::expect_error(code, words, fixed = TRUE, class = "markovgrove_refusal")
}

expect_no_leftovers <- function() {
  testthat::expect_length(list.files(tempdir(), "^markovgrove-"), 0)
}
