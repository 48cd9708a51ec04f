# Probability paper, and Turnbull's estimate.

skip_if_not_installed("survival")

inspected <- function(n, seed) {
  set.seed(seed)
  x <- rweibull(n, 1.5, 10)
  first <- round(runif(n, 1, 8), 1)
  second <- first + round(runif(n, 1, 10), 1)
  data.frame(from = ifelse(x < first, NA, ifelse(x < second, first, second)),
             to = ifelse(x < first, first, ifelse(x < second, second, NA)), g = rep_len(1:2, n))
}

turnbull_of <- function(fit) attr(plot(fit, type = "survival"), "empirical")

test_that("Turnbull's estimate is survfit's, and no lower in likelihood", {
  withr::local_pdf(NULL)
  for (seed in 1:3) {
    d <- inspected(60, seed)
    d[1:5, 1:2] <- c(2.05, 4.45, 4.45, 7.15, 9.25)
    ours <- turnbull_of(life_fit(between(from, to) ~ 1, "weibull", d))
    peer <- survival::survfit(between(from, to) ~ 1, d)
    at <- function(time, survival, t) c(1, survival)[findInterval(t, time) + 1]
    expect_near(at(peer$time, peer$surv, ours$to), ours$survival, 0.01)
    loglik <- function(time, survival) {
      sum(log(at(time, survival, ifelse(is.na(d$from), 0, d$from - 1e-9 * (1:60 <= 5))) -
                ifelse(is.na(d$to), 0, at(time, survival, d$to))))
    }
    expect_gte(loglik(ours$time, ours$survival), loglik(peer$time, peer$surv) - 1e-9)
  }
})

test_that("Turnbull's estimate is the isotonic fit of current-status data, and Kaplan-Meier's with late entry", {
  withr::local_pdf(NULL)
  set.seed(1)
  seen <- sort(runif(3000, 0, 3))
  failed <- rexp(3000) < seen
  ours <- turnbull_of(life_fit(between(ifelse(failed, NA, seen), ifelse(failed, seen, NA)), "exp"))
  expect_near(1 - ours$survival, isoreg(seen, failed)$yf[match(ours$to, seen)], 1e-6)

  d <- with(survival::lung, data.frame(t = time, e = status == 2, entry = (age %% 2) * (time %/% 2 + 0.5)))
  ours <- turnbull_of(life_fit(between(t - 0.25 * e, ifelse(e, t, NA)) ~ 1, "weibull", d, entry = entry))
  peer <- survival::survfit(Surv(entry, t, e) ~ 1, d)
  expect_near(summary(peer, ours$to)$surv, ours$survival, 1e-6)
})

test_that("interval-censored data get every plot, with covariates and groups too", {
  withr::local_pdf(NULL)
  d <- inspected(2000, 4)
  for (formula in c(between(from, to) ~ 1, between(from, to) ~ g)) {
    fit <- life_fit(formula, "weibull", d)
    for (type in c("density", "cdf", "hazard", "ttt", "probability")) {
      expect_gt(nrow(attr(plot(fit, type = type), "empirical")), 2)
    }
    pp <- plot(fit, type = "pp")
    expect_near(pp$x, pp$y, 0.1)
    for (type in c("survival", "probability")) expect_length(unique(plot(fit, type = type, by = ~g)$curve), 2)
  }
  bins <- life_empirical_hazard(between(c(0, 0, 1, 2), c(1, 1, 2, NA)), 0:2)
  expect_equal(bins$hazard, c(0.5 / 0.75, 0.25 / 0.375), tolerance = 1e-6)
})

test_that("paper has median ranks adjusted for suspensions, and the bounds of predict", {
  withr::local_pdf(NULL)
  # Each rank rises by (n + 1 - the last) over (1 + the number still running).
  t <- c(10, 30, 45, 49, 82, 90, 96, 100)
  fit <- life_fit(Surv(t, c(0, 1, 0, 1, 1, 1, 1, 0)), "weibull")
  for (paper in c("weibull", "lnorm", "llogis", "exp")) {
    curves <- plot(fit, paper = paper, interval = "profile")
    expect_equal(attr(curves, "empirical")$y, (c(1.125, 2.4375, 3.75, 5.0625, 6.375) - 0.3) / 8.4)
    expect_equal(curves$upper[60], predict(fit, type = "cdf", times = curves$x[60], interval = "profile")$upper)
  }
  p <- c(1e-6, 0.3, 0.99)
  heights <- vapply(names(papers), function(paper) jvm("gof.paper", list(paper = paper, at = p))$value, p)
  expect_equal(unname(heights), cbind(log(qexp(p)), qnorm(p), qlogis(p), qexp(p)))
  both <- plot(fit, life_fit(ten, "lnorm", method = "ls"), life_dist("exp", 0.01), type = "probability")
  expect_identical(c(table(attr(both, "empirical")$curve)), c(lnorm = 10L, weibull = 5L))
  expect_identical(unname(c(tapply(is.na(both$lower), both$curve, all))), c(TRUE, FALSE, FALSE))
  expect_error(plot(fit, type = "cdf", paper = "exp"), "needs type")
  expect_error(plot(fit, type = "probability", ylim = c(1, 99)), "probabilities")
})

test_that("with late entry the points on paper lie along a true model's line", {
  withr::local_pdf(NULL)
  set.seed(1)
  entry <- runif(5000, 60, 70)
  x <- 70 * ((entry / 70)^3 + rexp(5000))^(1 / 3)
  fit <- life_fit(x, "weibull", entry = entry)
  points <- attr(plot(fit, type = "probability"), "empirical")
  expect_near(points$y, plife(points$x, fit), 0.03)
})
