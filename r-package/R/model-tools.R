#' R's model tools on a fit
#'
#' These make [drop1()], [step()], lmtest's `coeftest`, `lrtest` and `waldtest`, sandwich's `sandwich` and `vcovCL`,
#' car's `Anova` and `vif`, and broom's `augment` work on a fit, as on one from [survival::survreg()]. They concern the
#' terms of the main formula: those of `anc`, strata and offsets stay in every model.
#'
#' @param object,x,formula,fit,mod A fit from [life_fit()].
#' @param scope The terms to drop. The default is each that no other contains.
#' @param k The penalty for each parameter in the AIC.
#' @param test `"Chisq"` or `"LRT"` adds likelihood-ratio tests.
#' @param scale,trace Passed by [step()]. `scale` must be 0.
#' @param type `"II"` tests each term after those that do not contain it, and `"III"` after all others.
#' @param test.statistic `"LR"` or `"Wald"`. The default is `"Wald"` only under robust errors.
#' @param data The data that were fitted, if more of their columns are wanted than the model frame has.
#' @param newdata Other rows.
#' @param ... Not used.
#' @return `model.frame` reads the fit's rows from its data again, so those must still exist. `model.matrix` has a
#'   column for each effect, and no intercept. `fitted` gives each row's median lifetime, and `augment` adds that as
#'   `.fitted`, with `.se.fit` and the deviance residual `.resid`. `estfun` gives each row's derivatives by the
#'   coefficients.
#' @name model_tools
#' @examples
#' if (requireNamespace("survival", quietly = TRUE)) {
#'   fit <- life_fit(survival::Surv(time, status) ~ age + sex, "weibull", survival::lung)
#'   drop1(fit, test = "Chisq")
#' }
NULL

# The methods' names and arguments are those of their generics.
# nolint start: object_name_linter.

#' @rdname model_tools
#' @export
formula.life_fit <- function(x, ...) {
  if (is.null(check_fit(x)$terms)) fail("this fit was not made from a formula")
  whole <- stats::formula(x$terms)
  for (term in x$specials) whole[[3]] <- call("+", whole[[3]], term)
  whole
}

# The fit's own rows of a frame that was made from `data`, which must still be what was fitted.
own_data <- function(fit, frame, data) {
  rows <- fit$rows %||% if (length(fit$na.action)) -fit$na.action else TRUE
  frame <- frame[rows, , drop = FALSE]
  if (nrow(frame) != length(fit$data$lower) || !is_as_fitted(fit, data, rows)) {
    fail("the data no longer have the rows that were fitted, in the same order; fit them again")
  }
  frame
}

# Only what `data` holds can be compared.
is_as_fitted <- function(fit, data, rows) {
  holds <- function(expression) !is.data.frame(data) || all(all.vars(expression) %in% names(data))
  same <- function(now, then) isTRUE(all.equal(as.vector(now), as.vector(then), tolerance = 1e-10))
  if (is.null(fit$terms)) return(TRUE)
  if (!is.data.frame(data) || any(all.vars(fit$terms[[2]]) %in% names(data)) && holds(fit$terms[[2]])) {
    times <- read_times(eval(fit$terms[[2]], data, environment(fit$terms)))
    if (!same(pmax(times$lower[rows], fit$data$entry %||% 0), fit$data$lower) ||
          !same((times$upper %||% times$lower)[rows], fit$data$upper %||% fit$data$lower)) {
      return(FALSE)
    }
  }
  used <- c(list(stats::formula(fit)[[3]]), lapply(fit$ancillary, function(part) part$terms[[3]]))
  !is.data.frame(data) || !all(vapply(used, holds, NA)) ||
    same(covariates_of(fit, data[rows, , drop = FALSE]), fit$data$covariates)
}

#' @rdname model_tools
#' @export
model.frame.life_fit <- function(formula, ...) {
  check_no_dots(...)
  env <- environment(stats::formula(formula))
  data <- eval(formula$call$data, env)
  frame <- stats::model.frame(formula$terms, data, na.action = stats::na.pass)
  values <- special_values(formula$specials, data, env, nrow(frame))
  frame[sprintf("(%s)", names(values))] <- values
  for (part in formula$ancillary) {
    further <- stats::model.frame(stats::delete.response(part$terms), data, na.action = stats::na.pass)
    frame[names(further)] <- further
  }
  frame <- own_data(formula, frame, data)
  frame[["(weights)"]] <- formula$data$weights
  structure(frame, terms = formula$terms, na.action = formula$na.action)
}

