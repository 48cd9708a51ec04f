d <- life_dist("gowe", 1, 2)

seeded_work <- function() {
  set.seed(7)
  list(
    life_study(d, c(20, 60), 300), life_study(life_dist("golee", 2, 1.5, 2, 2.5), 30, 24, censoring = 0.2),
    life_gof(life_fit(aircond), boot = 50), confint(life_fit(windshield), method = "bootstrap", boot = 50), runif(1)
  )
}

local_plan <- function(..., frame = parent.frame()) {
  skip_on_cran()
  skip_if_not_installed("future")
  do.call(future::plan, list(...))
  withr::defer(future::plan("sequential"), frame)
}

test_that("figures are those of the replicates, summed in plain R", {
  set.seed(1)
  study <- life_study(life_dist("lfr", 0.3, 2), 15, 60, level = 0.9)
  fits <- lapply(0:59, function(i) jvm("study.replicate", c(attr(study, "state")$request, list(n = 15, first = i))))
  fits <- lapply(fits, function(replicate) fit_quietly(replicate$times, "lfr"))
  error <- vapply(fits, function(fit) coef(fit)[["alpha"]] - 0.3, 0)
  width <- stats::na.omit(vapply(fits, function(fit) 2 * qnorm(0.95) * fit$se[["alpha"]], 0))
  covered <- abs(error[-attr(width, "na.action")]) <= width / 2
  values <- list(error, error^2, covered, width)
  expect_relative(unlist(study[1, 4:11]), c(sapply(values, mean), sapply(values, function(v) sd(v) / sqrt(length(v)))),
                  1e-3)
  expect_equal(unlist(study[1, 12:15]),
               c(converged = length(width), boundary = 60 - length(width), ridge = 0, failed = 0))
})

test_that("censoring takes away the information that it should", {
  set.seed(2)
  rate <- life_dist("exp", 1)
  # Half the units fail, so the variance is about 2 / n.
  for (censoring in list(0.5, rate)) {
    expect_relative(life_study(rate, 400, 3000, censoring = censoring)$mse, 2 / 400, 0.1)
  }
  expect_identical(life_study(life_dist("weibull", 2, 1), 10, 5, fixed = "shape")$parameter, "scale")
})

test_that("one thread, two threads and two workers give identical numbers", {
  one <- withr::with_options(list(gowe.threads = 1), seeded_work())
  expect_identical(withr::with_options(list(gowe.threads = 2), seeded_work()), one)
  local_plan("multisession", workers = 2)
  expect_identical(seeded_work(), one)
})

test_that("a batch scheduler gives them too", {
  skip_unless_process_tests()
  skip_if_not(nzchar(system.file(package = "future.batchtools")))
  withr::local_dir(withr::local_tempdir())
  threads <- withr::with_seed(1, life_study(d, 20, 40))
  local_plan(getExportedValue("future.batchtools", "batchtools_local"))
  expect_identical(withr::with_seed(1, life_study(d, 20, 40)), threads)
})

test_that("a forking plan is refused with the remedy", {
  skip_on_os("windows")
  local_plan("multicore", workers = 2)
  expect_error(life_study(d, 20, 10), "plan\\(multisession\\)")
})

test_that("a study that loses a worker keeps its finished part, and resumes to the same numbers", {
  skip_unless_process_tests()
  whole <- withr::with_seed(3, life_study(d, 50, 8000))
  # `sabotage` runs in launch(), as the fifth share is dealt.
  study_with <- function(sabotage) {
    dealt <- 0
    is_fifth <- function() (dealt <<- dealt + 1) == 5
    tracer <- bquote(if (.(is_fifth)()) .(sabotage))
    suppressMessages(trace("launch", tracer, where = asNamespace("gowe"), print = FALSE))
    withr::defer(suppressMessages(untrace("launch", where = asNamespace("gowe"))))
    withr::with_seed(3, life_study(d, 50, 8000))
  }
  loss_warning <- "lost a worker.*life_study\\(resume"
  expect_resumes <- function(part) {
    expect_true(part$converged[1] > 0 && part$converged[1] < 8000)
    future::plan("sequential")
    expect_identical(life_study(resume = part), whole)
  }
  local_plan("multisession", workers = 2)
  die_at_work <- quote(task <- list(eval, quote(tools::pskill(Sys.getpid(), tools::SIGKILL))))
  expect_warning(part <- study_with(die_at_work), loss_warning)
  expect_resumes(part)

  # Newer versions of future replace a worker that died idle, and then nothing is lost.
  future::plan("multisession", workers = 2)
  victim <- future::value(future::future(Sys.getpid()))
  warned <- capture_warnings(found <- study_with(bquote(tools::pskill(.(victim), tools::SIGKILL))))
  if (any(grepl(loss_warning, warned))) expect_resumes(found) else expect_identical(found, whole)
})

test_that("the progress bar appears only when asked, and only for slow work", {
  drawn <- function(...) {
    capture.output(type = "message", {
      progress <- new_progress(2, ...)
      progress$step()
      progress$step()
      progress$close()
    })
  }
  expect_match(paste(drawn(show = TRUE, delay = 0), collapse = ""), "100%")
  expect_length(c(drawn(show = FALSE, delay = 0), drawn(show = TRUE, delay = 1e6)), 0)
})
