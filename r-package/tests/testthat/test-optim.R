weibull_nll <- function(p, x) -sum(dweibull(x, p[["shape"]], p[["scale"]], log = TRUE))

# The same function, which keeps the points that it is called at, and so runs in R.
calls <- new.env()
recording_nll <- function(p, x) {
  calls$points <- cbind(calls$points, p)
  weibull_nll(p, x)
}

ones <- c(shape = 1, scale = 1)

weibull_hessian <- function(p, x = carbonfibre) {
  z <- (x / p[2])^p[1]
  logs <- log(x / p[2])
  cross <- (length(x) - sum(z * (1 + p[1] * logs))) / p[2]
  matrix(c(length(x) / p[1]^2 + sum(z * logs^2), cross, cross, p[1] * ((p[1] + 1) * sum(z) - length(x)) / p[2]^2), 2)
}

test_that("life_optim and life_nlminb have their originals' arguments, fields and names", {
  expect_identical(lapply(formals(life_optim), deparse), lapply(formals(optim), deparse))
  expect_identical(lapply(formals(life_nlminb), deparse), lapply(formals(nlminb), deparse))
  outline <- function(result) lapply(result, function(field) list(typeof(field), attributes(field)))
  for (f in list(weibull_nll, recording_nll)) {
    for (method in c("Nelder-Mead", "BFGS", "CG", "L-BFGS-B")) {
      found <- expect_silent(life_optim(ones, f, x = carbonfibre, method = method, hessian = TRUE))
      own <- optim(c(shape = 5, scale = 2.5), weibull_nll, x = carbonfibre, method = method, hessian = TRUE)
      expect_identical(outline(found), outline(own))
      expect_near(c(found$value, found$convergence), c(49.59613513, 0), 1e-8)
      expect_relative(found$hessian, weibull_hessian(found$par), 1e-6)
    }
    found <- expect_silent(life_nlminb(ones, f, x = carbonfibre))
    expect_identical(outline(found), outline(nlminb(ones, weibull_nll, x = carbonfibre, lower = 0.1)))
    expect_near(c(found$objective, found$convergence), c(49.59613513, 0), 1e-8)
  }
  expect_equal(life_optim(list(a = 0, b = 0), function(p) sum((p - 1:2)^2))$par, c(a = 1, b = 2))
  expect_equal(life_optim(matrix(0, 2, 2), function(p) sum((p - 1:4)^2))$par, matrix(1:4, 2))
  found <- life_optim(9, function(p) cos(p) + p / 9, method = "Brent", lower = 0, upper = 6)
  expect_near(found$par, pi - asin(1 / 9), 1e-7)
})

test_that("bounds hold, with the function's own Hessian on them", {
  scale_at <- function(shape) mean(carbonfibre^shape)^(1 / shape)
  for (f in list(weibull_nll, recording_nll)) {
    for (box in list(c(0.5, 3), c(8, 9), c(4, 4 + 1e-2))) {
      calls$points <- NULL
      lower <- c(box[1], 0)
      upper <- c(box[2], Inf)
      shape <- if (box[1] > 6) box[1] else box[2]
      for (found in list(life_optim(ones, f, x = carbonfibre, lower = lower, upper = upper, hessian = TRUE),
                         life_nlminb(ones, f, hessian = TRUE, x = carbonfibre, lower = lower, upper = upper))) {
        expect_identical(c(found$par[[1]], found$convergence), c(shape, 0))
        expect_relative(found$par[[2]], scale_at(shape), 1e-7)
        expect_relative(found$hessian, weibull_hessian(found$par), 1e-4)
      }
      expect_true(all(calls$points >= lower & calls$points <= upper))
    }
    held <- life_nlminb(ones, f, x = carbonfibre, lower = c(2, 0), upper = c(2, Inf))
    expect_relative(held$par, c(2, scale_at(2)), 1e-8)
  }
  expect_error(life_optim(ones, weibull_nll, x = ten, lower = 2, upper = c(3, 1)), "no value for parameter 2")
})

