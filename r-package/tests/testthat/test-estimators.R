# Estimators other than maximum likelihood, and how tests end.

skip_if_not_installed("survival")

# Each criterion from its definition, to be minimised. A suspension comes after any failure at its time.
criterion_in_r <- function(method, t, failed, cdf, density) {
  failed <- failed[order(t, !failed)]
  t <- sort(t)
  n <- length(t)
  rank <- Reduce(function(last, i) last + failed[i] * (n + 1 - last) / (n + 2 - i), seq_len(n), 0, accumulate = TRUE)
  i <- rank[-1][failed]
  after <- 1 - cumprod(1 - failed / (n:1))[failed]
  before <- c(0, after[-length(after)])
  function(p) {
    u <- cdf(t[failed], exp(p))
    gaps <- ifelse(c(duplicated(t[failed]), FALSE), c(density(t[failed], exp(p)), 0), diff(c(0, u, 1)))
    switch(
      method,
      mps = -sum(log(gaps), log(1 - cdf(t[!failed], exp(p)))), ls = sum((u - i / (n + 1))^2),
      wls = n^2 * sum((u - i / (n + 1))^2 / (i * (n - i + 1))),
      cvm = n * sum((after - before) * (u - (after + before) / 2)^2),
      ad = -n * sum((after^2 - before^2) * log(u) + ((1 - before)^2 - (1 - after)^2) * log(1 - u))
    )
  }
}

minimum_in_r <- function(criterion, start) {
  for (pass in 1:3) {
    start <- exp(suppressWarnings(optim(log(start), criterion, control = list(reltol = 1e-15, maxit = 5000)))$par)
  }
  start
}

test_that("each estimator is that of plain R, with ties, suspensions, counts and many rows", {
  set.seed(1)
  many <- rweibull(3000, 0.8, 100)
  samples <- list(list(aircond, TRUE), list(survival::genfan$hours / 100, survival::genfan$status == 1),
                  list(pmin(many, 150), many < 150))
  for (sample in samples) {
    t <- sample[[1]]
    failed <- rep_len(sample[[2]], length(t))
    counts <- aggregate(list(w = t), list(t = t, failed = failed), length)
    for (method in c("mps", "ls", "wls", "cvm", "ad")) {
      fit <- expect_silent(life_fit(Surv(t, failed), "weibull", method = method))
      criterion <- criterion_in_r(method, t, failed, function(x, p) pweibull(x, p[1], p[2]),
                                  function(x, p) dweibull(x, p[1], p[2]))
      expect_relative(coef(fit), minimum_in_r(criterion, c(1, 100)), 1e-5)
      expect_equal(coef(life_fit(Surv(t, failed) ~ 1, "weibull", counts, w, method = method)), coef(fit))
    }
  }
  expect_equal(life_fit(ten, "exp", method = "ls")$loglik,
               sum(dexp(ten, coef(life_fit(ten, "exp", method = "ls")), log = TRUE)))
})

test_that("spacings give a threshold where the likelihood has none", {
  set.seed(2)
  x <- 5 + rweibull(40, 0.8, 3)
  expect_warning(life_fit(x, "shift:weibull"), "method = \"mps\"")
  fit <- expect_silent(life_fit(x, "shift:weibull", method = "mps"))
  criterion <- criterion_in_r("mps", x, rep(TRUE, 40), function(x, p) pweibull(x - p[3], p[1], p[2]), function(x, p) x)
  expect_relative(coef(fit), minimum_in_r(criterion, c(1, 3, 4.9)), 1e-5)
  limits <- expect_silent(confint(fit, boot = 200))
  expect_true(all(limits[, 1] < c(0.8, 3, 5) & c(0.8, 3, 5) < limits[, 2]))
})

test_that("such a fit refuses what holds only for maximum likelihood", {
  fit <- life_fit(ten, "weibull", method = "cvm")
  for (call in expression(vcov(fit), logLik(fit), AIC(fit), anova(life_fit(ten, "exp"), fit), extractAIC(fit),
                          confint(fit, method = "wald"), confint(fit, method = "profile"), plot(fit, type = "profile"),
                          life_fit(ten, method = "ad", robust = TRUE))) {
    expect_error(eval(call), "only a fit by maximum likelihood")
  }
  expect_true(all(is.na(c(fit$se, life_gof(fit)$aic))))
  expect_lt(life_gof(fit)$cvm, life_gof(life_fit(ten, "weibull"))$cvm)
  expect_output(print(summary(fit)), "Method: cvm")
  expect_error(life_fit(Surv(time, status) ~ age, "exp", survival::lung, method = "mps"), "no covariates")
  expect_error(life_fit(ten, method = "ls", entry = 1), "no late entry")
  expect_error(life_fit(ten, method = "ls", weights = rep(0.5, 10)), "counts")
})

