#' Look at lifetimes before choosing a law
#'
#' @inheritParams life_fit
#' @param x Lifetimes: a numeric vector, a `difftime`, or (except for `life_describe`) a [survival::Surv()] object
#'   with any censoring or late entry.
#' @param breaks The ends of the bins, or how many bins to make, up to 10,000. By default the bins hold about equal
#'   numbers of failures.
#' @param ... For the plots, graphical parameters.
#' @return `life_describe` gives a one-row data frame: `n`, `min`, `q1`, `median`, `mean`, `q3`, `max`, `sd`,
#'   `skewness` and `kurtosis` (3 for a normal sample; the GOLE paper reports the excess over that).
#'
#'   `life_ttt` gives the scaled total time on test, `ttt`, against the share failed, `p`, at each distinct failure
#'   `time`. A concave curve points to a rising hazard, a convex one to a falling hazard, and convex then concave to a
#'   bathtub. With censoring it is built on the Kaplan-Meier estimate, and scaled to end at (1, 1).
#'
#'   `life_empirical_hazard` gives, for each bin `from` one time `to` another, its `failures`, the `exposure` (time at
#'   risk) and their ratio, the `hazard`.
#'
#'   Left- and interval-censored data are first replaced by Turnbull's estimate, with each interval's probability spread
#'   evenly across it; the failures and exposure are then those that it expects of uncensored units.
#'
#'   With late entry, both describe those who survive to the first entry time. In `life_describe`, weights below 1 are
#'   scaled so that the smallest stands for one row.
#'
#'   The last two have `plot` methods, which return the coordinates invisibly.
#' @examples
#' life_describe(aircond)
#' plot(life_ttt(windshield))
#' plot(life_empirical_hazard(aircond))
#' @export
life_describe <- function(x, weights = NULL, na.action = NULL) {
  data <- read_without_covariates(x, weights, na.action)$data
  if (!is.null(data$upper) || !is.null(data$entry)) {
    fail("life_describe() needs complete data; for censored data use life_ttt(), or fit a law and use life_stats()")
  }
  as_frame(lapply(jvm("data.describe", data), nan_to_na))
}

#' @rdname life_describe
#' @export
life_ttt <- function(x, weights = NULL, na.action = NULL) {
  ttt_of(kaplan_meier(as_failures(read_without_covariates(x, weights, na.action)$data)))
}

#' @rdname life_describe
#' @export
life_empirical_hazard <- function(x, breaks = NULL, weights = NULL, na.action = NULL) {
  sample <- read_without_covariates(x, weights, na.action)
  data <- as_failures(sample$data)
  hazard_bins(data, kaplan_meier(data), in_units(breaks, sample$units, "breaks"))
}

has_intervals <- function(data) any(is.finite(data$upper) & data$upper != data$lower)

is_distorted <- function(data) !is.null(data$limit) || !is.null(data$background)

check_undistorted <- function(data) {
  if (is_distorted(data)) {
    fail("under `rtrunc` or `bhazard` the Kaplan-Meier curve does not estimate the fitted law. Plot its density, cdf, ",
         "survival or hazard instead")
  }
  data
}

# Exact and right-censored rows that have Turnbull's estimate of the data, with the ends of its intervals as "cells".
as_failures <- function(data, spread = TRUE) {
  if (!has_intervals(check_undistorted(data))) return(data)
  found <- jvm("data.turnbull", c(data, list(spread = spread)))
  structure(found[c("lower", "upper", "entry", "weights")], cells = found[c("from", "to")])
}

plotted_points <- function(data, median_ranks = FALSE) {
  jvm("data.plotted", c(check_undistorted(data), list(median_ranks = median_ranks)))
}

kaplan_meier <- function(data) {
  table <- jvm("data.kaplan_meier", data)
  if (length(table$time) == 0) fail("there is no failure in the data; one is needed")
  table
}

ttt_of <- function(table) as_frame(c(table["time"], jvm("data.time_on_test", table)), "life_ttt")

# What sets the number of bins. One of Turnbull's cells holds several failures.
distinct_failures <- function(data, table) {
  if (is.null(attr(data, "cells"))) length(table$time) else 6 * length(attr(data, "cells")$to)
}

hazard_bins <- function(data, table, breaks = NULL) {
  if (length(breaks) <= 1) {
    count <- check_count(breaks %||% min(20, ceiling(sqrt(distinct_failures(data, table)) * 0.8)), "breaks", most = 1e4)
    breaks <- jvm("data.even_breaks", c(table, list(bins = count)))$value
  }
  if (!all(is.finite(check_numbers(breaks, "breaks", 1e4 + 1))) || breaks[1] < 0 || any(diff(breaks) <= 0)) {
    fail("`breaks` must be finite times that increase, from 0 or above")
  }
  bins <- jvm("data.exposure", c(data, list(breaks = breaks)))
  as_frame(c(
    list(from = as.double(breaks[-length(breaks)]), to = as.double(breaks[-1])), bins,
    list(hazard = nan_to_na(bins$failures / bins$exposure))
  ), "life_empirical_hazard")
}
