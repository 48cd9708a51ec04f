# Ordinary data on which a confident wrong answer is easy to give. Expected values are from survreg or plain R.
skip_if_not_installed("survival")
lung <- survival::lung
withr::local_pdf(NULL)

test_that("late entry in a large sample keeps each subject whole", {
  set.seed(1)
  n <- 5e4
  z <- as.numeric(1:n <= 200)
  s <- 80 * exp(-0.2 * z)
  e <- runif(n, 40, 90)
  x <- s * ((e / s)^5 + rexp(n))^0.2
  y <- Surv(e, pmin(x, e + 1), x <= e + 1)
  expect_near(expect_silent(life_fit(y ~ z, "weibull"))$loglik, -7185.33, 0.005)
  expect_gt(fit_quietly(y ~ z, "expweibull")$loglik, -7185.34)
})

test_that("entry long after 0 does not swallow a short follow-up", {
  expect_equal(coef(life_fit(Surv(rep(2^32, 10), 2^32 + ten, ten < 150), "exp")), c(rate = 9 / sum(ten)))
})

test_that("a covariate far from 0 changes nothing that follows", {
  set.seed(1)
  year <- sample(2015:2020, 200, TRUE)
  t <- rlnorm(200, 0.5 * (year - 2015), 0.5)
  fit <- life_fit(t ~ year, "lnorm")
  near <- life_fit(t ~ I(year - 2018), "lnorm")
  expect_near(unlist(predict(fit, data.frame(year = 2018), "quantile", p = 0.5)[3:5]), c(4.48, 4.16, 4.82), 0.005)
  expect_equal(residuals(fit, "quantile"), unname(residuals(lm(log(t) ~ year))) / coef(fit)[["sdlog"]])
  seeded <- function(fit) {
    set.seed(2)
    unname(c(confint(fit, 2:3, method = "bootstrap", boot = 30), confint(fit, 2:3, method = "profile"),
             life_gof(fit, boot = 30)$ad_p_boot))
  }
  expect_equal(seeded(fit), seeded(near), tolerance = 1e-6)
  intercept <- confint(fit, "meanlog", method = "profile")
  held <- vapply(intercept, function(value) c(logLik(lm(log(t) - value ~ 0 + year))) - sum(log(t)), 0)
  expect_near(held, fit$loglik - qchisq(0.95, 1) / 2, 1e-5)

  t <- rweibull(200, 2, exp(0.5 * (year - 2015)))
  ranked <- life_compare(t ~ year, c("weibull", "lnorm", "gamma", "chen"))
  expect_equal(ranked$ad, unname(vapply(life_fits(ranked), function(fit) life_gof(fit)$ad, 0)))
  other <- survival::survreg(Surv(t) ~ I(year - 2018))
  u <- sort(pweibull(t, 1 / other$scale, predict(other)))
  expect_equal(ranked$ad[ranked$family == "weibull"], -200 - mean((2 * 1:200 - 1) * log(u * (1 - rev(u)))),
               tolerance = 1e-6)
})

test_that("narrow intervals give the fit of their points", {
  for (width in 10^-c(5, 6, 8, 12)) {
    fit <- expect_silent(life_fit(between(ten, ten + width), "weibull"))
    expect_relative(c(coef(fit), fit$se), c(1.176799, 75.82503, 0.308843, 21.4181), 3e-6)
  }
  x <- c(0.3, 0.5, 1.1, 2.1, 3.1, 4.6, 7.5, 9.8)
  expect_relative(coef(life_fit(between(x, c(0.1 + 0.2, x[-1])), "weibull")), c(1.032621, 3.672141), 1e-6)
  # Narrow beside their start, but wide beside a tight law.
  tight <- 1000 + c(0, 1, 1, 2, 2, 2, 3, 3, 5)
  fit <- life_fit(between(tight, tight + 1), "lnorm")
  expect_equal(fit$loglik, sum(log(plnorm(tight + 1, coef(fit)[1], coef(fit)[2]) -
                                     plnorm(tight, coef(fit)[1], coef(fit)[2]))))
})

