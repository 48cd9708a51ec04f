#' Summaries of a fit
#'
#' [AIC()] and [BIC()] work through `logLik`. With the package broom or generics loaded, `tidy` and `glance` give
#' data frames.
#'
#' @param object,x A fit from [life_fit()].
#' @param level,conf.level The confidence level of the intervals: Wald's, or the bootstrap's for a fit that is not by
#'   maximum likelihood.
#' @param conf.int Whether to add intervals.
#' @param exponentiate Whether to give the effects, and their limits, as ratios. The parameters stay as they are.
#' @param digits Significant digits to print.
#' @param formula. A change to the formula, as for [update.formula()].
#' @param evaluate Whether to refit, or only return the new call.
#' @param ... For `update`, arguments of [life_fit()] to change, and for `tidy`, those of
#'   [confint.life_fit()].
#' @return `summary` gives the fit with a matrix `table` of estimates, standard errors and limits, with z and p
#'   for any effects, and a matrix `ratios` of their exponentials. `coef` and `vcov`
#'   cover the free parameters, on their natural scale, and then the effects. A standard error that does not exist
#'   is `NA`.
#' @examples
#' fit <- life_fit(aircond)
#' summary(fit)
#' coef(fit)
#' vcov(fit)
#' AIC(fit, update(fit, family = "weibull"))
#' @export
summary.life_fit <- function(object, level = 0.95, ..., conf.level = level) { # nolint: object_name_linter.
  warn_of_dots("summary()", ...)
  if (!missing(level) && !identical(level, conf.level)) fail("give `level` or `conf.level`; they disagree")
  object$table <- cbind(estimate_table(object), confint(object, level = conf.level))
  effects <- names(coef(object)) %in% names(object$effects)
  if (any(effects)) {
    tests <- wald_tests(object)
    object$ratios <- exp(object$table[effects, -2, drop = FALSE])
    colnames(object$ratios)[1] <- "Ratio"
    object$table <- cbind(object$table, "z value" = tests$statistic, "Pr(>|z|)" = tests$p.value)
  }
  if (by_likelihood(object)) object$criteria <- c(AIC = stats::AIC(object), BIC = stats::BIC(object))
  object$coefficients <- object$table
  class(object) <- "summary.life_fit"
  object
}

# Only an effect can be tested against 0.
wald_tests <- function(fit) {
  statistic <- ifelse(names(coef(fit)) %in% names(fit$effects), coef(fit) / fit$se, NA_real_)
  list(statistic = statistic, p.value = vapply(statistic^2, chi_squared_tail, 0, df = 1))
}

effect_meanings <- c(time = "log time ratios", hazard = "log hazard ratios", odds = "log odds ratios of failure")

print_cells <- function(table, digits) {
  shown <- table
  # Cell by cell: parameters can differ by many powers of ten.
  shown[] <- mapply(format_number, table, ifelse(col(table) > 4, 3, digits))
  shown[is.na(table) & col(table) > 4] <- ""
  cat("\n")
  print(shown, quote = FALSE, right = TRUE)
}

estimate_table <- function(fit) cbind(Estimate = coef(fit), "Std. Error" = if (by_likelihood(fit)) fit$se)

#' @rdname summary.life_fit
#' @export
print.life_fit <- function(x, digits = 7, ...) print_fit(x, estimate_table(x), digits)

#' @export
print.summary.life_fit <- function(x, digits = 7, ...) print_fit(x, x$table, digits)

print_fit <- function(fit, table, digits) {
  cat("Lifetime fit: ", fit$family, ", ", describe_sample(fit), "\n", sep = "")
  if (length(fit$na.action)) cat("(", stats::naprint(fit$na.action), ")\n", sep = "")
  if (nrow(table) > 0) print_cells(table, digits)
  if (!is.null(fit$ratios)) print_cells(fit$ratios, min(digits, 4))
  meaning <- effect_meanings[fit$targets[1] %||% if (!is.null(fit$ratios)) "time"]
  if (isTRUE(!is.na(meaning))) cat("The formula's effects are ", meaning, ".\n", sep = "")
  if (has_sandwich(fit)) {
    cat("Robust errors", if (!is.null(fit$clusters)) paste(", from", max(fit$clusters), "clusters"), ".\n", sep = "")
  }
  if (!by_likelihood(fit)) cat("Method: ", fit$method, ", with intervals by the bootstrap\n", sep = "")
  if (length(fit$fixed)) cat("Fixed: ", format_values(fit$fixed, digits), "\n", sep = "")
  if (any(fit$origin != 0)) {
    cat("The parameters hold at ", format_values(stats::setNames(fit$origin, names(fit$effects)), 12), "\n", sep = "")
  }
  cat("\nLog-likelihood: ", decimals(fit$loglik, 4), " (df = ", nrow(table), ")",
      if (length(fit$criteria)) paste0("   ", names(fit$criteria), ": ", decimals(fit$criteria, 4)), "\nStatus: ",
      fit$status, "\n", sep = "")
  if (nzchar(fit$note)) writeLines(strwrap(fit$note))
  invisible(fit)
}