#' @rdname model_tools
#' @export
model.matrix.life_fit <- function(object, ...) {
  check_no_dots(...)
  columns <- check_fit(object)$data$covariates %||% matrix(0, length(object$data$lower), 0)
  structure(columns, assign = term_numbers(object), contrasts = object$contrasts)
}

# For each effect, its term of the main formula, or 0.
term_numbers <- function(fit) {
  numbers <- fit$assign %||% if (length(attr(fit$terms, "term.labels"))) {
    attr(stats::model.matrix(fit$terms, stats::model.frame(fit), fit$contrasts), "assign")[-1]
  }
  c(numbers, integer(length(fit$effects) - length(numbers)))
}

#' @rdname model_tools
#' @export
fitted.life_fit <- function(object, ...) {
  check_no_dots(...)
  rep_len(predict(object, type = "quantile", p = 0.5, level = NULL)$estimate, length(padded_rows(object)))
}

#' @rdname model_tools
#' @export
extractAIC.life_fit <- function(fit, scale = 0, k = 2, ...) {
  if (!identical(as.double(scale), 0)) refuse("scale", "0", scale)
  check_likelihood(fit, "an AIC")
  c(length(coef(fit)), k * length(coef(fit)) - 2 * fit$loglik)
}

free_effects_of <- function(fit, terms) intersect(names(fit$effects)[term_numbers(fit) %in% terms], names(coef(fit)))

# Effects are held at 0 on the fit's own rows, so that none that had a missing value comes back.
loglik_without <- function(fit, terms) {
  zeros <- free_effects_of(fit, terms)
  if (length(zeros) == 0) return(fit$loglik)
  sample <- list(data = fit$data, targets = fit$targets)
  fit_sample(sample, fit$family, c(fit$fixed, stats::setNames(numeric(length(zeros)), zeros)), NULL, NULL)$loglik
}

#' @rdname model_tools
#' @export
drop1.life_fit <- function(object, scope, scale = 0, test = c("none", "Chisq", "LRT"), k = 2, trace = FALSE, ...) {
  check_no_dots(...)
  test <- check_choice(test, "test", c("none", "Chisq", "LRT"))
  whole <- stats::formula(object)
  labels <- attr(object$terms, "term.labels")
  if (missing(scope)) scope <- stats::drop.scope(object$terms)
  if (!is.character(scope)) scope <- attr(stats::terms(stats::update.formula(object$terms, scope)), "term.labels")
  if (!all(scope %in% labels)) refuse("scope", paste("terms among", quoted(labels)), scope)
  df <- vapply(match(scope, labels), function(term) length(free_effects_of(object, term)), 0)
  statistic <- 2 * (object$loglik - vapply(match(scope, labels), loglik_without, 0, fit = object))
  table <- list(Df = c(NA, df), AIC = stats::extractAIC(object, scale, k)[2] + c(0, statistic - k * df))
  if (test != "none") {
    if (has_sandwich(object)) warn("likelihood-ratio tests leave out the robust errors; Wald tests would use them")
    table <- c(table, list(LRT = c(NA, statistic), "Pr(>Chi)" = c(NA, chi_squared_tails(statistic, df))))
  }
  structure(as_frame(table, "anova"), row.names = c("<none>", scope),
            heading = c("Single term deletions", "\nModel:", deparse(whole)))
}

chi_squared_tails <- function(statistics, df) {
  vapply(seq_along(df), function(i) if (df[i] > 0) chi_squared_tail(max(0, statistics[i]), df[i]) else NA_real_, 0)
}

wald_statistic <- function(fit, terms) {
  own <- free_effects_of(fit, terms)
  if (length(own)) {
    nan_to_na(jvm("infer.joint_wald", list(point = coef(fit)[own], vcov = vcov(fit)[own, own]))$value)
  } else {
    0
  }
}