test_that("correlated covariates are fitted as their orthogonal form is", {
  data <- survival::rotterdam
  cubic <- expect_silent(life_fit(Surv(dtime, death) ~ year + I(year^2) + I(year^3), "weibull", data))
  expect_near(cubic$loglik, -12312.56817, 1e-5)
  quartic <- update(cubic, . ~ . + I(year^4))
  other <- survival::survreg(Surv(dtime, death) ~ poly(year, 4), data)
  median <- predict(other, data[1:3, ], "uquantile", p = 0.5, se.fit = TRUE)
  expect_relative(predict(quartic, data[1:3, ], "quantile", p = 0.5)$upper,
                  exp(median$fit + qnorm(0.975) * median$se.fit), 1e-5)
  expect_error(update(cubic, . ~ . + I(0.1 * year - 198)), "`I\\(0.1 \\* year - 198\\)` is constant or a combination")
})

test_that("units inside Surv are kept, and never mixed", {
  days <- as.difftime(ten, units = "days")
  weeks <- as.difftime(2, units = "weeks")
  for (x in list(Surv(days, rep(1, 10)), Surv(days) ~ 1, Surv(days, days, type = "interval2") ~ 1, data.frame(days))) {
    expect_near(predict(life_fit(x, "weibull"), times = weeks)$estimate, 0.872003, 1e-6)
  }
  entered <- rep(weeks / 10, 10)
  expect_error(life_fit(Surv(entered, days, rep(1, 10)) ~ 1), "both weeks and days")
  expect_warning(predict(life_fit(ten), times = weeks), "no unit")
  waited <- as.difftime(c(3, 1, 4, 1, 5, 9, 2, 6, 5, 3), units = "days")
  fit <- life_fit(ten ~ waited, "exp")
  expect_equal(predict(fit, data.frame(waited = weeks), "mean")$estimate, exp(14 * coef(fit)[[2]]) / coef(fit)[[1]])
})

test_that("special terms are never fitted as plain covariates", {
  frailty.gamma <- survival::frailty.gamma
  smooth_of <- survival::pspline
  terms <- expression(survival::strata(sex), survival::cluster(inst), stats::offset(age), frailty.gamma(inst),
                      age:survival::strata(sex), smooth_of(age))
  for (term in terms) {
    expect_error(life_fit(eval(bquote(Surv(time, status) ~ age * .(term))), "exp", lung), "not supported")
  }
  expect_identical(names(life_fit(Surv(time, status) ~ survival::strata(sex) + stats::offset(age / 99), "weibull",
                                  lung)$effects),
                   c("(offset)", "spread(sex=2)"))
})

test_that("a formula cannot drop the intercept in silence", {
  expect_error(life_fit(Surv(time, status) ~ 0 + age, "weibull", lung), "no intercept")
  expect_warning(fit <- life_fit(Surv(time, status) ~ factor(sex) - 1, "weibull", lung), "no intercept")
  expect_equal(fit$loglik, survival::survreg(Surv(time, status) ~ factor(sex) - 1, lung)$loglik[2])
})

test_that("nesting allows for held values, and for what the columns span", {
  small <- life_fit(aircond, "exp")
  expect_warning(table <- anova(small, fit_quietly(aircond, "gammaweibull", fixed = c(beta = 3))),
                 "not known to be nested")
  expect_true(is.na(table$Chisq[2]))
  expect_warning(anova(small, life_fit(aircond, "gammaweibull", fixed = c(beta = 0.9))), "not known to be nested")
  expect_silent(anova(small, life_fit(aircond, "gammaweibull", fixed = c(beta = 1))))
  line <- life_fit(Surv(time, status) ~ age, "weibull", lung)
  expect_silent(anova(line, update(line, . ~ poly(age, 2))))
  expect_silent(anova(update(line, fixed = c(age = 0.01)), line))
  expect_warning(anova(line, update(line, . ~ age + sex, data = transform(lung, age = age %% 7))), "not known")
  expect_warning(anova(line, update(line, . ~ . + sex + I(age^2), fixed = c(sex = 0.4))), "not known")
})

