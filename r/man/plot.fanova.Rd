\name{plot.fanova}
\alias{plot.fanova}
\alias{plot.fanova_fit}
\alias{plot.fanova_compare}
\alias{plot.fanova_denoise}
\alias{plot.fanova_power}
\alias{plot.fanova_reliability}
\alias{plot.fanova_scan}
\alias{plot.fanova_inspect}
\alias{plot.fanova_simulate}
\title{Draw a result}
\description{
  Draws with base graphics, at most nine panels to a page. A single panel leaves \code{par()} alone, so it fits into
  your own layout and can be drawn over.
}
\usage{
\method{plot}{fanova_fit}(x, what = c("effects", "means", "nodes", "components"),
  which = NULL, signal = NULL, ...)
\method{plot}{fanova_compare}(x, which = NULL, signal = NULL, ...)
\method{plot}{fanova_denoise}(x, which = NULL, ...)
\method{plot}{fanova_power}(x, which = NULL, ...)
\method{plot}{fanova_reliability}(x, which = NULL, ...)
\method{plot}{fanova_scan}(x, what = c("regions", "qq"), ...)
\method{plot}{fanova_inspect}(x, by = NULL, ...)
\method{plot}{fanova_simulate}(x, by = NULL, ...)
}
\arguments{
  \item{x}{A result.}
  \item{what}{The kind of figure; see below.}
  \item{which}{The contrasts, means, terms, components or curves to draw, by name or number. By default all, but only
    the nine most unusual individuals, or the first nine denoised curves. For reliability, the panels:
    \code{"icc"}, \code{"errors"} and \code{"agreement"}.}
  \item{signal}{The signals to draw, by name or number. By default all.}
  \item{by}{The label that colours the curves. By default the first that makes two to eight groups.}
  \item{\dots}{Arguments of \code{plot.default()} for each panel, such as \code{main}, \code{xlab} and \code{ylim}.}
}
\section{Figures}{
  \describe{
    \item{Effects}{A contrast, with its pointwise band (darker) and its simultaneous band. Orange bars mark the
      stretches, and dashes the margin of equivalence.}
    \item{Means}{The mean curves of each term's levels, with pointwise bands. Those chosen by \code{which} share one
      panel.}
    \item{Nodes}{Each node's probability of an effect, from 0 (grey) to 1 (blue), coarsest level on top. Called nodes
      are outlined.}
    \item{Components}{The share of the variance that lies in subjects, items and trials.}
    \item{A comparison}{The individual over the norm's mean (dashed) and prediction band, with the stretches.}
    \item{Denoised curves}{The observed points, the estimate and its band.}
    \item{Power}{Power by size, with Monte Carlo intervals. Dashes mark 80\% and 90\%.}
    \item{Reliability}{The ICC with its interval; the SEM and the minimal detectable change; and with \code{method},
      the bias with its limits of agreement.}
    \item{A scan}{The p-values by region, or the log Bayes factors if there was no test; or a QQ plot of each region's
      smallest p-value. Rows with q at most 0.05 are orange.}
    \item{Inspected or simulated curves}{Every curve.}
  }
}
\value{
  \code{x}, invisibly.
}
\examples{
if (mgrove_available()) withAutoprint({
  gait <- fanova_simulate("gait", seed = 2)$curves
  result <- fanova(~ group * sex, gait, draws = 200)
  plot(result, which = "injured - control", xlab = "\% of stride", ylab = "degrees")
  plot(result, "means")
  plot(result, "nodes")
})
}
