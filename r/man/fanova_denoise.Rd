\name{fanova_denoise}
\alias{fanova_denoise}
\title{Recover curves from their noise}
\description{
  Denoises each curve on its own, and gives it a band.
}
\usage{
fanova_denoise(data, ...)
}
\arguments{
  \item{data}{The curves: a numeric vector or time series; a data frame, wide or long; a numeric matrix with a curve
    in each row; an array whose third dimension is the signal; or the path of a file or folder. See
    \code{\link{reading_options}}.}
  \item{\dots}{Options, each by its full name. \code{NULL} leaves one out.}
}
\section{Options}{
  \describe{
    \item{\code{draws}}{Posterior draws: 2000, or 0 for no bands.}
    \item{\code{level}}{The level of the bands: 0.95.}
    \item{\code{out}}{The folder for the tables, the report and its figures. Without it nothing is left on the disk,
      and \code{\link{fanova_report}} can write the folder later.}
    \item{\code{no_report}}{\code{TRUE} writes only the tables to \code{out}, with no page or figures.}
    \item{\code{x_label}}{The label of the horizontal axes in the report.}
    \item{\code{y_label}}{The label of the vertical axes in the report.}
  }
  Also all of \code{\link{model_options}} and \code{\link{reading_options}}.
}
\value{
  A list of class \code{fanova_denoise}, with the fields of every \code{\link{fanova_result}} and these data frames:
  \item{denoised}{For each \code{curve} and \code{location}: what was \code{observed}, the \code{mean}, and its band.}
}
\examples{
if (mgrove_available()) withAutoprint({
  noisy <- sign(sin(1:128 / 15)) + rnorm(128, sd = 0.3)
  result <- fanova_denoise(noisy, draws = 200)
  head(result$denoised)
  plot(result)
})
}
