\name{fanova_result}
\alias{fanova_result}
\alias{print.fanova}
\alias{summary.fanova}
\alias{print.summary.fanova}
\alias{as.data.frame.fanova}
\title{Results}
\description{
  A result is a list of data frames and a few other fields. It refers to no temporary file, so \code{saveRDS()} keeps
  all of it. \code{print()} gives the findings in words, and \code{summary()} the main tables.
}
\usage{
\method{print}{fanova}(x, ...)
\method{summary}{fanova}(object, ...)
\method{print}{summary.fanova}(x, digits = 3, rows = 20, ...)
\method{as.data.frame}{fanova}(x, ...)
}
\arguments{
  \item{x, object}{A result, or its summary.}
  \item{digits}{Significant digits to print.}
  \item{rows}{The most rows to print of each table.}
  \item{\dots}{Passed on by \code{as.data.frame()}, and otherwise unused.}
}
\section{Fields}{
  Each function's page lists its tables. Labels in them are character vectors. Every result also has:
  \describe{
    \item{\code{warnings, notes}}{What to know, and how the data were read.}
    \item{\code{levels}}{The levels of each factor, in the order used.}
    \item{\code{text}}{What \code{print()} shows.}
    \item{\code{summary}}{The executable's \file{summary.json}, as a list. Its \code{options} and
      \code{hyperparameters} are here.}
    \item{\code{folder}}{Where the result is stored, or \code{NULL}.}
    \item{\code{stored}}{The bytes of its folder, for \code{\link{fanova_report}}. \strong{Those of a fit hold a copy
      of your curves and labels}: set this to \code{NULL} before you share a result but not the data.}
  }
}
\value{
  \code{print()} returns its argument invisibly. \code{summary()} gives a list of the main tables, with the notes and
  warnings; a scan is sorted by p-value. \code{as.data.frame()} gives the first of \code{terms}, \code{compared},
  \code{power}, \code{reliability}, \code{denoised}, \code{scan} and \code{curves} that suits the result.
}
\examples{
if (mgrove_available()) withAutoprint({
  gait <- fanova_simulate("gait", seed = 2)$curves
  result <- fanova(~ group + sex, gait, draws = 0)
  summary(result)
  as.data.frame(result)[c("term", "p_value")]
})
}
