skip_if_not_installed("survival")
lung <- survival::lung

test_that("Wald limits are on the scale asked for", {
  fit <- life_fit(ten, "exp")
  expect_equal(c(confint(fit, level = 0.9)), exp(c(-1, 1) * qnorm(0.95) / sqrt(10)) / mean(ten))
  expect_equal(c(confint(fit, 1, scale = "natural")), (1 + c(-1, 1) * qnorm(0.975) / sqrt(10)) / mean(ten))
  expect_identical(colnames(confint(fit)), c("2.5 %", "97.5 %"))
})

test_that("profile limits are where a profile in plain R crosses its cut-off", {
  limits <- confint(life_fit(ten, "weibull"), "shape", method = "profile")
  profile <- function(shape) sum(dweibull(ten, shape, mean(ten^shape)^(1 / shape), log = TRUE))
  expect_near(vapply(limits, profile, 0), -52.57223727 - qchisq(0.95, 1) / 2, 1e-6)

  fit <- life_fit(Surv(time, status) ~ sex, "lnorm", lung)
  held <- vapply(confint(fit, "sex", method = "profile"), function(effect) {
    survival::survreg(Surv(time, status) ~ offset(effect * sex), lung, dist = "lognormal")$loglik[2]
  }, 0)
  expect_near(held, fit$loglik - qchisq(0.95, 1) / 2, 1e-6)
})

test_that("profiles reach 0 and Inf, and change branch", {
  # With a = 0 GOLE-E is within 0.4 of its maximum, and as lambda falls it tends to the Weibull, within 0.8.
  limits <- confint(fit_quietly(carbonfibre, "golee"), c("a", "b", "lambda"), method = "profile")
  expect_identical(unname(c(limits[, 1], limits["a", 2])), c(0, 0, 0, Inf))
})

test_that("the bootstrap resamples units and follows set.seed", {
  fit <- life_fit(aircond, "exp")
  ours <- withr::with_seed(1, confint(fit, method = "bootstrap", boot = 4000))
  theirs <- withr::with_seed(1, quantile(replicate(4000, 1 / mean(sample(aircond, replace = TRUE))), c(0.025, 0.975)))
  expect_relative(ours, theirs, 0.02)
  expect_identical(withr::with_seed(1, confint(fit, method = "bootstrap", boot = 4000)), ours)
})

test_that("predictions and their intervals match survreg", {
  model <- Surv(time, status) ~ age + factor(sex)
  fit <- life_fit(model, "weibull", lung)
  new <- data.frame(age = c(50, 70), sex = c(2, 2))
  other <- predict(survival::survreg(model, lung), new, type = "uquantile", p = 0.1, se.fit = TRUE)
  b10 <- predict(fit, new, "quantile", p = 0.1)
  expect_relative(unlist(b10[c("lower", "estimate", "upper")]),
                  exp(c(other$fit + other$se.fit %o% (-1:1 * qnorm(0.975)))), 1e-6)

  shape <- coef(fit)[["shape"]]
  scale <- b10$estimate[1] / (-log(0.9))^(1 / shape)
  at <- function(type) predict(fit, new[1, ], type, times = if (type != "mean") 300)
  survival <- pweibull(300, shape, scale, lower.tail = FALSE)
  area <- integrate(pweibull, 300, Inf, shape, scale, lower.tail = FALSE, rel.tol = 1e-10)$value
  density <- dweibull(300, shape, scale)
  expected <- c(survival = survival, cdf = 1 - survival, cumhaz = -log(survival), density = density,
                hazard = density / survival, mean = scale * gamma(1 + 1 / shape), mrl = area / survival)
  for (type in names(expected)) {
    found <- at(type)
    expect_equal(found$estimate, expected[[type]])
    expect_true(found$lower < found$estimate && found$estimate < found$upper, label = type)
  }
  expect_identical(predict(fit, data.frame(age = NA_real_, sex = 1), "mean")$estimate, NA_real_)
  expect_identical(nrow(predict(fit, times = 1:2)), 456L)
})

test_that("residuals are those of the fitted hazard", {
  fit <- life_fit(Surv(time, status) ~ 1, "exp", lung)
  expected <- lung$time * 165 / sum(lung$time)
  expect_equal(residuals(fit), expected)
  expect_equal(residuals(fit, "martingale"), lung$status - 1 - expected)
  score <- qnorm(pexp(expected))
  expect_equal(residuals(fit, "quantile"), ifelse(lung$status == 2, score, dnorm(score) / pnorm(-score)))
  counts <- glm(status - 1 ~ offset(log(time)), poisson, lung, control = list(epsilon = 1e-12))
  expect_equal(residuals(fit, "deviance"), unname(residuals(counts)))
})

test_that("simulate stretches by the covariates and puts the stream back", {
  fit <- life_fit(Surv(time, status) ~ sex, "exp", lung)
  set.seed(5)
  stream <- .Random.seed
  drawn <- simulate(fit, 2, seed = 1)
  expect_identical(.Random.seed, stream)
  expect_equal(drawn$sim_1, withr::with_seed(1, qexp(runif(228), coef(fit)[1] * exp(-coef(fit)[2] * lung$sex))))
})

test_that("update and anova compare nested fits", {
  small <- life_fit(Surv(time, status) ~ age, "weibull", lung)
  large <- update(small, . ~ . + sex)
  gain <- survival::survreg(Surv(time, status) ~ age + sex, lung)$loglik[2] -
    survival::survreg(Surv(time, status) ~ age, lung)$loglik[2]
  expect_equal(anova(large, small)[["Pr(>Chisq)"]][2], pchisq(2 * gain, 1, lower.tail = FALSE), tolerance = 1e-6)

  weibull <- life_fit(windshield, "weibull")
  boundary <- anova(weibull, update(weibull, family = "modweibull"))
  expect_equal(boundary[["Pr(>Chisq)"]][2], pchisq(2 * (131.28843021 - 128.26014325), 1, lower.tail = FALSE) / 2,
               tolerance = 1e-6)
  expect_output(print(boundary), "on the boundary")
  expect_warning(anova(life_fit(windshield), life_fit(windshield, "gmw")), "not known to be nested")
  expect_error(anova(weibull, life_fit(aircond, "exp")), "same lifetimes")
})

test_that("tidy and glance are registered", {
  skip_if_not_installed("generics")
  fit <- life_fit(Surv(time, status) ~ sex, "weibull", lung)
  table <- summary(survival::survreg(Surv(time, status) ~ sex, lung))$table
  tidied <- generics::tidy(fit, conf.int = TRUE)
  expect_equal(unname(unlist(tidied[3, 2:5])), unname(table["sex", ]), tolerance = 1e-6)
  expect_identical(tidied$conf.low, unname(confint(fit)[, 1]))
  expect_identical(generics::glance(fit)[c("df", "nobs")], data.frame(df = 3L, nobs = 228L))
})
