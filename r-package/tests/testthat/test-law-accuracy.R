# Typed laws against high-precision values, reference maxima and the built-in laws.
skip_if_not_installed("survival")

test_that("published laws, typed as printed, are right to 1e-9 in both tails", {
  values <- rbind(reference("typed_values.csv"), reference("more_typed_values.csv"))
  for (row in rows_of(rbind(reference("typed_laws.csv"), reference("more_typed_laws.csv")))) {
    d <- life_dist(expect_silent(reference_law(row)), parse_parameters(row$params))
    own <- values[values$law == row$law, ]
    quantiles <- ifelse(own$logcdf < -1, qlife(own$logcdf, d, log.p = TRUE), qlife(own$logsf, d, FALSE, TRUE))
    found <- c(dlife(own$x, d, TRUE), plife(own$x, d, log.p = TRUE), plife(own$x, d, FALSE, TRUE), quantiles)
    expect_lt(max(abs(found / c(own$logpdf, own$logcdf, own$logsf, own$x) - 1)), 1e-9, label = row$law)
  }
})

# The reference search kept away from the ends of ranges. At t = -1 this law's cdf is a Weibull's, squared.
at_boundary <- list(transmuted_weibull = function(x) {
  loglik <- function(p) sum(log(2 * pweibull(x, exp(p[1]), exp(p[2])) * dweibull(x, exp(p[1]), exp(p[2]))))
  optim(c(0, log(mean(x))), loglik, control = list(fnscale = -1, reltol = 1e-14))$value
})

test_that("every reference maximum is reached with no start", {
  fits <- reference("typed_fits.csv")
  for (row in rows_of(reference("typed_laws.csv"))) {
    law <- reference_law(row)
    for (best in rows_of(fits[fits$law == row$law, ])) {
      fit <- fit_quietly(real_sets()[[best$data]], law)
      expected <- if (fit$status == "boundary") at_boundary[[row$law]](real_sets()[[best$data]]) else best$loglik
      expect_near(fit$loglik, expected, 1e-4)
      expect_gt(fit$loglik, best$loglik - 1e-4)
    }
  }
})

papers <- list(
  gowe = life_law(survival = function(x, alpha, lambda) {
    2 * alpha^2 / ((exp(lambda * x) + alpha - 1) * (exp(lambda * x) + 2 * alpha - 1))
  }),
  golee = life_law(function(x, a, b, c, lambda) {
    odds <- (1 - exp(-lambda * x))^c / (1 - (1 - exp(-lambda * x))^c)
    1 - exp(-a * odds - b / 2 * odds^2)
  }),
  gmw = life_law(function(x, a, alpha, lambda, beta) pgamma(alpha * x^beta * exp(lambda * x), a))
)

test_that("the three papers' laws, typed, have the values of the built-in ones", {
  values <- reference("values.csv")
  for (family in names(papers)) {
    for (own in split(values[values$family == family, ], values$params[values$family == family])) {
      d <- life_dist(papers[[family]], parse_parameters(own$params[1]))
      built_in <- life_dist(family, d$parameters)
      curves <- function(d) {
        c(dlife(own$x, d, TRUE), plife(own$x, d, log.p = TRUE), plife(own$x, d, FALSE, TRUE), hlife(own$x, d, TRUE))
      }
      expect_lt(max(abs(curves(d) - curves(built_in)) / pmax(abs(curves(built_in)),
                                                             rep(c(1, 1e-300, 1e-300, 1), each = nrow(own)))),
                1e-9, label = paste(family, own$params[1]))
      expect_equal(hlife(c(0, Inf), d), hlife(c(0, Inf), built_in), label = paste(family, own$params[1]))
    }
  }
})

test_that("and their estimates, errors and statuses", {
  lung <- survival::lung
  sets <- c(real_sets(), list(
    tiny = windshield * 1e-9, regression = survival::Surv(lung$time, lung$status) ~ lung$sex + I(lung$age + 2000),
    entry = survival::Surv(carbonfibre / 2, carbonfibre, rep(1, 69)),
    intervals = survival::Surv(floor(windshield), floor(windshield) + 1, type = "interval2")
  ))
  for (family in names(papers)) {
    for (name in names(sets)) {
      typed <- fit_quietly(sets[[name]], papers[[family]])
      built_in <- fit_quietly(sets[[name]], family)
      expect_identical(typed$status, built_in$status, label = paste(family, name))
      if (built_in$status == "ridge") next
      expect_equal(typed[c("loglik", "coefficients", "se")], built_in[c("loglik", "coefficients", "se")],
                   tolerance = 1e-6,
                   label = paste(family, name))
    }
  }
})

