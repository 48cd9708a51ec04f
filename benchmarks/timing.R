# Measuring and reporting, shared by every benchmark.

now <- function() as.numeric(Sys.time())

seconds_per_call <- function(f, calls) {
  began <- now()
  for (i in seq_len(calls)) f()
  (now() - began) / calls
}

# Median seconds per call. Contenders take turns, so a slow spell of the machine falls on all alike.
race <- function(..., rounds = 9, warm_up = 2) {
  contenders <- list(...)
  calls <- vapply(seq_along(contenders), function(i) {
    count <- 0
    began <- now()
    # The JIT needs the warm-up; R's own code needs only a call or two.
    while (now() - began < if (startsWith(names(contenders)[i], "gowe")) warm_up else 0.1) {
      contenders[[i]]()
      count <- count + 1
    }
    ceiling(0.15 * count / (now() - began))
  }, 0)
  apply(rbind(replicate(rounds, mapply(seconds_per_call, contenders, calls))), 1, median)
}

await_vector_kernels <- function() {
  while (life_engine()$vector %in% c("idle", "warming")) {
    dgowe(runif(1e5), 1, 1)
    Sys.sleep(0.05)
  }
}

duration <- function(seconds) {
  unit <- findInterval(seconds, c(1e-3, 1)) + 1
  paste(signif(seconds * c(1e6, 1e3, 1)[unit], 3), c("\u00b5s", "ms", "s")[unit])
}

table_row <- function(...) cat("|", paste(c(...), collapse = " | "), "|\n")

table_head <- function(title, ...) {
  cat("\n### ", title, "\n\n", sep = "")
  table_row(...)
  cat(strrep("|---", nargs() - 1), "|\n", sep = "")
}

ratio_head <- function(title) table_head(title, "Task", "gowe", "Against", "Its time", "Ratio")

# A row for each rival of the first contender.
ratio_rows <- function(task, times) {
  for (rival in names(times)[-1]) {
    table_row(task, duration(times[[1]]), rival, duration(times[[rival]]), signif(times[[rival]] / times[[1]], 3))
  }
}

# Runs R code in a new process: its wall time, its peak resident memory in MB, and the numbers that it printed.
fresh_process <- function(code) {
  script <- tempfile(fileext = ".R")
  peak <- quote(cat("", gsub("[^0-9]", "", grep("^VmHWM", readLines("/proc/self/status"), value = TRUE))))
  writeLines(c(deparse(code), deparse(peak)), script)
  began <- now()
  printed <- scan(text = system2(file.path(R.home("bin"), "Rscript"), shQuote(script), stdout = TRUE), quiet = TRUE)
  list(wall = now() - began, peak = printed[length(printed)] / 1024, printed = printed[-length(printed)])
}

# Builds a file of benchmarks/native in a temporary folder and loads it.
load_native <- function(file, build) {
  source <- file.path(tempdir(), file)
  file.copy(file.path("benchmarks", "native", file), source)
  build(source)
  dyn.load(sub("[.][a-z]+$", .Platform$dynlib.ext, source))
}