test_that("plots and draws are conditional on entry", {
  set.seed(1)
  entry <- runif(3000, 60, 70)
  x <- 70 * ((entry / 70)^3 + rexp(3000))^(1 / 3)
  fit <- life_fit(Surv(entry, x, rep(1, 3000)), "weibull")
  survival <- function(t) pweibull(t, coef(fit)[1], coef(fit)[2], lower.tail = FALSE)
  pp <- plot(fit, type = "pp")
  expect_equal(pp$y, 1 - survival(sort(x)) / survival(min(entry)))
  expect_near(pp$x, pp$y, 0.06)
  curve <- plot(fit, type = "survival")
  expect_equal(curve$y, survival(curve$x) / survival(min(entry)))
  bars <- attr(plot(fit), "empirical")
  expect_near(bars$density, (survival(bars$from) - survival(bars$to)) / (bars$to - bars$from) / survival(60), 0.008)
  ttt <- plot(fit, type = "ttt")
  expect_near(approx(ttt$x, ttt$y, attr(ttt, "empirical")$p)$y, attr(ttt, "empirical")$ttt, 0.05)
  expect_equal(survival(simulate(fit, seed = 2)$sim_1) / survival(entry), withr::with_seed(2, 1 - runif(3000)))
  # The first subject fails before any other has entered, which would take the whole curve to 0.
  early <- plot(life_fit(Surv(c(1, entry), c(2, x), rep(1, 3001)), "weibull"), type = "pp")
  expect_equal(early$x, pp$x)
})

test_that("overlaid fits are each set against their own data", {
  fits <- list(life_fit(Surv(time, status) ~ sex, "weibull", lung), life_fit(Surv(lung$time, lung$status), "lnorm"),
               life_fit(aircond))
  for (type in c("pp", "qq")) {
    alone <- do.call(rbind, lapply(fits, plot, type = type))
    expect_equal(plot(fits[[1]], fits[[2]], fits[[3]], type = type)[c("x", "y")], alone[c("x", "y")])
  }
  expect_error(plot(fits[[2]], fits[[1]]), "different time scales")
})

test_that("na.exclude keeps the place of every row", {
  fit <- life_fit(Surv(time, status) ~ meal.cal, "weibull", lung, na.action = na.exclude)
  expect_equal(predict(fit, times = 300), predict(fit, lung, times = 300))
  expect_identical(is.na(predict(fit, type = "mean")$estimate), is.na(lung$meal.cal))
  expect_identical(is.na(simulate(fit)$sim_1), is.na(lung$meal.cal))
})

test_that("a censored quantile residual is the mean of the normal scores that it allows", {
  fit <- life_fit(between(c(NA, 2, 3, 5, 9), c(1, 4, 3, NA, 12)), "lnorm")
  z <- (log(cbind(c(0, 2, 5, 9), c(1, 4, Inf, 12))) - coef(fit)[1]) / coef(fit)[2]
  mean_score <- function(ends) integrate(function(s) s * dnorm(s), ends[1], ends[2])$value / diff(pnorm(ends))
  expected <- apply(z, 1, mean_score)
  expect_equal(residuals(fit, "quantile")[-3], expected, tolerance = 1e-6)
})

test_that("a table of counts is not taken for lifetimes", {
  for (call in list(life_fit, life_compare, life_describe, life_ttt)) expect_error(call(table(aircond)), "weights =")
})

test_that("summaries follow the weights", {
  counts <- c(9, 7, 1, 1, 1, 2, 1, 1, 1, 1)
  x <- rep(ten, counts)
  expect_equal(life_describe(ten, rep(0.1, 10))[-1], life_describe(ten)[-1])
  expect_equal(unname(unlist(life_describe(ten, counts / 10)[2:8])), c(unname(summary(x)), sd(x)))
  expect_equal(predict(life_fit(ten, "exp", weights = counts))$time, unique(quantile(x, 1:9 / 10, names = FALSE)))
  expect_equal(life_empirical_hazard(ten, 4, counts)$to, unique(quantile(x, 1:4 / 4, names = FALSE, type = 1)))
})

test_that("an infinite estimate is its own other limit only if no plausible parameter makes it finite", {
  heavy <- function(alpha, n) life_fit(qlife(ppoints(n), life_dist("lomax", alpha, 1)), "lomax")
  expect_identical(unlist(predict(heavy(0.9, 50), type = "mean")[1:3]), c(estimate = Inf, lower = NA, upper = Inf))
  expect_identical(unlist(predict(heavy(0.4, 500), type = "mean")[1:3]), c(estimate = Inf, lower = Inf, upper = Inf))
  fit <- life_fit(ten, "weibull")
  expect_identical(unlist(predict(fit, type = "hazard", times = 0)[2:4]), c(estimate = 0, lower = 0, upper = NA))
  expect_identical(unlist(predict(fit, times = 0)[2:4]), c(estimate = 1, lower = 1, upper = 1))
})

