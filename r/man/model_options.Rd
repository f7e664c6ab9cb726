\name{model_options}
\alias{model_options}
\title{Options of the wavelet model}
\description{
  Options that \code{\link{fanova}}, \code{\link{fanova_denoise}} and \code{\link{fanova_scan}} share.
}
\section{Options}{
  \describe{
    \item{\code{preset}}{\code{"default"}, or \code{"paper"} for Ma and Soriano's model exactly as published: the
      wavelet la10, periodic ends, pooled noise, treatment coding, equal variances and no resampling test.}
    \item{\code{wavelet}}{\code{"haar"}, \code{"db1"} to \code{"db10"}, or \code{"la4"} to \code{"la10"}. The default
      is \code{"la4"}; the denoiser blends several.}
    \item{\code{boundary}}{\code{"interval"}, or \code{"periodic"} if the curve is a cycle, whose first point follows
      its last. A stretch that crosses the ends then has \code{from} above \code{to}.}
    \item{\code{noise}}{\code{"by-scale"}, which allows for smooth, correlated noise, or \code{"pooled"}, the
      denoiser's default.}
    \item{\code{transition}}{\code{"markov"}, \code{"additive"} as in the package grove, or \code{"independent"}.}
    \item{\code{nu}}{Holds nu at a value; \code{Inf} for one known variance. By default it is estimated.}
    \item{\code{hyper}}{Takes the hyperparameters from an earlier result, from a list such as
      \code{result$summary$hyperparameters}, or from a JSON file.}
    \item{\code{seed}}{The seed of all random numbers; 1 by default. \code{set.seed()} plays no part.}
    \item{\code{threads}}{The most threads to use; by default all cores. Results do not depend on it.}
  }
}
\examples{
if (mgrove_available()) withAutoprint({
  gait <- fanova_simulate("gait", seed = 2)$curves
  haar <- fanova(~ group, gait, wavelet = "haar", nu = Inf, draws = 0)
  fanova(~ group, gait, wavelet = "haar", hyper = haar, draws = 0)$terms
})
}
