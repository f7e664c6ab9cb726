library(testthat)
library(markovgrove)

results <- as.data.frame(test_check("markovgrove"))
if (nzchar(Sys.getenv("MGROVE_NO_SKIPS")) && any(results$skipped)) {
  stop("These tests were skipped: ", toString(results$test[results$skipped]))
}
