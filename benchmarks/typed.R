# Laws typed from their papers, beside the built-in ones.
formulas <- list(
  gowe = list(survival = function(x, alpha, lambda) {
    2 * alpha^2 / ((exp(lambda * x) + alpha - 1) * (exp(lambda * x) + 2 * alpha - 1))
  }),
  golee = list(cdf = function(x, a, b, c, lambda) {
    odds <- (1 - exp(-lambda * x))^c / (1 - (1 - exp(-lambda * x))^c)
    1 - exp(-a * odds - b / 2 * odds^2)
  }),
  gmw = list(cdf = function(x, a, alpha, lambda, beta) pgamma(alpha * x^beta * exp(lambda * x), a))
)
truths <- list(gowe = c(1, 2), golee = c(2, 1.5, 2, 2.5), gmw = c(2, 0.8, 0.6, 0.7))

table_head("Defining a law", "Law", "First in a process, with Java up", "After another law")
for (family in names(formulas)) {
  timed <- function(before) {
    median(replicate(5, fresh_process(bquote({
      library(gowe)
      invisible(.(before))
      cat(system.time(do.call(life_law, .(formulas[[family]])), gcFirst = FALSE)[["elapsed"]])
    }))$printed))
  }
  table_row(family, duration(timed(quote(life_engine()))),
            duration(timed(quote(life_law(function(x, a, b, s) (1 + (x / s)^-a)^-b)))))
}

await_vector_kernels()
table_head("Typed laws", "Task", "Typed", "Built in", "Typed over built in")
for (family in names(formulas)) {
  laws <- list(typed = life_dist(do.call(life_law, formulas[[family]]), truths[[family]]),
               built_in = life_dist(family, truths[[family]]))
  x <- rlife(1e6, laws$built_in)
  reps <- if (family == "gowe") 1e4 else 1e3
  tasks <- list(function(d) dlife(x, d), function(d) life_study(d, 200, reps))
  names(tasks) <- c("a million densities", paste("study of n = 200,", format(reps, big.mark = ","), "replicates"))
  for (task in names(tasks)) {
    times <- do.call(race, c(lapply(laws, function(d) function() tasks[[task]](d)), rounds = 7, warm_up = 4))
    table_row(paste0(family, ", ", task), duration(times[1]), duration(times[2]), signif(times[1] / times[2], 3))
  }
}
