\name{fanova_simulate}
\alias{fanova_simulate}
\title{Simulate a study}
\description{
  Simulates curves and their true means. The result can be given as \code{data} to the other functions.
}
\usage{
fanova_simulate(scenario, ...)
}
\arguments{
  \item{scenario}{One of the test signals \code{"blocks"}, \code{"bumps"}, \code{"doppler"} and \code{"heavisine"};
    the paper's studies \code{"global"}, \code{"local"} and \code{"three-factors"}; \code{"gait"}; or \code{"prior"},
    a draw from the model.}
  \item{\dots}{Options, each by its full name. \code{NULL} leaves one out.}
}
\section{Options}{
  \describe{
    \item{\code{length}}{Points on each curve: 1024, or 101 for gait.}
    \item{\code{rsnr}}{The signal's standard deviation over the noise's.}
    \item{\code{replicates}}{Curves in each cell of the design.}
    \item{\code{effect_size}}{The size of the effects; 0 for null data.}
    \item{\code{baseline}}{For global and local, the test signal that is the first group's mean: \code{"doppler"}.}
    \item{\code{effect}}{For global, the test signal that is the shape of the difference: \code{"bumps"}.}
    \item{\code{hyper}}{For prior, the hyperparameters, with an upsilon for \code{group}: a result, a list or a JSON
      file.}
    \item{\code{seed}}{The seed of all random numbers; 1 by default. \code{set.seed()} plays no part.}
    \item{\code{out}}{A folder to write \file{curves.csv} and \file{truth.csv} to.}
  }
}
\value{
  A list of class \code{fanova_simulate}, with the fields of every \code{\link{fanova_result}} and these data frames:
  \item{curves}{A row for each curve: its labels, then a column for each location.}
  \item{truth}{The same without noise.}
}
\examples{
if (mgrove_available()) withAutoprint({
  study <- fanova_simulate("global", length = 128, rsnr = 3)
  study$curves[1:3, 1:5]
  plot(study)
})
}
