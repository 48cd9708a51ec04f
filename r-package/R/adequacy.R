#' AdequacyModel's goodness.fit, with the search in the JVM
#'
#' Takes the arguments of `goodness.fit` in the package AdequacyModel and returns its fields, so that one word changes
#' in a script. The likelihood is maximised by [life_optim()], so the errors come from its exact Hessian.
#'
#' With `method = "PSO"`, the search keeps between `lim_inf` and `lim_sup`. In place of a swarm it tries `S` points
#' spread over that box, 350 by default, and climbs from the best ten and from any `starts`. It draws no random numbers.
#' With any other method it climbs from `starts`, with no bounds. [life_law()] and [life_fit()] search more widely, and
#' say whether a maximum exists.
#'
#' There is a warning if, at the estimates, `pdf` and `cdf` are not the two functions of one law on `domain`.
#'
#' @param pdf,cdf The density and the distribution function, as `function(par, x)`.
#' @param starts Starting values.
#' @param data The sample.
#' @param method `"PSO"`, `"BFGS"`, `"Nelder-Mead"`, `"SANN"` or `"CG"`, or the first letter of one.
#' @param domain The two ends of the law's support.
#' @param mle Estimates at which to give the statistics, with no search.
#' @param ... For `"PSO"`: `lim_inf`, `lim_sup` and `S`. Its rules for stopping, `e`, `N` and `prop`, are met or passed,
#'   as each climb goes on to its maximum.
#' @return A list, with AdequacyModel's names: Chen and Balakrishnan's `W` and `A`, the test `KS`, the estimates `mle`,
#'   `AIC`, `"CAIC "` (the corrected AIC; its name ends in a space), `BIC`, `HQIC`, the standard errors `Erro`, the
#'   negative log-likelihood `Value`, and `Convergence` as from [optim()]. `"PSO"` gives no `Erro` or `Convergence`.
#'   With `mle` there are only the statistics, and `CAIC` has no space.
#' @examples
#' density <- function(par, x) dweibull(x, par[1], par[2])
#' cdf <- function(par, x) pweibull(x, par[1], par[2])
#' found <- life_goodness_fit(density, cdf, starts = c(1, 1), data = unique(carbonfibre),
#'                            method = "BFGS")
#' found[c("mle", "Erro", "AIC", "A", "W")]
#' @export
life_goodness_fit <- function(pdf, cdf, starts, data, method = "PSO", domain = c(0, Inf), mle = NULL, ...) {
  if (!is.function(pdf)) refuse("pdf", "a function of `par` and `x`", pdf)
  if (!is.function(cdf)) refuse("cdf", "a function of `par` and `x`", cdf)
  check_length(length(data), "data")
  if (!is.numeric(data) || length(data) < 2 || !all(is.finite(data))) refuse("data", "two or more finite numbers", data)
  if (!is.numeric(domain) || length(domain) != 2 || !isTRUE(domain[1] < domain[2])) {
    refuse("domain", "two rising numbers", domain)
  }
  likelihood <- function(par, x) -sum(log(pdf(par, x)))
  if (!is.null(mle)) {
    check_start(mle, "mle")
    warn_of_dots("life_goodness_fit() with `mle`", ...)
    return(adequacy(pdf, cdf, mle, data, domain, likelihood(mle, data)))
  }
  method <- check_choice(method, "method", c("PSO", "BFGS", "Nelder-Mead", "SANN", "CG"))
  if (method == "PSO") {
    found <- best_in_box(likelihood, if (!missing(starts)) starts, data, ...)
  } else {
    if (missing(starts)) fail("give `starts`, or `mle`")
    check_start(starts, "starts")
    warn_of_dots(paste("the method", method), ...)
    found <- life_optim(starts, likelihood, x = data, method = method, hessian = TRUE)
  }
  statistics <- adequacy(pdf, cdf, found$par, data, domain, found$value)
  names(statistics)[names(statistics) == "CAIC"] <- "CAIC "
  c(append(statistics, list(mle = found$par), 3), if (method == "PSO") list(Value = found$value) else list(
    Erro = errors_from(found$hessian), Value = found$value, Convergence = found$convergence
  ))
}

