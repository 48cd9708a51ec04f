#' Fit a lifetime distribution
#'
#' Maximum likelihood with no starting values. Searches begin from the data's quantiles and from nested laws, and
#' climb on exact derivatives. The result does not depend on the order of the data, on the number of threads, or on
#' the unit of time where the family allows (`"chen"` and `"genlindley"` do not). No random numbers are drawn.
#'
#' @section Statuses:
#' * `"converged"`: the best interior maximum found, with a positive definite Hessian.
#' * `"boundary"`: the maximum lies where a parameter is 0. The others keep their standard errors.
#' * `"ridge"`: there is no regular maximum; the likelihood keeps rising as parameters run off. The estimates are one
#'   point on the ridge, and have no standard errors. If only effects run off, as for a group with no failure, the
#'   rest keep theirs.
#' * `"failed"`: no usable point was found.
#'
#' The highest candidate wins, except a degenerate one (a spike at an observation, or a support that ends at one),
#' which never displaces a regular maximum. `fit$note` says why in words. Any status but `"converged"` warns once.
#'
#' @section Covariates:
#' A formula gives an accelerated failure time model: each lifetime is one from the family, multiplied by
#' `exp(sum(effect * covariate))`. Effects have the same sign and size as in [survival::survreg()]. The family's
#' parameters describe covariates of 0. If they would overflow there, as can happen with a timestamp, they describe
#' the covariates' means instead, which `fit$origin` then holds. Nothing else depends on that: a fit is searched and
#' evaluated with its covariates centred and decorrelated. The family's scale is the intercept, so a formula cannot
#' leave it out.
#'
#' @param x Lifetimes: a numeric vector, a `difftime`, a [survival::Surv()] object (right, left or interval censoring,
#'   or late entry), or a formula with one of these on its left.
#' @param family An id from [life_families()], `"generator:family"`, or a law from [life_law()].
#' @param data A data frame in which to find the variables of a formula, `weights` and `subset`.
#' @param weights Frequency weights: how many units each row stands for.
#' @param start Named values to search from. If they lead to a regular maximum it is returned, though a higher one may
#'   exist; otherwise the usual starts are tried too.
#' @param fixed Named values of parameters or effects that are not to be estimated.
#' @param ... Not used; an unknown argument is an error.
#' @param subset Rows to use.
#' @param na.action What to do with missing values. For a formula or a `Surv` object the default is
#'   `getOption("na.action")`, which usually drops them; for a plain vector the default is an error.
#' @return An object of class `life_fit`. It is plain R data, and works after [readRDS()]. Its fields include
#'   `family`, `status`, `note`, `coefficients` (the free parameters, then the effects), `se`, `vcov`, `loglik`,
#'   `parameters` (all of the family's), `effects`, `fixed` and `nobs` (the total weight).
#' @seealso [summary.life_fit()], [confint.life_fit()], [predict.life_fit()], [plot.life_fit()], [life_gof()]
#' @examples
#' life_fit(aircond, "gowe")
#' life_fit(windshield, "gmw", fixed = c(a = 1))
#'
#' if (requireNamespace("survival", quietly = TRUE)) {
#'   life_fit(survival::Surv(time, status) ~ age + factor(sex), "weibull", data = survival::lung)
#' }
#' @export
life_fit <- function(x, family = "gowe", data = NULL, weights = NULL, start = NULL, fixed = NULL, ...,
                     subset = NULL, na.action = NULL) {
  check_no_dots(...)
  parameters <- family_info(family)$names
  sample <- read_sample(x, data, from_data(substitute(weights), weights, data, parent.frame()),
                        from_data(substitute(subset), subset, data, parent.frame()), na.action)
  unknowns <- unknown_names(parameters, sample$data)
  held <- by_name(fixed, "fixed", unknowns)
  reply <- jvm("fit.fit", c(sample$data, list(
    family = family, fixed = held, start = if (!is.null(start)) by_name(start, "start", unknowns),
    effects = effect_names(unknowns, parameters)
  )))
  fit <- new_fit(reply, family, unknowns, sample, held, match.call())
  if (fit$status != "converged") warn("the ", family, " fit has status \"", fit$status, "\". ", fit$note)
  fit
}

new_fit <- function(reply, family, unknowns, sample, held, call) {
  if (reply$status != "converged") {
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
    iterations = reply$iterations, call = call,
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
    origin = fit$origin
  )
}

# What Java needs of a fit without its data.
estimate_of <- function(fit) {
  check_fit(fit)
  c(layout_of(fit), working_of(fit), list(
    status = fit$status, loglik = fit$loglik, point = c(fit$parameters, fit$effects), link_vcov = fit$link_vcov
  ))
}
