skip_if_not_installed("survival")
lung <- with(survival::lung, data.frame(t = time / 365.25, e = status - 1, age, female = sex - 1, inst,
                                        ecog = factor(pmin(ph.ecog, 2)), w = 1 + seq_along(age) %% 3 / 2))

survreg <- function(formula, ...) {
  environment(formula) <- list2env(list(strata = survival::strata, cluster = survival::cluster),
                                   parent = parent.frame())
  do.call(survival::survreg, list(formula, ...))
}

test_that("the reference models reproduce with no start", {
  skip_if_not_installed("MASS")
  for (row in rows_of(reference("models.csv"))) {
    d <- eval(parse(text = row$data))
    fit <- expect_silent(eval(parse(text = row$call)))
    expect_lt(abs(fit$loglik - row$loglik), 1e-6, label = row$id)
    errors <- parse_parameters(row$se)
    expect_near((coef(fit)[names(errors)] - parse_parameters(row$estimates)) / errors, 0, 1e-3)
    expect_relative(fit$se[names(errors)], errors, 1e-3)
    extra <- if (!is.na(row$extra)) eval(parse(text = row$extra))
    if (!is.null(extra$log_knots)) expect_equal(attr(fit$family, "knots"), extra$log_knots)
    if (!is.null(extra$rmst)) {
      found <- predict(fit, extra$newdata, "rmst", extra$t)
      expect_relative(c(found$estimate, found$se), c(extra$rmst, extra$rmst_se), 1e-5)
    }
    if (!is.null(extra$se_at_1)) {
      found <- predict(fit, transform(d, female = 1), times = extra$t, average = TRUE)
      expect_relative(c(found$estimate, found$se), c(extra$survival_at_1, extra$se_at_1), 1e-5)
    }
  }
})

test_that("a formula of bare columns is read as model.frame would read it", {
  d <- transform(survival::lung, sex = as.integer(sex))
  for (subset in list(NULL, d$age > 60)) {
    plain <- read_sample(Surv(time, status) ~ age + sex + meal.cal, d, subset = subset)
    # Only a data frame takes the short way.
    general <- read_sample(Surv(time, status) ~ age + sex + meal.cal, as.list(d), subset = subset)
    expect_identical(plain[sort(names(plain))], general[sort(names(general))])
  }
  expect_error(life_fit(ten ~ age, "exp", d), "differ in length")
})

test_that("strata, offsets, clusters and sampling weights together give survreg's fit", {
  d <- na.omit(lung)
  model <- Surv(t, e) ~ age + ecog + offset(age / 100) + strata(female) + cluster(inst)
  for (family in c("weibull", "lnorm", "llogis")) {
    fit <- life_fit(model, family, lung, weights = w)
    peer <- survreg(model, data = d, weights = d$w, dist = c(weibull = "weibull", lnorm = "lognormal",
                                                            llogis = "loglogistic")[[family]])
    effects <- c("age", "ecog1", "ecog2")
    expect_equal(c(fit$loglik, coef(fit)[c(effects, "spread(female=1)")]),
                 c(peer$loglik[2], coef(peer)[effects], diff(log(peer$scale))), tolerance = 1e-6, ignore_attr = TRUE)
    # survreg's own robust errors leave the weights out of its influence values.
    plain <- survreg(update(model, . ~ . - cluster(inst)), data = d, weights = d$w, dist = peer$dist)
    influence <- rowsum(d$w * residuals(plain, "dfbeta", weighted = FALSE), d$inst)
    expect_equal(vcov(fit)[effects, effects], crossprod(influence)[2:4, 2:4], tolerance = 1e-5, ignore_attr = TRUE)
    expect_equal(predict(fit, d[1:9, ], "quantile", p = 0.2), predict(fit, type = "quantile", p = 0.2)[1:9, ])
  }
  fit <- life_fit(Surv(t, e) ~ age, "weibull", lung, weights = w, robust = TRUE)
  influence <- lung$w * residuals(survreg(Surv(t, e) ~ age, data = lung, weights = lung$w), "dfbeta", weighted = FALSE)
  expect_equal(fit$se[["age"]], sqrt(sum(influence[, 2]^2)), tolerance = 1e-5)
  expect_equal(update(fit, weights = 1000 * w)$se, fit$se, tolerance = 1e-6)
})

