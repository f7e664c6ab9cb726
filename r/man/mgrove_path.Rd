\name{mgrove_path}
\alias{mgrove_path}
\alias{mgrove_available}
\title{Find the executable}
\description{
  The package needs the executable \code{mgrove}. It takes the one that the environment variable \code{MGROVE} names.
  Without that, it looks on the \code{PATH}; then in the active Python or conda environment; then where pip and dotnet
  install a user's tools, such as \file{~/.local/bin} and \file{~/.dotnet/tools}; then in \file{/usr/local/bin} and
  \file{/opt/homebrew/bin}.
}
\section{Getting it}{
  The project's \file{docs/install.md} describes three ways.
  \describe{
    \item{The Python wheel}{\code{pip install} of the project's wheel puts a native \code{mgrove} on the path. It
      needs no .NET.}
    \item{A native build}{The .NET SDK and a C compiler build a folder that runs on its own. Name the \code{mgrove} in
      it with \code{MGROVE}, in your \file{.Renviron} or by \code{Sys.setenv()}.}
    \item{A .NET tool}{With the SDK, \code{dotnet pack} and \code{dotnet tool install}. It starts more slowly.}
  }
}
\value{
  \code{mgrove_path()} gives the path, or an error of class \code{markovgrove_no_executable} that says how to get it.
  \code{mgrove_available()} gives \code{TRUE} or \code{FALSE}.
}
\usage{
mgrove_path()
mgrove_available()
}
\examples{
if (mgrove_available()) mgrove_path()
}
