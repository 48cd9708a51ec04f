# Probability paper. A line on it has `cdf(at, bounds)`, and any `data` to be plotted as points.

papers <- c(weibull = "Weibull", lnorm = "lognormal", llogis = "log-logistic", exp = "exponential")

# In the order in which they are given room.
paper_ticks <- c(0.1, 0.5, 0.9, 0.01, 0.99, 10^-(3:9), 1 - 10^-(3:6), 0.05, 0.2, 0.02, 0.7, 0.3, 0.95, 0.005, 0.002,
                 0.8)

line_of_law <- function(d, view) {
  list(data = view$data, cdf = function(at, bounds) {
    if (!inherits(d, "life_fit")) return(list(estimate = curve_of(view, "cdf", at)))
    predictions(d, list(type = "cdf", at = at, new_covariates = each_of(view$law$shown, length(at))), bounds(d))
  })
}

lines_of_rows <- function(fit, newdata, labels) {
  labels <- row_labels(newdata, labels)
  lapply(stats::setNames(seq_along(labels), labels), function(row) {
    covariates <- covariates_of(fit, newdata[row, , drop = FALSE])
    list(cdf = function(at, bounds) {
      each_prediction(fit, "cdf", at, covariates, newdata[row, , drop = FALSE], bounds(fit))
    })
  })
}

lines_of_groups <- function(fit, by, labels) {
  lapply(groups_of(fit, by, labels), function(rows) {
    list(data = lifetimes_of(fit, rows), cdf = function(at, bounds) group_prediction(fit, rows, "cdf", at, bounds(fit)))
  })
}

paper_points <- function(line) {
  if (is.null(line$data) || is_distorted(line$data)) return(list(x = numeric(), y = numeric()))
  points <- plotted_points(line$data, median_ranks = TRUE)
  before <- if (points$start > 0) line$cdf(points$start, function(fit) NULL)$estimate else 0
  kept <- points$time > 0
  list(x = points$time[kept], y = (before + (1 - before) * points$position)[kept])
}

plot_paper <- function(lines, fit, xlab, sheet, options) {
  own <- if (is.null(attr(fit$family, "id"))) intersect(fit$family, names(papers))
  paper <- check_choice(sheet$paper %||% c(own, "weibull")[1], "paper", names(papers))
  if (!is.null(options$log)) fail("the paper sets its own axes; leave out `log`")
  options$log <- if (paper == "exp") "" else "x"
  height <- function(p) jvm("gof.paper", list(paper = paper, at = as.double(p)))$value
  points <- stack_curves(lines, paper_points)
  seen <- if (nrow(points) > 1) points$x else c(fit$data$lower[fit$data$lower > 0], last_time(fit$data))
  margin <- max(1.3, (max(seen) / min(seen))^0.08)
  options$xlim <- options$xlim %||% if (paper == "exp") c(0, 1.05 * max(seen)) else range(seen) * margin^c(-1, 1)
  curves <- paper_curves(lines, time_grid(NULL, options, 121), sheet)
  options$ylim <- height(paper_range(options$ylim, if (nrow(points) > 1) points$y else curves$y))
  open_plot(options$xlim, options$ylim, xlab, paste0("Failed (", papers[[paper]], " paper)"),
            c(options, list(yaxt = "n", xaxt = if (paper == "exp") "s" else "n")))
  draw_paper_grid(height, paper != "exp")
  draw_on_paper(curves, points, height, options)
  structure(curves, empirical = points)
}

paper_curves <- function(lines, at, sheet) {
  bounds <- function(fit) {
    if (!identical(sheet$interval, "none")) bounds_for(fit, sheet$level, sheet$interval, sheet$side %||% "both")
  }
  found <- lapply(lines, function(line) rising_bounds(line$cdf(at, bounds)))
  column <- function(name) unlist(lapply(found, function(one) one[[name]] %||% (at * NA)), use.names = FALSE)
  as_frame(list(curve = each_of(names(lines), length(at)), x = cycles_of(at, length(lines)), y = column("estimate"),
                lower = column("lower"), upper = column("upper")))
}

# A bound at one time is also one for earlier times, or later. Near a threshold Wald's would turn back.
rising_bounds <- function(found) {
  known <- which(!is.na(found$lower + found$upper))
  if (length(known)) {
    found$lower[known] <- cummax(found$lower[known])
    found$upper[known] <- rev(cummin(rev(found$upper[known])))
  }
  found
}

# From below the lowest probability to above the highest, and always past the B10 life.
paper_range <- function(given, probabilities) {
  if (is.null(given)) {
    ends <- finite_range(probabilities)
    return(c(max(min(ends[1] / 2, 0.05), 1e-9), min(max(ends[2] + min(2 * ends[2], (1 - ends[2]) / 2), 0.2), 1 - 1e-9)))
  }
  if (!is.numeric(given) || length(given) != 2 || !isTRUE(all(given > 0 & given < 1))) {
    refuse("ylim", "two probabilities between 0 and 1", given)
  }
  given
}

draw_paper_grid <- function(height, log_time) {
  ends <- graphics::par("usr")
  heights <- height(paper_ticks)
  room <- 1.5 * abs(graphics::strheight("0"))
  kept <- integer()
  for (i in which(heights >= ends[3] & heights <= ends[4])) if (all(abs(heights[i] - heights[kept]) > room)) kept <-
    c(kept, i)
  graphics::axis(2, heights[kept], paste0(vapply(100 * paper_ticks[kept], format_number, "", 6), "%"), las = 1,
                 cex.axis = 0.8, mgp = c(3, 0.7, 0))
  times <- graphics::axTicks(1)
  if (log_time) {
    graphics::axis(1, times, vapply(times, function(time) if (time < 1e-3) format_number(time) else big(time), ""))
  }
  decades <- if (log_time && ends[2] - ends[1] < 7) c(outer(1:9, 10^(floor(ends[1]):ceiling(ends[2])))) else times
  graphics::abline(h = heights[kept], v = decades, col = "grey92")
}

draw_on_paper <- function(curves, points, height, options) {
  labels <- unique(curves$curve)
  style <- curve_style(length(labels), options)
  on_paper <- function(table, column = "y") {
    as_frame(list(curve = table$curve, x = table$x, y = height(table[[column]])))
  }
  marks <- split(on_paper(points)[-1], factor(points$curve, labels))
  # Fits to one sample share its points.
  shared <- length(unique(lapply(Filter(nrow, marks), as.list))) == 1
  edges <- list()
  for (i in seq_along(labels)) {
    own <- lapply(c("lower", "upper"), on_paper, table = curves[curves$curve == labels[i], ])
    for (edge in own) graphics::lines(edge$x, edge$y, col = style$col[i], lty = 3)
    edges <- c(edges, own)
    if (!shared || i == 1) {
      graphics::points(marks[[i]]$x, marks[[i]]$y, col = if (shared) data_colour else style$col[i],
                       pch = c(1, 2, 0, 5, 6, 3)[(i - 1) %% 6 + 1], cex = 0.8)
    }
  }
  draw_curves(on_paper(curves), options, avoid = c(marks, edges))
}
