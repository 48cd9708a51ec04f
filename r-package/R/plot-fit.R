fit_plot_types <- c(
  "density", "cdf", "survival", "hazard", "pp", "qq", "ttt", "profile", "cumhaz", "quantile", "mrl", "probability"
)

#' Plot fits against their data
#'
#' With covariates, the lifetimes are shown with the effects removed or, if that would move them by a factor of over a
#' million, at the failures' mean covariates. If a cured share varies, so that some rows fall further than that law can,
#' they are those of the row that falls furthest. Only `"pp"` and `"qq"` can then overlay several fits; these two set
#' each fit against its own data. With late entry, data and curves are those of subjects who survive to the first entry.
#'
#' Left- and interval-censored data are shown by Turnbull's estimate. It places probability in intervals without saying
#' where within them: grey boxes show those, in place of a band, and points are plotted at their ends.
#'
#' @section Probability paper:
#' Each failure time is plotted at its median rank, `(i - 0.3) / (n + 0.4)`, where `i` is Johnson's rank, adjusted for
#' earlier suspensions; tied failures share their mean. With late entry or fractional weights it is the middle of the
#' Kaplan-Meier step, joined to the fitted probability of failure before the first entry. Each fit is drawn with its own
#' data and its pointwise bounds. `ylim` is in probabilities.
#'
#' @param x A fit from [life_fit()], or a comparison from [life_compare()].
#' @param y Another fit or a distribution to overlay.
#' @param ... More of them, and graphical parameters such as `xlim`, `main` and `col`.
#' @param type One of:
#' * `"density"`: over a histogram, whose areas come from the Kaplan-Meier estimate if there is censoring.
#' * `"cdf"` or `"survival"`: over the empirical or Kaplan-Meier curve and its pointwise band.
#' * `"hazard"`: over [life_empirical_hazard()].
#' * `"pp"`, `"qq"` or `"ttt"`: probability, quantile and total-time-on-test plots.
#' * `"probability"`: on probability paper.
#' * `"profile"`: the profile log-likelihood of each coefficient of the first fit, with its interval.
#' * `"cumhaz"`, `"quantile"` or `"mrl"`: the fitted curves alone.
#' @param labels Text for the legend.
#' @param level The confidence level of bands, bounds and profiles.
#' @param paper The family that is straight on the paper: `"weibull"`, `"lnorm"`, `"llogis"` or `"exp"`. The default is
#'   the first fit's family if it is one of these, and otherwise `"weibull"`.
#' @param interval,side The bounds on the probability of failure that the paper shows, as for [predict.life_fit()];
#'   `interval = "none"` leaves them out.
#' @param parm The coefficients to profile; all by default.
#' @param top How many of the leading families to draw.
#' @param newdata Covariates: a curve is drawn for each row.
#' @param by Groups of the fitted rows, as in `~ sex`, for `type = "survival"`, `"cdf"` or `"probability"`. Each has its
#'   own data and the mean of its rows' fitted curves.
#' @return Invisibly, a data frame of the coordinates: `curve`, `x`, `y` and, on paper, `lower` and `upper`. Its
#'   attribute `empirical` holds those of the data, or for a profile the attribute `limits` holds the intervals.
#' @examples
#' fit <- life_fit(aircond)
#' plot(fit)
#' plot(fit, type = "profile")
#' plot(life_fit(aircond, "weibull"), fit, type = "probability")
#' plot(life_compare(aircond, c("gowe", "weibull", "lnorm")), type = "pp")
#' @export
plot.life_fit <- function(x, y = NULL, ..., type = "density", labels = NULL, level = 0.95, parm = NULL,
                          newdata = NULL, by = NULL, paper = NULL, interval = NULL, side = NULL) {
  sheet <- Filter(Negate(is.null), list(paper = paper, interval = interval, side = side))
  regression <- !is.null(newdata) || !is.null(by)
  if (missing(type)) type <- if (length(sheet)) "probability" else if (regression) "survival" else type
  type <- check_plot_type(type, sheet)
  warn_of_unused(c(parm = !is.null(parm) && type != "profile"), paste0("type = \"", type, "\""))
  sheet$level <- check_level(level)
  if (regression) return(invisible(plot_regression(x, y, newdata, by, type, labels, list(...), sheet)))
  given <- gather_laws(x, y, list(...), labels, fit_label)
  if (type == "profile") return(invisible(plot_profiles(x, parm, level, given$options)))
  has_effects <- vapply(given$laws, function(d) length(d$effects) > 0, NA)
  if (any(has_effects) && length(has_effects) > 1 && !type %in% c("pp", "qq")) {
    fail("fits with covariates have different time scales, so only type = \"pp\" or \"qq\" can overlay them")
  }
  views <- lapply(given$laws, shown)
  invisible(switch(
    type,
    pp = , qq = plot_probabilities(views, type, given$options),
    probability = plot_paper(Map(line_of_law, given$laws, views), x, time_label(x, views[[1]]), sheet, given$options),
    ttt = plot_ttt(views, given$options),
    cumhaz = , quantile = , mrl = plot_laws(views, type, given$options, time_label(x, views[[1]])),
    plot_over_data(views, x, type, level, given$options)
  ))
}

check_plot_type <- function(type, sheet) {
  # "pro" meant "profile" before there was paper.
  type <- check_choice(if (identical(type, "pr") || identical(type, "pro")) "profile" else type, "type", fit_plot_types)
  if (length(sheet) && type != "probability") fail(quoted(names(sheet)[1]), " needs type = \"probability\"")
  type
}

