\name{fanova}
\alias{fanova}
\title{Test whether groups of curves differ}
\description{
  Gives each term of the formula a p-value, finds the stretches where the curves differ, and estimates each contrast
  as a curve with bands.
}
\usage{
fanova(formula, data = NULL, ...)
}
\arguments{
  \item{formula}{Such as \code{~ group * speed}, or \code{Y ~ group} with a matrix on the left. See Formulas.}
  \item{data}{The curves and their labels, as in \code{\link{reading_options}}; or, with a matrix on the left of the
    formula, just the labels.}
  \item{\dots}{Options, each by its full name. \code{NULL} leaves one out.}
}
\section{Options}{
  \describe{
    \item{\code{contrast}}{Further contrasts, as in \code{c(high = "(dose[b] + dose[c]) / 2 - dose[a]")}, or as
      strings \code{"NAME: EXPRESSION"}.}
    \item{\code{equivalence}}{A margin in the curves' units. Shows where each contrast lies within it of zero.}
    \item{\code{against}}{Adds the term \code{mean}: is the mean curve this number, or this curve? A curve is a
      numeric vector, whose names may be its locations, a data frame or a path.}
    \item{\code{fdr}}{The Bayesian false discovery rate for calling nodes: 0.05.}
    \item{\code{draws}}{Posterior draws: 2000, or 0 for no bands.}
    \item{\code{level}}{The level of the bands: 0.95.}
    \item{\code{out}}{The folder for the tables, the report and its figures. Without it nothing is left on the disk,
      and \code{\link{fanova_report}} can write the folder later.}
    \item{\code{no_report}}{\code{TRUE} writes only the tables to \code{out}, with no page or figures.}
    \item{\code{x_label}}{The label of the horizontal axes in the report.}
    \item{\code{y_label}}{The label of the vertical axes in the report.}
    \item{\code{by}}{The column or label that splits the input into regions.}
    \item{\code{candidates}}{Numeric predictors to try one at a time where the formula says \code{candidate}: a data
      frame or matrix with a column for each, or the path of a table, of BIMBAM mean genotypes or of a VCF file.}
    \item{\code{region}}{The one region of a scan's input to fit.}
    \item{\code{candidate}}{The one candidate to fit.}
  }
  Also all of \code{\link{term_options}}, \code{\link{model_options}}, \code{\link{reading_options}} and
  \code{\link{genome_options}}.
}
\section{Formulas}{
  \describe{
    \item{\code{group}, \code{factor(group)}}{A factor. \strong{Unlike in \code{lm()}, a numeric variable is a factor
      too}, as it is for the executable. With more than two values it draws a warning, which \code{factor()} silences.
      An R factor keeps the order of its levels; other labels are put in natural order.}
    \item{\code{num(age)}}{A covariate, whose slope may change along the curve.}
    \item{\code{between(speed)}}{For a covariate that varies both within and between subjects: its slope between
      them. \code{num(speed)} is then the slope within.}
    \item{\code{+}, \code{:}, \code{*}, \code{^}, \code{-}, \code{/}, \code{\%in\%}}{As in \code{lm()}. The intercept
      cannot be left out. \code{~ 1} has no terms.}
    \item{\code{Error(person)}, \code{Error(person / speed)}}{The same as \code{subject = "person"}. Each term within
      subjects gets its own error, whichever is written.}
    \item{\code{(1 | person)}, \code{(speed | person)}, \code{(1 | person / session)}}{As in lme4: the same as
      \code{subject}, and a second random factor the same as \code{item}. Responses always vary between subjects,
      whatever stands left of the bar.}
    \item{\code{adjust(sex + num(age))}}{The same as the option \code{adjust}. R reads a name with a star only in
      backticks.}
    \item{\code{Y ~ group}}{\code{Y} is any expression that gives a numeric matrix, array or data frame, with a curve
      in each row. Names are looked up in \code{data}, then in the formula's environment, and rows are matched in
      order. If \code{data} is a path, it is the \code{design}.}
    \item{\code{Y ~ .}}{All columns of \code{data} but the curves' own, the random factors, the adjustments,
      and those that \code{signals}, \code{by} or \code{library_size} name.}
    \item{\code{angle ~ group}}{With \code{time}, the left names the measured column of a long table.}
  }
  Awkward names go in backticks. Other functions, such as \code{log(dose)}, are refused: make a column first. A string
  in place of the formula goes to the executable as it is.
}
\value{
  A list of class \code{fanova_fit}, with the fields of every \code{\link{fanova_result}} and these data frames:
  \item{terms}{For each term its \code{p_value}, which is the number to report; \code{pjap}, the model's probability
    of a change of shape; \code{log_bayes_factor}; and more.}
  \item{contrasts}{Each contrast's \code{p_value} and \code{adjusted_p_value}, and the size that is \code{ruled_out}.}
  \item{stretches}{Where the test found a difference, of what \code{kind} and \code{size}.}
  \item{effects}{Each contrast at each \code{location}: its \code{mean}, pointwise and simultaneous bands, and the
    standardised difference \code{d}.}
  \item{means}{The mean curves of the levels and cells, with bands.}
  \item{regions}{Where the simultaneous band excludes zero.}
  \item{nodes}{The probability \code{pmap} of an effect at each place and scale.}
  \item{components}{With subjects, how much they, the items and the trials vary: each \code{component}'s
    \code{variance} and \code{share} at each \code{location}.}
  \item{equivalence}{Under \code{equivalence}, the ranges shown to lie within the margin.}
  \item{signals}{Under \code{signals}, each signal's \code{adjusted_p_value}. The tables of curves then have the
    column \code{signal}.}
}
\seealso{
  \code{\link{plot.fanova}} draws the result.
}
\examples{
if (mgrove_available()) withAutoprint({
  gait <- fanova_simulate("gait", seed = 2)$curves
  result <- fanova(~ group * sex, gait)
  result
  result$stretches

  angles <- as.matrix(gait[as.character(0:100)])
  group <- factor(gait$group, levels = c("injured", "control"))
  fanova(angles ~ group, equivalence = 3)$contrasts
})
}
