\name{fanova_inspect}
\alias{fanova_inspect}
\title{Show how data are read}
\description{
  Shows the layout that was found, the labels and their levels, and gives the curves as a clean wide table. It also
  serves to read a laboratory export into R.
}
\usage{
fanova_inspect(data, ...)
}
\arguments{
  \item{data}{The curves: a data frame, wide or long; a numeric matrix with a curve in each row; an array whose third
    dimension is the signal; or the path of a file or folder. See \code{\link{reading_options}}.}
  \item{\dots}{Options, each by its full name. \code{NULL} leaves one out.}
}
\section{Options}{
  \describe{
    \item{\code{out}}{A CSV file to write the clean table to.}
  }
  Also all of \code{\link{reading_options}}.
}
\value{
  A list of class \code{fanova_inspect}, with the fields of every \code{\link{fanova_result}} and these data frames:
  \item{curves}{A row for each curve: its labels, then a column for each location.}
}
\examples{
if (mgrove_available()) withAutoprint({
  long <- data.frame(plant = rep(c("007", "NA"), each = 8), day = 1:8, height = sqrt(1:16))
  seen <- fanova_inspect(long, time = "day", value = "height")
  seen$curves
  plot(seen, by = "plant")
})
}
