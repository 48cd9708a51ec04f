# Regressions beside the same likelihood typed in R, under optim's BFGS from a sound start.
regression_data <- function(n) {
  d <- data.frame(age = rnorm(n), treated = rbinom(n, 1, 0.5))
  life <- exp(1 + 0.3 * d$age - 0.5 * d$treated + 0.8 * log(rgamma(n, 4, 4)) / 0.5)
  end <- rexp(n, 0.15)
  cbind(d, t = pmin(life, end), e = life < end)
}

typed_gengamma <- function(d) {
  z <- cbind(1, d$age, d$treated)
  optim(c(mean(log(d$t)), 0, 0, 0, 1), method = "BFGS", hessian = TRUE, function(p) {
    u <- exp(p[5] * (log(d$t) - z %*% p[1:3]) / exp(p[4])) / p[5]^2
    -sum(dgamma(u[d$e], p[5]^-2, log = TRUE) + log(u[d$e] * abs(p[5]) / d$t[d$e]) - p[4]) -
      sum(pgamma(u[!d$e], p[5]^-2, lower.tail = p[5] < 0, log.p = TRUE))
  })$value
}

typed_spline <- function(d) {
  u <- log(d$t)
  knots <- quantile(u[d$e], 0:3 / 3)
  term <- function(power) {
    vapply(knots[2:3], function(knot) {
      share <- (knots[4] - knot) / (knots[4] - knots[1])
      pmax(u - knot, 0)^power - share * pmax(u - knots[1], 0)^power - (1 - share) * pmax(u - knots[4], 0)^power
    }, u)
  }
  basis <- cbind(1, u, term(3), d$age, d$treated)
  slopes <- cbind(1, 3 * term(2))[d$e, ]
  suppressWarnings(optim(c(-1, 1, 0, 0, 0, 0), method = "BFGS", hessian = TRUE, control = list(ndeps = rep(1e-5, 6)),
                         function(p) {
    s <- basis %*% p
    sum(exp(s)) - sum(s[d$e] + log(slopes %*% p[2:4]) - u[d$e])
  }))$value
}

models <- list(
  "generalized gamma" = list(typed = typed_gengamma, family = "gengamma", model = "aft"),
  "spline, 2 knots" = list(typed = typed_spline, family = life_spline(2), model = "ph")
)
await_vector_kernels()
small <- regression_data(1e4)
large <- regression_data(1e5)
table_head("Regressions", "Family", "gowe, 1e4 rows", "`optim`", "Ratio", "Log-likelihood gained", "gowe, 1e5 rows")
for (name in names(models)) {
  own <- models[[name]]
  fit <- function(d) life_fit(survival::Surv(t, e) ~ age + treated, own$family, d, model = own$model)
  times <- race(gowe = function() fit(small), optim = function() own$typed(small), gowe_large = function() fit(large),
                rounds = 3)
  table_row(name, duration(times[1]), duration(times[2]), signif(times[2] / times[1], 3),
            signif(fit(small)$loglik + own$typed(small), 2), duration(times[3]))
}
