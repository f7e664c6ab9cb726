# Denoises curves stored as raw doubles with EbayesThresh and BayesThresh, as
# the paper does. Usage: thresholding.R CURVES TRUTH POINTS
# Prints the two mean squared errors of each curve.
for (package in c("wavethresh", "EbayesThresh")) {
  if (!requireNamespace(package, quietly = TRUE)) quit(status = 3)
}
suppressMessages(library(wavethresh))
arguments <- commandArgs(trailingOnly = TRUE)
read_doubles <- function(path) readBin(path, "double", file.size(path) / 8)
curves <- matrix(read_doubles(arguments[1]), nrow = as.integer(arguments[3]))
truth <- read_doubles(arguments[2])

for (i in seq_len(ncol(curves))) {
  coefficients <- wd(curves[, i], filter.number = 10, family = "DaubLeAsymm")
  empirical <- EbayesThresh::ebayesthresh.wavelet(
    coefficients, prior = "laplace", a = 0.5
  )
  bayes <- threshold(
    coefficients, policy = "BayesThresh", alpha = 0.5, beta = 1
  )
  cat(mean((wr(empirical) - truth)^2), mean((wr(bayes) - truth)^2), "\n")
}
