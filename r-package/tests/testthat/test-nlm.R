f <- life_objective(aircond, "gowe")

test_that("every optimiser reaches the maximum on aircond", {
  typed <- function(p) -sum(dgowe(aircond, p[1], p[2], log = TRUE))
  expect_near(c(
    suppressWarnings(nlm(typed, c(1, 0.01)))$minimum, expect_silent(nlm(f, c(1, 0.01)))$minimum,
    optim(c(1, 0.01), f)$value, nlminb(c(1, 0.01), f)$objective, life_nlm(f, c(1, 0.01))$minimum, life_nlm(f)$minimum
  ), 1175.9503, 1e-4)
  skip_if_not_installed("fitdistrplus")
  expect_near(fitdistrplus::fitdist(aircond, "gowe", start = list(alpha = 1, lambda = 0.01))$loglik, -1175.9503, 1e-4)
  expect_near(fitdistrplus::fitdist(aircond, "gowe", start = life_start(aircond))$loglik, -1175.9503, 1e-4)
})

test_that("life_nlm has nlm's arguments and fields, and an exact Hessian", {
  expect_identical(lapply(formals(life_nlm), deparse), lapply(formals(nlm), deparse))
  found <- life_nlm(f, c(1, 0.01), hessian = TRUE)
  expect_identical(lapply(found, class), lapply(nlm(f, c(1, 0.01), hessian = TRUE), class))
  expect_relative(c(found$estimate, sqrt(diag(solve(found$hessian)))),
                  c(0.3765305, 0.003385659, 0.1351389, 0.0009754211), 1e-6)
  expect_null(life_nlm(f, c(1, 0.01))$hessian)
})

test_that("the controls do what nlm's do", {
  start <- c(1, 0.01)
  run <- function(...) life_nlm(f, start, ...)
  expect_identical(run(iterlim = 2)[c("code", "iterations")], list(code = 4L, iterations = 2L))
  loose <- run(gradtol = 1e-2)
  expect_true(loose$code == 1 && max(abs(loose$gradient)) / loose$minimum <= 1e-2 &&
              loose$iterations < run()$iterations)
  expect_identical(run(steptol = 0.5, gradtol = 0)$code, 2L)
  expect_true(run(steptol = 0, gradtol = 0)$code %in% 2:3)
  short <- run(stepmax = 1e-3)
  expect_identical(short[c("code", "iterations")], list(code = 5L, iterations = 5L))
  expect_lte(sqrt(sum((short$estimate - start)^2)), 5e-3)
  expect_lte(max(abs(run(stepmax = 1, typsize = c(1e-3, 1e-5), iterlim = 1)$estimate - start) / c(1e-3, 1e-5)), 1)
  expect_identical(run(fscale = 1e12)$iterations, 0L)
  printed <- function(level) sum(grepl("^iteration", capture.output(invisible(run(print.level = level)))))
  expect_identical(vapply(0:2, printed, 0L), c(0L, 2L, run()$iterations + 1L))
})

test_that("life_nlm stops on a boundary, honours fixed, and can pass other functions on", {
  found <- life_nlm(life_objective(carbonfibre, "modweibull"), c(0.01, 0.1, 4))
  expect_true(found$code %in% 1:2 && found$estimate[2] == 0 && abs(found$minimum - 49.59613513) < 1e-6)
  expect_equal(life_nlm(life_objective(ten, "weibull", c(shape = 1)), 50, gradtol = 1e-10)$estimate, mean(ten))
  bowl <- function(p, centre) sum((p - centre)^2)
  withr::local_options(gowe.compile = FALSE)
  expect_identical(life_nlm(bowl, c(0, 0), centre = 1:2, hessian = TRUE),
                   nlm(bowl, c(0, 0), centre = 1:2, hessian = TRUE))
  expect_error(life_nlm(f, c(-1, 1)), "`alpha` of gowe")
  expect_error(f(1), "2 numbers: `alpha`, `lambda`")
})

test_that("life_flexsurv works when called as flexsurv's source calls it", {
  skip_if_not_installed("survival")
  for (family in c("gowe", "modweibull", "lnorm", "mo:exp")) {
    spec <- life_flexsurv(family)
    inits <- spec$inits
    formals(inits) <- formals(function(t, mf, mml, aux) NULL)
    start <- inits(t = aircond, mf = data.frame(y = survival::Surv(aircond)), mml = list(), aux = NULL)
    links <- mapply(function(transform, value) transform(value), spec$transforms, start)
    expect_true(all(is.finite(links)) && spec$location %in% spec$pars)
    columns <- Map(function(back, link) back(matrix(link, 213)), stats::setNames(spec$inv.transforms, spec$pars), links)
    expect_near(sum(do.call(spec$dfns$d, c(columns, list(x = aircond, log = TRUE)))),
                fit_quietly(aircond, family)$loglik, 0.01)
    expect_identical(range(do.call(spec$dfns$p, c(columns, list(q = c(0, Inf))))), c(0, 1))
  }
})
