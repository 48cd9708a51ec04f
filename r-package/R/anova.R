#' Likelihood-ratio tests of nested fits
#'
#' Each fit is tested against the next larger one. When the smaller puts a parameter on its boundary, as the Weibull
#' does within the modified Weibull, the statistic is referred to an equal mixture of chi-squared laws with `df` and
#' `df - 1` degrees of freedom, and the heading says so. Fits that are not known to be nested give a warning, and so
#' does a larger fit with a lower likelihood, which gets no test.
#'
#' @param object,... Two or more fits from [life_fit()] to the same lifetimes.
#' @param test The likelihood-ratio test, under either of R's names for it.
#' @return A table of class `anova`, smallest fit first.
#' @examples
#' anova(life_fit(windshield, "weibull"), life_fit(windshield, "modweibull"))
#' @export
anova.life_fit <- function(object, ..., test = "Chisq") {
  check_choice(test, "test", c("Chisq", "LRT"))
  fits <- lapply(list(object, ...), check_fit, name = "...")
  for (fit in fits) check_likelihood(fit, "likelihood-ratio tests")
  if (length(fits) < 2) fail("anova() compares nested fits; give two or more, as in anova(smaller, larger)")
  lifetimes <- lapply(fits, function(fit) fit$data[names(fit$data) != "covariates"])
  if (!all(vapply(lifetimes, identical, NA, lifetimes[[1]]))) {
    fail("the fits are not to the same lifetimes; if rows with missing covariates were dropped, drop them from all")
  }
  df <- vapply(fits, function(fit) length(coef(fit)), 0)
  if (anyDuplicated(df)) fail("two fits have the same number of parameters, so they are not nested; compare their AIC")
  fits <- fits[order(df)]
  df <- sort(df)
  loglik <- vapply(fits, `[[`, 0, "loglik")
  later <- seq_along(fits)[-1]
  relation <- vapply(later, function(i) relation_of(fits[[i - 1]], fits[[i]]), "")
  statistic <- 2 * diff(loglik)
  worse <- which(statistic < -1e-6)
  statistic[worse] <- NA
  table <- as_frame(list(
    Parameters = df, logLik = loglik, Df = c(NA, diff(df)), Chisq = c(NA, statistic),
    "Pr(>Chisq)" = c(NA, mapply(chi_squared_tail, statistic, diff(df), relation == "boundary"))
  ), "anova")
  doubts <- c(
    sprintf("Model %d is not known to be nested in model %d: the p-value holds only if it is.", later - 1, later)[
      relation == "unknown"
    ],
    sprintf("Model %d fits better than model %d, so there is no test: it is not nested in it, or that is no maximum.",
            worse, worse + 1L),
    if (any(vapply(fits, has_sandwich, NA))) "The tests leave out the robust errors; Wald tests would use them.",
    sprintf("Model %d has no regular maximum, so its test is only a guide.", which(!vapply(fits, is_regular, NA)))
  )
  if (length(doubts)) warn(paste(doubts, collapse = " "))
  boundaries <- sprintf("Model %d is on the boundary of model %d: the p-value is from an equal chi-squared mixture.",
                        later - 1, later)[relation == "boundary"]
  structure(table, heading = c(
    "Likelihood-ratio tests\n", sprintf("Model %d: %s", seq_along(fits), vapply(fits, model_label, "")),
    boundaries, doubts, ""
  ))
}

chi_squared_tail <- function(statistic, df, boundary = FALSE) {
  nan_to_na(jvm("infer.likelihood_ratio", list(statistic = statistic, df = df, boundary = boundary))$value)
}

model_label <- function(fit) {
  labels <- c(attr(fit$terms, "term.labels"), vapply(fit$specials, function(term) deparse(term)[1], ""),
              names(fit$effects)[startsWith(fit$targets %||% character(), "=")])
  paste0(fit$family, if (length(fit$effects)) paste(" ~", paste(labels, collapse = " + ")),
         if (length(fit$fixed)) paste(", with", format_values(fit$fixed)))
}

# "nested", "boundary" or "unknown".
relation_of <- function(small, large) {
  with_data <- function(fit) c(estimate_of(fit), fit$data)
  jvm("infer.relation", c(as_part("small", with_data(small)), as_part("large", with_data(large))))$value
}
