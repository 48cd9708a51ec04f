# A typed law is right, or says that it is not. Unless a test says otherwise, its values are from mpmath.
typed <- function(formula, ..., support = c(0, Inf)) life_dist(life_law(formula, support = support), ...)

test_that("generators over baselines are right at realistic scales, in both tails", {
  values <- reference("composed_laws.csv")
  for (own in split(values, values$law)) {
    p <- parse_parameters(own$params[1])
    formula <- eval(parse(text = paste0("function(x, ", paste(names(p), collapse = ", "), ") ", own$cdf[1])))
    # A few of them have parameters that act only together.
    d <- life_dist(suppressWarnings(life_law(formula, support = c(0, own$end[1]))), p)
    found <- c(dlife(own$x, d, TRUE), plife(own$x, d, log.p = TRUE), plife(own$x, d, FALSE, TRUE))
    expect_lt(max(abs(found / c(own$logpdf, own$logcdf, own$logsf) - 1)), 1e-9, label = own$law[1])
    early <- own$logcdf < -1
    quantiles <- c(qlife(own$logcdf[early], d, log.p = TRUE), qlife(own$logsf[!early], d, FALSE, TRUE))
    expect_lt(max(abs(quantiles / c(own$x[early], own$x[!early]) - 1)), 1e-7, label = own$law[1])
  }
})

test_that("a normalising constant is kept, wherever the support ends", {
  for (end in c(1e-3, 365, 1e6)) {
    d <- typed(function(x, k, r) pgamma(x, k, r) / pgamma(end, k, r), 2, 1.825 / end, support = c(0, end))
    expect_relative(plife(end * 360 / 365, d), pgamma(1.8, 2) / pgamma(1.825, 2), 1e-12)
    near <- end * (1 - 1e-12)
    expect_relative(plife(near, d, FALSE), (end - near) * dgamma(end, 2, 1.825 / end) / pgamma(1.825, 2), 1e-9)
  }
})

test_that("a normalising constant may underflow", {
  early <- function(x, s) 2 / pi * asin((1 - pgamma(s / x, 2)) / (1 - pgamma(s, 2)))
  share <- exp(-2e4 * (1 / 0.9996 - 1)) * (1 + 2e4 / 0.9996) / (1 + 2e4)
  expect_relative(plife(0.9996, typed(early, 2e4, support = c(0, 1))), 2 / pi * asin(share), 1e-9)
})

test_that("what still cancels is computed with more digits", {
  odds <- function(x, a) {
    G <- 1 - exp(-(x / 2)^0.9)
    G^a / (G^a + (1 - G)^a)
  }
  expect_near(dlife(234.147, typed(odds, 1.9), TRUE), -138.78785, 1e-5)
  special <- function(x, m, s, r) {
    ((1 - exp(-r * x))^s - s * beta(m + 1, s) * pbeta(exp(-r * x), m + 1, s, lower.tail = FALSE)) /
      (1 - s * beta(m + 1, s))
  }
  expect_relative(plife(1e-30, typed(special, 1, 2, 1)), 1e-90, 1e-9)
  maxwell <- typed(function(x, s) 2 * pnorm(x / s) - 1 - sqrt(2 / pi) * x / s * exp(-x^2 / (2 * s^2)), 1e4)
  x <- 10^seq(-80, 5, length.out = 600)
  expect_relative(plife(x, maxwell), pchisq((x / 1e4)^2, 3), 1e-9)
})

test_that("a baseline's density, tail and hazard cancel against one another", {
  # Near 0 the generator is G^2 / 2, to a power.
  law <- life_law(function(G, a) (G + (1 - G) * log(1 - G))^a, baseline = "exp")
  x <- c(1e-70, 1e-20)
  expect_relative(dlife(x, life_dist(law, 0.4, 1)), 0.4 * (x^2 / 2)^-0.6 * x, 1e-9)
})

test_that("a long vector has the values of its elements", {
  d <- typed(function(x, a, s) (1 - (1 + x / s) * exp(-x / s))^a, 0.7, 3)
  x <- withr::with_seed(1, c(3 * rexp(3000), 1e-12, 1e-40))
  expect_relative(dlife(x, d), 0.7 * pgamma(x / 3, 2)^-0.3 * dgamma(x, 2, 1 / 3), 1e-9)
  expect_relative(plife(x, d), pgamma(x / 3, 2)^0.7, 1e-9)
})

