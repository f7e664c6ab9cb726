\name{reading_options}
\alias{reading_options}
\alias{fanova_except}
\title{The data, and the options that read them}
\description{
  What \code{data} may be, and the options of every function that reads curves. \code{\link{fanova_inspect}} shows how
  they are understood.
}
\usage{
fanova_except(...)
}
\arguments{
  \item{\dots}{The values of a label that \code{where} is to leave out.}
}
\section{Options}{
  \describe{
    \item{\code{where}}{Keeps some curves, as in \code{list(group = c("a", "b"), site = fanova_except("x"))}; all must
      hold. Strings such as \code{"group=a,b"} and \code{"site!=x"} work too.}
    \item{\code{range}}{Keeps this part of the axis, with both ends: \code{c(10, 60)}. \code{NA} leaves an end open.}
    \item{\code{drop_incomplete}}{\code{TRUE} leaves out curves with a long gap or a missing label. Otherwise they are
      refused; short gaps are interpolated, with a warning.}
    \item{\code{time}}{In a long table, the column that says where each point lies: numbers, dates or times.}
    \item{\code{value}}{In a long table, the measured column. Several become the label \code{signal}.}
    \item{\code{id}}{The columns that identify a curve, or match it to the design.}
    \item{\code{curve}}{In a wide table, the curve's first and last columns, by name or number: \code{c("t0",
      "t100")}.}
    \item{\code{design}}{A data frame, or a path, with the labels of each curve. It is matched by ids or row names
      where both sides have them, and otherwise by order.}
    \item{\code{transpose}}{\code{TRUE} if each column is a curve.}
    \item{\code{resample}}{Interpolates curves of different lengths or grids to this many points.}
    \item{\code{transform}}{For counts: \code{"sqrt"}, \code{"log1p"} or \code{"anscombe"}.}
    \item{\code{library_size}}{For counts: scales each curve by this column's mean over its own entry.}
    \item{\code{files}}{In a folder, the files to read, with labels in their names: \code{"{subject}_{speed}_*.mot"}.}
    \item{\code{sheet}}{The sheet of a workbook.}
    \item{\code{table}}{One of several tables in a file, by title or number.}
    \item{\code{variable}}{The array in a \file{.mat} or \file{.npz} file; \code{"a.b"} for a struct's field.}
    \item{\code{header}}{Whether a file's first row names the columns: \code{TRUE} or \code{FALSE}. By default it is
      detected, as the next three are.}
    \item{\code{separator}}{What separates a file's cells: a character, \code{"tab"} or \code{"space"}.}
    \item{\code{encoding}}{A file's text encoding, such as \code{"windows-1250"}.}
    \item{\code{decimal}}{A file's decimal mark: \code{"point"} or \code{"comma"}.}
    \item{\code{date_order}}{\code{"dmy"} or \code{"mdy"}, for dates such as 01/02/2024 in a file.}
    \item{\code{label_case}}{Whether a file's labels that differ only in letter case are the \code{"same"} group, or
      \code{"distinct"}.}
  }
}
\section{Data}{
  \describe{
    \item{A wide data frame}{A curve in each row, in a run of columns named like \code{1, 2}, \code{X1, X2} or
      \code{cca_1, cca_2}, or in one matrix column. The other columns are labels.}
    \item{A long data frame}{A point in each row; give \code{time} and \code{value}.}
    \item{A matrix}{A curve in each row. Column names that are numbers are the locations; without names they are 1, 2,
      and so on.}
    \item{An array}{Curves by locations by signals. The third dimension is the label \code{signal}.}
    \item{A vector or time series}{One curve. Its names, or its times, are the locations.}
    \item{A path}{Any file or folder that the executable reads, among them text, Excel, Parquet and MATLAB files.}
  }
  Row names that are text become the label \code{curve}, unless the table is long or \code{signals} is given. Labels
  are taken exactly as they are: \code{"007"} keeps its zeros, and \code{"NA"} is not missing. Logicals, dates and
  times are labels as text. Numbers keep every digit.
}
\value{
  \code{fanova_except()} gives an entry for \code{where}.
}
\examples{
if (mgrove_available()) withAutoprint({
  gait <- fanova_simulate("gait", seed = 2)$curves
  fanova_inspect(gait, where = list(sex = "male", curve = fanova_except("c2")), range = c(0, 60))
})
}
