# The figures of a scan.

significance <- 0.05

plot.fanova_scan <- function(x, what = c("regions", "qq"), ...) {
  what <- match.arg(what)
  scan <- x$scan
  is_tested <- any(!is.na(scan$p_value))
  if (what == "qq" && !is_tested) {
    refuse("This scan has no p-values to draw.")
  }
  has_candidates <- grepl("\\bcandidate\\b", x$summary$options$formula)
  is_by_candidate <- has_candidates && length(unique(scan$region)) == 1
  scan <- scan_points(scan, is_tested, places = if (is_by_candidate) scan$term else scan$region)

  # Each candidate is a term, and they share one panel.
  keys <- if (!has_candidates) "term"
  axes <- list(
    xlab = if (what == "qq") "expected -log10 p" else if (is_by_candidate) "candidate" else "region",
    ylab = if (is_tested) "-log10 p" else "log Bayes factor"
  )
  draw <- if (what == "qq") draw_qq else draw_regions
  given <- list(...)
  draw_panels(scan, keys, function(rows, title) draw(rows, c(axes, main = title), given))
  invisible(x)
}

scan_points <- function(scan, is_tested, places) {
  scan$height <- if (is_tested) -log10(scan$p_value) else scan$log_bayes_factor
  if (!any(is.finite(scan$height))) {
    refuse("This scan has no region that was fitted.")
  }
  scan$place <- places
  scan$position <- match(places, unique(places))
  scan$colour <- ifelse(!is.na(scan$q_value) & scan$q_value <= significance, mark_colour, line_colours[1])
  scan[is.finite(scan$height), ]
}

draw_regions <- function(rows, own, given) {
  open_panel(c(rows$position - 0.5, rows$position + 0.5), c(0, rows$height), c(own, xaxt = "n"), given)
  regions <- rows[!duplicated(rows$position), ]
  graphics::axis(1, at = regions$position, labels = regions$place, tick = FALSE)
  graphics::points(rows$position, rows$height, pch = 16, col = rows$colour)
}

# Only a region's best candidate has a p-value that is uniform under the null.
draw_qq <- function(rows, own, given) {
  rows <- rows[order(rows$p_value), ]
  rows <- rows[!duplicated(rows$region), ]
  expected <- -log10(stats::ppoints(nrow(rows)))
  open_panel(c(0, expected), c(0, expected, rows$height), own, given)
  graphics::abline(0, 1, col = "grey40")
  graphics::points(expected, rows$height, pch = 16, col = rows$colour)
}