test_that("a density or a hazard alone gives the whole law", {
  forms <- list(
    gamma = life_law(density = function(x, shape, rate) rate^shape * x^(shape - 1) * exp(-rate * x) / gamma(shape)),
    llogis = life_law(hazard = function(x, shape, scale) {
      shape / scale * (x / scale)^(shape - 1) / (1 + (x / scale)^shape)
    })
  )
  steps <- life_dist(life_law(hazard = function(x, a, b) ifelse(x < 3, a, b)), 1, 2)
  expect_equal(Hlife(c(2.999, 3.001, 50), steps), c(2.999, 3.002, 97), tolerance = 1e-13)
  lung <- survival::lung
  for (family in names(forms)) {
    d <- life_dist(forms[[family]], 2.5, 0.7)
    built_in <- life_dist(family, 2.5, 0.7)
    x <- c(qlife(-10^(2:-1), built_in, log.p = TRUE), qlife(-10^(0:2), built_in, FALSE, TRUE))
    expect_relative(c(plife(x, d, log.p = TRUE), Hlife(x, d), qlife(0.3, d), mean(d)),
                    c(plife(x, built_in, log.p = TRUE), Hlife(x, built_in), qlife(0.3, built_in), mean(built_in)),
                    1e-10)
    model <- survival::Surv(time, status) ~ sex
    expect_equal(life_fit(model, forms[[family]], lung)[c("coefficients", "vcov")],
                 life_fit(model, family, lung)[c("coefficients", "vcov")], tolerance = 1e-7)
  }
})

test_that("generators go over typed laws, and typed generators over any family", {
  x <- c(1e-30, 0.1, 1, 5, 40)
  curves <- function(d) c(dlife(x, d, TRUE), plife(x, d, log.p = TRUE), Hlife(x, d), qlife(c(1e-20, 0.5), d))
  exponential <- life_law(survival = function(x, lambda) exp(-lambda * x))
  expect_relative(curves(life_dist(life_law(generator = "gole", baseline = exponential), 1, 2, 0.5, 0.01)),
                  curves(life_dist("golee", 1, 2, 0.5, 0.01)), 1e-11)
  kumaraswamy <- list(cdf = function(G, a, b) 1 - (1 - G^a)^b,
                      density = function(G, a, b) a * b * G^(a - 1) * (1 - G^a)^(b - 1))
  for (given in list(kumaraswamy, kumaraswamy[2])) {
    law <- do.call(life_law, c(given, baseline = "gowe"))
    expect_relative(curves(life_dist(law, 2, 3, 0.5, 1)), curves(life_dist("kum:gowe", 2, 3, 0.5, 1)), 1e-10)
  }
  power <- life_law(function(G, lambda) G^lambda, baseline = exponential)
  expect_equal(coef(life_fit(aircond, power)), stats::setNames(coef(life_fit(aircond, "expexp")),
                                                               c("lambda", "base_lambda")))
  sine <- life_law(function(G, a) sin(pi / 2 * G^a), baseline = "weibull")
  expect_near(life_fit(windshield, sine, fixed = c(a = 1))$loglik, -130.919586888, 1e-8)
})

