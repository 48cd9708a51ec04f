# What a typed law may say, what is refused, and that it goes wherever a family does.
dagum <- life_law(function(x, a, b, s) (1 + (x / s)^-a)^-b, name = "Dagum")

test_that("formulas may use the idioms of R", {
  base <- function(x, shape, scale = 1) 1 - exp(-(x / scale)^shape)
  weights <- c(0.25, 0.75)
  formulas <- list(
    helper = function(x, a, b) base(x, a, scale = b),
    local = function(x, a, b) {
      gamma <- gamma(1 + a)
      inner <- function(t) t^a
      return(-expm1(-inner(x / b) * gamma / factorial(a)))
    },
    stats = function(x, a, b) 1 - stats::pweibull(x, scale = b, shape = a, lower.tail = FALSE) * pexp(Inf, b),
    gowe = function(x, a, b) 1 - exp(-Hgowe(x, a, b)) * (1 - pgmw(x, a, b, 0.1, 1)),
    logs = function(x, a, b) exp(pnorm(a * log(x, base = 10), mean = b, log.p = TRUE)),
    pieces = function(x, a, b) ifelse(x < 1, 1 - exp(-a * x), 1 - exp(-a - b * (x - 1))),
    clamped = function(x, a, b) 1 - exp(-a * pmin(x, 2) - b * pmax(x - 2, 0)),
    guarded = function(x, a, b) {
      stopifnot(a > 0)
      if (b <= 0) stop("b must be positive")
      if (a == 1) return(pexp(x, b))
      (a^pexp(x, b) - 1) / (a - 1)
    },
    masked = function(x, a, b) {
      out <- numeric(length(x))
      out[x > 0] <- plogis(a * log(x[x > 0] / b))
      out
    },
    loop = function(x, a, b) {
      total <- 0
      for (k in 0:2) total <- total + (a * x^b)^k / factorial(k)
      1 - total * exp(-a * x^b)
    },
    vectors = function(x, a, b) sum(weights * sapply(c(a, b), function(rate) pexp(x, rate))),
    hyperbolic = function(x, a, b) 2 / pi * atan(sinh(a * asinh(x / b))),
    student = function(x, a, b) pt(log(x / b), a + 2) * pf(x, 3, a) * pchisq(x, b),
    special = function(x, a, b) 1 - beta(a + x, b) / beta(a, b)
  )
  x <- c(0.2, 0.9, 1.7, 3.5)
  for (name in names(formulas)) {
    d <- life_dist(life_law(formulas[[name]]), 1.4, 0.8)
    typed <- function(times) vapply(times, formulas[[name]], 0, a = 1.4, b = 0.8)
    expect_equal(plife(x, d), typed(x), tolerance = 1e-12, label = name)
    expect_equal(dlife(x, d), (typed(x + 1e-5) - typed(x - 1e-5)) / 2e-5, tolerance = 1e-7, label = name)
    expect_equal(qlife(plife(x, d), d), x, tolerance = 1e-8, label = name)
  }
  expect_equal(plife(2, life_dist(life_law(formulas$guarded), 1, 0.8)), pexp(2, 0.8))
  packed <- life_law(function(par, x) base(x, par[1], par["s"]), parameters = c("k", "s"))
  expect_equal(unname(coef(life_fit(ten, packed))), unname(coef(life_fit(ten, "weibull"))))
  expect_equal(life_fit(ten, life_law(pweibull, density = dweibull, quantile = qweibull))$loglik, -52.57223727)
})

test_that("the function is read once, and never called again", {
  power <- 2
  law <- life_law(function(x, a) 1 - exp(-a * x^power))
  power <- 3
  expect_equal(Hlife(2, life_dist(law, 1)), 4)
  expect_false(any(rapply(attributes(law), is.function)))
})

