ten <- c(5, 11, 21, 31, 46, 75, 98, 122, 145, 165)

# Read only by tests that have checked for the package.
delayedAssign("Surv", survival::Surv)

between <- function(from, to) Surv(from, to, type = "interval2")

reference <- function(name) utils::read.csv(test_path("reference", name), stringsAsFactors = FALSE)

parse_parameters <- function(text) {
  pairs <- strsplit(strsplit(text, ";")[[1]], "=")
  stats::setNames(as.numeric(vapply(pairs, `[`, "", 2)), vapply(pairs, `[`, "", 1))
}

fit_quietly <- function(...) suppressWarnings(eval.parent(`[[<-`(match.call(), 1, quote(life_fit))))

# Every element, where expect_equal() would take the mean difference.
expect_relative <- function(actual, expected, tolerance) {
  expect_length(actual, length(expected))
  expect_lt(max(abs(unname(actual) / unname(expected) - 1)), tolerance)
}

expect_near <- function(actual, expected, tolerance) {
  fits <- length(actual) > 0 && length(expected) %in% c(1, length(actual))
  expect_lt(if (fits) max(abs(actual - expected)) else Inf, tolerance)
}

# Tests of the shim, the JVM's start and signals do not depend on the route, and take seconds.
skip_unless_process_tests <- function() {
  skip_on_cran()
  skip_on_os("windows")
  skip_if(life_engine()$route == "portable")
}

# Everything that a new R process prints, on either stream.
in_new_process <- function(code, env = character()) {
  script <- withr::local_tempfile(fileext = ".R")
  writeLines(c(paste0(".libPaths(", paste(deparse(.libPaths()), collapse = ""), ")"), deparse(code)), script)
  suppressWarnings(system2(file.path(R.home("bin"), "Rscript"), shQuote(script), stdout = TRUE, stderr = TRUE,
                           env = c("R_TESTS=", env), timeout = 300))
}

# A row of typed_laws.csv, as a user would define it.
reference_law <- function(row) {
  bounds <- function(text) if (nzchar(text) && !is.na(text)) parse_parameters(text)
  arguments <- paste(c("x", names(parse_parameters(row$params))), collapse = ", ")
  formula <- eval(parse(text = paste0("function(", arguments, ") ", row$formula)))
  do.call(life_law, c(stats::setNames(list(formula), row$form),
                      list(lower = bounds(row$lower), upper = bounds(row$upper), name = row$law)))
}

# predict(), given only the argument that the type uses.
predict_at <- function(fit, newdata, type, times, p, ...) {
  if (type == "quantile") return(predict(fit, newdata, type, p = p, ...))
  predict(fit, newdata, type, times = if (type != "mean") times, ...)
}

# The law at covariates of 0, which plife() and its like would warn of.
baseline_of <- function(fit) life_dist(fit$family, fit$parameters)

real_sets <- function() {
  list(aircond = aircond, windshield = windshield, carbonfibre = carbonfibre,
       lung = survival::Surv(survival::lung$time, survival::lung$status == 2))
}

rows_of <- function(table) split(table, seq_len(nrow(table)))
