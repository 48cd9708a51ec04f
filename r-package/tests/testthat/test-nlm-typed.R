way_of <- function(...) utils::capture.output(invisible(life_nlm(..., print.level = 1)))[1]

expect_translated <- function(...) expect_match(way_of(...), "was translated")

sourced <- function(file) {
  found <- new.env()
  sys.source(test_path("reference", file), found)
  found
}

errors_of <- function(hessian) sqrt(diag(solve(hessian)))

weibull_nll <- function(p, x) -sum(dweibull(x, p[1], p[2], log = TRUE))

test_that("the reference objectives reach their minima quietly, with right errors, and the plain ones are translated", {
  for (package in c("survival", "boot", "MASS")) skip_if_not_installed(package)
  cases <- sourced("objectives.R")$cases
  numbers <- function(text) as.numeric(strsplit(text, ";")[[1]])
  for (row in rows_of(reference("objectives.csv"))) {
    case <- cases[[row$name]]()
    call <- c(case[c("f", "p")], case$args)
    found <- expect_silent(do.call(life_nlm, c(call, hessian = TRUE)))
    expect_lt(abs(found$minimum - row$minimum), 1e-7, label = row$name)
    expect_relative(c(found$estimate, errors_of(found$hessian)), c(numbers(row$estimate), numbers(row$se)), 1e-4)
    expect_true(found$code %in% 1:2)
    expect_identical(grepl("was translated", do.call(way_of, call)), row$kind == "plain", label = row$name)
  }
})

test_that("each idiom is translated to R's own values and derivatives, away from the points that are checked", {
  skip_if_not_installed("numDeriv")
  idioms <- sourced("idioms.R")$idioms
  set.seed(1)
  for (name in names(idioms)) {
    f <- function(p) idioms[[name]][[1]](p)[[1]]
    compiled <- do.call(life_compile, idioms[[name]])
    found <- do.call(life_nlm, idioms[[name]])
    size <- abs(found$estimate)
    p <- found$estimate * runif(length(size), 0.97, 0.99)
    scaled <- function(u) f(p + u * size)
    expect_equal(compiled(p)[[1]], f(p), tolerance = 1e-10, label = name)
    expect_equal(attr(compiled(p), "gradient") * size, numDeriv::grad(scaled, 0 * p), tolerance = 1e-6, label = name)
    expect_equal(attr(compiled(p), "hessian") * outer(size, size),
                 numDeriv::hessian(scaled, 0 * p, method.args = list(eps = 1e-3)), tolerance = 1e-4, label = name)
    expect_lt(max(abs(numDeriv::grad(function(u) f(found$estimate + u * size), 0 * p))), 1e-3, label = name)
  }
})

test_that("changed globals, arguments and helpers are noticed", {
  x <- ten
  power <- 1
  squared <- TRUE
  loss <- function(gap) gap^2
  f <- function(p, shift) if (squared) sum(loss(x[x > 0]^power + shift - p)) else sum(cosh(x - p))
  centre <- function(shift = 0) {
    expect_translated(f, 1, shift = shift)
    life_nlm(f, 1, shift = shift)$estimate
  }
  compiled <- life_compile(f, 1, shift = 0)
  expect_equal(centre(), mean(ten))
  expect_equal(centre(1:10), mean(ten) + 5.5)
  for (x in list(aircond, c(-1, 2), c(0, carbonfibre), 1:7)) expect_equal(centre(), mean(x[x > 0]))
  power <- 2
  expect_equal(centre(), 20)
  loss <- function(gap) (gap - 1)^2
  expect_equal(centre(), 19)
  expect_equal(compiled(3)[[1]], f(3, 0))
  squared <- FALSE
  expect_equal(centre(), 4)
  cosh <- function(u) (u - 1)^2
  expect_equal(centre(), 3)
})

test_that("a loop gives the right answer as its data change in length, order and groups", {
  f <- function(p, x, group) {
    terms <- numeric(length(x))
    for (i in seq_along(x)) terms[i] <- (x[i] - p[group[i]])^2
    sum(terms)
  }
  set.seed(2)
  for (n in c(30, 30, 50, 4, 5, 30, 20000)) {
    x <- rnorm(n)
    group <- sample(rep_len(1:2, n))
    expect_translated(f, c(0, 0), x = x, group = group)
    expect_equal(life_nlm(f, c(0, 0), x = x, group = group)$estimate, as.vector(tapply(x, group, mean)))
  }
})

test_that("a loop whose passes depend on each other is not taken for a sum", {
  f <- function(p) {
    level <- 0
    total <- 0
    for (x in carbonfibre) {
      total <- total + (x - level)^2
      level <- p * x + (1 - p) * level
    }
    total
  }
  expect_equal(life_compile(f, 0.5)(0.7)[[1]], f(0.7))
  expect_near(life_nlm(f, 0.5)$minimum, optimize(f, c(0, 2), tol = 1e-9)$objective, 1e-9)
})

test_that("a translation that differs from R at the start or the answer is not used", {
  # R rounds the last term to 0, and the translator cancels it to p.
  f <- function(p) (p - 3)^2 + (p + 1e18 - 1e18)
  expect_match(way_of(f, 1), "another value at the start")
  expect_match(way_of(f, 0), "another value at the answer")
  expect_near(c(life_nlm(f, 0)$estimate, life_nlm(f, 1)$estimate), 3, 1e-6)
  expect_error(life_compile(f, 4), "gives 1 at `p`, but its translation 5")
})