test_that("wrong mathematics is an error that shows a point", {
  expect_error(life_law(function(x, a) exp(-a * x)), "`cdf` must rise from 0 to 1.* at x = [0-9.]+, with a = ")
  expect_error(life_law(function(x, a) 0.99 * pexp(x, a)), "0.99 at x = .*should be near 1")
  expect_error(life_law(function(x, a) 1 - exp(-a * x - 1)), "should be near 0")
  expect_error(life_law(function(x, a) 1 - exp(-a * x) * (1 + sin(5 * x) / 2)), "at x = ")
  expect_error(life_law(function(x, a) ifelse(x < 1, 0.5, 1) * pexp(x, a)), "jumps at x = 1,")
  expect_error(life_law(function(x, a) x^a), "give `support`")
  expect_error(life_law(function(x, p, a) p * pexp(x, a) + (1 - p) * pexp(x)), "`lower` (and|or) `upper`")
  expect_error(life_law(survival = function(x, a) log(a - x)), "`survival` must fall from 1 to 0")
  expect_error(life_law(density = function(x, a) exp(-a * x)), "integrates to 0.65.*not to 1, with a = 1.52")
  expect_error(life_law(hazard = function(x, a) exp(-a * x)), "should be near Inf")
  expect_error(life_law(function(x, a) pexp(x, a), density = function(x, a) exp(-a * x)),
               "`density` is 0.[0-9]+ at x = .*`cdf` implies ")
  expect_error(life_law(function(x, a) pexp(x, a), quantile = function(p, a) -log(p) / a), "`quantile` is .* at p = 0.")
})

test_that("parameters that cannot be identified are named", {
  expect_warning(law <- life_law(function(x, a, k, b) 1 - exp(-a * b * x^k)), "`a`, `b` cannot all be identified")
  expect_warning(life_fit(ten, law), "ridge.*`a`, `b`")
  expect_equal(life_fit(ten, law, fixed = c(b = 1))$loglik, -52.57223727)
  expect_warning(life_law(function(x, a, b) pexp(x, a)), "`b` does not change the law")
})

test_that("what cannot be translated is named, with what to write", {
  expect_error(life_law(function(x, a) integrate(function(t) dexp(t, a), 0, x)$value), "`integrate`.*`density`")
  expect_error(life_law(function(x, a) 1 - besselK(x, a)), "`besselK` cannot be translated. Write it with")
  expect_error(life_law(function(x, a) pgamma(a, x, lower.tail = FALSE)), "depends on the time")
  expect_error(life_law(function(x, a) pchisq(x, 2, ncp = a)), "`pchisq`.*`ncp`")
  expect_error(life_law(hazard = function(x, a, b) ifelse(x < b, a, 1)), "Give `cdf` or `cumhaz`")
  expect_error(life_law(function(x, a) pexp(x, b)), "'b' not found")
  expect_error(life_law(function(x, a) pexp(x, a * runif(1))), "random numbers")
  expect_error(life_law(function(x, a) c(x, a)), "2 values")
  expect_error(life_law(function(x) pexp(x)), "from 1 to 12 parameters")
  expect_error(life_law(function(par, x) pexp(x, par[1])), "parameters = ")
  expect_error(life_law(function(x, a) pexp(x, a), upper = c(a = -1)), "`lower` below its `upper`")
  expect_error(life_law(function(x, a) pexp(x, a), lower = c(b = 1)), "unknown or repeated name, `b`")
  expect_error(life_law(generator = "none", baseline = dagum), "no generator")
})

test_that("oversized and deeply nested formulas are refused", {
  nested <- quote(x)
  for (i in 1:3000) nested <- call("log1p", nested)
  expect_error(life_law(eval(bquote(function(x, a) pexp(.(nested), a)))), "nested more than 80")
  long <- function(times) {
    function(x, a) {
      for (i in seq_len(times)) x <- log1p(x)
      pexp(x, a)
    }
  }
  expect_error(life_law(long(1000)), "too deeply nested")
  expect_error(life_law(long(1e8)), "loops over 100,000,000 values")
  endless <- function(x, a) endless(x, a)
  expect_error(life_law(endless), "nested more than 80")
})

