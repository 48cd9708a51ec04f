# What is asked of a fit. Each limit is that of a constrained likelihood typed in plain R.
skip_if_not_installed("survival")

lung <- survival::lung

test_that("a profile keeps its way near a threshold", {
  set.seed(4)
  fit <- fit_quietly(round(100 + rweibull(50, 1.5, 50), 1), "shift:weibull")
  expect_near(predict(fit, type = "quantile", p = 0.1, interval = "profile")$lower, 104.2126, 1e-4)
  early <- predict(fit, times = 99, interval = "profile")
  expect_near(c(early$lower, early$upper), c(0.98386, 1), 1e-5)
})

test_that("every regular three-parameter Weibull has bounds on its B10 life", {
  set.seed(21)
  for (i in 1:20) {
    fit <- fit_quietly(round(100 + rweibull(sample(c(20, 50), 1), sample(c(1.5, 2.5), 1), 50), 1), "shift:weibull")
    if (fit$status == "ridge") next
    b10 <- predict(fit, type = "quantile", p = 0.1, interval = "profile")
    expect_true(50 < b10$lower && b10$lower < b10$estimate && b10$estimate < b10$upper && b10$upper < 200)
  }
})

test_that("an infinite estimate can have a finite limit", {
  fit <- fit_quietly(Surv(time, status) ~ 1, "cure:weibull", data = lung)
  mean <- predict(fit, type = "mean", interval = "profile")
  expect_near(mean$lower, 343.685, 1e-3)
  expect_identical(mean$upper, Inf)
})

test_that("distances allow for a cured share that varies", {
  fit <- life_fit(Surv(time, status) ~ node4, "gompertzph", data = subset(survival::colon, etype == 1), model = "ph")
  expect_near(life_gof(fit)$ks, 0.0536, 1e-4)
})

test_that("a spline that is no law has no mean, in the data or beyond them", {
  set.seed(10)
  fit <- fit_quietly(c(rweibull(40, 4, 3), rweibull(20, 6, 30)), life_spline(2))
  expect_warning(expect_true(is.na(mean(fit))), "no law")
  expect_warning(expect_true(is.na(predict(fit, type = "mean")$estimate)), "no law")
  set.seed(3)
  rows <- data.frame(a = rep(c(0, 1, 0), 100), b = rep(c(0, 0, 1), 100))
  rows$time <- rweibull(300, ifelse(rows$a + rows$b > 0, 0.7, 3))
  fit <- life_fit(time ~ a + b, life_spline(1), data = rows, anc = list(gamma1 = ~ a + b))
  expect_silent(predict(fit, data.frame(a = 1, b = 0), times = 1))
  expect_warning(predict(fit, data.frame(a = 1, b = 1), times = 1), "no law for some rows")
})

test_that("data that have changed since the fit are refused", {
  withr::local_pdf(NULL)
  rows <- lung
  fit <- life_fit(Surv(time, status) ~ sex, "weibull", data = rows)
  expect_silent(plot(fit, by = ~ sex))
  expect_identical(nrow(gowe:::augment.life_fit(fit, rows)), nrow(lung))
  rows <- rows[order(rows$age), ]
  expect_error(plot(fit, by = ~ sex), "no longer have the rows")
  expect_error(model.frame(fit), "no longer have the rows")
  expect_error(gowe:::augment.life_fit(fit, rows), "no longer have the rows")
  rows <- transform(lung, sex = rev(sex))
  expect_error(plot(fit, by = ~ sex), "no longer have the rows")
})

test_that("a dot in `anc` leaves out the lifetimes", {
  fit <- life_fit(Surv(time, status) ~ age, "weibull", data = lung[c("time", "status", "age")], anc = list(shape = ~ .))
  expect_near(fit$loglik, -1149.754, 1e-3)
})

test_that("no argument is ignored in silence", {
  fit <- life_fit(ten, "weibull")
  expect_warning(predict(fit, p = 0.1), "does not use `p`")
  for (type in c("mean", "quantile")) expect_warning(predict(fit, type = type, times = 1), "does not use `times`")
  expect_identical(summary(fit, conf.level = 0.8)$table, summary(fit, level = 0.8)$table)
  expect_warning(summary(fit, times = 1), "does not use `times`")
  expect_warning(confint(fit, boot = 10), "does not use `boot`")
})

