max_predictions <- 1e7

# What each kind of prediction is taken at.
prediction_points <- c(survival = "time", hazard = "time", cumhaz = "time", cdf = "time", density = "time",
                       quantile = "p", mean = "none", mrl = "time", rmst = "time")

#' Predictions, residuals and simulations from a fit
#'
#' @section Intervals:
#' * `"wald"` is the delta method, applied to the log of the quantity or, for probabilities, of the cumulative hazard. A
#'   parameter on its boundary is treated as known.
#' * `"profile"` gives likelihood-ratio bounds, which hold their level best when failures are few. A limit is the end of
#'   the range if the profile never falls far enough, and `NA` with a warning if none can be confirmed. It takes up to
#'   10,000 predictions.
#' * `"bootstrap"` gives percentiles, from the refits that [confint.life_fit()] describes; `se` is their spread.
#'
#' A ridge has no intervals. An infinite estimate, such as the mean of a heavy tail, has a lower Wald limit of `NA` if
#' it would be finite within the parameters' own intervals; the profile gives that limit.
#'
#' @section No failures:
#' If nothing has failed and `fixed` leaves one parameter, as for a Weibull of known shape, there is no estimate. The
#' limits are then exact: they exclude each law under which no failure had a chance below `1 - level`, or half that for
#' two sides.
#'
#' @param object A fit from [life_fit()].
#' @param newdata A data frame of covariates. The default is the rows that were fitted, or a single row if the fit has
#'   no covariates.
#' @param type What to compute. For `predict`, `"mrl"` is the mean residual life, `"rmst"` the mean life
#'   up to each time, and `"quantile"` with `p = 0.1` is
#'   the B10 life. For `residuals`: Cox-Snell residuals (the cumulative hazard since entry), martingale, deviance or
#'   normal quantile residuals. A failure known only to lie in an interval takes its expected cumulative hazard;
#'   for quantile residuals, any censored row takes its expected normal score.
#' @param times Times, for every type but `"quantile"` and `"mean"`. The default is the deciles of the observed times.
#' @param p Probabilities, for `"quantile"`.
#' @param level The confidence level, or `NULL` for no intervals.
#' @param average Whether to give one prediction for the population of all the rows, as for standardised survival. The
#'   fit's own rows count by their weights. It is not for `"quantile"` or `"mrl"`.
#' @param interval The kind of interval. The default is `"wald"`, or `"bootstrap"` for a fit that is not by maximum
#'   likelihood.
#' @param side `"lower"` or `"upper"` gives a one-sided bound. The other limit is then the end of the range.
#' @param boot The number of bootstrap samples.
#' @param nsim The number of samples to simulate.
#' @param seed If given, the seed for this call; the random stream is then put back.
#' @param ... Not used; an unknown argument is an error.
#' @return `predict` gives a data frame with a row for each row of `newdata` and each time or probability: `row` (if
#'   there are covariates or `newdata`), `time` or `p`, `estimate`, `lower`, `upper` and `se`. At most 10 million rows
#'   are allowed, or a million of mean residual life.
#'
#'   `residuals` gives a value for each row that was fitted. `simulate` gives a data frame with a column per sample
#'   and a row per unit, holding uncensored lifetimes at the fitted covariates, within each row's entry and truncation
#'   times. A unit that never fails has `Inf`.
#'   Under `na.action = na.exclude`, all three give `NA` for the rows that were left out.
#' @examples
#' fit <- life_fit(aircond)
#' predict(fit, type = "survival", times = c(10, 100))
#' predict(fit, type = "quantile", p = 0.1)
#' predict(fit, type = "quantile", p = 0.1, interval = "profile", side = "lower")
#' head(residuals(fit))
#' head(simulate(fit, 2, seed = 1))
#' @export
predict.life_fit <- function(object, newdata = NULL,
                             type = c("survival", "hazard", "cumhaz", "cdf", "density", "quantile", "mean", "mrl"),
                             times = NULL, p = c(0.1, 0.5, 0.9), level = 0.95, ..., average = FALSE,
                             interval = NULL, side = "both", boot = 1000) {
  check_no_dots(...)
  check_law(object, "object")
  type <- check_choice(if (identical(type, eval(formals(predict.life_fit)$type))) type[1] else type, "type",
                       names(prediction_points))
  if (!is.null(newdata) && !is.data.frame(newdata)) {
    refuse("newdata", "a data frame (give times as `times = `)", newdata)
  }
  point <- prediction_points[[type]]
  warn_of_unused(c(times = !is.null(times) && point != "time", p = !missing(p) && point != "p"),
                 paste0("type = \"", type, "\""))
  at <- switch(point, none = 0, p = check_probabilities(p), time = prediction_times(object, times))
  covariates <- covariates_of(object, newdata)
  if (is.null(level) && !(is.null(interval) && missing(side))) fail("`interval` and `side` need a `level`")
  bounds <- if (!is.null(level)) bounds_for(object, level, interval, side, boot)
  if (!missing(boot) && !identical(bounds$kind, "bootstrap")) fail("`boot` needs interval = \"bootstrap\"")
  if (!check_flag(average, "average")) return(each_prediction(object, type, at, covariates, newdata, bounds))
  averaged(object, type, at, covariates, if (is.null(newdata)) object$data$weights, bounds)
}

