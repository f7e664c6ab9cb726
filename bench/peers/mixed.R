# Fits a mixed model to wide tables: lme4 at every point, or fastFMM.
# Usage: mixed.R lme4|fastFMM RIGHT_SIDE FILE...
# For each file and each coefficient but the intercept, it prints a line: the
# seconds, the simultaneous critical value, the estimates, and their errors.
arguments <- commandArgs(trailingOnly = TRUE)
peer <- arguments[1]
if (!requireNamespace(peer, quietly = TRUE)) quit(status = 3)
model <- as.formula(paste("y ~", arguments[2]))

at_every_point <- function(labels, curves) {
  fit_at <- function(values) {
    labels$y <- values
    if (sd(values) == 0) {
      return(NULL)
    }
    quick <- lme4::lmerControl(calc.derivs = FALSE)
    coef(summary(lme4::lmer(model, labels, control = quick)))
  }
  fits <- apply(curves, 2, fit_at, simplify = FALSE)
  blank <- Find(Negate(is.null), fits) * NA
  part <- function(column) {
    sapply(fits, function(fit) (if (is.null(fit)) blank else fit)[, column])
  }
  critical <- rep(qnorm(1 - 0.025 / ncol(curves)), nrow(blank))
  list(critical = critical, estimates = part(1), errors = part(2))
}

functional <- function(labels, curves) {
  labels$y <- curves
  fit <- fastFMM::fui(model, labels, silent = TRUE)
  errors <- t(sqrt(apply(fit$betaHat_var, 3, diag)))
  list(critical = fit$qn, estimates = fit$betaHat, errors = errors)
}

for (path in arguments[-(1:2)]) {
  table <- read.csv(path)
  is_point <- grepl("^X[0-9]+$", names(table))
  analyse <- if (peer == "lme4") at_every_point else functional
  seconds <- system.time(capture.output(
    fit <- suppressMessages(suppressWarnings(
      analyse(table[!is_point], as.matrix(table[is_point]))
    ))
  ))[["elapsed"]]
  for (k in seq_len(nrow(fit$estimates))[-1]) {
    cat(seconds, fit$critical[k], fit$estimates[k, ], fit$errors[k, ], "\n")
  }
}