describe_sample <- function(fit) {
  weights <- fit$data$weights %||% 1
  counts <- c(censored = sum(weights * (fit$data$upper != fit$data$lower)),
              "entered late" = sum(weights * (fit$data$entry > 0)),
              "right-truncated" = sum(weights * (fit$data$limit < Inf)))
  counts <- counts[counts > 0]
  paste(c(paste(big(fit$nobs), "observations"), paste(big(counts), names(counts)), sprintf("in %s", fit$units)),
        collapse = ", ")
}

#' @rdname summary.life_fit
#' @export
coef.life_fit <- function(object, ...) check_fit(object)$coefficients

#' @rdname summary.life_fit
#' @export
vcov.life_fit <- function(object, ...) {
  # Other packages pass arguments of their own, such as `complete`, so only life_fit()'s can be a mistake.
  warn_of_unused(c(robust = "robust" %in% names(dots_of(...))), "vcov(), unlike life_fit(),")
  check_likelihood(check_fit(object), "a covariance")$vcov
}

#' @rdname summary.life_fit
#' @export
logLik.life_fit <- function(object, ...) {
  check_likelihood(object, "logLik, AIC or BIC")
  structure(object$loglik, df = length(coef(object)), nobs = object$nobs, class = "logLik")
}

#' @rdname summary.life_fit
#' @export
nobs.life_fit <- function(object, ...) object$nobs

#' @rdname summary.life_fit
#' @export
update.life_fit <- function(object, formula., ..., evaluate = TRUE) { # nolint: object_name_linter.
  call <- check_fit(object)$call
  # step() adds this to the call.
  call$formula <- NULL
  if (!missing(formula.)) {
    if (is.null(object$terms)) fail("this fit was not made from a formula; change its data with update(fit, x = )")
    call$x <- stats::update.formula(stats::formula(object), formula.)
  }
  changes <- dots_as_typed(match.call(expand.dots = FALSE)$..., ...)
  if (sum(nzchar(names(changes))) < length(changes)) fail("name each argument that is to change")
  for (name in names(changes)) call[name] <- list(changes[[name]])
  if (check_flag(evaluate, "evaluate")) eval(call, parent.frame()) else call
}

#' @rdname summary.life_fit
#' @usage \method{tidy}{life_fit}(x, conf.int = FALSE, conf.level = 0.95, ..., exponentiate = FALSE)
# nolint start: object_name_linter.
tidy.life_fit <- function(x, conf.int = FALSE, conf.level = 0.95, ..., exponentiate = FALSE) {
  # nolint end
  ratios <- check_flag(exponentiate, "exponentiate") & names(coef(x)) %in% names(x$effects)
  shown <- function(values) replace(unname(values), ratios, exp(values[ratios]))
  columns <- c(list(term = names(coef(x)), estimate = shown(coef(x)), std.error = unname(x$se)), wald_tests(x))
  if (check_flag(conf.int, "conf.int")) {
    limits <- confint(x, level = conf.level, ...)
    columns <- c(columns, list(conf.low = shown(limits[, 1]), conf.high = shown(limits[, 2])))
  } else {
    warn_of_dots("conf.int = FALSE", ...)
  }
  as_frame(columns)
}

#' @rdname summary.life_fit
#' @usage \method{glance}{life_fit}(x, ...)
glance.life_fit <- function(x, ...) { # nolint: object_name_linter.
  criterion <- function(of) if (by_likelihood(x)) of(x) else NA_real_
  as_frame(list(
    family = as.vector(x$family), status = x$status, df = length(coef(x)), logLik = x$loglik,
    AIC = criterion(stats::AIC), BIC = criterion(stats::BIC), nobs = x$nobs
  ))
}
