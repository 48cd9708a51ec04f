curve_names <- c(
  density = "Density", cdf = "Probability of failure", survival = "Survival", hazard = "Hazard",
  cumhaz = "Cumulative hazard", quantile = "Time", mrl = "Mean residual life"
)

#' Plot laws
#'
#' @param x,y Distributions from [life_dist()]; `y` is optional, and may be a fit.
#' @param ... More laws to overlay, and graphical parameters such as `xlim`, `main`, `log` and `col`. The name of an
#'   argument that holds a law is its label.
#' @param type The curve to draw.
#' @param labels Text for the legend, one for each law.
#' @return Invisibly, a data frame of the coordinates: `curve`, `x` and `y`.
#' @examples
#' plot(life_dist("gowe", 0.5, 1), life_dist("gowe", 2, 1), type = "hazard")
#' @export
plot.life_dist <- function(x, y = NULL, ...,
                           type = c("density", "cdf", "survival", "hazard", "cumhaz", "quantile", "mrl"),
                           labels = NULL) {
  type <- check_choice(type, "type", names(curve_names))
  given <- gather_laws(x, y, list(...), labels, law_label)
  plot_laws(lapply(given$laws, shown), type, given$options)
}

# Parts the laws, named for the legend, from the graphical parameters.
gather_laws <- function(x, y, dots, labels, default_label) {
  are_laws <- vapply(dots, is_law, NA)
  laws <- c(list(x), if (!is.null(y)) list(y), dots[are_laws])
  for (law in laws) check_law(law, "y")
  if (is.null(labels)) {
    labels <- names(laws) %||% character(length(laws))
    labels[!nzchar(labels)] <- vapply(laws[!nzchar(labels)], default_label, "")
  }
  if (!is.character(labels) || length(labels) != length(laws) || anyNA(labels)) {
    refuse("labels", paste(length(laws), "string(s), one for each law"), labels)
  }
  list(laws = stats::setNames(laws, make.unique(labels, sep = " ")), options = dots[!are_laws])
}

time_grid <- function(end, options, count = 301, start = 0) {
  ends <- options$xlim %||% c(if (on_log_axis(options, "x") && start == 0) end / 1e3 else start, end)
  if (!is.numeric(ends) || length(ends) != 2 || !all(is.finite(ends))) refuse("xlim", "two finite numbers", ends)
  if (on_log_axis(options, "x")) exp(seq(log(ends[1]), log(ends[2]), length.out = count))
  else seq(ends[1], ends[2], length.out = count)
}

plot_laws <- function(views, type, options, xlab = "Time") {
  # A heavy tail's far quantile would squeeze the body of the law against the axis.
  end <- max(vapply(views, function(view) min(c(1, 5) * curve_of(view, "quantile", c(0.995, 0.8)), 1e300), 0))
  at <- time_grid(if (type == "quantile") 0.995 else end, options, if (type == "mrl") 101 else 301)
  curves <- stack_curves(views, function(view) list(x = at, y = curve_of(view, type, at)))
  open_plot(range(at), height_range(curves, NULL, options), if (type == "quantile") "Probability" else xlab,
            curve_names[[type]], options)
  draw_curves(curves, options)
  invisible(curves)
}
