# Prints the F statistic of R's aov for each column of a 9-row matrix of raw
# doubles, with three groups of three. Usage: aov.R FILE
path <- commandArgs(trailingOnly = TRUE)[1]
values <- readBin(path, "double", file.size(path) / 8)
values <- matrix(values, nrow = 9, byrow = TRUE)
group <- gl(3, 3)
for (table in summary(aov(values ~ group))) {
  cat(sprintf("%.15g\n", table[["F value"]][1]))
}