test_that("names stay text", {
  cdf <- function(x, `stop("a")|%`, p) pweibull(x, `stop("a")|%`, p) # nolint: object_name_linter.
  law <- life_law(cdf, name = "stop('x') {\u00e9:\U1F600}")
  fit <- life_fit(ten, law)
  expect_named(coef(fit), c("stop(\"a\")|%", "p"))
  expect_error(life_dist(law, -1, 1), "`stop(\"a\")|%` of stop('x') {", fixed = TRUE)
  expect_equal(life_functions(law)$q(0.5, 2, p = 3), qweibull(0.5, 2, 3))
})

test_that("a typed law goes wherever a family does", {
  withr::local_pdf(NULL)
  fit <- life_fit(carbonfibre, dagum)
  expect_output(print(summary(fit)), "Lifetime fit: Dagum")
  expect_output(print(dagum), "cdf\\(x, a, b, s\\) = .*a in \\(0, Inf\\)")
  typed_cdf <- function(x) (1 + (x / coef(fit)[["s"]])^-coef(fit)[["a"]])^-coef(fit)[["b"]]
  expect_equal(life_gof(fit, boot = 20)$ks, unname(suppressWarnings(ks.test(carbonfibre, typed_cdf))$statistic))
  expect_equal(typed_cdf(predict(fit, type = "quantile", p = 0.1)$estimate), 0.1)
  expect_equal(plife(2, life_order_stat(fit, 3, 3)), typed_cdf(2)^3)
  expect_equal(typed_cdf(simulate(fit, seed = 1)$sim_1), withr::with_seed(1, runif(69)))
  for (type in c("density", "hazard", "qq", "ttt", "mrl", "profile")) {
    expect_gt(sum(is.finite(plot(fit, type = type)$y)), 60)
  }
  nested <- update(fit, fixed = c(b = 1))
  expect_equal(expect_silent(anova(nested, fit))$logLik[1], life_fit(carbonfibre, "llogis")$loglik)

  ranked <- life_compare(carbonfibre,
                         c(dagum, c("gowe", "weibull"), life_law(function(x, a) pexp(x, a), name = "Dagum")))
  expect_setequal(ranked$family, c("Dagum", "gowe", "weibull", "Dagum 1"))
  expect_equal(coef(update(life_fits(ranked)$Dagum)), coef(fit))
  expect_equal(life_nlm(life_objective(carbonfibre, dagum), c(5, 1, 2))$minimum, -fit$loglik)
})

test_that("studies of a typed law have the built-in law's figures, on threads and on a cluster", {
  weibull <- life_dist(life_law(function(x, shape, scale) 1 - exp(-(x / scale)^shape)), 2, 3)
  study <- function(d) withr::with_seed(1, as.list(life_study(d, c(10, 40), 60, censoring = 0.2))[1:15])
  threads <- study(weibull)
  expect_equal(threads, study(life_dist("weibull", 2, 3)), tolerance = 1e-6)
  skip_on_cran()
  skip_if_not_installed("future")
  future::plan("multisession", workers = 2)
  withr::defer(future::plan("sequential"))
  expect_identical(study(weibull), threads)
})

test_that("a saved fit opens in a new process", {
  skip_unless_process_tests()
  path <- withr::local_tempfile()
  fit <- life_fit(carbonfibre, dagum)
  saveRDS(list(fit, life_functions(dagum)), path)
  said <- in_new_process(bquote({
    library(gowe)
    saved <- readRDS(.(path))
    cat(sprintf("%a", c(predict(saved[[1]], times = 2)$lower, saved[[2]]$h(1, 2, 3, 4))))
  }))
  expect_identical(as.numeric(strsplit(said, " ")[[1]]),
                   c(predict(fit, times = 2)$lower, life_functions(dagum)$h(1, 2, 3, 4)))
})