test_that("random boxes around random bowls end at the point that meets the conditions for a minimum", {
  set.seed(1)
  for (i in 1:40) {
    size <- sample(2:7, 1)
    units <- 10^runif(size, -4, 4)
    curvature <- crossprod(matrix(rnorm(size * (size + 1)), ncol = size)) / outer(units, units) * 10^runif(1, -8, 8)
    centre <- rnorm(size, 0, 2) * units
    bowl <- function(p) sum((p - centre) * (curvature %*% (p - centre)))
    p <- life_nlminb(units * sample(-1:1, size, TRUE), bowl, lower = -units, upper = units, scale = 1 / units)$par
    slope <- drop(curvature %*% (p - centre)) / diag(curvature) / units
    expect_lt(max(abs(slope[abs(p) < units]), (slope * sign(p))[abs(p) == units]), 1e-6)
  }
})

test_that("the controls hold both ways", {
  for (f in list(weibull_nll, recording_nll)) {
    loglik <- function(p, x) -f(p, x)
    scales <- list(fnscale = -50, parscale = c(5, 2))
    found <- life_optim(ones, loglik, x = carbonfibre, control = scales, hessian = TRUE)
    expect_near(found$value, -49.59613513, 1e-8)
    expect_relative(found$hessian, -weibull_hessian(found$par), 1e-6)
    short <- life_optim(ones, f, x = carbonfibre, method = "BFGS", control = list(maxit = 2))
    expect_true(short$convergence == 1 && short$value > 50 && short$value == weibull_nll(short$par, carbonfibre))
    expect_identical(life_optim(ones, f, x = carbonfibre, method = "BFGS", control = list(maxit = 0))$par, ones)
    short <- life_nlminb(ones, f, x = carbonfibre, control = list(iter.max = 2))
    expect_identical(short[c("convergence", "iterations", "message")],
                     nlminb(ones, weibull_nll, x = carbonfibre, control = list(iter.max = 2))[c(3, 4, 6)])
    expect_match(life_nlminb(ones, f, x = carbonfibre, control = list(eval.max = 3))$message, "evaluation limit")
  }
  expect_output(life_optim(ones, weibull_nll, x = ten, control = list(trace = 1)), "was translated.*iteration 0")
  expect_warning(life_optim(ones, weibull_nll, x = ten, control = list(maxiter = 1)), "unknown names.*maxiter")
  expect_match(life_optim(1, function(p) -p)$message, "still falling")
  withr::local_options(gowe.compile = FALSE)
  expect_identical(life_optim(ones, weibull_nll, x = ten + 1, lower = 0.5, method = "L-BFGS-B"),
                   optim(ones, weibull_nll, x = ten + 1, lower = 0.5, method = "L-BFGS-B"))
})

test_that("a search leaves a saddle, and is no higher than its original where there are several minima", {
  expect_near(life_nlm(function(p) (p[1] + p[2] - 2)^2 + cos(p[1] - p[2]), c(0, 0))$minimum, -1, 1e-12)
  # The trigonometric function of More, Garbow and Hillstrom (1981).
  f <- function(p) sum((length(p) - sum(cos(p)) + seq_along(p) * (1 - cos(p)) - sin(p))^2)
  set.seed(1)
  for (i in 1:6) {
    start <- runif(8, 0, 0.3)
    upper <- start + runif(8, 0, 0.2)
    expect_lte(life_nlminb(start, f, upper = upper)$objective, nlminb(start, f, upper = upper)$objective + 1e-13)
  }
})

test_that("the reference objectives end no higher than under optim and nlminb, with and without a bound in the way", {
  for (package in c("survival", "boot", "MASS")) skip_if_not_installed(package)
  cases <- new.env()
  sys.source(test_path("reference", "objectives.R"), cases)
  for (row in rows_of(reference("objectives.csv"))) {
    case <- cases$cases[[row$name]]()
    run <- function(minimise, ...) do.call(minimise, c(list(case$p, case$f), case$args, list(...)))[[2]]
    theirs <- function(...) tryCatch(suppressWarnings(run(...)), error = function(e) Inf)
    expect_lt(run(life_optim, method = "BFGS"), row$minimum + 1e-7, label = row$name)
    best <- as.numeric(strsplit(row$estimate, ";")[[1]])[1]
    bound <- replace(rep(sign(best - case$p[1]) * Inf, length(case$p)), 1, (case$p[1] + best) / 2)
    box <- if (best > case$p[1]) list(upper = bound) else list(lower = bound)
    expect_lt(do.call(run, c(life_nlminb, box)), do.call(theirs, c(nlminb, box)) + 1e-8, label = row$name)
  }
})

