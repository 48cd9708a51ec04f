# The kinds and sides of the intervals of coefficients and predictions.

# Each profile is a few hundred likelihoods, and the bootstrap keeps every replicate of every prediction.
max_profiled <- 1e4
max_replicated <- 2e7

# `kind` is NULL for the fit's own. The result's `level` is that of the two-sided interval with the same limit.
bounds_for <- function(fit, level, kind = NULL, side = "both", boot = 1000, name = "interval") {
  side <- check_choice(side, "side", c("both", "lower", "upper"))
  level <- check_level(level)
  if (side != "both" && level < 0.5) refuse("level", "at least 0.5 for a one-sided bound", level)
  list(kind = check_interval(kind, name, fit), side = side, level = if (side == "both") level else 2 * level - 1,
       boot = check_count(boot, "boot", least = 2, most = max_boot))
}

check_interval <- function(kind, name, fit) {
  if (!is.null(kind)) kind <- check_choice(kind, name, c("wald", "profile", "bootstrap"))
  if (has_no_failure(fit)) {
    if (!identical(kind %||% "profile", "profile")) {
      fail("with no failure there is only the exact bound; leave `", name, "` out")
    }
    return("demonstrated")
  }
  if (is.null(kind)) return(if (by_likelihood(fit)) "wald" else "bootstrap")
  if (kind == "wald") check_likelihood(fit, "Wald intervals")
  if (kind == "profile") check_own_likelihood(fit)
  kind
}

has_no_failure <- function(fit) {
  fit$status == "ridge" && length(fit$coefficients) == 1 && !is.null(fit$data$upper) && is.null(fit$data$limit) &&
    !any(fit$data$upper < Inf & (fit$data$weights %||% 1) > 0)
}

check_own_likelihood <- function(fit) {
  check_likelihood(fit, "a profile")
  if (has_sandwich(fit)) {
    fail("a profile takes the rows as independent and the law as true, which robust errors do not; use Wald or ",
         "bootstrap intervals")
  }
}

# The values of every refit, one after another.
replicates_of <- function(operation, fit, boot, question = NULL) {
  replicates <- run_bootstrap(operation, fit, boot, question)
  irregular <- sum(replicates$irregular)
  if (irregular > 0.05 * boot) {
    warn(irregular, " of ", boot, " bootstrap samples have no regular maximum, so the outer limits are arbitrary; ",
         "try ", if (by_likelihood(fit)) "the profile, or ", "a simpler family")
  }
  replicates$estimates
}

# `question` has the type, the points `at`, and the rows as the part "new". `bounds` is NULL for none.
predictions <- function(fit, question, bounds = NULL) {
  kind <- if (length(question$at) == 0 || fit$status == "ridge" && !has_no_failure(fit)) "wald" else bounds$kind
  further <- if (!is.null(bounds)) {
    c(list(level = bounds$level, side = bounds$side, interval = kind), switch(
      kind,
      wald = NULL,
      bootstrap = {
        check_length(length(question$at) * bounds$boot, "the bootstrap of this prediction", max_replicated)
        list(replicates = replicates_of("study.boot_predictions", fit, bounds$boot, question))
      },
      {
        check_length(length(question$at), "the profiled prediction", max_profiled)
        fit$data
      }
    ))
  }
  found <- jvm("infer.predict", c(estimate_of(fit), question, further))
  point <- prediction_points[[question$type]]
  if (nzchar(found$caution)) {
    warn(found$caution)
  } else if (is_typed(fit$family) && point != "none" && !has_no_failure(fit)) {
    missing <- if (anyNA(question$new_covariates)) !stats::complete.cases(question$new_covariates)
    warn_of_lost_digits(fit$family, found$estimate, replace(question$at, missing, NA), point)
  }
  found <- lapply(found[names(found) != "caution"], nan_to_na)
  if (identical(kind, "profile")) warn_of_lost_limits(c(found$lower, found$upper)[!is.na(found$estimate)])
  found
}

warn_of_lost_limits <- function(limits) {
  if (anyNA(limits)) {
    warn("a profile ran into a spike or a corner of the likelihood before it had fallen, so its limit is NA; try the ",
         "bootstrap")
  }
}
