# Likelihood-ratio, bootstrap, one-sided and zero-failure bounds.

skip_if_not_installed("survival")
fans <- transform(survival::genfan, t = hours / 1000, e = status == 1)

weibull_loglik <- function(d, shape, scale) {
  sum(ifelse(d$e, dweibull(d$t, shape, scale, TRUE), pweibull(d$t, shape, scale, FALSE, TRUE)))
}

# `loglik(value, others)` has the prediction as a parameter. Each limit is checked to lie on the contour.
expect_on_contour <- function(limits, loglik, others, fit, fall = qchisq(0.95, 1) / 2) {
  for (limit in limits) {
    best <- suppressWarnings(nlminb(others, function(p) -loglik(limit, p), control = list(rel.tol = 1e-13)))
    expect_near(fit$loglik + best$objective, fall, 1e-5)
  }
}

test_that("profile limits of B10, reliability and the mean are those of a reparameterised likelihood", {
  fit <- life_fit(Surv(t, e) ~ 1, "weibull", fans)
  scales <- list(
    quantile = function(value, shape) value / (-log(0.9))^(1 / shape),
    survival = function(value, shape) 8 / (-log(value))^(1 / shape),
    mean = function(value, shape) value / gamma(1 + 1 / shape),
    hazard = function(value, shape) (shape * 8^(shape - 1) / value)^(1 / shape)
  )
  for (type in names(scales)) {
    found <- predict_at(fit, NULL, type, 8, 0.1, interval = "profile")
    expect_true(found$lower < found$estimate && found$estimate < found$upper)
    loglik <- function(value, p) weibull_loglik(fans, exp(p), scales[[type]](value, exp(p)))
    expect_on_contour(c(found$lower, found$upper), loglik, 0, fit)
    one <- predict_at(fit, NULL, type, 8, 0.1, interval = "profile", side = "lower", level = 0.9)
    expect_on_contour(one$lower, loglik, 0, fit, qnorm(0.9)^2 / 2)
    expect_identical(one$upper, if (type == "survival") 1 else Inf)
  }
})

test_that("profiles cross with covariates, late entry, weights, averages and a threshold", {
  d <- with(survival::lung, data.frame(t = time, e = status == 2, year = 2000 + sex, w = 1 + age %% 3, from = time / 9))
  fit <- life_fit(Surv(from, t, e) ~ year, "weibull", d, w)
  found <- predict(fit, data.frame(year = 2002), "quantile", p = 0.5, interval = "profile")
  expect_on_contour(c(found$lower, found$upper), function(value, p) {
    scale <- value / log(2)^exp(-p[1]) * exp(p[2] * (d$year - 2002))
    shape <- exp(p[1])
    sum(d$w * (d$e * log(shape / d$t * (d$t / scale)^shape) - (d$t^shape - d$from^shape) / scale^shape))
  }, c(0, 0.3), fit)
  expect_equal(predict(fit, data.frame(year = c(2002, 2002)), times = 300, average = TRUE, interval = "profile")$lower,
               predict(fit, data.frame(year = 2002), times = 300, interval = "profile")$lower, tolerance = 1e-6)

  set.seed(15)
  x <- 10 + rweibull(300, 3, 5)
  fit <- life_fit(x, "shift:weibull")
  found <- predict(fit, type = "quantile", p = 0.01, interval = "profile")
  expect_on_contour(c(found$lower, found$upper), function(value, p) {
    sum(dweibull(x - value + qweibull(0.01, p[1], p[2]), p[1], p[2], TRUE))
  }, c(3, 6), fit)
})

