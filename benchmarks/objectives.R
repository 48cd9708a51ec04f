# life_nlm beside nlm, on the same unchanged function.
gowe_nll <- function(p, x) {
  z <- exp(p[2] * x)
  -sum(log(2 * p[1]^2 * p[2] * z * (2 * z + 3 * p[1] - 2) / ((z + p[1] - 1) * (z + 2 * p[1] - 1))^2))
}
weibull_nll <- function(p, x) -sum(dweibull(x, p[1], p[2], log = TRUE))
loop_nll <- function(p, time, failed) {
  total <- 0
  for (i in seq_along(time)) {
    if (failed[i]) {
      total <- total + dweibull(time[i], p[1], p[2], log = TRUE)
    } else {
      total <- total + pweibull(time[i], p[1], p[2], lower.tail = FALSE, log.p = TRUE)
    }
  }
  -total
}

many <- rgowe(1e5, 1, 2)
samples <- replicate(200, rgowe(200, 1, 2), simplify = FALSE)
life <- rweibull(500, 1.5, 10)
tasks <- list(
  "GoWE, 1e5 values" = function(minimise) minimise(gowe_nll, c(0.5, 1), x = many, hessian = TRUE),
  "`dweibull`, 1e5 values" = function(minimise) minimise(weibull_nll, c(1, 1), x = many, hessian = TRUE),
  "a loop over 500 rows" = function(minimise) {
    minimise(loop_nll, c(1, 5), time = pmin(life, 12), failed = life < 12, hessian = TRUE)
  },
  "GoWE's simulation loop, 200 new samples of 200" = function(minimise) {
    for (x in samples) minimise(gowe_nll, c(1, 2), x = x, hessian = TRUE)
  }
)
await_vector_kernels()
table_head("Typed objectives", "Task", "`life_nlm`", "`nlm`", "Ratio")
for (task in names(tasks)) {
  times <- race(gowe = function() tasks[[task]](life_nlm), nlm = function() suppressWarnings(tasks[[task]](nlm)),
                rounds = 7, warm_up = 4)
  table_row(task, duration(times[1]), duration(times[2]), signif(times[2] / times[1], 3))
}

source("r-package/tests/testthat/reference/objectives.R")
table_head("Small objectives", "Objective", "First call, with Java warm", "Later calls", "`nlm`", "Later calls lose")
rows <- lapply(cases, function(make) {
  case <- make()
  run <- function(minimise) suppressWarnings(do.call(minimise, c(case[c("f", "p")], case$args, hessian = TRUE)))
  first <- system.time(run(life_nlm), gcFirst = FALSE)[["elapsed"]]
  c(first, race(gowe = function() run(life_nlm), nlm = function() run(nlm), rounds = 5, warm_up = 0.5))
})
for (name in names(rows)) {
  times <- rows[[name]]
  table_row(name, duration(times[1]), duration(times[2]), duration(times[3]),
            if (times[2] > times[3]) duration(times[2] - times[3]) else "")
}
