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
