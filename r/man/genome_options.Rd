\name{genome_options}
\alias{genome_options}
\title{Options for tracks and variants}
\description{
  With \code{regions}, the \code{data} of \code{\link{fanova_scan}} and \code{\link{fanova}} is a folder with a bigWig
  for each sample, named by its id. \code{design} is matched on that id, and \code{candidates} may be a VCF file.
}
\section{Options}{
  \describe{
    \item{\code{regions}}{The path of a BED file.}
    \item{\code{bin}}{Sums this many bases into each point: 1.}
    \item{\code{scale_by_total}}{\code{TRUE} scales each track by the mean of their totals over its own.}
    \item{\code{window}}{Tries the variants that are in a region, or at most this many bases from it.}
    \item{\code{min_maf}}{The least minor allele frequency among the samples used: 0.01.}
    \item{\code{keep_filtered}}{\code{TRUE} also tries the variants whose FILTER is not \code{PASS}.}
  }
}