test_that("a profile leaves a boundary, and one that never falls ends at the range", {
  fit <- fit_quietly(carbonfibre, "modweibull")
  expect_identical(fit$status, "boundary")
  found <- predict(fit, type = "cdf", times = 1, interval = "profile")
  expect_on_contour(found$upper, function(value, p) {
    alpha <- -log1p(-value) / exp(p[2]^2)
    sum(dmodweibull(carbonfibre, alpha, lambda = p[2]^2, beta = p[1], log = TRUE))
  }, c(4, 0.5), fit)
  heavy <- life_fit(ten^2, "llogis", fixed = c(scale = 3000))
  expect_identical(predict(life_fit(ten, "llogis"), type = "mean", interval = "profile")$upper, Inf)
  expect_identical(predict(heavy, times = 0, interval = "profile")$lower, 1)
})

test_that("one-sided Wald bounds are the ends of wider intervals", {
  fit <- life_fit(Surv(t, e) ~ 1, "weibull", fans)
  both <- predict(fit, times = 5, level = 0.9)
  expect_equal(unlist(predict(fit, times = 5, side = "upper")[c("lower", "upper")]), c(lower = 0, upper = both$upper))
  expect_equal(unname(confint(fit, side = "lower")), cbind(unname(confint(fit, level = 0.9)[, 1]), Inf))
  expect_identical(colnames(confint(fit, side = "upper")), c("0 %", "95 %"))
  expect_error(predict(fit, level = NULL, side = "lower"), "need a `level`")
  expect_error(predict(fit, boot = 50), "needs interval")
})

test_that("bootstrap bounds are the percentiles of resampling in R", {
  set.seed(1)
  x <- rexp(25)
  fit <- life_fit(x, "exp")
  found <- predict(fit, type = "quantile", p = c(0.1, 0.5), interval = "bootstrap", boot = 4000)
  means <- replicate(2e4, mean(sample(x, replace = TRUE)))
  expect_relative(c(found$lower, found$upper), outer(-log(c(0.9, 0.5)), quantile(means, c(0.025, 0.975))), 0.03)
  expect_relative(found$se, -log(c(0.9, 0.5)) * sd(means), 0.04)
  set.seed(2)
  rate <- confint(fit, method = "bootstrap", boot = 201)
  set.seed(2)
  expect_equal(predict(fit, type = "mean", interval = "bootstrap", boot = 201)$lower, 1 / rate[2])
  expect_false(anyNA(predict(life_fit(x, "weibull", method = "ls"), times = 1, boot = 50)))
})

test_that("with a known shape and no failure, life has Nelson's lower bound", {
  t <- c(100, 250, 400)
  w <- c(5, 2, 1)
  none <- Surv(t, rep(0, 3))
  expect_warning(fit <- life_fit(none, "weibull", weights = w, fixed = c(shape = 2)), "no failure")
  scale <- sqrt(2 * sum(w * t^2) / qchisq(0.9, 2))
  b10 <- predict(fit, type = "quantile", p = 0.1, side = "lower", level = 0.9)
  expect_equal(unlist(b10[c("estimate", "lower", "upper")]), c(estimate = NA, lower = qweibull(0.1, 2, scale),
                                                               upper = Inf))
  expect_equal(unlist(predict(fit, times = 300, level = 0.8)[c("lower", "upper")]),
               c(lower = pweibull(300, 2, scale, FALSE), upper = 1))
  expect_equal(predict(fit, type = "cdf", times = 300, side = "upper", level = 0.9)$upper, pweibull(300, 2, scale))
  expect_equal(c(confint(fit, level = 0.8)), c(scale, Inf))
  expect_equal(c(confint(fit_quietly(none, "exp"), side = "upper")), c(0, -log(0.05) / 750))
  lognormal <- fit_quietly(none, "lnorm", fixed = c(sdlog = 0.5))
  expect_equal(prod(plnorm(t, confint(lognormal, side = "lower")[1], 0.5, FALSE)), 0.05)
  expect_identical(confint(lognormal)[2], Inf)
  expect_error(life_fit(none, "weibull"), "hold all but a scale")
  expect_error(predict(fit, interval = "wald"), "only the exact bound")
})
