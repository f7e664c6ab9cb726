# Times R's grove on a wide table: transform, empirical Bayes and PMAPs.
# Usage: grove_fit.R FILE DRAWS [FACTOR...]; with no factor, it denoises.
# Prints the seconds and the log marginal likelihood.
if (!requireNamespace("grove", quietly = TRUE)) quit(status = 3)
arguments <- commandArgs(trailingOnly = TRUE)
table <- read.csv(arguments[1])
draws <- as.integer(arguments[2])
factors <- arguments[-(1:2)]
curves <- as.matrix(table[, grepl("^X[0-9]+$", names(table))])

seconds <- system.time(
  if (length(factors) == 0) {
    fit <- grove::Denoise(grove::DWT(as.numeric(curves)), n.samples = draws)
  } else {
    labels <- data.frame(lapply(table[factors], factor))
    fit <- grove::FAnova(
      grove::DWT(curves), labels, reformulate(c("1", factors)),
      is.kappa.fixed = TRUE, eta.kappa = 0.3, gamma.kappa = 0.4,
      n.samples = draws
    )
  }
)[["elapsed"]]
if (draws > 1) {
  # One contrast with its band: the second level less the first.
  weights <- as.numeric(seq_len(ncol(fit$data$design_matrix)) == 2)
  band <- apply(grove::InvDWT(fit, x = weights), 2, quantile, c(0.025, 0.975))
}
cat(sprintf("%.4f %.4f\n", seconds, fit$marginal_likelihood))