test_that("steps, kinks and annealing get the original's search too", {
  change <- function(p) sum((datasets::Nile - ifelse(1:100 < p[3], p[1], p[2]))^2)
  expect_lte(life_optim(c(1000, 900, 40), change)$value, optim(c(1000, 900, 40), change)$value)
  capped <- function(p) sum(pmin((datasets::cars$dist - p[1] - p[2] * datasets::cars$speed)^2, 100))
  expect_lte(life_optim(c(1, 5), capped)$value, optim(c(1, 5), capped)$value)
  set.seed(1)
  found <- life_optim(1, function(x) x^2 / 100 - 20 * exp(-(x - 15)^2), method = "SANN", control = list(parscale = 20))
  expect_lt(found$value, -17.75)
})

test_that("an edge of the domain gives no plausible Hessian, and is not called convergence", {
  tilted <- function(p) (p[1] - 1)^2 + (p[2] - 2)^2 + (p[1] - 1) * (p[2] - 2) + 0 * as.numeric(Sys.time()) + 1
  walled <- function(p) if (p[1] < 1) 1e10 else tilted(p)
  narrow <- function() life_optim(c(1, 1), tilted, lower = c(0.1, 0), upper = c(0.1 + 1e-7, 9), hessian = TRUE)
  for (run in list(function() life_optim(c(3, 3), walled, hessian = TRUE), narrow,
                   function() life_nlm(walled, c(3, 3), hessian = TRUE),
                   function() life_nlminb(c(3, 3), walled, hessian = TRUE))) {
    expect_warning(found <- run(), "Hessian cannot be computed")
    expect_true(all(is.nan(found$hessian)))
  }
  slip <- function(p) sum((p - 3)^2) + if (p[1] > 2) misspelt else 0
  expect_warning(found <- life_optim(c(1, 1), slip), "misspelt")
  expect_identical(found$convergence, 52L)
})

test_that("a compiled function refuses names in another order, and forgets a refusal of other data", {
  expect_error(life_compile(weibull_nll, ones, x = ten)(rev(ones)), "in the order.*`shape`, `scale`")
  f <- function(p, y) sum((y - p)^2)
  expect_error(life_compile(f, 1, y = c("1", "2")), "stands where a number is needed")
  expect_identical(life_compile(f, 1, y = c(1, 2))(0)[[1]], 5)
})

test_that("a built-in likelihood and a compiled function are taken too", {
  f <- life_objective(carbonfibre, "gmw", fixed = c(a = 1, lambda = 0))
  found <- life_optim(c(0.1, 1), f, upper = c(Inf, 3), hessian = TRUE)
  expect_relative(found$par, c(1 / mean(carbonfibre^3), 3), 1e-7)
  expect_equal(found$hessian, attr(f(found$par), "hessian"))
  expect_near(life_nlminb(c(1, 1), life_compile(weibull_nll, ones, x = carbonfibre))$objective, 49.59613513, 1e-8)
})

