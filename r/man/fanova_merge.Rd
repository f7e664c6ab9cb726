\name{fanova_merge}
\alias{fanova_merge}
\title{Join the shards of a scan}
\description{
  Joins all shards of one scan, and computes q-values over them. The table is the one that a single run gives.
}
\usage{
fanova_merge(shards, ...)
}
\arguments{
  \item{shards}{A list of results of \code{\link{fanova_scan}}, or the paths of their folders.}
  \item{\dots}{Options, each by its full name. \code{NULL} leaves one out.}
}
\section{Options}{
  \describe{
    \item{\code{out}}{The folder for the tables, the report and its figures. Without it nothing is left on the disk,
      and \code{\link{fanova_report}} can write the folder later.}
    \item{\code{no_report}}{\code{TRUE} writes only the tables to \code{out}, with no page or figures.}
  }
}
\value{
  A result like that of \code{\link{fanova_scan}}.
}
\examples{
if (mgrove_available()) withAutoprint({
  set.seed(1)
  labels <- expand.grid(person = 1:16, channel = c("Fz", "Cz", "Pz"))
  labels$group <- ifelse(labels$person <= 8, "control", "patient")
  volts <- matrix(rnorm(48 * 32), nrow = 48) + (labels$group == "patient" & labels$channel == "Cz")
  part <- function(shard) {
    fanova_scan(volts ~ group, labels, by = "channel", permutations = 99, shard = shard)
  }
  fanova_merge(lapply(c("1/2", "2/2"), part))$scan
})
}
