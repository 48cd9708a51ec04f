test_that("threads keep to the allowance of a check, a scheduler or a worker", {
  withr::local_options(gowe.threads = NULL, mc.cores = NULL)
  unset <- c(core_variables, "_R_CHECK_LIMIT_CORES_")
  withr::local_envvar(stats::setNames(rep(NA, length(unset)), unset))
  withr::defer(engine$granted <- NULL)
  cap_under <- function(...) {
    engine$granted <- NULL
    withr::with_envvar(c(...), thread_cap())
  }
  expect_identical(cap_under("_R_CHECK_LIMIT_CORES_" = "TRUE", NSLOTS = "8"), 2)
  expect_identical(cap_under("_R_CHECK_LIMIT_CORES_" = "false", NSLOTS = "8"), 8)
  expect_identical(cap_under(SLURM_CPUS_PER_TASK = "3", NCPUS = "many", NSLOTS = "8"), 3)
  expect_identical(withr::with_options(list(mc.cores = 0), thread_cap()), 1)
  expect_identical(withr::with_options(list(mc.cores = 1L), life_engine()$threads), 1L)
  expect_identical(withr::with_options(list(mc.cores = 1, gowe.threads = 5), thread_cap()), 5)
})

test_that("a future's worker uses one thread, and an interrupt frees the workers of a study", {
  skip_unless_process_tests()
  skip_if_not_installed("future")
  said <- in_new_process(quote({
    library(gowe)
    future::plan("multisession", workers = 2)
    in_workers <- function() {
      threads <- list()
      while (length(threads) < 2) {
        jobs <- lapply(1:2, function(i) future::future(c(Sys.getpid(), life_engine()$threads), seed = NULL))
        for (reply in future::value(jobs)) threads[[paste(reply[1])]] <- reply[2]
      }
      unlist(threads)
    }
    cat(in_workers(), "")
    # The signal comes once both workers have their shares, and not in the middle of a message to one.
    signal <- quote(if (tools::pskill(Sys.getpid(), tools::SIGINT)) Sys.sleep(60))
    invisible(suppressMessages(trace("collect", signal, where = asNamespace("gowe"), print = FALSE)))
    # One batch would run for hours, far past the time allowed to this process.
    law <- life_dist("golew", 1, 1, 2, 1, 2)
    part <- suppressWarnings(life_study(law, 1e6, 4000, search = "wide"))
    cat(sum(part$converged), in_workers())
  }))
  expect_identical(said, "1 1 0 1 1")
})

test_that("fitdist gives the true errors with relative steps, and runs on a ridge", {
  skip_if_not_installed("fitdistrplus")
  by_fitdist <- function(x, family, start, ...) {
    steps <- 1e-4 * abs(unlist(start))
    fitdistrplus::fitdist(x, family, start = start, control = list(ndeps = steps, ...))
  }
  expect_relative(by_fitdist(aircond, "gowe", life_start(aircond))$sd, life_fit(aircond)$se, 1e-5)
  expect_relative(by_fitdist(windshield, "expweibull", life_start(windshield, "expweibull"))$sd,
                  life_fit(windshield, "expweibull")$se, 1e-3)
  expect_warning(start <- life_start(windshield, "kumexp"), "will mean little.*No regular maximum")
  expect_near(suppressWarnings(by_fitdist(windshield, "kumexp", start, maxit = 1e4))$loglik,
              fit_quietly(windshield, "kumexp")$loglik, 1e-6)
})

test_that("only a law that flexsurv defines alike goes by one of its names", {
  expect_identical(life_flexsurv("weibull")$name, "weibull")
  expect_identical(life_flexsurv("gompertz")$name, "gowe_gompertz")
  typed <- life_law(cdf = function(x, a) 1 - exp(-x^a), name = "llogis")
  expect_identical(life_flexsurv(typed)$name, "gowe_llogis")
  expect_identical(life_flexsurv("gowe", "_")[c("name", "pars", "location")],
                   list(name = "gowe_gowe", pars = c("alpha_", "lambda_"), location = "lambda_"))
  for (bad in list("(", NA_character_, 1, c("a", "b"))) {
    expect_error(life_flexsurv("gowe", bad), "`suffix` must be")
  }
})

