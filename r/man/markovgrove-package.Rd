\name{markovgrove-package}
\alias{markovgrove-package}
\alias{markovgrove}
\title{Functional ANOVA of curves with Markov groves}
\description{
  Do groups of curves differ, where, and by how much? Start with \code{\link{fanova}}, or with
  \code{vignette("markovgrove")}.

  The package has no statistics of its own. It hands your data to the executable \code{mgrove} (see
  \code{\link{mgrove_path}}), so its results are that tool's, to the last digit. Options are the tool's flags in snake
  case: \code{--drop-incomplete} is \code{drop_incomplete = TRUE}.
}
\section{Functions}{
  \describe{
    \item{\code{\link{fanova}}}{Tests whether groups of curves differ, and estimates where and by how much.}
    \item{\code{\link{fanova_inspect}}}{Shows how data are read.}
    \item{\code{\link{fanova_compare}}}{Compares individuals with a norm.}
    \item{\code{\link{fanova_power}}}{Plans the size of a study.}
    \item{\code{\link{fanova_reliability}}}{Measures how well curves repeat, and how two methods agree.}
    \item{\code{\link{fanova_denoise}}}{Recovers curves from their noise.}
    \item{\code{\link{fanova_scan}}, \code{\link{fanova_merge}}}{Test many regions or channels.}
    \item{\code{\link{fanova_report}}, \code{\link{fanova_open}}}{Write a result's report, add contrasts to it, or
      open a stored one.}
    \item{\code{\link{fanova_simulate}}}{Simulates a study.}
  }
}
\section{Conditions}{
  Every error has the class \code{markovgrove_error}, and one of the first four.
  \describe{
    \item{\code{markovgrove_refusal}}{The data, the formula or an option cannot be used. The message says why, and
      what to do.}
    \item{\code{markovgrove_no_executable}}{The executable was not found.}
    \item{\code{markovgrove_bad_executable}}{It cannot be started, or is too old.}
    \item{\code{markovgrove_failure}}{It crashed or was stopped from outside, or the temporary folder is full.}
    \item{\code{markovgrove_warning}}{Every warning. Those of the executable are also kept in the result's
      \code{warnings}.}
    \item{\code{markovgrove_numeric_factor}}{The warning that a numeric variable was taken as a factor.}
    \item{\code{markovgrove_progress}}{The messages of a long run. They are shown in interactive sessions, or as
      \code{options(markovgrove.progress = TRUE)} or \code{FALSE} says.}
  }
  An interrupt stops the executable, and the temporary files are removed.
}
\references{
  Ma and Soriano, \dQuote{Efficient functional ANOVA through wavelet-domain Markov groves}, arXiv:1602.03990.
}
\examples{
if (mgrove_available()) withAutoprint({
  gait <- fanova_simulate("gait", seed = 2)$curves
  tryCatch(fanova(~ height, gait), markovgrove_refusal = conditionMessage)
})
}
