# The parts that every figure is made of.

most_panels <- 9

# Okabe and Ito's colours, which readers with a colour-vision deficiency can tell apart.
line_colours <- c("#0072B2", "#D55E00", "#009E73", "#CC79A7", "#E69F00", "#56B4E9", "#000000")
mark_colour <- "#D55E00"

colours_for <- function(count) {
  if (count <= length(line_colours)) line_colours[seq_len(count)] else grDevices::hcl.colors(count, "Dark 3")
}

# Calls draw() for each combination of `keys` in the table, with its rows and a title. A single panel leaves the
# device's settings alone, so that it fits into the user's layout and can be drawn over.
draw_panels <- function(table, keys, draw) {
  keys <- intersect(keys, names(table))
  codes <- lapply(table[keys], function(key) match(key, unique(key)))
  panels <- if (length(keys) > 0) split(table, codes, drop = TRUE, lex.order = TRUE) else list(table)
  if (length(panels) > 1) {
    layout <- grDevices::n2mfrow(min(length(panels), most_panels))
    previous <- graphics::par(mfrow = layout, mar = c(3.2, 3.2, 2.2, 0.8), mgp = c(2, 0.7, 0))
    on.exit(graphics::par(previous))
  }
  if (length(panels) > most_panels && grDevices::dev.interactive()) {
    was_asking <- grDevices::devAskNewPage(TRUE)
    on.exit(grDevices::devAskNewPage(was_asking), add = TRUE)
  }
  for (rows in panels) {
    draw(rows, paste(unlist(rows[1, keys]), collapse = ", "))
  }
}

# `own` and then `given` are arguments of plot(). Room for a legend of so many rows is kept free at the top.
open_panel <- function(x, y, own, given, legend_rows = 0) {
  limits <- range(y, finite = TRUE)
  legend_share <- min(0.4, legend_rows * graphics::par("csi") / graphics::par("pin")[2])
  limits[2] <- limits[1] + diff(limits) / (1 - legend_share)
  title_width <- graphics::strwidth(given[["main"]] %||% own$main, "inches", font = 2)
  title_size <- min(1.1, graphics::par("pin")[1] / max(title_width, 0.1))
  defaults <- list(
    x = range(x, finite = TRUE), y = limits, type = "n", xlab = "location", bty = "l", cex.main = title_size
  )
  do.call(graphics::plot.default, utils::modifyList(utils::modifyList(defaults, own), given), quote = TRUE)
}

draw_band <- function(x, lower, upper, colour, opacity) {
  if (!anyNA(c(lower, upper))) {
    graphics::polygon(c(x, rev(x)), c(lower, rev(upper)), col = grDevices::adjustcolor(colour, opacity), border = NA)
  }
}

# A stretch that crosses the ends of a cycle has a piece at each of them.
stretch_pieces <- function(stretches, locations) {
  crosses <- stretches$to < stretches$from
  list(
    from = c(stretches$from, rep(min(locations), sum(crosses))),
    to = c(ifelse(crosses, max(locations), stretches$to), stretches$to[crosses])
  )
}

draw_stretches <- function(stretches, locations) {
  if (NROW(stretches) > 0) {
    pieces <- stretch_pieces(stretches, locations)
    height <- graphics::grconvertY(0.015, "npc")
    graphics::segments(pieces$from, height, pieces$to, height, col = mark_colour, lwd = 4, lend = "square")
  }
}

legend_columns <- 2

legend_rows <- function(labels) {
  ceiling(length(labels) / legend_columns)
}

draw_legend <- function(labels, colours) {
  widest <- max(graphics::strwidth(labels, "inches")) + 4 * graphics::par("cin")[1]
  size <- min(0.9, graphics::par("pin")[1] / (legend_columns * widest))
  graphics::legend("top", legend = labels, col = colours, lwd = 2, bty = "n", ncol = legend_columns, cex = size)
}

# A panel of named lines with their legend, whose vertical axis holds `extent`.
draw_lines <- function(x, lines, extent, own, given) {
  colours <- colours_for(length(lines))
  open_panel(x, c(extent, unlist(lines)), own, given, legend_rows(lines))
  graphics::matlines(x, do.call(cbind, lines), lty = "solid", col = colours, lwd = 2)
  draw_legend(names(lines), colours)
}

# The rows of `table` that have the keys of a panel's rows.
rows_like <- function(table, rows, keys) {
  for (key in intersect(keys, intersect(names(table), names(rows)))) {
    table <- table[table[[key]] %in% rows[[key]][1], ]
  }
  table
}

# The rows whose `key` is among those wanted, by name or by number, in the order wanted.
chosen_rows <- function(table, key, wanted) {
  if (is.null(wanted)) {
    return(table)
  }
  present <- unique(table[[key]])
  if (is.null(present)) {
    refuse("This result has no ", key, " to choose.")
  }
  names <- if (is.numeric(wanted)) present[wanted] else as_utf8(wanted)
  if (length(names) == 0 || !all(names %in% present)) {
    refuse("Choose the ", key, " by name or number among ", quoted(utils::head(present, 20)), ".")
  }
  table[order(match(table[[key]], names), na.last = NA), , drop = FALSE]
}