test_that("hazard and odds effects far from 0 are the time effects of the laws that have both", {
  d <- transform(lung, year = 2000 + age / 10)
  for (case in list(c("weibull", "ph"), c("llogis", "po"))) {
    by_time <- life_fit(Surv(t, e) ~ year + female, case[1], d)
    fit <- life_fit(Surv(t, e) ~ year + female, case[1], d, model = case[2])
    expect_equal(fit$effects, -by_time$effects * coef(by_time)[["shape"]], tolerance = 1e-7)
    expect_equal(fit$se[1:2], by_time$se[1:2], tolerance = 1e-6)
    for (type in c("hazard", "rmst", "quantile", "mean")) {
      expect_equal(predict_at(fit, d[1:2, ], type, 1, 0.5), predict_at(by_time, d[1:2, ], type, 1, 0.5),
                   tolerance = 1e-6)
    }
  }
})

test_that("entry and truncation go with every kind of censoring", {
  set.seed(1)
  d <- data.frame(x = rnorm(600), from = runif(600, 0, 2))
  d <- transform(d, life = rweibull(600, 1.5, 4 * exp(0.3 * x)), to = from + 7)
  d <- transform(d[d$life > d$from & d$life < d$to, ], low = floor(life), high = floor(life) + 1)
  d$low[d$low == 0] <- NA
  d$high[d$life > 6] <- NA
  fit <- life_fit(Surv(low, high, type = "interval2") ~ x, "weibull", d, entry = from, rtrunc = to, model = "ph")
  loglik <- function(p) {
    s <- function(t) exp(-(t / p[2])^p[1] * exp(p[3] * d$x))
    sum(log((s(pmax(d$low, d$from, na.rm = TRUE)) - s(pmin(d$high, d$to, na.rm = TRUE))) / (s(d$from) - s(d$to))))
  }
  expect_equal(fit$loglik, loglik(coef(fit)))
  expect_near(optim(c(1, 3, 0), loglik, control = list(fnscale = -1, reltol = 1e-13))$value, fit$loglik, 1e-6)
  draws <- simulate(fit, seed = 1)[[1]]
  expect_true(all(draws > d$from & draws <= d$to))
})

test_that("Prentice's laws are smooth through their limits, and have exact derivatives there", {
  skip_if_not_installed("numDeriv")
  for (p in list(c(0, 1, 0), c(0, 1, 0.03), c(0, 1, -0.05), c(0, 1, 0.01, 5e-4), c(0, 1, -0.5, 0.3))) {
    f <- life_objective(Surv(t, e) ~ 1, if (length(p) == 3) "gengamma" else "genf", data = lung)
    steps <- list(eps = 1e-3, d = 0.01)
    expect_equal(attr(f(p), "gradient"), numDeriv::grad(function(p) f(p)[[1]], p, method.args = steps),
                 tolerance = 1e-6)
    expect_equal(attr(f(p), "hessian"), numDeriv::jacobian(function(p) attr(f(p), "gradient"), p, method.args = steps),
                 tolerance = 1e-5)
  }
  f <- life_objective(Surv(t, e) ~ 1, "genf", data = lung)
  expect_equal(attr(f(c(0, 1, 0.7, 0)), "gradient")[4], (f(c(0, 1, 0.7, 1e-5)) - f(c(0, 1, 0.7, 0)))[[1]] / 1e-5,
               tolerance = 1e-3)
  set.seed(2)
  expect_match(fit_quietly(1 / rgamma(200, 3), "gammaweibull")$note, "gengamma")
})

test_that("a law under which some never fail says so", {
  for (d in list(life_dist("cure:weibull", 0.3, 2, 5), life_dist("promotion:lnorm", 0.3, 0, 1),
                 life_dist("gompertzph", -0.5, -0.5 * log(0.3)))) {
    expect_equal(plife(Inf, d), 0.7)
    expect_equal(plife(qlife(c(1e-9, 0.5, 0.699), d), d), c(1e-9, 0.5, 0.699))
    expect_identical(c(qlife(c(0.701, 1), d), mean(d), life_mrl(d, 1)), rep(Inf, 4))
    set.seed(1)
    expect_near(mean(rlife(1e4, d) == Inf), 0.3, 0.02)
    expect_error(life_study(d, 50, 10), "never fail")
    expect_identical(c(life_stats(d)[["mean"]], life_extremes(d, 10)["maximum", "location"]), c(Inf, Inf))
  }
  fit <- life_fit(Surv(time, status) ~ 1, "cure:lnorm", subset(survival::colon, etype == 1))
  expect_equal(unlist(predict(fit, times = Inf)[c("estimate", "se")]), c(coef(fit)[[1]], fit$se[[1]]),
               ignore_attr = TRUE)
  expect_identical(fit_quietly(aircond, "cure:weibull")$status, "boundary")
})

