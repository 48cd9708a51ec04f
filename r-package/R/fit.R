#' Fit a lifetime distribution
#'
#' Maximum likelihood, or another `method`, with no starting values. Searches begin from the data's quantiles and from
#' nested laws, and climb on exact derivatives. The result does not depend on the order of the data, on the number of
#' threads, or on the unit of time where the family allows (`"chen"` and `"genlindley"` do not). No random numbers are
#' drawn.
#'
#' @section Statuses:
#' * `"converged"`: the best interior maximum found, with a positive definite Hessian.
#' * `"boundary"`: the maximum lies where a parameter is at a bound, or where a change point meets a failure. The others
#'   keep their standard errors.
#' * `"ridge"`: there is no regular maximum; the likelihood keeps rising, or stays flat, as parameters or effects run
#'   off. The estimates are one point on the ridge. Only those that do not change along it have standard errors.
#' * `"failed"`: no usable point was found.
#'
#' The highest candidate wins, except a degenerate one (a spike at an observation, or a support that ends at one),
#' which never displaces a regular maximum. `fit$note` says why in words. Any status but `"converged"` warns once.
#'
#' @section Thresholds:
#' The likelihood of `"shift:family"` is often infinite where the threshold reaches the smallest failure time. A regular
#' maximum is returned if there is one; otherwise the status is `"ridge"`, and `method = "mps"` gives an estimate. If
#' the law rises from its threshold as time to a power of 2 or less, as a Weibull of such a shape does, Wald errors do
#' not hold (Smith, 1985), and the fit warns.
#'
#' @section Other methods:
#' With `u` the sorted values of the distribution function at the `n` failures:
#' * `"mps"` maximises the product of their spacings, with the density in place of a tie's.
#' * `"ls"` minimises the sum of `(u[i] - i / (n + 1))^2`, and `"wls"` weights its terms by `1 / (i (n - i + 1))`.
#' * `"cvm"` and `"ad"` minimise the Cramer-von Mises and Anderson-Darling statistics.
#'
#' They take complete or right-censored times without covariates. A suspension multiplies the spacings by its survival.
#' The other sums run over the failures: `i` is then Johnson's adjusted rank, and for `"cvm"` and `"ad"` the
#' Kaplan-Meier curve stands for the empirical one. Such a fit has bootstrap intervals. It has no standard errors, and
#' refuses `vcov`, `logLik`, `AIC`, `anova` and profiles; `fit$loglik` is the log-likelihood at its estimates.
#'
#' @section Covariates:
#' By default a formula gives an accelerated failure time model: each lifetime is one from the family, multiplied by
#' `exp(sum(effect * covariate))`. Effects have the same sign and size as in [survival::survreg()]. The family's
#' parameters describe covariates of 0. If they would overflow there, as can happen with a timestamp, they describe
#' the covariates' means instead, which `fit$origin` then holds. Nothing else depends on that: a fit is searched and
#' evaluated with its covariates centred and decorrelated. The family's scale is the intercept, so a formula cannot
#' leave it out.
#'
#' With `model = "ph"` the effects multiply the hazard, and with `"po"` the odds of failure. Unless the family has a
#' parameter that does the same, as the Weibull has for `"ph"`, the model then depends on where the covariates are 0.
#'
#' A formula may also have these terms, each standing alone:
#' * `offset(z)`: an effect held at 1.
#' * `strata(g)`: each stratum has its own spread of log time, about the time that the family's scale parameter names
#'   (1, if it has none). The effects `spread(...)` are log ratios to the first stratum's. A family with no spread of
#'   its own, such as `"exp"`, is refused.
#' * `cluster(id)`: robust errors that allow for correlation within each cluster.
#'
#' @param x Lifetimes: a numeric vector, a `difftime`, a [survival::Surv()] object (right, left or interval censoring,
#'   or late entry), or a formula with one of these on its left.
#' @param family An id from [life_families()], `"generator:family"`, or a law from [life_law()], [life_spline()],
#'   [life_mixture()] or [life_competing()]. `"cure:family"` and `"promotion:family"` leave a share `theta` that never
#'   fails, and `"shift:family"` adds a `threshold`.
#' @param data A data frame in which to find the variables of the formulas, and any argument with a value for each row.
#' @param weights How many units each row stands for. For sampling weights, also give `robust = TRUE`.
#' @param start Named values to search from. If they lead to a regular maximum it is returned, though a higher one may
#'   exist; otherwise the usual starts are tried too.
#' @param fixed Named values of parameters or effects that are not to be estimated.
#' @param ... Not used; an unknown argument is an error.
#' @param subset Rows to use.
#' @param na.action What to do with missing values. For a formula or a `Surv` object the default is
#'   `getOption("na.action")`, which usually drops them; for a plain vector the default is an error.
#' @param model What the formula's effects are: log time ratios (`"aft"`), log hazard ratios (`"ph"`) or log odds ratios
#'   of failure (`"po"`).
#' @param anc Covariates on the link (log, logit or identity) of any parameter, as in `list(shape = ~ sex)`. Their
#'   effects are named as `shape(sex)` is.
#' @param entry Times of late entry, for any kind of censoring.
#' @param rtrunc Each row was seen only because its time is at most this. A right-censored row then failed by this time.
#' @param bhazard The known background hazard at each row's time. The family is then the law of the excess, and the
#'   log-likelihood leaves out the background's cumulative hazard.
#' @param robust Whether to give sandwich errors, with no small-sample factor. The default is to do so if the formula
#'   has `cluster()`. `vcov`, `confint` and `predict` use them, and `fit$naive_vcov` keeps the usual ones.
#' @param method The estimator: `"ml"`, `"mps"`, `"ls"`, `"wls"`, `"cvm"` or `"ad"`.
#' @return An object of class `life_fit`. It is plain R data, and works after [readRDS()]. Its fields include
#'   `family`, `status`, `note`, `coefficients` (the free parameters, then the effects), `se`, `vcov`, `loglik`,
#'   `parameters` (all of the family's), `effects`, `fixed` and `nobs` (the total weight).
#' @seealso [summary.life_fit()], [confint.life_fit()], [predict.life_fit()], [plot.life_fit()], [life_gof()],
#'   [model_tools], `vignette("regression")`
#' @examples
#' life_fit(aircond, "gowe")
#' life_fit(windshield, "gmw", fixed = c(a = 1))
#' life_fit(carbonfibre, "shift:weibull", method = "mps")
#'
#' if (requireNamespace("survival", quietly = TRUE)) {
#'   life_fit(survival::Surv(time, status) ~ age + factor(sex), "weibull", data = survival::lung)
#' }
#' @export
life_fit <- function(x, family = "gowe", data = NULL, weights = NULL, start = NULL, fixed = NULL, ...,
                     subset = NULL, na.action = NULL, model = "aft", anc = NULL, entry = NULL, rtrunc = NULL,
                     bhazard = NULL, robust = NULL, method = "ml") {
  check_no_dots(...)
  if (!is_planned(family)) family_info(family)
  sample <- sample_from(environment(), parent.frame())
  robust <- is_robust(robust, sample)
  sample$method <- check_choice(method, "method", estimators)
  if (robust) check_likelihood(sample, "robust errors")
  fit <- fit_sample(sample, family_for(family, sample$data), fixed, start, match.call())
  if (fit$status != "converged") {
    warn("the ", family, " fit has status \"", fit$status, "\". ", fit$note)
  } else if (fit$cautioned) {
    warn(fit$note)
  }
  if (robust) with_sandwich(fit) else fit
}

