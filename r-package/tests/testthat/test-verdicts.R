# Fits that are easy to get wrong. Each maximum is that of the likelihood typed in plain R, from many starts.
skip_if_not_installed("survival")

lung <- transform(survival::lung, years = time / 365.25)
colon <- transform(survival::colon, years = time / 365.25)
two_modes <- life_competing("weibull", "weibull")
two_populations <- life_mixture("weibull", "weibull")

turbine <- with(survival::turbine, data.frame(
  from = c(rep(NA, length(hours)), hours), to = c(hours, rep(NA, length(hours))), count = c(failed, inspected - failed)
))

test_that("the estimates on a ridge give its likelihood", {
  set.seed(1)
  x <- rweibull(100, 1.5, 1)
  fit <- fit_quietly(x, life_law(function(x, a, b, c, d) 1 - exp(-a * x^c - b * x^d)))
  expect_identical(fit$status, "ridge")
  by_hand <- with(as.list(coef(fit)), sum(log(a * c * x^(c - 1) + b * d * x^(d - 1)) - a * x^c - b * x^d))
  expect_near(fit$loglik, by_hand, 1e-8)
  expect_near(sum(coef(fit)[c("a", "b")]), 1.0999, 1e-4)
})

test_that("a flat ridge is one at any size of the counts", {
  for (size in c(0.01, 1, 1e4)) {
    fit <- fit_quietly(between(c(NA, 10, 20, 30, 40), c(10, 20, 30, 40, NA)), two_modes,
                       weights = size * c(3000, 5000, 6000, 5500, 80500))
    expect_identical(fit$status, "ridge")
  }
})

test_that("a start is found where the usual ones give no likelihood", {
  sine <- life_law(function(x, a, l) 1 - (1 - sin(pi / 2 * (1 - exp(-l * x))))^a)
  expect_near(fit_quietly(aircond, sine)$loglik, -1178.507, 1e-3)
  fit <- fit_quietly(Surv(years * rep(c(0, 0.2, 0.4), length = 929), years, status) ~ age + offset(node4),
                     "cure:lnorm", data = subset(colon, etype == 1), model = "ph")
  expect_near(fit$loglik, -1029.967, 1e-3)
})

test_that("what only one group has is found", {
  excess <- fit_quietly(Surv(years, status) ~ node4, "weibull", data = subset(colon, etype == 2), model = "ph",
                        bhazard = 0.12)
  expect_near(excess$loglik, -933.899, 1e-3)
  expect_near(predict(excess, data.frame(node4 = 1), times = 5)$estimate, 0.631, 1e-3)
  cured <- fit_quietly(Surv(futime / 12, death) ~ I(age > 60), "cure:lnorm", data = survival::mgus2,
                       anc = list(theta = ~ I(age > 60)))
  expect_near(cured$loglik, -3348.762, 1e-3)
})

test_that("a spline follows the edge that a background leaves it", {
  set.seed(14)
  background <- runif(300, 0.02, 0.15)
  time <- pmin(ifelse(runif(300) < 0.6, Inf, rweibull(300, 1.2, 2)), rexp(300, background))
  expect_gt(fit_quietly(Surv(pmin(time, 10), time < 10), life_spline(2), bhazard = background)$loglik, -467.2875)
})

test_that("modes are found in inspection data, and a step is called a step", {
  modes <- life_fit(between(from, to) ~ 1, two_modes, data = turbine, weights = count)
  expect_identical(modes$status, "converged")
  expect_near(modes$loglik, -189.0768, 1e-4)
  expect_match(fit_quietly(between(from, to) ~ 1, two_populations, data = turbine, weights = count)$note,
               "shrinks to a step")
})

test_that("a maximum is found on a corner, and far away", {
  peaked <- life_law(function(x, a, b, d) ifelse(x <= d, a / (a + b) * (x / d)^b, 1 - b / (a + b) * (d / x)^a))
  expect_near(fit_quietly(windshield, peaked)$loglik, -128.540, 1e-3)
  set.seed(11)
  x <- exp(rlogis(100) - 0.25 * rexp(100))
  tilted <- life_law(function(x, k, s, b) pweibull(x, k, s) / (b + (1 - b) * pweibull(x, k, s)))
  expect_near(fit_quietly(x, tilted)$loglik, -110.5015, 1e-4)
})

test_that("a narrow population is no spike if suspended units stand behind it", {
  set.seed(53)
  time <- ifelse(runif(100) < 0.5, rweibull(100, 0.9, 30), rweibull(100, 10, 65))
  end <- runif(100, 5, 75)
  fit <- life_fit(Surv(pmin(time, end), time < end), two_populations)
  expect_near(fit$loglik, -214.688, 1e-3)
  expect_near(1 - coef(fit)[["weight1"]], 0.54, 0.005)
  again <- update(fit, start = stats::setNames(c(0.5, 0.9, 30, 10, 65), names(coef(fit))))
  expect_near(again$loglik, fit$loglik, 1e-8)
})

test_that("an effect that runs off is named, and the other estimates keep their errors", {
  fit <- fit_quietly(Surv(years, status) ~ factor(sex), "cure:weibull", data = lung, anc = list(theta = ~ factor(sex)))
  expect_match(fit$note, "effect `theta.*sex")
  expect_near(fit$se[c("shape", "factor(sex)2")], c(0.092685, 0.128416), 2e-6)
  expect_true(is.na(fit$se[["theta(factor(sex)2)"]]))
})

test_that("a study keeps the draws that round to an end of the support", {
  unit_weibull <- life_law(function(x, a, b) exp(-a * (-log(x))^b), support = c(0, 1))
  set.seed(1)
  study <- life_study(life_dist(unit_weibull, a = 0.5, b = 0.3), n = 100, reps = 300)
  expect_near(as.data.frame(study)$bias[2], 0.004, 0.005)
  expect_equal(as.data.frame(study)$failed, c(0, 0))
})

test_that("tied knots cost a comparison one row", {
  x <- rep(c(3, 6, 9, 12, 15, 18, 24), c(30, 20, 12, 8, 5, 3, 2))
  table <- life_compare(x, list("weibull", life_spline(2)))
  expect_identical(table$status, c("converged", "failed"))
  expect_error(life_fit(x, life_spline(2)), "are tied")
})

test_that("a cure model is fitted to any number of units", {
  veteran <- survival::veteran
  plain <- survival::survreg(survival::Surv(time, status) ~ 1, veteran)$loglik[1]
  for (count in c(5000, 1e9)) {
    fit <- fit_quietly(Surv(time, status) ~ 1, "cure:weibull", veteran, weights = rep(count, 137))
    expect_identical(fit$status, "boundary")
    expect_near(fit$loglik / count, plain, 1e-6)
  }
})

test_that("a degenerate ridge does not hide a regular maximum, nor rounding make one", {
  expect_near(life_fit(windshield, "gengamma")$loglik, -128.9162, 1e-4)
  skip_if_not_installed("boot")
  expect_identical(fit_quietly(boot::aircondit7$hours, "power:lnorm")$status, "ridge")
})

test_that("a spike in one group alone is set aside", {
  skip_if_not_installed("MASS")
  fit <- fit_quietly(Hwt ~ 1, two_modes, MASS::cats, anc = list(shape1 = ~Sex, scale1 = ~Sex, shape2 = ~Sex,
                                                                scale2 = ~Sex))
  alone <- function(cats) survival::survreg(survival::Surv(Hwt) ~ 1, cats)$loglik[1]
  expect_near(fit$loglik, sum(vapply(split(MASS::cats, MASS::cats$Sex), alone, 0)), 1e-4)
})
