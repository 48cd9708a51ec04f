# The data's side of a plot. A layer has its coordinates as `table`, a path `x` and `y`, any `band` of paths, and
# `draw`.

histogram_layer <- function(table, distinct) {
  breaks <- pretty(c(table$start, table$time), min(30, 4 + ceiling(sqrt(distinct))))
  # A bar that began before the first entry would spread its area over time when nobody was seen.
  breaks <- c(table$start, breaks[breaks > table$start + diff(breaks[1:2]) / 4])
  if (max(breaks) < max(table$time)) breaks <- c(breaks, max(table$time))
  bars <- as_frame(list(from = breaks[-length(breaks)], to = breaks[-1],
                        density = jvm("data.histogram", c(table, list(breaks = breaks)))$value))
  list(
    table = bars, x = c(rbind(bars$from, bars$to)), y = rep(bars$density, each = 2),
    band = list(list(x = range(breaks), y = c(0, 0))),
    draw = function() graphics::rect(bars$from, 0, bars$to, bars$density, col = data_fill, border = "grey60")
  )
}

hazard_layer <- function(bins) {
  x <- c(rbind(bins$from, bins$to))
  y <- rep(bins$hazard, each = 2)
  list(table = bins, x = x, y = y, draw = function() graphics::lines(x, y, col = data_colour))
}

# Turnbull's curve steps at the middle of each cell, as survfit's does, in a box that shows where else it could.
turnbull_layer <- function(table, cells, as_cdf) {
  heights <- abs(as_cdf - c(1, table$survival))
  x <- c(table$start, rep(table$time, each = 2), max(cells$to))
  y <- rep(heights, each = 2)
  steps <- stats::setNames(list(table$time, heights[-1]), c("time", if (as_cdf) "cdf" else "survival"))
  list(table = as_frame(c(steps, cells)), x = x, y = y, draw = function() {
    graphics::rect(cells$from, heights[-length(heights)], cells$to, heights[-1], col = data_fill, border = NA)
    graphics::lines(x, y, col = data_colour)
  })
}

survival_layer <- function(table, as_cdf, level) {
  table <- c(table, jvm("data.band", c(table, list(level = level))))
  steps <- as_frame(if (as_cdf) {
    list(time = table$time, cdf = 1 - table$survival, lower = 1 - table$upper, upper = 1 - table$lower)
  } else {
    table[c("time", "survival", "lower", "upper")]
  })
  x <- c(table$start, rep(table$time, each = 2))
  stairs <- function(values) utils::head(rep(c(if (as_cdf) 0 else 1, values), each = 2), -1)
  y <- stairs(steps[[2]])
  edges <- lapply(steps[c("lower", "upper")], function(values) list(x = x, y = stairs(values)))
  list(table = steps, x = x, y = y, band = edges, draw = function() {
    band <- cbind(x, edges$lower$y, edges$upper$y)
    band <- band[stats::complete.cases(band), , drop = FALSE]
    graphics::polygon(c(band[, 1], rev(band[, 1])), c(band[, 2], rev(band[, 3])), col = data_fill, border = NA)
    graphics::lines(x, y, col = data_colour)
  })
}

draw_ttt <- function(table, options) {
  open_plot(0:1, 0:1, "Share failed", "Scaled total time on test", options)
  draw_diagonal()
  graphics::lines(c(0, table$p), c(0, table$ttt), col = data_colour)
  if (nrow(table) <= 1000) graphics::points(table$p, table$ttt, col = data_colour, pch = 20, cex = 0.6)
}

#' @rdname life_describe
#' @export
plot.life_ttt <- function(x, ...) {
  draw_ttt(x, list(...))
  invisible(x)
}

#' @rdname life_describe
#' @export
plot.life_empirical_hazard <- function(x, ...) {
  layer <- hazard_layer(x)
  open_plot(range(layer$x), finite_range(0, layer$y), "Time", "Hazard", list(...))
  do.call(graphics::lines, c(layer[c("x", "y")], curve_style(1, list(...))))
  invisible(x)
}