test_that("life_functions follow base R, and serve fitdistrplus", {
  f <- life_functions(life_law(function(x, shape, scale) 1 - exp(-(x / scale)^shape)))
  expect_identical(lapply(f[1:4], function(fn) names(formals(fn))),
                   lapply(list(d = dweibull, p = pweibull, q = qweibull, r = rweibull),
                          function(fn) names(formals(fn))))
  x <- c(a = -1, b = 0, c = 1, d = Inf, e = NA)
  expect_equal(f$d(x, 1:5, 2), dweibull(x, 1:5, 2))
  expect_equal(f$q(c(0, 0.3, 1), 1:3, 2, lower.tail = FALSE), qweibull(c(0, 0.3, 1), 1:3, 2, lower.tail = FALSE))
  expect_warning(expect_identical(f$p(1, -1, 1), NaN), "NaNs produced")
  expect_equal(withr::with_seed(1, f$r(3, 2, 1:3)), withr::with_seed(1, qweibull(runif(3), 2, 1:3)))
  skip_if_not_installed("fitdistrplus")
  withr::local_environment(list2env(stats::setNames(life_functions(dagum)[1:2], c("ddagum", "pdagum"))))
  expect_near(fitdistrplus::fitdist(carbonfibre, "dagum", start = life_start(carbonfibre, dagum))$loglik,
              life_fit(carbonfibre, dagum)$loglik, 1e-6)
})

# A random expression in x, a and b that is positive, and increasing in x from 0 to Inf.
rising <- function(depth) {
  if (depth == 0) return(sample(expression(x, a * x, x / b, x^a), 1)[[1]])
  parts <- list(u = rising(depth - 1), v = rising(sample(depth, 1) - 1))
  eval(call("bquote", sample(expression(
    .(u) + .(v), .(u) * .(v), sqrt(.(u)), log(1 + .(u)), .(u)^b, (1 + .(u))^a - 1, asinh(.(u)), .(u) * atan(.(v)),
    .(u) * (1 - exp(-.(v))), -pgamma(.(u), a, lower.tail = FALSE, log.p = TRUE), .(u) * pnorm(.(v) - b),
    .(u) * (2 - 1 / (1 + .(v))), pmax(.(u), .(v)), .(u) * gamma(a) / beta(a, b), .(u) * pbeta(.(v) / (1 + .(v)), a, b)
  ), 1)[[1]], parts))
}

test_that("random formulas have R's values, and the derivatives that differences give", {
  skip_if_not_installed("numDeriv")
  skip_if_not_installed("survival")
  set.seed(11)
  for (trial in seq_len(if (life_engine()$route == "fast") 60 else 5)) {
    inner <- rising(sample(3, 1))
    body <- eval(call("bquote", sample(expression(1 - exp(-.(inner)), .(inner) / (1 + .(inner)), exp(-1 / .(inner))),
                                       1)[[1]]))
    typed <- eval(bquote(function(x, a, b) .(body)))
    label <- paste(deparse(body), collapse = "")
    law <- suppressWarnings(life_law(typed, name = label))
    p <- runif(2, 0.7, 1.8)
    x <- qlife(c(0.05, 0.2, 0.4, 0.6), life_dist(law, p))
    expect_equal(typed(x, p[1], p[2]), c(0.05, 0.2, 0.4, 0.6), tolerance = 1e-10, label = label)
    slopes <- (typed(x * (1 + 1e-6), p[1], p[2]) - typed(x * (1 - 1e-6), p[1], p[2])) / (2e-6 * x)
    expect_equal(dlife(x, life_dist(law, p)), slopes, tolerance = 1e-7, label = label)
    far <- qlife(-40, life_dist(law, p), FALSE, TRUE) * c(1, 1 - 1e-6, 1 + 1e-6)
    if (far[1] < 1e300) {
      expect_equal(far[1] * hlife(far[1], life_dist(law, p)), diff(Hlife(far[-1], life_dist(law, p))) / 2e-6,
                   tolerance = 1e-5, label = label)
    }
    f <- life_objective(survival::Surv(c(x[1:2], NA, x[3], x[2]), c(x[1:3], NA, x[4]), type = "interval2"), law)
    steps <- list(d = 1e-5, r = 2)
    expect_equal(attr(f(p), "gradient"), numDeriv::grad(function(p) c(f(p)), p, method.args = steps), tolerance = 1e-6,
                 label = label)
    expect_equal(attr(f(p), "hessian"), numDeriv::jacobian(function(p) attr(f(p), "gradient"), p, method.args = steps),
                 tolerance = 1e-6, label = label)
  }
})