test_that("side effects happen, and the random stream is left as nlm leaves it", {
  tally <- new.env()
  note <- function() tally$calls <- tally$calls + 1
  for (f in list(function(p) {
    note()
    (p - 2)^2
  }, function(p) {
    tally$calls <- tally$calls + 1
    (p - 2)^2
  })) {
    tally$calls <- 0
    expect_match(way_of(f, 1), "run in R")
    expect_gt(tally$calls, 5)
  }
  talk <- FALSE
  f <- function(p) {
    if (talk) cat("step\n")
    (p - 2)^2
  }
  expect_translated(f, 1)
  talk <- TRUE
  expect_gt(sum(utils::capture.output(invisible(life_nlm(f, 1))) == "step"), 5)

  draw <- stats::runif
  for (noise in c(0, 1e-9)) {
    noisy <- function(p) (p - 2)^2 + noise * draw(1)
    after <- function(minimise) {
      set.seed(1)
      expect_near(minimise(noisy, 1)$estimate, 2, 1e-2)
      runif(1)
    }
    expect_identical(after(life_nlm), after(nlm))
  }
})

test_that("the user's errors and warnings reach them from the start and the answer, and not from steps between", {
  for (in_r in c(FALSE, TRUE)) {
    f <- function(p, fussy = 0) {
      if (in_r) Sys.time()
      if (p[2] <= 0) stop("the scale must be positive")
      if (abs(p[1] - fussy) < 0.01) warning("that is the one")
      weibull_nll(p, carbonfibre)
    }
    expect_near(expect_silent(life_nlm(f, c(1, 10), fussy = -99))$minimum, 49.59613513, 1e-7)
    expect_error(life_nlm(f, c(1, -1)), "the scale must be positive")
    expect_warning(life_nlm(f, c(1, 10), fussy = 1), "that is the one")
    expect_warning(life_nlm(f, c(1, 10), fussy = 5.5), "that is the one")
  }
  expect_error(life_nlm(function(p) nowhere(p), 1), "nowhere")
  expect_error(life_nlm(function(p) c(p, p), 1), "invalid function value")
  expect_error(life_nlm(weibull_nll, c(1, NA), x = ten), "`p` must be finite")
})

test_that("nlm's controls and codes hold both ways", {
  in_r <- function(p, x) {
    Sys.time()
    weibull_nll(p, x)
  }
  for (f in list(weibull_nll, in_r)) {
    run <- function(...) life_nlm(f, c(a = 1, b = 1), x = carbonfibre, ...)
    own <- suppressWarnings(nlm(f, c(5, 2), x = carbonfibre, hessian = TRUE))
    expect_identical(lapply(run(hessian = TRUE), class), lapply(own, class))
    expect_identical(run(iterlim = 2)[c("code", "iterations")], list(code = 4L, iterations = 2L))
    expect_identical(run(stepmax = 1e-3)[c("code", "iterations")], list(code = 5L, iterations = 5L))
    expect_lt(run(gradtol = 0.1)$iterations, run()$iterations)
    expect_near(run(typsize = c(5, 2), fscale = 50, steptol = 0, gradtol = 0)$minimum, 49.59613513, 1e-7)
  }
  expect_identical(life_nlm(function(p) -p, 1)$code, 5L)
  expect_equal(life_nlm(function(x, p) weibull_nll(p, x), c(1, 1), x = carbonfibre)$minimum, 49.59613513)
  expect_near(life_nlm(function(p) sum(abs(ten - p)), 1)$minimum, sum(abs(ten - median(ten))), 1e-6)
  expect_near(life_nlm(function(p) sum((p - seq_along(p))^2), numeric(120))$estimate, 1:120, 1e-3)
})

test_that("differences give the errors of badly scaled and correlated parameters", {
  set.seed(4)
  year <- sample(2001:2020, 300, TRUE)
  life <- rexp(300, 1e-6 * exp(0.05 * (year - 2010)))
  f <- function(p) -sum(dweibull(life, p[1], exp(p[2] + p[3] * year), log = TRUE))
  opaque <- function(p) f(p) + integrate(dnorm, 0, 1)$value * qcauchy(pnorm(0 * p[1]))
  exact <- life_nlm(f, c(1, 14, 0), hessian = TRUE)
  found <- life_nlm(opaque, c(1, 14, 0), hessian = TRUE)
  expect_match(way_of(opaque, c(1, 14, 0)), "`qcauchy` cannot be translated")
  expect_near(found$minimum, exact$minimum, 1e-7)
  expect_relative(errors_of(found$hessian), errors_of(exact$hessian), 1e-4)
})

test_that("life_compile serves nlm, optim and nlminb, and can be saved", {
  f <- unserialize(serialize(life_compile(weibull_nll, c(1, 1), x = carbonfibre), NULL))
  slope <- function(p) attr(f(p), "gradient")
  expect_near(c(nlm(f, c(1, 1))$minimum, optim(c(1, 1), f, slope, method = "BFGS")$value, life_nlm(f, c(1, 1))$minimum,
                nlminb(c(1, 1), f, slope, function(p) attr(f(p), "hessian"))$objective), 49.59613513, 1e-5)
  expect_translated(f, c(1, 1))
  expect_identical(f(c(-1, 1))[[1]], 1e300)
  expect_output(print(f), "2 parameter")
  expect_equal(life_compile(function(p) (p["a"] - 2 * p[["b"]])^2, c(a = 1, b = 1))(c(5, 1))[[1]], 9)
  expect_error(life_compile(function(p) besselK(p, 1), 1), "`besselK` cannot be translated")
  expect_error(suppressWarnings(life_compile(weibull_nll, c(1, 1e-320), x = ten)), "one finite number")
})
