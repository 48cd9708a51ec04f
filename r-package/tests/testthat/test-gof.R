test_that("the worked Weibull example has every statistic", {
  gof <- life_gof(life_fit(ten, "weibull"))
  deviance <- 2 * 52.57223727
  expect_relative(
    unlist(gof[c("loglik", "aic", "aicc", "bic", "hqic", "a_star", "w_star", "ad", "cvm", "ks")]),
    c(-52.57223727, deviance + c(4, 4 + 12 / 7, 2 * log(10), 4 * log(log(10))),
      0.2252554345, 0.0310257059, 0.2665557674, 0.0397546803, 0.1413860781), 1e-7
  )
  expect_output(print(gof), "treat the parameters as known")
})

test_that("the papers' tables reproduce wherever they have a maximum", {
  ids <- c(
    Gamma = "gamma", Weibull = "weibull", ExpExp = "expexp", Lomax = "lomax", GenLindley = "genlindley", GoWE = "gowe",
    GMW = "gmw", GW = "gammaweibull", MW = "modweibull", BMW = "betamodweibull", "GOLE-E" = "golee", "Kw-E" = "kumexp",
    "E-E" = "expexp", "EM-E" = "expmomexp", "M-E" = "momexp", E = "exp", "GOLE-W" = "golew", "Kw-W" = "kumweibull",
    "B-W" = "betaweibull", "E-W" = "expweibull", W = "weibull"
  )
  rows <- subset(reference("paper_fits.csv"), status %in% c("interior", "boundary"))
  expect_identical(nrow(rows), 21L)
  for (row in rows_of(rows)) {
    family <- ids[[sub(" .*", "", row$model)]]
    fit <- fit_quietly(get(row$data), family, fixed = if (family == "golew") c(lambda = 1))
    expect_identical(fit$status, sub("interior", "converged", row$status))
    expect_near(fit$loglik, row$best_loglik, 1e-4)
    columns <- c("ad", "ad_p", "cvm", "cvm_p", "a_star", "w_star", "ks")
    expect_near(unlist(life_gof(fit)[columns]), unlist(row[columns]), 5e-5)
  }
})

test_that("gowe agrees with plain R and other packages", {
  for (package in c("numDeriv", "goftest", "fitdistrplus", "survival")) skip_if_not_installed(package)
  for (file in c("typed.R", "compare.R")) source(system.file("cross-validation", file, package = "gowe"), local = TRUE)
  checks <- cross_validate()
  expect_identical(checks$check[checks$difference > checks$allowed], character())
})

test_that("counts give the statistics of repeated rows", {
  counts <- c(3, 1, 2, 1, 1, 4, 1, 1, 2, 1)
  expect_equal(life_gof(life_fit(ten, weights = counts)), life_gof(life_fit(rep(ten, counts))))
  expect_equal(life_describe(ten, counts), life_describe(rep(ten, counts)))
})

test_that("left-censored data have criteria but no distances, and are told why", {
  skip_if_not_installed("survival")
  gof <- life_gof(life_fit(survival::Surv(ten, ten > 20, type = "left"), "weibull"), boot = 10)
  expect_true(is.finite(gof$aic) && all(is.na(gof[c("ks", "ad_p", "w_star", "cvm_p_boot")])))
  expect_output(print(gof), "need complete or right-censored")
})

test_that("bootstrap p-values are uniform under a true model, where the known-parameter ones are not", {
  skip_on_cran()
  skip_if(life_engine()$route == "portable")
  set.seed(1)
  p <- replicate(400, unlist(life_gof(life_fit(rweibull(40, 2), "weibull"), boot = 99)))
  for (statistic in c("ks", "ad", "cvm")) {
    expect_gt(chisq.test(table(ceiling(5 * p[paste0(statistic, "_p_boot"), ] - 1e-9)))$p.value, 0.001)
    expect_lt(mean(p[paste0(statistic, "_p"), ] < 0.05), 0.01)
  }
})

test_that("a comparison ranks regular fits first, and holds the fits of life_fit", {
  ranked <- life_compare(aircond, c("gompertz", "chen", "gowe", "lomax"))
  expect_identical(ranked$family, c("gowe", "lomax", "chen", "gompertz"))
  gaps <- 2 * (c(1175.9503, 1176.418363, 1195.420579) - 1175.9503)
  expect_equal(ranked$weight, c(exp(-gaps / 2) / sum(exp(-gaps / 2)), NA), tolerance = 1e-5)
  fit <- life_fits(ranked[2:3, ])$lomax
  expect_identical(summary(fit)$table, summary(life_fit(aircond, "lomax"))$table)
  expect_identical(coef(update(fit)), coef(fit))
  expect_output(print(ranked), "ridge!")
})

test_that("empirical summaries match their definitions", {
  x <- c(0, ten)
  centred <- x - mean(x)
  expect_equal(unname(unlist(life_describe(x))), c(
    11, unname(summary(x)), sd(x), mean(centred^3) / mean(centred^2)^1.5, mean(centred^4) / mean(centred^2)^2
  ))
  expect_equal(life_ttt(rev(ten))$ttt, (cumsum(ten) + 9:0 * ten) / sum(ten))
  expect_equal(life_empirical_hazard(ten, c(0, 21, 100))$hazard, c(3 / (37 + 7 * 21), 4 / (250 - 84 + 3 * 79)))
  skip_if_not_installed("survival")
  expect_equal(life_empirical_hazard(survival::Surv(c(1, 3), c(4, 9), c(1, 0)), c(0, 2, 5))$exposure, c(1, 4))
})