test_that("what cannot be had is NaN, with a warning that names the law and the time", {
  law <- life_law(function(x, a) (1 - (1 + x + x^2 / 2) * exp(-x))^a, name = "Erlang")
  deep <- life_law(function(x, a, k) (1 - (1 + x^k + x^(2 * k) / 2) * exp(-x^k))^a, name = "deep")
  expect_warning(value <- plife(c(1, 1e-200), life_dist(deep, 0.001, 50)), "deep cannot be computed .* time = 1e-200")
  expect_identical(is.nan(value), c(FALSE, TRUE))
  expect_warning(qlife(1e-200, life_dist(deep, 0.001, 1000)), "deep cannot be computed .* p = 1e-200")
  expect_warning(life_functions(law)$d(1, -1), "NaNs produced$")
  fit <- life_fit(c(0.95, 1, 1.02, 1.05), deep, fixed = c(a = 0.5))
  expect_warning(expect_true(is.na(predict(fit, type = "density", times = 1e-300)$estimate)), "time = 1e-300")
})

test_that("0 / 0 in a parameter is its limit", {
  law <- life_law(function(x, a, k, l) (a^(1 - exp(-l * x^k)) - 1) / (a - 1))
  d <- life_dist(law, 1, 2, 1)
  expect_relative(c(dlife(1, d), median(d)), c(2 * exp(-1), sqrt(log(2))), 1e-12)
  expect_relative(life_functions(law)$p(1, c(1, 2), 2, 1), c(1 - exp(-1), 2^(1 - exp(-1)) - 1), 1e-12)
  held <- life_fit(aircond, law, fixed = c(a = 1))
  weibull <- life_fit(aircond, "weibull")
  expect_relative(c(held$loglik, held$se[["k"]]), c(weibull$loglik, weibull$se[["shape"]]), 1e-8)
  gompertz <- life_law(cumhaz = function(x, a, b) a / b * (exp(b * x) - 1), lower = c(b = -1e-9))
  expect_relative(Hlife(3, life_dist(gompertz, 2, 0)), 6, 1e-12)
  two_stages <- typed(function(x, a, b) 1 - (b * exp(-a * x) - a * exp(-b * x)) / (b - a), 2, 2)
  expect_relative(plife(c(1e-9, 1), two_stages), pgamma(c(1e-9, 1), 2, 2), 1e-9)
})

test_that("derivatives are right where doubles lose them", {
  # To second order in t = log(a), the density of (a^G - 1) / (a - 1) is g exp(t (G - 1 / 2) - t^2 / 24).
  f <- life_objective(ten, life_law(function(x, a, r) (a^pexp(x, r) - 1) / (a - 1)))
  first <- sum(pexp(ten, 0.01) - 0.5)
  for (a in c(1, 1 + 1e-11)) {
    found <- f(c(a, 0.01))
    expect_relative(c(attr(found, "gradient")[1], attr(found, "hessian")[1, 1]), c(-first, first + 10 / 12), 1e-9)
  }
})

test_that("a fit is that of the true likelihood where doubles cancel", {
  x <- withr::with_seed(3, qgamma(runif(40)^(1 / 0.08), 3))
  fit <- life_fit(x, life_law(function(x, a, s) (1 - (1 + x / s + (x / s)^2 / 2) * exp(-x / s))^a))
  stated <- life_fit(x, life_law(function(x, a, s) pgamma(x / s, 3)^a))
  p <- unname(coef(fit))
  expect_near(fit$loglik, sum(log(p[1]) + (p[1] - 1) * pgamma(x / p[2], 3, log.p = TRUE) +
                                dgamma(x, 3, scale = p[2], log = TRUE)), 1e-8)
  expect_relative(c(p, fit$se), unname(c(coef(stated), stated$se)), 1e-6)
})