test_that("a law on an interval has the beta's values, properties and fit", {
  for (width in c(1, 7)) {
    law <- life_law(density = function(x, a, b) dbeta(x / width, a, b) / width, support = c(0, width))
    d <- life_dist(law, 2, 3)
    x <- c(-1, 0, 1e-20, 0.3, 1 - 1e-6, 1, 2)
    expect_equal(cbind(dlife(x * width, d) * width, plife(x * width, d, FALSE, TRUE)),
                 cbind(dbeta(x, 2, 3), pbeta(x, 2, 3, lower.tail = FALSE, log.p = TRUE)))
    expect_equal(life_stats(d)[c("mean", "variance", "mode")], c(mean = 0.4 * width, variance = 0.04 * width^2,
                                                                 mode = width / 3))
    expect_equal(life_mrl(d, width / 2),
                 width * integrate(pbeta, 0.5, 1, 2, 3, lower.tail = FALSE)$value / pbeta(0.5, 3, 2))
    expect_equal(life_extremes(d, 100)$shape, c(2, 3))
  }
  law <- life_law(function(x, a, b) pbeta(x, a, b), support = c(0, 1))
  expect_equal(dlife(1, life_dist(law, 2, 1)), 2)
  from <- c(0, 0.1, 0.2, 0.3, 0.5, 0.6)
  to <- c(0.2, 0.3, 0.6, 0.4, 1, 5)
  best <- optim(c(1, 1), function(p) -sum(log(pbeta(to, p[1], p[2]) - pbeta(from, p[1], p[2]))),
                control = list(reltol = 1e-14))
  expect_equal(life_fit(survival::Surv(from, to, type = "interval2"), law)$loglik, -best$value)
  expect_error(life_fit(c(0.2, 1.5), law), "1.5 is not inside the support")
  expect_error(life_fit(c(0.2, 0.4, 0.5) ~ I(1:3), law), "would move the ends")
  pareto <- life_law(survival = function(x, a) (2 / x)^a, support = c(2, Inf))
  expect_equal(coef(life_fit(ten, pareto)), c(a = 1 / mean(log(ten / 2))))
  expect_equal(life_moment(life_dist(pareto, 3), c(-2, 1, 3)), c(3 / 20, 3, Inf))
})

test_that("a moment that does not exist is infinite", {
  dagum <- life_law(function(x, a, b, s) (1 + (x / s)^-a)^-b)
  expect_equal(life_moment(life_dist(dagum, 2, 0.6, 3), c(-1.3, -1.2, 1, 2, 2.5)),
               c(Inf, Inf, 3 * 0.6 * beta(0.5, 1.1), Inf, Inf))
  expect_identical(life_mgf(life_dist(dagum, 2, 0.6, 3), 0.01), Inf)
  expect_identical(life_lorenz(life_dist(dagum, 1, 0.6, 3), 0.5), NaN)
  expect_identical(life_mgf(life_dist(papers$gowe, 1, 2), 4), Inf)
  expect_equal(life_stats(life_dist(papers$gmw, 2, 0.8, 0.6, 0.7)), life_stats(life_dist("gmw", 2, 0.8, 0.6, 0.7)))
  for (alpha in c(0.5, 0.75, 3)) {
    expect_equal(life_shape(life_dist(papers$gowe, alpha, 1))[1:3], life_shape(life_dist("gowe", alpha, 1))[1:3],
                 tolerance = 1e-6)
  }
})

test_that("bounded and real parameters have their own links, boundaries and units", {
  rows <- reference("typed_laws.csv")
  transmuted <- reference_law(rows[rows$law == "transmuted_weibull", ])
  expect_warning(fit <- life_fit(aircond, transmuted), "boundary, at t = -1")
  expect_equal(fit$loglik, life_fit(aircond, "expweibull", fixed = c(a = 2))$loglik)
  expect_identical(confint(fit, "t", method = "profile")[1], -1)
  inside <- life_fit(windshield, transmuted)
  expect_true(all(abs(confint(inside, "t")) < 1))
  expect_error(life_dist(transmuted, 2, 1, 1), "`t` of transmuted_weibull must be .* at most 1")

  skip_if_not_installed("numDeriv")
  # Here the shape has either sign, and the unit of a rate.
  logistic <- life_law(survival = function(x, b, s) (1 + exp(-b * s)) / (1 + exp((x / s - b * s))), lower = c(b = -Inf))
  z <- seq_along(carbonfibre) %% 3 + 5
  fit <- life_fit(100 * carbonfibre ~ z, logistic)
  loglik <- function(p) {
    sum(dlife(100 * carbonfibre / exp(p[3] * z), life_dist(logistic, p[[1]], p[[2]]), TRUE) - p[3] * z)
  }
  expect_relative(fit$se,
      sqrt(diag(solve(-numDeriv::hessian(function(r) loglik(r * coef(fit)), rep(1, 3))))) * abs(coef(fit)), 1e-4)
})