test_that("a spline with no inner knot is a line, and a negative hazard is reported", {
  for (case in list(c("hazard", "weibull"), c("odds", "llogis"), c("normal", "lnorm"))) {
    expect_equal(life_fit(Surv(t, e) ~ age, life_spline(0, case[1]), lung)$loglik,
                 life_fit(Surv(t, e) ~ age, case[2], lung)$loglik)
  }
  expect_warning(life_fit(c(1:20 / 10, 1000 + 1:20 * 50), life_spline(3)), "hazard is negative near")
  expect_error(life_dist(life_spline(knots = 1, bknots = c(0, 2)), 0, 1, 3), "negative")
  expect_error(life_dist(life_spline(), 0, 1, 0), "takes its knots from the data")
  counted <- life_fit(ten, life_spline(2), weights = 1:10)
  expect_equal(attr(counted$family, "knots"), quantile(log(rep(ten, 1:10)), 0:3 / 3, names = FALSE))
})

test_that("the average over rows is the mixture of their laws", {
  fit <- life_fit(Surv(t, e) ~ age + female, "gengamma", lung, model = "ph", weights = w)
  each <- function(type) sum(lung$w * predict(fit, type = type, times = 1)$estimate) / sum(lung$w)
  whole <- function(type) predict(fit, type = type, times = 1, average = TRUE)$estimate
  expect_equal(vapply(c("rmst", "cdf", "hazard", "cumhaz"), whole, 0, USE.NAMES = FALSE),
               c(each("rmst"), each("cdf"), each("density") / each("survival"), -log(each("survival"))))
  for (type in c("survival", "hazard", "rmst", "mean")) {
    expect_equal(predict_at(fit, lung[c(1, 1), ], type, 1, average = TRUE)$se, predict_at(fit, lung[1, ], type, 1)$se)
  }
  curve <- function(t) predict(fit, lung[1, ], times = t)$estimate
  expect_equal(predict(fit, lung[1, ], "rmst", c(0, 2, Inf))$estimate,
               c(0, integrate(curve, 0, 2, rel.tol = 1e-10)$value, predict(fit, lung[1, ], "mean")$estimate))
})

test_that("all that follows a fit works for each new kind of model", {
  withr::local_pdf(NULL)
  typed <- life_law(function(x, a, s) 1 - 1 / (1 + (x / s)^a))
  for (more in list(list(family = life_spline(1), model = "ph", anc = list(gamma1 = ~female)),
                    list(family = "promotion:weibull", model = "po"), list(family = typed, model = "ph", rtrunc = 9),
                    list(family = "gowe", anc = list(alpha = ~female), entry = 0.001))) {
    d <- survival::colon[survival::colon$etype == 1, ][1:300, ]
    d <- with(d, data.frame(t = time / 3650, e = status, female = 1 - sex, node4))
    if (identical(more$family, "gowe")) d <- transform(lung, node4 = age > 60)
    fit <- do.call(life_fit, c(list(Surv(t, e) ~ node4 + strata(female), data = quote(d)), more))
    smaller <- update(fit, . ~ . - node4)
    expect_identical(expect_silent(anova(smaller, fit, test = "Chisq"))$Df, c(NA, 1))
    name <- names(fit$effects)[1]
    set.seed(1)
    for (method in c("profile", "bootstrap")) {
      expect_near(suppressWarnings(confint(fit, name, method = method, boot = 100)), confint(fit, name), fit$se[[name]])
    }
    expect_true(all(is.finite(residuals(fit, "quantile"))) && all(simulate(fit)[[1]] > 0))
    ranked <- do.call(life_compare, c(list(formula(fit), list(more$family), d), more[-1]))
    expect_equal(predict(unserialize(serialize(life_fits(ranked)[[1]], NULL)), d[1:2, ]), predict(fit, d[1:2, ]))
    expect_equal(do.call(life_objective, c(list(formula(fit), data = d), more))(coef(fit))[[1]], -fit$loglik)
    expect_true(all(is.finite(plot(fit, type = "survival")$y)))
    expect_length(unique(plot(fit, newdata = d[1:3, c("female", "node4")], type = "hazard")$curve), 3)
  }
})

