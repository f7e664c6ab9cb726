# The figures of a fit.

plot.fanova_fit <- function(x, what = c("effects", "means", "nodes", "components"), which = NULL, signal = NULL, ...) {
  what <- if (missing(what) && NROW(x$effects) == 0) "means" else match.arg(what)
  if (NROW(x[[what]]) == 0) {
    refuse("This fit has no ", what, " to draw.")
  }
  table <- chosen_rows(x[[what]], "signal", signal)
  switch(what,
    effects = plot_effects(chosen_rows(table, "contrast", which), x, list(...)),
    means = plot_means(table, which, list(...)),
    nodes = plot_nodes(table, which, list(...)),
    components = plot_components(chosen_rows(table, "component", which), list(...))
  )
  invisible(x)
}

plot_effects <- function(effects, result, given) {
  margins <- c(-1, 1) * result$summary$options[["equivalence"]]
  keys <- c("contrast", "signal")
  draw_panels(effects, keys, function(rows, title) {
    extent <- c(0, margins, rows$mean, rows$simultaneous_lower, rows$simultaneous_upper)
    open_panel(rows$location, extent, list(main = title, ylab = "difference"), given)
    draw_band(rows$location, rows$simultaneous_lower, rows$simultaneous_upper, line_colours[1], opacity = 0.15)
    draw_band(rows$location, rows$lower, rows$upper, line_colours[1], opacity = 0.25)
    graphics::abline(h = 0, col = "grey40")
    graphics::abline(h = margins, col = "grey40", lty = "dashed")
    graphics::lines(rows$location, rows$mean, col = line_colours[1], lwd = 2)
    draw_stretches(rows_like(result$stretches, rows, keys), rows$location)
  })
}

plot_means <- function(means, which, given) {
  if (is.null(which)) {
    means <- without_baseline(means, "group")
    # The means are named as in a[x]:b[y], so what is left without the levels is the term.
    means$term <- gsub("(?s)\\[.*?\\](?=:|$)", "", means$group, perl = TRUE)
  }
  draw_panels(chosen_rows(means, "group", which), c("term", "signal"), function(rows, title) {
    groups <- unique(rows$group)
    colours <- colours_for(length(groups))
    own <- list(main = title, ylab = "mean")
    open_panel(rows$location, c(rows$mean, rows$lower, rows$upper), own, given, legend_rows(groups))
    for (at in seq_along(groups)) {
      group <- rows[rows$group == groups[at], ]
      draw_band(group$location, group$lower, group$upper, colours[at], opacity = 0.2)
      graphics::lines(group$location, group$mean, col = colours[at], lwd = 2)
    }
    draw_legend(groups, colours)
  })
}

plot_components <- function(components, given) {
  draw_panels(components, "signal", function(rows, title) {
    shares <- split(rows$share, factor(rows$component, unique(rows$component)))
    draw_lines(unique(rows$location), shares, 0:1, list(main = title, ylab = "share of the variance"), given)
  })
}

without_baseline <- function(table, key) {
  is_baseline <- table[[key]] == "baseline"
  if (all(is_baseline)) table else table[!is_baseline, ]
}

plot_nodes <- function(nodes, which, given) {
  nodes <- if (is.null(which)) without_baseline(nodes, "term") else chosen_rows(nodes, "term", which)
  shade <- grDevices::colorRamp(c("grey96", line_colours[1]))
  draw_panels(nodes, c("term", "signal"), function(rows, title) {
    levels <- c(max(rows$level) + 0.5, -0.5)
    own <- list(main = title, ylab = "level", ylim = levels, yaxp = c(0, max(rows$level, 1), max(rows$level, 1)))
    open_panel(c(rows$from, rows$to), levels, own, given)
    fill <- grDevices::rgb(shade(pmin(pmax(rows$pmap, 0), 1)), maxColorValue = 255)
    graphics::rect(rows$from, rows$level + 0.45, rows$to, rows$level - 0.45, col = fill, border = NA)
    called <- rows[rows$called, ]
    graphics::rect(called$from, called$level + 0.45, called$to, called$level - 0.45, border = mark_colour)
  })
}
