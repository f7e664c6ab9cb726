\name{fanova_reliability}
\alias{fanova_reliability}
\title{Measure how well curves repeat, and how two methods agree}
\description{
  From repeated measurements of each subject, gives three numbers at each location. The intraclass correlation (ICC)
  is the share of the variance that lies between subjects. The standard error of measurement (SEM) is the standard
  deviation of one subject's measurements. The minimal detectable change (MDC) is the least change in a subject that
  is unlikely to be such error.
}
\usage{
fanova_reliability(data, ...)
}
\arguments{
  \item{data}{The curves and their labels, as in \code{\link{reading_options}}. A matrix has its labels in
    \code{design}.}
  \item{\dots}{Options, each by its full name. \code{NULL} leaves one out.}
}
\section{Options}{
  \describe{
    \item{\code{subject}}{The column that says whose each curve is. It is required.}
    \item{\code{item}}{The column of sessions or raters: the mean of each one's trials is a measurement.}
    \item{\code{method}}{The label of two devices or methods, for their limits of agreement.}
    \item{\code{level}}{The level of the intervals, the limits and the detectable change: 0.95.}
    \item{\code{out}}{The folder for the tables, the report and its figures. Without it nothing is left on the disk,
      and \code{\link{fanova_report}} can write the folder later.}
    \item{\code{no_report}}{\code{TRUE} writes only the tables to \code{out}, with no page or figures.}
    \item{\code{x_label}}{The label of the horizontal axes in the report.}
    \item{\code{y_label}}{The label of the vertical axes in the report.}
  }
  Also all of \code{\link{reading_options}}.
}
\value{
  A list of class \code{fanova_reliability}, with the fields of every \code{\link{fanova_result}} and these data
  frames:
  \item{reliability}{At each \code{location}: the \code{icc}, with its interval from \code{icc_lower} to
    \code{icc_upper}; the \code{sem}; and the \code{mdc}.}
  \item{agreement}{Under \code{method}, at each \code{location}: the mean difference between the methods,
    \code{bias}, and the limits of agreement from \code{lower} to \code{upper}.}
}
\examples{
if (mgrove_available()) withAutoprint({
  set.seed(1)
  labels <- expand.grid(person = 1:12, device = c("camera", "sensor"), trial = 1:3)
  people <- matrix(rnorm(12 * 32, sd = 3), nrow = 12)
  angles <- people[labels$person, ] + rnorm(72 * 32) + (labels$device == "sensor")
  result <- fanova_reliability(angles, design = labels, subject = "person", method = "device")
  result
  plot(result)
})
}
