\name{fanova_report}
\alias{fanova_report}
\alias{fanova_open}
\title{Write a report, add to a result, or open a stored one}
\description{
  \code{fanova_report()} adds contrasts or a margin to a result, or writes its folder with \file{report.html}. It
  needs neither the data nor a new fit. Nothing is written without \code{out}, which may be the stored folder itself.

  \code{fanova_open()} reads a folder that this package or the executable wrote, and leaves it as it is.
}
\usage{
fanova_report(result, ...)
fanova_open(folder)
}
\arguments{
  \item{result}{The result of a fit, comparison, plan, study of reliability, denoising or scan, or the path of its
    folder.}
  \item{\dots}{Options, each by its full name. \code{NULL} leaves one out.}
  \item{folder}{The path of a stored folder.}
}
\section{Options}{
  \describe{
    \item{\code{contrast}}{Further contrasts, as in \code{c(high = "(dose[b] + dose[c]) / 2 - dose[a]")}, or as
      strings \code{"NAME: EXPRESSION"}.}
    \item{\code{equivalence}}{A margin in the curves' units. Shows where each contrast lies within it of zero.}
    \item{\code{out}}{The folder to write the tables, the report and its figures to.}
    \item{\code{x_label}}{The label of the horizontal axes in the report.}
    \item{\code{y_label}}{The label of the vertical axes in the report.}
    \item{\code{threads}}{The most threads to use; by default all cores. Results do not depend on it.}
  }
}
\value{
  A new result of the same kind; invisibly, if \code{out} is given.
}
\examples{
if (mgrove_available()) withAutoprint({
  gait <- fanova_simulate("gait", seed = 2)$curves
  result <- fanova(~ group, gait, draws = 200)
  fanova_report(result, contrast = c(loss = "group[control] - group[injured]"))$contrasts

  folder <- tempfile()
  fanova_report(result, out = folder, x_label = "\% of stride")
  fanova_open(folder)$terms
  unlink(folder, recursive = TRUE)
})
}
