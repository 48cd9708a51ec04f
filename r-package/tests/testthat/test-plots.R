withr::local_pdf(NULL)

test_that("laws are overlaid, and the coordinates come back", {
  d <- life_dist("weibull", 2, 3)
  expected <- list(density = dweibull, cdf = pweibull, quantile = qweibull, hazard = function(x, ...) 2 * x / 9,
                   survival = function(x, ...) exp(-x^2 / 9), cumhaz = function(x, ...) x^2 / 9,
                   mrl = function(x, ...) 3 * sqrt(pi) * pnorm(-sqrt(2) * x / 3) * exp(x^2 / 9))
  for (type in names(expected)) {
    curves <- expect_invisible(plot(life_dist("exp", 1), "stop('text')" = d, type = type, main = "Title"))
    own <- curves[curves$curve == "stop('text')", ]
    expect_true(nrow(own) > 100 && isTRUE(all.equal(own$y, expected[[type]](own$x, 2, 3))), label = type)
  }
})

test_that("the data's side of a plot is the histogram, the ecdf or survfit's curve", {
  bars <- attr(plot(life_fit(aircond)), "empirical")
  expect_equal(bars$density, hist(aircond, c(0, bars$to), plot = FALSE)$density)
  steps <- attr(plot(life_fit(aircond), type = "cdf"), "empirical")
  expect_equal(steps$cdf, ecdf(aircond)(steps$time))
  expect_equal(plot(life_fit(ten, "exp"), type = "qq")$y, qexp((1:10 - 0.5) / 10, 1 / mean(ten)))
  expect_equal(plot(life_fit(ten, "exp"), type = "ttt")$y, seq(0, 1, 0.01))

  skip_if_not_installed("survival")
  y <- with(survival::lung, survival::Surv(age %% 5, time, status))
  ours <- attr(plot(life_fit(y, "weibull"), type = "survival"), "empirical")
  theirs <- summary(survival::survfit(y ~ 1, conf.type = "log-log"))
  expect_equal(unname(as.list(ours)), unname(theirs[c("time", "surv", "lower", "upper")]))
})

test_that("every type draws for a fit, a regression and a comparison, and leaves par alone", {
  z <- seq_along(windshield) %% 2
  saved <- par("mfrow", "mar")
  objects <- list(life_fit(windshield), life_fit(windshield ~ z), life_compare(windshield, c("gowe", "lomax", "lfr")))
  for (object in objects) {
    for (type in c("density", "cdf", "survival", "hazard", "pp", "qq", "ttt", "profile", "mrl")) {
      expect_true(all(is.finite(plot(object, type = type)$y)), label = type)
    }
  }
  expect_identical(nrow(plot(life_study(life_dist("gowe", 2, 1), c(30, 60), 20))), 16L)
  expect_identical(plot(life_ttt(ten)), life_ttt(ten))
  expect_identical(plot(life_empirical_hazard(ten)), life_empirical_hazard(ten))
  expect_identical(par("mfrow", "mar"), saved)
})

test_that("the legend is clear of every curve, on any shape of device", {
  boxes <- list()
  record <- function(box) boxes[[length(boxes) + 1]] <<- box$rect
  suppressMessages(trace("add_legend", exit = bquote(.(record)(returnValue())), where = asNamespace("gowe"),
                         print = FALSE))
  withr::defer(suppressMessages(untrace("add_legend", where = asNamespace("gowe"))))
  for (size in list(c(7, 7), c(10, 4), c(4, 9))) {
    for (fit in list(life_fit(ten, "exp"), life_fit(aircond), life_fit(carbonfibre, "lnorm"))) {
      for (type in c("cdf", "survival")) {
        curve <- withr::with_pdf(NULL, plot(fit, type = type), width = size[1], height = size[2])
        box <- boxes[[length(boxes)]]
        beside <- curve$y[curve$x >= box$left & curve$x <= box$left + box$w]
        expect_true(all(beside > box$top + 0.1 | beside < box$top - box$h - 0.1))
      }
    }
  }
})
