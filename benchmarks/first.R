# Work as a script meets it: each side in a new process, after Java has started, with no warm-up.

weibull_rows <- function(n) {
  z <- matrix(rnorm(5 * n), n, dimnames = list(NULL, paste0("z", 1:5)))
  life <- rweibull(n, 1.5, exp(1 + z %*% c(0.5, -0.3, 0.2, 0, 0.1)))
  end <- rexp(n, 0.13)
  data.frame(z, t = pmin(life, end), e = life < end)
}

entered_rows <- function(n) {
  entry <- runif(n, 0, 5)
  life <- 10 * ((entry / 10)^1.5 + rexp(n))^(1 / 1.5)
  end <- entry + rexp(n, 0.05)
  data.frame(entry, t = pmin(life, end), e = life < end)
}

first_seconds <- function(prepare, work) {
  fresh_process(bquote({
    library(gowe)
    library(survival)
    source(system.file("cross-validation", "typed.R", package = "gowe"))
    weibull_rows <- .(weibull_rows)
    entered_rows <- .(entered_rows)
    model <- Surv(t, e) ~ z1 + z2 + z3 + z4 + z5
    set.seed(1)
    .(prepare)
    invisible(life_engine())
    cat(system.time(.(work))[["elapsed"]])
  }))$printed
}

regressions <- function(count, rows) {
  list(prepare = bquote(sets <- replicate(.(count), weibull_rows(.(rows)), simplify = FALSE)), rival = "`survreg`",
       ours = quote(for (d in sets) life_fit(model, "weibull", d)), theirs = quote(for (d in sets) survreg(model, d)))
}

tasks <- list(
  "GoWE study, n = 200, 10,000 replicates" = list(
    prepare = NULL, ours = quote(life_study(life_dist("gowe", 1, 2), 200, 10000)), rival = "`nlm` loop",
    theirs = quote(for (i in 1:10000) {
      found <- suppressWarnings(nlm(typed_nll$gowe, c(1, 2), x = typed_qgowe(runif(200), 1, 2), hessian = TRUE))
      sqrt(diag(solve(found$hessian)))
    })
  ),
  "200 Weibull regressions of 200 rows" = regressions(200, 200),
  "20 of 10,000 rows" = regressions(20, 1e4),
  "One of a million rows" = regressions(1, 1e6),
  "`life_compare`, 3,000 rows with late entry" = list(
    prepare = quote(d <- entered_rows(3000)), ours = quote(life_compare(Surv(entry, t, e) ~ 1, data = d)),
    rival = "the same without", theirs = quote(life_compare(Surv(t, e) ~ 1, data = d))
  )
)

ratio_head("First use")
for (name in names(tasks)) {
  task <- tasks[[name]]
  times <- replicate(5, c(first_seconds(task$prepare, task$ours), first_seconds(task$prepare, task$theirs)))
  ratio_rows(name, stats::setNames(apply(times, 1, median), c("gowe", task$rival)))
}
