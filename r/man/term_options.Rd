\name{term_options}
\alias{term_options}
\title{Options for the terms and their tests}
\description{
  Options that \code{\link{fanova}} and \code{\link{fanova_scan}} share.
}
\section{Options}{
  \describe{
    \item{\code{subject}}{For repeated measures, the column that says whose each curve is. Without it, trials are
      taken for people.}
    \item{\code{item}}{The column of a second random factor, such as words, sessions or litters: crossed with the
      subjects, or nested.}
    \item{\code{adjust}}{What to allow for and not test: \code{"sex + num(PC*)"}, or \code{c("sex", "num(age)")}. A
      column is a factor unless it stands in \code{num()}, and a star stands for any ending.}
    \item{\code{signals}}{Tests several signals at once: curves that differ only in this label, or these labels, are
      one observation. For an array it is \code{"signal"}.}
    \item{\code{alternative}}{\code{"two-sided"}, or \code{"greater"} or \code{"less"} for a one-sided test of each term
      with one direction. \code{"greater"} asks whether the later level is higher somewhere, a slope positive, or the
      mean above \code{against}. For two groups that is the reverse of \code{t.test}, where the first level leads.}
    \item{\code{variances}}{\code{"unequal"}, or \code{"equal"} for the exact permutation test, which assumes equal
      spread.}
    \item{\code{permutations}}{Resamples for each p-value: 999, or 0 for no test. In a scan it is the most, 9999,
      which only strong regions get.}
    \item{\code{coding}}{How factors are coded: \code{"sum"} or \code{"treatment"}. \code{options("contrasts")} plays
      no part.}
    \item{\code{prior_null}}{The prior probability that a term has no effect on shape: 0.5.}
    \item{\code{eta_kappa}}{The terms' eta, in place of \code{prior_null}.}
    \item{\code{gamma_kappa}}{The probability that an effect goes on to a finer node: 0.4.}
    \item{\code{fit_kappa}}{\code{TRUE} estimates the terms' eta and gamma.}
  }
}
\examples{
if (mgrove_available()) withAutoprint({
  gait <- fanova_simulate("gait", seed = 2)$curves
  fanova(~ group, gait, variances = "equal", permutations = 199, prior_null = 0.9)$terms
})
}
