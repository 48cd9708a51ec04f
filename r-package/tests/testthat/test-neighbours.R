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
      jobs <- lapply(1:2, function(i) future::future(life_engine()$threads, seed = NULL))
      unlist(future::value(jobs))
    }
    cat(in_workers(), "")
    system(paste("(sleep 1; kill -INT", Sys.getpid(), ")"), wait = FALSE)
    # One batch would run for hours, far past the time allowed to this process.
    law <- life_dist("golew", 1, 1, 2, 1, 2)
    part <- suppressWarnings(life_study(law, 1e6, 4000, search = "wide"))
    cat(sum(part$converged), in_workers())
  }))
  expect_identical(said, "1 1 0 1 1")
})
