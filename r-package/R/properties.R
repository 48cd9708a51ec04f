# Each value of most properties is an integral.
max_integrals <- 1e6

#' Moments and related properties
#'
#' GoWE's moments use the closed forms of its paper where those are stable. Everything else is found by quadrature,
#' because the series in the GOLE and GMW papers diverge. Whether a moment exists is decided from the tails of the
#' law: one that does not is `Inf`, and the Lorenz and Bonferroni curves of a law with no mean are `NaN`.
#'
#' @param d A distribution from [life_dist()], or a fit.
#' @param order Orders of raw moments; they need not be whole or positive.
#' @param upper For an incomplete moment, the time up to which to integrate. It is recycled with `order`.
#' @param t Arguments of the moment generating function.
#' @param x Times.
#' @param p Probabilities.
#' @return `life_stats` gives a named vector: `mean`, `variance`, `skewness`, `kurtosis` (3 for a normal law),
#'   `median`, `mode` (0 if the density is highest there), `bowley` and `moors` (skewness and kurtosis from
#'   quantiles), and the mean absolute deviations `meandev_mean` and `meandev_median`.
#'
#'   The others give a value for each element of their second argument, of which there may be a million:
#'   `E[X^order; X <= upper]`, `E[exp(t X)]`, the mean residual life `E[X - x | X > x]`, the reversed hazard
#'   `f / F`, and the Lorenz curve and that curve divided by `p`.
#' @examples
#' d <- life_dist("golee", a = 0.5, b = 0.5, c = 2, lambda = 1)
#' life_stats(d)
#' life_moment(d, 1:3)
#' life_mgf(d, 0.5)
#' life_mrl(d, c(0, 1, 2))
#' life_reversed_hazard(d, 1)
#' life_lorenz(d, 0.5)
#' life_bonferroni(d, 0.5)
#' @export
life_stats <- function(d) {
  stats <- unlist(jvm("law.stats", law_of(d)))
  if (has_integrals(d)) stats else replace(stats, TRUE, NA)
}

#' @rdname life_stats
#' @export
life_moment <- function(d, order, upper = Inf) {
  order <- check_numbers(order, "order", max_integrals)
  upper <- check_numbers(upper, "upper", max_integrals)
  if (any(abs(order) > 1e6, na.rm = TRUE)) fail("`order` must be between -1e6 and 1e6")
  if (length(order) > 0 && (length(upper) > length(order) || length(upper) == 0)) {
    order <- replace(upper, seq_along(upper), rep_len(order, length(upper)))
  }
  upper <- rep_len(upper, length(order))
  order[is.na(upper)] <- upper[is.na(upper)]
  property("law.moment", d, order, "order", list(upper = upper))
}

#' @rdname life_stats
#' @export
life_mgf <- function(d, t) property("law.mgf", d, t, "t")

#' @rdname life_stats
#' @export
life_mrl <- function(d, x) property("law.mrl", d, x, "x")

#' @rdname life_stats
#' @export
life_reversed_hazard <- function(d, x) property("law.reversed_hazard", d, x, "x", most = 1e7)

#' @rdname life_stats
#' @export
life_lorenz <- function(d, p) property("law.lorenz", d, check_probabilities(p), "p")

#' @rdname life_stats
#' @export
life_bonferroni <- function(d, p) property("law.bonferroni", d, check_probabilities(p), "p")

check_probabilities <- function(p) {
  outside <- which(check_numbers(p, "p", max_integrals) < 0 | p > 1)
  if (length(outside)) fail("`p` must lie between 0 and 1, but position ", outside[1], " holds ", p[outside[1]])
  p
}

property <- function(operation, d, at, name, extra = list(), most = max_integrals) {
  at <- check_numbers(at, name, most)
  values <- jvm(operation, c(law_of(d), list(at = at), extra))$value
  if (name == "x") warn_of_lost_digits(d$family, values, replace(at, at <= 0, NA), "time")
  at[!is.na(at)] <- if (operation == "law.reversed_hazard" || has_integrals(d)) values[!is.na(at)] else NA
  at
}

