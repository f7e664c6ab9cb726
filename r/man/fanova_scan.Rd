\name{fanova_scan}
\alias{fanova_scan}
\title{Test many regions or channels}
\description{
  Asks one question of many regions, with q-values over them all. A region that cannot be fitted is recorded with its
  reason. With \code{out}, a scan that was stopped resumes when it is run again.
}
\usage{
fanova_scan(formula, data = NULL, ...)
}
\arguments{
  \item{formula}{As in \code{\link{fanova}}. \code{candidate} stands for each of the \code{candidates}.}
  \item{data}{As in \code{\link{fanova}}, with \code{by}; a folder with a file for each region; or one of tracks.}
  \item{\dots}{Options, each by its full name. \code{NULL} leaves one out.}
}
\section{Options}{
  \describe{
    \item{\code{by}}{The column or label that splits the input into regions.}
    \item{\code{candidates}}{Numeric predictors to try one at a time where the formula says \code{candidate}: a data
      frame or matrix with a column for each, or the path of a table, of BIMBAM mean genotypes or of a VCF file.}
    \item{\code{region_candidates}}{A data frame or path with the columns \code{region} and \code{candidate}: which to
      test where. By default, all everywhere.}
    \item{\code{refit_all}}{\code{TRUE} gives each candidate a prior of its own, which is much slower.}
    \item{\code{shard}}{\code{"2/8"} does only the second part of eight. \code{\link{fanova_merge}} joins the parts.}
    \item{\code{restart}}{\code{TRUE} discards the scan that \code{out} holds.}
    \item{\code{out}}{The folder for the tables, the report and its figures. Without it nothing is left on the disk,
      and \code{\link{fanova_report}} can write the folder later.}
    \item{\code{no_report}}{\code{TRUE} writes only the tables to \code{out}, with no page or figures.}
  }
  Also all of \code{\link{term_options}}, \code{\link{model_options}}, \code{\link{reading_options}} and
  \code{\link{genome_options}}.
}
\value{
  A list of class \code{fanova_scan}, with the fields of every \code{\link{fanova_result}} and these data frames:
  \item{scan}{For each \code{region} and \code{term}: its \code{status}, \code{p_value}, \code{q_value}, \code{pjap}
    and \code{log_bayes_factor}.}
  \item{stretches}{Where the rows with p at most 0.05 differ.}
}
\examples{
if (mgrove_available()) withAutoprint({
  set.seed(1)
  labels <- expand.grid(person = 1:16, channel = c("Fz", "Cz", "Pz"))
  labels$group <- ifelse(labels$person <= 8, "control", "patient")
  volts <- matrix(rnorm(48 * 32), nrow = 48) + (labels$group == "patient" & labels$channel == "Cz")
  result <- fanova_scan(volts ~ group, labels, by = "channel", permutations = 999)
  result$scan
  plot(result)
})
}
