test_that("the engine reports the route that was asked for", {
  expect_identical(life_engine()$route, getOption("gowe.route", "fast"))
  expect_identical(withr::with_options(list(gowe.threads = 1), life_engine()$threads), 1L)
  expect_error(withr::with_options(list(gowe.threads = "two"), dgowe(1:1e5, 1, 1)), "gowe.threads")
})

test_that("loading starts no JVM, and a clean fit prints nothing", {
  skip_unless_process_tests()
  expect_identical(in_new_process(quote({
    library(gowe)
    stopifnot(!isNamespaceLoaded("rJava"))
    fit <- life_fit(aircond)
  })), character())
})

test_that("cold, warm, scalar and portable runs give the same bits", {
  skip_unless_process_tests()
  results <- quote({
    x <- exp(seq(-30, 6, length.out = 3000))
    sprintf("%a", c(sum(dgolew(x, 1, 2, 3, 0.5, 0.7, TRUE) * x), sum(qgmw(plogis(log(x)), 2, 1, 1, 1)),
                    life_compare(aircond, c("gowe", "golee", "betaweibull"))$loglik, coef(life_fit(windshield, "gmw"))))
  })
  run <- function(before) {
    in_new_process(bquote({
      library(gowe)
      .(before)
      writeLines(c(life_engine()$vector, .(results)))
    }))
  }
  expected <- eval(results)
  expect_identical(run(quote(invisible(rJava::.jinit()))), c("unavailable", expected))
  expect_identical(run(quote(options(gowe.route = "portable"))), c("idle", expected))
  warm <- run(quote(while (life_engine()$vector %in% c("idle", "warming")) dgowe(1:1e5, 1, 1)))
  expect_identical(warm[-1], expected)
})

test_that("a forked child gets an answer or the remedy, never a hang", {
  skip_unless_process_tests()
  children <- quote(for (result in parallel::mclapply(1:2, mc.cores = 2, function(i) {
    tryCatch(gowe::dgowe(rep(0, 3e6), 1, 2)[1], error = conditionMessage)
  })) cat(result, "\n"))
  after <- function(first) in_new_process(call("{", first, children))
  expect_identical(after(quote(library(gowe))), c("3 ", "3 "))
  expect_match(after(quote(invisible(gowe::dgowe(1, 1, 1)))), "forked.*multisession", all = TRUE)
  expect_match(after(quote(invisible(rJava::.jinit()))), "forked.*multisession", all = TRUE)
})

test_that("a missing or old Java gives the fix", {
  expect_error(require_java_17("1.8.0_292"), "Java 17 or later, but R is using Java 1.8.*javareconf")
  expect_error(require_java_17("11.0.2"), "Java 17 or later")
  expect_silent(require_java_17("25"))
  skip_unless_process_tests()
  skip_if_not(file.exists("/etc/debian_version"))
  said <- in_new_process(quote(gowe::dgowe(1, 1, 1)), c("JAVA_HOME=/nowhere", "LD_LIBRARY_PATH="))
  expect_match(said[1], "gowe needs Java.*Install Java 17")
})

test_that("an interrupt stops Java, leaves R usable, and a study keeps its part", {
  skip_unless_process_tests()
  said <- in_new_process(quote({
    library(gowe)
    # The signal is sent once a call that would run for many minutes has begun, so it cannot be early or late.
    signal <- quote(if (operation == "gof.compare" || identical(arguments[["n"]], 1e6)) {
      system(paste("(sleep 0.3; kill -INT", Sys.getpid(), ")"), wait = FALSE)
    })
    invisible(suppressMessages(trace("jvm", signal, where = asNamespace("gowe"), print = FALSE)))
    interrupted <- function(job) tryCatch(job, interrupt = function(e) "stopped")
    set.seed(1)
    y <- survival::Surv(rexp(2e6), runif(2e6) < 0.1)
    writeLines(interrupted(life_compare(y, paste0("beta:", life_families()$id))))
    part <- suppressWarnings(interrupted(life_study(life_dist("gowe", 1, 2), c(20, 1e6), 20000)))
    writeLines(paste(c(part$converged[1] > 0, part$converged[3] < 20000, dgowe(0, 1, 2))))
  }))
  expect_identical(said, c("stopped", "1", "1", "3"))
})

test_that("an interrupt stops a typed law that is taking many digits", {
  skip_unless_process_tests()
  said <- in_new_process(quote({
    library(gowe)
    d <- life_dist(life_law(function(x, a) (1 - (1 + x + x^2 / 2) * exp(-x))^a), 1)
    x <- 1e-250 * seq_len(1e6)
    # This would take an hour, so the signal arrives in time however late it is.
    writeLines(tryCatch({
      system(paste("(sleep 1; kill -INT", Sys.getpid(), ")"), wait = FALSE)
      plife(x, d)
    }, interrupt = function(e) "stopped"))
    cat(all.equal(plife(1, d), pgamma(1, 3)))
  }))
  expect_identical(said, c("stopped", "TRUE"))
})

test_that("a vector of 1e8 values and a fit of 1e7 work in a heap of 512 MB", {
  skip_unless_process_tests()
  expect_identical(in_new_process(quote({
    options(java.parameters = "-Xmx512m")
    library(gowe)
    cat(life_engine()$heap_mb <= 512, range(dgowe(numeric(1e8) + 1, 1, 1)) == dgowe(1, 1, 1), "")
    set.seed(1)
    x <- rexp(1e7)
    cat(all.equal(coef(life_fit(survival::Surv(x, x < 2), "exp"))[[1]], sum(x < 2) / sum(x)))
  })), "TRUE TRUE TRUE TRUE")
})

