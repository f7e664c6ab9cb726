# The figures of comparisons, denoised curves, plans, reliability and plain curves.

most_legend_entries <- 8

plot.fanova_compare <- function(x, which = NULL, signal = NULL, ...) {
  given <- list(...)
  keys <- c("curve", "signal")
  most_unusual <- utils::head(x$compared$curve[order(x$compared$p_value)], most_panels)
  curves <- chosen_rows(chosen_rows(x$curves, "signal", signal), "curve", which %||% most_unusual)
  draw_panels(curves, keys, function(rows, title) {
    norm <- rows_like(x$norm, rows, "signal")
    p_value <- format(x$compared$p_value[match(rows$curve[1], x$compared$curve)], digits = 2)
    scope <- if (is.null(rows[["signal"]])) " (p = " else " (all signals: p = "
    own <- list(main = paste0(title, scope, p_value, ")"), ylab = "value")
    open_panel(norm$location, c(norm$lower, norm$upper, rows$value), own, given)
    draw_band(norm$location, norm$lower, norm$upper, "grey50", opacity = 0.25)
    graphics::lines(norm$location, norm$mean, col = "grey40", lty = "dashed")
    graphics::lines(rows$location, rows$value, col = line_colours[1], lwd = 2)
    draw_stretches(rows_like(x$stretches, rows, keys), rows$location)
  })
  invisible(x)
}

plot.fanova_denoise <- function(x, which = NULL, ...) {
  given <- list(...)
  first_curves <- utils::head(unique(x$denoised$curve), most_panels)
  draw_panels(chosen_rows(x$denoised, "curve", which %||% first_curves), "curve", function(rows, title) {
    extent <- c(rows$observed, rows$mean, rows$lower, rows$upper)
    open_panel(rows$location, extent, list(main = title, ylab = "value"), given)
    graphics::points(rows$location, rows$observed, pch = 16, cex = 0.5, col = "grey60")
    draw_band(rows$location, rows$lower, rows$upper, line_colours[1], opacity = 0.25)
    graphics::lines(rows$location, rows$mean, col = line_colours[1], lwd = 2)
  })
  invisible(x)
}

plot.fanova_power <- function(x, which = NULL, ...) {
  given <- list(...)
  draw_panels(chosen_rows(x$power, "term", which), "term", function(rows, title) {
    open_panel(rows$size, 0:1, list(main = title, xlab = "subjects in each group", ylab = "power"), given)
    graphics::abline(h = c(0.8, 0.9), col = "grey40", lty = "dashed")
    graphics::segments(rows$size, rows$lower, rows$size, rows$upper, col = line_colours[1])
    graphics::lines(rows$size, rows$power, type = "o", pch = 16, col = line_colours[1], lwd = 2)
  })
  invisible(x)
}

plot.fanova_reliability <- function(x, which = NULL, ...) {
  given <- list(...)
  table <- x$reliability
  draw_estimate <- function(line, lower, upper, extent, own) {
    open_panel(table$location, c(extent, lower, upper), own, given)
    draw_band(table$location, lower, upper, line_colours[1], opacity = 0.25)
    graphics::abline(h = 0, col = "grey40")
    graphics::lines(table$location, line, col = line_colours[1], lwd = 2)
  }
  panels <- data.frame(panel = c("icc", "errors", if (!is.null(x[["agreement"]])) "agreement"))
  draw_panels(chosen_rows(panels, "panel", which), "panel", function(rows, title) {
    if (title == "icc") {
      draw_estimate(table$icc, table$icc_lower, table$icc_upper, 0:1, list(main = "Reliability", ylab = "ICC"))
    } else if (title == "errors") {
      errors <- list(SEM = table$sem, "detectable change" = table$mdc)
      draw_lines(table$location, errors, 0, list(main = "Error of measurement", ylab = "value"), given)
    } else {
      own <- list(main = paste("Agreement:", x$summary$agreement$contrast), ylab = "difference")
      draw_estimate(x$agreement$bias, x$agreement$lower, x$agreement$upper, 0, own)
    }
  })
  invisible(x)
}

plot.fanova_inspect <- function(x, by = NULL, ...) {
  is_point <- is_point_column(x)
  labels <- x$curves[!is_point]
  if (!is.null(by) && !(is_string(by) && as_utf8(by) %in% names(labels))) {
    refuse("by must be one of the labels: ", quoted(names(labels)), ".")
  }
  counts <- vapply(labels, function(label) length(unique(label)), 0)
  by <- by %||% names(labels)[counts > 1 & counts < nrow(labels) & counts <= most_legend_entries][1]
  groups <- if (!is.na(by)) labels[[as_utf8(by)]]
  draw_curves(x$curves[is_point], groups, list(main = if (is.na(by)) "" else by, ylab = "value"), list(...))
  invisible(x)
}

plot.fanova_simulate <- plot.fanova_inspect

draw_curves <- function(points, groups, own, given) {
  locations <- if (all(is_number_text(names(points)))) as.numeric(names(points)) else seq_along(points)
  levels <- if (is.factor(groups)) levels(groups) else unique(groups)
  colours <- colours_for(max(length(levels), 1))
  has_legend <- length(levels) %in% seq_len(most_legend_entries)
  values <- t(as.matrix(points))
  open_panel(locations, values, own, given, if (has_legend) legend_rows(levels) else 0)
  curve_colours <- if (is.null(groups)) colours else colours[match(groups, levels)]
  graphics::matlines(locations, values, lty = "solid", col = grDevices::adjustcolor(curve_colours, 0.6))
  if (has_legend) {
    draw_legend(as.character(levels), colours)
  }
}