# flexsurv is not in Suggests, as R CMD check would then insist on it.
from_flexsurv <- function(name) {
  skip_if_not(nzchar(system.file(package = "flexsurv")), "flexsurv is not installed")
  getExportedValue("flexsurv", name)
}

by_flexsurv <- function(formula, law, ...) {
  given <- list(formula, data = from_flexsurv("bc"), dist = law, ...)
  if (is.list(law)) given$dfns <- law$dfns
  suppressMessages(do.call(from_flexsurv("flexsurvreg"), given))
}

recurrence <- survival::Surv(recyrs, censrec) ~ group

test_that("flexsurv's effects are life_fit's `anc`, and it starts at their estimate", {
  bc <- from_flexsurv("bc")
  counts <- rep(1:2, 343)
  ours <- life_fit(update(recurrence, . ~ 1), "gowe", bc, weights = counts,
                   anc = list(lambda = ~ group, alpha = ~ group))
  theirs <- function(...) {
    by_flexsurv(recurrence, life_flexsurv(), anc = list(alpha = ~ group), weights = counts, ...)
  }
  found <- theirs()
  expect_near(c(found$loglik, theirs(fixedpars = TRUE)$loglik), ours$loglik, 1e-6)
  expect_relative(found$res[, "se"], ours$se, 1e-3)
})

test_that("flexsurv fits gowe's Gompertz as it does its own", {
  ours <- by_flexsurv(update(recurrence, . ~ 1), life_flexsurv("gompertz"))
  own <- by_flexsurv(update(recurrence, . ~ 1), "gompertz", control = list(reltol = 1e-14))
  expect_near(ours$loglik, own$loglik, 1e-6)
  expect_near(by_flexsurv(recurrence, life_flexsurv("gompertzph"))$loglik,
              by_flexsurv(recurrence, "gompertz", control = list(reltol = 1e-14))$loglik, 1e-6)
  expect_identical(withr::with_seed(1, ours$dfns$r(3, lambda = 2, theta = 1)),
                   withr::with_seed(1, rlife(3, life_dist("gompertz", 1, 2))))
})

test_that("flexsurv gets a start that it can use on a ridge, and a warning", {
  plain <- update(recurrence, . ~ 1)
  nested <- by_flexsurv(plain, "weibull")$loglik
  expect_warning(found <- by_flexsurv(plain, life_flexsurv("gmw"), control = list(maxit = 2)),
                 "No regular maximum")
  expect_gt(found$loglik, nested)
  nested <- by_flexsurv(recurrence, "exp")$loglik
  expect_warning(found <- by_flexsurv(recurrence, life_flexsurv("lfr")), "No regular maximum")
  expect_gt(found$loglik, nested)
})

test_that("a suffix keeps flexsurv from reading as.numeric() as the parameter c", {
  ours <- fit_quietly(update(recurrence, . ~ 1), "golee", from_flexsurv("bc"),
                      anc = list(lambda = ~ as.numeric(group)))
  theirs <- by_flexsurv(update(recurrence, . ~ as.numeric(group)), life_flexsurv("golee", "_"))
  expect_near(theirs$loglik, ours$loglik, 0.01)
  expect_relative(theirs$res["as.numeric(group)", "est"], ours$effects, 1e-3)
})

test_that("car's vif is that of the effects, as from survreg's covariance", {
  skip_if_not_installed("car")
  formula <- survival::Surv(time, status) ~ age + ph.karno + sex
  covariance <- vcov(survival::survreg(formula, survival::lung))[2:4, 2:4]
  fit <- life_fit(formula, "weibull", survival::lung)
  expect_relative(expect_silent(car::vif(fit)), diag(solve(cov2cor(covariance))), 1e-6)
  expect_error(car::vif(update(fit, fixed = c(age = 0))), "`fixed` has no variance")
})