test_that("the shim is clean under gctorture and -Xcheck:jni", {
  skip_unless_process_tests()
  said <- in_new_process(quote({
    options(java.parameters = "-Xcheck:jni")
    library(gowe)
    invisible(compiler::enableJIT(0))
    work <- function() {
      list(dgowe(c(a = 1L, b = 2L), 1L, 2), suppressWarnings(pgmw(1:3, c(1, -1), 1, 1, 1)), dgowe(1:2000, 1, 1)[1],
           gowe:::jvm("registry.family", list(family = "gmw", unused = NULL)),
           gowe:::jvm("law.mgf", list(family = "exp", parameters = 2, at = numeric())),
           tryCatch(gowe:::jvm("registry.family", list(family = "\U1F600")), error = conditionMessage),
           gowe:::jvm("law.mgf", list(family = "exp", parameters = 2L, at = 0:1)))
    }
    expected <- work()
    cat("started\n")
    invisible(c(life_families(), life_compare(aircond), try(life_dist("none"), silent = TRUE), dgowe(1:3e6, 1, 1)[1]))
    gctorture(TRUE)
    found <- work()
    gctorture(FALSE)
    cat(identical(found, expected), "\nfinished\n")
  }))
  # Before is rJava's start-up. After, HotSpot's check of signal handlers can read a table that its exit has freed.
  expect_identical(said[match("started", said):match("finished", said)], c("started", "TRUE ", "finished"))
})

test_that("the Java that rJava loaded is found without JAVA_HOME", {
  skip_unless_process_tests()
  withr::local_envvar(JAVA_HOME = NA)
  running <- rJava::.jcall("java/lang/System", "S", "getProperty", "java.home")
  expect_identical(java_home(), normalizePath(running))
})

test_that("the heap is 1 GB when rJava leaves java.parameters unset, as it does from 1.0-13", {
  skip_unless_process_tests()
  said <- in_new_process(quote({
    invisible(loadNamespace("rJava"))
    options(java.parameters = NULL)
    cat(gowe::life_engine()$heap_mb)
  }))
  # Some collectors keep a survivor space out of the figure.
  expect_true(as.numeric(said) > 900 && as.numeric(said) <= 1024)
})

test_that("options that Java rejects give its words, and can be corrected in the same session", {
  skip_unless_process_tests()
  said <- in_new_process(quote({
    for (bad in list("-Xmx4GB", "-Xmx1k", "-Xmx1g -Xss4m", "--add-modules=none", "Xmx4g", 4)) {
      options(java.parameters = bad)
      writeLines(gsub("\n", " ", tryCatch(gowe::dgowe(0, 1, 2), error = conditionMessage)))
    }
    options(java.parameters = c("-Xmx200m", "-Dnote=a \"b\" 'c' $(d)"))
    writeLines(format(gowe::dgowe(0, 1, 2)))
    writeLines(rJava::.jcall("java/lang/System", "S", "getProperty", "note"))
  }))
  causes <- c("heap size: -Xmx4GB", "Too small", "heap size: -Xmx1g -Xss4m", "none not found",
              "option: Xmx4g", "must be text")
  for (i in seq_along(causes)) expect_match(said[i], paste0("java.parameters.*", causes[i]))
  expect_identical(said[-seq_along(causes)], c("3", "a \"b\" 'c' $(d)"))
})

# A library that holds a copy of the installed gowe.
local_copy <- function(folder, env = parent.frame()) {
  library <- file.path(withr::local_tempdir(.local_envir = env), folder)
  dir.create(library)
  file.copy(system.file(package = "gowe"), library, recursive = TRUE)
  library
}

test_that("gowe works from a path with an accent in the C locale", {
  skip_unless_process_tests()
  skip_if_not(l10n_info()[["UTF-8"]])
  said <- in_new_process(quote({
    library(gowe, lib.loc = Sys.getenv("COPY"))
    cat(dgowe(0, 1, 2), life_engine()$route)
  }), c("LC_ALL=C", paste0("COPY=", shQuote(local_copy("caf\u00e9 au lait")))))
  expect_identical(said, "3 fast")
})

test_that("a second copy attaches beside the first, unless it is another build", {
  skip_unless_process_tests()
  other <- local_copy("other")
  cat("\n", file = file.path(other, "gowe", "java", "gowe.jar"), append = TRUE)
  said <- in_new_process(bquote({
    density_from <- function(library) {
      unloadNamespace("gowe")
      space <- loadNamespace("gowe", library)
      # Lazy objects must be read while their namespace is the registered one.
      invisible(eapply(space, force))
      space$dgowe
    }
    first <- density_from(NULL)
    cat(first(0, 1, 2), "")
    second <- density_from(.(local_copy("same")))
    cat(second(0, 1, 4), first(0, 1, 6), second(0, 1, 8), "\n")
    cat(tryCatch(density_from(.(other))(0, 1, 2), error = conditionMessage))
  }))
  expect_identical(said[1], "3 6 9 12 ")
  expect_match(said[2], "another build of gowe.*Restart R")
})