prediction_limit <- function(type) if (type %in% c("mrl", "rmst")) max_integrals else max_predictions

averaged <- function(fit, type, at, covariates, weights, bounds) {
  rows <- nrow(covariates) %||% 1
  if (rows == 0 || anyNA(covariates, recursive = TRUE)) {
    fail("to average over `newdata`, give it rows with no missing covariate")
  }
  check_length(as.double(rows) * length(at), "the prediction", 10 * prediction_limit(type))
  found <- predictions(fit, list(type = type, at = at, new_lower = numeric(rows), new_covariates = covariates,
                                 new_weights = if (!is.null(covariates)) weights), bounds)
  as_frame(c(point_column(type, at), found))
}

each_prediction <- function(object, type, at, covariates, newdata, bounds) {
  if (is.null(newdata) && !is.null(covariates)) covariates <- covariates[padded_rows(object), , drop = FALSE]
  rows <- nrow(covariates) %||% nrow(newdata) %||% 1
  check_length(as.double(rows) * length(at), "the prediction", prediction_limit(type))
  keys <- list(row = each_of(seq_len(rows), length(at)), at = cycles_of(as.double(at), rows))
  asked <- if (length(keys$at)) covariates[keys$row, , drop = FALSE]
  found <- predictions(object, list(type = type, at = keys$at, new_covariates = asked), bounds)
  as_frame(c(if (!is.null(covariates) || !is.null(newdata)) keys["row"], point_column(type, keys$at), found))
}

point_column <- function(type, at) {
  if (prediction_points[[type]] != "none") stats::setNames(list(as.double(at)), prediction_points[[type]])
}

# The numbers of a fit's rows, with NA in the place of each that na.exclude left out.
padded_rows <- function(fit) unname(stats::napredict(fit$na.action, seq_along(fit$data$lower)))

prediction_times <- function(fit, times) {
  if (is.null(times)) {
    return(unique(jvm("data.quantiles", list(lower = fit$data$lower, weights = fit$data$weights, at = 1:9 / 10))$value))
  }
  times <- in_units(times, fit$units, "times")
  if (any(check_numbers(times, "times", max_predictions) < 0, na.rm = TRUE)) fail("`times` must not be negative")
  times
}

#' @rdname predict.life_fit
#' @export
residuals.life_fit <- function(object, type = c("coxsnell", "martingale", "deviance", "quantile"), ...) {
  check_no_dots(...)
  check_law(object, "object")
  type <- check_choice(type, "type", c("coxsnell", "martingale", "deviance", "quantile"))
  if (!is.null(object$data$background)) fail("residuals need the cumulative background hazard, which is not known")
  values <- jvm("infer.residuals", c(estimate_of(object), object$data, list(type = type)))$value
  stats::naresid(object$na.action, values)
}

#' @rdname predict.life_fit
#' @export
simulate.life_fit <- function(object, nsim = 1, seed = NULL, ...) {
  check_no_dots(...)
  check_law(object, "object")
  nsim <- check_count(nsim, "nsim", most = 1e6)
  counted <- all(object$data$weights %% 1 == 0)
  check_length(nsim * if (counted) object$nobs else length(object$data$lower), "the simulation")
  if (!is.null(seed)) {
    saved <- random_stream()
    set.seed(check_count(seed, "seed", least = -.Machine$integer.max))
    on.exit(restore_stream(saved))
  }
  rows <- padded_rows(object)
  if (counted && !is.null(object$data$weights)) rows <- rep(rows, ifelse(is.na(rows), 1, object$data$weights[rows]))
  draw <- sampler_of(object, rows[!is.na(rows)])
  samples <- lapply(seq_len(nsim), function(i) replace(rep(NA_real_, length(rows)), !is.na(rows), draw()))
  structure(as_frame(stats::setNames(samples, paste0("sim_", seq_len(nsim)))), seed = seed)
}

# A function that draws a lifetime for each of some rows.
sampler_of <- function(fit, rows) {
  if (!any(c("covariates", "entry", "limit") %in% names(fit$data))) return(function() rlife(length(rows), fit))
  request <- c(estimate_of(fit), list(
    lower = fit$data$lower[rows], entry = fit$data$entry[rows], limit = fit$data$limit[rows],
    covariates = fit$data$covariates[rows, , drop = FALSE]
  ))
  function() jvm("infer.draw", c(request, list(uniforms = stats::runif(length(rows)))))$value
}