box_climbs <- 10

# The arguments are those of AdequacyModel's pso().
best_in_box <- function(likelihood, starts, data, S = 350, lim_inf, lim_sup, e, N, prop) { # nolint: object_name_linter.
  if (missing(lim_inf) || missing(lim_sup)) {
    fail("the method PSO needs `lim_inf` and `lim_sup`; or use method = \"BFGS\"")
  }
  check_start(lim_inf, "lim_inf")
  check_start(lim_sup, "lim_sup")
  if (length(lim_inf) != length(lim_sup) || any(lim_inf > lim_sup)) {
    fail("`lim_inf` and `lim_sup` must be the ends of one box")
  }
  box <- list(least = lim_inf, most = lim_sup)
  points <- matrix(jvm("objective.spread", c(box, count = check_count(S, "S", most = 1e5)))$points, length(lim_inf))
  at <- function(point) likelihood(point, data)
  is_finite_at <- function(point) is.finite(values_at(at, matrix(point)))
  values <- values_at(at, points)
  best <- utils::head(order(replace(values, !is.finite(values), NA), na.last = NA), box_climbs)
  from <- lapply(best, function(i) points[, i])
  if (!is.null(starts)) {
    check_start(starts, "starts")
    if (length(starts) != length(lim_inf)) refuse("starts", "as long as `lim_inf`", starts)
    from <- c(from, Filter(is_finite_at, list(within_bounds(unname(starts), box))))
  }
  if (length(from) == 0) {
    likelihood(points[, 1], data)
    fail("the likelihood is not finite at any point tried between `lim_inf` and `lim_sup`; narrow them")
  }
  ends <- lapply(from, life_optim, likelihood, x = data, lower = lim_inf, upper = lim_sup, method = "L-BFGS-B")
  ends[[which.min(vapply(ends, `[[`, 0, "value"))]]
}

adequacy <- function(pdf, cdf, par, data, domain, value) {
  par <- as.vector(par)
  sorted <- sort(data)
  levels <- cdf(par, sorted)
  if (!is.numeric(levels) || length(levels) != length(data)) fail("`cdf` must give one number for each value of `x`")
  warn_unless_one_law(function(x) pdf(par, x), function(x) cdf(par, x), sorted, levels, domain)
  found <- jvm("gof.adequacy", list(cdf = levels, loglik = -value, free = length(par)))
  list(W = found$w_star, A = found$a_star, KS = stats::ks.test(data, function(x) cdf(par, x)), AIC = found$aic,
       CAIC = found$aicc, BIC = found$bic, HQIC = found$hqic)
}

# A search with no bounds can go where the formulas are no law. A value that R cannot compute proves nothing.
warn_unless_one_law <- function(pdf, cdf, sorted, levels, domain) {
  ends <- values_at(cdf, matrix(domain, 1))
  middle <- ceiling(length(sorted) * c(0.25, 0.75))
  mass <- quietly(stats::integrate(pdf, sorted[middle[1]], sorted[middle[2]])$value)
  fault <- if (isTRUE(any(abs(ends - 0:1) > 1e-6)) || anyNA(levels) || any(diff(c(0, levels, 1)) < -1e-6)) {
    "`cdf` does not rise from 0 to 1 over `domain`"
  } else if (isTRUE(abs(mass - diff(levels[middle])) > 1e-3)) {
    "`pdf` is not the derivative of `cdf`"
  }
  if (!is.null(fault)) {
    warn("at the estimates, ", fault, ", so the statistics may mean nothing. life_law() checks a formula")
  }
}

errors_from <- function(hessian) {
  factor <- quietly(chol(hessian))
  if (is.null(factor)) warn("NaNs produced: the Hessian is not positive definite, so there are no standard errors")
  stats::setNames(if (is.null(factor)) rep(NaN, nrow(hessian)) else sqrt(diag(chol2inv(factor))), rownames(hessian))
}