#' @rdname model_tools
#' @usage \method{Anova}{life_fit}(mod, type = "II", test.statistic = NULL, ...)
Anova.life_fit <- function(mod, type = "II", test.statistic = NULL, ...) {
  check_no_dots(...)
  last <- check_choice(as.character(type), "type", c("II", "III", "2", "3")) %in% c("III", "3")
  by_wald <- check_choice(test.statistic %||% if (has_sandwich(mod)) "Wald" else "LR", "test.statistic",
                          c("LR", "Wald")) == "Wald"
  labels <- attr(mod$terms, "term.labels")
  if (length(labels) == 0) fail("the fit has no terms to test")
  used <- attr(mod$terms, "factors") > 0
  deviance <- function(terms) if (by_wald) wald_statistic(mod, terms) else -2 * loglik_without(mod, terms)
  statistic <- vapply(seq_along(labels), function(term) {
    shared <- column_totals(used[used[, term], , drop = FALSE])
    above <- if (!last) setdiff(which(shared == sum(used[, term])), term)
    deviance(c(term, above)) - deviance(above)
  }, 0)
  df <- vapply(seq_along(labels), function(term) length(free_effects_of(mod, term)), 0)
  table <- stats::setNames(list(statistic, df, chi_squared_tails(statistic, df)),
                           c(if (by_wald) "Chisq" else "LR Chisq", "Df", "Pr(>Chisq)"))
  structure(as_frame(table, "anova"), row.names = labels,
            heading = paste0("Analysis of Deviance Table (Type ", if (last) "III" else "II", " tests)\n"))
}

# car pairs coefficients with columns by position after one intercept, so it is shown just that.
vif.life_fit <- function(mod, ...) {
  check_no_dots(...)
  numbers <- term_numbers(check_fit(mod))
  free <- names(mod$effects) %in% names(coef(mod))
  if (any(numbers[!free] > 0)) fail("an effect that is `fixed` has no variance; fit it freely")
  if (!is_regular(mod)) fail("this fit has no regular maximum, so no variances; see its note")
  own <- c(1, match(names(mod$effects)[free], names(coef(mod))))
  mod$vcov <- vcov(mod)[own, own, drop = FALSE]
  mod$coefficients <- mod$effects <- c("(Intercept)" = 0, mod$effects[free])
  mod$assign <- c(0, numbers[free])
  get("vif.default", asNamespace("car"))(mod)
}

#' @rdname model_tools
#' @usage \method{estfun}{life_fit}(x, ...)
estfun.life_fit <- function(x, ...) {
  check_likelihood(check_fit(x), "scores")
  if (!is_regular(x)) fail("this fit has no regular maximum, so it has no scores; see its note")
  scores <- jvm("infer.scores", c(estimate_of(x), x$data))$value
  unknowns <- c(names(x$parameters), names(x$effects))
  matrix(nan_to_na(scores), ncol = length(unknowns), dimnames = list(NULL, unknowns))[, names(coef(x)), drop = FALSE]
}

#' @rdname model_tools
#' @usage \method{bread}{life_fit}(x, ...)
bread.life_fit <- function(x, ...) (x$naive_vcov %||% vcov(x)) * length(x$data$lower)

#' @rdname model_tools
#' @usage \method{augment}{life_fit}(x, data = NULL, newdata = NULL, ...)
augment.life_fit <- function(x, data = NULL, newdata = NULL, ...) {
  check_no_dots(...)
  x$na.action <- if (length(x$na.action)) structure(x$na.action, class = "omit")
  rows <- newdata %||% data %||% stats::model.frame(x)
  if (is.null(newdata) && !is.null(data)) {
    rows <- own_data(if (nrow(data) == length(x$data$lower)) replace(x, "rows", TRUE) else x, data, data)
  }
  medians <- predict(x, newdata, type = "quantile", p = 0.5)
  rows[c(".fitted", ".se.fit")] <- lapply(medians[c("estimate", "se")], rep_len, nrow(rows))
  if (is.null(newdata) && is.null(x$data$background)) rows$.resid <- residuals(x, type = "deviance")
  structure(rows, terms = NULL)
}

# nolint end
