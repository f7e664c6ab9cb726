# Runs a peer's two-group test on cases that are stored as raw doubles.
# Usage: locate.R envelope|tfce|clustermass FILE CURVES POINTS
# Prints a line for each case, with 1 at each point significant at 5%,
# or NA where the peer stops with an error.
arguments <- commandArgs(trailingOnly = TRUE)
method <- arguments[1]
package <- if (method == "envelope") "GET" else "permuco"
if (!requireNamespace(package, quietly = TRUE)) quit(status = 3)

count <- as.integer(arguments[3])
points <- as.integer(arguments[4])
values <- readBin(arguments[2], "double", file.size(arguments[2]) / 8)
cases <- array(values, c(points, count, length(values) / (points * count)))
group <- factor(rep(c("a", "b"), each = count / 2))

by_envelope <- function(curves) {
  set <- GET::create_curve_set(list(r = seq_len(points), obs = curves))
  test <- GET::graph.fanova(999, set, group, contrasts = TRUE)
  if (!is.data.frame(test)) test <- test[[1]]
  test$obs < test$lo | test$obs > test$hi
}

by_clusters <- function(curves) {
  # A point at which all curves agree has no F statistic.
  varies <- apply(curves, 1, stats::sd) > 0
  # permuco looks for the response in the global environment.
  assign("response", t(curves[varies, ]), envir = globalenv())
  test <- permuco::clusterlm(response ~ group, data.frame(group = group),
                             np = 1000, multcomp = method)
  p_values <- test$multiple_comparison$group[[method]]$main[, "pvalue"]
  marks <- logical(points)
  marks[varies] <- !is.na(p_values) & p_values <= 0.05
  marks
}

set.seed(1)
run <- if (method == "envelope") by_envelope else by_clusters
for (i in seq_len(dim(cases)[3])) {
  marks <- tryCatch(suppressWarnings(run(cases[, , i])), error = function(e) NA)
  cat(as.integer(marks), "\n")
}
