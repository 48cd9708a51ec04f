# Inputs that break other fitting tools.
skip_if_not_installed("survival")

test_that("estimates and errors move with the unit", {
  plain <- life_fit(ten, "weibull")
  for (unit in c(1e6, 1e-6)) {
    fit <- life_fit(ten * unit, "weibull")
    expect_relative(coef(fit), c(1.17679907, 75.82503436 * unit), 1e-8)
    expect_relative(fit$se, plain$se * c(1, unit), 1e-9)
  }
})

test_that("a wide range is fitted", {
  fit <- life_fit(c(0.1, 0.12, 0.24, 0.42, 0.67, 0.78, 120, 2030, 9033, 15000, 15779, 20000, 31000, 40000, 105650),
                  "gamma")
  expect_relative(c(coef(fit), fit$se[1]), c(0.164204, 1 / 96877.19, 0.0454168), 5e-6)
})

test_that("a Gompertz with no interior maximum tends to the exponential", {
  fit <- fit_quietly(c(160, 800, 840, 1500, 8200, 12800, 22000, 38000, 60900, 63000), "gompertz")
  expect_near(fit$loglik, -109.436693, 1e-6)
  expect_true(fit$status == "ridge" && grepl("tends to the exponential", fit$note))
})

test_that("too many parameters never do worse than a nested family", {
  ranked <- life_compare(ten)
  loglik <- stats::setNames(ranked$loglik, ranked$family)
  nested <- list(
    golee = "gompertz", golew = c("golee", "gompertz"), gmw = c("gammaweibull", "modweibull", "gamma", "weibull"),
    betaweibull = c("expweibull", "betaexp", "weibull"), kumweibull = c("expweibull", "kumexp", "weibull"),
    betamodweibull = c("betaweibull", "modweibull", "expweibull", "betaexp")
  )
  for (large in names(nested)) expect_gt(loglik[[large]], max(loglik[nested[[large]]]) - 1e-6, label = large)
  expect_true(all(nzchar(ranked$note[ranked$status == "ridge"])))
})

test_that("heavy censoring and counts agree", {
  repeated <- life_fit(Surv(c(1:5, rep(6, 100)), rep(1:0, c(5, 100))), "weibull")
  expect_relative(c(coef(repeated), repeated$loglik), c(1.215545, 71.83222, -28.970338), 1e-6)
  counted <- life_fit(Surv(1:6, c(1, 1, 1, 1, 1, 0)), "weibull", weights = c(1, 1, 1, 1, 1, 100))
  expect_identical(counted[c("coefficients", "vcov", "loglik")], repeated[c("coefficients", "vcov", "loglik")])
  expect_equal(BIC(counted), BIC(repeated))
})

test_that("an interval from zero is left-censored", {
  fit <- life_fit(Surv(0:10, 1:11, type = "interval2"), "weibull")
  expect_identical(coef(fit), coef(life_fit(Surv(c(NA, 1:10), 1:11, type = "interval2"), "weibull")))
  expect_equal(fit$loglik, sum(log(diff(pweibull(0:11, coef(fit)[1], coef(fit)[2])))))
})

test_that("late entry is not clamped", {
  expect_identical(c(life_objective(Surv(800, 801, 1), "exp")(1)), 1)
  expect_equal(coef(life_fit(Surv(c(800, 10), c(801, 13), c(1, 1)), "exp")), c(rate = 0.5))
})

test_that("equal times and no failures have no estimate", {
  expect_error(life_fit(c(10, 10, 10)), "no estimate exists: all failure times are equal")
  expect_error(life_fit(Surv(1:3, c(0, 0, 0))), "no failure")
})

test_that("a zero is fitted only where the density there is finite and positive", {
  x <- c(0, 1, 2, 3, 5)
  fit <- life_fit(x)
  expect_equal(fit$loglik, sum(dlife(x, fit, log = TRUE)))
  expect_equal(-fit$loglik, optim(0:1, function(p) -sum(dgowe(x, exp(p[1]), exp(p[2]), TRUE)))$value,
               tolerance = 1e-6)
  expect_error(life_fit(x, "weibull"), "zero.*left-censored")
  # With this many zeros the likelihood grows without limit as alpha falls.
  spike <- fit_quietly(c(rep(0, 9), 1, 2))
  expect_true(spike$status == "ridge" && grepl("degenerate", spike$note))
  expect_error(life_fit(c(0, 0), "exp"), "no estimate exists")
})

test_that("a timestamp fits as its standardised form does", {
  z <- c(3, 1, 4, 1.5, 9, 2, 6, 5, 8, 7)
  for (family in c("weibull", "gowe")) {
    plain <- life_fit(ten ~ z, family)
    for (spread in c(1e7, 10)) {
      stamp <- 1.57e9 + spread * z
      fit <- life_fit(ten ~ stamp, family)
      expect_relative(c(fit$loglik, spread * c(fit$effects, fit$se[3])), c(plain$loglik, plain$effects, plain$se[3]),
                      1e-8)
      expect_equal(predict(fit, data.frame(stamp = 1.57e9 + 2 * spread), "mean"),
                   predict(plain, data.frame(z = 2), "mean"), tolerance = 1e-6)
    }
  }
})

test_that("far tails keep their digits", {
  expect_relative(pexpexp(50, 2, 1, lower.tail = FALSE), 3.8574997e-22, 1e-8)
  expect_relative(qexpexp(pexpexp(1e-100, 2, 1), 2, 1), 1e-100, 1e-13)
})

test_that("a badly read column gives the cause, the position and the fix", {
  expect_error(life_fit(factor(ten)), "a factor.*position 1.*as.numeric\\(as.character")
  expect_error(life_fit(c("2", "1,5")), "position 2 holds \"1,5\".*dec =")
  expect_error(life_fit(data.frame(ten, ten)), "2 columns.*x\\[, 1\\]")
  expect_error(life_fit(c(1, -2, 3)), "position 2 is negative.*remove")
  expect_error(life_fit(c(1, 2, Inf)), "position 3 is infinite.*censored")
  expect_error(life_fit(c(1, NA, 3)), "missing.*position 2.*na.omit")
})

test_that("one failing family leaves the others standing", {
  ranked <- expect_silent(life_compare(c(0, 1, 2, 3, 5), c("weibull", "gowe", "exp")))
  expect_identical(ranked$status, c("converged", "converged", "failed"))
  expect_match(ranked$note[3], "zero")
  expect_output(print(ranked), "failed!")
  expect_error(mean(life_fits(ranked)$weibull), "failed")
})
