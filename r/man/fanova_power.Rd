\name{fanova_power}
\alias{fanova_power}
\title{Find how many subjects a study needs}
\description{
  Simulates the test of \code{\link{fanova}} on studies that vary as a pilot does, and counts how often p is at most
  0.05.
}
\usage{
fanova_power(formula, data = NULL, ...)
}
\arguments{
  \item{formula}{As in \code{\link{fanova}}. \code{~ 1} takes only the noise from the pilot, and plans two groups that
    differ by \code{effect}.}
  \item{data}{The curves and their labels, as in \code{\link{reading_options}}; or, with a matrix on the left of the
    formula, just the labels.}
  \item{\dots}{Options, each by its full name. \code{NULL} leaves one out.}
}
\section{Options}{
  \describe{
    \item{\code{effect}}{The last level less the first, or a slope: a number, or a curve as a vector, data frame or
      path. By default it is the pilot's own, less its noise.}
    \item{\code{term}}{The one term to plan for, and so the one that has \code{effect}.}
    \item{\code{sizes}}{Subjects in each group, such as \code{c(10, 15, 20)}. By default, sizes around 80\% and 90\%
      power.}
    \item{\code{runs}}{Simulated studies of each size: 500.}
    \item{\code{subject}}{For repeated measures, the column that says whose each curve is.}
    \item{\code{item}}{The column of a second random factor, such as words, sessions or litters: crossed with the
      subjects, or nested.}
    \item{\code{adjust}}{What to allow for and not test: \code{"sex + num(PC*)"}, or \code{c("sex", "num(age)")}. A
      column is a factor unless it stands in \code{num()}, and a star stands for any ending.}
    \item{\code{alternative}}{As in the planned fit: \code{"two-sided"}, \code{"greater"} or \code{"less"}.}
    \item{\code{variances}}{As in the planned fit: \code{"unequal"} or \code{"equal"}.}
    \item{\code{seed}}{The seed of all random numbers; 1 by default. \code{set.seed()} plays no part.}
    \item{\code{threads}}{The most threads to use; by default all cores. Results do not depend on it.}
    \item{\code{out}}{The folder for the tables, the report and its figures. Without it nothing is left on the disk,
      and \code{\link{fanova_report}} can write the folder later.}
    \item{\code{no_report}}{\code{TRUE} writes only the tables to \code{out}, with no page or figures.}
  }
  Also all of \code{\link{reading_options}}.
}
\value{
  A list of class \code{fanova_power}, with the fields of every \code{\link{fanova_result}} and these data frames:
  \item{power}{The \code{power} of each \code{term} at each \code{size}, with its 95\% Monte Carlo interval.}
}
\examples{
if (mgrove_available()) withAutoprint({
  gait <- fanova_simulate("gait", seed = 2)$curves
  plan <- fanova_power(~ group, gait, effect = 2, sizes = c(10, 20, 30), runs = 50)
  plan
  plot(plan)
})
}
