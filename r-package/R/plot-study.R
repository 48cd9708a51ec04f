#' Plot a simulation study
#'
#' Draws each figure against the sample size, with a band of two Monte Carlo standard errors. There is a row of
#' panels for each figure and a column for each parameter. Several methods share each panel.
#'
#' @param x A result of [life_study()].
#' @param ... Graphical parameters.
#' @param which The figures to draw.
#' @return Invisibly, a data frame of the coordinates: `figure`, `parameter`, `n`, `value`, `se` and
#'   any `method`.
#' @examples
#' set.seed(1)
#' plot(life_study(life_dist("gowe", alpha = 1, lambda = 2), n = c(50, 100, 200), reps = 300))
#' @export
plot.life_study <- function(x, ..., which = c("bias", "mse", "coverage", "width")) {
  titles <- c(bias = "Bias", mse = "Mean squared error", coverage = "Coverage", width = "Interval width")
  if (!is.character(which) || !length(which) %in% 1:4 || !all(which %in% names(titles))) {
    refuse("which", paste("some of", quoted(names(titles))), which)
  }
  level <- state_of(x, "x")$request$level
  x <- as.data.frame(x)[order(x$n), ]
  parameters <- unique(x$parameter)
  saved <- graphics::par(mfrow = c(length(which), length(parameters)), mar = c(3.2, 3.6, 1.6, 0.6),
                         mgp = c(2.1, 0.6, 0))
  on.exit(graphics::par(saved))
  options <- list(...)
  points <- do.call(rbind, lapply(which, function(figure) {
    as_frame(c(list(figure = rep(figure, nrow(x)), parameter = x$parameter, n = x$n, value = x[[figure]],
                    se = x[[paste0(figure, "_se")]]), x[names(x) == "method"]))
  }))
  for (figure in which) {
    for (parameter in parameters) {
      own <- points[points$figure == figure & points$parameter == parameter, ]
      draw_study_panel(own, if (figure == "coverage") level else 0, titles[[figure]], parameter, options)
    }
  }
  invisible(points)
}

draw_study_panel <- function(points, target, ylab, parameter, options) {
  band <- points[is.finite(points$value + points$se), ]
  edges <- c(band$value - 2 * band$se, rev(band$value + 2 * band$se))
  heights <- finite_range(points$value, target, if (points$figure[1] == "coverage") edges)
  # A few wild estimates can spread a figure over many powers of ten.
  if (is.null(options$log) && isTRUE(min(points$value) > 0 && max(points$value) > 1e3 * min(points$value))) {
    options$log <- "y"
    edges <- pmax(edges, min(points$value) / 2)
  }
  if (on_log_axis(options, "y")) heights <- finite_range(points$value[points$value > 0])
  open_plot(range(points$n), heights, "Sample size", ylab, utils::modifyList(list(main = parameter), options))
  if (length(unique(points$method)) > 1) {
    graphics::abline(h = target, col = data_colour, lty = 3)
    return(draw_methods(points, options))
  }
  graphics::polygon(c(band$n, rev(band$n)), edges, col = data_fill, border = NA)
  graphics::abline(h = target, col = data_colour, lty = 3)
  style <- c(curve_style(1, options), list(type = if (nrow(points) > 20) "l" else "o", pch = 20))
  do.call(graphics::lines, c(list(points$n, points$value), style))
}

# Bands would hide each other, so each point has a bar.
draw_methods <- function(points, options) {
  methods <- unique(points$method)
  colours <- curve_style(length(methods), options)$col[match(points$method, methods)]
  graphics::segments(points$n, points$value - 2 * points$se, points$n, points$value + 2 * points$se, col = colours)
  graphics::points(points$n, points$value, col = colours, pch = 20)
  if (any(is.finite(points$value))) {
    draw_curves(as_frame(list(curve = points$method, x = points$n, y = points$value)), options)
  }
}