estimators <- c("ml", "mps", "ls", "wls", "cvm", "ad")

by_likelihood <- function(fit) identical(fit[["method"]] %||% "ml", "ml")

check_likelihood <- function(fit, what) {
  if (!by_likelihood(fit)) {
    fail("only a fit by maximum likelihood has ", what, ", and this is by method \"", fit$method, "\". Use its ",
         "bootstrap intervals and life_gof(), or fit with method = \"ml\"")
  }
  invisible(fit)
}

fit_sample <- function(sample, family, fixed, start, call) {
  parameters <- family_info(family)$names
  unknowns <- unknown_names(parameters, sample$data)
  held <- held_values(fixed, unknowns, sample)
  if (!is.null(start)) start <- by_name(start, "start", unknowns)
  overruled <- unknowns[which(start != held)]
  if (length(overruled)) warn("`start` is not used for ", quoted(overruled), ", which `fixed` holds at another value")
  reply <- jvm("fit.fit", c(sample$data, list(
    family = family, fixed = held, start = start,
    effects = effect_names(unknowns, parameters), targets = sample$targets, method = sample$method
  )))
  new_fit(reply, family, unknowns, sample, held, call)
}

new_fit <- function(reply, family, unknowns, sample, held, call) {
  if (reply$status != "converged" || !by_likelihood(sample)) {
    numbers <- c("point", "se", "vcov", "loglik")
    reply[numbers] <- lapply(reply[numbers], nan_to_na)
  }
  free <- is.na(held)
  is_parameter <- seq_along(unknowns) <= length(unknowns) - length(reply$origin)
  point <- reply$point
  se <- reply$se
  vcov <- reply$vcov
  names(point) <- names(se) <- unknowns
  attributes(vcov) <- list(dim = rep(length(free), 2), dimnames = list(unknowns, unknowns))
  fit <- c(list(
    format_version = format_version, family = family, status = reply$status, note = reply$note,
    coefficients = point[free], se = se[free], vcov = vcov[free, free, drop = FALSE], loglik = reply$loglik,
    parameters = point[is_parameter], effects = point[!is_parameter], fixed = point[!free], origin = reply$origin,
    link_vcov = reply$link_vcov, working = reply[startsWith(names(reply), "working_")],
    iterations = reply$iterations, cautioned = reply$cautioned != 0, call = call,
    nobs = if (is.null(sample$data$weights)) length(sample$data$lower) else sum(sample$data$weights)
  ), sample)
  class(fit) <- "life_fit"
  fit
}

check_fit <- function(fit, name = "fit") {
  if (!inherits(fit, "life_fit") || !is.list(fit)) refuse(name, "a fit from life_fit()", fit)
  check_format(fit$format_version)
  fit
}

regular_statuses <- c("converged", "boundary")

is_regular <- function(fit) fit$status %in% regular_statuses

effect_names <- function(unknowns, parameters) {
  if (length(unknowns) > length(parameters)) unknowns[-seq_along(parameters)]
}

layout_of <- function(fit) {
  list(
    family = fit$family, fixed = by_name(fit$fixed, "fixed", c(names(fit$parameters), names(fit$effects))),
    origin = fit$origin, targets = fit$targets, method = fit[["method"]]
  )
}

# What Java needs of a fit without its data.
estimate_of <- function(fit) {
  check_fit(fit)
  c(layout_of(fit), working_of(fit), list(
    status = fit$status, loglik = fit$loglik, point = c(fit$parameters, fit$effects), link_vcov = fit$link_vcov
  ))
}