#' @rdname plot.life_fit
#' @export
plot.life_comparison <- function(x, ..., type = "density", top = 4) {
  fits <- Filter(function(fit) fit$status != "failed", life_fits(x))
  if (length(fits) == 0) fail("every fit in this comparison failed, so there is nothing to draw")
  if (length(fits[[1]]$effects) && !check_choice(type, "type", fit_plot_types) %in% c("pp", "qq")) top <- 1
  fits <- unname(utils::head(fits, check_count(top, "top")))
  do.call(plot.life_fit, c(fits, list(...), list(type = type)), quote = TRUE)
}

plot_regression <- function(fit, y, newdata, by, type, labels, options, sheet) {
  check_law(fit, "x")
  if (!is.null(y) || any(vapply(options, is_law, NA)) || (!is.null(newdata) && !is.null(by))) {
    fail("give one fit, and either `newdata` or `by`")
  }
  if (type == "probability") {
    lines <- if (is.null(by)) lines_of_rows(fit, newdata, labels) else lines_of_groups(fit, by, labels)
    return(plot_paper(lines, fit, plain_time_label(fit), sheet, options))
  }
  if (is.null(by)) plot_newdata(fit, newdata, type, labels, options) else plot_groups(fit, by, type, labels, options)
}

fit_label <- function(d) {
  if (is.null(d$status)) return(law_label(d))
  paste0(d$family, if (length(d$fixed)) paste0(", ", format_values(d$fixed)), if (d$status == "ridge") " (ridge)")
}

plot_over_data <- function(views, fit, type, level, options) {
  data <- views[[1]]$data
  if (is_distorted(data)) return(plot_laws(views, type, options, time_label(fit, views[[1]])))
  data <- as_failures(data, spread = type %in% c("density", "hazard"))
  table <- kaplan_meier(data)
  cells <- attr(data, "cells")
  layer <- switch(
    type,
    density = histogram_layer(table, distinct_failures(data, table)), hazard = hazard_layer(hazard_bins(data, table)),
    if (is.null(cells)) survival_layer(table, type == "cdf", level) else turnbull_layer(table, cells, type == "cdf")
  )
  at <- time_grid(max(layer$x), options, start = table$start)
  curves <- stack_curves(views, function(view) list(x = at, y = curve_of(view, type, at, table$start)))
  open_plot(range(at), height_range(curves, c(layer$y, if (type == "cdf") 1), options),
            time_label(fit, views[[1]], table$start), curve_names[[type]], options)
  layer$draw()
  draw_curves(curves, options, avoid = c(list(layer), layer$band))
  structure(curves, empirical = layer$table)
}

# A distribution has no data of its own, and is set against the first fit's.
plot_probabilities <- function(views, type, options) {
  first <- plotted_points(views[[1]]$data)
  curves <- stack_curves(views, function(view) {
    own <- if (is.null(view$data) || identical(view$data, views[[1]]$data)) first else plotted_points(view$data)
    if (length(own$time) == 0) fail("the data place no failure at a known time or probability, so there is no point")
    if (type == "pp") list(x = own$position, y = curve_of(view, "cdf", own$time, own$start))
    else list(x = own$time, y = curve_of(view, "quantile", own$position, own$start))
  })
  from_zero <- !on_log_axis(options, "[xy]") && (type == "pp" || first$start == 0)
  limits <- finite_range(if (from_zero) 0, curves$x, curves$y)
  what <- if (type == "pp") "probability" else "quantile"
  open_plot(limits, limits, paste("Empirical", what), paste("Fitted", what), options)
  draw_diagonal()
  draw_curves(curves, options, as_points = TRUE, avoid = list(list(x = limits, y = limits)))
  curves
}

# The fitted curves are scaled as the data's is, to end at the last failure.
plot_ttt <- function(views, options) {
  steps <- kaplan_meier(as_failures(views[[1]]$data))
  table <- ttt_of(steps)
  request <- list(at = seq(0, 1, length.out = 101), start = steps$start, last = max(steps$time))
  curves <- stack_curves(views, function(view) {
    list(x = request$at, y = jvm("gof.time_on_test", c(view$law, request))$value)
  })
  draw_ttt(table, options)
  draw_curves(curves, options, avoid = list(list(x = table$p, y = table$ttt)))
  structure(curves, empirical = table)
}

plot_profiles <- function(fit, parm, level, options) {
  if (!is_regular(fit)) fail("this fit has no regular maximum to profile around; see its note")
  check_own_likelihood(fit)
  parm <- check_parm(parm %||% names(coef(fit)), fit)
  request <- c(estimate_of(fit), fit$data, list(level = level))
  profiles <- lapply(stats::setNames(nm = parm), function(name) {
    jvm("infer.profile_curve", c(request, list(index = match(name, names(request$point)))))
  })
  if (length(parm) > 1) {
    saved <- graphics::par(mfrow = rev(grDevices::n2mfrow(min(length(parm), 9))))
    on.exit(graphics::par(saved))
  }
  for (name in parm) {
    profile <- profiles[[name]]
    ends <- range(profile$value)
    axis <- if (ends[1] > 0 && ends[2] > 20 * ends[1] && is.null(options$log)) list(log = "x")
    open_plot(ends, finite_range(profile$loglik, profile$cutoff), name, "Profile log-likelihood", c(options, axis))
    graphics::abline(h = profile$cutoff, v = profile$limits, col = data_colour, lty = 3)
    do.call(graphics::lines, c(list(profile$value, profile$loglik), curve_style(1, options)))
    graphics::points(coef(fit)[[name]], fit$loglik, pch = 19)
  }
  structure(stack_curves(profiles, function(profile) list(x = profile$value, y = profile$loglik)),
            limits = do.call(rbind, lapply(profiles, function(one) c(lower = one$limits[1], upper = one$limits[2]))))
}