test_that("the errors of predictions are those of the delta method", {
  skip_if_not_installed("numDeriv")
  for (family in c("gowe", "gammaweibull", "llogis")) {
    fit <- life_fit(Surv(time, status) ~ sex, family, lung)
    k <- length(fit$parameters)
    quantities <- list(
      hazard = function(d, s) hlife(200 / s, d) / s, quantile = function(d, s) qlife(0.1, d) * s,
      mean = function(d, s) mean(d) * s, mrl = function(d, s) life_mrl(d, 200 / s) * s
    )
    for (type in names(quantities)) {
      at <- function(p) log(quantities[[type]](life_dist(family, p[1:k]), exp(2 * p[[k + 1]])))
      slope <- numDeriv::grad(function(ratios) at(ratios * coef(fit)), rep(1, k + 1)) / coef(fit)
      found <- predict_at(fit, data.frame(sex = 2), type, 200, 0.1)
      expect_relative(log(found$upper / found$estimate), qnorm(0.975) * sqrt(slope %*% vcov(fit) %*% slope), 1e-6)
    }
  }
})

test_that("life_nlm reads the edge arguments as nlm does", {
  f <- life_objective(ten, "lnorm")
  best <- -life_fit(ten, "lnorm")$loglik
  for (edge in list(list(stepmax = 0), list(stepmax = -1), list(typsize = c(0, 1)), list(iterlim = 50.5))) {
    expect_near(do.call(life_nlm, c(list(f, c(0, 1)), edge))$minimum, best, 1e-8)
  }
  expect_output(life_nlm(f, c(0, 1), print.level = TRUE), "iteration = 0")
})

test_that("a group with no failure is named, and the rest of the fit stands", {
  d <- data.frame(t = c(2, 3, 5, 7, 11, 13, rep(20, 4)), e = rep(1:0, c(6, 4)), g = rep(c("a", "b"), c(6, 4)))
  alone <- life_fit(d$t[1:6], "weibull")
  expect_warning(fit <- life_fit(Surv(t, e) ~ g, "weibull", d), "`gb` grows.*no failure")
  expect_relative(c(fit$parameters, fit$se[1:2], coef(fit)[["scale"]]), c(coef(alone), alone$se, 7.712965), 1e-6)
  expect_true(fit$status == "ridge" && is.na(fit$se[["gb"]]) && !grepl("scale", fit$note))
  expect_equal(confint(fit)[1:2, ], confint(alone), tolerance = 1e-6)
  # As the reference group, it takes the scale with it.
  expect_warning(fit <- life_fit(Surv(t, e) ~ I(g == "a"), "weibull", d), "falls.*`scale`")
  expect_equal(unname(fit$se), c(alone$se[[1]], NA, NA), tolerance = 1e-6)
  d[["\U1F600"]] <- as.numeric(d$g == "b")
  expect_match(fit_quietly(Surv(t, e) ~ . - g, "gowe", d)$note, "\U1F600")
})

test_that("a removed variable is not looked at, and a huge design is refused before it is made", {
  d <- data.frame(t = aircond, z = seq_along(aircond) %% 3, id = paste0("unit", seq_along(aircond)))
  fit <- life_fit(t ~ . - id, "weibull", d)
  expect_identical(predict(fit, data.frame(z = 1)), predict(life_fit(t ~ z, "weibull", d), data.frame(z = 1)))
  wide <- data.frame(t = 1:1e5, a = gl(150, 1, 1e5), b = gl(150, 150, 1e5))
  expect_error(life_fit(t ~ a * b, "weibull", wide), "22,499 covariate columns")
})

test_that("a decimal comma prints in silence", {
  withr::local_options(OutDec = ",")
  fit <- life_fit(Surv(time, status) ~ age, "weibull", lung)
  objects <- list(fit, summary(fit), life_gof(fit), life_compare(ten, "exp"), life_study(life_dist("exp", 1), 5, 1000))
  for (object in objects) expect_match(expect_silent(capture.output(object)), "[0-9],[0-9]", all = FALSE)
})
