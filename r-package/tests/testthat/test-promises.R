# A released program keeps working, and what it saved keeps opening. Files in released/ are only ever added to.

test_that("every released function keeps its arguments, in order and with their defaults", {
  released <- as.list(parse(test_path("released", "signatures.txt")))
  names(released) <- vapply(released, function(line) as.character(line[[2]]), "")
  for (i in seq_along(released)) {
    before <- lapply(formals(eval(released[[i]][[3]])), deparse)
    now <- lapply(formals(get(names(released)[i], asNamespace("gowe"))), deparse)
    expect_identical(now[seq_along(before)], before, label = names(released)[i])
  }
  exported <- names(released)[!grepl(".", names(released), fixed = TRUE)]
  expect_true(all(exported %in% getNamespaceExports("gowe")))
})

saved <- readRDS(test_path("released", "objects-1.rds"))

test_that("saved laws, fits and objectives open whole", {
  expect_equal(hlife(0, saved$dist), 4)
  expect_true(all(names(saved$fit) %in% names(life_fit(aircond))))
  expect_output(print(saved$summary), "0.3765305")
  expect_equal(life_gof(saved$fit)$ad, 0.4614287335)
  expect_equal(confint(saved$fit, method = "profile"), confint(life_fit(aircond), method = "profile"))
  expect_equal(predict(saved$regression, data.frame(group = "b"), "mean")$estimate, mean(ten[6:10]))
  expect_near(c(saved$objective(coef(saved$fit)), life_nlm(saved$objective, c(1, 0.01))$minimum), 1175.9503, 1e-4)
})

test_that("saved tables open whole, and a saved unfinished study resumes", {
  withr::local_pdf(NULL)
  expect_equal(coef(life_fits(saved$comparison)$gowe), coef(saved$fit))
  expect_output(print(saved$gof), "known")
  expect_output(print(saved$unfinished), "life_study\\(resume")
  expect_equal(as.list(life_study(resume = saved$unfinished))[1:15], as.list(saved$study)[1:15], tolerance = 1e-4)
  for (name in c("dist", "fit", "comparison", "study", "ttt", "hazard")) expect_gt(nrow(plot(saved[[name]])), 0)
})

test_that("saved typed laws, compiled functions and regressions of format 2 open whole", {
  kept <- readRDS(test_path("released", "objects-2.rds"))
  expect_equal(c(kept$functions$p(3, 2, 0.5, 1), plife(3, life_dist(kept$law, 2, 0.5, 1))), rep(sqrt(0.9), 2))
  expect_equal(predict(kept$typed_fit, times = 2), predict(life_fit(carbonfibre, kept$law), times = 2))
  expect_equal(kept$compiled(0.5)[[1]], sum(ten) / 2 + 10 * log(2))
  expect_identical(life_fit(aircond, kept$spline)$status, "converged")
  groups <- data.frame(time = ten, group = rep(c("a", "b"), each = 5))
  expect_equal(predict(kept$robust, groups, times = 50), predict(update(kept$robust), times = 50))
  expect_equal(life_gof(kept$fit)$ad, 0.4614287335)
  expect_equal(as.list(life_study(resume = kept$unfinished))[1:15], as.list(kept$study)[1:15], tolerance = 1e-4)
})

test_that("saved mixtures, thresholds, other estimators and their studies open whole", {
  kept <- readRDS(test_path("released", "objects-0.2.0.rds"))
  expect_equal(plife(3, life_dist(kept$mixture, 0.25, 1, 2, 0.5, 1)), 0.25 * pexp(3) + 0.75 * sqrt(0.9))
  expect_equal(Hlife(2, kept$competing), 6)
  p <- unname(coef(kept$mixture_fit))
  expect_equal(dlife(9, kept$mixture_fit), p[1] * dexp(9, p[2]) + (1 - p[1]) * dexp(9, p[3]))
  p <- unname(coef(kept$threshold))
  expect_equal(predict(kept$threshold, type = "quantile", p = 0.1)$estimate, p[3] + qweibull(0.1, p[1], p[2]))
  expect_equal(coef(kept$spacings), coef(update(kept$spacings)), tolerance = 1e-6)
  expect_error(AIC(kept$spacings), "maximum likelihood")
  expect_equal(predict(kept$no_failure, times = 10, side = "lower")$lower, 0.05^(10 / 1000))
  expect_equal(as.list(life_study(resume = kept$unfinished))[1:16], as.list(kept$study)[1:16], tolerance = 1e-4)
  for (name in names(kept)) expect_output(print(kept[[name]]), label = name)
})

test_that("saved typed laws and their fits give the same numbers, or corrected ones", {
  kept <- readRDS(test_path("released", "typed-laws-0.2.0.rds"))
  for (name in names(kept$laws)) {
    old <- kept$laws[[name]]
    expect_relative(c(dlife(old$x, old$dist), plife(old$x, old$dist), Hlife(old$x, old$dist)), old$values, 1e-9)
    expect_equal(predict(old$fit, times = 2), old$prediction, tolerance = 1e-8, label = name)
    if (name != "pieces") expect_near(life_fit(carbonfibre, old$fit$family)$loglik, old$fit$loglik, 1e-8)
  }
  # This fit was saved as a ridge, far below its maximum.
  rates <- c(sum(carbonfibre < 2.1) / sum(pmin(carbonfibre, 2.1)),
             sum(carbonfibre >= 2.1) / sum(pmax(carbonfibre - 2.1, 0)))
  expect_relative(coef(life_fit(carbonfibre, kept$laws$pieces$fit$family)), rates, 1e-8)
  expect_relative(plife(360, kept$truncated), pgamma(1.8, 2) / pgamma(1.825, 2), 1e-12)
})

test_that("an object from a later release is refused, not misread", {
  saved$fit$format_version <- 99L
  expect_error(coef(saved$fit), "later gowe")
})

test_that("a format 1 regression on a distant covariate opens, and predicts rightly", {
  skip_if_not_installed("survival")
  old <- readRDS(test_path("released", "regressions-1.rds"))
  expect_identical(old$year$format_version, 1L)
  expect_near(unlist(predict(old$year, data.frame(year = 2018), "quantile", p = 0.5)[3:5]), c(4.48, 4.16, 4.82), 0.005)
  for (name in names(old$predictions)) {
    before <- old$predictions[[name]]
    expect_equal(predict(old[[name]], times = 300)[seq_along(before)], before, tolerance = 1e-6, label = name)
  }
  expect_equal(predict(life_fits(old$comparison)$weibull, times = 300)[1:5], old$predictions$plain, tolerance = 1e-6)
  expect_output(print(summary(life_fits(old$comparison)$weibull)), "age")
  expect_equal(c(old$objective(coef(old$plain))), -old$plain$loglik)
  lung <- survival::lung[1:60, ]
  held <- vapply(confint(old$held, "age", method = "profile"), function(effect) {
    survival::survreg(survival::Surv(time, status) ~ offset(effect * age + 0.3 * sex), lung)$loglik[2]
  }, 0)
  expect_near(held, old$held$loglik - qchisq(0.95, 1) / 2, 1e-6)
})

test_that("seeded studies, bootstraps and draws give the released numbers", {
  old <- readRDS(test_path("released", "regressions-1.rds"))
  set.seed(1)
  expect_equal(as.list(life_study(life_dist("gowe", 2, 1), c(40, 80), 40))[1:15], as.list(saved$study)[1:15],
               tolerance = 1e-9)
  set.seed(1)
  expect_equal(list(confint(old$plain, method = "bootstrap", boot = 50), simulate(old$plain)$sim_1), old$seeded,
               tolerance = 1e-7)
})
