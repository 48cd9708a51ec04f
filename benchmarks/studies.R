# Simulation studies against the loops that the papers describe. The loops run a tenth of the replicates.
gowe_law <- life_dist("gowe", 1, 2)
golee_law <- life_dist("golee", 2, 1.5, 2, 2.5)

nlm_loop <- function(n, reps) {
  replicate(reps, {
    found <- suppressWarnings(nlm(typed_nll$gowe, c(1, 2), x = typed_qgowe(runif(n), 1, 2), hessian = TRUE))
    c(found$estimate, sqrt(diag(solve(found$hessian))))
  })
}

by_lbfgsb <- function(x) {
  objective <- function(p) min(typed_nll$golee(p, x), 1e10, na.rm = TRUE)
  suppressWarnings(optim(golee_law$parameters, objective, method = "L-BFGS-B", lower = 1e-6))
}

golee_sizes <- c(20, 100, 250, 500)

lbfgsb_loop <- function(reps) {
  for (n in rep(golee_sizes, reps)) by_lbfgsb(typed_qgolee(runif(n), 2, 1.5, 2, 2.5))
}

on_threads <- function(threads) {
  function() {
    saved <- options(gowe.threads = threads)
    on.exit(options(saved))
    life_study(gowe_law, 200, 10000)
  }
}

await_vector_kernels()
ratio_head("Studies")
times <- race(gowe = on_threads(2), "gowe, one thread" = on_threads(1), "nlm loop" = function() nlm_loop(200, 1000),
              warm_up = 4)
ratio_rows("GoWE, n = 200, 10,000 replicates", times * c(1, 1, 10))
times <- race(gowe = function() life_study(golee_law, golee_sizes, 1000),
              "L-BFGS-B loop" = function() lbfgsb_loop(100), rounds = 3, warm_up = 6)
ratio_rows("GOLE-E, four sizes, 1,000 replicates", times * c(1, 10))

# The study's own samples and fits, given to L-BFGS-B.
set.seed(1)
request <- attr(life_study(golee_law, 20, 1), "state")$request
gaps <- unlist(lapply(golee_sizes, function(n) {
  vapply(0:249, function(i) {
    ours <- gowe:::jvm("study.replicate", c(request, list(n = n, first = i)))
    ours$loglik - sum(dlife(ours$times, life_dist("golee", by_lbfgsb(ours$times)$par), log = TRUE))
  }, 0)
}))
cat("\nOn ", length(gaps), " of the study's samples its log-likelihood is more than 1e-4 above that of L-BFGS-B in ",
    sum(gaps > 1e-4), ", and more than 1e-4 below in ", sum(gaps < -1e-4), " (lowest gap ", signif(min(gaps), 2),
    ").\n", sep = "")
