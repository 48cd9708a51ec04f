#' Summaries of a fit
#'
#' [AIC()] and [BIC()] work through `logLik`. With the package broom or generics loaded, `tidy` and `glance` give
#' data frames.
#'
#' @param object,x A fit from [life_fit()].
#' @param level,conf.level The confidence level of the Wald intervals.
#' @param conf.int Whether to add intervals.
#' @param digits Significant digits to print.
#' @param formula. A change to the formula, as for [update.formula()].
#' @param evaluate Whether to refit, or only return the new call.
#' @param ... For `update`, arguments of [life_fit()] to change. The others do not use it.
#' @return `summary` gives the fit with a matrix `table` of estimates, standard errors and limits. `coef` and `vcov`
#'   cover the free parameters, on their natural scale, and then the effects. A standard error that does not exist
#'   is `NA`.
#' @examples
#' fit <- life_fit(aircond)
#' summary(fit)
#' coef(fit)
#' vcov(fit)
#' AIC(fit, update(fit, family = "weibull"))
#' @export
summary.life_fit <- function(object, level = 0.95, ...) {
  object$table <- cbind(estimate_table(object), confint(object, level = level))
  object$criteria <- c(AIC = stats::AIC(object), BIC = stats::BIC(object))
  object$coefficients <- object$table
  class(object) <- "summary.life_fit"
  object
}

estimate_table <- function(fit) cbind(Estimate = coef(fit), "Std. Error" = fit$se)

#' @rdname summary.life_fit
#' @export
print.life_fit <- function(x, digits = 7, ...) print_fit(x, estimate_table(x), digits)

#' @export
print.summary.life_fit <- function(x, digits = 7, ...) print_fit(x, x$table, digits)

print_fit <- function(fit, table, digits) {
  cat("Lifetime fit: ", fit$family, ", ", describe_sample(fit), "\n", sep = "")
  if (length(fit$na.action)) cat("(", stats::naprint(fit$na.action), ")\n", sep = "")
  if (nrow(table) > 0) {
    cat("\n")
    # Cell by cell: parameters can differ by many powers of ten.
    table[] <- vapply(table, format_number, "", digits = digits)
    print(table, quote = FALSE, right = TRUE)
  }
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
              "entered late" = sum(weights * (fit$data$entry > 0)))
  counts <- counts[counts > 0]
  paste(c(paste(big(fit$nobs), "observations"), paste(big(counts), names(counts)), sprintf("in %s", fit$units)),
        collapse = ", ")
}

#' @rdname summary.life_fit
#' @export
coef.life_fit <- function(object, ...) check_fit(object)$coefficients

#' @rdname summary.life_fit
#' @export
vcov.life_fit <- function(object, ...) check_fit(object)$vcov

#' @rdname summary.life_fit
#' @export
logLik.life_fit <- function(object, ...) {
  structure(object$loglik, df = length(coef(object)), nobs = object$nobs, class = "logLik")
}

#' @rdname summary.life_fit
#' @export
nobs.life_fit <- function(object, ...) object$nobs

#' @rdname summary.life_fit
#' @export
update.life_fit <- function(object, formula., ..., evaluate = TRUE) { # nolint: object_name_linter.
  call <- check_fit(object)$call
  if (!missing(formula.)) {
    if (is.null(object$terms)) fail("this fit was not made from a formula; change its data with update(fit, x = )")
    call$x <- stats::update.formula(stats::formula(object$terms), formula.)
  }
  # On Renjin, match.call() does not look into a `...` that was passed on.
  changes <- if (on_renjin()) dots_of(...) else match.call(expand.dots = FALSE)$...
  if (sum(nzchar(names(changes))) < length(changes)) fail("name each argument that is to change")
  for (name in names(changes)) call[name] <- list(changes[[name]])
  if (check_flag(evaluate, "evaluate")) eval(call, parent.frame()) else call
}

#' @rdname summary.life_fit
#' @usage \method{tidy}{life_fit}(x, conf.int = FALSE, conf.level = 0.95, ...)
tidy.life_fit <- function(x, conf.int = FALSE, conf.level = 0.95, ...) { # nolint: object_name_linter.
  estimate <- coef(x)
  # Only an effect can be tested against 0.
  statistic <- ifelse(names(estimate) %in% names(x$effects), estimate / x$se, NA_real_)
  columns <- list(
    term = names(estimate), estimate = unname(estimate), std.error = unname(x$se), statistic = statistic,
    p.value = vapply(statistic^2, chi_squared_tail, 0, df = 1)
  )
  if (check_flag(conf.int, "conf.int")) {
    limits <- unname(confint(x, level = conf.level, ...))
    columns <- c(columns, list(conf.low = limits[, 1], conf.high = limits[, 2]))
  }
  as_frame(columns)
}

#' @rdname summary.life_fit
#' @usage \method{glance}{life_fit}(x, ...)
glance.life_fit <- function(x, ...) { # nolint: object_name_linter.
  as_frame(list(
    family = as.vector(x$family), status = x$status, df = length(coef(x)), logLik = x$loglik, AIC = stats::AIC(x),
    BIC = stats::BIC(x), nobs = x$nobs
  ))
}
