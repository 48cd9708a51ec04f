#' Confidence intervals of a fit
#'
#' @param object A fit from [life_fit()].
#' @param parm Names or numbers of coefficients; all by default.
#' @param level The confidence level.
#' @param method `"wald"` uses the standard errors. `"profile"` finds where the profile likelihood has fallen far
#'   enough; a limit is 0 or `Inf` if it never does. `"bootstrap"` resamples the units, with their censoring and
#'   covariates, refits from the estimate and takes percentiles. It follows [set.seed()] and runs on the `future`
#'   plan, as [life_study()] does.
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
                             scale = c("log", "natural"), boot = 1000, ...) {
  check_no_dots(...)
  parm <- if (missing(parm)) names(coef(object)) else check_parm(parm, object)
  method <- check_interval(if (!missing(method)) method, "method", object)
  request <- c(estimate_of(object), list(level = check_level(level)))
  on_link <- check_choice(scale, "scale", c("log", "natural")) == "log"
  tails <- (1 + c(-level, level)) / 2
  at <- match(parm, names(request$point))
  limits <- if (!is_regular(object) && method != "wald") NA_real_ else switch(
    method,
    wald = do.call(rbind, jvm("infer.wald", c(request, on_link = on_link)))[, at],
    profile = vapply(at, function(i) jvm("infer.profile", c(request, object$data, index = i))$limits, tails),
    bootstrap = bootstrap_limits(object, at, tails, boot)
  )
  labels <- paste(format(100 * tails, trim = TRUE, scientific = FALSE, digits = 3), "%")
  matrix(nan_to_na(limits), length(parm), 2, byrow = TRUE, dimnames = list(parm, labels))
}

# NULL stands for the fit's own kind.
check_interval <- function(kind, name, fit) {
  if (is.null(kind)) return(if (by_likelihood(fit)) "wald" else "bootstrap")
  kind <- check_choice(kind, name, c("wald", "profile", "bootstrap"))
  if (kind == "wald") check_likelihood(fit, "Wald intervals")
  if (kind == "profile") check_own_likelihood(fit)
  kind
}

check_own_likelihood <- function(fit) {
  check_likelihood(fit, "a profile")
  if (has_sandwich(fit)) {
    fail("a profile takes the rows as independent and the law as true, which robust errors do not; use Wald or ",
         "bootstrap intervals")
  }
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

bootstrap_limits <- function(fit, at, tails, boot) {
  replicates <- run_bootstrap("study.boot_estimates", fit, check_count(boot, "boot", least = 2, most = max_boot))
  estimates <- matrix(replicates$estimates, ncol = boot)
  irregular <- sum(replicates$irregular)
  if (irregular > 0.05 * boot) {
    warn(irregular, " of ", boot, " bootstrap samples have no regular maximum, so the outer limits are arbitrary; ",
         "try method = \"profile\", or a simpler family")
  }
  vapply(at, function(i) jvm("study.percentiles", list(replicates = estimates[i, ], at = tails))$value, tails)
}
