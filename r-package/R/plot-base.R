# What every plot shares. Curves differ in line type as well as colour, and the colours are Okabe and Ito's.

curve_colours <- c("#0072B2", "#D55E00", "#009E73", "#CC79A7", "#E69F00", "#56B4E9", "#000000")
data_colour <- "grey35"
data_fill <- "grey88"

curve_style <- function(count, options) {
  list(
    col = rep_len(options$col %||% curve_colours, count), lty = rep_len(options$lty %||% c(1, 2, 4, 5, 6, 3), count),
    lwd = rep_len(options$lwd %||% 2, count)
  )
}

# The user's graphical parameters win over the defaults.
open_plot <- function(xlim, ylim, xlab, ylab, options) {
  defaults <- list(x = xlim, y = ylim, type = "n", xlab = xlab, ylab = ylab, xlim = xlim, ylim = ylim, bty = "l")
  options <- options[!names(options) %in% c("col", "lty", "lwd")]
  do.call(plot, c(options, defaults[!names(defaults) %in% names(options)]), quote = TRUE)
}

finite_range <- function(...) {
  values <- c(...)
  if (any(is.finite(values))) range(values, finite = TRUE) else c(0, 1)
}

on_log_axis <- function(options, axis) isTRUE(grepl(axis, options$log))

# From 0 to the top, but a curve that runs to infinity at an end does not flatten the rest.
height_range <- function(curves, also, options) {
  if (on_log_axis(options, "y")) return(finite_range(curves$y[curves$y > 0], also[also > 0]))
  tops <- vapply(split(curves$y, curves$curve), function(y) {
    inner <- y[seq_along(y) > 0.03 * length(y) & seq_along(y) < 0.99 * length(y)]
    min(finite_range(y)[2], 2 * finite_range(inner)[2])
  }, 0)
  finite_range(0, tops, also)
}

# A data frame of curve, x and y, from a named list of laws or fits and a function giving each one's x and y.
stack_curves <- function(laws, coordinates) {
  parts <- lapply(laws, coordinates)
  column <- function(name) unlist(lapply(parts, `[[`, name), use.names = FALSE)
  as_frame(list(curve = rep(names(laws), lengths(lapply(parts, `[[`, "x"))), x = column("x"), y = column("y")))
}

draw_curves <- function(curves, options, as_points = FALSE, avoid = NULL) {
  labels <- unique(curves$curve)
  style <- curve_style(length(labels), options)
  symbols <- rep_len(c(1, 2, 0, 5, 6, 3), length(labels))
  for (i in seq_along(labels)) {
    own <- curves[curves$curve == labels[i], ]
    if (as_points) {
      graphics::points(own$x, own$y, col = style$col[i], pch = symbols[i], cex = 0.7)
    } else {
      graphics::lines(own$x, own$y, col = style$col[i], lty = style$lty[i], lwd = style$lwd[i])
    }
  }
  keys <- if (as_points) list(col = style$col, pch = symbols) else c(style, seg.len = 3)
  drawn <- c(lapply(labels, function(label) curves[curves$curve == label, ]), avoid)
  add_legend(c(list(legend = labels), keys), drawn)
}

# Points all along a path, in the coordinates of the plot region, so that a long straight piece is not overlooked.
along <- function(path, count = 2000) {
  x <- graphics::grconvertX(path$x, to = "npc")
  y <- graphics::grconvertY(path$y, to = "npc")
  known <- is.finite(x + y)
  if (sum(known) < 2) return(cbind(x, y)[known, , drop = FALSE])
  cbind(stats::approx(x[known], n = count)$y, stats::approx(y[known], n = count)$y)
}

# In the corner farthest from all that is drawn or, if every corner is crowded, wherever least is covered.
add_legend <- function(keys, paths) {
  keys <- c(keys, list(bty = "n", cex = 0.85))
  points <- do.call(rbind, lapply(paths, along))
  ends <- graphics::par("usr")
  corners <- c("topright", "topleft", "bottomright", "bottomleft")
  places <- c(corners, "top", "right", "bottom", "left")
  merit <- vapply(places, function(place) {
    box <- do.call(graphics::legend, c(list(place, plot = FALSE), keys))$rect
    x <- (box$left + c(0, box$w) - ends[1]) / (ends[2] - ends[1])
    y <- (box$top - c(box$h, 0) - ends[3]) / (ends[4] - ends[3])
    gaps <- pmax(x[1] - points[, 1], points[, 1] - x[2], y[1] - points[, 2], points[, 2] - y[2])
    if (any(gaps < 0)) -sum(gaps < 0) else min(gaps, if (place %in% corners) 0.3 else 0.02)
  }, 0)
  do.call(graphics::legend, c(list(places[which.max(merit)]), keys))
}

draw_diagonal <- function() graphics::abline(0, 1, col = "grey60")
