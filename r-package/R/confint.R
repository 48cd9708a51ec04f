#' Confidence intervals of a fit
#'
#' @param object A fit from [life_fit()].
#' @param parm Names or numbers of coefficients; all by default.
#' @param level The confidence level.
#' @param method `"wald"` uses the standard errors. `"profile"` finds where the profile likelihood has fallen far
#'   enough; a limit is the end of the range if it never does, and `NA` with a warning if none can be confirmed.
#'   `"bootstrap"` resamples the units, with their censoring and
#'   covariates, refits from the estimate and takes percentiles. It follows [set.seed()] and runs on the `future`
#'   plan, as [life_study()] does.
#'   It is the default, and the only kind, for a fit that is not by maximum likelihood; for `"mps"` it draws from the
#'   fitted law, since resampling makes ties. With no failure the bound is exact; see [predict.life_fit()].
#' @param side `"lower"` or `"upper"` gives a one-sided bound. The other limit is then the end of the range.
#' @param scale For Wald intervals of positive parameters: `"log"` keeps them positive, and `"natural"` is the
#'   estimate plus or minus a multiple of its standard error, as the papers report.
#' @param boot The number of bootstrap samples, up to a million.
#' @param ... Not used.
#' @return A matrix of lower and upper limits. They are `NA` for a ridge or a failed fit, except that Wald limits
#'   stand wherever there is a standard error; a parameter on its boundary has none. A bootstrap warns if more than
#'   5% of its refits have no regular maximum; they still count, since they show how far an estimate can run.
#' @examples
#' fit <- life_fit(aircond)
#' confint(fit)
#' confint(fit, method = "profile")
#' set.seed(1)
#' confint(fit, "alpha", method = "bootstrap", boot = 200)
#' @export
confint.life_fit <- function(object, parm, level = 0.95, method = c("wald", "profile", "bootstrap"),
                             scale = c("log", "natural"), boot = 1000, ..., side = "both") {
  check_no_dots(...)
  parm <- if (missing(parm)) names(coef(object)) else check_parm(parm, object)
  bounds <- bounds_for(check_fit(object), level, if (!missing(method)) method, side, boot, "method")
  request <- c(estimate_of(object), list(level = bounds$level))
  on_link <- check_choice(scale, "scale", c("log", "natural")) == "log"
  warn_of_unused(c(scale = !missing(scale) && bounds$kind != "wald",
                   boot = !missing(boot) && bounds$kind != "bootstrap"), "this kind of interval")
  at <- match(parm, names(request$point))
  both <- function(reply) rbind(reply$lower, reply$upper)[, at]
  limits <- if (!is_regular(object) && bounds$kind %in% c("profile", "bootstrap")) NA_real_ else switch(
    bounds$kind,
    wald = both(jvm("infer.wald", c(request, on_link = on_link))),
    profile = vapply(at, function(i) jvm("infer.profile", c(request, object$data, index = i))$limits, c(0, 0)),
    bootstrap = both(jvm("study.limits", c(request[c("point", "level")], list(
      replicates = replicates_of("study.boot_estimates", object, bounds$boot)
    )))),
    jvm("infer.demonstrated", c(layout_of(object), object$data, request["level"]))$limits
  )
  limits <- matrix(nan_to_na(limits), length(parm), 2, byrow = TRUE)
  tails <- (1 + c(-1, 1) * bounds$level) / 2
  if (bounds$side != "both") {
    open <- if (bounds$side == "lower") 2 else 1
    tails[open] <- open - 1
    ends <- c(family_info(object$family)[[c("lower", "upper")[open]]], rep(c(-Inf, Inf)[open], length(object$effects)))
    limits[, open] <- ifelse(is.na(limits[, 3 - open]), NA, ends[at])
  }
  if (bounds$kind == "profile" && is_regular(object)) warn_of_lost_limits(limits)
  structure(limits, dimnames = list(parm, paste(format_column(100 * tails, 3, scientific = FALSE), "%")))
}

check_parm <- function(parm, fit) {
  known <- names(coef(fit))
  by_number <- is.numeric(parm) && length(parm) <= length(known) && all(parm %in% seq_along(known))
  names <- if (by_number) known[parm] else parm
  if (!is.character(names) || length(names) == 0 || !all(names %in% known)) {
    refuse("parm", paste("names or numbers among", quoted(known)), parm)
  }
  names
}