test_that("a study gives each method the same samples", {
  d <- life_dist("weibull", 2, 1)
  set.seed(3)
  both <- life_study(d, c(10, 20), 100, method = c("ml", "mps"))
  expect_identical(both$method, rep(c("ml", "ml", "mps", "mps"), 2))
  for (method in c("ml", "mps")) {
    set.seed(3)
    expect_identical(life_study(d, c(10, 20), 100, method = method)$mse, both$mse[both$method == method])
  }
  expect_true(all(is.na(both$coverage[both$method == "mps"])))
  expect_null(life_study(d, 10, 5)$method)
})

test_that("censoring schemes give an exponential's known moments", {
  d <- life_dist("exp", 1)
  set.seed(4)
  # Under any type II scheme with r failures, the estimate is r over a gamma variable of shape r.
  for (censoring in list(list(failures = 8), list(removed = c(5, 0, 0, 3, 0, 0, 0, 4)))) {
    study <- life_study(d, 20, 4000, censoring = censoring)
    expect_lt(abs(study$bias - 1 / 7), 4 * study$bias_se)
  }
  seeded <- function(censoring) {
    set.seed(5)
    life_study(d, 20, 50, censoring = censoring)$mse
  }
  expect_equal(seeded(list(time = -log(0.3))), seeded(0.3))
  expect_error(life_study(d, 5, 2, censoring = list(failures = 6)), "raise `n`")
  expect_error(life_study(d, 5, 2, censoring = list(removed = 1:3)), "make 9 units")
  expect_identical(life_study(d, reps = 2, censoring = list(removed = 1:3))$n, 9)
})

test_that("progressive removals are taken at the failures that they name", {
  # The j-th failure of units with rate 1 has a mean of the sum of 1 / (number at risk).
  request <- attr(life_study(life_dist("exp", 1), reps = 1, censoring = list(removed = c(6, 0, 1))), "state")$request
  last <- vapply(1:1500, function(i) max(jvm("study.replicate", c(request, n = 10, first = i))$times), 0)
  expect_lt(abs(mean(last) - sum(1 / c(10, 3, 2))), 4 * sd(last) / sqrt(1500))
})

test_that("censored distances are the integrals that define them", {
  for (d in list(transform(survival::genfan, t = hours, e = status), data.frame(t = pmin(ten, 98), e = ten <= 98))) {
    fit <- life_fit(Surv(t, e) ~ 1, "weibull", d)
    curve <- survival::survfit(Surv(t, e) ~ 1, d)
    ends <- pweibull(c(0, curve$time), coef(fit)[1], coef(fit)[2])
    heights <- 1 - c(1, curve$surv)
    total <- function(weight) {
      nrow(d) * sum(vapply(seq_along(curve$time), function(i) {
        integrate(function(u) (heights[i] - u)^2 * weight(u), ends[i], ends[i + 1], rel.tol = 1e-10)$value
      }, 0))
    }
    expect_relative(unlist(life_gof(fit)[c("ks", "cvm", "ad")]), c(
      max(abs(heights - ends), abs(heights[-length(ends)] - ends[-1])), total(function(u) 1),
      total(function(u) 1 / (u * (1 - u)))
    ), 1e-8)
    expect_equal(life_compare(Surv(t, e) ~ 1, "weibull", d)$ad, life_gof(fit)$ad)
  }
})

test_that("the censored bootstrap is a simulation of the same test in R, and finds a wrong law", {
  set.seed(6)
  ended <- function(x) life_fit(Surv(pmin(x, sort(x)[15]), x <= sort(x)[15]), "exp")
  fit <- ended(rweibull(40, 1.4))
  in_r <- mean(replicate(600, life_gof(ended(rexp(40)))$ad) >= life_gof(fit)$ad)
  expect_near(life_gof(fit, boot = 4000)$ad_p_boot, in_r, 0.06)
  lung <- life_gof(life_fit(Surv(time, status) ~ sex, "lnorm", survival::lung), boot = 200)
  expect_lt(lung$ad_p_boot, 0.02)
})

test_that("the reconstructed fibres give the GOLE paper's AICs for its four simplest laws", {
  ranked <- life_compare(sort(carbonfibre)[c(1:58, 54:69)], c("expmomexp", "expexp", "momexp", "exp"))
  expect_near(ranked$aic, c(119.90, 121.60, 230.16, 284.24), 0.02)
})