test_that("life_optim serves fitdist, mle and mle2, and a compiled function serves maxLik", {
  for (package in c("fitdistrplus", "stats4", "bbmle", "maxLik")) skip_if_not_installed(package)
  fit <- life_fit(aircond, "gamma")
  expect_fit <- function(estimate, covariance) {
    expect_relative(c(estimate, sqrt(diag(covariance))), c(coef(fit), fit$se), 1e-5)
  }
  talk <- list(trace = 1)
  expect_output(found <- fitdistrplus::fitdist(aircond, "gamma", custom.optim = life_optim, hessian = TRUE,
                                               control = talk), "was translated")
  expect_fit(found$estimate, found$vcov)
  nll <- function(shape = 1, rate = 1) -sum(dgamma(aircond, shape, rate, log = TRUE))
  expect_output(found <- stats4::mle(nll, optim = life_optim, lower = c(0, 0), control = talk), "was translated")
  expect_fit(found@coef, found@vcov)
  expect_output(found <- bbmle::mle2(nll, list(shape = 1, rate = 1), optimizer = "user", optimfun = life_optim,
                                     control = talk), "was translated")
  expect_relative(found@coef, coef(fit), 1e-6)
  compiled <- life_compile(function(p) nll(p[1], p[2]), c(1, 1))
  bbmle::parnames(compiled) <- c("shape", "rate")
  expect_relative(bbmle::mle2(compiled, c(shape = 1, rate = 1), optimizer = "user", optimfun = life_optim)@coef,
                  coef(fit), 1e-6)
  loglik <- life_compile(function(p) -nll(p[1], p[2]), c(1, 1), maximise = TRUE)
  expect_identical(loglik(c(-1, 1))[[1]], -1e300)
  found <- maxLik::maxLik(loglik, start = c(1, 0.01), control = list(tol = 1e-12, reltol = 0))
  expect_fit(found$estimate, vcov(found))
})

test_that("a tiny objective is minimised in full", {
  set.seed(2)
  y <- rweibull(40, 1.5, 2)
  tiny <- function(p) -prod(dweibull(y, p[1], p[2]))
  in_r <- function(p) tiny(p) + 0 * as.numeric(Sys.time())
  for (f in list(tiny, in_r)) {
    expect_relative(life_nlm(f, c(1, 1))$estimate, coef(life_fit(y, "weibull")), 1e-6)
    expect_relative(life_optim(c(1, 1), f)$par, coef(life_fit(y, "weibull")), 1e-6)
  }
})

test_that("life_nlm takes the odd arguments that nlm takes", {
  bowl <- function(p) sum((p - 1:2)^2)
  for (odd in list(list(stepmax = c(9, 1)), list(steptol = c(1e-6, 9)), list(fscale = 1:2), list(hessian = NA))) {
    found <- do.call(life_nlm, c(list(bowl, c(TRUE, FALSE)), odd))
    expect_named(found, names(do.call(nlm, c(list(bowl, c(TRUE, FALSE)), odd))))
    expect_equal(found$estimate, c(1, 2))
  }
})

test_that("running out of time or memory, and a fault of ours, are errors", {
  for (minimise in list(life_nlm, function(f, p) life_optim(p, f), function(f, p) life_nlminb(p, f))) {
    for (after in c(3, 40)) {
      count <- 0
      greedy <- function(p) {
        count <<- count + 1
        if (count == after) numeric(1e15)
        sum((p - 1:2)^4)
      }
      expect_error(minimise(greedy, c(0, 0)), "cannot allocate|memory")
    }
    expect_error(minimise(function(p) {
      if (p[1] != 0) {
        setTimeLimit(elapsed = 0.01, transient = TRUE)
        repeat sum(runif(10))
      }
      sum(p^2)
    }, c(0, 0)), "time limit")
  }
  broken <- list(kept = list(formula = "p"), data = list(stray = 1))
  expect_error(about_translation("objective.evaluate", broken, list(point = 1)), "could not complete")
  expect_error(fault_in_trace(simpleError("a slip"), function() 1), "gowe failed while translating.*a slip")
})

test_that("with no usable Java there is one warning, and R's own result", {
  skip_unless_process_tests()
  said <- in_new_process(quote({
    options(java.parameters = "-Xnonsense")
    bowl <- function(p) (p - 1)^2
    heard <- 0
    found <- withCallingHandlers(list(gowe::life_nlm(bowl, 0), gowe::life_nlminb(0, bowl)), warning = function(w) {
      heard <<- heard + grepl("own optimiser", conditionMessage(w))
      invokeRestart("muffleWarning")
    })
    cat(heard, identical(found, list(nlm(bowl, 0), nlminb(0, bowl))))
  }))
  expect_identical(said, "1 TRUE")
})
