weibull_pdf <- function(par, x) dweibull(x, par[1], par[2])
weibull_cdf <- function(par, x) pweibull(x, par[1], par[2])

test_that("life_goodness_fit gives AdequacyModel's statistics at the same estimates", {
  # From AdequacyModel 2.0.0. At these estimates the cdf of the largest value rounds to 1.
  found <- life_goodness_fit(weibull_pdf, weibull_cdf, data = ten, mle = c(4, 60))
  expect_named(found, c("W", "A", "KS", "AIC", "CAIC", "BIC", "HQIC"))
  expect_relative(c(unlist(found[-3]), found$KS$statistic, found$KS$p.value),
                  c(0.0531639520508, 0.354519376708, 311.970342076, 313.68462779, 312.575512262, 311.306471857,
                    0.412961632344, 0.0467272587885), 1e-10)
})

test_that("each method reaches the maximum, and gives the original's fields", {
  fields <- c("W", "A", "KS", "mle", "AIC", "CAIC ", "BIC", "HQIC", "Erro", "Value", "Convergence")
  for (method in c("BFGS", "N", "S", "CG")) {
    found <- expect_silent(life_goodness_fit(weibull_pdf, weibull_cdf, c(k = 1, s = 1), ten, method))
    expect_named(found, fields)
    expect_named(found$Erro, c("k", "s"))
    expect_relative(c(found$mle, found$Value, found$A, found$W, found$Erro),
                    c(1.17679907, 75.82503436, 52.57223727, 0.2252554345, 0.0310257059, life_fit(ten, "weibull")$se),
                    1e-6)
  }
  set.seed(1)
  stream <- random_stream()
  boxed <- function(most) life_goodness_fit(weibull_pdf, weibull_cdf, data = ten, lim_inf = c(0, 0), lim_sup = most)
  expect_named(boxed(c(100, 1000)), fields[-c(9, 11)])
  expect_relative(boxed(c(100, 1000))$mle, c(1.17679907, 75.82503436), 1e-6)
  expect_relative(boxed(c(1, 1000))$mle, c(1, mean(ten)), 1e-6)
  expect_identical(random_stream(), stream)
})

test_that("formulas that are not one law, and arguments with no use, are named", {
  expect_warning(life_goodness_fit(function(par, x) 2 * weibull_pdf(par, x), weibull_cdf, c(1, 50), ten, "B"),
                 "not the derivative")
  expect_warning(life_goodness_fit(weibull_pdf, weibull_cdf, c(1, 50), ten, "B", c(0, 200)), "from 0 to 1")
  expect_warning(life_goodness_fit(weibull_pdf, weibull_cdf, c(1, 50), ten, "B", lim_inf = 0), "does not use `lim_inf`")
  expect_error(life_goodness_fit(weibull_pdf, weibull_cdf, c(1, 50), ten), "needs `lim_inf`")
})
