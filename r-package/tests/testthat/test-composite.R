# Thresholds, mixtures and competing modes.

skip_if_not_installed("survival")
two_weibulls <- life_mixture("weibull", "weibull")

# Nelder-Mead twice, then BFGS, on the logs of positive parameters.
best_in_r <- function(loglik, start) {
  objective <- function(p) -loglik(exp(p))
  found <- list(par = log(start))
  for (method in c("Nelder-Mead", "Nelder-Mead", "BFGS")) {
    found <- suppressWarnings(optim(found$par, objective, method = method, control = list(reltol = 1e-14, maxit = 5e3)))
  }
  list(loglik = -found$value, estimate = exp(found$par))
}

test_that("a threshold is fitted with censoring, late entry and a covariate", {
  set.seed(1)
  d <- data.frame(z = rbinom(300, 1, 0.5), entry = runif(300, 0, 12))
  d$t <- (10 + rweibull(300, 3, 5)) * exp(0.3 * d$z)
  d <- transform(d[d$t > d$entry, ], e = t < 19, t = pmin(t, 19))
  fit <- expect_silent(life_fit(Surv(entry, t, e) ~ z, "shift:weibull", d))
  peer <- best_in_r(function(p) {
    since <- function(t) t / p[4]^d$z - p[3]
    sum(ifelse(d$e, dweibull(since(d$t), p[1], p[2], TRUE) - d$z * log(p[4]),
               pweibull(since(d$t), p[1], p[2], FALSE, TRUE)) - pweibull(since(d$entry), p[1], p[2], FALSE, TRUE))
  }, c(3, 5, 9, 1.35))
  expect_near(fit$loglik, peer$loglik, 1e-6)
  expect_equal(predict(fit, data.frame(z = 1), times = 5)$estimate, 1)
  p <- unname(coef(fit))
  expect_equal(predict(fit, data.frame(z = 1), "mean")$estimate, (p[3] + p[2] * gamma(1 + 1 / p[1])) * exp(p[4]))
})

test_that("an unbounded threshold is reported, and so are errors that cannot be trusted", {
  set.seed(2)
  expect_warning(fit <- life_fit(5 + rweibull(40, 0.8, 3), "shift:weibull"), "without limit as `threshold` reaches")
  expect_identical(fit$status, "ridge")
  set.seed(2)
  x <- 5 + rweibull(60, 1.5, 3)
  expect_warning(fit <- life_fit(x, "shift:weibull"), "Wald intervals cannot be trusted")
  expect_identical(fit$status, "converged")
  expect_near(confint(fit, "threshold", method = "profile")[2], min(x), 1e-6)
  expect_equal(coef(fit_quietly(x, "shift:exp")), c(rate = 1 / mean(x - min(x)), threshold = min(x)), tolerance = 1e-5)
  expect_error(life_fit(x, "shift:weibull", fixed = c(threshold = 6)), "before the fixed `threshold`")
  expect_error(life_fit(c(0, x), "shift:exp"), "no room for a threshold")
  expect_error(life_fit(x, "shift:shift:exp"), "threshold already")
})

test_that("a threshold of 0 is a boundary, and is tested as one", {
  plain <- life_fit(windshield, "weibull")
  shifted <- fit_quietly(windshield, "shift:weibull")
  expect_identical(shifted$status, "boundary")
  expect_equal(shifted$loglik, plain$loglik)
  expect_match(attr(anova(plain, shifted), "heading"), "boundary", all = FALSE)
})

