skip_if_not_installed("survival")

test_that("GoWE on aircond is the paper's fit, silently and without random numbers", {
  set.seed(1)
  stream <- .Random.seed
  fit <- expect_silent(life_fit(aircond))
  expect_identical(.Random.seed, stream)
  expect_relative(c(coef(fit), sqrt(diag(vcov(fit)))), c(0.3765305496, 0.003385658797, 0.1351389431, 0.0009754210782),
                  1e-7)
  expect_near(c(logLik(fit), AIC(fit), BIC(fit)), c(-1175.9503, 2355.9006, 2351.9006 + 2 * log(213)), 1e-4)
  expect_output(print(summary(fit)), "0.3765305 +0.1351389")
})

test_that("every regular maximum of the reference search is reached", {
  sets <- list(
    aircond = aircond, windshield = windshield, carbonfibre = carbonfibre, rivers = datasets::rivers,
    lung = Surv(survival::lung$time, survival::lung$status == 2),
    genfan = Surv(survival::genfan$hours, survival::genfan$status)
  )
  rows <- reference("fits.csv")
  for (set in split(rows, rows$data)) {
    ranked <- life_compare(sets[[set$data[1]]], set$family)
    ranked <- ranked[match(set$family, ranked$family), ]
    expect_identical(set$family[!ranked$loglik >= set$regular_loglik - 1e-4], character(), label = set$data[1])
    expect_true(all(ranked$status[is.finite(set$regular_loglik)] == "converged"), label = set$data[1])
  }
})

test_that("boundaries and ridges are named, and warn once", {
  expect_match(capture_warnings(golee <- life_fit(carbonfibre, "golee")), "boundary, at b = 0")
  expect_identical(coef(golee)[["b"]], 0)
  expect_relative(golee$se[-2], c(86.41610263, 8.404157659, 0.5684110642), 1e-3)
  expect_identical(unname(is.na(confint(golee)[, 1])), c(FALSE, TRUE, FALSE, FALSE))
  expect_length(capture_warnings(ridge <- life_fit(carbonfibre, "betaexp")), 1)
  expect_match(ridge$note, "b grows.*tends to the gamma")
  expect_true(ridge$status == "ridge" && all(is.na(c(vcov(ridge)[-1], confint(ridge)[-1, ], predict(ridge)$lower))))
  shape <- coef(ridge)[["a"]]
  expect_relative(ridge$se[["a"]], (length(carbonfibre) * (trigamma(shape) - 1 / shape))^-0.5, 1e-4)
  gmw <- life_fit(windshield, "gmw")
  expect_true(gmw$status == "converged" && abs(gmw$loglik + 127.8505) < 1e-4)
  expect_match(life_fit(windshield, "gammaweibull")$note, "higher log-likelihood.*degenerate")
  expect_identical(fit_quietly(aircond, "power:expexp")$status, "ridge")
})

test_that("a maximum that overflows in the user's unit is reported, with the fix", {
  y <- function(unit) Surv(survival::capacitor$time * unit, survival::capacitor$status)
  expect_identical(life_fit(y(1e-3), "betaweibull")$status, "converged")
  expect_warning(life_fit(y(3600), "betaweibull"), "does not fit in a double.*Divide the times")
})

test_that("Weibull and lognormal regressions match survreg under every kind of censoring", {
  lung <- transform(survival::lung, grade = factor(ph.ecog), count = 1 + age %% 3)
  lung <- transform(lung, from = ifelse(time < 60, NA, 0.8 * time), to = ifelse(status == 1 & time >= 60, NA, time))
  responses <- list(quote(Surv(time, status)), quote(Surv(time, status, type = "left")),
                    quote(Surv(from, to, type = "interval2")))
  for (response in responses) {
    model <- eval(bquote(.(response) ~ age * sex + grade))
    for (family in c("weibull", "lnorm")) {
      fit <- life_fit(model, family, lung, weights = count, subset = ph.ecog < 3)
      other <- survival::survreg(model, droplevels(subset(lung, ph.ecog < 3)), weights = count,
                                 dist = sub("lnorm", "lognormal", family), control = list(rel.tolerance = 1e-13))
      se <- sqrt(diag(vcov(other)))
      scale <- exp(coef(other)[[1]])
      expected <- if (family == "lnorm") c(coef(other)[1], other$scale, se[1], other$scale * se[7])
      else c(1 / other$scale, scale, se[7] / other$scale, scale * se[1])
      expect_relative(c(fit$parameters, fit$se[1:2], fit$effects, fit$se[-(1:2)], fit$loglik),
                      c(expected, coef(other)[-1], se[2:6], other$loglik[2]), 1e-7)
    }
  }
})

test_that("missing values follow na.action", {
  model <- Surv(time, status) ~ wt.loss
  fit <- life_fit(model, "weibull", survival::lung, na.action = na.exclude)
  expect_identical(nobs(fit), 214L)
  expect_output(print(fit), "14 observations deleted")
  expect_identical(which(is.na(unname(residuals(fit)))), which(is.na(survival::lung$wt.loss)))
  expect_identical(coef(life_fit(model, "weibull", survival::lung)), coef(fit))
  expect_error(life_fit(model, "weibull", survival::lung, na.action = na.fail), "position 1")
  expect_identical(coef(life_fit(c(NA, ten), na.action = na.omit)), coef(life_fit(ten)))
})

test_that("weights can come through another function's dots", {
  wrapper <- function(...) life_fit(ten, "exp", ...)
  expect_equal(coef(local({
    counts <- 1:10
    wrapper(weights = counts)
  })), c(rate = 55 / sum(1:10 * ten)))
})

test_that("fixed and start work by name", {
  held <- life_fit(windshield, "gmw", fixed = list(beta = 1, lambda = 0))
  expect_relative(coef(held), c(3.528483856, 1.376902916), 1e-6)
  expect_identical(c(names(coef(held)), attr(logLik(held), "df")), c("a", "alpha", "2"))
  expect_equal(life_fit(ten, "weibull", fixed = c(shape = 2, scale = 70))$loglik, sum(dweibull(ten, 2, 70, log = TRUE)))
  expect_equal(coef(life_fit(ten, "weibull", fixed = c(shape = 2))), c(scale = sqrt(mean(ten^2))))
  for (start in list(c(lambda = 0.01), c(alpha = 1e9, lambda = 1e9), c(alpha = 1e-12, lambda = 1e-14))) {
    expect_near(life_fit(aircond, start = start)$loglik, -1175.9503, 1e-4)
  }
  expect_error(life_fit(ten, fixed = 1), "named numbers")
  expect_error(life_fit(ten, fixed = c(alpha = -1)), "`alpha` of gowe must be")
  expect_error(life_fit(ten, start = c(alpha = -1)), "`alpha` of gowe must be")
  expect_error(life_fit(ten, strat = 1), "unused argument `strat`")
})

test_that("names are text, and bad designs are refused by name", {
  data <- data.frame(t = ten, "stop('x')" = 1:10 %% 2, shape = (1:10)^2 %% 7, one = 1, check.names = FALSE)
  expect_named(coef(life_fit(t ~ . - one, "weibull", data)), c("shape", "scale", "`stop('x')`", "effect_shape"))
  expect_error(life_fit(t ~ one, "weibull", data), "`one` is constant")
  expect_error(life_fit(t ~ shape:offset(shape), "weibull", data), "not supported")
  expect_output(print(life_fit(as.difftime(ten, units = "days"))), "in days")
})