test_that("a fit that stands for no one law says so", {
  regression <- life_fit(Surv(time, status) ~ age, "weibull", data = lung)
  no_failure <- fit_quietly(Surv(ten, numeric(10)), "exp")
  for (ask in list(mean, quantile, function(fit) plife(100, fit))) {
    expect_warning(ask(regression), "each row has its own law")
    expect_warning(ask(no_failure), "no failure")
  }
})

test_that("strata need a spread to differ in", {
  strata <- survival::strata
  expect_error(life_fit(Surv(time, status) ~ age + strata(sex), "exp", data = lung), "strata")
})

test_that("a profile whose region is open along a ridge still ends where the likelihood has fallen", {
  skip_if_not_installed("MASS")
  gehan <- MASS::gehan
  deviance <- function(fit, density, survival) 2 * (fit$loglik - sum(log(ifelse(gehan$cens == 1, density, survival))))
  # The gamma Weibull tends to the lognormal, so its limit is the lognormal's at what is left of the drop.
  for (unit in c(1, 7)) {
    fit <- life_fit(Surv(unit * time, cens) ~ 1, "gammaweibull", gehan)
    upper <- predict(fit, times = unit * 105, interval = "profile")$upper
    at_limit <- optimize(function(sdlog) {
      meanlog <- log(105) - sdlog * qnorm(1 - upper)
      deviance(fit, dlnorm(gehan$time, meanlog, sdlog) / unit, plnorm(gehan$time, meanlog, sdlog, FALSE))
    }, c(0.5, 3))
    expect_near(at_limit$objective, qchisq(0.95, 1), 2e-3)
  }
  expect_identical(confint(fit, method = "profile")[c(3, 4)], c(0, Inf))
  # 18 of the 33 have failed by then.
  expect_lt(predict(life_fit(MASS::leuk$time, "expweibull"), times = 22, interval = "profile")$upper, 0.75)
})

test_that("a profile takes in a far part of its region", {
  kidney <- survival::kidney
  fit <- life_fit(Surv(time, status) ~ 1, "betaexp", kidney)
  cdf <- function(t) pexp(t, 0.00694)^0.697
  density <- function(t) 0.697 * cdf(t) * dexp(t, 0.00694) / pexp(t, 0.00694)
  loglik <- sum(log(ifelse(kidney$status == 1, density(kidney$time), 1 - cdf(kidney$time))))
  expect_lt(2 * (fit$loglik - loglik), qchisq(0.95, 1))
  expect_gt(predict(fit, type = "hazard", times = 10, interval = "profile")$upper, density(10) / (1 - cdf(10)))
  uncured <- fit_quietly(Surv(time, status) ~ 1, "cure:weibull", survival::veteran)
  expect_identical(predict(uncured, type = "mean", interval = "profile")$upper, Inf)
})

test_that("an argument of life_fit() is not lost where it has no place", {
  fit <- life_fit(ten, "weibull", fixed = c(shape = 2))
  expect_warning(vcov(fit, robust = TRUE), "does not use `robust`")
  expect_warning(update(fit, start = c(shape = 3)), "`start` is not used for `shape`")
  expect_warning(life_study(fit, 10, 5), "the fit holds `shape`")
  withr::local_pdf(NULL)
  expect_warning(plot(fit, type = "survival", parm = "scale"), "does not use `parm`")
})

test_that("a profile of competing modes comes back from where one of them has vanished", {
  ends <- c(NA, 0.75211, 0.92608, 1.1669, 1.3545, 1.4252, 1.6504, 1.7859, 1.8792, NA)
  fit <- life_fit(Surv(ends[-10], ends[-1], type = "interval2"), life_competing("weibull", "llogis"),
                  weights = c(4, 3, 3, 4, 3, 3, 3, 4, 15))
  # A third of the 42 have failed by 1.3545.
  upper <- predict(fit, type = "quantile", p = c(0.02, 0.1), interval = "profile")$upper
  expect_true(upper[1] < upper[2] && upper[2] < 1.3545)
})