test_that("a plot by group has survfit's steps", {
  withr::local_pdf(NULL)
  steps <- attr(plot(life_fit(Surv(t, e) ~ age + female, "weibull", lung), by = ~female), "empirical")
  peer <- summary(survival::survfit(Surv(t, e) ~ 1, lung, subset = female == 1))
  expect_equal(steps$y[steps$curve == "female = 1"][1 + seq_along(peer$surv)], peer$surv)
})

test_that("R's model tools agree with survreg's", {
  for (package in c("car", "lmtest", "sandwich", "broom")) skip_if_not_installed(package)
  d <- na.omit(lung)
  fit <- life_fit(Surv(t, e) ~ age * female + ecog, "weibull", d)
  peer <- survival::survreg(Surv(t, e) ~ age * female + ecog, d)
  same <- function(ours, theirs) expect_equal(unname(as.matrix(ours)), unname(as.matrix(theirs)), tolerance = 1e-5)
  effects <- names(fit$effects)
  same(summary(fit)$table[effects, 5:6], summary(peer)$table[effects, 3:4])
  same(summary(fit)$ratios[, -1], exp(confint(peer)[effects, ]))
  same(drop1(fit, test = "Chisq"), drop1(peer, test = "Chisq"))
  same(car::Anova(fit), car::Anova(peer))
  same(car::Anova(fit, test.statistic = "Wald")$Chisq, car::Anova(peer, test.statistic = "Wald")$Chisq)
  same(lmtest::coeftest(fit)[effects, ], lmtest::coeftest(peer)[effects, ])
  same(lmtest::lrtest(fit, life_fit(Surv(t, e) ~ age, "weibull", d))$Chisq,
       lmtest::lrtest(peer, survival::survreg(Surv(t, e) ~ age, d))$Chisq)
  same(lmtest::waldtest(fit, life_fit(Surv(t, e) ~ age, "weibull", d))$Chisq,
       lmtest::waldtest(peer, survival::survreg(Surv(t, e) ~ age, d))$Chisq)
  same(sandwich::vcovCL(fit, cluster = d$inst)[effects, effects], sandwich::vcovCL(peer, cluster = d$inst)[2:6, 2:6])
  same(sandwich::sandwich(fit), vcov(update(fit, robust = TRUE)))
  same(model.matrix(fit)[, effects], model.matrix(peer)[, -1])
  same(fitted(fit), predict(peer, type = "quantile", p = 0.5))
  same(broom::augment(fit)$.se.fit, predict(peer, type = "quantile", p = 0.5, se.fit = TRUE)$se.fit)
  same(broom::tidy(fit, exponentiate = TRUE)$estimate, c(fit$parameters, exp(coef(peer)[effects])))
  same(extractAIC(step(fit, trace = 0)), extractAIC(step(peer, trace = 0)))
  some <- life_fit(Surv(t, e) ~ ecog + cluster(inst), "weibull", lung, subset = age > 55)
  expect_identical(row.names(model.frame(some)), row.names(d[d$age > 55, ]))
  expect_identical(deparse(formula(some)), "Surv(t, e) ~ ecog + cluster(inst)")
})

test_that("what cannot be honoured is refused with the reason", {
  fit <- function(x = Surv(t, e) ~ age, ...) life_fit(x, "weibull", lung, ...)
  expect_error(fit(anc = list(sigma = ~age)), "cannot act on `sigma`")
  expect_error(fit(anc = list(~age)), "named by parameter")
  expect_error(fit(anc = list(shape = ~ offset(age))), "must stand alone")
  expect_error(fit(Surv(t, e) ~ age * strata(female)), "must stand alone")
  expect_error(fit(Surv(t / 2, t, e) ~ 1, entry = 0), "not both")
  expect_error(fit(entry = 1), "not after the entry time")
  expect_error(fit(rtrunc = 1), "after `rtrunc`")
  expect_error(fit(Surv(t, e, type = "left") ~ 1, bhazard = 0.1), "exact or right-censored")
  expect_error(fit(Surv(t, e) ~ cluster(inst), robust = FALSE), "needs robust = TRUE")
  expect_error(confint(fit(robust = TRUE), method = "profile"), "Wald or bootstrap")
  expect_error(residuals(fit(bhazard = 0.1)), "cumulative background")
  expect_error(predict(fit(), type = "quantile", average = TRUE), "not that of the population")
  expect_error(predict(fit(Surv(t, e) ~ strata(female)), data.frame(female = 2)), "not in the fit's data")
})