#' Shapes of the density, hazard and mean residual life
#'
#' For GoWE the shapes come from the theorems of its paper. For other laws they are found from the slope on a grid
#' of quantiles, and are not proved. The grid reaches a log-odds of 1e9 in each tail, or 200 for the mean residual
#' life; a turn beyond it, or a very narrow one, would be missed.
#'
#' @inheritParams life_stats
#' @return A data frame with rows `density`, `hazard` and `mrl`, and columns `curve`, `shape` (`"decreasing"`,
#'   `"increasing"`, `"constant"`, `"unimodal"`, `"bathtub"`, `"upside-down bathtub"`, a longer run such as
#'   `"decreasing-increasing-decreasing"`, or `"infinite"`), `turning_points` (a list of times) and `basis`
#'   (`"proved"` or `"grid"`).
#' @examples
#' life_shape(life_dist("gowe", alpha = 0.75, lambda = 1))
#' @export
life_shape <- function(d) {
  reply <- jvm("law.shape", law_of(d))
  curves <- c("density", "hazard", "mrl")
  shapes <- as_frame(list(
    curve = curves, shape = reply$shape,
    turning_points = stats::setNames(runs_of(reply$turns, reply$count), curves), basis = basis_of(reply$proved)
  ))
  row.names(shapes) <- curves
  shapes
}

basis_of <- function(proved) ifelse(proved != 0, "proved", "grid")

#' Order statistics and extremes
#'
#' @inheritParams life_stats
#' @param i The rank, from 1 for the first failure to `n`.
#' @param n The sample size, up to 1e12.
#' @return `life_order_stat` gives the law of the `i`-th of `n` lifetimes as a distribution object: it is the beta
#'   generator over `d`.
#'
#'   `life_extremes` gives a data frame with rows `minimum` and `maximum`. As `n` grows, the extreme less `location`
#'   and divided by `scale` tends to the law named in `limit` (`"weibull"`, `"gumbel"`, `"frechet"`, or
#'   `"reversed weibull"` for the maximum on an interval), with `shape`. Under a cure law the
#'   maximum is infinite, and its limit is `"none"`.
#' @examples
#' d <- life_dist("gowe", alpha = 2, lambda = 1)
#' mean(life_order_stat(d, 1, 10))
#' life_extremes(d, 100)
#' @export
life_order_stat <- function(d, i, n) {
  law <- law_of(d)
  n <- check_count(n, "n", most = 1e12)
  i <- check_count(i, "i", most = n)
  life_dist(if (is.object(law$family)) under_generator("beta", law$family) else paste0("beta:", law$family),
            c(i, n - i + 1, unname(law$parameters)))
}

#' @rdname life_order_stat
#' @export
life_extremes <- function(d, n) {
  reply <- jvm("law.extremes", c(law_of(d), list(n = check_count(n, "n", least = 2, most = 1e12))))
  reply$shape <- nan_to_na(reply$shape)
  extremes <- as_frame(reply)
  row.names(extremes) <- c("minimum", "maximum")
  extremes
}

#' Compare two laws
#'
#' @param stress,strength,d1,d2 Distributions from [life_dist()], or fits.
#' @return `life_stress_strength` gives the probability that the stress is below an independent strength.
#'
#'   `life_ordering` gives a data frame with a row for each `order`: stochastic (`st`), hazard rate (`hr`), reversed
#'   hazard (`rh`), mean residual life (`mrl`) and likelihood ratio (`lr`). `holds` says whether `d1` is below `d2`,
#'   that is, tends to fail sooner; `reverse` whether `d2` is below `d1`. `basis` is `"proved"` where a theorem of the
#'   GoWE or GOLE paper applies, and `"grid"` where the order was only checked on a grid of both laws' quantiles.
#' @examples
#' weak <- life_dist("gowe", alpha = 0.5, lambda = 1)
#' strong <- life_dist("gowe", alpha = 3, lambda = 1)
#' life_stress_strength(weak, strong)
#' life_ordering(weak, strong)
#' @export
life_stress_strength <- function(stress, strength) {
  laws <- c(law_of(stress, "stress"), other_law_of(strength, "strength"))
  if (has_integrals(stress) && has_integrals(strength)) jvm("law.stress_strength", laws)$value else NA_real_
}

#' @rdname life_stress_strength
#' @export
life_ordering <- function(d1, d2) {
  reply <- jvm("law.ordering", c(law_of(d1, "d1"), other_law_of(d2, "d2")))
  orders <- as_frame(list(
    order = reply$order, holds = reply$holds != 0, reverse = reply$reverse != 0, basis = basis_of(reply$proved)
  ))
  row.names(orders) <- reply$order
  orders
}
