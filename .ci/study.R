# Runs a study with the package in LIBRARY, and holds it to the tool's folder: study.R LIBRARY CURVES FOLDER
arguments <- commandArgs(trailingOnly = TRUE)
library(markovgrove, lib.loc = arguments[1])
stopifnot(Sys.which("dotnet") == "")

# read.csv() may round a last digit otherwise than the tool does.
gait <- fanova_inspect(arguments[2])$curves
result <- fanova(~ group * sex, gait)
out <- tempfile()
fanova_report(result, out = out)

tables <- list.files(arguments[3], "[.]csv$")
digests <- function(folder) unname(tools::md5sum(file.path(folder, tables)))
stopifnot(
  "effects.csv" %in% tables,
  identical(digests(out), digests(arguments[3])),
  all.equal(result$effects, utils::read.csv(file.path(arguments[3], "effects.csv")), tolerance = 1e-15),
  identical(result$terms$p_value, jsonlite::fromJSON(file.path(arguments[3], "summary.json"))$terms$pValue),
  file.size(file.path(out, "figures", "contrast-1.png")) > 0
)
cat("The study equals the tool's, with the package in", basename(arguments[1]), "\n")