test_that("valid laws are not refused", {
  expect_relative(plife(2, typed(function(x, n) pbeta(x^2 / (n + x^2), 0.5, n / 2), 3)), 2 * pt(2, 3) - 1, 1e-12)
  expect_relative(plife(0.5, typed(function(x, a, b) 1 - (1 - (x * (2 - x))^a)^b, 2, 3, support = c(0, 1))),
                  1 - (1 - 0.75^2)^3, 1e-12)
  expect_relative(plife(100, typed(function(x, a, b) a * (exp(b * x) - 1) / (1 + a * exp(b * x)), 2, 3), FALSE),
                  1.5 * exp(-300), 1e-11)
  prime <- life_law(density = function(x, a, b, s) dbeta(x / (s + x), a, b) * s / (s + x)^2)
  expect_relative(plife(0.5, life_dist(prime, 2, 3, 4)), pbeta(1 / 9, 2, 3), 1e-10)
  expect_relative(plife(0.3, typed(function(x, a, b) pbeta(x, a, b, ncp = 0), 2, 3, support = c(0, 1))),
                  pbeta(0.3, 2, 3), 1e-12)
  expect_relative(plife(2, typed(function(x, k) pchisq(x, k, 0), 3)), pchisq(2, 3), 1e-12)
  steps <- life_law(cumhaz = function(x, a) a * x - trigamma(1) + trigamma(1 + x) + 3 * x)
  expect_relative(Hlife(c(1e-20, 1), life_dist(steps, 2)), c(1e-20 * (5 + psigamma(1, 2)), 4), 1e-10)
  expect_relative(Hlife(730, typed(function(x, a) 1 - exp(-a * (x / 365)^200), 3)), 3 * 2^200, 1e-10)
  withr::local_options(scipen = -5)
  expect_relative(plife(1, typed(function(x, a) 1 - exp(-a * x), 2)), pexp(2), 1e-12)
})

test_that("a recurrence is a law", {
  recurrence <- function(x, a, s) {
    G <- 1 - exp(-x / s)
    for (i in 1:18) G <- G / (a + (1 - a) * G)
    G
  }
  d <- life_dist(life_law(recurrence, upper = c(a = 1)), 0.9, 2)
  x <- c(1e-20, 1, 100)
  expect_relative(c(dlife(x, d), Hlife(x, d)),
                  c(dmoexp(x, 0.9^18, 0.5), Hmoexp(x, 0.9^18, 0.5)), 1e-9)
})

test_that("quantile functions may stand in a formula", {
  x <- c(1e-40, 0.3, 2, 150)
  z <- c(qnorm(pexp(x[1:2])), qnorm(-x[3:4], lower.tail = FALSE, log.p = TRUE))
  d <- typed(function(x, a, b) pnorm(a * qnorm(pexp(x)) + b), 0.7, 0.4)
  expect_relative(Hlife(x, d), -pnorm(0.7 * z + 0.4, lower.tail = FALSE, log.p = TRUE), 1e-9)
  d <- typed(function(x, a) 1 - exp(-qgamma(exp(-x), a, lower.tail = FALSE)), 2.5)
  expect_relative(Hlife(x, d), qgamma(-x, 2.5, lower.tail = FALSE, log.p = TRUE), 1e-9)
  d <- typed(function(x, a, b) qbeta(-x, a, b, lower.tail = FALSE, log.p = TRUE), 2, 3)
  expect_relative(c(plife(x[1:2], d), plife(x[3:4], d, FALSE)),
                  c(qbeta(pexp(x[1:2]), 2, 3), qbeta(-x[3:4], 3, 2, log.p = TRUE)), 1e-9)
  skip_if_not_installed("numDeriv")
  f <- life_objective(ten, life_law(function(x, a, b, r) qbeta(pexp(x, r), a, b)))
  plain <- function(p) -sum(dexp(ten, p[3], TRUE) - dbeta(qbeta(pexp(ten, p[3]), p[1], p[2]), p[1], p[2], log = TRUE))
  expect_relative(attr(f(c(2, 3, 0.02)), "hessian"), numDeriv::hessian(plain, c(2, 3, 0.02)), 1e-6)
})

test_that("a parameter that needs a bound is named", {
  expect_error(life_law(function(x, a, l, b) l * pexp(x, a) + (1 - l) * pweibull(x, b)), "a smaller `l`")
  expect_warning(law <- life_law(function(x, a, l) (1 + l / 50) * pexp(x, a) - l / 50 * pexp(x, a)^2),
                 "not a law at all parameters.*a smaller `l`")
  expect_error(life_dist(law, 1, 100), "give no law")
  expect_warning(expect_identical(life_functions(law)$d(10, 1, 100), NaN), "time = 10")
})

test_that("a constant with a unit keeps a law from being rescaled", {
  x <- withr::with_seed(1, 2000 * rexp(50))
  fit <- life_fit(x, life_law(cumhaz = function(x, r) r * (x + pmax(x - 1000, 0))))
  expect_relative(coef(fit), 50 / sum(x + pmax(x - 1000, 0)), 1e-8)
})

