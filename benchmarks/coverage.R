# How often bounds hold the truth, and tests reject it, when the fitted family is the true one.
library(survival)
percent <- function(hits) sprintf("%.1f%%", 100 * rowMeans(rbind(hits), na.rm = TRUE))
ended_at <- function(x, ends) Surv(pmin(x, ends), x <= ends)
schemes <- list(
  "complete" = function(x) ended_at(x, Inf),
  "type I, half fail" = function(x) ended_at(x, qweibull(0.5, 2)),
  "type II, half fail" = function(x) ended_at(x, sort(x)[length(x) / 2]),
  "random, half fail" = function(x) ended_at(x, rweibull(length(x), 2))
)
quietly <- suppressWarnings

table_head("Coverage of 95% bounds on a Weibull's B10 life, in 2,000 samples", "Units", "Censoring", "Method",
           "Interval", "Two-sided", "Lower bound")
b10_row <- function(n, scheme, method, interval, reps = 2000) {
  truth <- qweibull(0.1, 2)
  hits <- replicate(reps, {
    fit <- quietly(life_fit(schemes[[scheme]](rweibull(n, 2)), "weibull", method = method))
    b10 <- function(side) {
      quietly(do.call(predict, c(list(fit, type = "quantile", p = 0.1, interval = interval, side = side),
                                 if (interval == "bootstrap") list(boot = 199))))
    }
    c(with(b10("both"), lower <= truth && truth <= upper), b10("lower")$lower <= truth)
  })
  table_row(n, scheme, method, interval, percent(hits))
}
for (n in c(20, 100)) {
  for (interval in c("wald", "profile", "bootstrap")) b10_row(n, "random, half fail", "ml", interval)
  b10_row(n, "random, half fail", "mps", "bootstrap")
}

table_head("Coverage of 95% intervals for a Weibull's threshold, in 500 samples of 50", "Shape",
           "Regular maximum found", "Wald", "Profile", "Spacings, bootstrap")
for (shape in c(0.8, 1.5, 3)) {
  hits <- replicate(500, {
    x <- 10 + rweibull(50, shape, 5)
    fit <- quietly(life_fit(x, "shift:weibull"))
    spaced <- quietly(life_fit(x, "shift:weibull", method = "mps"))
    limits <- quietly(rbind(confint(fit, 3), confint(fit, 3, method = "profile"), confint(spaced, 3, boot = 199)))
    c(fit$status != "ridge", limits[, 1] <= 10 & 10 <= limits[, 2])
  })
  table_row(shape, percent(hits))
}

table_head("Coverage of 95% profile bounds on a three-parameter Weibull's B10 life, in 1,000 samples", "Units", "Shape",
           "Regular maximum found", "Both limits found", "Two-sided", "Lower bound")
set.seed(1)
for (n in c(20, 50)) for (shape in c(1.5, 3)) {
  truth <- 10 + qweibull(0.1, shape, 5)
  hits <- replicate(1000, {
    fit <- quietly(life_fit(10 + rweibull(n, shape, 5), "shift:weibull"))
    b10 <- function(side) quietly(predict(fit, type = "quantile", p = 0.1, interval = "profile", side = side))
    both <- b10("both")
    c(fit$status != "ridge", if (fit$status == "ridge") NA else isTRUE(both$lower > 0 && both$upper < Inf),
      both$lower <= truth && truth <= both$upper, b10("lower")$lower <= truth)
  })
  table_row(n, shape, percent(hits))
}

table_head("Tests with no failure whose 90% lower bound is above the truth, of 20,000", "Chance of no failure",
           "Share of all tests")
for (chance in c(0.05, 0.099, 0.101)) {
  scale <- sqrt(10 / -log(chance))
  passed <- replicate(2e4, all(rweibull(10, 2, scale) > 1))
  fit <- quietly(life_fit(Surv(rep(1, 10), rep(0, 10)), "weibull", fixed = c(shape = 2)))
  table_row(chance, percent(passed & confint(fit, level = 0.9, side = "lower")[1] > scale))
}

table_head("Rejections at 5% by the censored tests, in 2,000 Weibull samples of 60", "Censoring", "KS", "AD", "CvM")
for (scheme in names(schemes)[-1]) {
  p <- replicate(2000, {
    fit <- quietly(life_fit(schemes[[scheme]](rweibull(60, 2)), "weibull"))
    unlist(life_gof(fit, boot = 199)[c("ks_p_boot", "ad_p_boot", "cvm_p_boot")])
  })
  table_row(scheme, percent(p <= 0.05))
}