test_that("censored competing modes and a mixture of three reach R's maximum from the truth", {
  set.seed(3)
  x <- pmin(rweibull(4000, 0.7, 300), rweibull(4000, 5, 100))
  t <- pmin(x, 110)
  fit <- life_fit(Surv(t, x < 110), life_competing("weibull", "weibull"))
  peer <- best_in_r(function(p) {
    sum((x < 110) * log(p[1] / t * (t / p[2])^p[1] + p[3] / t * (t / p[4])^p[3]) - (t / p[2])^p[1] - (t / p[4])^p[3])
  }, c(5, 100, 0.7, 300))
  expect_near(fit$loglik, peer$loglik, 1e-6)
  expect_relative(coef(fit), peer$estimate, 1e-4)

  x <- rlnorm(300, sample(c(0, 1.2, 3), 300, TRUE), 0.25)
  fit <- life_fit(x, life_mixture("lnorm", "lnorm", "lnorm"))
  peer <- best_in_r(function(p) {
    sum(log(drop(sapply(1:3, function(k) dlnorm(x, log(p[1 + 2 * k]), p[2 + 2 * k])) %*% c(p[1:2], 1 - sum(p[1:2])))))
  }, c(0.33, 0.33, 1, 0.25, 3.3, 0.25, 20, 0.25))
  expect_near(fit$loglik, peer$loglik, 1e-6)
  expect_relative(coef(fit)[1:2], peer$estimate[1:2], 1e-4)
  expect_error(life_dist(fit$family, replace(coef(fit), 1:2, 0.6)), "add up to less than 1")
})

test_that("a spike is never the answer, and a component that is not needed is named", {
  set.seed(4)
  for (i in 1:12) {
    x <- round(rweibull(30, 2, 10), i %% 3) + 0.5
    fit <- fit_quietly(x, if (i %% 2) two_weibulls else life_competing("weibull", "weibull"))
    expect_gte(fit$loglik, life_fit(x, "weibull")$loglik - 1e-6)
    expect_lt(fit$loglik, life_fit(x, "weibull")$loglik + 8)
    if (fit$status == "ridge") expect_match(fit$note, "Component . \\(weibull\\) vanishes")
  }
  expect_warning(life_fit(carbonfibre, life_mixture("exp", "exp")), "vanishes")
})

test_that("covariates on a weight do not hide a spike", {
  set.seed(1)
  d <- data.frame(z = rnorm(400), unused = rweibull(400, 3))
  d$t <- ifelse(runif(400) < 0.4, rweibull(400, 3, 2), rweibull(400, 6, 9)) * exp(0.1 * d$z)
  fit <- expect_silent(life_fit(Surv(pmin(t, 11), t < 11) ~ 1, two_weibulls, d, anc = list(weight1 = ~z)))
  expect_lt(max(fit$parameters[c("shape1", "shape2")]), 8)
})

test_that("blends and shifts take typed laws, nest, and reach every tool", {
  typed <- life_law(survival = function(x, k, s) exp(-(x / s)^k), name = "a 3'b,(c")
  x <- faithful$waiting
  expect_near(life_fit(x, life_mixture(typed, "weibull"))$loglik, life_fit(x, two_weibulls)$loglik, 1e-6)
  expect_near(fit_quietly(x, life_law(generator = "shift", baseline = typed))$loglik,
              fit_quietly(x, "shift:weibull")$loglik, 1e-6)
  nested <- life_dist(life_mixture("exp", life_competing("shift:exp", "exp")), 0.4, 1, 2, 3, 0.5)
  expect_equal(plife(c(1, 5), nested, FALSE), 0.4 * exp(-c(1, 5)) + 0.6 * exp(-c(0.5, 2.5) - c(0, 4)))
  expect_identical(life_compare(x, list(two_weibulls, "weibull", "shift:gamma"))$family[1], as.vector(two_weibulls))
  set.seed(5)
  # The truth's first component is the later one, and so must each estimate's be.
  study <- life_study(life_dist(two_weibulls, 0.7, 12, 80, 12, 55), 200, 30)
  expect_lt(max(abs(study$bias / study$truth)), 0.1)
  expect_error(life_mixture("weibull"), "from 2 to 6")
  expect_error(life_mixture("exp", life_law(cdf = function(x, a) x^a, support = 0:1)), "one support")
})