test_that("an integral sees a narrow term, and a narrow window", {
  peaked <- life_law(hazard = function(x, a, b, m, s) a + b * dnorm(x, m, s))
  for (s in c(1e-3, 1, 30)) expect_relative(Hlife(2000, life_dist(peaked, 1e-3, 0.5, 1000, s)), 2.5, 1e-9)
  window <- expect_silent(life_law(hazard = function(x, a, b) a + ifelse(abs(x - 365) < 0.5, b, 0)))
  expect_relative(Hlife(1000, life_dist(window, 1e-3, 0.5)), 1.5, 1e-9)
  arch <- life_law(hazard = function(x, a, b) a + b * pmax(0, 1 - (x - 3650)^2))
  expect_relative(Hlife(5000, life_dist(arch, 1e-3, 0.75)), 6, 1e-9)
  spiked <- life_law(density = function(x, p) p * dlnorm(x, 3, 1e-5) + (1 - p) * dexp(x), upper = c(p = 1))
  expect_relative(plife(19, life_dist(spiked, 5e-8), FALSE), 5e-8 + (1 - 5e-8) * exp(-19), 1e-9)
})

test_that("a law has its density at a lower end above 0", {
  for (k in c(0.5, 1000, 1e6)) {
    d <- life_dist(life_law(survival = function(x, a) (k / x)^a, support = c(k, Inf)), 2)
    expect_relative(c(dlife(k, d), hlife(k, d)), rep(2 / k, 2), 1e-9)
  }
})

test_that("a jump or a wrong total is found, however late it comes", {
  expect_error(life_law(survival = function(x, a, b) ifelse(x < 365, exp(-a * x), exp(-b * x))), "jumps at x = 365")
  expect_warning(law <- life_law(density = function(x, a, b) ifelse(x < 365, dexp(x, a), dexp(x, b))),
                 "does not integrate to 1")
  expect_error(life_dist(law, 0.002, 0.001), "give no law")
  expect_warning(life_fit(withr::with_seed(1, rexp(200, 0.002)), law), "no law at these estimates")
  cusp <- life_law(cumhaz = function(x, a) x + pmax(x - 2, 0)^a)
  expect_relative(Hlife(6, life_dist(cusp, 0.5)), 8, 1e-12)
})

test_that("differences of probabilities near 1 keep their digits", {
  truncated <- life_law(function(x, m) (pnorm(x, m) - pnorm(0, m)) / (1 - pnorm(0, m)), lower = c(m = -Inf))
  expect_relative(mean(life_dist(truncated, -30)), dnorm(30) / pnorm(-30) - 30, 1e-8)
  transmuted <- life_law(function(G, t) (1 + t) * G - t * G^2, baseline = "weibull", lower = c(t = -1),
                         upper = c(t = 1))
  expect_relative(hlife(26, life_dist(transmuted, 1, 2, 1)), 104, 1e-9)
  expect_warning(hlife(1e4, life_dist(transmuted, 1, 2, 1)), "time = 10000")
})

test_that("a tail that is cut off far out keeps its tiny constant", {
  cut <- life_law(function(x, s, m, a, b) {
    whole <- function(x) {
      G <- 1 - exp(-x / s - m * (x / s)^2 / 2)
      1 - (1 - sin(pi / 2 * G^a * (2 - G)^a))^b
    }
    whole(x) / whole(11300)
  }, support = c(0, 11300))
  beyond <- function(x) (2 * sin(pi / 4 * expm1(2.39 * log1p(-exp(-2 * x / 3120 - 0.115 * (x / 3120)^2))))^2)^2.31
  x <- c(9000, 11000, 11299)
  expect_relative(plife(x, life_dist(cut, 3120, 0.115, 2.39, 2.31), FALSE), beyond(x) - beyond(11300), 1e-9)
})

test_that("a sum that has cancelled below the doubles does not pass for negative", {
  odd <- life_law(function(x, m, s, a) {
    G <- 1 - ((m + 1) * exp(-x / s) - exp(-(m + 1) * x / s)) / m
    pgamma(G / (1 - G), a)
  })
  x <- 10^-seq(270, 300, 2)
  expect_relative(plife(x, life_dist(odd, 0.295, 54700, 0.0611), log.p = TRUE),
                  0.0611 * (log(1.295 / 2) + 2 * log(x / 54700)) - lgamma(1.0611), 1e-9)
})
