\name{fanova_compare}
\alias{fanova_compare}
\title{Compare individuals with a norm}
\description{
  Tests whether each curve is outside a norm, and where. Each individual is judged on their own, and p-values are not
  adjusted for their number. The reading options apply to both sets of curves.
}
\usage{
fanova_compare(data, norm, ...)
}
\arguments{
  \item{data}{The curves: a data frame, wide or long; a numeric matrix with a curve in each row; an array whose third
    dimension is the signal; or the path of a file or folder. See \code{\link{reading_options}}.}
  \item{norm}{The curves of the norm, in any of those forms. It needs 19 individuals to flag anyone.}
  \item{\dots}{Options, each by its full name. \code{NULL} leaves one out.}
}
\section{Options}{
  \describe{
    \item{\code{subject}}{The column that says whose each curve is. A person's trials are averaged.}
    \item{\code{signals}}{Gives one p-value over the curves that differ only in this label.}
    \item{\code{new_where}}{As \code{where}, but not for the norm.}
    \item{\code{norm_where}}{As \code{where}, but for the norm only.}
    \item{\code{norm_design}}{The labels of the norm's curves, if \code{design} does not have them.}
    \item{\code{out}}{The folder for the tables, the report and its figures. Without it nothing is left on the disk,
      and \code{\link{fanova_report}} can write the folder later.}
    \item{\code{no_report}}{\code{TRUE} writes only the tables to \code{out}, with no page or figures.}
    \item{\code{x_label}}{The label of the horizontal axes in the report.}
    \item{\code{y_label}}{The label of the vertical axes in the report.}
    \item{\code{threads}}{The most threads to use; by default all cores. Results do not depend on it.}
  }
  Also all of \code{\link{reading_options}}.
}
\value{
  A list of class \code{fanova_compare}, with the fields of every \code{\link{fanova_result}} and these data frames:
  \item{compared}{Each individual's \code{p_value}, and their largest deviation in SDs.}
  \item{stretches}{Where they depart from the norm.}
  \item{norm}{The norm's mean, SD and prediction band.}
  \item{curves}{The individuals' curves, as they were compared.}
}
\examples{
if (mgrove_available()) withAutoprint({
  gait <- fanova_simulate("gait", seed = 2)$curves
  result <- fanova_compare(gait[gait$curve == "c28", ], gait[gait$group == "control", ])
  result
  plot(result)
})
}
